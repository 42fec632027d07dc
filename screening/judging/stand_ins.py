"""Estimates that the advice uses where PCD 5 prints no limit. The verdict itself stays `no_limit`."""

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ...calculators import log_koc as estimated_log_koc
from ...calculators import risk_limit, soil_limit
from ...calculators.materials import MEAN, PE40, PVC, RINGS
from ...calculators.softening import ACTIVITY_THRESHOLDS
from ...db.catalogue import Catalogue
from ...db.vocabulary import GROUNDWATER, SITE_MEDIA, SOIL
from .edition_limits import Norms
from .oil import is_oil

METHANE = "methane"
"""It needs no limit, because the advice has a rule of its own for it."""
DERIVED_SHARE = 0.1
"""The share of a derived limit, or of a parent's, that a result may reach."""
_ORGANIC_CARBON = 0.058
"""The fraction of organic carbon in standard soil."""
_PFAS_SUM = "pfas-drinking-water"
_REFERENCE = "ethylbenzene"
"""The substance whose limit shows how much stricter a pipe is than the standard pipe."""


def _read_parents() -> dict[str, str]:
    text = Path(__file__).with_name("breakdown_products.tsv").read_text(encoding="utf-8")
    _heading, *rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    return dict(rows)


PARENTS = _read_parents()
"""The substance that each breakdown product comes from."""


class StandIn(NamedTuple):
    """An estimate that takes the place of a missing limit."""

    under: str
    """The rule of the advice that applies to a result at or under `value`."""
    over: str | None = None
    """The rule for a result above `value`; None where any concentration passes."""
    value: float | None = None
    of: str | None = None
    """The name of the substance whose limit it is, if that is another."""
    in_doubt: bool = False
    limit_assumed: bool = False
    """Whether it is derived from an assumed drinking-water limit."""


def stand_in(norms: Norms, substance: str, medium: str, material: str) -> StandIn | None:
    """Find an estimate: in Tabel 7, or else by the activity rule for PVC, or else a derived limit.

    A breakdown product that has none of these is compared with its parent.
    """
    if is_oil(substance) or substance == METHANE:
        return None
    estimate, analogue = _in_tabel_7(norms, substance, material)
    if estimate == "no_softening":
        return StandIn("no_softening")
    if estimate == "low":
        return StandIn("pfas")
    if medium not in SITE_MEDIA:
        return None
    if material == PVC:
        return _by_activity(norms, substance, medium) or _by_parent(norms, substance, medium, material)
    if analogue:
        limit = norms.applying(analogue, medium, material)
        if limit.lowest and not limit.ceiling:
            return StandIn(
                "under_analogue",
                "over_analogue",
                limit.lowest,
                of=norms.names[analogue],
                in_doubt=bool(limit.doubt),
            )
    return _derived(norms, substance, medium, material) or _by_parent(norms, substance, medium, material)


def _by_parent(norms: Norms, substance: str, medium: str, material: str) -> StandIn | None:
    """A tenth of the limit of a breakdown product's parent; of that for PE 40 if it has no other."""
    if substance not in PARENTS:
        return None
    parent = PARENTS[substance]
    limit = norms.applying(parent, medium, material)
    if not limit.value:
        limit = norms.applying(parent, medium, PE40)
    if not limit.lowest or limit.ceiling:
        return None
    return StandIn(
        "breakdown_product",
        "over_parent",
        DERIVED_SHARE * limit.lowest,
        of=norms.names[parent],
        in_doubt=bool(limit.doubt),
    )


def _in_tabel_7(norms: Norms, substance: str, material: str) -> tuple[str | None, str | None]:
    """Tabel 7's estimate for a substance or its smallest sum, and the substance that it is likened to."""
    names = ("pfoa",) if substance == _PFAS_SUM else (substance, *norms.sums.get(substance, ()))
    column = PVC if material == PVC else "PE"  # Tabel 7 has none for rubber; § 6.2 tests rings as PE
    for name in names:
        if (name, column) in norms.estimates.tabel_7:
            return norms.estimates.tabel_7[name, column]
    return None, None


def _by_activity(norms: Norms, substance: str, medium: str) -> StandIn | None:
    """The concentration from which PVC may soften, as a share of saturation.

    That share depends on the interaction parameter χ. It is unknown here, so the lowest share is taken.
    """
    saturated = _least_saturation(norms, substance, medium)
    if not saturated:
        return None
    over = "solvent" if substance in norms.estimates.attack_pvc else "may_soften"
    return StandIn("under_activity", over, min(ACTIVITY_THRESHOLDS.values()) * saturated)


def _least_saturation(norms: Norms, substance: str, medium: str) -> float | None:
    """The lowest saturation that the known figures give; for a sum, that of its least soluble member."""
    if parts := norms.parts.get(substance):
        return min(_least_saturation(norms, part, medium) or 0 for part in parts)
    figures = norms.catalogue.figures(substance)
    solubility_mg_l = figures.value("water_solubility")
    if not solubility_mg_l:
        return None
    modelled = figures.model.get("water_solubility")
    if not figures.solid and modelled and modelled["value"]:
        solubility_mg_l = min(solubility_mg_l, modelled["value"])
    if medium == GROUNDWATER:
        return 1000 * solubility_mg_l
    log_kd, log_koc = figures.value("log_kd"), figures.value("log_koc")
    if log_kd is not None:
        return solubility_mg_l * 10**log_kd
    log_kow = figures.value("log_kow")
    if log_koc is None and log_kow is not None:
        # Outside its tested range no estimate is preferred. This regression is the lowest at high K_ow.
        log_koc = estimated_log_koc(log_kow, "schwarzenbach-westall")
    if log_koc is None or figures.ionised:
        return None
    return solubility_mg_l * _ORGANIC_CARBON * 10**log_koc


def _derived(norms: Norms, substance: str, medium: str, material: str) -> StandIn | None:
    """A tenth of the limit that Permea derived with the model, if it has one."""
    basis = MEAN if material in RINGS else norms.basis
    row = norms.estimates.derived.get((substance, medium, material, basis))
    if row is None:
        return None
    if norms.catalogue.changes:
        row = _with_edition_inputs(norms.catalogue, row)
    # Derived limits are for the standard pipe. Where this pipe has lower limits, they fall in proportion.
    applied = norms.limit_of(_REFERENCE, medium, material).value
    printed = norms.printed_limit(_REFERENCE, medium, material).value
    scale = min(1.0, applied / printed) if applied and printed else 1.0
    return StandIn(
        "under_derived",
        "over_derived",
        DERIVED_SHARE * scale * row["value"],
        in_doubt=bool(row["doubt"]),
        limit_assumed=bool(row["limit_assumed"]),
    )


def _with_edition_inputs(catalogue: Catalogue, row: dict[str, Any]) -> dict[str, Any]:
    """Calculate a row of `derived_limits`, which holds for the 8th edition, from this edition's inputs.

    As there, the members of a sum that have a drinking-water limit go before those with an assumed one.
    """
    material, in_soil = row["material"], row["medium"] == SOIL
    calculate = soil_limit if in_soil else risk_limit
    pipe = catalogue.pipe_for(material)
    usable = [c for c in catalogue.covered(row["substance"]) if not in_soil or c.log_kd is not None]
    with_limit = [chemical for chemical in usable if chemical.drinking_water_limit_ug_l is not None]
    assumed_ug_l = row["drinking_water_limit_ug_l"]
    chemicals = with_limit or [replace(c, drinking_water_limit_ug_l=assumed_ug_l) for c in usable]
    value = min(
        float(calculate(chemical, material, basis, pipe))
        for chemical in chemicals
        for basis in {row["basis"], MEAN}
    )
    return row | {"value": value, "limit_assumed": not with_limit}


def barely_soluble(norms: Norms, substance: str, medium: str) -> bool:
    """Whether a substance in soil or groundwater is a solid of which under 10 µg/l dissolves."""
    figures = norms.catalogue.figures(substance)
    return medium in SITE_MEDIA and figures.solid and (figures.value("water_solubility") or 1) < 0.01
