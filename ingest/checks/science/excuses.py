"""Conflicts that are no fault of the authors: they point the value out themselves, or it is our reading."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache

from ....language.phrases import phrase, translated
from ...datafiles import DATA, Record, read_records
from .evidence import Evidence


def _digits(text: str | None) -> str:
    return re.sub(r"[^\d-]", "", unicodedata.normalize("NFKC", text or "").replace("−", "-"))


def _corrected(evidence: Evidence) -> set[str]:
    """The cells in which an erratum of ours reads digits that our copy does not show."""
    return {
        row["cell_id"]
        for row in evidence.rows("errata")
        if _digits(row["reading"]) not in _digits(row["printed"])
    }


@cache
def _listed_caveats() -> dict[tuple[str, str], str]:
    rows = (row for file in DATA.glob("*/caveats.tsv") for row in read_records(file))
    return {(row["cell_id"], row["printed"]): row["caveat"] for row in rows}


def _caveats(evidence: Evidence) -> dict[str, str]:
    """What the authors say of a cell, by `caveats.tsv`. It holds only for the text that they spoke of."""
    listed = _listed_caveats()
    cells = ((cell["id"], cell["text"]) for cell in evidence.rows("printed_cells"))
    return {cell[0]: listed[cell] for cell in cells if cell in listed}


def excused(evidence: Evidence, rows: Iterable[Record]) -> Iterator[Record]:
    """Reword the rows of a check that would blame the authors unfairly.

    A row's `against` lists the typed rows that contradict it. A value that we corrected keeps its own doubt,
    as our reading may be wrong.
    """
    caveats, corrected = _caveats(evidence), _corrected(evidence)
    for row in rows:
        own, against = row.get("cell_id"), [other["cell_id"] for other in row.get("against", ())]
        if own in caveats or (against and caveats.keys() >= {*against}):
            why, severity = translated(caveats[own if own in caveats else against[0]]), "info"
        elif against and corrected >= {*against}:
            why, severity = phrase("rests_on_erratum"), "info"
        elif own in corrected and "message" in row and row.get("severity") != "info":
            why, severity = phrase("value_is_erratum"), row.get("severity")
        else:
            yield row
            continue
        yield row | {"message": phrase("plain", text=[row["message"], why]), "severity": severity}
