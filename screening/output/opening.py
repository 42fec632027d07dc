"""The first lines of a report: the answer, and what to do next."""

import re
from collections import defaultdict
from typing import NamedTuple

from ...calculators.materials import PERMEABLE_WALLS, RINGS
from ...language import capital, some
from ...language import gettext as _
from .. import wording
from ..advice.decisions import BARRIER, STATUSES, Decision, exposed, gravity, laid_today, system_decision
from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER, OwnPipe
from ..outcome import Screening
from ..rounds import depth_text, whereabouts_notes
from .exceedances import exceedances, highest_of_each, pipe_rows
from .summary import has_results, site_gaps
from .tap import tap_warning, worst_tap_samples

_STATUS_OF_OUTCOME = {
    NO_ACTION: "suitable",
    MORE_DATA: "not_shown_safe",
    TEST_TAP_WATER: "not_shown_safe",
    ACT: "unsuitable",
}
_NAMED_FOR_FAMILY, _NAMED_FOR_PIPE = 3, 8


class Family(NamedTuple):
    """Pipe systems laid today that expose the same materials, and so always get the same advice."""

    name: str
    decision: Decision
    decided_by: str
    """The substances above a limit, or else what decides the advice; empty if it is 'suitable'."""


class Opening(NamedTuple):
    """The answer: a headline if one pipe was named, or else the advice for each Family of pipe systems."""

    next_step: str
    notes: list[str]
    """Warnings that are shown with the answer."""
    status: str = ""
    """The status or verdict whose mark and colour the headline gets."""
    headline: str = ""
    reason: str = ""
    """The reason for the headline, or for the worst advice among the families."""
    families: tuple[Family, ...] = ()
    findings: tuple[str, ...] = ()
    """The sentences after the reason: when and where the results were found, and what else exceeds."""


def title(screening: Screening) -> str:
    """Return the question that the screening answers."""
    if screening.assessment:
        return _("Is this existing pipe at risk?")
    if _only_tap_water(screening):
        return _("Does the tap water comply?")
    return _("May this pipe be laid here?") if screening.own_pipe else _("Which pipe may be laid here?")


def opening(screening: Screening) -> Opening:
    """Return the answer for the named pipe, or else for the pipe systems that are laid today."""
    answer = _answer(screening)
    findings = [*whereabouts_notes(screening)]
    if not screening.assessment:  # its reason says so already
        findings += wording.called_groundwater(screening.called_groundwater)
    if screening.own_pipe:
        findings.append(_exceeding(screening.own_pipe, " ".join((answer.reason, *answer.notes))))
    if not has_results(screening):
        findings.append(_("No laboratory results were screened."))
    return answer._replace(findings=tuple(filter(None, findings)))


def _exceeding(pipe: OwnPipe, said: str) -> str:
    """Name the substances above the pipe's limits, unless what was said already names them all."""
    rows = highest_of_each(pipe_rows(pipe))
    names = dict.fromkeys(row.name for row in rows if row.own_verdict == "above")
    if all(re.search(rf"(?<![\w-]){re.escape(name)}", said, re.IGNORECASE) for name in names):
        return ""
    return _("Above the risk limit for this pipe: %(names)s.") % {"names": some(names, _NAMED_FOR_PIPE)}


def _answer(screening: Screening) -> Opening:
    pipe, assessment = screening.own_pipe, screening.assessment
    notes = [note.sentence for note in screening.peak_notes]
    if pipe and assessment:
        notes = [*assessment.notes, *notes, site_gaps(screening)]
        return Opening(
            next_step=assessment.next_step,
            notes=list(filter(None, notes)),
            status=assessment.status or _STATUS_OF_OUTCOME[assessment.outcome],
            headline=f"{capital(pipe.name)}: {assessment.headline[:1].lower()}{assessment.headline[1:]}",
            reason=assessment.reason,
        )
    if _only_tap_water(screening):
        verdict = worst_tap_samples(screening, 1)[0].verdict
        next_step = _(
            "To learn what this means for a pipe, screen again with the options 'existing' and 'pipe'."
        )
        return Opening(
            next_step, [], verdict, f"{_('Tap water')}: {wording.label(verdict)}", tap_warning(screening)
        )
    notes = list(filter(None, (tap_warning(screening), *notes, site_gaps(screening))))
    if pipe:
        headline = f"{capital(pipe.name)}: {wording.label(pipe.status)}"
        if pipe.printed_status != pipe.status:
            printed = _("PCD 5 prints limits for another size of pipe. By those, the advice is: %(status)s.")
            notes.insert(0, printed % {"status": wording.label(pipe.printed_status)})
        reason = _with_sample(screening, pipe.reason, pipe.decision)
        return Opening(pipe.next_step, notes, pipe.status, headline, reason)
    found = families(screening)
    worst = max((family.decision for family in found), key=gravity)
    reason = "" if worst.status == "suitable" else _with_sample(screening, wording.reason(worst), worst)
    return Opening(wording.next_step(worst), notes, reason=reason, families=found)


def _with_sample(screening: Screening, reason: str, decision: Decision) -> str:
    """Add the deciding sample to a reason, unless the sentence on its date and depth follows."""
    taken = screening.whereabouts.get(decision.sample or "")
    follows = taken and (taken.date or depth_text(taken)) and decision.status != "suitable"
    if decision.row and decision.sample and not follows:
        return f"{reason} {_('Sample')}: {wording.brief(decision.sample)}."
    return reason


def _only_tap_water(screening: Screening) -> bool:
    return bool(screening.tap) and not screening.samples and not screening.own_pipe


def families(screening: Screening) -> tuple[Family, ...]:
    """Return the site's advice for each family of pipe systems that are laid today, best first."""
    pipes: dict[tuple[str, ...], dict[str, None]] = defaultdict(dict)
    for system in filter(laid_today, screening.norms.pipe_systems):
        pipes[exposed(system)][wording.system_names(system)[0]] = None
    found = []
    for materials, names in pipes.items():
        decision = system_decision(materials, screening.site.decisions)
        decided_by = _decided_by(screening, materials, decision)
        found.append(Family(_family_name(materials, list(names)), decision, decided_by))
    return tuple(sorted(found, key=lambda family: STATUSES.index(family.decision.status)))


def _decided_by(screening: Screening, materials: tuple[str, ...], decision: Decision) -> str:
    """Name the first substances above a limit and the deciding one, with the sample if there is only one."""
    deciding = decision.row.criteria.name if decision.row else decision.analyte
    if decision.status == "suitable" or not deciding:
        return ""
    above = exceedances(screening, materials) if decision.status == "unsuitable" else []
    names = list(dict.fromkeys([*(one.row.criteria.name for one in above), wording.brief(deciding)]))
    first = dict.fromkeys([*names[:_NAMED_FOR_FAMILY], wording.brief(deciding)])
    text = some(dict.fromkeys([*first, *names]), len(first))
    in_one_sample = all(one.sample_count == 1 and one.sample == decision.sample for one in above)
    return f"{text} ({wording.brief(decision.sample)})" if decision.sample and in_one_sample else text


def _family_name(materials: tuple[str, ...], pipes: list[str]) -> str:
    if not materials:
        return _("Metal, concrete, epoxy or polyester, no rings")
    if materials == (BARRIER,):
        return _("PE with an aluminium barrier")
    if materials == RINGS:
        return _("Metal, concrete, epoxy or polyester, with rings")
    names = capital(", ".join(pipes))
    return names if materials[0] in PERMEABLE_WALLS else _("%(pipes)s with rings") % {"pipes": names}
