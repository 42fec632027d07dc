"""Mappings: written from a file, corrected, and given back."""

import pytest
import yaml

from permea.screening import ScreeningError, screen
from permea.screening.reading import NamedSource, read_report, read_reports
from permea.screening.reading.mapping import MAX_MAPPING_BYTES, known_formats

pytestmark = pytest.mark.usefixtures("limits_read_once")

ODD = "Punt;Stof;Aa;Bb;Maat;Code\nW1;benzeen;7;2.500;ug/1;K\nW1;zinck;9;12;µg/l;\nW1;tolueen;3;4;µg/l;U"
SETTLED = """
decimal: ","
tables:
  - layout: long
    columns: {Punt: sample, Stof: analyte, Aa: ignored, Bb: result, Maat: unit, Code: flag}
names: {zinck: no contaminant}
flags: {K: above}
units: {ug/1: µg/l}
"""
REAL_TABLES = (
    *("sgs-groundwater-round0.xlsx", "sgs-groundwater-round1.xlsx", "utility-long.xlsx"),
    *("wide-btexn.csv", "wide-griftpark.csv", "bro-gar.csv"),
)


def results(report):
    return [(a.sample, a.substance, a.qualifier, a.value) for a in report.analyses]


def all_read(report):
    return (
        report.analyses,
        report.organic_matter_pct,
        report.unrecognised,
        report.account[1:],
        report.whereabouts,
    )


@pytest.mark.parametrize("name", REAL_TABLES)
def test_the_written_mapping_reads_a_real_table_as_before(db, shared, name):
    report = read_report(shared / "field/lab-files" / name, db)
    again = read_report(shared / "field/lab-files" / name, db, mapping=report.review.as_yaml().encode())
    assert all_read(again) == all_read(report)
    assert "read by your mapping" in again.account.format


def test_the_mapping_of_round_0_reads_round_1(db, shared):
    round_0, round_1 = (shared / "field/lab-files" / name for name in REAL_TABLES[:2])
    mapping = read_report(round_0, db).review.as_yaml().encode()
    assert all_read(read_report(round_1, db, mapping=mapping)) == all_read(read_report(round_1, db))


def test_every_format_that_ships_has_a_name_and_says_what_it_is_known_by():
    assert all(known.format and all(table.needs for table in known.tables) for known in known_formats())


def test_a_refusal_writes_a_mapping_with_every_doubt_at_once(db, tmp_path):
    path = tmp_path / "lab.yaml"
    content = ODD.replace("Aa", "Waarde").replace("Bb", "Gehalte").replace("Code", "Vlag")
    with pytest.raises(ScreeningError, match="which column has the results") as refusal:
        screen(content.encode(), db=db, write_mapping=path)
    asked = {(question.section, question.text) for question in refusal.value.review.questions}
    assert asked == {("flags", "K"), ("units", "ug/1"), ("decimal", ""), ("names", "zinck")}
    commented = [line.split(":")[0].strip() for line in path.read_text().splitlines() if "# CHECK" in line]
    assert {"decimal", "Waarde", "Gehalte", "K", "ug/1", "zinck"} <= set(commented)
    with pytest.raises(ScreeningError):  # unchanged, it settles nothing
        screen(content.encode(), db=db, mapping=path)


def test_a_corrected_mapping_reads_the_file_and_the_report_says_so(db):
    screening = screen(ODD.encode(), db=db, mapping=SETTLED.encode())
    found = {(r.substance, r.qualifier, r.value) for r in screening.results}
    assert found == {("benzene", ">", 2500), ("toluene", "<", 4)}
    assert "read by your mapping" in screening.reading.lines()[0]
    said = " ".join(screening.assumptions)
    assert "K = above" in said and "zinck = no contaminant" in said and "comma, as you chose" in said
    assert not screening.review.has_doubts


def test_a_mapping_fits_the_next_file_in_any_order_and_its_mark_yields_to_the_numbers(db):
    following = "Code;MAAT;Bb;Stof;Punt\n;µg/l;2.500;benzeen;W7\n;µg/l;0.25;tolueen;W7"
    found = read_report(following.encode(), db, mapping=SETTLED.encode())
    assert results(found) == [("W7", "benzene", "=", 2.5), ("W7", "toluene", "=", 0.25)]


@pytest.mark.parametrize(
    "other",
    [
        "Punt;Stof;Bb;Maat\nW1;benzeen;2;µg/l",
        "Monster;Parameter;Resultaat;Eenheid\nW1;benzeen;2;µg/l",
        "Monster;benzeen (µg/l)\nW1;2",
        '<?xml version="1.0"?><a/>',
    ],
)
def test_a_file_that_the_mapping_does_not_fit_is_refused(db, other):
    with pytest.raises(ScreeningError, match="does not fit"):
        read_report(other.encode(), db, mapping=SETTLED.encode())


def test_one_mapping_serves_several_files(db):
    files = [
        NamedSource("a", b"Monster;benzeen (ug/l)\nW1;2"),
        NamedSource("b", b"Well;Stof;Conc;Unit\nW2;TCE;3;ug/l"),
    ]
    report = read_reports(files, db)
    assert results(read_reports(files, db, mapping=report.review.as_yaml().encode())) == results(report)


def test_among_several_files_a_mapping_must_fit_one(db):
    other = NamedSource("b", b"Monster;benzeen (ug/l)\nW2;2")
    report = read_reports([NamedSource("a", ODD.encode()), other], db, mapping=SETTLED.encode())
    assert "b: The mapping does not fit row 1, which was read without it." in report.assumptions
    with pytest.raises(ScreeningError, match="does not fit any"):
        read_reports([other, other], db, mapping=SETTLED.encode())


def test_an_untested_format_is_read_once_its_mapping_is_confirmed(db):
    content = b"FIELD_PT_NAME,MATRIX,PARLABEL,PARVAL,PARVQ,REPDL,UNITS\nMW-1,W,TCE,0,ND,0.5,UG/L"
    with pytest.raises(ScreeningError, match="GeoTracker") as refusal:
        read_report(content, db)
    confirmed = read_report(content, db, mapping=refusal.value.review.as_yaml().encode())
    assert results(confirmed) == [("MW-1", "trichloroethene", "<", 0.5)]


@pytest.mark.parametrize("role", ["ignored", "norm", "statistic"])
def test_passing_over_results_is_never_a_plain_pass(db, role):
    content = b"Monster;benzeen (ug/l);tolueen (ug/l)\nW1;9000;<0,2"
    mapping = b"tables: [{columns: {Monster: sample, benzeen (ug/l): %b}}]" % role.encode()
    advice = next(row for row in screen(content, db=db, mapping=mapping).advice if row.pipe == "PE 40")
    assert (advice.status, "benzeen" in advice.reason) == ("suitable_with_reservation", True)


@pytest.mark.parametrize("heading", ["a: b", "# x", "- y", "null", "*z", "{q}", "'", "é → ü", "x\ty"])
def test_a_heading_stays_text_in_the_mapping(db, heading):
    content = f'Monster;Stof;Waarde;Eenheid;"{heading}"\nW1;benzeen;2;µg/l;woord'.encode()
    written = read_report(content, db).review.as_yaml()
    assert heading in yaml.load(written, yaml.BaseLoader)["tables"][0]["columns"]
    assert results(read_report(content, db, mapping=written.encode())) == [("W1", "benzene", "=", 2)]


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [
        (b"", "is empty"),
        (b"tables: [", "no valid YAML at line 1"),
        (b"[" * 5000, "no valid YAML"),
        (b"unit: !!python/object/apply:os.getcwd []", "line 1 .*tags"),
        (b"names: &a {x: y}\nflags: *a", "line 2 .*aliases"),
        (b"tables:\n- columns:\n    Aa: resutl", "line 3 .*'resutl' is not known; choose from result"),
        (b"tabels: []", "'tabels' is not known"),
        (b"flags:\n  K: above\n  K: below", "line 3 .*twice"),
        (b"names: [a]", "line 1 .*name: value"),
        (b"#" * (MAX_MAPPING_BYTES + 1), "larger than the limit"),
        ("no-such-file.yaml", "cannot be read"),
    ],
    ids=range(11),
)
def test_a_bad_mapping_is_refused_with_its_line(db, mapping, cause):
    with pytest.raises(ScreeningError, match=cause):
        read_report(ODD.encode(), db, mapping=mapping)


def test_the_command_goes_from_a_refusal_to_an_answer(permea, tmp_path, database_copy):
    file, mapping = tmp_path / "lab.csv", tmp_path / "lab.yaml"
    file.write_text("Monster;Stof;Waarde;Vlag;Eenheid\nW1;benzeen;2500;K;µg/l", encoding="utf-8")
    assert "--write-mapping" in permea("screen", str(file)).output
    assert permea("screen", str(file), "--write-mapping", str(mapping)).exit_code == 2
    mapping.write_text(mapping.read_text(encoding="utf-8").replace("K:", "K: detected"), encoding="utf-8")
    run = permea("screen", str(file), "--mapping", str(mapping))
    assert run.exit_code == 0
    assert "your mapping" in " ".join(run.stdout.split())
    assert "is an input" in permea("screen", str(file), "--write-mapping", str(file)).output
    assert (
        "is an input"
        in permea("screen", file, "--db", database_copy, "--write-mapping", database_copy).output
    )
