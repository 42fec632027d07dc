"""The tables of one edition against each other."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial

import great_expectations.expectations as gxe

from ....language.phrases import Parameter, Phrase, bilingual, enumeration, phrase, translated
from ...datafiles import Record
from ..declaration import Examination
from ..expectations import between, equal
from .norm import Norm, grouped, read_norms
from .suite import TABLES, examined, norms_check
from .wording import about, reading, side, tables

_NO_LIMIT = ["unknown", "not_set", "not_applicable", "no_risk", "see_other"]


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


def _differs(others: list[Norm], decided: bool, row: Record) -> Phrase:
    norm = row["norm"]
    code = "tables_differ" if len(others) > 1 else "table_differs"
    verdict = side(norm["value"], others[0]["value"]) if decided else phrase("undecided")
    return about(norm, code, verdict, tables=tables(others), amount=reading(others[0], norm))


@norms_check(
    TABLES,
    "A norm is the same in every table that prints it.",
    equal("content", "expected"),
    severity="error",
    itemised=True,
)
def same_norm(examination: Examination) -> Iterator[Record]:
    """Yield each norm that several tables print, beside what the most credible of them say."""
    key = ("substance", "norm_type", "medium", "material", "basis")
    for norms in grouped(examination.once(read_norms), *key):
        camps = defaultdict(list)
        for norm in norms:
            camps[_content(norm)].append(norm)
        ranked = sorted(camps.values(), key=_credit, reverse=True)
        decided = len(ranked) == 1 or _credit(ranked[0]) > _credit(ranked[1])
        for camp in ranked if len(norms) > 1 else ():
            # Where nothing decides, each camp is set against another.
            others = ranked[0] if decided or camp is not ranked[0] else ranked[1]
            columns = {"content": _content(camp[0]), "expected": _content(others[0])}
            columns |= {"likely_value": others[0]["value"] if decided else None, "cause": camp[0]["cell_id"]}
            yield from (examined(norm, partial(_differs, others, decided), **columns) for norm in camp)


@norms_check(
    TABLES,
    "A table has the substances that most tables of its edition have.",
    between("count", None, 0),
    subject="count",
)
def missing_rows(examination: Examination) -> Iterator[Record]:
    """Yield each table with the number of usual substances that it lacks, and those that our copy lost."""
    lost = {(row["document"], row["table_id"], row["substance"]) for row in examination.data["lost_rows"]}
    sums = defaultdict(set)
    for row in examination.data["sum_members"]:
        sums[row["member"]].add(row["sum"])
    for edition in grouped(examination.once(read_norms)):
        names = {norm["substance"]: norm.name for norm in edition if norm.kind != "fraction"}
        held = {t[0]["table_id"]: {norm["substance"] for norm in t} for t in grouped(edition, "table_id")}
        usual = [name for name in names if 2 * sum(name in own for own in held.values()) > len(held)]
        for table_id, own in held.items():
            # A table may give a sum in place of its members.
            lacking = [name for name in usual if name not in own and not (sums[name] & own)]
            if 2 * len(lacking) >= len(usual):
                continue  # an extract holds few rows on purpose
            place = {"document": edition[0]["document"], "table_id": table_id}
            for ours, code, severity in ((False, "rows_missing", None), (True, "rows_lost", "info")):
                absent = [names[name] for name in lacking if ((*place.values(), name) in lost) == ours]
                if absent or not ours:
                    message = phrase(code, table=table_id, count=len(absent), names=enumeration(absent))
                    yield place | {"count": len(absent), "message": message, "severity": severity}


def _split(fractions: list[Norm]) -> str:
    return " ".join(sorted({norm["substance"] for norm in fractions}))


def _carbon_ranges(fractions: list[Norm]) -> Parameter:
    names = sorted({(norm.name["en"], norm.name["nl"]) for norm in fractions})
    return enumeration(
        bilingual(english.removeprefix("mineral oil "), dutch.removeprefix("minerale olie "))
        for english, dutch in names
    )


@norms_check(
    TABLES,
    "The tables split mineral oil into the same fractions.",
    equal("split", "usual"),
    severity="info",
    independent=True,
)
def same_fractions(examination: Examination) -> Iterator[Record]:
    """Yield each table's fractions in a medium, beside those that most tables have."""
    for norms in grouped((n for n in examination.once(read_norms) if n.kind == "fraction"), "medium"):
        by_table = grouped(norms, "table_id")
        ((usual, votes),) = Counter(map(_split, by_table)).most_common(1)
        others = [table for table in by_table if _split(table) == usual]
        for table in by_table if 2 * votes > len(by_table) else ():
            message = phrase(
                "fractions_differ",
                table=table[0]["table_id"],
                medium=translated(table[0]["medium"]),
                split=_carbon_ranges(table),
                tables=tables(other[0] for other in others),
                usual=_carbon_ranges(others[0]),
            )
            yield examined(table[0], message, split=_split(table), usual=usual, substance=None)


def _lacks_limit(partner: Norm, row: Record) -> Phrase:
    return about(row["norm"], "limit_missing", medium=translated(partner["medium"]), amount=reading(partner))


@norms_check(
    TABLES,
    "A row with a limit in groundwater has one in soil, and the reverse, if any table has.",
    gxe.ExpectColumnValuesToNotBeInSet(column="qualifier", value_set=_NO_LIMIT),
)
def missing_limit(examination: Examination) -> Iterator[Record]:
    """Yield each cell for a limit whose row has a number in the other medium."""
    limits = [norm for norm in examination.once(read_norms) if norm["norm_type"] == "risk_limit"]
    given = {(norm["document"], norm["substance"], norm["medium"]) for norm in limits if norm.numbers}
    for pair in grouped(limits, "table_id", "substance", "basis"):
        for norm, partner in (pair, pair[::-1]) if len(pair) == 2 else ():
            if partner.numbers and (norm["document"], norm["substance"], norm["medium"]) in given:
                yield examined(norm, partial(_lacks_limit, partner), qualifier=norm["qualifier"])
