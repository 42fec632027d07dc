"""A substance's page: its doubts, conditions, edition, lost cells and links."""

import html
import re
import shutil
import sqlite3
from contextlib import closing

import pytest

from permea.datasette_plugins.pages.doubts import Doubts
from permea.db.findings import FindingTexts

ADDED = "pcd5-2030"


def limits_section(response):
    return response.text.split('id="limits"')[1].split("<h2")[0]


@pytest.fixture(scope="module")
def with_edition(client_for, copy_edition, database, tmp_path_factory):
    """A site with an edition that halves each limit, drops toluene, and lets the water stand for 12 hours."""
    path = shutil.copy(database, tmp_path_factory.mktemp("edition") / "permea.db")
    with closing(sqlite3.connect(path)) as connection, connection:
        copy_edition(connection, ADDED, "value = value / 2, doubt = null")
        connection.execute("delete from limits where document = ? and substance = 'toluene'", (ADDED,))
        connection.executemany(
            "insert into edition_inputs values (null, ?, ?, ?, ?)",
            [(ADDED, None, "standstill_h", 12), (ADDED, "benzene", "drinking_water_limit_ug_l", 0.5)],
        )
    return client_for(path)


@pytest.mark.parametrize(
    ("substance", "boxes", "in_view"),
    [
        ("trichloroethene", 1, "2.1 times too lenient"),
        ("pentachlorophenol", 2, "12 times too lenient"),
        ("pcb-153", 3, "6.9 times too lenient"),
    ],
)
def test_a_cause_has_one_box_that_shows_its_gravest_case(get, substance, boxes, in_view):
    section = limits_section(get(f"/substances/{substance}"))
    assert len(re.findall(r'class="doubt" id="limit-doubt', section)) == boxes
    assert in_view in re.sub("<details>.*?</details>", "", section, flags=re.S)


@pytest.mark.parametrize(
    "path", ["/substances/carbofuran", "/substances/mineral-oil", "/substances/pcb-153/derivations", "/norms"]
)
def test_each_mark_leads_to_one_detail(get, path):
    page = get(path).text
    marks = set(re.findall(r'class="mark" href="#([^"]+)"', page))
    assert marks and all(page.count(f'id="{anchor}"') == 1 for anchor in marks)


def test_grouping_loses_no_word_of_any_doubt(db, rows):
    texts = FindingTexts(db)
    for table in ("limits", "properties", "derived_limits"):
        for (doubt,) in rows(f"select distinct doubt from {table} where doubt is not null"):
            assert " ".join(statement.english for statement in texts.statements(doubt)) == doubt


def test_a_doubt_of_no_known_cause_stays_whole(db):
    doubts = Doubts(FindingTexts(db), "d")
    assert doubts.marks("One thing. And another.") == [(1, "d-1-1")] and doubts.marks(None) == []


def test_the_limits_stand_under_their_conditions(get):
    above = limits_section(get("/substances/trichloroethene")).split("<table")[0]
    assert all(text in above for text in ("25 mm", "10 % organic matter", "daily mean", "8 hours"))


@pytest.mark.parametrize(("substance", "cells"), [("pyridine", 2), ("tetrahydrofuran", 2), ("benzene", 0)])
def test_a_lost_cell_says_so(get, substance, cells):
    """Tabel 9 alone gives the peak limits for PE 80, in groundwater and in soil."""
    assert limits_section(get(f"/substances/{substance}")).count("Missing from our copy") == cells


def test_a_cell_that_the_document_leaves_blank_says_that(get):
    section = limits_section(get("/substances/pcb-153"))
    assert ">unknown: left blank</a>" in section and "Missing from our copy" not in section


def test_a_mean_limit_is_never_missing_because_tabel_2_has_it_too(get):
    missing = get("/substances/mineral-oil.json").json()["missing_limits"]
    assert {(cell["material"], cell["basis"]) for cell in missing} == {("PE80", "peak")}


def test_a_chosen_edition_gives_the_values_and_conditions(with_edition):
    response = with_edition(f"/substances/benzene?edition={ADDED}")
    section = limits_section(response)
    assert ">850</a>" in section and ">1,700</a>" not in section and "12 hours" in section
    assert re.search("<h1>.*2030", response.text) and "takes other inputs" in response.text
    assert "not a norm" in limits_section(with_edition("/substances/bromoform"))
    assert "not a norm" not in limits_section(with_edition(f"/substances/bromoform?edition={ADDED}"))


@pytest.mark.parametrize("path", ["o-xylene", "mineral-oil", "trichloroethene", "benzene/derivations"])
def test_links_keep_the_edition(with_edition, path):
    main = with_edition(f"/substances/{path}?edition={ADDED}").text.split("<main")[1].split("</main")[0]
    links = re.findall(r'href="(/(?:substances/|norms)[^"]*)"', main)
    assert links and [link for link in links if f"edition={ADDED}" not in link] == []


def test_an_edition_without_the_substance_shows_no_limit_of_another(with_edition):
    section = limits_section(with_edition(f"/substances/toluene?edition={ADDED}"))
    assert "gives no number" in section and 'class="limits"' not in section
    assert 'href="/substances/toluene?edition=pcd5-2024"' in section


@pytest.mark.parametrize(
    ("substance", "names"),
    [
        ("benzene", ["k_pw", "retardation", "fugacity_k"]),
        ("pentachlorophenol", ["retardation", "fugacity_k"]),  # an ion, for which k_pw gives NULL
        ("mineral-oil", []),
    ],
)
def test_the_page_links_to_the_calculators_that_can_answer(get, substance, names):
    links = re.findall(r'href="(/functions/[^"]+)"', get(f"/substances/{substance}").text)
    assert list(map(html.unescape, links)) == [f"/functions/{name}?substance={substance}" for name in names]
    for name in names:
        assert isinstance(get(f"/functions/{name}.json?substance={substance}").json()["result"], float)


@pytest.mark.parametrize("substance", ["trichloroethene", "pentachlorophenol", "mineral-oil"])
def test_on_a_phone_no_table_needs_scrolling(new_page, get, substance):
    page = new_page(viewport={"width": 375, "height": 700})

    def answer(route):
        response = get(route.request.url.removeprefix("http://127.0.0.1"), headers={"accept-language": "nl"})
        route.fulfill(body=response.content, content_type=response.headers["content-type"])

    page.route("**/*", answer)
    for path in (substance, f"{substance}/derivations"):
        page.goto(f"http://127.0.0.1/substances/{path}")
        page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
        too_wide = """[...document.querySelectorAll('html, .scroll')]
            .filter(box => box.scrollWidth > box.clientWidth).map(box => box.ariaLabel)"""
        assert page.evaluate(too_wide) == []
