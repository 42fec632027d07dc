"""Every disagreement in `reproductions`, as a fault of the printed value or as a table's noise."""

import json
import re
from collections import Counter
from collections.abc import Iterator

from ...datafiles import Record
from .base import Evidence, amount, capital, check, factor, grouped, number, table, verdict

_TYPED = (
    "properties",
    "norms",
    "measurements",
    "summaries",
    "permeation_cases",
    "soil_transport",
    "lab_parameters",
)
_ROUNDED_INPUTS = "The rounding of the printed inputs can explain the difference."
_BORROWED = "read the ratio"
_CUT_OFF = 0.9  # of the last digit: the authors often drop digits instead of rounding
_SLIGHT = 0.06  # what a constant or a soil layer that we had to assume can do
_BORROWED_FACTOR = 5  # where the inputs had to come from other sources


def _is_noise(row: Record, resolution: float) -> bool:
    printed, computed, note = row["printed_value"], row["computed_value"], row["note"] or ""
    if _BORROWED in note:
        return factor(printed, computed) <= _BORROWED_FACTOR
    return _ROUNDED_INPUTS in note or abs(computed - printed) <= max(
        _CUT_OFF * resolution, _SLIGHT * abs(printed)
    )


def _comparison(evidence: Evidence, row: Record) -> str:
    subject = f" for {evidence.name(row)}" if row["substance"] else ""
    printed = amount(row | {"value": row["printed_value"]})
    return f"the {row['quantity'].replace('_', ' ')}{subject} as {printed}"


def _fault(evidence: Evidence, rows: list[Record]) -> Iterator[Record]:
    """Disagreements of one quantity for one substance, which have one cause."""
    first = rows[0]
    sentence = (
        f"{capital(table(first))} gives {_comparison(evidence, first)}, but recalculation gives "
        f"{amount(first, first['computed_value'])} (method: {first['method']})."
    )
    if len(rows) > 1:
        sentence += f" In all, {len(rows)} such values differ."
    if first["inherited"]:
        sentence += " An input that we used is itself under doubt, so the printed value may hold."
    for row in rows:
        yield verdict(
            row,
            False,
            sentence,
            likely_value=None
            if row["inherited"] or _BORROWED in (row["note"] or "")
            else row["computed_value"],
            severity="info" if row["inherited"] else None,
            cause=sentence,
        )


def _noise(evidence: Evidence, rows: list[Record]) -> Iterator[Record]:
    """A table's slight disagreements, with the notes that most of them share."""
    worst = max(rows, key=lambda row: abs((row["ratio"] or 1) - 1))
    notes = Counter(part for row in rows for part in re.split(r"(?<=\.) ", row["note"] or "") if part)
    sentence = " ".join(
        [
            f"{capital(table(worst))} differs from our recalculation in {len(rows)} "
            f"{'value' if len(rows) == 1 else 'values'}, by no more than rounding or an unprinted input "
            f"explains. At worst it gives {_comparison(evidence, worst)}, against our "
            f"{number(worst['computed_value'], 4)}.",
            *(
                note if count == len(rows) else f"{note[:-1]} ({count} of them)."
                for note, count in notes.items()
                if count > len(rows) / 2 and note != _ROUNDED_INPUTS
            ),
        ]
    )
    for row in rows:
        yield verdict(row | {"substance": None}, False, sentence, severity="info", cause=sentence)


@check("recalculation_agrees", "What a document calculated follows from its inputs.")
def recalculation_agrees(evidence: Evidence) -> Iterator[Record]:
    resolutions = {row["cell_id"]: row["resolution"] for name in _TYPED for row in evidence.rows(name)}
    faults, noise = [], []
    for row in evidence.rows("reproductions"):
        if row["agrees"] is not False:
            yield verdict(row, True, "")
        elif _is_noise(row, resolutions.get(row["cell_id"]) or 0):
            noise.append(row)
        else:
            faults.append(
                row | {"inherited": not evidence.blamed.isdisjoint(json.loads(row["inputs"])["cells"])}
            )
    for rows in grouped(faults, "document", "quantity", "substance", "inherited").values():
        yield from _fault(evidence, rows)
    for rows in grouped(noise, "document", "table_id").values():
        yield from _noise(evidence, rows)


CHECKS = [recalculation_agrees]
