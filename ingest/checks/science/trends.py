"""Values that leave the trend of their table."""

from collections.abc import Iterator
from itertools import combinations
from math import log10
from statistics import median

from ...datafiles import Record
from .base import COAL_TAR, CRREL, KIWA, Evidence, amount, check, grouped, row_number, verdict

# The other tables mix solids and polar compounds, whose sound values follow no line.
_HOMOLOGUES = ("I-2", "I-3")
_FEWEST_FOR_A_TREND = 5
_TREND_FACTOR = 5
_TREND_DEVIATIONS = 6  # median deviations, about four standard ones
# Columns that their tables are sorted by: relation, which rows, and whether they descend.
_SORTED = (
    ("measurements", {"document": COAL_TAR, "table_id": "3", "location": "microcosm, day 0"}, True),
    ("measurements", {"document": COAL_TAR, "table_id": "5"}, True),
    ("lab_parameters", {"document": CRREL, "table_id": "A8"}, False),
)
_SORTING_FACTOR = 1.5  # close values may have been sorted before a last correction


def _residuals(points: list[tuple[float, float]]) -> list[float]:
    """From the Theil-Sen line, which a few wrong values cannot pull."""
    slope = median([(y - v) / (x - u) for (x, y), (u, v) in combinations(points, 2) if x != u] or [0])
    intercept = median(y - slope * x for x, y in points)
    return [y - slope * x - intercept for x, y in points]


@check("falls_with_size", "Among alkanes and alkenes, solubility and volatility follow the molar mass.")
def falls_with_size(evidence: Evidence) -> Iterator[Record]:
    # A gas is dissolved at one atmosphere, not at its own vapour pressure.
    gases = grouped(evidence.rows("properties", qualifier="gas"), "substance")
    for name in ("water_solubility", "saturated_vapour"):
        sized = [
            row | {"mass": mass}
            for row in evidence.numbers("properties", document=KIWA, property=name)
            if row["table_id"] in _HOMOLOGUES and row["substance"] not in gases and row["value"] > 0
            if (mass := evidence.mass_g_mol(row))
        ]
        for rows in grouped(sized, "table_id").values():
            if len(rows) < _FEWEST_FOR_A_TREND:
                continue
            residuals = _residuals([(row["mass"], log10(row["value"])) for row in rows])
            allowed = max(log10(_TREND_FACTOR), _TREND_DEVIATIONS * median(map(abs, residuals)))
            for row, residual in zip(rows, residuals, strict=True):
                yield verdict(
                    row,
                    abs(residual) <= allowed,
                    f"{evidence.states(row)}, where the table's other compounds suggest about "
                    f"{amount(row, row['value'] / 10**residual)} for its molar mass.",
                )


@check("sorted_column", "In a table that is sorted by a column, each value lies between its neighbours.")
def sorted_column(evidence: Evidence) -> Iterator[Record]:
    for relation, wanted, descends in _SORTED:
        rows = sorted(evidence.numbers(relation, **wanted), key=row_number, reverse=descends)
        places = sorted(row["value"] for row in rows)
        for place, row in enumerate(rows):
            # One stray value moves the others by a single place.
            near = places[max(place - 1, 0) : place + 2]
            yield verdict(
                row,
                near[0] / _SORTING_FACTOR <= row["value"] <= near[-1] * _SORTING_FACTOR,
                f"{evidence.states(row)}, but the table is sorted, and its place is that of about "
                f"{amount(row, places[place])}.",
            )


CHECKS = [falls_with_size, sorted_column]
