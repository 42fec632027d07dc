"""What the titles and footers around a table say about all of it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ....tabular import Cell, Sheet
from ..entries import as_text
from ..headers import Header, role_of
from ..units import read_unit, unit_in
from ..values import has_number, split_value

_LONGEST_NOTE = 2
"""In filled cells: a label and its text."""


class Context(NamedTuple):
    """What holds for the results that do not say it themselves; empty where nothing is said."""

    sample: str
    medium: str
    unit: str


class Note(NamedTuple):
    """A line such as 'Matrix: grondwater', or a title, which has no header."""

    header: Header | None
    text: str


def read_note(row: list[Cell]) -> Note | None:
    """The title, or the label and its text, that a row consists of.

    >>> read_note(["", "Monster: W1"]).text, read_note(["Monster", "Matrix"])
    ('W1', None)
    """
    if not 0 < len(row) - row.count("") <= _LONGEST_NOTE:
        return None
    cells = [as_text(cell) for cell in row if cell != ""]
    label, *text = cells if len(cells) > 1 else re.split(r"\s*[:=]\s*", cells[0][:200], maxsplit=1)
    if text and (header := role_of(label)) and not role_of(text[0]):
        return Note(header, text[0])
    return Note(None, cells[0]) if len(cells) == 1 else None


def read_context(sheet: Sheet, rows: Iterable[list[Cell]]) -> Context:
    """Read lines such as 'Matrix: grondwater' and 'All results in µg/l'. Lines that disagree say nothing.

    Neither does a matrix between results, which is that of some of them only.
    """
    samples, media, units = set[str](), set[str](), set[str]()
    after_results = divides = False
    for row in rows:
        note = read_note(row)
        if note is None:
            if (divides or not after_results) and any(map(has_number, row)):
                media.update([""] if divides else [])
                after_results, divides = True, False
        elif note.header is Header.SAMPLE:
            samples.add(note.text)
        elif note.header is Header.MEDIUM:
            media.add(note.text)
            divides = after_results
        elif note.header is Header.UNIT:
            units.add(note.text)
        elif not read_unit(note.text) and not split_value(note.text) and (unit := unit_in(note.text)):
            units.add(unit)
    return Context(*(texts.pop() if len(texts) == 1 else "" for texts in (samples, media, units)))
