"""The texts and selections that the terminal summary, the HTML report and the workbook share."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import AIR, SOIL, UNIT_OF_MEDIUM
from ...language import N_, capital, format_number, some
from ...language import gettext as _
from .. import wording
from ..advice.decisions import STATUSES, Decisions, exposed, gravity, laid_today, system_decision
from ..advice.samples import AdvisedSample
from ..answers import OwnRow
from ..assumptions import Method
from ..judging.verdicts import Judged
from ..lab import Unrecognised
from ..outcome import Screening

MARKS = {
    **dict.fromkeys(("suitable", "below", "no_risk"), "✓"),
    **dict.fromkeys(("not_shown_safe", "inconclusive"), "?"),
    **dict.fromkeys(("unsuitable", "above"), "✗"),
    "suitable_with_reservation": "(✓)",
    "no_limit": "–",
}
"""The symbol beside each status and verdict, so that colour is never the only sign."""
NOTICE = N_(
    "The figures are from KWR, KIWA, CRREL, Coulon et al. and OVAM, who keep the rights to their documents. "
    "Corrections and doubts are model-labelled, and no publisher endorses them. This is no legal advice."
)
"""The notice under every page of the site, which a downloaded report carries too."""
_SHOWN_INORGANIC = 6


class Answer(NamedTuple):
    """The pipe systems that get the same status for the same reason."""

    status: str
    reason: str
    sample: str | None
    next_step: str
    systems: tuple[str, ...] = ()


def answers(screening: Screening, decisions: Decisions) -> list[Answer]:
    """Group the pipe systems by status and reason: best first, and then in the order of Tabel 6."""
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
    """Return ' (no longer laid)' to put after the name of such a pipe system, or else ''."""
    return "" if laid_today(system) else " (" + _("no longer laid") + ")"


def medium_text(medium: str) -> str:
    """Return 'standard soil' or 'soil air' to put beside a result, or '' for water."""
    return {SOIL: _("standard soil"), AIR: _("soil air")}.get(medium, "")


def disused(screening: Screening) -> str:
    """Return a sentence with the advice for each pipe system that is no longer laid."""
    statuses = [
        f"{capital(', '.join(wording.system_names(system)))}: "
        + wording.label(system_decision(exposed(system), screening.site.decisions).status)
        for system in screening.norms.pipe_systems
        if not laid_today(system)
    ]
    return f"{capital(_('no longer laid'))}. {'. '.join(statuses)}." if statuses else ""


def assumptions(screening: Screening) -> list[str]:
    """List the assumptions, with those about the named pipe first."""
    pipe_notes = screening.own_pipe.notes if screening.own_pipe else ()
    return list(dict.fromkeys((*pipe_notes, *screening.assumptions)))


def own_assumptions(screening: Screening) -> list[str]:
    """List the assumptions about these files and this pipe, which the reader has to check."""
    return [text for text in assumptions(screening) if not isinstance(text, Method)]


def methods(screening: Screening) -> list[str]:
    """List the assumptions that hold for every site."""
    return [text for text in assumptions(screening) if isinstance(text, Method)]


def has_results(screening: Screening) -> bool:
    """Tell whether any result was screened."""
    return any(sample.rows for sample in (*screening.samples, *screening.tap))


def left_out(screening: Screening, details: bool) -> list[str]:
    """Say what in the files was not screened, apart from names that were not recognised."""
    lines = screening.reading.omissions()
    if inorganic := [wording.brief(other.analyte) for other in screening.unrecognised if other.out_of_scope]:
        names = some(inorganic, 60 if details else _SHOWN_INORGANIC)
        lines.append(f"{capital(_('no organic contaminant'))}: {names}.")
    return lines


def unknown_names(screening: Screening) -> list[Unrecognised]:
    """List the names that were not recognised and may be contaminants, those that were detected first."""
    unknown = (other for other in screening.unrecognised if not other.out_of_scope)
    return sorted(unknown, key=lambda other: not other.detected_in)


def site_facts(screening: Screening) -> list[tuple[str, str]]:
    """List the labels and values of the project, address and reference, where they were given."""
    site = screening.situation.site
    found = [(_("Project"), site.project), (_("Address"), site.address), (_("Reference"), site.reference)]
    return [(name, value) for name, value in found if value]


def limit_text(value: float, cell_id: str | None) -> str:
    """Format a limit with all its digits if PCD 5 prints it, or with three if it was calculated."""
    return format_number(value, 7 if cell_id else 3)


def facts(screening: Screening) -> list[tuple[str, str]]:
    """List the labels and values of what a report rests on, such as the file and the edition."""
    samples, reading = screening.samples, screening.reading
    formats = dict.fromkeys(file.format for file in reading.files or [reading] if file.format)
    results = sum(len(row.tally.analyses) for sample in samples for row in sample.rows)
    found = [
        (_("File"), screening.source),
        (_("Format"), "; ".join(formats)),
        (_("Size"), screening.own_pipe and screening.own_pipe.sizes_text),
        (_("Edition"), f"{screening.edition} ({screening.norms.edition['year']})"),
        (_("Basis"), wording.label(screening.basis)),
        (_("Land use"), screening.land_use),
        (_("Samples"), samples and format_number(len(samples))),
        (_("Results screened"), results and format_number(results)),
        (_("Samples of tap water"), screening.tap and format_number(len(screening.tap))),
        (_("Version"), screening.data_version.text()),
    ]
    return [(name, value) for name, value in found if value]


def not_analysed(groups: Iterable[str]) -> str:
    """Return a sentence that names the groups of substances that were not analysed, or '' if none."""
    names = ", ".join(_(group) for group in groups)
    return names and _("Not analysed, so not covered by this advice: %(groups)s.") % {"groups": names}


def site_gaps(screening: Screening) -> str:
    """Return a sentence that names the groups of substances that no sample was analysed for, or ''."""
    return not_analysed(screening.site.not_analysed)


def worst_samples(samples: Sequence[AdvisedSample], count: int) -> list[AdvisedSample]:
    """Pick at most `count` samples with the worst advice, and keep them in the file's order."""

    def severity(i: int) -> tuple[int, tuple[int, int, float, str]]:
        decisions = [samples[i].decisions[material] for material in TABULATED_MATERIALS]
        return sum(STATUSES.index(decision.status) for decision in decisions), max(map(gravity, decisions))

    worst_first = sorted(range(len(samples)), key=severity, reverse=True)
    return [samples[i] for i in sorted(worst_first[:count])]


def deciding_names(sample: AdvisedSample) -> str:
    """Name what keeps each material from being suitable in a sample, that of the worst advice first."""
    if not sample.covered:
        return _("not covered")
    decisions = sorted((sample.decisions[material] for material in TABULATED_MATERIALS), key=gravity)
    names = (
        decision.row.criteria.name if decision.row else decision.analyte or _("nothing to screen")
        for decision in reversed(decisions)
        if decision.status != "suitable"
    )
    return "; ".join(map(wording.brief, dict.fromkeys(names)))


def noteworthy(row: Judged) -> bool:
    """Tell whether a result is shown in full: a detection, a failed analysis or an inconclusive result."""
    return row.amount.detected or row.amount.failed or bool(row.materials_with("inconclusive"))


def not_all_shown(shown: int, count: int) -> str:
    """Return a sentence that says that a list was cut short, or '' if it was not."""
    if shown >= count:
        return ""
    return _("Only %(shown)s of %(count)s are shown; the XLSX and JSON outputs have them all.") % {
        "shown": format_number(shown),
        "count": format_number(count),
    }


def absent(sample: AdvisedSample) -> list[str]:
    """List the substances that were not detected, each with the laboratory's reporting limit."""
    names = []
    for row in sample.rows:
        if row.tally.analyses and not noteworthy(row):
            name, reporting_limit = row.criteria.name, row.tally.amount.value
            if reporting_limit:
                name += f" ({wording.number('<', reporting_limit, UNIT_OF_MEDIUM[row.criteria.medium])})"
            names.append(name)
    return names


def printed_heading(rows: Iterable[OwnRow]) -> str:
    """Return the heading for the standard pipe's limits. PCD 5 prints none for soil air, so it says so."""
    in_air = any(row.medium == AIR for row in rows)
    return _("Printed limit (soil air: derived)") if in_air else _("Printed limit")


def model_warnings(rows: Iterable[OwnRow]) -> dict[str, list[str]]:
    """Map each warning about a recalculated limit to the substances that it concerns."""
    found: dict[str, dict[str, None]] = {}
    for row in rows:
        for warning in row.warnings:
            found.setdefault(warning, {})[row.name] = None
    return {warning: list(names) for warning, names in found.items()}


def row_name(row: OwnRow) -> str:
    """Return the substance's name, with a remark if the value shown is that of a sum that includes it."""
    return name_in_sum(row.name, row.joint)


def name_in_sum(name: str, judged_as_sum: bool) -> str:
    """Return a name, with a remark if the value beside it is that of a sum."""
    return _("%(name)s (judged as a sum)") % {"name": name} if judged_as_sum else name
