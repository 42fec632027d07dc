"""A printed norm of PCD 5, beside what the Circulaire or the model says that it should be."""

import json
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ....calculators.materials import RINGS
from ....language.phrases import Parameter, bilingual
from ...datafiles import DATA, Dataset, Record, read_records

# How far the model may lie from a printed limit without raising doubt. The ring joint is only a calibration.
_PIPE_MARGIN, _RING_MARGIN = 0.05, 0.10
_CIRCULAIRE_COLUMNS = {
    ("target", "groundwater"): "target_groundwater_ug_l",
    ("intervention", "groundwater"): "intervention_groundwater_ug_l",
    ("intervention", "soil"): "intervention_soil_mg_kg",
}


@dataclass(eq=False)
class Norm:
    """A row of `norms`, with the evidence on it. Indexing gives the row's columns."""

    row: Record
    name: Parameter
    """The substance's name, in both languages."""
    kind: str
    reproduction: Record | None = None
    quoted: tuple[float, ...] | None = None
    """The Circulaire's number or range; empty where it sets none, None where it does not list the norm."""

    def __getitem__(self, column: str) -> Any:
        return self.row[column]

    @property
    def numbers(self) -> tuple[float, ...]:
        """The printed number, or both ends of a range; empty if the cell has none."""
        return tuple(n for n in (self["value"], self["value_high"]) if n is not None)

    @property
    def computed(self) -> float | None:
        """The model's value, if its inputs are known."""
        return self.reproduction["computed_value"] if self.reproduction else None

    @property
    def agrees(self) -> bool:
        """True if the model gives the printed digits."""
        return bool(self.reproduction and self.reproduction["agrees"])

    @cached_property
    def inputs(self) -> Record:
        """What the model's value was calculated from."""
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

    def margin(self, value: float) -> float:
        """Return how far rounding and the model's margin let the printed limit lie from this one."""
        if self["material"] in RINGS:
            return _RING_MARGIN * value + (self["resolution"] or 0) / 2
        return _PIPE_MARGIN * value

    def near(self, value: float) -> bool:
        """Tell whether the printed limit is within the margin of this one."""
        return abs(self["value"] - value) <= self.margin(value)


def substance_name(substance: Record) -> Parameter:
    """Name a row of `substances` in both languages."""
    return bilingual(substance["name_en"], substance["name_nl"])


def read_norms(data: Dataset) -> list[Norm]:
    """List the norms of every edition."""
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
            substance_name(substances[row["substance"]]),
            substances[row["substance"]]["kind"],
            reproductions.get((row["cell_id"], row["substance"])),
            circulaire.get((row["substance"], row["norm_type"], row["medium"])),
        )
        for row in data["norms"]
        if row["document"] in editions
    ]


def grouped(norms: Iterable[Norm], *columns: str) -> list[list[Norm]]:
    """Group the norms that have these columns in common, within one edition."""
    groups = defaultdict(list)
    for norm in norms:
        groups[norm["document"], *(norm[column] for column in columns)].append(norm)
    return list(groups.values())
