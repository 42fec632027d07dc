"""Which layout a sheet has."""

from collections import Counter
from itertools import chain

from ....db.language import gettext as _
from ....db.tabular import Cell, Sheet
from ..entries import Entry, refusal
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from ..samples import NAMING
from ..values import has_number
from .long import header_columns, read_long
from .wide import read_wide

LAYOUTS = LONG, SAMPLES_DOWN, ANALYTES_DOWN = ("long", "samples-down", "analytes-down")
_HEADER_ROWS = 200


def guess_sheet(
    claims: Claims, layout: str | None, analytes: Analytes, ledger: Ledger
) -> tuple[str, list[Entry]]:
    """The layout of a sheet and its entries; none if it holds no table of results."""
    sheet = claims.sheet
    if layout in (None, LONG) and (header := _long_header(sheet, analytes, layout == LONG)) is not None:
        return LONG, list(read_long(claims, header, analytes, ledger))
    known = set(filter(analytes.is_known, set(chain.from_iterable(sheet.rows))))
    if not known:
        return LONG, []
    layout = layout or _direction(sheet, known)
    if layout == LONG:
        first = next(index for index, row in enumerate(sheet.rows) if not known.isdisjoint(row))
        header = next((index for index in reversed(range(first)) if any(sheet.rows[index])), None)
        if header is None:
            raise refusal(
                sheet.address(first),
                _("the table has no header; add one, such as Sample, Parameter, Result, Unit"),
            )
        return LONG, list(read_long(claims, header, analytes, ledger))
    return layout, list(read_wide(claims, layout == ANALYTES_DOWN, analytes, ledger))


def _long_header(sheet: Sheet, analytes: Analytes, insist: bool) -> int | None:
    """The first row with headers for the analyte and the value, or for one of them and the sample."""
    for index, row in enumerate(sheet.rows[:_HEADER_ROWS]):
        columns = header_columns(row)
        analyte, values = columns["analyte"] or columns["cas"], columns["value"]
        named = [column for role in NAMING for column in columns[role]]
        if (
            analyte
            and values
            and (insist or named or _has_one_sample(sheet, index, [*columns[None], *values]))
        ):
            return index
        if named and (analyte or values) and not any(map(analytes.is_known, row)):
            below = [
                r for r in sheet.rows[index + 1 : index + _HEADER_ROWS] if any(map(analytes.is_known, r))
            ]
            # In a wide table 'Sample' heads the analytes themselves, or a column of numbers.
            if any(
                r[named[0]] != "" and not analytes.is_known(r[named[0]]) and not has_number(r[named[0]])
                for r in below
                if any(map(has_number, r))
            ):
                return index
    return None


def _has_one_sample(sheet: Sheet, header: int, candidates: list[int]) -> bool:
    below = sheet.rows[header + 1 : header + _HEADER_ROWS]
    return sum(any(has_number(row[column]) for row in below) for column in candidates) <= 1


def _direction(sheet: Sheet, known: set[Cell]) -> str:
    places = [(r, c, cell) for r, row in enumerate(sheet.rows) for c, cell in enumerate(row) if cell in known]
    ((_row, across),) = Counter(r for r, _cell in {(r, cell) for r, _c, cell in places}).most_common(1)
    ((column, down),) = Counter(c for _r, c, _cell in places).most_common(1)
    with_numbers = [
        sheet.rows[r][c] for r, c, _cell in places if c == column and any(map(has_number, sheet.rows[r]))
    ]
    if len(with_numbers) < min(across, down) or not with_numbers or across > down:
        return SAMPLES_DOWN
    return ANALYTES_DOWN
