"""Text in several fonts as one string, in which a raised or struck digit never joins a number."""

import re
import string
from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

# Unicode lacks some raised letters; the nearest stand in for them.
RAISED_LETTERS = "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖᵠʳˢᵗᵘᵛʷˣʸᶻᴬᴮᶜᴰᴱᶠᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᵠᴿˢᵀᵁⱽᵂˣʸᶻ"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾" + RAISED_LETTERS
STRUCK = "\u0336"
"""Follows each digit or sign that is struck through."""

_RAISE = str.maketrans(string.digits + "+-−–()" + string.ascii_letters, RAISED)
_LOWER = str.maketrans(string.digits, "₀₁₂₃₄₅₆₇₈₉")


class Look(Enum):
    """What a font does to the meaning of its text."""

    PLAIN = "p"
    RAISED = "r"
    LOWERED = "l"
    STRUCK = "s"


class Run(NamedTuple):
    """A stretch of a cell's text in one font."""

    text: str
    look: Look


def joined(runs: Iterable[Run]) -> str:
    """The runs as one text. A look that all share sets nothing apart, so a struck result still counts.

    >>> joined([Run("120", Look.PLAIN), Run("1)", Look.RAISED)]), joined([Run("120", Look.STRUCK)])
    ('120¹⁾', '120')
    """
    runs = list(runs)
    mixed = len({run.look for run in runs if run.text.strip()}) > 1
    whole = ""
    for text, look in runs:
        if mixed and look is Look.RAISED:
            text = text.translate(_RAISE)
        elif mixed and look is Look.STRUCK:
            text = re.sub("[0-9<>]", rf"\g<0>{STRUCK}", text)
        elif mixed and look is Look.LOWERED and not whole[-1:].isalpha():  # C10 stays a name
            text = text.translate(_LOWER)
        whole += text
    return whole
