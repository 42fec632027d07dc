"""The reporting limits that laboratories usually reach. A non-detect at or under one meets every norm."""

import csv
import math
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from ...db.vocabulary import GROUNDWATER, SOIL
from ..lab import OIL
from .amounts import without_noise
from .oil import is_oil
from .sums import Tally, own_tally

_OIL_FRACTION_MG_KG = 5.0
"""What PCD 5 asks of a laboratory for each fraction in soil (§ 4.5.2)."""
_COLUMNS = {SOIL: "soil_mg_kg", GROUNDWATER: "groundwater_ug_l"}


@cache
def _table() -> dict[tuple[str, str], float]:
    lines = Path(__file__).with_name("usual_reporting_limits.tsv").read_text(encoding="utf-8").splitlines()
    return {
        (row["substance"], medium): float(row[column])
        for row in csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
        for medium, column in _COLUMNS.items()
        if row[column]
    }


def usual_reporting_limit(substance: str, medium: str, parts: Mapping[str, Sequence[str]]) -> float:
    """The usual reporting limit, as measured; 0 where there is none. A sum adds up those of its `parts`.

    >>> usual_reporting_limit("xylenes", "groundwater", {"xylenes": ["m-p-xylene", "o-xylene"]})
    0.3
    """
    if is_oil(substance) and substance != OIL:
        return _OIL_FRACTION_MG_KG if medium == SOIL else _table().get((OIL, medium), 0.0)
    if own := _table().get((substance, medium)):
        return own
    limits = [usual_reporting_limit(part, medium, parts) for part in parts.get(substance, ())]
    return without_noise(math.fsum(limits)) if all(limits) else 0.0


def is_usual_non_detect(tally: Tally, usual: float, parts: Sequence[bool] = ()) -> bool:
    """Whether nothing was detected at the `usual` limit. `parts` says the same of a sum's analysed parts."""
    if tally.amount.low or tally.amount.high == math.inf:
        return False
    if not parts:
        return tally.amount.high <= usual
    if all(parts) and not (tally.analyses and tally.missing):
        return True
    return bool(tally.analyses) and own_tally(tally.analyses).amount.high <= usual
