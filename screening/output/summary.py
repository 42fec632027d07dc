"""What the outputs for people have in common: the heading, and the advice gathered by reason."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...db.language import format_number
from ...db.language import gettext as _
from .. import wording
from ..advice import STATUSES, Decision, exposed, gravity
from ..judging import Judged
from ..norms import MATERIALS, UNITS
from ..outcome import Screening, site_not_analysed, system_decision
from ..samples import Sample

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
    systems: list[str]
    reason: str
    sample: str | None
    next_step: str


def answers(screening: Screening, decisions: dict[str, Decision]) -> list[Answer]:
    """Best first, and otherwise in the order of Tabel 6."""
    pipes: dict[tuple[str, str, str | None, str], dict[str, list[str]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for system in screening._norms.pipe_systems:
        decision = system_decision(exposed(system), decisions)
        pipe, joint = wording.system_names(system)
        sample = None if decision.cause == "clean" else decision.sample
        pipes[decision.status, wording.reason(decision), sample, wording.next_step(decision)][joint].append(
            pipe
        )
    found = [
        Answer(
            status,
            [f"{wording.capital(', '.join(names))}: {joint}" for joint, names in joints.items()],
            reason,
            sample,
            step,
        )
        for (status, reason, sample, step), joints in pipes.items()
    ]
    return sorted(found, key=lambda answer: STATUSES.index(answer.status))


def facts(screening: Screening) -> list[tuple[str, str]]:
    samples = screening._samples
    results = sum(len(row.tally.analyses) for sample in samples for row in sample.rows)
    found = [
        (_("File"), screening.source),
        (_("Edition"), f"{screening.edition} ({screening._norms.edition['year']})"),
        (_("Basis"), wording.label(screening.basis)),
        (_("Land use"), screening.land_use),
        (_("Samples"), format_number(len(samples))),
        (_("Results screened"), format_number(results)),
    ]
    return [(name, value) for name, value in found if value]


def not_analysed(groups: Iterable[str]) -> str:
    names = ", ".join(_(group) for group in groups)
    return names and _("Not analysed, so not covered by this advice: %(groups)s.") % {"groups": names}


def site_gaps(screening: Screening) -> str:
    return not_analysed(site_not_analysed(screening))


def worst_samples(screening: Screening, count: int) -> list[Sample]:
    """At most so many, in the file's order."""
    samples = screening._samples

    def harm(i: int) -> tuple[int, tuple[int, float, str]]:
        decisions = [samples[i].decisions[material] for material in MATERIALS]
        return sum(STATUSES.index(decision.status) for decision in decisions), max(map(gravity, decisions))

    return [samples[i] for i in sorted(sorted(range(len(samples)), key=harm, reverse=True)[:count])]


def noteworthy(row: Judged) -> bool:
    return row.amount.detected or row.amount.failed or "inconclusive" in row.verdicts


def left_out(shown: int, count: int) -> str:
    if shown >= count:
        return ""
    return _("Only %(shown)s of %(count)s are shown; the XLSX and JSON outputs have them all.") % {
        "shown": format_number(shown),
        "count": format_number(count),
    }


def absent(sample: Sample) -> list[str]:
    """What was analysed and not found, with the laboratory's reporting limit."""
    return [
        f"{row.rule.name} ({wording.number('<', row.tally.amount.value, UNITS[row.rule.medium])})"
        if row.amount.value
        else row.rule.name
        for row in sample.rows
        if row.tally.analyses and not noteworthy(row)
    ]
