"""Every SQL function."""

from collections.abc import Callable
from typing import Any

from ... import calculators
from ..catalogue import Catalogue
from .registry import Argument, SqlFunction

_SUBSTANCE = Argument("substance", "Any name, id or CAS number.", str)
_LOG_KOW = Argument("log_kow", "Log of the octanol-water partition coefficient.")
_COEFFICIENT = (
    _SUBSTANCE,
    Argument("material", "PE40, PE80, PE100, SBR or EPDM.", str),
    Argument("temperature_c", "Temperature, °C.", default="12"),
    Argument("groundwater_ug_l", "Concentration in groundwater, µg/l.", default="0"),
)
_MODEL = "PCD 5 § 4.5.2 and report KWR 2016.056"


def _of_substance(calculate: Callable[..., Any]) -> Callable[..., Any]:
    def compute(catalogue: Catalogue, substance: str, *others: Any) -> Any:
        chemical = catalogue.chemical(substance)
        return None if chemical is None else calculate(chemical, *others)

    return compute


def _of_numbers(calculate: Callable[..., Any]) -> Callable[..., Any]:
    return lambda _, *arguments: calculate(*arguments)


FUNCTIONS = (
    SqlFunction(
        "substance_id",
        (Argument("text", "A name, id or CAS number.", str),),
        "The id of the substance, or NULL where nothing matches exactly.",
        "-",
        "The substance register",
        "select substance_id('Trichloormethaan')",
        lambda catalogue, text: catalogue.register.find(text),
    ),
    SqlFunction(
        "k_pw",
        _COEFFICIENT,
        "Partition coefficient between pipe wall and water.",
        "-",
        _MODEL,
        "select k_pw('benzene', 'PE40')",
        _of_substance(calculators.k_pw),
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
        "k_p",
        (
            _LOG_KOW,
            Argument("f_oc", "Organic carbon, as a fraction of dry soil."),
            Argument("method", "kiwa-1985, karickhoff-1981 or schwarzenbach-westall.", str),
        ),
        "Partition coefficient between soil and water.",
        "l/kg",
        "KIWA eq. 10.1; CRREL eq. 2 to 5 and 9",
        "select k_p(2.02, 0.01, 'kiwa-1985')",
        _of_numbers(calculators.k_p),
    ),
    SqlFunction(
        "retardation",
        (
            Argument("k_p", "Soil-water partition coefficient, l/kg."),
            Argument("bulk_density_kg_l", "Dry bulk density of the soil, kg/l."),
            Argument("porosity", "Pore volume, as a fraction."),
        ),
        "Speed of the water divided by the speed of the substance.",
        "-",
        "CRREL eq. 8",
        "select retardation(0.61, 1.855, 0.3)",
        _of_numbers(calculators.retardation),
    ),
    SqlFunction(
        "fugacity_k",
        (
            Argument("henry_pa_m3_mol", "Henry's constant, Pa·m³/mol."),
            _LOG_KOW,
            Argument("temperature_c", "Temperature, °C.", default="20"),
            Argument("tar_density_kg_m3", "Density of the tar, kg/m³.", default="1100"),
        ),
        "Concentration in vapour (mg/m³) over that in tar (mg/kg).",
        "kg/m³",
        "Coal-tar paper, Table 1 and eq. 6",
        "select fugacity_k(557, 2.13)",
        _of_numbers(calculators.fugacity_k),
    ),
)
