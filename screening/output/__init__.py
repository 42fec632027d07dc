"""A screening as text, CSV, JSON, XLSX or HTML."""

import io
from collections.abc import Callable, Iterable
from typing import BinaryIO, Literal, overload

from ...language import using_language
from ..lab import require_choice
from ..outcome import Screening
from .data import csv_chunks, json_chunks
from .file_name import download_name
from .html import STYLESHEET, html_report
from .opening import title
from .terminal import terminal_summary
from .workbook import write_workbook

__all__ = ["FORMATS", "STYLESHEET", "download_name", "render", "title", "write"]

FORMATS = ("table", "csv", "json", "xlsx", "html")


def write(screening: Screening, file: BinaryIO, output_format: str, *, details: bool = False) -> None:
    """Write a screening to a file that is open for writing bytes; text is UTF-8.

    `details` adds to table and html what does not decide the answer. The other formats always have it.
    """
    require_choice("format", output_format, FORMATS)
    with using_language(screening.language):
        if output_format == "xlsx":
            write_workbook(screening, file)
        else:
            for chunk in _text(screening, output_format, details):
                file.write(chunk.encode(errors="replace"))


def _text(screening: Screening, output_format: str, details: bool) -> Iterable[str]:
    if output_format == "table":
        return [terminal_summary(screening, details)]
    if output_format == "html":
        return [html_report(screening, details=details)]
    return csv_chunks(screening) if output_format == "csv" else json_chunks(screening)


@overload
def render(screening: Screening, output_format: Literal["xlsx"], *, details: bool = False) -> bytes: ...
@overload
def render(
    screening: Screening,
    output_format: Literal["table", "csv", "json", "html"] = "table",
    *,
    fragment: bool = False,
    cell_link: Callable[[str], str] | None = None,
    details: bool = False,
) -> str: ...
def render(
    screening: Screening,
    output_format: str = "table",
    *,
    fragment: bool = False,
    cell_link: Callable[[str], str] | None = None,
    details: bool = False,
) -> str | bytes:
    """Return the whole output: bytes for xlsx, and text for the other formats.

    For html, `fragment` gives the report alone, for a page that has its own h1 and links STYLESHEET;
    `cell_link` turns the id of a limit's cell into an address. `details` is as for `write`.
    """
    if output_format == "html":
        with using_language(screening.language):
            return html_report(screening, fragment, cell_link, details)
    file = io.BytesIO()
    write(screening, file, output_format, details=details)
    return file.getvalue() if output_format == "xlsx" else file.getvalue().decode()
