"""One value in several places: two tables, sister sheets, isomers, other documents."""

from collections import Counter
from collections.abc import Iterator
from statistics import fmean, median

from ...datafiles import Record
from .base import (
    OVAM,
    Evidence,
    amount,
    apart,
    check,
    cited,
    factor,
    family,
    grouped,
    rounding,
    table,
    verdict,
)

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


@check("listed_once", "A table lists a substance once for each sample.")
def listed_once(evidence: Evidence) -> Iterator[Record]:
    sample = ("table_id", "substance", "medium", "location", "sampled_on", "depth_top_cm")
    for rows in grouped(evidence.rows("measurements"), "document", *sample).values():
        if not (rows[0]["location"] or "").startswith("unknown"):
            for row in rows:
                yield verdict(
                    row,
                    len(rows) == 1,
                    f"{table(row)} lists {evidence.name(row)} more than once, with "
                    f"{' and '.join(map(amount, rows))}: one line is probably another substance.",
                    cause=f"{row['table_id']} {row['substance']}",
                )


def _repeated(evidence: Evidence) -> Iterator[list[Record]]:
    """Rows of one document that state the same thing."""
    key = ("document", "substance")
    properties = [row for row in evidence.numbers("properties") if row["property"] != "ring_count"]
    yield from grouped(properties, *key, "property", "material", "conditions").values()
    summaries = [row for row in evidence.numbers("summaries") if row["statistic"] != "share"]
    yield from grouped(summaries, *key, "statistic", "medium", "location").values()
    # OVAM's groundwater norm is the drinking-water limit of the substance's first sheet.
    sheets = grouped(evidence.numbers("norms", document=OVAM, norm_type="drinking_water"), "substance")
    for row in evidence.numbers("norms", document=OVAM, medium="groundwater"):
        if row["norm_type"] != "background":
            yield [row, *sheets.get(row["substance"], [])[:1]]


@check("same_in_two_tables", "A value that a document prints in several tables is the same in each.")
def same_in_two_tables(evidence: Evidence) -> Iterator[Record]:
    for rows in _repeated(evidence):
        if len(rows) < 2:
            continue
        for row in rows:
            rivals = [other for other in rows if abs(other["value"] - row["value"]) > rounding(row, other)]
            rival = rivals[0] if rivals else row
            outvoted = len(rivals) > len(rows) / 2
            yield verdict(
                row,
                len(rivals) < len(rows) / 2,
                f"{evidence.states(row)}, against {amount(rival)} in {' and '.join(map(table, rivals))}.",
                likely_value=rival["value"] if outvoted else None,
                severity="info" if apart(row, rival) <= _SLIGHT else None,
                cause=rows[0]["cell_id"],
            )


@check("replicates_of_sample", "The mean of a sample's replicate analyses is near the value in its series.")
def replicates_of_sample(evidence: Evidence) -> Iterator[Record]:
    tanks = grouped(evidence.numbers("measurements", medium="wastewater"), "substance", "sampled_on")
    for row in evidence.numbers("lab_parameters", quantity="mean"):
        for tank in tanks.get((row["substance"], row["sampled_on"]), []):
            yield verdict(
                row,
                factor(row["value"], tank["value"]) <= _SLIGHT,
                f"{evidence.states(row)}, but {table(tank)} has {amount(tank)} for that day's tank sample.",
            )


@check("sisters_agree", "A value that nearly all sister sheets or isomers share holds for the others too.")
def sisters_agree(evidence: Evidence) -> Iterator[Record]:
    rows = evidence.numbers("properties", document=OVAM) + [
        row
        for row in evidence.numbers("norms", document=OVAM)
        if row["norm_type"] in ("background", "drinking_water")
    ]
    # A limit that is quoted from another body may well differ.
    rows = [row | {"family": family(row), "source": row.get("norm_type") and row["citation"]} for row in rows]
    key = ("property", "material", "norm_type", "medium", "source")
    everywhere = [sheets for sheets in grouped(rows, *key).values() if "property" in sheets[0]]
    for sisters in (*everywhere, *grouped(rows, *key, "family").values()):
        usual, count = Counter(row["value"] for row in sisters).most_common(1)[0]
        if count >= max(3, _SHARED_BY * len(sisters)):
            for row in sisters:
                slight = factor(row["value"], usual) <= _SLIGHT
                yield verdict(
                    row,
                    row["value"] == usual,
                    f"{evidence.states(row)}, where {count} of its sisters have {amount(row, usual)}.",
                    likely_value=None if slight else usual,
                    severity="info" if slight else None,
                )


@check("group_among_isomers", "The value on a group's sheet lies among those of its isomers.", "error")
def group_among_isomers(evidence: Evidence) -> Iterator[Record]:
    rows = evidence.numbers("properties", document=OVAM)
    members = [row | {"group": row["table_id"].rpartition(".")[0]} for row in rows]
    isomers = grouped(members, "group", "property", "material")
    for row in rows:
        values = [
            isomer["value"] for isomer in isomers.get((row["table_id"], row["property"], row["material"]), [])
        ]
        if len(set(values)) > 2:  # a value that they share is for `sisters_agree`
            yield verdict(
                row,
                min(values) <= row["value"] <= max(values),
                f"{evidence.states(row)}, but its isomers range from {amount(row, min(values))} to "
                f"{amount(row, max(values))}, with a mean of {amount(row, fmean(values))}.",
                likely_value=fmean(values),
            )


@check("isomers_alike", "Positional isomers have similar properties.")
def isomers_alike(evidence: Evidence) -> Iterator[Record]:
    rows = [
        row | {"family": family(row)}
        for row in evidence.rows("properties")
        if row["property"] in _BETWEEN_ISOMERS and row["value"] is not None
    ]
    for isomers in grouped(rows, "document", "family", "property", "temperature_c").values():
        for row in isomers:
            others = [other for other in isomers if other["substance"] != row["substance"]]
            if len(grouped(others, "substance")) > 1 and row["qualifier"] == "=":
                nearest = min(others, key=lambda other: apart(row, other))
                yield verdict(
                    row,
                    apart(row, nearest) <= _BETWEEN_ISOMERS[row["property"]],
                    f"{evidence.states(row)}, but the nearest of its isomers, {evidence.name(nearest)}, "
                    f"has {amount(nearest)}.",
                )


@check("sources_agree", "A property is alike in every document and in the reference figures.")
def sources_agree(evidence: Evidence) -> Iterator[Record]:
    for name, allowed in _BETWEEN_SOURCES.items():
        known = evidence.known(name)
        for row in evidence.numbers("properties", property=name):
            sources = grouped(known.get(row["substance"], []), "document")
            others = [rows[0] for document, rows in sources.items() if document != row["document"]]
            if not others:
                continue
            # Where two documents stand alone against each other, neither can be called the outlier.
            undecided = len(others) == 1 and others[0]["origin"] != "reference"
            heavy = (evidence.mass_g_mol(row) or 0) > _HEAVY_G_MOL
            solid = name == "water_solubility" and heavy and len(others) == 1
            yield verdict(
                row,
                any(apart(row, other) <= allowed for other in others),
                f"{evidence.states(row)}, against {' and '.join(map(cited, others))}."
                + (" Either may hold: published solubilities of such solids differ widely." if solid else ""),
                likely_value=None if undecided or solid else median(other["value"] for other in others),
                severity="info" if undecided or solid else None,
                cause=f"{row['substance']} {name} {row['value']}",
            )


CHECKS = [
    listed_once,
    group_among_isomers,
    sisters_agree,
    sources_agree,
    same_in_two_tables,
    replicates_of_sample,
    isomers_alike,
]
