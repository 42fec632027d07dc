"""A cell means what a person sees in it."""

# ruff: noqa: E501

import doctest
import io
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.worksheet.formula import ArrayFormula

from permea.language import using_language
from permea.screening.option_names import form_labels
from permea.screening.reading import flags, media, units, values
from permea.screening.reading.units import Per, read_unit
from permea.screening.reading.values import amount, flag_sign, require_value, split_value
from permea.tabular import TableError, decimal_mark, is_workbook, read_sheets

CASES = Path(__file__).parent / "cases" / "reading"
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=200)


def meant(cell):
    sign, number, unit = require_value(cell)
    return f"{sign}{'' if number == '' else format(amount(number, None).normalize(), 'f')} {unit}".strip()


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(value, **style):
    book = openpyxl.Workbook()
    book.active["A1"] = value
    for name, setting in style.items():
        setattr(book.active["A1"], name, setting)
    return saved(book)


def xls(value, number_format="General"):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    write = sheet.write_rich_text if isinstance(value, list) else sheet.write
    write(0, 0, value, xlwt.easyxf(num_format_str=number_format))
    return saved(book)


def edited(content, changes, extra=()):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            part = old.read(name).replace(b" />", b"/>").replace(b"<v></v>", b"<v/>")
            for before, after in changes.items():
                part = part.replace(before.encode(), after.encode())
            new.writestr(name, part)
        for name in extra:
            new.writestr(name, "<a/>")
    return file.getvalue()


def first(content):
    return read_sheets(content)[0].rows[0][0]


@pytest.mark.parametrize("module", [flags, units, values])
def test_examples(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


MARKS = [
    *(
        " #)",
        " 1)",
        " 1)2)",
        " 1) 2)",
        " 1), 2)",
        " 1,2)",
        " *",
        "**",
        " ***",
        " m)",
        "m)",
        " hb)",
        " (6)",
        " (41)",
    ),
    *("#", "¹⁾", " ¹", "⁽²⁾", "ᵃ", "¹⁾²⁾", " *)", " +", " ++", " -", " >S", " >I", " <=AW", " > T", " * 1)"),
    *(" J", "J", " JB", " J B", " D", " J+", " (J)"),
    *(" F1", " F1 F2", " J H", " *+", "*-", " *1", " ^", " B *+ ^+", " M", " P", " J,F1", " J*+"),
]


@seeded
@given(st.sampled_from(["", "<", ">"]), st.integers(1, 99999), st.integers(0, 2), st.sampled_from(MARKS))
def test_a_mark_changes_neither_number_nor_sign(sign, digits, decimals, mark):
    number = str(Decimal(digits).scaleb(-decimals)).replace(".", ",")
    assert split_value(sign + number + mark) == (sign or "=", number, "")


@pytest.mark.parametrize("mark", MARKS)
def test_every_mark_behind_ten(mark):
    assert meant("<10" + mark) == "<10"


@pytest.mark.parametrize(
    ("cell", "expected"),
    {
        "120¹": "=120",
        "¹⁾120": "=120",
        "²<0,2": "<0.2",
        "<0.10¹": "<0.1",
        "12¹,²": "=12",
        "110²": "=110",
        "10⁻³": "=0.001",
        "<10⁻³ mg/l": "<0.001 mg/l",
        "1,2×10³": "=1200",
        "5 x 10^-2": "=0.05",
        "5 µg/m³": "=5 µg/m³",
        "5 mg l⁻¹": "=5 mg l⁻¹",
        "5 mg/kg (ww)": "=5 mg/kg (ww)",
        "5 mg/l #)": "=5 mg/l",
        "2500 E": ">2500",
        "2500 DE": ">2500",
        "2500ᴱ": ">2500",
        "2500 (E)": ">2500",
        "2500 e)": "=2500",
        "5 U": "<5",
        "5UJ": "<5",
        "<5 U": "<5",
        "5ᵘ": "=5",
        "5 R": "failed",
        "5 U *+": "<5",
        "5 U F1 F2": "<5",
        "2500 E *1": ">2500",
        "5 H R": "failed",
        "ND H": "<",
        "N/D": "<",
        "ND (5)": "<5",
        "(<5) 1)": "<5",
        "n.d.¹⁾": "<",
        "n.a.": "failed",
        "n.b. 1)": "failed",
        "5ug/l": "=5 ug/l",
    }.items(),
)
def test_what_a_text_means(cell, expected):
    assert meant(cell) == expected


@pytest.mark.parametrize(
    "cell", ["10³", "<10²", "2.10³", "1,2⁻³", "12,⁵", "1²3", "1,2×10³⁾", "1,2 10³", "1E³"]
)
def test_a_superscript_in_doubt_is_refused(cell):
    with pytest.raises(ValueError, match="superscript"):
        require_value(cell)


@pytest.mark.parametrize(
    "cell", ["0,211)", "12B", "12+", "12-", "<5 E", "5 UE", "5 K", "5 ND", "5 >10", "5 6", "1)"]
)
def test_what_is_no_result(cell):
    assert split_value(cell) is None


@pytest.mark.parametrize(
    ("sign", "texts"),
    [
        ("=", ["", "-", "J", "JB", "b", "D", "J-", "*", "++", ">S", "<AW", "1)", "Detected"]),
        ("<", ["U", "uj", "U*", "UB", "ND", "Not Detected", "Present Below Quantification Limit"]),
        ("<", ["Detected Not Quantified", "niet aangetoond", "onder de rapportagegrens", "<d"]),
        (">", ["E", "EB", "J,E", "Present Above Quantification Limit", "boven het meetbereik"]),
        ("failed", ["R", "UR", "Not Reported", "niet gerapporteerd", "n.a."]),
        (None, ["K", "L", "UE", "dun", "Present", "above reporting limit"]),
    ],
)
def test_flags(sign, texts):
    assert {text: flag_sign(text) for text in texts} == dict.fromkeys(texts, sign)


@pytest.mark.parametrize(
    ("sign", "texts"),
    [
        ("=", ["H", "F1", "F2", "F1F2", "*+", "*-", "*1", "^", "^2", "^1+", "J H", "B J", "=", "P", "M", "J; *3"]),
        ("<", ["UJ", "U *+", "U F1", "ND H", "U,*-", "U H *1"]),
        (">", ["E F1", "H E *+"]),
        ("failed", ["R H", "U R"]),
        (None, ["DUP", "PB", "BH", "MB", "PH", "RED", "MUD", "JUN", "RE", "de", "m", "B1", "PB1", "B-1", "F", "F12"]),
        (None, ["U E", "J K", "S", "I", "1", "*12", "M1", ","]),
    ],
)  # fmt: skip
def test_flags_of_us_laboratories(sign, texts):
    assert {text: flag_sign(text) for text in texts} == dict.fromkeys(texts, sign)


@pytest.mark.parametrize("cell", ["10 ^3", "5*1", "5 *10", "5 *2", "12 F10", "5 DUP", "2500 (EX)", "ND E"])
def test_what_only_looks_like_a_flag_is_no_result(cell):
    assert split_value(cell) is None


@seeded
@given(
    st.lists(st.sampled_from(["J", "B", "H", "D", "F1", "F2", "*+", "*-", "*1", "^"]), max_size=4),
    st.sampled_from([("U", "<"), ("E", ">"), ("R", "failed")]),
    st.integers(0, 4),
)
def test_remarks_of_quality_control_never_hide_a_flag(codes, flag, position):
    codes.insert(position, flag[0])
    assert flag_sign(" ".join(codes)) == split_value("25 " + " ".join(codes)).sign == flag[1]


@pytest.mark.parametrize(
    ("sign", "doubting", "remarks"),
    [
        (">", True, ["Result exceeded calibration range.", "Het gehalte ligt boven het lineaire bereik", "> meetbereik"]),
        (">", True, ["kalibratiebereik overschreden", "not diluted, above the linear range", "overrange"]),
        (None, True, ["verdund wegens overschrijding van het meetbereik", "outside calibration range"]),
        (None, True, ["Onbetrouwbaar", "indicatieve waarde", "mogelijk onderschat", "niet betrouwbaar", "Do not use"]),
        (None, True, ["De conserveringstermijn is voor deze analyse overschreden.", "niet gekoeld dus indicatief"]),
        (None, True, ["suspect", "may be biased low", "Analyzed past holding time", "Zie bijlage. " * 30 + "Unreliable"]),
        (None, False, ["conserveringstermijn niet overschreden", "geen overschrijding van de conserveringstermijn"]),
        (None, False, ["niet indicatief", "not suspect", "holding time not exceeded", "niet boven het meetbereik"]),
        (None, False, ["", "betrouwbaar", "verdachte locatie", "indicative of diesel", "boven de streefwaarde"]),
    ],
)  # fmt: skip
def test_remarks_that_cast_doubt(sign, doubting, remarks):
    found = {remark: (flags.remark_sign(remark), flags.is_doubting(remark)) for remark in remarks}
    assert found == dict.fromkeys(remarks, (sign, doubting))


def test_approvals():
    stands = ["OK", "Goedgekeurd", "onbeslist", "Final", "Normale waarde", "reviewed and accepted"]
    others = [
        "",
        "niet goedgekeurd",
        "afgekeurd",
        "invalid",
        "not valid",
        "voorlopig",
        "ok?",
        "final - rejected",
    ]
    assert list(filter(flags.is_approval, stands + others)) == stands


@pytest.mark.parametrize(
    ("meaning", "matrices"),
    [
        ("soil", ["Solid", "Soil/Solid", "S", "SO"]),
        ("groundwater", ["GW", "WG", "W", "Aqueous", "Ground Water"]),
        (media.Elsewhere.PURE_PRODUCT, ["Free Product", "Product", "LNAPL"]),
        (media.Elsewhere.BLANK, ["WQ", "Trip Blank", "Rinsate"]),
        (media.Elsewhere.OTHER, ["TCLP", "SPLP Extract", "Soil (TCLP)", "not screened"]),
        (None, ["Other", "Solid waste", "X"]),
    ],
)
def test_matrix_words(meaning, matrices):
    found = {matrix: media.matrix_elsewhere(matrix) or media.medium_of(matrix) for matrix in matrices}
    assert found == dict.fromkeys(matrices, meaning)


def test_a_matrix_code_means_nothing_in_a_heading():
    assert not any(map(media.elsewhere, ["Product", "WQ", "S", "W"]))


def test_leaching_methods():
    leaching = ["Volatiles - TCLP", "8260_SPLP", "Uitloogproef", "kolomproef", "Leachate", "EPA 1311/8260"]
    others = ["Volatiles", "EPA 8260", "bleaching", "kolomchromatografie"]
    assert list(filter(media.speaks_of_leaching, leaching + others)) == leaching


@pytest.mark.parametrize(
    "unit", ["Level", "ft", "feet", "m tov NAP", "cm t.o.v. MV", "m bgs", "ft bgs", "SU", "umhos/cm", "deg C", "Cel"]
)  # fmt: skip
def test_units_of_field_measurements(unit):
    assert read_unit(unit).per is Per.NO_CONCENTRATION
    assert units.split_unit(f"Reading ({unit})") == ("Reading", unit)


def test_a_unit_is_not_cut_from_a_name():
    names = ["Action_Level", "Water Level", "B1 5 ft", "B1 (2-4 ft bgs)", "MW SU"]
    assert [units.split_unit(name) for name in names] == [(name, "") for name in names]
    assert units.split_unit("Hoogte m tov NAP") == ("Hoogte", "m tov NAP")


def test_an_ambiguous_number_names_both_readings_and_the_field():
    with pytest.raises(ValueError, match=r"'1\.700' can mean 1700 or 1\.7; .*the option decimal"):
        amount("1.700", None)
    with (
        using_language("nl"),
        form_labels({"decimal": "Decimaalteken"}),
        pytest.raises(ValueError, match=r"kan 1700 of 1,7 betekenen.*Decimaalteken"),
    ):
        amount("1,700", None)


def test_remarks():
    remarks = {"boven het meetbereik": ">", "Not Detected": "<", "mislukt": "failed", "E": None, "n/a": None}
    assert {remark: flags.remark_sign(remark) for remark in remarks} == remarks


@pytest.mark.parametrize(
    ("per", "size", "texts"),
    [
        (Per.PERCENT, "10000", ["gew.-%", "% vd DS", "% (m/m) ds", "% Ds", "massa-%", "% v/d ds"]),
        (Per.DRY_MASS, "1", ["mg/kgds", "mg/kg Ds", "mg/kg ds¹⁾", "mg/kg dg"]),
        (Per.DRY_MASS, "0.001", ["µg/kg ds"]),
        (Per.LITRE, "0.001", ["µg/l¹", "µg/l *", "µg/l 1)", "µg l⁻¹", "µg/dm³"]),
        (Per.NO_CONCENTRATION, "1", ["g", "mm", "cm", "mS/m", "[-]", "DIMSLS", "oC", "uS/cm", "µS/cm"]),
    ],
)
def test_units(per, size, texts):
    assert {text: read_unit(text) for text in texts} == dict.fromkeys(texts, (per, Decimal(size)))


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize(
    ("value", "number_format", "expected"),
    [
        (1.125, '0.0 "mg/l"', "=1.125 mg/l"),
        (5, r"0.0\ \m\g\/\l", "=5 mg/l"),
        (5, 'General" mg/l"', "=5 mg/l"),
        (0.01125, "0.0%", "=1.125 %"),
        (2.5, r"0.0\%", "=2.5 %"),
        (0.1, '[<0.2]"<0,2";0.0', "<0.2"),
        (0.25, '[<0.2]"<0,2";0.0', "=0.25"),
        (2000, '[<1]"<"0.0;[>1000]">"0;0', ">2000"),
        (20, '[<1]"<"0.0;[>1000]">"0;0', "=20"),
        (-0.05, '0.00;[Red]"< "0.00', "<0.05"),
        (0, '0.0;-0.0;"n.d."', "<"),
        (0, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', "=0"),
        (5250, '0.0," mg/l"', "=5.25 mg/l"),
        (5250, "#,##0", "=5250"),
        (5250, "0.0E+00", "=5250"),
        (2500, ";;;", "=2500"),
        (12, '0"1)"', "=12"),
        ("0,2", '"<"@', "<0.2"),
    ],
)
def test_number_formats(workbook, value, number_format, expected):
    cell = first(workbook(value, number_format=number_format))
    assert meant(cell) == expected
    assert (
        isinstance(value, str) or "0,2" in number_format or decimal_mark([split_value(cell).number]) is None
    )


@pytest.mark.parametrize(
    ("value", "number_format"), [(2500, '"n.d."'), (-5, "0;(0)"), (-5, '0" mg/l";0" mg/l"')]
)
def test_a_format_cannot_hide_a_number(value, number_format):
    with pytest.raises(ValueError, match=r"not a result|negative"):
        meant(first(xlsx(value, number_format=number_format)))


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "12|1": "12¹",
        "|1)|120": "¹⁾120",
        "10|-3": "10⁻³",
        "5|a": "5ᵃ",
        "µg/m|3": "µg/m³",
        "|120": "120",
    }.items(),
)
def test_raised_runs(text, expected):
    runs = [(run, index % 2) for index, run in enumerate(text.split("|")) if run]
    raised = InlineFont(vertAlign="superscript")
    assert first(xlsx(CellRichText([TextBlock(raised, run) if up else run for run, up in runs]))) == expected
    fonts = [xlwt.easyfont(""), xlwt.easyfont("escapement superscript")]
    assert first(xls([(run, fonts[up]) for run, up in runs])) == expected


def test_a_first_run_has_the_cells_font():
    text = CellRichText(["1", TextBlock(InlineFont(sz=11), "120")])
    assert first(xlsx(text, font=Font(vertAlign="superscript"))) == "¹120"


def test_struck_text():
    assert first(xlsx(2500, font=Font(strike=True))) == 2500
    with pytest.raises(ValueError, match="struck"):
        meant(first(xlsx(CellRichText([TextBlock(InlineFont(strike=True), "12"), "15"]))))


ZERO, SAVED = {"<v/>": "<v>0</v>"}, {' fullCalcOnLoad="1"': ""}


@pytest.mark.parametrize(
    "content",
    [
        xlsx("=5*1000"),
        edited(xlsx("=5*1000"), ZERO),
        edited(xlsx("=5*1000"), ZERO | SAVED),
        edited(xlsx("=5*1000"), {'r="A1"': 'r="A1" t="str"'}),
        edited(xlsx("=5*1000", number_format='0;0;"n.d."'), ZERO),
        edited(xlsx(ArrayFormula("A1", "=5*1000")), ZERO),
        xls(xlwt.Formula("5*1000")),
    ],
    ids=["no result", "zero", "zero unmarked", "empty", "formatted", "array", "xls"],
)
def test_a_formula_never_calculated_is_refused(content):
    with pytest.raises(ValueError, match="formula"):
        meant(first(content))


def test_a_calculated_formula_is_read():
    assert first(edited(xlsx("=5*1000"), {"<v/>": "<v>5000</v>"})) == 5000
    assert first(edited(xlsx("=5-5"), ZERO | SAVED, ["xl/calcChain.xml"])) == 0


def test_strict_and_shared_strings():
    assert 5000 in read_sheets(CASES / "strict-ooxml.xlsx")[0].rows[1]
    assert "120¹" in read_sheets(CASES / "superscript.xlsx")[0].rows[1]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("SpreadsheetML", (CASES / "spreadsheetml.xls").read_bytes()),
        ("SpreadsheetML", (CASES / "spreadsheetml.xls").read_text().encode("utf-16")),
        ("HTML", b'\n<html xmlns:x="urn:schemas-microsoft-com:office:excel"><table>'),
        ("HTML", b"<table border=1>\n<tr><td>benzeen</td></tr></table>"),
        ("XLSB", edited(xlsx(1), {}, ["xl/workbook.bin"])),
        ("ODS", edited(xlsx(1), {}, ["content.xml"])),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_spreadsheets_are_refused_by_name(name, content):
    assert is_workbook(content)
    with pytest.raises(TableError, match=f"{name}.*save it as XLSX"):
        read_sheets(content)
