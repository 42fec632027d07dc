"""Real laboratory files. The expected values were read from the files with other tools than our readers."""

from functools import cache

import pytest

from permea.screening import screen
from permea.screening.account import Concern, Omission, Role
from permea.screening.reading import read_report

ROUND_0 = "sgs-groundwater-round0.xlsx"
# Sample, substance, and its results in µg/l in the file's order.
VALUES = {
    ROUND_0: [
        ("CW1MF10-1-2", "ethylbenzene", "=380"),
        ("CW1MF10-1-2", "naphthalene", "=2000 =730"),
        ("CW1MF09-1-2", "naphthalene", "=2.5 <0.02"),
        ("CW1MF09-1-2", "toluene", "=2.1"),
        ("CW1MF10-1-2", "mineral-oil", "=3100 =410 <25 <25 =3500"),
    ],
    "sgs-groundwater-round1.xlsx": [
        ("CW1_EFF(CW1_EFF-1-2)", "benzene", "=170"),
        ("CW2_EFF(CW2_EFF-1-3)", "naphthalene", "=2600 =2700"),
        ("INF(INF-1-2)", "mineral-oil", "=8300 =4300 <25 =35 =13000"),
    ],
    "wide-btexn.csv": [
        ("CW1MF10-1-2", "ethylbenzene", "=380"),
        ("CW1_EFF-1-1", "m-p-xylene", "=35"),
        ("CW1MF09-1-2", "naphthalene", "=0"),
    ],
    "wide-griftpark.csv": [
        ("B-MLS1-3-12", "benzene", "=263"),
        ("B-MLS1-3-12", "1-2-4-trimethylbenzene", "=196"),
        ("A-32mm-52,5", "naphthalene", "=38"),
    ],
    "utility-long.xlsx": [("PW1100", "1-2-dichloroethane", "<0.05"), ("OW1005", "o-xylene", "<0.05")],
    "sikb14-botova.xml.gz": [
        ("KleinerAW", "chlordane", "=2e-05"),
        ("KleinerIW", "toluene", "=1000"),
        ("GroterIW", "bromoform", "=756"),
        ("KleinerD", "benzo-a-pyrene", "<0.05"),
    ],
    "sikb14-in-bro-request.xml": [("WA1", "4-4-dde", "<633200")],
    "sikb14-investigation.xml": [("WA1-1", "4-4-dde", "<633200")],
}
# Samples with a result for an organic contaminant, and those results.
COUNTS = {
    ROUND_0: (22, 22 * 51),
    "sgs-groundwater-round1.xlsx": (22, 22 * 31),
    "wide-btexn.csv": (23, 23 * 6),
    "wide-griftpark.csv": (26, 26 * 15),  # 14 aromatics and methane
    "utility-long.xlsx": (2, 4),
    "sikb14-botova.xml.gz": (10, 858 - 176),  # less the metals, chloride, cyanides and thiocyanate
    "sikb14-in-bro-request.xml": (1, 1),
    "sikb14-investigation.xml": (1, 1),
    "bro-gar.csv": (0, 0),
    "bro-gar.xml": (0, 0),
    "bro-sad-native.xml": (0, 0),  # its tributyltin is given as tin, and so is listed as unrecognised
}


@pytest.fixture(scope="module")
def folder(shared):
    return shared / "field" / "lab-files"


@pytest.fixture(scope="module")
def report(folder, db):
    return cache(lambda name: read_report(folder / name, db))


def test_no_file_is_left_out(folder):
    assert {path.name for path in folder.iterdir()} == set(COUNTS)


@pytest.mark.parametrize("name", COUNTS)
def test_all_of_a_file_is_read(report, name):
    account = report(name).account
    assert (account.samples, account.results) == COUNTS[name]
    not_read = [item for item in account.left_out if item.omission is Omission.NOT_READ]
    assert [item for item in not_read if item.concern is not Concern.NONE] == []


@pytest.mark.parametrize("name", ["bro-gar.csv", "bro-gar.xml"])
def test_the_analysis_of_the_bro_has_only_inorganic_results(report, name):
    assert report(name).account.numbers[Role.RESULT] == 3 + 47
    assert all(line.out_of_scope for line in report(name).unrecognised)


def test_tributyltin_as_tin_is_listed(report):
    [line] = [line for line in report("bro-sad-native.xml").unrecognised if not line.out_of_scope]
    assert "tributyltin" in line.analyte
    assert (line.samples, line.detected_in) == (("WA1",), ())


def test_the_layers_of_product_in_the_example_request(report):
    layers = report("sikb14-in-bro-request.xml").floating_layers
    assert {layer.analyte for layer in layers} == {"drijflaag", "zaklaag"}


@pytest.mark.parametrize("name", VALUES)
def test_a_file_screens_without_options(report, db, name):
    for sample, substance, expected in VALUES[name]:
        found = [a for a in report(name).analyses if (a.sample, a.substance) == (sample, substance)]
        assert " ".join(f"{a.qualifier}{a.value:g}" for a in found) == expected, (sample, substance)
        assert {a.medium for a in found} == {"groundwater"}
    screening = screen(report(name), db=db)
    assert screening.results and screening.advice


def test_the_verdicts_of_round_0(folder, db):
    results = screen(folder / ROUND_0, db=db).results
    found = {(r.substance, r.material): (r.value, r.verdict) for r in results if r.sample == "CW1MF10-1-2"}
    assert found["ethylbenzene", "PE40"] == (380, "above")
    assert found["ethylbenzene", "PE80"] == (380, "below")
    assert found["naphthalene", "PE40"][0] == 2000


def test_every_analyte_of_sgs_is_known_and_its_sums_are_weighted(report):
    assert all(line.out_of_scope for line in report(ROUND_0).unrecognised)
    assert {a.weighted for a in report(ROUND_0).analyses if a.substance == "xylenes"} == {True}


def test_a_misspelt_analyte_is_listed(report):
    assert [u.analyte for u in report("utility-long.xlsx").unrecognised if not u.out_of_scope] == ["Sulpate"]


@pytest.mark.parametrize(
    ("name", "sample", "expected_m"),
    [
        ("bro-sad-native.xml", "WA1", (1.4, 1.8)),
        ("bro-sad-native.xml", "POT1", (0, 0.5)),
        ("sikb14-in-bro-request.xml", "POT1", (0, 0.5)),
        ("sikb14-in-bro-request.xml", "MM01", (0.3, 0.5)),
    ],
)
def test_depths_in_xml_become_metres(shared, db, name, sample, expected_m):
    taken = read_report(shared / "field" / "lab-files" / name, db).whereabouts[sample]
    assert (taken.top_m, taken.bottom_m) == expected_m
