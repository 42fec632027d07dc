"""Whether an existing pipe is at risk, by the steps of PCD 5 § 6.2.

Steps 0 to 4 ask about the pipe and the soil, and the first that gives an outcome ends them. Results in tap
water, if there are any, then have the last word as step 5.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...calculators.materials import PVC
from ...db.drinking_water_law import MAXIMUM
from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import N_, capital, format_number, some
from ...language import gettext as _
from .. import wording
from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER, Assessment, SamplingPlan, Step, headline
from ..judging.tap import TapRow, TapSample
from ..lab import FLUSHED, STANDSTILL
from ..pipes import PIPES
from .decisions import GRAVITY, Decision
from .evidence import Evidence
from .rules import NOT_SHOWN_SAFE, RESERVATION, SUITABLE, UNSUITABLE
from .sampling import sampling_plan

_TAP_UNIT = "µg/l"
_STATUSES = {NO_ACTION: SUITABLE, MORE_DATA: NOT_SHOWN_SAFE, TEST_TAP_WATER: NOT_SHOWN_SAFE, ACT: UNSUITABLE}
_NEXT_STEPS = {
    NO_ACTION: N_("Assess the pipe again if there are complaints of taste or smell, or new results."),
    MORE_DATA: N_(
        "Have the missing or unclear result analysed or corrected, and screen again. You can also test the "
        "tap water."
    ),
    TEST_TAP_WATER: N_(
        "Follow the sampling plan: sample the tap after %(hours)s hours of standstill, and again after "
        "flushing."
    ),
    ACT: N_("Find the source, and replace the pipe or deal with the contamination (§ 6.2, step 6)."),
}


class _Answer(NamedTuple):
    """The answer to the question of one step."""

    text: str
    outcome: str | None = None
    """None if the step does not settle the matter."""
    reason: str = ""
    step: int | None = None
    """The step that the outcome belongs to, which may be an earlier one."""
    notes: tuple[str, ...] = ()
    next_step: str = ""
    """What to do, if that differs from the usual advice for the outcome."""


def assess(evidence: Evidence) -> Assessment:
    """Follow the steps to one outcome, with its reason and, if the tap must be tested, a sampling plan."""
    path, final = _follow_soil_steps(evidence)
    notes = list(_notes(evidence))
    if evidence.tap:
        at_tap = _tap_water(evidence, final.outcome)
        question = _("Is the tap water above a value of the Drinkwaterbesluit?")
        path.append(Step(5, question, at_tap.text, "PCD 5 § 6.2, Bijlage II"))
        notes += at_tap.notes
        if at_tap.outcome:
            final = at_tap._replace(step=5)
    assert final.outcome and final.step is not None
    reason = final.reason
    status = _STATUSES[final.outcome]
    if final.step >= 3 and (warning := _above_risk_limit_only(evidence)):
        if final.outcome == NO_ACTION:
            reason, status = f"{warning} {reason}", RESERVATION
        else:
            notes.insert(0, warning)
    return Assessment(
        outcome=final.outcome,
        step=final.step,
        reason=reason,
        headline=headline(final.outcome, status),
        next_step=final.next_step or _(_NEXT_STEPS[final.outcome]) % _hours(evidence),
        path=tuple(path),
        notes=tuple(notes),
        plan=_plan(evidence) if final.outcome == TEST_TAP_WATER else None,
        status=status,
    )


def _follow_soil_steps(evidence: Evidence) -> tuple[list[Step], _Answer]:
    """Answer steps 0 to 4 until one gives an outcome. Return the steps taken, and that last answer."""
    path = []
    for number, question in enumerate(_SOIL_STEPS):
        answer = question.answer(evidence)
        path.append(Step(number, _(question.text), answer.text, f"PCD 5 {question.section}"))
        if answer.outcome:
            return path, answer._replace(step=number) if answer.step is None else answer
    raise AssertionError("step 4 always gives an outcome")


def _warning_signs(evidence: Evidence) -> _Answer:
    """Step 0: note complaints, remediation or a floating layer. Step 1 tells whether they matter."""
    if signs := evidence.warning_signs:
        return _Answer(_("Yes: %(signals)s.") % {"signals": ", ".join(signs)})
    return _Answer(_("None of these was reported."))


def _plastic(evidence: Evidence) -> _Answer:
    """Step 1: a pipe that cannot be permeated needs no action, unless it is plastic and step 0 said yes."""
    assert evidence.situation.pipe
    permeable = bool(evidence.materials)
    plastic = permeable or PIPES[evidence.situation.pipe].plastic
    if plastic and (signs := evidence.warning_signs):
        reason = _("With %(signals)s, the tap water of a pipe with plastic or rubber is always tested.")
        return _Answer(_("Yes."), TEST_TAP_WATER, reason % {"signals": ", ".join(signs)}, step=0)
    if permeable:
        return _Answer(_("Yes."))
    text = _("Only plastic that is not permeable.") if plastic else _("No.")
    return _Answer(
        text, NO_ACTION, _("According to PCD 5, organic substances do not permeate this pipe or its joints.")
    )


def _contact(evidence: Evidence) -> _Answer:
    """Step 2: assume that the pipe touches every sample. Without samples, only tap water can tell."""
    if evidence.rows:
        return _Answer(_("That is assumed, so every sample counts for this pipe."))
    reason = _("There is no result for an organic contaminant in soil, groundwater or soil air.")
    return _Answer(_("Unknown."), TEST_TAP_WATER if evidence.tap else MORE_DATA, reason)


def _intervention_values(evidence: Evidence) -> _Answer:
    """Step 3: no action is needed if all that was detected is under its intervention value, beyond doubt."""
    rows = [row for row in evidence.not_cleared if row.amount.detected]
    if not rows and evidence.decision.status == SUITABLE and not evidence.unread:
        return _Answer(_("No."), NO_ACTION, _("No result is above its intervention value."))
    above = evidence.names(row for row in rows if row.intervention_verdict == "above")
    undecided = []
    for substance, name in evidence.names(row for row in rows if row.tally.analyses).items():
        itself_and_sums = (substance, *evidence.norms.sums.get(substance, ()))
        if above.keys().isdisjoint(itself_and_sums):
            undecided.append(name)
    sentences = []
    if above:
        sentences.append(_("Yes: %(names)s.") % {"names": some(above.values(), separator="; ")})
    if undecided:
        sentences.append(
            _("The intervention values do not rule out a risk from: %(names)s.")
            % {"names": some(undecided, separator="; ")}
        )
    return _Answer(
        " ".join(sentences) or _("No detected substance is, but some results are missing or inconclusive.")
    )


def _risk_limits(evidence: Evidence) -> _Answer:
    """Step 4: compare what step 3 did not clear with the risk limits. Anything unread asks for more data."""
    decision = evidence.decision
    if _outcome_of(decision) == NO_ACTION and evidence.unread:
        decision = evidence.unread
    outcome, reason = _outcome_of(decision), wording.reason(decision)
    if outcome == TEST_TAP_WATER:
        return _Answer(_("Yes."), outcome, reason)
    if outcome == MORE_DATA:
        return _Answer(_("The results do not answer this."), outcome, reason)
    with_reservation = decision.status == RESERVATION
    text = _("No, with a reservation.") if with_reservation else _("No.")
    if not decision.row and not decision.analyte:
        return _Answer(
            text,
            outcome,
            _(
                "The substances that are above their intervention value, or have none, stay under this "
                "pipe's risk limits."
            ),
        )
    return _Answer(text, outcome, reason, next_step=wording.next_step(decision) if with_reservation else "")


def _outcome_of(decision: Decision) -> str:
    """Turn a decision on the risk limits into an outcome.

    The rules from "mixture" to "above" point to a risk, so the tap water is tested. The other rules that
    give "not shown to be safe" point to a gap in the data.
    """
    if GRAVITY[decision.cause] >= GRAVITY["mixture"]:
        return TEST_TAP_WATER
    if decision.status == NOT_SHOWN_SAFE:
        return MORE_DATA
    return NO_ACTION


class _Question(NamedTuple):
    text: str
    section: str
    answer: Callable[[Evidence], _Answer]


_SOIL_STEPS = (
    _Question(
        N_("Complaints of taste or smell, in-situ remediation, or a floating layer?"), "§ 6.2", _warning_signs
    ),
    _Question(N_("Does the pipe have plastic or rubber?"), "§ 6.2, Tabel 6", _plastic),
    _Question(N_("Is it in contact with the contamination?"), "§ 6.2", _contact),
    _Question(N_("Is a result above its intervention value?"), "§ 6.2", _intervention_values),
    _Question(N_("Is a result above the risk limit for this pipe?"), "§ 6.2, § 4.5", _risk_limits),
)
"""Steps 0 to 4."""


def _tap_water(evidence: Evidence, soil_outcome: str | None) -> _Answer:
    """Step 5: a result above the Drinkwaterbesluit calls for measures, whatever the soil showed.

    An answer without an outcome leaves that of the earlier steps standing.
    """
    results = [(sample, row) for sample in evidence.tap for row in sample.rows]
    above = [(sample, row) for sample, row in results if row.verdict == "above"]
    if above:
        above_maximum = [(sample, row) for sample, row in above if row.kind == MAXIMUM]
        sample, row = max(above_maximum or above, key=lambda result: result[1].load)
        return _Answer(_("Yes."), ACT, f"{_exceedance(sample, row)} {_likely_source(evidence)}".strip())
    must_clear_pipe = soil_outcome != NO_ACTION
    for sample, row in results:
        matters = row.amount.detected or (must_clear_pipe and sample.moment == STANDSTILL)
        if row.verdict == "inconclusive" and matters:
            reason = _("The result for %(name)s in “%(sample)s” (%(amount)s) is inconclusive.")
            reason %= _tap_facts(sample, row)
            return _Answer(
                _("The results do not answer this."), TEST_TAP_WATER, f"{reason} {row.note}".strip()
            )
    if must_clear_pipe:
        return _why_not_cleared(evidence, soil_outcome) or _cleared(evidence)
    if unknown := [wording.brief(name) for sample in evidence.tap for name in sample.not_judged]:
        reason = _("In the tap water, this was not read or not recognised: %(names)s.")
        return _Answer(_("The results do not answer this."), MORE_DATA, reason % {"names": some(unknown)})
    if notes := _signalling_notes(evidence):
        return _Answer(_("Only a signalling value."), notes=notes)
    return _Answer(_("Not for the substances that were analysed."))


def _why_not_cleared(evidence: Evidence, soil_outcome: str | None) -> _Answer | None:
    """Return why tap water that exceeds nothing still does not clear the pipe, or None if it does.

    It must be sampled after standstill, and be analysed for every substance that put the pipe at risk.
    """
    cannot_tell, standstill = _("The results do not answer this."), _after_standstill(evidence)
    if not standstill:
        reason = _(
            "Only tap water that stood still for %(hours)s hours can show that the pipe is safe, and no "
            "sample is marked as such. If one was taken that way, put “after standstill” in its name."
        ) % _hours(evidence)
        return _Answer(cannot_tell, soil_outcome, reason)
    is_analysed = evidence.analysed_in(standstill)
    # Step 4 once more, for the results in the soil that the tap water was not analysed for.
    remaining = evidence.decision_without(is_analysed) if evidence.rows else Decision("clean")
    remaining_outcome = _outcome_of(remaining)
    deciding = [remaining.row] if remaining.row and remaining_outcome != NO_ACTION else []
    lacking = [row for row in evidence.to_analyse if not is_analysed(row)]
    # After a yes in step 0 no one substance decided, so every substance of the sampling plan is needed.
    if deciding or (evidence.warning_signs and lacking):
        names = some(evidence.names([*deciding, *lacking]).values(), separator="; ")
        reason = _("The sample after standstill was not analysed for: %(names)s.") % {"names": names}
        return _Answer(cannot_tell, TEST_TAP_WATER if evidence.warning_signs else remaining_outcome, reason)
    if not any(row.verdict == "below" for sample in standstill for row in sample.rows):
        reason = _("The sample after standstill has no result that the Drinkwaterbesluit has a value for.")
        return _Answer(cannot_tell, soil_outcome, reason)
    if evidence.unread or remaining_outcome != NO_ACTION:
        return _Answer(
            _("Not for the substances that were analysed."),
            MORE_DATA,
            wording.reason(evidence.unread or remaining),
        )
    return None


def _cleared(evidence: Evidence) -> _Answer:
    """Answer that the tap water clears the pipe, with notes on how far that holds."""
    rows = [row for sample in _after_standstill(evidence) for row in sample.rows]
    notes = list(dict.fromkeys(row.note for row in rows if row.verdict == "no_limit" and row.note))
    if evidence.rows:
        notes.append(
            _("Permeation can take years to reach the tap: test again while the contamination stays.")
        )
    else:
        notes.append(_("Without a soil report, this holds only for what the tap water was analysed for."))
    if signalling := _signalling_notes(evidence):
        next_step = _("PCD 5 asks no measures for the pipe. Find out where the substance comes from.")
        reason = " ".join(signalling)
        return _Answer(
            _("Only a signalling value."), NO_ACTION, reason, notes=tuple(notes), next_step=next_step
        )
    reason = _("After standstill, no result in the tap water is above a value of the Drinkwaterbesluit.")
    return _Answer(_("No."), NO_ACTION, reason, notes=tuple(notes))


def _hours(evidence: Evidence) -> dict[str, str]:
    return {"hours": format_number(float(evidence.norms.catalogue.pipe.standstill_h))}


def _after_standstill(evidence: Evidence) -> Sequence[TapSample]:
    return [sample for sample in evidence.tap if sample.moment == STANDSTILL]


def _signalling_notes(evidence: Evidence) -> tuple[str, ...]:
    """Write the notes on signalling values in tap water, each once, after the substances that it concerns."""
    names_by_note: dict[str, list[str]] = {}
    for sample in evidence.tap:
        for row in sample.rows:
            if row.signals and row.name not in names_by_note.setdefault(row.note, []):
                names_by_note[row.note].append(row.name)
    return tuple(
        f"{capital(some(names))}: {note[0].lower()}{note[1:]}" for note, names in names_by_note.items()
    )


def _tap_facts(sample: TapSample, row: TapRow) -> dict[str, str]:
    return {
        "name": row.name,
        "sample": wording.brief(sample.name),
        "amount": wording.amount_text(row.amount, _TAP_UNIT),
        "value": wording.number("=", row.legal_value, _TAP_UNIT),
    }


def _exceedance(sample: TapSample, row: TapRow) -> str:
    if row.kind == MAXIMUM:
        text = _("%(name)s, %(amount)s in “%(sample)s”, is above the legal maximum of %(value)s.")
    else:
        text = _("%(name)s, %(amount)s in “%(sample)s”, is above the signalling value of %(value)s.")
    return capital(text % _tap_facts(sample, row))


def _likely_source(evidence: Evidence) -> str:
    """Say whether the flushed sample points to this pipe. Empty if that sample is inconclusive."""
    flushed = {sample.verdict for sample in evidence.tap if sample.moment == FLUSHED}
    if "above" in flushed:
        return _("The flushed sample is contaminated, so the source may lie elsewhere, such as in the main.")
    if not evidence.materials:
        return _("This pipe is not permeable, so the source may lie elsewhere.")
    if not flushed:
        return _("Without a flushed sample, another source than this pipe is not ruled out.")
    return _("The flushed sample complies, which points to permeation.") if flushed == {"below"} else ""


def _plan(evidence: Evidence) -> SamplingPlan:
    """Plan to test the tap for the substances of concern in the soil, and for any found at the tap."""
    substances = evidence.names(evidence.to_analyse)
    for sample in evidence.tap:
        substances |= {row.substance: row.name for row in sample.rows if row.amount.detected}
    return sampling_plan(evidence.situation, substances, evidence.norms.catalogue.pipe)


def _above_risk_limit_only(evidence: Evidence) -> str:
    """Warn of results that step 3 cleared, although they are above a risk limit. Empty if there are none."""
    results = []
    for row, held in evidence.exceeding(evidence.cleared):
        unit = UNIT_OF_MEDIUM[row.criteria.medium]
        facts = {
            "name": row.criteria.name,
            "amount": wording.amount_text(row.amount, unit),
            "limit": wording.number("=", held.limit.value, unit),
        }
        results.append(_("%(name)s, %(amount)s, against %(limit)s") % facts)
    if not results:
        return ""
    return _(
        "These results are under their intervention value, so PCD 5 does not assess them further, but they "
        "are above this pipe's risk limit: %(results)s."
    ) % {"results": "; ".join(results)}


def _notes(evidence: Evidence) -> Iterator[str]:
    if PVC in evidence.materials:
        yield _(
            "PVC stays soft once it has softened, so the highest concentration that ever occurred counts "
            "(Bijlage IV.I). Only these files were screened: add any older reports, and also report a "
            "floating layer that was there in the past."
        )
        if evidence.decision.material == PVC and _outcome_of(evidence.decision) == TEST_TAP_WATER:
            yield _("Have the PVC examined for softening too, whatever the tap water shows (step 5).")
    if evidence.situation.complaints:
        yield _("Complaints can have other causes than permeation; look for those too (step 0).")
