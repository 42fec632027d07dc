"""The entry point: in any Datasette, a Permea database gets its functions, descriptions and queries.

Every Datasette imports this module, so the rest of Permea is imported only once such a database is seen.
"""

import sqlite3
import threading
from typing import TYPE_CHECKING, Any
from weakref import WeakSet

from datasette import hookimpl

from .internals.databases import Database, disconnect
from .internals.plugins import hooks_only

if TYPE_CHECKING:
    from datasette.app import Datasette

    from .stock import StockDatabase

# What the files of all releases have.
_IS_PERMEA = """
    select (select count(*) from sqlite_master where name in ('substances', 'norms', 'alembic_version')) = 3
       and (select count(*) from build_info where key in ('version', 'content_hash')) = 2
"""
_foreign: WeakSet[Database] = WeakSet()
_adopted: "WeakSet[StockDatabase]" = WeakSet()
_adopting = threading.Lock()


def _is_permea(database: Database) -> bool:
    try:
        connection = database.connect()
        try:
            if connection.execute(_IS_PERMEA).fetchone()[0]:
                return True
        finally:
            disconnect(database, connection)
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            return False  # For now.
    _foreign.add(database)
    return False


def _ours(datasette: "Datasette") -> "dict[str, StockDatabase]":
    """The instance's Permea databases by name, with those that were added since the last call."""
    with _adopting:
        databases: dict[str, Any] = datasette.databases
        for name, database in databases.items():
            # A subclass is another plugin's, or our site's.
            is_file = type(database) is Database and database.path and not database.is_memory
            if is_file and database not in _foreign and _is_permea(database):
                from .stock import StockDatabase

                databases[name] = StockDatabase(database)
                _adopted.add(databases[name])
        return {name: database for name, database in databases.items() if database in _adopted}


@hookimpl
def startup(datasette: "Datasette") -> None:
    """Find the Permea databases before the first query."""
    _ours(datasette)


@hookimpl
def prepare_connection(conn: sqlite3.Connection, database: str, datasette: "Datasette") -> None:
    """Add the SQL functions."""
    if ours := _ours(datasette).get(database):
        ours.add_functions(conn)


@hookimpl
def get_metadata(datasette: "Datasette") -> dict[str, Any]:
    """Describe the tables and columns, and credit the documents."""
    described = {name: database.metadata() for name, database in _ours(datasette).items()}
    return {"databases": described} if described else {}


@hookimpl
def canned_queries(datasette: "Datasette", database: str) -> dict[str, Any]:
    """Add the ready-made queries."""
    return ours.queries() if (ours := _ours(datasette).get(database)) else {}


PLUGIN = hooks_only("permea-plugin", globals())
"""What the entry point names."""
