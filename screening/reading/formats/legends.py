"""The legends that tell which sample a column's number stands for."""

from collections.abc import Iterator
from typing import NamedTuple

from ....tabular import Cell, Sheet
from ...account import Role
from ..entries import SampleKey, as_text
from ..headers import Header, role_of
from ..ledger import Claims
from ..samples import DESCRIBING, describe
from .columns import aside_role, key_of
from .samples_across import SampleColumn, is_matrix_label, matrix_in

_NUMBER_KEYS = frozenset({"nr", "no", "nummer", "number", "monsternr", "monsternummer", "sampleno"})
_LABELS = {
    **dict.fromkeys(("monsterspecificatie", "samplespecification", "yoursampledescription"), Header.SAMPLE),
    **dict.fromkeys(("analyticonr", "eurofinsnr"), Header.NUMBER),
    **dict.fromkeys(("monstername", "uwdatummonstername", "uwdatummonsterafname"), Header.DATE),
}


class LegendLine(NamedTuple):
    """One sample in a legend."""

    header: int
    """The row of its legend's header."""
    row: int
    number: int
    sample: SampleKey
    matrix: str


def sample_number(cell: Cell) -> int | None:
    """A column's or a legend's number. A spreadsheet makes 1 of 001."""
    text = as_text(cell).removesuffix(".")
    return int(text) if text.isdecimal() and len(text) < 12 else None


def legend_lines(sheet: Sheet) -> Iterator[LegendLine]:
    """The lines of all legends, from the top."""
    for header, cells in enumerate(sheet.rows):
        first = next((column for column, cell in enumerate(cells) if cell != ""), 0)
        if key_of(cells[first]) not in _NUMBER_KEYS:
            continue
        roles = [_role(cell) if column > first else None for column, cell in enumerate(cells)]
        if Header.SAMPLE not in roles or {Header.ANALYTE, Header.VALUE, Header.UNIT} & set(roles):
            continue
        for row in range(header + 1, len(sheet.rows)):
            line = sheet.rows[row]
            if (number := sample_number(line[first])) is None:
                if any(cell != "" for cell in line):
                    break
                continue
            pairs = [
                (role, cell) for role, cell in zip(roles, line, strict=True) if role and role in DESCRIBING
            ]
            sample = describe(pairs, f"{sheet.name} {number}".strip())
            matrix = next((matrix_in(c) for h, c in zip(cells, line, strict=True) if is_matrix_label(h)), "")
            yield LegendLine(header, row, number, sample._replace(name=sample.name or str(number)), matrix)


def _role(header: Cell) -> Header | None:
    return _LABELS.get(key_of(header)) or role_of(header)


class Legends:
    """All legends of a sheet, whose cells it claims."""

    def __init__(self, claims: Claims, first_header: int) -> None:
        """`first_header` is the row over the first results."""
        self.lines = list(legend_lines(claims.sheet))
        self._above = bool(self.lines) and self.lines[0].row < first_header
        for line in self.lines:
            for column, header in enumerate(claims.sheet.rows[line.header]):
                if key_of(header) in _LABELS or key_of(header) in _NUMBER_KEYS or aside_role(header):
                    claims.claim(aside_role(header) or Role.CODE, line.row, column)

    def end(self, header: int, end: int) -> int:
        """Where the results under a header end: at the next legend, or else at `end`."""
        return min([end, *(line.header for line in self.lines if line.header > header)])

    def sample(self, cell: Cell, header: int, column: int) -> SampleColumn | None:
        """Whose column it is. Each certificate counts from 1, so the nearest on the legends' side tells."""
        lines = [line for line in self.lines if line.number == sample_number(cell)]
        if not lines:
            return None
        line = min(lines, key=lambda line: ((line.row < header) != self._above, abs(line.row - header)))
        return SampleColumn(column, line.sample, line.matrix)
