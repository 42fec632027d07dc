"""Whether an existing pipe is at risk: the steps of PCD 5 § 6.2, as a table."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...calculators.materials import PVC
from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import N_, some
from ...language import gettext as _
from .. import wording
from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER, Assessment, Step, headline
from ..pipes import PIPES
from .evidence import Evidence
from .rules import RESERVATION, SUITABLE
from .sampling import sampling_plan
from .step_answer import StepAnswer, outcome_of
from .tap_step import at_the_tap

_NEXT_STEPS = {
    NO_ACTION: N_("Assess the pipe again if there are complaints of taste or smell, or new results."),
    MORE_DATA: N_("Have the open point analysed or corrected, and screen again; or test the tap water."),
    TEST_TAP_WATER: N_("Sample the tap after 8 hours of standstill and after flushing, by the plan."),
    ACT: N_("Find the source, and replace the pipe or deal with the contamination (§ 6.2, step 6)."),
}


def _signals(evidence: Evidence) -> StepAnswer:
    if signals := evidence.signals:
        return StepAnswer(_("Yes: %(signals)s.") % {"signals": ", ".join(signals)})
    return StepAnswer(_("None was given."))


def _plastic(evidence: Evidence) -> StepAnswer:
    assert evidence.situation.pipe
    plastic = bool(evidence.materials) or PIPES[evidence.situation.pipe].plastic
    if plastic and (signals := evidence.signals):
        reason = _("With %(signals)s, the tap water of a pipe with plastic or rubber is always tested.")
        return StepAnswer(_("Yes."), TEST_TAP_WATER, reason % {"signals": ", ".join(signals)}, step=0)
    if evidence.materials:
        return StepAnswer(_("Yes."))
    answer = _("Only plastic that is not permeable.") if plastic else _("No.")
    return StepAnswer(
        answer, NO_ACTION, _("By PCD 5, organic substances do not permeate this pipe or its joints.")
    )


def _contact(evidence: Evidence) -> StepAnswer:
    if evidence.rows:
        return StepAnswer(_("Taken to be so: the pipe is held against every sample."))
    reason = _("There is no result for an organic contaminant in soil, groundwater or soil air.")
    return StepAnswer(_("Unknown."), TEST_TAP_WATER if evidence.tap else MORE_DATA, reason)


def _intervention(evidence: Evidence) -> StepAnswer:
    decision = evidence.decision
    rows = [row for row in evidence.going_on if row.amount.detected]
    if not rows and decision.status == SUITABLE and not evidence.unread:
        return StepAnswer(_("No."), NO_ACTION, _("No result is above its intervention value."))
    above = evidence.names(row for row in rows if row.intervention_verdict == "above")
    others = [
        name
        for key, name in evidence.names(row for row in rows if row.tally.analyses).items()
        if key not in above and above.keys().isdisjoint(evidence.norms.sums.get(key, ()))
    ]
    said = [_("Yes: %(names)s.") % {"names": some(above.values(), separator="; ")}] if above else []
    if others:
        said.append(_("This step cannot clear: %(names)s.") % {"names": some(others, separator="; ")})
    return StepAnswer(" ".join(said) or _("Not that the results show, but they leave a point open."))


def _risk_limit(evidence: Evidence) -> StepAnswer:
    decision = evidence.decision
    if outcome_of(decision) == NO_ACTION and evidence.unread:
        decision = evidence.unread
    outcome = outcome_of(decision)
    answer = {NO_ACTION: _("No."), MORE_DATA: _("That cannot be told."), TEST_TAP_WATER: _("Yes.")}[outcome]
    if outcome == NO_ACTION and decision.status == RESERVATION:
        answer = _("No, with a reservation.")
    if outcome == NO_ACTION and not decision.row and not decision.analyte:
        return StepAnswer(answer, outcome, _("What step 3 leaves open is no risk to this pipe."))
    reserved = outcome == NO_ACTION and decision.status == RESERVATION
    return StepAnswer(
        answer, outcome, wording.reason(decision), next_step=wording.next_step(decision) if reserved else ""
    )


class _Question(NamedTuple):
    number: int
    text: str
    section: str
    answer: Callable[[Evidence], StepAnswer]


SOIL_STEPS = (
    _Question(
        0, N_("Complaints of taste or smell, in-situ remediation, or a floating layer?"), "§ 6.2", _signals
    ),
    _Question(1, N_("Does the pipe have plastic or rubber?"), "§ 6.2, Tabel 6", _plastic),
    _Question(2, N_("Is it in contact with the contamination?"), "§ 6.2", _contact),
    _Question(3, N_("Is a result above its intervention value?"), "§ 6.2", _intervention),
    _Question(4, N_("Is a result above the risk limit for this pipe?"), "§ 6.2, § 4.5", _risk_limit),
)
"""The first that gives an outcome ends the walk. Results at the tap then have the last word, as step 5."""
_TAP_QUESTION = N_("Is the tap water above a value of the Drinkwaterbesluit?")


def assess(evidence: Evidence) -> Assessment:
    """Walk the steps to one outcome."""
    path, found = [], StepAnswer("")
    for question in SOIL_STEPS:
        found = question.answer(evidence)
        path.append(Step(question.number, _(question.text), found.answer, f"PCD 5 {question.section}"))
        if found.outcome:
            found = found._replace(step=question.number if found.step is None else found.step)
            break
    notes = list(_notes(evidence))
    if evidence.tap:
        at_tap = at_the_tap(evidence, found)
        path.append(Step(5, _(_TAP_QUESTION), at_tap.answer, "PCD 5 § 6.2, Bijlage II"))
        notes += at_tap.notes
        found = at_tap._replace(step=5) if at_tap.outcome else found
    assert found.outcome and found.step is not None
    reason = found.reason
    if found.step >= 3 and (exceeded := _exceeded_all_the_same(evidence)):
        if found.outcome == NO_ACTION:
            reason = f"{reason} {exceeded}"
        else:
            notes.insert(0, exceeded)
    analyse = evidence.names(evidence.to_analyse)
    analyse |= {
        row.substance: row.name for sample in evidence.tap for row in sample.rows if row.amount.detected
    }
    return Assessment(
        outcome=found.outcome,
        step=found.step,
        reason=reason,
        headline=headline(found.outcome),
        next_step=found.next_step or _(_NEXT_STEPS[found.outcome]),
        path=tuple(path),
        notes=tuple(notes),
        plan=sampling_plan(evidence.situation, analyse) if found.outcome == TEST_TAP_WATER else None,
    )


def _exceeded_all_the_same(evidence: Evidence) -> str:
    over = [
        _("%(name)s, %(amount)s, against %(limit)s")
        % {
            "name": row.criteria.name,
            "amount": wording.amount_text(row.amount, UNIT_OF_MEDIUM[row.criteria.medium]),
            "limit": wording.number("=", held.limit.value, UNIT_OF_MEDIUM[row.criteria.medium]),
        }
        for row, held in evidence.exceeding(evidence.stopped)
    ]
    if not over:
        return ""
    return _(
        "Under the intervention value, where step 3 stops, but above the risk limit all the same: "
        "%(results)s."
    ) % {"results": "; ".join(over)}


def _notes(evidence: Evidence) -> Iterator[str]:
    if PVC in evidence.materials:
        yield _(
            "Softening of PVC lasts, so the highest value ever counts (Bijlage IV.I). The highest in these "
            "files is taken: add the older reports, and count a floating layer of the past too."
        )
        if evidence.decision.material == PVC and outcome_of(evidence.decision) == TEST_TAP_WATER:
            yield _("Have the PVC examined for softening too, whatever the tap water shows (step 5).")
    if evidence.situation.complaints:
        yield _("Complaints can have other causes than permeation; look for those too (step 0).")
