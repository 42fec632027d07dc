"""The wide layouts: a column or row is a sample only on evidence. Every file here is made up."""

import random

import pytest

from permea.screening import ScreeningError
from permea.screening.reading.names.analytes import Analytes

both_ways = pytest.mark.parametrize("turned", [True, False], ids=["analytes down", "samples down"])


@pytest.fixture
def read(tables, turned):
    """Reads a table that is written with a row for each sample, and turned if need be."""

    def run(rows, trusted=False):
        rows = [row.split(";") for row in rows.split("\n")] if isinstance(rows, str) else rows
        width = max(map(len, rows))
        rows = [[*row, *[""] * (width - len(row))] for row in rows]
        text = "\n".join(map(";".join, zip(*rows, strict=True) if turned else rows))
        return tables(text, ("analytes-down" if turned else "samples-down") if trusted else None)

    return run


TABLE = "Monster;benzeen;tolueen;naftaleen\nEenheid;µg/l;µg/l;µg/l\nW1;2500;<0,2;0,5\nW2;100;8;<0,02\n"


@both_ways
@pytest.mark.parametrize(
    ("line", "role"),
    [
        ("Rapportagegrens;0,21;0,22;0,03", "limit"),
        ("Interventiewaarde 2013;30;1000;70", "norm"),
        ("1/2(S+I);15;504;35", "norm"),
        ("S;0,21;7;0,01\nT;15;504;35\nI;30;1000;70", "norm"),
        ("Meetonzekerheid (%);21;22;23", "quality_control"),
        ("Gemiddelde;1300;4,1;0,26", "statistic"),
        ("CAS;71432;108883;91203", "cas"),
        ("Methode;8260;8260;8270", "method"),
        ("Volgorde;3;1;2", "ignored"),
        (";1;2;3", "ignored"),
        (";17;4;9", "unknown"),
    ],
)
def test_what_is_no_sample(read, turned, line, role):
    found = read(TABLE + line)
    assert found.samples == ["W1", "W2"]
    assert (found.roles[line.split(";")[0]], found.blocks) == (role, role == "unknown")


@both_ways
def test_sikb_ids_under_any_header_are_codes(db, read, turned):
    ids = {substance: str(code) for code, (substance, _name) in Analytes(db).by_sikb_id.items()}
    found = read(f"{TABLE}K9;{ids['benzene']};{ids['toluene']};{ids['naphthalene']}")
    assert (found.samples, found.roles["K9"]) == (["W1", "W2"], "ignored")


@both_ways
@pytest.mark.parametrize(
    "name", ["MM01", "Well 3", "1", "001", "01-1-1", "2024-05-01", "Noord", "T", "I", "X"]
)
def test_ordinary_names_need_no_option(read, turned, name):
    assert read(f"{TABLE}{name};9000;<0,2;3").samples == ["W1", "W2", name]


@both_ways
@pytest.mark.parametrize("name", ["Max", "Min", "Norm", "Totaal", "RG", "Lab", "Datum"])
def test_a_well_with_a_headers_name_is_refused_until_the_layout_is_given(read, turned, name):
    table = f"{TABLE}{name};9000;<0,2;3"
    with pytest.raises(ScreeningError, match=f"'{name}' is a sample.*option mapping"):
        read(table)
    assert read(table, trusted=True).samples == ["W1", "W2", name]


@both_ways
def test_results_without_any_name_need_the_layout(read, turned):
    table = "benzeen (µg/l);tolueen (µg/l)\n5;9\n7;2"
    with pytest.raises(ScreeningError, match="no header" if turned else r"no sample name.*option layout"):
        read(table)
    assert turned or len(read(table, trusted=True).samples) == 2


@pytest.mark.parametrize(("note", "blocks"), [("4,3", False), ("77", True)])
def test_a_side_note_blocks_unless_it_repeats_a_result(tables, note, blocks):
    found = tables(f"Monster;OS (%);benzeen (mg/kg ds);\nB1;4,3;0,1;{note}\nB2;2;<0,05;")
    assert (found.samples, len(found.entries), found.blocks) == (["B1", "B2"], 4, blocks)


def test_a_heading_is_a_label_up_to_the_next(tables):
    for table in (
        "Analyse;Eenheid;W1\nEluaat\nbenzeen;µg/l;5\nAromaten\ntolueen;µg/l;6",
        "Monster;benzeen (µg/l)\nEluaat\nW1;5\nAromaten\nW2;6",
    ):
        found = tables(table).entries
        assert [(e.value, e.label, e.medium) for e in found] == [("5", "Eluaat", ""), ("6", "Aromaten", "")]


@both_ways
def test_only_a_matrix_field_sets_the_medium(read, turned):
    table = "Monster;Soort;Matrix;benzeen (µg/l)\nW1;onder asfalt;grondwater;5\nW2;eluaat;;6"
    found = read(table).entries
    assert [(e.label, e.medium) for e in found] == [("onder asfalt", "grondwater"), ("eluaat", "")]


@both_ways
@pytest.mark.parametrize(
    "table",
    [
        "Monster;benzeen (µg/l)\nLOQ (mg/l);0,5\nW1;n.d.",
        "Monster;benzeen\nEenheid;µg/l\nLOQ;0,5\nEenheid;mg/l\nW1;n.d.",
        "Monster;benzeen\nEenheid;µg/l\nW1;n.d.\nLOQ;0,5\nLOQ unit;mg/l",
        "Monster;benzeen (µg/l);LOQ (mg/l)\nW1;n.d.;0,5",
    ],
)
def test_a_reporting_limit_has_its_own_unit(read, turned, table):
    (entry,) = read(table).entries
    assert (entry.unit, entry.limit, entry.limit_unit) == ("µg/l", "0,5", "mg/l")


@both_ways
def test_words_and_unknown_analytes_give_entries(read, turned):
    table = "Monster;benzeen (µg/l);bnzn (µg/l);drijflaag\nW1;1;veel;\nW2;hoog;;\nW3;;;ja"
    values = [entry.value for entry in read(table).entries]
    assert sorted(values) == ["1", "hoog", "ja", "veel"]


def failing_report(rng, turned):
    """Benzene is 2500 in one sample."""
    names = ["benzeen", *rng.sample(["tolueen", "naftaleen", "zink", "styreen"], rng.randint(1, 3))]
    rng.shuffle(names)
    samples = rng.sample(["W1", "MM02", "Well 3", "7", "01-1-1", "Noord"], rng.randint(1, 3))
    rows = [[s, *(rng.choice(["<0,2", "0,3", "<0,02"]) for _ in names)] for s in samples]
    rng.choice(rows)[names.index("benzeen") + 1] = "2500"
    corner = "Analyse" if turned else "Monster"
    if rng.random() < 0.5:
        return [[corner, *(f"{name} (µg/l)" for name in names)], *rows]
    return [[corner, *names], ["Eenheid" * turned, *["µg/l"] * len(names)], *rows]


DAMAGE = [
    "",
    "q#z",
    "zie bijlage",
    "Monster",
    "Analyse",
    "Eenheid",
    "Opmerking",
    "Resultaat",
    "CAS",
    "Matrix",
]
DAMAGE += [
    "Gemiddelde",
    "Max",
    "I",
    "Index",
    "Type",
    "Qualifier",
    "Datum",
    "µg/l",
    "tolueen",
    "<",
    "12",
    "<0,2",
]


@both_ways
@pytest.mark.parametrize("seed", range(6))
def test_one_damaged_cell_never_hides_the_failing_result(read, turned, seed):
    rows, lost = failing_report(random.Random(seed), turned), []
    for r, c, text in ((r, c, t) for r, row in enumerate(rows) for c in range(len(row)) for t in DAMAGE):
        damaged = [list(row) for row in rows]
        damaged[r][c] = text
        try:
            found = read(damaged)
        except ScreeningError:
            continue
        if rows[r][c] == "2500":
            seen = not text or any(text in (entry.value, entry.flag) for entry in found.entries)
        else:
            seen = any(entry.value == "2500" for entry in found.entries)
        if found.entries and not seen and not found.blocks:
            lost.append(damaged)
    assert lost == []


@both_ways
@pytest.mark.parametrize("seed", range(40))
def test_harmless_additions_change_no_result(read, turned, seed):
    def results(rows):
        found = read(rows)
        assert not found.blocks
        return sorted(
            (e.sample.name, e.analyte, e.value, e.unit) for e in found.entries if e.analyte != "lood"
        )

    rng = random.Random(seed)
    rows = failing_report(rng, turned)
    expected, top = results(rows), 2 if "µg/l" in rows[1] else 1
    rows[top:] = rng.sample(rows[top:], len(rows) - top)
    extra_lines = [
        ("Opmerking", "zie bijlage"),
        ("Methode", "NEN 6970"),
        ("Erkenning", "Q"),
        ("Code", "W0254"),
    ]
    for label, cell in rng.sample(extra_lines, 2):
        rows.insert(rng.randint(top, len(rows)), [label, *[cell] * (len(rows[0]) - 1)])
    is_sample = [row[0] in {name for name, *_rest in expected} for row in rows]
    extra_fields = [("lood (µg/l)", "14"), ("Opmerking", "troebel"), ("Barcode", "31415926"), ("Metalen", "")]
    for label, cell in rng.sample(extra_fields, 3):
        at = rng.randint(1, len(rows[0]))
        for row, filled in zip(rows, is_sample, strict=True):
            row.insert(at, label if row is rows[0] else cell * filled)
    title = "Onderzoek tracé drinkwaterleiding 2024"
    titled = [[title * (row is rows[0]), *row] for row in rows] if turned else [[title], [""], *rows]
    assert results(titled) == expected
