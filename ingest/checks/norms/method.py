"""The equations and rules in an edition's text, each worked out as printed and as it should be."""

import math
from collections.abc import Iterator
from typing import Any

from .... import calculators
from ....language.phrases import figure, phrase
from ...datafiles import DATA, Record, read_records
from ..declaration import Examination
from ..expectations import between
from .suite import MODEL, norms_check

_PrintedAndRight = tuple[Any, Any]


def _scaling_rule() -> _PrintedAndRight:
    benzene = calculators.Chemical(78.107, 1988.9, 2.13, 1, drinking_water_limit_ug_l=1)
    wide = calculators.risk_limit(benzene, "PE40", "mean", calculators.Pipe(inner_diameter_mm=41, wall_mm=11))
    printed = calculators.scaled_limit_as_printed(10, inner_diameter_mm=41, wall_mm=11).limit
    return printed, 10 * wide / calculators.risk_limit(benzene, "PE40", "mean")


def _sampling_volume() -> _PrintedAndRight:
    clean_l, contaminated_l = 4.5, 5.89
    return (clean_l + contaminated_l) / 2, calculators.sampling_volumes(clean_l, contaminated_l, 1).middle_l


def _pore_water() -> _PrintedAndRight:
    soil_mg_kg, k_d_l_kg = 1.0, 0.5
    return 1000 * soil_mg_kg * k_d_l_kg, calculators.pore_water_concentration(soil_mg_kg, k_d_l_kg)


def _partition() -> _PrintedAndRight:
    k_d_l_kg, sand_kg_l, porosity = 1.0, 1.8, 0.33
    return k_d_l_kg * sand_kg_l / porosity, k_d_l_kg


def _ring_area() -> _PrintedAndRight:
    radius_mm, gap_mm = 16, 1.5
    outer, inner = (radius_mm + gap_mm) ** 2, radius_mm**2
    return math.pi * outer - inner, math.pi * (outer - inner)


_EQUATIONS = {
    "scaling_rule": _scaling_rule,
    "sampling_volume": _sampling_volume,
    "pore_water": _pore_water,
    "partition": _partition,
    "ring_area": _ring_area,
}


@norms_check(
    MODEL,
    "An equation or rule in the text gives what the model or geometry gives.",
    between("ratio", 0.95, 1.05),
    severity="error",
    subject="section",
)
def printed_equation(examination: Examination) -> Iterator[Record]:
    """Yield each equation that an edition's `equations.tsv` lists, as printed over what it should give."""
    held = {row["id"] for row in examination.data["documents"]}
    for file in sorted(DATA.glob("*/equations.tsv")):
        for row in read_records(file) if file.parent.name in held else ():
            printed, right = map(float, _EQUATIONS[row["equation"]]())
            message = phrase(f"wrong_{row['equation']}", printed=figure(printed, 2), right=figure(right, 2))
            yield row | {"document": file.parent.name, "ratio": printed / right, "message": message}
