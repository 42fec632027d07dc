"""One amount for each substance of a sample, and for each sum that those substances are in."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import AIR, GROUNDWATER
from ..lab import Analysis
from ..totals import accounts_for
from .amounts import Amount, highest, reported, total, without_noise
from .edition_limits import Norms

_ROUNDING = 0.1
"""The share by which a laboratory's sum may exceed ours through rounding alone."""
_LEGAL_PAH_SUM = "pah-sum-drinking-water"


class Tally(NamedTuple):
    """The amount of one substance or sum in a sample, as measured, with the results that it rests on."""

    amount: Amount
    analyses: Sequence[Analysis] = ()
    """The laboratory's own results for it; none for a sum that only we made."""
    from_members: Amount | None = None
    """For a sum: what its analysed members add up to."""
    missing: tuple[str, ...] = ()
    """The members that have no result, in a sum that has some."""
    explained: bool = False
    """Whether it is a sum that holds nothing beyond its analysed members."""


def reported_tally(analyses: Sequence[Analysis]) -> Tally:
    """The tally of the laboratory's results for one substance or sum. Members are not added up."""
    return Tally(highest([reported(analysis) for analysis in analyses]), analyses)


def tallies(analyses: Sequence[Analysis], norms: Norms) -> dict[str, Tally]:
    """A tally for each substance and each sum, from the analyses of one sample in one medium."""
    by_substance = defaultdict(list)
    for analysis in analyses:
        by_substance[analysis.substance].append(analysis)
    found = {substance: reported_tally(results) for substance, results in by_substance.items()}
    sums = {name for substance in found for name in norms.sums.get(substance, ())}
    # A sum lies in fewer sums than its parts do, so this order takes the parts first.
    for name in sorted(sums, key=lambda name: (-len(norms.sums[name]), name)):
        amounts = [found[part].amount for part in norms.parts[name] if part in found]
        if amounts:
            missing = [member for part in norms.parts[name] for member in _not_analysed(part, found, norms)]
            found[name] = summed(found.get(name), amounts, tuple(sorted(missing)))
            if missing and _is_total_of_reported(name, found[name], amounts, norms):
                found[name] = found[name]._replace(explained=True)
    return found


def _is_total_of_reported(name: str, tally: Tally, parts: Sequence[Amount], norms: Norms) -> bool:
    """Whether a laboratory's sum has no risk limit, and leaves nothing for the members without a result."""
    if not tally.analyses:
        return False
    theirs, medium = reported_tally(tally.analyses).amount, tally.analyses[0].medium
    medium_of_limits = GROUNDWATER if medium == AIR else medium
    if any(norms.applying(name, medium_of_limits, material).value for material in TABULATED_MATERIALS):
        return False
    if theirs.qualifier != "=" or theirs.value is None:
        return False
    for_non_detects = math.fsum(part.counted - part.low for part in parts)
    return accounts_for(theirs.value, [part.low for part in parts], for_non_detects)


def legal_shares(norms: Norms, substance: str) -> dict[str, float]:
    """By sum of the Drinkwaterbesluit, the share of it that a substance takes up at its risk limit.

    At its risk limit, a substance reaches the drinking-water limit that PCD 5 calculated with. The sum of
    PAHs is left out, because PCD 5 lets the single PAHs decide (§ 4.5.2).
    """
    sums = [legal.limit for legal in norms.law.sums_of(substance) if legal.limit.parameter != _LEGAL_PAH_SUM]
    chemicals = norms.catalogue.with_limit(substance) if sums else ()
    at_tap_ug_l = max((float(chemical.drinking_water_limit_ug_l or 0) for chemical in chemicals), default=0)
    return {limit.parameter: at_tap_ug_l / limit.value_ug_l for limit in sums if at_tap_ug_l}


def _not_analysed(name: str, found: Mapping[str, Tally], norms: Norms) -> Sequence[str]:
    """The compounds of a substance or sum that no result covers. A laboratory's sum covers its members."""
    if name in found:
        has_number = any(analysis.value is not None for analysis in found[name].analyses)
        return () if has_number else found[name].missing
    members = [member for part in norms.parts.get(name, ()) for member in _not_analysed(part, found, norms)]
    return members or [name]


def summed(laboratory: Tally | None, parts: Sequence[Amount], missing: tuple[str, ...]) -> Tally:
    """Add up the parts of a sum. If the laboratory reports the sum too, the higher of the two counts."""
    ours = total(parts)
    if laboratory is None:
        return Tally(ours, (), ours, missing, explained=True)
    if laboratory.amount.value is None:
        return Tally(ours, laboratory.analyses, ours, missing, explained=not missing)

    theirs = laboratory.amount._replace(low=_detected_in_sum(laboratory, parts, ours, missing))
    low, counted = max(ours.low, theirs.low), max(ours.counted, theirs.counted)
    if theirs.qualifier == ">" or any(part.qualifier == ">" for part in parts):
        amount = Amount(">", low, low, counted, math.inf)
    else:
        high = max(theirs.high, ours.counted)
        only_non_detects = high > 0 and low == 0
        amount = Amount("<" if only_non_detects else "=", high, low, counted, high)
    more_than_members = theirs.qualifier == ">" or theirs.low - ours.low > _ROUNDING * theirs.low
    return Tally(amount, laboratory.analyses, ours, missing, explained=not missing and not more_than_members)


def _detected_in_sum(
    laboratory: Tally, parts: Sequence[Amount], ours: Amount, missing: tuple[str, ...]
) -> float:
    """How much of a laboratory's sum was detected: its figure, less what it counted for non-detects."""
    figure = laboratory.amount.low
    if laboratory.amount.qualifier != "=":
        return figure
    if not missing and _within_reporting_limits(figure, parts):
        return 0.0
    if missing and not any(analysis.weighted for analysis in laboratory.analyses):
        return figure  # all of it may be in the members that have no result
    for_non_detects = ours.counted - ours.low
    detected = figure - for_non_detects
    if for_non_detects > 0 and detected - ours.low <= _ROUNDING * figure:
        return ours.low
    return max(detected, 0.0)


def _within_reporting_limits(figure: float, parts: Sequence[Amount]) -> bool:
    """Whether no member was detected, and a laboratory's sum is at most their reporting limits together."""
    if any(part.qualifier != "<" or part.value is None for part in parts):
        return False
    return figure <= without_noise(math.fsum(part.high for part in parts))
