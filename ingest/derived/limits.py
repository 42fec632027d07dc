"""Risk limits for what PCD 5 gives none. They go to a table of their own, never among the norms."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ... import calculators
from ...calculators import Chemical
from ...calculators.materials import MATERIAL_TABLE, MEAN, TABULATED_MATERIALS
from ...db.vocabulary import BUNDLED_EDITION, SITE_MEDIA, SOIL, UNIT_OF_MEDIUM
from ..datafiles import Dataset, Record
from .choice import Chosen, inputs_json
from .doubts import Doubts, range_phrase

# What KWR's table uses for nearly every substance that is no pesticide, PAH or PCB.
_ASSUMED_LIMIT_UG_L = 1.0
_CASES = [(material, basis) for material in TABULATED_MATERIALS for basis in MATERIAL_TABLE[material].bases]


def derive_limits(data: Dataset, chosen: Chosen, doubts: Doubts) -> Iterator[Record]:
    """Calculate the risk limits that PCD 5 leaves out, for the substances that KWR gives inputs for."""
    limits = [row for row in data["limits"] if row["document"] == BUNDLED_EDITION]
    printed = {(r["substance"], r["medium"], r["material"], r["basis"]) for r in limits if r["value"]}
    listed = {row["substance"] for row in (*limits, *data["permeation_estimates"], *data["solvent_effects"])}
    kinds = {row["id"]: row["kind"] for row in data["substances"]}
    members = defaultdict(list)
    for row in data["sum_members"]:
        members[row["sum"]].append(row["member"])
    # Laboratories also report what PCD 5 does not name, such as pyrene, and screening needs a figure for it.
    in_listed_sum = {member for name in listed for member in members[name]}
    unlisted = {name for name, kind in kinds.items() if kind == "compound"} - in_listed_sum
    for substance in sorted(listed | unlisted):
        # PCD 5 sets oil's limits per fraction, and leaves out on purpose those above the solubility.
        names = [name for name in (substance, *members[substance]) if kinds[name] != "fraction"]
        for medium in SITE_MEDIA:
            for material, basis in _CASES:
                if (substance, medium, material, basis) not in printed:
                    limits = (_limit(chosen, name, medium, material, basis, doubts) for name in names)
                    if rows := list(filter(None, limits)):
                        # As in the printed sums, a member with a limit of its own goes before an assumption.
                        lowest = min(rows, key=lambda row: (row["limit_assumed"], row["value"]))
                        yield lowest | {"substance": substance}


def _limit(
    chosen: Chosen, substance: str, medium: str, material: str, basis: str, doubts: Doubts
) -> Record | None:
    own = chosen[substance]
    held = own.chemical(own.model)
    if held is None or (medium == SOIL and held.log_kd is None):
        return None
    chemical: Chemical = replace(
        held, drinking_water_limit_ug_l=held.drinking_water_limit_ug_l or _ASSUMED_LIMIT_UG_L
    )
    calculate = calculators.soil_limit if medium == SOIL else calculators.risk_limit
    own_limit, mean_limit = calculate(chemical, material, basis), calculate(chemical, material, MEAN)
    used = [row for name, row in own.model.items() if medium == SOIL or name != "log_kd"]
    warnings = map(range_phrase, calculators.range_doubts(chemical, material, basis))
    return {
        "medium": medium,
        "material": material,
        "basis": basis,
        "value": calculators.capped_peak_limit(own_limit, mean_limit),
        "unit": UNIT_OF_MEDIUM[medium],
        "drinking_water_limit_ug_l": chemical.drinking_water_limit_ug_l,
        "limit_assumed": held.drinking_water_limit_ug_l is None,
        "doubt": doubts.text(warnings, used),
        "method": "PCD 5 permeation model for the standard pipe; a peak limit is at most the mean limit",
        "inputs": inputs_json(*used, computed_for=substance),
    }
