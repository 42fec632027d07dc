"""What a report holds besides organic contaminants. Every word of a name must be understood."""

import re
import tomllib
from pathlib import Path

from ..words import patterns, plain

_SCOPE = patterns("scope")
_LISTS = tomllib.loads(Path(__file__).with_name("scope.toml").read_text(encoding="utf-8"))
_PHRASES = re.compile(rf"\b(?:{'|'.join(_LISTS.pop('phrases'))})\b")
WORDS = {key: frozenset(text.split()) for key, text in _LISTS.items()}
_HEADS = WORDS["elements"] | WORDS["symbols"] | WORDS["ions"] | WORDS["bulk"]
_IGNITION_C = range(400, 651)
"""Above this, carbonates and clay lose weight as well."""


def is_out_of_scope(name: str) -> bool:
    """Tell whether the name is that of a metal, an ion, a field reading or a step of pretreatment.

    >>> [is_out_of_scope(name) for name in ("Ijzer (2+)", "nitrate - N", "tin (tributyl)", "EC (10-12)")]
    [True, True, False, False]
    """
    if "Mo" not in name and re.search(r"\bmo\b", plain(name)) and "molyb" not in plain(name):
        return False  # MO is mineral oil
    # Asked after is_organic_matter, so a loss on ignition here is one at another temperature.
    text, phrases = _PHRASES.subn(" ", _SCOPE["asides"].sub(" ", plain(name)))
    text, ignitions = _SCOPE["ignition"].subn(" ", text)
    words = set(re.findall(r"[^\W_]+", _SCOPE["figures"].sub(" ", text)))
    # "na" and "as" are also plain words, which make no name of "na filtratie".
    heads = words & _HEADS - ({"na", "as"} if not re.match("(?:Na|As|NA|AS)\\b|..$", name) else set())
    return bool(phrases or ignitions or heads) and words <= _HEADS | WORDS["qualifiers"]


def is_organic_matter(name: str) -> bool:
    """Tell whether the name is that of organic matter, or of loss on ignition at about 550 °C."""
    text, found = _SCOPE["organic_matter"].subn(" ", re.sub(r"\b(?:nen|iso)[ -]?\d+", "", plain(name)))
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
    return bool(_SCOPE["floating_layer"].search(text)) and not _SCOPE["no_layer"].search(text)


def is_quality_control(name: str) -> bool:
    """Tell whether the name marks a surrogate or an internal standard."""
    return bool(_SCOPE["quality_control"].search(plain(name)))
