"""The Datasette instance, and the server that runs it."""

import os
import socket
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import uvicorn
from datasette.app import Datasette
from datasette.plugins import pm

from ..db import connect, database_path
from . import hooks
from .database import DATABASE, PermeaDatabase
from .metadata import site_metadata

_HERE = Path(__file__).parent


def create_app(path: str | os.PathLike[str] | None = None, base_url: str = "/") -> Datasette:
    """The site as a Datasette instance; its `app()` is the ASGI application."""
    if not pm.is_registered(hooks):
        pm.register(hooks, "permea")
    with closing(connect(path)) as connection:
        metadata = site_metadata(connection)
    datasette = Datasette(
        metadata=metadata,
        settings={"base_url": f"/{base_url.strip('/')}/".replace("//", "/")},
        template_dir=str(_HERE / "templates"),
        static_mounts=[("static", str(_HERE / "static"))],
        cors=True,
    )
    datasette.remove_database("_memory")
    datasette.add_database(PermeaDatabase(datasette, str(database_path(path)), is_mutable=False), DATABASE)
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
        name = f"[{host}]" if ":" in host else host
        on_ready(f"http://{name}:{listener.getsockname()[1]}{datasette.setting('base_url')}")
        uvicorn.Server(uvicorn.Config(datasette.app(), log_level="warning", lifespan="on")).run([listener])
