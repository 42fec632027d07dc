"""Parts the plain cells of a worksheet's XML, which any library reads alike, from the special ones.

Plain is a number or a short text in one font, in a format that adds nothing. All else is special: dates,
units in formats, rich text, errors, and formulas without a result.
"""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

# Libraries differ on control characters and on escapes such as _x000D_.
_TEXT = rb'<t(?: xml:space="preserve")?>(?:[^<_\0-\x08\x0b-\x1f]++|(?<!x005F)_(?!x))*+</t>'
_NUMBER = rb"-?\d{1,15}+(?:\.\d++)?+(?:[eE][-+]?\d\d?)?+"
_STRING = re.compile(rb"<si>(?:[^<]++|<(?!/?si\b))*+</si>|<si/>")
_PLAIN_STRING = re.compile(rb"<si>%b</si>" % _TEXT)
_LONGEST_STRING = 150
"""In bytes of XML. Calamine copies a shared text into every cell that has it."""
_ANY_CELL = rb"[^<>]*+(?:(?<=/)>|>(?:[^<]++|<(?!/?c\b|/?row))*+</c>)"
_FORMULA = rb"<f\b[^<>]*+(?:(?<=/)>|>[^<]*+</f>)"
_FORMULA_WITH_RESULT = re.compile(rb'%b(?=<v>[^<])|<(?<= t="str"><)%b' % (_FORMULA, _FORMULA[1:]))
_FORMULA_OF_A_RANGE = re.compile(rb"""<f (?![^<>]*t="shared")[^<>]*?ref=["'][^<>"':]*+:""")
_FORMULA_BY_PLACE = re.compile(rb"<f\b[^<>]*\b(?:t|ref)\s*=\s*(?![\"']normal)")
_COLUMN = re.compile(rb'<c r="([A-Z]+)')


class IrregularError(Exception):
    """XML that is not written as the usual programs do, and so is left to the careful reader."""


class Scanned(NamedTuple):
    """A worksheet's cells. Its size counts the empty cells too."""

    plain: bytes
    """The rows' XML without the special cells."""
    special: dict[bytes, list[tuple[int, int]]]
    """By a cell's XML after its address: the rows and columns that have it."""
    height: int
    width: int


def scan_strings(table: bytes) -> tuple[bytes, list[int]]:
    """The items of the table of shared texts with the special ones emptied, and the indices of those."""
    items = _STRING.findall(table)
    if sum(map(len, items)) != len(table):
        raise IrregularError
    special = [
        i for i, item in enumerate(items) if len(item) > _LONGEST_STRING or not _PLAIN_STRING.match(item)
    ]
    for index in special:
        items[index] = b"<si><t>-</t></si>"
    return b"".join(items), special


class Scanner:
    """Scans the worksheets of one workbook."""

    def __init__(self, plain_styles: list[int], special_strings: list[int], calculated: bool) -> None:
        self._calculated = calculated
        style = rb'(?: s="%b")%b' % (_any_of(plain_styles), b"?" * (0 in plain_styles))
        contents = (
            rb' t="s"><v>(?!%b<)(?:[1-9]\d{0,8}+|0)</v></c>' % _any_of(special_strings),
            rb'(?: t="n")?><v>%b</v></c>' % _NUMBER,
            rb' t="inlineStr"><is>%b</is></c>' % _TEXT,
        )
        plain = rb'(?:%b(?:%b)|(?: s="\d+")?(?: t="n")?(?: ?/>|></c>))' % (style, b"|".join(contents))
        self._special = re.compile(rb'<c r="([A-Z]{1,3})([1-9]\d{0,6})"(?!%b)(%b)' % (plain, _ANY_CELL))
        self._row = re.compile(
            rb'<row r="([1-9]\d{0,6})"(?: [\w:]++="[^<>"]*+")*+ ?'
            rb'(?:/>|>(?:<c r="[A-Z]{1,3}+\1"%b)*+</row>)|(?s:.+)' % plain
        )

    def scan(self, rows: bytes) -> Scanned:
        """Scan the content of a sheetData element."""
        if _FORMULA_OF_A_RANGE.search(rows):
            raise IrregularError
        columns = {letters: _column_index(letters) for letters in set(_COLUMN.findall(rows))}
        special: dict[bytes, list[tuple[int, int]]] = {}
        numbers = self._row.findall(rows)
        if b"" in numbers:  # the rest did not match
            pieces = self._special.split(_FORMULA_WITH_RESULT.sub(b"", rows) if self._calculated else rows)
            for letters, number, cell in zip(pieces[1::4], pieces[2::4], pieces[3::4], strict=True):
                special.setdefault(cell, []).append((int(number) - 1, columns[letters]))
            rows = b"".join(pieces[::4])
            numbers = self._row.findall(rows)
        if b"" in numbers or any(map(_FORMULA_BY_PLACE.search, special)):
            raise IrregularError
        order = list(map(int, numbers))
        height = max(order, default=0)
        if order != sorted(set(order)) or any(max(places)[0] >= height for places in special.values()):
            raise IrregularError
        return Scanned(rows, special, height, max(columns.values(), default=0) + 1)


def _column_index(letters: bytes) -> int:
    if len(letters) > 3:
        raise IrregularError
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters))) - 1


def _any_of(numbers: Iterable[int]) -> bytes:
    """A pattern for these numbers. It branches digit by digit, so that many match as quickly as a few."""

    def branches(texts: Iterable[bytes]) -> bytes:
        groups = groupby(texts, lambda text: text[:1])
        return b"(?:%b)" % b"|".join(
            first and first + branches(t[1:] for t in rest) for first, rest in groups
        )

    return branches(texts) if (texts := sorted(b"%d" % number for number in numbers)) else b"(?!)"
