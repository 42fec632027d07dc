"""Stage five: one SQLite file, written beside its target and moved into place only when whole."""

import hashlib
import json
import os
from pathlib import Path

from sqlalchemy import URL, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from ..db.models import metadata
from ..migrations import upgrade
from .datafiles import BuildError, Dataset


def content_hash(data: Dataset) -> str:
    """The same for any two builds from the same inputs."""
    content = {table: rows for table, rows in data.items() if table != "build_info"}
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()


def write_database(data: Dataset, target: Path) -> None:
    """The caller holds the target's lock, so a draft that is in the way is one that a kill left behind."""
    draft = target.with_name(f".{target.name}.draft")
    try:
        draft.unlink(missing_ok=True)
        upgrade(draft)
        _fill(draft, data)
        with draft.open("rb+") as file:
            os.fsync(file.fileno())
        draft.replace(target)
    except (OSError, DBAPIError) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error.strerror
        raise BuildError(f"could not write {target} ({cause}); what was there is unchanged") from None
    finally:
        draft.unlink(missing_ok=True)


def _fill(path: Path, data: Dataset) -> None:
    engine = create_engine(URL.create("sqlite", database=str(path)), poolclass=NullPool)
    with engine.begin() as connection:
        # A draft that fails is thrown away, so it needs no journal.
        for pragma in ("foreign_keys = on", "journal_mode = off", "synchronous = off"):
            connection.exec_driver_sql(f"pragma {pragma}")
        for table in metadata.sorted_tables:
            if data[table.name]:
                connection.execute(table.insert(), data[table.name])
        connection.exec_driver_sql("analyze")
