"""SQL functions for names, soil and vapour."""

from typing import Any

from ... import calculators
from ..catalogue import Catalogue
from ..vocabulary import LAND_USES, either
from .registry import SUBSTANCE, Argument, SqlFunction, of_numbers

_LOG_KOW = Argument("log_kow", "Log of the octanol-water partition coefficient.")


def _fugacity_k(catalogue: Catalogue, substance: str) -> Any:
    own = catalogue.figures(substance)
    henry, log_kow = own.value("henry"), own.value("log_kow")
    return None if henry is None or log_kow is None or own.ionised else calculators.fugacity_k(henry, log_kow)


def _ovam_norm(catalogue: Catalogue, substance: str, land_use: str, organic_matter_pct: float) -> Any:
    if (use := land_use.strip().upper()) not in LAND_USES:
        raise ValueError(f"unknown land use {land_use[:60]!r}; choose from {', '.join(LAND_USES)}")
    if (held := catalogue.ovam(substance, use)) is None:
        return None
    norm, a, b = held
    # The cap on the sum of all chlorophenols has no coefficients: it does not depend on the soil.
    return calculators.organic_matter_norm(norm, 1 if a is None else a, b or 0, organic_matter_pct)


FUNCTIONS = (
    SqlFunction(
        "substance_id",
        (Argument("text", "A name, id or CAS number.", str),),
        "The id of the substance, or NULL where nothing matches exactly.",
        "-",
        "The substance register",
        "select substance_id('Trichloormethaan')",
        lambda catalogue, text: catalogue.register.find(text),
        gives_text=True,
    ),
    SqlFunction(
        "k_p",
        (
            _LOG_KOW,
            Argument("f_oc", "Organic carbon, as a fraction of dry soil."),
            Argument("method", f"{either(calculators.K_P_METHODS)}.", str),
        ),
        "Partition coefficient between soil and water.",
        "l/kg",
        "KIWA eq. 10.1; CRREL eq. 2 to 5 and 9",
        "select k_p(2.02, 0.01, 'kiwa-1985')",
        of_numbers(calculators.k_p),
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
        of_numbers(calculators.retardation),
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
        of_numbers(calculators.fugacity_k),
    ),
    SqlFunction(
        "fugacity_k",
        (SUBSTANCE,),
        "The same, from the substance's preferred Henry's constant and K_ow; NULL for an ion.",
        "kg/m³",
        "Coal-tar paper, Table 1 and eq. 6",
        "select fugacity_k('naphthalene')",
        _fugacity_k,
    ),
    SqlFunction(
        "henry_constant",
        (
            Argument("vapour_pressure_pa", "Vapour pressure, Pa."),
            Argument("molar_mass_g_mol", "Molar mass, g/mol."),
            Argument("solubility_mg_l", "Solubility in water at the same temperature, mg/l."),
        ),
        "Henry's constant, estimated from vapour pressure and solubility.",
        "Pa·m³/mol",
        "OVAM § 2",
        "select henry_constant(294, 128.56, 18600)",
        of_numbers(calculators.henry_constant),
    ),
    SqlFunction(
        "ovam_norm",
        (
            SUBSTANCE,
            Argument("land_use", f"{either(LAND_USES)}.", str),
            Argument("organic_matter_pct", "Organic matter, %; held between 1 and 10."),
        ),
        "OVAM's proposed soil norm or guide value, corrected for organic matter.",
        "mg/kg",
        "OVAM § 1.3, Tabel 2 and 3",
        "select ovam_norm('2,4,6-trichloorfenol', 'III', 4)",
        _ovam_norm,
    ),
)
