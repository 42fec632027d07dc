"""Runs checks with Great Expectations and collects the offending rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import great_expectations as gx
import pandas as pd
from great_expectations.data_context.types.base import ProgressBarsConfig

from ...db.models import MODELS
from ...language.phrases import phrase
from ..datafiles import BuildError, Dataset, Record
from .declaration import DataCheck, Examination, Expectation, precedence

_FINDING_COLUMNS = ("document", "table_id", "substance", "cell_id", "likely_value", "cause", "severity")


def run_suites(checks: Sequence[DataCheck], data: Dataset) -> tuple[list[Record], list[Record]]:
    """Return the rows of the table `checks`, and the offending rows in the checks' order of precedence."""
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    asset = context.data_sources.add_pandas("permea").add_dataframe_asset("rows")
    batches = asset.add_batch_definition_whole_dataframe("rows")
    by_id = {check.id: check for check in checks}
    outcomes, offences, shared = [], [], {}
    for name, earlier in precedence(checks).items():
        check = by_id[name]
        grave = (o for o in offences if o["check_id"] in earlier and o["severity"] != "info")
        blamed = frozenset(offence["cell_id"] for offence in grave if "cell_id" in offence)
        rows = list(check.rows(Examination(data, blamed, shared)))
        failed = _failed(check, rows, batches) if rows else []
        outcomes.append(
            {"id": name, "suite": check.suite, "description": check.description}
            | {"examined": len(rows), "failed": len(failed)}
        )
        offences += [_offence(check, rows[index]) for index in failed]
    return outcomes, offences


def _failed(check: DataCheck, rows: list[Record], batches: Any) -> list[int]:
    # The library hashes all that it is given, which is slow, and fails on a column of objects.
    asked = check.expectation.configuration.kwargs
    columns = [asked[key] for key in ("column", "column_A", "column_B") if key in asked]
    frame = pd.DataFrame({name: [row[name] for row in rows] for name in asked.get("column_list", columns)})
    suite = gx.ExpectationSuite(check.id, [check.expectation.copy()])
    result = batches.get_batch({"dataframe": frame}).validate(suite, result_format="COMPLETE").results[0]
    failed = result.result.get("unexpected_index_list") or []
    # An expectation that cannot be evaluated fails without raising, and without naming a row.
    if not result.success and not failed:
        raise BuildError(f"the check {check.id} could not run: {result.exception_info}")
    return failed


def _offence(check: DataCheck, row: Record) -> Record:
    return {
        "check_id": check.id,
        "severity": check.severity,
        "phrase": row["message"](row) if callable(row["message"]) else row["message"],
        "subject": str(row[check.subject]) if check.subject else "",
        "itemised": check.itemised,
        "independent": check.independent,
    } | {name: row[name] for name in _FINDING_COLUMNS if not pd.isna(row.get(name))}


# The earlier way to declare a check, until every suite has moved.
_T = TypeVar("_T")
Sentence = str | Callable[[Record], str]
"""A text that may name any column of the frame in braces, or a function of the offending row."""


class Frames(dict[str, pd.DataFrame]):
    """The tables of a dataset as data frames, made on first use."""

    def __init__(self, data: Dataset) -> None:
        self.data = data
        self._made: dict[object, Any] = {}

    def once(self, make: Callable[[Dataset], _T]) -> _T:
        """What `make` gives for the data, shared by the checks of one run."""
        if make not in self._made:
            self._made[make] = make(self.data)
        return self._made[make]

    def __missing__(self, table: str) -> pd.DataFrame:
        self[table] = pd.DataFrame(self.data[table], columns=list(MODELS[table].model_fields))
        return self[table]


@dataclass(frozen=True)
class Check:
    id: str
    suite: str
    description: str
    severity: str
    frame: Callable[[Frames], pd.DataFrame]
    """The rows to examine, with whichever of a finding's columns apply.

    A column `severity` overrides the check's. Offending rows with the same `cause` become one finding.
    """
    expectation: Expectation
    message: Sentence
    likewise: Sentence | None = None
    """How a finding lists the further rows of its cause. Each then keeps its own message as its doubt."""
    subject: str | None = None
    """The column that tells apart findings without a cell, when they are acknowledged."""
    independent: bool = False
    """Report a value even if it has another finding."""


def declared(old: Check, after: tuple[str, ...]) -> DataCheck:
    """Turn a Check into a DataCheck."""

    def message(row: Record) -> Any:
        return phrase(
            "plain", text=old.message.format(**row) if isinstance(old.message, str) else old.message(row)
        )

    def rows(examination: Examination) -> list[Any]:
        return [row | {"message": message} for row in old.frame(examination.once(Frames)).to_dict("records")]

    options = (old.suite, old.severity, after, bool(old.likewise), old.subject, old.independent)
    return DataCheck(old.id, rows, old.description, old.expectation, *options)
