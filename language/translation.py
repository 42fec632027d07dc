"""The reader's language, English or Dutch, and its texts.

Each package keeps its Dutch texts in locale/nl.po. Babel is imported on first use.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

LANGUAGES = ("en", "nl")
_language = ContextVar("language", default="en")

current_language = _language.get


@contextmanager
def using_language(language: str) -> Iterator[None]:
    """Make this the reader's language within a block."""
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
    """An English text in the reader's language, or as it is if no catalogue has it."""
    # Empty text would give the catalogue's header.
    return message and _translations(_language.get()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    """The singular or plural of an English text, in the reader's language."""
    return _translations(_language.get()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Marks a text for the catalogue; it is translated where it is shown."""
    return message
