"""The ready-made queries: related substances, empty answers, impossible values, editions and Dutch CSV."""

import html
import re
import shutil
import sqlite3
from contextlib import closing

import pytest

from permea.datasette_plugins.ready_queries import QUERIES

ADDED = "pcd5-2030"
WITH_EDITION = [name for name, query in QUERIES.items() if "edition" in query.get("defaults", {})]


def links(response):
    return [html.unescape(link) for link in re.findall(r'href="([^"]*)"', response.text)]


def answer(get, name, **parameters):
    return get(f"/queries/{name}.json", params=parameters).json()


@pytest.fixture(scope="module")
def with_edition(client_for, copy_edition, database, tmp_path_factory):
    """A site with an edition that halves benzene's limit at the tap, and prints half of each limit."""
    path = shutil.copy(database, tmp_path_factory.mktemp("edition") / "permea.db")
    with closing(sqlite3.connect(path)) as connection, connection:
        copy_edition(connection, ADDED, "value = value / 2")
        connection.executemany(
            "insert into edition_inputs values (null, ?, ?, 'drinking_water_limit_ug_l', ?)",
            [(ADDED, "benzene", 0.5), (ADDED, "xylenes", 0.2), (ADDED, "o-xylene", 0.3)],
        )
    return client_for(path)


@pytest.mark.parametrize(
    ("substance", "limits"),
    [
        # Tabel 1, PE 40 in groundwater.
        ("mineral oil", {2.2, 1.4, 1.1, 1.0}),
        ("mineral-oil-c10-c12", {2.2, 1.4, 1.1}),
        ("mineral-oil-c12-c22", {1.0}),
        ("mineral-oil-c11", {1.4}),
        ("o-xylene", {240}),
    ],
)
def test_a_substance_gets_the_limits_that_cover_it(get, substance, limits):
    data = answer(get, "compare-with-limits", substance=substance, groundwater_ug_l=500)
    found = [row for row in data["rows"] if (row["material"], row["basis"]) == ("PE40", "mean")]
    assert {row["risk_limit"]: row["ratio"] for row in found} == {limit: 500 / limit for limit in limits}
    assert data["note"] is None


def test_a_family_gets_the_limits_of_its_parts(get):
    found = {row["substance"] for row in answer(get, "compare-with-limits", substance="btex")["rows"]}
    assert found == {"benzene", "toluene", "ethylbenzene", "xylenes"}


@pytest.mark.parametrize(
    "address",
    [
        "compare-with-limits{}?substance=pfoa",
        "compare-with-limits{}?substance=mineral-oil-c21-c30",
        "one-tap-limit-changed{}?substance=pfoa",
        "days-until-breakthrough{}?substance=eox",
        "drinking-water-law{}?substance=eox",
        "law-on-a-date{}?date=1990-01-01",
        "law-on-a-date{}?date=2990-01-01",
    ],
)
def test_no_answer_is_said_to_be_no_all_clear(get, address):
    for root in ("/queries/", "/permea/"):
        assert "no all-clear" in get(root + address.format("")).text
        assert "no all-clear" in get(root + address.format(".json")).json()["note"]
    assert "niet dat het veilig is" in get(f"/queries/{address.format('')}&lang=nl").text


def test_each_query_declares_its_absence_and_the_bounds_of_its_numbers():
    for query in QUERIES.values():
        assert "no all-clear" in query["absence"]
        defaults = query.get("defaults", {})
        assert set(re.findall(r":([a-z_]+)", query["sql"])) == set(defaults)
        assert set(defaults) - {"substance", "date", "edition"} == set(query.get("accepts", {}))


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("compare-with-limits", "groundwater_ug_l", "-5"),
        ("long-pipe", "length_m", "0"),
        ("chlorophenols-by-land-use", "organic_matter_pct", "200"),
        ("tap-limits-changed", "factor", "0"),
        ("tap-limits-changed", "material", "steel"),
        ("days-until-breakthrough", "temperature_c", "150"),
        ("law-on-a-date", "date", "2011-02-30"),
        ("law-on-a-date", "date", "01-02-2011"),
        ("strictest-limits", "edition", "pcd5-1999"),
    ],
)
def test_an_impossible_value_is_refused_by_name(get, name, key, value):
    for path in (f"/queries/{name}", f"/queries/{name}.json", f"/permea/{name}.json", f"/permea/{name}.csv"):
        response = get(path, params={key: value})
        assert (
            response.status_code,
            bool(re.search(rf"\({key}\)|{key.title()}(:| cannot)", response.text)),
        ) == (400, True), path


def test_an_unknown_substance_is_refused_under_datasette(get):
    response = get("/permea/compare-with-limits.json?substance=benzeem")
    assert response.status_code == 400 and "benzeem" in response.text


@pytest.mark.parametrize("name", WITH_EDITION)
def test_a_query_names_its_edition_and_offers_an_added_one(get, with_edition, name):
    page = get(f"/queries/{name}").text
    assert "PCD 5 (2024)</a>" in page and 'name="edition"' not in page
    chosen = with_edition(f"/queries/{name}?edition={ADDED}")
    assert f'<option value="{ADDED}" selected>' in chosen.text
    exports = [link for link in links(chosen) if re.search(r"\.csv|\.json\?|sql=", link)]
    assert len(exports) >= 2 and all(f"edition={ADDED}" in link for link in exports)
    assert all(row["edition"] == ADDED for row in answer(with_edition, name, edition=ADDED)["rows"])


def test_calculations_use_the_editions_inputs(with_edition):
    def rows(name, **parameters):
        return answer(with_edition, name, edition=ADDED, **parameters)["rows"]

    # The limit is almost proportional to that at the tap. Tabel 1 has 1,700 for benzene, cut to two digits.
    (long_pipe,) = (row for row in rows("long-pipe", length_m=25) if row["substance"] == "benzene")
    assert long_pipe["printed_value"] == 850 and 850 <= long_pipe["computed_value"] <= 900
    (halved,) = (row for row in rows("tap-limits-changed") if row["substance"] == "benzene")
    assert 425 <= halved["changed_value"] <= 450
    at_tap = {row["substance"]: row["model_limit"] for row in rows("tap-limits-against-the-law")}
    assert [at_tap[name] for name in ("benzene", "m-xylene", "o-xylene")] == [0.5, 0.2, 0.3]


def test_what_if_a_limit_at_the_tap_changed(get):
    assert {row["ratio"] for row in answer(get, "tap-limits-changed", factor=1)["rows"]} == {1}
    rows = answer(get, "one-tap-limit-changed", substance="benzeen", drinking_water_limit_ug_l="0,1")["rows"]
    assert [row["ratio"] for row in rows] == pytest.approx([0.1] * 6, rel=0.02)


def test_breakthrough_follows_the_time_lag_of_a_slab(get, one):
    d_m2_s = 10 ** one("select log_d_p('toluene', 'PE40')")
    first, _ = answer(get, "days-until-breakthrough", substance="toluene", wall_mm=5)["rows"]
    assert first["breakthrough_days"] == pytest.approx(0.005**2 / (6 * d_m2_s) / 86400)


@pytest.mark.parametrize(("date", "value"), [("2011-06-30", 0.5), ("2011-07-01", 0.1), ("2005-01-01", None)])
def test_the_law_on_a_date(get, date, value):
    rows = answer(get, "law-on-a-date", substance="vinylchloride", date=date)["rows"]
    assert [row["value"] for row in rows if row["norm_name"] == "maximum"] == [value]


def test_the_legal_values_that_changed(get):
    rows = answer(get, "legal-values-changed")["rows"]
    changes = {(row["substance"], row["change"], row["old_value"], row["new_value"]) for row in rows}
    assert {("vinyl-chloride", "stricter", 0.5, 0.1), ("carbaryl", "looser", 50, 60)} <= changes


@pytest.mark.parametrize("path", ["/queries/strictest-limits?", "/editions?old=pcd5-2020"])
def test_a_dutch_page_offers_csv_for_dutch_excel_first(get, path):
    def files(language):
        return [get(link).text for link in links(get(f"{path}&lang={language}")) if ".csv" in link]

    dutch, plain = files("nl")
    assert re.search(r";\d+,\d+;", dutch) and re.search(r",\d+\.\d+,", plain)
    assert files("en") == [plain, dutch]


@pytest.mark.parametrize("name", QUERIES)
def test_a_query_reads_in_dutch(get, name):
    page = get(f"/queries/{name}?lang=nl").text
    assert not re.search(r'<span lang="en">|<th [^>]*>[a-z_]+<', page)
