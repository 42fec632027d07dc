"""Derived rows, each with its method and inputs."""

from ..datafiles import Dataset
from ..dataset import add_rows
from .choice import choose, inputs_json
from .doubts import Doubts
from .limits import derive_limits
from .properties import STEPS

__all__ = ["derive"]


def derive(data: Dataset) -> None:
    """Add derived properties and limits to the data, and mark the preferred value of each property."""
    units = {row["id"]: row["unit"] for row in data["property_types"]}
    doubts = Doubts()
    for step in STEPS:
        rows = [
            {"substance": own.substance, "property": own.name, "value": own.value, "unit": units[own.name]}
            | {"qualifier": "=", "origin": "derived", "method": own.method}
            | {
                "inputs": inputs_json(*own.inputs, **own.constants),
                "doubt": doubts.text(own.doubts, own.inputs),
            }
            | own.columns
            for own in step(data, choose(data))
        ]
        add_rows(data, {"properties": rows})
    add_rows(data, {"derived_limits": list(derive_limits(data, choose(data), doubts))})
    add_rows(data, {"doubt_phrases": doubts.rows()})
