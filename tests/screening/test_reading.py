"""Reading tables of results. Every file here is made up."""

import csv
import datetime
import doctest
import importlib
import io
import pkgutil
import random
import zipfile
from decimal import Decimal

import openpyxl
import pytest
import xlwt

from permea.screening import ScreeningError, reading, screen
from permea.screening.reading import read_report

LONG = "Sample;Parameter;Result;Unit\n"
HEADER = LONG.strip().split(";")


def xlsx(number_format="General", **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        sheet["C2"].number_format = number_format
    book.save(file)
    return file.getvalue()


def xls(number_format="General", **sheets):
    book, file, style = xlwt.Workbook(), io.BytesIO(), xlwt.easyxf(num_format_str=number_format)
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                sheet.write(r, c, cell, style)
    book.save(file)
    return file.getvalue()


@pytest.fixture
def report(db):
    def run(content, **options):
        return read_report(content.encode() if isinstance(content, str) else content, db, **options)

    return run


@pytest.fixture
def read(report):
    """The results as "A benzene <0.2, B benzene =?", with ? for no number."""
    return lambda content, **options: ", ".join(
        f"{a.sample} {a.substance} {a.qualifier}{'?' if a.value is None else format(a.value, 'g')}"
        for a in report(content, **options).analyses
    )


def test_examples():
    modules = [name for _, name, _ in pkgutil.walk_packages(reading.__path__, f"{reading.__name__}.")]
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in modules]
    assert sum(tried for _, tried in outcomes) and not any(failed for failed, _ in outcomes)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        pytest.param("<0.001;mg/l", "<1", id="a detection limit is converted"),
        pytest.param("<0.001 mg/l;", "<1", id="also with the unit in the cell"),
        pytest.param(">2;mg/l", ">2000", id="a > value is converted"),
        pytest.param("<0.05;ug/l", "<0.05", id="a limit is not zero"),
        pytest.param("1e-04;mg/l", "=0.1", id="an exponent"),
        pytest.param("0,25;ug/l", "=0.25", id="a decimal comma"),
        pytest.param("3;\u00b5g/l", "=3", id="the micro sign"),
        pytest.param("3;\u03bcg/L", "=3", id="Greek mu"),
        pytest.param("3;\u039cG/L", "=3", id="mu in capitals"),
    ],
)
def test_values_that_other_tools_misread(read, cells, expected):
    assert read(f"{LONG}A;benzeen;{cells}") == f"A benzene {expected}"


@pytest.mark.parametrize("cells", ["failed;0,2;", "n.b.;0,2;", ";0,2;", "<0,2;0,2;mislukt", "#N/A;0,2;"])
def test_a_failed_analysis_is_not_given_its_limit(db, cells):
    content = f"Sample;Parameter;Unit;Result;LOQ;Status\nA;benzeen;ug/l;{cells}".encode()
    results = [r for r in screen(content, db=db).results if (r.substance, r.material) == ("benzene", "PE40")]
    assert [(r.value, r.verdict) for r in results] == [(None, "inconclusive")]


@pytest.mark.parametrize("cas", ["75-09-2", "1975-09-02", "2-9-1975", datetime.datetime(1975, 9, 2)])
def test_a_cas_number_that_became_a_date(read, cas):
    rows = [["Sample", "CAS", "Result", "Unit"], ["A", cas, 3, "ug/l"]]
    assert read(xlsx(S=rows)) == "A dichloromethane =3"


@pytest.mark.parametrize("name", ["benzeen + tolueen", "som benzeen", "benzeen/cyclohexaan", "benzeeen"])
def test_a_mixture_or_a_near_name_is_no_compound(report, name):
    found = report(f"{LONG}A;tolueen;1;ug/l\nA;{name};5;ug/l")
    assert [a.substance for a in found.analyses] == ["toluene"]
    assert [(u.analyte, u.detected_in) for u in found.unrecognised] == [(name, ("A",))]


def test_a_mixture_stays_one_beside_a_members_cas_number(read):
    assert read("Sample;Parameter;CAS;Result;Unit\nA;xylenen;95-47-6;5;ug/l") == "A xylenes =5"


def test_the_names_of_utilities(report):
    names = {
        "methylbenzeen": "toluene",
        "1,2-dimethylbenzeen": "o-xylene",
        "ethenylbenzeen": "styrene",
        "a-HCH": "alpha-hch",
        "pp-DDT": "4-4-ddt",
        "PCB-28": "pcb-28",
        "2,4+2,5-dichloorfenol": "2-4-and-2-5-dichlorophenol",
    }
    found = report(LONG + "".join(f"A;{name};1;ug/l\n" for name in names))
    assert {a.analyte: a.substance for a in found.analyses} == names


def test_the_layout_of_sgs(report):
    rows = [
        [],
        [],
        ["Analysis", "Unit", "900-001", "900-002"],
        ["Projectcode", None, "123", "123"],
        ["Monsteromschrijving", None, "P1", "P2"],
        ["VLUCHTIGE AROMATEN"],
        ["xylenen (0.7 factor)", "µg/l", "2,1", None],
        ["fractie C12-C22", "µg/l", None, "<25"],
    ]
    assert [(a.sample, a.value, a.carbons, a.weighted, a.place) for a in report(xlsx(S=rows)).analyses] == [
        ("P1", 2.1, None, True, "sheet 'S', cell C7"),
        ("P2", 25, (12, 22), False, "sheet 'S', cell D8"),
    ]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Sample;Parameter;Code;Result;Unit\nA;benzeen;GT;5;ug/l", "A benzene >5"),
        (
            "Sample;Parameter;Ind;Result;Unit\nA;benzeen;>;5;ug/l\nB;benzeen;n.a.;5;ug/l",
            "A benzene >5, B benzene =?",
        ),
        ("Sample;Parameter;Result;Unit;Qualifier;Flag\nA;benzeen;5;ug/l;J;>", "A benzene >5"),
        ("Sample;benzeen (ug/l);flag;tolueen (ug/l);flag\nA;5;R;6;U", "A benzene =?, A toluene <6"),
        ("Sample;benzeen (ug/l);benzeen flag\nA;5;R\nB;6;>", "A benzene =?, B benzene >6"),
        ("Sample;;benzeen (ug/l)\nA;<;\nB;>;5\nC;failed;5", "A benzene <?, B benzene >5, C benzene =?"),
        ("Parameter;Unit;A;;B;\nbenzeen;ug/l;<;1;>;2", "A benzene <1, B benzene >2"),
        ("Sample;benzeen (ug/l);Status\nA;5;failed\nB;1;ok", "A benzene =?, B benzene =1"),
        ("Sample;Parameter;Result;Unit;LOQ (mg/l)\nA;benzeen;n.d.;ug/l;0,5", "A benzene <500"),
        ("Sample;Parameter;Result;Unit;LOQ;Unit\nA;benzeen;n.d.;ug/l;0,5;mg/l", "A benzene <500"),
        ("Parameter;Unit;LOQ (mg/l);A;B\nbenzeen;ug/l;0,5;n.d.;700", "A benzene <500, B benzene =700"),
        (
            "Sample,benzeen (ug/l),tolueen (ug/l)\nA,1,5,\nB,2,6,",
            "A benzene =1, A toluene =5, B benzene =2, B toluene =6",
        ),
        (f"{LONG}Café;benzeen;1;ug/l\nCafe\u0301;tolueen;2;ug/l", "Café benzene =1, Café toluene =2"),
    ],
)
def test_what_stands_beside_a_value_counts(read, content, expected):
    assert read(content) == expected


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize(
    ("number_format", "sign"), [('"<"0.000', "<"), (r"\>\ 0.000", ">"), ("[<1]0.000;0.0", "=")]
)
def test_a_sign_in_the_cells_format(read, workbook, number_format, sign):
    assert (
        read(workbook(number_format, S=[HEADER, ["A", "benzeen", 1.125, "ug/l"]])) == f"A benzene {sign}1.125"
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"{LONG}A;benzeen;1.700;ug/l", r"cell C2 .*'1\.700'.*option decimal"),
        (f"{LONG}A;benzeen;0,5;ug/l\nB;benzeen;0.5;ug/l\nC;benzeen;1,700;ug/l", "cell C4 .*option decimal"),
        (f"{LONG}A;benzeen;1;ug/l\nA;tolueen;5;", "cell C3 .*no unit"),
        ("Sample;benzeen (ug/l);tolueen\nA;1;5", "cell C2 .*no unit"),
        (f"{LONG}A;benzeen;5;ppb", "cell C2 .*option medium"),
        (f"{LONG}A;benzeen;5;mg/kg ww", "cell C2 .*wet weight"),
        (f"{LONG}A;benzeen;-5;ug/l", "cell C2 .*negative"),
        (f"{LONG}A;benzeen;10-20;ug/l", "cell C2 .*not a result"),
        (f"{LONG}A;benzeen (mg/l);5;ug/l", "cell C2 .*both 'ug/l' and 'mg/l'"),
        ("Sample;Parameter;Result (ug/l);Unit\nA;benzeen;5;mg/l", "cell C2 .*both"),
        ("Sample;benzeen (ug/l);tolueen (ug/l)\n;mg/l;mg/l\nA;5;6", "cell B3 .*both"),
        ("Results in ug/l\nSample;benzeen;tolueen\n;mg/1;mg/1\nA;5;6", "cell B4 .*'mg/1' is unknown"),
        ("Sample;Parameter;Result;Unit;Qualifier;Flag\nA;benzeen;5;ug/l;U;>", "cell C2 .*flag"),
        ("Sample;Parameter;CAS;Result;Unit\nA;benzeen;108-88-3;5;ug/l", "cell D2 .*that of toluene"),
        ("Sample,benzeen (ug/l),tolueen (ug/l),Remark\nA,1,5,6,\nB,1,2,", "row 2: .*more cells"),
        (
            "Sample,Parameter,Unit,Result,Remark\nA,benzeen,ug/l,1,5,\nB,benzeen,ug/l,2,",
            "row 2: .*more cells",
        ),
        ("Parameter,Unit,A,B\nbenzeen,ug/l,1,5,2\ntolueen,ug/l,1,2", "row 2: .*more cells"),
        (xlsx(S=[HEADER, ["A", "benzeen", "=1+1", "ug/l"]]), "sheet 'S', cell C2 .*no saved result"),
        (xlsx("d-mmm", S=[HEADER, ["A", "benzeen", 45413, "ug/l"]]), "cell C2 .*is a date"),
        ("Sample;benzeen (ug/l);Qualifier\nA;5;K", "cell B2 .*flag 'K' is unknown"),
        (LONG, "no results"),
    ],
    ids=lambda value: value[-30:] if isinstance(value, str) else "workbook",
)
def test_doubt_is_refused_with_its_place(read, content, message):
    with pytest.raises(ScreeningError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (f"{LONG}A;benzeen;1.700;ug/l", {"decimal": ","}, "A benzene =1700"),
        (f"{LONG}A;benzeen;1.700;ug/l\nA;zink;0,5;ug/l", {}, "A benzene =1700"),
        (f"{LONG}A;benzeen;1.700;ug/l\nA;zink;0,5;ug/l", {"decimal": "."}, "A benzene =1.7"),
        (f"{LONG}A;benzeen;2;\nB;benzeen;2;ug/l", {"unit": "mg/l"}, "A benzene =2000, B benzene =2"),
        (f"{LONG}A;benzeen;2;ppm", {"medium": "groundwater"}, "A benzene =2000"),
        (f"{LONG}A;benzeen;2;ppm", {"medium": "soil"}, "A benzene =2"),
        (f"{LONG}A;benzeen;2;µg/l".encode("cp850"), {"encoding": "cp850"}, "A benzene =2"),
        (f"{LONG}A;benzeen;2;ug/l".replace(";", "~"), {"separator": "~"}, "A benzene =2"),
        ("Wat;Waar;Hoeveel;Maat\nbenzeen;A;2;ug/l", {"layout": "long"}, "A benzene =2"),
        ("Sample;benzeen (ug/l)\nA;2", {"layout": "samples-down"}, "A benzene =2"),
        ("Stof;Eenheid;A\nbenzeen;ug/l;2", {"layout": "analytes-down"}, "A benzene =2"),
    ],
)
def test_options(read, content, options, expected):
    assert read(content, **options) == expected


@pytest.mark.parametrize("option", ["layout", "sheet", "unit", "medium", "decimal", "encoding", "separator"])
def test_a_bad_option_is_named(read, option):
    with pytest.raises(ScreeningError, match=f"{option}.*'nonsense'"):
        read(f"{LONG}A;benzeen;2;ug/l", **{option: "nonsense"})


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_several_sheets(read, report, workbook):
    content = workbook(
        Cover=[["A made-up report"]],
        Water=[HEADER, ["A", "benzeen", "<0,2", "µg/l"]],
        Soil=[["Monster", "tolueen (mg/kg ds)", "organische stof (%)"], ["B", 1.125, 4]],
    )
    assert read(content) == "A benzene <0.2, B toluene =1.125"
    assert read(content, sheet="soil") == "B toluene =1.125"
    assert report(content).organic_matter_pct == {"B": 4}
    assert "'Cover'" in " ".join(report(content).assumptions)


def test_a_workbooks_entities_are_not_expanded(read):
    file = io.BytesIO()
    original = zipfile.ZipFile(io.BytesIO(xlsx(S=[HEADER, ["A", "benzeen", 77, "ug/l"]])))
    with original, zipfile.ZipFile(file, "w") as changed:
        for name in original.namelist():
            part = original.read(name)
            if b"<v>77</v>" in part:
                part = part.replace(b"<worksheet", b'<!DOCTYPE w [<!ENTITY n "77">]><worksheet')
            changed.writestr(name, part.replace(b"<v>77</v>", b"<v>&n;</v>"))
    with pytest.raises(ScreeningError, match="damaged"):
        read(file.getvalue())


@pytest.mark.parametrize("seed", range(25))
def test_a_random_report_reads_back_from_every_layout(report, seed):
    rng = random.Random(seed)
    known = {"benzeen": "benzene", "Toluene": "toluene", "1,2-dichloorethaan": "1-2-dichloroethane"}
    scales = {"µg/l": 1, "mg/l": 1000, "ng/l": Decimal("0.001"), "mg/kg ds": 1}
    units = {name: rng.choice(list(scales)) for name in rng.sample(list(known), rng.randint(1, 3))}
    samples = rng.sample(["PB1", "Café 2", "007", "12", "B-3, diep"], rng.randint(1, 4))
    mark, cells, expected = rng.choice(".,"), {}, set()
    for sample in samples:
        for name, unit in units.items():
            sign = rng.choice(["", "", "<", "< ", ">"])
            number = Decimal(rng.randint(1, 99999)).scaleb(-rng.choice([0, 1, 2, 4]))
            cells[sample, name] = sign + f"{number:f}".replace(".", mark)
            expected.add((sample, known[name], sign.strip() or "=", float(number * scales[unit])))
    for rows in (
        [HEADER, *([s, n, cell, units[n]] for (s, n), cell in cells.items())],
        [["Monster", *units], ["", *units.values()], *([s, *(cells[s, n] for n in units)] for s in samples)],
        [
            ["Analyse", "Eenheid", *samples],
            *([n, u, *(cells[s, n] for s in samples)] for n, u in units.items()),
        ],
    ):
        text = io.StringIO()
        title = rng.choice([[], [["A made-up report"], []]])
        csv.writer(text, delimiter=rng.choice(",;\t|")).writerows(title + rows)
        found = report(text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])))
        assert sorted((a.sample, a.substance, a.qualifier, a.value) for a in found.analyses) == sorted(
            expected
        )
