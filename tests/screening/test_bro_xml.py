"""The BRO's GAR and SAD, from made-up files that have only the elements that matter."""

import pytest

from permea.screening import ScreeningError
from permea.screening.account import Concern
from permea.screening.reading import read_report
from permea.screening.reading.ledger import Ledger
from permea.screening.reading.names.analytes import Analytes
from permea.screening.reading.xml import read_xml

BENZENE, OIL, ORGANIC_MATTER, LEAD = 342, 1200, 1319, 1116


def tag(element, /, *inside, **children):
    more = "".join(f"<{name}>{text}</{name}>" for name, text in children.items())
    return f"<{element}>{more}{''.join(inside)}</{element}>"


def measure(number, unit, element="analysisMeasurementValue"):
    return f'<{element} uom="{unit}">{number}</{element}>'


def document(namespace, *inside):
    return (
        f'<response xmlns="http://www.broservices.nl/xsd/{namespace}">{"".join(inside)}</response>'.encode()
    )


def gar(*researches):
    return document("garcommon/1.0", *researches)


def research(name, *results):
    tube = tag("monitoringPoint", broId="GMW1", tubeNumber=2)
    return tag("GAR_O", tube, tag("laboratoryAnalysis", *results), broId=name)


def sad(*features):
    return document("sadcommon-internal/1.1", *features)


def analysis(number, unit, parameter=BENZENE, element="Analysis", **children):
    return tag(element, measure(number, unit), parameter=parameter, **children)


def rows(report):
    return [(a.sample, a.substance, a.medium, a.qualifier, a.value) for a in report.analyses]


def test_each_research_of_gar_is_a_sample(db):
    only_limit = tag(
        "analysis", measure(0.002, "mg/l", "reportingLimit"), parameter=BENZENE, limitSymbol="LT"
    )
    content = gar(
        research("GAR1", analysis("1.700", "ug/l", element="analysis")),
        research("GAR2", only_limit, analysis(9, "ug/l", LEAD, "analysis")),
        research("GAR3", analysis(3, "mg/l", element="analysis", limitSymbol="GT")),
    )
    report = read_report(content, db)
    assert rows(report) == [
        ("GAR1", "benzene", "groundwater", "=", 1.7),
        ("GAR2", "benzene", "groundwater", "<", 2),
        ("GAR3", "benzene", "groundwater", ">", 3000),
    ]
    assert (report.account.format, report.account.left_out) == ("BRO GAR (XML)", ())


@pytest.mark.parametrize(("status", "rejected"), [("afgekeurd", True), ("onbeslist", False)])
def test_a_rejected_result_keeps_its_value(db, status, rejected):
    content = gar(research("GAR1", analysis(5, "ug/l", element="analysis", qualityControlStatus=status)))
    _name, [entry] = read_xml(content, Analytes(db), Ledger())
    assert (entry.value, entry.rejected) == (5, rejected)


def test_sad_has_the_medium_in_the_kind_of_sample(db):
    water = tag("GroundwaterSampleAnalysis", analysis(250, "ng/l", limitSymbol="LT", condition=9))
    soil = tag("SoilSampleAnalysis", analysis(3, "mg/kg", condition=1), name="B1-2")
    clay = tag("Analysis", measure(12, "%"), quantity="korrelgrootteFractie", condition=3)
    mixed = (analysis(80, "mg/kg", OIL, condition=99), analysis(4.5, "%", ORGANIC_MATTER, condition=1), clay)
    content = sad(
        tag("MeasurementPoint", tag("Filter", tag("GroundwaterSampling", water, name="pb1-1")), name="B1"),
        tag("MeasurementPoint", tag("SoilSampling", soil, name="pot")),
        tag("MixedSampleAnalysis", *mixed, name="MM1"),
    )
    report = read_report(content, db)
    assert rows(report) == [
        ("pb1-1", "benzene", "groundwater", "<", 0.25),
        ("B1-2", "benzene", "soil", "=", 3),
        ("MM1", "mineral-oil", "soil", "=", 80),
    ]
    assert report.analyses[2].carbons == (12, 22)
    assert report.organic_matter_pct == {"MM1": 4.5}
    assert all(line.out_of_scope for line in report.unrecognised)
    assert (report.account.format, report.account.left_out) == ("BRO SAD", ())


def test_samples_of_one_name_are_parted_by_their_depth(db):
    def pot(top, bottom):
        depths = measure(top, "m", "beginDepth"), measure(bottom, "m", "endDepth")
        return tag("SoilSampling", *depths, tag("SoilSampleAnalysis", analysis(1, "mg/kg"), name="M"))

    report = read_report(sad(pot(0, 0.5), pot(0.5, 1)), db)
    assert [a.sample for a in report.analyses] == ["M (0-0.5)", "M (0.5-1)"]


@pytest.mark.parametrize(
    ("result", "message"),
    [(analysis(1, "mg/kg", condition=367), "wet weight"), (analysis(1, "ug/l"), "does not fit")],
)
def test_a_unit_that_does_not_fit_soil_is_refused(db, result, message):
    with pytest.raises(ScreeningError, match=message):
        read_report(sad(tag("MixedSampleAnalysis", result, name="MM1")), db)


@pytest.mark.parametrize(
    "content",
    [
        gar(research("G", analysis(1, "ug/l", element="analysis"), analysis(900, "ug/l", element="novel"))),
        sad(tag("MixedSampleAnalysis", analysis(1, "mg/kg"), analysis(900, "mg/kg", element="Novel"))),
    ],
    ids=["GAR", "SAD"],
)
def test_a_result_in_an_unknown_element_is_not_dropped(db, content):
    left_out = read_report(content, db).account.left_out
    assert any("900" in item.what and item.concern is Concern.BLOCKS for item in left_out)
