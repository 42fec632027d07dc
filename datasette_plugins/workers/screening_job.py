"""The worker's job for a laboratory's files: read the form, screen the files and write the report."""

import codecs
import io
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...db.sandbox import open_snapshot
from ...language import gettext as _
from ...language import using_language
from ...screening import Screening, ScreeningError, render, screen, write
from ...screening.answers import MORE_DATA, TEST_TAP_WATER
from ...screening.option_names import form_labels
from ...screening.output import download_name, title
from ...screening.reading.mapping import FileMapping, read_mapping
from ...screening.reading.review import Review
from ..api.forms import DOWNLOAD
from ..library import PageError, cell_path
from ..pages.screen import LIMITS
from .forms import FormReply, SentFields, SentFile, Upload, read_parts, require_within, ticked
from .mapping_step import action_of, checked, mapping_of, shown_step
from .screening_answer import Answered, listed_files, read_answered, verdicts_of
from .screening_form import OF_PAGE, TAP_MOMENTS, files_of, option_labels, options_of, sources_of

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
    output_format: str | None = None
    repeats: Answered | None = None
    """The answer that is asked for once more, as a download or in the other language."""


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
        shown = {"step": shown_step(case.review, case.mapping, case.files), **(reply.shown or {})}
        shown["tap_moments"] = {name: list(filter(None, case.fields.values_of(name))) for name in TAP_MOMENTS}
        return reply._replace(carried=case.files, shown=shown)


def _read_case(upload: Upload, case: _Case) -> None:
    """Fill in the case from the form. After an error, it holds what had been read by then."""
    case.fields, carried, chosen = read_parts(upload)
    case.output_format = upload.output_format or case.fields.get("format")
    require_within(carried, LIMITS)
    case.files = carried
    if "answered" in case.fields and ("format" in case.fields or ticked(case.fields, "repeat")):
        case.repeats = read_answered(case.fields, carried)
        case.fields = SentFields(case.repeats.fields)
        case.mapping = checked(case.repeats.mapping)
        return
    files = files_of(case.fields, carried, chosen)
    mappings = [file for file in chosen if file.field == "mapping"]
    require_within([*files, *mappings], LIMITS)
    case.files = files
    if any(file not in files for file in carried):
        # How a sample was taken says nothing about one of the same name in another file.
        case.fields = SentFields(case.fields.without(TAP_MOMENTS))
    if len(mappings) > 1:
        raise PageError(_("Send one mapping at a time."))
    if mappings:
        case.mapping = read_mapping(mappings[0].content)
    elif "example" not in case.fields:
        case.mapping = mapping_of(case.fields, case.files)


def _screened(upload: Upload, case: _Case) -> FormReply:
    # After Back, the page may be in another language than the visitor's cookie. A download follows the page.
    language = case.repeats.language if case.repeats and case.output_format else upload.language
    screening = _screen(case, language)
    case.review = screening.review
    if case.review and action_of(case.fields) == DOWNLOAD:
        return _mapping_file(case.fields, case.review)
    if case.repeats and case.repeats.verdicts != verdicts_of(screening):
        # The server has a newer release or other data than the one that made the page.
        message = _(
            "The answer has changed since your page was made. Read the new answer before you download it."
        )
        if upload.output_format:
            raise PageError(message)
        return _page(upload, case, _screen(case, upload.language), message)
    if case.output_format:
        return _download(case.fields, screening, case.output_format)
    return _page(upload, case, screening)


def _screen(case: _Case, language: str) -> Screening:
    sources, options = sources_of(case.fields, case.files), options_of(case.fields)
    mapping = None if case.mapping == FileMapping() else case.mapping
    with using_language(language), form_labels(option_labels()):
        return screen(sources, db=_connection, mapping=mapping, **options)


def _page(upload: Upload, case: _Case, screening: Screening, notice: str = "") -> FormReply:
    report = render(screening, "html", fragment=True, cell_link=lambda id: upload.prefix + cell_path(id))
    answered = Answered(
        case.fields.without({"example", "format", *OF_PAGE}),
        listed_files(case.files),
        case.mapping,
        upload.language,
        verdicts_of(screening),
    )
    outcome = screening.assessment.outcome if screening.assessment else None
    shown = {
        "answered": answered.packed(),
        "notice": notice,
        "tap_samples": [sample.name for sample in screening.tap],
        "needs_tap_water": outcome == TEST_TAP_WATER or (outcome == MORE_DATA and bool(screening.tap)),
    }
    return FormReply(case.fields, report.encode(), details={"heading": title(screening)}, shown=shown)


def _download(fields: SentFields, screening: Screening, output_format: str) -> FormReply:
    file = io.BytesIO()
    if output_format == "csv":
        file.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
    write(screening, file, output_format)
    stem = download_name(screening, output_format).rpartition(".")[0]
    return FormReply(fields, file.getvalue(), output_format, download_name=stem)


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
