"""The Datasette instance, and the server that runs it."""

import os
import socket
import sqlite3
from collections.abc import Callable
from contextlib import closing
from typing import Any

import uvicorn
from datasette.app import Datasette
from datasette.database import Database

from ..db import connect, database_path
from ..db.functions import function_errors, register_functions
from .metadata import DATABASE, site_metadata

# Datasette turns these on, and each refused argument would then print a traceback in the server's log.
sqlite3.enable_callback_tracebacks(False)


class PermeaDatabase(Database):
    """Our file, with the SQL functions on every connection and their messages passed on."""

    def connect(self, write: bool = False) -> sqlite3.Connection:
        connection = super().connect()
        register_functions(connection)
        return connection

    async def execute_fn(self, fn: Callable[[sqlite3.Connection], Any]) -> Any:
        def explained(connection: sqlite3.Connection) -> Any:
            with function_errors():
                return fn(connection)

        return await super().execute_fn(explained)


def create_app(path: str | os.PathLike[str] | None = None, base_url: str = "/") -> Datasette:
    """The site as a Datasette instance; its `app()` is the ASGI application."""
    with closing(connect(path)) as connection:
        metadata = site_metadata(connection)
    prefix = f"/{base_url.strip('/')}/".replace("//", "/")
    datasette = Datasette(metadata=metadata, settings={"base_url": prefix})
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
