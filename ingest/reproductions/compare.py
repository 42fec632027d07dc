"""One printed value beside ours."""

import json
from typing import Any

from ..datafiles import Record

_FLOAT_NOISE = 1e-9


def within_printed_rounding(row: Record, computed: float) -> bool:
    """Whether a computed value rounds to the printed digits, or keeps to the printed bound."""
    if row["qualifier"] in ("<", "<="):
        return computed <= row["value"]
    if row["qualifier"] == ">":
        return computed >= row["value"]
    return abs(computed - row["value"]) <= row["resolution"] / 2 * (1 + _FLOAT_NOISE)


def reproduction(
    row: Record,
    quantity: str,
    computed: float | None,
    method: str,
    inputs: dict[str, Any],
    *,
    rounding: str = "to the last printed digit",
    agrees: bool | None = None,
    note: str | None = None,
) -> Record:
    """A row of `reproductions` for a typed row. Give `agrees` where the document rounds in another way."""
    if agrees is None and computed is not None:
        agrees = within_printed_rounding(row, computed)
    return {key: row.get(key) for key in ("document", "table_id", "substance", "cell_id", "unit")} | {
        "quantity": quantity,
        "printed_value": row["value"],
        "computed_value": computed,
        "agrees": agrees,
        "ratio": computed / row["value"] if computed is not None and row["value"] else None,
        "rounding": rounding if row["qualifier"] == "=" else f"printed as a bound ({row['qualifier']})",
        "method": method,
        "inputs": json.dumps(inputs, ensure_ascii=False),
        "note": note,
    }
