"""The SQL functions, through connect() and the command."""

import json
import pickle
import sqlite3

import pandas as pd
import pytest

from permea.calculators import Requirement
from permea.db import FUNCTIONS, DatabaseError, FunctionError, connect
from permea.db.editions import EditionChange, HeldEdition


def test_substance_id_is_exact(one):
    ids = [one("select substance_id(?)", name) for name in ("Trichloormethaan", "chloroform", "67-66-3")]
    assert ids == ["chloroform"] * 3
    assert one("select substance_id('tetrachloormethaan')") == "tetrachloromethane"
    assert one("select substance_id('trichloorethaan')") is None


@pytest.mark.parametrize(
    ("call", "expected", "within"),
    [
        ("log_k_pw('benzeen', 'PE40')", 1.4721, 5e-5),
        ("k_pw('benzeen', 'PE40', '12', '0')", 10**1.4721, 5e-3),
        ("log_d_p('benzeen', 'PE40')", -12.2443, 5e-5),
        ("k_p(2.02, 0.01, 'kiwa-1985')", 0.61, 5e-3),
        ("retardation(2, 1.5, 0.3)", 11, 1e-9),
        ("fugacity_k(557, 2.13)", 1.86, 5e-3),
        ("fugacity_k('benzene')", 1100 * 555e-5 * 101325 / (8.314 * 293.15 * 10**2.13), 1e-3),
        ("risk_limit('benzeen', 'PE40', 'mean')", 1799.66, 5e-3),
        ("risk_limit('benzeen', 'PE40', 'mean', '25', '19.6', '2.7', '0.5', '12', '3')", 1799.66, 5e-3),
        ("round_down(risk_limit('xylenen', 'PE80', 'peak'))", 83, 0),
        ("round_down(risk_limit('anthracene', 'PE40', 'peak'))", 5.5, 0),
        ("round_down(risk_limit('benzene', 'PVC', 'mean'))", 490000, 0),
        ("round_down(soil_limit('benzene', 'PE40', 'mean'))", 2.7, 0),
        ("drinking_water_concentration('benzene', 'PE40', 'mean', 1799.66)", 1, 1e-5),
        ("stagnant_concentration(10, 2, 12e-7, 0.0125, 0.0035)", 1.10, 5e-3),
        ("k_pw_immersion(0.1, 900, 1800)", 50, 1e-9),
        ("ovam_norm('2,4,6-trichloorfenol', 'III', 4)", 25.44, 1e-9),
    ],
)
def test_values(one, call, expected, within):
    assert one(f"select {call}") == pytest.approx(expected, abs=within)


@pytest.mark.parametrize("call", ["k_pw(null, 'PE40')", "k_pw('benzene', '')", "k_pw('gasoline', 'PE40')"])
def test_a_missing_input_gives_null(one, call):
    assert one(f"select {call}") is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("k_pw('benzeen', 'steel')", "PE40, PE80, PE100, SBR, EPDM"),
        ("risk_limit('gasoline', 'steel', 'mean')", "PE40, PE80"),
        ("risk_limit('benzene', 'PE40', 'mean', -1)", "length_m is -1"),
        ("ovam_norm('2-chlorophenol', 'VI', 2)", "II, III, IV, V"),
        ("k_pw('benzeeen', 'PE40')", "did you mean benzene"),
        ("retardation(1, 1.5, 30)", "porosity is 30"),
        ("retardation('0,5', 1.5, 0.3)", "decimal point"),
        ("retardation(x'00', 1.5, 0.3)", "blob"),
        ("retardation('nan', 1.5, 0.3)", "retardation"),
    ],
)
def test_messages_reach_the_user(db, permea, call, message):
    with pytest.raises(FunctionError, match=message):
        db.execute(f"select {call}")
    result = permea("sql", f"select {call}")
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_ovam_norm_at_two_percent_is_tabel_2(rows):
    pairs = rows("select value, ovam_norm(substance, land_use, 2) from norms where land_use is not null")
    assert len(pairs) == 20 * 4
    assert all(printed == computed for printed, computed in pairs)


def test_a_failure_in_a_later_row_keeps_its_message(db):
    with pytest.raises(FunctionError, match="porosity is 3"):
        list(db.execute("select retardation(1, 1, column1) from (values (0.1), (0.2), (3))"))
    with pytest.raises(sqlite3.OperationalError, match="no such table"):
        db.execute("select * from nothing_here")


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.signature)
def test_each_example_runs(rows, function):
    assert function.name in function.example
    assert rows(function.example)[0][-1] is not None


def test_connection_is_read_only_and_suits_pandas(db):
    assert pd.read_sql("select count(*) n from printed_tables", db)["n"][0] == 120
    with pytest.raises(sqlite3.OperationalError, match="readonly"):
        db.execute("delete from norms")


def test_connect_names_a_missing_file(tmp_path):
    with pytest.raises(DatabaseError, match="does not exist"):
        connect(tmp_path / "typo.db")


def test_formats(permea):
    query = "select :name a, 0.1 + 0.2 b, null c"
    assert json.loads(permea("sql", query, "-p", "name", "µ", "--format", "json").stdout) == [
        {"a": "µ", "b": 0.1 + 0.2, "c": None}
    ]
    assert permea("sql", query, "-p", "name", "=1+1", "--format", "csv").stdout.startswith("a,b,c\n'=1+1,0.3")
    assert permea("sql", query, "-p", "name", "x").stdout.split()[-2:] == ["x", "0.3"]


def test_a_refusal_keeps_the_argument_and_the_rule(one):
    with pytest.raises(FunctionError) as caught:
        one("select risk_limit('benzene', 'PE40', 'mean', 25, 19.6, -2.7)")
    for cause in (caught.value.__cause__, pickle.loads(pickle.dumps(caught.value.__cause__))):
        assert (cause.argument, cause.value, cause.rule) == ("wall_mm", -2.7, Requirement.POSITIVE)
        assert str(cause) == "wall_mm is -2.7, but must be above 0"


@pytest.mark.parametrize(("record", "relation"), [(HeldEdition, "editions"), (EditionChange, "edition_diff")])
def test_named_rows_have_the_columns_of_their_relation(one, record, relation):
    columns = one("select group_concat(name) from pragma_table_info(?)", relation)
    assert set(record.__annotations__) - {"norms"} == set(columns.split(","))
