"""Properties against the formula and against each other, and concentrations against saturation."""

import re
from collections import Counter
from collections.abc import Iterator
from math import log10
from statistics import median

from ....db.names import normalise
from ...datafiles import Record
from .base import DOCUMENTS, Evidence, amount, check, cited, factor, number, table, verdict

_RT_J_MOL = 8.314 * 293.15
_ATMOSPHERE_PA = 101_325
_MASS_SLACK_G_MOL = 0.1
_VOLATILITY_FACTOR = 5  # handbooks differ, and give 20 or 25 °C
# log S (mol/l) + log K_ow is about 0.5 for a liquid, and 1 less for each 100 °C of melting point above
# 25 °C. Phenols, which bond with water, reach 2.
_LOG_S_KOW = (-2.5, 2.5)


def _atoms(formula: str) -> Counter[str]:
    atoms = Counter[str]()
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
        atoms[element] += int(count or 1)
    return atoms


@check("formula_fits_name", "A printed formula or molar mass is that of the substance named.", "error")
def formula_fits_name(evidence: Evidence) -> Iterator[Record]:
    for row in evidence.rows("properties", property="formula"):
        if formula := evidence.substances[row["substance"]]["formula"]:
            yield verdict(
                row,
                _atoms(row["text"] or "") == _atoms(formula),
                f"{table(row)} gives the formula of {evidence.name(row)} as {row['text']}; it is {formula}.",
            )
    for row in evidence.numbers("properties", property="molar_mass"):
        if mass := evidence.mass_g_mol(row):
            yield verdict(
                row,
                abs(row["value"] - mass) <= _MASS_SLACK_G_MOL,
                f"{evidence.states(row)}, but its formula gives {number(mass, 5)} g/mol.",
                likely_value=mass,
            )


@check("name_of_another", "A corrected name is not, as printed, the name of another substance.", "info")
def name_of_another(evidence: Evidence) -> Iterator[Record]:
    named = {normalise(row["name"]): row["substance"] for row in evidence.data["substance_names"]}
    for row in evidence.rows("errata", kind="name"):
        printed, read = (named.get(normalise(row[key])) for key in ("printed", "reading"))
        yield verdict(
            row | {"substance": read},
            printed in (None, read),
            f"{table(row)} prints {row['printed']} where {row['reading']} is meant. {row['evidence']}",
        )


@check(
    "solubility_fits_kow",
    "The solubility in water is what the octanol-water coefficient leads one to expect.",
)
def solubility_fits_kow(evidence: Evidence) -> Iterator[Record]:
    coefficients = evidence.known("log_kow")
    for row in evidence.numbers("properties", property="water_solubility"):
        mass, known = evidence.mass_g_mol(row), coefficients.get(row["substance"])
        if mass and known and row["value"] > 0:
            total = log10(row["value"] / 1000 / mass) + known[0]["value"]
            yield verdict(
                row,
                _LOG_S_KOW[0] <= total <= _LOG_S_KOW[1],
                f"{evidence.states(row)}, far too {'high' if total > 0 else 'low'} for a log K_ow of "
                f"{cited(known[0])}.",
            )


def _pressures_pa(evidence: Evidence) -> Iterator[tuple[Record, float]]:
    """Each measure of volatility, and the vapour pressure per unit of it."""
    solubilities = evidence.known("water_solubility")
    for name in ("vapour_pressure", "saturated_vapour", "henry"):
        for substance, rows in evidence.known(name).items():
            if not (mass := evidence.mass_g_mol(rows[0])):
                continue
            per_unit = _RT_J_MOL / mass if name == "saturated_vapour" else 1.0
            if name == "henry":
                per_unit = median([row["value"] for row in solubilities.get(substance, [])] or [0]) / mass
            if per_unit:
                yield from ((row, per_unit) for row in rows)


@check(
    "volatility_consistent", "Saturated vapour, vapour pressure and Henry's constant agree with each other."
)
def volatility_consistent(evidence: Evidence) -> Iterator[Record]:
    measures: dict[str, list[tuple[Record, float]]] = {}
    for row, per_unit in _pressures_pa(evidence):
        measures.setdefault(row["substance"], []).append((row, per_unit))
    for known in measures.values():
        for row, per_unit in known:
            if row["document"] not in DOCUMENTS:
                continue
            if row["property"] == "saturated_vapour":
                most = _ATMOSPHERE_PA / per_unit
                sentence = f"{evidence.states(row)}, more than the {amount(row, most)} of the pure gas."
                yield verdict(row, row["value"] <= most, sentence)
            witnesses = [
                (other, other["value"] * scale / per_unit)
                for other, scale in known
                if (other["document"], other["property"]) != (row["document"], row["property"])
            ]
            if witnesses:
                other, implied = min(witnesses, key=lambda witness: factor(witness[1], row["value"]))
                yield verdict(
                    row,
                    factor(implied, row["value"]) <= _VOLATILITY_FACTOR,
                    f"{evidence.states(row)}, but the {evidence.what(other)}, {cited(other)}, implies "
                    f"{amount(row, implied)}.",
                    likely_value=implied,
                    cause=f"{row['substance']} {row['property']}",
                )


def _concentrations_mg_l(evidence: Evidence) -> Iterator[tuple[Record, float, bool, str]]:
    """Each row, its concentration, whether that is in air, and what the row says."""
    for relation in ("measurements", "summaries", "norms"):
        for row in evidence.numbers(relation):
            if row["unit"] in ("µg/l", "mg/m³") and not row.get("norm_type", "").startswith("wel"):
                yield row, row["value"] / 1000, row["unit"] == "mg/m³", evidence.states(row)
    for row in evidence.numbers("soil_transport", unit="mg/l"):
        yield row, row["value"], row["quantity"] == "in_air", evidence.states(row)
    for row in evidence.rows("permeation_cases"):
        says = (
            f"{table(row)} assumes {number(row['outside_mg_l'])} mg/l of {evidence.name(row)} around the pipe"
        )
        yield row, row["outside_mg_l"], row["phase"] == "vapour", says


@check("below_saturation", "No concentration exceeds the highest known solubility or saturated vapour.")
def below_saturation(evidence: Evidence) -> Iterator[Record]:
    saturation = {False: evidence.known("water_solubility"), True: evidence.known("saturated_vapour")}
    for row, mg_l, in_air, says in _concentrations_mg_l(evidence):
        if known := saturation[in_air].get(row["substance"]):
            most = max(known, key=lambda other: other["value"])
            yield verdict(
                row,
                mg_l <= most["value"],
                f"{says}, more than {'air' if in_air else 'water'} can hold: {cited(most)}.",
                cause=says,
            )


CHECKS = [formula_fits_name, name_of_another, volatility_consistent, solubility_fits_kow, below_saturation]
