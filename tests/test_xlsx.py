"""What the cells of an XLSX workbook read as, whichever program wrote it."""

# ruff: noqa: E501

import datetime
import io
import zipfile

import pytest
import xlsxwriter

from permea.tabular import TableError, read_sheets

SHEET = "xl/worksheets/sheet1.xml"
MOMENT = datetime.datetime(2024, 2, 29, 12, 30)
# The stored value, its number format, and what it reads as. A 1 and a True are equal in Python, but not here.
CELLS = [
    (" <0,2 ", "General", "<0,2"), ('a & b > "c"', "General", 'a & b > "c"'), ("007", "@", "007"), ("a\nb", "@", "a\nb"),
    ("1\u00a0700", "General", "1 700"), ("'=1", "General", "=1"), ("😀", "General", "😀"), ("0,2", '"<"@', "<0,2"),
    (1, "General", 1), (True, "General", "True"), (5.0, "0.00", 5), (1e-7, "0.00E+00", 1e-7), (1.5e22, "General", 1.5e22),
    (-1234.56, "#,##0.0;[Red]-#,##0.0", -1234.56), (5, '0.0 "mg/l"', "5 mg/l"), (5, '"<"0.00', "<5"), (0.05, "0%", "5%"),
    (0, '0;-0;"n.d."', "n.d."), (1500, "0.0,", 1.5), (MOMENT, "dd-mm-yyyy", MOMENT),
]  # fmt: skip


def with_rows(rows):
    """A calculated workbook with these rows, and one shared text."""
    file, changed = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet().write(0, 0, "tekst")
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    before, _, rest = parts[SHEET].partition(b"<sheetData>")
    parts[SHEET] = before + b"<sheetData>" + rows.encode() + rest[rest.index(b"</sheetData>") :]
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'fullCalcOnLoad="1"', b"")
    parts["xl/calcChain.xml"] = b"<calcChain/>"
    with zipfile.ZipFile(changed, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return changed.getvalue()


@pytest.mark.parametrize(
    "options",
    [{}, {"constant_memory": True}, {"date_1904": True}],
    ids=["shared texts", "inline texts", "1904"],
)
def test_cells_on_a_hidden_sheet_that_starts_at_b2(options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        book.add_worksheet()
        sheet = book.add_worksheet("R&D")
        sheet.hide()
        for column, (value, number_format, _) in enumerate(CELLS, 1):
            sheet.write(1, column, value, book.add_format({"num_format": number_format}))
        sheet.write_rich_string(1, len(CELLS) + 1, "120 ", book.add_format({"font_script": 1}), "1)")
    (read,) = read_sheets(file.getvalue())
    assert (read.name, read.hidden, set(read.rows[0])) == ("R&D", True, {""})
    assert read.rows[1] == ["", *(expected for _, _, expected in CELLS), "120 ¹⁾"]


def test_a_lack_of_memory_is_not_blamed_on_the_file(monkeypatch):
    def fail(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr("openpyxl.load_workbook", fail)
    with pytest.raises(MemoryError):
        read_sheets(with_rows(""))


def test_a_repeated_text_is_held_in_memory_once():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet().write_column(0, 0, ["µg " * 10_000] * 50)
    rows = read_sheets(file.getvalue())[0].rows
    assert len(rows) == 50 and len({id(row[0]) for row in rows}) == 1


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ('<c r="A1" s="0" t="n"><f aca="false">1+1</f><v>2</v></c><c r="B1" t="e"><v>#SPILL!</v></c>', [2, "#SPILL!"]),
        ('<c r="A1" t="str"><f t="shared" ref="A1:B1" si="0">C1</f><v/></c><c r="B1"><f t="shared" si="0"/><v>5.0</v></c>', ["", 5]),
        ('<c t="s" r="A1"><v>0</v></c><c><v>3</v></c>', ["tekst", 3]),
        ('<c r="A1"><f t="shared" ref="A1:B1" si="0">C1</f><v>1</v></c><c r="B1"><f t="shared" si="0"/></c>', [1, "=D1"]),
        ('<c r="A1"><f t="array" ref="A1:B1">C1:D1</f><v>1</v></c><c r="B1"/>', [1, "=C1:D1"]),
        ('<c r="A1" t="inlineStr"><is><t><![CDATA[<5]]></t></is></c><c r="B1" t="inlineStr"><is><t>&#181;g</t></is></c>', ["<5", "µg"]),
        ('<c r="A1"><v>1</v></c><!-- <c r="B1"><v>2</v></c> -->', [1]),
        ('<c r="A1"><v>1</v></c><c r="B9999999"><v>2</v></c>', [1, 2]),
    ],
)  # fmt: skip
def test_xml_of_other_programs(row, expected):
    content = with_rows(f'<row r="1" customFormat="false" ht="12.8" hidden="false">{row}</row>')
    assert read_sheets(content)[0].rows == [expected]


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


FILLED = '<c r="A{0}"><v>{0}</v></c><c r="B{0}" s="0"/><c r="C{0}"><v>7</v></c>'


@pytest.mark.parametrize("empty", ['<c r="XFD{0}" s="0"/>', '<c r="XFD{0}" s="0" t="n"></c>'])
@pytest.mark.parametrize("filled_rows", [5, 400])
def test_formats_beside_and_below_a_table_do_not_count_as_cells(empty, filled_rows):
    rows = ""
    for number in [*range(1, 501), 1_048_576]:
        cells = FILLED + empty if number <= filled_rows else empty
        rows += f'<row r="{number}">{cells.format(number)}</row>'
    assert read_sheets(with_rows(rows))[0].rows == [[n, "", 7] for n in range(1, filled_rows + 1)]


def test_empty_cells_and_rows_without_an_address_keep_their_place():
    rows = "<row><c/><c/></row><row/><row><c/><c><v>1</v></c><c/></row><row/>"
    assert read_sheets(with_rows(rows))[0].rows == [["", ""], ["", ""], ["", 1]]
