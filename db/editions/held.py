"""Which editions of PCD 5 are held, and how two of them differ."""

import sqlite3
from typing import TypedDict, cast

from ..dossier import fetch


class EditionError(ValueError):
    """An edition that is not there, or cannot be added or removed; the message says why."""


class HeldEdition(TypedDict):
    """A row of the table `editions`, with the number of its values that we hold as `norms`."""

    id: str
    number: int | None
    year: int
    held: str
    origin: str
    changes: str | None
    changes_nl: str | None
    source: str | None
    problem: str | None
    norms: int


class EditionChange(TypedDict):
    """A row of the view `edition_diff`: how one norm differs between two editions."""

    old_edition: str
    new_edition: str
    substance: str
    norm_type: str
    medium: str
    material: str | None
    basis: str | None
    change: str
    old_value: float | None
    new_value: float | None
    unit: str
    ratio: float | None
    old_qualifier: str | None
    new_qualifier: str | None
    tables: str
    in_other_table: int
    old_printed: str | None
    new_printed: str | None
    old_cell_id: str | None
    new_cell_id: str | None
    old_doubt: str | None
    new_doubt: str | None
    old_threshold: float | None
    new_threshold: float | None
    explained: str
    model_value: float | None


def list_editions(connection: sqlite3.Connection) -> list[HeldEdition]:
    """Every known edition of PCD 5, oldest first."""
    rows = fetch(
        connection,
        """select *, coalesce(nullif((select count(*) from norms where document = e.id), 0),
                              (select count(*) from quoted_norms where edition = e.id)) as norms
           from editions e order by year, id""",
    )
    return cast(list[HeldEdition], rows)


def diff_editions(
    connection: sqlite3.Connection, old: str, new: str, *, unknown: bool = False
) -> list[EditionChange]:
    """The norms that differ between two editions; with `unknown`, also those that we lack of one."""
    require_held(connection, old, new)
    rows = fetch(
        connection,
        """select * from edition_diff where old_edition = ? and new_edition = ? and (? or change != 'unknown')
           order by change = 'unknown', substance, norm_type, medium, material, basis, tables""",
        *(old, new, unknown),
    )
    return cast(list[EditionChange], rows)


def require_held(connection: sqlite3.Connection, *editions: str) -> None:
    """Raise EditionError unless each edition is known and has values in the database."""
    held = dict(connection.execute("select id, held != 'none' from editions order by year, id"))
    for edition in editions:
        if edition not in held:
            choices = ", ".join(name for name in held if held[name])
            raise EditionError(f"unknown edition {edition!r}; choose from {choices}")
        if not held[edition]:
            raise EditionError(f"no value of {edition} is held; if you have it, use: permea edition add")
