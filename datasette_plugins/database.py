"""Our file as a Datasette database."""

import sqlite3
from collections.abc import Callable
from functools import cached_property
from typing import Any

from datasette.database import Database

from ..db.functions import function_errors, register_functions
from .library import Library

DATABASE = "permea"

# Datasette turns these on, and each refused argument would then print a traceback in the server's log.
sqlite3.enable_callback_tracebacks(False)


class PermeaDatabase(Database):
    """Our file, with the SQL functions on every connection and their messages passed on."""

    @cached_property
    def library(self) -> Library:
        return Library(self.connect())

    def connect(self, write: bool = False) -> sqlite3.Connection:
        connection = super().connect()
        register_functions(connection)
        return connection

    async def execute_fn(self, fn: Callable[[sqlite3.Connection], Any]) -> Any:
        def explained(connection: sqlite3.Connection) -> Any:
            with function_errors():
                return fn(connection)

        return await super().execute_fn(explained)
