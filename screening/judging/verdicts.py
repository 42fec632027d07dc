"""The verdicts on one sample: each substance against each material's limit."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...calculators.materials import PVC, TABULATED_MATERIALS
from ...calculators.soil_rules import STANDARD_ORGANIC_MATTER_PCT, standard_soil_factor
from ...db.vocabulary import AIR, GROUNDWATER, SOIL
from ..lab import OIL, Analysis
from .air import air_limit, air_saturation
from .amounts import NOTHING, Amount, total
from .edition_limits import Norms, ScreeningLimit
from .oil import is_oil, is_part_of_total, oil_limit, oil_tallies, under_one_limit
from .stand_ins import StandIn, barely_soluble, stand_in
from .sums import Tally, legal_shares, tallies
from .usual import is_usual_non_detect, usual_reporting_limit

PAH_SUM = "pah-sum-10"
VERDICTS = ("no_risk", "below", "no_limit", "inconclusive", "above")
"""From best to worst."""


class MaterialVerdict(NamedTuple):
    """The verdict on a substance for one material, with the limit that gave it."""

    material: str
    limit: ScreeningLimit
    verdict: str
    joint_amount: Amount | None = None
    """Where the limit is for a sum, or for several fractions of oil: their amount together."""


class Criteria(NamedTuple):
    """The limits and other values that a substance in a medium is compared with."""

    substance: str
    name: str
    medium: str
    limits: Mapping[str, ScreeningLimit]
    """By material."""
    target: ScreeningLimit
    intervention: ScreeningLimit
    saturation: float | None
    """Above this there may be pure product."""
    stand_ins: Mapping[str, StandIn]
    """By material: the estimate that the advice uses where the edition has no limit."""
    usual_reporting_limit: float
    """As measured; 0 where there is none."""
    strictest: float
    """The lowest of the limits; infinite without any."""
    softening_limit: float | None
    """Above this the substance may soften PVC by itself."""
    barely_soluble: bool
    """Whether it is a solid of which under 10 µg/l dissolves."""
    is_compound: bool = False
    """Whether it is a single substance, and no sum or fraction of oil."""
    legal_shares: Mapping[str, float] = {}
    """By sum of the Drinkwaterbesluit: the share of it that the substance takes up at its risk limit."""


class Judged(NamedTuple):
    """A substance in a sample, with its verdict for each material."""

    criteria: Criteria
    tally: Tally
    amount: Amount
    """In soil: converted to standard soil."""
    by_material: Mapping[str, MaterialVerdict]
    """In the order of TABULATED_MATERIALS."""
    target_verdict: str | None
    intervention_verdict: str | None
    usual: bool = False
    """Not detected, at a reporting limit that is at most the usual one."""

    @property
    def passes_unseen(self) -> bool:
        """Whether it passes as a usual non-detect, although its reporting limit is above a risk limit."""
        criteria = self.criteria
        return self.usual and self.amount.high > criteria.strictest and not _needs_fractions(criteria)

    @property
    def softening_share(self) -> float:
        """The amount divided by the softening limit of PVC: what it adds to the softening by a mixture."""
        limit, for_pvc = self.criteria.softening_limit, self.by_material[PVC]
        if self.usual or not limit:
            return 0.0
        if for_pvc.joint_amount:
            return 0.0  # its sum is counted
        if for_pvc.verdict == "no_limit" and self.tally.explained:
            return 0.0  # its members are counted
        return self.amount.counted / limit

    def deciding(self, held: MaterialVerdict) -> Amount:
        """The amount that was compared with a material's limit: its own, or that of its sum."""
        return held.joint_amount or self.amount

    def load(self, held: MaterialVerdict) -> float:
        """The deciding amount divided by a material's limit; 0 where either has no number."""
        limit, value = held.limit.value, self.deciding(held).value
        return value / limit if limit and value else 0.0

    def materials_with(self, verdict: str) -> list[MaterialVerdict]:
        """The materials for which the substance has this verdict."""
        return [held for held in self.by_material.values() if held.verdict == verdict]


class _Together(NamedTuple):
    """A sum, or several fractions of oil, that one limit is set for."""

    amount: Amount
    usual: bool
    """Whether nothing was detected, at the usual reporting limits."""


class Judge:
    """Gives the verdicts on the analyses of a sample, by one set of norms."""

    def __init__(self, norms: Norms) -> None:
        self.norms = norms
        self.criteria = cache(self._criteria)

    def _criteria(self, substance: str, medium: str) -> Criteria:
        norms = self.norms
        intervention = norms.limit_of(substance, medium, "intervention")
        if medium == AIR:
            limits = {material: air_limit(norms, substance, material) for material in TABULATED_MATERIALS}
            saturation = air_saturation(norms, substance)
        elif is_oil(substance):
            limits = {
                material: oil_limit(norms, substance, medium, material) for material in TABULATED_MATERIALS
            }
            # Oil has no one solubility; we take its intervention value as the sign of free product.
            saturation = intervention.value
        else:
            limits = {
                material: norms.applying(substance, medium, material) for material in TABULATED_MATERIALS
            }
            saturation = norms.saturation(substance, medium)
        stand_ins = {}
        for material, limit in limits.items():
            if limit.ceiling or not limit.substance:
                estimate = stand_in(norms, substance, medium, material)
                if estimate:
                    stand_ins[material] = estimate
        return Criteria(
            substance,
            norms.names.get(substance) or f"{norms.names[OIL]} {substance.removeprefix(OIL + '-').upper()}",
            medium,
            limits,
            target=norms.limit_of(substance, medium, "target"),
            intervention=intervention,
            saturation=saturation,
            stand_ins=stand_ins,
            usual_reporting_limit=usual_reporting_limit(substance, medium, norms.parts),
            strictest=min((limit.value for limit in limits.values() if limit.value), default=math.inf),
            softening_limit=stand_ins[PVC].value if PVC in stand_ins else limits[PVC].lowest,
            barely_soluble=not is_oil(substance) and barely_soluble(norms, substance, medium),
            is_compound=substance in norms.compounds,
            legal_shares=legal_shares(norms, substance),
        )

    def judge(self, analyses: Sequence[Analysis], organic_matter_pct: float | None) -> Iterator[Judged]:
        """Judge the analyses of one sample in one medium; organic matter is None unless that is soil."""
        medium = analyses[0].medium
        oil = [analysis for analysis in analyses if analysis.substance == OIL]
        others = [analysis for analysis in analyses if analysis.substance != OIL]
        yield from self._substances(others, medium, organic_matter_pct)
        yield from self._oil(oil, medium, organic_matter_pct)

    def _substances(
        self, analyses: Sequence[Analysis], medium: str, organic_matter_pct: float | None
    ) -> Iterator[Judged]:
        """Judge each reported substance, and each sum of them that has a limit."""
        found, factor = tallies(analyses, self.norms), _to_standard_soil(organic_matter_pct)
        medium_of_limits = GROUNDWATER if medium == AIR else medium
        amounts = {
            substance: tally.amount.times(factor)
            for substance, tally in found.items()
            if tally.analyses or (substance, medium_of_limits) in self.norms.with_limits
        }
        usual = {substance: self._is_usual(substance, medium, found) for substance in amounts}
        for substance, amount in amounts.items():
            criteria = self.criteria(substance, medium)
            # A substance that takes the limit of a sum is judged by the amount of that sum.
            together = {
                material: _Together(amounts[limit.substance], usual[limit.substance])
                for material, limit in criteria.limits.items()
                if limit.substance != substance and limit.substance in amounts
            }
            row = _judged(criteria, found[substance], amount, usual[substance], together)
            if substance == PAH_SUM and organic_matter_pct is not None:
                row = _with_pah_intervention_verdict(row, organic_matter_pct)
            yield row

    def _is_usual(self, substance: str, medium: str, found: Mapping[str, Tally]) -> bool:
        """Whether a substance, or a sum with its parts, was not detected at the usual reporting limit."""
        tally = found[substance]
        parts = self.norms.parts[substance] if tally.from_members else ()
        parts_usual = [self._is_usual(part, medium, found) for part in parts if part in found]
        return is_usual_non_detect(tally, self.criteria(substance, medium).usual_reporting_limit, parts_usual)

    def _oil(
        self, analyses: Sequence[Analysis], medium: str, organic_matter_pct: float | None
    ) -> Iterator[Judged]:
        """Judge each fraction of mineral oil, and then the total."""
        found, factor = oil_tallies(analyses), _to_standard_soil(organic_matter_pct)
        fractions = {name: tally.amount.times(factor) for name, tally in found.items() if name != OIL}
        parts = []
        for name, amount in fractions.items():
            criteria = self.criteria(name, medium)
            usual = is_usual_non_detect(found[name], criteria.usual_reporting_limit)
            row = _judged(criteria, found[name], amount, usual, _fractions_together(criteria, fractions))
            if is_part_of_total(name):
                parts.append(row)
            yield row
        if OIL in found:
            criteria, tally = self.criteria(OIL, medium), found[OIL]
            usual = is_usual_non_detect(tally, criteria.usual_reporting_limit, [part.usual for part in parts])
            row = _judged(criteria, tally, tally.amount.times(factor), usual, together={})
            yield _by_worst_fraction(row, parts) if tally.explained else row


def _to_standard_soil(organic_matter_pct: float | None) -> float:
    """The factor from a measured result to standard soil; 1 for water and air."""
    return 1.0 if organic_matter_pct is None else float(standard_soil_factor(organic_matter_pct))


def _judged(
    criteria: Criteria, tally: Tally, amount: Amount, usual: bool, together: Mapping[str, _Together]
) -> Judged:
    """Give the verdicts on one substance. `together` has the materials whose limit it shares with others."""
    # A non-detect at the usual reporting limit counts as nothing.
    for_norms = NOTHING if usual else amount
    for_risk_limits = amount if _needs_fractions(criteria) else for_norms
    by_material = {
        material: _material_verdict(material, limit, for_risk_limits, together.get(material))
        for material, limit in criteria.limits.items()
    }
    return Judged(
        criteria,
        tally,
        amount,
        by_material,
        target_verdict=_norm_verdict(criteria.target, for_norms),
        intervention_verdict=_norm_verdict(criteria.intervention, for_norms),
        usual=usual,
    )


def _material_verdict(
    material: str, limit: ScreeningLimit, amount: Amount, together: _Together | None
) -> MaterialVerdict:
    """Compare a substance with a material's limit or, if the limit is for a sum, compare that sum."""
    if together is None:
        return MaterialVerdict(material, limit, limit.verdict(amount))
    verdict = limit.verdict(NOTHING if together.usual else together.amount)
    # A sum may pass by the 0.7 rule while this member's reporting limit is above the limit.
    if verdict == "below" and amount.high > (limit.value or 0):
        verdict = "inconclusive"
    return MaterialVerdict(material, limit, verdict, together.amount)


def _norm_verdict(norm: ScreeningLimit, amount: Amount) -> str | None:
    """The verdict against a target or intervention value; None where there is no such value."""
    return amount.by_bijlage_g(norm.value) if norm.value else None


def _with_pah_intervention_verdict(row: Judged, organic_matter_pct: float) -> Judged:
    """For the intervention value of the PAH sum, soil counts as having at least 10 % organic matter."""
    factor = float(standard_soil_factor(organic_matter_pct, STANDARD_ORGANIC_MATTER_PCT))
    amount = NOTHING if row.usual else row.tally.amount.times(factor)
    return row._replace(intervention_verdict=_norm_verdict(row.criteria.intervention, amount))


def _needs_fractions(criteria: Criteria) -> bool:
    """Whether this is total oil in soil. PCD 5 asks for its fractions, so a usual non-detect is no pass."""
    return criteria.substance == OIL and criteria.medium == SOIL


def _fractions_together(criteria: Criteria, fractions: Mapping[str, Amount]) -> dict[str, _Together]:
    """By material, the sum of the fractions that share this fraction's limit, if any of them was detected."""
    together = {}
    for material, limit in criteria.limits.items():
        if limit.substance and limit.value:
            names = under_one_limit(criteria.substance, limit.substance, list(fractions))
            amounts = [fractions[name] for name in names]
            if len(amounts) > 1 and any(amount.detected for amount in amounts):
                together[material] = _Together(total(amounts), usual=False)
    return together


def _by_worst_fraction(total_oil: Judged, fractions: Sequence[Judged]) -> Judged:
    """Give total oil, for each material, the verdict, the limit and the amount of its worst fraction."""
    by_material = {}
    for material in TABULATED_MATERIALS:
        worst = _worst(fractions, material)
        verdict = worst.by_material[material]
        by_material[material] = verdict._replace(joint_amount=worst.deciding(verdict))
    return total_oil._replace(by_material=by_material)


def _worst(rows: Sequence[Judged], material: str) -> Judged:
    """The row with the worst verdict for a material; of several, the highest in proportion to its limit."""
    worst_verdict = max((row.by_material[material].verdict for row in rows), key=VERDICTS.index)
    candidates = [row for row in rows if row.by_material[material].verdict == worst_verdict]
    return max(candidates, key=lambda row: row.load(row.by_material[material]))
