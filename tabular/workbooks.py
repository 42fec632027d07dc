"""What Excel's two formats share. Their libraries are slow to import, so that waits for a workbook."""

import datetime
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from .number_formats import shown_number, shown_text
from .sheet import Cell, TableError, tidy


class Worksheet(NamedTuple):
    """A sheet as a library gives it, before its rows are counted against the limits."""

    name: str
    hidden: bool
    rows: Iterable[list[Cell]]


@contextmanager
def damage_explained() -> Iterator[None]:
    """Turn whatever a damaged workbook raises into a TableError."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            yield
    except TableError:
        raise
    except Exception:  # on a damaged file the libraries raise nearly anything
        raise TableError(
            "the file is damaged, has a password or is no Excel workbook; save it again as XLSX or CSV"
        ) from None


def as_cell(value: Any, number_format: str | None = None) -> Cell:
    """A stored value with what its format shows beside it, as a CSV of the sheet would have."""
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value
    if type(value) is float and value.is_integer() and abs(value) < 1e15:
        value = int(value)  # programs store 5 as 5 or as 5.0
    if type(value) in (int, float):
        return shown_number(value, number_format) if number_format else value
    return tidy(shown_text(str(value), number_format) if number_format else str(value))
