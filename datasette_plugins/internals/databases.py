"""Datasette's Database class, adapted for a snapshot in memory and for a file that may be rebuilt."""

import asyncio
import sqlite3
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from datasette.database import Database, QueryInterrupted, Results

if TYPE_CHECKING:
    from datasette.app import Datasette

__all__ = ["Database", "FixedDatabase", "QueryInterrupted", "ReopeningDatabase", "Results"]

T = TypeVar("T")


class FixedDatabase(Database):
    """A database without a file, whose size, checksum and row counts are known beforehand."""

    def __init__(self, datasette: "Datasette", size: int, checksum: str, row_counts: dict[str, int]) -> None:
        super().__init__(datasette, is_mutable=False)
        self.cached_size, self.cached_hash = size, checksum
        # Datasette would count in its first request, and fail the others that arrive meanwhile.
        self._cached_table_counts = row_counts
        self._definitions: dict[tuple[str, str], str | None] = {}

    async def table_exists(self, table: str) -> bool:
        """Whether there is a table of this name."""
        return await self.get_table_definition(table) is not None

    async def get_table_definition(self, table: str, type_: str = "table") -> Any:
        """The SQL that makes a table or a view. It is looked up once, where a page asks five times."""
        if not self._definitions:
            schema = await self.execute_fn(
                lambda c: c.execute("select name, type from sqlite_master").fetchall()
            )
            self._definitions = dict.fromkeys(map(tuple, schema))
        if self._definitions.get((table, type_), "") is None:
            self._definitions[table, type_] = await super().get_table_definition(table, type_)
        return self._definitions.get((table, type_))


class ReopeningDatabase(Database):
    """Stands in for a database of a stock Datasette, whose connections would stay on a replaced file."""

    def __init__(self, original: Database, state: Callable[[], object]) -> None:
        """`state` gives another value whenever the file has changed."""
        super().__init__(original.ds, original.path, original.is_mutable)
        self.name, self.route = original.name, original.route
        self._state, self._thread = state, threading.local()

    def users_metadata(self) -> dict[str, Any]:
        """The instance's metadata as the user gave it, without that of plugins."""
        return self.ds._metadata_local  # noqa: SLF001

    async def execute_fn(self, fn: Callable[[sqlite3.Connection], T]) -> T:
        """Call a function with this thread's connection to the file as it is now."""
        if self.ds.executor is None:
            return fn(self._connection())
        return await asyncio.wrap_future(self.ds.executor.submit(lambda: fn(self._connection())))

    def _connection(self) -> sqlite3.Connection:
        state = self._state()
        opened_at, connection = getattr(self._thread, "opened", (None, None))
        if connection is None or state != opened_at:
            if connection is not None:
                disconnect(self, connection)
                del self._thread.opened
            connection = self.connect()
            self.ds._prepare_connection(connection, self.name)  # noqa: SLF001
            self._thread.opened = state, connection
        return connection


def disconnect(database: Database, connection: sqlite3.Connection) -> None:
    """Close a connection that `Database.connect` gave, which Datasette would otherwise remember for good."""
    connection.close()
    database._all_file_connections.remove(connection)  # noqa: SLF001
