"""The advice for each sample of a report, and for its site."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...language import N_
from ..account import Concern, LeftOut, Omission
from ..judging.amounts import reported
from ..judging.edition_limits import Norms
from ..judging.samples import JudgedSample
from ..judging.verdicts import PAH_SUM, Judged
from ..lab import OIL, PFAS, LabReport
from ..totals import FAMILY_TOTAL
from .causes import decide
from .decisions import BARRIER, Decision, Decisions, for_every_material, gravest, gravity
from .rising import rising

_MAIN_GROUPS = {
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


@dataclass(frozen=True)
class AdvisedSample(JudgedSample):
    """A judged sample, with the decision for each material."""

    decisions: Decisions
    not_analysed: tuple[str, ...]
    """The main groups of substances that it was not analysed for, untranslated."""
    covered: bool
    """False if it has only metals or field readings. Such a sample does not decide the site."""


class AdvisedSite(NamedTuple):
    """The decision for each material, for all samples together."""

    decisions: Decisions
    not_analysed: tuple[str, ...]
    """The main groups that no sample was analysed for, untranslated."""


class Adviser:
    """Advises on the samples of one report.

    Besides the verdicts, it weighs the analytes that were not recognised, and three findings that cap the
    advice however low the results are: a floating layer, a find in tap water, and anything that was left out.
    """

    def __init__(self, report: LabReport, norms: Norms) -> None:
        self._norms, self._whereabouts = norms, report.whereabouts
        self._perhaps_organic = {layer.sample for layer in report.floating_layers}
        self._unknown: dict[str, list[str]] = {}
        self._pfas: dict[str, list[str]] = {}
        self._totals: dict[str, list[str]] = {}
        of_family = {PFAS: self._pfas, FAMILY_TOTAL: self._totals}
        for other in report.unrecognised:
            if other.out_of_scope:
                continue
            self._perhaps_organic.update(other.samples, other.detected_in)
            detected = of_family.get(other.family or "", self._unknown)
            for name in other.samples:
                detected.setdefault(name, [])
            for name in other.detected_in:
                detected.setdefault(name, []).append(other.analyte)
        caps: dict[str | None, list[Decisions]] = defaultdict(list)
        for name, cap in _caps(report):
            caps[name].append(cap)
        self._caps = {name: gravest(several) for name, several in caps.items()}
        """The worst cap of each sample. The one under None holds for every sample."""

    def sample(self, judged: JudgedSample) -> AdvisedSample:
        """Advise on one sample: the worst of the rules that its results meet, and of its caps."""
        name = judged.name
        covered = bool(judged.rows) or name in self._perhaps_organic
        if covered:
            unknown, pfas = self._unknown.get(name, ()), self._pfas.get(name)
            by_results = decide(
                name, judged.rows, self._norms.basis, unknown, pfas, self._totals.get(name, ())
            )
        else:
            by_results = for_every_material(Decision("not_covered", sample=name))
        caps = [self._caps[key] for key in (name, None) if key in self._caps]
        return AdvisedSample(
            **vars(judged),
            decisions=gravest([by_results, *caps]),
            not_analysed=_groups_not_analysed(judged.rows, self._norms),
            covered=covered,
        )

    def site(self, samples: Sequence[AdvisedSample]) -> AdvisedSite:
        """Advise on the site: the worst of the covered samples, of every cap, and of any rising well."""
        covered = [sample.decisions for sample in samples if sample.covered]
        if not covered:
            last_name = max((sample.name for sample in samples), default=None)
            covered = [for_every_material(Decision("nothing_screened", sample=last_name))]
        never_analysed = [
            group
            for group in _MAIN_GROUPS
            if samples and all(group in sample.not_analysed for sample in samples)
        ]
        decisions = gravest([*covered, *self._caps.values()])
        for decision in rising(samples, self._whereabouts):
            assert decision.material
            decisions[decision.material] = max(decisions[decision.material], decision, key=gravity)
        return AdvisedSite(decisions, tuple(never_analysed))


def _caps(report: LabReport) -> Iterator[tuple[str | None, Decisions]]:
    """Yield the best advice that each finding allows, with its sample; None stands for every sample."""
    for layer in report.floating_layers:
        sample = layer.sample or None
        decision = Decision("floating_layer", sample=sample, analyte=layer.analyte, finding=layer)
        yield sample, for_every_material(decision)
    if analytes := _detected_at_tap(report):
        yield None, _cap(Decision("found_at_tap", analyte=analytes[0]), barrier=Decision("clean"))
    for item in report.account.left_out if report.account else ():
        if item.concern is not Concern.NONE:
            for sample in item.samples or (None,):
                yield sample, _left_out_cap(item, sample)


def _detected_at_tap(report: LabReport) -> list[str]:
    """List the analytes that were detected in tap water and are, or may be, organic contaminants."""
    # A weighted sum may consist of reporting limits alone; a member that was detected has its own result.
    analytes = [
        analysis.analyte
        for analysis in report.tap_analyses
        if reported(analysis).detected and not analysis.weighted
    ]
    for other in report.unrecognised:
        if not other.out_of_scope and any(sample in report.tap_moments for sample in other.detected_in):
            analytes.append(other.analyte)
    return analytes


def _left_out_cap(item: LeftOut, sample: str | None) -> Decisions:
    """What was left out gives a reservation or, if it may be a contaminant, blocks all but a barrier."""
    reservation = Decision("left_out_reservation", sample=sample, analyte=item.what, finding=item)
    if item.concern is not Concern.BLOCKS:
        return for_every_material(reservation)
    cause = "tap_water" if item.omission is Omission.TAP_WATER else "left_out"
    return _cap(reservation._replace(cause=cause), barrier=reservation)


def _cap(walls_and_rings: Decision, barrier: Decision) -> Decisions:
    return dict.fromkeys(TABULATED_MATERIALS, walls_and_rings) | {BARRIER: barrier}


def _groups_not_analysed(rows: Sequence[Judged], norms: Norms) -> tuple[str, ...]:
    """List the main groups that a sample has no result for, untranslated."""
    analysed = {row.criteria.substance for row in rows if row.tally.analyses or row.criteria.substance == OIL}
    if PAH_SUM in analysed:
        analysed.add("benzo-a-pyrene")
    analysed |= {name for substance in analysed for name in norms.sums.get(substance, ())}
    return tuple(group for group, substances in _MAIN_GROUPS.items() if analysed.isdisjoint(substances))
