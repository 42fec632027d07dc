"""The rules for legal sums, totals, methane, breakdown products, mains and rising wells."""

import pytest

from permea.language import using_language
from permea.screening import screen
from permea.screening.judging.stand_ins import PARENTS
from permea.screening.option_names import form_labels

pytestmark = pytest.mark.usefixtures("limits_read_once")

SOLVENTS = "tri=640|per=3100|cis-1,2-dichlooretheen=1900|som 1,2-dichloorethenen=1900|dichloormethaan=<0,2"
BTEX = "benzeen=12|tolueen=30|ethylbenzeen=4|o-xyleen=6|m,p-xyleen=8|xylenen (som)=14|naftaleen=<10"
MAIN = {"pipe": "PE100", "size": "main-110", "length_m": 400}


def screened(db, results, unit="µg/l", **options):
    lines = [f"A;{result.replace('=', ';')};{unit}" for result in results.split("|")]
    return screen("\n".join(["Monster;Parameter;Resultaat;Eenheid", *lines]).encode(), db=db, **options)


def advice(screening, pipe="PE 40"):
    return next(row for row in screening.advice if row.pipe == pipe)


def well(db, values, wells="AAAA"):
    lines = [f"{wells[i]};12-03-{2020 + i};benzeen;{value};µg/l" for i, value in enumerate(values.split())]
    return screen("\n".join(["Monster;Datum;Parameter;Resultaat;Eenheid", *lines[::-1]]).encode(), db=db)


# Tabel 1 gives tri 24,000 µg/l and 57 mg/kg, and per 7,200 µg/l and 37 mg/kg.
@pytest.mark.parametrize(
    ("results", "unit", "cause"),
    [
        ("tri=12000|per=3600", "µg/l", "passes"),
        ("tri=12000|per=3700", "µg/l", "legal_sum"),
        ("tri=23000|per=<3700", "µg/l", "passes"),
        ("tri=25000|per=3700", "µg/l", "above"),
        ("tri=8|per=5", "mg/kg ds", "legal_sum"),
        ("tri=20000|chloroform=9000", "µg/l", "passes"),
        ("atrazine=7000|carbaryl=11000", "µg/l", "passes"),
    ],
)
def test_substances_that_share_a_legal_limit_add_up(db, results, unit, cause):
    assert advice(screened(db, results, unit)).cause == cause


@pytest.mark.parametrize(
    ("members", "name", "accounted", "too_high"),
    [
        (SOLVENTS, "CKW (som)", 5700, 6000),
        (SOLVENTS, "VOCl", 5640, 7500),
        (SOLVENTS, "Som vluchtige chloorkoolwaterstoffen (VOCl)", 5640, 6000),
        (SOLVENTS, "Total chlorinated ethenes", 5640, 6000),
        (SOLVENTS, "som tri en per", 3740, 5640),
        (f"{SOLVENTS}|{BTEX}", "Total VOCs", 5700, 6000),
        (f"{SOLVENTS}|{BTEX}", "som BTEXN (0,7 factor)", 67, 75),
        ("benzeen=12|tolueen=30", "totaal BTEX", 42, 46),
        ("monochloorbenzeen=12|1,2-dichloorbenzeen=3", "som chloorbenzenen", 15, 18),
        ("1,1-dichloorethaan=2|1,2-dichloorethaan=<1|tri=50", "som dichloorethanen", "2,7", None),
        (BTEX, "som aromaten", 60, None),
    ],
)
def test_a_total_counts_only_for_what_its_members_leave_open(db, members, name, accounted, too_high):
    alone, with_total = screened(db, members), screened(db, f"{members}|{name}={accounted}")
    assert [row.status for row in with_total.advice] == [row.status for row in alone.advice]
    assert not any(other.detected_in or other.out_of_scope for other in with_total.unrecognised)
    assert not with_total.review.questions
    assert advice(screened(db, f"{members}|{name}=>{accounted}")).status == "not_shown_safe"
    if too_high:
        assert advice(screened(db, f"{members}|{name}={too_high}")).cause == "family_remainder"


def test_another_family_does_not_account_for_a_total(db):
    assert advice(screened(db, "tolueen=100|CKW (som)=100")).cause == "family_remainder"


@pytest.mark.parametrize("value", [15, 9000, 40000])
def test_methane_gives_only_pe_a_reservation(db, value):
    for row in screened(db, f"benzeen=<0,2|methaan={value}").advice:
        is_pe = row.pipe in ("PE 40", "PE 80", "PE 100")
        assert row.status == ("suitable_with_reservation" if is_pe else "suitable"), row.pipe


def test_a_breakdown_product_passes_under_a_tenth_of_its_parents_limit(db):
    # Tabel 1 gives α-endosulfan 690 µg/l, and atrazine 7,600 µg/l.
    results = ("endosulfansulfaat=5", "endosulfansulfaat=70", "desethylatrazine=5", "desethylatrazine=770")
    assert [advice(screened(db, result)).cause for result in results] == [
        "breakdown_product",
        "over_parent",
    ] * 2


@pytest.mark.parametrize("product", PARENTS)
def test_a_trace_of_a_breakdown_product_blocks_no_pipe(db, product):
    statuses = {row.status for row in screened(db, f"{product}=0,004", "mg/kg ds").advice}
    assert statuses == {"suitable", "suitable_with_reservation"}


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ("12 400 1500", "rising"),
        ("1600 12 400 1500", "rising"),
        ("<0,2 400 1500", "rising"),
        ("12 400 600", "passes"),
        ("400 400 1500", "passes"),
        ("12 400 1500 1400", "passes"),
        ("400 1500", "passes"),
        ("12 400 <1500", "passes"),
        ("<10 <400 1500", "passes"),
        ("12 400 5000", "above"),
    ],
)
def test_a_well_that_rises_to_half_a_limit_gives_a_reservation(db, values, cause):
    assert advice(well(db, values)).cause == cause


def test_three_wells_are_no_rising_well(db):
    assert advice(well(db, "12 400 1500", wells="ABC")).cause == "passes"


@pytest.mark.parametrize("pipe", [MAIN, {"pipe": "PE80", "main": True}, {"pipe": "PE40", "main": True}])
def test_a_main_without_a_flow_says_from_which_flow_it_passes(db, pipe):
    results = "tolueen=9000|benzeen=9000"
    own = screened(db, results, **pipe).own_pipe
    assert (own.status, own.decision.cause) == ("not_shown_safe", "main_flow")
    assert own.notes[0].startswith("The pipe was given as a main")
    flow = own.decision.passes_from_m3_day
    assert f"from a flow of {flow:g} m³ a day" in own.reason
    given = [screened(db, results, flow_m3_day=share * flow, **pipe).own_pipe for share in (1, 0.9)]
    assert [each.status for each in given] == ["suitable", "unsuitable"]


@pytest.mark.parametrize("pipe", [{"pipe": "PE40", "length_m": 8}, MAIN | {"floating_layer": True}])
def test_flow_excuses_neither_a_service_pipe_nor_a_floating_layer(db, pipe):
    assert screened(db, "benzeen=90000", **pipe).own_pipe.status == "unsuitable"


def test_an_existing_main_without_a_flow_asks_for_it(db):
    assessment = screened(db, "benzeen=9000", existing=True, **MAIN).assessment
    assert assessment.outcome == "more_data" and "passes from a flow of" in assessment.reason


def test_the_answer_names_a_single_substance_before_oil(db):
    oil = "minerale olie C10-C12=90000"
    assert advice(screened(db, f"{oil}|benzeen=2600")).substance == "benzene"
    assert advice(screened(db, f"{oil}|benzeen=26")).substance == "mineral-oil-c10-c12"


def test_a_remedy_names_the_field_of_a_form(db):
    with form_labels({"flow_m3_day": "Flow"}):
        assert "the field “Flow”" in screened(db, "benzeen=9000", **MAIN).own_pipe.next_step


def test_the_reasons_read_in_dutch(db):
    with using_language("nl"):
        reasons = {
            "norm voor hun som": advice(screened(db, "tri=20000|per=6500")).reason,
            "restant": advice(screened(db, "VOCl=100")).reason,
            "bacteriegroei": advice(screened(db, "methaan=100")).reason,
            "afbraakproduct van α-endosulfan": advice(screened(db, "endosulfansulfaat=1")).reason,
            "meetronden gestegen (12 µg/l; 400 µg/l;": advice(well(db, "12 400 1500")).reason,
            "voldoet vanaf een debiet": screened(db, "benzeen=9000", **MAIN).own_pipe.reason,
        }
    for words, reason in reasons.items():
        assert words in reason
