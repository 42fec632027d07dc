"""The record of how a laboratory's file was read: what each number was taken for, and what was left out."""

from enum import StrEnum, auto
from typing import NamedTuple


class Role(StrEnum):
    """What a number in a file turned out to be."""

    RESULT = auto()
    """Of any analyte: a contaminant, a metal or a field reading."""
    REPORTING_LIMIT = auto()
    CODE = auto()
    """A name or an identifier: of a sample, a project, a method, a substance or a unit."""
    DATE = auto()
    DEPTH = auto()
    """Also a coordinate or a level."""
    QUALITY_CONTROL = auto()
    """A surrogate, a spike, a recovery, a dilution or an uncertainty."""
    STANDARDISED = auto()
    """A result repeated in another form: in standard soil, as an index, or as half the reporting limit."""
    NORM = auto()
    STATISTIC = auto()
    """A mean, a maximum or the like of results that are in the file too."""
    TEXT = auto()
    """Part of a title, a header or a remark."""
    NOT_READ = auto()


class Omission(StrEnum):
    """Why something in a file is not screened."""

    NOT_READ = auto()
    OTHER_MEDIUM = auto()
    """Its matrix field plainly names a medium that is not screened."""
    LABELLED = auto()
    """A heading, a sheet's name or a kind of sample names another medium, but no matrix field does."""
    BLANK = auto()
    TAP_WATER = auto()
    """The sample looks like tap water, for which the limits in groundwater say nothing."""
    REJECTED = auto()
    OTHER_SHEET = auto()
    """It is on another sheet than the one that the option `sheet` names."""
    AIR = auto()
    """Air or gas, of which the file does not plainly say that it is soil air."""
    UNCLEAR_TEXT = auto()
    """Text that differs between the results of one sample, and is not understood."""
    DOUBTED = auto()
    """A remark casts doubt on a result, which is screened all the same."""
    IGNORED = auto()
    """The user's mapping passes over a line that looks like results."""


class Concern(StrEnum):
    """What something that was left out means for permeable pipes, from best to worst."""

    NONE = auto()
    RESERVATION = auto()
    """They are at best suitable with a reservation."""
    BLOCKS = auto()
    """They are at best not shown to be safe."""


class LeftOut(NamedTuple):
    """Something in a file that is not screened. If it occurs several times, it is listed once."""

    omission: Omission
    what: str
    """In the file's words: a cell's text, a matrix, a sample or an analyte."""
    place: str
    """Where it first occurs."""
    times: int
    samples: tuple[str, ...]
    """The samples whose advice it affects; empty if it affects all. It always affects the site's."""
    concern: Concern


class FloatingLayer(NamedTuple):
    """A floating or sinking layer of pure product that a file reports."""

    sample: str
    analyte: str
    shown: str
    """Its thickness and unit, or the word that the file has for it."""
    place: str


class Account(NamedTuple):
    """What was read from one file."""

    format: str
    """The name of the file's format, in the user's language."""
    samples: int
    """The number of samples with a result for an organic contaminant."""
    results: int
    """The number of results for organic contaminants."""
    numbers: dict[Role, int]
    """How many cells or elements with a number had each role."""
    left_out: tuple[LeftOut, ...]
    tap_samples: tuple[str, ...] = ()
    name: str = ""
    """The file's name, if it is one of several."""
    files: tuple["Account", ...] = ()
    """The account of each file, where this one adds up several."""
