"""The words, signs and letters with which a laboratory qualifies a result, or stands in for one."""

import re
from functools import lru_cache

FAILED, ABSENT = "failed", "absent"
LONGEST_VALUE = 60

SIGNS = {
    **dict.fromkeys(("<", "<=", "=<", "≤", "＜", "&lt;", "lt", "le", "kleiner dan", "less than"), "<"),
    **dict.fromkeys((">", ">=", "≥", "＞", "&gt;", "gt", "ge", "groter dan", "greater than"), ">"),
    "=": "=",
}
ASSESSMENT = r"(?:[<>]=?|[≤≥]) ?(?i:[sti]w?|aw|wo|ind|mw[wi])|\+{1,3}|-{1,2}"
"""A pattern for how a result compares with a norm, such as >S or ++. It says nothing of the number."""

_LIMIT = "(?:detection|reporting|quanti(?:fic|t)ation)(?:limit|level)?"
_GRENS = "(?:de)?(?:rapportage|detectie|bepalings|kwantificatie|aantoonbaarheids)(?:grens|limiet)"
_WORDS = {
    "<": rf"<?(?:nd|bdl|bql|blq|lo[dqr]|m?[dr]l)|<(?:d|dg|rg|det|ag|{_GRENS}|{_LIMIT})?"
    rf"|no[nt]-?detect(?:ed)?(?:at{_LIMIT})?|undetected|niet(?:aangetoond|aantoonbaar|gedetecteerd)"
    rf"|(?:present)?below(?:method)?{_LIMIT}|detected(?:but)?notquantified"
    rf"|(?:aanwezig|aangetoond)?(?:onder|beneden|kleinerdan|lagerdan){_GRENS}"
    "|(?:aanwezig|aangetoond)(?:maar)?niet(?:gekwantificeerd|kwantificeerbaar)",
    # n.a. is both niet aangetoond and niet geanalyseerd, so it proves nothing.
    FAILED: "n/?a|nb|nan|null|none|nr|nm|x|\\?|error|fout|(?:analy[a-z]+)?(?:failed|mislukt)|vervallen"
    "|afgekeurd|rejected"
    "|ongeldig|invalid|pending|volgt|geenresultaat|noresult|niet(?:bepaald|meetbaar|tebepalen|gerapporteerd)"
    "|not(?:determined|reported)"
    "|#(?:n/[ab]|value!|waarde!|ref!|verw!|div/0!|de[el]+[a-z0]*!|name\\?|naam\\?|num!|getal!)",
    ABSENT: "[-–—]+|nvt|niet(?:geanalyseerd|gemeten|onderzocht)|not(?:analy[sz]ed|measured|tested|sampled)",
}
_WORD = [(sign, re.compile(pattern)) for sign, pattern in _WORDS.items()]
# Only as flags: in place of a number, they would be a find without a size.
_ABOVE = re.compile(
    r"(?:present)?(?:above|over|exceeds)(?:the)?(?:upper)?"
    r"(?:quanti(?:fic|t)ationlimit|(?:calibration|operating|measuring|linear)?range)|>u(?:loq|ql)"
    r"|(?:aanwezig)?(?:boven|groterdan|hogerdan)(?:het|de)?"
    r"(?:(?:meet|kalibratie|calibratie)bereik|bovenste(?:rapportage|bepalings|kwantificatie)grens)"
)
_PLAIN = re.compile(
    rf"|eq|detect(?:ed)?|detected and quantified|aangetoond|estimated|[*#]+\)?|(?:\(?\d\) ?)+|{ASSESSMENT}",
    re.IGNORECASE,
)
# Undetected, above the calibration range, and rejected. The other letters leave the number as it is:
# estimated, also in the blank, diluted, held too long, tentative, columns differ, a control failed.
_LETTERS = {"U": "<", "E": ">", "R": FAILED} | dict.fromkeys("JBDHNPQ", "=")
_MOST_LETTERS = 3


def _key(text: str) -> str:
    return re.sub(r"[\s.,]", "", text[:LONGEST_VALUE].lower())


@lru_cache(maxsize=1024)
def word_sign(text: str) -> str | None:
    """What a word in place of a number means: <, FAILED or ABSENT. None for any other text."""
    key = _key(text)
    return next((sign for sign, pattern in _WORD if pattern.fullmatch(key)), None)


def letters_sign(text: str) -> str | None:
    """What the qualifier letters of an English-language report mean together; None if unknown or at odds.

    >>> [letters_sign(text) for text in ("JB", "U,J", "E D", "J-", "UE", "due")]
    ['=', '<', '>', '=', None, None]
    """
    letters = re.sub(r"[\s,;/*+-]", "", text)
    if len(letters) == 1 or letters.lower() == "uj":  # longer ones in lower case are words
        letters = letters.upper()
    if not 0 < len(set(letters)) == len(letters) <= _MOST_LETTERS or not set(letters) <= set(_LETTERS):
        return None
    signs = {_LETTERS[letter] for letter in letters} - {"="}
    return FAILED if FAILED in signs else None if len(signs) > 1 else next(iter(signs), "=")


@lru_cache(maxsize=1024)
def flag_sign(flag: str) -> str | None:
    """What a flag or a detection condition means: =, <, >, FAILED or ABSENT. None if it is unknown.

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


def remark_sign(remark: str) -> str | None:
    """What a remark says of the result. Short words are left alone: 'none' and 'n/a' mean no remark."""
    if _ABOVE.fullmatch(_key(remark)):
        return ">"
    return word_sign(remark) if len(remark) > len("none") else None
