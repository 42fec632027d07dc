"""What a worker does with a laboratory's file: from the bytes of the form to those of the report."""

import codecs
import io
import sqlite3
from typing import Any

from ...db.sandbox import open_snapshot
from ...language import gettext as _
from ...language import using_language
from ...screening import EXAMPLE, ScreeningError, render, screen, write
from ...tabular import read_number
from ..library import PageError, cell_path
from .forms import FormReply, SentFile, Upload, read_form, require_known

_OPTIONS = (
    *("basis", "edition", "land_use", "organic_matter_pct"),
    *("layout", "sheet", "unit", "medium", "decimal", "encoding", "separator", "alias"),
)

_connection: sqlite3.Connection


def start(snapshot: bytes) -> None:
    """Open the database that this worker screens by."""
    global _connection
    _connection = open_snapshot(snapshot)


def _options(fields: dict[str, str]) -> dict[str, Any]:
    require_known(fields, (*_OPTIONS, "format", "example"))
    options: dict[str, Any] = {name: fields[name] for name in _OPTIONS if name in fields}
    if "organic_matter_pct" in options:
        try:
            options["organic_matter_pct"] = float(read_number(options["organic_matter_pct"].strip()))
        except ValueError:
            raise ScreeningError(_("Organic matter must be a percentage from 0 to 100.")) from None
    return options


def screen_form(upload: Upload) -> FormReply:
    """Screen the file in a multipart form. Bad input comes back as an error, and is not raised."""
    fields: dict[str, str] = {}
    with using_language(upload.language):
        try:
            fields, files = read_form(upload)
            if "example" in fields:
                files = [SentFile(EXAMPLE.name, EXAMPLE.read_bytes())]
            if len(files) != 1:
                raise ScreeningError(_("Choose one file to screen."))
            screening = screen(files[0].content, db=_connection, **_options(fields))
            screening.source = files[0].name
            if not (output_format := upload.output_format or fields.get("format")):
                report = render(
                    screening, "html", fragment=True, cell_link=lambda id: upload.prefix + cell_path(id)
                )
                return FormReply(fields, report.encode())
            file = io.BytesIO()
            if output_format == "csv":
                file.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
            write(screening, file, output_format)
            return FormReply(fields, file.getvalue(), output_format)
        except (PageError, ScreeningError) as error:
            return FormReply(fields, error=str(error))
