"""Values that must keep an order or a range, or add up."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from ...datafiles import DATA, Record, read_records
from .base import Evidence, amount, check, grouped, number, rounding, table, verdict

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
    Ladder("norms", "land_use", ("II", "III", "IV", "V"), ()),
    Ladder("properties", "material", ("HDPE", "LDPE"), ("property",), 4),
    Ladder("summaries", "statistic", ("min", "mean", "max"), ("table_id", "location")),
    Ladder("measurements", "location", ("background", "workplace", "tank"), ("table_id",)),
)


@check("levels_in_order", "Levels, land uses, exposure limits, PE grades and summaries keep their order.")
def levels_in_order(evidence: Evidence) -> Iterator[Record]:
    for ladder in _LADDERS:
        rows = [row for row in evidence.numbers(ladder.relation) if row[ladder.field] in ladder.rungs]
        for same in grouped(rows, "document", "substance", *ladder.same).values():
            rungs = grouped(same, ladder.field)
            climb = [rungs[rung][0] for rung in ladder.rungs if rung in rungs]
            for low, high in pairwise(climb):
                ascends = low["value"] <= high["value"] + rounding(low, high)
                near = high["value"] - rounding(high) <= ladder.step * (low["value"] + rounding(low))
                fault = f"more than {ladder.step} times" if ascends else "less than"
                sentence = f"{evidence.states(high)}, {fault} the {evidence.what(low)}, {amount(low)}."
                for row in (high, low):
                    yield verdict(row, ascends and near, sentence, cause=high["cell_id"])


@check("part_within_whole", "The level of a substance is no higher than that of a sum that includes it.")
def part_within_whole(evidence: Evidence) -> Iterator[Record]:
    sums = grouped(evidence.data["sum_members"], "member")
    key = ("document", "table_id", "norm_type", "medium", "land_use")
    for rows in grouped(evidence.numbers("norms"), *key).values():
        listed = grouped(rows, "substance")
        for row in rows:
            for membership in sums.get(row["substance"], []):
                for whole in listed.get(membership["sum"], []):
                    yield verdict(
                        row,
                        row["value"] <= whole["value"],
                        f"{evidence.states(row)}, more than the {amount(whole)} for {evidence.name(whole)}.",
                    )


@check("shares_add_up", "The shares in a table add up to no more than 100 %.")
def shares_add_up(evidence: Evidence) -> Iterator[Record]:
    for rows in grouped(evidence.numbers("summaries", statistic="share"), "document", "table_id").values():
        total = sum(row["value"] for row in rows)
        yield verdict(
            rows[0] | {"cell_id": None, "substance": None},
            total <= 100 + rounding(*rows),
            f"The shares of {table(rows[0])} add up to {number(total, 4)} %.",
        )


@check("pair_gives_factor", "OVAM's A + 2B is 1, so that a norm stays as it is at 2 % organic matter.")
def pair_gives_factor(evidence: Evidence) -> Iterator[Record]:
    norms = grouped(evidence.numbers("norms", medium="soil"), "document", "substance", "land_use")
    pairs = grouped(evidence.numbers("organic_matter_coefficients"), "document", "substance", "land_use")
    for key, pair in pairs.items():
        if len(pair) != 2:
            continue
        a, b = sorted(pair, key=lambda row: row["coefficient"])
        total = a["value"] + 2 * b["value"]
        subject = f"{evidence.name(a)} (land use {a['land_use']})"
        sentence = f"In {table(a)}, A + 2B for {subject} is {number(total)}, not 1."
        if any(abs(total - norm["value"]) <= _PAIR_ROUNDING for norm in norms.get(key, [])):
            sentence += (
                " That is the norm itself: the pair gives mg/kg, and the printed formula would make the norm "
                f"{number(total)} times too lenient."
            )
        for row in pair:
            yield verdict(row, abs(total - 1) <= _PAIR_ROUNDING, sentence, cause=a["cell_id"])


@check("void_ratio", "A soil's void ratio follows from its specific gravity and bulk density.")
def void_ratio(evidence: Evidence) -> Iterator[Record]:
    for rows in grouped(evidence.numbers("site_conditions"), "soil", "horizon").values():
        layer = {row["quantity"]: row for row in rows}
        voids, solid, bulk = (layer.get(name) for name in ("void_ratio", "specific_gravity", "bulk_density"))
        if voids and solid and bulk and bulk["value"]:
            ratio = solid["value"] / bulk["value"]
            slack = (rounding(solid) + ratio * rounding(bulk)) / bulk["value"] + rounding(voids)
            yield verdict(
                voids,
                abs(ratio - 1 - voids["value"]) <= slack,
                f"{evidence.states(voids)} in horizon {voids['horizon']}, but its specific gravity and bulk "
                f"density give {number(ratio - 1)}.",
            )


@check("plausible_range", "A value lies in the range that its quantity can have.")
def plausible_range(evidence: Evidence) -> Iterator[Record]:
    for (relation, field), ranges in grouped(
        read_records(DATA / "plausible_ranges.tsv"), "relation", "field"
    ).items():
        rows = grouped((row for row in evidence.rows(relation) if row["value"] is not None), field)
        for span in ranges:
            low, high = float(span["low"]), float(span["high"])
            for row in rows.get(span["name"], []):
                yield verdict(
                    row,
                    low <= row["value"] <= high,
                    f"{evidence.states(row)}, outside the plausible {number(low)} to {amount(row, high)}.",
                )


CHECKS = [pair_gives_factor, levels_in_order, part_within_whole, shares_add_up, void_ratio, plausible_range]
