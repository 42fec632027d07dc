"""The reader's language, English or Dutch: its texts, and numbers as it writes them.

Each package keeps its Dutch texts in locale/nl.po. Babel is imported on first use.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

LANGUAGES = ("en", "nl")
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_PLAIN_EXPONENTS = range(-4, 10)
_language = ContextVar("language", default="en")

current_language = _language.get


@contextmanager
def using_language(language: str) -> Iterator[None]:
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


@cache
def _translations(language: str) -> NullTranslations:
    translations = NullTranslations()
    for file in sorted(Path(__file__).parent.parent.glob(f"*/locale/{language}.po")):
        from babel.messages.mofile import write_mo
        from babel.messages.pofile import read_po

        compiled = io.BytesIO()
        write_mo(compiled, read_po(io.BytesIO(file.read_bytes())))
        compiled.seek(0)
        translations.add_fallback(GNUTranslations(compiled))
    return translations


def gettext(message: str) -> str:
    # Empty text would give the catalogue's header.
    return message and _translations(_language.get()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _translations(_language.get()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Marks a text for the catalogue; it is translated where it is shown."""
    return message


@cache
def _marks(language: str) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return {ord("."): get_decimal_symbol(language), ord(","): get_group_symbol(language)}


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def format_number(value: float, digits: int = 7) -> str:
    """The number to at most so many significant digits; the default keeps all that a document prints.

    >>> format_number(0.1 + 0.2), format_number(1799.53, 3), format_number(5e-9)
    ('0.3', '1,800', '5 × 10⁻⁹')
    >>> with using_language("nl"):
    ...     format_number(12345.6)
    '12.345,6'
    """
    number = Decimal(f"{value:.{digits}g}")
    if number.adjusted() in _PLAIN_EXPONENTS:
        text = f"{number:,f}"
    else:
        text = f"{number.scaleb(-number.adjusted())} × {power_of_ten(number.adjusted())}"
    return text.translate(_marks(_language.get()))
