"""An edition of PCD 5 as a PDF or Word file."""

from collections.abc import Callable
from typing import NamedTuple

from ...datafiles import BuildError
from ...printed import PrintedTable
from .limits import MAX_MEGABYTES, MAX_PAGES

__all__ = ["MAX_MEGABYTES", "MAX_PAGES", "TypesetEdition", "is_typeset", "read_typeset"]


class TypesetEdition(NamedTuple):
    """The norm tables of a PDF or Word file."""

    tables: list[PrintedTable]
    passed_over: list[str]
    """The caption and page of each captioned table that holds no norms."""


def is_typeset(content: bytes) -> bool:
    """Whether a file is a PDF or comes from a word processor."""
    if content.startswith(b"PK"):
        return b"word/document" in content or b"opendocument.text" in content[:200]
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        return any(name.encode("utf-16-le") in content for name in ("WordDocument", "EncryptedPackage"))
    return b"%PDF-" in content[:1024]


def read_typeset(
    content: bytes, edition: str, progress: Callable[[int, int], None] | None = None
) -> TypesetEdition:
    """Find the norm tables in a PDF or Word file. Raises BuildError, with the page and row of a fault."""
    raise BuildError("PDF and Word files cannot be read yet")
