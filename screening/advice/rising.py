"""Finds the wells in which a substance is rising towards a limit."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import TypeVar

from ...db.vocabulary import SOIL
from ..judging.amounts import Amount
from ..judging.oil import is_oil
from ..judging.samples import JudgedSample
from ..judging.verdicts import Judged
from ..lab import Whereabouts
from .causes import is_decided_by_its_parts
from .decisions import Decision

_ROUNDS = 3
_SHARE_OF_LIMIT = 0.5

_Round = tuple[str, Judged]
"""A sample's name, with its result for one substance."""


_FILTER_IN_NAME = re.compile(r"-(\d{1,2})-\d{1,2}\)?$")
Sample = TypeVar("Sample", bound=JudgedSample)


def series(samples: Iterable[Sample], whereabouts: Mapping[str, Whereabouts]) -> list[list[Sample]]:
    """Group the dated samples by well and depth, oldest first."""
    groups: dict[tuple[object, ...], list[tuple[datetime.date, Sample]]] = defaultdict(list)
    for sample in samples:
        taken = whereabouts.get(sample.name)
        if taken and taken.date:
            key = (taken.place, taken.top_m, taken.bottom_m, *_FILTER_IN_NAME.findall(sample.name))
            groups[key].append((taken.date, sample))
    return [[sample for _date, sample in sorted(group, key=lambda x: x[0])] for group in groups.values()]


def rising(samples: Sequence[JudgedSample], whereabouts: Mapping[str, Whereabouts]) -> Iterator[Decision]:
    """Yield a decision for each material whose limit a well has risen to more than half of."""
    for of_well in series(samples, whereabouts):
        if len(of_well) >= _ROUNDS:
            for rounds in _last_rounds(of_well, whereabouts):
                yield from _rising_substance(rounds)


def _last_rounds(
    of_well: Sequence[JudgedSample], whereabouts: Mapping[str, Whereabouts]
) -> Iterator[list[_Round]]:
    """Yield the last three rounds with a result for each substance. Of one day, the highest counts."""
    by_substance: dict[tuple[str, str], dict[datetime.date | None, _Round]] = defaultdict(dict)
    for sample in of_well:
        day = whereabouts[sample.name].date
        for row in sample.rows:
            if row.criteria.medium != SOIL and not row.amount.failed:
                by_day = by_substance[row.criteria.substance, row.criteria.medium]
                if day not in by_day or row.amount.low > by_day[day][1].amount.low:
                    by_day[day] = sample.name, row
    for by_day in by_substance.values():
        if len(by_day) >= _ROUNDS:
            yield list(by_day.values())[-_ROUNDS:]


def _rising_substance(rounds: Sequence[_Round]) -> Iterator[Decision]:
    """Each round must surely be above the one before, so a higher reporting limit is no rise."""
    sample, last = rounds[-1]
    if not last.amount.detected or is_decided_by_its_parts(last):
        return
    for material, held in last.by_material.items():
        decided_by_its_sum = held.joint_amount and not is_oil(last.criteria.substance)
        if decided_by_its_sum or last.load(held) <= _SHARE_OF_LIMIT:
            continue
        amounts = tuple(row.deciding(row.by_material[material]) for _sample, row in rounds)
        if all(_is_higher(later, earlier) for earlier, later in pairwise(amounts)):
            yield Decision("rising", last.load(held), sample, last, material, rounds=amounts)


def _is_higher(later: Amount, earlier: Amount) -> bool:
    """A sum counts its non-detects too, so two results that were detected compare by what was found."""
    return later.low > (earlier.low if earlier.detected else earlier.value or 0)
