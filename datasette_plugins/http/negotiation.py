"""Which language a visitor gets: ?lang=, else the cookie that remembers it, else the browser's."""

import re
from typing import Any

from datasette import Request

from ...language import LANGUAGES, using_language

COOKIE = "lang"
_WISH = re.compile(r"\s*([a-z]+)[\w-]*\s*(?:;\s*q=(\d(?:\.\d*)?))?\s*")


def negotiate(request: Request) -> str:
    """Choose the language to answer a request in."""
    wishes = filter(None, map(_WISH.fullmatch, request.headers.get("accept-language", "").lower().split(",")))
    weighted = sorted(((wish[1], float(wish[2] or 1)) for wish in wishes), key=lambda wish: -wish[1])
    asked = [request.args.get("lang"), request.cookies.get(COOKIE), *(name for name, q in weighted if q)]
    return next((str(language) for language in asked if language in LANGUAGES), "en")


def with_language(app: Any) -> Any:
    """Wrap an ASGI application to answer in the visitor's language, on Datasette's own pages too."""

    async def wrapped(scope: Any, receive: Any, send: Any) -> None:
        with using_language(negotiate(Request(scope, receive)) if scope["type"] == "http" else "en"):
            await app(scope, receive, send)

    return wrapped
