"""Rows as a CSV file that Excel opens rightly."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from .formulas import inert


def csv_file(rows: Iterable[Sequence[Any]], dutch: bool = False) -> bytes:
    """The rows as a CSV file for Excel; `dutch` gives the semicolons and decimal commas that it needs.

    >>> csv_file([("µg/l", 0.1 + 0.2, "=A1")], dutch=True).decode("utf-8-sig")
    "µg/l;0,3;'=A1\\\\r\\\\n"
    """

    def field(value: Any) -> Any:
        if isinstance(value, float):
            # A spreadsheet holds 15 digits, and what a float has beyond them is noise.
            return f"{value:.15g}".replace(".", "," if dutch else ".")
        return value.hex() if isinstance(value, bytes) else inert(value)

    text = io.StringIO()
    csv.writer(text, delimiter=";" if dutch else ",").writerows(map(field, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
