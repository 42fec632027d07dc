"""Parameters in an address, on each route that runs a query."""

import pytest

from permea.datasette_plugins.pages.queries import QUERIES

BELOW = "select count(*) + 7000 from substances where risk_limit(id, 'PE40', 'mean') < :v"


@pytest.mark.parametrize("route", ["/permea", "/permea.json", "/permea.csv"])
def test_a_number_compares_as_one_and_a_comma_is_refused(get, one, route):
    assert str(one(BELOW.replace(":v", "100"))) in get(route, params={"sql": BELOW, "v": "100"}).text
    for given, message in (({"v": "1,5"}, "decimal point"), ({}, "is empty")):
        refused = get(route, params={"sql": BELOW} | given)
        assert (refused.status_code, message in refused.text) == (400, True)


@pytest.mark.parametrize("ending", ["", ".json", ".csv"])
def test_a_ready_made_query_refuses_a_comma(get, ending):
    (name,) = (name for name, query in QUERIES.items() if "groundwater_ug_l" in query.get("defaults", {}))
    statuses = [get(f"/permea/{name}{ending}?groundwater_ug_l={v}").status_code for v in ("1.5", "", "1,5")]
    assert statuses == [200, 200, 400]


def test_text_stays_text_in_a_query_and_in_a_filter(get, one):
    sql = "select count(*) from printed_cells where table_id = :t"
    for table in ("10", "10.3a", "2.1", "2.10"):
        expected = one(sql.replace(":t", "?"), table)
        assert get("/permea.json", params={"sql": sql, "t": table}).json()["rows"] == [[expected]]
        filtered = get("/permea/printed_cells.json", params={"table_id": table, "_where": "1", "_size": 1})
        assert filtered.json()["filtered_table_rows_count"] == expected
