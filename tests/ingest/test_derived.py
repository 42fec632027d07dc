import json

import pytest

from permea.ingest.derived.choice import choose
from permea.ingest.pipeline import read_sources
from permea.ingest.printed import bundled_sources

DERIVED = "from properties where origin = 'derived' and substance = ? and property = ?"


def test_henry_constants(rows):
    ((value, temperature),) = rows(f"select value, temperature_c {DERIVED}", "2-chlorophenol", "henry")
    assert (value, temperature) == (pytest.approx(294 * 128.56 / 18600), 25)
    ((value,),) = rows(f"select value {DERIVED}", "toluene", "henry")
    assert value == pytest.approx(111 / 515 * 8.314 * 293.15, rel=1e-3)


def test_two_temperatures_give_a_doubt(rows):
    ((doubt, preferred),) = rows(f"select doubt, preferred {DERIVED}", "3-4-dichlorophenol", "henry")
    assert "10 °C" in doubt
    assert not preferred


def test_coefficients_and_retardation(one):
    assert one(f"select value {DERIVED} and material = 'PE40'", "benzene", "log_k_pw") == pytest.approx(
        1.4721, abs=5e-5
    )
    standard = one(f"select value {DERIVED} and conditions like '%standard%'", "benzene", "retardation")
    assert standard == pytest.approx(1 + 0.63 * 10**2.13 * 0.058 * 1.2 / 0.5)


def test_no_derived_value_rests_on_a_doubted_cell(rows):
    doubted = {
        cell
        for (cell,) in rows("select cell_id from properties where doubt is not null and cell_id not null")
    }
    for (inputs,) in rows(
        "select inputs from properties where origin = 'derived' union select inputs from derived_limits"
    ):
        sources = {used["source"] for used in json.loads(inputs).values() if isinstance(used, dict)}
        assert not sources & doubted


def test_the_rule_passes_over_a_doubted_value():
    data = read_sources(bundled_sources())
    order = []
    while row := choose(data)["benzene"].best.get("log_kow"):
        order.append(row["document"] or row["role"])
        row["doubt"] = "doubted"
    assert order == ["measured", "kiwa-1985", "crrel-1984", "model_input"]


def test_derived_limits_fill_gaps_only_and_state_their_assumption(rows):
    assert not rows(
        """select * from derived_limits join limits l using (substance, medium, material, basis)
           where l.value is not null"""
    )
    case = "medium = 'groundwater' and material = 'PE40' and basis = 'mean' and substance = ?"
    assumed = f"select drinking_water_limit_ug_l, limit_assumed from derived_limits where {case}"
    assert rows(assumed, "1-3-5-trimethylbenzene") == [(1, 1)]
    assert rows(assumed, "delta-hch") == [(0.1, 0)]
    # The sum of the drins takes aldrin's limit, which Tabel 1 prints as 7.400 ng/l.
    assert rows(f"select round_down(value) from derived_limits where {case}", "drins") == [(7.4,)]
