"""The tables of one edition against each other."""

import math
from collections import Counter, defaultdict
from functools import partial

import great_expectations.expectations as gxe
import pandas as pd

from ...datafiles import Record
from ..runner import Check, Frames
from .norm import Norm, about, frame, grouped, read_norms
from .wording import brief, listed, reading, side, states, tables

_check = partial(Check, suite="pcd5 tables", severity="warning")


def _content(norm: Norm) -> str:
    """What a cell says, whatever its unit. An empty cell and a dash both give no value."""
    if norm["qualifier"] in ("unknown", "not_set"):
        return ""
    return f"{norm['qualifier']} {[f'{n:.12g}' for n in norm.numbers]} {norm['refers_to']}"


def _credit(same: list[Norm]) -> tuple[int, float]:
    """How far to believe the cells that say one thing: by their number, then by the Circulaire or model."""
    norm = same[0]
    votes = 0 if norm.quoted and norm["qualifier"] == "unknown" else len(same)
    if norm.expected and norm["value"] and norm["value"] > 0:
        return votes, 0.0 if norm.agrees else -abs(math.log(norm["value"] / norm.expected))
    return votes, 0.0 if norm.confirmed else -math.inf


def _repeated_norms(frames: Frames) -> pd.DataFrame:
    rows = []
    for norms in grouped(frames.once(read_norms), "substance", "norm_type", "medium", "material", "basis"):
        camps = defaultdict(list)
        for norm in norms:
            camps[_content(norm)].append(norm)
        ranked = sorted(camps.values(), key=_credit, reverse=True)
        decided = len(ranked) == 1 or _credit(ranked[0]) > _credit(ranked[1])
        for camp in ranked if len(norms) > 1 else ():
            # Where nothing decides, each camp is set against another.
            others = ranked[0] if decided or camp is not ranked[0] else ranked[1]
            columns = {"content": _content(camp[0]), "expected": _content(others[0]), "decided": decided}
            columns["likely_value"] = others[0]["value"] if decided else None
            rows += [about(norm, others=others, cause=camp[0]["cell_id"], **columns) for norm in camp]
    return frame(rows)


def _differs(row: Record) -> str:
    norm, others = row["norm"], row["others"]
    verb = "give" if len(others) > 1 else "gives"
    close = side(norm["value"], others[0]["value"]) if row["decided"] else " Nothing shows which is right."
    return f"{states(norm)}, where {tables(others)} {verb} {reading(others[0], norm)}.{close}"


def _rows_of_tables(frames: Frames) -> pd.DataFrame:
    sums = defaultdict(set)
    for row in frames.data["sum_members"]:
        sums[row["member"]].add(row["sum"])
    rows = []
    for edition in grouped(frames.once(read_norms)):
        names = {norm["substance"]: norm.name for norm in edition if norm.kind != "fraction"}
        held = {t[0]["table_id"]: {norm["substance"] for norm in t} for t in grouped(edition, "table_id")}
        usual = [name for name in names if 2 * sum(name in own for own in held.values()) > len(held)]
        for table_id, own in held.items():
            # A table may give a sum in place of its members.
            lacking = [names[name] for name in usual if name not in own and not (sums[name] & own)]
            # An extract holds few rows on purpose.
            if 2 * len(lacking) < len(usual):
                place = {"document": edition[0]["document"], "table_id": table_id}
                rows.append(place | {"count": len(lacking), "lacking": "; ".join(lacking)})
    return frame(rows)


def _split(fractions: list[Norm]) -> str:
    return listed(sorted(norm.name.removeprefix("mineral oil ") for norm in fractions))


def _fractions(frames: Frames) -> pd.DataFrame:
    rows = []
    for norms in grouped((n for n in frames.once(read_norms) if n.kind == "fraction"), "medium"):
        by_table = grouped(norms, "table_id")
        ((usual, votes),) = Counter(map(_split, by_table)).most_common(1)
        if 2 * votes > len(by_table):
            others = tables(table[0] for table in by_table if _split(table) == usual)
            rows += [
                about(table[0], split=_split(table), usual=usual, others=others, substance=None)
                for table in by_table
            ]
    return frame(rows)


def _limits_with_a_partner(frames: Frames) -> pd.DataFrame:
    limits = [norm for norm in frames.once(read_norms) if norm["norm_type"] == "risk_limit"]
    given = {(norm["document"], norm["substance"], norm["medium"]) for norm in limits if norm.numbers}
    return frame(
        about(norm, partner=partner, qualifier=norm["qualifier"])
        for pair in grouped(limits, "table_id", "substance", "basis")
        if len(pair) == 2
        for norm, partner in (pair, pair[::-1])
        if partner.numbers and (norm["document"], norm["substance"], norm["medium"]) in given
    )


CHECKS = [
    _check(
        id="same_norm",
        description="A norm is the same in every table that prints it.",
        severity="error",
        frame=_repeated_norms,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="content", column_B="expected"),
        message=_differs,
        likewise=brief,
    ),
    _check(
        id="missing_rows",
        description="A table has the substances that most tables of its edition have.",
        frame=_rows_of_tables,
        expectation=gxe.ExpectColumnValuesToBeBetween(column="count", max_value=0),
        message="Tabel {table_id} lacks {count} of the rows that the other tables have: {lacking}. "
        "A missing row does not mean that there is no risk.",
        subject="count",
    ),
    _check(
        id="same_fractions",
        description="The tables split mineral oil into the same fractions.",
        frame=_fractions,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="split", column_B="usual"),
        message="Tabel {table_id} gives limits for mineral oil in {norm[medium]} as {split}, "
        "where {others} give them as {usual}.",
    ),
    _check(
        id="missing_limit",
        description="A row with a limit in groundwater has one in soil, and the reverse, if any table has.",
        frame=_limits_with_a_partner,
        expectation=gxe.ExpectColumnValuesToNotBeInSet(
            column="qualifier", value_set=["unknown", "not_set", "not_applicable", "no_risk", "see_other"]
        ),
        message=lambda row: (
            f"{states(row['norm'])}, but in {row['partner']['medium']} it is {reading(row['partner'])}; "
            "the one follows from the other."
        ),
    ),
]
