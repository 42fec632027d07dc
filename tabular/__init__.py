"""Reads users' table files (CSV or TSV in any usual encoding, XLSX and XLS), and writes files safely."""

import os
from pathlib import Path

from ..language import gettext as _
from .file_kinds import COMPOUND_FILE, ZIP, other_format, refuse_if_no_table
from .numbers import AmbiguousNumberError, decimal_mark, read_number
from .rich_text import RAISED, RAISED_LETTERS, STRUCK
from .sheet import MAX_BYTES, MAX_UNPACKED_BYTES, Cell, NotATableError, Sheet, TableError, column_letters
from .text import decode, read_text
from .workbooks import raise_if_out_of_memory
from .writing import write_whole
from .xls import read_xls
from .xlsx import read_xlsx

__all__ = [
    "MAX_BYTES",
    "MAX_UNPACKED_BYTES",
    "RAISED",
    "RAISED_LETTERS",
    "STRUCK",
    "AmbiguousNumberError",
    "Cell",
    "NotATableError",
    "Sheet",
    "TableError",
    "column_letters",
    "decimal_mark",
    "decode",
    "is_workbook",
    "raise_if_out_of_memory",
    "read_bytes",
    "read_number",
    "read_sheets",
    "write_whole",
]

Source = bytes | str | os.PathLike[str]
_WORKBOOKS = {ZIP: read_xlsx, COMPOUND_FILE: read_xls}


def read_bytes(source: Source) -> bytes:
    """Return the bytes of a file. Raises TableError if it is unreadable, empty or too large."""
    if not isinstance(source, bytes):
        try:
            with Path(source).open("rb") as file:
                source = file.read(MAX_BYTES + 1)
        except OSError as error:
            message = _("the file cannot be read (%(cause)s); check its name and whether you may open it")
            raise TableError(message % {"cause": error.strerror}) from None
    if not source:
        raise NotATableError(_("the file is empty"))
    if len(source) > MAX_BYTES:
        message = _("the file is larger than the limit of %(limit)s MB; save only the part that is needed")
        raise TableError(message % {"limit": MAX_BYTES // 10**6})
    return source


def is_workbook(content: bytes) -> bool:
    """Tell whether the content is a spreadsheet file, such as XLSX or ODS, rather than plain text."""
    return content[:4] in _WORKBOOKS or other_format(content) is not None


def read_sheets(source: Source, *, encoding: str | None = None, separator: str | None = None) -> list[Sheet]:
    """Read the sheets that are not empty. The format follows from the content, not from the file's name.

    >>> sheet, = read_sheets("stof;waarde\\r\\nbenzeen; 0,2 ".encode("utf-16"))
    >>> sheet.rows, sheet.address(1, 1)
    ([['stof', 'waarde'], ['benzeen', '0,2']], 'cell B2')
    """
    content = read_bytes(source)
    refuse_if_no_table(content)
    if name := other_format(content):
        message = _(
            "the file is %(format)s, which Permea cannot read; open it in a spreadsheet and save it as XLSX"
        )
        raise TableError(message % {"format": name})
    if read_workbook := _WORKBOOKS.get(content[:4]):
        sheets = read_workbook(content)
    else:
        sheets = [read_text(decode(content, encoding), separator)]
    if filled := [sheet for sheet in sheets if sheet.rows]:
        return filled
    raise NotATableError(_("the file is empty"))
