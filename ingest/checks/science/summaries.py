"""CRREL's samples against each other and against the summaries made of them."""

from collections.abc import Iterator
from statistics import fmean, median

from ...datafiles import Record
from .base import (
    CRREL,
    Evidence,
    amount,
    check,
    factor,
    grouped,
    having,
    number,
    rounding,
    table,
    verdict,
)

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


@check("spray_against_tank", "Spraying leaves a similar share of a substance on every day.")
def spray_against_tank(evidence: Evidence) -> Iterator[Record]:
    for pairs in _applications(evidence).values():
        pairs = [(tank, spray) for tank, spray in pairs if tank["value"]]
        shares = [spray["value"] / tank["value"] for tank, spray in pairs]
        for pair, share in zip(pairs, shares, strict=True):
            odd = [factor(pair[side]["value"], median(p[side]["value"] for p in pairs)) for side in (0, 1)]
            row = pair[odd[1] > odd[0]]
            yield verdict(
                row,
                factor(share, median(shares)) <= _SPRAY_FACTOR,
                f"{evidence.states(row)}, so that the spray holds {number(100 * share, 2)} % of the tank's "
                f"concentration, where {number(100 * median(shares), 2)} % is usual.",
            )


def _is_summary(row: Record, series: list[Record]) -> tuple[bool, float | None]:
    """Whether a summary fits the samples, and the value that they give; None is below detection."""
    detected = having(series, qualifier="=")
    if row["statistic"] == "mean":  # a sample below detection counts as anything from zero to its limit
        low = fmean(sample["value"] or 0 for sample in series)
        high = fmean(sample["value"] or sample["detection_limit"] or 0 for sample in series)
        if row["value"] is None:
            return low <= (row["detection_limit"] or 0), low
        slack = _MEAN_SLACK * row["value"] + rounding(row)
        return low - slack <= row["value"] <= high + slack, high
    if not detected or (row["statistic"] == "min" and len(detected) < len(series)):
        return row["value"] is None, None
    extreme = (max if row["statistic"] == "max" else min)(detected, key=lambda sample: sample["value"])
    fits = row["value"] is not None and abs(row["value"] - extreme["value"]) <= rounding(row, extreme)
    return fits, extreme["value"]


def _summarised(evidence: Evidence) -> Iterator[tuple[Record, list[Record], list[Record]]]:
    """Each minimum, mean and maximum, with the samples that it was made of and those left out."""
    summaries = [
        r for r in evidence.rows("summaries", document=CRREL) if r["statistic"] in ("min", "mean", "max")
    ]
    samples = grouped(evidence.rows("measurements", document=CRREL), "substance", "medium")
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


@check("summary_of_series", "A minimum, mean or maximum follows from the series that it summarises.")
def summary_of_series(evidence: Evidence) -> Iterator[Record]:
    for row, series, _ in _summarised(evidence):
        if series:
            fits, value = _is_summary(row, series)
            found = "below detection" if value is None else amount(row, value)
            yield verdict(
                row,
                fits,
                f"{evidence.states(row)}, but from the samples of {table(series[0])} it is {found}.",
                likely_value=value,
                cause=f"{row['substance']} {row['location']}",
            )


@check("range_covers_series", "A printed range holds every sample of a dry day.", "info")
def range_covers_series(evidence: Evidence) -> Iterator[Record]:
    ranges = [(row, out) for row, _, out in _summarised(evidence) if row["statistic"] == "max"]
    omitted = "; ".join(
        f"{evidence.name(row)} {' and '.join(amount(sample) for sample in out)}" for row, out in ranges if out
    )
    for row, out in ranges:
        sentence = f"The ranges of {table(row)} leave out these tank samples of Appendix B: {omitted}."
        yield verdict(row | {"substance": None}, not out, sentence, cause=row["table_id"])


CHECKS = [spray_against_tank, summary_of_series, range_covers_series]
