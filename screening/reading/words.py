"""The plain form in which a file's words are compared, and the patterns that they are compared with."""

import re
import unicodedata
from pathlib import Path

import yaml

LONGEST_NAME = 200
_SECTIONS = yaml.load(Path(__file__).with_name("patterns.yaml").read_bytes(), yaml.BaseLoader)


def plain(text: str) -> str:
    """In lower case, without accents, and with a space for an underscore."""
    if text.isascii():
        return text[:LONGEST_NAME].lower().replace("_", " ")
    text = unicodedata.normalize("NFKD", text[:LONGEST_NAME]).casefold().replace("_", " ")
    return "".join(c for c in text if not unicodedata.combining(c))


def patterns(section: str) -> dict[str, re.Pattern[str]]:
    """Compile one section of patterns.yaml."""
    compiled: dict[str, re.Pattern[str]] = {}
    for name, alternatives in _SECTIONS[section].items():
        text = re.sub(r"\{([a-z_]+)\}", lambda part: compiled[part[1]].pattern, "|".join(alternatives))
        compiled[name] = re.compile(text)
    return compiled
