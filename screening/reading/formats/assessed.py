"""Assessed tables (toetsingstabellen): each measured value has a twin in standard soil, and a verdict."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ....language import N_
from ....language import gettext as _
from ....tabular import Cell, Sheet
from ...account import Role
from ..entries import Entry, as_text, quoted, refusal
from ..headers import Header, role_of
from ..ledger import Claims, Ledger
from ..names.analytes import Analyte, Analytes, Kind
from ..samples import DESCRIBING, NAMING, describe
from ..units import Per, read_unit, split_unit
from ..values import has_number
from .columns import HEAD_ROWS, claim_labelled, key_of
from .declaration import TableFormat
from .legends import Legends
from .samples_across import Block, SampleColumn, is_matrix_label, is_norm, is_norm_header, matrix_in

_MEASURED = re.compile(
    "meetw(?:aarde)?|gemeten(?:waarde|gehalte)?|gw|sr|ar|or|(?:analyse)?res(?:ultaat)?|gehalte|measured"
)
_STANDARDISED = re.compile(
    "gssd|(?:resultaat)?gstandaard|gestand(?:aardiseerde?)?(?:res(?:ultaat)?|(?:meet)?waarde|gehalte)?"
    "|standaardbodem|standardi[sz]ed(?:value)?"
)
# These mean other things elsewhere, so they count only as a pair.
_SHORT_PAIRS = frozenset({*((m, s) for m in ("sr", "ar") for s in ("bt", "at", "st")), ("or", "br")})
_DERIVED = re.compile("[abs][tci]|br|t?index|(?:toets)?oordeel|toets(?:ing)?|klasse|conclusie")
_SUFFIX = re.compile(r"(.+?)[ (\[]+(?:(?P<twin>gssd|gestandaardiseerd)|meetw(?:aarde)?|gemeten)[)\]]?", re.I)
_SOIL_TYPE = re.compile("humus|lutum|organischestof")
_CODES = re.compile("bodemtype(?:bt)?|versie|datum.*|toetsdatum|monstermelding.*")


class _Group(NamedTuple):
    """The columns of one sample."""

    measured: int
    name: str
    """Where the header gives it in place of a word for the measured value."""
    derived: list[int]
    unit: int | None


def _is_twin(cell: Cell) -> bool:
    suffixed = _SUFFIX.fullmatch(as_text(cell)[:80])
    return bool(_STANDARDISED.fullmatch(key_of(cell)) or (suffixed and suffixed["twin"]))


def _twins(sheet: Sheet, row: int) -> list[int]:
    """The columns of standardised values, if the row is the header of an assessed table."""
    cells = sheet.rows[row]
    twins = [
        column
        for column, (before, cell) in enumerate(pairwise(cells), 1)
        if _is_twin(cell) or (key_of(before), key_of(cell)) in _SHORT_PAIRS
    ]
    # A header with a column of samples is that of another layout, and a legend explains its first word.
    if not twins or any(role_of(c) in NAMING for c in cells) or _is_term(cells[twins[0] - 1]):
        return []
    below = sheet.rows[row + 1 : row + HEAD_ROWS]
    return twins if any(has_number(r[c]) or has_number(r[c - 1]) for r in below for c in twins) else []


def _is_term(cell: Cell) -> bool:
    return _is_twin(cell) or key_of(cell) in ("bt", "at", "br")


def _matches(sheet: Sheet) -> bool:
    return any(_twins(sheet, row) for row in range(min(len(sheet.rows), HEAD_ROWS)))


def _groups(header: Sequence[Cell], twins: list[int]) -> list[_Group]:
    names: dict[int, str] = {}
    for column, cell in enumerate(header):
        if column == 0 or cell == "" or _is_twin(cell):
            continue
        if _MEASURED.fullmatch(key_of(cell)):
            names[column] = ""
        elif suffixed := _SUFFIX.fullmatch(as_text(cell)[:80]):
            names[column] = suffixed[1]
        elif column + 1 in twins and not (
            role_of(cell) or is_norm(cell) or _DERIVED.fullmatch(key_of(cell)) or column - 1 in names
        ):
            names[column] = as_text(cell)
    units = [column for column, cell in enumerate(header) if role_of(cell) == Header.UNIT]
    groups = []
    for start, end in pairwise([*names, len(header)]):
        # A second column with the same header is of a sample whose measured values are missing.
        derived = {
            "twin" if _is_twin(header[c]) else key_of(header[c]): c
            for c in reversed(range(start + 1, end))
            if _is_twin(header[c]) or _DERIVED.fullmatch(key_of(header[c]))
        }
        if start + 1 in units or not units or units[0] > min(names):
            unit = next((column for column in units if start < column < end), None)
        else:
            unit = start - 1 if start - 1 in units else None
        groups.append(_Group(start, names[start], sorted(derived.values()), unit))
    return groups


class _Table:
    """One header with the rows that describe its samples."""

    def __init__(self, claims: Claims, analytes: Analytes, row: int, previous: int | None) -> None:
        self._claims, self._analytes, self.row = claims, analytes, row
        rows, twins = claims.sheet.rows, _twins(claims.sheet, row)
        above = rows[row - 1] if row else rows[row]
        # A header of two rows has the analyte, the unit and the norms in the upper one.
        two_rows = row > 0 and any(role_of(cell) in (Header.ANALYTE, Header.UNIT) for cell in above)
        self.header = [b if a == "" and two_rows else a for a, b in zip(rows[row], above, strict=True)]
        self.groups = _groups(self.header, twins)
        if not self.groups or twins[0] < self.groups[0].measured:
            message = _(
                "%(header)s holds values that are converted to standard soil, without the measured values "
                "before it; send a table with the measured values and the organic matter"
            )
            place = claims.sheet.address(row, twins[0])
            raise refusal(place, message % {"header": quoted(rows[row][twins[0]])})
        self.columns = [group.measured for group in self.groups]
        self.start = 0 if previous is None else self._heading_start(previous)

    def _label(self, row: int) -> Cell:
        return next((cell for cell in self._claims.sheet.rows[row][: self.columns[0]] if cell != ""), "")

    def _role(self, row: int) -> Header | None:
        """What a row over the header tells of the samples. Their names need no label."""
        label, cells = self._label(row), [self._claims.sheet.rows[row][c] for c in self.columns]
        if label == "" or role_of(label) in (Header.ANALYTE, Header.UNIT):
            named = "" not in cells and (row == self.row - 1 or not any(map(has_number, cells)))
            return Header.SAMPLE if named else None
        return Header.SAMPLE if key_of(label) == "monsterreferentie" else role_of(label)

    def _is_soil_type(self, row: int) -> bool:
        return self._analyte(row).kind is Kind.ORGANIC_MATTER or bool(
            _SOIL_TYPE.fullmatch(key_of(self._label(row)))
        )

    def _heading_start(self, previous: int) -> int:
        """At the samples' names: organic matter above them is of the table before."""
        start = self.row
        for row in range(self.row - 1, previous, -1):
            if self._analytes.is_known(self._label(row)) and not self._is_soil_type(row):
                break
            if self._role(row) in NAMING:
                start = row
        return start

    def _cell_of(self, row: int, group: _Group) -> int:
        """The column in which a row of the heading has something for a sample."""
        cells = self._claims.sheet.rows[row]
        columns = list(range(group.measured, max([group.measured, *group.derived]) + 1))
        if len(self.groups) == 1:
            label = cells.index(self._label(row))
            columns += [c for c in range(label + 1, group.measured) if not read_unit(as_text(cells[c]))]
        return next((column for column in columns if cells[column] != ""), group.measured)

    def samples(self, legends: Legends, before: list[SampleColumn]) -> list[SampleColumn]:
        """Whose each column is. A header that is only repeated goes on with the samples `before`."""
        sheet = self._claims.sheet
        heading = range(self.start, self.row)
        if not heading and [s.column for s in before] == self.columns and not self.groups[0].name:
            return before
        samples = []
        for group in self.groups:
            cells = {row: sheet.rows[row][self._cell_of(row, group)] for row in heading}
            pairs = [
                (role, cells[row]) for row in heading if (role := self._role(row)) and role in DESCRIBING
            ]
            origin = sheet.address(self.row, group.measured)
            key = describe([(Header.SAMPLE, group.name), *pairs], origin)
            if group.name.isdecimal() and len(self.groups) == 1:  # the heading has the name itself
                key = describe([*pairs, (Header.NUMBER, group.name)], origin)
            matrix = next((matrix_in(cells[row]) for row in heading if is_matrix_label(self._label(row))), "")
            sample = legends.sample(group.name or key.name, self.row, group.measured) or SampleColumn(
                group.measured, key._replace(name=key.name or origin)
            )
            samples.append(sample._replace(matrix=sample.matrix or matrix, unit_column=group.unit))
        return samples

    def heading_entries(self, samples: list[SampleColumn]) -> Iterator[Entry]:
        """Organic matter and clay from over the header."""
        claims = self._claims
        claims.claim(Role.TEXT, self.row)
        for row in range(self.start, self.row):
            cells, label = claims.sheet.rows[row], as_text(self._label(row))
            if self._is_soil_type(row):
                name, unit = split_unit(label)
                unit = unit or next(filter(read_unit, map(as_text, cells[: self.columns[0]])), "")
                for group, sample in zip(self.groups, samples, strict=True):
                    if cells[column := self._cell_of(row, group)] != "":
                        claims.claim(Role.RESULT, row, column)
                        place = claims.sheet.address(row, column)
                        yield Entry(sample.sample, name, cells[column], unit, place, sample.matrix)
            elif self._role(row) in NAMING or _CODES.fullmatch(key_of(label)):
                claims.claim(Role.CODE, row)

    def lone_twins(self, block: Block, samples: list[SampleColumn]) -> Iterator[Entry]:
        """Sums in water that have only a twin. Water is not converted, but its non-detects are weighted."""
        sheet = self._claims.sheet
        for group, sample in zip(self.groups, samples, strict=True):
            twin = next((column for column in group.derived if _is_twin(self.header[column])), None)
            # With a unit of its own, the twin may be on another scale.
            if twin is None or group.unit is not None:
                continue
            for row in block.rows:
                cells, (name, text) = sheet.rows[row], block.name_and_unit(row)
                unit = read_unit(text)
                is_lone = name and cells[group.measured] == "" and has_number(cells[twin])
                if is_lone and unit and unit.per is Per.LITRE and self._analytes.named(name).is_sum:
                    for column in group.derived:
                        self._claims.claim(Role.RESULT if column == twin else Role.STANDARDISED, row, column)
                    place = sheet.address(row, twin)
                    yield Entry(sample.sample, name, cells[twin], text, place, sample.matrix, weighted=True)

    def claim_twins(self, rows: range) -> None:
        """Beside a measured number, or of a sum of such numbers: any other twin is all that the file has."""
        claims = self._claims
        for group in self.groups:
            measured = [
                row
                for row in rows
                if claims.role(row, group.measured) is Role.RESULT
                and has_number(claims.sheet.rows[row][group.measured])
            ]
            members = {self._analyte(row).substance for row in measured}
            sums = [row for row in rows if self._is_sum_of(self._analyte(row).substance, members)]
            for column in group.derived:
                unclaimed = [row for row in sums if claims.role(row, column) is None]
                claims.claim_cells(Role.STANDARDISED, [*measured, *unclaimed], column)

    def _analyte(self, row: int) -> Analyte:
        return self._analytes.named(split_unit(as_text(self._label(row)))[0])

    def _is_sum_of(self, substance: str, members: set[str]) -> bool:
        return sum(self._analytes.covers(substance, member) for member in members - {substance}) > 1


def _claim_norms(claims: Claims, rows: range, start: int) -> None:
    """A table of norms lasts until a row has other text in its columns."""
    columns: list[int] = []
    for row in rows:
        cells = claims.sheet.rows[row]
        if is_norm_header(cells, start):
            columns = [
                c for c in range(start, len(cells)) if is_norm(cells[c]) or role_of(cells[c]) == Header.LIMIT
            ]
        elif any(role_of(cell) in (Header.ANALYTE, Header.UNIT, *NAMING) for cell in cells) or any(
            key_of(cells[c]) and not has_number(cells[c]) for c in columns
        ):
            columns = []
        for column in columns:
            claims.claim(Role.NORM, row, column)


def _read(claims: Claims, analytes: Analytes, _ledger: Ledger) -> Iterator[Entry]:
    sheet = claims.sheet
    headers = [row for row in range(len(sheet.rows)) if _twins(sheet, row)]
    tables = [
        _Table(claims, analytes, row, before) for row, before in zip(headers, [None, *headers], strict=False)
    ]
    claim_labelled(claims, range(len(sheet.rows)))
    legends = Legends(claims, headers[0])
    samples: list[SampleColumn] = []
    for table, end in zip(tables, [*(table.start for table in tables[1:]), len(sheet.rows)], strict=True):
        samples = table.samples(legends, samples)
        rows = range(table.row + 1, legends.end(table.row, end))
        block = Block(claims, analytes, table.header, rows, table.columns)
        yield from table.heading_entries(samples)
        yield from block.entries(samples)
        yield from table.lone_twins(block, samples)
        table.claim_twins(block.rows)
        _claim_norms(claims, range(rows.start + len(block.rows), end), table.columns[0])


ASSESSED = TableFormat(N_("assessed table"), _matches, _read)
