"""What a run of cells shows itself to be, whatever its heading says."""

import re
from collections.abc import Collection, Hashable, Iterable, Sequence
from functools import lru_cache
from math import isclose

from ....db.names import is_cas
from ....tabular import Cell
from ..entries import as_text
from ..flags import ABSENT, FAILED, flag_sign
from ..names.analytes import Analytes
from ..roles import NAMING, Holds
from ..units import is_concentration, read_unit
from ..values import has_number, split_value
from ..whereabouts import is_date

_STAND_INS = (0, 0.5, 0.7, 1, -1)
"""The multiples of a reporting limit that programs write for a non-detect."""
_SAMPLE_NAME = re.compile(r"[A-Za-z]{1,10}[ _-]?\d[\w .,()/-]{0,15}|[A-Z]")
_LIKE_A_UNIT = re.compile(r"\S{0,3}g ?/ ?\S{1,8}", re.IGNORECASE)
_METHOD = re.compile(r"(?i)\b(?:NEN|ISO|EPA|SW ?8|DIN|CMA|AS ?3\d{3}|conform|eigen methode|GC|HPLC|ICP)")
_DATE_AS_NUMBER = re.compile(r"(?:19|20)\d\d(?:\d{4})?|[34]\d{4}(?:[.,]\d+)?|\d+\.\d+\.\d+|\d\d?\.\d{4}")
"""A year, a spreadsheet's count of days, or a date with dots."""
_MOST_PROBED = 500
_DEEPEST_CM = 10_000
_LEAST_IDENTIFIER = 1_000_000
_COUNTING = (Holds.IGNORED, Holds.METHOD, Holds.SEQUENCE, Holds.SIKB_CODE, Holds.STATUS)
"""The roles under which whole numbers are codes."""


@lru_cache(maxsize=65536)
def size_of(cell: Cell) -> float | None:
    """Return a cell's number, good enough to compare with its neighbours: either mark parts the decimals."""
    value = split_value(cell)
    try:
        return float(str(value.number).replace(",", ".")) if value else None
    except ValueError:
        return None


def is_result(cell: Cell) -> bool:
    """Tell whether a cell has a number, or says that nothing was detected."""
    return has_number(cell) or is_bounded(cell)


def is_bounded(cell: Cell) -> bool:
    """Tell whether a cell is below or above a limit, as only a result can be."""
    value = split_value(cell)
    return value is not None and value.sign in ("<", ">")


def are_whole(cells: Iterable[Cell]) -> bool:
    """Tell whether all numbers among the cells are plain whole ones."""
    return all(as_text(cell).removesuffix(".0").isdecimal() for cell in cells if has_number(cell))


def are_identifiers(cells: Sequence[Cell], least: int = 3) -> bool:
    """Tell whether the cells are a numbering, in any order, or whole numbers too long for results."""
    if not cells or not all(as_text(cell).isdecimal() for cell in cells):
        return False
    numbers = sorted({size_of(cell) or 0 for cell in cells})
    counts_up = least <= len(numbers) == len(cells) == numbers[-1] - numbers[0] + 1
    return counts_up or numbers[0] >= _LEAST_IDENTIFIER


def are_sample_names(cells: Collection[Cell]) -> bool:
    """Tell whether all look like W1 or Pb 03 (2-3)."""
    return bool(cells) and all(_SAMPLE_NAME.fullmatch(as_text(cell)) for cell in cells)


def are_sikb_codes(names: Sequence[Cell], cells: Sequence[Cell], analytes: Analytes) -> bool:
    """Tell whether most cells are the SIKB codes of the substances beside them."""
    agree = [
        analytes.by_sikb_id.get(size_of(cell), ("",))[0] == substance
        for name, cell in zip(names, cells, strict=False)
        if cell != "" and (substance := analytes.named(as_text(name)).substance)
    ]
    return 2 * sum(agree) > len(agree)


def role_by_cells(cells: Iterable[Cell]) -> Holds | None:
    """Return the role that filled cells show by themselves: units, flags, dates, CAS numbers or methods."""
    texts = set(sorted(set(map(as_text, cells)) - {"-"})[:_MOST_PROBED])
    units = [text for text in texts if read_unit(text) or _LIKE_A_UNIT.fullmatch(text)]
    if 2 * len(units) >= len(texts) and any("/" in text or is_concentration(text) for text in units):
        return Holds.UNIT
    if not texts or any(map(has_number, texts)):
        return None
    signs = [flag_sign(text) for text in texts]
    changes_a_result = not {"<", ">", FAILED}.isdisjoint(signs)
    if not texts.isdisjoint("<>") or (changes_a_result and 2 * signs.count(None) < len(signs)):
        return Holds.FLAG
    if 2 * sum(map(is_cas, texts)) > len(texts):
        return Holds.CAS
    if all(map(is_date, texts)):
        return Holds.DATE
    if 2 * sum(bool(_METHOD.search(text)) for text in texts) > len(texts):
        return Holds.METHOD
    return None


def may_hold_flags(role: Holds | None, cells: Collection[Cell]) -> bool:
    """Tell whether cells that read as flags are flags under a heading with this role."""
    if role is Holds.REMARK:  # a remark has less authority than a flag, so only signs and letters make one
        return all(len(as_text(cell)) < len("none") for cell in cells)
    return role not in (*NAMING, Holds.ANALYTE, Holds.MEDIUM, Holds.DETECTED, Holds.RESULT_TEXT, Holds.RESULT)


def bear_out(cells: Sequence[Cell], role: Holds) -> bool:
    """Tell whether the cells fit the role that their heading suggests: a well may be called Max or Lab."""
    numbers = [cell for cell in cells if has_number(cell)]
    bounded = [cell for cell in numbers if is_bounded(cell)]
    if role is Holds.DATE and 2 * sum(bool(re.search(r"\d", as_text(cell))) for cell in cells) < len(cells):
        return False
    if not numbers or role in (Holds.STANDARDISED, Holds.STATISTIC):  # these are held against the results
        return True
    if bounded:
        return role is Holds.LIMIT and bounded == numbers
    if role in _COUNTING or role in NAMING:
        return are_whole(numbers) or 2 * len(numbers) < len(cells)
    if role is Holds.DATE:
        return all(_DATE_AS_NUMBER.fullmatch(as_text(cell)) for cell in numbers)
    if role is Holds.DEPTH:
        return all(abs(size_of(cell) or 0) <= _DEEPEST_CM for cell in numbers)
    if role is Holds.CAS:
        return any(is_cas(re.sub(r"^(\d+)(\d\d)(\d)$", r"\1-\2-\3", as_text(cell))) for cell in cells)
    return role in (Holds.LIMIT, Holds.NORM, Holds.QUALITY_CONTROL) or 2 * len(numbers) < len(cells)


def follows(cells: Sequence[Cell], keys: Iterable[Hashable]) -> bool:
    """Tell whether rows with the same key have the same cell, and there are such rows."""
    seen: dict[Hashable, Cell] = {}
    agree = all(
        cell == "" or seen.setdefault(key, cell) == cell for cell, key in zip(cells, keys, strict=False)
    )
    return agree and len(seen) < len(cells) - cells.count("")


def is_copy(cell: Cell, result: Cell) -> bool:
    """Tell whether a cell repeats a result, or stands in for a non-detect."""
    number, original, value = size_of(cell), size_of(result), split_value(result)
    if number is None or original is None or value is None or is_bounded(cell):
        return cell == result or (number == 0 and value is not None and value.sign in ("<", ABSENT))
    return any(isclose(number, original * share) for share in (_STAND_INS if value.sign == "<" else (1,)))


def parts_repeats(cells: Sequence[Cell], analytes: Sequence[Hashable]) -> bool:
    """Tell whether the analytes come again, and these cells tell the rounds apart as samples' names do."""
    different, pairs = len(set(analytes)), len(set(zip(analytes, cells, strict=True)))
    filled = set(cells) - {""}
    if 2 * pairs < 3 * different or any(map(is_bounded, filled)):
        return False
    if different == 1:
        return not any(map(split_value, filled))
    # A sample has several analytes; results and row numbers are nearly all different.
    return 3 * len(filled) <= 2 * pairs
