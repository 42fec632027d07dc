"""Datasette's metadata: descriptions from the models, credits from the documents."""

import sqlite3
from typing import Any

from ...db.export import RIGHTS
from ...db.models import MODELS, VIEWS
from ..database import DATABASE
from .queries import QUERIES


def site_metadata(connection: sqlite3.Connection) -> dict[str, Any]:
    """Build Datasette's metadata for a database."""
    documents = connection.execute(
        "select publisher, edition, year from documents where origin = 'bundled' order by rowid"
    )
    tables = {
        name: {
            "description": model.__doc__,
            "columns": {column: field.description for column, field in model.model_fields.items()},
        }
        for name, model in (MODELS | VIEWS).items()
    }
    tables |= {name: {"hidden": True} for name in ("alembic_version", "sqlite_stat1")}
    queries = {
        name: {key: query[key] for key in ("title", "description", "sql")} for name, query in QUERIES.items()
    }
    return {
        "title": "Permea",
        "description": "Norms for organic contaminants in soil, groundwater and drinking-water pipes.",
        "source": "; ".join(", ".join(str(part) for part in document if part) for document in documents),
        "license": RIGHTS,
        "databases": {DATABASE: {"tables": tables, "queries": queries}},
    }
