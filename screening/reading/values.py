"""A value cell: its sign, its number and its unit, or the word that stands in for them."""

import datetime
import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ...language import format_number
from ...language import gettext as _
from ...tabular import RAISED, STRUCK, AmbiguousNumberError, Cell, read_number
from ..option_names import option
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


_NUMBER = re.compile(
    rf"(?:n\.?d\.?\s*)?\(?(?P<sign>{'|'.join(SIGNS)})?\s*"
    r"(?P<number>[-+−]?[.,]?[0-9](?:[0-9.,'’]| (?=[0-9]{3}))*(?:e[-+]?[0-9]+)?)(?P<rest>.*)",
    re.IGNORECASE | re.DOTALL,
)
# A digit or a letter needs a space or a bracket to part it from the number: 0,211) and 12B are no results.
_MARK = re.compile(
    rf"""\s* (?: (?: \*[-+] | (?<=[\sA-Z])(?:\*1|\^[0-9]?[-+]?) ) (?![0-9)]) ,?
               | \(?[*\#†‡]++\)? | {RAISED_NOTE} | \((?:[0-9]{{1,2}}(?:,\ ?[0-9]{{1,2}})*|[A-Za-z]{{1,2}})\)
               | [a-z]{{1,2}}\) | (?<=[\s)])(?:[0-9]{{1,2}}(?:,[0-9])*|[A-Z])\) | (?<=\)),(?=.)
               | (?:(?<=\s)|(?=[<>≤≥])) (?-x:{ASSESSMENT}) (?!\S)
               | (?P<letters> (?:(?<=[\s,])|(?=[UJuj]))
                              (?:(?:F[12])+|[A-Z]{{1,3}}|uj?|j) (?![A-Za-z0-9]) [-+,;]? ) )""",
    re.VERBOSE,
)
_NOTE_BEFORE = re.compile(rf"^([<>]?)\s*(?:{RAISED_NOTE}\s*)+")
_NOTE_BEHIND_WORD = re.compile(rf"(?:\s*(?:{RAISED_NOTE}|[*#]++\)?|\(?[0-9]\)))+$")
_POWER = re.compile(
    r"(?:(?<=[0-9])\s*[x×*·⋅]\s*|(?P<alone>(?<![^<>=≤≥ ])(?<![0-9] )))"
    rf"10(?P<power>[⁻⁺]?[⁰¹²³⁴-⁹]|\^[-−+]?[0-9])(?![0-9,.{RAISED}])"
)
# 10² may be a hundred or ten with a note; so may 2.10³, an older way to write two thousand.
_POWER_OR_NOTE = re.compile(
    r"(?:[1-9][0-9]*\.|[0-9]+[.,][0-9]+\.)?10(?:[⁰¹²³⁴-⁹]++(?!⁾)|\s+\^[0-9])|[0-9.,]*[.,][⁰¹²³⁴-⁹]"
)
_NOT_A_FOOTNOTE = re.compile(r"[A-Z,]*[UER][A-Z,]*")
"""Capitals that are raised or in brackets, and may change what the number means."""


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
    cell = _POWER.sub(_as_exponent, _NOTE_BEFORE.sub(r"\1", cell))
    match = _NUMBER.fullmatch(cell)
    if not match:
        sign = word_sign(cell) or word_sign(_NOTE_BEHIND_WORD.sub("", cell))
        if not sign and cell.startswith("ND "):
            sign = letters_sign(cell)
        return Value(sign) if sign else None
    sign, number, rest = SIGNS[(match["sign"] or "=").lower()], match["number"], match["rest"]
    opening = cell[: match.start("number")].lower()
    if opening.startswith("n"):  # ND (5)
        sign = "<"
    if "(" in opening and sign == "=":  # a bookkeeper's negative, or an estimate
        return None
    if "(" in opening and rest.count(")") > rest.count("("):
        rest = rest.replace(")", "", 1)
    tail = _read_tail(rest)
    if not tail or _POWER_OR_NOTE.match(number + rest) or {sign, tail.sign} == {"<", ">"}:
        return None
    if tail.sign == FAILED:
        return tail
    return Value(tail.sign if sign == "=" else sign, number, tail.unit)


def _as_exponent(match: re.Match[str]) -> str:
    """Write a power of ten as in 1,2e3. A bare 10² is left as it is, since the ² may be a footnote."""
    power = unicodedata.normalize("NFKC", match["power"]).replace("−", "-")
    if match["alone"] is None:
        return "e" + power.removeprefix("^")
    return match[0] if power.isdigit() else "1e" + power.removeprefix("^")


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
        mark = _MARK.match(text, start)
        if not mark or word_sign(mark["letters"] or ""):  # 5 ND: a limit, or a number that is not to be used?
            return None
        start = mark.end()
        code = re.sub(r"^\((.*)\)$", r"\1", unicodedata.normalize("NFKC", mark[0]).strip())
        if mark["letters"] or _NOT_A_FOOTNOTE.fullmatch(code):
            letters += f" {code}"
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
        message = _(
            "%(cell)s is not a result such as 12, <0.2 or n.d.; say in %(mapping)s what its column or row "
            "holds, or ask the laboratory what it means"
        )
    raise ValueError(message % {"cell": quoted(cell), "mapping": option("mapping")})


def amount(number: Cell, mark: str | None) -> Decimal:
    """The number, read with the file's decimal mark; ValueError if it is ambiguous or negative."""
    try:
        read = read_number(number, mark)
    except AmbiguousNumberError:
        message = _("%(cell)s can mean %(large)s or %(small)s; choose the decimal separator with %(option)s")
        small, large = sorted((read_number(number, either).normalize() for either in ".,"), key=abs)
        readings = {"large": f"{large:f}", "small": format_number(float(small))}
        raise ValueError(
            message % {"cell": quoted(number), "option": option("decimal"), **readings}
        ) from None
    except ValueError:
        message = _("%(cell)s is not a number")
    else:
        if not read.is_signed():
            return read
        message = _("%(cell)s is negative; if it stands for a reporting limit, write < for the minus sign")
    raise ValueError(message % {"cell": quoted(number)})
