"""Fractions of mineral oil, by their range of carbon numbers."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from ...lab import Analysis
from ..words import plain

HEAVIEST = 40

_RANGE = re.compile(
    r"(?<![a-z])[en]?c ?(\d{1,2})(?: *(?:[-–—]|t/m|tot|to)? *[<>]? *[en]?c ?| *[-–—] *)(\d{1,2})(?!\d)"
)
_OIL = (
    "olie|oils?|tph(?:d|g|o|mo)?|trp?h|phcs?|[ev]ph|mo|koolwaterstof(?:fen|fractie)|hydrocarbons?|kws|oliefractie"
    "|[dgmor]ro|diesel|gasoline|motor|residual|range|organics|f[1-4]"
)
_ALIPHATIC, _AROMATIC = "ali(?:f|ph)at[a-z]+", "aromat[a-z]+"
_FILLERS = (
    "minerale?|min|petroleum|fracti(?:e|on)|totaal|total|totale|som|sum|gc|fid|index|groter|dan|recoverable"
)
_WITH_RANGE = re.compile(f"{_OIL}|{_ALIPHATIC}|{_AROMATIC}|{_FILLERS}|vluchtige?|volatile|extractable")
_TOTAL = re.compile(
    rf"(?:(?:{_FILLERS}) )*(?:olie|oils?|tph|trp?h|petroleum hydrocarbons)(?: (?:{_FILLERS}))*"
)


def carbons_in(name: str) -> tuple[int, int] | None:
    """The range, if the name has no other words than those of oil.

    >>> carbons_in("totaal olie C10 - C40"), carbons_in("chlooralkanen C10-C13")
    ((10, 40), None)
    """
    name = re.sub(r"\btph[ -]+(?:[dgo]|as)\b", "tph", plain(name))
    if not (match := _RANGE.search(name)):
        return None
    words = re.findall(r"[^\W_]+", f"{name[: match.start()]} {name[match.end() :]}")
    low, high = int(match[1]), int(match[2])
    return (low, high) if 0 < low <= high and all(map(_WITH_RANGE.fullmatch, words)) else None


def carbons_of(fraction: str) -> tuple[int, int]:
    """The range of a fraction in the register, from its id."""
    numbers = [int(number) for number in re.findall(r"\d+", fraction)]
    return numbers[0], HEAVIEST if fraction.endswith("plus") else numbers[-1]


def is_total_oil(name: str) -> bool:
    """Whether the name is that of mineral oil as a whole."""
    return bool(_TOTAL.fullmatch(" ".join(re.findall(r"[^\W_]+", plain(name)))))


def recombined(analyses: list[Analysis]) -> Iterator[Analysis]:
    """The aliphatic plus the aromatic part of each range: the limits are for both together."""
    parts: dict[object, dict[str, Analysis]] = {}
    kinds_of = cache(lambda name: [kind for kind in (_ALIPHATIC, _AROMATIC) if re.search(kind, name.lower())])
    for analysis in analyses:
        if analysis.carbons and analysis.value is not None:
            kinds = kinds_of(analysis.analyte)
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
