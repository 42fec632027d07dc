"""A value cell: its sign, its number and its unit, or the word that stands in for them."""

import datetime
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...language import gettext as _
from ...tabular import RAISED, STRUCK, AmbiguousNumberError, Cell, read_number
from .entries import quoted
from .flags import (
    ABSENT,
    ASSESSMENT,
    FAILED,
    LONGEST_VALUE,
    SIGNS,
    flag_sign,
    letters_sign,
    remark_sign,
    word_sign,
)
from .units import RAISED_NOTE, read_unit

__all__ = [
    "ABSENT",
    "FAILED",
    "Value",
    "amount",
    "flag_sign",
    "has_number",
    "is_sign",
    "remark_sign",
    "require_value",
    "split_value",
    "word_sign",
]


class Value(NamedTuple):
    """The parts of a value cell."""

    sign: str
    """=, <, >, FAILED, or ABSENT for what was not analysed."""
    number: Cell = ""
    """As written: what 1.700 is depends on the rest of the file."""
    unit: str = ""


_USUAL = re.compile(r"(<?)([0-9]+(?:[.,][0-9]+)?)")
"""Nearly every result, which needs none of the patterns below."""
_NUMBER = re.compile(
    rf"(?:n\.?d\.?\s*)?\(?(?P<sign>{'|'.join(SIGNS)})?\s*"
    r"(?P<number>[-+−]?[.,]?[0-9](?:[0-9.,'’]| (?=[0-9]{3}))*(?:e[-+]?[0-9]+)?)(?P<rest>.*)",
    re.IGNORECASE | re.DOTALL,
)
# A digit or a letter needs a space or a bracket to part it from the number: 0,211) and 12B are no results.
_MARK = re.compile(
    rf"""\s* (?: \(?[*\#†‡]++\)? | {RAISED_NOTE} | \((?:[0-9]{{1,2}}(?:,\ ?[0-9]{{1,2}})*|[A-Za-z]{{1,2}})\)
               | [a-z]{{1,2}}\) | (?<=[\s)])(?:[0-9]{{1,2}}(?:,[0-9])*|[A-Z])\) | (?<=\)),(?=.)
               | (?:(?<=\s)|(?=[<>≤≥])) (?-x:{ASSESSMENT}) (?!\S)
               | (?P<letters> (?:(?<=[\s,])|(?=[UJuj])) (?:[A-Z]{{1,3}}|uj?|j) (?![A-Za-z]) [-+,]? ) )""",
    re.VERBOSE,
)
_NOTE_BEFORE = re.compile(rf"^([<>]?)\s*(?:{RAISED_NOTE}\s*)+")
_NOTE_BEHIND_WORD = re.compile(rf"(?:\s*(?:{RAISED_NOTE}|[*#]++\)?|\(?[0-9]\)))+$")
_POWER = re.compile(
    r"(?:(?<=[0-9])\s*[x×*·⋅]\s*|(?P<alone>(?<![^<>=≤≥ ])(?<![0-9] )))"
    rf"10(?P<power>[⁻⁺]?[⁰¹²³⁴-⁹]|\^[-−+]?[0-9])(?![0-9,.{RAISED}])"
)
# 10² may be a hundred or ten with a note; so may 2.10³, an older way to write two thousand.
_POWER_OR_NOTE = re.compile(r"(?:[1-9][0-9]*\.|[0-9]+[.,][0-9]+\.)?10[⁰¹²³⁴-⁹]++(?!⁾)|[0-9.,]*[.,][⁰¹²³⁴-⁹]")


def is_sign(cell: Cell) -> bool:
    """Whether the cell holds only a sign, such as <."""
    return isinstance(cell, str) and cell.lower() in SIGNS


@lru_cache(maxsize=65536)
def split_value(cell: Cell) -> Value | None:
    """The cell's sign, number and unit, without its footnote marks. None if the cell is no result.

    >>> split_value("<    0,05 mg/l"), split_value("n.d.").sign, split_value("10-20")
    (Value(sign='<', number='0,05', unit='mg/l'), '<', None)
    >>> [split_value(cell).number for cell in ("120¹", "0,21 1)2)", "1,2×10³", "12 >S")]
    ['120', '0,21', '1,2e3', '12']
    """
    if not isinstance(cell, str):
        return None if isinstance(cell, datetime.datetime) else Value("=", cell)
    if len(cell) > LONGEST_VALUE:
        return None
    if usual := _USUAL.fullmatch(cell):
        return Value(usual[1] or "=", usual[2])
    if "^" in cell or not cell.isascii():
        cell = _POWER.sub(_as_exponent, _NOTE_BEFORE.sub(r"\1", cell))
    if not (match := _NUMBER.fullmatch(cell)):
        sign = word_sign(cell) or word_sign(_NOTE_BEHIND_WORD.sub("", cell))
        return Value(sign) if sign else None
    sign, number, rest = SIGNS[(match["sign"] or "=").lower()], match["number"], match["rest"]
    if opening := cell[: match.start("number")].lower().strip("<> "):
        if "(" in opening:
            if sign == "=" and opening[0] == "(":  # a bookkeeper's negative, or an estimate
                return None
            rest = rest.replace(")", "", rest.count(")") > rest.count("("))
        sign = "<" if opening[0] == "n" else sign
    if not rest:
        return Value(sign, number)
    if _POWER_OR_NOTE.match(number + rest) or not (tail := _read_tail(rest)):
        return None
    if tail.sign == FAILED:
        return tail
    if {sign, tail.sign} == {"<", ">"}:
        return None
    return tail._replace(sign=tail.sign if sign == "=" else sign, number=number)


def _as_exponent(match: re.Match[str]) -> str:
    power, alone = unicodedata.normalize("NFKC", match["power"]).replace("−", "-"), match["alone"] is not None
    return match[0] if alone and power.isdigit() else "1" * alone + "e" + power.removeprefix("^")


@lru_cache(maxsize=1024)
def _read_tail(rest: str) -> Value | None:
    """What follows a number: marks, or the longest unit that leaves only marks."""
    for end in (0, *range(len(rest), 0, -1)):
        unit = rest[:end].strip()
        known = not end or (unit.count("(") == unit.count(")") and read_unit(unit))
        if known and (sign := _marks_sign(rest, end)):
            return Value(sign, unit=unit)
    return None


def _marks_sign(text: str, start: int) -> str | None:
    """The sign that the marks from here on give the number; None if there is anything else."""
    letters = ""
    while start < len(text):
        if not (mark := _MARK.match(text, start)):
            return None
        start, inner = mark.end(), unicodedata.normalize("NFKC", mark[0]).strip()
        if word_sign(inner) and mark["letters"]:  # 5 ND: a limit, or a number that is not to be used?
            return None
        if mark["letters"]:
            letters += inner.upper()
        elif inner.isupper() and letters_sign(inner := re.sub(r"^\((.*)\)$", r"\1", inner)):
            letters += inner  # a qualifier that is raised, or in brackets
    return letters_sign(letters) if letters else "="


def has_number(cell: Cell) -> bool:
    """Whether the cell is a result with a number in it."""
    value = split_value(cell)
    return value is not None and value.number != ""


def require_value(cell: Cell) -> Value:
    """The cell's parts, or a ValueError that says why it is no result."""
    if value := split_value(cell):
        return value
    if isinstance(cell, datetime.datetime):
        message = _("%(cell)s is a date; the spreadsheet may have made it of a number, so type that again")
    elif str(cell).startswith("="):
        message = _("the formula %(cell)s has no saved result; open the file in a spreadsheet and save it")
    elif re.search(f"[0-9][.,eE]?[{RAISED}]", str(cell)):
        message = _("the superscript in %(cell)s may be a power or a footnote; write the plain number")
    elif STRUCK in str(cell):
        message = _("part of %(cell)s is struck through; leave only the result that counts")
    else:
        message = _("%(cell)s is not a result; write a number, <number, >number, n.d. or failed")
    raise ValueError(message % {"cell": quoted(cell)})


def amount(number: Cell, mark: str | None) -> Decimal:
    """The number, read with the file's decimal mark; ValueError if it is ambiguous or negative."""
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
