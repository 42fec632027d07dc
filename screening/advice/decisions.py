"""The statuses of a pipe system, their causes, and which of two decisions weighs more."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...calculators.materials import RINGS, TABULATED_MATERIALS
from ..account import FloatingLayer, LeftOut
from ..judging.verdicts import Judged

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
GRAVITY = {cause: rank for rank, cause in enumerate(_STATUS_OF)}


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
        """The status that follows from the cause; one of STATUSES."""
        return _STATUS_OF[self.cause]


def gravity(decision: Decision) -> tuple[int, float, str]:
    """Sort key that ranks a decision from lightest to gravest.

    The substance breaks a tie, so that the file's order does not.
    """
    return GRAVITY[decision.cause], decision.weight, decision.row.criteria.substance if decision.row else ""


Decisions = dict[str, Decision]
"""By material, and for BARRIER."""


def for_every_material(decision: Decision) -> Decisions:
    """The same decision for each material and for BARRIER."""
    return dict.fromkeys((*TABULATED_MATERIALS, BARRIER), decision)


def gravest(several: Sequence[Decisions]) -> Decisions:
    """For each material, the gravest of several decisions. The sample's name breaks a tie."""
    if len(several) == 1:
        return several[0]
    return {
        material: max((each[material] for each in several), key=lambda d: (gravity(d), d.sample or ""))
        for material in several[0]
    }


def exposed(system: Mapping[str, Any]) -> tuple[str, ...]:
    """The materials of a pipe system that can be permeated; both rubbers, as Tabel 6 names none."""
    wall = system["material"] or (BARRIER if system["barrier"] else None)
    return ((wall,) if wall else ()) + (RINGS if system["rubber_ring"] else ())


def system_decision(materials: Sequence[str], decisions: Decisions) -> Decision:
    """The decision for a pipe system: the gravest of those for its exposed materials."""
    return max((decisions[material] for material in materials), key=gravity, default=Decision("impermeable"))
