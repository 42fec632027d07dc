"""Counts, keys, units and completeness. A finding of this suite always fails the build."""

from functools import partial

import great_expectations.expectations as gxe
import pandas as pd

from ...db.names import is_cas
from ..datafiles import DATA, read_records
from .runner import Check, Frames

_TABLE = ["document", "table_id"]
_check = partial(Check, suite="structure", severity="error")


def _table_sizes(frames: Frames) -> pd.DataFrame:
    counts = frames["printed_cells"].groupby(_TABLE).size().reset_index().rename(columns={0: "cells"})
    tables = frames["printed_tables"].merge(counts, how="left").fillna({"cells": 0})
    return tables.assign(expected=tables["row_count"] * tables["column_count"])


def _row_counts(frames: Frames) -> pd.DataFrame:
    return pd.DataFrame(
        row
        | {"expected": int(row["rows"])}
        | {"found": int((frames[row["relation"]]["document"] == row["document"]).sum())}
        for row in read_records(DATA / "expected_rows.tsv")
    )


def _cas_numbers(frames: Frames) -> pd.DataFrame:
    substances = frames["substances"].dropna(subset="cas")
    return substances.assign(substance=substances["id"], valid=substances["cas"].map(is_cas))


CHECKS = [
    _check(
        id="table_size",
        description="Each table has as many cells as its manifest says.",
        frame=_table_sizes,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="cells", column_B="expected"),
        message="The table has {cells:.0f} cells where its manifest says {expected}.",
    ),
    _check(
        id="row_count",
        description="Each document gives the expected number of typed rows.",
        frame=_row_counts,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="found", column_B="expected"),
        message="The document gives {found} rows of {relation} where {expected} are expected.",
    ),
    _check(
        id="norm_key",
        description="No table gives the same norm twice.",
        frame=lambda frames: frames["norms"].fillna({"material": "", "basis": "", "land_use": ""}),
        expectation=gxe.ExpectCompoundColumnsToBeUnique(
            column_list=[*_TABLE, "substance", "norm_type", "medium", "material", "basis", "land_use"]
        ),
        message="The table gives the {norm_type} value of {substance} in {medium} more than once.",
    ),
    _check(
        id="norm_positive",
        description="Every norm is above zero.",
        frame=lambda frames: frames["norms"],
        expectation=gxe.ExpectColumnValuesToBeBetween(column="value", min_value=0, strict_min=True),
        message="The norm {printed!r} is not above zero.",
    ),
    Check(
        id="unreadable_cell",
        suite="reading",
        description="Every cell can be read.",
        severity="warning",
        frame=lambda frames: frames["errata"].assign(cause=lambda errata: errata["evidence"]),
        expectation=gxe.ExpectColumnValuesToNotBeInSet(column="kind", value_set=["unreadable"]),
        message="The cell cannot be read. {evidence}",
    ),
    _check(
        id="cas_check_digit",
        description="Every CAS number passes its check digit.",
        frame=_cas_numbers,
        expectation=gxe.ExpectColumnValuesToBeInSet(column="valid", value_set=[True]),
        message="The CAS number {cas} fails its check digit.",
    ),
]
