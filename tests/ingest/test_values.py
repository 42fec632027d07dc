"""Typed values against what the documents print."""

import math

import pytest


@pytest.fixture
def look(rows):
    """The distinct values of some columns, in the rows of a relation that match."""

    def distinct(columns, relation, **where):
        conditions = " and ".join(f"{name} is ?" for name in where)
        return set(rows(f"select {columns} from {relation} where {conditions}", *where.values()))

    return distinct


@pytest.mark.parametrize(
    ("substance", "material", "basis", "medium", "value", "qualifier"),
    [
        ("benzene", "PE40", "mean", "groundwater", 1700, "="),
        ("benzene", "PE40", "peak", "groundwater", 110, "="),
        ("benzene", "PE80", "peak", "groundwater", 310, "="),
        ("aldrin", "PE40", "mean", "groundwater", 7.4, "="),
        ("mtbe", "PE40", "mean", "groundwater", 770000, "="),
        ("mtbe", "PVC", None, "soil", 11000, "="),
        ("naphthalene", "PVC", None, "groundwater", None, "no_risk"),
        ("vinyl-chloride", "PVC", None, "groundwater", None, "unknown"),
        ("pentachlorophenol", "PE40", "peak", "soil", None, "see_other"),
        ("anthracene", "PE40", "peak", "groundwater", None, "use_mean"),
        ("pah-sum-10", "PE40", "mean", "soil", 0.82, "="),
        ("mineral-oil-c13", "EPDM", "mean", "groundwater", 1, "="),
        ("mineral-oil-c12-c16", "EPDM", "mean", "soil", 7, "="),
        ("mineral-oil-c17-plus", "PE40", "mean", "soil", 19000, "="),
        ("chlordane", "PE80", "mean", "groundwater", 23, "="),
    ],
)
def test_risk_limits(look, substance, material, basis, medium, value, qualifier):
    found = look(
        "value, qualifier", "norms", substance=substance, material=material, basis=basis, medium=medium
    )
    assert found == {(value, qualifier)}


def test_other_kinds_of_norm_cell(look):
    assert look("value, value_high", "norms", table_id="1", qualifier="range") == {(0.00005, 0.016)}
    assert look("qualifier", "norms", printed="n.v.t.") == {("not_applicable",)}
    pvc = {"material": "PVC", "medium": "groundwater"}
    assert look("activity_threshold", "norms", substance="benzene", **pvc) == {(0.25,)}
    assert look("value, activity_threshold", "norms", substance="etbe", **pvc) == {(1200000, 0.1)}


def test_limits_has_each_norm_once_with_pointers_followed(look, rows):
    assert not rows(
        "select 1 from limits group by document, substance, norm_type, medium, material, basis, land_use "
        "having count(*) > 1"
    )
    peak = {"material": "PE40", "basis": "peak", "medium": "groundwater"}
    assert look("value, followed", "limits", substance="pentachlorophenol", **peak) == {(220, "see_other")}
    assert look("value, followed", "limits", substance="anthracene", **peak) == {(5.5, "use_mean")}
    assert look("value", "limits", substance="mineral-oil-c12", **peak) == {(1.1,)}


@pytest.mark.parametrize(
    ("table_id", "substance", "name", "material", "value", "temperature_c"),
    [
        ("10.1", "phenol", "water_solubility", None, 82000, None),
        ("10.1", "octane", "water_solubility", None, 0.66, None),
        ("3.1a", "toluene", "permeability", "LDPE", 12e-7, None),
        ("3.2b", "toluene", "vapour_permeability", "HDPE", 2.2e-6, None),
        ("I-4", "hexachlorobenzene", "saturated_vapour", None, 1.2e-4, 20),
        ("I-5", "1-3-dichloropropane", "water_solubility", None, 2870, 30),
        ("I-3", "cyclopentene", "water_solubility", None, 535, 20),
        ("2.1.1", "2-chlorophenol", "permeability", "PE", 5e-9, None),
        ("2.2.2", "2-4-dichlorophenol", "permeability", "PE", 1e-7, None),
        ("2.2.2", "2-4-dichlorophenol", "log_kow", None, 3.08, None),
        ("2.2.5", "3-4-dichlorophenol", "vapour_pressure", None, 0.22, 10),
        ("2.2.5", "3-4-dichlorophenol", "water_solubility", None, 9260, 25),
        ("A5", "pcb-1242", "log_kow", None, math.log10(3.8e5), 20),
        ("A5", "benzene", "henry", None, 435e-5 * 101325, 20),
        ("A5", "phenanthrene", "henry", None, 3.93e-5 * 101325, 25),
        ("6", "fluorene", "fugacity_k", None, 2.31e-4, None),
    ],
)
def test_properties(look, table_id, substance, name, material, value, temperature_c):
    where = {"table_id": table_id, "substance": substance, "property": name, "material": material}
    ((found, temperature),) = look("value, temperature_c", "properties", **where)
    assert (found, temperature) == (pytest.approx(value, rel=1e-12), temperature_c)


def test_one_substance_across_documents(look):
    documents = {"pcd5-2024", "kiwa-1985", "coal-tar", "bal", "bkl", "drinkwaterbesluit"}
    assert look("document", "limits", substance="benzene") == {(name,) for name in documents}
    assert look("citation", "properties", substance="benzene", property="vapour_pressure") == {
        ("Dean (1979)",),
        ("US EPA, PHYSPROP: DAUBERT,TE & DANNER,RP (1989)",),
    }


def test_pvc_permeability_is_a_thousandth_of_pe_on_every_sheet(rows):
    ratios = rows(
        """select pe.value / pvc.value from properties pe join properties pvc
           using (document, table_id, property)
           where pe.material = 'PE' and pvc.material = 'PVC'"""
    )
    assert [ratio for (ratio,) in ratios] == pytest.approx([1000] * 24)


def test_kiwa_conditions(look):
    assert look(
        "redox, concentration_ug_l, qualifier, value, temperature_c, substrate_added",
        "half_lives",
        substance="tetrachloromethane",
    ) == {
        ("denitrifying", 100, "<", 21, 25, 1),
        ("methanogenic", 100, "<", 120, 22, 1),
        ("aerobic", 10000, "<", 7, 25, 0),
    }
    speeds = {"substance": "benzene", "quantity": "relative_speed", "organic_carbon_pct": 1}
    assert look("porosity_pct, value", "soil_transport", **speeds) == {(30, 0.21), (60, 0.49)}
    case = {"substance": "phenol", "outside_mg_l": 10, "standstill_days": 2}
    assert look("qualifier, value, unit", "permeation_cases", **case) == {("<", 0.8, "µg/l")}


def test_crrel_water_series(look):
    assert look("medium, location, value", "measurements", table_id="B1", sampled_on="1982-05-19") == {
        ("wastewater", "tank", 75),
        ("spray", "sprinkler", 31),
        ("percolate", "sandy loam", 3.14),
        ("percolate", "silty loam", 0.98),
    }
    marked = look(
        "sampled_on, qualifier, value, detection_limit", "measurements", table_id="B5", printed="bd†**"
    )
    assert marked == {("1981-11-05", "below_detection", None, 0.05)}


def test_no_spray_value_passes_as_percolate(rows):
    lost = "from measurements where table_id in ('B12', 'B13', 'B14') and value is not null"
    assert rows(f"select value, substr(location, 1, 7) {lost} and medium = 'percolate'") == [
        (0.29, "unknown")
    ]
    assert rows(f"select count(*) {lost} and medium = 'spray' group by table_id") == [(8,), (15,), (12,)]


def test_the_cores_of_1981_have_their_own_depths(look):
    cores = look(
        "depth_top_cm, depth_bottom_cm, value", "measurements", table_id="C1", sampled_on="1981-10-12"
    )
    assert cores == {(0, 7.5, 1.66), (7.5, 15, 0.5), (15, 22.5, 0.34), (22.5, 25, 0.03)}


def test_coal_tar(look):
    assert look("value, std_dev, modelled", "measurements", substance="naphthalene", table_id="3") == {
        (155, 6, 0),
        (374, 22, 0),
        (360, None, 1),
    }
    assert look("value, std_dev", "measurements", substance="benzo-a-anthracene", medium="tar") == {(655, 22)}
    assert look("norm_type, value", "norms", substance="toluene", medium="air") == {
        ("wel_8h", 191),
        ("wel_15min", 574),
    }


def test_ovam_norms_and_guide_values(look):
    soil = {"document": "ovam-2005", "land_use": "III"}
    assert look("norm_type, value", "norms", substance="2-chlorophenol", **soil) == {("remediation", 130)}
    assert look("norm_type, value", "norms", substance="3-chlorophenol", **soil) == {("guide", 21)}
    assert look("value", "norms", substance="pentachlorophenol", medium="drinking_water") == {(9,), (30,)}


def test_the_rest_of_pcd5(look):
    assert look("material, effect", "solvent_effects", substance="toluene") == {
        ("PE and rubber", "permeation"),
        ("PVC", "attack_likely"),
    }
    assert look("joint, score", "pipe_systems", pipe="PVC") == {("glued", 2), ("rubber ring", 1)}
    estimate = {"substance": "isopropylbenzene", "material": "PE"}
    assert look("estimate, compared_with", "permeation_estimates", **estimate) == {("less", "ethylbenzene")}
    assert look("value", "joints", pipe="PVC", quantity="diffusion_path") == {(12.95,)}
    example = {"location_no": 103, "measurement_no": 5, "field": "drinking_water_concentration"}
    assert look("text, is_example", "registration_examples", **example) == {("11,1", 1)}
