"""Writes tables as a formatted XLSX workbook.

XlsxWriter does this because it can work in memory. openpyxl writes each worksheet to a temporary file, and
nothing of an upload may reach the disk.
"""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, BinaryIO, NamedTuple

from ...language import gettext as _
from ...tabular.csv_file import inert
from ..lab import ScreeningError

_MAX_ROWS, _MAX_CHARACTERS = 1_048_576, 32_000
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_WRAPPED = {"text_wrap": True, "valign": "top"}
_HEADING = _WRAPPED | {"bold": True, "font_color": "#FFFFFF", "bg_color": "#0F5C6B"}


class SheetContent(NamedTuple):
    """The title, columns and rows of a worksheet that is to be written."""

    title: str
    widths: Mapping[str, int]
    """The heading of each column, with its width in characters."""
    rows: Iterable[Sequence[Any]]
    row_count: int
    wrap: bool = False
    """Whether long text wraps within its cell."""
    opens: bool = False
    """Whether the workbook opens on this sheet."""


def wrapped_sheet(title: str, widths: Mapping[str, int], rows: Sequence[Sequence[Any]]) -> SheetContent:
    """Return a worksheet in which long text wraps within its cell."""
    return SheetContent(title, widths, rows, len(rows), wrap=True)


def write_sheets(
    file: BinaryIO, tables: Sequence[SheetContent], colours: Mapping[str, tuple[str, str]], footer: str
) -> None:
    """Write a workbook. `colours` maps a cell's text to its font colour and background, such as "1D6334"."""
    from xlsxwriter import Workbook

    if any(table.row_count >= _MAX_ROWS for table in tables):
        raise ScreeningError(_("There are more rows than a worksheet holds; choose CSV or JSON."))
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True, "nan_inf_to_errors": True})
    heading_style, wrapped_style = book.add_format(_HEADING), book.add_format(_WRAPPED)
    coloured_styles = {
        text: book.add_format({"valign": "top", "font_color": f"#{font}", "bg_color": f"#{background}"})
        for text, (font, background) in colours.items()
    }
    for table in tables:
        sheet = book.add_worksheet(table.title)
        _lay_out(sheet, table)
        if table.opens:
            sheet.activate()
        sheet.set_footer(f"&L{footer}&R&P")
        for column, heading in enumerate(table.widths):
            _write_cell(sheet, 0, column, heading, heading_style)
        usual_style = wrapped_style if table.wrap else None
        for row, values in enumerate(table.rows, 1):
            for column, value in enumerate(values):
                _write_cell(sheet, row, column, value, coloured_styles.get(value, usual_style))
    book.close()
    file.write(content.getvalue())


def _lay_out(sheet: Any, table: SheetContent) -> None:
    """Set the column widths and the filter, keep the headings in view, and print one page wide."""
    for column, width in enumerate(table.widths.values()):
        sheet.set_column(column, column, width)
    sheet.autofilter(0, 0, table.row_count, len(table.widths) - 1)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _write_cell(sheet: Any, row: int, column: int, value: Any, style: Any) -> None:
    if value is None or value == "":
        return
    if isinstance(value, str):
        # Unlike write(), write_string() never makes a formula or a link of a user's text.
        sheet.write_string(row, column, _NOT_XML.sub(" ", inert(value[:_MAX_CHARACTERS])), style)
    else:
        sheet.write_number(row, column, value, style)
