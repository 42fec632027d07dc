"""Proof that a sum outside the register adds nothing to the other results of its sample."""

import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from ....calculators.soil_rules import NON_DETECT_SHARE
from ....db.name_rules import is_weighted, says_sum, undecorated, without_sum
from ..words import plain
from .oil import carbons_in
from .scope import is_out_of_scope

_LONGEST_ABBREVIATION = 5
_NO_STEM = frozenset({"lineair", "vertakt", "isomeren", "verbindingen", "van", "and"})
_PESTICIDE_SUM = re.compile(r"\bocb|organochlo")
_PESTICIDE = re.compile(
    r"\bdd[tde]\b|drin\b|hch\b|lindaa?n|endosulfa|chloo?rdaa?n|heptachloo?r(?!\w*bi)|hexachloo?ro?b[eu]"
)


class Reported(NamedTuple):
    """One result of a sample. For a non-detect, the value is the reporting limit."""

    name: str
    detected: bool
    value: float | None


def is_sum(name: str) -> bool:
    """Tell whether the name says that the result is a sum."""
    return says_sum(name) or is_weighted(name)


def is_sum_of_non_detects(name: str, value: float, others: Sequence[Reported]) -> bool:
    """Tell whether a sum equals 0.7 times the reporting limits of members that are all non-detects.

    `others` are the sample's results in the file's order and in the sum's unit. The sum's own row marks
    its place among them; without that row, the sum stands last. Its members are the results that share
    its name, or else a run of rows right above it.

    >>> parts = [Reported("PFOA lineair", False, 0.1), Reported("PFOA vertakt", False, 0.1)]
    >>> [is_sum_of_non_detects("som PFOA (0.7 factor)", value, parts) for value in (0.14, 0.17)]
    [True, False]
    """
    if not is_sum(name) or not 0 < value < float("inf"):
        return False
    stems = _stems(name)
    members = [row for row in others if not is_sum(row.name) and _shares(row.name, stems)]
    if members:
        limits = [row.value for row in members if row.value and not row.detected]
        return len(limits) == len(members) and _explains(sum(limits), value)
    place = next((i for i, row in enumerate(others) if row.name == name), len(others))
    totals = list(accumulate(_limits_above(others[:place])))
    return any(_explains(total, value) for total in totals[1:])


def is_sum_of_listed_pesticides(name: str, value: float, others: Sequence[Reported]) -> bool:
    """Tell whether a sum of organochlorine pesticides holds no more than its members, each judged by itself.

    >>> parts = [Reported("p,p-DDT", True, 4.2), Reported("aldrin", False, 1), Reported("tolueen", True, 9)]
    >>> [is_sum_of_listed_pesticides("som OCB (0,7 factor)", value, parts) for value in (4.9, 5.0)]
    [True, False]
    """
    if not (is_sum(name) and _PESTICIDE_SUM.search(plain(name)) and 0 < value < float("inf")):
        return False
    members = {row.name: row for row in others if not is_sum(row.name) and _PESTICIDE.search(plain(row.name))}
    total = sum((row.value or 0) * (1 if row.detected else NON_DETECT_SHARE) for row in members.values())
    return value - total <= _steps(value)[1] * 0.500001


def _stems(name: str) -> set[str]:
    """The words of a name in a form that singular and plural share: dichloorpropaan, dichloorpropanen."""
    words = set(re.findall("[a-z]{3,}", plain(without_sum(undecorated(name))))) - _NO_STEM
    words = {re.sub(r"(?<=.{5})(?:(?<!e)en|e?s|e)$", "", word) for word in words}
    return {re.sub(r"([aeou])\1", r"\1", word) for word in words}


def _shares(name: str, stems: set[str]) -> bool:
    """PFOSA is no PFOS, but a dichlorophenol is a chlorophenol."""
    return any(
        word == stem or (len(stem) > _LONGEST_ABBREVIATION and word.endswith(stem))
        for word in _stems(name)
        for stem in stems
    )


def _limits_above(rows: Sequence[Reported]) -> list[float]:
    """The reporting limits of the unbroken run of organic non-detects that ends these rows, last first."""
    limits = []
    for row in reversed(rows):
        if is_sum(row.name):
            continue  # it repeats other rows, and is judged on its own
        if row.detected or not row.value or is_out_of_scope(row.name) or carbons_in(row.name):
            break
        limits.append(row.value)
    return limits


def _steps(value: float) -> tuple[float, float]:
    """The size of a value's last printed digit, and the same if it has at least two."""
    printed = Decimal(f"{value:.9g}").normalize()
    step = 10.0 ** int(printed.as_tuple().exponent)
    return step, min(step, 10.0 ** (printed.adjusted() - 1))


def _explains(limits: float, value: float) -> bool:
    """Whether 0.7 times the limits rounds to the value. Upwards, it must hold to two digits."""
    step, fine_step = _steps(value)
    return -step * 0.500001 <= value - NON_DETECT_SHARE * limits <= fine_step * 0.500001
