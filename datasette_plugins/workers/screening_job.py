"""What a worker does with an upload: from the bytes of the form to those of the report."""

import codecs
import io
import math
import sqlite3
from typing import Any, NamedTuple

from python_multipart import create_form_parser
from python_multipart.exceptions import FormParserError

from ...db.sandbox import open_snapshot
from ...language import gettext as _
from ...language import using_language
from ...screening import EXAMPLE, ScreeningError, render, screen, write
from ...tabular import read_number
from ..library import cell_path

_OPTIONS = (
    *("basis", "edition", "land_use", "organic_matter_pct"),
    *("layout", "sheet", "unit", "medium", "decimal", "encoding", "separator", "alias"),
)
_LONGEST_FIELD = 200
_LONGEST_ALIASES = 20_000

_connection: sqlite3.Connection


class FormReply(NamedTuple):
    """What a worker sends back for a form: a report or an error."""

    fields: dict[str, str]
    """As sent, to fill the form in again."""
    content: bytes = b""
    output_format: str | None = None
    """None for a report within our page."""
    error: str | None = None


def start(snapshot: bytes) -> None:
    """Open the database that this worker screens by."""
    global _connection
    _connection = open_snapshot(snapshot)


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")[:_LONGEST_FIELD]


def _parse(body: bytes, content_type: str) -> tuple[dict[str, str], list[tuple[str, bytes]]]:
    """The fields that were filled in, and the files with their names."""
    fields: list[Any] = []
    files: list[Any] = []
    ended = []
    try:
        parser = create_form_parser(
            {"Content-Type": content_type.encode()},
            fields.append,
            files.append,
            {"MAX_MEMORY_FILE_SIZE": math.inf},
        )
        parser.on_end = lambda: ended.append(True)
        parser.write(body)
        parser.finalize()
    except (FormParserError, ValueError):
        ended.clear()
    if not (ended and content_type.lower().startswith("multipart/form-data")):
        raise ScreeningError(_("Send the file in a whole form of type multipart/form-data."))
    filled = {_text(field.field_name): _text(field.value) for field in fields if field.value}
    if "alias" in filled:
        # Never cut short: half a name may be another substance.
        aliases = b"\n".join(field.value for field in fields if field.field_name == b"alias" and field.value)
        if len(aliases) > _LONGEST_ALIASES:
            raise ScreeningError(_("The list of aliases is too long."))
        filled["alias"] = aliases.decode(errors="replace")
    return (
        filled,
        [
            (_text(file.file_name), file.file_object.getvalue())
            for file in files
            if file.file_name or file.size
        ],
    )


def _options(fields: dict[str, str]) -> dict[str, Any]:
    # A misspelt option would otherwise be screened on the default, and look right.
    if unknown := sorted(fields.keys() - {*_OPTIONS, "format", "example"}):
        raise ScreeningError(_("There is no option “%(name)s”.") % {"name": unknown[0]})
    options: dict[str, Any] = {name: fields[name] for name in _OPTIONS if name in fields}
    if "organic_matter_pct" in options:
        try:
            options["organic_matter_pct"] = float(read_number(options["organic_matter_pct"].strip()))
        except ValueError:
            raise ScreeningError(_("Organic matter must be a percentage from 0 to 100.")) from None
    return options


def screen_form(
    body: bytes, content_type: str, output_format: str | None, language: str, prefix: str
) -> FormReply:
    """Screen the file in a multipart form. Bad input comes back as an error, and is not raised."""
    fields: dict[str, str] = {}
    with using_language(language):
        try:
            fields, files = _parse(body, content_type)
            if "example" in fields:
                files = [(EXAMPLE.name, EXAMPLE.read_bytes())]
            if len(files) != 1:
                raise ScreeningError(_("Choose one file to screen."))
            screening = screen(files[0][1], db=_connection, **_options(fields))
            screening.source = files[0][0]
            if not (output_format := output_format or fields.get("format")):
                report = render(screening, "html", fragment=True, cell_link=lambda id: prefix + cell_path(id))
                return FormReply(fields, report.encode())
            file = io.BytesIO()
            if output_format == "csv":
                file.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
            write(screening, file, output_format)
            return FormReply(fields, file.getvalue(), output_format)
        except ScreeningError as error:
            return FormReply(fields, error=str(error))
