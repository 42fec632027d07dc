"""Values that must keep an order or a range, or add up."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ....db.vocabulary import LAND_USES, SOIL
from ....language.phrases import phrase
from ...datafiles import DATA, Record, read_records
from ..expectations import at_most, between
from .evidence import (
    Evidence,
    grouped,
    position,
    rounding,
)
from .suite import examined, science_check
from .wording import about, amount, detailed, name, number, table, what

_PAIR_ROUNDING = 0.015  # A + 2B, where each has two decimals


class Ladder(NamedTuple):
    """Rows that differ only in `field` ascend along `rungs`, by at most the factor `step` each time."""

    relation: str
    field: str
    rungs: tuple[str, ...]
    same: tuple[str, ...]
    step: float = inf


_LADDERS = (
    Ladder("norms", "norm_type", ("level_a", "level_b"), ("medium",), 100),
    Ladder("norms", "norm_type", ("level_b", "level_c"), ("medium",), 10),
    Ladder("norms", "norm_type", ("wel_8h", "wel_15min"), (), 5),
    Ladder("norms", "norm_type", ("background", "guide", "remediation"), ("medium",)),
    Ladder("norms", "land_use", LAND_USES, ()),
    Ladder("properties", "material", ("HDPE", "LDPE"), ("property",), 4),
    Ladder("summaries", "statistic", ("min", "mean", "max"), ("table_id", "location")),
    Ladder("measurements", "location", ("background", "workplace", "tank"), ("table_id",)),
)


@science_check(
    "Levels, land uses, exposure limits, PE grades and summaries keep their order.",
    at_most("value", "limit"),
    after=("below_saturation",),
)
def levels_in_order(evidence: Evidence) -> Iterator[Record]:
    """Yield each two neighbouring rungs of a ladder with the bound that they must keep."""
    for ladder in _LADDERS:
        rows = [row for row in evidence.numbers(ladder.relation) if row[ladder.field] in ladder.rungs]
        for same in grouped(rows, "substance", *ladder.same).values():
            rungs = grouped(same, ladder.field)
            climb = [rungs[rung][0] for rung in ladder.rungs if rung in rungs]
            for low, high in pairwise(climb):
                lower = {"what": what(evidence, low), "amount": amount(low)}
                value, limit = low["value"], high["value"] + rounding(low, high)
                message = about(evidence, high, "level_descends", **lower)
                if value <= limit and ladder.step < inf:
                    value, limit = (
                        high["value"] - rounding(high),
                        ladder.step * (low["value"] + rounding(low)),
                    )
                    message = about(evidence, high, "level_leaps", step=ladder.step, **lower)
                for row in (high, low):
                    yield examined(row, message, value=value, limit=limit, cause=high["cell_id"])


@science_check(
    "The level of a substance is no higher than that of a sum that includes it.",
    at_most("part", "whole"),
    after=("levels_in_order",),
)
def part_within_whole(evidence: Evidence) -> Iterator[Record]:
    """Yield each level with that of a sum that includes its substance."""
    sums = grouped(evidence.data["sum_members"], "member")
    key = ("table_id", "norm_type", "medium", "land_use")
    for rows in grouped(evidence.numbers("norms"), *key).values():
        listed = grouped(rows, "substance")
        for row in rows:
            for membership in sums.get(row["substance"], []):
                for whole in listed.get(membership["sum"], []):
                    total = {"amount": amount(whole), "name": name(evidence, whole)}
                    message = about(evidence, row, "part_above_whole", **total)
                    yield examined(row, message, part=row["value"], whole=whole["value"], against=[whole])


@science_check("The shares in a table add up to no more than 100 %.", between("least_total_pct", None, 100))
def shares_add_up(evidence: Evidence) -> Iterator[Record]:
    """Yield each table of shares with the least total that their rounding allows."""
    for rows in grouped(evidence.numbers("summaries", statistic="share"), "table_id").values():
        total = sum(row["value"] for row in rows)
        message = phrase("shares_too_large", table=table(evidence, rows[0]), amount=[number(total, 4), "%"])
        yield examined(
            rows[0], message, cell_id=None, substance=None, least_total_pct=total - rounding(*rows)
        )


@science_check(
    "A + 2B is 1, so that a norm stays as it is at 2 % organic matter.",
    between("total", 1 - _PAIR_ROUNDING, 1 + _PAIR_ROUNDING),
)
def pair_gives_factor(evidence: Evidence) -> Iterator[Record]:
    """Yield each organic-matter coefficient with the A + 2B of its pair."""
    norms = grouped(evidence.numbers("norms", medium=SOIL), "substance", "land_use")
    pairs = grouped(evidence.numbers("organic_matter_coefficients"), "substance", "land_use")
    for key, pair in pairs.items():
        if len(pair) != 2:
            continue
        a, b = sorted(pair, key=lambda row: row["coefficient"])
        total = a["value"] + 2 * b["value"]
        subject = detailed(name(evidence, a), phrase("land_use_class", number=a["land_use"]))
        message = phrase("pair_not_one", table=table(evidence, a), subject=subject, total=number(total))
        if any(abs(total - norm["value"]) <= _PAIR_ROUNDING for norm in norms.get(key, [])):
            message = phrase("pair_is_norm", fault=message, total=number(total))
        yield from (examined(row, message, total=total, cause=a["cell_id"]) for row in pair)


@science_check(
    "A soil's void ratio follows from its specific gravity and bulk density.", at_most("difference", "slack")
)
def void_ratio(evidence: Evidence) -> Iterator[Record]:
    """Yield each void ratio with its difference from the calculated one, and what rounding explains."""
    for rows in grouped(evidence.numbers("site_conditions"), "soil", "horizon").values():
        layer = {row["quantity"]: row for row in rows}
        voids, solid, bulk = (layer.get(key) for key in ("void_ratio", "specific_gravity", "bulk_density"))
        if voids and solid and bulk and bulk["value"]:
            ratio = solid["value"] / bulk["value"]
            slack = (rounding(solid) + ratio * rounding(bulk)) / bulk["value"] + rounding(voids)
            message = about(
                evidence, voids, "void_ratio_differs", horizon=voids["horizon"], amount=number(ratio - 1)
            )
            yield examined(voids, message, difference=abs(ratio - 1 - voids["value"]), slack=slack)


@science_check(
    "A value lies in the range that its quantity can have.",
    between("position", 0, 1),
    after=("part_within_whole", "void_ratio"),
)
def plausible_range(evidence: Evidence) -> Iterator[Record]:
    """Yield each value with its position in the range that `plausible_ranges.tsv` gives."""
    for (relation, field), ranges in grouped(
        read_records(DATA / "plausible_ranges.tsv"), "relation", "field"
    ).items():
        rows = grouped((row for row in evidence.rows(relation) if row["value"] is not None), field)
        for span in ranges:
            low, high = float(span["low"]), float(span["high"])
            for row in rows.get(span["name"], []):
                message = about(evidence, row, "implausible_value", low=number(low), high=amount(row, high))
                yield examined(row, message, position=position(row["value"], low, high))
