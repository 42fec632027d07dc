"""The equations and rules in the text of the 2024 edition, each worked out as printed and as it should be."""

import math
from typing import Any

import great_expectations.expectations as gxe
import pandas as pd

from .... import calculators
from ...datafiles import Record
from ..runner import Check, Frames
from .norm import frame
from .wording import number

_EDITION = "pcd5-2024"


def _case(section: str, sentence: str, printed: Any, right: Any) -> Record:
    message = sentence.format(printed=number(float(printed), 2), right=number(float(right), 2))
    return {"document": _EDITION, "section": section, "ratio": float(printed / right), "sentence": message}


def _scaling_rule() -> Record:
    benzene = calculators.Chemical(78.107, 1988.9, 2.13, 1, drinking_water_limit_ug_l=1)
    wide = calculators.Pipe(inner_diameter_mm=41, wall_mm=11)
    gain = calculators.risk_limit(benzene, "PE40", "mean", wide) / calculators.risk_limit(
        benzene, "PE40", "mean"
    )
    return _case(
        "§ 4.5.2",
        "The scaling rule of § 4.5.2 raises a limit with the inner diameter, but a wider pipe has more "
        "wall to let substance through. Its example turns 10 µg/l into {printed}, where the model behind "
        "the tables gives {right} as the mean limit: the unsafe side.",
        calculators.scaled_limit_as_printed(10, inner_diameter_mm=41, wall_mm=11).limit,
        10 * gain,
    )


def _sampling() -> Record:
    clean_l, contaminated_l = 4.5, 5.89
    return _case(
        "Bijlage II",
        "Bijlage II puts the middle of the contaminated water at (YY + ZZ)/2, where it is YY + ZZ/2. Its "
        "example then samples at {printed} l in place of {right} l, and may catch clean water: "
        "the unsafe side.",
        (clean_l + contaminated_l) / 2,
        calculators.sampling_volumes(clean_l, contaminated_l, 1).middle_l,
    )


def _pore_water() -> Record:
    soil_mg_kg, k_d_l_kg = 1.0, 0.5
    return _case(
        "eq. IV-1",
        "Eq. IV-1 multiplies a content in soil by K_d where it must divide. With 1 mg/kg and a K_d of "
        "0.5 l/kg it gives {printed} µg/l in pore water in place of {right}: the unsafe side for a K_d "
        "below 1, the safe side above it.",
        1000 * soil_mg_kg * k_d_l_kg,
        calculators.pore_water_concentration(soil_mg_kg, k_d_l_kg),
    )


def _partition() -> Record:
    k_d_l_kg, sand_kg_l, porosity = 1.0, 1.8, 0.33
    return _case(
        "eq. IV-2",
        "Eq. IV-2 multiplies K_oc f_oc by bulk density over porosity, which gives a pure number and no K_d. "
        "For its sand, a K_d of {right} l/kg becomes {printed}; dividing a content in soil by that errs "
        "on the unsafe side.",
        k_d_l_kg * sand_kg_l / porosity,
        k_d_l_kg,
    )


def _ring_area() -> Record:
    radius_m, gap_m = 0.016, 0.0015
    return _case(
        "eq. IV-5",
        "Eq. IV-5 has a misplaced bracket in the area of a ring, which eq. IV-6 has right. For one ring on a "
        "32 mm pipe with a gap of 1.5 mm it gives {printed} mm² in place of {right}: the safe side.",
        1e6 * (math.pi * (radius_m + gap_m) ** 2 - radius_m**2),
        1e6 * math.pi * ((radius_m + gap_m) ** 2 - radius_m**2),
    )


def _cases(frames: Frames) -> pd.DataFrame:
    held = any(row["id"] == _EDITION for row in frames.data["documents"])
    return frame(case() for case in (_scaling_rule, _sampling, _pore_water, _partition, _ring_area) if held)


CHECKS = [
    Check(
        id="printed_equation",
        suite="pcd5 model",
        description="An equation or rule in the text gives what the model or geometry gives.",
        severity="error",
        frame=_cases,
        expectation=gxe.ExpectColumnValuesToBeBetween(column="ratio", min_value=0.95, max_value=1.05),
        message="{sentence}",
        subject="section",
    )
]
