"""What screening makes of an analyte's name, code and CAS number, of aliases, and of unknown sums."""

import csv
import random
from pathlib import Path

import pytest

from permea.screening import ScreeningError, screen
from permea.screening.reading.ledger import Ledger
from permea.screening.reading.names import parameters
from permea.screening.reading.names.analytes import NO_CONTAMINANT, Analytes, Kind
from permea.screening.reading.names.groups import Reported, is_sum_of_non_detects

HERE = Path(__file__).parent
LINES = (HERE / "packages.txt").read_text(encoding="utf-8").splitlines()
PACKAGES = [line.split(": ", 1) for line in LINES if not line.startswith("#")]


@pytest.fixture
def analytes(db):
    return Analytes(db)


def meaning(analyte):
    return analyte.substance or analyte.kind.name


def test_names_of_the_laboratories(analytes):
    expected = {name: what for what, names in PACKAGES for name in names.split("|")}
    assert {name: meaning(analytes.named(name)) for name in expected} == expected


@pytest.mark.parametrize("path", sorted(HERE.glob("cases/reading/clean-*.csv")), ids=lambda path: path.stem)
def test_a_clean_package_has_no_unknown_find(analytes, path):
    lines = [line.split(";") for line in path.read_text(encoding="utf-8").splitlines()[1:]]
    rows = [
        Reported(name, value[0] != "<", float(value.lstrip("<").split()[0].replace(",", ".")))
        for name, _, value in lines
        if not value.isalpha()
    ]
    unknown = [row for row in rows if row.detected and analytes.named(row.name).kind is Kind.UNKNOWN]
    assert [row for row in unknown if not is_sum_of_non_detects(row.name, row.value, rows)] == []


def test_what_an_unknown_name_says_is_kept(analytes):
    assert analytes.named("som PFOA (0.7 factor)") == (Kind.UNKNOWN, "", None, True, True)
    assert analytes.named("CKW (som)") == (Kind.UNKNOWN, "", None, False, True)


def test_a_letter_is_no_element_among_the_initials_of_btex(analytes):
    assert analytes.named("B").kind is Kind.OUT_OF_SCOPE
    analytes.meet(["B", "T", "E", "X", "N", "K"])
    assert [meaning(analytes.named(name)) for name in "BNK"] == ["UNKNOWN", "UNKNOWN", "OUT_OF_SCOPE"]


def test_headings_and_marks_are_no_evidence_of_analytes(analytes):
    assert not any(map(analytes.is_known, ["S", "Diepte", "Soort", "X-coordinaat", "zand"]))
    assert all(map(analytes.is_known, ["Kalium (K)", "S Benzeen (µg/l)", "Dikte drijflaag"]))


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        *((342, "benzene"), (37, "1-2-dichloroethene"), (5531, "mineral-oil"), (1319, "ORGANIC_MATTER")),
        *((code, "OUT_OF_SCOPE") for code in (836, 831, 1118, 1318, 1693, 3516, 5391)),
        *((code, "UNKNOWN") for code in (302, 967, 2574, 2720, 4715, 6016, 999_999)),
    ],
)
def test_a_code_has_a_name_of_its_kind(analytes, code, expected):
    assert meaning(analytes.named(analytes.name_of_code(code))) == expected


def test_oil_and_aquo_codes(analytes):
    assert analytes.named(analytes.name_of_code(1209)).carbons == (12, 16)
    listed = parameters.by_aquo_code()
    assert (listed["Ben"].code, listed["Co"].code) == (342, 527)
    assert "ben" not in listed and "" not in listed


def test_the_parameters_agree_with_the_sikb_list(analytes, shared):
    with (shared / "field" / "code-lists" / "sikb-parameters-with-cas.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert {int(row["id"]) for row in rows} == set(parameters.by_code())
    for row in rows:
        ours = parameters.by_code()[int(row["id"])]
        assert ours.name in ("", row["name"].strip()) and ours.cas in ("", row["cas"])
        if ours.may_be_organic:
            assert analytes.named(analytes.name_of_code(ours.code)).kind is not Kind.OUT_OF_SCOPE, row


@pytest.mark.parametrize(
    ("name", "cas", "code", "expected"),
    [
        ("benzol", "", 342, "benzene"),
        ("benzol", "71-43-2", None, "benzene"),
        ("benzeen", "71-43-2", 342, "benzene"),
        ("benzeen + onbekend", "71-43-2", 342, "UNKNOWN"),
        ("tributyltin (als Sn)", "", 1712, "UNKNOWN"),
        ("gloeiverlies", "", 836, "OUT_OF_SCOPE"),
        ("kwik", "", 2574, "UNKNOWN"),
        ("Toluene-D8", "108-88-3", None, "QUALITY_CONTROL"),
    ],
)
def test_identify(analytes, name, cas, code, expected):
    assert meaning(analytes.identify(name, cas, code, Ledger())) == expected


@pytest.mark.parametrize(
    ("name", "cas", "code"),
    [
        ("tolueen", "", 342),
        ("zink", "", 342),
        ("benzeen", "", 1693),
        ("benzeen", "", 3),
        ("?", "108-88-3", 342),
    ],
)
def test_a_contradiction_is_refused(analytes, name, cas, code):
    with pytest.raises(ValueError, match="correct one of them"):
        analytes.identify(name, cas, code, Ledger())


def test_an_alias_settles_a_name(db):
    analytes = Analytes(db, {"naphtalene": "naftaleen", "unused": "benzene", "tolueen": "toluene"})
    assert [analytes.named(name).substance for name in ("S Naphtalene", "tolueen")] == [
        "naphthalene",
        "toluene",
    ]
    assert analytes.aliases_used == {"S Naphtalene": "naphthalene"}


@pytest.mark.parametrize(
    ("aliases", "message"),
    [
        ({"x": "naphtalene"}, "Similar names: naphthalene"),
        ({"S Benzeen": "toluene"}, "already means"),
        ({"fractie C10-C12": "minerale olie C30-C40"}, "already means"),
        ({"drijflaag": "methane"}, "already means"),
        ({"x y": "benzene", "XY": "toluene"}, "already means"),
        ({"benzeen": "none"}, "already means"),
        ({"cis-DCE": "zink"}, "already means"),
        ({"Product thickness": "geen"}, "already means"),
        ({"x y": "none", "XY": "toluene"}, "already means"),
        ({"x": "zinck"}, "Similar names: zink"),
        ({"x": "CKW (som)"}, "no known substance.$"),
        ({" ": "benzene"}, "has no name"),
    ],
)
def test_a_bad_alias_is_refused(db, aliases, message):
    with pytest.raises(ScreeningError, match=message):
        Analytes(db, aliases)


@pytest.mark.parametrize(
    ("target", "expected", "shown"),
    [
        ("zink", (Kind.OUT_OF_SCOPE, "", None), "zink"),
        ("olie C10-C28", (Kind.CONTAMINANT, "mineral-oil", (10, 28)), "olie C10-C28"),
        ("organische stof", (Kind.ORGANIC_MATTER, "", None), "organische stof"),
        ("drijflaag", (Kind.FLOATING_LAYER, "", None), "drijflaag"),
        ("toluene-d8", (Kind.QUALITY_CONTROL, "", None), "toluene-d8"),
        ("71-43-2", (Kind.CONTAMINANT, "benzene", None), "benzene"),
        *(
            (target, (Kind.OUT_OF_SCOPE, "", None), NO_CONTAMINANT)
            for target in ("none", "No contaminant", " geen", "geen verontreiniging")
        ),
    ],
)
def test_an_alias_leads_to_anything_known(db, target, expected, shown):
    analytes = Analytes(db, {"Kolom Z": target})
    assert analytes.is_known("Kolom Z (mg/l)")
    assert analytes.named("Kolom Z")[:3] == expected
    assert analytes.aliases_used == {"Kolom Z": shown}


def test_no_spelling_of_an_alias_hides_a_contaminant(db):
    analytes = Analytes(db, {"SBenzeen": "none", "Z": "none"})
    assert analytes.named("S Benzeen").substance == "benzene"
    with pytest.raises(ValueError, match="that of benzene"):
        analytes.identify("Z", "71-43-2", None, Ledger())


def test_only_the_plausible_is_suggested(analytes):
    expected = {
        "zinck": ("zink",),
        "Sulpate": ("sulfate",),
        "cadmiun": ("cadmium",),
        "benzeeen": ("benzene",),
        "som xyleenen": ("xylenes",),
        "TCA": ("1-1-1-trichloroethane", "1-1-2-trichloroethane"),
        "dichloroethane": ("1-1-dichloroethane", "1-2-dichloroethane"),
    }
    others = "CKW (som)|VOX|PFBA|PFOSA|naphthalenes|som tolueen|Bromochloromethane|1,3-Dichloropropene"
    expected |= dict.fromkeys([*others.split("|"), "1,1,1,2-Tetrachloroethane", "", "12"], ())
    assert {name: analytes.suggest(name) for name in expected} == expected


def test_a_dropped_letter_is_suggested_back_and_accepted(db, analytes):
    chance = random.Random(1)
    for name in ("ethylbenzeen", "tetrachloroethene", "vinyl chloride", "fenantreen", "molybdeen") * 3:
        at = chance.randrange(1, len(name) - 3)
        typo = name[:at] + name[at + 1 :]
        meant = [Analytes(db, {"x": target}).named("x") for target in analytes.suggest(typo)]
        assert analytes.named(name) in meant, typo


@pytest.mark.parametrize(
    ("name", "unit", "harmless"),
    [
        *(("GW", "Level", True), ("GW", "ft", True), ("GW", "ug/l", False)),
        *(("DTP", "ft", False), ("Apparent thickness", "m", False), ("Top of oil", "Level", False)),
    ],
)
def test_a_level_is_harmless_unless_it_may_be_product(database, tmp_path, name, unit, harmless):
    path = tmp_path / "lab.csv"
    path.write_text(f"Sample,Analyte,Result,Unit\nW1,Benzene,<0.2,ug/l\nW1,{name},12.4,{unit}\n")
    assert [other.out_of_scope for other in screen(path, db=database).unrecognised] == [harmless]


def below(*names, limit=0.1):
    return [Reported(name, False, limit) for name in names]


PFAS = below("PFBA", "PFOS lineair", "PFOS vertakt", "PFOSA")
OCB = below("aldrin", "dieldrin", "endrin", "isodrin", "telodrin", limit=0.001)


@pytest.mark.parametrize(
    ("name", "value", "others", "proven"),
    [
        ("som PFOS (0.7 factor)", 0.14, PFAS, True),
        ("som PFOS (0.7 factor)", 0.1, PFAS, True),
        ("som PFOS (0.7 factor)", 0.15, PFAS, False),
        ("som PFOS (0.7 factor)", 0.21, PFAS, False),
        ("som PFOS (0.7 factor)", 0.14, [*PFAS, Reported("PFOS", True, 0.1)], False),
        ("som PFOS (0.7 factor)", 0.14, [], False),
        ("PFOS", 0.14, PFAS, False),
        ("Som OCB's", 0.0035, OCB, True),
        ("Som OCB's", 0.0035, [*OCB, Reported("Som OCB's", True, 0.0035), Reported("zink", True, 9)], True),
        ("Som OCB's", 0.004, OCB, False),
        ("Som OCB's", 0.0042, [*below("cadmium", limit=0.001), *OCB], False),
        ("Som OCB's", 0.0035, [*OCB, Reported("p,p-DDT", True, 0.002)], False),
        ("Som OCB's", 0.0035, [*OCB, Reported("p,p-DDT", False, None)], False),
    ],
)
def test_a_sum_of_non_detects_is_proven(name, value, others, proven):
    assert is_sum_of_non_detects(name, value, others) is proven
