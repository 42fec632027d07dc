"""Writes large formatted workbooks quickly.

openpyxl makes the workbook with its headings and formats, and the rows are streamed into that file: it and
XlsxWriter take over ten times as long to write them. Text is stored as text, so nothing can become a formula.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import islice
from typing import Any, BinaryIO, NamedTuple

from ...language import gettext as _
from ...tabular.formulas import inert
from ..lab import ScreeningError

_MAX_ROWS, _MAX_CHARACTERS = 1_048_576, 32_000
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_BATCH = 2000


class SheetContent(NamedTuple):
    """The title, columns and rows of a worksheet that is to be written."""

    title: str
    widths: Mapping[str, int]
    """By heading."""
    rows: Iterable[Sequence[Any]]
    row_count: int
    wrap: bool = False


def small_sheet(title: str, widths: Mapping[str, int], rows: Sequence[Sequence[Any]]) -> SheetContent:
    """A worksheet whose rows are few enough to hold in memory, and whose text wraps."""
    return SheetContent(title, widths, rows, len(rows), wrap=True)


def write_sheets(
    file: BinaryIO, tables: Sequence[SheetContent], colours: Mapping[str, tuple[str, str]]
) -> None:
    """Write a workbook. `colours` gives the ink and the fill of the cells that hold a given text."""
    if any(table.row_count >= _MAX_ROWS for table in tables):
        raise ScreeningError(_("There are more rows than a worksheet holds; choose CSV or JSON."))
    frame, styles = _frame(tables, colours)
    filled = {f"xl/worksheets/sheet{i}.xml": table for i, table in enumerate(tables, 1)}
    with (
        zipfile.ZipFile(frame) as empty,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as full,
    ):
        for name in empty.namelist():
            with full.open(name, "w") as part:
                start, end_tag, end = empty.read(name).partition(b"</sheetData>")
                part.write(start)
                if table := filled.get(name):
                    part.writelines(_rows(table, styles))
                part.write(end_tag + end)


def _frame(
    tables: Sequence[SheetContent], colours: Mapping[str, tuple[str, str]]
) -> tuple[io.BytesIO, dict[Any, int]]:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    wrapped = Alignment(wrap_text=True, vertical="top")
    for table in tables:
        sheet = workbook.create_sheet(table.title)
        for column, (heading, width) in enumerate(table.widths.items(), 1):
            cell = sheet.cell(1, column, heading)
            cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="0F5C6B")
            cell.alignment = wrapped
            sheet.column_dimensions[get_column_letter(column)].width = width
        extent = f"A1:{get_column_letter(len(table.widths))}{table.row_count + 1}"
        sheet.freeze_panes, sheet.print_title_rows, sheet.auto_filter.ref = "B2", "1:1", extent
        # Readers that stream trust the stated extent.
        sheet.calculate_dimension = lambda extent=extent: extent
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.page_setup.fitToPage = True
    styles = {}
    for text, (ink, fill) in {None: ("", ""), **colours}.items():
        cell = Cell(workbook.worksheets[0], 1, 1)
        cell.alignment = wrapped if text is None else Alignment(vertical="top")
        if text:
            cell.font, cell.fill = Font(color=ink), PatternFill("solid", fgColor=fill)
        styles[text] = cell.style_id
    frame = io.BytesIO()
    workbook.save(frame)
    return frame, styles


def _rows(table: SheetContent, styles: Mapping[Any, int]) -> Iterable[bytes]:
    plain = styles[None] if table.wrap else 0

    @lru_cache(maxsize=65536)
    def cell(value: Any) -> str:
        if value is None or value == "":
            return "<c/>"
        if not isinstance(value, str):
            return f'<c s="{plain}"><v>{value}</v></c>'
        text = escape(_NOT_XML.sub(" ", inert(value[:_MAX_CHARACTERS])), quote=False)
        return f'<c s="{styles.get(value, plain)}" t="inlineStr"><is><t>{text}</t></is></c>'

    rows = (f'<row r="{i}">{"".join(map(cell, row))}</row>' for i, row in enumerate(table.rows, 2))
    while batch := "".join(islice(rows, _BATCH)):
        yield batch.encode()
