"""Verdicts and advice. Limits are quoted from PCD 5's tables; the rest is worked out by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from permea.screening import ScreeningError, Unrecognised, screen
from permea.screening.advice import STATUSES
from permea.screening.lab import Analysis, LabReport

PAHS = [
    *("naphthalene", "phenanthrene", "anthracene", "fluoranthene", "chrysene", "benzo-a-anthracene"),
    *("benzo-a-pyrene", "benzo-k-fluoranthene", "indeno-1-2-3-cd-pyrene", "benzo-ghi-perylene"),
]
WELD, RING = "butt or electrofusion weld", "rubber ring"
PE40, PE80, PVC, IRON = ("PE 40", WELD), ("PE 80", WELD), ("PVC", "glued"), ("cast iron", RING)
STEEL, BARRIER = ("steel", "welded"), ("PE with glued aluminium barrier", "metal clamp")


def analysis(text, medium="groundwater", sample="A"):
    """From "benzene <0.2", "xylenes 2.1 weighted", "benzene ?" (failed) or "oil:10-12 5"."""
    name, result, *weighted = text.split()
    carbons = tuple(map(int, name[4:].split("-"))) if name.startswith("oil:") else None
    qualifier = result[0] if result[0] in "<>" else "="
    value = float(number) if (number := result.lstrip("<>?")) else None
    substance = "mineral-oil" if name.startswith("oil") else name
    return Analysis(sample, name, substance, medium, qualifier, value, "cell A1", carbons, bool(weighted))


@pytest.fixture(scope="module")
def judge(db):
    def run(*results, soil=None, unrecognised=(), **options):
        analyses = [analysis(text, "soil" if soil else "groundwater") for text in results]
        organic_matter = {} if soil in (None, "unknown") else {"A": soil}
        return screen(LabReport(analyses, organic_matter, list(unrecognised)), **{"db": db} | options)

    return run


def result(screening, substance, material="PE40"):
    (found,) = (r for r in screening.results if (r.substance, r.material) == (substance, material))
    return found


def advice(screening, system, sample=None):
    (found,) = (a for a in screening.advice if (a.pipe, a.joint, a.sample) == (*system, sample))
    return found


@pytest.mark.parametrize(
    ("results", "verdict"),
    [
        ("270", "below"),
        ("271", "above"),
        ("<270", "below"),
        ("<271", "inconclusive"),
        (">269", "inconclusive"),
        (">270", "above"),
        ("?", "inconclusive"),
        ("<", "inconclusive"),
        ("0", "below"),
        ("5 300", "above"),
        ("5 <300", "inconclusive"),
        ("300 <1000", "above"),
        ("5 <10", "below"),
        ("5 ?", "below"),
        ("5 >1", "inconclusive"),
    ],
)
def test_results_against_ethylbenzenes_270(judge, results, verdict):
    screening = judge(*(f"ethylbenzene {text}" for text in results.split()))
    row = result(screening, "ethylbenzene")
    assert (row.limit, row.verdict, row.cell_id[:12]) == (270, verdict, "pcd5-2024:1:")
    status = {"below": "suitable", "above": "unsuitable", "inconclusive": "not_shown_safe"}[verdict]
    assert advice(screening, PE40).status == advice(screening, PE40, "A").status == status


def test_target_and_intervention_values_do_not_replace_the_risk_limit(judge):
    row = result(judge("toluene 600"), "toluene")
    assert (row.target, row.target_verdict) == (7, "above")
    assert (row.intervention, row.intervention_verdict, row.verdict) == (1000, "below", "above")


def test_a_sum_counts_non_detects_at_seven_tenths_and_decides_for_its_members(judge):
    screening = judge("o-xylene <100", "m-p-xylene 200")
    assert (result(screening, "xylenes").value, result(screening, "xylenes").verdict) == (270, "inconclusive")
    screening = judge("o-xylene 100", "m-p-xylene 200")
    member = result(screening, "o-xylene")
    assert (member.value, member.limit, member.limit_of, member.verdict) == (100, 240, "xylenes", "above")
    assert advice(screening, PE40).substance == "xylenes"


def test_a_reporting_limit_above_the_norm_does_not_pass_at_seven_tenths(judge):
    assert advice(judge("o-xylene <300", "m-p-xylene <1"), PE40).status == "not_shown_safe"


def test_nothing_is_counted_twice(judge):
    assert result(judge("o-xylene 10", "m-xylene 20", "p-xylene 30", "m-p-xylene 50"), "xylenes").value == 60
    pair = judge("2-4-and-2-5-dichlorophenol 8", "2-4-dichlorophenol 5", "2-6-dichlorophenol 1")
    assert result(pair, "dichlorophenols").value == 9


def test_the_laboratorys_sum_stands_beside_ours(judge):
    row = result(judge("o-xylene <1", "m-p-xylene <2", "xylenes 2.1 weighted"), "xylenes")
    assert (row.qualifier, row.value, row.laboratory_sum) == ("<", 2.1, 2.1)
    assert (
        result(judge("o-xylene <200", "m-p-xylene <200", "xylenes 280"), "xylenes").verdict == "inconclusive"
    )
    assert result(judge("o-xylene 1", "m-p-xylene 2", "xylenes 300"), "xylenes").verdict == "above"


def test_missing_members_are_named(judge):
    screening = judge("o-xylene 10")
    assert "not analysed: m-xylene, p-xylene" in result(screening, "xylenes").note
    assert advice(screening, PE40).status == "suitable_with_reservation"


def test_a_sum_without_a_limit_is_cleared_only_by_its_members(judge):
    assert advice(judge("btex 50"), PE40).cause == "no_limit"
    members = ("benzene 10", "toluene 10", "ethylbenzene 10", "xylenes 20")
    assert advice(judge("btex 50", *members), PE40).status == "suitable"
    assert advice(judge("btex 5000", *members), PE40).cause == "no_limit"


@pytest.mark.parametrize(("organic_matter", "value"), [("unknown", 3), (0.5, 3), (4, 1.5), (60, 0.2)])
def test_soil_is_converted_to_standard_soil(judge, organic_matter, value):
    screening = judge("benzene 0.6", soil=organic_matter)
    row = result(screening, "benzene")
    assert (row.value, row.measured, row.limit, row.unit) == (value, 0.6, 2.7, "mg/kg")
    assert any("2 % is assumed" in text for text in screening.assumptions) == (organic_matter == "unknown")


def test_given_organic_matter_fills_in_but_does_not_overrule(judge):
    assert result(judge("benzene 1", soil="unknown", organic_matter_pct=10), "benzene").value == 1
    assert result(judge("benzene 1", soil=5, organic_matter_pct=10), "benzene").value == 2


def test_the_pah_sum(judge):
    row = result(judge("pah-sum-10 30", soil=2), "pah-sum-10")
    assert (row.value, row.verdict, row.intervention, row.intervention_verdict) == (150, "above", 40, "below")
    assert advice(judge("pah-sum-10 3", soil=10), PE40).status == "unsuitable"
    members = [f"{name} 0.3" for name in PAHS]
    assert advice(judge("pah-sum-10 3", *members, soil=10), PE40).cause == "pah_sum"
    assert advice(judge("pah-sum-10 30", *members, soil=10), PE40).status == "unsuitable"


@pytest.mark.parametrize(
    ("fraction", "soil", "material", "limit"),
    [
        ("10-12", None, "PE40", 1.1),
        ("12-22", None, "PE40", 1.0),
        ("22-30", None, "PE40", None),
        ("10-12", 10, "PE40", 5.6),
        ("12-22", 10, "PE40", 97),
        ("10-16", 10, "PE80", 18),
        ("16-21", 10, "PE40", 19000),
        ("16-21", 10, "PE80", None),
    ],
)
def test_oil_fractions_meet_the_strictest_that_they_overlap(judge, fraction, soil, material, limit):
    substance = "mineral-oil-c" + fraction.replace("-", "-c")
    row = result(judge(f"oil:{fraction} 0.5", soil=soil), substance, material)
    assert (row.limit, row.verdict) == (limit, "below" if limit else "no_risk")


def test_total_oil_alone_is_held_to_the_strictest_and_else_decided_by_its_fractions(judge):
    alone = result(judge("oil 200", soil=10), "mineral-oil")
    assert (alone.limit, alone.verdict) == (5.6, "above")
    heavy = ("oil:10-12 <3", "oil:12-16 <3", "oil:16-40 200")
    assert result(judge("oil:10-40 200", *heavy, soil=10), "mineral-oil").verdict == "below"
    assert advice(judge("oil 200", *heavy, soil=10), PE40).status == "suitable"
    assert advice(judge("oil 900", *heavy, soil=10), PE40).status == "unsuitable"
    assert advice(judge("oil 200", "oil:22-40 200", soil=10), PE40).status == "unsuitable"


def test_fractions_under_one_limit_are_added(judge):
    assert result(judge("oil:12-14 60", "oil:14-16 60", soil=10), "mineral-oil-c12-c14").verdict == "above"


def test_volatile_oil_has_no_limit(judge):
    assert advice(judge("oil:6-8 10"), PVC).cause == advice(judge("oil:6-10 1"), PE40).cause == "no_limit"


def test_the_peak_basis(judge):
    screening = judge("benzene 200", "anthracene 1", "pyridine 1", basis="peak")
    assert (result(screening, "benzene").limit, result(screening, "anthracene").limit) == (110, 5.5)
    ring = result(screening, "benzene", "SBR")
    assert (ring.basis, ring.limit_basis, ring.limit) == ("peak", "mean", 67000)
    assert advice(screening, IRON).status == "suitable_with_reservation"
    # Tabel 9 lacks pyridine, whose mean limit for PE 80 is 690,000.
    assert result(screening, "pyridine", "PE80").verdict == "no_limit"
    assert result(judge("pyridine 700000", basis="peak"), "pyridine", "PE80").verdict == "above"


def test_the_group_rule_for_intervention_values(judge):
    (check,) = judge("naphthalene 42", "phenanthrene 3").checks  # 42/70 + 3/5
    assert (check.rule, check.value, check.verdict) == ("intervention_group", 1.2, "above")


def test_ovam(judge):
    isomers = [f"{n}-chlorophenol 6" for n in (2, 3, 4)]
    assert not judge(*isomers).checks
    checks = {c.substance: (c.value, c.limit, c.verdict) for c in judge(*isomers, land_use="III").checks}
    assert (checks["2-chlorophenol"], checks["monochlorophenols"]) == ((6, 15, "below"), (1.2, 1, "above"))
    (check,) = judge("2-4-6-trichlorophenol 1", soil=4, land_use="ii").checks  # 0.64 × (0 + 0.5 × 4)
    assert (check.rule, check.value, check.limit, check.verdict) == ("ovam_remediation", 1, 1.28, "below")
    (pair,) = judge("3-and-4-chlorophenol 0.32", soil=2, land_use="II").checks  # 0.35 and 0.30
    assert (pair.limit, pair.verdict) == (0.3, "above")


@pytest.mark.parametrize(
    ("text", "options", "system", "cause"),
    [
        ("acenaphthene 1", {}, PE40, "no_limit"),
        ("vinyl-chloride 1", {}, PVC, "no_limit"),
        ("acenaphthene ?", {}, PE40, "inconclusive"),
        ("naphthalene 40000", {}, PVC, "pure_product"),
        ("oil 6000", {"soil": 10}, PVC, "pure_product"),
        ("oil <500", {}, PE40, "inconclusive"),
        ("benzene 400000", {}, BARRIER, "barrier_range"),
        ("o-xylene 100000", {}, BARRIER, "barrier_range"),
        # The findings give 608 µg/l for PE 40, and 8.3 and 12 times too lenient for PE 80.
        ("pentachlorophenol 700", {}, PE40, "doubted"),
        ("pentachlorophenol 300", {}, PE80, "doubted"),
        ("pentachlorophenol 30", {"soil": 10}, PE80, "doubted"),
        ("mcpa 1000", {"basis": "peak"}, PE80, "doubted"),
        ("aldrin 0.9", {"soil": 10}, PE80, "doubted"),
        ("cyclohexanone 3000000", {}, PVC, "doubted"),
        ("tetrahydrofuran 50000000", {}, PVC, "doubted"),
        ("tetrahydrofuran 20000", {"soil": 10}, PVC, "doubted"),
    ],
)
def test_what_is_not_shown_to_be_safe(judge, text, options, system, cause):
    screening = judge(text, **options)
    found = advice(screening, system)
    assert (found.status, found.cause) == ("not_shown_safe", cause)
    assert advice(screening, STEEL).status == "suitable"


def test_a_doubted_limit_carries_its_warning_and_can_still_be_passed(judge):
    screening = judge("pentachlorophenol 5")
    assert "too lenient" in result(screening, "pentachlorophenol").doubt
    assert advice(screening, PE40).status == "suitable"


@pytest.mark.parametrize(
    ("detected_in", "inorganic", "status"),
    [(("A",), False, "not_shown_safe"), ((), False, "suitable"), (("A",), True, "suitable")],
)
def test_unrecognised_analytes(judge, detected_in, inorganic, status):
    other = Unrecognised("something", "cell A2", ("A",), detected_in, (), inorganic)
    assert advice(judge("benzene <1", unrecognised=[other]), PE40).status == status


def test_a_sample_with_only_an_unknown_non_detect_holds_back_the_site(judge):
    unknown = Unrecognised("something", "cell A2", ("B",), ())
    screening = judge("benzene <1", unrecognised=[unknown])
    assert advice(screening, PE40, "A").status == "suitable"
    assert (advice(screening, PE40).cause, advice(screening, PE40).deciding_sample) == (
        "nothing_screened",
        "B",
    )


def test_a_clean_sample_is_suitable_and_says_what_was_not_analysed(judge):
    package = [f"{name} <0.2" for name in ("benzene", "toluene", "o-xylene", "m-p-xylene", "vinyl-chloride")]
    clean = judge(*package, "xylenes 0.28 weighted")
    assert {a.status for a in clean.advice} == {"suitable"}
    assert "mineral oil" in clean.advice[0].not_analysed
    assert "volatile aromatics" not in clean.advice[0].not_analysed
    assert {a.cause for a in judge(*package, "oil <50").advice if a.status != "suitable"} == {
        "oil_not_detected"
    }


def test_a_system_with_rings_needs_its_wall_and_both_rubbers(judge):
    screening = judge("benzene 65000")  # SBR 67,000; EPDM 62,000; PVC 490,000
    assert advice(screening, PVC).status == "suitable"
    assert (advice(screening, ("PVC", RING)).status, advice(screening, IRON).material) == (
        "unsuitable",
        "EPDM",
    )
    assert advice(judge("benzene 2000"), ("PE 40", RING)).material == "PE40"


def test_the_gaps_of_a_partial_edition_are_unknown(judge):
    screening = judge("benzo-a-pyrene 1", "benzene 0.1", "oil:22-30 9", soil=10, edition="pcd5-2020")
    assert (screening.edition, result(screening, "benzo-a-pyrene").verdict) == ("pcd5-2020", "above")
    assert (
        result(screening, "benzene").verdict == result(screening, "mineral-oil-c22-c30").verdict == "no_limit"
    )


@pytest.mark.parametrize(
    "options",
    [{"basis": "max"}, {"edition": "pcd5-2016"}, {"land_use": "I"}, {"organic_matter_pct": float("nan")}],
)
def test_bad_options_are_refused(judge, options):
    with pytest.raises(ScreeningError):
        judge("benzene 1", **options)


NAMES = (
    *("benzene", "o-xylene", "m-p-xylene", "m-xylene", "naphthalene", "benzo-a-pyrene", "pentachlorophenol"),
    *("acenaphthene", "vinyl-chloride", "pcb-28", "oil:10-12", "oil:12-22", "oil:22-40", "cyclohexanone"),
)
REPORTS = st.lists(
    st.tuples(
        st.sampled_from(NAMES),
        st.sampled_from(["", "", "<", ">"]),
        st.integers(-12, 28).map(lambda n: 10 ** (n / 4)),
    ),
    min_size=1,
    max_size=8,
)
OPTIONS = st.fixed_dictionaries(
    {"soil": st.sampled_from([None, 4]), "basis": st.sampled_from(["mean", "peak"])}
)
quick = settings(max_examples=60, deadline=None, derandomize=True)


def texts(report):
    return [f"{name} {sign}{value}" for name, sign, value in report]


@quick
@given(REPORTS, OPTIONS, st.sampled_from([1.5, 10, 1000]))
def test_a_higher_concentration_never_gives_better_advice(judge, report, options, factor):
    (name, sign, value), *rest = report
    before = judge(*texts(report), **options).advice
    after = judge(*texts([(name, sign, value * factor), *rest]), **options).advice
    for low, high in zip(before, after, strict=True):
        assert STATUSES.index(high.status) >= STATUSES.index(low.status)


@quick
@given(REPORTS, OPTIONS)
def test_order_does_not_matter(judge, report, options):
    def outcome(screening):
        verdicts = {(r.substance, r.material): (r.qualifier, r.value, r.verdict) for r in screening.results}
        assert len(verdicts) == len(screening.results)
        return verdicts, screening.advice

    assert outcome(judge(*texts(report), **options)) == outcome(judge(*texts(report[::-1]), **options))
