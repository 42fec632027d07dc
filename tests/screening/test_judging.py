"""Verdicts and advice. Limits are quoted from PCD 5's tables; the rest is worked out by hand."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from permea.screening import ScreeningError, Unrecognised, screen
from permea.screening.account import FloatingLayer
from permea.screening.advice import STATUSES
from permea.screening.advice.samples import Adviser
from permea.screening.judging.edition_limits import Norms
from permea.screening.judging.samples import by_sample, judged_samples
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


@pytest.fixture(scope="module", autouse=True)
def norms_read_once():
    """Reading the limits takes far longer than judging one sample, and gives the same every time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("permea.screening.run.Norms", cache(Norms))
        yield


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
    assert advice(judge("btex 5000", *members), PE40).cause == "family_remainder"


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
    assert advice(judge("pah-sum-10 3", *members, soil=10), PE40).status == "suitable"
    assert advice(judge(*members[1:], soil=10), PE40).cause == "pah_sum"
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
        ("acenaphthylene 1", {}, PE40, "no_limit"),
        ("vinyl-chloride 2000000", {}, PVC, "may_soften"),
        ("acenaphthene ?", {}, PE40, "inconclusive"),
        ("naphthalene 40000", {}, PVC, "pure_product"),
        ("cyclohexanone 30000000", {}, PVC, "pure_product"),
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
    assert {a.status for a in judge(*package, "oil <50").advice} == {"suitable"}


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


# The rules for choosing a pipe, subject by subject.
PLAIN, RESERVED, OPEN, UNFIT = STATUSES
PVC_RING, PE40_RING = ("PVC", RING), ("PE 40", RING)
OURS = "Permea's rule"


@pytest.mark.parametrize(
    ("results", "soil", "system", "status", "said"),
    [
        # Not detected. At 2 % organic matter <5 is <25 in standard soil, against 5.6 and 7 mg/kg.
        ("oil:10-12 <5, oil:12-16 <5, oil:16-40 <5, oil <35", 2, PE40, PLAIN, "PCD 5 § 6.5"),
        ("oil:10-12 <5, oil:12-16 <5", 2, IRON, PLAIN, "None of"),
        ("oil:10-12 <6, oil:12-16 <5", 2, PE40, OPEN, "inconclusive"),
        ("oil:10-12 5, oil:12-16 <5", 2, PE40, UNFIT, "PCD 5 § 4.5.2"),
        ("oil <35", 2, PE40, RESERVED, "only its total"),
        ("oil <35", 2, PVC, PLAIN, "None of"),
        ("oil <36", 2, PE40, OPEN, "inconclusive"),
        ("oil <50, oil:10-12 <25, oil:12-22 <25, oil:22-30 <25, oil:30-40 <25", None, PE40, PLAIN, "None of"),
        ("oil <51", None, PE40, OPEN, "inconclusive"),
        ("pah-sum-10 <0.5", 2, PE40, PLAIN, "None of"),
        ("pah-sum-10 <0.6", 2, PE40, OPEN, "inconclusive"),
        ("xylenes <0.15, o-xylene <0.05, m-p-xylene <1", 2, PE40, OPEN, "inconclusive"),
        # A total that its fractions can hold, non-detects included, is decided by them.
        ("oil 62, oil:10-12 <3, oil:12-16 <5, oil:16-21 <5, oil:21-35 40, oil:35-40 <6", 2, PE40, PLAIN, ""),
        # The PAH sum: 3 against 0.82 mg/kg, while each of the ten passes.
        (", ".join(f"{name} 0.3" for name in PAHS), 10, PE40, PLAIN, "Each of the ten"),
        (", ".join(f"{name} 0.9" for name in PAHS), 10, PE40, UNFIT, "Benzo[a]pyrene"),
        # Rings. Oil C12-C16 has 97 mg/kg for PE 40, 300 for PE 80, and 8 and 7 for rubber.
        ("oil:10-12 <3, oil:12-16 50", 10, PE40_RING, PLAIN, "PCD 5 § 4.5.2"),
        ("oil:10-12 <3, oil:12-16 200", 10, ("PE 80", RING), PLAIN, "PE 80"),
        ("oil:10-12 <3, oil:12-16 50", 10, PVC_RING, RESERVED, "7 mg/kg for EPDM ring, which is in doubt"),
        ("oil:10-12 <3, oil:12-16 97", 10, IRON, RESERVED, "PE 40's limit of 97 mg/kg"),
        ("oil:10-12 <3, oil:12-16 98", 10, IRON, UNFIT, "97 mg/kg too (PCD 5 § 5.4"),
        ("benzene 2000", None, PVC_RING, PLAIN, "above PE 40's limit of 1,700"),
        # Barrier pipe and PVC, with oil's intervention value of 5,000 mg/kg or 600 µg/l.
        ("oil 4000", 10, BARRIER, PLAIN, "Bijlage I"),
        ("oil 6000", 10, BARRIER, RESERVED, "floating layer?"),
        ("oil:10-12 <3, oil:12-16 <3, oil:16-40 6000", 10, IRON, OPEN, "pure product"),
        ("oil 700", None, PVC, RESERVED, "floating layer?"),
        ("oil 700, toluene 200000", None, PVC, UNFIT, "PCD 5 § 4.5.3"),
        ("indeno-1-2-3-cd-pyrene 5", 10, BARRIER, RESERVED, "§ 1.3.3"),
        ("benzene 180000, toluene 53000", None, BARRIER, RESERVED, "Together"),  # a tenth of saturation each
        ("naphthalene 5000", 10, BARRIER, OPEN, "pure product"),
        # No printed limit. Xylenes have 240 µg/l for PE 40; vinyl chloride dissolves to grams a litre.
        ("isodrin 1", None, PVC, PLAIN, "Tabel 7"),
        ("isodrin 1", None, PE40, OPEN, OURS),
        ("1-2-4-trimethylbenzene 240", None, PE40, RESERVED, "Tabel 7"),
        ("1-2-4-trimethylbenzene 241", None, PE40, OPEN, "240 µg/l"),
        ("1-2-4-trimethylbenzene <500", None, PE40, OPEN, "240 µg/l"),
        ("1-2-4-trimethylbenzene >1", None, PE40, OPEN, "240 µg/l"),
        ("1-2-4-trimethylbenzene 241", None, IRON, RESERVED, "8,600 µg/l"),
        ("1-2-4-trimethylbenzene 0.5", 10, PVC, PLAIN, "Bijlage IV.II"),
        ("1-2-4-trimethylbenzene 10000", None, PVC, OPEN, "Bijlage IV.II"),
        ("pfos 0.001", 10, PE40, RESERVED, "permeate little"),
        ("pfoa 0.001", 10, PVC, PLAIN, "Tabel 7"),
        ("vinyl-chloride 5", None, PVC, PLAIN, "Bijlage IV.II"),
        ("acetone 100", None, PE40, RESERVED, OURS),
        ("acetone 100", None, IRON, RESERVED, "in doubt"),
        ("acetone 100", 10, PE40, OPEN, "no limit"),
        # Mixtures. PVC has 490,000 µg/l for benzene, 150,000 for toluene and 49,000 for xylenes.
        ("benzene 1700, toluene 560, ethylbenzene 270", None, PE40, PLAIN, ""),
        ("benzene 245000, toluene 75000", None, PVC, PLAIN, ""),
        ("benzene 294000, toluene 75000", None, PVC, OPEN, "adds up to 1.1"),
        ("o-xylene 14000, m-p-xylene 14000, xylenes 28000, toluene 60000", None, PVC, PLAIN, ""),
        ("toluene 100000, tetrahydrofuran 30000000", None, PVC, OPEN, OURS),
        ("toluene 100000, methyl-ethyl-ketone 10000000", None, PVC, OPEN, "adds up"),
        # "No risk" in doubt, and the solvents of Tabel 5.
        ("cyclohexanone 1000", None, PVC, PLAIN, "no risk"),
        ("cyclohexanone 3000000", None, PVC, OPEN, "Bijlage IV.II"),
        ("acetone 1000", None, PVC, PLAIN, "Bijlage IV.II"),
        ("ethanol 200000000", None, PVC, OPEN, "Tabel 5"),
    ],
)
def test_the_rules_for_choosing_a_pipe(judge, results, soil, system, status, said):
    found = advice(judge(*results.split(", "), soil=soil), system)
    assert found.status == status, found.reason
    assert said in found.reason and found.reason.endswith(f"({found.section}).")


def test_a_derived_limit_passes_up_to_a_tenth(judge, one):
    derived = one(
        """select value from derived_limits where substance = 'acetone' and medium = 'groundwater'
           and material = 'PE40' and basis = 'mean'"""
    )
    under, over = (judge(f"acetone {derived * share}") for share in (0.099, 0.101))
    assert (advice(under, PE40).status, advice(over, PE40).status) == (RESERVED, OPEN)
    assert result(under, "acetone").verdict == "no_limit"
    assert any("1 µg/l is allowed" in text for text in under.assumptions)


def test_a_pfas_outside_the_register_gets_the_reservation(judge):
    def site(detected_in, *results):
        screening = judge(
            *results, unrecognised=[Unrecognised("PFBA", "A2", ("A",), detected_in, family="pfas")]
        )
        return [advice(screening, system).status for system in (PE40, IRON, PVC)]

    assert site(("A",)) == [RESERVED, RESERVED, PLAIN]
    assert site(()) == [PLAIN] * 3
    assert site(("A",), "benzene 2000")[0] == UNFIT


@pytest.mark.parametrize(
    ("results", "system", "status", "section"),
    [
        # Near 12 °C air holds about 200,000 mg/m³ of benzene and 50,000 of toluene; PVC softens at a quarter.
        # Benzene's air over water is about 0.1, so PE 40's 1,700 µg/l without its factor 3 is about 50 mg/m³.
        ("benzene 10", PE40, PLAIN, "PCD 5 § 1.3.1"),
        ("benzene 100", PE40, UNFIT, "PCD 5 § 1.3.1"),
        ("benzene 25000", PVC, PLAIN, "PCD 5 Bijlage IV.II"),
        ("benzene 90000", PVC, UNFIT, "PCD 5 Bijlage IV.II"),
        ("benzene 25000, toluene 8000", PVC, OPEN, "Permea's rule; compare PCD 5 § 4.6.3"),
        ("oil 10", PE40, OPEN, OURS),
    ],
)
def test_soil_air_counts(db, results, system, status, section):
    found = advice(screen(LabReport([analysis(text, "air") for text in results.split(", ")]), db=db), system)
    assert (found.status, found.section) == (status, section), found.reason


def test_a_floating_layer_leaves_only_what_is_not_permeable(db):
    report = LabReport(
        [analysis("benzene <0.2")], floating_layers=[FloatingLayer("", "drijflaag", "2 cm", "A2")]
    )
    screening = screen(report, db=db)
    assert {advice(screening, system).status for system in (PE40, PE80, PVC, IRON, BARRIER)} == {OPEN}
    assert (advice(screening, STEEL).status, advice(screening, PVC).section[:11]) == (PLAIN, "PCD 5 § 6.2")


def test_what_is_no_longer_laid_keeps_its_row(judge):
    disused = [a for a in judge("benzene 1").advice if a.sample is None and not a.laid_today]
    assert [(a.pipe, a.joint) for a in disused] == [PVC, ("asbestos cement", RING)]
    assert all("no longer laid" in a.next_step for a in disused)


@pytest.mark.parametrize(
    ("results", "substance", "verdict"),
    [
        # The target values are 0.01 µg/l for tetrachloroethene, 0.2 for benzene and xylenes, 0.2 for phenol.
        ("tetrachloroethene <0.1", "tetrachloroethene", "below"),
        ("tetrachloroethene <0.11", "tetrachloroethene", "above"),
        ("tetrachloroethene 0.05", "tetrachloroethene", "above"),
        ("benzene <0.28", "benzene", "below"),
        ("benzene <0.29", "benzene", "above"),
        ("phenol <0.25", "phenol", "below"),
        ("phenol <0.5", "phenol", "above"),
        ("benzene ?", "benzene", "inconclusive"),
        ("o-xylene <0.1, m-p-xylene <0.2, xylenes 0.21 weighted", "xylenes", "below"),
        ("o-xylene 0.07, m-p-xylene <0.2", "xylenes", "above"),
        ("o-xylene <0.2, m-p-xylene <0.2", "xylenes", "above"),
    ],
)
def test_target_values_follow_part_iv_of_bijlage_g(judge, results, substance, verdict):
    assert result(judge(*results.split(", ")), substance).target_verdict == verdict


def test_only_assumptions_that_played_a_part_are_listed(judge):
    assert len(judge("benzene <0.2", "o-xylene <0.1", "m-p-xylene <0.2").assumptions) == 1
    (said,) = (text for text in judge("oil <50", "benzene <0.2").assumptions if "lower still" in text)
    assert "mineral oil" in said and "benzene" not in said and "repealed" in said


def test_a_subclass_of_norms_replaces_the_limits_in_every_rule(db):
    class Halved(Norms):
        def limit_of(self, substance, medium, kind):
            limit = super().limit_of(substance, medium, kind)
            return limit._replace(value=limit.value and limit.value / 2)

    report = LabReport([analysis("benzene 147000"), analysis("toluene 45000")])
    for norms, cause in ((Norms(db, None, "mean"), "passes"), (Halved(db, None, "mean"), "mixture")):
        (sample,) = judged_samples(report, by_sample(report), norms, None, None)
        assert Adviser(report, norms).sample(sample).decisions["PVC"].cause == cause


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
@given(REPORTS, OPTIONS)
def test_order_does_not_matter(judge, report, options):
    def outcome(screening):
        verdicts = {(r.substance, r.material): (r.qualifier, r.value, r.verdict) for r in screening.results}
        assert len(verdicts) == len(screening.results)
        return verdicts, screening.advice

    assert outcome(judge(*texts(report), **options)) == outcome(judge(*texts(report[::-1]), **options))
