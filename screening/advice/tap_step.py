"""Step 5 of § 6.2: what results at the tap make of the outcome of the steps before."""

from ...db.drinking_water_law import MAXIMUM
from ...language import capital, some
from ...language import gettext as _
from .. import wording
from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER
from ..judging.tap import TapRow, TapSample
from ..lab import FLUSHED, STANDSTILL
from .evidence import Evidence
from .step_answer import StepAnswer, outcome_of

_UNIT = "µg/l"


def at_the_tap(evidence: Evidence, before: StepAnswer) -> StepAnswer:
    """The answer of step 5; without an outcome where the earlier one stands."""
    results = [(sample, row) for sample in evidence.tap for row in sample.rows]
    if over := [(sample, row) for sample, row in results if row.verdict == "above"]:
        sample, row = max(over, key=lambda pair: (pair[1].kind == MAXIMUM, pair[1].load))
        return StepAnswer(_("Yes."), ACT, f"{_exceedance(sample, row)} {_source(evidence)}".strip())
    cannot_tell, needed = _("That cannot be told."), before.outcome != NO_ACTION
    standstill = [sample for sample in evidence.tap if sample.moment == STANDSTILL]
    for sample, row in results:
        if row.verdict == "inconclusive" and (row.amount.detected or (needed and sample in standstill)):
            reason = _("The result for %(name)s in “%(sample)s” (%(amount)s) is inconclusive.") % _facts(
                sample, row
            )
            return StepAnswer(cannot_tell, TEST_TAP_WATER, f"{reason} {row.note}".strip())
    if needed:
        return _clears(evidence, before, standstill)
    if unknown := [name for sample in evidence.tap for name in sample.not_judged]:
        reason = _("In the tap water, this was not read or not recognised: %(names)s.")
        return StepAnswer(cannot_tell, MORE_DATA, reason % {"names": some(map(wording.brief, unknown))})
    if signals := _signals(evidence):
        return StepAnswer(_("Only a signalling value."), notes=signals)
    return StepAnswer(_("Not in what was analysed."))


def _clears(evidence: Evidence, before: StepAnswer, standstill: list[TapSample]) -> StepAnswer:
    """Tap water clears a pipe only after standstill, and only for what it was analysed for."""
    cannot_tell = _("That cannot be told.")
    if not standstill:
        reason = _(
            "No sample of tap water is known to be taken after 8 hours of standstill, and only that can "
            "clear the pipe. If one was, put “after standstill” in its name."
        )
        return StepAnswer(cannot_tell, before.outcome, reason)
    analysed = evidence.analysed_in(standstill)
    left = evidence.decision_without(analysed) if evidence.rows else None
    open_outcome = outcome_of(left) if left else NO_ACTION
    lacking = [row for row in evidence.to_analyse if not analysed(row)]
    deciding = [left.row] if left and left.row and open_outcome != NO_ACTION else []
    # After step 0 no one substance decided, so each of the plan counts.
    if deciding or (evidence.signals and lacking):
        names = some(evidence.names([*deciding, *lacking]).values(), separator="; ")
        reason = _("The sample after standstill was not analysed for: %(names)s.") % {"names": names}
        return StepAnswer(cannot_tell, TEST_TAP_WATER if evidence.signals else open_outcome, reason)
    if not any(row.verdict == "below" for sample in standstill for row in sample.rows):
        reason = _("The sample after standstill has no result that the Drinkwaterbesluit has a value for.")
        return StepAnswer(cannot_tell, before.outcome, reason)
    if gap := evidence.unread or (left if open_outcome != NO_ACTION else None):
        return StepAnswer(_("Not in what was analysed."), MORE_DATA, wording.reason(gap))
    notes = [row.note for sample in standstill for row in sample.rows if row.verdict == "no_limit"]
    if evidence.rows:
        notes.append(
            _("Permeation can take years to reach the tap: test again while the contamination stays.")
        )
    else:
        notes.append(_("Without a soil report, this holds only for what the tap water was analysed for."))
    answer, next_step = _("No."), ""
    reason = _("After standstill, no result in the tap water is above a value of the Drinkwaterbesluit.")
    if signals := _signals(evidence):
        answer, reason = _("Only a signalling value."), " ".join(signals)
        next_step = _("PCD 5 asks no measures for the pipe. Find out where the substance comes from.")
    distinct = tuple(dict.fromkeys(filter(None, notes)))
    return StepAnswer(answer, NO_ACTION, reason, notes=distinct, next_step=next_step)


def _signals(evidence: Evidence) -> tuple[str, ...]:
    names: dict[str, dict[str, None]] = {}
    for row in (row for sample in evidence.tap for row in sample.rows if row.signals):
        names.setdefault(row.note, {})[row.name] = None
    return tuple(f"{capital(some(list(own)))}: {note[0].lower()}{note[1:]}" for note, own in names.items())


def _facts(sample: TapSample, row: TapRow) -> dict[str, str]:
    return {
        "name": row.name,
        "sample": wording.brief(sample.name),
        "amount": wording.amount_text(row.amount, _UNIT),
        "value": wording.number("=", row.legal_value, _UNIT),
    }


def _exceedance(sample: TapSample, row: TapRow) -> str:
    if row.kind == MAXIMUM:
        text = _("%(name)s, %(amount)s in “%(sample)s”, is above the legal maximum of %(value)s.")
    else:
        text = _("%(name)s, %(amount)s in “%(sample)s”, is above the signalling value of %(value)s.")
    return capital(text % _facts(sample, row))


def _source(evidence: Evidence) -> str:
    flushed = {sample.verdict for sample in evidence.tap if sample.moment == FLUSHED}
    if "above" in flushed:
        return _("The flushed sample is contaminated, so the source may lie elsewhere, such as in the main.")
    if not evidence.materials:
        return _("This pipe is not permeable, so the source may lie elsewhere.")
    if not flushed:
        return _("Without a flushed sample, another source than this pipe is not ruled out.")
    return _("The flushed sample complies, which points to permeation.") if flushed == {"below"} else ""
