"""The statuses of a pipe system, their causes, and which of two decisions weighs more."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...calculators.materials import PERMEABLE_WALLS, RINGS, TABULATED_MATERIALS
from ...db.vocabulary import AIR
from ..account import FloatingLayer, LeftOut
from ..judging.verdicts import Judged
from .rules import NO_LONGER_LAID, RULES
from .rules import STATUSES as STATUSES

BARRIER = "barrier"
"""Stands for PE with an aluminium barrier, which has no limits."""

GRAVITY = {cause: rank for rank, cause in enumerate(RULES)}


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
        return RULES[self.cause].status

    @property
    def section(self) -> str:
        """The section of PCD 5 behind the decision, or that the rule is Permea's, translated."""
        in_air = self.row is not None and self.row.criteria.medium == AIR
        return RULES[self.cause].source(self.material, in_air)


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
    """The materials of a pipe system that decide its status.

    PE is judged by its wall alone (§ 4.5.2). Other pipes with rings take both rubbers, as Tabel 6 names none.
    """
    wall = system["material"] or (BARRIER if system["barrier"] else None)
    return ((wall,) if wall else ()) + (
        RINGS if system["rubber_ring"] and wall not in PERMEABLE_WALLS else ()
    )


def laid_today(system: Mapping[str, Any]) -> bool:
    """Whether water companies still lay a pipe system."""
    return (system["pipe"], system["joint"]) not in NO_LONGER_LAID


def system_decision(materials: Sequence[str], decisions: Decisions) -> Decision:
    """The decision for a pipe system: the gravest of those for its exposed materials."""
    return max((decisions[material] for material in materials), key=gravity, default=Decision("impermeable"))
