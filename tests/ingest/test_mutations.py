import random
import runpy
from collections import Counter
from dataclasses import replace

import pytest

from permea.ingest.checks import CHECKS


@pytest.fixture(scope="module")
def bench(root):
    return runpy.run_path(str(root / "benchmarks" / "mutations.py"))


@pytest.fixture(scope="module")
def trial(bench):
    return bench["Trial"]("pcd5-2024")


def test_95_percent_of_damaged_norms_raise_a_new_finding(bench, trial):
    mutations = trial.draw(500, seed=1)
    outcomes = Counter(trial.run(mutations).values())
    assert outcomes.total() == 500
    assert min(Counter(mutation.kind for mutation in mutations)[kind] for kind in bench["KINDS"]) > 50
    # Without the help of the readers' refusals.
    assert outcomes["new finding"] + outcomes["in doubt before"] >= 475, outcomes


def test_text_that_means_the_same_is_not_counted_as_caught(bench, trial):
    respelled = bench["Mutation"]("pcd5-2024:1:r4c4", "wrong unit", {"pcd5-2024:1:r4c4": "1,7 mg/l"})
    assert trial.run([respelled]) == {"pcd5-2024:1:r4c4": "missed"}


def test_a_new_suite_takes_part_if_it_examines_the_document(bench, trial):
    def suite(name, row):
        return replace(CHECKS[0], id=name, suite=name, rows=lambda _: [row])

    new = [
        suite("by document", {"document": "pcd5-2024"}),
        suite("by cell", {"cell_id": "pcd5-2024:1:r4c4"}),
        suite("elsewhere", {"document": "kiwa-1985", "cell_id": "kiwa-1985:10.1:r2c2"}),
    ]
    assert bench["checks_of"]("pcd5-2024", trial.sound, new) == new[:2]


def test_every_suite_with_a_finding_on_the_document_takes_part(trial, rows):
    found = rows("select suite from findings join checks c on c.id = check_id where document = 'pcd5-2024'")
    assert {check.suite for check in trial.checks} >= {suite for (suite,) in found} > {"pcd5 model"}


def test_every_norm_with_a_number_can_be_drawn(trial, one):
    cells = one("select count(distinct cell_id) from norms where document = 'pcd5-2024' and value not null")
    rng = random.Random(0)
    assert sum(trial.mutation(cell_id, rng) is not None for cell_id in trial.population) == cells


def test_the_kinds_of_damage(bench):
    oil = "C<sub>10</sub>: 1.700 µg/l <sup>19</sup>"
    assert list(bench["shifted_decimals"]("0,2 µg/l", "dutch")) == ["0,02 µg/l", "2 µg/l"]
    assert list(bench["wrong_units"]("2,7 mg/kg d.s.")) == ["2,7 ng/kg d.s.", "2,7 µg/kg d.s."]
    assert list(bench["swapped_digits"](oil)) == [oil.replace("1.700", n) for n in ("7.100", "1.070")]
