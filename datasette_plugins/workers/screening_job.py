"""The worker's job for a laboratory's files: read the form, screen the files and write the report."""

import codecs
import io
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...db.sandbox import open_snapshot
from ...language import gettext as _
from ...language import using_language
from ...screening import ScreeningError, render, screen, write
from ...screening.option_names import form_labels
from ...screening.output import title
from ...screening.reading.mapping import FileMapping, read_mapping
from ...screening.reading.review import Review
from ..api.forms import DOWNLOAD
from ..library import PageError, cell_path
from ..pages.screen import LIMITS
from .forms import FormReply, SentFields, SentFile, Upload, read_form, require_within
from .mapping_step import action_of, mapping_of, shown_step
from .screening_form import option_labels, options_of, sources_of

_connection: sqlite3.Connection


def start(snapshot: bytes) -> None:
    """Open the database that this worker takes its limits from."""
    global _connection
    _connection = open_snapshot(snapshot)


@dataclass
class _Case:
    """All that is known of a visitor's case. The page carries it to the next step, also after an error."""

    fields: SentFields = field(default_factory=SentFields)
    files: Sequence[SentFile] = ()
    mapping: FileMapping = field(default_factory=FileMapping)
    review: Review | None = None


def screen_form(upload: Upload) -> FormReply:
    """Screen the files in a multipart form. Bad input gives an error reply, not an exception."""
    case = _Case()
    with using_language(upload.language), form_labels(option_labels()):
        try:
            _read_case(upload, case)
            reply = _screened(upload, case)
        except PageError as error:
            reply = FormReply(case.fields, error=str(error), error_status=error.status)
        except ScreeningError as error:
            case.review = error.review
            reply = _refused(upload, case, str(error))
        if upload.output_format or reply.output_format:
            return reply
        step = None if "example" in case.fields else shown_step(case.review, case.mapping, case.files)
        return reply._replace(carried=case.files, shown={"step": step})


def _read_case(upload: Upload, case: _Case) -> None:
    """Fill in the case from the form. A mapping that is sent as a file comes before the page's step."""
    case.fields, files = read_form(upload)
    require_within(files, LIMITS)
    case.files = [file for file in files if file.field != "mapping"]
    mappings = [file.content for file in files if file.field == "mapping"]
    if len(mappings) > 1:
        raise PageError(_("Send one mapping at a time."))
    if mappings:
        case.mapping = read_mapping(mappings[0])
    elif "example" not in case.fields:
        case.mapping = mapping_of(case.fields, case.files)


def _screened(upload: Upload, case: _Case) -> FormReply:
    fields = case.fields
    sources = sources_of(fields, case.files)
    mapping = None if case.mapping == FileMapping() else case.mapping
    screening = screen(sources, db=_connection, mapping=mapping, **options_of(fields))
    case.review = screening.review
    if case.review and action_of(fields) == DOWNLOAD:
        return _mapping_file(fields, case.review)
    output_format = upload.output_format or fields.get("format")
    if not output_format:
        report = render(screening, "html", fragment=True, cell_link=lambda id: upload.prefix + cell_path(id))
        return FormReply(fields, report.encode(), details={"heading": title(screening)})
    file = io.BytesIO()
    if output_format == "csv":
        file.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
    write(screening, file, output_format)
    return FormReply(fields, file.getvalue(), output_format)


def _refused(upload: Upload, case: _Case, cause: str) -> FormReply:
    review, details = case.review, {}
    if review and (review.tables or review.questions):
        if case.fields.get("step_action") == DOWNLOAD:
            return _mapping_file(case.fields, review)
        details["mapping"] = review.as_yaml()
    if not upload.output_format and not cause.endswith("."):
        # The reader gives a cause as a clause.
        cause = _("Nothing was screened: %(cause)s") % {"cause": cause} + ("" if cause.endswith("?") else ".")
    return FormReply(case.fields, error=cause, details=details)


def _mapping_file(fields: SentFields, review: Review) -> FormReply:
    return FormReply(fields, review.as_yaml().encode(), "yaml", download_name="mapping")
