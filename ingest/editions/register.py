"""What is documented of the editions of PCD 5."""

from ...db.editions import BUNDLED_EDITION
from ..datafiles import DATA, Dataset, read_records, read_yaml


def read_editions() -> Dataset:
    """The bundled rows of `editions` and `quoted_norms`."""
    return {
        "editions": [edition | {"origin": "bundled"} for edition in read_yaml(DATA / "editions.yaml")],
        "quoted_norms": [
            row
            | {"value": float(row["value"]) if row["value"] else None, "printed": row["printed"] or None}
            | {"qualifier": "=" if row["value"] else "not_set", "quoted_in": BUNDLED_EDITION}
            for row in read_records(DATA / BUNDLED_EDITION / "quoted_norms.tsv")
        ],
    }
