"""KIWA, CRREL, coal tar and OVAM, calculated again. Expected figures are printed or worked by hand."""

import json
import math
import random

import pytest

from permea.ingest.pipeline import read_sources
from permea.ingest.printed import bundled_sources
from permea.ingest.reproductions import coal_tar, crrel, kiwa, ovam

MODULES = {"kiwa-1985": kiwa, "crrel-1984": crrel, "coal-tar": coal_tar, "ovam-2005": ovam}


def reproduce(data):
    return [row for module in MODULES.values() for row in module.reproduce(data)]


@pytest.fixture(scope="module")
def data():
    return read_sources(bundled_sources())


@pytest.fixture(scope="module")
def results(data):
    return reproduce(data)


@pytest.fixture(scope="module")
def cell(results):
    return {row["cell_id"]: row for row in results}


def having(rows, **wanted):
    found = [row for row in rows if wanted.items() <= row.items()]
    assert found
    return found


@pytest.mark.parametrize(
    ("cell_id", "printed"),
    [
        ("kiwa-1985:3.1a:r3c3", 1100),
        ("kiwa-1985:3.1a:r11c4", 0.1),  # a bound from a bound
        ("kiwa-1985:10.3a:r3c6", 0.04),
        ("crrel-1984:4:r3c2", 56),
        ("crrel-1984:4:r4c2", 70),
        ("crrel-1984:4:r7c2", 31),
        ("crrel-1984:A4:r3c3", 40),
        ("crrel-1984:A10:r3c4", 3.9),
        ("coal-tar:2:r18c8", 0.3),  # two rows of one name
        ("coal-tar:2:r22c8", 0.9),
    ],
)
def test_printed_values_follow(cell, cell_id, printed):
    assert cell[cell_id]["printed_value"] == pytest.approx(printed)
    assert cell[cell_id]["agrees"] is True


@pytest.mark.parametrize(
    ("cell_id", "by_hand"),
    [
        ("kiwa-1985:10.3b:r11c7", 1 / (1 + 2.65 * 0.7 / 0.3 * 16.54)),
        ("kiwa-1985:10.4b:r6c5", 1 / 910.5),
        ("kiwa-1985:10.4b:r2c6", 94 / 182.1),
        ("kiwa-1985:10.4c:r2c6", 0.19 / 0.61),
        ("crrel-1984:3:r11c4", 100 * (1 - 6.1 / 14)),
        ("crrel-1984:7:r2c2", 100 * (1 - 0.76 / 53)),
        ("crrel-1984:A4:r8c5", 70.2 / 3 * 0.02 / 5000 * 1e6),
        ("crrel-1984:A10:r18c7", 100 * 33 / 150),
        ("coal-tar:5:r7c3", 37.6 * 113.9 / 1550.8),
        ("ovam-2005:2.1:r24c3", 5 * 0.1 * 60 / 2),
    ],
)
def test_misprints_disagree_beyond_the_rounding_of_their_inputs(cell, cell_id, by_hand):
    row = cell[cell_id]
    assert row["computed_value"] == pytest.approx(by_hand)
    assert row["agrees"] is False
    assert "can explain" not in (row["note"] or "")


def test_rounded_inputs_are_named_but_do_not_make_agreement(cell):
    chloroform = cell["crrel-1984:3:r3c4"]  # 53 and 20 give 62.3; 53.4 and 19.6 give the printed 63
    assert chloroform["agrees"] is False
    assert "can explain" in chloroform["note"]


@pytest.mark.parametrize("table_id", ["3.1b", "10.4a", "10.4d"])
def test_kiwa_tables_that_follow_in_full(results, table_id):
    assert all(row["agrees"] for row in having(results, document="kiwa-1985", table_id=table_id))


def test_the_solid_density_is_not_tuned(results):
    rows = having(results, table_id="10.3b")
    assert {json.loads(row["inputs"])["solid_density_kg_l"] for row in rows} == {2.65}
    assert (len(rows), sum(row["agrees"] for row in rows)) == (54, 31)
    assert sum("would agree" in row["note"] for row in rows) == 48 - 31


def test_the_worked_example(results):
    (row,) = having(results, document="crrel-1984", printed_value=0.021)
    assert (row["table_id"], row["cell_id"], row["agrees"]) == (None, None, True)


def test_travel_times_follow_closely_except_nitrobenzene_in_sandy_loam(results):
    far = [row for row in having(results, table_id="A12") if abs(row["ratio"] - 1) > 0.06]
    assert [(row["substance"], row["printed_value"]) for row in far] == [
        ("nitrobenzene", 95),
        ("nitrobenzene", 41),
    ]


def test_every_fugacity_constant_has_a_ratio(results, cell):
    rows = having(results, document="coal-tar", table_id="6")
    assert len(rows) == 13
    assert all(row["ratio"] for row in rows)
    by_hand = 1100 * 435 * 1.01325 / (8.314 * 293.15 * 10**2.13)  # with CRREL's H
    assert cell["coal-tar:6:r2c2"]["computed_value"] == pytest.approx(by_hand)


def test_six_of_ovams_pairs_are_absolute(results):
    rows = having(results, document="ovam-2005", table_id="3")
    assert all(row["agrees"] for row in rows)
    assert sum("norm" in row["method"] for row in rows) == 6


def test_inputs_are_numbers_and_cells_that_exist(data, results):
    cells = {row["id"] for row in data["printed_cells"]}
    for row in results:
        inputs = json.loads(row["inputs"])
        assert set(inputs.pop("cells")) <= cells - {row["cell_id"]}
        assert all(value is None or isinstance(value, int | float) for value in inputs.values())


@pytest.mark.parametrize("document", MODULES)
def test_an_absent_document_gives_nothing(data, document):
    rest = {name: [row for row in rows if row.get("document") != document] for name, rows in data.items()}
    assert {row["document"] for row in reproduce(rest)} == set(MODULES) - {document}


@pytest.mark.parametrize("seed", range(20))
def test_damaged_and_missing_rows_give_a_note_and_no_crash(data, seed):
    rng = random.Random(seed)

    def damage(row):
        if "value" in row and rng.random() < 0.2:
            return row | {"value": rng.choice([None, 0.0, -1.0, 1e-300, 1e300, 500.0])}
        return row

    rows = reproduce({name: [damage(r) for r in rows if rng.random() > 0.1] for name, rows in data.items()})
    assert any(row["computed_value"] is None for row in rows)
    for row in rows:
        if row["computed_value"] is None:
            assert row["note"]
            assert row["agrees"] is None
        else:
            assert math.isfinite(row["computed_value"])
