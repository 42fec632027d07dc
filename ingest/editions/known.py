"""Tells the findings that an added edition shares with the bundled one from those that are new."""

from collections import defaultdict

from ...db.editions import BUNDLED_EDITION
from ..datafiles import Dataset, Record
from .tables import Kind


def acknowledge_inherited(data: Dataset) -> None:
    """A known defect of the bundled edition is known in any edition that has the same value in that place."""
    norms = defaultdict(set)
    for norm in data["norms"]:
        stated = tuple(norm[name] for name in (*Kind._fields, "value", "value_high", "qualifier"))
        norms[norm["cell_id"], norm["substance"]].add(stated)

    def defect(finding: Record) -> tuple[object, ...]:
        values = frozenset(norms[finding["cell_id"], finding["substance"]])
        return *(finding[name] for name in ("check_id", "table_id", "substance", "likely_value")), values

    known = {defect(finding) for finding in data["findings"] if finding["document"] == BUNDLED_EDITION}
    added = {row["id"] for row in data["documents"] if row["origin"] == "added"}
    for finding in data["findings"]:
        if finding["document"] in added:
            finding["acknowledged"] = defect(finding) in known
