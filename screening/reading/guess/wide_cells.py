"""What a run of cells looks like, whatever its header says."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from ....tabular import Cell
from ..entries import as_text
from ..values import amount, split_value

_LEAST_COUNTED = 3
_LEAST_IDENTIFIER = 1_000_000


def whole_numbers(cells: Iterable[Cell]) -> list[int]:
    """The cells as whole numbers; empty if any is something else."""
    numbers = []
    for text in map(as_text, cells):
        if not re.fullmatch("[0-9]{1,18}", text):
            return []
        numbers.append(int(text))
    return numbers


def counts_up(cells: Sequence[Cell], least: int = _LEAST_COUNTED) -> bool:
    """Whether the cells are a numbering, in steps of one or ten.

    >>> counts_up(["4", "5", 6.0]), counts_up(["10", "20", "30"]), counts_up(["1", "2", "4"])
    (True, True, False)
    """
    numbers = whole_numbers(cells)
    steps = {b - a for a, b in pairwise(numbers)}
    return len(numbers) >= least and (steps == {1} or (steps == {10} and numbers[0] == 10))


def are_identifiers(cells: Sequence[Cell]) -> bool:
    """Whether the cells are a numbering, or whole numbers too long for results."""
    return counts_up(cells) or min(whole_numbers(cells), default=0) >= _LEAST_IDENTIFIER


def is_bounded(cell: Cell) -> bool:
    """Whether the cell is below or above a limit, as only a result can be."""
    value = split_value(cell)
    return value is not None and value.sign in ("<", ">")


def size_of(cell: Cell) -> float | None:
    """The number in a cell without its sign, to compare with others; None if it is not plain."""
    value = split_value(cell)
    if value is None or value.number == "" or value.unit:
        return None
    try:
        return float(amount(value.number, "," if "," in str(value.number) else "."))
    except ValueError:
        return None
