"""The one rule that picks among rival values of a property."""

import json
from collections import defaultdict
from typing import Any

from ...db.figures import Figures, PropertyRow, is_measured_miscible, number_of
from ...db.vocabulary import MEASURED, MODEL_INPUT, MODEL_LABELLED
from ..datafiles import Dataset, Record

_STANDING = (MEASURED, "reference", "printed", "derived", MODEL_INPUT, MODEL_LABELLED)
_ROOM_C = 20

Chosen = dict[str, Figures]
"""The figures of each substance."""


def usable(row: Record) -> bool:
    """Whether a property's value is an exact number that is not under doubt."""
    return row["qualifier"] == "=" and not row["doubt"]


def choose(data: Dataset) -> Chosen:
    """Mark the preferred value of each property, and return those that hold for no particular material.

    Bounds and values under doubt are never picked. Of the rest: a measurement; another reference figure; a
    printed value, from the newest document; a derived one; last KWR's input to the model. Then the one
    stated nearest to 20 °C, and then the first. A substance measured as miscible has no preferred solubility.
    """
    years = {row["id"]: row["year"] or 0 for row in data["documents"]}

    def rank(row: Record) -> tuple[int, int, float]:
        distance = float("inf") if row["temperature_c"] is None else abs(row["temperature_c"] - _ROOM_C)
        # Derived values go in the order of the steps, which take the better inputs first.
        distance = 0.0 if row["origin"] == "derived" else distance
        return _STANDING.index(row["role"] or row["origin"]), -years.get(row["document"], 0), distance

    best: dict[tuple[str, ...], Record] = {}
    chosen: Chosen = defaultdict(Figures)
    for row in sorted(data["properties"], key=rank):
        key = row["substance"], row["property"], row["material"], row["conditions"]
        first = (usable(row) or is_measured_miscible(row)) and best.setdefault(key, row) is row
        row["preferred"] = first and usable(row)
        if row["material"] is None and row["conditions"] is None:
            chosen[row["substance"]].add(row)
    return {row["id"]: chosen[row["id"]] for row in data["substances"]}


def inputs_json(*rows: PropertyRow, **constants: Any) -> str:
    """The inputs of a derived value as JSON, each with its value, unit and source."""
    used = {
        row["property"]: {
            "value": number_of(row),
            "unit": row["unit"],
            "origin": row["origin"],
            "source": row["cell_id"] or row["citation"] or row["method"],
        }
        for row in rows
    }
    return json.dumps(used | constants, ensure_ascii=False)
