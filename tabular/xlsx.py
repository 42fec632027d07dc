"""XLSX workbooks, transitional and strict."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from .rich_text import Look, Run, joined
from .sheet import MAX_UNPACKED_BYTES, Budget, Cell, Sheet, TableError
from .workbooks import as_cell, damage_explained

_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/": b"drawingml/2006/",
}
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_SAVED_RESULT = re.compile(rb"</(?:\w+:)?f>\s*<(?:\w+:)?v>(?!(?:0(?:\.0)?)?<)")
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcCompleted=["'](?:0|false)""")
_TEXT_FORMAT = re.compile(rb'formatCode="(?!@")[^"]*@')

_RUN = re.compile(
    rb"<(?:\w+:)?r>(?P<font>(?:[^<]++|<(?!/?(?:\w+:)?[rt][ >/]))*+)<(?:\w+:)?t(?: [^>]*)?(?<!/)>"
)
_LOOKS = {
    Look.STRUCK: re.compile(rb"""strike(?! +val=["'](?:0|false))[ />]"""),
    Look.RAISED: re.compile(b"superscript"),
    Look.LOWERED: re.compile(b"subscript"),
}
# The library drops the fonts of a cell's runs, so each run's look travels in its text, after a noncharacter.
_RUN_START, _CELLS_FONT = "\ufdd0", "c"


@damage_explained()
def read_xlsx(content: bytes) -> list[Sheet]:
    """Read every sheet. A formula gives its saved result or, if never calculated, its own text."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise TableError(f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
        parts = {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    styles = parts.get("xl/styles.xml", b"")
    if changed := _prepared(parts, styles):
        content = _packed(parts | changed)
    formulas = [part for name, part in parts.items() if "worksheets/" in name and _FORMULA.search(part)]
    calculated, has_formulas = _was_calculated(parts, formulas), bool(formulas)
    del parts, changed, formulas
    from openpyxl import load_workbook

    def sheets(results: bool) -> list[Any]:
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
        return book.worksheets

    budget, saved = Budget(), sheets(results=True)
    formatted = ("n", "s") if _TEXT_FORMAT.search(styles) else ("n",)
    return [
        Sheet(
            sheet.title,
            budget.take(_rows(sheet, typed, calculated, formatted)),
            hidden=sheet.sheet_state != "visible",
        )
        for sheet, typed in zip(saved, sheets(results=False) if has_formulas else saved, strict=True)
    ]


def _prepared(parts: dict[str, bytes], styles: bytes) -> dict[str, bytes]:
    """The parts that must change for the library to read them rightly; as a rule, none."""
    changed = {}
    for name, original in parts.items():
        part = original
        if _STRICT in part:
            for strict, usual in _TRANSITIONAL.items():
                part = part.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + usual)
        if b"rPr" in part and any(look.search(p) for look in _LOOKS.values() for p in (styles, part)):
            part = _RUN.sub(_with_look, part)
        if part != original:
            changed[name] = part
    return changed


def _with_look(run: re.Match[bytes]) -> bytes:
    look = next((look for look, pattern in _LOOKS.items() if pattern.search(run["font"])), Look.PLAIN)
    return run[0] + (_RUN_START + (look.value if run["font"].strip() else _CELLS_FONT)).encode()


def _packed(parts: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def _was_calculated(parts: dict[str, bytes], sheets_with_formulas: list[bytes]) -> bool:
    """Whether a saved 0 or empty text is a result. Programs that cannot calculate write those instead."""
    return not _TO_BE_CALCULATED.search(parts.get("xl/workbook.xml", b"")) and (
        "xl/calcChain.xml" in parts
        or b"LibreOffice" in parts.get("docProps/app.xml", b"")
        or any(map(_SAVED_RESULT.search, sheets_with_formulas))
    )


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
    if type(value) is not str or _RUN_START not in value:
        return value
    font = cell.font
    shift = {"superscript": Look.RAISED, "subscript": Look.LOWERED}.get(font.vertAlign, Look.PLAIN)
    own = Look.STRUCK if font.strike else shift
    first, *runs = value.split(_RUN_START)
    return joined([Run(first, own), *(Run(r[1:], own if r[0] == _CELLS_FONT else Look(r[0])) for r in runs)])
