import re
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from permea.datasette_plugins.pages.rendering import english
from permea.db.findings import FindingTexts
from permea.ingest.checks import CHECKS, run_checks
from permea.ingest.dataset import add_rows
from permea.ingest.pipeline import read_sources
from permea.ingest.printed import bundled_sources
from permea.ingest.reproductions import reproduce
from permea.language import using_language

ROOT = Path(__file__).parents[2]
CATALOGUES = [
    {entry.id: str(entry.string) for entry in read_po(file.read_text("utf-8").splitlines()) if entry.id}
    for file in sorted(ROOT.glob("*/locale/nl.po"))
]
DUTCH = {source: text for catalogue in CATALOGUES for source, text in catalogue.items()}
NOT_A_QUANTITY = re.compile(
    r"(?:§|section|Sheet|Stoffiche) [\d.]*\d|\d+(?:,\d+)*'?-(?=[^\W\d])|\d+\.\d[a-z]\b"
    r"|(?:Tables?|Tabel|eq\.|vgl\.) \d+\.\d+[a-z]?(?:(?:,| and| en) \d+\.\d+[a-z]?)*"
)
ENGLISH_WORD = re.compile(r"\b(?:the|and|from|with|where|gives?|but|for|its|limit|value|soil|times)\b", re.I)
SIDES = {"unsafe": "onveilige", "safe": "veilige", "too lenient": "te soepel", "too strict": "te streng"}
# Substance, table, norm, medium, basis, and what the cell is changed to.
PLANTED = [
    ("benzene", "1", "risk_limit", "groundwater", "mean", {"value": 17_000.5}),
    ("benzene", "9", "risk_limit", "groundwater", "peak", {"value": 31_000.0}),
    ("benzene", "8", "risk_limit", "soil", None, {"value": None, "qualifier": "unknown"}),
    ("toluene", "2", "intervention", "soil", None, {"value": None, "qualifier": "not_set"}),
    ("toluene", "3", "target", "groundwater", None, {"qualifier": "<"}),
    ("phenol", "3", "risk_limit", "groundwater", "mean", {"value": 1_234.5}),
    ("styrene", None, "target", "groundwater", None, {"value": 6_000.0}),
    ("ethylbenzene", "3", "risk_limit", "groundwater", "mean", {"value": 1.5}),
    ("ethylbenzene", "4", "risk_limit", "groundwater", "mean", {"value": 9e6}),
]


def numbers(text, thousands, decimal):
    """The quantities in a text, in order. A mark in the wrong place splits a number, so that it differs."""
    pattern = rf"(?:[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+(?!\d)|\d+)(?:[{decimal}]\d+)?"
    found = re.findall(pattern, NOT_A_QUANTITY.sub("", text))
    return [Decimal(number.replace(thousands, "").replace(decimal, ".")) for number in found]


def in_both_languages(connection):
    """Every finding, sentence of a cell and doubt, in English and in Dutch."""
    texts = FindingTexts(connection)
    findings = dict(connection.execute("select id, message from findings"))
    tables = "select m.name from sqlite_master m, pragma_table_info(m.name) c where c.name = 'doubt'"
    doubts = {
        doubt
        for (table,) in connection.execute(tables).fetchall()
        for (doubt,) in connection.execute(f"select doubt from {table} where doubt not null")
    }

    def read(language):
        with using_language(language):
            cells = [cell.sentence for finding in findings for cell in texts.cells(finding) if cell.sentence]
            return [*map(texts.sentence, findings), *cells, *map(texts.doubt, doubts)]

    in_english = read("en")
    assert in_english[: len(findings)] == list(findings.values())
    return set(zip(in_english, read("nl"), strict=True))


@pytest.fixture(scope="module")
def bundled_findings(database):
    with closing(sqlite3.connect(database)) as connection:
        return in_both_languages(connection)


@pytest.fixture(scope="module")
def planted_findings():
    """The 2024 edition as one that a user added, with errors that trip each check that it passes."""
    data = read_sources(bundled_sources())
    next(row for row in data["documents"] if row["id"] == "pcd5-2024")["origin"] = "added"
    for *key, changes in PLANTED:
        wanted = zip(("substance", "table_id", "norm_type", "medium", "basis"), key, strict=True)
        place = {"document": "pcd5-2024"} | {column: value for column, value in wanted if value}
        for row in data["norms"]:
            if place.items() <= row.items():
                row.update(changes)
    add_rows(data, {"reproductions": reproduce(data)})
    for row in data["reproductions"]:
        if row["substance"] == "ethylbenzene" and row["document"] == "pcd5-2024":
            row["computed_value"], row["agrees"] = None, None  # so that only the other tables can judge it
    run_checks(data)
    tripped = {finding["check_id"] for finding in data["findings"]}
    assert {check.id for check in CHECKS if check.suite.startswith("pcd5")} - tripped == set()
    with closing(sqlite3.connect(":memory:")) as connection:
        for table in ("substances", "printed_cells", "norms", "findings", "finding_cells"):
            pd.DataFrame(data[table]).to_sql(table, connection)
        return in_both_languages(connection)


@pytest.fixture(params=["bundled_findings", "planted_findings"])
def findings(request):
    return request.getfixturevalue(request.param)


@pytest.mark.parametrize("package", ["datasette_plugins", "db", "cli", "language", "screening"])
def test_every_marked_text_is_translated(package):
    found = extract_from_dir(
        ROOT / package,
        [("**.py", "python"), ("**.html", "jinja2")],
        {"**.html": {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}},
    )
    assert [(file, text) for file, _, text, *_ in found if not DUTCH.get(text)] == []
    # Before Python 3.12, Babel does not look into f-strings.
    sources = (file.read_text(encoding="utf-8") for file in (ROOT / package).rglob("*.py"))
    in_f_strings = {text for source in sources for text in re.findall(r"\b_\('([^']+)'\)", source)}
    assert [text for text in in_f_strings if not DUTCH.get(text)] == []


def test_placeholders_agree():
    def placeholders(text):
        return sorted(re.findall(r"%\(\w+\)\w|%%", str(text)))

    assert [source for source, text in DUTCH.items() if placeholders(source) != placeholders(text)] == []


def test_no_text_is_in_two_catalogues():
    assert sum(map(len, CATALOGUES)) == len(DUTCH)


def test_every_finding_and_doubt_reads_in_dutch(findings):
    assert len(findings) > 500
    assert [dutch for source, dutch in findings if dutch == source or ENGLISH_WORD.search(dutch)] == []


def test_a_finding_has_the_same_numbers_in_dutch(findings):
    for source, dutch in findings:
        # Only the findings on PCD 5 keep the order of the English.
        arranged = list if source.startswith("In Tabel") else sorted
        assert arranged(numbers(dutch, ".", ",")) == arranged(numbers(source, ",", ".")), source


def test_a_finding_errs_on_the_same_side_in_dutch(findings):
    for source, dutch in findings:
        sides = re.findall(rf"\b(?:{'|'.join(SIDES)})\b", source)
        assert re.findall(rf"\b(?:{'|'.join(SIDES.values())})\b", dutch) == [SIDES[s] for s in sides], source


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("from 2,500 to 1,900,000.", "from 2\u202f500 to 1\u202f900\u202f000."),
        ("1,234.5, against our 1.263.", "1\u202f234.5, against our 1.2630."),
        ("1,2-dichloroethane and 2,4,6-trichlorophenol", None),
        ("0.029, 5.25, KWR 2016.056, § 4.5.2, PCB 28,101,138,52 and “2,500”", None),
    ],
)
def test_numbers_in_untranslated_text_cannot_be_misread(text, shown):
    assert english(text) == text
    with using_language("nl"):
        assert english(text) == f'<span lang="en">{shown or text}</span>'


@pytest.mark.parametrize(
    ("path", "texts"),
    [
        ("/?", ["Grenswaarden voor drinkwaterleidingen"]),
        (
            "/substances/pentachlorophenol?",
            ["Interventiewaarde", ">2.500<", "uitkomt op 2.500 µg/l", "4,1 maal"],
        ),
        ("/calculator?substance=benzeen&groundwater_ug_l=1234,5", ["bij 1.234,5 µg/l in grondwater"]),
        ("/calculator?substance=benzeen&wall_mm=0", ["Wanddikte, mm: de waarde moet groter dan 0 zijn."]),
        ("/calculator?substance=benzeen&groundwater_ug_l=-1", ["de waarde moet 0 of meer zijn."]),
    ],
)
def test_pages_have_dutch_words_and_numbers(get, path, texts):
    page = get(f"{path}&lang=nl").text
    assert [text for text in texts if text not in page] == []


@pytest.mark.parametrize(
    "path",
    [
        "/queries?",
        "/calculator?substance=aldrin&material=SBR&groundwater_ug_l=1e7",
        *(
            f"/calculator?substance=benzeen&material={material}&assessment_factor=5&inner_diameter_mm=50"
            for material in ("PE40", "PE80", "PE100")
        ),
    ],
)
def test_queries_and_the_calculators_warnings_leave_no_english(get, path):
    response = get(f"{path}&lang=nl")
    assert response.status_code == 200
    assert re.findall(r'<span lang="en">([^<]+)', response.text) == []


@pytest.mark.parametrize("order", [("en", "nl"), ("nl", "en")])
def test_the_first_visitor_does_not_set_the_language_of_the_next(client_for, database, order):
    get = client_for(database)
    for path, words in [
        ("/substances/chloroform?", {"en": "Target value", "nl": "Streefwaarde"}),
        ("/calculator?substance=benzeen", {"en": "In groundwater, µg/l", "nl": "In grondwater, µg/l"}),
        ("/nowhere?", {"en": "There is no page", "nl": "Op dit adres staat geen pagina"}),
    ]:
        for language in order:
            page = get(f"{path}&lang={language}").text
            assert [shown for shown, text in words.items() if text in page] == [language], path
