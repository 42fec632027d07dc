"""One wide table: what its headers say, and which fields name its samples."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from ....tabular import Cell
from ..entries import SampleKey, as_text
from ..headers import Header, role_of
from ..names.analytes import Analytes, Kind
from ..samples import DESCRIBING, NAMING, describe
from ..units import read_unit, split_unit
from ..values import has_number, split_value
from .wide_cells import is_bounded
from .wide_grid import Block, Grid


class Table:
    """A block of a grid with its fields sorted by their headers."""

    def __init__(self, grid: Grid, block: Block, analytes: Analytes) -> None:
        self.grid, self.block, self.analytes = grid, block, analytes
        self.body = range(block.header + 1, block.lines.stop)
        self.names = {field: as_text(grid.lines[block.header][field]) for field in block.fields}
        self.known = {
            field: analytes.named(split_unit(name)[0])
            for field, name in self.names.items()
            if analytes.is_known(name)
        }
        self.contaminants = [f for f, analyte in self.known.items() if analyte.kind is Kind.CONTAMINANT]
        self.first = next(
            (f for f in self.known if any(split_value(grid.lines[line][f]) for line in self.body)),
            next(iter(self.known), block.fields.stop),
        )
        """The first field with results of a known analyte."""
        self.roles = {field: None if field in self.known else self._role(field) for field in block.fields}
        self._find_naming()
        self.headed: dict[Header | None, list[int]] = defaultdict(list)
        for field, role in self.roles.items():
            self.headed[role].append(field)
        self._describing = [(role, field) for role in map(Header, DESCRIBING) for field in self.headed[role]]
        self.sample = cache(self._sample)
        """The sample that a line would be. Its name may be empty."""

    def filled(self, line: int, fields: Iterable[int]) -> list[Cell]:
        """The cells of a line in some fields, without the empty ones."""
        cells = self.grid.lines[line]
        return [cells[field] for field in fields if cells[field] != ""]

    def across(self, field: int, lines: Iterable[int]) -> list[Cell]:
        """The cells of a field in some lines, without the empty ones."""
        return [cell for line in lines if (cell := self.grid.lines[line][field]) != ""]

    def _sample(self, line: int) -> SampleKey:
        cells = self.grid.lines[line]
        return describe(((role, cells[f]) for role, f in self._describing), self.grid.line_address(line))

    def _role(self, field: int) -> Header | None:
        above = self.across(field, range(self.block.header, self.block.lines.start - 1, -1))
        return role_of(above[0]) if above else None

    def _find_naming(self) -> None:
        """Without a header that says so, a field before the analytes names the samples."""
        roles, before = self.roles, range(self.block.fields.start, self.first)
        if (corner := next((f for f in before if roles[f] is Header.ANALYTE), None)) is not None:
            roles[corner] = Header.NUMBER
        lines = [line for line in self.body if any(map(split_value, self.filled(line, self.known)))]
        if any(self.across(field, lines) for field, role in roles.items() if role in NAMING):
            return
        candidates = {
            field: cells
            for field in before
            if roles[field] in (None, Header.OTHER, Header.UNIT, Header.CODE)
            and field not in self.known
            and not split_unit(self.names[field])[1]
            and (cells := self.across(field, lines))
            and not any(map(is_bounded, cells))
            and not any(read_unit(as_text(cell)) for cell in self.across(field, self.body[:1]))
        }
        if candidates:
            worded = {field: not all(map(has_number, cells)) for field, cells in candidates.items()}
            roles[max(candidates, key=lambda f: (len(set(candidates[f])), worded[f]))] = Header.SAMPLE
