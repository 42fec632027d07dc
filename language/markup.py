"""The HTML and LaTeX in printed cells, reduced to plain text."""

import re
from functools import lru_cache

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LATEX = {
    "mu": "µ",
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "rho": "ρ",
    "sigma": "σ",
    "cdot": "·",
    "times": "×",
    "leq": "≤",
    "geq": "≥",
    "pm": "±",
    "max": "max",
    "%": "%",
}


@lru_cache(maxsize=8192)
def plain(text: str) -> str:
    """The text without styling, every superscript as ^{..} and every subscript as _{..}.

    >>> plain(r"0,05 $\\mu\\text{g/l}$"), plain("8.10 <sup>-4</sup>"), plain("5,0. 10 ⁻⁹")
    ('0,05 µg/l', '8.10^{-4}', '5,0. 10^{-9}')
    """
    text = re.sub(r"</?(?:b|i|u|p|a)(?: href=[^>]*)?>", "", text)
    text = re.sub(r"<sup>(.*?)</sup>", r"^{\1}", text)
    text = re.sub(r"<sub>(.*?)</sub>", r"_{\1}", text)
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda run: f"^{{{run[0].translate(_SUPERSCRIPTS)}}}", text)
    text = re.sub(r"\\([a-z]+|%)", lambda name: _LATEX.get(name[1], name[0]), text)
    text = re.sub(r"\\text\{([^}]*)\}", r"\1", text).replace("$", "")
    text = re.sub(r"([\^_])(\w)", r"\1{\2}", text)
    return re.sub(r" (?=[\^_]\{|\))|(?<=\() ", "", " ".join(text.split()))


def flat(text: str) -> str:
    """Plain text with subscripts put on the line, as in names and formulas.

    >>> flat("C <sub>6</sub> H <sub>6</sub>")
    'C6 H6'
    """
    return re.sub(r"_\{([^}]*)\}", r"\1", plain(text))
