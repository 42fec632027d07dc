"""Reads a workbook whose sheets hold tables in PCD 5's own layout, by way of the reader for text."""

import re
from decimal import Decimal

from ...db.editions.derived_tables import dutch_number
from ...language import gettext, using_language
from ...tabular import Cell, Sheet
from ..datafiles import BuildError
from ..printed import PrintedTable
from .headings import QUANTITY
from .tables import bundled_norm_tables
from .text import is_document, read_document


def read_laid_out(sheets: list[Sheet], edition: str) -> list[PrintedTable]:
    """Find the norm tables in the visible sheets; there may be none. Raises BuildError, with the cell."""
    found: dict[str, PrintedTable] = {}
    for sheet in sheets:
        for table in () if sheet.hidden else _tables(sheet, edition):
            first = found.setdefault(table.entry["table_id"], table)
            if first is not table:
                here, there = table.rows[0][0].place, first.rows[0][0].place
                message = gettext("%(place)s: the table holds the same limits as that at %(other)s")
                raise BuildError(message % {"place": here, "other": there})
    return [found[table_id] for table_id in bundled_norm_tables() if table_id in found]


def _tables(sheet: Sheet, edition: str) -> list[PrintedTable]:
    rows = [[_text(cell) for cell in row] for row in sheet.rows]
    margin = next((number for number, column in enumerate(zip(*rows, strict=True)) if any(column)), 0)
    rows = [row[margin:] for row in rows]
    text = _tab_separated(rows)
    if not (is_document(text) and any(any(row[1:]) for row in rows)):
        for number, row in enumerate(rows):
            if sum(bool(QUANTITY.search(cell)) for cell in row) > 1:
                message = gettext("%(place)s: it looks like norms, but has no header that names them")
                raise BuildError(message % {"place": sheet.address(number)})
        return []

    def in_sheet(place: re.Match[str]) -> str:
        with using_language("en"):  # the place is stored
            return sheet.address(int(place[1]) - 1, int(place[2]) - 1 + margin if place[2] else None)

    in_text = _place_in_text()
    try:
        tables = read_document(text, edition)
    except BuildError as error:
        message, places = in_text.subn(in_sheet, str(error))
        if not places:
            message = gettext("sheet %(sheet)s: it needs one table for each caption, with PCD 5's header")
            message %= {"sheet": repr(sheet.name)}
        raise BuildError(message) from None
    for table in tables:
        for row in table.rows:
            for cell in row:
                cell.address = in_text.sub(in_sheet, cell.place)
    return tables


def _place_in_text() -> re.Pattern[str]:
    """Match a line and column as the reader for text names them, in the reader's language."""
    line, column = (words.replace("%d", r"(\d+)") for words in (gettext("line %d"), gettext("column %d")))
    return re.compile(f"{line}(?:, {column})?")


def _text(cell: Cell) -> str:
    if isinstance(cell, int | float | Decimal) and not isinstance(cell, bool):
        return dutch_number(Decimal(str(cell)).normalize())
    return " ".join(str(cell).split())


def _tab_separated(rows: list[list[str]]) -> str:
    """Give each row a line. A lone cell at the top, or below an empty row or such a cell, is a paragraph."""
    lines, in_table = [], False
    for row in rows:
        in_table = any(row[1:]) or (in_table and any(row))
        lines.append("\t".join(row) if in_table else "".join(row))
    return "\n".join(lines)
