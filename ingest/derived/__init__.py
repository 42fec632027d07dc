"""Derived rows, each with its method and inputs."""

from ..datafiles import Dataset
from ..dataset import add_rows
from .choice import choose
from .limits import derive_limits
from .properties import STEPS

__all__ = ["derive"]


def derive(data: Dataset) -> None:
    """Add derived properties and limits to the data, and mark the preferred value of each property."""
    units = {row["id"]: row["unit"] for row in data["property_types"]}
    for step in STEPS:
        rows = [
            row | {"unit": units[row["property"]], "qualifier": "=", "origin": "derived"}
            for row in step(data, choose(data))
        ]
        add_rows(data, {"properties": rows})
    add_rows(data, {"derived_limits": list(derive_limits(data, choose(data)))})
