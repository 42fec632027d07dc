"""What one step of § 6.2 finds, and the outcome that a decision on the risk limits leads to."""

from typing import NamedTuple

from ..answers import MORE_DATA, NO_ACTION, TEST_TAP_WATER
from .decisions import GRAVITY, Decision
from .rules import NOT_SHOWN_SAFE


class StepAnswer(NamedTuple):
    """The answer to a step's question. Without an outcome, the walk goes on."""

    answer: str
    outcome: str | None = None
    reason: str = ""
    step: int | None = None
    """The step that the outcome belongs to, if that is an earlier one."""
    notes: tuple[str, ...] = ()
    next_step: str = ""
    """What to do, if that is not the usual for the outcome."""


def outcome_of(decision: Decision) -> str:
    """The outcome of step 4. The rules from `mixture` upwards tell of a risk, not of a gap in the data."""
    if GRAVITY[decision.cause] >= GRAVITY["mixture"]:
        return TEST_TAP_WATER
    return MORE_DATA if decision.status == NOT_SHOWN_SAFE else NO_ACTION
