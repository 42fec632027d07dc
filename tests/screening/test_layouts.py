"""Ordinary layouts, which need no mapping. Every file here is made up, and its answer read from it by eye."""

import datetime
import io
import random

import openpyxl
import pytest

from permea.screening import ScreeningError, screen
from permea.screening.account import Concern
from permea.screening.lab import Whereabouts
from permea.screening.reading import read_report

pytestmark = pytest.mark.usefixtures("limits_read_once")


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.split("\n"):
            sheet.append(line.split(";"))
    book.save(file)
    return file.getvalue()


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def pe40(screening):
    return next(row for row in screening.advice if row.sample is None and row.pipe == "PE 40")


XYLENES = "W1;o-xylene;130;ug/l{}\nW1;m,p-xylene;190;ug/l{}"
ONE_SUM = "W1 o-xylene =130, W1 m-p-xylene =190"
ORDINARY = {
    "a title names the analyte": (
        "Benzene (ug/l)\nDate;A1;A2\n2021-03-02;3;9000\n\nToluene (mg/l)\nDate;A1;A2\n2021-03-02;<1;5",
        "A1 benzene =3, A2 benzene =9000, A1 toluene <1000, A2 toluene =5000",
    ),
    "a sheet for each analyte": (
        workbook(Benzeen="Concentraties in µg/l\nDatum;PB1\n1-3-2021;3\n1-3-2022;<0,2"),
        "PB1 (1-3-2021) benzene =3, PB1 (1-3-2022) benzene <0.2",
    ),
    "a sheet for each well": (
        workbook(MW1="Date;Benzene (ug/l)\n2021-01-02;1", MW2="Date;Benzene (ug/l)\n2021-01-02;5"),
        "MW1 benzene =1, MW2 benzene =5",
    ),
    "a heading for each well": (
        "Date;Benzene (ug/l)\nMW-1\n2021-01-02;1\nMW-2\n2021-01-02;5",
        "MW-1 benzene =1, MW-2 benzene =5",
    ),
    "dates across": (
        "Peilbuis;Parameter;Eenheid;12-03-2019;15-04-2022\nPB1;benzeen;µg/l;2600;900",
        "PB1 (12-03-2019) benzene =2600, PB1 (15-04-2022) benzene =900",
    ),
    "a well over two rounds": (
        "Well;;A1;;A2\nDate;;3/2/2021;3/25/2022;3/2/2021\nAnalyte;Units\nBenzene;ug/L;5;6 J;<1",
        "A1 (3/2/2021) benzene =5, A1 (3/25/2022) benzene =6, A2 benzene <1",
    ),
    "flags under each analyte": (
        "Well;Benzene;;Toluene;\n;Result;Q;Result;Q\n;ug/L;;ug/L;\nA1;0.5;U;1500;E",
        "A1 benzene <0.5, A1 toluene >1500",
    ),
    "labels beside the samples": (
        ",,Location,A1,A2\n,,Date,3/15/2021,3/15/2021\nChemical,Unit,MCL,,\nBenzene,ug/L,5,< 0.2 U,12",
        "A1 benzene <0.2, A2 benzene =12",
    ),
    "names of a database": (
        "site_no,parm_nm,remark_cd,result_va,units\nA1,Benzene,<,0.1,ug/l\nA1,Toluene,J,3,ug/l",
        "A1 benzene <0.1, A1 toluene =3",
    ),
    "a legend of marks": (
        "Monster;benzeen (µg/l);tolueen (µg/l)\nW1;1;2\n\n<;kleiner dan de rapportagegrens\n1);verdund",
        "W1 benzene =1, W1 toluene =2",
    ),
    "a limit's heading under the names": (
        "Sample ID;;;B1;B2\nTest;Unit;LOR;;\nBenzene;mg/kg ds;0.2;n.d.;4",
        "B1 benzene <0.2, B2 benzene =4",
    ),
    "labels on the right": (
        "A2;A1;;Sample ID\nConc;Conc;Units;Analyte\n15;<0.2;ug/L;Benzene",
        "A2 benzene =15, A1 benzene <0.2",
    ),
    "a date of analysis": (
        "Well;Analyte;Result;Unit;Run\n" + XYLENES.format(";2021-03-04", ";2021-03-05"),
        ONE_SUM,
    ),
    "a number for each bottle": ("Well;Analyte;Result;Unit;Lab ID\n" + XYLENES.format(";71", ";72"), ONE_SUM),
    "coordinates below": (
        "Well;Analyte;Result;Unit\n" + XYLENES.format("", "") + "\n\nWell;X;Y\nW1;1.5;2.5\nW2;3.5;4.5",
        ONE_SUM,
    ),
    "coordinates beside": (
        "Well;Analyte;Result;Unit;;Naam;Oost;Noord\n" + XYLENES.format(";;W1;1.5;2.5", ";;W2;3.5;4.5"),
        ONE_SUM,
    ),
    "coordinates before": (
        "X;Y;Well;;Well;Analyte;Result;Unit\n1;2;W1;;W1;o-xylene;130;ug/l\n3;4;W2;;W1;m,p-xylene;190;ug/l",
        ONE_SUM,
    ),
    "two tables side by side": (
        "Monster;benzeen (µg/l);;Monster;benzeen (mg/l)\nW1;5;;W2;9",
        "W1 benzene =5, W2 benzene =9000",
    ),
    "one well in two spellings": (
        workbook(a="Monster;o-xyleen (µg/l)\nPB1-1-1;130", b="Peilbuis;m,p-xyleen (µg/l)\nPB 01;190"),
        "PB1-1-1 o-xylene =130, PB1-1-1 m-p-xylene =190",
    ),
    "a title for each table": (
        "Water (µg/l)\nMonster;benzeen\nW1;5\n\nWater (mg/l)\nMonster;benzeen\nW2;1",
        "W1 benzene =5, W2 benzene =1000",
    ),
    "two matrix fields": (
        "Well;Matrix;Media;Analyte;Units;Result\nS;Water;Surface Water;Benzene;ug/L;9\n"
        "W;Eluaat;Groundwater;Benzene;ug/L;7",
        "W benzene =7",
    ),
    "a family and a duplicate": (
        "Well;Soort;Familie;Analyte;Result;Unit\nW;N;Aromaten;benzeen;1;ug/l\nW;FD;Metalen;zink;2;ug/l",
        "W benzene =1",
    ),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_an_ordinary_layout_is_read_in_full(db, name):
    content, expected = ORDINARY[name]
    report = read_report(as_bytes(content), db)
    assert (
        ", ".join(f"{a.sample} {a.substance} {a.qualifier}{a.value:g}" for a in report.analyses) == expected
    )
    assert [item for item in report.account.left_out if item.concern is not Concern.NONE] == []


def test_a_titles_unit_does_not_reach_the_next_table(db):
    with pytest.raises(ScreeningError, match=r"B7.*no unit"):
        read_report("Water (µg/l)\nMonster;benzeen\nW1;5\n\nGrond\nMonster;benzeen\nB1;1".encode(), db)


@pytest.mark.parametrize(
    ("content", "column"),
    [
        ("Well;Analyte;Result;Unit;Oordeel lab\nW1;Benzene;0.3;ug/l;K9\nW1;Toluene;1;ug/l;", "Oordeel lab"),
        ("Analyse;Eenheid;W1;Xq\nbenzeen;µg/l;0,3;zz\ntolueen;µg/l;1;", "Xq"),
        ("Monster;benzeen (µg/l);Xq;tolueen (µg/l);Xq\nW1;0,3;K;1;", "Xq"),
        ("Well;Analyte;Result;Unit;Remark\nW1;Benzene;0.3;ug/l;indicatieve waarde", "indicatieve waarde"),
    ],
)
def test_text_beside_a_result_that_is_not_understood_gives_a_reservation(db, content, column):
    advice = pe40(screen(content.encode(), db=db))
    assert (advice.status, column in advice.reason) == ("suitable_with_reservation", True)


def test_a_field_sheet_adds_dates_and_layers_but_no_samples(db):
    content = workbook(
        lab="Monster;benzeen (µg/l)\nINF-1-1;<0,2",
        veld="Meetpunt;Datum;Traject (cm);pH;Drijflaag (cm)\nINF;1-2-2024;200-300;7;\nPB8;;;7;\nPB9;;;7;12",
    )
    report = read_report(content, db)
    assert report.whereabouts["INF-1-1"] == Whereabouts("INF", datetime.date(2024, 2, 1), 2, 3)
    assert [layer.sample for layer in report.floating_layers] == ["PB9"]
    assert {sample.name for sample in screen(report, db=db).samples} == {"INF-1-1", "PB9"}


def test_the_real_export_has_23_samples(db, shared):
    screening = screen(shared / "field/lab-files/sgs-groundwater-round0.xlsx", db=db)
    assert (len(screening.samples), screening.reading.format) == (23, "SGS")


def test_a_sample_that_fits_two_rounds_is_asked_about(db):
    content = workbook(
        a="Monster;Datum;o-xyleen (µg/l)\nPB1;1-1-2020;130\nPB1;1-1-2021;1",
        b="Monster;m,p-xyleen (µg/l)\nPB1;190",
    )
    with pytest.raises(ScreeningError, match=r"'PB1' may be part of PB1 \(1-1-2020\); PB1 \(1-1-2021\)"):
        screen(content, db=db)
    assert pe40(screen(content, db=db, mapping=b"samples: {PB1: PB1 (1-1-2020)}")).status == "unsuitable"
    assert len(screen(content, db=db, mapping=b"samples: {PB1: apart}").samples) == 3


# Each fails for PE 40 (PCD 5, Tabel 1): by its number, by a flag, or only by its sum.
FAILING = (
    [("benzeen", "90000", ""), ("tolueen", "<0,2", "")],
    [("benzeen", "0,3", "R"), ("tolueen", "0,3", "")],
    [("benzeen", "1500", "E"), ("tolueen", "0,3", "U")],
    [("o-xyleen", "130", ""), ("m,p-xyleen", "190", "")],
)
HEADINGS = (
    "Xq",
    "Veld 7",
    "Kenmerk",
    "Code",
    "Type",
    "Opmerking",
    "Status",
    "Nr",
    "Datum",
    "Norm",
    "Q",
    "Lab",
)
TEXTS = ("", "ja", "A", "B7", "zie bijlage", "ok", "2024-03-01", "2024-03-05", "GC-MS", "W2", "grondwater")


def failing_table(rng):
    results = rng.choice(FAILING)
    clean = [(name, "<0,2", "") for name, _value, _flag in results]
    if rng.random() < 0.5:
        rows = [[w, *result, "µg/l"] for w, own in (("W1", results), ("W2", clean)) for result in own]
        return [["Monster", "Parameter", "Resultaat", "Vlag", "Eenheid"], *rows]
    if rng.random() < 0.5:
        rows = [[name, "µg/l", value, flag, "<0,2"] for name, value, flag in results]
        return [["Analyse", "Eenheid", "W1", "Vlag", "W2"], *rows]
    header = [text for name, *_rest in results for text in (f"{name} (µg/l)", "Vlag")]
    rows = [
        [w, *(cell for result in own for cell in result[1:])] for w, own in (("W1", results), ("W2", clean))
    ]
    return [["Monster", *header], *rows]


@pytest.mark.parametrize("seed", range(8))
def test_other_headings_and_more_text_never_make_a_failing_report_suitable(db, seed):
    rng = random.Random(seed)
    for _ in range(20):
        header, *rows = failing_table(rng)
        assert pe40(screen("\n".join(map(";".join, [header, *rows])).encode(), db=db)).status != "suitable"
        for column in rng.sample(range(len(header)), rng.randint(0, 3)):
            # Numbers under Norm or Code are taken at their word, as the manual says.
            is_of_results = any(row[column][-1:].isdigit() for row in rows)
            header[column] = rng.choice(
                [h for h in HEADINGS if not (is_of_results and h in ("Norm", "Code"))]
            )
        for _ in range(rng.randint(0, 3)):
            at = rng.randint(0, len(header))
            header.insert(at, rng.choice(HEADINGS))
            for row in rows:
                row.insert(at, rng.choice(TEXTS))
        content = "\n".join(map(";".join, [header, *rows]))
        try:
            assert pe40(screen(content.encode(), db=db)).status != "suitable", content
        except ScreeningError:
            continue
