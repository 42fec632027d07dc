"""The long layout: which column is what, and that no failing result is lost. Every file here is made up."""

import random

import pytest

from permea.screening import ScreeningError
from permea.screening.reading import read_report
from permea.screening.reading.roles import ROLES, Holds, role_of

HEADER = ["Monster", "Parameter", "Resultaat", "Eenheid"]
ROWS = [
    ["W1", "benzeen", "<0,2", "µg/l"],
    ["W1", "tolueen", "3", "µg/l"],
    ["W2", "benzeen", "2,5", "mg/l"],
    ["W2", "tolueen", "<0,4", "µg/l"],
]
RESULTS = [
    ("W1", "benzene", "<", 0.2),
    ("W1", "toluene", "=", 3),
    ("W2", "benzene", "=", 2500),
    ("W2", "toluene", "<", 0.4),
]


def text(rows):
    return "\n".join(";".join(row) for row in rows)


def with_column(header, cells):
    return text([[*HEADER, header], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))])


@pytest.fixture
def results(db):
    def run(content, **options):
        report = read_report(content.encode(), db, **options)
        return sorted((a.sample, a.substance, a.qualifier, a.value) for a in report.analyses)

    return run


def test_every_role_has_a_name():
    assert set(ROLES) == set(Holds)
    headings = ["Eenheid rapportagegrens", "Parameter code", "Verdunningsfactor", "Interventiewaarde", "GSSD"]
    assert list(map(role_of, headings)) == [
        "limit_unit",
        "ignored",
        "quality_control",
        "norm",
        "standardised",
    ]


@pytest.mark.parametrize(
    ("header", "cells", "role"),
    [
        ("Kenmerk", ["71", "71", "71", "71"], "ignored"),
        ("Fles", ["801", "801", "977", "977"], "ignored"),
        ("Regel", ["3", "1", "2", "4"], "ignored"),
        ("Factuurcode", ["17", "93", "55", "8"], "ignored"),
        ("Rekenwaarde", ["0,1", "3", "2,5", "0,2"], "copy"),
        ("Interventiewaarde", ["30", "1000", "30", "1000"], "norm"),
        ("Verdunning", ["1", "1", "100", "1"], "quality_control"),
        ("Duplo", ["900", "900", "900", "900"], "unknown"),
        ("Resultaat 2", ["1", "2", "3", "4"], "unknown"),
        ("Heranalyse", ["", "", "", "800"], "unknown"),
        ("Hoeveelheid", ["17", "93", "55", "8"], "unknown"),
        ("Xyz", ["<1", "<1", "700", "700"], "unknown"),
        ("Max", ["900", "800", "900", "800"], "unknown"),
    ],
)
def test_a_further_column_gets_a_role_only_on_evidence(tables, header, cells, role):
    found = tables(with_column(header, cells))
    assert [entry.value for entry in found.entries] == [row[2] for row in ROWS]
    assert (found.roles[header], found.blocks) == (role, role == "unknown")


def test_a_copy_that_differs_on_one_row_is_not_read_there(tables):
    assert tables(with_column("Rekenwaarde", ["0,1", "900", "2,5", "0,2"])).unread == ["900"]


def test_ids_of_the_substances_are_codes(tables):
    found = tables("Monster;Stof;Xyz;Uitkomst;Eenheid\nW1;tolueen;1568;3;µg/l")
    assert ([entry.value for entry in found.entries], found.unread) == (["3"], [])


@pytest.mark.parametrize(
    "header",
    [
        "Waar;Wat;Hoeveel;Maat",
        "Monster;Wat;Hoeveel;Maat",
        "Waar;Stof;Hoeveel;Eenheid",
        "Waar;Stof;Resultaat;Maat",
    ],
)
def test_unknown_headers_do_not_make_a_table_wide(results, header):
    rows = [[*row, limit] for row, limit in zip(ROWS, ["0,2", "0,4"] * 2, strict=True)]
    assert results(f"{header};Vanaf\n{text(rows)}") == RESULTS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Waar;Wat;Aa;Bb;Maat\nW1;benzeen;7;0,2;µg/l\nW1;tolueen;9;0,3;µg/l", "which column has the results"),
        ("Monster;Stof;Norm;Aa;Eenheid\nW1;benzeen;<7;2;µg/l", "which column has the results"),
        ("Monster;Stof;Waarde;Gehalte;Eenheid\nW1;benzeen;7;2;µg/l", "which column has the results"),
        ("Waar;Stof;Resultaat;Eenheid\nB1;benzeen;7;mg/kg\nB2;humus;20;%", "'Waar'.*may name the samples"),
        (text([HEADER, *ROWS, ["W3", "", "veel", "µg/l"]]), "cell C6.*no analyte"),
    ],
)
def test_doubt_says_what_settles_it(results, content, message):
    with pytest.raises(ScreeningError, match=message):
        results(content)


@pytest.mark.parametrize(
    ("columns", "cells", "expected"),
    [
        ("Reporting limit;Reporting limit unit", "ND;2;mg/l", ("<", 2000)),
        ("Eenheid RG;RG", "ND;mg/l;2", ("<", 2000)),
        ("MDL;RL", "ND;0,1;5", ("<", 5)),
        ("RL;MDL (mg/l)", "ND;5;0,1", ("<", 100)),
        ("RL unit;MDL unit;MDL;RL", "ND;mg/l;ug/l;9;2", ("<", 2000)),
        ("Opmerking", "2500;niet aangetoond", ("=", 2500)),
        ("RG;Opmerking", "0,2;0,2;niet aangetoond", ("<", 0.2)),
        ("RG;Opmerking", ";0,2;niet aangetoond", ("<", 0.2)),
        ("Vlag", "2500;niet aangetoond", ("<", 2500)),
    ],
)
def test_limits_and_remarks(results, columns, cells, expected):
    content = f"Monster;Stof;Eenheid;Resultaat;{columns}\nW1;benzeen;µg/l;{cells}"
    assert results(content) == [("W1", "benzene", *expected)]


def test_one_sample_with_ids_and_limits_is_not_three_samples(results):
    content = "Wat;Registernr;Onder;Hoeveel;Maat\nbenzeen;216;0,2;<0,2;µg/l\ntolueen;1568;0,3;9;µg/l"
    assert results(content) == [("1", "benzene", "<", 0.2), ("1", "toluene", "=", 9)]


def test_a_blanks_heading_ends_with_its_sample(tables):
    entries = tables(text([HEADER, ["Blanco"], *ROWS])).entries
    assert [entry.label for entry in entries] == ["Blanco", "Blanco", "", ""]


def test_a_rejected_result_keeps_its_value(tables):
    entries = tables(with_column("Status", ["ok", "niet afgekeurd", "Afgekeurd: fles lek", ""])).entries
    assert [(entry.value, entry.flag) for entry in entries if entry.rejected] == [("2,5", "")]


def test_only_a_matrix_sets_the_medium_and_only_of_what_follows(tables):
    rows = [["Tracé drinkwaterleiding"], HEADER, *ROWS[:2], ["Matrix: eluaat"], *ROWS[2:]]
    assert [entry.medium for entry in tables(text(rows)).entries] == ["", "", "eluaat", "eluaat"]
    entries = tables(with_column("Type", ["zand onder asfalt"] * 4)).entries
    assert {(entry.medium, entry.label) for entry in entries} == {("", "zand onder asfalt")}


def test_a_column_that_an_analyte_heads_gives_entries(tables):
    found = tables(with_column("Organische stof (%)", ["2", "2", "8", "8"]))
    entries = found.entries
    assert [(e.sample.name, e.value) for e in entries if e.unit == "%"] == [("W1", "2"), ("W2", "8")]
    assert not found.unread


def test_a_floating_layer_in_words_or_in_a_column(tables):
    assert tables(text([HEADER, *ROWS, ["W2", "drijflaag", "ja", ""]])).entries[-1].value == "ja"
    entries = tables(with_column("Drijflaag (cm)", ["", "", "12", "12"])).entries
    assert [(e.sample.name, e.value, e.unit) for e in entries if e.analyte == "Drijflaag"] == [
        ("W2", "12", "cm")
    ]


EXTRAS = {
    "Opmerking": lambda rng, row: rng.choice(["", "zie bijlage", "bij drinkwaterleiding", "troebel"]),
    "Bijschrift": lambda rng, row: rng.choice(["", "helder", "lichte geur"]),
    "Methodecode": lambda rng, row: str(rng.randint(100, 999)),
    "Projectnummer": lambda rng, row: "20240117",
    "Kenmerk": lambda rng, row: "4471",
    "Fles": lambda rng, row: f"88{row[0][1]}",
    "Streefwaarde": lambda rng, row: rng.choice(["0,2", "7"]),
    "Type": lambda rng, row: rng.choice(["regulier", "onder asfalt"]),
    "Datum": lambda rng, row: "2024-03-01",
}
TITLES = [
    "Bodemonderzoek tracé drinkwaterleiding",
    "Aromaten",
    "Project: 2024",
    "Metalen",
    "BTEX",
    "Pagina 1 van 2",
    "",
]


def decorated(rng, header):
    """The report with metals, further columns and titles, in another order."""
    rows = [
        *ROWS,
        *([s, m, "12", "µg/l"] for s in ("W1", "W2") for m in ("zink", "lood") if rng.random() < 0.5),
    ]
    rng.shuffle(rows)
    extras = rng.sample(list(EXTRAS), rng.randint(0, 4))
    table = [[*header, *extras], *([*row, *(EXTRAS[e](rng, row) for e in extras)] for row in rows)]
    order = rng.sample(range(len(table[0])), len(table[0]))
    table = [[row[column] for column in order] for row in table]
    for title in rng.sample(TITLES, rng.randint(0, 3)):
        table.insert(rng.randint(0, len(table)), [title, *[""] * (len(order) - 1)])
    return table


@pytest.mark.parametrize("seed", range(40))
def test_harmless_additions_change_nothing(results, tables, seed):
    content = text(decorated(random.Random(seed), HEADER))
    assert results(content) == RESULTS
    assert not tables(content).unread


DAMAGE = [
    "",
    "qq#z",
    "7",
    "Monster",
    "Parameter",
    "Resultaat",
    "Eenheid",
    "Norm",
    "Datum",
    "Opmerking",
    "RG",
    "Nr",
    "Type",
    "tolueen",
    "W1",
]


@pytest.mark.parametrize("seed", range(6))
def test_one_damaged_cell_never_loses_the_failing_result(tables, seed):
    table = decorated(random.Random(seed), HEADER)
    for r, row in enumerate(table):
        for c, cell in enumerate(row):
            for damage in DAMAGE if cell != "2,5" and ("Monster" in row or "2,5" in row) else ():
                content = text([*table[:r], [*row[:c], damage, *row[c + 1 :]], *table[r + 1 :]])
                try:
                    found = tables(content)
                except ScreeningError:
                    continue
                units = [entry.unit for entry in found.entries if entry.value == "2,5" and not entry.medium]
                # A unit that is missing or is none is refused later.
                assert (units and "µg/l" not in units) or found.blocks or not found.entries, content
