"""The answers about one pipe. They hold finished sentences, which an output only has to lay out."""

from collections.abc import Sequence
from typing import NamedTuple

from ..language import N_
from ..language import gettext as _
from .advice.decisions import Decision
from .advice.rules import RESERVATION
from .situation import Sizes

OUTCOMES = NO_ACTION, MORE_DATA, TEST_TAP_WATER, ACT = ("no_action", "more_data", "test_tap_water", "act")
"""The possible outcomes of § 6.2 for an existing pipe, from best to worst."""
_HEADLINES = {
    NO_ACTION: N_("No action is needed"),
    MORE_DATA: N_("More data are needed"),
    TEST_TAP_WATER: N_("Test the tap water"),
    ACT: N_("Take measures"),
}


def headline(outcome: str, status: str = "") -> str:
    """The words for one of OUTCOMES. They mention a reservation, if the status is one."""
    if outcome == NO_ACTION and status == RESERVATION:
        return _("No action is needed, with a reservation")
    return _(_HEADLINES[outcome])


class OwnRow(NamedTuple):
    """One result for one material of the pipe asked about, with its printed and its recalculated limit."""

    sample: str
    substance: str
    name: str
    medium: str
    qualifier: str
    value: float | None
    """The value that is compared with the limits: in standard soil, and that of its sum if that decides."""
    unit: str
    material: str
    printed_limit: float | None
    printed_verdict: str
    own_limit: float | None
    """The limit for this pipe's sizes. It equals the printed limit where `recalculated` is false."""
    own_verdict: str
    recalculated: bool
    cell_id: str | None
    """The cell of the printed limit."""
    doubt: str | None
    """Why the printed limit is in doubt, if it is. That holds for the recalculated limit too."""
    warnings: tuple[str, ...]
    """The model's reasons to doubt the recalculated limit."""
    joint: bool = False
    """Whether `value` is a total: of the sum that the substance is in, or of several fractions of oil."""


class OwnPipe(NamedTuple):
    """The advice for the pipe that was asked about."""

    name: str
    """Pipe and joint, such as "PE 40, rubber ring"."""
    pipe: str
    joint: str
    """`pipe` and `joint` name the row of Tabel 6, in English, as in Advice."""
    materials: tuple[str, ...]
    """The materials that can be permeated; empty for a pipe without plastic or rubber."""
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
    """The water to let run before the bottle is filled."""
    sample_l: float
    flush_l: float
    """The water to let run before the second, flushed sample."""
    substances: tuple[str, ...]
    """The ids of the substances to analyse."""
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
    """Further remarks, such as that PVC may have been softened in the past."""
    plan: SamplingPlan | None
    """Set where the tap water is to be tested, or tested again."""
    status: str = ""
    """The status whose mark the headline gets. No action may come with a reservation."""
    rule: str = ""
    """The rule that gave the outcome; docs/screening-rules.md lists them."""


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
