"""Downloads, such as a table in CSV or JSON and the database itself. None is cut short without saying so."""

import re
from typing import Any

from datasette import NotFound, Request, Response

from ...db import sandbox
from ...language import LANGUAGES
from ...tabular.csv_file import csv_file
from ..api.stock_routes import SHAPES
from ..database import DATABASE, QUERY_SECONDS, PermeaDatabase, for_worker
from ..internals.views import AsgiStream, BadRequest, add_cors_headers, json_renderer, to_css_class, view_data
from ..ready_queries import require_possible

_PAGING = ("_next", "_size", "_label", "_labels")
_CHUNK = 2**16
_TEXT = "; charset=utf-8"
_OFFICE = "application/vnd.openxmlformats-officedocument"
_FILE_TYPES = {
    "table": ("txt", f"text/plain{_TEXT}"),
    "csv": ("csv", f"text/csv{_TEXT}"),
    "json": ("json", f"application/json{_TEXT}"),
    "yaml": ("yaml", f"application/yaml{_TEXT}"),
    "html": ("html", f"text/html{_TEXT}"),
    "xlsx": ("xlsx", f"{_OFFICE}.spreadsheetml.sheet"),
    "docx": ("docx", f"{_OFFICE}.wordprocessingml.document"),
}


def attachment(name: str) -> dict[str, str]:
    """Return the headers that make a response a download with this file name."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    add_cors_headers(headers)
    return headers


def download(content: bytes, stem: str, file_format: str) -> Response:
    """Answer with a file, named `stem` with the suffix of its format."""
    suffix, content_type = _FILE_TYPES[file_format]
    return Response(content, 200, attachment(f"{stem}.{suffix}"), content_type)


async def whole_csv(database: PermeaDatabase, request: Request) -> Response:
    """Answer with all rows as CSV: Datasette's view makes the SQL, and we run it without a limit on rows."""
    locale = request.args.get("_locale", "en")
    if locale not in LANGUAGES:
        raise BadRequest("_locale must be en or nl.")
    header, dutch = request.args.get("_header") != "off", locale == "nl"
    table, key = request.url_vars["table"], request.url_vars["pks"]
    if not table and not request.args.get("sql"):
        raise NotFound("CSV needs a table, or a query in ?sql=.")

    kept = [part for part in request.query_string.split("&") if part.partition("=")[0] not in _PAGING]
    query_string = "&".join([*kept, "_nofacet=1", "_nocount=1"]).encode("latin-1")
    data = await view_data(database.ds, Request(request.scope | {"query_string": query_string}, None))
    if isinstance(data, Response):
        return data
    if key:
        body = csv_file([data["columns"], *data["rows"]] if header else data["rows"], dutch)
    else:
        sql = data["query"]["sql"]
        if "table" in data:
            sql = re.sub(r" limit \d+$", "", sql)
        require_possible(database.library.connection, sql, data["query"]["params"])
        parameters = for_worker(data["query"]["params"])
        body = await database.in_worker(sandbox.select_csv, sql, parameters, QUERY_SECONDS, header, dutch)
    return download(body, to_css_class(table or "query"), "csv")


def whole_json(args: Any, data: dict[str, Any], view_name: str) -> Response:
    """Answer with Datasette's JSON. Refuse a plain array that was cut short, since it cannot say so."""
    if data.get("truncated") and args.get("_shape") in ("array", "arrayfirst"):
        raise BadRequest(f"The result has over {len(data['rows']):,} rows. Ask for it as .csv, or in parts.")
    if (shape := args.get("_shape", "arrays")) not in (*SHAPES, "object"):
        raise BadRequest(f"Invalid _shape: {shape[:60]}")
    if shape in ("array", "arrayfirst") and "rows" not in data:
        raise BadRequest("_shape needs a table, or a query in ?sql=.")
    # Datasette would send its refusal with status 200.
    if shape == "object" and not data.get("primary_keys"):
        raise BadRequest("_shape=object is only for a table that has a primary key.")
    return json_renderer(args, data, view_name)


def sqlite_file(database: PermeaDatabase) -> AsgiStream:
    """Stream the whole database as a download."""

    async def stream(writer: Any) -> None:
        for start in range(0, len(database.snapshot), _CHUNK):
            chunk = database.snapshot[start : start + _CHUNK]
            await writer.send({"type": "http.response.body", "body": chunk, "more_body": True})

    headers = attachment(f"{DATABASE}.db") | {"Content-Length": str(len(database.snapshot))}
    return AsgiStream(stream, headers=headers, content_type="application/vnd.sqlite3")
