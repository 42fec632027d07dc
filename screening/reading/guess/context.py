"""What the titles and footers around a table say about all of it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ....db.language import N_
from ....db.tabular import Cell, Sheet
from ..entries import as_text
from ..headers import role_of
from ..media import is_other_medium
from ..units import read_unit, unit_in
from ..values import split_value

NOT_READ = N_("Not read, as no results of a sample: %(which)s.")
_LONGEST_NOTE = 2
"""In filled cells: a label and its text."""


class Context(NamedTuple):
    sample: str
    medium: str
    unit: str


def read_context(sheet: Sheet, rows: Iterable[list[Cell]]) -> Context:
    """From lines such as 'Matrix: grondwater' and 'All results in µg/l'. Lines that disagree say nothing."""
    said: dict[str | None, set[str]] = {"sample": set(), "medium": set(), "unit": set()}
    for row in rows:
        if not 0 < len(row) - row.count("") <= _LONGEST_NOTE:
            continue
        cells = [as_text(cell) for cell in row if cell != ""]
        label, *text = cells if len(cells) > 1 else re.split(r"\s*[:=]\s*", cells[0][:200], maxsplit=1)
        if text and (role := role_of(label)) in said and not role_of(text[0]):
            said[role].add(text[0])
        elif (
            len(cells) == 1
            and not read_unit(label)
            and not split_value(label)
            and (unit := unit_in(cells[0]))
        ):
            said["unit"].add(unit)
    sample, medium, unit = (texts.pop() if len(texts) == 1 else "" for texts in said.values())
    return Context(sample, sheet.name if is_other_medium(sheet.name) else medium, unit)
