"""What is documented of the editions of PCD 5."""

from ...db.vocabulary import BUNDLED_EDITION
from ..datafiles import DATA, Dataset, Record, read_records, read_yaml
from ..printed import Source


def documented_editions() -> dict[str, Record]:
    """The rows of `editions` for the editions that are known to exist, by id."""
    return {row["id"]: row | {"origin": "bundled"} for row in read_yaml(DATA / "editions.yaml")}


def read_lost_rows(data: Dataset) -> list[Record]:
    """The rows of `lost_rows` for the documents in the data. A lost row takes its fractions along."""
    fractions = {row["id"] for row in data["substances"] if row["kind"] == "fraction"}
    parts = [row for row in data["sum_members"] if row["member"] in fractions]
    return [
        {"document": document["id"], "table_id": lost["table_id"], "substance": substance}
        for document in data["documents"]
        if document["origin"] == "bundled"
        for lost in read_records(DATA / document["id"] / "lost_rows.tsv")
        for substance in (lost["substance"], *(p["member"] for p in parts if p["sum"] == lost["substance"]))
    ]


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
