"""A value cell: its sign, its number and its unit, or the word that stands in for them."""

import datetime
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...db.language import gettext as _
from ...db.tabular import AmbiguousNumberError, Cell, read_number
from .entries import quoted
from .units import read_unit

FAILED, ABSENT = "failed", "absent"


class Value(NamedTuple):
    sign: str
    """=, <, >, FAILED, or ABSENT for what was not analysed."""
    number: Cell = ""
    """As written: what 1.700 is depends on the rest of the file."""
    unit: str = ""


_WORDS = {
    "<": r"<?(?:nd|bdl|bql|blq|lo[dqr]|m?[dr]l)|<(?:d|dg|rg|det|ag|(?:rapportage|detectie|bepalings)grens)?"
    "|no[nt]-?detect(?:ed)?|niet(?:aangetoond|aantoonbaar|gedetecteerd)|below(?:detection"
    "|reporting)(?:limit)?",
    FAILED: "n/?a|nb|nan|null|none|nr|nm|x|\\?|error|fout|(?:analy[a-z]+)?(?:failed|mislukt)|vervallen"
    "|afgekeurd|rejected"
    "|ongeldig|invalid|pending|volgt|geenresultaat|noresult|niet(?:bepaald|meetbaar|tebepalen)"
    "|not(?:determined|reported)"
    "|#(?:n/[ab]|value!|waarde!|ref!|verw!|div/0!|de[el]+[a-z0]*!|name\\?|naam\\?|num!|getal!)",
    ABSENT: "[-–—]+|nvt|niet(?:geanalyseerd|gemeten|onderzocht)|not(?:analy[sz]ed|measured|tested|sampled)",
}
_WORD = [(sign, re.compile(pattern)) for sign, pattern in _WORDS.items()]
_SIGNS = {
    **dict.fromkeys(("<", "<=", "=<", "≤", "＜", "&lt;", "lt", "le", "kleiner dan", "less than"), "<"),
    **dict.fromkeys((">", ">=", "≥", "＞", "&gt;", "gt", "ge", "groter dan", "greater than"), ">"),
    "=": "=",
}
# The letters of English-language reports: undetected, rejected, and estimated, diluted or also in the blank.
_FLAGS = _SIGNS | {"u": "<", "uj": "<", "r": FAILED} | dict.fromkeys(("", "-", "eq", "j", "d", "b", "*"), "=")
_NUMBER = re.compile(
    rf"(?:n\.?d\.?\s*)?\(?(?P<sign>{'|'.join(_SIGNS)})?\s*"
    r"(?P<number>[-+−]?[.,]?[0-9](?:[0-9.,'’]| (?=[0-9]{3}))*(?:e[-+]?[0-9]+)?)(?P<rest>.*)",
    re.IGNORECASE | re.DOTALL,
)
# A superscript straight after 10 is a power, not a footnote.
_FOOTNOTE = re.compile(r"(?:\s*[*#†]+|\s+\(?[0-9a-z]\)|\s*[¹²³⁴⁵⁶⁷⁸⁹]⁾|\s+[¹²³⁴⁵⁶⁷⁸⁹])+$")
_LONGEST = 60


@lru_cache(maxsize=1024)
def word_sign(text: str) -> str | None:
    key = re.sub(r"[\s.]", "", text[:_LONGEST].lower())
    return next((sign for sign, pattern in _WORD if pattern.fullmatch(key)), None)


def flag_sign(flag: str) -> str | None:
    return _FLAGS.get(flag.lower()) or word_sign(flag)


def is_sign(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lower() in _SIGNS


def remark_sign(remark: str) -> str | None:
    """Short words are left alone: as a remark, 'none' and 'n/a' say that there is none."""
    return word_sign(remark) if len(remark) > len("none") else None


@lru_cache(maxsize=65536)
def split_value(cell: Cell) -> Value | None:
    """None if the cell is no result.

    >>> split_value("<    0,05 mg/l"), split_value("n.d.").sign, split_value("10-20")
    (Value(sign='<', number='0,05', unit='mg/l'), '<', None)
    """
    if not isinstance(cell, str):
        return None if isinstance(cell, datetime.datetime) else Value("=", cell)
    if len(cell) > _LONGEST:
        return None
    if not (match := _NUMBER.fullmatch(cell)):
        sign = word_sign(cell)
        return Value(sign) if sign else None
    sign, number, rest = _SIGNS[(match["sign"] or "=").lower()], match["number"], match["rest"]
    if opening := cell[: match.start("number")].lower().strip("<> "):
        if "(" in opening:
            if sign == "=" and opening[0] == "(":  # a bookkeeper's negative, or an estimate
                return None
            rest = rest.removesuffix(")")
        sign = "<" if opening[0] == "n" else sign
    if not rest:
        return Value(sign, number)
    rest = _FOOTNOTE.sub("", rest).strip()
    if sign == "=" and rest.lower() in ("u", "uj", "j"):
        return Value(_FLAGS[rest.lower()], number)
    return Value(sign, number, rest) if not rest or read_unit(rest) else None


def has_number(cell: Cell) -> bool:
    value = split_value(cell)
    return value is not None and value.number != ""


def require_value(cell: Cell) -> Value:
    if value := split_value(cell):
        return value
    if isinstance(cell, datetime.datetime):
        message = _("%(cell)s is a date; the spreadsheet may have made it of a number, so type that again")
    elif str(cell).startswith("="):
        message = _("the formula %(cell)s has no saved result; open the file in a spreadsheet and save it")
    else:
        message = _("%(cell)s is not a result; write a number, <number, >number, n.d. or failed")
    raise ValueError(message % {"cell": quoted(cell)})


def amount(number: Cell, mark: str | None) -> Decimal:
    try:
        read = read_number(number, mark)
    except AmbiguousNumberError:
        message = _("the mark in %(cell)s may part decimals or thousands; say which with the option decimal")
    except ValueError:
        message = _("%(cell)s is not a number")
    else:
        if not read.is_signed():
            return read
        message = _("%(cell)s is negative; if it stands for a reporting limit, write < for the minus sign")
    raise ValueError(message % {"cell": quoted(number)})
