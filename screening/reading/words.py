"""The plain form in which a file's words are compared, and the patterns that they are compared with."""

import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

import yaml

LONGEST_NAME = 200


@cache
def read_data(name: str) -> dict[str, Any]:
    """Read one of the reader's own YAML files, with libyaml where that is installed."""
    content = (Path(__file__).parent / name).read_bytes()
    return yaml.load(content, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def plain(text: str) -> str:
    """In lower case, without accents, and with a space for an underscore."""
    if text.isascii():
        return text[:LONGEST_NAME].lower().replace("_", " ")
    text = unicodedata.normalize("NFKD", text[:LONGEST_NAME]).casefold().replace("_", " ")
    return "".join(c for c in text if not unicodedata.combining(c))


def patterns(section: str) -> dict[str, re.Pattern[str]]:
    """Compile one section of patterns.yaml."""
    compiled: dict[str, re.Pattern[str]] = {}
    for name, alternatives in read_data("patterns.yaml")[section].items():
        text = re.sub(r"\{([a-z_]+)\}", lambda part: compiled[part[1]].pattern, "|".join(alternatives))
        compiled[name] = re.compile(text)
    return compiled
