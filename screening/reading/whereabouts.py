"""When and how deep a sample was taken, from the texts that a file has for that."""

import datetime
import re
from collections.abc import Iterable

from .roles import hints_at
from .words import plain

_MONTHS = ("jan", "feb", "mar|mrt|maa", "apr", "may|mei", "jun", "jul", "aug", "sep", "o[ck]t", "nov", "dec")
_DATE = re.compile(r"(\d{1,4}|[a-z]{3,9})([-/. ])(\d{1,2}|[a-z]{3,9})[-/.,]? ?(\d{1,4})(?:[ t]\d\d?:.*)?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_METRES = {"cm": 0.01, "m": 1, "ft": 0.3048, "feet": 0.3048}
_LONGEST_FILTER_M = 5
_DEEPEST_BARE_M = 20
"""A single depth without a unit that is larger than this may be in centimetres."""


def _readings(text: str) -> dict[str, datetime.date]:
    """Give the dates that a text can mean, by the order of its parts."""
    if re.fullmatch(r"[34]\d{4}", text):  # a spreadsheet's count of days
        return {"certain": datetime.date(1899, 12, 30) + datetime.timedelta(int(text))}
    match = _DATE.fullmatch(_COMPACT.sub(r"\1-\2-\3", plain(text)))
    if not match:
        return {}
    first, mark, second, third = match.groups()
    if len(first) == 4 and first.isdecimal():
        orders = {"certain": (first, second, third)}
    elif not first.isdecimal():
        orders = {"certain": (third, first, second)}
    elif not second.isdecimal():
        orders = {"certain": (third, second, first)}
    else:
        orders = {"day first": (third, second, first), "month first": (third, first, second)}
    dates = {}
    for order, (year, month, day) in orders.items():
        named = (number for number, name in enumerate(_MONTHS, 1) if re.match(name, month))
        pattern = "%Y %m %d" if len(year) == 4 else "%y %m %d"
        try:
            dates[order] = datetime.datetime.strptime(f"{year} {next(named, month)} {day}", pattern).date()
        except ValueError:
            continue
    if mark != "/" and "day first" in dates:  # as the Dutch write it
        return {"usual": dates["day first"]} | dates
    return dates


def is_date(text: str) -> bool:
    """Tell whether a text is a date with its year in full, or with its month in letters."""
    return bool(re.search(r"\b(?:19|20)\d\d|[A-Za-z]{3}|/.*/", text) and _readings(text))


def read_dates(texts: Iterable[str]) -> dict[str, datetime.date]:
    """Read a file's dates. One that can be read in two ways follows the others, or else is left out.

    >>> [str(date) for date in read_dates(["03/02/2021", "03/25/2021", "2021-03-04T12:00"]).values()]
    ['2021-03-02', '2021-03-25', '2021-03-04']
    >>> read_dates(["03/02/2021"]), str(*read_dates(["3-2-2021"]).values())
    ({}, '2021-02-03')
    """
    readings = {text: _readings(text) for text in dict.fromkeys(texts)}
    orders = {"day first", "month first"}
    possible = orders.intersection(*(dates for dates in readings.values() if orders & dates.keys()))
    order = possible.pop() if len(possible) == 1 else "usual"
    found = {}
    for text, dates in readings.items():
        if len(set(dates.values())) == 1:
            found[text] = next(iter(dates.values()))
        elif order in dates:
            found[text] = dates[order]
    return found


def read_depth_m(text: str, unit: str = "") -> tuple[float, float] | None:
    """Read the top and bottom of a depth, in metres below the surface. `unit` may be a whole heading.

    Without a unit, a range that is too long for a filter in metres is in centimetres.

    >>> read_depth_m("1,5-2,5"), read_depth_m("0-50"), read_depth_m("200", "(cm-mv)"), read_depth_m("30")
    ((1.5, 2.5), (0.0, 0.5), (2.0, 2.0), None)
    """
    numbers = [float(number.replace(",", ".")) for number in re.findall(r"\d+(?:[.,]\d+)?", text[:60])]
    if not 0 < len(numbers) <= 2 or hints_at(f"{text} {unit}", "height"):
        return None
    top, bottom = min(numbers), max(numbers)
    if stated := re.search(r"(?<![a-z])(cm|m|ft|feet)(?:mv|bgs)?(?![a-z])", plain(f"{text} {unit}")):
        scale = _METRES[stated[1]]
    elif top == bottom > _DEEPEST_BARE_M:
        return None
    else:
        is_long = bottom - top >= _LONGEST_FILTER_M and top.is_integer() and bottom.is_integer()
        scale = _METRES["cm"] if is_long else 1
    return round(top * scale, 3), round(bottom * scale, 3)
