"""What the cells of a long table's column show it to be, whatever its header says."""

import re
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from math import isclose

from ....tabular import Cell
from ..entries import as_text
from ..headers import role_of
from ..units import is_concentration, read_unit, split_unit
from ..values import has_number, is_sign, split_value
from ..words import plain

_STAND_INS = (0, 0.5, 0.7, 1, -1)
"""The multiples of a reporting limit that programs write for a non-detect."""
_CODE_HEADER = re.compile(r"(?:code|nr|nummer|number|\bno|(?<!he|ac|or|yd|am|ox|ic)id|key|sleutel)\W*$")
_RESULT_HEADER = re.compile(
    r"dupl|tripl|replic|herhal|heranal|hermet|\bre-?(?:run|test|analy|peat)|contra|tweede|second"
    r"|result|conc|gehalte|meting|uitslag|waarde|value"
)
_SAMPLE_NAME = re.compile(r"[A-Za-z]{1,10}[ _-]?\d[\w .,()/-]{0,15}|[A-Z]")


@lru_cache(maxsize=65536)
def magnitude(cell: Cell) -> float | None:
    """A cell's number, good enough to compare it with its neighbours: either mark parts the decimals."""
    value = split_value(cell)
    try:
        return float(str(value.number).replace(",", ".")) if value else None
    except ValueError:
        return None


def has_signs(cells: Iterable[Cell]) -> bool:
    """Whether any is a result below or above a limit."""
    return any((value := split_value(cell)) and value.sign in ("<", ">") for cell in set(cells))


def are_signs(cells: Iterable[Cell]) -> bool:
    """Whether these are the < and > of numbers in another column."""
    filled = set(cells) - {""}
    return bool(filled) and (
        all(map(is_sign, filled)) or (not filled.isdisjoint("<>") and not any(map(has_number, filled)))
    )


def are_units(cells: Iterable[Cell]) -> bool:
    """Whether most are units, and one a concentration."""
    texts = [cell for cell in set(cells) if isinstance(cell, str) and "" != cell != "-"]
    return any(map(is_concentration, texts)) and 2 * sum(bool(read_unit(t)) for t in texts) >= len(texts)


def are_sample_names(cells: Iterable[Cell]) -> bool:
    """Whether all look like W1 or Pb 03 (2-3)."""
    filled = set(cells) - {""}
    return bool(filled) and all(_SAMPLE_NAME.fullmatch(as_text(cell)) for cell in filled)


def heads_codes(header: Cell) -> bool:
    """Whether a header ends in a word such as code, nr or id."""
    return bool(_CODE_HEADER.search(plain(as_text(header))))


def may_head_results(header: Cell) -> bool:
    """Whether a header has a unit of concentration, or a word such as Duplo or Resultaat."""
    name, unit = split_unit(as_text(header))
    return is_concentration(unit) or (role_of(name) is None and bool(_RESULT_HEADER.search(plain(name))))


def follows(cells: Sequence[Cell], keys: Iterable[Hashable]) -> bool:
    """Whether rows with the same key have the same cell, and there are such rows."""
    seen: dict[Hashable, Cell] = {}
    pairs = zip(cells, keys, strict=False)
    agree = all(cell == "" or seen.setdefault(key, cell) == cell for cell, key in pairs)
    return agree and len(seen) < len(cells) - cells.count("")


def counts_up(cells: Sequence[Cell]) -> bool:
    """Whether these number the rows, in whatever order the rows now stand."""
    numbers = {magnitude(cell) for cell in cells}
    whole = sorted(number for number in numbers if number is not None and number.is_integer())
    return len(whole) == len(cells) > 1 and whole[-1] - whole[0] == len(whole) - 1


def is_twin(cell: Cell, result: Cell) -> bool:
    """Whether a cell repeats a result, or stands in for a non-detect."""
    if cell == result:
        return True
    number, original, value = magnitude(cell), magnitude(result), split_value(result)
    if number is None or original is None or value is None or has_signs([cell]):
        return False
    return any(isclose(number, original * share) for share in (_STAND_INS if value.sign == "<" else (1,)))


def parts_repeats(cells: Sequence[Cell], analytes: Sequence[Hashable]) -> bool:
    """Whether the analytes come again, and these cells tell the rounds apart as samples' names do."""
    different, pairs = len(set(analytes)), len(set(zip(analytes, cells, strict=True)))
    filled = set(cells) - {""}
    if 2 * pairs < 3 * different or has_signs(filled):
        return False
    if different == 1:
        return not any(map(split_value, filled))
    # A sample has several analytes; results and row numbers are nearly all different.
    return 3 * len(filled) <= 2 * pairs
