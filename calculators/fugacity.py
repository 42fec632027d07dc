"""Level I fugacity: a substance at equilibrium over the air, water, tar and soil of a sealed tank.

The source throughout is Coulon et al., on petroleum hydrocarbons from coal tar within gasholders.
"""

from dataclasses import dataclass
from typing import NamedTuple

from . import _checks as check
from ._numeric import Values, anywhere
from .volatility import GAS_CONSTANT, ZERO_CELSIUS_K


class Compartments(NamedTuple):
    """One figure for each compartment of a tank."""

    air: Values
    water: Values
    tar: Values
    soil: Values


_compartment = check.one_of(Compartments._fields)


@dataclass(frozen=True)
class LevelOne:
    """An equilibrium in a tank. Divide a concentration by the density in kg/m³ for mg/kg of tar or soil."""

    fugacity_pa: Values
    concentration_mg_m3: Compartments
    mass_mg: Compartments
    total_mg: Values


def fugacity_k(
    henry_pa_m3_mol: Values, log_kow: Values, temperature_c: Values = 20.0, tar_density_kg_m3: Values = 1100.0
) -> Values:
    """The concentration in vapour (mg/m³) over that in tar (mg/kg), in kg/m³.

        K = ρ_tar Z_air / Z_tar = ρ_tar H / (R T K_ow)

    The tar keeps its original content, so K predicts the vapour, while it holds nearly all of the substance.

    Args:
        henry_pa_m3_mol: Henry's constant H at that temperature, Pa·m³/mol.
        log_kow: log of the octanol-water partition coefficient, which stands in for tar-water.
        temperature_c: T, °C.
        tar_density_kg_m3: ρ_tar, kg/m³.

    Source: Table 1; the paper's own values are in Table 6.

    >>> round(fugacity_k(557, 2.13), 2)  # benzene; Table 6 has 1.84
    1.86
    """
    z = fugacity_capacities(henry_pa_m3_mol, log_kow, 0.0, temperature_c)
    return check.positive("tar_density_kg_m3", tar_density_kg_m3) * z.air / z.tar


def fugacity_capacities(
    henry_pa_m3_mol: Values,
    log_kow: Values,
    k_p_l_kg: Values,
    temperature_c: Values = 20.0,
    soil_density_kg_m3: Values = 2400.0,
) -> Compartments:
    """The fugacity capacity Z of each compartment, mol/(m³·Pa).

        air 1 / (R T),   water 1 / H,   tar K_ow / H,   soil K_p ρ_s / H

    Args:
        henry_pa_m3_mol: Henry's constant H, Pa·m³/mol.
        log_kow: log of the octanol-water partition coefficient.
        k_p_l_kg: soil-water partition coefficient K_oc f_oc, l/kg. The paper takes f_oc = 0.005.
        temperature_c: T, °C.
        soil_density_kg_m3: ρ_s, kg/m³.

    Source: Table 1.

    >>> fugacity_capacities(500, 2, 0.5).tar
    0.2
    """
    water = 1.0 / check.positive("henry_pa_m3_mol", henry_pa_m3_mol)
    soil_kg_l = check.positive("soil_density_kg_m3", soil_density_kg_m3) / 1000.0
    return Compartments(
        air=1.0 / (GAS_CONSTANT * (check.temperature("temperature_c", temperature_c) + ZERO_CELSIUS_K)),
        water=water,
        tar=water * 10.0 ** check.logarithm("log_kow", log_kow),
        soil=water * check.non_negative("k_p_l_kg", k_p_l_kg) * soil_kg_l,
    )


def _checked(name: str, figures: Compartments) -> Compartments:
    named = Compartments(*figures)._asdict()
    return Compartments(*(check.non_negative(f"{name}.{key}", value) for key, value in named.items()))


def _equilibrium(fugacity_pa: Values, mg_mol: Values, z: Compartments, volumes: Compartments) -> LevelOne:
    concentrations = Compartments(*(fugacity_pa * capacity * mg_mol for capacity in z))
    masses = Compartments(*(c * volume for c, volume in zip(concentrations, volumes, strict=True)))
    return LevelOne(fugacity_pa, concentrations, masses, sum(masses))


def level_one(
    total_mg: Values, molar_mass_g_mol: Values, capacities: Compartments, volumes_m3: Compartments
) -> LevelOne:
    """Spread a known mass over the compartments: f = moles / Σ V Z, and C = Z f.

    Args:
        total_mg: mass of the substance in the whole tank, mg.
        molar_mass_g_mol: g/mol.
        capacities: from `fugacity_capacities`.
        volumes_m3: m³; 0 for a compartment that is absent.

    Source: eq. 4 to 6.

    >>> tank = Compartments(air=65, water=35, tar=60, soil=90)
    >>> benzene_mg = 200 * 60 * 1100  # 200 mg/kg in the tar
    >>> state = level_one(benzene_mg, 78.11, fugacity_capacities(557, 2.13, 0.4), tank)
    >>> round(state.concentration_mg_m3.air)
    367
    """
    z, volumes = _checked("capacities", capacities), _checked("volumes_m3", volumes_m3)
    mg_mol = 1000.0 * check.molar_mass("molar_mass_g_mol", molar_mass_g_mol)
    room = sum(capacity * volume for capacity, volume in zip(z, volumes, strict=True))
    if anywhere(room == 0):
        raise ValueError("volumes_m3 is 0 for every compartment that could hold the substance")
    return _equilibrium(check.non_negative("total_mg", total_mg) / mg_mol / room, mg_mol, z, volumes)


def level_one_from_concentration(
    compartment: str,
    concentration_mg_m3: Values,
    molar_mass_g_mol: Values,
    capacities: Compartments,
    volumes_m3: Compartments,
) -> LevelOne:
    """Work back from the concentration measured in one compartment: f = C / Z.

    Args:
        compartment: "air", "water", "tar" or "soil".
        concentration_mg_m3: mg per m³ of that compartment.
        molar_mass_g_mol, capacities, volumes_m3: as in `level_one`.

    Source: eq. 4 to 6, which the paper runs backward to find BTEX in tar from the vapour.

    >>> tank = Compartments(air=65, water=35, tar=60, soil=90)
    >>> state = level_one_from_concentration("air", 373, 78.11, fugacity_capacities(557, 2.13, 0.4), tank)
    >>> round(state.concentration_mg_m3.tar / 1100)  # mg/kg
    200
    """
    z, volumes = _checked("capacities", capacities), _checked("volumes_m3", volumes_m3)
    mg_mol = 1000.0 * check.molar_mass("molar_mass_g_mol", molar_mass_g_mol)
    compartment = _compartment("compartment", compartment)
    capacity = check.positive(f"capacities.{compartment}", getattr(z, compartment))
    moles_m3 = check.non_negative("concentration_mg_m3", concentration_mg_m3) / mg_mol
    return _equilibrium(moles_m3 / capacity, mg_mol, z, volumes)
