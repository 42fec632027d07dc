"""SIKB0101 version 14, from made-up files that have only the elements that matter."""

import gzip

import pytest

from permea.screening import ScreeningError
from permea.screening.reading import read_report
from permea.screening.reading.formats import xml_records as records

BENZENE, XYLENES, OIL, ORGANIC_MATTER = 342, 1686, 1200, 1319
PERCENT_DRY, UG_L, MG_KG, MG_L = 2, 14, 58, 60
SOIL, GROUNDWATER, SURFACE_WATER = 1, 2, 4


def sample(name="A", links=("a",), compartment=GROUNDWATER):
    related = "".join(f'<sam:relatedObservation xlink:href="#_{link}"/>' for link in links)
    return (
        f'<im:Sample gml:id="_s{name}"><im:name>{name}</im:name>{related}'
        f'<sam:materialClass xlink:href="urn:immetingen:compartiment:id:{compartment}"/></im:Sample>'
    )


def analysis(number="5", parameter=BENZENE, unit=UG_L, id_="a", **elements):
    more = "".join(f"<im:{name}>{text}</im:{name}>" for name, text in elements.items())
    return (
        f'<im:Analysis gml:id="_{id_}"><im:parameter>urn:immetingen:parameter:id:{parameter}</im:parameter>'
        f'<im:numericValue uom="urn:immetingen:Eenheid:id:{unit}">{number}</im:numericValue>'
        f"{more}</im:Analysis>"
    )


def document(*features, prologue=""):
    spaces = " ".join(f'xmlns:{prefix}="urn:test:{prefix}"' for prefix in ("im", "sam", "gml", "xlink"))
    lines = [f'<?xml version="1.0"?>{prologue}<im:Collection {spaces}>', *features, "</im:Collection>"]
    return "\n".join(lines).encode()


@pytest.fixture
def read(db):
    return lambda content: [
        (a.sample, a.substance, a.qualifier, a.value) for a in read_report(content, db).analyses
    ]


def test_an_analysis_belongs_to_the_sample_that_links_it(read):
    content = document(analysis("1"), sample("B", ["b"]), sample("A", ["A"]), analysis("1.700", id_="b"))
    expected = [("A", "benzene", "=", 1), ("B", "benzene", "=", 1.7)]
    assert read(content) == read(gzip.compress(content)) == expected
    assert read(content.replace(b"urn:immetingen:Eenheid", b"URN:IMMETINGEN:eenheid")) == expected
    assert read(content.decode().encode("utf-16")) == expected


@pytest.mark.parametrize(
    ("elements", "sign", "value"),
    [
        ({"limitSymbol": "&lt;"}, "<", 5000),
        ({"limitSymbol": "<![CDATA[<]]>"}, "<", 5000),
        ({"limitSymbol": "LT"}, "<", 5000),
        ({"limitSymbol": "GT"}, ">", 5000),
        ({"alphanumericValue": "&lt;5 mg/l"}, "<", 5000),
        ({"alphanumericValue": "5000 ug/l"}, "=", 5000),
        ({"alphanumericValue": "mislukt", "limitSymbol": "LT"}, "=", None),
        ({"qualityIndicatorType": "urn:immetingen:kwaliteitsoordeel:id:99"}, "=", None),
    ],
)
def test_signs_and_failures(read, elements, sign, value):
    assert read(document(sample(), analysis(unit=MG_L, **elements))) == [("A", "benzene", sign, value)]


def test_a_reporting_limit_has_its_own_unit(read):
    content = document(sample(), analysis("0", limitSymbol="LT", reportingLimit="0.5"))
    content = content.replace(b"<im:reportingLimit>", b'<im:reportingLimit uom="urn:eenheid:id:60">')
    assert read(content) == [("A", "benzene", "<", 500)]


def test_the_oil_fraction_is_in_the_condition(db):
    content = document(sample(), analysis(parameter=OIL, condition="urn:immetingen:hoedanigheid:id:98"))
    assert read_report(content, db).analyses[0].carbons == (12, 22)


@pytest.mark.parametrize(("symbol", "weighted"), [("LT", True), ("", False)])
def test_a_sum_below_its_limit_is_not_weighted_again(db, symbol, weighted):
    content = document(sample(), analysis(parameter=XYLENES, limitSymbol=symbol))
    assert read_report(content, db).analyses[0].weighted is weighted


def test_soil_and_other_compartments(db):
    content = document(
        sample("A", "ab", SOIL),
        analysis(unit=MG_KG, alphanumericValue="5 mg/kg ds"),
        analysis("4.5", ORGANIC_MATTER, PERCENT_DRY, "b"),
        sample("ditch", "c", SURFACE_WATER),
        analysis(id_="c"),
    )
    report = read_report(content, db)
    assert [(a.sample, a.medium, a.value) for a in report.analyses] == [("A", "soil", 5)]
    assert report.organic_matter_pct == {"A": 4.5}
    assert "oppervlaktewater" in " ".join(report.assumptions)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (document(sample(), analysis(id_="z")), "line 3: .* no sample"),
        (document(sample(), analysis(unit=9999)), "line 3 .*unknown"),
        (document(sample(), analysis(unit=MG_KG)), "line 3 .*does not fit"),
        (document(sample(), analysis(alphanumericValue="5 mg/l")), "line 3 .*both 'µg/l' and 'mg/l'"),
        (document(sample()), "no analyses"),
        (document(sample(), analysis())[:-5], "damaged at line 4"),
        (gzip.compress(document(sample(), analysis()))[:-5], "gzip file is damaged"),
        (document("<a>" * 100 + "</a>" * 100), "deeper than the limit of 100"),
        (document(sample(), analysis("&n;"), prologue='<!DOCTYPE c [<!ENTITY n "5">]>'), "DTD or entities"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(read, content, message):
    with pytest.raises(ScreeningError, match=message):
        read(content)


def test_an_entity_does_not_open_a_file(read, tmp_path):
    (path := tmp_path / "number.txt").write_text("5")
    prologue = f'<!DOCTYPE c [<!ENTITY n SYSTEM "{path.as_uri()}">]>'
    with pytest.raises(ScreeningError, match="DTD or entities"):
        read(document(sample(), analysis("&n;"), prologue=prologue))


def test_limits_on_elements_and_unpacked_size(read, monkeypatch):
    monkeypatch.setattr(records, "MAX_ELEMENTS", 50)
    monkeypatch.setattr(records, "MAX_UNPACKED_BYTES", 1_000_000)
    with pytest.raises(ScreeningError, match="limit of 50 elements"):
        read(document("<a/>" * 50))
    with pytest.raises(ScreeningError, match="unpacks to more than the limit of 1 MB"):
        read(gzip.compress(document(" " * 1_000_000)))
