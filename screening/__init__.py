"""A laboratory file to verdicts and pipe advice."""

from ..calculators.materials import BASES
from ..db.vocabulary import LAND_USES
from .judging.other_norms import NormCheck
from .lab import ScreeningError, Unrecognised
from .outcome import Screening
from .output import FORMATS, STYLESHEET, render, write
from .reading_summary import Reading
from .records import Advice, Result
from .run import EXAMPLE, screen

Check = NormCheck

__all__ = [
    "BASES",
    "EXAMPLE",
    "FORMATS",
    "LAND_USES",
    "STYLESHEET",
    "Advice",
    "Check",
    "Reading",
    "Result",
    "Screening",
    "ScreeningError",
    "Unrecognised",
    "render",
    "screen",
    "write",
]
