"""Which editions of PCD 5 are held, and how two of them differ."""

import sqlite3

from ..dossier import Rows, fetch

BUNDLED_EDITION = "pcd5-2024"


class EditionError(ValueError):
    """An edition that is not there, or cannot be added or removed; the message says why."""


def list_editions(connection: sqlite3.Connection) -> Rows:
    """The rows of `editions`, oldest first, each with the number of values that we hold as `norms`."""
    return fetch(
        connection,
        """select *, coalesce(nullif((select count(*) from norms where document = e.id), 0),
                              (select count(*) from quoted_norms where edition = e.id)) as norms
           from editions e order by year, id""",
    )


def diff_editions(connection: sqlite3.Connection, old: str, new: str, *, unknown: bool = False) -> Rows:
    """The rows of `edition_diff`; with `unknown`, also the norms that a partial edition does not hold."""
    require_held(connection, old, new)
    return fetch(
        connection,
        """select * from edition_diff where old_edition = ? and new_edition = ? and (? or change != 'unknown')
           order by change = 'unknown', substance, norm_type, medium, material, basis, tables""",
        *(old, new, unknown),
    )


def require_held(connection: sqlite3.Connection, *editions: str) -> None:
    held = dict(connection.execute("select id, held != 'none' from editions order by year, id"))
    for edition in editions:
        if edition not in held:
            choices = ", ".join(name for name in held if held[name])
            raise EditionError(f"unknown edition {edition!r}; choose from {choices}")
        if not held[edition]:
            raise EditionError(f"no value of {edition} is held; if you have it, use: permea edition add")
