import csv
import datetime
import io
import random
import re
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from permea.db.editions import EditionError, export_edition

HEADER = "table,substance,name_nl,norm_type,medium,material,basis,value,unit,activity_threshold\n"
BENZENE = "1,benzene,,risk_limit,groundwater,PE40,mean,{},µg/l,\n"
STATED = (
    *("table_id", "substance", "norm_type", "medium", "material", "basis"),
    *("value", "value_high", "qualifier", "refers_to", "activity_threshold"),
)


def stated(data):
    return {tuple(norm.get(name) for name in STATED) for norm in data["norms"]}


@pytest.fixture(scope="module")
def bundled(rows):
    return set(rows(f"select {', '.join(STATED)} from norms where document = 'pcd5-2024'"))


def dutch(text):
    return text.translate(str.maketrans(".,", ",."))


def test_an_export_added_back_differs_in_nothing(exported, db, read, diff, bundled):
    for content in (*exported.values(), export_edition(db, "pcd5-2024", decimal_comma=True)):
        assert stated(read(content)) == bundled
    assert diff(exported["csv"]) == []


def test_the_export_has_the_units_of_the_page(permea):
    lines = permea("edition", "export", "pcd5-2024").stdout.splitlines()
    assert "1,aldrin,aldrin,risk_limit,groundwater,PE40,mean,7400,ng/l," in lines
    assert "8,benzene,benzeen,risk_limit,groundwater,PVC,,490000,µg/l,0.25" in lines


@pytest.mark.parametrize(
    ("number", "separator", "encoding"),
    [
        (lambda n: dutch(f"{n:.10G}"), ";", "cp1252"),
        (lambda n: dutch(f"{n:,.8f}"), ";", "utf-8-sig"),
        (lambda n: dutch(f"{n:.4E}"), "\t", "utf-16"),
        (lambda n: f"{n:,.8f}".rstrip("0").rstrip("."), ",", "ascii"),
        (lambda n: dutch(f"{n:,.8f}".rstrip("0").rstrip(".")), ",", "cp850"),
    ],
)
def test_ways_of_saving(records, as_csv, read, bundled, number, separator, encoding):
    shuffle = random.Random(1).shuffle
    columns = list(records[0])
    shuffle(columns)
    shuffle(records)
    for record in records:
        for name in ("value", "activity_threshold"):
            with suppress(ValueError):
                record[name] = number(float(record[name]))
    text = as_csv([{c.title(): r[c] for c in columns} for r in records], separator).decode()
    content = f"PCD 5, mijn versie\r\n\r\n{text}\r\nBron: KWR\r\n".encode(encoding, "replace")
    assert stated(read(content)) == bundled


def workbook(*values):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes come first"])
    sheet = book.create_sheet("Blad2")
    header, row = csv.reader([HEADER, BENZENE])
    sheet.append(header)
    for table, value in zip((1, 10), values, strict=False):
        sheet.append([table, *row[1:7], value, row[8]])
    book.save(file)
    return file.getvalue()


def test_a_workbook_with_numbers_and_text(read):
    assert [norm["value"] for norm in read(workbook(0.1 + 0.2, "1.700,5"))["norms"]] == [0.3, 1700.5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BENZENE.format("1.700"), "cell H2: '1.700' may be 1700 or 1.7"),
        (workbook(0.5, "1.700"), "sheet 'Blad2', cell H3: '1.700' may be"),
        (workbook(datetime.datetime(2024, 5, 1)), "cell H2: 2024-05-01 00:00:00 is not a number; did the"),
        (workbook("=2*850"), "cell H2: '=2*850' is not a number"),
        (BENZENE.format("1,5"), "cell I2: the unit '5'"),
        (BENZENE.format("0"), "cell H2: a norm is above zero"),
        (BENZENE.format("-3"), "cell H2: a norm is above zero"),
        (BENZENE.format("17O0"), "cell H2: '17O0' is not a number"),
        (BENZENE.format("9 to 3"), "cell H2: '9 to 3' is not a range"),
        (BENZENE.format("2 mg/l"), "cell I2: the unit is µg/l here, but mg/l"),
        (BENZENE.format("*"), "cell H2: only a peak limit"),
        (BENZENE.format("see benzeene"), "cell H2: unknown substance"),
        (BENZENE.format(1) + BENZENE.format(2), "cell H3: row 2 gives another value"),
        (BENZENE.format(1).replace("µg/l", "mg/kg"), "cell I2: the unit 'mg/kg'"),
        (BENZENE.format(1).replace("µg/l", ""), "cell I2: the value has no unit"),
        (BENZENE.format(1).replace("benzene", "benzeene"), "cell B2: unknown substance 'benzeene'; did you"),
        (BENZENE.format(1).replace(",,", ",tolueen,"), "cell C2: this is toluene"),
        (BENZENE.format(1).replace("mean", ""), "cell G2: basis is '' where mean or peak"),
        (BENZENE.format(1).replace("1,b", "2,b"), "cell A2: this norm stands in table 1 or 10"),
        ("", "holds no norms"),
        (b"substance,norm_type,medium,value\n", "row 1: the header lacks material, basis, unit"),
        (HEADER.replace("name_nl", "Waarde").encode(), "cell H1: a second column 'value'"),
        (b"Dear reader", "neither the header"),
        (
            b"substance,norm_type,medium,material,basis,unit,value\nbenzene,target,groundwater,,,ug/l,1,5",
            "cell G2: a comma has split 1,5",
        ),
        (
            (HEADER + BENZENE.format("1.700") + "10" + BENZENE.format("0.5")[1:]).replace(",", ";").encode(),
            "cell H2: '1.700' may be",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_a_fault_is_named_with_its_cell(read, content, message):
    with pytest.raises(EditionError, match=re.escape(message)):
        read((HEADER + content).encode() if isinstance(content, str) else content)


@settings(derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(st.text("0159.,-–<eE+ *=µg/l", max_size=8))
def test_any_value_is_read_or_refused_at_its_cell(read, text):
    try:
        (norm,) = read((HEADER + BENZENE.format(f'"{text}"')).encode())["norms"]
    except EditionError as error:
        assert re.search("cell [HI]2", str(error))
    else:
        assert (norm.get("value", 0) > 0) == any(character.isdigit() for character in text)
