"""What the declarations of the checks of PCD 5 share."""

from collections.abc import Callable, Iterable
from typing import Any

from ....language.phrases import Phrase
from ...datafiles import Record
from ..declaration import DataCheck, Examination, Expectation, check
from .norm import Norm

TABLES, QUOTATIONS, MODEL = "pcd5 tables", "pcd5 quotations", "pcd5 model"


def norms_check(
    suite: str, description: str, expectation: Expectation, after: tuple[str, ...] = (), **options: Any
) -> Callable[[Callable[[Examination], Iterable[Record]]], DataCheck]:
    """Declare a `check` of PCD 5, which comes after those on reading and structure."""
    return check(description, expectation, suite=suite, after=("structure", "reading", *after), **options)


def examined(norm: Norm, message: Phrase | Callable[[Record], Phrase], **columns: Any) -> Record:
    """Make the row that a check yields for a norm: its place, the norm, its message and the given columns."""
    place = {name: norm[name] for name in ("document", "table_id", "substance", "cell_id")}
    return place | {"norm": norm, "message": message} | columns


def worst_first(rows: Iterable[Record]) -> list[Record]:
    """Sort rows by falling `ratio`, because the first row of a cause words its finding."""
    return sorted(rows, key=lambda row: row["ratio"], reverse=True)
