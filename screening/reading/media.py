"""What was sampled. A text names another medium only as a whole: 'zand onder asfalt' is no asphalt."""

import re
from enum import Enum, auto
from functools import lru_cache

from ...db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ..lab import FLUSHED
from ..moments import BY_NAME, standstill
from .durations import durations
from .words import patterns, plain


class Elsewhere(Enum):
    """What a sample is, if it is neither groundwater nor soil."""

    TAP_WATER = auto()
    SOIL_AIR = auto()
    AIR = auto()
    """Air or gas, without a word on where it is from."""
    PURE_PRODUCT = auto()
    BLANK = auto()
    SPIKE = auto()
    OTHER = auto()


SCREENED = {Elsewhere.TAP_WATER: DRINKING_WATER, Elsewhere.SOIL_AIR: AIR}
"""Those that are judged if a matrix field names them, with their medium."""

_SAYS = patterns("media")
_WHOLE = {
    what: re.compile(f"(?:water)?(?:{_SAYS['named_' + what.name.lower()].pattern}){_SAYS['suffix'].pattern}")
    for what in Elsewhere
}
# Codes and words that name a medium only in a matrix field: elsewhere S may be south, and WQ water quality.
_MATRIX_MEDIA = {"w": GROUNDWATER, "aq": GROUNDWATER, "s": SOIL, "solid": SOIL, "solids": SOIL}
_MATRIX_ELSEWHERE = {"product": Elsewhere.PURE_PRODUCT, "wq": Elsewhere.BLANK, "sq": Elsewhere.BLANK}
_OVERNIGHT = re.compile(
    r"\bovernight|\bovernacht|\b(?:na|after) (?:een |de |het |a |the )?(?:nacht|night|weekend)"
)
_UNDER_SOME_TIME = re.compile(
    r"(?:<|\b(?:minder dan|less than|max\w*\.?|binnen|within)) ?\d|\b(?:korte?|short|brief) st"
)
_SOME_TIME = re.compile(r"minu[tu]|\bmins?\b|\b(?:paar|enkele|few|some|several) (?:uur|uren|hours)")
_BARE_HOURS = re.compile(r"\d (?:h|hrs?|hours)\b")
"""Unlike "12 uur" and "12h", this is seldom a time of day or a house number."""


@lru_cache(maxsize=4096)
def elsewhere(text: str) -> Elsewhere | None:
    """What the text as a whole names, if that is neither groundwater nor soil.

    >>> elsewhere("Eluaat (L/S 10)").name, elsewhere("Water (drinkwater)").name
    ('OTHER', 'TAP_WATER')
    >>> elsewhere("zand onder asfalt"), elsewhere("tracé drinkwaterleiding")
    (None, None)
    """
    key = "".join(
        word for word in re.findall(r"[a-z]+|\d+", plain(text)) if not _SAYS["filler"].fullmatch(word)
    )
    return next((what for what, pattern in _WHOLE.items() if pattern.fullmatch(key)), None)


def matrix_elsewhere(matrix: str) -> Elsewhere | None:
    """What a matrix field names, if that is neither groundwater nor soil. It may hold a code.

    >>> matrix_elsewhere("Product").name, elsewhere("Product")
    ('PURE_PRODUCT', None)
    """
    return _MATRIX_ELSEWHERE.get(plain(matrix)) or elsewhere(matrix)


def speaks_of_leaching(text: str) -> bool:
    """Whether a method's name is that of a leaching test, whose results are of an extract.

    >>> speaks_of_leaching("Volatiles - TCLP"), speaks_of_leaching("Volatiles")
    (True, False)
    """
    return bool(_SAYS["leaching"].search(plain(text)))


@lru_cache(maxsize=4096)
def medium_of(matrix: str) -> str | None:
    """Groundwater or soil, if a matrix field names one of them.

    >>> medium_of("Grond (AS3000)"), medium_of("Water (AS3000)"), medium_of("soil air"), medium_of("?")
    ('soil', 'groundwater', None, None)
    """
    text = plain(matrix)
    if elsewhere(matrix):
        return None
    if text in _MATRIX_MEDIA:
        return _MATRIX_MEDIA[text]
    if _SAYS["soil"].search(_SAYS["groundwater"].sub("", text)):
        return None if _SAYS["groundwater"].search(text) or _SAYS["water"].search(text) else SOIL
    if _SAYS["groundwater"].search(text):
        return GROUNDWATER
    # Water with a word more may be any water: 'water uit de sloot'.
    rest = re.findall(r"[a-z]+|\d+", _SAYS["water"].sub("", text))
    return GROUNDWATER if _SAYS["water"].search(text) and all(map(_SAYS["filler"].fullmatch, rest)) else None


def looks_like_tap_water(sample: str) -> bool:
    """Whether a sample's name or description speaks of a tap.

    >>> looks_like_tap_water("Keukenkraan na 8 uur"), looks_like_tap_water("PB2 drinkwaterleiding")
    (True, False)
    """
    return bool(_SAYS["tap"].search(re.sub(r"(?<=[a-z])(?=\d)", " ", plain(sample))))


def is_any_water(matrix: str) -> bool:
    """Whether a matrix field says 'water' without saying which."""
    return medium_of(matrix) == GROUNDWATER and not _SAYS["groundwater"].search(plain(matrix))


def looks_like_well(sample: str) -> bool:
    """Whether a sample's name speaks of a monitoring well or of groundwater, and of no tap."""
    text = plain(sample)
    return bool(_SAYS["well"].search(text) or _SAYS["groundwater"].search(text)) and not looks_like_tap_water(
        sample
    )


def looks_like_open_air(sample: str) -> bool:
    """Whether a sample's name speaks of indoor or outdoor air, or of a room and not of the soil."""
    text = plain(sample)
    return bool(
        _SAYS["open_air"].search(text) or (_SAYS["room"].search(text) and not re.search("bodem|soil", text))
    )


def moment_of(sample: str) -> str | None:
    """A Standstill or FLUSHED, if the name of a tap-water sample says one and not the other.

    >>> moment_of("Kraan na 8 uur"), moment_of("K1 na 5 min doorspoelen"), moment_of("K1 voor doorspoelen")
    ('standstill', 'flushed', None)
    >>> moment_of("Kraan na 30 min stagnatie").hours
    0.5
    """
    text = _SAYS["denied"].sub(" ", plain(sample))
    stood = _SAYS["after_standstill"].search(text) or _OVERNIGHT.search(text)
    if _SAYS["after_flushing"].search(text):
        return None if stood else FLUSHED
    if _UNDER_SOME_TIME.search(text):
        return None
    found = list(durations(text))
    if not found and _SOME_TIME.search(text):
        return None
    tied_hours = [duration.hours for duration in found if duration.tied]
    # Minutes without a word for standstill are more likely those of flushing.
    if tied_hours and (stood or min(tied_hours) >= 1):
        return standstill(min(tied_hours), BY_NAME)
    if stood or (found and _BARE_HOURS.search(text)):
        return standstill(min((duration.hours for duration in found), default=None))
    return None


def is_blank(sample: str) -> bool:
    """Whether a sample's name calls it a blank."""
    return bool(_SAYS["blank"].search(plain(sample)))
