"""Alembic's entry point. Alembic runs this file by path, so its imports cannot be relative."""

from importlib import import_module
from typing import Any, Literal

from alembic import context
from sqlalchemy import URL, NullPool, create_engine
from sqlmodel import AutoString


def render_item(kind: str, item: Any, _context: Any) -> str | Literal[False]:
    # Autogenerate would write SQLModel's string type without importing it.
    return "sa.String()" if kind == "type" and isinstance(item, AutoString) else False


database = context.config.attributes["database"]
engine = create_engine(URL.create("sqlite", database=str(database)), poolclass=NullPool)
with engine.begin() as connection:
    context.configure(
        connection=connection,
        target_metadata=import_module("permea.db.models").metadata,
        render_as_batch=True,
        render_item=render_item,
    )
    context.run_migrations()
