"""Whether an existing pipe is at risk, by the steps of PCD 5 § 6.2.

Steps 0 to 4 ask about the pipe and the soil, and the first that gives an outcome ends them. Results in tap
water, if there are any, then have the last word as step 5.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ...calculators.materials import PVC
from ...db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ...language import N_, some
from ...language import gettext as _
from .. import wording
from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER, Assessment, SamplingPlan, Step, headline
from ..judging.oil import is_oil
from ..judging.verdicts import Judged
from ..pipes import PIPES
from .evidence import Evidence
from .existing_rules import EXISTING_RULES, Answer, by_rule, step_4_rule
from .rules import SUITABLE
from .sampling import sampling_plan
from .tap_step import standstill_facts, tap_answer

_SHOWN_RESULTS = 6
_STILL_A_RESERVATION = ("legal_sum", "rising", "doubted", "pah_sum")
"""The causes that stay a reservation where step 3 clears the results behind them."""
_OF_STEP_0 = ("acute", "warning_sign")
"""The rules that rest on a yes in step 0, although they need the answer of step 1 too."""
_WITH_PLAN = (
    "warning_sign",
    "over_risk_limit",
    "tap_unclear",
    "no_standstill",
    "short_standstill",
    "tap_lacks",
)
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


def assess(evidence: Evidence) -> Assessment:
    """Follow the steps to one outcome, with its reason and, if the tap must be tested, a sampling plan."""
    path, final = _follow_soil_steps(evidence)
    step = 0 if final.rule in _OF_STEP_0 else path[-1].number
    notes = []
    if evidence.tap:
        at_tap = tap_answer(evidence, final.outcome)
        question = _("Is the tap water above a value of the Drinkwaterbesluit?")
        path.append(Step(5, question, at_tap.text, "PCD 5 § 6.2, Bijlage II"))
        if final.rule == "acute":
            notes += [at_tap.reason] if at_tap.outcome == ACT else []
        elif at_tap.rule:
            step, final = 5, at_tap
        else:
            notes += at_tap.notes
    assert final.rule
    rule = EXISTING_RULES[final.rule]
    if step >= 3 and final.rule != "excused" and (excused := _excused(evidence)):
        notes.insert(0, excused)
    return Assessment(
        outcome=rule.outcome,
        step=step,
        reason=" ".join([*evidence.called_groundwater, final.reason]),
        headline=headline(rule.outcome, rule.status),
        next_step=final.next_step or _usual_next_step(evidence, rule.outcome),
        path=tuple(path),
        notes=(*final.notes, *notes, *_notes(evidence)),
        plan=_plan(evidence) if final.rule in _WITH_PLAN else None,
        status=rule.status,
        rule=final.rule,
    )


def _usual_next_step(evidence: Evidence, outcome: str) -> str:
    return _(_NEXT_STEPS[outcome]) % standstill_facts(evidence)


def _follow_soil_steps(evidence: Evidence) -> tuple[list[Step], Answer]:
    """Answer steps 0 to 4 until one gives an outcome. Return the steps taken, and that last answer."""
    path = []
    for number, question in enumerate(_SOIL_STEPS):
        answer = question.answer(evidence)
        path.append(Step(number, _(question.text), answer.text, f"PCD 5 {question.section}"))
        if answer.rule:
            return path, answer
    raise AssertionError("step 4 always gives an outcome")


def _warning_signs(evidence: Evidence) -> Answer:
    """Step 0: note complaints, remediation or a floating layer. Step 1 tells whether they matter."""
    if signs := evidence.warning_signs:
        return Answer(_("Yes: %(signals)s.") % {"signals": ", ".join(signs)})
    return Answer(_("None of these was reported."))


def _plastic(evidence: Evidence) -> Answer:
    """Step 1: a pipe that cannot be permeated needs no action, unless it is plastic and step 0 said yes."""
    assert evidence.situation.pipe
    if solvents := evidence.solvents_at_pvc:
        reason = _(
            "There is a floating layer, and the site has volatile aromatics or chlorinated solvents: "
            "%(names)s. A layer of those softens PVC, so the risk to the drinking water is acute."
        ) % {"names": _names(evidence, solvents)}
        next_step = _(
            "Act at once, without waiting for a test of the tap water: protect the supply, and replace the "
            "pipe or deal with the contamination."
        )
        return by_rule("acute", _("Yes."), reason, next_step=next_step)
    permeable = bool(evidence.materials)
    plastic = permeable or PIPES[evidence.situation.pipe].plastic
    if plastic and (signs := evidence.warning_signs):
        reason = _("With %(signals)s, the tap water of a pipe with plastic or rubber is always tested.")
        sentences = [reason % {"signals": ", ".join(signs)}, _above_limits(evidence, evidence.rows)]
        return by_rule("warning_sign", _("Yes."), " ".join(filter(None, sentences)))
    if permeable:
        return Answer(_("Yes."))
    text = _("Only plastic that is not permeable.") if plastic else _("No.")
    reason = _("According to PCD 5, organic substances do not permeate this pipe or its joints.")
    return by_rule("impermeable", text, reason)


def _contact(evidence: Evidence) -> Answer:
    """Step 2: assume that the pipe touches every sample. Without samples, only tap water can tell."""
    if evidence.rows:
        return Answer(_("That is assumed, so every sample counts for this pipe."))
    reason = _("There is no result for an organic contaminant in soil, groundwater or soil air.")
    return by_rule("no_results", _("Unknown."), reason)


def _intervention_values(evidence: Evidence) -> Answer:
    """Step 3: no action is needed if all that was detected is under its intervention value, beyond doubt."""
    rows = [row for row in evidence.not_cleared if row.amount.detected or row.intervention_verdict == "above"]
    if not rows and evidence.decision.status == SUITABLE and not evidence.unread:
        reason = _("No result is above its intervention value.")
        return _no_action(evidence, by_rule("under_intervention", _("No."), reason))
    above = evidence.names(row for row in rows if row.intervention_verdict == "above")
    by_pore_water = evidence.names(
        row for row in evidence.by_pore_water if row.amount.detected and row.tally.analyses
    )
    undecided = []
    for substance, name in evidence.names(row for row in rows if row.tally.analyses).items():
        itself_and_sums = (substance, *evidence.norms.sums.get(substance, ()))
        if above.keys().isdisjoint(itself_and_sums) and substance not in by_pore_water:
            undecided.append(name)
    sentences = []
    if above:
        sentences.append(_("Yes: %(names)s.") % {"names": some(above.values(), separator="; ")})
    if by_pore_water:
        sentences.append(
            _(
                "In soil, the pore water may be above the intervention value for groundwater: %(names)s. By "
                "Permea's rule, that goes on to step 4."
            )
            % {"names": some(by_pore_water.values(), separator="; ")}
        )
    if undecided:
        sentences.append(
            _("The intervention values do not rule out a risk from: %(names)s.")
            % {"names": some(undecided, separator="; ")}
        )
    return Answer(
        " ".join(sentences) or _("No detected substance is, but some results are missing or inconclusive.")
    )


def _risk_limits(evidence: Evidence) -> Answer:
    """Step 4: compare what step 3 did not clear with the risk limits. Anything unread asks for more data."""
    decision = evidence.decision
    if EXISTING_RULES[step_4_rule(decision)].outcome == NO_ACTION and evidence.unread:
        decision = evidence.unread
    rule, reason = step_4_rule(decision), wording.reason(decision)
    if rule == "over_risk_limit":
        deciding = decision.row and decision.row.criteria.substance
        others = [row for row in evidence.not_cleared if row.criteria.substance != deciding]
        if results := _results(evidence, others):
            also = _("Also above the risk limit: %(results)s.") % {"results": results}
            return by_rule(rule, _("Yes."), f"{reason} {also}")
        return Answer(_("Yes."), rule, reason)
    text = _step_4_without_test(evidence, rule)
    if rule == "cannot_tell":
        next_step = wording.next_step(decision) if decision.cause == "main_flow" else ""
        return Answer(text, rule, reason, next_step=next_step)
    if rule == "reservation":
        return _no_action(evidence, Answer(text, rule, reason, next_step=wording.next_step(decision)))
    # The reason of a plain pass says that no result exceeds a limit, which may not hold for the whole table.
    if not decision.row or (evidence.shown_above and decision.cause == "passes"):
        reason = _("The results that step 3 did not clear stay under this pipe's risk limits.")
        return _no_action(evidence, by_rule(rule, text, reason))
    return _no_action(evidence, Answer(text, rule, reason))


def _step_4_without_test(evidence: Evidence, rule: str) -> str:
    """Answer the question of step 4 where that does not lead to the tap, without denying the table."""
    names = {"names": _names(evidence, evidence.shown_above)}
    if rule == "cannot_tell":
        if evidence.shown_above:
            return _("Yes: %(names)s. More data must show whether that calls for a test.") % names
        return _("The results do not answer this.")
    if evidence.shown_above and not any(evidence.exceeding(evidence.shown_above)):
        return _("Only a total whose parts pass: %(names)s.") % names
    if evidence.shown_above:
        return _("Yes: %(names)s. By these steps, that does not call for a test.") % names
    return _("No, with a reservation.") if rule == "reservation" else _("No.")


def _no_action(evidence: Evidence, answer: Answer) -> Answer:
    """Put first what step 3 excuses, although it would tell against a new pipe."""
    on_all = evidence.decision_on_all
    if excused := _excused(evidence):
        return answer._replace(rule="excused", reason=f"{excused} {answer.reason}")
    if on_all.cause in _STILL_A_RESERVATION and on_all.cause != evidence.decision.cause:
        return answer._replace(rule="excused", reason=f"{wording.reason(on_all)} {answer.reason}")
    if evidence.shown_above and not any(evidence.exceeding(evidence.shown_above)):
        totals = _("A total is above its limit, but its parts count instead, and they pass: %(names)s.")
        totals %= {"names": _names(evidence, evidence.shown_above)}
        return answer._replace(reason=f"{totals} {answer.reason}")
    return answer


class _Question(NamedTuple):
    text: str
    section: str
    answer: Callable[[Evidence], Answer]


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


def _plan(evidence: Evidence) -> SamplingPlan:
    """Plan to test the tap for the substances of concern in the soil, and for any found at the tap."""
    substances = evidence.names(evidence.to_analyse)
    for sample in evidence.tap:
        substances |= {row.substance: row.name for row in sample.rows if row.amount.detected}
    return sampling_plan(evidence.situation, substances, evidence.norms.catalogue.pipe)


def _names(evidence: Evidence, rows: Sequence[Judged]) -> str:
    return some(evidence.names(rows).values(), separator="; ")


def _results(evidence: Evidence, rows: Sequence[Judged]) -> str:
    """List those results that are above a risk limit, with single substances before fractions of oil."""
    results = []
    for row, held in sorted(evidence.exceeding(rows), key=lambda pair: is_oil(pair[0].criteria.substance)):
        unit = UNIT_OF_MEDIUM[row.criteria.medium]
        amount = wording.amount_text(row.deciding(held), unit)
        if row.criteria.medium == SOIL:
            amount = _("%(amount)s in standard soil") % {"amount": amount}
        facts = {
            "name": row.criteria.name,
            "amount": amount,
            "limit": wording.number("=", held.limit.value, unit),
        }
        if held.limit.doubt:
            facts["limit"] = _("%(limit)s, a limit that is in doubt") % facts
        results.append(_("%(name)s, %(amount)s, against %(limit)s") % facts)
    return some(results, _SHOWN_RESULTS, "; ")


def _above_limits(evidence: Evidence, rows: Sequence[Judged]) -> str:
    results = _results(evidence, rows)
    return results and _("Above this pipe's risk limit: %(results)s.") % {"results": results}


def _excused(evidence: Evidence) -> str:
    """Name the results that step 3 cleared, although they are above a risk limit. Empty if there are none."""
    above = _above_limits(evidence, evidence.cleared)
    why = _("PCD 5 does not assess a result further if it is under its intervention value.")
    return above and f"{above} {why}"


def _notes(evidence: Evidence) -> Iterator[str]:
    if PVC in evidence.materials:
        yield _(
            "PVC stays soft once it has softened, so the highest concentration that ever occurred counts "
            "(Bijlage IV.I). Only these files were screened: add any older reports, and also report a "
            "floating layer that was there in the past."
        )
        if evidence.pvc_may_have_softened and not evidence.solvents_at_pvc:
            yield _("Have the PVC examined for softening too, whatever the tap water shows (step 5).")
    if evidence.situation.complaints:
        yield _("Complaints can have other causes than permeation; look for those too (step 0).")
