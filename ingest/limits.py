"""Each norm once, with the cells that point elsewhere followed."""

from collections import defaultdict

from ..calculators.materials import MEAN
from .datafiles import Dataset, Record

_KEY = ("document", "substance", "norm_type", "medium", "material", "basis", "land_use")
_TAKEN_OVER = ("value", "value_high", "qualifier", "resolution")


def _key(norm: Record, **changes: str) -> tuple[str | None, ...]:
    return tuple(changes.get(name, norm[name]) for name in _KEY)


def resolve_limits(data: Dataset) -> list[Record]:
    """Make the rows of `limits`: each norm from the first table whose cell for it is not empty."""
    chosen: dict[tuple[str | None, ...], Record] = {}
    for norm in data["norms"]:
        held = chosen.get(_key(norm))
        if held is None or (held["qualifier"] == "unknown" != norm["qualifier"]):
            chosen[_key(norm)] = norm
    kinds = {row["id"]: row["kind"] for row in data["substances"]}
    fractions = defaultdict(list)
    for row in data["sum_members"]:
        if kinds[row["member"]] == "fraction":
            fractions[row["sum"]].append(row["member"])

    def follow(norm: Record, seen: tuple[str, ...] = ()) -> list[Record]:
        own = norm | {"followed": None, "value_cell_id": norm["cell_id"]}
        if norm["qualifier"] == "see_other":
            keys = {norm["substance"]: _key(norm, substance=norm["refers_to"])}
        elif norm["qualifier"] == "use_mean":
            # Mineral oil's * stands beside a cell that holds a mean limit per fraction.
            without_own = (f for f in fractions[norm["substance"]] if _key(norm, substance=f) not in chosen)
            names = [norm["substance"], *without_own]
            keys = {name: _key(norm, substance=name, basis=MEAN) for name in names}
        else:
            return [own]
        if norm["cell_id"] in seen:
            return [own]
        followed = [
            own
            | {name: target[name] for name in (*_TAKEN_OVER, "value_cell_id")}
            | {"substance": substance, "followed": norm["qualifier"]}
            | {"doubt": " ".join(dict.fromkeys(filter(None, (norm["doubt"], target["doubt"])))) or None}
            for substance, key in keys.items()
            if key in chosen
            for target in follow(chosen[key], (*seen, norm["cell_id"]))[:1]
        ]
        return followed or [own]

    return [limit for norm in chosen.values() for limit in follow(norm)]
