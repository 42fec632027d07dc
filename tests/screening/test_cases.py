"""Made-up reports with their right answers. The head of cases/cases.yaml explains the keys."""

import json
import re
from pathlib import Path

import pytest
import yaml

from permea.screening import ScreeningError, screen

pytestmark = pytest.mark.usefixtures("limits_read_once")

FOLDER = Path(__file__).with_name("cases")
CASES = yaml.safe_load((FOLDER / "cases.yaml").read_text(encoding="utf-8"))
STATUSES = {
    "passes": {"suitable", "suitable_with_reservation"},
    "not_plain": {"suitable_with_reservation", "not_shown_safe", "unsuitable"},
    "blocked": {"not_shown_safe", "unsuitable"},
}
SYSTEMS = {
    "PE40": ("PE 40", "butt or electrofusion weld"),
    "PE80": ("PE 80", "butt or electrofusion weld"),
    "PE40-ring": ("PE 40", "rubber ring"),
    "PVC-glued": ("PVC", "glued"),
    "PVC-ring": ("PVC", "rubber ring"),
    "barrier": ("PE with glued aluminium barrier", "metal clamp"),
}


def assert_site(advice, expected):
    site = {(row["pipe"], row["joint"]): row["status"] for row in advice if row["sample"] is None}
    for name, wanted in expected.items():
        for system in SYSTEMS if name == "all" else [name]:
            assert site[SYSTEMS[system]] in STATUSES.get(wanted, {wanted}), system


@pytest.mark.parametrize(
    ("section", "name"), [(section, name) for section in ("reading", "layouts") for name in CASES[section]]
)
def test_a_report_is_read_rightly(db, section, name):
    case = CASES[section][name]
    options = case.get("options", ())
    keywords = {
        flag.removeprefix("--"): value for flag, value in zip(options[::2], options[1::2], strict=True)
    }
    try:
        screening = screen(FOLDER / section / name, db=db, **keywords)
    except ScreeningError as error:
        assert "refusal" in case and re.search(case["refusal"], str(error)), error
        return
    found = {(result.substance, result.qualifier, result.value) for result in screening.results}
    assert {tuple(result) for result in case.get("results", ())} <= found
    if "samples" in case:
        assert len({result.sample for result in screening.results}) == case["samples"]
    if "not_covered" in case:
        assert list(screening.reading.not_covered) == case["not_covered"]
    assert_site([row._asdict() for row in screening.advice], case.get("site", {}))


@pytest.mark.parametrize(
    ("section", "name"), [(section, name) for section in ("advice", "situations") for name in CASES[section]]
)
def test_a_site_gets_the_right_advice(permea, section, name):
    case = CASES[section][name]
    run = permea("screen", FOLDER / section / name, "--format", "json", *case.get("options", ()))
    assert run.exit_code == 0, run.output
    answer = json.loads(run.stdout)
    assert_site(answer["advice"], case.get("site", {}))
    if "assessment" in case:
        outcomes = case["assessment"]
        assert answer["assessment"]["outcome"] in ([outcomes] if isinstance(outcomes, str) else outcomes)
    if "own" in case:
        assert answer["own_pipe"]["status"] == case["own"]
