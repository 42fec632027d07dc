"""The substance register: its data, the normalising of names and the exact lookup."""

import csv
import re
import sqlite3
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from permea.db.names import is_cas, normalise
from permea.db.substances import Register, UnknownSubstanceError

DATA = Path(__file__).parents[1] / "ingest" / "data" / "register"
ATOMIC_MASS = {"C": 12.011, "H": 1.008, "N": 14.007, "O": 15.999, "S": 32.06}
ATOMIC_MASS |= {"Cl": 35.45, "Br": 79.904}


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def atoms(formula):
    return {element: int(n or 1) for element, n in re.findall(r"([A-Z][a-z]?)(\d*)", formula)}


SUBSTANCES = {row["id"]: row for row in read(DATA / "substances.tsv")}
SYNONYMS = read(DATA / "synonyms.tsv")
MEMBERS = [(row["group"], row["member"]) for row in read(DATA / "members.tsv")]
INPUTS = {row["substance"]: row for row in read(DATA / "model_inputs.tsv")}
OWN_NAMES = [
    (row["id"], row[column])
    for row in SUBSTANCES.values()
    for column in ("id", "name_en", "name_nl", "cas")
    if row[column]
]
NAMES = OWN_NAMES + [(row["substance"], row["name"]) for row in SYNONYMS]


def members(group):
    return {member for parent, member in MEMBERS if parent == group}


@pytest.fixture(scope="module")
def register():
    return Register(NAMES)


def test_every_name_leads_to_its_own_substance(register):
    assert [(i, name) for i, name in NAMES if register.find(name) != i] == []
    assert len(SUBSTANCES) == len(read(DATA / "substances.tsv"))
    assert len(INPUTS) == len(read(DATA / "model_inputs.tsv"))
    sikb_ids = [row["sikb_id"] for row in SUBSTANCES.values() if row["sikb_id"]]
    assert len(sikb_ids) == len(set(sikb_ids))


def test_rows_are_well_formed():
    for row in SUBSTANCES.values():
        assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", row["id"])
        assert row["name_en"] and row["name_nl"]
        assert not row["cas"] or is_cas(row["cas"]), row
        if row["kind"] == "compound":
            counts = atoms(row["formula"])
            order = sorted(counts, key=lambda element: (element != "C", element != "H", element))
            assert row["cas"] and counts and list(counts) == order, row
        else:
            assert row["kind"] in {"group", "fraction"} and not row["formula"], row


def test_each_synonym_adds_a_spelling():
    keys = [normalise(row["name"]) for row in SYNONYMS]
    assert len(keys) == len(set(keys))
    assert not set(keys) & {normalise(name) for _, name in OWN_NAMES}
    assert {row["source"] for row in SYNONYMS} == {"document", "laboratory", "common"}
    assert {row["substance"] for row in SYNONYMS} <= set(SUBSTANCES)


def test_a_group_lists_the_members_of_its_subgroups():
    assert max(Counter(MEMBERS).values()) == 1
    for group, member in MEMBERS:
        assert SUBSTANCES[group]["kind"] != "compound" and member in SUBSTANCES
        assert members(member) < members(group), (group, member)


@pytest.mark.parametrize(
    ("group", "count", "formula"),
    [
        ("Xylenen (som)", 3, "C8H10"),
        ("Cresolen (som)", 3, "C7H8O"),
        ("1,2-dichlooretheen (som)", 2, "C2H2Cl2"),
        ("Dichloorpropanen (som)", 3, "C3H6Cl2"),
        ("Dichloorbenzenen (som)", 3, "C6H4Cl2"),
        ("Trichloorbenzenen (som)", 3, "C6H3Cl3"),
        ("Tetrachloorbenzenen (som)", 3, "C6H2Cl4"),
        ("Monochloorfenolen (som)", 3, "C6H5ClO"),
        ("Dichloorfenolen (som)", 6, "C6H4Cl2O"),
        ("Trichloorfenolen (som)", 6, "C6H3Cl3O"),
        ("Tetrachloorfenolen (som)", 3, "C6H2Cl4O"),
        ("Monochlooranilinen (som)", 3, "C6H6ClN"),
        ("Chloornaftaleen (som)", 2, "C10H7Cl"),
        ("Chloordaan (som)", 2, "C10H6Cl8"),
        ("DDT (som)", 2, "C14H9Cl5"),
        ("DDE (som)", 2, "C14H8Cl4"),
        ("DDD (som)", 2, "C14H10Cl4"),
        ("HCH-verbindingen (som)", 4, "C6H6Cl6"),
        ("Heptachloorepoxide (som)", 2, "C10H5Cl7O"),
        ("PAK's (totaal) (som 10)", 10, None),
        ("PCB's (som 7)", 7, None),
        ("DDT/DDE/DDD (som)", 6, None),
        ("Drins (som)", 3, None),
        ("Organotin-verbindingen (som)", 2, None),
        ("Ftalaten (som)", 7, None),
        ("Som alle chloorfenolen", 19, None),
    ],
)
def test_sums_are_complete(register, group, count, formula):
    rows = [SUBSTANCES[member] for member in members(register.require(group))]
    formulas = [row["formula"] for row in rows if row["kind"] == "compound"]
    assert len(formulas) == count
    assert formula is None or set(formulas) == {formula}


def test_model_inputs_belong_to_their_substance():
    odd = set()
    for substance, row in INPUTS.items():
        if formula := SUBSTANCES[substance]["formula"]:
            mass = sum(ATOMIC_MASS[element] * n for element, n in atoms(formula).items())
            if float(row["molar_mass_g_mol"]) != pytest.approx(mass, rel=0.005):
                odd.add(substance)
    # PCD 5's limits for these two were computed with molar masses that are 4 to 5 % too high.
    assert odd == {"pcb-118", "pcb-153"}


def test_drinking_water_limits_are_in_micrograms():
    expected = {"benzene": 1, "1-2-dichloroethane": 3, "benzo-a-pyrene": 0.01, "aldrin": 0.03}
    assert {i: float(INPUTS[i]["drinking_water_limit_ug_l"]) for i in expected} == expected


def test_cas_numbers_agree_with_the_sikb_list(shared):
    listed = read(shared / "field" / "code-lists" / "sikb-parameters-with-cas.tsv")
    cas = {row["id"]: row["cas"] for row in listed}
    for row in SUBSTANCES.values():
        if row["sikb_id"]:
            assert row["sikb_id"] in cas
            assert row["kind"] != "compound" or cas[row["sikb_id"]] == row["cas"], row


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Trichloormethaan", "chloroform"),
        ("chloroform", "chloroform"),
        (" 67-66-3 ", "chloroform"),
        ("tetrachloormethaan", "tetrachloromethane"),
        ("Tetrachloormethaa n (Tetra)", "tetrachloromethane"),
        ("tri", "trichloroethene"),
        ("PER", "tetrachloroethene"),
        ("2,4,5-trichloorfenol", "2-4-5-trichlorophenol"),
        ("2, 4, 6–Trichloorfenol", "2-4-6-trichlorophenol"),
        ("Indeno[1,2,3-c,d] pyrene", "indeno-1-2-3-cd-pyrene"),
        ("Benzene, 1,3,5-trimethyl-", "1-3-5-trimethylbenzene"),
        ("Diëthylftalaat", "diethyl-phthalate"),
        ("alfa-HCH", "alpha-hch"),
        ("β-HCH", "beta-hch"),
        ("p,p’-DDT", "4-4-ddt"),
        ("DDT", "ddt"),
        ("PCB-28", "pcb-28"),
        ("xylenen (0.7 factor)", "xylenes"),
        ("P/M Xylene", "m-p-xylene"),
        ("1,2-dichloroethylene", "1-2-dichloroethene"),
        ("minerale olie C₁₀ – C₁₂", "mineral-oil-c10-c12"),
        ("totaal olie C10 - C40", "mineral-oil"),
        ("trichloorethaan", None),
        ("dimethylbutaan", None),
        ("12-dichloorethaan", None),
        ("2,4'-dichlorobiphenyl", None),
        ("PCB", None),
        ("1975-09-02", None),
        ("", None),
    ],
)
def test_find(register, text, expected):
    assert register.find(text) == expected
    assert register.find(text) == expected  # now from the memo


def test_a_near_match_is_only_suggested(register):
    isomers = {"1-1-1-trichloroethane", "1-1-2-trichloroethane"}
    assert set(register.suggest("trichloorethaan", limit=2)) == isomers
    assert register.suggest("benzeeen")[0] == "benzene"
    assert register.suggest("") == []
    with pytest.raises(UnknownSubstanceError, match=r"'trichloorethaan'.*1-1-2-trichloroethane"):
        register.require("trichloorethaan")


def test_long_text_gets_a_short_error(register):
    with pytest.raises(UnknownSubstanceError) as error:
        register.require("benzeen" * 20_000)
    assert len(str(error.value)) < 400


def test_a_shared_name_is_refused():
    with pytest.raises(ValueError, match="both trichloroethene and chloroform"):
        Register([("trichloroethene", "tri"), ("chloroform", "TRI")])


def test_from_connection():
    conn = sqlite3.connect(":memory:")
    conn.execute("create table substance_names as select 'benzene' substance, 'Benzeen' name")
    assert Register.from_connection(conn).require("benzeen") == "benzene"
    conn.close()


def test_an_exact_lookup_does_not_import_rapidfuzz():
    code = (
        "import sys; from permea.db.substances import Register;"
        "Register([('a', 'b')]).require('b'); assert 'rapidfuzz' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@settings(derandomize=True, max_examples=400)
@given(st.text() | st.text("alfs12,-()' ’αΑë²\u00ad"))
def test_normalise_is_idempotent(text):
    assert normalise(normalise(text)) == normalise(text)


@settings(derandomize=True)
@given(st.sampled_from(NAMES), st.integers(0, 40), st.sampled_from(" \t\u00a0\u00ad"))
def test_case_and_split_words_do_not_matter(pair, at, gap):
    name = pair[1]
    assert normalise((name[:at] + gap + name[at:]).upper()) == normalise(name)


def test_is_cas():
    assert [digit for digit in range(10) if is_cas(f"7732-18-{digit}")] == [5]
    assert not any(map(is_cas, ["", "7732185", "1975-09-02", "7732-18-5\n", "390-00-2"]))


@pytest.mark.parametrize(
    "text",
    [
        *("som benzeen", "fenol totaal", "som PFOA", "som o-xyleen", "cis+trans-chloorfenol", "PCB 7"),
        *("benzeen (tolueen)", "benzeen (chloor)", "xyleen (o+p)", "HCH (lindaan)", "butanol (2)"),
        *("benzeen + tolueen", "o+p-xyleen", "PCB 138/163", "PAK VROM (16)", "som PCB (6)", "som PAK"),
        *("S-benzeen", "naphtalene", "tolueen-d8", "tert-butylbenzeen", "som dichlooretheen", "S", "(som)"),
    ],
)
def test_no_rule_reaches_too_far(register, text):
    assert register.find(text) is None


def test_a_sum_word_never_leads_to_a_compound(register):
    for _, name in OWN_NAMES:
        for text in (f"som {name}", f"{name} (sum)", f"{name}, totaal"):
            found = register.find(text)
            assert found is None or SUBSTANCES[found]["kind"] != "compound", text


@settings(derandomize=True, max_examples=300)
@given(
    st.sampled_from(NAMES),
    st.sampled_from(["", "S ", "Q ", "(Q) ", "S Q "]),
    st.sampled_from(["", " (factor 0,7)", " (GC-MS)", " Q"]),
    st.sampled_from(["", " *", " #)", " ²⁾"]),
)
def test_marks_do_not_change_a_name(register, pair, before, after, note):
    assert register.find(before + pair[1] + after + note) == pair[0]


def test_no_rule_contradicts_a_cas_number_of_the_sikb_list(register, shared):
    exact = {normalise(name) for _, name in NAMES}
    checked = 0
    for row in read(shared / "field" / "code-lists" / "sikb-parameters-with-cas.tsv"):
        if is_cas(row["cas"]) and normalise(row["name"]) not in exact:
            for text in (row["name"], f"S {row['name']} (factor 0,7)"):
                found = SUBSTANCES.get(register.find(text))
                if found and found["kind"] == "compound":
                    checked += 1
                    assert found["cas"] == row["cas"], row
    assert checked
