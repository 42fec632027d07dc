"""Every calculator from SQL. Expected values are the documents' worked examples, or worked out here."""

import inspect
import json
import math
from dataclasses import fields

import pytest

from permea import calculators
from permea.db import FUNCTIONS, FunctionError

PYTHON_ONLY = {
    "isomer_sum": "takes lists; SQL has sum(concentration / norm)",
    "sum_parameter_limit": "takes a list; SQL has min(), and risk_limit takes a sum's name",
    "level_one": "takes and gives figures for each compartment",
    "level_one_from_concentration": "takes and gives figures for each compartment",
    "pipe_segment": "gives a part of a Pipeline",
    "ring_segment": "gives a part of a Pipeline",
    "pipeline_concentration": "takes a Pipeline, a list of segments",
    "pipeline_risk_limit": "takes a Pipeline, a list of segments",
    "pipeline_range_warnings": "takes a Pipeline, a list of segments",
    "range_doubts": "gives a list of objects",
    "range_warnings": "gives a list; limit_warnings gives it as one text",
}
CALCULATORS = [name for name in calculators.__all__ if inspect.isfunction(getattr(calculators, name))]
IN_SQL = {function.name: function for function in reversed(FUNCTIONS)}
SPREAD = {
    "chemical": [("substance", None)],
    "layers": [(name, None) for name in calculators.SoilLayer._fields],
    "pipe": [(own.name, getattr(calculators.STANDARD_PIPE, own.name)) for own in fields(calculators.Pipe)],
}


def test_only_the_listed_calculators_are_python_only():
    assert set(CALCULATORS) - set(IN_SQL) == set(PYTHON_ONLY)


@pytest.mark.parametrize("name", sorted(set(CALCULATORS) & set(IN_SQL)))
def test_arguments_have_the_order_and_defaults_of_python(name):
    expected = [
        pair
        for own in inspect.signature(getattr(calculators, name)).parameters.values()
        if own.kind is not own.KEYWORD_ONLY
        for pair in SPREAD.get(own.name, [(own.name, None if own.default is own.empty else own.default)])
    ]
    arguments = [argument for argument in IN_SQL[name].arguments if argument.name != "part"]
    for argument, (own_name, default) in zip(arguments, expected, strict=True):
        assert (argument.name, bool(argument.description)) == (own_name, True)
        if own_name != "assessment_factor":  # The material decides its default.
            assert (argument.default and argument.kind(argument.default)) == default


@pytest.mark.parametrize(
    ("call", "expected", "within"),
    [
        ("time_lag(0.003, 1e-7)", 15, 1e-9),
        ("time_to_steady_state(0.0035, 1e-7)", 60, 0.03),  # KIWA § 3.1
        ("permeability(2e-8, 24)", 4.8e-7, 1e-9),
        ("vapour_permeability(1e-6, 500, 100)", 5e-6, 1e-9),
        ("pipe_volume(12, 25)", math.pi * 0.125**2 * 120, 1e-9),
        ("sampling_volumes(4.5, 6, 1, 'start_l')", 4.5 + 3 - 0.5, 0),
        ("sampling_volumes(4.5, 6, 1, 'end')", 4.5 + 3 + 0.5, 0),
        ("scaled_limit_as_printed(10, 41, 11, 'limit')", 85, 0.01),  # PCD 5 § 4.5.2
        ("scaled_limit_as_printed(10, 19.6, 2.7, '1', 'limit')", 20, 1e-9),
        ("round_down(1799.66, '3')", 1790, 0),
        ("capped_peak_limit(310, 240) + floored_peak_concentration(0.8, 1)", 241, 0),
        ("activity(110000, 1100)", 0.1, 1e-9),
        ("pvc_softening_limit(1000, pvc_softening_class('ketones'))", 100_000, 1e-9),
        ("round_down(pvc_softening_limit(1000, 'none'))", math.inf, 0),
        ("log_koc(4, 'schwarzenbach-westall')", 0.72 * 4 + 0.49, 1e-9),
        ("pore_water_concentration(1, k_p(4, 0.02, 'schwarzenbach-westall'))", 21, 0.02),  # CRREL
        ("soil_concentration(500, 4)", 2, 1e-9),
        ("water_saturation('benzene') / 4", 490_000, 0.02),  # PCD 5 Tabel 8
        ("soil_saturation('benzene') / water_saturation('benzene') * 1800 / 3", 2.7, 0.02),  # Tabel 1
        ("three_phase_distribution(1, 0.20, 0.37, 'air_mg_l')", 1.85, 1e-9),
        ("relative_velocity(0.20, 0.30)", 0.45, 0.01),  # KIWA Table 10.3b
        ("porosity_from_void_ratio(0.25)", 0.2, 1e-9),
        ("travel_time(2, 0.2, 0.02, 1.3, 0.5, 0.05)", 0.2 * (1 + 1.26 * 1.3 / 0.5) / 0.05, 1e-9),
        ("removal_pct(43, 13)", 70, 0.01),  # CRREL Table 3
        ("standard_soil_factor(4) + standard_soil_factor(4, 10)", 2.5 + 1, 1e-9),
        ("organic_matter_norm(0.64, 0, 0.5, 4)", 1.28, 1e-9),
        ("k_air_water(557)", 557 / 8.314 / 298.15, 1e-9),
        ("vapour_pressure(0, 2)", 13332.2, 1e-5),  # 100 mm Hg
        ("saturated_vapour_concentration(10000, 78.11)", 326, 0.03),  # KIWA Table I-1
        ("spray_loss_pct(transfer_coefficient(63 * 1.01325, 252.7))", 31, 0.02),  # CRREL Table 4
        ("fugacity_capacities(500, 2, 0.5, 'tar')", 100 / 500, 1e-9),
        ("fugacity_capacities(500, 2, 0.5, 0, 'air')", 1 / 8.314 / 273.15, 1e-9),
        ("ring_joint_limit('benzene', 'SBR')", 67_000, 0.05),  # PCD 5 Tabel 3
        (  # The 95th percentile of a normal distribution, around a limit of 1 µg/l.
            "drinking_water_band('benzene', 'PE40', 'mean', 1800, 'high_ug_l')",
            10 ** (1.645 * 0.45),
            0.03,
        ),
    ],
)
def test_values(one, call, expected, within):
    assert one(f"select {call}") == pytest.approx(expected, rel=within, abs=0)


def test_a_result_with_parts_is_json_and_null_stays_null(one):
    assert json.loads(one("select sampling_volumes(4.5, 6, 1)")) == {
        "start_l": 7,
        "middle_l": 7.5,
        "end_l": 8,
    }
    assert json.loads(one("select fugacity_capacities(500, 2, 0.5, '20')"))["water"] == 1 / 500
    for call in (
        "sampling_volumes(null, 6, 1)",
        "sampling_volumes(4, 6, 1, null)",
        "soil_saturation('gasoline')",
    ):
        assert one(f"select {call}") is None
    assert one("select drinking_water_band('gasoline', 'PE40', 'mean', 1, 'low')") is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("sampling_volumes(4.5, 6, 1, 'begin')", "part is 'begin', but must be start_l"),
        ("sampling_volumes(4.5, 6, 1, 2)", "part is '2'"),
        ("sampling_volumes(4.5, 6, 7, 'end_l')", "sample_l is 7"),
        ("fugacity_capacities(500, 2, 0.5, '2,5')", "temperature_c is '2,5'"),
        ("travel_time(2, 0.2, 0.02, 1300, 0.5, 0.05)", "bulk_density_kg_l is 1300"),
        ("time_lag('nan', 1)", "wall_m is 'nan'"),
        ("round_down(15, 1.5)", "figures is 1.5"),
        ("ring_joint_limit('gasoline', 'PE40')", "material"),
    ],
)
def test_errors_name_the_argument(db, call, message):
    with pytest.raises(FunctionError, match=message):
        db.execute(f"select {call}")


def test_a_peak_is_never_below_the_mean(rows):
    pairs = rows(
        """select drinking_water_concentration(id, 'PE40', 'peak', 1),
                  drinking_water_concentration(id, 'PE40', 'mean', 1)
           from substances where risk_limit(id, 'PE40', 'mean')"""
    )
    assert all(peak >= mean for peak, mean in pairs)
    assert any(peak == mean for peak, mean in pairs)
