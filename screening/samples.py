"""A laboratory's report, judged sample by sample."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..db.language import N_
from .advice import Decision, decide
from .groups import Check, Ovam, group_rule
from .judging import ASSUMED_ORGANIC_MATTER_PCT, PAH_SUM, Judge, Judged
from .lab import OIL, Analysis, LabReport
from .norms import Norms

_PACKAGES = {
    N_("volatile aromatics"): ("btex",),
    N_("phenols"): ("phenol", "cresols"),
    N_("PAHs other than naphthalene"): ("benzo-a-pyrene", "fluoranthene", "phenanthrene"),
    N_("chlorinated solvents"): ("trichloroethene", "tetrachloroethene", "dichloromethane", "vinyl-chloride"),
    N_("chlorobenzenes"): ("chlorobenzenes",),
    N_("chlorophenols"): ("chlorophenols",),
    N_("PCBs"): ("pcb-sum-7",),
    N_("pesticides"): ("ddt-dde-ddd", "drins", "hch"),
    N_("phthalates"): ("phthalates",),
    N_("mineral oil"): (OIL,),
}
"""The main groups that PCD 5 has limits for, each with the substances or sums that show it was analysed."""


class Sample(NamedTuple):
    name: str
    rows: Sequence[Judged]
    checks: Sequence[Check]
    decisions: dict[str, Decision]
    """By material."""
    not_analysed: tuple[str, ...]
    """Main groups, untranslated."""
    organic_matter_pct: float | None
    """None without soil."""
    organic_matter_assumed: bool


def by_sample(report: LabReport) -> dict[str, dict[str, list[Analysis]]]:
    """The analyses by sample and medium. A sample with nothing to screen is there too."""
    samples: dict[str, dict[str, list[Analysis]]] = defaultdict(dict)
    for analysis in report.analyses:
        samples[analysis.sample].setdefault(analysis.medium, []).append(analysis)
    for name in (
        *(name for other in report.unrecognised for name in other.samples),
        *report.organic_matter_pct,
    ):
        samples.setdefault(name, {})
    return samples


def judged_samples(
    report: LabReport,
    samples: dict[str, dict[str, list[Analysis]]],
    norms: Norms,
    ovam: Ovam | None,
    organic_matter_pct: float | None,
) -> Iterator[Sample]:
    judge = Judge(norms)
    fallback_pct = ASSUMED_ORGANIC_MATTER_PCT if organic_matter_pct is None else organic_matter_pct
    unknown = defaultdict(list)
    for other in report.unrecognised:
        for name in () if other.out_of_scope else other.detected_in:
            unknown[name].append(other.analyte)
    for name, media in samples.items():
        soil_pct = report.organic_matter_pct.get(name, fallback_pct) if "soil" in media else None
        rows, checks = [], []
        for medium, analyses in media.items():
            pct = soil_pct if medium == "soil" else None
            own = {row.rule.substance: row for row in judge.judge(analyses, pct)}
            rows += own.values()
            if medium == "groundwater":
                checks += group_rule(name, own, norms)
            if ovam:
                checks += ovam.checks(name, own, pct)
        decisions = decide(name, rows, unknown.get(name, ()), norms.basis)
        assumed = soil_pct is not None and name not in report.organic_matter_pct
        yield Sample(name, rows, checks, decisions, _not_analysed(rows, norms), soil_pct, assumed)


def _not_analysed(rows: Sequence[Judged], norms: Norms) -> tuple[str, ...]:
    analysed = {row.rule.substance for row in rows if row.tally.analyses or row.rule.substance == OIL}
    if PAH_SUM in analysed:
        analysed.add("benzo-a-pyrene")
    analysed.update(*(norms.sums.get(substance, ()) for substance in list(analysed)))
    return tuple(group for group, signs in _PACKAGES.items() if analysed.isdisjoint(signs))
