"""From a sample's verdicts to what decides each pipe system. When in doubt, nothing is plainly suitable."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .account import FloatingLayer, LeftOut
from .judging import PAH_SUM, Judged, load
from .lab import OIL
from .norms import MATERIALS, RINGS
from .oil import is_oil

STATUSES = ("suitable", "suitable_with_reservation", "not_shown_safe", "unsuitable")
"""From best to worst."""
BARRIER = "barrier"
"""Stands for PE with an aluminium barrier, which has no limits."""

_STATUS_OF = {
    "impermeable": "suitable",
    "clean": "suitable",
    "passes": "suitable",
    "members_missing": "suitable_with_reservation",
    "ring_on_mean": "suitable_with_reservation",
    "oil_not_detected": "suitable_with_reservation",
    "pah_sum": "suitable_with_reservation",
    "barrier_untested": "suitable_with_reservation",
    "left_out_reservation": "suitable_with_reservation",
    "not_covered": "not_shown_safe",
    "nothing_screened": "not_shown_safe",
    "unrecognised": "not_shown_safe",
    "left_out": "not_shown_safe",
    "tap_water": "not_shown_safe",
    "no_limit": "not_shown_safe",
    "inconclusive": "not_shown_safe",
    "doubted": "not_shown_safe",
    "barrier_range": "not_shown_safe",
    "pure_product": "not_shown_safe",
    "floating_layer": "not_shown_safe",
    "above": "unsuitable",
}
"""By cause, from the lightest to the gravest."""
CAUSES = tuple(_STATUS_OF)
_GRAVITY = {cause: rank for rank, cause in enumerate(CAUSES)}

# No laboratory reaches the limits for oil. These are the target value, and the reporting limit per fraction
# that PCD 5 prescribes after Tabel 2.
_ORDINARY_OIL_REPORTING_LIMIT = {"groundwater": 50.0, "soil": 5.0}
_BARRIER_ACTIVITY = 0.15
"""The share of saturation that a class II system is certified for (PCD 5 Bijlage I)."""


class Decision(NamedTuple):
    """What weighs most for a pipe system, or for one of its materials."""

    cause: str
    weight: float = 0.0
    """Orders decisions of one cause."""
    sample: str | None = None
    row: Judged | None = None
    material: str | None = None
    analyte: str | None = None
    """Set where an unrecognised analyte or a finding decides."""
    finding: LeftOut | FloatingLayer | None = None

    @property
    def status(self) -> str:
        return _STATUS_OF[self.cause]


def gravity(decision: Decision) -> tuple[int, float, str]:
    """For max(). The substance breaks a tie, so that the file's order does not."""
    return _GRAVITY[decision.cause], decision.weight, decision.row.rule.substance if decision.row else ""


Decisions = dict[str, Decision]
"""By material, and for BARRIER."""


def for_every_material(decision: Decision) -> Decisions:
    """The same decision for each material and for BARRIER."""
    return dict.fromkeys((*MATERIALS, BARRIER), decision)


def gravest(several: Sequence[Decisions]) -> Decisions:
    """For each material, the gravest of several decisions. The sample's name breaks a tie."""
    if len(several) == 1:
        return several[0]
    return {
        material: max((each[material] for each in several), key=lambda d: (gravity(d), d.sample or ""))
        for material in several[0]
    }


def exposed(system: Mapping[str, Any]) -> tuple[str, ...]:
    """What a contaminant can pass through. Tabel 6 names no rubber, so a ring must pass for both."""
    wall = system["material"] or (BARRIER if system["pipe"].startswith("PE ") else None)
    return ((wall,) if wall else ()) + (RINGS if system["rubber_ring"] else ())


def decide(sample: str, rows: Sequence[Judged], unknown: Sequence[str], basis: str) -> dict[str, Decision]:
    """By material, and for BARRIER. `unknown` has the detected analytes that may be organic."""
    screened = any(row.amount.value is not None or not row.amount.failed for row in rows)
    start = Decision("clean" if screened else "nothing_screened", sample=sample)
    worst = for_every_material(start)
    if unknown:
        worst |= dict.fromkeys(MATERIALS, Decision("unrecognised", sample=sample, analyte=min(unknown)))
        barrier = Decision("barrier_untested", sample=sample, analyte=min(unknown))
        worst[BARRIER] = max(start, barrier, key=gravity)
    for row in rows:
        for material, cause, weight in _concerns(row, basis):
            if (_GRAVITY[cause], weight, row.rule.substance) > gravity(worst[material]):
                worst[material] = Decision(cause, weight, sample, row, material)
    return worst


def _concerns(row: Judged, basis: str) -> Iterator[tuple[str, str, float]]:
    rule, amount = row.rule, row.amount
    saturated = amount.low / rule.saturation if rule.saturation else 0.0
    # A sum is saturated only through a member, which has a row of its own.
    if row.tally.explained and rule.substance != OIL:
        saturated = 0.0
    causes = [_cause(row, i, basis) for i in range(len(MATERIALS))]
    for i, cause in enumerate(causes):
        if saturated > 1 and cause != "above":
            yield MATERIALS[i], "pure_product", saturated
        elif cause:
            yield MATERIALS[i], cause, amount.low if cause == "no_limit" else load(row, i)
    if cause := _barrier_cause(row, saturated, causes[0] == "no_limit"):
        yield BARRIER, cause, saturated


def _barrier_cause(row: Judged, saturated: float, no_limit: bool) -> str | None:
    amount = row.amount
    if saturated > 1:
        return "pure_product"
    # A barrier pipe is a PE pipe at the least: it is in question only where PE 40 is.
    if not row.tally.explained and (no_limit or row.verdicts[0] in ("above", "inconclusive")):
        if saturated > _BARRIER_ACTIVITY and not is_oil(row.rule.substance):
            return "barrier_range"
        covered = math.inf if is_oil(row.rule.substance) else _BARRIER_ACTIVITY * (row.rule.saturation or 0)
        if amount.high >= covered:
            return "barrier_untested"
    return "passes" if amount.detected else None


def _cause(row: Judged, i: int, basis: str) -> str | None:
    verdict, limit, amount, tally = row.verdicts[i], row.limits[i], row.deciding[i], row.tally
    substance = row.rule.substance
    if substance == OIL and tally.explained:
        return "members_missing" if tally.missing and amount.detected else None
    if verdict == "no_limit":
        return "no_limit" if row.amount.detected and not (tally.explained and not limit.ceiling) else None
    if amount is not row.amount and not is_oil(substance):
        # The sum speaks for its member, unless the member's own reporting limit is too high.
        too_high = verdict == "inconclusive" and limit.verdict(amount) != verdict
        return "inconclusive" if too_high else None
    if verdict in ("above", "inconclusive"):
        if substance == PAH_SUM and tally.explained:
            return "pah_sum"
        return "oil_not_detected" if _ordinary_non_detect(row, i) else verdict
    if limit.likely is not None and amount.high > limit.likely and (amount.detected or limit.value):
        return "oil_not_detected" if _ordinary_non_detect(row, i) else "doubted"
    if not amount.detected:
        return None
    if verdict == "no_risk":
        return "passes"
    if basis == "peak" and MATERIALS[i] in RINGS:
        return "ring_on_mean"
    return "members_missing" if tally.missing and not tally.analyses and substance != PAH_SUM else "passes"


def _ordinary_non_detect(row: Judged, i: int) -> bool:
    return (
        is_oil(row.rule.substance)
        and not row.deciding[i].detected
        and row.tally.amount.high <= _ORDINARY_OIL_REPORTING_LIMIT[row.rule.medium]
    )
