"""What a laboratory's flags and remarks say of a result. The words and letters are in flags.yaml."""

import re
from functools import lru_cache

from .words import plain, read_data

FAILED, ABSENT = "failed", "absent"
LONGEST_VALUE = 60
ASSESSMENT = r"(?:[<>]=?|[≤≥]) ?(?i:[sti]w?|aw|wo|ind|mw[wi])|\+{1,3}|-{1,2}"
"""A pattern for how a result compares with a norm, such as >S or ++. It says nothing of the number."""

_FILE = read_data("flags.yaml")


def _any_of(patterns: list[str]) -> str:
    return re.sub(r"\{([a-z]+)\}", lambda part: _FILE["parts"][part[1]], "|".join(patterns))


SIGNS: dict[str, str] = {text: sign for sign, texts in _FILE["signs"].items() for text in texts}
_LETTERS = {code: sign for sign, codes in _FILE["letters"].items() for code in codes}
_WORDS = {sign: re.compile(_any_of(patterns)) for sign, patterns in _FILE["words"].items()}
_ABOVE = re.compile(_any_of(_FILE["above"]))
_PHRASES = {
    kind: rf"(?<!\w)(?P<denial>{_FILE['denial']})?(?:{_any_of(patterns)})"
    for kind, patterns in _FILE["phrases"].items()
}
_PLAIN = re.compile(
    rf"|eq|detect(?:ed)?|detected and quantified|aangetoond|estimated|[*#]+\)?|(?:\(?\d\) ?)+|{ASSESSMENT}",
    re.IGNORECASE,
)
# A + or - gives the direction of a bias, and a digit behind * or ^ says which control failed.
_CODE_END = re.compile(r"(?:(?<=[*^])[0-9])?[-+]?[\s,;/]+|(?<=[*^])[0-9][-+]?|(?<=.)[-+]")
_CODE = re.compile(r"F[0-9]|[A-EG-Za-z]+|\S")


def _key(text: str) -> str:
    return re.sub(r"[\s.,]", "", text[:LONGEST_VALUE].lower())


@lru_cache(maxsize=1024)
def word_sign(text: str) -> str | None:
    """Return what a word in place of a number means: <, FAILED or ABSENT. None for any other text."""
    key = _key(text)
    return next((sign for sign, pattern in _WORDS.items() if pattern.fullmatch(key)), None)


def letters_sign(text: str) -> str | None:
    """Return what the codes of an English-language report mean together; None if unknown or at odds.

    >>> [letters_sign(text) for text in ("JB", "U *+", "E D", "F1 F2", "U E", "DUP")]
    ['=', '<', '>', '=', None, None]
    """
    signs = {_LETTERS.get(code) for code in _CODE.findall(_CODE_END.sub(" ", text))}
    if None in signs:
        return None
    if FAILED in signs:
        return FAILED
    if len(signs) > 1:
        signs.discard("=")
    return signs.pop() if len(signs) == 1 else None


@lru_cache(maxsize=1024)
def flag_sign(flag: str) -> str | None:
    """Return what a flag or a detection condition means: =, <, >, FAILED or ABSENT. None if it is unknown.

    >>> [flag_sign(flag) for flag in ("Not Detected", "Present Above Quantification Limit", ">S", "K")]
    ['<', '>', '=', None]
    """
    if len(flag) > LONGEST_VALUE:
        return None
    if _PLAIN.fullmatch(flag):
        return "="
    if _ABOVE.fullmatch(_key(flag)):
        return ">"
    return SIGNS.get(flag.lower()) or word_sign(flag) or letters_sign(flag)


@lru_cache(maxsize=1024)
def _says(remark: str, kind: str) -> bool:
    """Tell whether a remark has a phrase of this kind that is not denied."""
    sentences = (plain(" ".join(sentence.split())) for sentence in re.split(r"[.;]\s", remark))
    return any(not found["denial"] for text in sentences for found in re.finditer(_PHRASES[kind], text))


def remark_sign(remark: str) -> str | None:
    """Return what a remark says of the result. Short words are left alone: 'none' and 'n/a' mean no remark.

    >>> remark_sign("Result exceeded calibration range."), remark_sign("niet boven het meetbereik")
    ('>', None)
    """
    if _ABOVE.fullmatch(_key(remark)) or (_says(remark, "above") and not _says(remark, "diluted")):
        return ">"
    return word_sign(remark) if len(remark) > len("none") else None


def is_doubting(remark: str) -> bool:
    """Tell whether a remark casts doubt on a value.

    >>> is_doubting("Conserveringstermijn overschreden"), is_doubting("termijn niet overschreden")
    (True, False)
    """
    return _says(remark, "doubting") or _says(remark, "above")


def is_approval(text: str) -> bool:
    """Tell whether a status says that the result stands, and nothing else.

    >>> is_approval("Goedgekeurd"), is_approval("Final, validated"), is_approval("niet goedgekeurd")
    (True, True, False)
    """
    words = set(re.findall(r"[^\s.,;/()-]+", plain(text))) - set(_FILE["beside_approvals"])
    return bool(words) and words <= set(_FILE["approvals"])
