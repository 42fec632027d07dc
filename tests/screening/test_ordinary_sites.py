"""What laboratories report beyond PCD 5's list must not block ordinary ground, nor hide anything."""

import json
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest

from permea.screening import ScreeningError, run, screen
from permea.screening.judging.edition_limits import Norms

pytestmark = pytest.mark.usefixtures("limits_read_once")

ORCHARD = [("p,p-DDT", "4,2"), ("o,p-DDT", "<1"), ("p,p-DDE", "6,1"), ("aldrin", "<1"), ("isodrin", "<1")]


def pe40(db, results, unit):
    lines = ["Monster;Parameter;Resultaat;Eenheid", *(f"A;{name};{value};{unit}" for name, value in results)]
    advice = screen("\n".join(lines).encode(), db=db).advice
    return next(row.cause for row in advice if row.pipe == "PE 40")


@pytest.mark.parametrize("name", ["som OCB (0,7 factor)", "Som organochloorbestrijdingsmiddelen landbodem"])
@pytest.mark.parametrize(("total", "blocks"), [("12,4", False), ("12", False), ("12,6", True), ("20", True)])
def test_a_sum_of_pesticides_blocks_only_for_what_its_members_leave_open(db, name, total, blocks):
    assert (pe40(db, [*ORCHARD, (name, total)], "µg/kg ds") == "family_remainder") == blocks


def test_a_member_that_is_not_recognised_blocks_by_itself(db):
    results = [*ORCHARD, ("fotodieldrin", "50"), ("som OCB (0,7 factor)", "62,4")]
    assert pe40(db, results, "µg/kg ds") == "unrecognised"


@pytest.mark.parametrize("name", ["acenafteen", "fluoreen", "pyreen"])
def test_a_pah_that_pcd5_does_not_name_passes_as_a_trace_only(db, name):
    assert [pe40(db, [(name, value)], "µg/l") for value in ("0,05", "100")] == [
        "under_derived",
        "over_derived",
    ]


@pytest.fixture(scope="module")
def norms_before(db):
    """By basis, the limits without all that the check with measured inputs found."""
    with closing(sqlite3.connect(":memory:")) as copy:
        db.backup(copy)
        found = "select id from findings where check_id = 'limit_with_measured_inputs'"
        listed = copy.execute(f"select statements from finding_cells where finding in ({found})").fetchall()
        messages = [(statement["message"],) for (cell,) in listed for statement in json.loads(cell)]
        copy.executemany(
            "update limits set doubt = nullif(trim(replace(doubt, ?, '')), '') where doubt > ''", messages
        )
        copy.execute(f"delete from finding_cells where finding in ({found})")
        copy.execute(f"delete from findings where id in ({found})")
        yield cache(lambda basis: Norms(copy, None, basis))


@pytest.fixture
def before_and_after(db, norms_before, monkeypatch):
    def advice(report, **options):
        rows = screen(report, db=db, **options).advice
        return [(row.sample, row.pipe, row.joint, row.status, row.cause) for row in rows]

    def both(report, **options):
        after = advice(report, **options)
        with monkeypatch.context() as patch:
            patch.setattr(run, "Norms", lambda _connection, _edition, basis: norms_before(basis))
            return advice(report, **options), after

    return both


def count_unchanged(before_and_after, paths):
    count = 0
    for path in sorted(paths):
        try:
            before, after = before_and_after(path)
        except ScreeningError:
            continue  # some cases are there to be refused
        assert before == after, path.name
        count += 1
    return count


def test_measured_inputs_change_no_advice_on_a_made_up_site(before_and_after):
    assert count_unchanged(before_and_after, Path(__file__).with_name("cases").glob("*/*")) > 30


def test_measured_inputs_change_no_advice_on_a_real_site(before_and_after, shared):
    assert count_unchanged(before_and_after, (shared / "field" / "lab-files").iterdir()) > 8


def printed_pe40(db, substance):
    query = """select value from limits where document = 'pcd5-2024' and substance = ?
               and medium = 'groundwater' and material = 'PE40' and basis = 'mean'"""
    return db.execute(query, (substance,)).fetchone()[0]


@pytest.mark.parametrize(("times_under", "cause"), [(1.1, "doubted"), (3.3, "doubted"), (3.5, "passes")])
def test_carbofuran_passes_only_under_the_limit_from_measured_inputs(db, times_under, cause):
    value = round(printed_pe40(db, "carbofuran") / times_under)
    assert pe40(db, [("carbofuran", value)], "µg/l") == cause


def test_the_comparison_sees_a_change(db, before_and_after):
    value = round(printed_pe40(db, "carbofuran") / 2)
    before, after = before_and_after(
        f"Monster;Parameter;Resultaat;Eenheid\nA;carbofuran;{value};µg/l".encode()
    )
    assert before != after


@pytest.mark.parametrize("basis", ["mean", "peak"])
def test_only_a_warning_moves_a_limit_and_never_to_the_lenient_side(
    db, norms_before, remembering_norms, basis
):
    before, after = norms_before(basis), remembering_norms(db, None, basis)
    query = """select substance from findings
               where check_id = 'limit_with_measured_inputs' and severity = 'warning'"""
    warned = {substance for (substance,) in db.execute(query)}
    places = db.execute("select distinct substance, medium, material from limits where material is not null")
    for substance, medium, material in places:
        old, new = (norms.limit_of(substance, medium, material) for norms in (before, after))
        if old != new:
            assert substance in warned
            assert new.lowest < old.value / 2 and new.lowest <= old.lowest
            # A doubt on a ring's limit excuses a result above it that passes for PE 40.
            if material in ("SBR", "EPDM") and not old.doubt:
                assert new.value >= after.limit_of(substance, medium, "PE40").lowest
