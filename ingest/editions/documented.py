"""What is documented of the editions of PCD 5."""

from ...db.vocabulary import BUNDLED_EDITION
from ..datafiles import DATA, Dataset, Record, read_records, read_yaml
from ..printed import Source


def documented_editions() -> dict[str, Record]:
    """The rows of `editions` for the editions that are known to exist, by id."""
    return {row["id"]: row | {"origin": "bundled"} for row in read_yaml(DATA / "editions.yaml")}


def read_editions(sources: list[Source]) -> Dataset:
    """The rows of `editions` and `quoted_norms`. An added edition keeps what is documented under its id."""
    editions = documented_editions()
    for source in sources:
        if source.document["origin"] == "added":
            own = {key: source.document[key] for key in ("id", "year", "origin")}
            own["held"] = "partial" if source.partial else "whole"
            editions[own["id"]] = editions.get(own["id"], {}) | own
    return {
        "editions": list(editions.values()),
        "quoted_norms": [
            row
            | {"value": float(row["value"]) if row["value"] else None, "printed": row["printed"] or None}
            | {"qualifier": "=" if row["value"] else "not_set", "quoted_in": BUNDLED_EDITION}
            for row in read_records(DATA / BUNDLED_EDITION / "quoted_norms.tsv")
        ],
    }
