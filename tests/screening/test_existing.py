"""The steps of PCD 5 § 6.2 for an existing pipe, and the plan for sampling its tap.

In groundwater, benzene has an intervention value of 30 µg/l and a limit for PE 40 of 1.700; toluene has 1.000
and 560 (Tabel 1). The Drinkwaterbesluit allows 1 µg/l of benzene.
"""

import random
import re
from pathlib import Path

import pytest

from permea.screening import OUTCOMES, ScreeningError, screen
from permea.screening.advice.decisions import Decision
from permea.screening.advice.existing_rules import EXISTING_RULES, step_4_rule
from permea.screening.advice.substance_groups import SOLVENTS
from permea.screening.reading import NamedSource

pytestmark = pytest.mark.usefixtures("limits_read_once")

STANDSTILL, FLUSHED = "Kraan na 8 uur stilstand", "Kraan na doorspoelen"


def file(sample, matrix, unit, results):
    rows = "".join(f"{sample};{matrix};{name};{value};{unit}\n" for name, value in results.items())
    return f"Monster;Matrix;Parameter;Resultaat;Eenheid\n{rows}".encode()


def water(results, sample="pb1"):
    return file(sample, "grondwater", "µg/l", results)


def soil(results):
    return file("B1", "grond", "mg/kg ds", results) + b"B1;grond;organische stof;10;% ds\n"


def tap(results, sample=STANDSTILL):
    return file(sample, "drinkwater", "µg/l", results)


@pytest.fixture
def assess(db):
    def run(*files, pipe="PE40", **options):
        return screen(list(files), db=db, existing=True, pipe=pipe, **options).assessment

    return run


CLEAN, SPILL, GOOD_TAP = water({"benzeen": "<0,2"}), water({"benzeen": 5000}), tap({"benzeen": "<0,1"})
XYLENES = water({"o-xyleen": 400, "p- en m-xyleen": 900})
LAYER = CLEAN + b"pb1;grondwater;drijflaag;5;cm\n"
CASES = {
    "complaints": ([CLEAN], {"complaints": True}, "test_tap_water", 0),
    "complaints without a report": ([], {"complaints": True}, "test_tap_water", 0),
    "remediation": ([CLEAN], {"remediation": True}, "test_tap_water", 0),
    "a layer by the option": ([CLEAN], {"floating_layer": True}, "test_tap_water", 0),
    "a layer in the file": ([LAYER], {"pipe": "cast iron"}, "test_tap_water", 0),
    "complaints at epoxy": (
        [CLEAN],
        {"pipe": "epoxy", "joint": "glued", "complaints": True},
        "test_tap_water",
        0,
    ),
    "complaints at steel": ([SPILL], {"pipe": "steel", "complaints": True}, "no_action", 1),
    "only metals": ([water({"zink": 20})], {}, "more_data", 2),
    "under the intervention value": ([water({"tolueen": 900})], {}, "no_action", 3),
    "a member under its sum's": ([water({"o-xyleen": 20, "p- en m-xyleen": 20})], {}, "no_action", 3),
    "members over their sum's": ([XYLENES], {}, "test_tap_water", 4),
    "oil skips step 3": ([water({"minerale olie C10-C12": 80})], {}, "test_tap_water", 4),
    "no intervention value": ([water({"MTBE": 5000000})], {}, "test_tap_water", 4),
    "under the risk limit": ([water({"benzeen": 1000})], {}, "no_action", 4),
    "over the pipe's own limit": ([water({"benzeen": 1000})], {"length_m": 100}, "test_tap_water", 4),
    "under the pipe's own limit": ([SPILL], {"length_m": 2}, "no_action", 4),
    "a raised reporting limit": ([water({"benzeen": "<5000"})], {}, "more_data", 4),
    "not recognised": ([water({"benzeen": 1, "stof Q": 3})], {}, "more_data", 4),
    "not recognised at a barrier": (
        [water({"benzeen": 1, "stof Q": 3})],
        {"pipe": "barrier"},
        "more_data",
        4,
    ),
    "left out": ([CLEAN + "blanco;grondwater;tolueen;9;µg/l\n".encode()], {}, "more_data", 4),
    "soil air": ([file("bl1", "bodemlucht", "mg/m3", {"benzeen": 900})], {}, "test_tap_water", 4),
    "PVC's highest value ever": (
        [water({"benzeen": 600000}), CLEAN],
        {"pipe": "PVC", "joint": "glued"},
        "test_tap_water",
        4,
    ),
    "over at the tap": ([SPILL, tap({"benzeen": 3})], {}, "act", 5),
    "over at the tap of a clean site": ([CLEAN, tap({"benzeen": 3})], {"pipe": "steel"}, "act", 5),
    "over a sum at the tap": ([tap({"trichlooretheen": 6, "tetrachlooretheen": 6})], {}, "act", 5),
    "clean after standstill": ([SPILL, GOOD_TAP], {}, "no_action", 5),
    "clean without a soil report": ([GOOD_TAP], {}, "no_action", 5),
    "clean with a layer": ([SPILL, GOOD_TAP], {"floating_layer": True}, "no_action", 5),
    "clean for a sum's members": (
        [XYLENES, tap({"o-xyleen": "<0,1", "p- en m-xyleen": "<0,1"})],
        {},
        "no_action",
        5,
    ),
    "a member not analysed": ([XYLENES, tap({"o-xyleen": "<0,1"})], {}, "more_data", 5),
    "the second substance not analysed": (
        [water({"benzeen": 9000, "tolueen": 1100}), GOOD_TAP],
        {},
        "more_data",
        5,
    ),
    "the plan not analysed": ([water({"tolueen": 50}), GOOD_TAP], {"complaints": True}, "more_data", 5),
    "only flushed": ([SPILL, tap({"benzeen": "<0,1"}, FLUSHED)], {}, "more_data", 5),
    "an unknown moment": ([SPILL, tap({"benzeen": "<0,1"}, "Kraan")], {}, "more_data", 5),
    "inconclusive at the tap": ([SPILL, tap({"benzeen": "<5"})], {}, "more_data", 5),
    "not recognised at the tap": ([SPILL, tap({"benzeen": "<0,1", "stof Q": 3})], {}, "more_data", 5),
    "not recognised, and a clean tap": ([water({"benzeen": 1, "stof Q": 3}), GOOD_TAP], {}, "more_data", 5),
}


@pytest.mark.parametrize("name", CASES)
def test_the_steps_lead_to_one_outcome(assess, name):
    files, options, outcome, step = CASES[name]
    assessment = assess(*files, **options)
    assert (assessment.outcome, assessment.step) == (outcome, step), assessment.reason
    assert step in [taken.number for taken in assessment.path]
    assert assessment.plan or outcome != "test_tap_water"
    assert not assessment.plan or outcome in ("test_tap_water", "more_data")


def test_a_risk_limit_exceeded_under_the_intervention_value_is_named(assess):
    assessment = assess(water({"tolueen": 900}))
    assert [step.number for step in assessment.path] == [0, 1, 2, 3]
    assert "toluene, 900 µg/l, against 560 µg/l" in assessment.reason


@pytest.mark.parametrize(("flushed", "words"), [(3, "may lie elsewhere"), ("<0,1", "points to permeation")])
def test_the_flushed_sample_tells_of_the_source(assess, flushed, words):
    assert words in assess(tap({"benzeen": 4}), tap({"benzeen": flushed}, FLUSHED)).reason


def test_the_plan_takes_the_middle_of_the_example_in_bijlage_ii(assess):
    plan = assess(SPILL, inner_diameter_mm=25, length_m=12, distance_m=3, indoor_length_m=10).plan
    assert (plan.clean_l, plan.contaminated_l) == pytest.approx((4.5, 5.89), abs=0.015)
    assert plan.draw_off_l == pytest.approx(4.49 + 5.89 / 2 - 0.5, abs=0.01)
    assert (plan.standstill_h, plan.flush_l) == (8, 100)


def test_the_plan_fits_a_short_pipe_and_a_main(assess):
    short, main = (
        assess(SPILL, complaints=True, **sizes).plan
        for sizes in ({"length_m": 1}, {"size": "main-63", "pipe": "PE80", "length_m": 100})
    )
    assert short.draw_off_l == pytest.approx(0) and short.sample_l == pytest.approx(0.3, abs=0.01)
    assert main.flush_l > main.contaminated_l > 200


def test_the_plan_names_all_that_exceeds_its_target_value(assess):
    # The target values are 7 µg/l for toluene and 4 for ethylbenzene.
    plan = assess(water({"benzeen": 5000, "tolueen": 8, "ethylbenzeen": 3, "styreen": "<0,2"})).plan
    assert set(plan.substances) == {"benzene", "toluene"}


def test_a_higher_concentration_never_improves_the_outcome(assess):
    generator = random.Random(62)
    names = [
        "benzeen",
        "tolueen",
        "o-xyleen",
        "naftaleen",
        "MTBE",
        "minerale olie C10-C12",
        "tetrahydrofuraan",
    ]
    for _ in range(8):
        options = generator.choice(
            [{}, {"size": "service-32"}, {"pipe": "PVC", "size": "pvc-50"}, {"pipe": "barrier"}]
        )
        site = {name: 10 ** generator.randint(0, 3) for name in generator.sample(names, 3)}
        at_tap = dict.fromkeys(generator.sample(list(site), generator.randint(0, 3)), "<0,1")
        ranks = []
        for _ in range(4):
            ranks.append(
                OUTCOMES.index(assess(water(site), *([tap(at_tap)] if at_tap else []), **options).outcome)
            )
            site[generator.choice(list(site))] *= 40
        assert ranks == sorted(ranks), (options, site, at_tap)


NONE = "<0,1"
GLUED = {"pipe": "PVC", "joint": "glued"}
BY_RULE = [
    ("acute", [water({"benzeen": 2600})], {"pipe": "PVC", "floating_layer": True}),
    ("acute", [water({"cis-1,2-dichlooretheen": 40, "drijflaag": "ja"})], GLUED),
    ("acute", [soil({"o-xyleen": 3}), tap({"o-xyleen": NONE})], {**GLUED, "floating_layer": True}),
    ("warning_sign", [CLEAN, water({"minerale olie": 9000}, "pb2")], {**GLUED, "floating_layer": True}),
    ("warning_sign", [SPILL], {"floating_layer": True}),
    ("impermeable", [SPILL], {"pipe": "steel", "floating_layer": True}),
    ("no_results", [], {}),
    ("under_intervention", [water({"tolueen": 100})], {}),
    ("excused", [water({"tolueen": 900})], {}),
    ("excused", [water({"tolueen": 900}), water({"benzeen": 100}, "pb2")], {}),
    ("under_risk_limit", [water({"benzeen": 100})], {}),
    ("reservation", [water({"PFOS": 2})], {}),
    ("cannot_tell", [water({"benzeen": "<5000"})], {}),
    ("over_risk_limit", [SPILL], {}),
    # K_d is 7.4 l/kg for toluene, so its pore water reaches 1,000 µg/l at 7.4 mg/kg. PE 40's limit is 1.4.
    ("excused", [soil({"tolueen": 7})], {}),
    ("over_risk_limit", [soil({"tolueen": 8})], {}),
    ("over_risk_limit", [soil({"o-xyleen": 1, "p- en m-xyleen": 2})], {}),
    ("over_risk_limit", [soil({"naftaleen": 20})], {}),
    ("excused", [soil({"fenanthreen": 20})], {}),
    ("excused", [soil({"PCB (som 7)": "0,9"})], {}),
    ("excused", [soil({"heptachloorepoxide": 3})], {}),
    ("tap_above", [SPILL, tap({"benzeen": 3}, "Kraan na 30 min stagnatie")], {}),
    ("tap_unclear", [SPILL, tap({"benzeen": "<5"})], {}),
    ("no_standstill", [SPILL, tap({"benzeen": NONE}, "Meter 1")], {}),
    ("no_standstill", [SPILL, GOOD_TAP], {"flushed": [STANDSTILL]}),
    ("short_standstill", [SPILL, tap({"benzeen": NONE}, "Kraan 7,5 uur stagnatie")], {}),
    ("tap_lacks", [water({"benzeen": 5000, "tolueen": 900}), GOOD_TAP], {}),
    (
        "tap_lacks",
        [water({"benzeen": 5000, "tolueen": 5000}), GOOD_TAP, tap({"tolueen": NONE}, "Buren na 8 uur")],
        {},
    ),
    (
        "tap_lacks",
        [water({"minerale olie C10-C12": 80}), tap({"benzeen": NONE, "minerale olie C30-C40": "<1"})],
        {},
    ),
    ("inspect_pvc", [water({"benzeen": 600000}), GOOD_TAP], GLUED),
    ("standstill_unconfirmed", [SPILL, tap({"benzeen": NONE}, "Kraan na stilstand")], {}),
    ("standstill_unconfirmed", [SPILL, tap({"benzeen": NONE}, "na 2 uur")], {"standstill": ["na 2 uur"]}),
    ("tap_partial", [GOOD_TAP], {}),
    ("tap_partial", [water({"benzeen": 5000, "tolueen": 50}), GOOD_TAP], {}),
    ("tap_signals", [SPILL, tap({"benzeen": NONE, "tri": 4})], {}),
    ("tap_clears", [SPILL, GOOD_TAP], {}),
    ("tap_clears", [SPILL, tap({"benzeen": NONE}, "Meter 1")], {"standstill": "meter  1"}),
    (
        "tap_clears",
        [water({"benzeen": 5000, "tolueen": 5000}), tap({"benzeen": NONE}, "A"), tap({"tolueen": NONE}, "B")],
        {"standstill": ["A", "B"]},
    ),
]


@pytest.mark.parametrize(("rule", "files", "options"), BY_RULE, ids=[case[0] for case in BY_RULE])
def test_a_rule_decides_and_ends_the_reason_with_its_source(assess, rule, files, options):
    assessment = assess(*files, **options)
    assert assessment.rule == rule, assessment.reason
    assert re.search(r"\((PCD 5 |Permea's rule)[^()]*\)\.$", assessment.reason)
    assert ("reservation" in assessment.headline) == (assessment.status == "suitable_with_reservation")


def test_every_rule_has_a_case():
    assert {rule for rule, _files, _options in BY_RULE} == set(EXISTING_RULES)


@pytest.mark.parametrize(
    ("cause", "outcome"),
    [
        ("legal_sum", "test_tap_water"),
        *((cause, "no_action") for cause in ("rising", "methane", "breakdown_product")),
        *((cause, "more_data") for cause in ("family_remainder", "main_flow", "doubted")),
    ],
)
def test_step_4_has_an_outcome_for_a_cause(cause, outcome):
    assert EXISTING_RULES[step_4_rule(Decision(cause))].outcome == outcome


def test_an_excused_exceedance_comes_first_and_is_no_green_tick(assess):
    assessment = assess(water({"tolueen": 900, "benzeen": 100}))
    assert (assessment.outcome, assessment.status) == ("no_action", "suitable_with_reservation")
    assert assessment.reason.startswith("Above this pipe's risk limit: toluene, 900 µg/l")
    assert assessment.path[-1].answer.startswith("Yes: toluene.")


def test_the_example_in_soil_goes_on_by_its_pore_water(assess):
    assessment = assess(Path(__file__).parents[2] / "docs/examples/soil.csv", length_m=8)
    assert assessment.outcome == "test_tap_water"
    assert re.search("pore water.*ethylbenzene.*Permea's rule", assessment.path[3].answer)


def test_benzene_is_named_beside_an_oil_fraction(assess):
    reason = assess(water({"minerale olie C10-C12": 500, "benzeen": 2600})).reason
    assert "benzene, 2,600" in reason.lower() and "mineral oil C10-C12" in reason


def test_pvc_that_may_have_softened_is_inspected_also_if_its_rings_decide(assess):
    assert "examined for softening" in " ".join(assess(water({"benzeen": 600000}), pipe="PVC").notes)
    assert "examined for softening" not in " ".join(assess(SPILL, pipe="PVC").notes)


def test_the_solvents_are_in_the_register(db):
    assert SOLVENTS.issubset(name for (name,) in db.execute("select id from substances"))


@pytest.mark.parametrize("how", ["alone", "its own field", "one option for both files"])
def test_a_file_given_as_tap_water_is_tap_water_and_the_answer_says_so(assess, how):
    meter = file("Meter 1", "Grondwater (AS3000)", "µg/l", {"benzeen": "3,2"})
    files, options = {
        "alone": ([meter], {"medium": "drinking_water"}),
        "its own field": ([CLEAN, NamedSource("tap", meter, "drinking_water")], {}),
        "one option for both files": ([CLEAN, meter], {"medium": "drinking_water"}),
    }[how]
    assessment = assess(*files, **options)
    assert assessment.outcome == "act"
    assert "the laboratory calls it groundwater: Meter 1." in assessment.reason


@pytest.mark.parametrize(
    ("files", "options", "message"),
    [
        ([GOOD_TAP], {"standstill": ["K9"]}, f"called “K9”.*option standstill.*“{STANDSTILL}”"),
        ([SPILL], {"flushed": ["pb1"]}, "no sample was read as tap water"),
        ([GOOD_TAP], {"standstill": [STANDSTILL], "flushed": [STANDSTILL]}, "cannot be both"),
    ],
)
def test_a_stated_moment_must_fit_one_sample(assess, files, options, message):
    with pytest.raises(ScreeningError, match=message):
        assess(*files, **options)


SUBSTANCES = ["benzeen", "tolueen", "ethylbenzeen", "o-xyleen", "naftaleen", "fenanthreen", "styreen"]
SUBSTANCES += ["trichlooretheen", "tetrachlooretheen", "minerale olie C12-C16"]
PIPES = [{}, {"length_m": 8}, {"length_m": 200}, {"pipe": "PE80"}, {"pipe": "PVC"}, {"pipe": "cast iron"}]


def random_ground(generator):
    make, lowest = generator.choice([(water, 0), (soil, -2)])
    names = generator.sample(SUBSTANCES, generator.randint(1, 3))
    return names, make({name: f"{10 ** generator.uniform(lowest, lowest + 3.7):.2f}" for name in names})


def test_no_answer_denies_an_exceedance_that_its_table_shows(db):
    generator, without_test = random.Random(24), 0
    for _ in range(50):
        _names, ground = random_ground(generator)
        screening = screen(ground, db=db, existing=True, **{"pipe": "PE40"} | generator.choice(PIPES))
        above = [row for row in screening.own_pipe.rows if row.own_verdict == "above"]
        found = screening.assessment
        if not above:
            continue
        assert not any(step.number == 4 and step.answer.startswith("No") for step in found.path), ground
        assert "No result exceeds" not in found.reason, ground
        # The PAH sum stands in for its members, which decide for themselves.
        names = {row.name for row in above if row.substance != "pah-sum-10"}
        if names and found.outcome == "no_action":
            without_test += 1
            assert found.status == "suitable_with_reservation", ground
            assert any(name in found.reason.lower() for name in map(str.lower, names)), ground
    assert without_test >= 3


def test_leaving_out_a_tap_result_never_gives_no_action(db, assess):
    """Nothing can miss a result that was itself the only sign, so the ground's exceedances are sampled.

    A substance above its risk limit may have any result at the tap. The others comply.
    """
    generator, tried = random.Random(5), 0
    while tried < 40:
        names, ground = random_ground(generator)
        options = {"pipe": "PE40"} | generator.choice(PIPES[:3])
        before = screen(ground, db=db, existing=True, **options)
        at_risk = {row.substance for row in before.own_pipe.rows if row.own_verdict == "above"}
        if before.assessment.outcome == "no_action":
            at_risk = set()
        substance_of = {result.analyte: result.substance for result in before.results}
        results = {
            name: generator.choice([NONE, "<50", 50]) if substance_of[name] in at_risk else "<0,01"
            for name in generator.sample(names, generator.randint(1, len(names)))
        }
        sample = generator.choice([STANDSTILL, STANDSTILL, "na 30 min stagnatie", "na stilstand", FLUSHED])
        if assess(ground, tap(results, sample), **options).outcome == "no_action":
            continue
        for dropped in results:
            rest = {name: value for name, value in results.items() if name != dropped}
            files = [ground, tap(rest, sample)] if rest else [ground]
            assert assess(*files, **options).outcome != "no_action", (ground, results, dropped)
            tried += 1


@pytest.mark.parametrize(
    ("name", "outcome", "status"),
    [
        ("tri-and-per", "test_tap_water", "not_shown_safe"),
        ("rising", "no_action", "suitable_with_reservation"),
        ("marsh-gas", "no_action", "suitable_with_reservation"),
        ("orchard", "no_action", "suitable_with_reservation"),
    ],
)
def test_the_rules_for_choosing_reach_an_existing_pipe(assess, name, outcome, status):
    assessment = assess(Path(__file__).with_name("cases") / f"situations/{name}.csv")
    assert (assessment.outcome, assessment.status) == (outcome, status), assessment.reason


def test_a_main_that_fails_only_on_an_assumed_flow_asks_for_the_flow(assess):
    main = {"pipe": "PE100", "size": "main-110", "length_m": 400}
    assessment = assess(SPILL, **main)
    assert assessment.outcome == "more_data" and "flow" in assessment.next_step
    assert assess(SPILL, flow_m3_day=0.5, **main).outcome == "test_tap_water"


def test_a_pah_sum_over_its_limit_is_explained_where_each_of_the_ten_passes(assess):
    assessment = assess(Path(__file__).with_name("cases") / "situations/urban-existing.csv")
    assert assessment.status == "suitable" and "its parts count instead" in assessment.reason
