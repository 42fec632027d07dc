"""What every layout and format is taken apart into, before anything is interpreted."""

import datetime
from collections.abc import Iterable
from typing import NamedTuple

from ...language import some
from ...tabular import Cell
from ..lab import ScreeningError

_LISTED = 5
_QUOTED = 60


class SampleKey(NamedTuple):
    """A sample as the file tells it apart from the others."""

    name: str
    names: tuple[str, ...] = ()
    locations: tuple[str, ...] = ()
    numbers: tuple[str, ...] = ()
    sequence: str = ""
    date: str = ""
    depth: str = ""
    depth_unit: str = ""
    origin: str = ""
    """The table, row or column that has it."""
    table: int = 0
    """The number of its table in the file."""


class Entry(NamedTuple):
    """One value cell, with all that the file says about it."""

    sample: SampleKey
    analyte: str
    value: Cell
    unit: str
    place: str
    medium: str = ""
    """The text of a matrix field, and of nothing else."""
    flag: str = ""
    limit: Cell = ""
    cas: str = ""
    weighted: bool = False
    other_units: tuple[str, ...] = ()
    """What else the file gives as this value's unit; it must agree."""
    limit_unit: str = ""
    code: int | None = None
    """The analyte's number in the SIKB list of parameters, where the file gives one."""
    rejected: bool = False
    """The laboratory or the client withdrew the result; `value` keeps what it was."""
    label: str = ""
    """Free text over or beside the result, such as a heading or a kind of sample. It never sets a medium."""
    standardised: str = ""
    """The place, with its text, that says that the value is converted to standard soil."""


def listed(subjects: Iterable[str]) -> str:
    """The first few of a file's names or places, which may hold commas themselves."""
    return some(subjects, _LISTED, "; ")


def as_text(cell: Cell) -> str:
    """A cell's content as text, with a date in ISO form."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, datetime.datetime):
        return cell.isoformat(" ", "minutes").removesuffix(" 00:00")
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def quoted(cell: Cell) -> str:
    """A cell's text in quotation marks, cut short for a message."""
    text = as_text(cell)
    return repr(text if len(text) <= _QUOTED else text[:_QUOTED] + "…")


def refusal(place: str, cause: object) -> ScreeningError:
    """The error that refuses a file, with the place first."""
    return ScreeningError(f"{place}: {cause}")
