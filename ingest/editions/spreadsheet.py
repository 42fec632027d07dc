"""An edition as a spreadsheet with a row per value, set out again as the document's tables."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ...db.editions.export import COLUMNS
from ...tabular import Sheet, decimal_mark
from ..datafiles import BuildError
from ..printed import PrintedTable, make_cells
from .names import OpenRegister, own_id
from .rows import NormRow, label
from .tables import NOT_GIVEN, NormKind, edition_table, kinds, patterns

_HEADERS = {name: name for name in COLUMNS} | {
    "tabel": "table",
    "stof": "substance",
    "naam": "name_nl",
    "normtype": "norm_type",
    "materiaal": "material",
    "waarde": "value",
    "eenheid": "unit",
}
_REQUIRED = ("substance", "norm_type", "medium", "material", "basis", "value", "unit")
_SHOWN = 10


def read_spreadsheet(sheets: list[Sheet], edition: str, register: OpenRegister) -> list[PrintedTable]:
    """Set out a spreadsheet's norms as PCD 5's tables. Raises BuildError with the rows that are wrong."""
    values: dict[str, dict[str, dict[NormKind, tuple[str, NormRow]]]] = defaultdict(lambda: defaultdict(dict))
    faults = []
    norms, places = list(_norm_rows(sheets)), {}
    for norm in norms:
        # An export gives an edition's own substance an id that follows from its name.
        if str(norm["substance"]).startswith("new-") and norm["substance"] == own_id(str(norm["name_nl"])):
            register.add_own(str(norm["name_nl"]))
    for norm in norms:
        try:
            substance, kind = norm.substance(register), norm.kind()
            text = norm.printed(kind, register, register.names)
            places.setdefault(substance, norm.address("substance"))
            first, earlier = values[norm.table(kind)][substance].setdefault(kind, (text, norm))
            if first != text:
                cause = f"{earlier.address()} gives another value for the same norm in the same table"
                raise norm.fault("value", cause)
        except BuildError as fault:
            faults.append(str(fault))
    if faults:
        more = [f"and {len(faults) - _SHOWN} more"] if len(faults) > _SHOWN else []
        raise BuildError("\n".join(faults[:_SHOWN] + more))
    tables = []
    for table_id, pattern in patterns().items():
        header = [[re.sub(" ?<sup>.*", "", cell.text) for cell in row] for row in pattern.rows[:2]]
        body = [
            [
                register.names[substance],
                *(own[kind][0] if kind in own else NOT_GIVEN for kind in kinds(table_id)),
            ]
            for substance, own in values[table_id].items()
        ]
        if body:
            rows = make_cells(edition, table_id, header + body)
            for row, (substance, own) in zip(rows[len(header) :], values[table_id].items(), strict=True):
                row[0].address = places[substance]
                for cell, kind in zip(row[1:], kinds(table_id), strict=True):
                    cell.address = own[kind][1].address("value") if kind in own else None
            tables.append(edition_table(table_id, "Spreadsheet", rows))
    return tables


def _norm_rows(sheets: list[Sheet]) -> Iterator[NormRow]:
    headed = [
        (sheet, top) for sheet in sheets if not sheet.hidden and (top := _header_row(sheet)) is not None
    ]
    if not headed:
        raise BuildError(
            f"it has neither the header of an exported edition ({', '.join(_REQUIRED)}) nor the "
            "tab-separated norm tables of the document's text"
        )
    for sheet, top in headed:
        columns = _columns(sheet, top)
        numbers = [columns[name] for name in ("value", "activity_threshold") if name in columns]
        mark = decimal_mark(row[column] for row in sheet.rows[top:] for column in numbers)
        if (mark, sheet.separator) == (".", ";"):
            mark = None  # our points, left as text by a Dutch spreadsheet whose user may type 1.700
        for number, row in enumerate(sheet.rows[top + 1 :], start=top + 1):
            filled = {name for name, column in columns.items() if row[column] != ""}
            # Headings and notes between the rows fill one cell.
            if row != sheet.rows[top] and (len(filled) > 1 or "value" in filled):
                yield NormRow(sheet, top, number, columns, mark)


def _header_row(sheet: Sheet) -> int | None:
    named = ({_HEADERS.get(label(cell)) for cell in row} - {None} for row in sheet.rows)
    return next((number for number, names in enumerate(named) if len(names) > 3), None)


def _columns(sheet: Sheet, top: int) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, cell in enumerate(sheet.rows[top]):
        if (name := _HEADERS.get(label(cell))) and columns.setdefault(name, column) != column:
            raise BuildError(f"{sheet.address(top, column)}: a second column {name!r}")
    if missing := [name for name in _REQUIRED if name not in columns]:
        raise BuildError(f"{sheet.address(top)}: the header lacks {', '.join(missing)}")
    return columns
