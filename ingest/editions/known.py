"""Tells the findings that an added edition shares with the bundled one from those that are new."""

from collections import defaultdict

from ...db.vocabulary import BUNDLED_EDITION
from ..datafiles import Dataset, Record
from .tables import NormKind

_STATED = ("table_id", "substance", *NormKind._fields, "value", "value_high", "qualifier")


def acknowledge_inherited(data: Dataset) -> None:
    """Acknowledge an added edition's findings on values that have a finding in the bundled one too."""
    by_cell, by_finding = defaultdict(set), defaultdict(set)
    for norm in data["norms"]:
        by_cell[norm["cell_id"]].add(tuple(norm[name] for name in _STATED))
    for link in data["finding_cells"]:
        by_finding[link["finding"]] |= by_cell[link["cell_id"]]

    def concerns(finding: Record) -> set[tuple[object, ...]]:
        return by_finding[finding["id"]] or {(finding["check_id"], finding["table_id"], finding["substance"])}

    known = {what for f in data["findings"] if f["document"] == BUNDLED_EDITION for what in concerns(f)}
    added = {row["id"] for row in data["documents"] if row["origin"] == "added"}
    for finding in data["findings"]:
        if finding["document"] in added:
            finding["acknowledged"] = concerns(finding) <= known
