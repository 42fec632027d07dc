"""What a report holds besides organic contaminants. Every word of a name must be understood."""

import re
import tomllib
from pathlib import Path

from ..words import plain

_LISTS = tomllib.loads(Path(__file__).with_name("scope.toml").read_text(encoding="utf-8"))
_PHRASES = re.compile(rf"\b(?:{'|'.join(_LISTS.pop('phrases'))})\b")
WORDS = {key: frozenset(text.split()) for key, text in _LISTS.items()}
_HEADS = WORDS["elements"] | WORDS["symbols"] | WORDS["ions"] | WORDS["bulk"]
_FIGURES = re.compile(
    r"\d+ ?(?:°|o|graden )? ?c\b|\(2[05]\)|\b[2-6] ?\+|(?<=[a-z])[2-6]\+|\bl/?s ?\d+|over \d+ dag(?:en)?"
    r"|[\d.,]+(?: ?- ?[\d.,]+)? ?[μum]m\b|\b(?:nen|iso|as|ap)[ -]?\d{2,5}\b"
    r"|\b[μumn]?[gs]/(?:l|kg|c?m)\b|\bm/m\b"
)
_ASIDES = re.compile(
    r"niet[ -]vluchtig|\b[mt]\.b\.v\.?|\b\d+ ?(?:kg|monsters)\b|(?<=bzv)-5|\bt\.o\.v\.?"
    r"|\bc?m ?[-+]? ?(?:mv|bkp|nap|bgs|asl|aod|ahd)\b|\bc?m(?= t\.?o\.?v)|\(c?m\)"
)
_ORGANIC_MATTER = re.compile(
    r"\b(?:org(?:anische?|\.)? ?stof(?:gehalte)?|humus(?:gehalte)?|gloeiverlies|(?:soil )?organic ?matter"
    r"|loss ?on ?ignition|loi|om|os)(?![a-z])"
)
_IGNITION = re.compile(rf"{_ORGANIC_MATTER.pattern}(?:[ (]*\d{{3,4}}(?![\d ]*(?:°|o|graden)? ?c))?")
_IGNITION_C = range(400, 651)
"""Above this, carbonates and clay lose weight as well."""

_FLOATING_LAYER = re.compile(
    r"(?<!bacterie)(?:drijf|zak|zink|product|olie)[ -]?la(?:ag|gen)|olie[ -]?film|\b[ld]?-?napl|\bsheen\b"
    r"|\b(?:puur|pure|vrij|free)[ -]?(?:phase|produ[ck]t)|floating (?:layer|product|oil)|oil (?:film|layer)"
    r"|product ?(?:thickness|dikte|layer)|dikte product|non[ -]?aqueous phase"
    r"|\b(?:psh|sph|lph|oil|fuel|hydrocarbon) thickness|thickness of (?:product|oil)"
    r"|separate[ -]phase|phase[ -]separated"
)
_NO_LAYER = re.compile(
    r"waterstand|stijghoogte|water level|onderzoek"
    r"|(?<!/)\b(?:geen|niet|nee|zonder|afwezig|no|not|none|without|absent|(?<![.,])0 ?[cm]m)\b"
)
_STANDARD = r"(?:surr(?:ogate|ogaat)?\.?|istd|int(?:ernal|erne|\.) ?(?:standaa?rd|standard|std\.?))"
_QUALITY_CONTROL = re.compile(
    rf"[(\[](?:{_STANDARD}|sur)[)\]]|^{_STANDARD}(?![a-z])|(?:[,-] ?| as | als ){_STANDARD}$| surr(?:ogate)?$"
    r"|(?:^|[ (\[])13c\d{0,2}[-\])]|[a-z]-13c\d{0,2}\b|^13c\d{0,2} |terphenyl[ -]+d14"
    r"|^(?:4-bro(?:mo|om)fluoro?benze(?:ne|en)|dibro(?:mo|om)fluoro?metha(?:ne|an))$"
)


def is_out_of_scope(name: str) -> bool:
    """Tell whether the name is that of a metal, an ion, a field reading or a step of pretreatment.

    >>> [is_out_of_scope(name) for name in ("Ijzer (2+)", "nitrate - N", "tin (tributyl)", "EC (10-12)")]
    [True, True, False, False]
    """
    if "Mo" not in name and re.search(r"\bmo\b", plain(name)) and "molyb" not in plain(name):
        return False  # MO is mineral oil
    # Asked after is_organic_matter, so a loss on ignition here is one at another temperature.
    text, phrases = _PHRASES.subn(" ", _ASIDES.sub(" ", plain(name)))
    text, ignitions = _IGNITION.subn(" ", text)
    words = set(re.findall(r"[^\W_]+", _FIGURES.sub(" ", text)))
    # "na" and "as" are also plain words, which make no name of "na filtratie".
    heads = words & _HEADS - ({"na", "as"} if not re.match("(?:Na|As|NA|AS)\\b|..$", name) else set())
    return bool(phrases or ignitions or heads) and words <= _HEADS | WORDS["qualifiers"]


def is_organic_matter(name: str) -> bool:
    """Tell whether the name is that of organic matter, or of loss on ignition at about 550 °C."""
    text, found = _ORGANIC_MATTER.subn(" ", re.sub(r"\b(?:nen|iso)[ -]?\d+", "", plain(name)))
    words = re.findall(r"[^\W\d_]+|\d+", text)
    return (
        bool(found)
        and not text.startswith("lutum")
        and all(
            int(w) in _IGNITION_C if w.isdecimal() else w in WORDS["beside_organic_matter"] for w in words
        )
    )


def is_floating_layer(name: str) -> bool:
    """Tell whether the text names a layer of pure product, and does not deny it."""
    text = plain(name)
    return bool(_FLOATING_LAYER.search(text)) and not _NO_LAYER.search(text)


def is_quality_control(name: str) -> bool:
    """Tell whether the name marks a surrogate or an internal standard."""
    return bool(_QUALITY_CONTROL.search(plain(name)))
