"""Tells PFAS by their names: the acids, sulfonamides and phosphates that laboratories report as a package."""

import re
from functools import lru_cache

from ....db.name_rules import says_sum, undecorated
from ..words import plain

_CHAIN = "(?:pr|b|pe|hx|hp|o|n|d|un?d?|dod?|trd?|ted?|hxd|od|oc)"
_ABBREVIATION = re.compile(
    rf"\b(?:[lnt]|br)?(?:(?:h|h2|h4|4h)?pf{_CHAIN}(?:a|s|sa)|pfas|pfechs|p?f(?:b|hx|o)saa?"
    r"|(?:me|et)p?f[bo]s(?:aa?|e)|ft(?:sa?|u?ca)|(?:di|mono)pap|genx|hfpo[ -]?[dt]a|frd[ -]?90[23]|a?dona"
    r"|p37dmoa|pf[ -]?3,7[ -]?dmoa|cl[ -]?pf3o(?:ns|uds))\d*\b"
)
_FLUORINATED = re.compile(r"(?:per|poly|hexa|hepta)fluor|fluoro?telom")
_FUNCTION = re.compile(r"zuur|acid|sulfon|sulphon|oaat|oate|fosfaat|phosphate|alkyl")
_PARTS = """
    per poly fluoro fluor telomeer telomer hexa hepta octa tetra penta tri bis di mono un do
    methoxy propoxy methyl ethyl propyleen propylene oxide oxa dimeer dimer propion prop eth but pent hex hept
    oct non dec aan ane anoic anoaat anoate an yl alkyl sulfonyl sulfon sulphon amido amide aat ate ic zuur
    acid azijn acetic acetaat carbon waterstof fosfaat phosphate diester ammonium kalium natrium zout anion
    onverzadigd stoffen substances verbindingen lineaire lineair linear vertakte vertakt branched isomeren
    isomers som sum totaal total van of en and efsa
"""
_PART = re.compile("|".join(sorted(_PARTS.split(), key=len, reverse=True)))
_WORD = re.compile(rf"(?:{_PART.pattern})+|[hnl]|br")
_LONGEST_WORD = 60
_BRANCHED = re.compile(r"vertakt|branched|\bbr\b")
_LINEAR = re.compile(r"linea")
_OF_A_TOTAL = re.compile(
    r"\b(?:som|sum|totaal|total|van|of|en|and|linea\w+|vertakte?|branched|isomeren|isomers)\b|[+&]"
)


@lru_cache(maxsize=4096)
def is_pfas(name: str) -> bool:
    """Tell whether every word of a name is that of a PFAS. Volatile ones, such as telomer alcohols, are not.

    >>> [is_pfas(name) for name in ("8:2 FTS", "EtFOSAA", "8:2 FTOH", "perfluorhexaan", "PFOA en benzeen")]
    [True, True, False, False, False]
    """
    text, abbreviations = _ABBREVIATION.subn(
        " ", re.sub(r"(?<=\d)(?=ft|dipap|cl)", " ", plain(undecorated(name)))
    )
    if not abbreviations and not (_FLUORINATED.search(text) and _FUNCTION.search(text)):
        return False
    # Beside an abbreviation, 'hexaan' is a substance of its own and no part of a longer name.
    if not _FUNCTION.search(text) and re.search("aan|ane", text):
        return False
    return all(len(word) <= _LONGEST_WORD and _WORD.fullmatch(word) for word in re.findall("[a-z]+", text))


def total_of(name: str) -> str:
    """The PFAS whose linear and branched forms a name adds up; empty for any other name.

    >>> total_of("som PFOA (0.7 factor)"), total_of("som vertakte PFOS-isomeren")
    ('pfoa', '')
    """
    text = plain(undecorated(name))
    linear, branched = bool(_LINEAR.search(text)), bool(_BRANCHED.search(text))
    if not is_pfas(name) or linear != branched or not (linear or says_sum(name) or "tota" in text):
        return ""
    rest = re.sub(r"\([\s,/-]*\)", "", _OF_A_TOTAL.sub(" ", text)).strip(" -,/")
    return rest.replace("octylsulfonaat", "octaansulfonzuur")
