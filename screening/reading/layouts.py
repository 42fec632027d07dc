"""Which layout a sheet has, and which sheets hold results."""

from collections import Counter
from itertools import chain

from ...db.language import N_
from ...db.language import gettext as _
from ...db.tabular import Cell, Sheet
from ..lab import ScreeningError
from .analytes import Analytes, Kind
from .entries import Entry, Notes, listed, quoted, refusal
from .long import header_columns, read_long
from .samples import NAMING
from .units import is_concentration
from .values import has_number
from .wide import read_wide

LAYOUTS = LONG, SAMPLES_DOWN, ANALYTES_DOWN = ("long", "samples-down", "analytes-down")
_HEADER_ROWS = 200


def read_tables(
    sheets: list[Sheet], name: str | None, layout: str | None, analytes: Analytes, notes: Notes
) -> list[Entry]:
    """The entries of the named sheet, or of all that have more than field measurements."""
    chosen = [sheet for sheet in sheets if name is None or sheet.name.casefold() == name.strip().casefold()]
    if not chosen:
        names = listed(quoted(sheet.name) for sheet in sheets if sheet.name) or "-"
        message = _("there is no sheet %(name)s with anything in it; the file has: %(names)s")
        raise ScreeningError(message % {"name": quoted(name or ""), "names": names})
    read = [(sheet, own := Notes(), _read_sheet(sheet, layout, analytes, own)) for sheet in chosen]
    matter = [_matters(entries, analytes) for _sheet, _own, entries in read]
    kept: list[Entry] = []
    for (sheet, own, entries), matters in zip(read, matter, strict=True):
        if matters or (entries and not any(matter)):
            kept += entries
            notes.extend(own)
            if sheet.hidden:
                notes.add(N_("A hidden sheet was read too: %(which)s."), quoted(sheet.name))
        else:
            notes.add(N_("No results for contaminants were found on sheet %(which)s."), quoted(sheet.name))
    if not kept:
        raise ScreeningError(
            _(
                "no results were found: a table needs the names of substances in one row or one column; "
                "see the options layout, separator and encoding"
            )
        )
    return kept


def _matters(entries: list[Entry], analytes: Analytes) -> bool:
    for entry in entries:
        kind = analytes.named(entry.analyte).kind
        if kind is not Kind.OUT_OF_SCOPE and (kind is not Kind.UNKNOWN or is_concentration(entry.unit)):
            return True
    return False


def _read_sheet(sheet: Sheet, layout: str | None, analytes: Analytes, notes: Notes) -> list[Entry]:
    if layout in (None, LONG) and (header := _long_header(sheet, analytes, layout == LONG)) is not None:
        return list(read_long(sheet, header, analytes, notes))
    known = set(filter(analytes.is_known, set(chain.from_iterable(sheet.rows))))
    if not known:
        return []
    layout = layout or _direction(sheet, known)
    if layout == LONG:
        first = next(index for index, row in enumerate(sheet.rows) if not known.isdisjoint(row))
        header = next((index for index in reversed(range(first)) if any(sheet.rows[index])), None)
        if header is None:
            raise refusal(
                sheet.address(first),
                _("the table has no header; add one, such as Sample, Parameter, Result, Unit"),
            )
        return list(read_long(sheet, header, analytes, notes))
    return list(read_wide(sheet, layout == ANALYTES_DOWN, known, analytes, notes))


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
