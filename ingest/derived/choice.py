"""The one rule that picks among rival values of a property."""

import json
from typing import Any

from ..datafiles import Dataset, Record

_ORIGINS = ("reference", "printed", "derived")
_ROOM_C = 20

Chosen = dict[str, dict[str, Record]]
"""The preferred rows of `properties`, by substance and then by property."""


def usable(row: Record) -> bool:
    """Whether a property's value is an exact number that is not under doubt."""
    return row["qualifier"] == "=" and not row["doubt"]


def choose(data: Dataset) -> Chosen:
    """Mark the preferred value of each property, and return those that hold for no particular material.

    Bounds and values under doubt are never picked. Of the rest: a reference figure (KWR's made PCD 5's
    tables); else a printed value, from the newest document; else a derived one. Then the one stated nearest
    to 20 °C, and then the first.
    """
    years = {row["id"]: row["year"] or 0 for row in data["documents"]}

    def rank(row: Record) -> tuple[int, int, float]:
        distance = float("inf") if row["temperature_c"] is None else abs(row["temperature_c"] - _ROOM_C)
        return _ORIGINS.index(row["origin"]), -years.get(row["document"], 0), distance

    best: dict[tuple[str, ...], Record] = {}
    for row in sorted(data["properties"], key=rank):
        key = row["substance"], row["property"], row["material"], row["conditions"]
        row["preferred"] = usable(row) and best.setdefault(key, row) is row
    chosen: Chosen = {row["id"]: {} for row in data["substances"]}
    for (substance, name, material, conditions), row in best.items():
        if material is None and conditions is None:
            chosen[substance][name] = row
    return chosen


def inputs_json(*rows: Record, **constants: Any) -> str:
    """The inputs of a derived value as JSON, each with its value, unit and source."""
    used = {
        row["property"]: {
            "value": row["value"],
            "unit": row["unit"],
            "origin": row["origin"],
            "source": row["cell_id"] or row["citation"] or row["method"],
        }
        for row in rows
    }
    return json.dumps(used | constants, ensure_ascii=False)
