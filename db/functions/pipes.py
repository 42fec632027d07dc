"""SQL functions for permeation through pipes."""

from collections.abc import Callable
from typing import Any

from ... import calculators
from ...calculators import STANDARD_PIPE, Chemical, Pipe, capped_peak_limit
from ...calculators.materials import (
    BASES,
    MATERIAL_TABLE,
    MEAN,
    MODELLED_MATERIALS,
    PERMEABLE_WALLS,
    PVC,
    RINGS,
)
from ...calculators.softening import ACTIVITY_THRESHOLDS
from ...calculators.validity import RangeCode, chemical_doubts
from ..catalogue import Catalogue
from ..vocabulary import MODEL_LABELLED, either
from .registry import SUBSTANCE, Argument, SqlFunction, of_numbers

_MATERIAL = Argument("material", f"{either(MODELLED_MATERIALS)}.", str)
_GROUNDWATER = "Concentration in groundwater, µg/l."
_TEMPERATURE = Argument("temperature_c", "Temperature, °C.", default=f"{STANDARD_PIPE.temperature_c:g}")
_OWN_FACTORS = ", ".join(
    f"{factor:g} for {wall}"
    for wall in PERMEABLE_WALLS
    if (factor := MATERIAL_TABLE[wall].assessment_factor) != 1
)
_SOFTENING_CLASSES = {threshold: name for name, threshold in ACTIVITY_THRESHOLDS.items()}
_COEFFICIENT = (
    SUBSTANCE,
    _MATERIAL,
    _TEMPERATURE,
    Argument("groundwater_ug_l", _GROUNDWATER, default="0"),
)
_CASE = (
    SUBSTANCE,
    Argument(
        "material",
        f"{either(PERMEABLE_WALLS)}; or {either(RINGS)} for the ring joint (mean basis, no pipe).",
        str,
    ),
    Argument("basis", f"{either(BASES)}.", str),
)
_PIPE = (
    Argument("length_m", "Length in the contamination, m.", default=f"{STANDARD_PIPE.length_m:g}"),
    Argument("inner_diameter_mm", "Inner diameter, mm.", default=f"{STANDARD_PIPE.inner_diameter_mm:g}"),
    Argument("wall_mm", "Wall thickness, mm.", default=f"{STANDARD_PIPE.wall_mm:g}"),
    Argument("flow_m3_day", "Water drawn, m³/day.", default=f"{STANDARD_PIPE.flow_m3_day:g}"),
    _TEMPERATURE,
    Argument(
        "assessment_factor", "PCD 5 allows 3 only for service pipes.", default=f"{_OWN_FACTORS}, else 1"
    ),
)
_MODEL = "PCD 5 § 4.5.2 and report KWR 2016.056"
# Stands in where a substance's inputs are missing, so that a wrong argument is refused there too.
_ANY_CHEMICAL = Chemical(100, 100, 2, 1, 1, 0)


def _pipe(sizes: tuple[float, ...]) -> Pipe:
    return Pipe(*sizes) if sizes else STANDARD_PIPE


def _of_substance(calculate: Callable[..., Any]) -> Callable[..., Any]:
    def compute(catalogue: Catalogue, substance: str, *others: Any) -> Any:
        chemical = catalogue.for_coefficients(substance)
        result = calculate(chemical or _ANY_CHEMICAL, *others)
        return result if chemical else None

    return compute


def _lowest(
    calculate: Callable[..., Any], chemicals: list[Chemical], material: str, basis: str, pipe: Pipe
) -> Any:
    def limit(chemical: Chemical) -> Any:
        own = calculate(chemical, material, basis, pipe)
        return own if basis == MEAN else capped_peak_limit(own, calculate(chemical, material, MEAN, pipe))

    lowest = min(map(limit, chemicals or [_ANY_CHEMICAL]))
    return lowest if chemicals else None


def _pvc_limit(catalogue: Catalogue, substance: str) -> Any:
    threshold, chemicals = catalogue.activity_threshold(substance), catalogue.covered(substance)
    if threshold is None or not chemicals:
        return None
    softening = _SOFTENING_CLASSES[threshold]
    return min(calculators.pvc_softening_limit(c.solubility_mg_l, softening) for c in chemicals)


def _risk_limit(catalogue: Catalogue, substance: str, material: str, basis: str, *sizes: float) -> Any:
    if material.strip().upper() == PVC and basis in BASES:
        return _pvc_limit(catalogue, substance)
    return _lowest(calculators.risk_limit, catalogue.with_limit(substance), material, basis, _pipe(sizes))


def _soil_limit(catalogue: Catalogue, substance: str, material: str, basis: str, *sizes: float) -> Any:
    chemicals = [chemical for chemical in catalogue.with_limit(substance) if chemical.log_kd is not None]
    return _lowest(calculators.soil_limit, chemicals, material, basis, _pipe(sizes))


def _concentration(
    catalogue: Catalogue, substance: str, material: str, basis: str, groundwater_ug_l: float, *sizes: float
) -> Any:
    chemicals, pipe = catalogue.with_limit(substance) or catalogue.covered(substance), _pipe(sizes)
    at_tap: list[Any] = [
        calculators.drinking_water_concentration(chemical, material, basis, groundwater_ug_l, pipe)
        for chemical in chemicals or [_ANY_CHEMICAL]
    ]
    return max(at_tap) if chemicals else None


def _warnings(catalogue: Catalogue, substance: str, material: str, basis: str, *sizes: float) -> str | None:
    pipe, chemicals = _pipe(sizes), catalogue.with_limit(substance)
    if not chemicals:
        return None
    deciding = min(chemicals, key=lambda c: _lowest(calculators.risk_limit, [c], material, basis, pipe))
    return " ".join(calculators.range_warnings(deciding, material, basis, pipe))


def _coefficient_warnings(catalogue: Catalogue, substance: str) -> str | None:
    own = catalogue.figures(substance)
    if (chemical := catalogue.for_coefficients(substance)) is None:
        return RangeCode.IONISED.value if own.ionised else None
    warnings = [str(doubt) for doubt in chemical_doubts(chemical)]
    if own.coefficient_inputs()["regression_group"]["role"] == MODEL_LABELLED:
        warnings.append("The regression group is model-labelled; KWR gives none.")
    return " ".join(warnings)


FUNCTIONS = (
    SqlFunction(
        "risk_limit",
        (*_CASE, *_PIPE),
        "The concentration in groundwater at which drinking water reaches its limit, unrounded. A sum takes "
        "the lowest of its members, a peak limit is at most the mean limit, and PVC gives pvc_limit().",
        "µg/l",
        _MODEL,
        "select risk_limit('benzene', 'PE40', 'mean', 10, 26, 3)",
        _risk_limit,
    ),
    SqlFunction(
        "soil_limit",
        (*_CASE, *_PIPE),
        "The risk limit in standard soil, unrounded.",
        "mg/kg",
        _MODEL,
        "select soil_limit('benzene', 'PE40', 'mean')",
        _soil_limit,
    ),
    SqlFunction(
        "limit_warnings",
        (*_CASE, *_PIPE),
        "Why risk_limit() with these arguments is outside the model's range; empty text if it is not.",
        "-",
        _MODEL,
        "select limit_warnings('chrysene', 'PE80', 'peak')",
        _warnings,
        gives_text=True,
    ),
    SqlFunction(
        "drinking_water_concentration",
        (*_CASE, Argument("groundwater_ug_l", _GROUNDWATER), *_PIPE),
        "The concentration at the tap. A sum takes the highest of its members.",
        "µg/l",
        _MODEL,
        "select drinking_water_concentration('tri', 'PE40', 'peak', 500)",
        _concentration,
    ),
    SqlFunction(
        "pvc_limit",
        (SUBSTANCE,),
        "The concentration in groundwater above which PVC may soften; NULL where Tabel 8 gives no threshold.",
        "µg/l",
        "PCD 5 eq. IV-3 and Tabel 8",
        "select pvc_limit('benzene')",
        _pvc_limit,
    ),
    SqlFunction(
        "round_down",
        (Argument("value", "A number."),),
        "The number rounded down to two significant figures, as PCD 5 prints its limits.",
        "-",
        "PCD 5 Tabel 1 and 2",
        "select round_down(risk_limit('benzene', 'PE40', 'mean'))",
        of_numbers(calculators.round_down),
    ),
    SqlFunction(
        "k_pw",
        _COEFFICIENT,
        "Partition coefficient between pipe wall and water; NULL for an ion. See k_pw_warnings().",
        "-",
        _MODEL,
        "select k_pw('benzene', 'PE40')",
        _of_substance(calculators.k_pw),
    ),
    SqlFunction(
        "k_pw_warnings",
        (SUBSTANCE,),
        "Why k_pw(), log_k_pw() and log_d_p() are uncertain for a substance; empty text if they are not, "
        "and NULL if an input is missing.",
        "-",
        _MODEL,
        "select k_pw_warnings('benzo(b)fluoranthene')",
        _coefficient_warnings,
        gives_text=True,
    ),
    SqlFunction(
        "log_k_pw",
        _COEFFICIENT,
        "Log of the partition coefficient between pipe wall and water.",
        "-",
        _MODEL,
        "select log_k_pw('benzeen', 'PE40')",
        _of_substance(calculators.log_k_pw),
    ),
    SqlFunction(
        "log_d_p",
        _COEFFICIENT,
        "Log of the diffusion coefficient in the pipe wall.",
        "log m²/s",
        _MODEL,
        "select log_d_p('71-43-2', 'PE80', 20)",
        _of_substance(calculators.log_d_p),
    ),
    SqlFunction(
        "k_pw_immersion",
        (
            Argument("solubility_g_g", "Solubility in the plastic, g/g."),
            Argument("density_g_l", "Density of the plastic, g/l."),
            Argument("water_solubility_mg_l", "Solubility in water, mg/l."),
        ),
        "Upper estimate of K_pw from an immersion test.",
        "-",
        "KIWA eq. 3.3",
        "select k_pw_immersion(0.105, 920, 1780)",
        of_numbers(calculators.k_pw_immersion),
    ),
    SqlFunction(
        "stagnant_concentration",
        (
            Argument("outside", "Concentration outside the pipe, in any unit."),
            Argument("days", "Standstill, days."),
            Argument("permeability_m2_day", "Permeability, m²/day."),
            Argument("inner_radius_m", "Inner radius, m."),
            Argument("wall_m", "Wall thickness, m."),
        ),
        "The concentration in water that stood still; it holds while that is far below the one outside.",
        "as outside",
        "KIWA eq. 3.2",
        "select stagnant_concentration(10, 2, 12e-7, 0.0125, 0.0035)",
        of_numbers(calculators.stagnant_concentration),
    ),
)
