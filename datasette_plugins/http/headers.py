"""What every response gets: security headers, and a validator that is the same on every replica."""

import hashlib
from pathlib import Path
from typing import Any

import datasette
from datasette import Request

from ...language import LANGUAGES, current_language
from ..database import PermeaDatabase, visitor_wrote_sql
from ..internals.table import INCOMPLETE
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
_YEAR_S = 365 * 24 * 3600
_PACKAGE = Path(__file__).parents[2]


def _version(database: PermeaDatabase) -> str:
    """A checksum of all that a response depends on. The fingerprint covers the code beneath the site."""
    digest = hashlib.sha256(repr((database.checksum, datasette.__version__)).encode())
    for folder in ("datasette_plugins", "language", "screening"):
        for file in sorted((_PACKAGE / folder).rglob("*.*"), key=Path.as_posix):
            if file.is_file() and "__pycache__" not in file.parts:
                digest.update(file.read_bytes())
    return digest.hexdigest()[:20]


def client_has(etag: str, if_none_match: str) -> bool:
    """Whether an If-None-Match header lists this ETag, as a weak or as a strong one."""
    return etag.removeprefix("W/") in if_none_match


def with_headers(app: Any, database: PermeaDatabase) -> Any:
    """Wrap an ASGI application to add the headers for security and caching. HEAD arrives here as GET."""
    prefix, version = database.ds.setting("base_url"), _version(database)
    unchanging = (f"{prefix}static/", f"{prefix}-/static/", f"{prefix}favicon.ico")

    def caching(request: Request) -> dict[str, str]:
        """For a good answer, in place of Datasette's, which forbid caching once there is a cookie."""
        if request.method != "GET" or request.path.startswith(f"{prefix}health"):
            return _NO_STORE
        if request.path.startswith(unchanging):
            return {"cache-control": "max-age=600", "etag": f'W/"{version}"'}
        if request.args.get("lang") in LANGUAGES and not request.path.endswith((".json", ".csv")):
            cookie = f"{COOKIE}={current_language()}; Max-Age={_YEAR_S}; Path={prefix}; SameSite=lax"
            return _NO_STORE | {"set-cookie": cookie}
        headers = {"cache-control": "no-cache", "vary": "Accept-Language, Cookie"}
        # A visitor's SQL may ask for the time or for a random number.
        return (
            headers if visitor_wrote_sql.get() else headers | {"etag": f'W/"{version}-{current_language()}"'}
        )

    async def wrapped(scope: Any, receive: Any, send: Any) -> None:
        if scope["type"] != "http":
            return await app(scope, receive, send)
        request = Request(scope, receive)
        good = caching(request)

        async def send_ours(message: dict[str, Any]) -> None:
            if message["type"] == "http.response.start":
                headers = {name.lower(): value for name, value in message["headers"]}
                ours = SECURITY_HEADERS | (good if message["status"] in (200, 304) else _NO_STORE)
                if headers.pop(INCOMPLETE.encode(), None):
                    ours |= _NO_STORE
                    ours.pop("etag", None)
                headers |= {name.encode(): value.encode() for name, value in ours.items()}
                message = message | {"headers": list(headers.items())}
            await send(message)

        if "etag" in good and client_has(good["etag"], request.headers.get("if-none-match", "")):
            cors = [(b"access-control-allow-origin", b"*")]
            await send_ours({"type": "http.response.start", "status": 304, "headers": cors})
            return await send({"type": "http.response.body"})
        return await app(scope, receive, send_ours)

    return wrapped
