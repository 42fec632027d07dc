"""Series of measurements: their dates and their detection limits."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from ...datafiles import Record
from .base import (
    Evidence,
    amount,
    check,
    grouped,
    having,
    rounding,
    row_number,
    table,
    verdict,
)

_NEAR_DAYS = 10


def _dated_lines(evidence: Evidence) -> dict[str, list[Record]]:
    """Each table's dates in printed order. A finding goes to the date's own cell: the values may be sound."""
    lines = {}
    for row in evidence.rows("measurements"):
        if row["sampled_on"]:
            cell = f"{row['document']}:{row['table_id']}:r{row_number(row)}c1"
            lines[cell] = row | {"cell_id": cell}
    return grouped(sorted(lines.values(), key=row_number), "table_id")


@check("date_order", "The dates of a series ascend.")
def date_order(evidence: Evidence) -> Iterator[Record]:
    for lines in _dated_lines(evidence).values():
        for above, row in pairwise(lines):
            yield verdict(
                row,
                above["sampled_on"] < row["sampled_on"],
                f"{table(row)} ({evidence.name(row)}) has {row['sampled_on']} below {above['sampled_on']}.",
            )


@check("stray_date", "Tables of the same samples give the same dates.")
def stray_date(evidence: Evidence) -> Iterator[Record]:
    lines = [row for rows in _dated_lines(evidence).values() for row in rows]
    for campaign in grouped((row | {"soil": row["medium"] == "soil"} for row in lines), "soil").values():
        tables = {
            day: set(grouped(rows, "table_id")) for day, rows in grouped(campaign, "sampled_on").items()
        }
        for row in campaign:
            own = row["sampled_on"]
            rivals = [
                day
                for day, users in tables.items()
                if abs((day - own).days) <= _NEAR_DAYS and users.isdisjoint(tables[own])
            ]
            usual = max([own, *rivals], key=lambda day: len(tables[day]))
            yield verdict(
                row,
                usual == own,
                f"Samples are dated {own} in Table {' and Table '.join(sorted(tables[own]))}, where "
                f"{len(tables[usual])} sister tables have {usual}; no table has both dates.",
                cause=str(own),
            )


@check("below_own_limit", "No measured value is below the detection limit of its table.")
def below_own_limit(evidence: Evidence) -> Iterator[Record]:
    limited = [row for row in evidence.rows("measurements") if row["detection_limit"]]
    for rows in grouped(limited, "document", "table_id").values():
        days = grouped(rows, "sampled_on")
        limits = {day: min(row["detection_limit"] for row in same) for day, same in days.items()}
        values = having(rows, qualifier="=")
        below = [row for row in values if row["value"] + rounding(row) < limits[row["sampled_on"]]]
        if len(below) > max(len(values) / 2, 2):  # then the limit is at fault, and the values are not
            for row in having(rows, qualifier="below_detection"):
                yield verdict(
                    row,
                    False,
                    f"{table(row)} gives a detection limit of {amount(row, row['detection_limit'])} for "
                    f"{evidence.name(row)}, yet {len(below)} of its {len(values)} values are lower, down to "
                    f"{amount(row, min(low['value'] for low in below))}: the limit is probably misprinted.",
                    cause=row["table_id"],
                )
            continue
        for row in values:
            limit = amount(row, limits[row["sampled_on"]])
            yield verdict(
                row,
                row not in below,
                f"{evidence.states(row)}, below the table's detection limit of {limit}.",
            )


@check("detection_limits_agree", "A substance has one detection limit in the tables of its percolate.")
def detection_limits_agree(evidence: Evidence) -> Iterator[Record]:
    stated = evidence.numbers("lab_parameters", quantity="detection_limit")
    for relation in ("summaries", "measurements"):
        undetected = evidence.rows(relation, medium="percolate", qualifier="below_detection")
        for rows in grouped(undetected, "table_id", "substance").values():
            if limits := Counter(row["detection_limit"] for row in rows if row["detection_limit"]):
                # A heading or footnote states it, so there is no cell to blame.
                stated.append(rows[0] | {"value": limits.most_common(1)[0][0], "cell_id": None})
    for rows in grouped(stated, "substance").values():
        usual = median(row["value"] for row in rows)
        sources = " and ".join(table(row) for row in rows if row["value"] == usual)
        for row in rows:
            yield verdict(
                row,
                row["value"] == usual or not sources,
                f"{table(row)} gives the detection limit of {evidence.name(row)} as "
                f"{amount(row, row['value'])}, against {amount(row, usual)} in {sources}.",
                likely_value=usual if row["cell_id"] else None,
            )


CHECKS = [date_order, stray_date, below_own_limit, detection_limits_agree]
