"""The cause that a sample's verdicts give for each material's status."""

import math
from collections.abc import Iterator, Sequence

from ...calculators.materials import PE40, PEAK, RINGS, TABULATED_MATERIALS
from ...db.vocabulary import GROUNDWATER, SOIL
from ..judging.oil import is_oil
from ..judging.verdicts import PAH_SUM, Judged, MaterialVerdict
from ..lab import OIL
from .decisions import BARRIER, GRAVITY, Decision, Decisions, for_every_material, gravity

# No laboratory reaches the limits for oil. These are the target value, and the reporting limit per fraction
# that PCD 5 prescribes after Tabel 2.
_ORDINARY_OIL_REPORTING_LIMIT = {GROUNDWATER: 50.0, SOIL: 5.0}
_BARRIER_ACTIVITY = 0.15
"""The share of saturation that a class II system is certified for (PCD 5 Bijlage I)."""


def decide(sample: str, rows: Sequence[Judged], unknown: Sequence[str], basis: str) -> Decisions:
    """What decides each material in one sample. `unknown` has the unrecognised analytes found in it."""
    screened = any(row.amount.value is not None or not row.amount.failed for row in rows)
    start = Decision("clean" if screened else "nothing_screened", sample=sample)
    worst = for_every_material(start)
    if unknown:
        worst |= dict.fromkeys(
            TABULATED_MATERIALS, Decision("unrecognised", sample=sample, analyte=min(unknown))
        )
        barrier = Decision("barrier_untested", sample=sample, analyte=min(unknown))
        worst[BARRIER] = max(start, barrier, key=gravity)
    for row in rows:
        for material, cause, weight in _concerns(row, basis):
            if (GRAVITY[cause], weight, row.criteria.substance) > gravity(worst[material]):
                worst[material] = Decision(cause, weight, sample=sample, row=row, material=material)
    return worst


def _concerns(row: Judged, basis: str) -> Iterator[tuple[str, str, float]]:
    criteria, amount = row.criteria, row.amount
    saturated = amount.low / criteria.saturation if criteria.saturation else 0.0
    # A sum is saturated only through a member, which has a row of its own.
    if row.tally.explained and criteria.substance != OIL:
        saturated = 0.0
    causes = {material: _cause(row, held, basis) for material, held in row.by_material.items()}
    for material, cause in causes.items():
        if saturated > 1 and cause != "above":
            yield material, "pure_product", saturated
        elif cause:
            yield material, cause, amount.low if cause == "no_limit" else row.load(row.by_material[material])
    if cause := _barrier_cause(row, saturated, causes[PE40] == "no_limit"):
        yield BARRIER, cause, saturated


def _barrier_cause(row: Judged, saturated: float, no_limit: bool) -> str | None:
    amount = row.amount
    if saturated > 1:
        return "pure_product"
    # A barrier pipe is a PE pipe at the least: it is in question only where PE 40 is.
    if not row.tally.explained and (no_limit or row.by_material[PE40].verdict in ("above", "inconclusive")):
        if saturated > _BARRIER_ACTIVITY and not is_oil(row.criteria.substance):
            return "barrier_range"
        covered = (
            math.inf if is_oil(row.criteria.substance) else _BARRIER_ACTIVITY * (row.criteria.saturation or 0)
        )
        if amount.high >= covered:
            return "barrier_untested"
    return "passes" if amount.detected else None


def _cause(row: Judged, held: MaterialVerdict, basis: str) -> str | None:
    verdict, limit, amount, tally = held.verdict, held.limit, held.joint_amount or row.amount, row.tally
    substance = row.criteria.substance
    if substance == OIL and tally.explained:
        return "members_missing" if tally.missing and amount.detected else None
    if verdict == "no_limit":
        return "no_limit" if row.amount.detected and not (tally.explained and not limit.ceiling) else None
    if held.joint_amount and not is_oil(substance):
        # The sum speaks for its member, unless the member's own reporting limit is too high.
        too_high = verdict == "inconclusive" and limit.verdict(amount) != verdict
        return "inconclusive" if too_high else None
    if verdict in ("above", "inconclusive"):
        if substance == PAH_SUM and tally.explained:
            return "pah_sum"
        return "oil_not_detected" if _ordinary_non_detect(row, held) else verdict
    if limit.likely is not None and amount.high > limit.likely and (amount.detected or limit.value):
        return "oil_not_detected" if _ordinary_non_detect(row, held) else "doubted"
    if not amount.detected:
        return None
    if verdict == "no_risk":
        return "passes"
    if basis == PEAK and held.material in RINGS:
        return "ring_on_mean"
    return "members_missing" if tally.missing and not tally.analyses and substance != PAH_SUM else "passes"


def _ordinary_non_detect(row: Judged, held: MaterialVerdict) -> bool:
    return (
        is_oil(row.criteria.substance)
        and not row.deciding(held).detected
        and row.tally.amount.high <= _ORDINARY_OIL_REPORTING_LIMIT[row.criteria.medium]
    )
