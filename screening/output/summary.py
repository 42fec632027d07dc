"""What the outputs for people have in common: the heading, and the advice gathered by reason."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...db.location import VERSION
from ...db.vocabulary import AIR, SOIL, UNIT_OF_MEDIUM
from ...language import capital, format_number
from ...language import gettext as _
from .. import wording
from ..advice.decisions import STATUSES, Decisions, exposed, gravity, laid_today, system_decision
from ..advice.samples import AdvisedSample
from ..judging.verdicts import Judged
from ..outcome import Screening

MARKS = {
    **dict.fromkeys(("suitable", "below", "no_risk"), "✓"),
    **dict.fromkeys(("not_shown_safe", "inconclusive"), "?"),
    **dict.fromkeys(("unsuitable", "above"), "✗"),
    "suitable_with_reservation": "(✓)",
    "no_limit": "–",
}
"""So that nothing is told by colour alone."""


class Answer(NamedTuple):
    """The pipe systems that have one status for one reason."""

    status: str
    reason: str
    sample: str | None
    next_step: str
    systems: tuple[str, ...] = ()


def answers(screening: Screening, decisions: Decisions) -> list[Answer]:
    """The pipe systems gathered by status and reason: best first, and otherwise in the order of Tabel 6."""
    pipes: dict[Answer, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for system in screening.norms.pipe_systems:
        decision = system_decision(exposed(system), decisions)
        pipe, joint = wording.system_names(system)
        answer = Answer(
            status=decision.status,
            reason=wording.reason(decision),
            sample=None if decision.cause == "clean" else decision.sample,
            next_step=wording.next_step(decision),
        )
        pipes[answer][joint + laid_mark(system)].append(pipe)
    found = [
        answer._replace(
            systems=tuple(f"{capital(', '.join(names))}: {joint}" for joint, names in joints.items())
        )
        for answer, joints in pipes.items()
    ]
    return sorted(found, key=lambda answer: STATUSES.index(answer.status))


def laid_mark(system: Mapping[str, Any]) -> str:
    """What follows the name of a system that is no longer laid; empty for the others."""
    return "" if laid_today(system) else " (" + _("no longer laid") + ")"


def medium_text(medium: str) -> str:
    """What a result was measured in, as far as its unit does not tell."""
    return {SOIL: _("standard soil"), AIR: _("soil air")}.get(medium, "")


def disused(screening: Screening) -> str:
    """A sentence with the site's status for each system that is no longer laid."""
    statuses = [
        f"{capital(', '.join(wording.system_names(system)))}: "
        + wording.label(system_decision(exposed(system), screening.site.decisions).status)
        for system in screening.norms.pipe_systems
        if not laid_today(system)
    ]
    return f"{capital(_('no longer laid'))}. {'. '.join(statuses)}." if statuses else ""


def assumptions(screening: Screening) -> list[str]:
    """What was assumed of the pipe that was asked about, and then of the rest."""
    own = screening.own_pipe.notes if screening.own_pipe else ()
    return list(dict.fromkeys((*own, *screening.assumptions)))


def limit_text(value: float, cell_id: str | None) -> str:
    """A limit with every digit that its cell prints, or with three if it was calculated."""
    return format_number(value, 7 if cell_id else 3)


def facts(screening: Screening) -> list[tuple[str, str]]:
    """What heads a report, as labels with their values."""
    samples, build = screening.samples, screening.norms.build_info
    results = sum(len(row.tally.analyses) for sample in samples for row in sample.rows)
    found = [
        (_("File"), screening.source),
        (_("Size"), screening.own_pipe and screening.own_pipe.sizes_text),
        (_("Edition"), f"{screening.edition} ({screening.norms.edition['year']})"),
        (_("Basis"), wording.label(screening.basis)),
        (_("Land use"), screening.land_use),
        (_("Samples"), samples and format_number(len(samples))),
        (_("Results screened"), results and format_number(results)),
        (_("Samples of tap water"), screening.tap and format_number(len(screening.tap))),
        (
            _("Version"),
            _("Permea %(version)s, data %(data)s") % {"version": VERSION, "data": build["content_hash"][:12]},
        ),
    ]
    return [(name, value) for name, value in found if value]


def not_analysed(groups: Iterable[str]) -> str:
    """A sentence that names the groups that were not analysed; empty if there are none."""
    names = ", ".join(_(group) for group in groups)
    return names and _("Not analysed, so not covered by this advice: %(groups)s.") % {"groups": names}


def site_gaps(screening: Screening) -> str:
    """A sentence that names the groups that no sample was analysed for; empty if there are none."""
    return not_analysed(screening.site.not_analysed)


def worst_samples(screening: Screening, count: int) -> list[AdvisedSample]:
    """At most `count` samples, those with the gravest advice, in the file's order."""
    samples = screening.samples

    def harm(i: int) -> tuple[int, tuple[int, float, str]]:
        decisions = [samples[i].decisions[material] for material in TABULATED_MATERIALS]
        return sum(STATUSES.index(decision.status) for decision in decisions), max(map(gravity, decisions))

    return [samples[i] for i in sorted(sorted(range(len(samples)), key=harm, reverse=True)[:count])]


def noteworthy(row: Judged) -> bool:
    """Whether a substance needs a row of its own: it was detected, failed or is inconclusive."""
    return row.amount.detected or row.amount.failed or bool(row.materials_with("inconclusive"))


def not_all_shown(shown: int, count: int) -> str:
    """A sentence that says that a list was cut short; empty if it was not."""
    if shown >= count:
        return ""
    return _("Only %(shown)s of %(count)s are shown; the XLSX and JSON outputs have them all.") % {
        "shown": format_number(shown),
        "count": format_number(count),
    }


def absent(sample: AdvisedSample) -> list[str]:
    """What was analysed and not found, with the laboratory's reporting limit."""
    rows = [row for row in sample.rows if row.tally.analyses and not noteworthy(row)]
    return [
        f"{row.criteria.name} ({wording.number('<', limit, UNIT_OF_MEDIUM[row.criteria.medium])})"
        if (limit := row.tally.amount.value)
        else row.criteria.name
        for row in rows
    ]
