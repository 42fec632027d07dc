import json
import random
import sqlite3
from collections import Counter

import pytest

KEY = ("substance", "norm_type", "medium", "material", "basis")


def find(records, table, substance, norm_type="risk_limit", medium="groundwater", basis=None):
    (record,) = (
        r
        for r in records
        if (r["table"], r["substance"], r["norm_type"], r["medium"]) == (table, substance, norm_type, medium)
        and basis in (None, r["basis"])
    )
    return record


def brief(rows, *columns):
    return [tuple(row[name] for name in columns) for row in rows]


def test_the_register(permea, one):
    editions = json.loads(permea("edition", "list", "--format", "json").stdout)
    assert brief(editions, "number", "year", "held") == [
        *((3, 2016, "none"), (4, 2017, "none"), (5, 2020, "partial")),
        *((6, 2022, "none"), (7, 2023, "none"), (8, 2024, "whole")),
    ]
    assert (one("select count(*) from documents"), one("select count(*) from printed_tables")) == (8, 120)


def test_quoted_values_stand_in_bijlage_x(rows, shared):
    text = (shared / "sources" / "pcd5-2024.txt").read_text(encoding="utf-8")
    appendix = text[text.index("\n## X ") : text.index("\n## XI ")]
    for value, printed in rows("select value, printed from quoted_norms where value is not null"):
        assert f" {printed}" in appendix
        assert float(printed.split()[0].replace(",", ".")) == value


def test_from_the_5th_to_the_8th(permea, database):
    result = permea("edition", "diff", "pcd5-2020", "pcd5-2024", "--format", "json")
    changes = brief(json.loads(result.stdout), "substance", "material", "change", "old_value", "new_value")
    assert changes == [
        ("mineral-oil-c10", "PE40", "removed", 10, None),
        ("mineral-oil-c10-c12", "PE40", "added", None, 5.6),
        ("mineral-oil-c10-c12", "PE80", "added", None, 18),
        ("mineral-oil-c11", "PE40", "removed", 7.2, None),
        ("mineral-oil-c12", "PE40", "removed", 5.6, None),
        ("mineral-oil-c12-c16", "PE40", "added", None, 97),
        ("mineral-oil-c12-c16", "PE80", "added", None, 300),
        ("pah-sum-10", "PE40", "added", None, 0.82),
        ("pah-sum-10", "PE80", "added", None, 4),
    ]
    # Without our functions, and with the text that Datasette's filters give.
    assert sqlite3.connect(database).execute(
        "select substance from edition_diff where old_edition = 'pcd5-2020' and old_value = '7.2'"
    ).fetchall() == [("mineral-oil-c11",)]


@pytest.mark.parametrize(("edition", "message"), [("x", "unknown edition"), ("pcd5-2023", "no value")])
def test_editions_that_we_do_not_hold(permea, edition, message):
    for arguments in (("diff", edition, "pcd5-2024"), ("export", edition)):
        result = permea("edition", *arguments)
        assert (result.exit_code, message in result.stderr) == (2, True)


def test_edits_show_one_for_one_whichever_rows_they_are_in(records, as_csv, diff):
    """Rows of every kind: numbers, ranges, words, pointers, stars and empty cells, in any table."""
    random.Random(5).shuffle(records)
    edited, seen = {}, Counter()
    for number, record in enumerate(records):
        kind = record["value"].strip("0123456789.")[:5], record["table"]
        seen[kind] += 1
        if seen[kind] <= 3 or number % 20 == 0:
            record["value"] = f"{number}.0625"
            edited[*(record[name] or None for name in KEY), record["table"]] = record
    assert len(edited) > 200
    assert Counter(brief(diff(as_csv(records)), *KEY, "tables")) == Counter(list(edited))


def test_kinds_of_change(records, as_csv, diff):
    find(records, "10", "benzene", basis="mean")["value"] = "850"
    find(records, "1", "toluene").update(value="0.56", unit="MG/L", substance="Tolueen")
    find(records, "2", "aldrin", medium="soil")["value"] = "no risk"
    find(records, "8", "benzene")["activity_threshold"] = "10%"
    find(records, "1", "pentachlorophenol")["value"] = "Zie trichloorfenolen"
    find(records, "1", "organotin-compounds", "target")["value"] = "0.05-32"
    find(records, "10", "anthracene", basis="peak")["value"] = "3"
    find(records, "8", "vinyl-chloride")["value"] = "geen"
    find(records, "10", "phenol", basis="peak")["value"] = ""
    records.remove(find(records, "3", "pyridine", "target"))
    for record in records:
        if (record["substance"], record["norm_type"]) == ("styrene", "target"):
            record["value"] = "<6" if record["table"] == "4" else "9"
    new = {"substance": "67-64-1", "norm_type": "Streefwaarde", "medium": "grondwater", "value": "5 µg/l"}
    assert brief(
        diff(as_csv([*records, new])), "substance", "change", "ratio", "tables", "in_other_table"
    ) == [
        ("acetone", "added", None, "1", 0),
        ("aldrin", "changed_in_kind", None, "2", 0),
        ("anthracene", "changed_in_kind", None, "10", 0),
        ("benzene", "stricter", 0.5, "10", 0),
        ("benzene", "changed_in_kind", None, "8", 0),
        ("organotin-compounds", "looser", 2, "1", 0),
        ("pentachlorophenol", "changed_in_kind", None, "1", 0),
        ("phenol", "removed", None, "10", 0),
        ("pyridine", "removed", None, "3", 1),
        ("styrene", "looser", 1.5, "1, 2, 3, 8, 9, 10", 0),
        ("styrene", "changed_in_kind", None, "4", 0),
        ("vinyl-chloride", "added", None, "8", 0),
    ]


def test_a_table_that_is_gone_takes_only_its_own_norms(records, as_csv, diff):
    content = as_csv([record for record in records if record["table"] != "3"])
    assert set(brief(diff(content), "change", "material")) == {("removed", "SBR")}
    assert set(brief(diff(content, reverse=True), "change", "material")) == {("added", "SBR")}


def test_what_a_partial_edition_lacks_is_unknown(records, as_csv, diff):
    held = [find(records, "1", "benzene") | {"value": "3400"}, find(records, "1", "toluene") | {"value": ""}]
    rows = diff(as_csv(held), "partial")
    assert brief(rows[:1], "substance", "change", "ratio") == [("benzene", "looser", 2)]
    assert {row["change"] for row in rows[1:]} == {"unknown"}
    assert ("toluene", "PE40", "mean", 560) in brief(rows, "substance", "material", "basis", "old_value")
