"""The Datasette instance, and the server that runs it."""

import os
import re
import socket
from collections.abc import Callable
from contextlib import closing, suppress
from functools import partial
from pathlib import Path
from typing import Any

import uvicorn
from datasette.app import Datasette

from ..db import connect
from ..db.location import database_path, fingerprint, snapshot_of
from ..db.sandbox import open_snapshot
from . import hooks
from .database import DATABASE, PermeaDatabase
from .http.downloads import whole_json
from .internals.instance import FixedDatasette
from .internals.plugins import hooks_only, register
from .metadata import site_metadata
from .pages.cells import shown
from .reloading import Origin, ReloadingApp, file_state

_HERE = Path(__file__).parent
_HOOKS = hooks_only("permea-site", vars(hooks))
_SETTINGS = {
    # Queries run in our workers; what is left, a look at the schema, is quicker without a thread.
    "num_sql_threads": 0,
    # Suggestions cost three queries a column; table.html makes its own.
    "suggest_facets": False,
    "facet_time_limit_ms": 1000,
}


class _Site(FixedDatasette):
    origin: Origin | None = None

    def app(self) -> Any:
        app = super().app()
        if not self.origin:
            return app
        prefix = str(self.setting("base_url"))
        return ReloadingApp(app, self.origin, lambda snapshot: _site(snapshot, prefix).app())


def create_app(path: str | os.PathLike[str] | None = None, base_url: str = "/") -> Datasette:
    """The site as a Datasette instance; its `app()` is the ASGI application, which follows the file."""
    prefix = f"/{base_url.strip('/')}/".replace("//", "/")
    if not re.fullmatch(r"(/[\w-]+)*/", prefix, re.ASCII):
        raise ValueError(f"the base URL {base_url!r} must be a path of letters, digits, - and _, as /permea/")
    register(_HOOKS)
    file = database_path(path)
    with closing(connect(path)) as connection:
        state = file_state(file)
        site = _site(snapshot_of(connection), prefix)
    site.origin = Origin(file, state, fingerprint())
    return site


def _site(snapshot: bytes, prefix: str) -> _Site:
    with closing(open_snapshot(snapshot)) as connection:
        metadata = site_metadata(connection, DATABASE)
    datasette = _Site(
        metadata=metadata,
        settings=_SETTINGS | {"base_url": prefix},
        template_dir=str(_HERE / "templates"),
        static_mounts=[("static", str(_HERE / "static"))],
        cors=True,
    )
    database = PermeaDatabase(datasette, snapshot)
    datasette.serve_only(database, DATABASE, whole_json, partial(shown, database=database))
    return datasette


def serve(
    path: str | os.PathLike[str] | None = None,
    host: str = "127.0.0.1",
    port: int = 8001,
    base_url: str = "/",
    on_ready: Callable[[str], object] = print,
) -> None:
    """Serve the site until interrupted; `on_ready` gets its address. OSError if the port cannot be had."""
    datasette = create_app(path, base_url)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with socket.create_server((host, port), family=family) as listener:
        # Connections inherit this. Without it, each response after the first waits 40 ms for an ACK.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        name = f"[{host}]" if ":" in host else host
        on_ready(f"http://{name}:{listener.getsockname()[1]}{datasette.setting('base_url')}")
        config = uvicorn.Config(datasette.app(), log_level="warning", ws="none", server_header=False)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])
