"""Receives an uploaded file, and passes it to a worker process. The file is never written to disk."""

import asyncio
from collections.abc import Callable
from typing import Any

from datasette import Request, Response
from markupsafe import Markup

from ...language import current_language, format_number
from ...language import gettext as _
from ...screening import EXAMPLE, STYLESHEET
from ..api.declarations import Route
from ..api.pages import PAGES
from ..database import PermeaDatabase
from ..library import PageError, UploadLimits
from ..pages import editions, screen
from ..workers import comparison_job, screening_job
from ..workers.forms import FormReply, Upload
from ..workers.pool import BusyError, LimitError, WorkerPool
from .downloads import download
from .routes import page_view, respond

_ARRIVAL_SECONDS = 60
_WORKERS = 2
_OTHER_FIELDS_BYTES = 30_000


async def _body(request: Request, limits: UploadLimits) -> bytes:
    """Receive the request's body within the limits of size and time. Datasette's post_body() has none."""
    most_bytes = limits.megabytes * 1_000_000
    if limits.carries_files:
        # Carried files come as base64, beside any that replace them. The worker checks the files' own size.
        most_bytes += most_bytes * 4 // 3
    most_bytes += _OTHER_FIELDS_BYTES
    too_large = limits.too_large()
    if (length := request.headers.get("content-length", "")).isdecimal() and float(length) > most_bytes:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(_ARRIVAL_SECONDS):
            while (part := await request.receive())["type"] == "http.request":
                body += part.get("body", b"")
                if len(body) > most_bytes:
                    raise too_large
                if not part.get("more_body"):
                    return bytes(body)
    except TimeoutError:
        pass
    message = _("The upload did not finish within %(seconds)s s. Try again.")
    raise PageError(message % {"seconds": _ARRIVAL_SECONDS}, 408)


def _stopped(limits: UploadLimits) -> PageError:
    message = _(
        "The file needs more than the limit of %(seconds)s s or %(memory)s MB of memory. "
        "The command %(command)s has no such limit."
    )
    details = {"seconds": limits.seconds, "memory": format_number(limits.memory_mb)}
    return PageError(message % (details | {"command": limits.command}), 413)


def _upload_view(
    database: PermeaDatabase,
    route: Route,
    limits: UploadLimits,
    start: Callable[[bytes], None],
    job: Callable[[Upload], FormReply],
    download_name: str,
) -> Any:
    """Make the view of an upload page. Each new worker calls `start` once, and then `job` for each form."""
    datasette, library = database.ds, database.library
    form = page_view(datasette, library, route)
    read = route.read
    assert read
    pool = WorkerPool(_WORKERS, limits.seconds, limits.memory_mb, setup=(start, database.snapshot))
    places = asyncio.Semaphore(limits.at_once)

    async def process_upload(request: Request) -> FormReply:
        if places.locked():
            raise BusyError("The server is busy. Try again in a few seconds.")
        async with places:
            upload = Upload(
                await _body(request, limits),
                request.headers.get("content-type", ""),
                "json" if request.path.endswith(".json") else None,
                current_language(),
                datasette.setting("base_url"),
            )
            try:
                return await pool.run(job, upload)
            except LimitError:
                raise _stopped(limits) from None

    async def view(request: Request) -> Response:
        if request.method != "POST":
            return await form(request)
        try:
            reply = await process_upload(request)
        except PageError as error:
            reply = FormReply({}, error=str(error), error_status=error.status)
        if reply.output_format:
            return download(reply.content, reply.download_name or download_name, reply.output_format)
        page = read(library, {}) | {"sent": reply.fields, **(reply.details or {})}
        shown = {"carried": reply.carried, **(reply.shown or {})}
        if reply.error:
            page["error"] = reply.error
            return respond(datasette, request, read.__name__, page, reply.error_status, shown)
        page["report"] = Markup(reply.content.decode())
        return respond(datasette, request, read.__name__, page, shown=shown)

    return view


def upload_routes(database: PermeaDatabase) -> list[Any]:
    """Return the routes of the two upload forms, the example laboratory file and the report's style sheet."""
    screening = _upload_view(
        database, PAGES["/screen"], screen.LIMITS, screening_job.start, screening_job.screen_form, "screening"
    )
    comparison = _upload_view(
        database,
        PAGES["/editions"],
        editions.LIMITS,
        comparison_job.start,
        comparison_job.compare_form,
        "comparison",
    )

    def example() -> Response:
        return download(EXAMPLE.read_bytes(), EXAMPLE.stem, "csv")

    def style_sheet() -> Response:
        return Response(STYLESHEET.read_bytes(), content_type="text/css; charset=utf-8")

    return [
        (PAGES["/screen"].pattern(), screening),
        (PAGES["/editions"].pattern(), comparison),
        (r"/screen/example\.csv$", example),
        (r"/static/report\.css$", style_sheet),
    ]
