"""Which layout a sheet has."""

from collections import Counter
from itertools import chain, takewhile

from ....language import gettext as _
from ....tabular import Cell, Sheet
from ..entries import Entry, refusal
from ..headers import Header, role_of
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from ..samples import NAMING
from ..values import has_number, split_value
from .columns import Headed, header_columns
from .evidence import are_sample_names, are_units, heads_codes, parts_repeats
from .long import read_long
from .wide import read_wide

LAYOUTS = LONG, SAMPLES_DOWN, ANALYTES_DOWN = ("long", "samples-down", "analytes-down")
_HEADER_ROWS = 200
_SAMPLE_ROWS = 15
_SHAPE_ROWS = 2000
_BESIDE_ANALYTES = (Header.OTHER, Header.CODE, Header.KIND, Header.MEDIUM, Header.UNIT)
"""What may part the repeats of an analyte in a wide table, such as the method."""


def guess_sheet(
    claims: Claims, layout: str | None, analytes: Analytes, ledger: Ledger
) -> tuple[str, list[Entry]]:
    """The layout of a sheet and its entries; none if it holds no table of results."""
    sheet, trusted = claims.sheet, layout is not None
    header = _long_header(sheet, analytes, trusted) if layout in (None, LONG) else None
    if header is None:
        known = set(filter(analytes.is_known, set(chain.from_iterable(sheet.rows))))
        if not known:
            return LONG, []
        layout = layout or _direction(sheet, known)
        if layout == LONG or (not trusted and layout == ANALYTES_DOWN and _is_long_in_shape(sheet, known)):
            header = _row_above_results(sheet, known)
        else:
            return layout, list(read_wide(claims, layout == ANALYTES_DOWN, analytes, ledger, trusted=trusted))
    return LONG, list(read_long(claims, header, analytes, ledger, trusted=trusted))


def _long_header(sheet: Sheet, analytes: Analytes, trusted: bool) -> int | None:
    """The first row whose words are those of a long table's header."""
    for index, row in enumerate(sheet.rows[:_HEADER_ROWS]):
        headed = header_columns(row)
        values, named = (
            headed[Header.VALUE],
            [column for header in map(Header, NAMING) for column in headed[header]],
        )
        has_analyte = bool(headed[Header.ANALYTE] or headed[Header.CAS])
        if has_analyte and values and (trusted or named or _has_one_sample(sheet, index, headed)):
            return index
        if named and sum(map(analytes.is_known, row)) <= 1 and not any(map(has_number, row)):
            below = sheet.rows[index + 1 : index + _HEADER_ROWS]
            results = takewhile(lambda line: sum(role_of(cell) is not None for cell in line) < 2, below)
            if any(
                _names_a_sample(row, line, named, has_analyte or bool(values), analytes) for line in results
            ):
                return index
    return None


def _has_one_sample(sheet: Sheet, header: int, headed: Headed) -> bool:
    """Whether one column has the results. A wide table repeats 'Result', or names samples above it."""
    below = sheet.rows[header + 1 : header + _HEADER_ROWS]
    values, unknown = (
        [column for column in headed[kind] if any(has_number(row[column]) for row in below)]
        for kind in (Header.VALUE, None)
    )
    if len(values) + len(unknown) <= 1:
        return True
    above = sheet.rows[max(0, header - _SAMPLE_ROWS) : header]
    named_above = any(sum(row[column] != "" for column in values + unknown) > 1 for row in above)
    return len(values) == 1 and not named_above


def _names_a_sample(
    header: list[Cell], row: list[Cell], named: list[int], has_long_words: bool, analytes: Analytes
) -> bool:
    """Whether a result has a name under 'Sample'. In a wide table that heads the analytes, or numbers."""
    if not any(map(has_number, row)) or any(analytes.is_known(row[column]) for column in named):
        return False
    analyte = next((column for column, cell in enumerate(row) if analytes.is_known(cell)), None)
    if analyte is None or not (has_long_words or header[analyte] != ""):
        return False
    if not has_long_words and (analytes.is_known(header[analyte]) or role_of(header[analyte])):
        return False  # a remark in a wide table that names a substance
    return any(row[c] != "" and (c < analyte or not split_value(row[c])) for c in named)


def _is_long_in_shape(sheet: Sheet, known: set[Cell]) -> bool:
    """Whether, under unknown headers, a column beside the analytes has their samples or their codes."""
    first = next((i for i, row in enumerate(sheet.rows) if _has_result(row, known)), None)
    header = next((row for row in reversed(sheet.rows[:first]) if len(row) - row.count("") > 2), None)
    if first is None or header is None:
        return False
    analyte = next(column for column, cell in enumerate(sheet.rows[first]) if cell in known)
    # A wide table repeats its analytes too, but only after a line with new samples.
    run = takewhile(
        lambda row: len(row) - row.count("") < 2 or (row[analyte] != "" and not role_of(row[analyte])),
        sheet.rows[first : first + _SHAPE_ROWS],
    )
    cells = list(zip(*(row for row in run if _has_result(row, known) and row[analyte] in known), strict=True))
    if not cells:
        return False
    headed, no_samples = header_columns(header), not any(map(_is_like_a_sample, header))
    if no_samples and any(heads_codes(header[c]) and any(map(has_number, cells[c])) for c in headed[None]):
        return True
    for column in (c for kind, found in headed.items() if kind not in _BESIDE_ANALYTES for c in found):
        filled = set(cells[column]) - {""}
        is_text = not any(map(split_value, filled))
        if column != analyte and (is_text or column < analyte) and not are_units(filled):
            if parts_repeats(cells[column], cells[analyte]):
                return True
            one_name = len(filled) == 1 and column in headed[None] and are_sample_names(filled)
            if one_name and no_samples:
                return True
    return False


def _is_like_a_sample(header: Cell) -> bool:
    return are_sample_names([header]) or has_number(header)


def _has_result(row: list[Cell], known: set[Cell]) -> bool:
    return not known.isdisjoint(row) and any(map(split_value, row))


def _row_above_results(sheet: Sheet, known: set[Cell]) -> int:
    """The header of a long table that has none of the usual words."""
    rows = sheet.rows
    first = next((index for index, row in enumerate(rows) if _has_result(row, known)), 0)
    for index in reversed(range(first)):
        if len(rows[index]) - rows[index].count("") > 1 and not any(map(has_number, rows[index])):
            return index
    message = _("the table has no header; add one, such as Sample, Parameter, Result, Unit")
    raise refusal(sheet.address(first), message)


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
