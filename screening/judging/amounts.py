"""What a result says of a concentration: bounds to add up, and to hold against a limit."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...calculators.soil_rules import NON_DETECT_SHARE
from ..lab import Analysis

_BEYOND_NOISE = 1 + 1e-9


def without_noise(number: float) -> float:
    """Round to twelve digits, so that a result that equals its limit on paper does not exceed it."""
    return float(f"{number:.12g}")


class Amount(NamedTuple):
    """A concentration as a result gives it: what is shown, and the bounds that follow from it."""

    qualifier: str
    value: float | None
    """The number that is shown."""
    low: float
    """The concentration that is surely present."""
    counted: float
    """What it adds to a sum."""
    high: float
    """What must be within a limit to pass it; infinite where the result sets no upper bound."""

    @property
    def detected(self) -> bool:
        """Whether the laboratory found the substance."""
        return self.low > 0 or self.qualifier == ">"

    @property
    def failed(self) -> bool:
        """Whether the analysis gave no result."""
        return self.value is None and self.qualifier != "<"

    def times(self, factor: float) -> "Amount":
        """The amount multiplied by a factor, such as that to standard soil."""
        if factor == 1 or self.value is None:
            return self
        if not self.low == self.counted == self.high == self.value:
            return _bounds_times(self, factor)
        value = without_noise(self.value * factor)
        return Amount(self.qualifier, value, value, value, value)

    def against(self, limit: float) -> str:
        """The verdict on this amount against a limit: below, above or inconclusive.

        >>> non_detect = Amount("<", 10, low=0, counted=7, high=10)
        >>> non_detect.against(10), non_detect.against(8)
        ('below', 'inconclusive')
        """
        if self.high <= limit:
            return "below"
        if self.low > limit or (self.low == limit and self.qualifier == ">"):
            return "above"
        return "inconclusive"

    def by_bijlage_g(self, norm: float) -> str:
        """The verdict against a target or intervention value, with non-detects at 0.7 times their limit.

        >>> Amount("<", 10, low=0, counted=7, high=10).by_bijlage_g(8)
        'below'
        """
        if self.high == math.inf:
            return self.against(norm)
        if self.counted <= norm:
            return "below"
        return (
            "above" if self.counted > norm * _BEYOND_NOISE or without_noise(self.counted) > norm else "below"
        )


@lru_cache(maxsize=4096)  # a laboratory has few reporting limits
def _bounds_times(amount: Amount, factor: float) -> Amount:
    value, low, counted, high = (n and without_noise(n * factor) for n in amount[1:])
    return Amount(amount.qualifier, value, low or 0.0, counted or 0.0, high or 0.0)


NOTHING = Amount("<", 0.0, 0.0, 0.0, 0.0)
"""What is held against a norm for a non-detect at the usual reporting limit."""


def reported(analysis: Analysis) -> Amount:
    """The amount that one analysis gives."""
    qualifier, value = analysis.qualifier, analysis.value
    if value is None:
        return Amount(qualifier, None, 0.0, 0.0, math.inf)
    if qualifier == "<":
        return _non_detect(value, analysis.weighted)
    return Amount(qualifier, value, value, value, math.inf if qualifier == ">" else value)


@lru_cache(maxsize=4096, typed=True)
def _non_detect(limit: float, weighted: bool) -> Amount:
    return Amount("<", limit, 0.0, limit if weighted else NON_DETECT_SHARE * limit, limit)


def highest(amounts: Sequence[Amount]) -> Amount:
    """One amount for several results: each bound at its highest, so `<10` beside 5 is 5 to 10.

    A result without a number counts only where there is no other.
    """
    if len(amounts) == 1:
        return amounts[0]
    numbers = [amount for amount in amounts if amount.value is not None]
    if not numbers:
        return max(amounts, key=lambda amount: amount.qualifier)
    low = max(amount.low for amount in numbers)
    counted = max(amount.counted for amount in numbers)
    high = max(amount.high for amount in numbers)
    if any(amount.qualifier == ">" for amount in numbers):
        return Amount(">", low, low, counted, high)
    return Amount("=", low, low, counted, high) if low or not high else Amount("<", high, low, counted, high)


def total(amounts: Sequence[Amount]) -> Amount:
    """The sum of one or more amounts, with each non-detect at 0.7 times its reporting limit."""
    _, _, lows, counts, highs = zip(*amounts, strict=True)
    low = without_noise(math.fsum(lows)) if any(lows) else 0.0
    counted = low if counts == lows else without_noise(math.fsum(counts))
    if math.inf not in highs:
        return Amount("=" if low or not counted else "<", counted, low, counted, counted)
    if low or any(amount.detected for amount in amounts):
        return Amount(">", low, low, counted, math.inf)
    return Amount("=" if any(amount.failed for amount in amounts) else "<", None, 0.0, counted, math.inf)
