"""A value with its sign, range and unit, as people read it."""

from collections.abc import Mapping
from typing import Any

from .labels import label
from .markup import plain
from .numbers import format_number
from .translation import gettext

DERIVED_DIGITS = 3
"""The significant digits of a value that Permea calculated, which has more digits than meaning."""
_PROPERTY_DIGITS = 5
_LOG_DECIMALS = 2
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}


def unit_text(unit: str | None) -> str:
    """A unit in the reader's language; nothing for a pure number."""
    return "" if unit in (None, "-") else gettext(unit)


def quantity(value: float, unit: str | None = "", qualifier: str | None = "=", digits: int = 7) -> str:
    """A number with its sign and unit.

    >>> quantity(0.2, "µg/l", "<"), quantity(128.94, "-", digits=DERIVED_DIGITS)
    ('<0.2 µg/l', '129')
    """
    return f"{_SIGNS.get(qualifier or '', '')}{format_number(value, digits)} {unit_text(unit)}".rstrip()


def row_amount(row: Mapping[str, Any], with_unit: bool = False) -> str:
    """The value of a row of the database, with its sign and range, or the word that stands for it.

    >>> row_amount({"value": 128.94, "origin": "derived", "unit": "µg/l"}, with_unit=True)
    '129 µg/l'
    """
    value, unit = row.get("value"), row.get("unit") if with_unit else ""
    if value is None:
        if row.get("detection_limit"):
            return quantity(row["detection_limit"], unit, "<")
        code = row.get("estimate") or row.get("effect") or row.get("qualifier")
        return row.get("text") or label(code) or plain(row["printed"])
    # A property may have been converted to our unit, which adds digits.
    digits = _PROPERTY_DIGITS if "property" in row else 7
    if row.get("property", "").startswith("log_"):
        value = round(value, _LOG_DECIMALS)
    elif row.get("origin") == "derived":
        digits = DERIVED_DIGITS
    if row.get("value_high"):
        return f"{quantity(value, '', row.get('qualifier'), digits)} – {quantity(row['value_high'], unit)}"
    return quantity(value, unit, row.get("qualifier"), digits)
