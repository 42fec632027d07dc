"""A printed norm of PCD 5, beside what the Circulaire or the model says that it should be."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from ...datafiles import DATA, Dataset, Record, read_records

RINGS = ("SBR", "EPDM")

# How far the model may lie from a printed limit without raising doubt. The ring joint is only a calibration.
_PIPE_MARGIN, _RING_MARGIN = 0.05, 0.10
_CIRCULAIRE_COLUMNS = {
    ("target", "groundwater"): "target_groundwater_ug_l",
    ("intervention", "groundwater"): "intervention_groundwater_ug_l",
    ("intervention", "soil"): "intervention_soil_mg_kg",
}


@dataclass(eq=False)
class Norm:
    row: Record
    """Its row of `norms`."""
    name: str
    kind: str
    reproduction: Record | None = None
    quoted: tuple[float, ...] | None = None
    """The Circulaire's number or range; empty where it sets none, None where it does not list the norm."""

    def __getitem__(self, column: str) -> Any:
        return self.row[column]

    @property
    def numbers(self) -> tuple[float, ...]:
        return tuple(n for n in (self["value"], self["value_high"]) if n is not None)

    @property
    def computed(self) -> float | None:
        return self.reproduction["computed_value"] if self.reproduction else None

    @property
    def agrees(self) -> bool:
        """True if the model gives the printed digits."""
        return bool(self.reproduction and self.reproduction["agrees"])

    @cached_property
    def inputs(self) -> Record:
        return json.loads(self.reproduction["inputs"]) if self.reproduction else {}

    @property
    def expected(self) -> float | None:
        """The value by the Circulaire or the model."""
        return self.quoted[0] if self.quoted else self.computed

    @property
    def confirmed(self) -> bool:
        """True if the Circulaire or the model bears the cell out, so that a conflict is another's fault."""
        if self.quoted is not None:
            return self.numbers == self.quoted
        return self.agrees or (self.computed is not None and self.near(self.computed))

    def near(self, value: float) -> bool:
        """True if rounding and the model's margin cover the gap between the printed limit and this one."""
        if self["material"] in RINGS:
            return abs(self["value"] - value) <= _RING_MARGIN * value + (self["resolution"] or 0) / 2
        return abs(self["value"] - value) <= _PIPE_MARGIN * value


def read_norms(data: Dataset) -> list[Norm]:
    """The norms of every edition."""
    editions = {row["id"] for row in data["documents"] if row["series"] == "pcd5"}
    substances = {row["id"]: row for row in data["substances"]}
    reproductions = {(row["cell_id"], row["substance"]): row for row in data["reproductions"]}
    circulaire = {
        (row["substance"], *norm): tuple(float(number) for number in row[column].split(" to ") if number)
        for row in read_records(DATA / "pcd5" / "circulaire-2013.tsv")
        for norm, column in _CIRCULAIRE_COLUMNS.items()
    }
    return [
        Norm(
            row,
            substances[row["substance"]]["name_en"],
            substances[row["substance"]]["kind"],
            reproductions.get((row["cell_id"], row["substance"])),
            circulaire.get((row["substance"], row["norm_type"], row["medium"])),
        )
        for row in data["norms"]
        if row["document"] in editions
    ]


def grouped(norms: Iterable[Norm], *columns: str) -> list[list[Norm]]:
    """The norms that have these columns in common, within one edition."""
    groups = defaultdict(list)
    for norm in norms:
        groups[norm["document"], *(norm[column] for column in columns)].append(norm)
    return list(groups.values())


def about(norm: Norm, **columns: object) -> Record:
    """A row of a check's frame."""
    place = {name: norm[name] for name in ("document", "table_id", "substance", "cell_id")}
    return place | {"norm": norm} | columns


def frame(rows: Iterable[Record], worst: Callable[[Record], float] | None = None) -> pd.DataFrame:
    """A finding is told by its first row, so `worst` puts the row with the highest figure first."""
    return pd.DataFrame(sorted(rows, key=worst, reverse=True) if worst else list(rows))
