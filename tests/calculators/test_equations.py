"""KIWA, CRREL, the coal-tar paper and OVAM: values that the documents print, and conservation."""

import math

import numpy as np
import pytest

from permea import calculators as calc


@pytest.mark.parametrize(
    ("permeability", "wall_m", "days", "printed"),
    [
        (35e-7, 0.0035, 2, 3.20),
        (16e-7, 0.0035, 0.333, 0.24),
        (19e-7, 0.002, 2, 2.71),
        (7.2e-7, 0.002, 2, 1.03),
    ],
)
def test_kiwa_table_3_1(permeability, wall_m, days, printed):
    assert round(calc.stagnant_concentration(10, days, permeability, 0.016 - wall_m, wall_m), 2) == printed


def test_kiwa_table_10_3():
    assert calc.k_p(4.52, [0.002, 0.01], "kiwa-1985").round(1).tolist() == [36.4, 182.1]  # octane
    assert round(calc.k_p(2.28, 0.05, "kiwa-1985"), 1) == 5.5  # tetrachloroethylene
    # The report prints no solid density; Table 10.3b follows from 2.6 and the K_p of Table 10.3a.
    assert calc.relative_velocity(0.61, [0.3, 0.6], 2.6).round(2).tolist() == [0.21, 0.49]  # benzene
    assert calc.relative_velocity(182.1, [0.3, 0.6], 2.6).round(4).tolist() == [9.0e-4, 3.2e-3]  # octane


def test_kiwa_and_crrel_retard_alike():
    rng = np.random.default_rng(1)
    k_p, porosity = rng.uniform(0, 100, 50), rng.uniform(0.05, 0.95, 50)
    retardation = calc.retardation(k_p, 2.65 * (1 - porosity), porosity)
    np.testing.assert_allclose(retardation * calc.relative_velocity(k_p, porosity), 1)


def test_kiwa_vapour_equations_agree_with_physics():
    ideal_gas_mg_l = 2900 * 92.14 / (8.314 * 293.15)
    assert calc.saturated_vapour_concentration(2900, 92.14) == pytest.approx(ideal_gas_mg_l, rel=0.003)
    clausius_clapeyron = math.exp(8000 / 1.9872 * (1 / 283.15 - 1 / 303.15))
    ratio = calc.vapour_pressure(8000, 8, 30) / calc.vapour_pressure(8000, 8, 10)
    assert ratio == pytest.approx(clausius_clapeyron, rel=0.001)
    assert calc.vapour_pressure(0, math.log10(760)) == pytest.approx(101325)


@pytest.mark.parametrize(
    ("family", "limit"), [("Ketones", 1e4), ("unknown", 1e4), ("benzene", 2.5e4), ("alcohols", math.inf)]
)
def test_softening(family, limit):
    assert calc.pvc_softening_limit(100, calc.pvc_softening_class(family)) == limit


def test_crrel_eq_9():
    assert calc.k_p(2, 0.02, "karickhoff-1981") == pytest.approx(0.02 * 0.63 * 100, rel=1e-14)


@pytest.mark.parametrize(
    ("henry", "mass", "printed"),
    [(63, 252.7, 31), (314, 119.4, 56), (435, 78.1, 70), (170_000, 86.2, 71), (1.9, 123.1, 7)],
)
def test_crrel_table_4(henry, mass, printed):
    assert round(calc.spray_loss_pct(calc.transfer_coefficient(henry * 1.01325, mass))) == printed


def test_crrel_table_a12_travel_times_relative_to_chloroform():
    # Sandy loam, from Tables A1 and A13. The ratio needs no water speed, which the report does not print.
    # The spring column is used: chloroform's fall time is 1/2.29 of its spring time, the other three 1/2.22.
    profile = [
        calc.SoilLayer(thickness, carbon_pct / 100, density, calc.porosity_from_void_ratio(voids))
        for thickness, carbon_pct, density, voids in [
            (0.075, 3.73, 1.34, 0.969),
            (0.075, 1.33, 1.34, 0.969),
            (0.15, 1.18, 1.51, 0.783),
            (0.15, 0.34, 1.51, 0.783),
            (1.05, 0.04, 1.66, 0.623),
        ]
    ]
    days = calc.travel_time(np.log10([93.3, 162, 2400, 3.8e5]), profile, 0.02)
    assert days[1:] / days[0] == pytest.approx(np.array([157, 1424, 214_845]) / 117, rel=0.03)


def test_removal_by_mass():
    assert calc.removal_pct(50, 1, applied_l=1000, remaining_l=500) == pytest.approx(99)
    assert round(calc.removal_pct(56, 58)) == -4  # diethylphthalate, Table 3


def test_level_one_conserves_mass_and_runs_backward():
    rng = np.random.default_rng(2)
    henry, log_kow, k_p, total = (10 ** rng.uniform(-2, 4, 99), *rng.uniform(0.1, 6, (3, 99)))
    z = calc.fugacity_capacities(henry, log_kow, k_p)
    tank = calc.Compartments(*rng.uniform(0, 100, (4, 99)))
    state = calc.level_one(total, 128, z, tank)
    c = state.concentration_mg_m3
    np.testing.assert_allclose((np.array(c) * np.array(tank)).sum(axis=0), total, rtol=1e-13)
    np.testing.assert_allclose(c.soil / 2400 / (c.water / 1000), k_p)
    np.testing.assert_allclose(c.air / (c.tar / 1100), calc.fugacity_k(henry, log_kow))
    for name, concentration in c._asdict().items():
        back = calc.level_one_from_concentration(name, concentration, 128, z, tank)
        np.testing.assert_allclose(back.total_mg, total, rtol=1e-13)


@pytest.mark.parametrize(
    ("norm", "a", "b"),
    [
        (14, 2.56, 5.72),
        (310, 120.12, 94.94),
        (130, 69.3, 30.35),
        (5600, 5330.04, 134.98),
        (47, 18.41, 14.3),
        (850, 208.54, 320.73),
    ],
)
def test_ovam_absolute_pairs_give_mg_kg_directly(norm, a, b):
    assert calc.organic_matter_norm(norm, a, b, 2) == norm
    assert calc.organic_matter_norm(norm, a, b, 7) == pytest.approx(a + 7 * b, rel=3e-4)


def test_ovam_organic_matter_counts_from_1_to_10_percent():
    assert calc.organic_matter_norm(30, 0, 0.5, [0, 1, 2, 10, 40]).tolist() == [15, 15, 30, 150, 150]
    assert calc.organic_matter_norm(0.25, 1, 0, 9) == 0.25


def test_ovam_sum_rule():
    assert calc.isomer_sum([435, 9000], [870, None]) == 0.5
    assert not calc.isomer_sum([0.7, 0.2, 0.1], [1, 1, 1]) < 1
