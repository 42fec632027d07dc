"""What a limit that departs from the model may have been calculated from instead."""

from collections.abc import Iterator

from ...datafiles import Dataset
from ...reproductions.pcd5 import reproduce
from .norm import RINGS, Norm
from .wording import label


def explanation(norm: Norm, data: Dataset) -> str:
    """A sentence on the first slip that gives the printed limit; empty if none does, or none is needed."""
    if not norm.computed or norm.confirmed:
        return ""
    return next((f" {sentence}" for sentence, fits in _slips(norm, data) if fits), "")


def _recalculated(norm: Norm, data: Dataset, **changes: object) -> Norm:
    """The norm with some columns changed, beside the model's result for that."""
    row = norm.row | {"activity_threshold": norm.inputs.get("activity_threshold")} | changes
    return Norm(row, norm.name, norm.kind, reproduce(data | {"norms": [row]})[0])


def _fits_without_tap_limit(norm: Norm, data: Dataset) -> bool:
    water = _recalculated(norm, data, medium="groundwater")
    tap_ug_l = water.inputs.get("drinking_water_limit_ug_l")
    if not (tap_ug_l and water.computed and norm.computed):
        return False
    return norm.near(norm.computed * (1 - tap_ug_l / water.computed))


def _slips(norm: Norm, data: Dataset) -> Iterator[tuple[str, bool]]:
    if norm["material"] == "PVC":
        marked = norm.inputs["activity_threshold"]
        for share in (0.1, 0.25):
            yield (
                f"It follows from {share * 100:g} % of the solubility, but is marked as {marked * 100:g} %.",
                _recalculated(norm, data, activity_threshold=share).confirmed,
            )
    elif norm["material"] not in RINGS:
        for changes in ({"basis": "mean"}, {"basis": "peak"}, {"material": "PE40"}, {"material": "PE80"}):
            other = _recalculated(norm, data, **changes)
            yield f"It is the model's {label(other)}.", other.confirmed
    omission = "without the drinking-water limit that § 4.5.2 adds"
    yield f"It is the model's result {omission}.", _fits_without_tap_limit(norm, data)
    names = {row["id"]: row["name_en"] for row in data["substances"]}
    for name in (row["member"] for row in data["sum_members"] if row["sum"] == norm["substance"]):
        member = _recalculated(norm, data, substance=name)
        yield f"It is the limit of {names[name]}, which is not the strictest member.", member.confirmed
        yield f"It is the limit of {names[name]} {omission}.", _fits_without_tap_limit(member, data)
