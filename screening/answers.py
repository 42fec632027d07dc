"""The answers about one pipe, with their sentences made, so that an output only lays them out."""

from collections.abc import Sequence
from typing import NamedTuple

from ..language import N_
from ..language import gettext as _
from .advice.decisions import Decision
from .situation import Sizes

OUTCOMES = NO_ACTION, MORE_DATA, TEST_TAP_WATER, ACT = ("no_action", "more_data", "test_tap_water", "act")
"""What § 6.2 can end in, from best to worst."""
_HEADLINES = {
    NO_ACTION: N_("No action is needed"),
    MORE_DATA: N_("More data are needed"),
    TEST_TAP_WATER: N_("Test the tap water"),
    ACT: N_("Take measures"),
}


def headline(outcome: str) -> str:
    """The words for one of OUTCOMES."""
    return _(_HEADLINES[outcome])


class OwnRow(NamedTuple):
    """One result against one material of the pipe asked about: as printed, and for the pipe's own sizes."""

    sample: str
    substance: str
    name: str
    medium: str
    qualifier: str
    value: float | None
    """What is held against the limits: in standard soil, and with the rest of its sum if that decides."""
    unit: str
    material: str
    printed_limit: float | None
    printed_verdict: str
    own_limit: float | None
    """The printed limit again where `recalculated` is false."""
    own_verdict: str
    recalculated: bool
    cell_id: str | None
    """The cell of the printed limit."""
    doubt: str | None
    """The doubt about the printed limit, which stays on the recalculated one."""
    warnings: tuple[str, ...]
    """The model's reasons to doubt the recalculated limit."""
    joint: bool = False
    """Whether `value` is not the substance's own, but that of its sum or of fractions of oil."""


class OwnPipe(NamedTuple):
    """The advice for the pipe that was asked about."""

    name: str
    """Pipe and joint, such as "PE 40, rubber ring"."""
    pipe: str
    joint: str
    """With `pipe`: its row of Tabel 6, in English, as in Advice."""
    materials: tuple[str, ...]
    """What can be permeated; empty for a pipe without plastic or rubber."""
    sizes: Sizes | None
    """None where no size was given: the printed limits then hold."""
    sizes_text: str
    """The sizes in words; empty without them."""
    status: str
    printed_status: str
    """The status by the printed limits."""
    decision: Decision
    reason: str
    next_step: str
    notes: tuple[str, ...]
    """What was assumed about the pipe, and the model's warnings on the deciding limit."""
    rows: Sequence[OwnRow]


class Step(NamedTuple):
    """A step of § 6.2 that an assessment passed through."""

    number: int
    question: str
    answer: str
    section: str


class SamplingPlan(NamedTuple):
    """How to test the tap water, by PCD 5 Bijlage II."""

    standstill_h: float
    clean_l: float
    """The water between the tap and the contamination."""
    contaminated_l: float
    """The water that stood in the contamination."""
    draw_off_l: float
    """What to let run before the bottle is filled."""
    sample_l: float
    flush_l: float
    """What to let run before the reference sample."""
    substances: tuple[str, ...]
    """The ids of what to analyse."""
    analyse: tuple[str, ...]
    """Their names."""
    instructions: tuple[str, ...]
    """The whole plan, as sentences in the order of the work."""
    notes: tuple[str, ...]
    """The sizes behind the litres, and which of them were assumed."""


class Assessment(NamedTuple):
    """Where the steps of PCD 5 § 6.2 lead for an existing pipe."""

    outcome: str
    """One of OUTCOMES."""
    step: int
    """The step that gave the outcome."""
    reason: str
    headline: str
    """The outcome in words."""
    next_step: str
    path: tuple[Step, ...]
    notes: tuple[str, ...]
    """What to know besides, such as that PVC may have been softened in the past."""
    plan: SamplingPlan | None
    """Set where the outcome is to test the tap water."""


class PeakNote(NamedTuple):
    """A material that passes on the daily mean and not on the peak, with the result that is furthest over."""

    material: str
    sample: str
    substance: str
    medium: str
    value: float
    unit: str
    mean_limit: float | None
    peak_limit: float
    sentence: str
