"""Counts, keys, units, ranges and completeness. A finding of this suite always fails the build."""

from functools import partial

import great_expectations.expectations as gxe
import pandas as pd

from ...db.names import is_cas
from ..datafiles import DATA, read_records
from .runner import Check, Frames

_TABLE = ["document", "table_id"]
_UNTYPED = ("errata", "reproductions")
_UNITS = {"groundwater": "µg/l", "drinking_water": "µg/l", "soil": "mg/kg", "air": "mg/m³"}
# A kilogram per litre, per kilogram, and the density of a heavy vapour.
_PURE_SUBSTANCE = {"µg/l": 1e9, "mg/kg": 1e6, "mg/m³": 1e7}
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


def _units(frames: Frames) -> pd.DataFrame:
    units = {row["id"]: row["unit"] for row in frames.data["property_types"]}
    norms, properties = frames["norms"], frames["properties"]
    both = [
        norms.assign(expected=norms["medium"].map(_UNITS.get)),
        properties.assign(expected=properties["property"].map(units.get)),
    ]
    return pd.concat(rows.filter([*_TABLE, "substance", "cell_id", "unit", "expected"]) for rows in both)


def _norm_sizes(frames: Frames) -> pd.DataFrame:
    norms = frames["norms"].dropna(subset="value")
    highest = norms["value_high"].fillna(norms["value"]).astype(float)
    return norms.assign(highest=highest, share=highest / norms["unit"].map(_PURE_SUBSTANCE.get))


def _value_cells(frames: Frames) -> pd.DataFrame:
    typed = {row.get("cell_id") for name, rows in frames.data.items() if name not in _UNTYPED for row in rows}
    cells = frames["printed_cells"].query("role == 'value'")
    return cells.assign(cell_id=cells["id"], typed=cells["id"].map(typed.__contains__))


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
    _check(
        id="norm_possible",
        description="No norm is more than the pure substance.",
        frame=_norm_sizes,
        expectation=gxe.ExpectColumnValuesToBeBetween(column="share", max_value=1),
        message="The norm {printed!r} is more than the pure substance; check its unit.",
    ),
    _check(
        id="norm_range",
        description="A norm that is a range runs from low to high.",
        frame=_norm_sizes,
        expectation=gxe.ExpectColumnPairValuesAToBeGreaterThanB(
            column_A="highest", column_B="value", or_equal=True
        ),
        message="The range {printed!r} runs from high to low.",
    ),
    _check(
        id="one_unit",
        description="Every norm and property is stored in the one unit of its quantity.",
        frame=_units,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="unit", column_B="expected"),
        message="The value is stored in {unit}, where its quantity has {expected}.",
    ),
    _check(
        id="cell_typed",
        description="Every cell that holds a value gives a typed row.",
        frame=_value_cells,
        expectation=gxe.ExpectColumnValuesToBeInSet(column="typed", value_set=[True]),
        message="The cell {text!r} holds a value but gives no typed row.",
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
