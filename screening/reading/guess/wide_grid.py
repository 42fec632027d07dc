"""A wide sheet as lines (samples) of fields (analytes), and where its tables lie."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ....db.names import is_cas
from ....tabular import Cell
from ...account import Role
from ..entries import as_text
from ..headers import Header, role_of
from ..ledger import Claims
from ..samples import NAMING
from ..units import is_concentration
from ..values import has_number
from .context import read_context
from .signs import lift_signs


class Grid:
    """A sheet in which a line is a sample. With analytes down it is turned, and a line is a column."""

    def __init__(self, claims: Claims, turned: bool) -> None:
        self.sheet, self._signs = lift_signs(claims.sheet)
        self.turned = turned
        self.context = read_context(claims.sheet, claims.sheet.rows)
        self._claims = claims
        rows = self.sheet.rows
        self._before_row_number = [self.sheet.address(0, c).removesuffix("1") for c in range(len(rows[0]))]
        self.lines: Sequence[Sequence[Cell]] = list(zip(*rows, strict=True)) if turned else rows

    def cell_address(self, line: int, field: int) -> str:
        """Where a spreadsheet shows a cell."""
        row, column = (field, line) if self.turned else (line, field)
        return f"{self._before_row_number[column]}{row + 1}"

    def line_address(self, line: int) -> str:
        """Where a spreadsheet shows a line."""
        return self.sheet.address(None, line) if self.turned else self.sheet.address(line)

    def sign(self, line: int, field: int) -> str:
        """The sign or flag that stood in a cell of its own beside this one."""
        return self._signs.get((field, line) if self.turned else (line, field), "")

    def claim(self, role: Role, lines: Iterable[int], fields: Sequence[int]) -> None:
        """Give a role to the cells where some lines cross some fields."""
        rows, columns = (fields, lines) if self.turned else (list(lines), fields)
        for column in columns:
            self._claims.claim_cells(role, rows, column)


class Block(NamedTuple):
    """The part of a grid that one table takes."""

    lines: range
    header: int
    """The line with the analytes' names."""
    fields: range


def find_blocks(grid: Grid, known: set[Cell]) -> Iterator[Block]:
    """Each line of analytes' names starts a table, which runs to the next."""
    starts: list[Block] = []
    top, most = 0, None
    for index, line in enumerate(grid.lines):
        names = [cell for cell in line if cell in known]
        if names and len(names) > sum(map(has_number, line)):
            # Of groups, names and CAS numbers above one another, the names are the header.
            count = len({name for name in names if not is_cas(str(name))})
            if most is None:
                starts.append(Block(range(top, len(grid.lines)), index, range(len(line))))
            elif count > most:
                starts[-1] = starts[-1]._replace(header=index)
            most = max(count, most or 0)
        elif starts and any(
            has_number(c) for c, n in zip(line, grid.lines[starts[-1].header], strict=True) if n in known
        ):
            top, most = index + 1, None
    ends = [block.lines.start for block in starts[1:]] + [len(grid.lines)]
    for block, end in zip(starts, ends, strict=False):
        for start, stop in pairwise([0, *_page_starts(grid, block.header, known), block.fields.stop]):
            yield Block(range(block.lines.start, end), block.header, range(start, stop))


def _page_starts(grid: Grid, header: int, known: set[Cell]) -> Iterator[int]:
    """The fields where samples are named anew between analytes, as on each page of a report."""
    names = grid.lines[header]
    last = max(field for field, name in enumerate(names) if name in known)
    start, previous = 0, None
    for field, name in enumerate(names[:last]):
        cells = (line[field] for line in grid.lines[header + 1 :])
        if name in known:
            previous = field if any(map(has_number, cells)) else previous
        elif previous is not None:
            role = role_of(name)
            if role in (*NAMING, Header.ANALYTE) and role in map(role_of, names[start:previous]):
                anew = _may_name_samples([cell for cell in cells if cell != ""], names[field - 1] == "")
            else:
                anew = grid.turned and name == "" and Header.UNIT in map(role_of, cells)
            if anew:
                yield field
                start, previous = field, None


def _may_name_samples(cells: list[Cell], after_gap: bool) -> bool:
    """Otherwise they are results, under a wrong name."""
    if any(is_concentration(as_text(cell)) or as_text(cell).startswith(("<", ">")) for cell in cells):
        return False
    return after_gap or not all(map(has_number, cells))
