"""The rules by which laboratories vary a substance's name. Each rewrites a name; none guesses."""

import re
from collections.abc import Iterator

_I = re.IGNORECASE
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−", "-"))

_FACTOR = re.compile(
    r"\b0[.,]70?[ -]*(?:factor|fact\b\.?)|\b(?:factor|fact\.?|f)[ :=]*0[.,]70?\b|\(0[.,]7\)"
    r"|\bcorr\.? ?[*x]? ?0[.,]7\b",
    _I,
)
_METHOD = (
    r"(?:(?:hs|p&t|spme|gcxgc|gc|hplc|lc|ms|fid|ecd|uv|flu|headspace|as ?3\d{3}|ap ?04|florisil|clean[ -]?up"
    r"|sim|(?:nen|iso|en|epa|sw)[ -]*\d{3,5}[a-e]?|na filtratie|opgelost|dissolved)[ /-]*){1,5}"
)
# Capitals with a space: S-metolachlor and s-triazine keep their letter.
_MARK = r"(?-i:[QS]|RvA|\((?:[QS]|RvA)(?:[ ,/]+[QS])?\))"
_DECORATION = re.compile(
    rf"^{_MARK}[ ,]+|[ ,]+{_MARK}$|(?-i:^\(Q\)|\(Q\)$)|[(\[]{_METHOD}[)\]]|[ ,]{_METHOD}$"
    r"|[*#†‡]+\)?$|\([*#]+\)$|[⁽(]?[⁰¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹,˒ ]*[⁾)]?$|[(\[][ ,;]*[)\]]",
    _I,
)
_NOTE = re.compile(r" (?:\d{1,2}|[a-z])\)$")

_AND = r"-? ?(?:[,+/&]|\ben\b|\band\b|-)? ?"
_O, _M, _P = "o(?:rtho)?", "m(?:eta)?", "p(?:ara)?"
_ISOMERS = re.compile(rf"\b(?:cis{_AND}trans|c ?[+/] ?t|{_O}{_AND}{_M}{_AND}{_P})\b", _I)
_SUM = re.compile(rf"\b(?:som(?:matie)?|sum|totaal|totale?)\b(?: (?:van|of)\b)?|[Σ∑]|{_ISOMERS.pattern}", _I)

_PLACE = (
    rf"cis|trans|al(?:ph|f)a|b[eè]ta|gamma|delta|[αβγδ]|[op],? ?p'?|m\+p|{_O}|{_M}|{_P}|\d(?:,\d'?)+|\d(?=-$)"
)
_RING = {"o": "2", "m": "3", "p": "4"}
_GREEK = {"a": "alpha", "b": "beta", "g": "gamma", "d": "delta"}
_REWRITES = [
    (re.compile(pattern, _I), replacement)
    for pattern, replacement in (
        (r"(?<=\d)\.(?=\d)", ","),
        # These abbreviations fit several isomers, so they only repeat a name that says which.
        (r"(dichlo\w+eth(?:ee?|yle)ne?) ?\((?:1,2-)?DCE\)|(dichlo\w+ethaa?ne?) ?\(DCA\)", r"\1\2"),
        (r"(trichlo\w+ethaa?ne?) ?\(TCA\)", r"\1"),
        (r"^([ct])[- ]*(?=1,2[- ]*d|dce)", lambda match: "cis-" if match[1] in "cC" else "trans-"),
        (r"^1,2[- ]*(cis|trans)[- ]*", r"\1-1,2-"),
        (r"\bbhc\b", "HCH"),
        (rf"\b(?:{_M}{_AND}{_P}|{_P}{_AND}{_M})\b", "m+p"),
        (rf"^(.+?)[ ,(-]+({_PLACE})[-) ]*$", r"\2-\1"),
        (r"\b(?:(o)rtho|(m)eta|(p)ara)\b", r"\1\2\3"),
        (r"(?<=\d)-? ?(?:[/&]|en|and) ?(?=\d)", "+"),
        (r"^([abgd])[- ]+(?=hch|hexachl|endosul)", lambda match: _GREEK[match[1].lower()]),
        (r"(?<=^pcb) ?n[or]\b\.?", ""),
        (r"\b123(?=[-, ]*c)", "1,2,3"),
        (r"\b(?:tertiaire?|tertiary|tert\.|t)[- ]*(?=butyl)", "tert-"),
        (r"(?<![a-z,])n-(?=(?:prop|but|pent|hex|hept|oct|non|dodec)(?:yl|aa?n))|\blinea(?:ire?|r)\b", ""),
        (r"(?<=an)th(?=r(?:ac)?een)|(?<=naf)th", "t"),
        (r"(?<=perfluor)[o-]+(?=octaan)", ""),
        (r"^m\+p[- ]*xylene[ns]$", "m+p-xyleen"),
        (r"^([omp])[- ]+(?=di[a-z]+benze)", lambda match: f"1,{_RING[match[1].lower()]}-"),
        (
            r"^([omp])[- ]+(?=(?:chloor|chloro|nitro|m?ethyl)(?:fenol|phenol|tolu|anilin))",
            lambda match: f"{_RING[match[1].lower()]}-",
        ),
    )
]
_SYNONYM = re.compile(r"(.+?) ?[(\[]((?:[^()\[\]]|[(\[][^()\[\]]*[)\]])+)[)\]]")
_COUNTED = (
    ("PAK 10", r"pa[kh]s?|polycyclische", {"10", "vrom"}),
    ("PAK 16", r"pa[kh]s?|polycyclische", {"16", "epa"}),
    ("som 7 PCB's", r"pcbs?|polychloorbifenylen", {"7", "ballschmiter"}),
)
_FILLERS = {"s", "van", "of", "aromatische", "koolwaterstoffen", "indicator"}


def is_weighted(name: str) -> bool:
    """Tell whether the name says that non-detects count for 0.7 times their reporting limit."""
    return bool(_FACTOR.search(name))


def says_sum(name: str) -> bool:
    """Tell whether the name has a word for a sum, or lists all isomers."""
    return bool(_SUM.search(name))


def names_isomers(name: str) -> bool:
    """Tell whether the name makes a sum by listing isomers: cis and trans, or ortho, meta and para."""
    return bool(_ISOMERS.search(name))


def without_sum(name: str) -> str:
    """Return the name without its words for a sum."""
    return undecorated(_SUM.sub(" ", name))


def without_total(name: str) -> str:
    """Return the name without a last "total", which English reports also put behind one compound."""
    return re.sub(r"(?i)(?:, ?total| ?\(total\))$", "", name)


def undecorated(name: str) -> str:
    """Return the name without accreditation marks, footnote marks, method and 0.7 factor.

    >>> undecorated("S Q Benzeen (GC-MS)¹"), undecorated("PCB (som 7) (factor 0,7) 1)")
    ('Benzeen', 'PCB (som 7)')
    """
    name, before = _FACTOR.sub("", name.translate(_DASHES)), None
    while name != before:
        before = name
        name = _DECORATION.sub("", " ".join(name.split())).strip(" ,;:")
        if name.count(")") > name.count("("):
            name = _NOTE.sub("", name)
    return name


def spellings(name: str) -> Iterator[str]:
    """Yield the name, and then its other spellings, each a step nearer to that of the register.

    >>> [*spellings("Xyleen (meta + para)")]
    ['Xyleen (meta + para)', 'Xyleen (m+p)', 'm+p-Xyleen']
    """
    yield name
    for pattern, replacement in _REWRITES:
        if (rewritten := pattern.sub(replacement, name)) != name:
            yield (name := rewritten)


def counted_sum(name: str) -> str | None:
    """Return the usual name of a sum of PAHs or PCBs, whose words laboratories put in any order.

    >>> counted_sum("PAK VROM (10)"), counted_sum("PAK VROM (16)"), counted_sum("PCB 7")
    ('PAK 10', None, None)
    """
    words = set(re.findall(r"[^\W\d_]+|\d+", without_sum(name).lower())) - _FILLERS
    for usual, family, counts in _COUNTED:
        rest = words - counts
        # Without the word for a sum, PCB 7 is one congener.
        if words & counts and len(rest) == 1 and re.fullmatch(family, *rest):
            return usual if says_sum(name) or not says_sum(usual) else None
    return None


def synonym_parts(name: str) -> tuple[str, str] | None:
    """Return the two parts of a name that ends in brackets, or None."""
    match = _SYNONYM.fullmatch(name.strip())
    return (match[1], match[2]) if match else None
