"""Tap water, soil air and PFAS in a file, and several files at once."""

import random

import pytest

from permea.screening import ScreeningError, screen
from permea.screening.account import Concern
from permea.screening.reading import NamedSource, read_report, read_reports
from permea.screening.reading.media import moment_of
from permea.screening.reading.names.groups import is_pfas
from permea.screening.reading_summary import reading_of


def table(*rows):
    return "\n".join(["Monster;Matrix;Parameter;Resultaat;Eenheid", *rows]).encode()


def found(report):
    return [(a.sample, a.medium, a.value) for a in report.analyses + report.tap_analyses]


@pytest.mark.parametrize(
    ("row", "option", "medium", "value"),
    [
        ("A;drinkwater;benzeen;2;µg/l", None, "drinking_water", 2),
        ("A;Water (leidingwater);benzeen;2;mg/l", "groundwater", "drinking_water", 2000),
        ("A;DW;benzeen;2;mg/m3", None, "drinking_water", 2),
        ("A;;benzeen;2;µg/l", "drinking_water", "drinking_water", 2),
        ("A;Water (AS3000);benzeen;2;µg/l", "drinking_water", "drinking_water", 2),
        ("Kraan;grondwater;benzeen;2;µg/l", "drinking_water", "drinking_water", 2),
        ("A;grondwater;benzeen;2;µg/l", "drinking_water", "drinking_water", 2),
        ("A;grond;benzeen;2;mg/kg", "soil_air", "soil", 2),
        ("A;bodemlucht;benzeen;2;µg/m³", None, "air", 0.002),
        ("A;Soil gas;benzeen;2;µg/l", None, "air", 2),
        ("A;lucht;benzeen;2;g/m3", "soil_air", "air", 2000),
        ("A;;benzeen;2;mg/Nm3", None, "air", 2),
        ("A;;benzeen;2;mg/m3", "groundwater", "groundwater", 2),
        # A mole of gas takes 23.23 l at 10 °C.
        ("A;;benzeen;2;ppmv", None, "air", 2 * 78.11 / 23.23),
        ("A;bodemlucht;xylenen;2;ppb", None, "air", 0.002 * 106.17 / 23.23),
    ],
)
def test_the_medium_follows_from_matrix_option_and_unit(db, row, option, medium, value):
    report = read_report(table(row), db, medium=option)
    assert found(report) == [(row.split(";")[0], medium, pytest.approx(value, rel=1e-3))]
    assert bool(report.tap_analyses) == (medium == "drinking_water") != bool(report.analyses)


@pytest.mark.parametrize(
    ("row", "option", "cause"),
    [
        ("A;;benzeen;2;mg/m3", None, "option medium"),
        ("A;;benzeen;2;µg/l", "soil_air", "matrix column"),
        ("A;bodemlucht;benzeen;2;mg/kg", None, "does not fit"),
        ("A;drinkwater;benzeen;2;mg/kg ds", None, "does not fit"),
        ("A;grondwater;benzeen;2;ppmv", None, "does not fit"),
        ("A;;benzeen;2;ppmv", "soil", "does not fit"),
        ("A;bodemlucht;minerale olie;2;ppm", None, "molar mass"),
        ("A;bodemlucht;BTEX;2;ppmv", None, "molar mass"),
    ],
)
def test_a_unit_that_leaves_doubt_is_refused(db, row, option, cause):
    with pytest.raises(ScreeningError, match=f"cell D2.*{cause}"):
        read_report(table(row), db, medium=option)


@pytest.mark.parametrize(
    ("row", "option", "concern"),
    [
        ("A;binnenlucht;benzeen;2;mg/m3", "soil_air", Concern.NONE),
        ("A;outdoor air;benzeen;2;ppmv", None, Concern.NONE),
        ("A;lucht;benzeen;2;mg/m3", None, Concern.BLOCKS),
        ("Binnenlucht hal;;benzeen;2;ppmv", "soil_air", Concern.BLOCKS),
        ("Woonkamer;;benzeen;2;ppbv", None, Concern.BLOCKS),
        ("Keukenkraan;;benzeen;2;µg/l", None, Concern.BLOCKS),
    ],
)
def test_what_is_not_plainly_soil_air_or_tap_water_is_left_out(db, row, option, concern):
    report = read_report(table(row), db, medium=option)
    assert not found(report) and [item.concern for item in report.account.left_out] == [concern]


def test_a_matrix_on_one_row_holds_for_the_tap_sample_and_parts_it_from_a_namesake(db):
    rows = ("K;drinkwater;benzeen;1;µg/l", "K;;tolueen;2;µg/l")
    rows += ("A;drinkwater;benzeen;3;µg/l", "A;grondwater;benzeen;4;µg/l")
    assert found(read_report(table(*rows), db)) == [
        ("A", "groundwater", 4),
        ("K", "drinking_water", 1),
        ("K", "drinking_water", 2),
        ("A (tap water)", "drinking_water", 3),
    ]


@pytest.mark.parametrize("result", ["<0,1", "11"])
def test_tap_water_alone_passes_no_permeable_pipe(db, result):
    screening = screen(table(f"K;drinkwater;benzeen;{result};µg/l", "K;drinkwater;xyz;<1;µg/l"), db=db)
    assert not screening.samples
    assert {a.status for a in screening.advice if a.pipe in ("PE 40", "PVC")} == {"not_shown_safe"}


@pytest.mark.parametrize(("result", "status"), [("<0,1", "suitable"), ("11", "suitable_with_reservation")])
def test_a_find_at_the_tap_keeps_clean_ground_from_a_plain_pass(db, result, status):
    screening = screen(table("P;grondwater;benzeen;<0,2;µg/l", f"K;drinkwater;benzeen;{result};µg/l"), db=db)
    assert {a.status for a in screening.advice if a.pipe == "PE 40"} == {status}


def test_the_moment_is_taken_only_from_a_plain_name():
    names = {
        "standstill": [
            "K1 na stilstand",
            "stagnatiemonster",
            "Kraan na 8 uur",
            "stilstand, voor doorspoelen",
        ],
        "flushed": ["K1 doorgespoeld", "na 5 min doorstromen", "Doorstroommonster", "after flushing"],
        None: ["K1", "na stilstand en doorspoelen", "zonder stagnatie", "niet doorgespoeld", "Spoelkeuken"],
    }
    assert {moment: set(map(moment_of, own)) for moment, own in names.items()} == {m: {m} for m in names}


@pytest.mark.parametrize(
    ("name", "hours", "confirmed"),
    [
        ("Kraan na 30 min stilstand", 0.5, True),
        ("2 uur stagnatie", 2, True),
        ("K1_stagnatie30min", 0.5, True),
        ("Stilstand (7,5 u)", 7.5, True),
        ("na een half uur stilstand", 0.5, True),
        ("na een kwartier stagnatie", 0.25, True),
        ("na twee uur stilstand", 2, True),
        ("na acht uur stilstand", 8, True),
        ("na 6-8 uur stilstand", 6, True),
        ("na 6 \u2013 8 uur stilstand", 6, True),
        ("NA  30\u00a0 MIN  STILSTAND", 0.5, True),
        ("na 7u45 stilstand", 7.75, True),
        ("na 0:30 uur stilstand", 0.5, True),
        ("after 8 hours and 30 minutes of standstill", 8.5, True),
        ("Kraan na 12 uur", 12, True),
        ("2 dagen stilstand", 48, True),
        ("Kerkstraat 2h na 8 uur stilstand, 9:15 uur", 8, True),
        ("Kerkstraat 12h, 30 min stagnatie", 0.5, True),
        ("Stagnatiemonster keuken, 2 uur", 2, False),
        ("Tap 12 h", 12, False),
        ("Tap overnight", None, False),
        ("na stilstand om 9 uur", None, False),
        ("stagnatie 14:30 uur", None, False),
    ],
)
def test_the_length_of_a_standstill_is_read_from_a_name(name, hours, confirmed):
    moment = moment_of(name)
    assert (moment, moment.hours, bool(moment.confirmed_by)) == ("standstill", hours, confirmed)


@pytest.mark.parametrize(
    "name",
    [
        "Kraan 10 uur",
        "Kerkstraat 12h",
        "Kraan na 5 min",
        "na <8 uur stilstand",
        "na korte stilstand",
        "na veertig minuten stilstand",
        "enkele uren stagnatie",
    ],
)
def test_a_time_of_day_or_a_vague_length_is_no_standstill(name):
    assert moment_of(name) is None


def test_a_duration_reads_the_same_in_any_wording():
    generator = random.Random(8)
    units = {"min": 1 / 60, "minuten": 1 / 60, "uur": 1, "u": 1, "h": 1, "hours": 1}
    for _ in range(300):
        number, unit = generator.randint(1, 600), generator.choice(list(units))
        duration = f"{number}{generator.choice(['', ' '])}{unit}"
        form = generator.choice(["na {} stilstand", "{} stagnatie", "stagnatie {}", "after {} standstill"])
        name = generator.choice(["", "K1 ", "Dorpsstraat 14 ", "2025-03-04 "]) + form.format(duration)
        assert moment_of(name).hours == pytest.approx(number * units[unit]), name


def test_files_keep_their_samples_places_and_accounts_apart(db):
    peat = table("M1;grond;organische stof;30;% ds", "M1;grond;benzeen;1;mg/kg ds")
    sand = table("M1;grond;bezneen;1;mg/kg ds", "M2;grond;xyz;1;mg/kg ds")
    sources = [NamedSource("a.csv", peat), NamedSource("a.csv", sand)]
    report = read_reports(sources, db, alias=["bezneen=benzene"])
    assert [(a.sample, a.place) for a in report.analyses] == [
        ("M1 (a.csv)", "a.csv, cell D3"),
        ("M1 (a.csv (2))", "a.csv (2), cell D2"),
    ]
    assert report.organic_matter_pct == {"M1 (a.csv)": 30}
    assert [(x.samples, x.place) for x in report.unrecognised] == [(("M2",), "a.csv (2), cell D3")]
    assert [line.split(": ")[0] for line in reading_of(report, ()).lines()] == ["a.csv", "a.csv (2)"]
    with pytest.raises(ScreeningError, match=r"^b\.csv: cell D2"):
        read_reports([sources[0], NamedSource("b.csv", table("M;grond;benzeen;veel;mg/kg"))], db)


def test_a_medium_for_all_files_only_fills_in_what_they_leave_open(db):
    ground = table("M;;benzeen;1;mg/kg ds", "G;grondwater;benzeen;2;µg/l", "PB1;;benzeen;3;µg/l")
    sources = [
        NamedSource("ground", ground),
        NamedSource("air", table("L;;benzeen;4;mg/m3"), "soil_air"),
        NamedSource("tap", table("Kraan;;benzeen;5;µg/l")),
    ]
    media = [medium for _sample, medium, _value in found(read_reports(sources, db, medium="drinking_water"))]
    assert media == ["soil", "groundwater", "groundwater", "air", "drinking_water"]
    assert [value for *_rest, value in found(read_reports(sources, db, medium="groundwater"))] == [1, 2, 3, 4]


def test_the_dutch_package_of_pfas_is_known_as_a_family():
    short = "PFBA PFPeA PFHxA PFHpA PFNA PFDA PFUnDA PFUdA PFDoDA PFDoA PFTrDA PFTeDA PFHxDA PFODA PFBS PFPeS"
    short += (
        " PFHxS PFHpS PFDS PFOSA FOSA MeFOSA N-MeFOSAA EtFOSAA N-EtFOSAA GenX HFPO-DA ADONA L-PFHxS 6:2FTS"
    )
    long = [
        *("10:2 FTS (10:2 fluortelomeer sulfonzuur)", "8:2 DiPAP (8:2 fluortelomeer fosfaat diester)"),
        *("PFOA vertakt (perfluoroctaanzuur)", "som vertakte PFOS-isomeren", "Perfluor-n-butaanzuur (PFBA)"),
        *("EtFOSAA (n-ethyl perfluoroctaansulfonamide acetaat)", "perfluorohexanoic acid", "Som PFAS (EFSA)"),
        *("2-(perfluorhexyl)ethaan-1-sulfonzuur (6:2 FTS)", "N-methylperfluoroctaan sulfonamidoazijnzuur"),
        *("2,3,3,3-tetrafluor-2-(heptafluorpropoxy)propionzuur", "1H,1H,2H,2H-perfluordecaansulfonzuur"),
    ]
    assert [name for name in short.split() + long if not is_pfas(name)] == []
    others = ["8:2 FTOH", "perfluorhexaan", "fluoreen", "fluorbenzeen", "PFOA + benzeen", "PFOZ", "azijnzuur"]
    others += [
        "perfluorooctaansulfonylfluoride",
        "perfluor-1-joodhexaan",
        "som",
        "PFAS en hexaan",
        "PFOS/octaan",
    ]
    assert list(filter(is_pfas, others)) == []


def test_the_total_of_a_pfas_reaches_it_unless_it_is_made_of_reporting_limits(db):
    rows = ["PFOA lineair;0,4", "PFOA vertakt;0,2", "som PFOA (0.7 factor);0,6"]
    rows += ["PFOS lineair;<0,1", "PFOS vertakt;<0,1", "som PFOS (0.7 factor);0,14"]
    rows = [*(f"A;grond;{row}" for row in rows), "B;grond;som lineair en vertakte perfluoroctylsulfonaat;3"]
    report = read_report(table(*(f"{row};mg/kg ds" for row in rows)), db)
    assert {(a.substance, a.qualifier, a.value) for a in report.analyses} == {
        *(("pfoa", "=", 0.4), ("pfoa", "=", 0.6), ("pfos", "<", 0.1), ("pfos", "=", 3))
    }
    assert {(x.analyte, x.family, x.detected_in) for x in report.unrecognised} == {
        ("PFOA vertakt", "pfas", ("A",)),
        ("PFOS vertakt", "pfas", ()),
        ("som PFOS (0.7 factor)", "pfas", ()),
    }
