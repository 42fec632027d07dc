"""A laboratory file to verdicts and pipe advice."""

from .groups import LAND_USES, Check
from .lab import ScreeningError, Unrecognised
from .norms import BASES
from .outcome import Screening
from .output import FORMATS, STYLESHEET, render, write
from .reading_summary import Reading
from .records import Advice, Result
from .run import EXAMPLE, screen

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
