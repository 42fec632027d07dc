"""One value in several places: two tables, sister sheets, isomers, other documents."""

from collections import Counter
from collections.abc import Iterator
from statistics import fmean, median

import great_expectations.expectations as gxe

from ....db.vocabulary import DRINKING_WATER, GROUNDWATER
from ....language.phrases import enumeration, phrase
from ...datafiles import Record
from ..expectations import at_most, between, equal
from .evidence import (
    Evidence,
    apart,
    factor,
    family,
    grouped,
    position,
    rounding,
)
from .suite import examined, science_check
from .wording import about, amount, cited, name, table, tables

_SLIGHT = 1.15  # two handbooks, or two analyses of one sample, differ by this factor
_SHARED_BY = 0.75
_BETWEEN_ISOMERS = {"saturated_vapour": 5, "water_solubility": 10, "log_kow": 4, "log_koc": 10, "pka": 30}
_BETWEEN_SOURCES = {
    "log_kow": 5,
    "water_solubility": 5,
    "henry": 5,
    "vapour_pressure": 10,
    "molar_mass": 1.01,
}
_HEAVY_G_MOL = 190


@science_check(
    "A table lists a substance once for each sample.", gxe.ExpectColumnValuesToBeUnique(column="sample")
)
def listed_once(evidence: Evidence) -> Iterator[Record]:
    """Yield each measurement with a key for its table, substance and sample."""
    sample = ("table_id", "substance", "medium", "location", "sampled_on", "depth_top_cm")
    for key, rows in grouped(evidence.rows("measurements"), "document", *sample).items():
        if not (rows[0]["location"] or "").startswith("unknown"):
            place = {"table": table(evidence, rows[0]), "name": name(evidence, rows[0])}
            message = phrase("listed_twice", amounts=enumeration(map(amount, rows)), **place)
            yield from (examined(row, message, sample=str(key), cause=str(key[:3])) for row in rows)


def _repeated(evidence: Evidence) -> Iterator[list[Record]]:
    """Rows of one document that state the same thing."""
    properties = [row for row in evidence.numbers("properties") if row["property"] != "ring_count"]
    yield from grouped(properties, "substance", "property", "material", "conditions").values()
    summaries = [row for row in evidence.numbers("summaries") if row["statistic"] != "share"]
    yield from grouped(summaries, "substance", "statistic", "medium", "location").values()
    # A document with data sheets takes the drinking-water limit of the first as its groundwater norm.
    sheets = grouped(evidence.on_sheets("norms", norm_type=DRINKING_WATER), "substance")
    for row in evidence.numbers("norms", medium=GROUNDWATER):
        if row["norm_type"] != "background":
            yield [row, *sheets.get(row["substance"], [])[:1]]


@science_check(
    "A value that a document prints in several tables is the same in each.",
    between("share_against", None, 0.5, strict_max=True),
    after=("sources_agree",),
    itemised=True,
)
def same_in_two_tables(evidence: Evidence) -> Iterator[Record]:
    """Yield each repeated value with the share of its printings that contradict it."""
    for rows in _repeated(evidence):
        if len(rows) < 2:
            continue
        for row in rows:
            rivals = [other for other in rows if abs(other["value"] - row["value"]) > rounding(row, other)]
            rival = rivals[0] if rivals else row
            outvoted = len(rivals) > len(rows) / 2
            yield examined(
                row,
                about(
                    evidence,
                    row,
                    "other_tables_differ",
                    amount=amount(rival),
                    tables=tables(evidence, rivals),
                ),
                share_against=len(rivals) / len(rows),
                against=rivals,
                likely_value=rival["value"] if outvoted else None,
                severity="info" if apart(row, rival) <= _SLIGHT else None,
                cause=rows[0]["cell_id"],
            )


@science_check(
    "The mean of a sample's replicate analyses is near the value in its series.",
    between("factor", None, _SLIGHT),
)
def replicates_of_sample(evidence: Evidence) -> Iterator[Record]:
    """Yield each mean of replicates with the factor between it and that day's tank sample."""
    tanks = grouped(evidence.numbers("measurements", medium="wastewater"), "substance", "sampled_on")
    for row in evidence.numbers("lab_parameters", quantity="mean"):
        for tank in tanks.get((row["substance"], row["sampled_on"]), []):
            message = about(
                evidence, row, "replicates_differ", table=table(evidence, tank), amount=amount(tank)
            )
            yield examined(row, message, factor=factor(row["value"], tank["value"]), against=[tank])


@science_check(
    "A value that nearly all sister sheets or isomers share holds for the others too.",
    equal("value", "usual"),
    after=("group_among_isomers",),
)
def sisters_agree(evidence: Evidence) -> Iterator[Record]:
    """Yield each value of a data sheet with the one that nearly all related sheets have."""
    if not (rows := evidence.on_sheets("properties")):
        return
    rows += [row for row in evidence.numbers("norms") if row["norm_type"] in ("background", DRINKING_WATER)]
    # A limit that is quoted from another body may well differ.
    rows = [row | {"family": family(row), "source": row.get("norm_type") and row["citation"]} for row in rows]
    key = ("property", "material", "norm_type", "medium", "source")
    everywhere = [sheets for sheets in grouped(rows, *key).values() if "property" in sheets[0]]
    for sisters in (*everywhere, *grouped(rows, *key, "family").values()):
        usual, count = Counter(row["value"] for row in sisters).most_common(1)[0]
        if count >= max(3, _SHARED_BY * len(sisters)):
            for row in sisters:
                slight = factor(row["value"], usual) <= _SLIGHT
                yield examined(
                    row,
                    about(evidence, row, "sisters_differ", count=count, amount=amount(row, usual)),
                    value=row["value"],
                    usual=usual,
                    likely_value=None if slight else usual,
                    severity="info" if slight else None,
                )


@science_check(
    "The value on a group's sheet lies among those of its isomers.",
    between("position", 0, 1),
    severity="error",
)
def group_among_isomers(evidence: Evidence) -> Iterator[Record]:
    """Yield each value of a group's sheet with its position in the range of the isomers."""
    rows = evidence.on_sheets("properties")
    members = [row | {"group": row["table_id"].rpartition(".")[0]} for row in rows]
    isomers = grouped(members, "group", "property", "material")
    for row in rows:
        values = [
            isomer["value"] for isomer in isomers.get((row["table_id"], row["property"], row["material"]), [])
        ]
        if len(set(values)) > 2:  # a value that they share is for `sisters_agree`
            low, high, mean = min(values), max(values), fmean(values)
            span = {"low": amount(row, low), "high": amount(row, high), "mean": amount(row, mean)}
            message = about(evidence, row, "outside_isomers", **span)
            yield examined(row, message, position=position(row["value"], low, high), likely_value=mean)


@science_check(
    "Positional isomers have similar properties.", at_most("factor", "allowed"), after=("same_in_two_tables",)
)
def isomers_alike(evidence: Evidence) -> Iterator[Record]:
    """Yield each property with the factor between it and that of the nearest isomer."""
    rows = [
        row | {"family": family(row)}
        for row in evidence.rows("properties")
        if row["property"] in _BETWEEN_ISOMERS and row["value"] is not None
    ]
    for isomers in grouped(rows, "family", "property", "temperature_c").values():
        for row in isomers:
            others = [other for other in isomers if other["substance"] != row["substance"]]
            if len(grouped(others, "substance")) > 1 and row["qualifier"] == "=":
                nearest = min(others, key=lambda other: apart(row, other))
                yield examined(
                    row,
                    about(
                        evidence, row, "unlike_isomers", name=name(evidence, nearest), amount=amount(nearest)
                    ),
                    factor=apart(row, nearest),
                    against=others,
                    allowed=_BETWEEN_ISOMERS[row["property"]],
                )


@science_check(
    "A property is alike in every document and in the reference figures.",
    at_most("factor", "allowed"),
    after=("sisters_agree",),
    itemised=True,
)
def sources_agree(evidence: Evidence) -> Iterator[Record]:
    """Yield each property with the factor between it and the nearest value from another source."""
    for kind, allowed in _BETWEEN_SOURCES.items():
        known = evidence.known(kind)
        for row in evidence.numbers("properties", property=kind):
            sources = grouped(known.get(row["substance"], []), "document")
            others = [rows[0] for document, rows in sources.items() if document != row["document"]]
            if not others:
                continue
            # Where two documents stand alone against each other, neither can be called the outlier.
            undecided = len(others) == 1 and others[0]["origin"] != "reference"
            heavy = (evidence.mass_g_mol(row) or 0) > _HEAVY_G_MOL
            solid = kind == "water_solubility" and heavy and len(others) == 1
            if solid and row["substance"] in evidence.measured(kind):
                continue  # the measurement decides between the two
            rivals = enumeration(cited(evidence, other) for other in others)
            yield examined(
                row,
                about(evidence, row, "solids_differ" if solid else "sources_differ", others=rivals),
                factor=min(apart(row, other) for other in others),
                allowed=allowed,
                likely_value=None if undecided or solid else median(other["value"] for other in others),
                severity="info" if undecided or solid else None,
                cause=f"{row['substance']} {kind} {row['value']}",
            )
