"""Stage four: checks, whose outcome is data."""

import great_expectations.expectations as gxe

from ..datafiles import BuildError, Dataset, Record
from ..dataset import add_rows
from . import structure
from .runner import Check, run_suites

__all__ = ["ChecksFailedError", "run_checks"]

_UNREADABLE = Check(
    id="unreadable_cell",
    suite="reading",
    description="Every cell can be read.",
    severity="warning",
    frame=lambda frames: frames["errata"],
    expectation=gxe.ExpectColumnValuesToNotBeInSet(column="kind", value_set=["unreadable"]),
    message="The cell cannot be read. {evidence}",
)


class ChecksFailedError(BuildError):
    """The data was read, but a check found an error that is not a known defect of a source."""

    def __init__(self, findings: list[Record]) -> None:
        self.findings = findings
        lines = [
            f"  {row['cell_id'] or row['document'] or row['substance']}: {row['message']}"
            for row in findings[:20]
        ]
        super().__init__("\n".join([f"{len(findings)} new error(s), so nothing was written:", *lines]))


def run_checks(data: Dataset) -> None:
    """Add `checks` and `findings` to the data; raise ChecksFailedError on an error."""
    add_rows(data, run_suites([*structure.CHECKS, _UNREADABLE], data))
    if errors := [row for row in data["findings"] if row["severity"] == "error" and not row["acknowledged"]]:
        raise ChecksFailedError(errors)
