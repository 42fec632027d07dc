"""The editions of PCD 5, and what differs between two of them."""

from ...db.editions import diff_editions, list_editions
from ...db.vocabulary import BUNDLED_EDITION
from ..library import Data, Library, Query, choice


def editions(library: Library, query: Query) -> Data:
    """The `editions` of PCD 5, the `changes` from `old` to `new`, and how many norms are `unknown`."""
    register = list_editions(library.connection)
    held = [row["id"] for row in register if row["held"] != "none"]
    old, new = choice(query, "old", held, held[0]), choice(query, "new", held, BUNDLED_EDITION)
    rows = diff_editions(library.connection, old, new, unknown=True)
    changes = [row for row in rows if row["change"] != "unknown"]
    unknown = len(rows) - len(changes)
    return {"editions": register, "old": old, "new": new, "changes": changes, "unknown": unknown}
