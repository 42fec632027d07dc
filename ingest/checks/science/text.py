"""The tables against the figures that the running text quotes from them."""

import operator
from collections.abc import Iterator
from decimal import Decimal

from ...datafiles import DATA, Record, read_records
from .base import DOCUMENTS, Evidence, amount, check, grouped, rounding, table, verdict

_STATISTICS = {"value": max, "max": max, "min": min, "sum": sum, "count": len}
_BOUNDS = {"<": operator.le, ">": operator.ge}


def _selected(rows: list[Record], figure: Record) -> list[Record]:
    """`select` reads like "medium=soil; depth_top_cm=0|5"."""
    for condition in filter(None, figure["select"].split("; ")):
        field, _, wanted = condition.partition("=")
        rows = [
            row
            for row in rows
            if (f"{row[field]:g}" if isinstance(row[field], float) else str(row[field])) in wanted.split("|")
        ]
    return [row for row in rows if figure["substance"] in ("", row.get("substance"))]


@check("text_agrees", "A figure in the running text agrees with the table that it is about.")
def text_agrees(evidence: Evidence) -> Iterator[Record]:
    for document in DOCUMENTS:
        for relation, figures in grouped(
            read_records(DATA / document / "text_figures.tsv"), "relation"
        ).items():
            tables = grouped(evidence.numbers(relation, document=document), "table_id")
            for figure in figures:
                if rows := _selected(tables.get(figure["table_id"], []), figure):
                    yield _compare(figure, rows)


def _compare(figure: Record, rows: list[Record]) -> Record:
    """The figure is in the rows' unit, with as many digits as the text has."""
    digits = Decimal(figure["figure"].lstrip("<>"))
    stated, bound = float(digits), figure["figure"][0]
    found = _STATISTICS[figure["statistic"]]([row["value"] for row in rows])
    counted = [row for row in rows if figure["statistic"] == "sum"] or [
        r for r in rows if r["value"] == found
    ][:1]
    slack = 10 ** int(digits.as_tuple().exponent) / 2 + 2 * rounding(*counted)  # a table may drop digits
    holds = _BOUNDS[bound](found, stated) if bound in _BOUNDS else abs(found - stated) <= slack
    row = rows[0] | {"qualifier": "="} | ({"unit": "-"} if figure["statistic"] == "count" else {})
    quoted = amount(row | {"value": stated, "qualifier": bound})
    # Either may be wrong, so no cell is put under doubt.
    return verdict(
        row | {"cell_id": None, "substance": figure["substance"] or None},
        holds,
        f"The text ({figure['section']}) gives {figure['subject']} as {quoted}; "
        f"in {table(row)} it is {amount(row | {'value': found})}.",
    )


CHECKS = [text_agrees]
