"""Runs checks as Great Expectations suites and turns the offending rows into findings."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import Any, TypeVar

import pandas as pd

os.environ["GX_ANALYTICS_ENABLED"] = "false"  # read when the library is imported

import great_expectations as gx
from great_expectations.data_context.types.base import ProgressBarsConfig
from great_expectations.expectations.expectation import Expectation

from ...db.models import MODELS
from ..datafiles import BuildError, Dataset, Record

_FINDING_COLUMNS = ("document", "table_id", "substance", "cell_id", "likely_value", "cause", "severity")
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


def run_suites(checks: Iterable[Check], data: Dataset) -> Dataset:
    """The rows of `checks`, and under `findings` one for each offending row."""
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = ProgressBarsConfig(globally=False)
    source = context.data_sources.add_pandas("permea")
    frames = Frames(data)
    outcome: Dataset = {"checks": [], "findings": []}
    for suite, members in groupby(sorted(checks, key=_suite), key=_suite):
        batches = source.add_dataframe_asset(suite).add_batch_definition_whole_dataframe(suite)
        for check in members:
            frame = check.frame(frames).reset_index(drop=True)
            failed = _failed(check, frame, batches) if len(frame) else []
            outcome["checks"].append(
                {"id": check.id, "suite": suite, "description": check.description}
                | {"examined": len(frame), "failed": len(failed)}
            )
            outcome["findings"] += [_finding(check, row) for row in _records(frame.loc[failed])]
    return outcome


_suite = attrgetter("suite")


def _failed(check: Check, frame: pd.DataFrame, batches: Any) -> list[int]:
    # The library hashes all that it is given, which is slow, and fails on a column of objects.
    asked = check.expectation.configuration.kwargs
    columns = [asked[key] for key in ("column", "column_A", "column_B") if key in asked]
    columns += asked.get("column_list", [])
    needed = frame.filter(columns) if columns and not asked.get("row_condition") else frame
    batch = batches.get_batch({"dataframe": needed})
    suite = gx.ExpectationSuite(check.id, [check.expectation])
    result = batch.validate(suite, result_format="COMPLETE").results[0]
    failed = result.result.get("unexpected_index_list") or []
    # A missing column fails without raising, and without naming a row.
    if not result.success and not failed:
        raise BuildError(f"the check {check.id} could not run: {result.exception_info}")
    return failed


def _records(frame: pd.DataFrame) -> list[Record]:
    return [{str(key): value for key, value in row.items()} for row in frame.to_dict("records")]


def _say(sentence: Sentence, row: Record) -> str:
    return sentence.format(**row) if isinstance(sentence, str) else sentence(row)


def _finding(check: Check, row: Record) -> Record:
    place = {name: row[name] for name in _FINDING_COLUMNS if name in row and not pd.isna(row[name])}
    return {
        "check_id": check.id,
        "severity": check.severity,
        "message": _say(check.message, row),
        "likewise": check.likewise and _say(check.likewise, row),
        "subject": str(row[check.subject]) if check.subject else "",
        "independent": check.independent,
    } | place
