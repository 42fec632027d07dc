"""Takes a laboratory's file from the form, and has a worker screen it. Nothing of it reaches the disk."""

import asyncio
from typing import Any

from datasette import Request, Response
from markupsafe import Markup

from ...language import current_language
from ...language import gettext as _
from ...screening import EXAMPLE, STYLESHEET
from ..database import PermeaDatabase
from ..library import PageError
from ..pages.screen import UPLOAD_MB, screen
from ..workers import screening_job
from ..workers.pool import BusyError, LimitError, WorkerPool
from .downloads import attachment
from .routes import page_view, respond

SECONDS, MEMORY_MB = 60, 1500
AT_ONCE = 8
"""Uploads that may be arriving, waiting or running; each is held in memory."""

_TEXT = "; charset=utf-8"
_DOWNLOADS = {
    "table": ("txt", f"text/plain{_TEXT}"),
    "csv": ("csv", f"text/csv{_TEXT}"),
    "json": ("json", f"application/json{_TEXT}"),
    "html": ("html", f"text/html{_TEXT}"),
    "xlsx": ("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


async def _body(request: Request) -> bytes:
    """Datasette's own post_body() has no limit."""
    limit = UPLOAD_MB * 1_000_000 + 10_000  # with room for the other fields
    message = _("The file is over the limit of %(size)s MB. The command permea screen takes larger ones.")
    too_large = PageError(message % {"size": UPLOAD_MB}, 413)
    if (length := request.headers.get("content-length", "")).isdecimal() and float(length) > limit:
        raise too_large
    body = bytearray()
    try:
        async with asyncio.timeout(SECONDS):
            while (part := await request.receive())["type"] == "http.request":
                body += part.get("body", b"")
                if len(body) > limit:
                    raise too_large
                if not part.get("more_body"):
                    return bytes(body)
    except TimeoutError:
        pass
    raise PageError(_("The file did not arrive whole within %(seconds)s s.") % {"seconds": SECONDS}, 408)


def upload_routes(database: PermeaDatabase) -> list[Any]:
    """The patterns and views of the screening form, its example and the report's style sheet."""
    datasette, library = database.ds, database.library
    form = page_view(datasette, library, screen)
    pool = WorkerPool(2, SECONDS, MEMORY_MB, setup=(screening_job.start, database.snapshot))
    places = asyncio.Semaphore(AT_ONCE)

    async def screened(request: Request) -> screening_job.FormReply:
        if places.locked():
            raise BusyError("The server is busy. Try again in a few seconds.")
        async with places:
            return await pool.run(
                screening_job.screen_form,
                await _body(request),
                request.headers.get("content-type", ""),
                "json" if request.path.endswith(".json") else None,
                current_language(),
                datasette.setting("base_url"),
            )

    async def view(request: Request) -> Response:
        if request.method != "POST":
            return await form(request)
        try:
            reply, status = await screened(request), 400
        except (PageError, LimitError) as error:
            reply, status = screening_job.FormReply({}, error=str(error)), getattr(error, "status", 413)
        page = screen(library, {}) | {"sent": reply.fields}
        if reply.error:
            return respond(datasette, request, "screen", page | {"error": reply.error}, status)
        if not reply.output_format:
            return respond(datasette, request, "screen", page | {"report": Markup(reply.content.decode())})
        suffix, content_type = _DOWNLOADS[reply.output_format]
        return Response(reply.content, 200, attachment(f"screening.{suffix}"), content_type)

    def example() -> Response:
        return Response(EXAMPLE.read_bytes(), 200, attachment(EXAMPLE.name), _DOWNLOADS["csv"][1])

    return [
        (r"/screen(?:\.json)?$", view),
        (r"/screen/example\.csv$", example),
        (r"/static/report\.css$", lambda: Response(STYLESHEET.read_bytes(), content_type=f"text/css{_TEXT}")),
    ]
