"""What the declarations of the science checks share."""

from collections.abc import Callable, Iterable, Iterator
from functools import wraps
from typing import Any

from ....db.vocabulary import LAW_SERIES
from ....language.phrases import Phrase
from ...datafiles import Record
from ..declaration import DataCheck, Expectation, check
from .evidence import Evidence
from .excuses import excused

_PLACE = ("document", "table_id", "substance", "cell_id")
_Rows = Callable[[Evidence], Iterable[Record]]


def science_check(
    description: str, expectation: Expectation, after: tuple[str, ...] = (), **options: Any
) -> Callable[[_Rows], DataCheck]:
    """Declare a `check` whose function receives in turn each document that is neither PCD 5 nor law."""

    def declare(function: _Rows) -> DataCheck:
        @wraps(function)
        def rows(examination: Any) -> Iterator[Record]:
            for document in examination.data["documents"]:
                if document["series"] not in ("pcd5", LAW_SERIES):
                    evidence = Evidence(examination, document["id"])
                    yield from excused(evidence, function(evidence))

        return check(description, expectation, suite="science", after=("structure", *after), **options)(rows)

    return declare


def examined(row: Record, message: Phrase, **columns: Any) -> Record:
    """Make the row that a check yields for a value: its place, its message and the given columns."""
    return {key: row.get(key) for key in _PLACE} | {"message": message} | columns
