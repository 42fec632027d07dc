"""The reference pages for people who write SQL or programs."""

from dataclasses import asdict

from ...db import FUNCTIONS
from ...db.models import MODELS, VIEWS, metadata
from ..library import Data, Library, Query


def functions(library: Library, query: Query) -> Data:
    """The SQL `functions`, each with the `result` of its example."""
    return {
        "functions": [
            {
                key: getattr(function, key)
                for key in ("name", "signature", "summary", "unit", "source", "example")
            }
            | {"arguments": [asdict(a) | {"kind": a.kind.__name__} for a in function.arguments]}
            | {"result": library.connection.execute(function.example).fetchone()[0]}
            for function in FUNCTIONS
        ]
    }


def schema(library: Library, query: Query) -> Data:
    """The `relations`, with their columns and the relations that they refer to."""
    references = {
        name: sorted({key.referred_table.name for key in table.foreign_key_constraints} - {name})
        for name, table in metadata.tables.items()
    }
    return {
        "relations": [
            {"name": name, "description": model.__doc__, "references": references.get(name, [])}
            | {"columns": {column: field.description for column, field in model.model_fields.items()}}
            for name, model in (MODELS | VIEWS).items()
        ]
    }


def api(library: Library, query: Query) -> Data:
    """This list of `routes`, and the `parameters` of each."""
    return json_routes()


def json_routes() -> Data:
    """Each JSON route's description and the names in its query string, without the ready-made queries."""
    from ..api.openapi import READY_MADE, ROUTES  # which lists this module's pages too

    routes = [route for group in ROUTES.values() if group is not READY_MADE for route in group]
    return {
        "routes": {route.path: route.description for route in routes},
        "parameters": {route.path: route.query_names() for route in routes},
    }
