"""Which results are shown for the pipe that was asked about."""

from collections.abc import Iterable
from typing import NamedTuple

from ..answers import OwnPipe, OwnRow

_OPEN = ("above", "inconclusive")


class OwnTable(NamedTuple):
    """The results that matter for a pipe, gravest first."""

    rows: list[OwnRow]
    total: int
    """How many matter; `rows` may be cut short."""
    recalculated: bool
    """Whether any of `rows` has a limit of its own beside the printed one."""


def own_table(pipe: OwnPipe, most: int) -> OwnTable:
    """At most `most` of the results that were detected or do not pass."""
    rows = sorted(filter(_matters, pipe.rows), key=_harm, reverse=True)
    return OwnTable(rows[:most], len(rows), any(row.recalculated for row in rows[:most]))


def model_warnings(rows: Iterable[OwnRow]) -> dict[str, list[str]]:
    """Each reason to doubt a recalculated limit, with the substances that it concerns."""
    found: dict[str, dict[str, None]] = {}
    for row in rows:
        for warning in row.warnings:
            found.setdefault(warning, {})[row.name] = None
    return {warning: list(names) for warning, names in found.items()}


def _matters(row: OwnRow) -> bool:
    return row.qualifier != "<" or row.own_verdict in _OPEN or row.printed_verdict in _OPEN


def _harm(row: OwnRow) -> tuple[bool, bool, bool, float]:
    load = row.value / row.own_limit if row.value and row.own_limit else 0.0
    return row.own_verdict == "above", row.qualifier != "<", row.own_verdict == "no_limit", load
