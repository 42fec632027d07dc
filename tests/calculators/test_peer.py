"""Agreement with pipepermcalc, KWR's program for the same model, on seeded random pipes.

Group 3 is left out: there the peer's slope for log D differs from the one behind PCD 5's tables.
"""

import random
import warnings

import pytest

from permea import calculators as calc

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    peer = pytest.importorskip("pipepermcalc.pipe")

# The peer's search for a peak limit tries a concentration of zero.
pytestmark = pytest.mark.filterwarnings("ignore:divide by zero:RuntimeWarning:pipepermcalc")

SOLVER = {"tolerance": 1e-7, "max_iterations": 200}
CASES = 40


@pytest.fixture(autouse=True)
def exact_names(monkeypatch):
    """The names come from the peer's own table, so its slow fuzzy matching has nothing to do."""
    monkeypatch.setattr(
        peer.Pipe, "_extract_matching_chemical_name", lambda self, chemical_name, database: chemical_name
    )


def draw(seed):
    """One case as our chemical and pipeline, and as a function that asks the peer; all in µg/l."""
    rng = random.Random(seed)
    table = peer.Pipe.ppc_database.drop_duplicates("chemical_name_NL")
    table = table.dropna(subset=["log_octanol_water_partitioning_coefficient", "Drinking_water_norm"])
    row = rng.choice(table[table.chemical_group_number == 1 + seed % 2].to_dict("records"))
    ours, theirs = [], []
    for _ in range(rng.randint(1, 3)):
        material = rng.choice(["PE40", "PE80", "PVC"] if ours else ["PE40", "PE80"])
        length, diameter, wall = rng.uniform(2, 60), rng.uniform(15, 60), rng.uniform(2, 6)
        ours.append(calc.pipe_segment(material, length, diameter, wall))
        theirs.append(peer.Segment("pipe", material, length, diameter / 1000, wall / 1000))
    for _ in range(rng.randint(0, 2)):
        rubber, gap, path = rng.choice(["SBR", "EPDM"]), rng.uniform(1, 3), rng.uniform(1, 9)
        ours.append(calc.ring_segment(rubber, 32, gap, path))
        # The peer adds a ring's thickness to the diameter, where eq. IV-6 adds the gap to the radius.
        theirs.append(peer.Segment("ring", rubber, 0.01, 0.032, 2 * gap / 1000, "parallel", path / 1000))
    line = calc.Pipeline(ours, rng.uniform(0.1, 2), rng.uniform(4, 25), assessment_factor=3)
    solubility = row["solubility"]
    groundwater = 1000 * solubility * 10 ** rng.uniform(-3, 0)

    def ask(question, tap_ug_l=None):
        pipe = peer.Pipe(theirs)
        pipe.set_conditions(
            row["chemical_name_NL"],
            concentration_groundwater=None if tap_ug_l else groundwater / 1000,
            concentration_drinking_water=tap_ug_l and tap_ug_l / 1000,
            flow_rate=line.flow_m3_day,
            temperature_groundwater=line.temperature_c,
            suppress_print=True,
            suppress_warning=True,
        )
        pipe.validate_input_parameters()
        return 1000 * float(getattr(pipe, question)(**SOLVER))

    properties = (
        row["molecular_weight"],
        solubility,
        row["log_octanol_water_partitioning_coefficient"],
        1 + seed % 2,
    )
    return properties, line, groundwater, ask


def pairs(seed, basis):
    """Ours and the peer's: the concentration at the tap, then the limit that allows just that."""
    properties, line, groundwater, ask = draw(seed)
    tap = ask(f"calculate_{basis}_dw_concentration")
    chemical = calc.Chemical(*properties, drinking_water_limit_ug_l=tap)
    return (
        (calc.pipeline_concentration(chemical, line, basis, groundwater), tap),
        (
            calc.pipeline_risk_limit(chemical, line, basis, method="inverse"),
            ask(f"calculate_{basis}_allowable_gw_concentration", tap),
        ),
    )


@pytest.mark.parametrize("basis", ["mean", "peak"])
@pytest.mark.parametrize("seed", range(CASES))
def test_agrees_with_the_peer(seed, basis):
    for ours, theirs in pairs(seed, basis):
        assert ours == pytest.approx(theirs, rel=1e-3)
