"""Where Permea plugs into Datasette. Its registry is global, so each hook leaves other instances be."""

from typing import Any

from datasette import hookimpl
from datasette.app import Datasette
from jinja2 import Environment

from .database import DATABASE, PermeaDatabase
from .negotiation import with_language
from .rendering import prepare_environment
from .routes import page_routes


def _ours(datasette: Datasette) -> PermeaDatabase | None:
    database = datasette.databases.get(DATABASE)
    return database if isinstance(database, PermeaDatabase) else None


@hookimpl
def register_routes(datasette: Datasette) -> list[Any]:
    return page_routes(datasette, database.library) if (database := _ours(datasette)) else []


@hookimpl
def prepare_jinja2_environment(env: Environment, datasette: Datasette) -> None:
    if database := _ours(datasette):
        prepare_environment(env, datasette, database.library)


@hookimpl
def asgi_wrapper(datasette: Datasette) -> Any:
    return with_language if _ours(datasette) else lambda app: app
