"""Goes over a sheet after its reader: counts the numbers by role, and reports those that have none."""

import datetime
import re
from collections.abc import Collection, Iterable
from enum import Enum, auto
from functools import cache

from ...tabular import Cell
from ..account import Role
from .entries import as_text
from .headers import role_of
from .ledger import Claims, Ledger
from .names.analytes import Analytes, Kind
from .names.scope import is_floating_layer
from .standardised import note_standardised, says_standardised
from .units import is_concentration, split_unit
from .values import has_number, split_value
from .words import LONGEST_NAME, plain

_DIGIT = re.compile(r"\d")
_WITH_DIGITS = (Role.RESULT, Role.DATE, Role.DEPTH)
"""The roles in which any text with a digit counts as a number: 2024-03-01, or 0,0 - 0,5."""
_CONCENTRATION = re.compile(
    r"(?<![<≤\d.,])(?<![<≤] )\d[\d.,]*[\s,;|]*(?:[µμumn]?g ?/ ?(?:l|kg)|pp[mb]\b)", re.I
)
_OF_A_NORM = re.compile(r"(?:streef|tussen|interventie|achtergrond|signalerings)waarde|\bnorm|grens|limit\b")
_WORDS_IN_A_NAME = 3


class _Sign(Enum):
    """What a cell says about the numbers on its row, or below it."""

    CONTAMINANT = auto()
    HARMLESS_ANALYTE = auto()
    CONCENTRATION = auto()
    HEADER = auto()


def sweep(claims: Claims, analytes_read: Collection[str], analytes: Analytes, ledger: Ledger) -> None:
    """Enter every number of the sheet in the ledger. `analytes_read` has the names of its entries."""
    sheet, around = claims.sheet, _Surroundings(claims, analytes)
    for column in range(len(sheet.rows[0])):
        unread: set[tuple[Role | None, Cell]] = set()
        for role, cell, times in claims.tally(column):
            if cell == "":
                continue
            if says_standardised(cell):
                note_standardised(claims, cell, column, ledger)
            if (role is None and has_number(cell)) or (
                role in (None, Role.TEXT) and cell not in analytes_read and _tells_of_a_find(cell, analytes)
            ):
                unread.add((role, cell))
            elif isinstance(cell, datetime.datetime):
                ledger.count(role or Role.DATE, times)
            elif (role in _WITH_DIGITS and _DIGIT.search(str(cell))) or has_number(cell):
                ledger.count(role or Role.TEXT, times)
        cells = (row[column] for row in sheet.rows)
        for row, key in enumerate(zip(claims.roles(column), cells, strict=True)) if unread else ():
            if key in unread:
                grave = around.may_be_contaminant(row, column)
                if grave or has_number(key[1]):
                    ledger.not_read(
                        as_text(key[1])[:80], sheet.address(row, column), may_be_contaminant=grave
                    )


def _tells_of_a_find(cell: Cell, analytes: Analytes) -> bool:
    """Whether a remark or a title gives a contaminant's concentration, or reports pure product."""
    if not isinstance(cell, str):
        return False
    if is_floating_layer(cell):
        return True
    if not _CONCENTRATION.search(cell) or _OF_A_NORM.search(plain(cell)):
        return False
    words = [word.strip(".,") for word in re.split(r"[\s;:=|]+|,(?!\d)|(?<=\D),", cell[: 5 * LONGEST_NAME])]
    return any(
        analytes.named(" ".join(words[start : start + length])).kind is Kind.CONTAMINANT
        for start in range(len(words))
        for length in range(1, _WORDS_IN_A_NAME + 1)
    )


class _Surroundings:
    """Judges a cell without a role by the row that it is on, and by what stands above it."""

    def __init__(self, claims: Claims, analytes: Analytes) -> None:
        self._claims, self._rows, self._analytes = claims, claims.sheet.rows, analytes
        self._signs = cache(self._signs_of)
        self._first_rows = cache(self._first_rows_of)

    def may_be_contaminant(self, row: int, column: int) -> bool:
        cells = self._rows[row]
        roles = [self._claims.role(row, other) for other in range(len(cells))]
        value = split_value(cells[column])
        if value is None:  # prose; a bare 'drijflaag' away from any result is an unused header
            return Role.RESULT in roles or not self._analytes.is_known(cells[column])
        if not re.search("[1-9]", str(value.number)):
            return False
        beside = self._all_signs(cells)
        above = {sign for sign, first in self._first_rows(column).items() if first < row}
        if _Sign.CONTAMINANT in beside:
            return True
        if _Sign.CONTAMINANT in above:
            return _Sign.HEADER not in beside or Role.RESULT in roles
        if _Sign.HARMLESS_ANALYTE in beside | above:
            return False
        if is_concentration(value.unit) or _Sign.CONCENTRATION in beside:
            return True
        if Role.RESULT in roles:  # a note in the margin may repeat a number that was read
            read = {_digits(cell) for cell, role in zip(cells, roles, strict=True) if role}
            return _Sign.CONCENTRATION in above or _digits(cells[column]) not in read
        return _Sign.CONCENTRATION in above and _Sign.HEADER not in beside

    def _all_signs(self, cells: Iterable[Cell]) -> set[_Sign]:
        return {sign for cell in cells for sign in self._signs(cell)}

    def _first_rows_of(self, column: int) -> dict[_Sign, int]:
        first: dict[_Sign, int] = {}
        for row, cells in enumerate(self._rows):
            for sign in self._signs(cells[column]):
                first.setdefault(sign, row)
        return first

    def _signs_of(self, cell: Cell) -> tuple[_Sign, ...]:
        if not isinstance(cell, str) or not cell or has_number(cell):
            return ()
        name, unit = split_unit(cell)
        kind = self._analytes.named(name).kind
        if kind in (Kind.CONTAMINANT, Kind.FLOATING_LAYER):
            return (_Sign.CONTAMINANT,)
        if is_concentration(cell) or (kind is Kind.UNKNOWN and is_concentration(unit)):
            return (_Sign.CONCENTRATION,)
        if role_of(name):
            return (_Sign.HEADER,)
        # One or two letters are as likely an accreditation mark or a flag as an element.
        return (_Sign.HARMLESS_ANALYTE,) if kind is not Kind.UNKNOWN and len(name) > 2 else ()


def _digits(cell: Cell) -> str:
    text = as_text(cell).replace(",", ".")
    return text.rstrip("0").rstrip(".") if "." in text else text
