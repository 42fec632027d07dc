"""Numbers as the reader's language writes them."""

from decimal import Decimal
from functools import cache

from .translation import current_language

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PLAIN_EXPONENTS = range(-4, 10)


@cache
def _marks(language: str) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return {ord("."): get_decimal_symbol(language), ord(","): get_group_symbol(language)}


def power_of_ten(exponent: int) -> str:
    """Ten to a power, with the exponent raised: 10⁻⁹."""
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def format_number(value: float, digits: int = 7) -> str:
    """The number to at most so many significant digits; the default keeps all that a document prints.

    >>> format_number(0.1 + 0.2), format_number(1799.53, 3), format_number(5e-9)
    ('0.3', '1,800', '5 × 10⁻⁹')
    >>> from permea.language import using_language
    >>> with using_language("nl"):
    ...     format_number(12345.6)
    '12.345,6'
    """
    number = Decimal(f"{value:.{digits}g}")
    if number.adjusted() in _PLAIN_EXPONENTS:
        text = f"{number:,f}"
    else:
        text = f"{number.scaleb(-number.adjusted())} × {power_of_ten(number.adjusted())}"
    return text.translate(_marks(current_language()))
