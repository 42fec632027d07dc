"""One substance."""

import json

from ...db.dossier import dossier
from ..library import Data, Library, Query


def substance(library: Library, query: Query, name: str) -> Data:
    """All that is known of a substance, by relation.

    `pipe_limits` has what PCD 5 (`edition`) sets for it, for its sums and for its oil fractions.
    """
    own, edition = library.substance(name, 404), library.edition(query)
    known = dossier(library.connection, own["id"])
    del known["substances"]
    fractions = library.rows(
        """select l.* from sum_members m join substances s on s.id = m.member and s.kind = 'fraction'
           join limits l on l.substance = m.member where m.sum = ? order by m.rowid, l.id""",
        own["id"],
    )
    limits = [*known["limits"], *known["sum_limits"], *fractions]
    for row in (*known["properties"], *known["derived_limits"], *known["reproductions"]):
        row["inputs"] = row["inputs"] and json.loads(row["inputs"])
    pipe_limits = [row for row in limits if row["document"] == edition]
    return {"substance": own, "edition": edition, "pipe_limits": pipe_limits} | known


def derivations(library: Library, query: Query, name: str) -> Data:
    """The `properties` and `derived_limits` that no document prints, with method and inputs, or citation."""
    known = substance(library, {}, name)
    return {
        "substance": known["substance"],
        "derived_limits": known["derived_limits"],
        "properties": [row for row in known["properties"] if row["origin"] != "printed"],
    }
