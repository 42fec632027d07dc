"""Paragraphs and tables for a terminal of 100 columns."""

import re
import textwrap
from collections.abc import Iterator, Sequence

WIDTH = 100


def safe(text: str) -> str:
    """A file's text without the characters that steer a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]", " ", text)


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    """A paragraph's lines; `first` and `rest` go before the first line and the others."""
    rest = " " * len(first) if rest is None else rest
    return textwrap.wrap(
        safe(text), WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A table's lines. Where they do not fit, the widest cells are cut."""
    cells = [[safe(cell) for cell in row] for row in (headings, *rows)]
    widths = [min(max(map(len, column)), WIDTH) for column in zip(*cells, strict=True)]
    while sum(widths) + 2 * len(widths) > WIDTH:
        widths[widths.index(max(widths))] -= 1
    for row in cells:
        yield "".join(
            "  " + _cut(cell, width).ljust(width) for cell, width in zip(row, widths, strict=True)
        ).rstrip()


def _cut(text: str, width: int) -> str:
    """In the middle, since names of samples often differ only at the end."""
    return text if len(text) <= width else text[: width // 2] + "…" + text[-((width - 1) // 2) :]
