import csv
import datetime
import doctest
import io
import zipfile
from contextlib import suppress
from decimal import Decimal

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from permea import tabular
from permea.language import using_language
from permea.tabular import (
    AmbiguousNumberError,
    NotATableError,
    TableError,
    decimal_mark,
    read_number,
    read_sheets,
)
from permea.tabular.csv_file import inert
from permea.tabular.workbooks import damage_explained

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
FORMULA_LIKE = st.builds("{}{}a".format, st.sampled_from("=+@a-"), st.text('a1,;"=', max_size=5))
ROWS = [
    ["stof", "waarde", "eenheid"],
    ["1,1,1-trichloorethaan", "0,5", "µg/l"],
    ["diëthylftalaat", "1,5", ""],
]


def as_text(rows, separator=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, **options).writerows(rows)
    return text.getvalue()


def as_xlsx(rows, change=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file)
    return file.getvalue()


def as_zip(*names):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name in names:
            archive.writestr(name, "<a/>")
    return file.getvalue()


def rows_of(content):
    (sheet,) = read_sheets(content)
    return sheet.rows


@pytest.mark.parametrize(
    "module",
    [tabular, tabular.sheet, tabular.numbers, tabular.number_formats, tabular.rich_text, tabular.csv_file],
)
def test_examples(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"])
def test_encodings_and_separators(encoding, separator):
    for end in ("\n", "\r\n", "\r", "\r\r\n"):
        assert rows_of(as_text(ROWS, separator, lineterminator=end).encode(encoding)) == ROWS


@pytest.mark.parametrize(
    "content",
    [
        ("sep=;\n" + as_text(ROWS, ";")).encode(),
        as_text(ROWS).encode("utf-8-sig").decode("cp1252").encode(),
        as_text(ROWS[:2]).encode() + as_text(ROWS[2:]).encode("cp1252"),
        as_text([[line] for line in as_text(ROWS).splitlines()], ";").encode(),
        as_text([[line] for line in as_text(ROWS).splitlines()], quoting=csv.QUOTE_ALL).encode(),
        as_text(ROWS, quoting=csv.QUOTE_ALL).replace('","', '" , "').encode(),
        (as_text([[*row, "", ""] for row in ROWS], ";") + ";;;;\n\n\x1a").encode(),
    ],
    ids=[
        "declared",
        "encoded twice",
        "two encodings",
        "one column",
        "one quoted column",
        "padded",
        "trailing",
    ],
)
def test_what_spreadsheets_and_editors_do_to_a_file(content):
    assert rows_of(content) == ROWS


def test_addresses_are_the_spreadsheets():
    (sheet,) = read_sheets(b'Title, with a comma\n\na;b\n"two\nlines";1,5\nx;2,5\n')
    assert (sheet.rows[4], sheet.address(4, 1), sheet.address(4)) == (["x", "2,5"], "cell B5", "row 5")
    assert read_sheets(as_xlsx(ROWS))[0].address(0, 27) == "sheet 'Sheet', cell AB1"


def test_xlsx_cells():
    def formats(sheet):
        sheet["E1"].number_format, sheet["F1"].number_format = "0.0%", '0.0" %"'

    day = datetime.datetime(2024, 1, 2)
    content = as_xlsx([[" a ", 0, day, "=1+1", 0.025, 2.5, None, "#DIV/0!"]], formats)
    assert rows_of(content) == [["a", 0, day, "=1+1", "25e-1%", "25e-1%", "", "#DIV/0!"]]


def test_xls_cells():
    book, file, day = xlwt.Workbook(), io.BytesIO(), datetime.datetime(2024, 1, 2)
    sheet = book.add_sheet("Blad1")
    for column, (value, style) in enumerate([("µg/l", "@"), (3, "0"), (0.025, "0.0%"), (day, "D-M-YY")]):
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=style))
    book.save(file)
    assert rows_of(file.getvalue()) == [["", "", "", ""], ["µg/l", 3, "25e-1%", day]]


def test_limits(monkeypatch):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 2_000_000)
    monkeypatch.setattr(tabular.xlsx, "MAX_UNPACKED_BYTES", 1_000_000)
    for content, message in [
        (packed.getvalue(), "unpacks to more"),
        (b"x" * (tabular.MAX_BYTES + 1), "50 MB"),
        (b"a,b\n" * 250_001, "250,000 rows"),
        (as_xlsx([["a"]], lambda sheet: sheet.cell(1000, 16384, "far")), "5,000,000 cells"),
    ]:
        with pytest.raises(TableError, match=message):
            read_sheets(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b" \n,,\n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "photo"),
        (b"\x01\x02\x03binary", "not text"),
        (as_xlsx(ROWS)[:-200], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b'a,b\n"c,d\ne,f\n', "row 2 has an unclosed"),
        ("no such file", "cannot be read"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, message):
    with pytest.raises(TableError, match=message) as english:
        read_sheets(content)
    with using_language("nl"), pytest.raises(TableError, match=r"^(het bestand|rij 2) ") as dutch:
        read_sheets(content)
    assert dutch.type is english.type


@pytest.mark.parametrize(
    ("kind", "contents"),
    [
        ("empty", [b"", b"\r\n", as_xlsx([])]),
        ("PDF", [b"%PDF-1.4\n", b"\n%PDF-1.7"]),
        ("photo", [b"\xff\xd8\xff\xe0\0\x10JFIF", b"\0\0\0\x18ftypheic", b"II*\0\x08", b"MM\0*"]),
        ("photo", [b"GIF89a", b"RIFF\n\x10\0\0WEBPVP8 "]),
        ("Word", [as_zip("[Content_Types].xml", "word/document.xml"), rb"{\rtf1"]),
        ("Word", [b"\xd0\xcf\x11\xe0" + "WordDocument\0".encode("utf-16-le")]),
        ("ZIP", [as_zip("report.pdf", "results.xlsx"), as_zip()]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table_is_named(kind, contents):
    for content in contents:
        with pytest.raises(NotATableError, match=kind):
            read_sheets(content)


def test_empty_rows_below_a_text_table_do_not_count_as_cells():
    (sheet,) = read_sheets(b"a;b;;;;\n1;2;;;;\n" + b";;;;;\n" * 1_048_574)
    assert (sheet.rows, sheet.lengths) == ([["a", "b"], ["1", "2"]], (6, 6))


def test_a_table_may_start_like_a_picture():
    assert rows_of(b"BM01;GIF89a\n1;2") == [["BM01", "GIF89a"], ["1", "2"]]


@seeded
@given(st.binary(max_size=80) | st.text('a1,;"\t\n\r =µ', max_size=30).map(str.encode))
def test_any_bytes_give_a_rectangle_or_a_refusal(content):
    with suppress(TableError):
        assert len({len(row) for row in rows_of(content)}) == 1


@seeded
@given(st.lists(FORMULA_LIKE, min_size=2, max_size=2))
def test_inert_text_is_read_back(row):
    assert rows_of(as_text([["x", "y"], ["x", "y"], map(inert, row)]).encode())[2] == row


@seeded
@given(st.integers(1, 10**10), st.integers(0, 6), st.sampled_from([".,", ",.", ", ", ".'"]), st.booleans())
def test_a_number_is_read_rightly_or_refused(digits, decimals, marks, grouped):
    number = Decimal(digits).scaleb(-decimals)
    text = f"{number:{',' * grouped}f}".translate(str.maketrans(".,", marks))
    assert read_number(text, marks[0]) == number
    assert decimal_mark([text]) in (marks[0], None)
    with suppress(AmbiguousNumberError):
        assert read_number(text) == number


@pytest.mark.parametrize("text", ["", "1.2.3", "12,34.5", "1 2", "nan", "inf", "1e999", "1_000", "١", "1-2"])
def test_what_is_no_number(text):
    with pytest.raises(ValueError, match="not a number"):
        read_number(text, ".")


def test_an_ambiguous_number_is_never_guessed():
    with pytest.raises(AmbiguousNumberError, match=r"1700 or 1\.7"):
        read_number("1.700", decimal_mark(["1.700", "2.500", 0.5, "30"]))
    assert read_number("1.700", decimal_mark(["1.700", "< 0,05"])) == 1700


@pytest.mark.parametrize(
    "error", [MemoryError(), SyntaxError("out of memory: line 1"), SyntaxError("Memory allocation failed")]
)
def test_lack_of_memory_is_not_called_damage(error):
    with pytest.raises(MemoryError), damage_explained():
        raise ValueError("Unable to read workbook") from error
