"""What the declarations of the science checks share."""

from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from typing import Any

import great_expectations.expectations as gxe

from ....language.phrases import Phrase
from ...datafiles import Record
from ..declaration import DataCheck, Expectation, check
from .evidence import Evidence

_PLACE = ("document", "table_id", "substance", "cell_id")
_Rows = Callable[[Evidence], Iterable[Record]]


def science_check(
    description: str, expectation: Expectation, after: tuple[str, ...] = (), **options: Any
) -> Callable[[_Rows], DataCheck]:
    """Declare a `check` whose function receives in turn each document that is no edition of PCD 5."""

    def declare(function: _Rows) -> DataCheck:
        @wraps(function)
        def rows(examination: Any) -> Iterator[Record]:
            for document in examination.data["documents"]:
                if document["series"] != "pcd5":
                    yield from function(Evidence(examination, document["id"]))

        return check(description, expectation, suite="science", after=("structure", *after), **options)(rows)

    return declare


def examined(row: Record, message: Phrase, **columns: Any) -> Record:
    """Make the row that a check yields for a value: its place, its message and the given columns."""
    return {key: row.get(key) for key in _PLACE} | {"message": message} | columns


def between(column: str, low: float | None, high: float, **options: Any) -> Expectation:
    """Expect a column's values to lie in a range."""
    return gxe.ExpectColumnValuesToBeBetween(column=column, min_value=low, max_value=high, **options)


def at_most(column: str, limit: str, or_equal: bool = True) -> Expectation:
    """Expect a column's values not to exceed those of another column."""
    return gxe.ExpectColumnPairValuesAToBeGreaterThanB(column_A=limit, column_B=column, or_equal=or_equal)


def equal(column: str, other: str) -> Expectation:
    """Expect two columns to hold the same values."""
    return gxe.ExpectColumnPairValuesToBeEqual(column_A=column, column_B=other)
