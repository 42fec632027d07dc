"""Units as laboratories write them, and what they say about the medium."""

import re
import unicodedata
from decimal import Decimal
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ...tabular import RAISED_LETTERS
from .words import LONGEST_NAME, patterns

_SPELT = patterns("units")
_NOTE = f"(?:[⁰¹²³⁴-⁹]{{1,2}}+|[{RAISED_LETTERS}]{{1,2}}+)"
RAISED_NOTE = rf"(?>⁽?{_NOTE}(?:,{_NOTE})*[⁾)]?|⁽?[*\#]+⁾)"
"""A pattern for one raised footnote mark, such as ¹, ²⁾ or ᵃ."""


class Per(Enum):
    """What an amount is taken of."""

    LITRE = auto()
    DRY_MASS = auto()
    MASS = auto()
    """Not said to be dry or wet."""
    WET_MASS = auto()
    CUBIC_METRE = auto()
    """Air, as a rule."""
    GAS = auto()
    """A volume that cannot be water: Nm³, or m³ of air."""
    GAS_PARTS = auto()
    """ppmv and ppbv."""
    PARTS = auto()
    """ppm and ppb: of water, of soil or of air."""
    PERCENT = auto()
    UNCONVERTIBLE = auto()
    """A concentration in moles, as an element, or of a part of the soil."""
    NO_CONCENTRATION = auto()


OF_GAS = (Per.GAS, Per.GAS_PARTS)


class Unit(NamedTuple):
    """A unit, apart from how it is spelled."""

    per: Per
    size: Decimal = Decimal(1)
    """In mg per litre or per kg; for parts, in ppm."""


_MILLIGRAMS = {"p": -9, "n": -6, "u": -3, "m": 0, "": 3, "k": 6}
_DENOMINATORS = {
    "l": (Per.LITRE, 0),
    "ml": (Per.LITRE, 3),
    "m3": (Per.CUBIC_METRE, -3),
    "nm3": (Per.GAS, -3),
    "kg": (Per.MASS, 0),
    "g": (Per.MASS, 3),
}
_SPELLINGS = {
    r"μ|micro|mc(?=g)": "u",
    "milli": "m",
    "nano": "n",
    "kilo": "k",
    "gram": "g",
    "liter|litre|ltr|dm3": "l",
    "per": "/",
    r"(?<=g)(l|kg)[-−]1": r"/\1",
}
_OTHER = {
    Unit(Per.PARTS): re.compile("ppm"),
    Unit(Per.PARTS, Decimal("0.001")): re.compile("ppb"),
    Unit(Per.PERCENT, Decimal(10000)): _SPELT["percent"],
    Unit(Per.UNCONVERTIBLE): re.compile(r"[num]?(?:mol|eq)/(?:l|kg|m3).{0,4}"),
    Unit(Per.GAS_PARTS): re.compile("ppmv(?:ol)?|vppm"),
    Unit(Per.GAS_PARTS, Decimal("0.001")): re.compile("ppbv(?:ol)?"),
    Unit(Per.NO_CONCENTRATION): re.compile(
        r"(?:[cm]?m|ft|feet)(?:(?:[-+]|tov)?(?:mv|maaiveld|nap|bkp|bopb|bgs|bgl|btoc|a?msl))?|level"
        r"|mv|[uμm]?(?:s|mhos?)/c?m|(?:[°o]|deg(?:rees)?|graden)(?:c|celsius)|cel|(?:°|deg)f"
        r"|[nf]tu|fte|fnu|°dh?|ph|su|l/min|k?g|dimsls"
    ),
}
_NO_DIMENSION = ("[-]", "(-)")
"""A dash without brackets is not among them: it also fills the cells of what was not analysed."""
_NOTE_BEHIND = re.compile(
    rf"\s*(?:(?<![m⁻-])(?![{RAISED_LETTERS}]{{2}}){RAISED_NOTE}|\*+\)?|(?<=\s)\(?[0-9]\))$"
)
_ALIKE = (
    {Per.MASS, Per.DRY_MASS, Per.PARTS},
    {Per.LITRE, Per.PARTS},
    {Per.CUBIC_METRE, Per.GAS},
    {Per.PARTS, Per.GAS_PARTS},
)


@lru_cache(maxsize=4096)
def read_unit(text: str) -> Unit | None:
    """What a unit is taken of, and its size; None if the text is no unit.

    >>> read_unit("µg/l") == read_unit("μg/L") == read_unit("[ug L-1]"), read_unit("mg/kg d.s.").per.name
    (True, 'DRY_MASS')
    """
    if len(text) > 40:
        return None
    if text in _NO_DIMENSION:
        return Unit(Per.NO_CONCENTRATION)
    if "/" in text or "%" in text:
        text = _NOTE_BEHIND.sub("", text)
    # Capitals make µ a Greek Mu, which lower() turns back; NFKC makes ³ a 3.
    key = re.sub(r"[\s.·^_()\[\]]", "", unicodedata.normalize("NFKC", text).lower())
    for unit, pattern in _OTHER.items():
        if pattern.fullmatch(key):
            return unit
    for spelling, short in _SPELLINGS.items():
        key = re.sub(spelling, short, key)
    if not (ratio := _SPELT["ratio"].fullmatch(key)):
        return None
    per, exponent = _DENOMINATORS[ratio[3]]
    if basis := (ratio[2] or "") + ratio[4].lstrip(",-"):
        if per is Per.MASS and _SPELT["dry"].fullmatch(basis):
            per = Per.DRY_MASS
        elif per is Per.MASS and _SPELT["wet"].fullmatch(basis):
            per = Per.WET_MASS
        elif per is not Per.MASS and re.fullmatch("(?:bodem)?lucht|air|gas", basis):
            per = Per.GAS
        elif re.fullmatch(r"[a-z][a-z0-9]{0,6}", basis):
            per = Per.UNCONVERTIBLE
        else:
            return None
    return Unit(per, Decimal(10) ** (_MILLIGRAMS[ratio[1]] + exponent))


def same_unit(one: str, other: str) -> bool:
    """Whether both can be true of one number.

    >>> same_unit("mg/kg", "µg/g ds"), same_unit("mg/l", "ppm"), same_unit("mg/l", "µg/l")
    (True, True, False)
    """
    a, b = read_unit(one), read_unit(other)
    if a is None or b is None:
        return one == other
    kinds = {a.per, b.per}
    return a == b or (a.size == b.size and any(kinds <= alike for alike in _ALIKE))


def is_concentration(text: str) -> bool:
    """Whether the text is a unit of concentration other than a percentage."""
    unit = read_unit(text)
    return unit is not None and unit.per not in (Per.NO_CONCENTRATION, Per.PERCENT)


@lru_cache(maxsize=4096)
def split_unit(text: str) -> tuple[str, str]:
    """A header's name and the unit at its end.

    >>> split_unit("benzo(a)pyreen [mg/kg ds]"), split_unit("Toluene in µg/l"), split_unit("benzene_ug_l")
    (('benzo(a)pyreen', 'mg/kg ds'), ('Toluene', 'µg/l'), ('benzene', 'ug/l'))
    """
    may_have_unit = re.search(r"[/%(\[_]|pp[mb]|-1", text, re.IGNORECASE) or _SPELT["unmistakable"].search(
        text
    )
    if len(text) > LONGEST_NAME or not may_have_unit:
        return text, ""
    for gap in _SPELT["tail"].finditer(text, 1):
        name = text[: gap.start()]
        unit = re.sub(r"(?i)(?<=g)_(?:per_)?(?=l|kg)", "/", text[gap.end() :])
        if unit.count(")") + unit.count("]") > unit.count("(") + unit.count("["):
            unit = re.sub(r"[)\]]$", "", unit)
        read = read_unit(unit)
        if read and (read.per is not Per.NO_CONCENTRATION or _stands_apart(name, gap[0], unit)):
            return name, unit
    return text, ""


def _stands_apart(name: str, gap: str, unit: str) -> bool:
    """Whether a unit such as m or ft is no part of the name, as it is in 'B1 5 ft' and 'Action_Level'."""
    if unit.lower() == "level":
        return gap.endswith(("(", "["))
    return bool(gap.strip() or (_SPELT["unmistakable"].search(unit) and name[-1].isalpha()))


def unit_in(sentence: str) -> str:
    """The one unit of concentration that a title or a footer names, as in 'All results in µg/l.'"""
    found = re.findall(
        r"(?i)(?<!\w)[µμumn]g/(?:l|N?m[3³]|kg(?: ?\(?[a-z.]+\)?)?)(?!\w)", sentence[:LONGEST_NAME]
    )
    return found[0] if len(found) == 1 and not re.search(r"\d\s*[µμumn]g/", sentence[:LONGEST_NAME]) else ""
