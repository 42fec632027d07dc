"""Reads a block with analytes down and samples across, once a format has told which column is whose."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....tabular import Cell
from ...account import Role
from ..entries import Entry, SampleKey, as_text
from ..headers import Header, role_of
from ..ledger import Claims
from ..names.analytes import Analytes
from ..samples import NAMING
from ..units import is_concentration, read_unit, split_unit
from ..values import is_sign
from .columns import aside_role, key_of

_FOOTNOTES = re.compile(r"(?:\(?\d{1,2}(?:,\d{1,2})*\)\s*)+")
_NORM = re.compile("[stiw]|aw|wo|iw|ind|sdiep|12[as]w?i|indicatief|wonen|industrie|rbk(?:eis)?|mw[wi]")


class SampleColumn(NamedTuple):
    """A column of measured values."""

    column: int
    sample: SampleKey
    matrix: str = ""
    unit_column: int | None = None
    """Where it has one of its own."""


def is_norm(header: Cell) -> bool:
    """Whether this is what assessed tables and certificates write over a norm."""
    return role_of(header) is Header.NORM or bool(_NORM.fullmatch(key_of(header)))


def matrix_in(cell: Cell) -> str:
    """The text of a matrix field. One laboratory files all its soil samples under 'Bodem / Eluaat'."""
    return "grond" if key_of(cell) == "bodemeluaat" else as_text(cell)


def is_matrix_label(label: Cell) -> bool:
    """Whether a laboratory's label is that of the matrix."""
    return role_of(label) == Header.MEDIUM or key_of(label) in ("monstersoort", "opgegevenmonstermatrix")


class Block:
    """The rows under one header, down to where another table starts."""

    def __init__(
        self, claims: Claims, analytes: Analytes, header: Sequence[Cell], rows: range, columns: list[int]
    ) -> None:
        """`columns` are those of the measured values."""
        self._claims, self._analytes, self._header, self._columns = claims, analytes, header, columns
        cells = claims.sheet.rows
        before, first = range(columns[0]), rows[:100]
        known = [sum(analytes.is_known(cells[row][column]) for row in first) for column in before]
        units = [sum(bool(read_unit(as_text(cells[row][column]))) for row in first) for column in before]
        self._name = self._headed(Header.ANALYTE, before)
        if any(known) and (self._name is None or not known[self._name]):
            self._name = known.index(max(known))
        self._unit = self._headed(Header.UNIT, before)
        if self._unit is None:
            self._unit = (
                units.index(max(units)) if any(units) else self._headed(Header.UNIT, range(len(header)))
            )
        self._cas, self._limit = (
            self._headed(role, range(len(header))) for role in (Header.CAS, Header.LIMIT)
        )
        self.rows = rows[:0] if self._name is None else self._until_next_table(rows)

    def entries(self, samples: list[SampleColumn], *, with_limits: bool = False) -> Iterator[Entry]:
        """An entry for each filled cell in a row that has a known analyte, or a name and a unit."""
        claims, section = self._claims, ""
        for row in self.rows:
            cells = claims.sheet.rows[row]
            label = self._text(row, self._name)
            if (role := aside_role(label)) and not is_concentration(self._text(row, self._unit)):
                claims.claim(role, row)
                continue
            self._claim_asides(row)
            filled = [sample for sample in samples if cells[sample.column] != ""]
            if not filled and not self._text(row, self._unit):
                section = label or section
            name, unit_in_name = split_unit(label)
            for sample in filled if label else ():
                own = self._text(row, self._unit if sample.unit_column is None else sample.unit_column)
                if not (own or unit_in_name or self._analytes.is_known(label)):
                    continue
                before = sample.column - 1
                claims.claim_cells(Role.RESULT, (row,), sample.column)
                yield Entry(
                    sample.sample,
                    name,
                    cells[sample.column],
                    own or unit_in_name,
                    claims.sheet.address(row, sample.column),
                    medium=sample.matrix,
                    flag=as_text(cells[before]) if self._is_flag(row, before) else "",
                    limit=cells[self._limit] if with_limits and self._limit is not None else "",
                    cas=self._text(row, self._cas),
                    other_units=(unit_in_name,) if own and unit_in_name else (),
                    label=section,
                )

    def name_and_unit(self, row: int) -> tuple[str, str]:
        """What a row has in the columns that all samples share."""
        return self._text(row, self._name), self._text(row, self._unit)

    def _is_flag(self, row: int, column: int) -> bool:
        """Under a header, a lone sign is a verdict or a result of the sample before."""
        return self._header[column] == "" and is_sign(self._claims.sheet.rows[row][column])

    def _claim_asides(self, row: int) -> None:
        for column, (header, cell) in enumerate(zip(self._header, self._claims.sheet.rows[row], strict=True)):
            if cell == "" or column in self._columns:
                continue
            if column in (self._name, self._unit) or _FOOTNOTES.fullmatch(as_text(cell)):
                self._claims.claim(Role.TEXT, row, column)
            elif column == self._limit:
                self._claims.claim(Role.REPORTING_LIMIT, row, column)
            elif role := Role.NORM if is_norm(header) else aside_role(header):
                self._claims.claim(role, row, column)

    def _until_next_table(self, rows: range) -> range:
        """Results under another header are not of these samples."""
        started = False
        for row in rows:
            cells, label = self._claims.sheet.rows[row], self._text(row, self._name)
            values = [text for c in self._columns if (text := as_text(cells[c]))]
            unnamed = not label and not all(map(_FOOTNOTES.fullmatch, values))
            labels = {role_of(cell) for cell in cells[: self._columns[0]]}
            titled = bool(values) and not labels.isdisjoint((Header.ANALYTE, Header.UNIT, *NAMING))
            if started and (unnamed or titled or is_norm_header(cells, self._columns[0])):
                return range(rows.start, row)
            started = started or (bool(values) and self._analytes.is_known(label))
        return rows

    def _headed(self, role: Header, columns: range) -> int | None:
        return next((column for column in columns if role_of(self._header[column]) == role), None)

    def _text(self, row: int, column: int | None) -> str:
        return "" if column is None else as_text(self._claims.sheet.rows[row][column])


def is_norm_header(cells: Sequence[Cell], start: int) -> bool:
    """Whether a row has, from a column on, the names of several norms and nothing else."""
    filled = [
        cell for cell in cells[start:] if cell != "" and role_of(cell) not in (Header.UNIT, Header.LIMIT)
    ]
    return len(set(filled)) > 1 and all(map(is_norm, filled))
