"""A laboratory's report, judged sample by sample."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ...calculators.soil_rules import LOWEST_ORGANIC_MATTER_PCT, STANDARD_ORGANIC_MATTER_PCT
from ...db.vocabulary import GROUNDWATER, SOIL
from ...language import format_number
from ...language import gettext as _
from ..lab import Analysis, LabReport, ScreeningError
from .edition_limits import Norms
from .other_norms import NormCheck, Ovam, group_rule
from .verdicts import Judge, Judged


@dataclass(frozen=True)
class JudgedSample:
    """A sample with the verdicts on its substances."""

    name: str
    rows: Sequence[Judged]
    checks: Sequence[NormCheck]
    organic_matter_pct: float | None
    """None if the sample has no results in soil."""
    organic_matter_assumed: bool


def by_sample(report: LabReport) -> dict[str, dict[str, list[Analysis]]]:
    """Group the analyses by sample and medium. Samples without a known substance stay; tap water does not."""
    samples: dict[str, dict[str, list[Analysis]]] = defaultdict(dict)
    for analysis in report.analyses:
        samples[analysis.sample].setdefault(analysis.medium, []).append(analysis)
    for name in (
        *(name for other in report.unrecognised for name in other.samples),
        *report.organic_matter_pct,
        *(layer.sample for layer in report.floating_layers if layer.sample),
    ):
        if name not in report.tap_moments:
            samples.setdefault(name, {})
    return samples


def judged_samples(
    report: LabReport,
    samples: Mapping[str, Mapping[str, list[Analysis]]],
    norms: Norms,
    ovam: Ovam | None,
    organic_matter_pct: float | None,
) -> Iterator[JudgedSample]:
    """Judge the samples from `by_sample`. `organic_matter_pct` is used where the report gives none."""
    judge = Judge(norms)
    fallback_pct = LOWEST_ORGANIC_MATTER_PCT if organic_matter_pct is None else organic_matter_pct
    for name, media in samples.items():
        soil_pct = report.organic_matter_pct.get(name, fallback_pct) if SOIL in media else None
        if soil_pct is not None and name in report.said_standardised:
            _refuse_lowering(report, name, soil_pct)
        rows, checks = [], []
        for medium, analyses in media.items():
            pct = soil_pct if medium == SOIL else None
            by_substance = {row.criteria.substance: row for row in judge.judge(analyses, pct)}
            rows += by_substance.values()
            if medium == GROUNDWATER:
                checks += group_rule(name, by_substance, norms)
            if ovam:
                checks += ovam.checks(name, by_substance, pct)
        assumed = soil_pct is not None and name not in report.organic_matter_pct
        yield JudgedSample(name, rows, checks, organic_matter_pct=soil_pct, organic_matter_assumed=assumed)


def _refuse_lowering(report: LabReport, sample: str, organic_matter_pct: float) -> None:
    """Refuse peaty soil that may be converted already: converting again lowers it up to three times."""
    if organic_matter_pct > STANDARD_ORGANIC_MATTER_PCT:
        message = _(
            "%(place)s: the results may be converted to standard soil already, and with %(pct)s %% organic "
            "matter a second conversion would lower those of %(sample)s; send the measured values, or "
            "if these are the measured ones, add 'standardised: no' to the table in a mapping"
        )
        pct = format_number(organic_matter_pct)
        refusal = ScreeningError(
            message % {"place": report.said_standardised[sample], "pct": pct, "sample": sample}
        )
        refusal.review = report.review
        raise refusal
