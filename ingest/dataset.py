"""Rows in memory, held to the shape of the models."""

from functools import cache

from ..db.models import MODELS
from .datafiles import BuildError, Dataset, Record


@cache
def _defaults(table: str) -> Record:
    fields = MODELS[table].model_fields
    return {name: None if field.is_required() else field.default for name, field in fields.items()}


def empty_dataset() -> Dataset:
    """A dataset with every table of the database and no rows."""
    return {table: [] for table in MODELS}


def add_rows(data: Dataset, more: Dataset) -> None:
    """Append rows, filling in the columns that they leave out. A key that is no column is an error."""
    for table, rows in more.items():
        defaults = _defaults(table)
        for row in rows:
            if unknown := row.keys() - defaults.keys():
                raise BuildError(f"{row.get('cell_id', table)}: {table} has no column {min(unknown)!r}")
            data[table].append(defaults | row)
