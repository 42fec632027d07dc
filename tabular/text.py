"""Reads CSV and TSV files, and finds their encoding and their separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress

from ..language import gettext as _
from .file_kinds import refuse_if_no_table
from .sheet import Budget, Cell, NotATableError, Sheet, TableError, tidy

# UTF-32 first: its mark begins with that of UTF-16.
_MARKS = {
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_CP1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
# A comma comes last because it is also a decimal mark, and stands in names.
_SEPARATORS = "\t;|,"
_SAMPLE = 100_000


def decode(content: bytes, encoding: str | None = None) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or Windows-1252 text, with \\n for every line end."""
    refuse_if_no_table(content)
    encoding = encoding or next((name for name, marks in _MARKS.items() if content.startswith(marks)), None)
    head = content[:1000]
    for name, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if encoding is None and high_bytes.count(0) > len(head) / 3:
            encoding = name
    try:
        text = content.decode(encoding or "utf-8-sig").removeprefix("\ufeff")
    except LookupError:
        message = _("the encoding %(encoding)r is unknown; choose one such as utf-8 or cp1252, or none")
        raise TableError(message % {"encoding": encoding}) from None
    except ValueError:
        if encoding:
            message = _(
                "the file is damaged, or its encoding is not %(encoding)s; "
                "choose another encoding, or save the file again"
            )
            raise TableError(message % {"encoding": encoding}) from None
        # Byte by byte, so that lines added to a UTF-8 file in a Windows editor are read as well.
        text = content.decode("utf-8-sig", "surrogateescape").translate(_CP1252)
    text = text.rstrip("\0\x1a")
    if re.search(r"[\0-\x08]", text):
        raise NotATableError(_("the file is not text, CSV or an Excel workbook"))
    if "Â" in text or "Ã" in text:
        with suppress(UnicodeError):  # UTF-8 that a spreadsheet opened as Windows-1252 and saved again
            text = text.encode("cp1252").decode("utf-8-sig")
    return re.sub(r"(?<!\r)\r++\n", "\n", text).replace("\r", "\n")


def read_text(text: str, separator: str | None = None) -> Sheet:
    """Read CSV or TSV text as a sheet. If no separator is given, it is found from the text."""
    separator = {"tab": "\t", "\\t": "\t"}.get(separator or "", separator)
    if separator is not None and (len(separator) != 1 or separator in '"\r\n'):
        message = _("the separator must be one character or 'tab', not %(separator)r")
        raise TableError(message % {"separator": separator})
    if declared := re.match(r'"?sep=([^"\n])"?.*\n', text, re.IGNORECASE):
        text, separator = text[declared.end() :], separator or declared[1]
    if not separator:
        sample = text[:_SAMPLE]
        separator = _separator(re.sub(r'"[^"]*"', "", sample)) or _separator(sample) or ","
    # A spreadsheet also saves the rows below a table that have only a format, up to a million of them.
    end = len(text.rstrip(separator + "\n"))
    text = text[:end] + text[end:].partition("\n")[0]
    lengths: list[int] = []
    rows = Budget().take(_rows(text, separator, lengths))
    return Sheet("", rows, separator, lengths=tuple(lengths))


def _separator(sample: str) -> str | None:
    lines = sample.split("\n")
    counts = {mark: sum(mark in line.strip(" \t") for line in lines) for mark in _SEPARATORS}
    return next((mark for mark, count in counts.items() if count > max(counts.values()) / 2), None)


def _rows(text: str, separator: str, lengths: list[int]) -> Iterator[list[Cell]]:
    """Yield the rows with their cells tidied, and append the length of each row to `lengths`."""
    # Strict, or one unclosed quote would swallow the rows below it. That also refuses space after a quote.
    if '" ' in text:
        text = re.sub(f'" +(?={re.escape(separator)}|$)', '"', text, flags=re.MULTILINE)
    width = 3
    try:
        for row in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True):
            if len(row) == 1 and row[0].count(separator) + 1 >= width and "\n" not in row[0]:
                # A spreadsheet that expects another separator puts a line in one cell, and saves it quoted.
                row = next(csv.reader(row, delimiter=separator))
            width = max(width, len(row))
            lengths.append(len(row))
            yield [tidy(cell) for cell in row]
    except csv.Error:
        message = _(
            "row %(row)s has an unclosed quotation mark or a cell that is too long; "
            "choose another separator, or export the file again"
        )
        raise TableError(message % {"row": len(lengths) + 1}) from None
