"""A table: a block of a sheet with one header, whose columns and rows each get a role."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ....tabular import Cell, Sheet
from ..mapping import FileMapping, TableMapping
from ..roles import Holds, role_of


@dataclass(eq=False, slots=True)
class Line:
    """A column or a row."""

    index: int
    is_row: bool
    heading: str = ""
    """The heading of a column, or the label of a row."""
    role: Holds = Holds.UNKNOWN
    note: str = ""
    """For a title or a row such as 'Matrix: grondwater': the text that holds for all results below it."""
    is_given: bool = False
    """A mapping gave the role, and the guess leaves it alone."""
    doubt: str = ""
    """Why a person should check the role."""
    refuses: bool = False
    """The doubt must be settled before the file can be screened."""

    def guess(self, role: Holds) -> None:
        """Propose a role, unless a mapping gave one."""
        if not self.is_given:
            self.role = role

    def refuse(self, doubt: str, role: Holds = Holds.UNKNOWN) -> None:
        """Leave the role to the user, unless a mapping gave one. `role` serves to find further questions."""
        if not self.is_given:
            self.role, self.doubt, self.refuses = role, doubt, True


@dataclass(eq=False)
class Table:
    """One table. Each result stands where a row and a column with the role `result` cross."""

    sheet: Sheet
    """With the cells of any table beside this one emptied."""
    span: range
    """Its rows, titles and footers included."""
    header: int
    layout: str = ""
    columns: list[Line] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)
    """All rows with anything in them, except the header."""
    given: TableMapping = field(default_factory=TableMapping)
    source: FileMapping = field(default_factory=FileMapping)
    """The mapping that `given` is part of."""
    doubt: str = ""
    """Why the table as a whole cannot be read as it stands, with the place first."""
    inherited: list[Line] = field(default_factory=list)
    """The notes of the page before."""

    def refuse(self, doubt: str, row: int | None = None, column: int | None = None) -> None:
        """Record why the table cannot be read. The first cause counts."""
        self.doubt = (
            self.doubt or f"{self.sheet.address(self.header if row is None else row, column)}: {doubt}"
        )

    def cell(self, one: Line, other: Line) -> Cell:
        """Return the cell where a row and a column cross."""
        row, column = (one, other) if one.is_row else (other, one)
        return self.sheet.rows[row.index][column.index]

    def filled(self, line: Line, crossing: Iterable[Line]) -> list[Cell]:
        """List the cells of a line where others cross it, without the empty ones."""
        return [cell for other in crossing if (cell := self.cell(line, other)) != ""]

    def only_says_result(self, column: Line) -> bool:
        """Tell whether a column's heading is a word such as Result, rather than a sample's name."""
        is_repeated = self._headings[column.heading] > 1
        return is_repeated or role_of(column.heading) is Holds.RESULT or not column.heading

    @cached_property
    def _headings(self) -> Counter[str]:
        return Counter(column.heading for column in self.columns)

    def address(self, line: Line) -> str:
        """Name a line as a spreadsheet does."""
        return self.sheet.address(line.index) if line.is_row else self.sheet.address(None, line.index)


def having(lines: Iterable[Line], *roles: Holds) -> list[Line]:
    """Pick the lines that have one of these roles. Notes are not among them."""
    return [line for line in lines if line.role in roles and not line.note]
