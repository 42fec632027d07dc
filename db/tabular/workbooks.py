"""Excel's two formats. Their libraries are slow to import, so that waits until a workbook comes."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from .sheet import MAX_UNPACKED_BYTES, Budget, Cell, Sheet, TableError, tidy

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_SHOWN_SIGN = re.compile(r'(?:\[[^\]<>=]*\]|[_*].|[\\" ])*([<>≤≥])')


@contextmanager
def _damage_explained() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            yield
    except TableError:
        raise
    except Exception:  # on a damaged file the libraries raise nearly anything
        raise TableError(
            "the file is damaged, has a password or is no Excel workbook; save it again as XLSX or CSV"
        ) from None


def _cell(value: Any, number_format: str | None = None) -> Cell:
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value
    if type(value) not in (int, float):
        return tidy(str(value))
    # A cell that shows 5% holds 0.05; as in a CSV, the reader gets what is shown.
    if number_format and "%" in number_format and "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        return f"{value * 100:.12g}%"
    # A format such as "<"0.00 keeps the sign out of the number. An exponent needs no decimal mark.
    if number_format and value > 0 and (sign := _SHOWN_SIGN.match(number_format)):
        _, digits, exponent = Decimal(f"{value:.15g}").as_tuple()
        return f"{sign[1]}{''.join(map(str, digits))}e{exponent}"
    return value


@_damage_explained()
def read_xlsx(content: bytes) -> list[Sheet]:
    """A formula gives its saved result or, where none was saved, its own text: never an empty cell."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise TableError(f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
        formulas = any(_FORMULA.search(archive.read(n)) for n in archive.namelist() if "worksheets/" in n)
    from openpyxl import load_workbook

    def sheets(results: bool) -> list[Any]:
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
        return book.worksheets

    budget, saved = Budget(), sheets(results=True)
    return [
        Sheet(sheet.title, budget.take(_xlsx_rows(sheet, typed)), hidden=sheet.sheet_state != "visible")
        for sheet, typed in zip(saved, sheets(results=False) if formulas else saved, strict=True)
    ]


def _xlsx_rows(saved: Any, typed: Any) -> Iterator[list[Cell]]:
    for sheet in (saved, typed):
        sheet.reset_dimensions()  # programs state them wrongly, and the rows outside would be lost
    typed_rows = None if typed is saved else typed.iter_rows(values_only=True)
    for row in saved.iter_rows():
        cells = [_cell(c.value, c.number_format if c.data_type == "n" else None) for c in row]
        for column, formula in enumerate(next(typed_rows) if typed_rows else ()):
            if row[column].value is None and row[column].data_type != "str":
                cells[column] = _cell(formula)
        yield cells


@_damage_explained()
def read_xls(content: bytes) -> list[Sheet]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )

    def read(cell: Any) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_DATE:
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
            case xlrd.XL_CELL_ERROR:
                return xlrd.error_text_from_code[cell.value]
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        whole = cell.ctype == xlrd.XL_CELL_NUMBER and cell.value.is_integer()
        return _cell(int(cell.value) if whole else cell.value, style and style.format_str)

    budget = Budget()
    return [
        Sheet(s.name, budget.take([*map(read, row)] for row in s.get_rows()), hidden=bool(s.visibility))
        for s in map(book.sheet_by_index, range(book.nsheets))
    ]
