"""What was sampled."""

import re
from functools import lru_cache

from .words import plain

GROUNDWATER, SOIL, OTHER = "groundwater", "soil", "other"
_ELSEWHERE = re.compile(
    r"elua[at]|uitlo+g|leach|\bl/?s[- =]*\d|lucht\b|\bair\b|\bgas\b|bodemgas|vapou?r|oppervlaktewater"
    r"|surface ?water"
    r"|afvalwater|waste ?water|drinkwater|(?:drinking|tap) ?water|waterbodem|sediment|slib|sludge|asfalt"
    r"|asphalt"
    r"|bouwstof|blanco|\bblank\b|spike"
)
_MEDIA = {
    GROUNDWATER: re.compile(r"gro[u]?nd ?water|\b(?:water|gw|wg|aqueous)(?:monster)?\b"),
    SOIL: re.compile(r"\b(?:grond|bodem|soil|so|bs|zand|klei|veen|leem|sand|clay|peat)(?:monster)?\b"),
}
_BLANK = re.compile(r"\b(?:veld|transport|reis|spoel|trip|field|method|lab)?(?:blanco|blank)(?![a-z])")


@lru_cache(maxsize=4096)
def medium_of(text: str) -> str | None:
    """
    >>> medium_of("Grond (AS3000)"), medium_of("Grondwater"), medium_of("bodemlucht"), medium_of("?")
    ('soil', 'groundwater', 'other', None)
    """
    text = plain(text)
    found = [medium for medium, pattern in _MEDIA.items() if pattern.search(text)]
    if _ELSEWHERE.search(text):
        return OTHER
    return found[0] if len(found) == 1 else None


def is_other_medium(title: str) -> bool:
    """Whether a sheet's name or a heading speaks of another medium alone."""
    return medium_of(title) == OTHER and not any(p.search(plain(title)) for p in _MEDIA.values())


def is_blank(sample: str) -> bool:
    return bool(_BLANK.search(sample.lower().replace("_", " ")))
