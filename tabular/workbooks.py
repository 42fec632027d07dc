"""What the readers of XLS and XLSX share."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..language import gettext as _
from .number_formats import shown_number, shown_text
from .sheet import Cell, TableError, tidy

_NO_MEMORY = re.compile(r"out of memory|Memory allocation failed|Error -4 ")
"""How expat, libxml2 and zlib say it."""


def raise_if_out_of_memory(error: BaseException | None) -> None:
    """Raise MemoryError if that is what lies behind an error. XML parsers report it as a syntax error."""
    while error:
        if isinstance(error, MemoryError) or _NO_MEMORY.match(str(error)):
            raise MemoryError from None
        error = error.__cause__ or error.__context__


@contextmanager
def damage_explained() -> Iterator[None]:
    """Turn whatever a damaged workbook raises into a TableError."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            yield
    except (TableError, ImportError):
        raise
    except Exception as error:  # on a damaged file the libraries raise nearly anything
        raise_if_out_of_memory(error)
        raise TableError(
            _("the file is damaged, has a password or is not an Excel workbook; save it again as XLSX or CSV")
        ) from None


def as_cell(value: Any, number_format: str | None = None) -> Cell:
    """Return a stored value as a Cell, with any sign or unit that its number format shows."""
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value
    if type(value) is float and value.is_integer() and abs(value) < 1e15:
        value = int(value)  # programs store 5 as 5 or as 5.0
    if type(value) in (int, float):
        return shown_number(value, number_format) if number_format else value
    return tidy(shown_text(str(value), number_format) if number_format else str(value))
