"""A laboratory's report, judged sample by sample."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..db.language import N_
from .advice import Decision, Decisions, decide, for_every_material, gravest
from .caps import Caps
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
    covered: bool
    """False with only metals or field readings: such a sample does not decide the site."""


def by_sample(report: LabReport) -> dict[str, dict[str, list[Analysis]]]:
    """The analyses by sample and medium. A sample with nothing to screen is there too."""
    samples: dict[str, dict[str, list[Analysis]]] = defaultdict(dict)
    for analysis in report.analyses:
        samples[analysis.sample].setdefault(analysis.medium, []).append(analysis)
    for name in (
        *(name for other in report.unrecognised for name in other.samples),
        *report.organic_matter_pct,
        *(layer.sample for layer in report.floating_layers if layer.sample),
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
    caps = Caps(report)
    perhaps_organic = {
        name for other in report.unrecognised if not other.out_of_scope for name in other.samples
    }
    perhaps_organic.update(unknown, (layer.sample for layer in report.floating_layers))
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
        if covered := bool(media) or name in perhaps_organic:
            decisions = decide(name, rows, unknown.get(name, ()), norms.basis)
        else:
            decisions = for_every_material(Decision("not_covered", sample=name))
        decisions = gravest([decisions, *caps.of_sample(name)])
        assumed = soil_pct is not None and name not in report.organic_matter_pct
        yield Sample(name, rows, checks, decisions, _not_analysed(rows, norms), soil_pct, assumed, covered)


def site_decisions(report: LabReport, samples: Sequence[Sample]) -> Decisions:
    """For each material, the gravest decision of any covered sample or of anything left out."""
    covered = [sample.decisions for sample in samples if sample.covered]
    nothing = Decision("nothing_screened", sample=max((sample.name for sample in samples), default=None))
    return gravest([*(covered or [for_every_material(nothing)]), *Caps(report).of_site()])


def _not_analysed(rows: Sequence[Judged], norms: Norms) -> tuple[str, ...]:
    analysed = {row.rule.substance for row in rows if row.tally.analyses or row.rule.substance == OIL}
    if PAH_SUM in analysed:
        analysed.add("benzo-a-pyrene")
    analysed.update(*(norms.sums.get(substance, ()) for substance in list(analysed)))
    return tuple(group for group, signs in _PACKAGES.items() if analysed.isdisjoint(signs))
