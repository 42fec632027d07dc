"""Time and depth. Benzene's limit for PE 40 in groundwater is 1,700 µg/l (PCD 5, Tabel 1)."""

import datetime
import re

import pytest

from permea.screening import ScreeningError, screen
from permea.screening.output.chart import rounds_chart
from permea.screening.reading.whereabouts import read_dates, read_depth_m
from permea.screening.rounds import whereabouts_notes

pytestmark = pytest.mark.usefixtures("limits_read_once")

OLD, NEW = "PB1;12-03-2019;2-3;benzeen;9000", "PB1;20-05-2025;2-3;benzeen;40"
DEEP = "PB2;20-05-2025;24-25;benzeen;9000"


@pytest.fixture
def screened(db):
    def run(*rows, pipe="PE40", **options):
        lines = ["Monster;Datum;Diepte (m-mv);Parameter;Resultaat;Eenheid", *(f"{row};µg/l" for row in rows)]
        return screen("\n".join(lines).encode(), db=db, pipe=pipe, **options)

    return run


def notes(screening):
    return " ".join(whereabouts_notes(screening))


def test_the_answer_says_when_and_where_and_what_would_pass(screened):
    said = notes(screened(OLD, NEW))
    assert "was taken on 2019-03-12 at a depth of 2–3 m" in said
    assert "Of the 2 samples, only PB1 (12-03-2019) does not pass." in said
    assert "latest round of each well would pass" in said and "less than" not in said
    said = notes(screened(NEW, DEEP))
    assert "less than 24 m deep would pass" in said and "latest round" not in said


@pytest.mark.parametrize(
    "later", ["PB1;20-05-2025;2-3;tolueen;1", "PB9;20-05-2025;2-3;benzeen;1", "PB1;20-05-2025;8-9;benzeen;1"]
)
def test_a_round_of_another_substance_well_or_depth_supersedes_nothing(screened, later):
    assert "latest round" not in notes(screened(OLD, later))


@pytest.mark.parametrize(
    ("rows", "options", "status", "assumed"),
    [
        ((OLD, NEW), {"since": "2025-05-20"}, "suitable", "left out, as asked: PB1 (12-03-2019)."),
        ((OLD, NEW), {"since": datetime.date(2019, 3, 12)}, "unsuitable", "as asked: none."),
        (
            (NEW, "PB3;;;benzeen;9000"),
            {"since": "2025-01-01"},
            "unsuitable",
            "no certain date, and so count: PB3",
        ),
        ((NEW, "PB3;03/04/2019;;benzeen;9000"), {"since": "2019-04-04"}, "suitable", "as asked: PB3"),
        (("PB3;03/04/2019;;benzeen;9000",), {"since": "2019-04-01"}, "unsuitable", "no certain date"),
        ((NEW, DEEP), {"max_depth_m": 5}, "suitable", "PB2, 24–25 m"),
        ((NEW, DEEP), {"max_depth_m": 24.5}, "unsuitable", "as asked: none."),
        ((NEW, "PB3;;;benzeen;9000"), {"max_depth_m": 5}, "unsuitable", "no certain depth"),
        ((OLD,), {"since": "2025-01-01"}, "not_shown_safe", "PB1"),
        ((NEW, "PB1;12-03-2019;2-3;drijflaag;ja"), {"since": "2025-01-01"}, "not_shown_safe", "2025-01-01"),
    ],
)
def test_older_and_deeper_samples_are_left_out_as_listed(screened, rows, options, status, assumed):
    screening = screened(*rows, **options)
    assert screening.own_pipe.status == status
    assert assumed in " ".join(screening.assumptions)


def test_a_rising_well_is_named_beside_an_older_exceedance(screened):
    rising = (
        f"PB2;01-01-{year};2-3;benzeen;{value}" for year, value in ((2023, 9), (2024, 400), (2025, 1500))
    )
    assert "rising towards a limit: PB2 (01-01-2025)." in notes(screened(OLD, NEW, *rising))


def test_for_existing_pvc_the_highest_value_ever_counts(screened):
    screening = screened(OLD.replace("9000", "900000"), NEW, pipe="PVC", existing=True, since="2025-01-01")
    assert screening.assessment.outcome == "test_tap_water"
    assert "latest round" not in notes(screening)


@pytest.mark.parametrize("options", [{"since": "1-2-2025"}, {"max_depth_m": 0}, {"project": "x" * 201}])
def test_a_bad_option_is_named(screened, options):
    with pytest.raises(ScreeningError, match=f"option {next(iter(options))}"):
        screened(NEW, **options)


def test_the_chart_has_each_round_on_its_side_of_the_limit(screened):
    rows = (OLD, NEW, "PB1;20-05-2026;2-3;benzeen;<0,2", DEEP)
    chart = rounds_chart(screened(*(row.replace("PB1", "<b>") for row in rows)))
    limit_y = float(re.search(r'y1="([\d.]+)"[^>]*stroke-width="2"', chart)[1])
    points = re.findall(r'<circle cx="[\d.]+" cy="([\d.]+)" r="3" fill="(#\w+)"', chart)
    assert [(float(y) < limit_y, fill == "#ffffff") for y, fill in points] == [
        (True, False),
        (False, False),
        (False, True),
    ]
    assert "1,700" in chart and "<b>" not in chart and "PB2" not in chart
    assert rounds_chart(screened(NEW, DEEP)) is None


@pytest.mark.parametrize(
    ("text", "day"),
    [
        *((text, "2021-03-02") for text in ("2-3-2021", "02.03.21", "2 mrt 2021", "Mar 2, 2021", "20210302")),
        ("44257", "2021-03-02"),
        ("31-02-2021", None),
        ("ronde 3", None),
    ],
)
def test_dates(text, day):
    assert read_dates([text]).get(text) == (day and datetime.date.fromisoformat(day))


@pytest.mark.parametrize(
    ("text", "heading", "depth_m"),
    [
        ("200-300", "Traject", (2, 3)),
        ("10-20", "Depth (ft bgs)", (3.048, 6.096)),
        ("0,00 - 0,50", "Traject (m -mv)", (0, 0.5)),
        ("-12", "Depth m", (12, 12)),
        ("12", "Diepte (m NAP)", None),
        ("50", "Diepte", None),
    ],
)
def test_depths(text, heading, depth_m):
    assert read_depth_m(text, heading) == depth_m
