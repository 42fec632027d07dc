"""Spelling of substance names: the form in which they are compared, and CAS numbers."""

import re
import unicodedata

_GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "epsilon",
    "ω": "omega",
}
_FOLD = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—―−_", "-"),
        **dict.fromkeys("‘’‛′ʹʼ`´", "'"),
        **dict.fromkeys("[]{})", "("),
        **_GREEK,
    }
)
# Accents, and characters that print as nothing (soft hyphen, zero-width space).
_INVISIBLE = frozenset({"Mn", "Cf"})
_PUNCTUATION = re.compile(r"(?<=\d)([-,(])[-,(]*(?=\d)|[-,(]+")
_PLURAL_APOSTROPHE = re.compile(r"(?<=[a-z])'+(?=s)")
_DUTCH_ALPHA = re.compile(r"(?<=al)f(?=a)")
_CAS = re.compile(r"[1-9][0-9]{1,6}-[0-9]{2}-[0-9]")


def normalise(text: str) -> str:
    """Return the key under which a name is looked up.

    Case, whitespace, accents, sub- and superscripts and the spelling of Greek letters are
    folded. Dashes, commas and brackets count only between digits, where they part locants.
    Primes stay: 2,4'- is not 2,4-.

    >>> normalise("Benzo[a]pyr een"), normalise("α-HCH"), normalise("1, 2-Dichloorethaan")
    ('benzoapyreen', 'alphahch', '1,2dichloorethaan')
    """
    # Folded first as well, because decomposing turns the mark ´ into a space and an accent.
    text = text.translate(_FOLD)
    if not text.isascii():
        text = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
        text = "".join(c for c in text if unicodedata.category(c) not in _INVISIBLE)
        text = text.translate(_FOLD)
    text = _PUNCTUATION.sub(r"\1", "".join(text.lower().split()))
    return _DUTCH_ALPHA.sub("ph", _PLURAL_APOSTROPHE.sub("", text))


def is_cas(text: str) -> bool:
    """Tell whether the text is a CAS registry number whose check digit holds.

    >>> is_cas("75-09-2"), is_cas("75-09-3"), is_cas("1975-09-02")
    (True, False, False)
    """
    return bool(_CAS.fullmatch(text)) and text[-1] == check_digit(text)


def check_digit(cas: str) -> str:
    """Calculate the digit that a CAS number must end in."""
    digits = [int(c) for c in reversed(cas[:-1]) if c.isdecimal()]
    return str(sum(place * digit for place, digit in enumerate(digits, 1)) % 10)
