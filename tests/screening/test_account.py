"""What the reader's account of a file does to the advice, and how the outputs tell it."""

import io
import json

import openpyxl
import pytest
from click.testing import CliRunner

from permea.cli.screen import screen as command
from permea.screening import Unrecognised, render, screen
from permea.screening.account import Account, Concern, FloatingLayer, LeftOut, Omission, Role
from permea.screening.lab import Analysis, LabReport

pytestmark = pytest.mark.usefixtures("limits_read_once")

WELD, RING = "butt or electrofusion weld", "rubber ring"
SYSTEMS = (
    *(("PE 40", WELD), ("PVC", "glued"), ("cast iron", RING)),
    *(("PE with glued aluminium barrier", "metal clamp"), ("steel", "welded")),
)
LETTERS = {"suitable": "S", "suitable_with_reservation": "R", "not_shown_safe": "?", "unsuitable": "X"}
ZINC = Unrecognised("zink", "cell B9", ("M",), ("M",), out_of_scope=True)


def benzene(sample, qualifier="<", value=0.2):
    return Analysis(sample, "benzeen", "benzene", "groundwater", qualifier, value, "cell B2")


def report(*left_out, analyses=None, **fields):
    analyses = [benzene("A"), benzene("B")] if analyses is None else analyses
    account = Account("a table", 2, 2, {Role.RESULT: 3, Role.DATE: 7}, left_out)
    return LabReport(analyses, account=account, **fields)


def item(concern, *samples, omission=Omission.NOT_READ, what="2500*"):
    return LeftOut(omission, what, "cell F4", 1, samples, concern)


def statuses(screening, sample=None):
    """A letter each for PE 40, PVC, rings, a barrier and steel."""
    found = {(a.pipe, a.joint): a.status for a in screening.advice if a.sample == sample}
    return "".join(LETTERS[found[system]] for system in SYSTEMS)


def for_pe(screening):
    return next(a for a in screening.advice if (a.pipe, a.joint) == SYSTEMS[0])


@pytest.mark.parametrize(
    ("concern", "capped"),
    [(Concern.NONE, "SSSSS"), (Concern.RESERVATION, "RRRRS"), (Concern.BLOCKS, "???RS")],
)
@pytest.mark.parametrize(("samples", "hit"), [((), "AB"), (("A",), "A"), (("elsewhere",), "")])
def test_what_is_left_out_caps_its_samples_and_the_site(db, concern, capped, samples, hit):
    screening = screen(report(item(concern, *samples)), db=db)
    assert statuses(screening) == capped
    for name in "AB":
        assert statuses(screening, name) == (capped if name in hit else "SSSSS")


@pytest.mark.parametrize("omission", Omission)
def test_the_reason_names_the_thing_and_its_place(db, omission):
    reason = for_pe(screen(report(item(Concern.BLOCKS, omission=omission)), db=db)).reason
    assert "2500*" in reason and "cell F4" in reason
    assert ("option medium" in reason) == (omission in (Omission.TAP_WATER, Omission.LABELLED, Omission.AIR))


@pytest.mark.parametrize("sample", ["A", "without results"])
def test_a_floating_layer_is_pure_product(db, sample):
    screening = screen(
        report(floating_layers=[FloatingLayer(sample, "drijflaag", "12 cm", "cell C3")]), db=db
    )
    assert [statuses(screening, name) for name in (None, sample, "B")] == ["????S", "????S", "SSSSS"]
    assert "drijflaag, 12 cm (cell C3)" in for_pe(screening).reason
    assert not screening.reading.not_covered


def test_unsuitable_stays(db):
    layers = [FloatingLayer("A", "drijflaag", "12 cm", "cell C3")]
    lab = report(item(Concern.BLOCKS), analyses=[benzene("A", "=", 2500)], floating_layers=layers)
    assert statuses(screen(lab, db=db)) == "X???S"


def test_a_sample_with_only_metals_does_not_decide_the_site(db):
    screening = screen(report(unrecognised=[ZINC]), db=db)
    assert (statuses(screening), statuses(screening, "M")) == ("SSSSS", "????S")
    assert screening.reading.not_covered == ("M",)
    assert statuses(screen(report(analyses=[], unrecognised=[ZINC]), db=db)) == "????S"


def test_a_sample_whose_analyses_failed_decides(db):
    screening = screen(report(analyses=[benzene("A"), benzene("M", "=", None)], unrecognised=[ZINC]), db=db)
    assert (statuses(screening)[0], for_pe(screening).deciding_sample) == ("?", "M")


@pytest.mark.parametrize(
    ("figure", "qualifier"), [("0,21", "<"), ("0,2", "<"), ("0,15", "<"), ("0,3", "<"), ("0,5", "=")]
)
@pytest.mark.parametrize("name", ["xylenen", "xylenen (0.7 factor)"])
def test_a_sum_of_non_detects_is_not_detected(db, name, figure, qualifier):
    rows = ("o-xyleen;<100;ng/l", "p- en m-xyleen;<0,2;µg/l", f"{name};{figure};µg/l")
    content = "Monster;Parameter;Waarde;Eenheid\n" + "".join(f"A;{row}\n" for row in rows)
    results = screen(content.encode(), db=db).results
    assert {r.qualifier for r in results if r.substance == "xylenes"} == {qualifier}


def text_of(screening, output_format):
    if output_format != "xlsx":
        return " ".join(render(screening, output_format, details=True).split())
    workbook = openpyxl.load_workbook(io.BytesIO(render(screening, "xlsx")))
    return " ".join(str(cell) for sheet in workbook for row in sheet.values for cell in row)


@pytest.mark.parametrize("output_format", ["table", "html", "xlsx", "json"])
def test_every_output_says_what_was_read(db, output_format):
    typo = Unrecognised("naphtalene", "cell B8", ("A",), (), ("naphthalene",))
    air = item(Concern.NONE, omission=Omission.OTHER_MEDIUM, what="bodemlucht")
    text = text_of(screen(report(air, unrecognised=[ZINC, typo]), db=db), output_format)
    for fact in ("Format: a table", "Results: 2", "dates: 7", "“bodemlucht” (cell F4)", "contaminant: M."):
        assert fact in text
    assert output_format == "json" or "naphtalene=naphthalene" in text


def test_the_lines_are_few_and_json_has_all(db):
    screening = screen(report(*(item(Concern.NONE, what=f"<b>{i}") for i in range(50))), db=db)
    reading = json.loads(render(screening, "json"))["reading"]
    assert (len(reading["left_out"]), reading["numbers"]) == (50, {"result": 3, "date": 7})
    assert len(reading["lines"]) < 15
    assert "<b>1" not in render(screening, "html")


def test_csv_has_the_reading_on_standard_error(database):
    run = CliRunner().invoke(command, ["--example", "--format", "csv", "--db", str(database)])
    assert run.stdout.startswith("sample,") and "WHAT WAS READ" not in run.stdout
    assert "WHAT WAS READ" in run.stderr
