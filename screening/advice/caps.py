"""What holds advice back whatever the results: a floating layer, a find at the tap, or something left out."""

from collections import defaultdict
from collections.abc import Iterator

from ...calculators.materials import TABULATED_MATERIALS
from ..account import Concern, Omission
from ..judging.amounts import reported
from ..lab import LabReport
from .decisions import BARRIER, Decision, Decisions, gravest


class Caps:
    """The best that each sample of a report, and its site, can be advised."""

    def __init__(self, report: LabReport) -> None:
        self._by_sample: dict[str | None, list[Decisions]] = defaultdict(list)
        for wall, barrier in _caps(report):
            self._by_sample[wall.sample].append(dict.fromkeys(TABULATED_MATERIALS, wall) | {BARRIER: barrier})
        if everywhere := self._by_sample.get(None):
            self._by_sample[None] = [gravest(everywhere)]

    def of_sample(self, name: str) -> list[Decisions]:
        """The caps that name this sample, and those that name none."""
        return [*self._by_sample.get(name, ()), *self._by_sample.get(None, ())]

    def of_site(self) -> list[Decisions]:
        """Every cap, also of a sample that is not judged."""
        return [cap for caps in self._by_sample.values() for cap in caps]


def _caps(report: LabReport) -> Iterator[tuple[Decision, Decision]]:
    """For each finding and sample: the decision for walls and rings, and that for a barrier."""
    for layer in report.floating_layers:
        decision = Decision(
            "floating_layer", sample=layer.sample or None, analyte=layer.analyte, finding=layer
        )
        yield decision, decision
    # A weighted sum may consist of reporting limits alone; a member that was detected has its own result.
    at_tap = [own.analyte for own in report.tap_analyses if reported(own).detected and not own.weighted]
    at_tap += [
        other.analyte
        for other in report.unrecognised
        if not other.out_of_scope and not report.tap_moments.keys().isdisjoint(other.detected_in)
    ]
    if at_tap:
        yield Decision("found_at_tap", analyte=at_tap[0]), Decision("clean")
    for item in report.account.left_out if report.account else ():
        for sample in () if item.concern is Concern.NONE else item.samples or (None,):
            lighter = Decision("left_out_reservation", sample=sample, analyte=item.what, finding=item)
            cause = "tap_water" if item.omission is Omission.TAP_WATER else "left_out"
            yield lighter._replace(cause=cause) if item.concern is Concern.BLOCKS else lighter, lighter
