"""The verdicts on one sample: each substance against each material's limit."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...calculators.soil_rules import STANDARD_ORGANIC_MATTER_PCT, standard_soil_factor
from ..lab import OIL, Analysis
from .amounts import Amount, total
from .norms import NO_LIMIT, Norms, ScreeningLimit
from .oil import carbons, is_oil, oil_limit, oil_tallies, side_by_side
from .sums import Tally, tallies

PAH_SUM = "pah-sum-10"
VERDICTS = ("no_risk", "below", "no_limit", "inconclusive", "above")
"""From best to worst."""


class Criteria(NamedTuple):
    """The limits and other values that a substance in a medium is held against."""

    substance: str
    name: str
    medium: str
    limits: Mapping[str, ScreeningLimit]
    """By material."""
    target: ScreeningLimit
    intervention: ScreeningLimit
    saturation: float | None
    """Above this there may be pure product."""


class MaterialVerdict(NamedTuple):
    """The verdict on a substance for one material, with the limit that gave it."""

    material: str
    limit: ScreeningLimit
    verdict: str
    joint_amount: Amount | None = None
    """That of the sum or the fractions of oil that it is judged with; None if its own amount decides."""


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

    def deciding(self, held: MaterialVerdict) -> Amount:
        """The amount that was held against a material's limit."""
        return held.joint_amount or self.amount

    def load(self, held: MaterialVerdict) -> float:
        """The deciding value over a material's limit; 0 where either is no number."""
        limit, value = held.limit.value, (held.joint_amount or self.amount).value
        return value / limit if limit and value else 0.0

    def materials_with(self, verdict: str) -> list[MaterialVerdict]:
        """The materials for which the substance has this verdict."""
        return [held for held in self.by_material.values() if held.verdict == verdict]


class Judge:
    """Gives the verdicts on the analyses of a sample, by one set of norms."""

    def __init__(self, norms: Norms) -> None:
        self.norms = norms
        self.criteria = cache(self._criteria)
        self._shared: dict[tuple[str, ...], Mapping[str, MaterialVerdict]] = {}

    def _criteria(self, substance: str, medium: str) -> Criteria:
        norms = self.norms
        target, intervention = (norms.own(substance, medium, kind) for kind in ("target", "intervention"))
        if is_oil(substance):
            limits = {
                material: oil_limit(norms, substance, medium, material) for material in TABULATED_MATERIALS
            }
            name = f"{norms.names[OIL]} {substance.removeprefix(OIL + '-').upper()}"
            # Oil has no one solubility; we take its intervention value as the sign of free product.
            saturation = intervention.value
        else:
            limits = {
                material: norms.applying(substance, medium, material) for material in TABULATED_MATERIALS
            }
            name, saturation = substance, norms.saturation(substance, medium)
        name = norms.names.get(substance, name)
        return Criteria(substance, name, medium, limits, target, intervention, saturation)

    def judge(self, analyses: Sequence[Analysis], organic_matter_pct: float | None) -> Iterator[Judged]:
        """Judge the analyses of one sample in one medium; organic matter is None for groundwater."""
        medium = analyses[0].medium
        factor = 1.0 if organic_matter_pct is None else float(standard_soil_factor(organic_matter_pct))
        found = tallies([analysis for analysis in analyses if analysis.substance != OIL], self.norms)
        amounts = {
            substance: tally.amount.times(factor)
            for substance, tally in found.items()
            if tally.analyses or (substance, medium) in self.norms.with_limits
        }
        for substance, amount in amounts.items():
            criteria, tally = self.criteria(substance, medium), found[substance]
            joint = {
                material: amounts[limit.substance]
                for material, limit in criteria.limits.items()
                if limit.substance != substance and limit.substance in amounts
            }
            judged = self._judged(criteria, tally, amount, joint)
            if substance == PAH_SUM and organic_matter_pct is not None and criteria.intervention.value:
                for_pah = standard_soil_factor(organic_matter_pct, STANDARD_ORGANIC_MATTER_PCT)
                bounded = tally.amount.times(float(for_pah))
                judged = judged._replace(intervention_verdict=bounded.against(criteria.intervention.value))
            yield judged
        if oil := [analysis for analysis in analyses if analysis.substance == OIL]:
            yield from self._oil(oil, medium, factor)

    def _oil(self, analyses: Sequence[Analysis], medium: str, factor: float) -> list[Judged]:
        found, spans = oil_tallies(analyses)
        amounts = {name: tally.amount.times(factor) for name, tally in found.items()}

        @cache
        def sharing(fraction: str, limited: str) -> Amount | None:
            """The fraction, with the others that lie in the range of the same limit; None if it is alone."""
            span = carbons(limited)
            others = [n for n, own in spans.items() if own.start <= span[-1] and span.start <= own[-1]]
            together = side_by_side([fraction, *others], spans)
            if len(together) == 1 or not any(amounts[name].detected for name in together):
                return None
            return total([amounts[name] for name in together])

        rows = []
        for name in spans:
            criteria = self.criteria(name, medium)
            joint = {
                material: together
                for material, limit in criteria.limits.items()
                if limit.value and limit.substance and (together := sharing(name, limit.substance))
            }
            rows.append(self._judged(criteria, found[name], amounts[name], joint))
        if OIL in found:
            whole = self._judged(self.criteria(OIL, medium), found[OIL], amounts[OIL], {})
            parts = [row for row in rows if spans[row.criteria.substance].start >= 10]
            rows.append(_by_its_fractions(whole, parts) if found[OIL].explained else whole)
        return rows

    def _judged(
        self, criteria: Criteria, tally: Tally, amount: Amount, joint: Mapping[str, Amount]
    ) -> Judged:
        """`joint` has, by material, the amount that decides in place of the substance's own."""
        # A large report repeats a few patterns of verdicts, so their records are made once.
        pattern = (
            (criteria.substance, criteria.medium, *[x.verdict(amount) for x in criteria.limits.values()])
            if not joint
            else ()
        )
        if not (by_material := self._shared.get(pattern)):
            by_material = {
                material: _material_verdict(material, limit, amount, joint.get(material))
                for material, limit in criteria.limits.items()
            }
            if pattern:
                self._shared[pattern] = by_material
        target = None if criteria.target is NO_LIMIT else criteria.target.verdict(amount)
        intervention = None if criteria.intervention is NO_LIMIT else criteria.intervention.verdict(amount)
        return Judged(criteria, tally, amount, by_material, target, intervention)


def _material_verdict(
    material: str, limit: ScreeningLimit, own: Amount, joint: Amount | None
) -> MaterialVerdict:
    verdict = limit.verdict(joint or own)
    # A sum may pass by the 0.7 rule while this member's reporting limit is above the norm.
    if joint and verdict == "below" and own.high > (limit.value or 0):
        verdict = "inconclusive"
    return MaterialVerdict(material, limit, verdict, joint)


def _by_its_fractions(whole: Judged, fractions: Sequence[Judged]) -> Judged:
    """Total oil takes, for each material, the verdict and the limit of its worst fraction."""

    def worst(material: str) -> MaterialVerdict:
        def harm(row: Judged) -> tuple[int, float]:
            held = row.by_material[material]
            return VERDICTS.index(held.verdict), row.load(held)

        row = max(fractions, key=harm)
        held = row.by_material[material]
        return MaterialVerdict(material, held.limit, held.verdict, row.deciding(held))

    return whole._replace(by_material={material: worst(material) for material in TABULATED_MATERIALS})
