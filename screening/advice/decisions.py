"""A decision on a pipe material: the rule that gave its status, and which of several is the worst."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ...calculators.materials import PERMEABLE_WALLS, RINGS, TABULATED_MATERIALS
from ...db.vocabulary import AIR
from ..account import FloatingLayer, LeftOut
from ..judging.amounts import Amount
from ..judging.oil import is_oil
from ..judging.verdicts import Judged
from .rules import NO_LONGER_LAID, PASSING, RULES
from .rules import STATUSES as STATUSES

BARRIER = "barrier"
"""Stands for PE with an aluminium barrier, which has no limits."""

GRAVITY = {cause: rank for rank, cause in enumerate(RULES)}
"""The rank of each cause; a higher one is worse."""


class Decision(NamedTuple):
    """The rule that gives a pipe system or a material its status, and the result that meets that rule."""

    cause: str
    """A key of RULES."""
    weight: float = 0.0
    """How far the result goes towards its limit or beyond it. Of two with one cause, the higher decides."""
    sample: str | None = None
    row: Judged | None = None
    material: str | None = None
    analyte: str | None = None
    """Set where an unrecognised analyte or a finding decides."""
    finding: LeftOut | FloatingLayer | None = None
    rounds: tuple[Amount, ...] = ()
    """For a well that is rising: the results of its last rounds, oldest first."""
    together: tuple[str, ...] = ()
    """For a legal sum: the names of the substances that add up, the largest share first."""
    passes_from_m3_day: float | None = None
    """For a main whose flow was not given: the lowest flow at which it passes."""

    @property
    def status(self) -> str:
        """The status that follows from the cause; one of STATUSES."""
        return RULES[self.cause].status

    @property
    def section(self) -> str:
        """The section of PCD 5 behind the decision, or that the rule is Permea's, translated."""
        in_air = self.row is not None and self.row.criteria.medium == AIR
        return RULES[self.cause].source(self.material, in_air)


def gravity(decision: Decision) -> tuple[int, int, float, str]:
    """Sort key that puts the worst decision last: by its rule, what it names, and how high its result is.

    The substance's id breaks a tie, so that the order of the file makes no difference.
    """
    substance = decision.row.criteria.substance if decision.row else ""
    return GRAVITY[decision.cause], _how_telling(decision), decision.weight, substance


def _how_telling(decision: Decision) -> int:
    """Of the results that fail by one rule, a single substance says more than a sum, and a sum than oil."""
    row = decision.row
    if not row or decision.status in PASSING or not row.amount.detected or is_oil(row.criteria.substance):
        return 0
    return 2 if row.criteria.is_compound else 1


Decisions = dict[str, Decision]
"""A decision for each material, and one for BARRIER."""


def for_every_material(decision: Decision) -> Decisions:
    """The same decision for each material and for BARRIER."""
    return dict.fromkeys((*TABULATED_MATERIALS, BARRIER), decision)


def gravest(several: Sequence[Decisions]) -> Decisions:
    """Pick the worst of several decisions for each material. The sample's name breaks a tie."""
    return {
        material: max((each[material] for each in several), key=lambda d: (gravity(d), d.sample or ""))
        for material in several[0]
    }


def exposed(system: Mapping[str, Any]) -> tuple[str, ...]:
    """The materials of a pipe system that decide its status.

    PE is judged by its wall alone (§ 4.5.2). Other pipes with rings take both rubbers, as Tabel 6 names none.
    """
    materials = []
    if system["material"]:
        materials.append(system["material"])
    elif system["barrier"]:
        materials.append(BARRIER)
    if system["rubber_ring"] and system["material"] not in PERMEABLE_WALLS:
        materials += RINGS
    return tuple(materials)


def laid_today(system: Mapping[str, Any]) -> bool:
    """Whether water companies still lay a pipe system."""
    return (system["pipe"], system["joint"]) not in NO_LONGER_LAID


def system_decision(materials: Sequence[str], decisions: Decisions) -> Decision:
    """Pick the worst decision among a pipe system's materials. Without any, it is impermeable."""
    return max((decisions[material] for material in materials), key=gravity, default=Decision("impermeable"))
