"""The Sheet that every file format is read into, and the limits on a file's size."""

import datetime
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from ..language import current_language, format_number
from ..language import gettext as _

MAX_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
MAX_ROWS = 250_000
MAX_CELLS = 5_000_000

Cell = str | int | float | datetime.datetime
"""The value of a cell. Text is trimmed, and '' if empty; only a workbook gives numbers and dates."""

_TIDY = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ") | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff")
)


class TableError(ValueError):
    """A file that cannot be read as a table; the message says why."""


class NotATableError(TableError):
    """A file that holds no table at all, such as a photo. The caller says what to send instead."""


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, or a whole text file, as a rectangle of cells."""

    name: str
    """Empty for a text file."""
    rows: list[list[Cell]]
    """The rows are equally wide. Empty rows are kept, so rows[0] is always the spreadsheet's row 1."""
    separator: str | None = None
    hidden: bool = False
    lengths: tuple[int, ...] = ()
    """For a text file: how many cells each row has as written, empty ones included."""

    def address(self, row: int | None, column: int | None = None) -> str:
        """Name a row, column or cell for a message, as a spreadsheet does: (1, 1) is 'cell B2'."""
        words = _place_words(current_language())
        if row is None:
            place = words["column"] % {"name": column_letters(column or 0)}
        elif column is None:
            place = words["row"] % {"name": row + 1}
        else:
            place = words["cell"] % {"name": f"{column_letters(column)}{row + 1}"}
        return f"{words['sheet'] % {'name': repr(self.name)}}, {place}" if self.name else place


@cache
def _place_words(_language: str) -> dict[str, str]:
    """Translate once, as every result of a file gets an address."""
    return {
        "cell": _("cell %(name)s"),
        "row": _("row %(name)s"),
        "column": _("column %(name)s"),
        "sheet": _("sheet %(name)s"),
    }


@cache
def column_letters(column: int) -> str:
    """Name a column as a spreadsheet does: 0 is A, and 26 is AA."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def tidy(text: str) -> str:
    """Remove outer spaces, invisible characters, and the quotes that keep text from being a formula.

    >>> tidy(" 1\u00a0700 "), tidy("'=1+1"), tidy('="007"'), tidy("'s-Gravenhage")
    ('1 700', '=1+1', '007', "'s-Gravenhage")
    """
    text = (text if text.isascii() else unicodedata.normalize("NFC", text.translate(_TIDY))).strip()
    if text[:1] not in "'=":
        return text
    if text[:2] in ("'=", "'+", "'-", "'@"):
        return text[1:]
    return text[2:-1] if text.startswith('="') and text.endswith('"') and text.count('"') == 2 else text


class Budget:
    """Counts a file's rows and cells while they are read, and stops as soon as there are too many."""

    def __init__(self) -> None:
        self._rows = self._cells = 0

    def take(self, rows: Iterable[list[Cell]]) -> list[list[Cell]]:
        """Return one sheet's rows as a rectangle, without empty rows below or empty columns to the right."""
        kept: list[list[Cell]] = []
        height = width = read = 0
        rows_left, cells_left = MAX_ROWS - self._rows, MAX_CELLS - self._cells
        for number, row in enumerate(rows, 1):
            read += len(row) or 1
            while row and row[-1] == "":
                row.pop()
            kept.append(row)
            if row:
                height = number
                width = max(width, len(row))
            if height > rows_left:
                message = _(
                    "the file has more than the limit of %(limit)s rows; save only the part that is needed"
                )
                raise TableError(message % {"limit": format_number(MAX_ROWS)})
            if read > cells_left or height * width > cells_left:
                message = _(
                    "the file has more than the limit of %(limit)s cells; save only the part that is needed"
                )
                raise TableError(message % {"limit": format_number(MAX_CELLS)})
        self._rows += height
        self._cells += max(read, height * width)
        return [row if len(row) == width else row + [""] * (width - len(row)) for row in kept[:height]]
