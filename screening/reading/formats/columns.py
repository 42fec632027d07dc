"""What the declared formats of tables share: finding a header, and reading columns by it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

from ....tabular import Cell, Sheet
from ...account import Role
from ..entries import as_text
from ..headers import ROLE_OF_HEADER, Header, role_of
from ..ledger import Claims
from ..units import is_concentration
from ..words import plain

HEAD_ROWS = 200
"""A format shows itself within these."""
_ASIDES = frozenset(
    {Header.SAMPLE, Header.LOCATION, Header.NUMBER, Header.DATE, Header.DEPTH}
    | {Header.CAS, Header.CODE, Header.OTHER, Header.QUALITY_CONTROL}
)


@lru_cache(maxsize=4096)
def key_of(cell: Cell) -> str:
    """A header without case, spaces and punctuation, which saving it again may change.

    >>> key_of("Meetobject.lokaalID"), key_of("G.S.S.D."), key_of(12)
    ('meetobjectlokaalid', 'gssd', '')
    """
    return re.sub("[^a-z0-9]", "", plain(cell)) if isinstance(cell, str) else ""


def head_keys(sheet: Sheet) -> Iterator[set[str]]:
    """The keys in each of the first rows."""
    return (set(map(key_of, row)) for row in sheet.rows[:HEAD_ROWS])


def aside_role(label: Cell) -> Role | None:
    """The role of what stands under or after a label, if that is a code, a date or a depth."""
    header = role_of(label)
    return ROLE_OF_HEADER[header] if header and header in _ASIDES else None


def claim_labelled(claims: Claims, rows: Iterable[int]) -> None:
    """Claim the rows that start with the label of a code, a date or a depth."""
    for row in rows:
        cells = claims.sheet.rows[row]
        label = next((cell for cell in cells if cell != ""), "")
        # A row of results may start with an accreditation mark.
        role = aside_role(label) if key_of(label) != "q" else None
        if role and not any(is_concentration(as_text(cell)) for cell in cells):
            claims.claim(role, row)


class Columns:
    """The columns under one header row, by the fields that a format declares."""

    def __init__(
        self, claims: Claims, header: int, fields: Mapping[str, str], roles: Mapping[Role, str]
    ) -> None:
        """Both mappings give patterns for the keys. Of several columns for a field, the first counts."""
        self._claims = claims
        cells = claims.sheet.rows[header]
        keys = list(map(key_of, cells))
        self.index = {
            field: found[0]
            for field, pattern in fields.items()
            if (found := [column for column, key in enumerate(keys) if re.fullmatch(pattern, key)])
        }
        self._roles = [
            next((role for role, pattern in roles.items() if re.fullmatch(pattern, key)), aside_role(cell))
            for key, cell in zip(keys, cells, strict=True)
        ]
        claims.claim(Role.TEXT, header)

    def cell(self, row: int, field: str) -> Cell:
        """Empty if the file has no such column."""
        return self._claims.sheet.rows[row][self.index[field]] if field in self.index else ""

    def text(self, row: int, field: str) -> str:
        """The cell as text."""
        return as_text(self.cell(row, field))

    def take(self, row: int, field: str) -> str:
        """Claim a cell as a result, and give its place."""
        self._claims.claim_cells(Role.RESULT, (row,), self.index[field])
        return self._claims.sheet.address(row, self.index[field])

    def claim_asides(self, rows: list[int]) -> None:
        """Give the declared roles to the rows that were read."""
        for column, role in enumerate(self._roles):
            if role:
                self._claims.claim_cells(role, rows, column)
