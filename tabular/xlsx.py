"""Reads XLSX workbooks with openpyxl, with their number formats, fonts and formulas.

The XML is adjusted first for what openpyxl does not handle: strict OOXML, text in several fonts, and formats
that run on far beyond the table.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ..language import gettext as _
from .rich_text import Look, Run, joined
from .sheet import MAX_UNPACKED_BYTES, Budget, Cell, Sheet, TableError
from .workbooks import as_cell, damage_explained

_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/": b"drawingml/2006/",
}
_FORMULA = re.compile(rb"f(?<=[<:]f)[ >/]")
_SAVED_RESULT = re.compile(rb"</(?:\w+:)?f>\s*<(?:\w+:)?v>(?!(?:0(?:\.0)?)?<)")
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcCompleted=["'](?:0|false)""")

# A run of empty cells or rows, and the tag that ends their row or sheet if it comes next.
_EMPTY_RUN = (
    rb"(?:<(?:\w+:)?%(tag)b\b[^<>]*+(?:(?<=/)>|>\s*</(?:\w+:)?%(tag)b>)\s*)++"
    rb"(</(?:\w+:)?%(parent)b>)?"
)
_EMPTY_CELLS = re.compile(_EMPTY_RUN % {b"tag": b"c", b"parent": b"row"})
_EMPTY_ROWS = re.compile(_EMPTY_RUN % {b"tag": b"row", b"parent": b"sheetData"})

_RUN = re.compile(
    rb"<(?:\w+:)?r>(?P<font>(?:[^<]++|<(?!/?(?:\w+:)?[rt][ >/]))*+)<(?:\w+:)?t(?: [^>]*)?(?<!/)>"
)
_LOOKS = {
    Look.STRUCK: re.compile(rb"""strike(?! +val=["'](?:0|false))[ />]"""),
    Look.RAISED: re.compile(b"superscript"),
    Look.LOWERED: re.compile(b"subscript"),
}
# Row by row, openpyxl drops the fonts within a cell. So each run's text gets a prefix: a character that no
# text has, and then the letter of its Look, or _FONT_OF_CELL if the run names no font.
_RUN_START, _FONT_OF_CELL = "\ufdd0", "c"


@damage_explained()
def read_xlsx(content: bytes) -> list[Sheet]:
    """Read every sheet. A formula gives its saved result, or its text if it was never calculated."""
    parts = _xml_parts(content)
    with_formulas = [part for name, part in parts.items() if "worksheets/" in name and _FORMULA.search(part)]
    calculated = _was_calculated(parts, with_formulas)
    archive = _adjusted_archive(parts)
    # openpyxl gives either the results or the formulas, so a workbook with formulas is opened twice.
    results = _worksheets(archive, data_only=True)
    formulas = _worksheets(archive, data_only=False) if with_formulas else [None] * len(results)
    budget, sheets = Budget(), []
    for sheet, formula_sheet in zip(results, formulas, strict=True):
        rows = budget.take(_rows(sheet, formula_sheet, calculated))
        sheets.append(Sheet(sheet.title, rows, hidden=sheet.sheet_state != "visible"))
    return sheets


def _xml_parts(content: bytes) -> dict[str, bytes]:
    """Unpack the workbook's XML files by name, unless that would take too much memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            message = _(
                "the file unpacks to more than the limit of %(limit)s MB; "
                "copy the filled cells to a new workbook"
            )
            raise TableError(message % {"limit": MAX_UNPACKED_BYTES // 10**6})
        return {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}


def _was_calculated(parts: dict[str, bytes], sheets_with_formulas: list[bytes]) -> bool:
    """Tell whether the formulas were calculated. If not, a saved 0 or empty text is only a placeholder."""
    if _TO_BE_CALCULATED.search(parts.get("xl/workbook.xml", b"")):
        return False
    return (
        "xl/calcChain.xml" in parts
        or b"LibreOffice" in parts.get("docProps/app.xml", b"")
        or any(map(_SAVED_RESULT.search, sheets_with_formulas))
    )


def _adjusted_archive(parts: dict[str, bytes]) -> bytes:
    """Pack the parts again, with the usual namespaces for strict ones and the look of each run marked."""
    styles_have_looks = _look_of(parts.get("xl/styles.xml", b"")) is not Look.PLAIN
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            for strict, usual in _TRANSITIONAL.items():
                part = part.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + usual)
            if b"rPr" in part and (styles_have_looks or _look_of(part) is not Look.PLAIN):
                part = _RUN.sub(_marked_run, part)
            if "worksheets/" in name:
                part = _without_empty_margins(part)
            archive.writestr(name, part)
    return file.getvalue()


def _without_empty_margins(sheet: bytes) -> bytes:
    """Drop the cells to the right of the table and the rows below it that have only a border or a format."""
    if b't="array"' not in sheet:  # an empty cell in an array formula's range is a result that is missing
        sheet = _EMPTY_CELLS.sub(lambda run: run[1] or run[0], sheet)
    return _EMPTY_ROWS.sub(lambda run: run[1] or run[0], sheet)


def _look_of(xml: bytes) -> Look:
    return next((look for look, pattern in _LOOKS.items() if pattern.search(xml)), Look.PLAIN)


def _marked_run(run: re.Match[bytes]) -> bytes:
    letter = _look_of(run["font"]).value if run["font"].strip() else _FONT_OF_CELL
    return run[0] + (_RUN_START + letter).encode()


def _worksheets(archive: bytes, data_only: bool) -> list[Any]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(archive), read_only=True, data_only=data_only, keep_links=False)
    sheets: list[Any] = book.worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # programs state them wrongly, and the rows outside would be lost
    return sheets


def _rows(sheet: Any, formula_sheet: Any, calculated: bool) -> Iterator[list[Cell]]:
    """Yield the rows of a worksheet. `formula_sheet` is the same sheet with its formulas, or None."""
    # A file stores a repeated text once. A copy for each cell would let a small file fill the memory.
    read_cell = lru_cache(maxsize=None, typed=True)(as_cell)
    formula_rows = _formula_rows(formula_sheet) if formula_sheet else None
    for row in sheet.iter_rows():
        cells = []
        for cell in row:
            number_format = cell.number_format if cell.data_type in ("n", "s") else None
            cells.append(read_cell(_value(cell), number_format))
        formulas = next(formula_rows) if formula_rows else {}
        for column, formula in formulas.items():
            if _lacks_result(row[column], calculated):
                cells[column] = as_cell(formula)
        yield cells


def _formula_rows(sheet: Any) -> Iterator[dict[int, str]]:
    """Yield the formulas of each row by column. An array formula counts in every cell of its range."""
    from openpyxl.worksheet.cell_range import CellRange

    arrays: dict[int, tuple[int, str]] = {}  # by column: an array formula's last row, and its text
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        formulas = {}
        for column, typed in enumerate(row):
            if hasattr(typed, "ref"):  # an array formula, which only the first cell of its range holds
                left, _, right, bottom = CellRange(typed.ref).bounds
                text = getattr(typed, "text", None) or "=…"
                arrays |= dict.fromkeys(range(left - 1, min(right, len(row))), (bottom, text))
            if column in arrays and number <= arrays[column][0]:
                typed = arrays[column][1]
            if isinstance(typed, str) and typed.startswith("="):
                formulas[column] = typed
        yield formulas


def _lacks_result(cell: Any, calculated: bool) -> bool:
    if calculated:
        return cell.value is None and cell.data_type != "str"
    return cell.value in (None, 0, "0")


def _value(cell: Any) -> Any:
    """Return a cell's value. Text in several fonts keeps its raised, lowered and struck characters apart."""
    value = cell.value
    if type(value) is not str or _RUN_START not in value:
        return value
    shift = {"superscript": Look.RAISED, "subscript": Look.LOWERED}.get(cell.font.vertAlign, Look.PLAIN)
    cell_look = Look.STRUCK if cell.font.strike else shift
    first, *marked = value.split(_RUN_START)
    runs = [Run(first, cell_look)]
    for run in marked:
        letter, text = run[0], run[1:]
        runs.append(Run(text, cell_look if letter == _FONT_OF_CELL else Look(letter)))
    return joined(runs)
