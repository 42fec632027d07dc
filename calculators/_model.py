"""The PCD 5 permeation model on arguments that are already checked; concentrations in µg/l, time in days.

The regressions are those of report KWR 2016.056, with the figures that KWR's program pipepermcalc 0.9.0 uses.
One differs: the slope of log D in PE40, group 3, is -0.006 there, but PCD 5's tables follow from -0.00629.
"""

import math
from collections.abc import Sequence
from typing import TypeAlias

from . import _checks as check
from ._numeric import Values, exp, lambert_w, log10, maximum, minimum, pick_row, where
from .inputs import Chemical

# Per regression group: slope and intercept of log K on log K_ow, then of log D on molar mass.
_PE40 = (
    (1.097, -0.689, -0.011, -10.688),
    (1.059, -0.67, -0.00629, -11.0),
    (0.979, -1.796, -0.00629, -11.0),
)
_PE80 = (
    (1.185, -1.437, -0.011, -11.188),
    (1.185, -1.437, -0.00629, -11.188),
    (1.231, -2.606, -0.00629, -11.5),
)


def _rubber(k_slope: float, k_intercept: float, d_scale: float) -> tuple[tuple[float, ...], ...]:
    return tuple((k_slope, k_intercept, row[2] * d_scale, row[3] * d_scale) for row in _PE40)


REGRESSIONS = {
    "PE40": _PE40,
    "PE80": _PE80,
    "PE100": _PE80,
    "SBR": _rubber(1.0452, -0.3686, 0.950647410867427),
    "EPDM": _rubber(1.0675, -0.3002, 0.920996123470591),
}
RUBBERS = ("SBR", "EPDM")
ASSESSMENT_FACTORS = {"PE40": 3.0, "PE80": 1.0, "PE100": 1.0, "SBR": 3.0, "EPDM": 3.0}

# The rise of log K and of log D from clean to saturated water. It is the same in every material, which is why
# a pipe of several materials still has a closed-form mean limit.
K_RISE = 0.103965019849463
D_RISE = 0.784077209735583
_BETA = math.log(10) * (K_RISE + D_RISE)
_SATURATED = math.exp(-_BETA)
_R_LN10 = 0.008314 * math.log(10)
SECONDS_PER_DAY = 86400.0

basis_name = check.one_of(("mean", "peak"))
peak_method = check.one_of(("pcd5-2024", "inverse"))

Wall: TypeAlias = tuple[Values, Values, Values]
"""A piece of wall: log K and log D in clean water, and its area over its thickness in m."""


def clean_water_logs(chemical: Chemical, material: str, temperature_c: Values) -> tuple[Values, Values]:
    """log K and log D (m²/s) at a concentration of zero."""
    k_slope, k_intercept, d_slope, d_intercept = pick_row(REGRESSIONS[material], chemical.regression_group)
    mass = chemical.molar_mass_g_mol
    x = (1 / 298 - 1.0 / (temperature_c + 273.0)) / _R_LN10
    k_enthalpy = 7.92169801506708 * log10(chemical.solubility_mg_l) - 17.1875608983359
    d_enthalpy = 61.8565740136974 * log10(mass) - 78.9191401984509
    return (
        k_slope * chemical.log_kow + k_intercept + k_enthalpy * x - K_RISE,
        d_slope * mass + d_intercept + d_enthalpy * x - 0.5 * D_RISE,
    )


def wall(chemical: Chemical, material: str, temperature_c: Values, area_over_path_m: Values) -> Wall:
    log_k, log_d = clean_water_logs(chemical, material, temperature_c)
    return log_k, log_d, area_over_path_m


def activity(chemical: Chemical, groundwater: Values) -> Values:
    return minimum(groundwater / (1000.0 * chemical.solubility_mg_l), 1.0)


def tap_limit(chemical: Chemical) -> Values:
    if chemical.drinking_water_limit_ug_l is None:
        raise ValueError("a risk limit needs the chemical's drinking_water_limit_ug_l, which is None")
    return chemical.drinking_water_limit_ug_l


def conductance(walls: Sequence[Wall], a: Values) -> Values:
    """G = Σ K D A / d at activity `a`, m³/day."""
    total = 0.0
    for log_k, log_d, shape_m in walls:
        total = total + 10.0 ** (log_k + log_d + (K_RISE + D_RISE) * a) * shape_m
    return total * SECONDS_PER_DAY


def standstill_conductance(walls: Sequence[Wall], a: Values) -> Values:
    """Σ G / f at activity `a`, m³/day; f allows for the flux falling off while the water stands."""
    total = 0.0
    for log_k, log_d, shape_m in walls:
        log_k, log_d = log_k + K_RISE * a, log_d + D_RISE * a
        log_f = maximum(0.73611 * ((log_d + 12.5) / 2.0 + log_k) - 1.03574, 0.0)
        total = total + 10.0 ** (log_k + log_d - log_f) * shape_m
    return total * SECONDS_PER_DAY


def mean_concentration(chemical: Chemical, walls: Sequence[Wall], groundwater: Values, wf: Values) -> Values:
    """G C / (W F + G); `wf` is W F in m³/day."""
    g = conductance(walls, activity(chemical, groundwater))
    return g * groundwater / (wf + g)


def peak_concentration(
    chemical: Chemical, walls: Sequence[Wall], groundwater: Values, vf_t: Values
) -> Values:
    """G C t / (V F f); `vf_t` is V F / t in m³/day."""
    return standstill_conductance(walls, activity(chemical, groundwater)) * groundwater / vf_t


def mean_limit(chemical: Chemical, walls: Sequence[Wall], wf: Values) -> Values:
    """The C that solves C = n + n W F / G(C)."""
    n = tap_limit(chemical)
    solubility = 1000.0 * chemical.solubility_mg_l
    excess = n * wf / conductance(walls, 0.0)
    saturated = n + excess * _SATURATED
    scale = solubility / _BETA
    dissolved = n + scale * lambert_w(excess / scale * exp(-n / scale))
    return where(saturated >= solubility, saturated, dissolved)


def peak_limit(chemical: Chemical, walls: Sequence[Wall], wf: Values, vf_t: Values, method: str) -> Values:
    """n V F f / (G t), with G and f at the mean limit (PCD 5) or at the result itself ("inverse")."""
    load = tap_limit(chemical) * vf_t
    if method == "pcd5-2024":
        return load / standstill_conductance(walls, activity(chemical, mean_limit(chemical, walls, wf)))
    # G / f rises with activity, so exactly one activity from 0 to 1 is that of its own limit: bisect for it.
    a, step = 0.5, 0.25
    for _ in range(50):
        limit = load / standstill_conductance(walls, a)
        a = a + where(activity(chemical, limit) > a, step, -step)
        step /= 2
    return load / standstill_conductance(walls, a)
