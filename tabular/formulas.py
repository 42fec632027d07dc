"""Keeps text from being run as a formula when a spreadsheet opens our CSV."""

import re
from typing import TypeVar

T = TypeVar("T")

# Signs alone ("=", "-", "+++") and plain numbers are harmless, and are left as they are.
_FORMULA = re.compile(r"\s*[=+\-@](?![\d.,]+(?:[eE][-+]?\d+)?$).*?\w", re.DOTALL)


def inert(value: T) -> T | str:
    """The value, with an apostrophe before text that a spreadsheet would take for a formula.

    >>> inert("=1+1"), inert("="), inert("-0,5"), inert(-2)
    ("'=1+1", '=', '-0,5', -2)
    """
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
