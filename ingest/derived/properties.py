"""Properties that the documents leave out. Each step may use what the steps before it derived."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from molmass import Formula

from ... import calculators
from ...calculators.materials import MODELLED_MATERIALS, TABULATED_MATERIALS
from ...db.catalogue import MODEL_INPUTS, chemical_from
from ..datafiles import Dataset, Record
from .choice import Chosen, inputs_json, usable

_MATERIALS = [material for material in MODELLED_MATERIALS if material in TABULATED_MATERIALS]
# KIWA's eq. 3.3 needs a density that the report does not print; these are typical of the two kinds of PE.
_DENSITY_G_L = {"LDPE": 920, "HDPE": 950}
# Organic carbon (fraction), bulk density (kg/l) and porosity, all pores taken as full of water.
_REFERENCE_SOILS = {
    "PCD 5's standard soil (§ 4.5.2)": (0.058, 1.2, 0.5),
    "CRREL's sandy loam, top 7.5 cm (Tables A1 and A13)": (0.0373, 1.34, 0.969 / 1.969),
    "CRREL's sandy loam, below 45 cm (Tables A1 and A13)": (0.0004, 1.66, 0.623 / 1.623),
}


def _row(substance: str, name: str, value: Any, method: str, inputs: str, **more: Any) -> Record:
    return {
        "substance": substance,
        "property": name,
        "value": value,
        "method": method,
        "inputs": inputs,
    } | more


def molar_masses(data: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive the molar mass from the formula, where no source gives it."""
    for substance in data["substances"]:
        if (formula := substance["formula"]) and "molar_mass" not in chosen[substance["id"]]:
            mass = round(Formula(formula).mass, 2)
            yield _row(
                substance["id"], "molar_mass", mass, "sum of atomic weights", inputs_json(formula=formula)
            )


def _printed_together(data: Dataset) -> Iterator[tuple[str, dict[str, Record]]]:
    """A substance's undoubted values in one table, by property or, where it has one, by material."""
    groups: dict[tuple[str, ...], dict[str, Record]] = defaultdict(dict)
    for row in data["properties"]:
        if row["origin"] == "printed" and usable(row):
            name = row["material"] if row["property"] == "polymer_solubility" else row["property"]
            groups[row["substance"], row["document"], row["table_id"]][name] = row
    return ((substance, rows) for (substance, *_), rows in groups.items())


def henry_constants(data: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive Henry's constant from a vapour and a solubility in one table; other pairs do not match."""
    done = set()
    for substance, own in _printed_together(data):
        water, air = own.get("water_solubility"), own.get("vapour_pressure") or own.get("saturated_vapour")
        if not water or not air or air["temperature_c"] is None or (substance, air["document"]) in done:
            continue
        if air["property"] == "saturated_vapour":
            value = air["value"] / water["value"] / calculators.k_air_water(1.0, air["temperature_c"])
            method, inputs = "H = R T C_vapour / C_water, both at saturation", inputs_json(air, water)
        elif mass := own.get("molar_mass") or chosen[substance].get("molar_mass"):
            value = calculators.henry_constant(air["value"], mass["value"], water["value"])
            method, inputs = "H = p M / S", inputs_json(air, mass, water)
        else:
            continue
        done.add((substance, air["document"]))
        row = _row(substance, "henry", value, method, inputs, note=f"from the figures of {air['document']}")
        if air["temperature_c"] == water["temperature_c"]:
            yield row | {"temperature_c": air["temperature_c"]}
        else:
            yield row | {
                "doubt": f"The vapour is given at {air['temperature_c']:g} °C and the solubility at "
                f"{water['temperature_c']:g} °C, so the constant holds at neither."
            }


def immersion_coefficients(data: Dataset, _: Chosen) -> Iterator[Record]:
    """Derive the plastic-water partition coefficient from KIWA's immersion tests."""
    for substance, own in _printed_together(data):
        for material, density in _DENSITY_G_L.items():
            if (plastic := own.get(material)) and (water := own.get("water_solubility")):
                value = calculators.k_pw_immersion(plastic["value"], density, water["value"])
                inputs = inputs_json(plastic, water, assumed_density_g_l=density)
                yield _row(substance, "k_pw_immersion", value, "KIWA eq. 3.3", inputs, material=material)


def pipe_coefficients(_: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive log K and log D in each modelled material from the permeation model's regressions."""
    method = "regression of KWR 2016.056, in clean water"
    conditions = {"temperature_c": calculators.STANDARD_PIPE.temperature_c}
    for substance, own in chosen.items():
        if chemical := chemical_from({name: row["value"] for name, row in own.items()}):
            inputs = inputs_json(*(own[name] for name in MODEL_INPUTS))
            for material in _MATERIALS:
                for name, calculate in (("log_k_pw", calculators.log_k_pw), ("log_d_p", calculators.log_d_p)):
                    value = calculate(chemical, material)
                    yield _row(substance, name, value, method, inputs, material=material, **conditions)


def carbon_coefficients(_: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive log K_oc from the preferred log K_ow."""
    for substance, own in chosen.items():
        if kow := own.get("log_kow"):
            value = calculators.log_koc(kow["value"], "karickhoff-1981")
            yield _row(substance, "log_koc", value, "K_oc = 0.63 K_ow (CRREL eq. 9)", inputs_json(kow))


def retardations(_: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive the retardation factor in each reference soil from the preferred K_oc."""
    method = "R = 1 + K_oc f_oc ρ / n (CRREL eq. 8)"
    for substance, own in chosen.items():
        if koc := own.get("log_koc"):
            for soil, (f_oc, density, porosity) in _REFERENCE_SOILS.items():
                value = calculators.retardation(10 ** koc["value"] * f_oc, density, porosity)
                inputs = inputs_json(koc, f_oc=f_oc, bulk_density_kg_l=density, porosity=porosity)
                yield _row(substance, "retardation", value, method, inputs, conditions=soil)


def fugacity_constants(_: Dataset, chosen: Chosen) -> Iterator[Record]:
    """Derive the ratio of vapour to tar from the preferred Henry's constant and K_ow."""
    for substance, own in chosen.items():
        if (henry := own.get("henry")) and (kow := own.get("log_kow")):
            value = calculators.fugacity_k(henry["value"], kow["value"])
            inputs = inputs_json(henry, kow, temperature_c=20, tar_density_kg_m3=1100)
            yield _row(substance, "fugacity_k", value, "K = ρ H / (R T K_ow)", inputs, temperature_c=20)


STEPS = (
    molar_masses,
    henry_constants,
    immersion_coefficients,
    pipe_coefficients,
    carbon_coefficients,
    retardations,
    fugacity_constants,
)
