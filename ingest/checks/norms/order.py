"""Values that must stand in a certain order or ratio. The blame goes to the one that nothing bears out."""

import statistics
from collections.abc import Iterable, Iterator
from functools import partial

import great_expectations.expectations as gxe
import pandas as pd

from ...datafiles import Record
from ..runner import Check, Frames
from .norm import Norm, about, frame, grouped, read_norms
from .wording import amount, label, reading, side, states

Pair = tuple[Norm, Norm]

# PCD 5 Tabel 6 ranks PE 80, and tight pipes with rings, above PE 40.
_MORE_RESISTANT = ("PE80", "PVC", "SBR", "EPDM")
# § 4.5.2: the assessment factor holds in groundwater, and is divided out for soil.
_FACTORS = {"PE40": 3, "PE80": 1, "PVC": 1, "SBR": 3, "EPDM": 3}
_SOIL_MARGIN = 1.25  # two limits, each cut to two figures

_check = partial(
    Check,
    suite="pcd5 tables",
    expectation=gxe.ExpectColumnPairValuesAToBeGreaterThanB(column_A="high", column_B="low", or_equal=True),
)


def _pairs(frames: Frames, column: str, low: str, high: Iterable[str], *shared: str) -> Iterator[Pair]:
    numbers = (norm for norm in frames.once(read_norms) if norm["value"])
    for norms in grouped(numbers, "substance", *shared):
        yield from ((a, b) for a in norms if a[column] == low for b in norms if b[column] in high)


def _ordered(pairs: Iterable[Pair]) -> pd.DataFrame:
    rows = []
    for low, high in pairs:
        suspects = [(a, b) for a, b in ((low, high), (high, low)) if not a.confirmed] or [(high, low)]
        rows += [
            about(norm, other=other, low=low["value"], high=high["value"])
            | {"likely_value": None if norm.confirmed else norm.expected, "cause": low["cell_id"]}
            for norm, other in suspects
        ]
    return frame(rows, worst=lambda row: row["low"] / row["high"])


def _out_of_order(row: Record) -> str:
    norm, other = row["norm"], row["other"]
    return (
        f"{states(norm)}, {'above' if norm['value'] > other['value'] else 'below'} its {label(other)} "
        f"({reading(other, norm)}, Tabel {other['table_id']})."
        f"{'' if norm.confirmed else side(norm['value'], norm.expected)}"
    )


def _materials(frames: Frames, modelled: bool) -> pd.DataFrame:
    pairs = [
        (low, high)
        for low, high in _pairs(frames, "material", "PE40", _MORE_RESISTANT, "medium", "basis")
        if (low.confirmed and high.confirmed) == modelled
    ]
    return _ordered(pairs).assign(cause="model") if modelled else _ordered(pairs)


def _partition(pair: Pair) -> float:
    """The K_d that a row's two limits imply, l/kg."""
    water, soil = pair
    return 1000 * soil["value"] * _FACTORS[soil["material"]] / water["value"]


def _soil_and_water(frames: Frames) -> pd.DataFrame:
    pairs = [
        pair
        for pair in _pairs(frames, "medium", "groundwater", ["soil"], "table_id", "norm_type", "basis")
        if pair[0]["material"]
    ]
    by_water = {pair[0]: pair for pair in pairs}
    rows = []
    for waters in grouped(by_water, "substance"):
        usual = statistics.median(_partition(by_water[water]) for water in waters)
        for water, soil in (by_water[water] for water in waters if len(waters) > 2):
            implied = soil["value"] * usual / _partition((water, soil))
            slack = (soil["resolution"] or 0) / 2 + implied * (water["resolution"] or 0) / 2 / water["value"]
            low, high = sorted((implied, soil["value"]))
            columns = {"low": high, "high": low * _SOIL_MARGIN + slack, "implied": implied}
            rows += [
                about(norm, water=water, soil=soil, cause=water["cell_id"], **columns)
                for norm in (water, soil)
                if not norm.confirmed
            ]
    return frame(rows)


CHECKS = [
    _check(
        id="target_below_intervention",
        description="A target value is not above the intervention value.",
        severity="error",
        frame=lambda frames: _ordered(
            _pairs(frames, "norm_type", "target", ["intervention"], "table_id", "medium")
        ),
        message=_out_of_order,
    ),
    _check(
        id="peak_below_mean",
        description="A peak limit is not above the mean limit.",
        severity="error",
        frame=lambda frames: _ordered(_pairs(frames, "basis", "peak", ["mean"], "table_id", "medium")),
        message=_out_of_order,
    ),
]

AFTER_THE_MODEL = [
    _check(
        id="soil_follows_groundwater",
        description="Where the model bears out no limit, soil and groundwater keep one ratio in all tables.",
        severity="warning",
        frame=_soil_and_water,
        message=lambda row: (
            f"{states(row['soil'])}. At the ratio that the other tables keep, its {reading(row['water'])} in "
            f"groundwater would give {amount(row['soil'], row['implied'], figures=2)}; "
            "one of the two is wrong."
        ),
    ),
    _check(
        id="resistant_material",
        description="A more resistant material has no lower limit than PE 40, unless the model says so.",
        severity="warning",
        frame=partial(_materials, modelled=False),
        message=_out_of_order,
    ),
    _check(
        id="resistant_material_in_model",
        description="The model gives a more resistant material no lower limit than PE 40.",
        severity="info",
        frame=partial(_materials, modelled=True),
        message=lambda row: (
            f"{_out_of_order(row)} Both follow from the model, in which only PE 40 has an assessment factor "
            "of 3 and each PE has its own regressions: do not assume that PE 80 is the safer choice."
        ),
        likewise="{norm.name}",
        independent=True,
    ),
]
