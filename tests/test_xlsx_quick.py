"""The quick reader of XLSX against the careful one."""

# ruff: noqa: E501

import datetime
import io
import random
import subprocess
import sys
import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from permea.tabular import TableError, read_sheets
from permea.tabular.sheet import Budget
from permea.tabular.xlsx_careful import read_carefully
from permea.tabular.xlsx_package import packed, unpack
from permea.tabular.xlsx_quick import read_quickly

FORMATS = [
    "General", "0.00", "#,##0.0;[Red]-#,##0.0", "@", "0%", '0.0 "mg/l"', '"<"0.00', '"<"@', "dd-mm-yyyy", "h:mm",
    "[h]:mm", "0.0,", '0;-0;"n.d."', "0.00E+00", r"\<0.0", "[$-413]d mmm", '[<0.1]"<0,1";0.0',
]  # fmt: skip
VALUES = [
    "benzeen", " <0,2 ", "µg/l", "a & b > \"c\"", "007", "1.5", "1e3", "a\nb", "a\rb", "a_x000D_b", "x005F_", "a_b", " ",
    "'=1", "lang " * 60, "1\u00a0700", "TRUE", "#N/A", "😀", 0, 1, -3, 5.0, 0.1 + 0.2, 1e-7, 1.5e22, 10**15, 45000.75,
    True, False, None, datetime.datetime(2024, 2, 29, 12, 30), datetime.date(1900, 1, 5), datetime.time(8), "=1+1",
]  # fmt: skip
SHEET = "xl/worksheets/sheet1.xml"


def cells(rng):
    """Row, column and value, from a block that need not start at A1."""
    top, left = rng.choice([0, 0, 3]), rng.choice([0, 0, 25])
    for row in range(top, top + rng.randrange(12)):
        for column in range(left, left + rng.randrange(7)):
            yield row, column, rng.choice([*VALUES, *(round(rng.uniform(-9, 999), n) for n in range(9))])


def by_xlsxwriter(rng):
    file = io.BytesIO()
    options = {"constant_memory": rng.random() < 0.4, "date_1904": rng.random() < 0.2}  # inline strings
    with xlsxwriter.Workbook(file, options) as book:
        styles = [book.add_format({"num_format": f, "font_strikeout": rng.random() < 0.2}) for f in FORMATS]
        looks = [book.add_format(f) for f in ({"font_script": 1}, {"font_script": 2}, {"bold": True})]
        for number in range(3):
            sheet = book.add_worksheet(f"R&D {number}")
            if number == 2:
                sheet.hide()
            sheet.set_row(1, options={"hidden": True})
            for row, column, value in cells(rng):
                style, chance = rng.choice([None, rng.choice(styles)]), rng.random()
                if chance < 0.05:
                    sheet.write_rich_string(row, column, "120 ", rng.choice(looks), "1)", rng.choice(styles))
                elif chance < 0.15:
                    sheet.write_formula(row, column, "=A1", style, rng.choice([0, 2.5, "", "7", "#DIV/0!"]))
                else:
                    sheet.write(row, column, value, style)
    return file.getvalue()


def by_openpyxl(rng):
    book, file = openpyxl.Workbook(iso_dates=rng.random() < 0.3), io.BytesIO()
    for sheet in (book.active, book.create_sheet()):
        for row, column, value in cells(rng):
            if rng.random() < 0.05:
                value = CellRichText("12", TextBlock(InlineFont(vertAlign="superscript"), "3"))
            cell = sheet.cell(row + 1, column + 1, value)
            if rng.random() < 0.4:
                cell.number_format, cell.font = rng.choice(FORMATS), Font(strike=rng.random() < 0.3)
    book.save(file)
    return file.getvalue()


def package_of(content):
    return unpack(zipfile.ZipFile(io.BytesIO(content)))


def shown(sheets):
    return [(sheet.name, sheet.hidden, repr(Budget().take(sheet.rows))) for sheet in sheets]


def with_rows(rows):
    """A calculated workbook with these rows, and one shared text."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet().write(0, 0, "tekst")
    parts = package_of(file.getvalue()).parts
    before, _, rest = parts[SHEET].partition(b"<sheetData>")
    parts[SHEET] = before + b"<sheetData>" + rows.encode() + rest[rest.index(b"</sheetData>") :]
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    return packed(parts | {"xl/calcChain.xml": b"<calcChain/>"}).getvalue()


@pytest.mark.filterwarnings("ignore:Cell .* is marked as a date")
@pytest.mark.parametrize("write", [by_xlsxwriter, by_openpyxl])
def test_both_readers_agree(write):
    for seed in range(25):
        package = package_of(write(random.Random(seed)))._replace(calculated=seed % 2 == 0)
        quick = read_quickly(package)
        assert quick, seed
        assert shown(quick) == shown(read_carefully(package)), seed


def test_every_built_in_format():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number in range(50):
            sheet.write_row(number, 0, [1234.5, -0.25, 0, "a"], book.add_format({"num_format": number}))
    package = package_of(file.getvalue())
    assert shown(read_quickly(package)) == shown(read_carefully(package))


def test_real_workbooks(shared):
    paths = sorted((shared / "field").rglob("*.xlsx"))
    assert paths
    for path in paths:
        package = package_of(path.read_bytes())
        quick = read_quickly(package)
        assert quick, path.name
        assert shown(quick) == shown(read_carefully(package)), path.name


@pytest.mark.parametrize(
    ("row", "expected", "is_quick"),
    [
        ('<c r="A1" s="0" t="n"><f aca="false">1+1</f><v>2</v></c><c r="B1" t="e"><v>#SPILL!</v></c>', [2, "#SPILL!"], True),
        ('<c r="A1" t="str"><f t="shared" ref="A1:B1" si="0">C1</f><v/></c><c r="B1"><f t="shared" si="0"/><v>5.0</v></c>', ["", 5], True),
        ('<c t="s" r="A1"><v>0</v></c><c><v>3</v></c>', ["tekst", 3], False),
        ('<c r="A1"><f t="shared" ref="A1:B1" si="0">C1</f><v>1</v></c><c r="B1"><f t="shared" si="0"/></c>', [1, "=D1"], False),
        ('<c r="A1"><f t="array" ref="A1:B1">C1:D1</f><v>1</v></c><c r="B1"/>', [1, "=C1:D1"], False),
        ('<c r="A1" t="inlineStr"><is><t><![CDATA[<5]]></t></is></c><c r="B1" t="inlineStr"><is><t>&#181;g</t></is></c>', ["<5", "µg"], True),
        ('<c r="A1"><v>1</v></c><!-- <c r="B1"><v>2</v></c> -->', [1], False),
        ('<c r="A1"><v>1</v></c><c r="B9999999"><v>2</v></c>', [1, 2], False),
    ],
)  # fmt: skip
def test_xml_of_other_programs(row, expected, is_quick):
    content = with_rows(f'<row r="1" customFormat="false" ht="12.8" hidden="false">{row}</row>')
    assert read_sheets(content)[0].rows == [expected]
    assert bool(read_quickly(package_of(content))) == is_quick


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ('<row r="1"><c r="A1" t="s"><v>1</v></c></row>', "damaged"),
        ('<row r="1"><c r="A1"><v>1,5</v></c></row>', "damaged"),
        ('<row r="1"><c r="A1" t="inlineStr"><is><t>a &b; c</t></is></c></row>', "damaged"),
        ('<row r="1"><c r="A1"><v>1</v></c></row><row r="200000"><c r="XFD200000"><v>1</v></c></row>', "cells"),
        ('<row r="250001"><c r="A250001"><v>1</v></c></row>', "rows"),
    ],
)  # fmt: skip
def test_refusals(rows, message):
    with pytest.raises(TableError, match=message):
        read_sheets(with_rows(rows))


def test_plain_cells_need_no_slow_library():
    code = (
        "import sys; from permea.tabular import read_sheets; rows = read_sheets(sys.stdin.buffer.read())[0].rows;"
        "print(rows, {'openpyxl', 'numpy', 'pandas'} & set(sys.modules))"
    )
    content = with_rows('<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1"><v>0.5</v></c></row>')
    done = subprocess.run([sys.executable, "-c", code], input=content, capture_output=True, check=True)
    assert done.stdout.strip() == b"[['tekst', 0.5]] set()"
