"""Stage four: checks, whose outcome is data."""

from collections.abc import Sequence

from ...db.models import MODELS
from ..datafiles import BuildError, Dataset, Record
from ..dataset import add_rows
from . import norms, science, structure
from .findings import acknowledge, mark_doubts, merge
from .runner import Check, run_suites

__all__ = ["CHECKS", "ChecksFailedError", "examine", "run_checks"]

CHECKS = (*structure.CHECKS, *norms.CHECKS, *science.CHECKS)
"""Of two equally grave findings on one value the earlier stands, so checks that name the cause come first."""


class ChecksFailedError(BuildError):
    """The data was read, but a check found something that is not a known defect of a source."""

    def __init__(self, findings: list[Record]) -> None:
        self.findings = findings
        lines = [
            f"  {row.get('cell_id') or row.get('document') or row.get('substance')}: {row['message']}"
            for row in findings[:20]
        ]
        super().__init__("\n".join([f"{len(findings)} new finding(s), so nothing was written:", *lines]))


def examine(data: Dataset, checks: Sequence[Check] = CHECKS) -> tuple[list[Record], list[Record]]:
    """The outcome of each check, and the findings, each with its `cells`. The data is not changed."""
    outcome = run_suites(checks, data)
    findings = merge(outcome["findings"], [check.id for check in checks])
    acknowledge(findings, data)
    return outcome["checks"], findings


def run_checks(data: Dataset) -> None:
    """Add the checks, findings and doubts to the data.

    Raises ChecksFailedError on a fault of structure, and on an error or warning in a bundled document that is
    not acknowledged. An edition that the user added is theirs to judge: its findings are only stored.
    """
    checks, findings = examine(data)
    structural = {check.id for check in CHECKS if check.suite == "structure"}
    added = {row["id"] for row in data["documents"] if row["origin"] == "added"}
    if new := [
        finding
        for finding in findings
        if finding["check_id"] in structural
        or not (finding["acknowledged"] or finding["severity"] == "info" or finding.get("document") in added)
    ]:
        raise ChecksFailedError(new)
    mark_doubts(findings, data)
    add_rows(data, {"checks": checks})
    for number, finding in enumerate(findings, start=1):
        cells = [{"finding": number, "cell_id": cell} for cell in dict(finding["cells"])]
        row = {name: finding[name] for name in MODELS["findings"].model_fields if name in finding}
        add_rows(data, {"findings": [row | {"id": number}], "finding_cells": cells})
