"""The tables against the figures that the running text quotes from them."""

from collections.abc import Iterator
from decimal import Decimal

from ....language.phrases import phrase, translated
from ...datafiles import Record
from ..expectations import at_most
from .evidence import (
    Evidence,
    apart,
    grouped,
    rounding,
    selected,
)
from .suite import examined, science_check
from .wording import amount, table

_STATISTICS = {"value": max, "max": max, "min": min, "sum": sum, "count": len}
_LOOSELY = 1.1  # running text rounds more freely than a table


@science_check(
    "A figure in the running text agrees with the table that it is about.", at_most("difference", "slack")
)
def text_agrees(evidence: Evidence) -> Iterator[Record]:
    """Yield each figure of `text_figures.tsv` with its difference from the table's."""
    for relation, figures in grouped(evidence.declared("text_figures.tsv"), "relation").items():
        by_table = grouped(evidence.numbers(relation), "table_id")
        for figure in figures:
            rows = selected(by_table.get(figure["table_id"], []), figure["select"])
            if rows := [row for row in rows if figure["substance"] in ("", row.get("substance"))]:
                yield _compare(evidence, figure, rows)


def _compare(evidence: Evidence, figure: Record, rows: list[Record]) -> Record:
    """The figure is in the rows' unit, with as many digits as the text has."""
    digits = Decimal(figure["figure"].lstrip("<>"))
    stated, bound = float(digits), figure["figure"][0]
    found = _STATISTICS[figure["statistic"]]([row["value"] for row in rows])
    counted = [row for row in rows if figure["statistic"] == "sum"] or [
        r for r in rows if r["value"] == found
    ][:1]
    slack = 10 ** int(digits.as_tuple().exponent) / 2 + 2 * rounding(*counted)  # a table may drop digits
    beyond = {"<": (found - stated, 0), ">": (stated - found, 0)}
    difference, slack = beyond.get(bound, (abs(found - stated), slack))
    row = rows[0] | {"qualifier": "="} | ({"unit": "-"} if figure["statistic"] == "count" else {})
    message = phrase(
        "text_differs",
        section=translated(figure["section"]),
        subject=translated(figure["subject"]),
        quoted=amount(row | {"value": stated, "qualifier": bound}),
        table=table(evidence, row),
        amount=amount(row | {"value": found}),
    )
    is_total = figure["statistic"] in ("sum", "count")
    if extract := is_total and found < stated:
        message = phrase("table_may_be_extract", fault=message)
    return examined(
        row,
        message,
        difference=difference,
        slack=slack,
        cell_id=None,  # either may be wrong, so no cell is put under doubt
        substance=figure["substance"] or None,
        against=[] if is_total else counted,
        severity="info" if extract or apart(row | {"value": found}, {"value": stated}) <= _LOOSELY else None,
    )
