"""A screening as text, CSV, JSON, XLSX or HTML."""

import io
from collections.abc import Callable
from typing import BinaryIO, Literal, overload

from ...language import using_language
from ..lab import require_choice
from ..outcome import Screening
from .data import csv_chunks, json_chunks
from .file_name import download_name
from .html import STYLESHEET, html_report
from .opening import title
from .terminal import reading_summary, terminal_summary
from .workbook import write_workbook

__all__ = ["FORMATS", "STYLESHEET", "download_name", "reading_summary", "render", "title", "write"]

FORMATS = ("table", "csv", "json", "xlsx", "html")
_TEXT = {
    "table": lambda screening: [terminal_summary(screening)],
    "csv": csv_chunks,
    "json": json_chunks,
    "html": lambda screening: [html_report(screening)],
}


def write(screening: Screening, file: BinaryIO, output_format: str) -> None:
    """Write a screening to a file that is open for writing bytes; text is UTF-8."""
    require_choice("format", output_format, FORMATS)
    with using_language(screening.language):
        if output_format == "xlsx":
            write_workbook(screening, file)
        else:
            file.writelines(chunk.encode(errors="replace") for chunk in _TEXT[output_format](screening))


@overload
def render(screening: Screening, output_format: Literal["xlsx"]) -> bytes: ...
@overload
def render(
    screening: Screening,
    output_format: Literal["table", "csv", "json", "html"] = "table",
    *,
    fragment: bool = False,
    cell_link: Callable[[str], str] | None = None,
) -> str: ...
def render(
    screening: Screening,
    output_format: str = "table",
    *,
    fragment: bool = False,
    cell_link: Callable[[str], str] | None = None,
) -> str | bytes:
    """Return the whole output: bytes for xlsx, and text for the other formats.

    For html, `fragment` gives the report alone, for a page that has its own h1 and links STYLESHEET;
    `cell_link` turns the id of a limit's cell into an address.
    """
    if output_format == "html":
        with using_language(screening.language):
            return html_report(screening, fragment, cell_link)
    file = io.BytesIO()
    write(screening, file, output_format)
    return file.getvalue() if output_format == "xlsx" else file.getvalue().decode()
