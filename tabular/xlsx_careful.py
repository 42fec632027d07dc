"""Reads any XLSX workbook with openpyxl: slowly, but with its formats, fonts and formulas."""

import io
import re
from collections.abc import Iterator
from typing import Any

from .rich_text import Look, Run, joined
from .sheet import Cell
from .workbooks import Worksheet, as_cell
from .xlsx_package import CELLS_FONT, RUN_START, Package, packed

_TEXT_FORMAT = re.compile(rb'formatCode="(?!@")[^"]*@')


def read_carefully(package: Package) -> list[Worksheet]:
    """Every worksheet of the package."""
    from openpyxl import load_workbook

    def sheets(results: bool) -> list[Any]:
        return load_workbook(
            io.BytesIO(content), read_only=True, data_only=results, keep_links=False
        ).worksheets

    content = packed(package.parts).getvalue()
    saved = sheets(results=True)
    formatted = ("n", "s") if _TEXT_FORMAT.search(package.parts.get("xl/styles.xml", b"")) else ("n",)
    return [
        Worksheet(
            sheet.title, sheet.sheet_state != "visible", _rows(sheet, typed, package.calculated, formatted)
        )
        for sheet, typed in zip(saved, sheets(results=False) if package.has_formulas else saved, strict=True)
    ]


def _rows(saved: Any, typed: Any, calculated: bool, formatted: tuple[str, ...]) -> Iterator[list[Cell]]:
    from openpyxl.worksheet.cell_range import CellRange

    for sheet in (saved, typed):
        sheet.reset_dimensions()  # programs state them wrongly, and the rows outside would be lost
    typed_rows = None if typed is saved else typed.iter_rows(values_only=True)
    arrays: dict[int, tuple[int, str]] = {}  # by column: an array formula's last row, and its text
    for number, row in enumerate(saved.iter_rows(), 1):
        cells = [as_cell(_value(c), c.number_format if c.data_type in formatted else None) for c in row]
        for column, formula in enumerate(next(typed_rows) if typed_rows else ()):
            if hasattr(formula, "ref"):  # only the first cell of its range names it
                left, _, right, bottom = CellRange(formula.ref).bounds
                text = getattr(formula, "text", None) or "=…"
                arrays |= dict.fromkeys(range(left - 1, min(right, len(row))), (bottom, text))
            if column in arrays and number <= arrays[column][0]:
                formula = arrays[column][1]
            if (
                isinstance(formula, str)
                and formula.startswith("=")
                and _lacks_result(row[column], calculated)
            ):
                cells[column] = as_cell(formula)
        yield cells


def _lacks_result(cell: Any, calculated: bool) -> bool:
    if calculated:
        return cell.value is None and cell.data_type != "str"
    return cell.value in (None, 0, "0")


def _value(cell: Any) -> Any:
    value = cell.value
    if type(value) is not str or RUN_START not in value:
        return value
    font = cell.font
    shift = {"superscript": Look.RAISED, "subscript": Look.LOWERED}.get(font.vertAlign, Look.PLAIN)
    own = Look.STRUCK if font.strike else shift
    first, *runs = value.split(RUN_START)
    return joined([Run(first, own), *(Run(r[1:], own if r[0] == CELLS_FONT else Look(r[0])) for r in runs)])
