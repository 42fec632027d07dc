"""The answer comes first, and every output carries it."""

import csv
import html
import io
import json
import re
import shlex
import shutil
import tempfile
from pathlib import Path

import openpyxl
import pytest

from permea.language import LANGUAGES, using_language
from permea.screening import EXAMPLE, FORMATS, Result, ScreeningError, render, screen
from permea.screening.output import download_name
from permea.screening.output.sheets import SheetContent, wrapped_sheet, write_sheets
from permea.screening.output.summary import NOTICE

DOCS = Path(__file__).parents[2] / "docs"
SOIL, TAP = DOCS / "examples" / "soil.csv", DOCS / "examples" / "tap-water.csv"
HEADER = "Monster;Matrix;Parameter;Waarde;Eenheid\n"
EXISTING = {"existing": True, "pipe": "PE40"}


def lab(*lines):
    return (HEADER + "\n".join(lines)).encode()


def squeezed(text):
    return " ".join(text.split())


def sheets(screening):
    workbook = openpyxl.load_workbook(io.BytesIO(render(screening, "xlsx")))
    return {sheet.title: list(sheet.values) for sheet in workbook}


def text_of(screening, output_format, details=False):
    if output_format == "xlsx":
        rows = (row for sheet in sheets(screening).values() for row in sheet)
        return squeezed(" ".join(str(cell) for row in rows for cell in row if cell is not None))
    if output_format == "html":
        page = render(screening, "html", fragment=True, details=details)
        return squeezed(html.unescape(re.sub("<[^>]+>", " ", page)))
    return squeezed(render(screening, output_format, details=details))


def first_lines(screening):
    """The terminal's opening: the question and the paragraph after it."""
    return "\n".join(render(screening).split("\n\n")[:2])


def test_without_a_pipe_the_systems_laid_today_come_first(db):
    # Tabel 1: ethylbenzene has a mean limit of 270 µg/l for PE 40.
    screening = screen(lab("PB 1;grondwater;ethylbenzeen;380;µg/l"), db=db)
    opening = first_lines(screening)
    assert "PE 40: unsuitable; ethylbenzene (PB 1)" in opening and "Next step" in opening
    assert len(opening.splitlines()) <= 16 and "no longer laid" not in opening
    for output_format in ("table", "html", "xlsx"):
        text = text_of(screening, output_format, details=True)
        assert re.search(r"Asbestos cement[^✓✗]{0,80}no longer laid", text), output_format


def test_a_peak_that_does_not_pass_is_told_with_the_answer(db):
    # Tabel 10: benzene in PE 40 has 1,700 µg/l on the mean and 110 µg/l on the peak.
    screening = screen(lab("PB 1;grondwater;benzeen;500;µg/l"), pipe="PE40", db=db)
    (note,) = screening.peak_notes
    assert "110" in note.sentence
    for output_format in ("table", "html", "xlsx", "json"):
        assert note.sentence in text_of(screening, output_format)[:1500], output_format


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_existing_pipe_has_its_outcome_then_its_path_then_its_plan(db, language):
    with using_language(language):
        screening = screen(SOIL, db=db, **EXISTING)
    found = screening.assessment
    assert found.outcome == "test_tap_water"
    parts = [found.reason, *(step.question for step in found.path), *found.plan.instructions]
    for output_format in ("table", "html", "xlsx", "json"):
        text = text_of(screening, output_format, details=True)
        places = [text.index(squeezed(part)) for part in parts]
        assert places == sorted(places) and places[0] < 200, output_format


def test_the_recalculated_limit_stands_beside_the_printed_one(db):
    screening = screen(lab("PB 1;grondwater;ethylbenzeen;380;µg/l"), pipe="PE40", length_m=2.5, db=db)
    (row,) = json.loads(render(screening, "json"))["own_pipe"]["rows"]
    # The printed 270 µg/l is for 25 m, and rounded down. A tenth of the length raises it by somewhat under
    # ten times, since the wall lets more through at a higher concentration.
    assert row["printed_limit"] == 270 and 2000 < row["own_limit"] < 2800
    assert re.search(r"380 µg/l +PE 40 +✗ 270 +✓ 2,\d\d0", render(screening))
    assert re.search(r"above 270 ✓ below 2,\d\d0", text_of(screening, "html"))
    assert sheets(screening)["This pipe"][1][7:11] == (270, "above", pytest.approx(row["own_limit"]), "below")
    table = {row["material"]: row for row in csv.DictReader(io.StringIO(render(screening, "csv")))}
    assert (table["PE40"]["verdict"], table["PE40"]["own_verdict"]) == ("above", "below")
    assert (table["PVC"]["own_verdict"], table["PVC"]["pipe_status"]) == ("", screening.own_pipe.status)


@pytest.mark.parametrize("sources", [[TAP], [SOIL, TAP]], ids=["alone", "with soil"])
def test_tap_water_is_in_every_output(db, sources):
    # The Drinkwaterbesluit allows 1 µg/l of benzene.
    screening = screen(sources, db=db, **EXISTING)
    assert "take measures" in first_lines(screening)
    for output_format in ("table", "html"):
        assert re.search(r"benzene 3\.2 µg/l ✗ (above )?1 ", text_of(screening, output_format))
    data = json.loads(render(screening, "json"))
    assert (data["assessment"]["outcome"], data["assessment"]["step"]) == ("act", 5)
    rows = [data["tap"][0]["rows"], list(csv.DictReader(io.StringIO(render(screening, "csv"))))]
    for records in rows:
        row = next(
            row for row in records if (row["substance"], row["medium"]) == ("benzene", "drinking_water")
        )
        assert (float(row["value"]), float(row["limit"]), row["verdict"]) == (3.2, 1, "above")
    assert {row["outcome"] for row in rows[1]} == {"act"}
    assert ("benzene", None, 3.2, "µg/l", 1) in [row[2:7] for row in sheets(screening)["Tap water"]]


def test_failing_tap_water_is_told_first_whatever_was_asked(db):
    assert "exceeds a value of the Drinkwaterbesluit: benzene" in squeezed(
        first_lines(screen([SOIL, TAP], db=db))
    )


def test_soil_air_is_shown_in_its_own_unit(db):
    screening = screen(lab("BL 1;bodemlucht;benzeen;90;g/m3"), pipe="PE40", db=db)
    for output_format in FORMATS:
        text = text_of(screening, output_format)
        assert re.search(r"90,?000(\.0)?\W+(unit\W+)?mg/m[³3]", text), output_format


def test_without_a_pipe_the_csv_has_no_more_columns(db):
    rows = list(csv.reader(io.StringIO(render(screen(EXAMPLE, db=db), "csv"))))
    assert tuple(rows[0]) == Result._fields and {len(row) for row in rows} == {len(Result._fields)}


def test_a_report_names_the_data_that_it_rests_on(db, rows):
    ((content_hash,),) = rows("select value from build_info where key = 'content_hash'")
    screening = screen(EXAMPLE, db=db)
    assert all(content_hash[:12] in text_of(screening, name) for name in FORMATS if name != "csv")


def test_the_names_of_samples_stay_text(db):
    name = "=1+1<i>x"
    content = lab(f"{name};grondwater;benzeen;5000;µg/l", f"{name} na 8 uur;drinkwater;benzeen;5;µg/l")
    screening = screen(content, db=db, **EXISTING)
    assert "<i>" not in render(screening, "html")
    cells = [cell for sheet in sheets(screening).values() for row in sheet for cell in row]
    cells += [cell for row in csv.reader(io.StringIO(render(screening, "csv"))) for cell in row]
    assert not [cell for cell in cells if str(cell).startswith("=1")]


def test_a_workbook_makes_no_formula_link_number_or_markup_of_text():
    kept = ["{=1+1}", "https://example.org/a", "mailto:a@example.org", "007", "#N/A", "<r><t>a</t></r>"]
    changed = {"=1+1": "'=1+1", "a\x00b\ud800c": "a b c", "x" * 40_000: "x" * 32_000}
    file = io.BytesIO()
    write_sheets(file, [wrapped_sheet("A", {"{=2+2}": 9}, [(text,) for text in (*kept, *changed)])], {}, "")
    (cells,) = openpyxl.load_workbook(file)["A"].columns
    assert [cell.value for cell in cells] == ["{=2+2}", *kept, *changed.values()]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}


def test_a_table_that_is_too_long_for_a_worksheet_is_refused():
    with pytest.raises(ScreeningError, match="choose CSV or JSON"):
        write_sheets(io.BytesIO(), [SheetContent("A", {"a": 9}, [], 2**20)], {}, "")


def test_reading_a_workbook_and_writing_any_output_need_no_temporary_file(db, monkeypatch, tmp_path):
    report = io.BytesIO()
    widths = dict.fromkeys(HEADER.strip().split(";"), 9)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    with pytest.raises(FileNotFoundError):
        tempfile.mkstemp()
    write_sheets(report, [wrapped_sheet("A", widths, [("PB 1", "grondwater", "benzeen", 5, "µg/l")])], {}, "")
    screening = screen(report.getvalue(), db=db)
    for output_format in FORMATS:
        assert "benzene" in text_of(screening, output_format), output_format


def test_the_worked_examples_of_the_manual_print_what_it_shows(permea, database, monkeypatch, tmp_path):
    monkeypatch.setenv("PERMEA_DB", str(database))
    monkeypatch.chdir(shutil.copytree(DOCS / "examples", tmp_path / "examples"))
    examples = re.findall(r"```console\n\$ (.*?)\n(.*?)```", (DOCS / "screening.md").read_text("utf-8"), re.S)
    assert len(examples) >= 4
    for command, shown in examples:
        result = permea(*shlex.split(command)[1:])
        pattern = ".*".join(re.escape(squeezed(part)) for part in shown.split("..."))
        assert result.exit_code == 0 and re.match(pattern, squeezed(result.stdout)), result.output


def test_a_sum_is_not_shown_as_the_result_of_its_member(db):
    content = lab("PB 1;grondwater;o-xyleen;100;µg/l", "PB 1;grondwater;p- en m-xyleen;200;µg/l")
    screening = screen(content, pipe="PE40", db=db)
    for output_format in ("table", "html"):
        text = text_of(screening, output_format)
        assert re.findall(r"(\S*xylenes?) PB 1 (?:· PE 40 )?300 µg/l", text) == ["xylenes"]
    assert "o-xylene (judged as a sum)" in text_of(screening, "xlsx")


def test_tap_water_alone_opens_with_its_own_verdict(db):
    opening = squeezed(first_lines(screen(TAP, db=db)))
    assert opening.startswith("Does the tap water comply? ✗ Tap water: above") and "PE 40" not in opening


SITE = {"project": "=Café <b>Noord</b>", "address": 'Dorpsstraat 12/"a"', "reference": "../2026-014"}
# Tabel 1, PE 40: benzene 1,700 µg/l and toluene 560 µg/l; oil C10-C12 has about 1 µg/l.
PETROL = lab(
    "PB 1;grondwater;minerale olie C10-C12;450;µg/l",
    "PB 1;grondwater;tolueen;5200;µg/l",
    "PB 1;grondwater;benzeen;2600;µg/l",
    "PB 1;grondwater;styreen;1,25;µg/l",
    "PB 2;grondwater;benzeen;0,77;µg/l",
)


def first_page(screening):
    page = render(screening, "html", fragment=True).split('<dl class="signature">')[0]
    return squeezed(html.unescape(re.sub("<[^>]+>", " ", page)))


def test_the_site_heads_every_output_and_stays_text(db):
    screening = screen(EXAMPLE, db=db, since="2020-01-01", **SITE)
    assert render(screening).startswith("Project: =Café <b>Noord</b>\nAddress: Dorpsstraat")
    assert all(text in first_page(screening)[:100] for text in SITE.values())
    page = render(screening, "html")
    assert "<b>Noord" not in page and "<title>=Café &lt;b&gt;Noord" in page
    assert SITE.items() <= json.loads(render(screening, "json")).items()
    answer = openpyxl.load_workbook(io.BytesIO(render(screening, "xlsx"))).active
    assert answer.title == "Answer"
    assert [answer[f"B{row}"].value for row in (2, 3)] == ["'" + SITE["project"], SITE["address"]]


@pytest.mark.parametrize(
    ("site", "name"),
    [
        (SITE, "screening-Cafe-b-Noord-b-Dorpsstraat-12-a-2026-014.xlsx"),
        ({"project": "水\r\n", "reference": "x" * 200}, f"screening-{'x' * 40}.xlsx"),
        ({}, "screening.xlsx"),
    ],
)
def test_a_download_is_named_after_the_site(db, site, name):
    assert download_name(screen(PETROL, db=db, **site), "xlsx") == name


@pytest.mark.parametrize("main", [True, False])
def test_a_main_is_called_a_main(db, main):
    screening = screen(PETROL, db=db, pipe="PVC", main=main)
    for output_format in ("table", "html", "xlsx", "json"):
        assert ("given as a main" in text_of(screening, output_format)) == main


def test_the_download_has_the_notice_of_the_sites_pages(db):
    credit = (DOCS.parent / "datasette_plugins/templates/credit.html").read_text("utf-8")
    assert NOTICE in squeezed(credit) and NOTICE in render(screen(PETROL, db=db), "html")


@pytest.mark.parametrize("options", [{}, {"pipe": "PE40"}, EXISTING])
def test_the_answer_names_benzene_before_oil(db, options):
    screening = screen(PETROL, db=db, **options)
    assert re.search(r"benzene,[^.]* mineral oil C10-C12", squeezed(first_lines(screening)))
    assert re.search(r"benzene [^µ]*2,600 µg/l.* toluene .* mineral oil", first_page(screening))


@pytest.mark.parametrize("options", [{}, {"pipe": "PE40"}])
def test_fractions_that_exceed_only_together_are_listed(db, options):
    # Both fall under the limit for C10-C12 in standard soil, 5.6 mg/kg for PE 40.
    rows = (f"B 1;grond;minerale olie {part};0,8;mg/kg ds" for part in ("C10-C11", "C11-C12"))
    text = squeezed(render(screen(lab(*rows), db=db, **options)))
    assert re.search(r"C10-C11 \(judged as a sum\) (B 1 )?8 mg/kg", text)


def test_the_terminal_is_short_and_details_add_the_rest(permea, database):
    short, long = (
        permea("screen", "--example", "--db", database, *more).stdout for more in ((), ["--details"])
    )
    assert len(short.splitlines()) <= 35 and "--details" in short
    for text in ("ALL PIPE SYSTEMS", "SAMPLES BY MATERIAL", "Soil is converted"):
        assert text in long and text not in short


def test_a_short_report_keeps_what_the_user_has_to_check(db):
    content = lab(
        "B 1;grond;benzol-x;3;mg/kg ds", "B 1;grond;wonderstof;3;mg/kg ds", "R 1;afvalwater;benzeen;3;µg/l"
    )
    screening = screen(content, db=db, alias="benzol-x=benzene", pipe="PE40", length_m=8)
    for text in (squeezed(render(screening)), first_page(screening)):
        for part in (
            "benzol-x",
            "wonderstof",
            "afvalwater",
            "no organic matter",
            "Not given, and so assumed",
        ):
            assert part in text


def test_detail_follows_only_for_the_samples_and_results_that_matter(db):
    screening = screen(PETROL, db=db)
    short, long = (
        text_of(screening, "html", details).split("Results by sample")[1] for details in (False, True)
    )
    assert "5,200 µg/l" in short and "XLSX and JSON outputs have every result" in short
    for passing in ("1.25 µg/l", "0.77 µg/l"):
        assert passing in long and passing not in short


def test_a_report_without_results_has_no_room_to_sign(db):
    page = render(screen([], db=db, complaints=True, **EXISTING), "html", fragment=True)
    assert "Signature" not in page and "No laboratory results were screened" in page
    assert "Signature" in render(screen(TAP, db=db), "html")


def test_an_excused_exceedance_is_marked_as_a_reservation(db):
    # Toluene is over PE 40's limit of 560 µg/l, and under its intervention value of 1,000.
    assert "\n(✓) PE 40" in first_lines(screen(lab("PB1;grondwater;tolueen;900;µg/l"), db=db, **EXISTING))


def test_a_limit_in_doubt_is_called_so_where_the_answer_names_it(db):
    report = lab("PB1;grondwater;minerale olie C10-C40;900;µg/l")
    screening = screen(report, db=db, existing=True, pipe="PVC", floating_layer=True)
    assert "against 1 µg/l, a limit that is in doubt" in screening.assessment.reason


def test_the_answer_says_that_the_laboratory_calls_the_tap_water_groundwater(db):
    screening = screen(lab("Meter 1;grondwater;benzeen;3,2;µg/l"), db=db, medium="drinking_water")
    assert "the laboratory calls it groundwater: Meter 1." in squeezed(first_lines(screening))


def test_the_date_of_the_deciding_sample_and_its_chart_come_with_the_answer(db):
    screening = screen(Path(__file__).parent / "cases/situations/rounds-since.csv", db=db, pipe="PE40")
    for output_format in ("table", "html", "xlsx", "json"):
        assert "was taken on 2019-03-12" in text_of(screening, output_format)
    assert 'class="rounds"' in render(screening, "html").split("Results for this pipe")[0]
