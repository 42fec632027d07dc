"""The permeation model's uncertainty, for a substance or a sum."""

from collections.abc import Sequence

from ...calculators import Band, Chemical, Pipe, drinking_water_band, exceedance_chance
from ..catalogue import Catalogue
from .pipes import _ANY_CHEMICAL, _CASE, _GROUNDWATER, _PIPE, _pipe
from .registry import Argument, SqlFunction


def highest_band(
    chemicals: Sequence[Chemical], material: str, basis: str, groundwater_ug_l: float, pipe: Pipe
) -> Band:
    """The 90 % band at the tap for a sum: each edge is the highest of its members'."""
    bands = [drinking_water_band(chemical, material, basis, groundwater_ug_l, pipe) for chemical in chemicals]
    return Band(max(band.low_ug_l for band in bands), max(band.high_ug_l for band in bands))


def _chance(
    catalogue: Catalogue, substance: str, material: str, basis: str, groundwater_ug_l: float, *sizes: float
) -> float | None:
    chemicals, pipe = catalogue.with_limit(substance), _pipe(sizes)
    highest = max(
        exceedance_chance(chemical, material, basis, groundwater_ug_l, pipe)
        for chemical in chemicals or [_ANY_CHEMICAL]
    )
    return highest if chemicals else None


FUNCTIONS = (
    SqlFunction(
        "exceedance_chance",
        (*_CASE, Argument("groundwater_ug_l", _GROUNDWATER), *_PIPE),
        "The chance, from 0 to 1, that the tap exceeds the drinking-water limit, from the errors of the "
        "model's coefficients alone. The assessment factor is a fixed divisor. A sum takes the highest of "
        "its members, and a peak is at least the mean.",
        "-",
        "KWR's Monte Carlo study in pipepermcalc",
        "select exceedance_chance('benzene', 'PE40', 'mean', 500)",
        _chance,
    ),
)
