"""One substance."""

import json

from ...db.dossier import Dossier, Rows, dossier
from ...db.drinking_water_law import CLASS, OWN, SUM
from ...db.vocabulary import DRINKING_WATER, LAW_SERIES
from ..library import Data, Library, Query


def substance(library: Library, query: Query, name: str) -> Data:
    """All that is known of a substance, by relation.

    `pipe_limits` has what PCD 5 (`edition`) sets for it, for its sums and for its oil fractions.
    `only_in` lists the added editions that print it, if it is not in the register.
    `law` has the values of the law in force, and `in_class` the compounds in a class of that law.
    """
    own = library.substance(name, 404)
    printing = library.rows(
        """select distinct e.id from editions e join norms n on n.document = e.id
           where n.substance = ? order by e.year, e.id""",
        own["id"],
    )
    only_in = [row["id"] for row in printing if own["edition_only"]]
    edition = library.edition({"edition": query.get("edition") or only_in[-1]} if only_in else query)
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
    classed = library.rows(
        "select substance from drinking_water_values where parameter = ? and scope = ?", own["id"], CLASS
    )
    return (
        {"substance": own, "edition": edition, "only_in": only_in, "pipe_limits": pipe_limits}
        | {"law": _law(library, known), "in_class": [row["substance"] for row in classed]}
        | known
    )


def _law(library: Library, known: Dossier) -> Rows:
    at_tap = [row | {"medium": DRINKING_WATER} for row in known["drinking_water_values"]]
    in_ground = [
        row | {"scope": scope, "parameter": row["substance"]}
        for scope, relation in ((OWN, "limits"), (SUM, "sum_limits"))
        for row in known[relation]
        if library.documents[row["document"]]["series"] == LAW_SERIES and row["medium"] != DRINKING_WATER
    ]
    return sorted([*at_tap, *in_ground], key=lambda row: (row["medium"], row["norm_type"], row["value"]))


def derivations(library: Library, query: Query, name: str) -> Data:
    """The `properties` and `derived_limits` that no document prints, with method and inputs, or citation."""
    known = substance(library, {}, name)
    return {
        "substance": known["substance"],
        "derived_limits": known["derived_limits"],
        "properties": [row for row in known["properties"] if row["origin"] != "printed"],
    }
