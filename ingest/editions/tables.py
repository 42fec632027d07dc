"""The norm tables of the bundled edition, as the pattern for those of any other."""

from functools import cache
from typing import NamedTuple

from ...db.editions import BUNDLED_EDITION
from ..datafiles import Record
from ..printed import Cell, Table, bundled_sources

NOT_GIVEN = "…"
"""Fills a cell for which a spreadsheet has no row; an empty one would say that the edition left it empty."""

THRESHOLD_MARKS = {0.1: "*", 0.25: "**"}


class Kind(NamedTuple):
    """What a column holds."""

    norm_type: str
    medium: str
    material: str | None
    basis: str | None


@cache
def patterns() -> dict[str, Table]:
    """By table id. Every edition's tables get these numbers, so that editions compare table by table."""
    (source,) = (source for source in bundled_sources() if source.document["id"] == BUNDLED_EDITION)
    return {t.entry["table_id"]: t for t in source.tables if t.layout["all"]["into"] == "norms"}


@cache
def kinds(table_id: str) -> list[Kind]:
    """Of the table's columns after the substance's name."""
    layout = patterns()[table_id].layout
    columns = (layout["tables"][table_id] | column for column in layout["columns"][1:])
    return [Kind(c["norm_type"], c["medium"], c["material"], c.get("basis")) for c in columns]


def edition_table(table_id: str, section: str, rows: list[list[Cell]]) -> Table:
    pattern = patterns()[table_id]
    place = {"document": rows[0][0].document, "section": section, "row_count": len(rows)}
    return Table(pattern.entry | place, _layout(pattern.layout), rows)


def _layout(bundled: Record) -> Record:
    """Another edition may rule out a risk in any table, and its headings may have lost their bold."""
    words = {NOT_GIVEN: {"empty": "not in the file"}, "geen": {"qualifier": "no_risk"}}
    return bundled | {
        "all": bundled["all"] | {"words": bundled["all"]["words"] | words},
        "sections": {"match": r"^(<b>|\*\*|[\da-z]\. )"},
    }
