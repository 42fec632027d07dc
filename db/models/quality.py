"""What the checks and the recalculations found."""

from .base import Columns, Numbered, in_printed_table, one_of, optional, required


class CheckResult(Columns, table=True):
    """Every check that the build ran, and its outcome."""

    __tablename__ = "checks"

    id: str = required("Name of the check.", primary_key=True)
    suite: str = required("The suite that it belongs to.")
    description: str = required("What the check expects.")
    examined: int = required("How many rows it examined.")
    failed: int = required("How many of them did not meet the expectation.")


class Finding(Numbered, table=True):
    """Reasons to doubt a value. The value itself stays as printed."""

    __tablename__ = "findings"
    __table_args__ = (in_printed_table(), one_of("severity", "error", "warning", "info"))

    check_id: str = required("The check that raised it.", foreign_key="checks.id")
    severity: str = required("error (cannot be right), warning (probably wrong) or info (worth knowing).")
    document: str | None = optional("The document, a documents.id.", foreign_key="documents.id")
    table_id: str | None = optional("The table's number in the document.")
    substance: str | None = optional("The substance concerned.", foreign_key="substances.id", index=True)
    cell_id: str | None = optional("The printed cell.", foreign_key="printed_cells.id", index=True)
    message: str = required("What is wrong, in a sentence.")
    likely_value: float | None = optional("The value probably meant, in the unit of the cell's typed row.")
    acknowledged: bool = required("1 for a known defect of the source.", default=False)
    code: str = required("Which sentence states the finding; `message` is its English wording.")
    parameters: str = required("The names and numbers in that sentence, as JSON.")
    additions: str = required("The remarks that follow that sentence, as JSON.")


class FindingCell(Columns, table=True):
    """Every cell that a finding concerns, such as one value printed in several tables."""

    __tablename__ = "finding_cells"

    finding: int = required("The finding, a findings.id.", primary_key=True, foreign_key="findings.id")
    cell_id: str = required("The printed cell.", primary_key=True, foreign_key="printed_cells.id", index=True)
    statements: str | None = optional(
        "What is wrong with each value in this cell, as JSON; NULL if the finding's message says it all."
    )


class DoubtPhrase(Columns, table=True):
    """The sentences that the doubts on derived values are made of, so that they read in either language."""

    __tablename__ = "doubt_phrases"

    message: str = required("The sentence in English, as it stands in a `doubt`.", primary_key=True)
    phrase: str = required("Its code and parameters, as JSON.")


class Reproduction(Numbered, table=True):
    """Each value that a document says it calculated, beside our own calculation of it."""

    __tablename__ = "reproductions"
    __table_args__ = (in_printed_table(),)

    document: str = required("The document, a documents.id.", foreign_key="documents.id")
    table_id: str | None = optional("The table's number; NULL for a worked example in the running text.")
    substance: str | None = optional("The substance concerned.", foreign_key="substances.id", index=True)
    cell_id: str | None = optional("The printed cell.", foreign_key="printed_cells.id", index=True)
    quantity: str = required("What was calculated.")
    printed_value: float = required("The document's value, in `unit`.")
    computed_value: float | None = optional("Our value, unrounded, in `unit`; NULL if an input is missing.")
    unit: str = required("Unit of both values.")
    agrees: bool | None = optional("1 where ours, rounded as the document rounds, is the printed value.")
    ratio: float | None = optional("Our value divided by the printed one.")
    rounding: str = required("The rounding that `agrees` was judged by.")
    method: str = required("The equation used.")
    inputs: str = required("The inputs and where each is from, as JSON.")
    note: str | None = optional("What limits the comparison.")
