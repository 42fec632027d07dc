"""SIKB0101 version 14, from made-up files that have only the elements that matter."""

import gzip
import random

import pytest

from permea.screening import ScreeningError, screen
from permea.screening.account import Concern, Omission, Role
from permea.screening.reading import read_report
from permea.screening.reading.ledger import Ledger
from permea.screening.reading.names.analytes import Analytes
from permea.screening.reading.xml import read_xml, records

BENZENE, XYLENES, OIL, ORGANIC_MATTER = 342, 1686, 1200, 1319
NAPHTHALENE = 1259
PERCENT_DRY, UG_L, MG_KG, MG_L = 2, 14, 58, 60
CM, MM, M = 19, 66, 115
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


def calculated(*arguments, method=None, **keywords):
    more = {"valueProcessingMethod": f"urn:immetingen:waardebewerkingsmethode:id:{method}"} if method else {}
    return analysis(*arguments, **keywords, **more).replace("im:Analysis", "im:CalculatedAnalysis")


def quality(code):
    return {"qualityIndicatorType": f"urn:immetingen:kwaliteitsoordeel:id:{code}"}


def blocking(report):
    left_out = report.account.left_out
    return [item for item in left_out if (item.omission, item.concern) == (Omission.NOT_READ, Concern.BLOCKS)]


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
        (quality(0), "=", 5000),
        (quality(5), "<", 10000),
        (quality(55) | {"limitSymbol": "LT"}, "<", 10000),
        (quality(5) | {"reportingLimit": "10"}, "<", 10000),
        (quality(5) | {"reportingLimit": "5", "limitSymbol": "LT"}, "<", 5000),
        (quality(5) | {"reportingLimit": "1"}, "=", 5000),
        (quality(5) | {"alphanumericValue": "&lt;10"}, "<", 10000),
        (quality(7), "<", 5000),
        (quality(83), ">", 5000),
        (quality(83) | {"limitSymbol": "LT"}, "<", 5000),
        ({"condition": "urn:immetingen:hoedanigheid:id:362"}, "=", 5000),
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
    assert [item.what for item in report.account.left_out] == ["oppervlaktewater"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (document(sample(), analysis(id_="z")), "line 3: .* no sample"),
        (document(sample(), analysis(unit=9999)), "line 3 .*unknown"),
        (document(sample(), analysis(unit=MG_KG)), "line 3 .*does not fit"),
        (document(sample(), analysis(alphanumericValue="5 mg/l")), "line 3 .*both 'µg/l' and 'mg/l'"),
        (document(sample()), "SIKB0101, but has no analyses"),
        (document("<row>5</row>"), "no known format.*BRO SAD, BRO GAR .XML., SIKB0101"),
        (b'<labresultaat><metainformatie versie="9.0.0"/></labresultaat>', "SIKB0101 of version 10 or older"),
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
    monkeypatch.setattr("permea.screening.reading.xml.MAX_UNPACKED_BYTES", 1_000_000)
    with pytest.raises(ScreeningError, match="limit of 50 elements"):
        read(document("<a/>" * 50))
    with pytest.raises(ScreeningError, match="unpacks to more than the limit of 1 MB"):
        read(gzip.compress(document(" " * 1_000_000)))


@pytest.mark.parametrize("element", ["reportingLimit", "detectionLimit"])
def test_a_non_detect_may_have_only_its_limit(read, element):
    limit = f'<im:{element} uom="urn:eenheid:id:60">0.2</im:{element}>'
    only = analysis(limitSymbol="LT").replace(
        f'<im:numericValue uom="urn:immetingen:Eenheid:id:{UG_L}">5', ""
    )
    content = document(sample(), only.replace("</im:numericValue>", limit))
    assert read(content) == [("A", "benzene", "<", 200)]
    assert read(content.replace(b">LT<", b"><")) == [("A", "benzene", "=", None)]


@pytest.mark.parametrize(
    ("elements", "rejected"),
    [
        (quality(50), True),
        (quality(75), True),
        (quality(90), False),
        ({"correctnessJudgmentByAccountableParty": "urn:immetingen:Juistheidsoordeel:id:1"}, True),
        ({"correctnessJudgmentByAccountableParty": "urn:immetingen:Juistheidsoordeel:id:2"}, False),
    ],
)
def test_a_rejected_result_keeps_its_value(db, elements, rejected):
    _name, [entry] = read_xml(document(sample(), analysis(**elements)), Analytes(db), Ledger())
    assert (entry.value, entry.rejected) == (5, rejected)


@pytest.mark.parametrize(
    ("parameter", "condition", "carbons"), [(1210, 8, (12, 22)), (1210, 98, (12, 22)), (5531, 92, (10, 40))]
)
def test_other_parameters_of_oil(db, parameter, condition, carbons):
    content = document(sample(), analysis(parameter=parameter, condition=f"urn:hoedanigheid:id:{condition}"))
    assert [(a.substance, a.carbons) for a in read_report(content, db).analyses] == [("mineral-oil", carbons)]


def test_dichloroethene_without_its_isomer_is_screened(read):
    assert [value for *_rest, value in read(document(sample(), analysis(parameter=37)))] == [5]


def test_a_figure_of_another_kind_is_not_taken_for_the_concentration(db):
    report = read_report(document(sample(), analysis(condition="urn:hoedanigheid:id:133")), db)
    assert not report.analyses
    assert [(line.detected_in, line.out_of_scope) for line in report.unrecognised] == [(("A",), False)]


@pytest.mark.parametrize(
    ("results", "values"),
    [
        # With 4 % organic matter, standard soil has 2.5 times as much.
        ([analysis("2", unit=MG_KG), calculated("5", unit=MG_KG, id_="b", method=3)], [2]),
        ([analysis("2", unit=MG_KG), calculated("5", unit=MG_KG, id_="b")], [2]),
        ([analysis("2", unit=MG_KG, limitSymbol="LT"), calculated("3.5", unit=MG_KG, id_="b")], [2]),
        ([calculated("5", unit=MG_KG, id_="b", method=3), calculated("2", unit=MG_KG, method=1)], [2]),
        ([calculated("5", unit=MG_KG, method=3)], [2]),
        ([calculated("5", NAPHTHALENE, MG_KG, method=3)], [5]),
        ([calculated("5", unit=MG_KG, method=1)], [5]),
        ([analysis("2", unit=MG_KG), calculated("8", unit=MG_KG, id_="b", method=1)], [2, 8]),
        ([analysis("2", unit=MG_KG), calculated("500", unit=MG_KG, id_="b", method=3)], [2, 200]),
    ],
)
def test_a_calculated_result_is_neither_lost_nor_standardised_twice(read, results, values):
    content = document(sample("A", "abo", SOIL), analysis("4", ORGANIC_MATTER, PERCENT_DRY, "o"), *results)
    assert [value for *_rest, value in read(content)] == values


def test_a_calculated_result_has_the_sample_of_its_source(read):
    link = '<om:relatedObservation xlink:href="#_a"/></im:Calc'
    content = document(sample(), analysis(), calculated("9", XYLENES, id_="z").replace("</im:Calc", link))
    assert read(content) == [("A", "benzene", "=", 5), ("A", "xylenes", "=", 9)]


def test_a_result_in_a_well_is_named_after_the_well(read):
    well = (
        '<im:Filter gml:id="_f"><sam:relatedObservation xlink:href="#_a"/><im:name>pb1</im:name></im:Filter>'
    )
    assert read(document(well, analysis())) == [("pb1", "benzene", "=", 5)]


@pytest.mark.parametrize(("compartment", "count"), [(GROUNDWATER, 1), (SURFACE_WATER, 0)])
def test_a_mixed_sample_has_the_medium_of_its_parts(db, compartment, count):
    link = '<sam:relatedSamplingFeature xlink:href="#_sP"/></im:Sample>'
    mixed = sample("MM", compartment=99).replace("</im:Sample>", link)
    assert len(read_report(document(sample("P", (), compartment), mixed, analysis()), db).analyses) == count


@pytest.mark.parametrize(
    ("indicator", "answer", "layers"),
    [
        ("KenmerkMonstername:id:13", 1, ["drijflaag"]),
        ("KenmerkMonstername:id:7", 1, ["zaklaag"]),
        ("KenmerkMonstername:id:13", 2, []),
        ("KenmerkBodemlaag:id:13", 1, []),
    ],
)
def test_a_layer_of_product_is_a_field_observation(db, indicator, answer, layers):
    seen = (
        f'<im:Characteristic gml:id="_c"><im:classifiedResult>urn:J_of_N:id:{answer}</im:classifiedResult>'
        f"<im:indicator>urn:immetingen:{indicator}</im:indicator></im:Characteristic>"
    )
    content = document(sample(links="ac"), analysis("0.01"), seen)
    assert [(layer.sample, layer.analyte) for layer in read_report(content, db).floating_layers] == [
        ("A", layer) for layer in layers
    ]


@pytest.mark.parametrize(
    "strange",
    [
        analysis(id_="b").replace("im:Analysis", "im:Novel"),
        '<im:amount uom="urn:immetingen:eenheid:id:14">2500</im:amount>',
        '<im:amount uom="urn:immetingen:eenheid:id:270">2500</im:amount>',
        "<im:what>urn:immetingen:parameter:id:342</im:what>",
        "<im:found>2500 µg/l</im:found>",
        "<im:x><im:n>2500</im:n><im:u>mg/kg</im:u></im:x>",
        '<im:x stof="benzeen" n="2500" eenheid="ug/l"/>',
        "<im:benzeen>2500</im:benzeen>",
        analysis("0.01", id_="b", alphanumericValue="2500 ug/l"),
        analysis("0.01", id_="b").replace(
            "</im:Analysis>", "<im:numericValue>9</im:numericValue></im:Analysis>"
        ),
    ],
)
def test_what_is_not_understood_may_be_a_contaminant(db, strange):
    clean = [sample(links="ab"), analysis("0.01")]
    assert not blocking(read_report(document(*clean), db))
    report = read_report(document(*clean, strange), db)
    assert [item.place for item in blocking(report)][:1] == ["line 4"]
    assert screen(report, db=db).advice != screen(document(*clean), db=db).advice


def test_harmless_numbers_have_their_roles_in_any_order(db):
    harmless = [
        "<im:Depth><im:value>1.5</im:value></im:Depth>",
        '<im:filtertubeLength uom="urn:immetingen:eenheid:id:19">80</im:filtertubeLength>',
        "<im:startTime>2024-05-01T10:00:00</im:startTime>",
        "<im:projectCode>240120</im:projectCode>",
        "<im:remarks>3 flessen</im:remarks>",
        "<im:recovery>98</im:recovery>",
    ]
    features = [sample(), analysis(reportingLimit="0.2"), *harmless]
    roles = {Role.DEPTH: 2, Role.DATE: 1, Role.CODE: 2, Role.TEXT: 1, Role.QUALITY_CONTROL: 1}
    for seed in range(5):
        random.Random(seed).shuffle(features)
        account = read_report(document(*features), db).account
        assert {role: n for role, n in account.numbers.items() if n} == roles | {
            Role.REPORTING_LIMIT: 1,
            Role.RESULT: 1,
        }
        assert not account.left_out


def test_another_version_is_named(db):
    content = document("<im:metaData><im:version>13.5.0</im:version></im:metaData>", sample(), analysis())
    assert "SIKB0101 version 13.5.0 was read as version 14." in read_report(content, db).assumptions


@pytest.mark.parametrize(
    ("depths", "expected_m"),
    [
        ([(0, CM), (2, CM)], (0, 0.02)),
        ([(10, M), (20, M)], (10, 20)),
        ([(150, CM)], (1.5, 1.5)),
        ([(50, CM), (2, M)], (0.5, 2)),
        ([(500, MM), (1200, MM)], (0.5, 1.2)),
    ],
)
def test_a_depth_has_its_own_unit(db, depths, expected_m):
    elements = "".join(
        f'<im:Depth><im:value uom="urn:immetingen:Eenheid:id:{unit}">{depth}</im:value></im:Depth>'
        for depth, unit in depths
    )
    content = document(sample().replace("</im:Sample>", f"{elements}</im:Sample>"), analysis())
    taken = read_report(content, db).whereabouts["A"]
    assert (taken.top_m, taken.bottom_m) == expected_m
