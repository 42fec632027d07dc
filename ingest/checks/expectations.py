"""Short names for the expectations that many checks use."""

from typing import Any

import great_expectations.expectations as gxe

from .declaration import Expectation


def between(column: str, low: float | None, high: float, **options: Any) -> Expectation:
    """Expect a column's values to lie in a range."""
    return gxe.ExpectColumnValuesToBeBetween(column=column, min_value=low, max_value=high, **options)


def at_most(column: str, limit: str, or_equal: bool = True) -> Expectation:
    """Expect a column's values not to exceed those of another column."""
    return gxe.ExpectColumnPairValuesAToBeGreaterThanB(column_A=limit, column_B=column, or_equal=or_equal)


def equal(column: str, other: str) -> Expectation:
    """Expect two columns to hold the same values."""
    return gxe.ExpectColumnPairValuesToBeEqual(column_A=column, column_B=other)
