"""Series of measurements: their dates and their detection limits."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from ....db.vocabulary import SOIL
from ....language.phrases import phrase
from ...datafiles import Record
from ..expectations import at_most, equal
from .evidence import (
    NEAR_DETECTION,
    Evidence,
    grouped,
    having,
    rounding,
    row_number,
)
from .suite import examined, science_check
from .wording import about, amount, name, table, tables

_NEAR_DAYS = 10


def _dated_lines(evidence: Evidence) -> dict[str, list[Record]]:
    """Each table's dates in printed order. A finding goes to the date's own cell: the values may be sound."""
    lines = {}
    for row in evidence.rows("measurements"):
        if row["sampled_on"]:
            cell = f"{row['document']}:{row['table_id']}:r{row_number(row)}c1"
            lines[cell] = row | {"cell_id": cell}
    return grouped(sorted(lines.values(), key=row_number), "table_id")


@science_check("The dates of a series ascend.", at_most("day_above", "day", or_equal=False))
def date_order(evidence: Evidence) -> Iterator[Record]:
    """Yield each date of a series with the one printed above it."""
    for lines in _dated_lines(evidence).values():
        for above, row in pairwise(lines):
            day, day_above = str(row["sampled_on"]), str(above["sampled_on"])
            place = {"table": table(evidence, row), "name": name(evidence, row)}
            message = phrase("dates_descend", date=day, above=day_above, **place)
            yield examined(row, message, day=day, day_above=day_above)


@science_check(
    "Tables of the same samples give the same dates.", equal("day", "usual"), after=("date_order",)
)
def stray_date(evidence: Evidence) -> Iterator[Record]:
    """Yield each date with the nearby one that most tables have in its place."""
    lines = [row for rows in _dated_lines(evidence).values() for row in rows]
    for campaign in grouped((row | {"soil": row["medium"] == SOIL} for row in lines), "soil").values():
        days = grouped(campaign, "sampled_on")
        users = {day: {row["table_id"] for row in rows} for day, rows in days.items()}
        for row in campaign:
            own = row["sampled_on"]
            near = [day for day in days if abs((day - own).days) <= _NEAR_DAYS]
            rivals = [day for day in near if users[day].isdisjoint(users[own])]
            usual = max([own, *rivals], key=lambda day: len(users[day]))
            others = {"count": len(users[usual]), "usual": str(usual)}
            message = phrase("date_strays", date=str(own), tables=tables(evidence, days[own]), **others)
            yield examined(row, message, day=str(own), usual=str(usual), cause=str(own))


@science_check(
    "No measured value is below the detection limit of its table.",
    at_most("limit", "value"),
    after=("plausible_range",),
)
def below_own_limit(evidence: Evidence) -> Iterator[Record]:
    """Yield each measured value with its detection limit, or a misprinted limit with the lowest value."""
    limited = [row for row in evidence.rows("measurements") if row["detection_limit"]]
    for rows in grouped(limited, "table_id").values():
        days = grouped(rows, "sampled_on")
        limits = {day: min(row["detection_limit"] for row in same) for day, same in days.items()}
        values = having(rows, qualifier="=")
        below = [row for row in values if row["value"] + rounding(row) < limits[row["sampled_on"]]]
        if len(below) > max(len(values) / 2, 2):  # then the limit is at fault, and the values are not
            lowest = min(below, key=lambda row: row["value"])
            columns = {"value": lowest["value"], "limit": limits[lowest["sampled_on"]]}
            for row in having(rows, qualifier="below_detection"):
                message = phrase(
                    "detection_limit_too_high",
                    table=table(evidence, row),
                    limit=amount(row, row["detection_limit"]),
                    name=name(evidence, row),
                    lower=len(below),
                    count=len(values),
                    lowest=amount(row, lowest["value"]),
                )
                yield examined(row, message, cause=row["table_id"], **columns)
            continue
        for row in values:
            limit = limits[row["sampled_on"]]
            message = about(evidence, row, "below_detection_limit", limit=amount(row, limit))
            severity = "info" if row["value"] * NEAR_DETECTION >= limit else None
            yield examined(row, message, value=row["value"] + rounding(row), limit=limit, severity=severity)


@science_check(
    "A substance has one detection limit in the tables of its percolate.",
    equal("limit", "usual"),
    after=("plausible_range",),
)
def detection_limits_agree(evidence: Evidence) -> Iterator[Record]:
    """Yield each stated detection limit with the one that is usual for its substance."""
    stated = evidence.numbers("lab_parameters", quantity="detection_limit")
    for relation in ("summaries", "measurements"):
        undetected = evidence.rows(relation, medium="percolate", qualifier="below_detection")
        for rows in grouped(undetected, "table_id", "substance").values():
            if limits := Counter(row["detection_limit"] for row in rows if row["detection_limit"]):
                # A heading or footnote states it, so there is no cell to blame.
                stated.append(rows[0] | {"value": limits.most_common(1)[0][0], "cell_id": None})
    for rows in grouped(stated, "substance").values():
        usual = median(row["value"] for row in rows)
        sources = having(rows, value=usual)
        for row in rows:
            limit = {key: row[key] for key in ("document", "table_id", "substance", "value", "unit")}
            limit["quantity"] = "detection_limit"
            others = {"amount": amount(row, usual), "tables": tables(evidence, sources)}
            yield examined(
                row,
                about(evidence, limit, "other_tables_differ", **others),
                limit=row["value"],
                usual=usual if sources else row["value"],
                likely_value=usual if row["cell_id"] else None,
            )
