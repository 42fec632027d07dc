"""Step 5 of PCD 5 § 6.2: what the tap water shows about an existing pipe."""

from collections.abc import Iterator, Sequence

from ...db.drinking_water_law import MAXIMUM
from ...language import capital, format_number, some
from ...language import gettext as _
from .. import wording
from ..answers import NO_ACTION
from ..judging.tap import TapRow, TapSample
from ..judging.verdicts import Judged
from ..lab import FLUSHED, STANDSTILL
from ..moments import BY_USER
from ..option_names import option
from .decisions import Decision
from .evidence import Evidence
from .existing_rules import Answer, by_rule, step_4_rule
from .substance_groups import SHARE_A_LEGAL_SUM

_TAP_UNIT = "µg/l"
_SHOWN_NAMES = 12


def tap_answer(evidence: Evidence, soil_outcome: str | None) -> Answer:
    """A result above the Drinkwaterbesluit calls for measures, whatever the soil showed.

    An answer without a rule leaves the outcome of the earlier steps standing.
    """
    results = [(sample, row) for sample in evidence.tap for row in sample.rows]
    above = [(sample, row) for sample, row in results if row.verdict == "above"]
    if above:
        above_maximum = [(sample, row) for sample, row in above if row.kind == MAXIMUM]
        sample, row = max(above_maximum or above, key=lambda result: result[1].load)
        reason = f"{_exceedance(sample, row)} {_likely_source(evidence)}".strip()
        return by_rule("tap_above", _("Yes."), reason)
    must_clear_pipe = soil_outcome != NO_ACTION
    for sample, row in results:
        matters = row.amount.detected or (must_clear_pipe and sample.moment == STANDSTILL)
        if row.verdict == "inconclusive" and matters:
            reason = _("The result for %(name)s in “%(sample)s” (%(amount)s) is inconclusive.")
            return _cannot_tell("tap_unclear", f"{reason % _tap_facts(sample, row)} {row.note}".strip())
    if unknown := [wording.brief(name) for sample in evidence.tap for name in sample.not_judged]:
        reason = _("In the tap water, this was not read or not recognised: %(names)s.")
        return _cannot_tell("tap_unclear", reason % {"names": some(unknown)})
    if must_clear_pipe:
        samples = _best_after_standstill(evidence)
        if not samples:
            return _no_full_standstill(evidence)
        return _why_not_cleared(evidence, samples) or _cleared(evidence, samples)
    if notes := _signalling_notes(evidence):
        return Answer(_("Only a signalling value."), notes=notes)
    return Answer(_("Not for the substances that were analysed."))


def _cannot_tell(rule: str, reason: str, next_step: str = "") -> Answer:
    return by_rule(rule, _("The results do not answer this."), reason, next_step=next_step)


def _best_after_standstill(evidence: Evidence) -> Sequence[TapSample]:
    """Pick the sample after standstill that shows most. Those that the user names count as one."""
    stood = [sample for sample in evidence.tap if sample.moment == STANDSTILL]
    stated = [sample for sample in stood if sample.standstill_confirmed_by == BY_USER]
    candidates = [[sample] for sample in stood if sample.standstill_confirmed_by != BY_USER]
    if stated:
        candidates.insert(0, stated)

    def shortcomings(samples: Sequence[TapSample]) -> tuple[int, bool, bool, int]:
        needed, planned = _lacking(evidence, samples), _lacking_of_plan(evidence, samples)
        return len(needed), not _has_pass(samples), not samples[0].standstill_confirmed_by, len(planned)

    return min(candidates, key=shortcomings, default=())


def _no_full_standstill(evidence: Evidence) -> Answer:
    facts = standstill_facts(evidence)
    short = [sample for sample in evidence.tap if sample.standstill_h is not None]
    if short:
        longest = max(short, key=lambda sample: sample.standstill_h or 0)
        reason = _(
            "By its name, “%(sample)s” stood still for %(duration)s. Only tap water that stood still for "
            "%(hours)s hours can show that the pipe is safe."
        ) % (facts | _duration_facts(longest))
        return _cannot_tell("short_standstill", reason, _sample_again(evidence))
    reason = _(
        "Only tap water that stood still for %(hours)s hours can show that the pipe is safe, and no sample "
        "is known to be such."
    )
    next_step = _(
        "If a sample was taken that way, name it in %(option)s. Otherwise follow the sampling plan."
    )
    return _cannot_tell("no_standstill", reason % facts, next_step % facts)


def _lacking(evidence: Evidence, samples: Sequence[TapSample]) -> list[Judged]:
    """List the results in the ground that these samples must be analysed for, and were not."""
    is_analysed = evidence.analysed_in(samples)
    needed = [row for row, _held in evidence.exceeding(evidence.rows)]
    if evidence.warning_signs:
        needed += evidence.to_analyse  # no one substance decided, so each of the sampling plan is needed
    if evidence.decision.cause == "legal_sum":
        needed += [row for row in evidence.to_analyse if row.criteria.substance in SHARE_A_LEGAL_SUM]
    return [row for row in needed if not is_analysed(row)]


def _lacking_of_plan(evidence: Evidence, samples: Sequence[TapSample]) -> list[Judged]:
    is_analysed = evidence.analysed_in(samples)
    return [row for row in evidence.to_analyse if not is_analysed(row)]


def _has_pass(samples: Sequence[TapSample]) -> bool:
    return any(row.verdict == "below" for sample in samples for row in sample.rows)


def _why_not_cleared(evidence: Evidence, samples: Sequence[TapSample]) -> Answer | None:
    """Return why a sample after standstill that exceeds nothing does not clear the pipe; None if it does."""
    lacking = _lacking(evidence, samples)
    # Step 4 once more, for the results in the ground that the tap water was not analysed for.
    remaining = (
        evidence.decision_without(evidence.analysed_in(samples)) if evidence.rows else Decision("clean")
    )
    unsettled = step_4_rule(remaining) in ("cannot_tell", "over_risk_limit")
    if unsettled and remaining.row:
        lacking.append(remaining.row)
    if lacking:
        return _cannot_tell("tap_lacks", _not_analysed(lacking), _sample_again(evidence))
    if not _has_pass(samples):
        reason = _("The sample after standstill has no result that the Drinkwaterbesluit has a value for.")
        return _cannot_tell("tap_unclear", reason, _sample_again(evidence))
    if evidence.unread or unsettled:
        text = _("Not for the substances that were analysed.")
        return Answer(text, "cannot_tell", wording.reason(evidence.unread or remaining))
    if evidence.pvc_may_have_softened:
        reason = _("The tap water complies, but that does not show whether the PVC has softened.")
        next_step = _("Have the PVC examined. If it has softened, take measures (§ 6.2, steps 5 and 6).")
        return by_rule("inspect_pvc", _("Not for the substances that were analysed."), reason, (), next_step)
    return None


def _not_analysed(rows: Sequence[Judged]) -> str:
    names = some(dict.fromkeys(row.criteria.name for row in rows), _SHOWN_NAMES, "; ")
    return _("The sample after standstill was not analysed for: %(names)s.") % {"names": names}


def _sample_again(evidence: Evidence) -> str:
    return _(
        "Follow the sampling plan: sample the tap after %(hours)s hours of standstill, and again after "
        "flushing."
    ) % standstill_facts(evidence)


def _cleared(evidence: Evidence, samples: Sequence[TapSample]) -> Answer:
    """Answer that the tap water clears the pipe. The first reservation decides, and the others are notes."""
    rows = [row for sample in samples for row in sample.rows]
    notes = list(dict.fromkeys(row.note for row in rows if row.verdict == "no_limit" and row.note))
    if evidence.rows:
        notes.append(
            _("Permeation can take years to reach the tap: test again while the contamination stays.")
        )
    reservations = list(_reservations(evidence, samples))
    if _signalling_notes(evidence):
        text, reason = (
            _("Only a signalling value."),
            _("After standstill, the tap water meets every maximum."),
        )
    else:
        text = _("No.")
        reason = _("After standstill, no result in the tap water is above a value of the Drinkwaterbesluit.")
    if not reservations:
        return by_rule("tap_clears", text, reason, tuple(notes))
    rule, reservation, next_step = reservations[0]
    others = [other for _rule, other, _next_step in reservations[1:]]
    return by_rule(rule, text, f"{reason} {reservation}", (*others, *notes), next_step)


def _reservations(evidence: Evidence, samples: Sequence[TapSample]) -> Iterator[tuple[str, str, str]]:
    """Yield the rule, the sentence and the next step of each reservation about tap water that complies."""
    facts = standstill_facts(evidence)
    for sample in samples:
        if not sample.standstill_confirmed_by:
            doubt = _(
                "It is assumed that “%(sample)s” stood still for %(hours)s hours. After a shorter time, it "
                "does not show that the pipe is safe."
            ) % (facts | _duration_facts(sample))
            next_step = _(
                "Check how long the water stood still. If it was long enough, name the sample in %(option)s."
            )
            yield "standstill_unconfirmed", doubt, next_step % facts
        elif (
            sample.standstill_h is not None
            and sample.standstill_h < evidence.norms.catalogue.pipe.standstill_h
        ):
            doubt = _(
                "You stated that “%(sample)s” stood for %(hours)s hours, but its name says %(duration)s."
            )
            yield "standstill_unconfirmed", doubt % (facts | _duration_facts(sample)), ""
    if signalling := _signalling_notes(evidence):
        next_step = _("PCD 5 asks no measures for the pipe. Find out where the substance comes from.")
        yield "tap_signals", " ".join(signalling), next_step
    if not evidence.rows:
        yield (
            "tap_partial",
            _("Without a soil report, this holds only for what the tap water was analysed for."),
            "",
        )
    elif lacking := _lacking_of_plan(evidence, samples):
        yield "tap_partial", _not_analysed(lacking), ""


def standstill_facts(evidence: Evidence) -> dict[str, str]:
    """The edition's standstill, and the option that confirms one, for a message."""
    hours = format_number(float(evidence.norms.catalogue.pipe.standstill_h))
    return {"hours": hours, "option": option("standstill")}


def _duration_facts(sample: TapSample) -> dict[str, str]:
    hours = sample.standstill_h or 0
    if hours < 1:
        duration = f"{format_number(round(60 * hours, 1))} min"
    else:
        duration = _("%(number)s h") % {"number": format_number(round(hours, 2))}
    return {"sample": wording.brief(sample.name), "duration": duration}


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
