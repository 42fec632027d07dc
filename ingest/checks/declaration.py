"""The one way to declare a check, and the order that follows from the declarations."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from typing import Any, TypeVar

os.environ["GX_ANALYTICS_ENABLED"] = "false"  # read when the library is imported

from great_expectations.expectations.expectation import Expectation

from ..datafiles import Dataset, Record

_T = TypeVar("_T")


@dataclass(frozen=True)
class Examination:
    """The data as one check sees it."""

    data: Dataset
    blamed: frozenset[str] = frozenset()
    """The cells with an error or warning from the checks that this one is declared to come after."""
    shared: dict[object, Any] = field(default_factory=dict)

    def once(self, make: Callable[[Dataset], _T]) -> _T:
        """Return `make(data)`, which is calculated once for all the checks of a run."""
        if make not in self.shared:
            self.shared[make] = make(self.data)
        return self.shared[make]


@dataclass(frozen=True)
class DataCheck:
    """A rule that the data must meet, as `check` declares it."""

    id: str
    rows: Callable[[Examination], Iterable[Record]]
    description: str
    expectation: Expectation
    suite: str
    severity: str = "warning"
    after: tuple[str, ...] = ()
    """The checks or suites that go first: their finding on a value stands, and their cells are `blamed`."""
    itemised: bool = False
    """Give each row of a cause its own sentence as its doubt, in place of the first row's."""
    subject: str | None = None
    """The column that tells apart findings without a cell, when they are acknowledged."""
    independent: bool = False
    """Report a value even if it has another finding."""


def check(
    description: str,
    expectation: Expectation,
    *,
    given: Callable[[Examination], Any] | None = None,
    **options: Any,
) -> Callable[[Callable[[Any], Iterable[Record]]], DataCheck]:
    """Declare a check, named after a function that yields the rows to hold to the expectation.

    The function receives the Examination, or what `given` makes of it. The options are DataCheck's fields.
    A row holds the expectation's columns and a `message`: a Phrase, or a function that makes one of the row.
    It may hold `document`, `table_id`, `substance`, `cell_id`, `likely_value` and `severity` for its finding.
    A value that has no cell gets its doubt through `row`, which is the typed row itself.
    Offending rows with the same `cause` become one finding, which the first of them words.
    """

    def declare(function: Callable[[Any], Iterable[Record]]) -> DataCheck:
        def rows(examination: Examination) -> Iterable[Record]:
            return function(given(examination) if given else examination)

        return DataCheck(function.__name__, rows, description, expectation, **options)

    return declare


def precedence(checks: Sequence[DataCheck]) -> dict[str, set[str]]:
    """Map each check's id to all that go before it, ordered by `after` and then by the alphabet."""
    direct = {
        own.id: {other.id for other in checks if other is not own and {other.id, other.suite} & {*own.after}}
        for own in checks
    }
    earlier: dict[str, set[str]] = {}
    for name in TopologicalSorter(direct).static_order():
        earlier[name] = direct[name].union(*(earlier[other] for other in direct[name]))
    return {name: earlier[name] for name in sorted(earlier, key=lambda name: (len(earlier[name]), name))}
