"""A field trial's samples against each other and against the summaries made of them."""

from collections.abc import Iterator
from math import inf
from statistics import fmean, median

from ....language.phrases import Phrase, enumeration, phrase
from ...datafiles import Record
from ..expectations import at_most, between
from .evidence import (
    NEAR_DETECTION,
    Evidence,
    factor,
    grouped,
    having,
    rounding,
)
from .suite import examined, science_check
from .wording import about, amount, name, number, table, words

_MEAN_SLACK = 0.15  # the report does not say which samples it averaged
_SPRAY_FACTOR = 5


def _applications(evidence: Evidence) -> dict[str, list[tuple[Record, Record]]]:
    """For each substance, the tank and spray samples of each day on which both were measured."""
    sprays = grouped(evidence.numbers("measurements", medium="spray"), "substance", "sampled_on")
    return {
        substance: [
            (tank, spray) for tank in tanks for spray in sprays.get((substance, tank["sampled_on"]), [])
        ]
        for substance, tanks in grouped(
            evidence.numbers("measurements", medium="wastewater"), "substance"
        ).items()
    }


@science_check(
    "Spraying leaves a similar share of a substance on every day.",
    between("factor", None, _SPRAY_FACTOR),
    after=("below_own_limit",),
)
def spray_against_tank(evidence: Evidence) -> Iterator[Record]:
    """Yield the odder of each day's tank and spray samples, with how far their ratio is from the usual."""
    for pairs in _applications(evidence).values():
        pairs = [(tank, spray) for tank, spray in pairs if tank["value"]]
        shares = [spray["value"] / tank["value"] for tank, spray in pairs]
        for pair, share in zip(pairs, shares, strict=True):
            odd = [factor(pair[side]["value"], median(p[side]["value"] for p in pairs)) for side in (0, 1)]
            row = pair[odd[1] > odd[0]]
            pct = {"share": [number(100 * share, 2), "%"], "usual": [number(100 * median(shares), 2), "%"]}
            message = about(evidence, row, "spray_share_odd", **pct)
            yield examined(row, message, factor=factor(share, median(shares)))


def _misfit(row: Record, series: list[Record]) -> tuple[float, float, float | None]:
    """How far a summary is from its samples, how far it may be, and their value; None is below detection."""
    detected = having(series, qualifier="=")
    if row["statistic"] == "mean":  # a sample below detection counts as anything from zero to its limit
        low = fmean(sample["value"] or 0 for sample in series)
        high = fmean(sample["value"] or sample["detection_limit"] or 0 for sample in series)
        if row["value"] is None:
            return low, row["detection_limit"] or 0, low
        return max(low - row["value"], row["value"] - high), _MEAN_SLACK * row["value"] + rounding(row), high
    if not detected or (row["statistic"] == "min" and len(detected) < len(series)):
        return 0 if row["value"] is None else inf, 0, None
    extreme = (max if row["statistic"] == "max" else min)(detected, key=lambda sample: sample["value"])
    if row["value"] is None:
        return inf, 0, extreme["value"]
    return abs(row["value"] - extreme["value"]), rounding(row, extreme), extreme["value"]


def _harmless(row: Record, value: float | None) -> Phrase | None:
    """Why a summary that differs from its samples' value still holds, if it does."""
    if value is None:
        return None
    if row["value"] is None:
        near = value <= NEAR_DETECTION * (row["detection_limit"] or 0)
        return phrase("near_detection", limit=amount(row, row["detection_limit"])) if near else None
    return phrase("bound_holds") if row["qualifier"] in ("<", "<=") and value <= row["value"] else None


def _summarised(evidence: Evidence) -> Iterator[tuple[Record, list[Record], list[Record]]]:
    """Each minimum, mean and maximum, with the samples that it was made of and those left out."""
    summaries = [r for r in evidence.rows("summaries") if r["statistic"] in ("min", "mean", "max")]
    samples = grouped(evidence.rows("measurements"), "substance", "medium")
    ends = grouped(having(summaries, medium="wastewater", qualifier="="), "substance", "statistic")
    applications = _applications(evidence)
    rainy = {row["sampled_on"] for row in evidence.rows("measurements", note="diluted by rain")}
    for row in summaries:
        if row["medium"] == "percolate":
            both_soils = samples.get((row["substance"], "percolate"), [])
            if not any(sample["location"].startswith("unknown") for sample in both_soils):
                yield row, having(both_soils, location=row["location"]), []
        elif (row["substance"], "min") in ends and (row["substance"], "max") in ends:
            low, high = (ends[row["substance"], end][0] for end in ("min", "max"))
            tanks = having(samples.get((row["substance"], "wastewater"), []), qualifier="=")
            kept = [
                tank
                for tank in tanks
                if low["value"] - rounding(low, tank) <= tank["value"] <= high["value"] + rounding(high, tank)
            ]
            pairs = [p for p in applications.get(row["substance"], []) if p[0]["sampled_on"] not in rainy]
            left_out = [tank for tank, _ in pairs if tank not in kept]
            if row["statistic"] == "mean":
                kept = [pair[row["medium"] == "spray"] for pair in pairs if pair[0] in kept]
            yield row, kept, left_out


@science_check(
    "A minimum, mean or maximum follows from the series that it summarises.",
    at_most("difference", "slack"),
    after=("plausible_range",),
    itemised=True,
)
def summary_of_series(evidence: Evidence) -> Iterator[Record]:
    """Yield each minimum, mean and maximum with its difference from what the samples give."""
    for row, series, _ in _summarised(evidence):
        if series:
            difference, slack, value = _misfit(row, series)
            found = words("below_detection") if value is None else amount(row, value)
            message = about(evidence, row, "summary_differs", table=table(evidence, series[0]), amount=found)
            harmless = _harmless(row, value)
            yield examined(
                row,
                phrase("plain", text=[message, harmless]) if harmless else message,
                severity="info" if harmless else None,
                against=having(series, qualifier="="),
                difference=difference,
                slack=slack,
                likely_value=None if harmless else value,
                cause=f"{row['substance']} {row['location']}",
            )


@science_check(
    "A printed range holds every sample of a dry day.",
    between("left_out", None, 0),
    severity="info",
    after=("summary_of_series",),
    itemised=True,
)
def range_covers_series(evidence: Evidence) -> Iterator[Record]:
    """Yield each printed maximum with the number of samples that its range leaves out."""
    for row, _, out in _summarised(evidence):
        if row["statistic"] == "max":
            place = {"table": table(evidence, row), "name": name(evidence, row)}
            message = phrase("samples_left_out", samples=enumeration(map(amount, out)), **place)
            yield examined(row, message, substance=None, left_out=len(out), cause=row["table_id"])
