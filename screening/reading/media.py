"""What was sampled. A text names another medium only as a whole: 'zand onder asfalt' is no asphalt."""

import re
from enum import Enum, auto
from functools import lru_cache

from ...db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ..lab import FLUSHED, STANDSTILL
from .words import plain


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

_OPEN_AIR = "(?:binnen|buiten|kruipruimte|omgevings) ?lucht|(?:indoor|outdoor|ambient) ?(?:air|gas|vapou?r)"
_ROOM = re.compile(r"kamer\b|keuken|kelder|kruipruimte|meterkast|kantoor|room\b|basement|crawl ?space")
_FILLER = re.compile(
    r"as|ap|\d+|(?:meng|analyse)?monsters?|samples?|analys[ei]s?|onderzoek|resultaten|results?|l|s|ls|van|of"
)
_SUFFIX = "(?:monsters?|onderzoek|analyses?|resultaten|proef|test)?"
_ELSEWHERE = {
    Elsewhere.TAP_WATER: "(?:drink|kraan|leiding|tap|drinking|potable|mains)water|dw",
    Elsewhere.SOIL_AIR: "(?:lucht|gas|air)?(?:(?:bodem|grond)(?:lucht|gas|damp)|soil(?:air|gas|vapou?r))",
    Elsewhere.AIR: "lucht|air|gas|vapou?r",
    Elsewhere.PURE_PRODUCT: "(?:drijf|zak)laag|(?:puur|pure|free(?:phase)?|floating)product|[ld]?napl",
    Elsewhere.BLANK: "(?:veld|transport|reis|spoel|trip|field|method|equipment|lab|rinse)?(?:blanco|blank)"
    "|(?:equipment)?rinsate(?:blank)?",
    Elsewhere.SPIKE: "(?:matrix|blank|lab)?spike|lcs|surrogate",
    Elsewhere.OTHER: "(?:kolom|schud)?(?:eluaat|eluate|uitloog|uitloging)|leachate|leaching"
    "|(?:soil|solid)?(?:tclp|splp|stlc)(?:extract|leachate|leach)?|notscreened"
    f"|(?:lucht|air)?(?:{_OPEN_AIR})"
    "|(?:oppervlakte|afval|hemel|regen|zee|zwembad|koel|proces|lozings|surface|waste|rain|sea)water|ow"
    "|waterbodem|baggerspecie|sediment|(?:zuiverings)?slib|sludge|zwevendestof|asfalt|asphalt|bouwstof|biota",
}
_WHOLE = {what: re.compile(f"(?:water)?(?:{names}){_SUFFIX}") for what, names in _ELSEWHERE.items()}
# Codes and words that name a medium only in a matrix field: elsewhere S may be south, and WQ water quality.
_MATRIX_MEDIA = {"w": GROUNDWATER, "aq": GROUNDWATER, "s": SOIL, "solid": SOIL, "solids": SOIL}
_MATRIX_ELSEWHERE = {"product": Elsewhere.PURE_PRODUCT, "wq": Elsewhere.BLANK, "sq": Elsewhere.BLANK}
_LEACHING = re.compile(
    r"(?<![a-z])(?:tclp|splp|stlc|leach(?:ate|ing|able)|(?:epa|sw|sw-?846)[ -]?131[12]\b)"
    r"|uitlo+g|elua+t|(?:kolom|schud|cascade|diffusie)[ -]?(?:proef|test)"
)
_GROUNDWATER = re.compile(r"\b(?:gro[u]?nd ?water|gw|wg)(?:monsters?)?\b")
_WATER = re.compile(r"\b(?:water|aqueous)(?:monsters?)?\b")
_SOIL = re.compile(
    r"\b(?:(?:boven|onder)?grond|bodem|soil|so|bs|zand|klei|veen|leem|sand|clay|peat)(?:monsters?)?\b"
)
_TAP = re.compile(
    r"kraan\b|\b(?:kraan|tap|leiding|drink|drinking) ?water(?:monsters?)?\b(?! (?:pipe|main|leiding))"
    r"|\btap(?:punt)?\b|faucet|\bstagnati|\bstilstand|standstill|first draw"
)
_WELL = re.compile(r"\b(?:pb|mw|peilbuis|peilfilter|well)(?![a-z])")
_FLUSHING = r"(?:door|ge|doorge)spoel\w*|spoelen\b|door(?:ge)?stro+m\w*|flush\w*"
_STANDING = r"stilsta\w+|stagn\w+|standstill|first draw"
_DENIED = re.compile(
    rf"\b(?:voor|zonder|niet|geen|before|without|not?|pre)[ -](?:het )?(?:{_FLUSHING}|{_STANDING})"
)
_MOMENTS = {STANDSTILL: re.compile(rf"\b(?:{_STANDING})"), FLUSHED: re.compile(rf"\b(?:{_FLUSHING})")}
_EIGHT_HOURS = re.compile(r"\b(?:na|after) 8 ?(?:uur|u|h|hours)\b")
_BLANK = re.compile(rf"\b(?:{_ELSEWHERE[Elsewhere.BLANK]})(?![a-z])")


@lru_cache(maxsize=4096)
def elsewhere(text: str) -> Elsewhere | None:
    """What the text as a whole names, if that is neither groundwater nor soil.

    >>> elsewhere("Eluaat (L/S 10)").name, elsewhere("Water (drinkwater)").name
    ('OTHER', 'TAP_WATER')
    >>> elsewhere("zand onder asfalt"), elsewhere("tracé drinkwaterleiding")
    (None, None)
    """
    key = "".join(word for word in re.findall(r"[a-z]+|\d+", plain(text)) if not _FILLER.fullmatch(word))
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
    return bool(_LEACHING.search(plain(text)))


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


def is_any_water(matrix: str) -> bool:
    """Whether a matrix field says 'water' without saying which."""
    return medium_of(matrix) == GROUNDWATER and not _GROUNDWATER.search(plain(matrix))


def looks_like_well(sample: str) -> bool:
    """Whether a sample's name speaks of a monitoring well or of groundwater, and of no tap."""
    text = plain(sample)
    return bool(_WELL.search(text) or _GROUNDWATER.search(text)) and not looks_like_tap_water(sample)


def looks_like_open_air(sample: str) -> bool:
    """Whether a sample's name speaks of indoor or outdoor air, or of a room and not of the soil."""
    text = plain(sample)
    return bool(re.search(_OPEN_AIR, text) or (_ROOM.search(text) and not re.search("bodem|soil", text)))


def moment_of(sample: str) -> str | None:
    """STANDSTILL or FLUSHED, if the name of a tap-water sample says one and not the other.

    >>> moment_of("Kraan na 8 uur"), moment_of("K1 na 5 min doorspoelen"), moment_of("K1 voor doorspoelen")
    ('standstill', 'flushed', None)
    """
    text = _DENIED.sub(" ", plain(sample))
    said = [moment for moment, pattern in _MOMENTS.items() if pattern.search(text)]
    if not said and _EIGHT_HOURS.search(text):
        return STANDSTILL
    return said[0] if len(said) == 1 else None


def is_blank(sample: str) -> bool:
    """Whether a sample's name calls it a blank."""
    return bool(_BLANK.search(plain(sample)))
