"""The verdicts on one sample: each substance against each material's limit."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from .amounts import Amount, total
from .lab import OIL, Analysis
from .norms import MATERIALS, NO_LIMIT, Limit, Norms
from .oil import carbons, is_oil, oil_limit, oil_tallies, side_by_side
from .sums import Tally, tallies

PAH_SUM = "pah-sum-10"
VERDICTS = ("no_risk", "below", "no_limit", "inconclusive", "above")
"""From best to worst."""
ASSUMED_ORGANIC_MATTER_PCT = 2.0


def to_standard_soil(organic_matter_pct: float, lowest_pct: float = 2.0) -> float:
    """The factor from a measured content to that of soil with 10 % organic matter."""
    return 10 / min(max(organic_matter_pct, lowest_pct), 30.0)


class Rule(NamedTuple):
    """All that holds for a substance in a medium."""

    substance: str
    name: str
    medium: str
    limits: tuple[Limit, ...]
    """In the order of MATERIALS."""
    target: Limit
    intervention: Limit
    saturation: float | None


class Judged(NamedTuple):
    """A substance in a sample, with a limit, a verdict and the amount that decided it for each material."""

    rule: Rule
    tally: Tally
    amount: Amount
    """In soil: converted to standard soil."""
    limits: Sequence[Limit]
    verdicts: Sequence[str]
    deciding: Sequence[Amount]
    """The amount itself, or that of the sum or the fractions that it is judged with."""
    target_verdict: str | None
    intervention_verdict: str | None


class Judge:
    def __init__(self, norms: Norms) -> None:
        self.norms = norms
        self.rule = cache(self._rule)

    def _rule(self, substance: str, medium: str) -> Rule:
        norms = self.norms
        target, intervention = (norms.own(substance, medium, kind) for kind in ("target", "intervention"))
        if is_oil(substance):
            limits = tuple(oil_limit(norms, substance, medium, material) for material in MATERIALS)
            name = f"{norms.names[OIL]} {substance.removeprefix(OIL + '-').upper()}"
            # Oil has no one solubility; we take its intervention value as the sign of free product.
            saturation = intervention.value
        else:
            limits = tuple(norms.applying(substance, medium, material) for material in MATERIALS)
            name, saturation = substance, norms.saturation(substance, medium)
        return Rule(
            substance, norms.names.get(substance, name), medium, limits, target, intervention, saturation
        )

    def judge(self, analyses: Sequence[Analysis], organic_matter_pct: float | None) -> Iterator[Judged]:
        """The analyses of one sample in one medium; organic matter is None for groundwater."""
        medium = analyses[0].medium
        factor = 1.0 if organic_matter_pct is None else to_standard_soil(organic_matter_pct)
        found = tallies([analysis for analysis in analyses if analysis.substance != OIL], self.norms)
        amounts = {
            substance: tally.amount.times(factor)
            for substance, tally in found.items()
            if tally.analyses or (substance, medium) in self.norms.with_limits
        }
        for substance, amount in amounts.items():
            rule, tally = self.rule(substance, medium), found[substance]
            deciding = [amounts.get(limit.substance or substance, amount) for limit in rule.limits]
            judged = _judged(rule, tally, amount, deciding)
            if substance == PAH_SUM and organic_matter_pct is not None and rule.intervention.value:
                bounded = tally.amount.times(to_standard_soil(organic_matter_pct, lowest_pct=10.0))
                judged = judged._replace(intervention_verdict=bounded.against(rule.intervention.value))
            yield judged
        if oil := [analysis for analysis in analyses if analysis.substance == OIL]:
            yield from self._oil(oil, medium, factor)

    def _oil(self, analyses: Sequence[Analysis], medium: str, factor: float) -> list[Judged]:
        found, spans = oil_tallies(analyses)
        amounts = {name: tally.amount.times(factor) for name, tally in found.items()}

        @cache
        def sharing(fraction: str, limited: str) -> Amount:
            """The fraction, with the others that lie in the range of the same limit."""
            span = carbons(limited)
            others = [n for n, own in spans.items() if own.start <= span[-1] and span.start <= own[-1]]
            together = side_by_side([fraction, *others], spans)
            if len(together) == 1 or not any(amounts[name].detected for name in together):
                return amounts[fraction]
            return total([amounts[name] for name in together])

        rows = []
        for name in spans:
            rule = self.rule(name, medium)
            deciding = [
                sharing(name, limit.substance) if limit.value and limit.substance else amounts[name]
                for limit in rule.limits
            ]
            rows.append(_judged(rule, found[name], amounts[name], deciding))
        if OIL in found:
            whole = _judged(self.rule(OIL, medium), found[OIL], amounts[OIL], [amounts[OIL]] * len(MATERIALS))
            parts = [row for row in rows if spans[row.rule.substance].start >= 10]
            rows.append(_by_its_fractions(whole, parts) if found[OIL].explained else whole)
        return rows


def _judged(rule: Rule, tally: Tally, amount: Amount, deciding: Sequence[Amount]) -> Judged:
    verdicts = []
    for limit, held in zip(rule.limits, deciding, strict=True):
        verdict = limit.verdict(held)
        # A sum may pass by the 0.7 rule while this member's reporting limit is above the norm.
        if held is not amount and verdict == "below" and amount.high > (limit.value or 0):
            verdict = "inconclusive"
        verdicts.append(verdict)
    target = None if rule.target is NO_LIMIT else rule.target.verdict(amount)
    intervention = None if rule.intervention is NO_LIMIT else rule.intervention.verdict(amount)
    return Judged(rule, tally, amount, rule.limits, tuple(verdicts), deciding, target, intervention)


def _by_its_fractions(whole: Judged, fractions: Sequence[Judged]) -> Judged:
    """Total oil takes, for each material, the verdict and the limit of its worst fraction."""
    worst = [
        max(fractions, key=lambda row: (VERDICTS.index(row.verdicts[i]), load(row, i)))
        for i in range(len(MATERIALS))
    ]
    return whole._replace(
        limits=[row.limits[i] for i, row in enumerate(worst)],
        verdicts=tuple(row.verdicts[i] for i, row in enumerate(worst)),
        deciding=[row.deciding[i] for i, row in enumerate(worst)],
    )


def load(row: Judged, material: int) -> float:
    """The deciding value over its limit; 0 where either is no number."""
    limit, value = row.limits[material].value, row.deciding[material].value
    return value / limit if limit and value else 0.0
