import re
import sqlite3
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from permea.datasette_plugins.pages.rendering import english
from permea.language import using_language

ROOT = Path(__file__).parents[2]
CATALOGUES = [
    {entry.id: str(entry.string) for entry in read_po(file.read_text("utf-8").splitlines()) if entry.id}
    for file in sorted(ROOT.glob("*/locale/nl.po"))
]
DUTCH = {source: text for catalogue in CATALOGUES for source, text in catalogue.items()}
NOT_A_QUANTITY = re.compile(r"(?:§|Sheet|Stoffiche) [\d.]*\d|\d+(?:,\d+)*-(?=[^\W\d])")
DOUBTS = """select message from findings where document like 'pcd5-%'
            union select doubt from norms where doubt is not null
            union select doubt from derived_limits where doubt is not null"""


def numbers(text, thousands, decimal):
    """The quantities in a text, in order. A mark in the wrong place splits a number, so that it differs."""
    pattern = rf"(?:[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+(?!\d)|\d+)(?:[{decimal}]\d+)?"
    found = re.findall(pattern, NOT_A_QUANTITY.sub("", text))
    return [Decimal(number.replace(thousands, "").replace(decimal, ".")) for number in found]


@pytest.fixture(scope="module")
def doubts(database):
    with closing(sqlite3.connect(database)) as connection:
        return [text for (text,) in connection.execute(DOUBTS)]


@pytest.mark.parametrize("package", ["datasette_plugins", "db", "cli", "language", "screening"])
def test_every_marked_text_is_translated(package):
    found = extract_from_dir(
        ROOT / package,
        [("**.py", "python"), ("**.html", "jinja2")],
        {"**.html": {"trimmed": "true", "newstyle_gettext": "true", "silent": "false"}},
    )
    assert [(file, text) for file, _, text, *_ in found if not DUTCH.get(text)] == []


def test_placeholders_agree():
    def placeholders(text):
        return sorted(re.findall(r"%\(\w+\)\w|%%", str(text)))

    assert [source for source, text in DUTCH.items() if placeholders(source) != placeholders(text)] == []


def test_no_text_is_in_two_catalogues():
    assert sum(map(len, CATALOGUES)) == len(DUTCH)


def test_every_doubt_of_pcd5_and_of_a_limit_is_translated_with_the_same_numbers(doubts):
    assert len(doubts) > 100
    assert [doubt for doubt in doubts if doubt not in DUTCH] == []
    for doubt in doubts:
        assert numbers(DUTCH[doubt], ".", ",") == numbers(doubt, ",", "."), doubt


@pytest.mark.parametrize(
    ("word", "dutch"),
    [("unsafe", "onveilige"), ("safe", "veilige"), ("too lenient", "te soepel"), ("too strict", "te streng")],
)
def test_a_doubt_errs_on_the_same_side_in_dutch(doubts, word, dutch):
    for doubt in doubts:
        assert len(re.findall(rf"\b{dutch}\b", DUTCH[doubt])) == len(re.findall(rf"\b{word}\b", doubt)), doubt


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
