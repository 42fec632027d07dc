"""Finds which of the rules in `rules.py` the results of a sample meet.

A rule is named by its cause, such as "above". Each function here returns the cause that a result meets, or
None if the result has no say. Of all the rules that are met for a material, the worst decides.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...calculators.materials import PE40, PEAK, PERMEABLE_WALLS, PVC, RINGS, TABULATED_MATERIALS
from ...db.vocabulary import SOIL
from ..judging.amounts import without_noise
from ..judging.oil import is_oil
from ..judging.stand_ins import METHANE
from ..judging.verdicts import PAH_SUM, Judged, MaterialVerdict
from ..lab import OIL
from .decisions import BARRIER, GRAVITY, Decision, Decisions, gravity

_CERTIFIED_SATURATION = 0.15
"""The share of saturation that a class II barrier pipe is certified for (PCD 5 Bijlage I)."""
_NOT_PASSED = ("above", "inconclusive")


def decide(
    sample: str,
    rows: Sequence[Judged],
    basis: str,
    unknown: Sequence[str],
    pfas: Sequence[str] | None,
    totals: Sequence[str] = (),
) -> Decisions:
    """For each material, pick the rule with the worst status, and the result that exceeds its limit most.

    Args:
        sample: the sample's name.
        rows: its results, with their verdicts.
        basis: mean or peak.
        unknown: the analytes that were detected in it but not recognised.
        pfas: the PFAS that were detected in it and that the register lacks. None if it was not analysed
            for any such PFAS.
        totals: the totals of a family that the register lacks, and that their members do not account for.
    """
    screened = pfas is not None or any(not row.amount.failed for row in rows)
    if_no_rule_is_met = Decision("clean" if screened else "nothing_screened", sample=sample)
    # What was not detected at the usual reporting limit passes. Total oil may still need its fractions.
    rows = [row for row in rows if not row.usual or row.criteria.substance == OIL]
    # Methane is a gas: it forms no layer of pure product, and has a rule of its own.
    methane = [row for row in rows if row.criteria.substance == METHANE and row.amount.detected]
    rows = [row for row in rows if row.criteria.substance != METHANE]
    decisions = {}
    for material in (*TABULATED_MATERIALS, BARRIER):
        met = [
            if_no_rule_is_met,
            *_unregistered_analytes(sample, material, unknown, pfas or (), totals),
            *_methane(sample, material, methane),
            *_saturated_results(sample, material, rows),
            *_single_results(sample, material, rows, basis),
            *_mixtures(sample, material, rows),
            *_legal_sums(sample, material, rows),
        ]
        decisions[material] = max(met, key=gravity)
    return decisions


def _unregistered_analytes(
    sample: str, material: str, unknown: Sequence[str], pfas: Sequence[str], totals: Sequence[str]
) -> Iterator[Decision]:
    """Apply the rules for detected analytes of which only the name is known."""
    if unknown:
        cause = "barrier_untested" if material == BARRIER else "unrecognised"
        yield Decision(cause, sample=sample, analyte=min(unknown))
    if totals:
        cause = "barrier_untested" if material == BARRIER else "family_remainder"
        yield Decision(cause, sample=sample, analyte=min(totals))
    if pfas:
        cause = "pfas_no_softening" if material == PVC else "pfas_family"
        yield Decision(cause, sample=sample, analyte=min(pfas))


def _methane(sample: str, material: str, rows: Sequence[Judged]) -> Iterator[Decision]:
    """Apply the rule for methane, which matters only in a wall of PE."""
    cause = "methane" if material in PERMEABLE_WALLS else "methane_no_effect"
    for row in rows:
        yield Decision(cause, row.amount.low, sample, row, material)


def _saturated_results(sample: str, material: str, rows: Sequence[Judged]) -> Iterator[Decision]:
    """Apply the rules for results above saturation, where the limits no longer hold."""
    for row in rows:
        share = _share_of_saturation(row)
        if share > 1:
            yield Decision(_cause_above_saturation(row, material), share, sample, row, material)


def _single_results(sample: str, material: str, rows: Sequence[Judged], basis: str) -> Iterator[Decision]:
    """Apply the rules for each result by itself."""
    for row in rows:
        if material == BARRIER:
            cause, weight = _barrier_cause(row, basis), _share_of_saturation(row)
        else:
            cause, weight = _cause(row, material, basis), _share_of_limit(row, material)
        if cause:
            yield Decision(cause, weight, sample, row, material)


def _mixtures(sample: str, material: str, rows: Sequence[Judged]) -> Iterator[Decision]:
    """Apply the rule for substances in one medium that each pass, but exceed together.

    This holds for PVC and for barrier pipes. In PE, substances do not reinforce each other (§ 4.5.1.1).
    The decision names the substance with the largest share.
    """
    if material == PVC:
        cause, shares = "mixture", [row.softening_share for row in rows]
    elif material == BARRIER:
        cause, shares = "barrier_mixture", [_share_of_certified_range(row) for row in rows]
    else:
        return
    by_medium: dict[str, list[Decision]] = defaultdict(list)
    for row, share in zip(rows, shares, strict=True):
        if share:
            by_medium[row.criteria.medium].append(Decision(cause, share, sample, row, material))
    for parts in by_medium.values():
        together = without_noise(math.fsum(part.weight for part in parts))
        largest = max(parts, key=gravity)
        if largest.weight <= 1 < together:
            yield largest._replace(weight=together)


def _legal_sums(sample: str, material: str, rows: Sequence[Judged]) -> Iterator[Decision]:
    """Apply the rule for substances that each pass, but together exceed a sum of the Drinkwaterbesluit.

    It holds for PE and rings, whose limits follow from a concentration at the tap.
    """
    if material not in (*PERMEABLE_WALLS, *RINGS):
        return
    by_sum: dict[tuple[str, str], list[tuple[float, Judged]]] = defaultdict(list)
    for row in rows:
        if not row.criteria.legal_shares or not row.amount.low or row.tally.from_members:
            continue  # a sum that has members counts through them
        if limit := row.by_material[material].limit.value:
            for name, share_at_limit in row.criteria.legal_shares.items():
                by_sum[name, row.criteria.medium].append((share_at_limit * row.amount.low / limit, row))
    for parts in by_sum.values():
        together = without_noise(math.fsum(share for share, _row in parts))
        if together > 1 and len(parts) > 1:
            parts.sort(key=lambda part: (part[0], part[1].criteria.substance), reverse=True)
            names = tuple(row.criteria.name for _share, row in parts)
            yield Decision("legal_sum", together, sample, parts[0][1], material, together=names)


def _cause(row: Judged, material: str, basis: str) -> str | None:
    """Return the rule that one result meets for a pipe wall or a rubber ring."""
    held = row.by_material[material]
    substance = row.criteria.substance
    if substance == OIL and row.tally.explained:
        return _cause_for_oil_with_fractions(row, held)
    if row.usual:
        # Only total oil in soil is inconclusive at its usual reporting limit: PCD 5 asks for fractions.
        return "oil_not_detected" if held.verdict == "inconclusive" else None
    if held.verdict == "no_limit":
        return _cause_without_limit(row, held)
    if held.joint_amount and not is_oil(substance):
        return _cause_for_member_of_sum(row, held)
    if held.verdict in _NOT_PASSED:
        return _cause_if_not_passed(row, held)
    if _may_exceed_doubted_limit(row, held):
        return "doubted"
    return _cause_if_passed(row, held, basis)


def _cause_for_oil_with_fractions(row: Judged, held: MaterialVerdict) -> str | None:
    """Total oil leaves the decision to its fractions, with a reservation if some were not analysed."""
    if row.tally.missing and row.deciding(held).detected:
        return "members_missing"
    return None


def _cause_without_limit(row: Judged, held: MaterialVerdict) -> str | None:
    """Compare a result that has no printed limit with the estimate that stands in for one, if any does."""
    if row.tally.explained and not held.limit.ceiling:
        return None  # A sum without a limit leaves the decision to its members.
    if _is_pah_sum_with_members(row):
        return None  # So does the PAH sum where only its limit for the peak is missing.
    amount, stand_in = row.amount, row.criteria.stand_ins.get(held.material)
    if stand_in is None and row.tally.from_members and not row.tally.explained and amount.detected:
        return "family_remainder"
    if stand_in is None:
        return "no_limit" if amount.detected else None
    if stand_in.value and amount.value is not None and amount.high > stand_in.value:
        return stand_in.over
    return stand_in.under if amount.detected else None


def _cause_for_member_of_sum(row: Judged, held: MaterialVerdict) -> str | None:
    """A member leaves the decision to its sum, unless its own reporting limit is above the sum's limit."""
    if held.verdict == "inconclusive" and row.amount.high > (held.limit.value or 0):
        return "inconclusive"
    return None


def _cause_if_not_passed(row: Judged, held: MaterialVerdict) -> str | None:
    """A result that is above its limit, or inconclusive, meets the rule of that name.

    There are two exceptions. The limit for the PAH sum assumes that all of it is benzo[a]pyrene, so PAHs
    that were analysed one by one decide for themselves. And a ring whose limit is in doubt gets only a
    reservation if the result passes for PE 40, which PCD 5 uses as the conservative first test for rings.
    """
    if _is_pah_sum_with_members(row):
        if row.tally.missing:
            return "pah_sum"
        return "pah_members" if row.deciding(held).detected else None
    if held.material in RINGS and held.limit.doubt and _surely_passes_pe40(row):
        return "ring_under_pe40"
    return held.verdict


def _may_exceed_doubted_limit(row: Judged, held: MaterialVerdict) -> bool:
    """Whether a result that passes a limit in doubt may exceed the likely value of that limit."""
    limit, amount = held.limit, row.deciding(held)
    if limit.likely is None or amount.high <= limit.likely:
        return False
    # A doubted "no risk" with no estimate has a likely value of 0, which every reporting limit exceeds.
    has_number = bool(limit.value or limit.likely)
    return amount.detected or has_number


def _cause_if_passed(row: Judged, held: MaterialVerdict, basis: str) -> str | None:
    """A detected result that is within its limit passes, in some cases with a reservation or a remark."""
    if not row.deciding(held).detected:
        return None
    if held.verdict == "no_risk":
        return "passes"
    is_ring = held.material in RINGS
    if is_ring and basis == PEAK:
        return "ring_on_mean"
    incomplete_sum = row.tally.missing and not row.tally.analyses
    if incomplete_sum and row.criteria.substance != PAH_SUM:
        return "members_missing"
    if is_ring and row.by_material[PE40].verdict == "above" and not _is_pah_sum_with_members(row):
        return "ring_over_pe40"
    return "passes"


def _cause_above_saturation(row: Judged, material: str) -> str:
    """A result above saturation may be pure product.

    PVC and barrier pipes get only a reservation where saturation is a weak sign of that: for oil, whose
    intervention value is taken for it, and for a barely soluble solid in soil, where it is calculated.
    """
    if material in (PVC, BARRIER):
        if row.criteria.substance == OIL:
            return "oil_high"
        if row.criteria.barely_soluble and row.criteria.medium == SOIL:
            return "barely_soluble"
    return "pure_product"


def _barrier_cause(row: Judged, basis: str) -> str | None:
    """Return the rule that one result meets for PE with an aluminium barrier.

    A barrier pipe is at least as tight as PE 40, so it passes where PE 40 does. Where PE 40 does not, the
    result must be within the share of saturation that barrier pipes are certified for.
    """
    amount, criteria = row.amount, row.criteria
    pe40_cause = _cause(row, PE40, basis)
    pe40_fails = row.by_material[PE40].verdict in _NOT_PASSED
    pe40_unproven = pe40_cause is not None and GRAVITY[pe40_cause] >= GRAVITY["no_limit"]
    if (pe40_fails or pe40_unproven) and not row.tally.explained:
        if not is_oil(criteria.substance) and _share_of_saturation(row) > _CERTIFIED_SATURATION:
            return "barely_soluble" if criteria.barely_soluble else "barrier_range"
        if _may_exceed_certified_range(row):
            return "barrier_untested"
    # Without a known saturation, a reservation for PE 40 is one for the barrier too.
    if not criteria.saturation and pe40_cause == "pfas":
        return "pfas"
    if not criteria.saturation and pe40_cause in ("under_analogue", "under_derived", "breakdown_product"):
        return "barrier_untested"
    return "passes" if amount.detected else None


def _may_exceed_certified_range(row: Judged) -> bool:
    """Whether a result cannot be shown to lie within the range that barrier pipes are certified for."""
    criteria = row.criteria
    if is_oil(criteria.substance):
        # Oil has no one solubility, so only a result without an upper bound is in question.
        return row.amount.high == math.inf
    return not criteria.saturation or row.amount.high >= _CERTIFIED_SATURATION * criteria.saturation


def is_decided_by_its_parts(row: Judged) -> bool:
    """Whether this is total oil or the PAH sum, and the fractions or members account for all of it."""
    return row.criteria.substance in (OIL, PAH_SUM) and row.tally.explained


def _is_pah_sum_with_members(row: Judged) -> bool:
    """Whether this is the PAH sum, and the PAHs that were analysed account for all of it."""
    return row.criteria.substance == PAH_SUM and row.tally.explained


def _surely_passes_pe40(row: Judged) -> bool:
    """Whether a result is within PE 40's limit, and within its likely value if that limit is in doubt."""
    held = row.by_material[PE40]
    return held.verdict == "below" and row.deciding(held).high <= (held.limit.lowest or 0)


def _share_of_limit(row: Judged, material: str) -> float:
    """Divide a result by its limit, or by the estimate for it. Without either, return the result itself."""
    held = row.by_material[material]
    if held.verdict != "no_limit":
        return row.load(held)
    value, stand_in = row.amount.value or 0, row.criteria.stand_ins.get(material)
    return value / stand_in.value if stand_in and stand_in.value else value


def _share_of_saturation(row: Judged) -> float:
    """Divide a result by its saturation; 0 if that is unknown, or if a sum's members count instead."""
    criteria = row.criteria
    members_count_instead = row.tally.explained and criteria.substance != OIL
    if not criteria.saturation or members_count_instead:
        return 0.0
    return row.amount.low / criteria.saturation


def _share_of_certified_range(row: Judged) -> float:
    """Return what a result adds to a mixture at a barrier, as a share of the certified range.

    Nothing is added by a substance that PE 40 passes, by oil, by a barely soluble solid, or by a sum whose
    members count instead.
    """
    criteria = row.criteria
    if row.by_material[PE40].verdict in ("below", "no_risk") or not criteria.saturation:
        return 0.0
    if row.tally.explained or criteria.barely_soluble or is_oil(criteria.substance):
        return 0.0
    return row.amount.low / (_CERTIFIED_SATURATION * criteria.saturation)
