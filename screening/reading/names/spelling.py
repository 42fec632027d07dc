"""Tells which known names an unknown one may be a misspelling of."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..words import plain

_SOUND_ALIKE = str.maketrans("cyz", "kis")
_LOCANT = re.compile(r"\d+|\b(?:cis|trans|[omp])\b")
_SHORTEST, _SHORTEST_WITH_A_TYPO, _SHORTEST_WITH_TWO = 3, 5, 11


class Spelling(NamedTuple):
    """A name's locants, and its letters without what Dutch and English spell differently."""

    locants: tuple[str, ...]
    letters: str


def spelling_of(name: str) -> Spelling:
    """Take a name apart.

    >>> spelling_of("2-Methylnaphthalene") == spelling_of("2 methylnaftaleen")
    True
    """
    text = plain(name)
    letters = re.sub("[^a-z]", "", _LOCANT.sub("", text)).replace("ph", "f").replace("th", "t")
    letters = re.sub(r"([aeouk])\1+", r"\1", letters.translate(_SOUND_ALIKE))
    return Spelling(tuple(_LOCANT.findall(text)), re.sub(r"(?<=...)e$", "", letters))


def _are_distinct(one: str, other: str) -> bool:
    """Whether they differ as substances do: ethyl and methyl, chloro and dichloro, propane and propene."""
    return one[:1] != other[:1] or abs(len(one) - len(other)) > 1 or {one[-2:], other[-2:]} == {"an", "en"}


def nearest(name: str, known: Mapping[Spelling, str], *, typos: bool) -> list[str]:
    """The targets of the nearest known names, if these differ only in spelling, a typo or having locants."""
    from rapidfuzz.distance import OSA  # slow to import

    locants, letters = spelling_of(name)
    most = (len(letters) >= _SHORTEST_WITH_A_TYPO) + (len(letters) >= _SHORTEST_WITH_TWO) if typos else 0
    ranked = []
    for other, target in known.items():
        if len(letters) < _SHORTEST or _are_distinct(letters, other.letters):
            continue
        distance = OSA.distance(letters, other.letters)
        if (locants == other.locants and distance <= most) or (not locants and not distance):
            ranked.append((distance, len(other.locants), target))
    ranked.sort()
    return list(dict.fromkeys(target for distance, _locants, target in ranked if distance == ranked[0][0]))
