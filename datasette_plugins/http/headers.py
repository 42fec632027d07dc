"""Adds the headers for security and caching, with an ETag that is the same on every replica."""

import hashlib
from pathlib import Path
from typing import Any

import datasette
from datasette import Request

from ...language import LANGUAGES, current_language
from ..database import PermeaDatabase, timed_out_facets, visitor_wrote_sql
from .negotiation import COOKIE

SECURITY_HEADERS = {
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "no-referrer",
    "cross-origin-opener-policy": "same-origin",
    "permissions-policy": "camera=(), geolocation=(), microphone=()",
}
_NO_STORE = {"cache-control": "no-store"}
_FOR_HISTORY = {"cache-control": "private, no-cache", "vary": "Accept-Language"}
"""Lets the visitor's browser, and no other cache, keep the answer to a form.

Back gives an error with no-store. After the language switch it does so with Datasette's Vary: Cookie too.
"""
_YEAR_S = 365 * 24 * 3600
_PACKAGE = Path(__file__).parents[2]


def _version(database: PermeaDatabase) -> str:
    """Return a checksum of the data and the site's code. The data holds a checksum of all other code."""
    digest = hashlib.sha256(repr((database.checksum, datasette.__version__)).encode())
    for folder in ("datasette_plugins", "language", "screening"):
        for file in sorted((_PACKAGE / folder).rglob("*.*"), key=Path.as_posix):
            if file.is_file() and "__pycache__" not in file.parts:
                digest.update(file.read_bytes())
    return digest.hexdigest()[:20]


def _etag(version: str, request: Request, language: str = "") -> str:
    """Make the ETag of one address in one language. A match is answered before the address is looked up."""
    digest = hashlib.sha256(repr((version, request.path, request.query_string, language)).encode())
    return f'W/"{digest.hexdigest()[:24]}"'


def client_has(etag: str, if_none_match: str) -> bool:
    """Whether an If-None-Match header lists this ETag, as a weak or as a strong one."""
    return etag.removeprefix("W/") in if_none_match


def _is_page(headers: dict[bytes, bytes]) -> bool:
    return (
        headers.get(b"content-type", b"").startswith(b"text/html") and b"content-disposition" not in headers
    )


def with_headers(app: Any, database: PermeaDatabase) -> Any:
    """Wrap an ASGI application to add the headers for security and caching. HEAD arrives here as GET."""
    prefix, version = database.ds.setting("base_url"), _version(database)
    unchanging = (f"{prefix}static/", f"{prefix}-/static/", f"{prefix}favicon.ico")

    def language_cookie(request: Request) -> dict[str, str]:
        """Remember the language that a page's address asks for, also on a form that is sent or refused."""
        is_data = request.path.endswith((".json", ".csv"))
        is_page = not (is_data or request.path.startswith((*unchanging, f"{prefix}health")))
        if not (is_page and request.args.get("lang") in LANGUAGES):
            return {}
        return {
            "set-cookie": f"{COOKIE}={current_language()}; Max-Age={_YEAR_S}; Path={prefix}; SameSite=lax"
        }

    def caching(request: Request) -> dict[str, str]:
        """Choose the caching headers of a successful response. Datasette's forbid caching with a cookie."""
        if request.method != "GET" or request.path.startswith(f"{prefix}health") or language_cookie(request):
            return _NO_STORE
        if request.path.startswith(unchanging):
            return {"cache-control": "max-age=600", "etag": _etag(version, request)}
        headers = {"cache-control": "no-cache", "vary": "Accept-Language, Cookie"}
        # A visitor's SQL may ask for the time or for a random number.
        if visitor_wrote_sql.get():
            return headers
        return headers | {"etag": _etag(version, request, current_language())}

    async def wrapped(scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)
        request = Request(scope, receive)
        on_success = caching(request)
        missing_facets: list[str] = []

        async def send_with_headers(message: dict[str, Any]) -> None:
            if message["type"] == "http.response.start":
                added = SECURITY_HEADERS | (on_success if message["status"] in (200, 304) else _NO_STORE)
                added |= language_cookie(request)
                if missing_facets:  # The next try may have them.
                    added |= _NO_STORE
                    added.pop("etag", None)
                headers = {name.lower(): value for name, value in message["headers"]}
                if request.method == "POST" and _is_page(headers):
                    added |= _FOR_HISTORY
                headers |= {name.encode(): value.encode() for name, value in added.items()}
                message = message | {"headers": list(headers.items())}
            await send(message)

        if "etag" in on_success and client_has(on_success["etag"], request.headers.get("if-none-match", "")):
            cors = [(b"access-control-allow-origin", b"*")]
            await send_with_headers({"type": "http.response.start", "status": 304, "headers": cors})
            return await send({"type": "http.response.body"})
        token = timed_out_facets.set(missing_facets)
        try:
            return await app(scope, receive, send_with_headers)
        finally:
            timed_out_facets.reset(token)

    return wrapped
