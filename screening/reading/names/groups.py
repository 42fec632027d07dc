"""Names that stand for a group of substances: fractions of mineral oil, PFAS, and sums."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ....calculators.soil_rules import NON_DETECT_SHARE
from ....db.name_rules import is_weighted, says_sum, undecorated, without_sum
from ...lab import Analysis
from ...totals import printed_steps
from ..words import patterns, plain
from .scope import is_out_of_scope

_OIL = patterns("oil")
_HEAVIEST = 40

_PFAS = patterns("pfas")
_LONGEST_WORD = 60

_LONGEST_ABBREVIATION = 5
_NO_STEM = frozenset({"lineair", "vertakt", "isomeren", "verbindingen", "van", "and"})


class Reported(NamedTuple):
    """One result of a sample. For a non-detect, the value is the reporting limit."""

    name: str
    detected: bool
    value: float | None
    substance: str = ""
    """Its id, if the register has it."""


def carbons_in(name: str) -> tuple[int, int] | None:
    """The range, if the name has no other words than those of oil.

    >>> carbons_in("totaal olie C10 - C40"), carbons_in("chlooralkanen C10-C13")
    ((10, 40), None)
    """
    name = re.sub(r"\btph[ -]+(?:[dgo]|as)\b", "tph", plain(name))
    if not (match := _OIL["range"].search(name)):
        return None
    words = re.findall(r"[^\W_]+", f"{name[: match.start()]} {name[match.end() :]}")
    low, high = int(match[1]), int(match[2])
    return (low, high) if 0 < low <= high and all(map(_OIL["with_range"].fullmatch, words)) else None


def carbons_of(fraction: str) -> tuple[int, int]:
    """The range of a fraction in the register, from its id."""
    numbers = [int(number) for number in re.findall(r"\d+", fraction)]
    return numbers[0], _HEAVIEST if fraction.endswith("plus") else numbers[-1]


def is_total_oil(name: str) -> bool:
    """Whether the name is that of mineral oil as a whole."""
    return bool(_OIL["total"].fullmatch(" ".join(re.findall(r"[^\W_]+", plain(name)))))


def recombined(analyses: list[Analysis]) -> Iterator[Analysis]:
    """The aliphatic plus the aromatic part of each range: the limits are for both together."""
    parts: dict[object, dict[str, Analysis]] = {}
    for analysis in analyses:
        if analysis.carbons and analysis.value is not None:
            kinds = [
                kind for kind in ("aliphatic", "aromatic") if _OIL[kind].search(analysis.analyte.lower())
            ]
            if len(kinds) == 1:
                pair = parts.setdefault((analysis.sample, analysis.medium, analysis.carbons), {})
                pair[kinds[0]] = max(pair.get(kinds[0], analysis), analysis, key=lambda a: a.value or 0)
    for first, second in (pair.values() for pair in parts.values() if len(pair) == 2):
        signs = first.qualifier + second.qualifier
        yield first._replace(
            analyte=f"{first.analyte} + {second.analyte}",
            qualifier=">" if ">" in signs else "<" if signs == "<<" else "=",
            value=float(Decimal(str(first.value)) + Decimal(str(second.value))),
        )


@lru_cache(maxsize=4096)
def is_pfas(name: str) -> bool:
    """Tell whether every word of a name is that of a PFAS. Volatile ones, such as telomer alcohols, are not.

    >>> [is_pfas(name) for name in ("8:2 FTS", "EtFOSAA", "8:2 FTOH", "perfluorhexaan", "PFOA en benzeen")]
    [True, True, False, False, False]
    """
    text, abbreviations = _PFAS["abbreviation"].subn(
        " ", re.sub(r"(?<=\d)(?=ft|dipap|cl)", " ", plain(undecorated(name)))
    )
    if not abbreviations and not (_PFAS["fluorinated"].search(text) and _PFAS["function"].search(text)):
        return False
    # Beside an abbreviation, 'hexaan' is a substance of its own and no part of a longer name.
    if not _PFAS["function"].search(text) and re.search("aan|ane", text):
        return False
    return all(
        len(word) <= _LONGEST_WORD and _PFAS["word"].fullmatch(word) for word in re.findall("[a-z]+", text)
    )


def total_of(name: str) -> str:
    """The PFAS whose linear and branched forms a name adds up; empty for any other name.

    >>> total_of("som PFOA (0.7 factor)"), total_of("som vertakte PFOS-isomeren")
    ('pfoa', '')
    """
    text = plain(undecorated(name))
    linear, branched = bool(_PFAS["linear"].search(text)), bool(_PFAS["branched"].search(text))
    if not is_pfas(name) or linear != branched or not (linear or says_sum(name) or "tota" in text):
        return ""
    rest = re.sub(r"\([\s,/-]*\)", "", _PFAS["of_a_total"].sub(" ", text)).strip(" -,/")
    return rest.replace("octylsulfonaat", "octaansulfonzuur")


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
    stems = stems_of(name)
    members = [row for row in others if not is_sum(row.name) and shares_a_stem(row.name, stems)]
    if members:
        limits = [row.value for row in members if row.value and not row.detected]
        return len(limits) == len(members) and _explains(sum(limits), value)
    place = next((i for i, row in enumerate(others) if row.name == name), len(others))
    totals = list(accumulate(_limits_above(others[:place])))
    return any(_explains(total, value) for total in totals[1:])


def stems_of(name: str) -> set[str]:
    """The words of a name in a form that singular and plural share: dichloorpropaan, dichloorpropanen."""
    words = set(re.findall("[a-z]{3,}", plain(without_sum(undecorated(name))))) - _NO_STEM
    words = {re.sub(r"(?<=.{5})(?:(?<!e)en|e?s|e)$", "", word) for word in words}
    return {re.sub(r"([aeou])\1", r"\1", word) for word in words}


def shares_a_stem(name: str, stems: set[str]) -> bool:
    """PFOSA is no PFOS, but a dichlorophenol is a chlorophenol."""
    return any(
        word == stem or (len(stem) > _LONGEST_ABBREVIATION and word.endswith(stem))
        for word in stems_of(name)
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


def _explains(limits: float, value: float) -> bool:
    """Whether 0.7 times the limits rounds to the value. Upwards, it must hold to two digits."""
    step, fine_step = printed_steps(value)
    return -step * 0.500001 <= value - NON_DETECT_SHARE * limits <= fine_step * 0.500001
