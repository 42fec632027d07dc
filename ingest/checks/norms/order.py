"""Values that must stand in a certain order or ratio. The blame goes to the one that nothing bears out."""

import statistics
from collections.abc import Iterable, Iterator
from functools import partial

from ....calculators.materials import MATERIAL_TABLE
from ....language.phrases import Phrase, phrase
from ...datafiles import Record
from ..declaration import Examination
from ..expectations import at_most
from .norm import Norm, grouped, read_norms
from .suite import MODEL, QUOTATIONS, TABLES, examined, norms_check, worst_first
from .wording import about, amount, norm_name, reading, side

_Pair = tuple[Norm, Norm]

# PCD 5 Tabel 6 ranks PE 80, and tight pipes with rings, above PE 40.
_MORE_RESISTANT = ("PE80", "PVC", "SBR", "EPDM")
_SOIL_MARGIN = 1.25  # two limits, each cut to two figures
_IN_ORDER = at_most("low", "high")


def _pairs(
    examination: Examination, column: str, low: str, high: Iterable[str], *shared: str
) -> Iterator[_Pair]:
    numbers = (norm for norm in examination.once(read_norms) if norm["value"])
    for norms in grouped(numbers, "substance", *shared):
        yield from ((a, b) for a in norms if a[column] == low for b in norms if b[column] in high)


def _out_of_order(other: Norm, remark: Phrase | None, row: Record) -> Phrase:
    norm = row["norm"]
    return about(
        norm,
        "above_other_norm" if norm["value"] > other["value"] else "below_other_norm",
        side(norm["value"], row["likely_value"]),
        remark,
        other=norm_name(other),
        amount=reading(other, norm),
        table=other["table_id"],
    )


def _ordered(pairs: Iterable[_Pair], remark: Phrase | None = None) -> list[Record]:
    return worst_first(
        examined(
            norm,
            partial(_out_of_order, other, remark),
            low=low["value"],
            high=high["value"],
            ratio=low["value"] / high["value"],
            likely_value=None if norm.confirmed else norm.expected,
            cause=low["cell_id"],
        )
        for low, high in pairs
        for norm, other in [(a, b) for a, b in ((low, high), (high, low)) if not a.confirmed] or [(high, low)]
    )


@norms_check(
    TABLES, "A target value is not above the intervention value.", _IN_ORDER, (QUOTATIONS,), severity="error"
)
def target_below_intervention(examination: Examination) -> list[Record]:
    """List each target value beside its row's intervention value."""
    return _ordered(_pairs(examination, "norm_type", "target", ["intervention"], "table_id", "medium"))


@norms_check(TABLES, "A peak limit is not above the mean limit.", _IN_ORDER, (QUOTATIONS,), severity="error")
def peak_below_mean(examination: Examination) -> list[Record]:
    """List each peak limit beside its row's mean limit."""
    return _ordered(_pairs(examination, "basis", "peak", ["mean"], "table_id", "medium"))


def _partition(water: Norm, soil: Norm) -> float:
    """The K_d that a row's two limits imply, l/kg. By § 4.5.2, soil has the assessment factor divided out."""
    return 1000 * soil["value"] * MATERIAL_TABLE[soil["material"]].assessment_factor / water["value"]


def _off_ratio(water: Norm, soil: Norm, implied: float, _: Record) -> Phrase:
    return about(soil, "soil_off_ratio", water=reading(water), amount=amount(soil, implied, digits=2))


@norms_check(
    TABLES,
    "Where the model bears out no limit, soil and groundwater keep one ratio in all tables.",
    _IN_ORDER,
    after=(MODEL,),
)
def soil_follows_groundwater(examination: Examination) -> Iterator[Record]:
    """Yield the unconfirmed limits of each row, with its limit in soil beside what the other tables imply."""
    pairs = _pairs(examination, "medium", "groundwater", ["soil"], "table_id", "norm_type", "basis")
    soils = {water: soil for water, soil in pairs if water["material"]}
    for waters in grouped(soils, "substance"):
        usual = statistics.median(_partition(water, soils[water]) for water in waters)
        for water, soil in ((water, soils[water]) for water in waters if len(waters) > 2):
            implied = soil["value"] * usual / _partition(water, soil)
            slack = (soil["resolution"] or 0) / 2 + implied * (water["resolution"] or 0) / 2 / water["value"]
            least, most = sorted((implied, soil["value"]))
            columns = {"low": most, "high": least * _SOIL_MARGIN + slack, "cause": water["cell_id"]}
            for norm in (water, soil):
                if not norm.confirmed:
                    yield examined(norm, partial(_off_ratio, water, soil, implied), **columns)


def _materials(examination: Examination, confirmed: bool) -> Iterator[_Pair]:
    pairs = _pairs(examination, "material", "PE40", _MORE_RESISTANT, "medium", "basis")
    return ((low, high) for low, high in pairs if (low.confirmed and high.confirmed) == confirmed)


@norms_check(
    TABLES,
    "A more resistant material has no lower limit than PE 40, unless the model says so.",
    _IN_ORDER,
    after=("soil_follows_groundwater",),
)
def resistant_material(examination: Examination) -> list[Record]:
    """List each limit beside that of PE 40, where the model does not bear out both."""
    return _ordered(_materials(examination, confirmed=False))


@norms_check(
    TABLES,
    "The model gives a more resistant material no lower limit than PE 40.",
    _IN_ORDER,
    severity="info",
    itemised=True,
    independent=True,
)
def resistant_material_in_model(examination: Examination) -> list[Record]:
    """List each limit beside that of PE 40, where the model bears out both."""
    rows = _ordered(_materials(examination, confirmed=True), phrase("order_from_model"))
    return [row | {"cause": "model"} for row in rows]
