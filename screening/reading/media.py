"""What was sampled. A text names another medium only as a whole: 'zand onder asfalt' is no asphalt."""

import re
from enum import Enum, auto
from functools import lru_cache

from ...db.vocabulary import GROUNDWATER, SOIL
from .words import plain


class Elsewhere(Enum):
    """What a sample is, if it is neither groundwater nor soil."""

    TAP_WATER = auto()
    PURE_PRODUCT = auto()
    BLANK = auto()
    SPIKE = auto()
    OTHER = auto()


_FILLER = re.compile(
    r"as|ap|\d+|(?:meng|analyse)?monsters?|samples?|analys[ei]s?|onderzoek|resultaten|results?|l|s|ls|van|of"
)
_SUFFIX = "(?:monsters?|onderzoek|analyses?|resultaten|proef|test)?"
_ELSEWHERE = {
    Elsewhere.TAP_WATER: "(?:drink|kraan|leiding|tap|drinking|potable|mains)water|dw",
    Elsewhere.PURE_PRODUCT: "(?:drijf|zak)laag|(?:puur|pure|free)product|[ld]?napl",
    Elsewhere.BLANK: "(?:veld|transport|reis|spoel|trip|field|method|equipment|lab)?(?:blanco|blank)",
    Elsewhere.SPIKE: "(?:matrix|blank|lab)?spike|lcs|surrogate",
    Elsewhere.OTHER: "(?:kolom|schud)?(?:eluaat|eluate|uitloog|uitloging)|leachate|leaching"
    "|(?:bodem|binnen|buiten|kruipruimte)?lucht|(?:soil|indoor|ambient)?(?:air|gas|vapou?r)|bodemgas"
    "|(?:oppervlakte|afval|hemel|regen|zee|zwembad|koel|proces|lozings|surface|waste|rain|sea)water|ow"
    "|waterbodem|baggerspecie|sediment|(?:zuiverings)?slib|sludge|zwevendestof|asfalt|asphalt|bouwstof|biota",
}
_WHOLE = {what: re.compile(f"(?:water)?(?:{names}){_SUFFIX}") for what, names in _ELSEWHERE.items()}
_GROUNDWATER = re.compile(r"\b(?:gro[u]?nd ?water|gw|wg)(?:monsters?)?\b")
_WATER = re.compile(r"\b(?:water|aqueous)(?:monsters?)?\b")
_SOIL = re.compile(
    r"\b(?:(?:boven|onder)?grond|bodem|soil|so|bs|zand|klei|veen|leem|sand|clay|peat)(?:monsters?)?\b"
)
_TAP = re.compile(
    r"kraan\b|\b(?:kraan|tap|leiding|drink|drinking) ?water(?:monsters?)?\b(?! (?:pipe|main|leiding))"
    r"|\btap(?:punt)?\b|faucet|\bstagnati|\bstilstand|standstill|first draw"
)
_BLANK = re.compile(rf"\b{_ELSEWHERE[Elsewhere.BLANK]}(?![a-z])")


@lru_cache(maxsize=4096)
def elsewhere(text: str) -> Elsewhere | None:
    """What the text as a whole names, if that is not screened.

    >>> elsewhere("Eluaat (L/S 10)").name, elsewhere("Water (drinkwater)").name
    ('OTHER', 'TAP_WATER')
    >>> elsewhere("zand onder asfalt"), elsewhere("tracé drinkwaterleiding")
    (None, None)
    """
    key = "".join(word for word in re.findall(r"[a-z]+|\d+", plain(text)) if not _FILLER.fullmatch(word))
    return next((what for what, pattern in _WHOLE.items() if pattern.fullmatch(key)), None)


@lru_cache(maxsize=4096)
def medium_of(matrix: str) -> str | None:
    """Groundwater or soil, if a matrix field names one of them.

    >>> medium_of("Grond (AS3000)"), medium_of("Water (AS3000)"), medium_of("soil air"), medium_of("?")
    ('soil', 'groundwater', None, None)
    """
    text = plain(matrix)
    if elsewhere(matrix):
        return None
    if _SOIL.search(_GROUNDWATER.sub("", text)):
        return None if _GROUNDWATER.search(text) or _WATER.search(text) else SOIL
    if _GROUNDWATER.search(text):
        return GROUNDWATER
    # Water with a word more may be any water: 'water uit de sloot'.
    rest = re.findall(r"[a-z]+|\d+", _WATER.sub("", text))
    return GROUNDWATER if _WATER.search(text) and all(map(_FILLER.fullmatch, rest)) else None


def looks_like_tap_water(sample: str) -> bool:
    """Whether a sample's name or description speaks of a tap.

    >>> looks_like_tap_water("Keukenkraan na 8 uur"), looks_like_tap_water("PB2 drinkwaterleiding")
    (True, False)
    """
    return bool(_TAP.search(re.sub(r"(?<=[a-z])(?=\d)", " ", plain(sample))))


def is_blank(sample: str) -> bool:
    """Whether a sample's name calls it a blank."""
    return bool(_BLANK.search(plain(sample)))
