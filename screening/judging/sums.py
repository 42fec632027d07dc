"""One amount for each substance of a sample, and for each sum that those substances are in."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..lab import Analysis
from .amounts import Amount, highest, reported, total, without_noise
from .norms import Norms

_ROUNDING = 0.1
"""The share by which a laboratory's sum may exceed ours through rounding alone."""


class Tally(NamedTuple):
    """All that a sample's results say of one substance or sum, as measured."""

    amount: Amount
    analyses: Sequence[Analysis] = ()
    """The laboratory's own results for it; none for a sum that only we made."""
    from_members: Amount | None = None
    missing: tuple[str, ...] = ()
    """The members that have no result, in a sum that has some."""
    explained: bool = False
    """A sum that holds nothing beyond its analysed members."""


def own_tally(analyses: Sequence[Analysis]) -> Tally:
    """The tally of a substance from the laboratory's own results for it, without its members."""
    return Tally(highest([reported(analysis) for analysis in analyses]), analyses)


def tallies(analyses: Sequence[Analysis], norms: Norms) -> dict[str, Tally]:
    """A tally for each substance and sum, from the analyses of one sample in one medium."""
    by_substance = defaultdict(list)
    for analysis in analyses:
        by_substance[analysis.substance].append(analysis)
    found = {substance: own_tally(own) for substance, own in by_substance.items()}
    groups = {group for substance in found for group in norms.sums.get(substance, ())}
    # A sum lies in fewer sums than its parts do, so this order takes the parts first.
    for group in sorted(groups, key=lambda name: (-len(norms.sums[name]), name)):
        parts = [found[part] for part in norms.parts[group] if part in found]
        if parts:
            missing = [name for part in norms.parts[group] for name in _lacking(part, found, norms)]
            found[group] = summed(found.get(group), [part.amount for part in parts], tuple(sorted(missing)))
    return found


def _lacking(name: str, found: dict[str, Tally], norms: Norms) -> Sequence[str]:
    if (tally := found.get(name)) is None:
        return [n for part in norms.parts.get(name, ()) for n in _lacking(part, found, norms)] or [name]
    return () if tally.analyses and tally.amount.value is not None else tally.missing


def _only_non_detects(figure: float, parts: Sequence[Amount]) -> bool:
    """Whether a laboratory's sum is no more than its members' reporting limits, none of them detected."""
    if any(part.qualifier != "<" or part.value is None for part in parts):
        return False
    return figure <= without_noise(math.fsum(part.high for part in parts))


def summed(own: Tally | None, parts: Sequence[Amount], missing: tuple[str, ...]) -> Tally:
    """A sum from its parts, with the laboratory's own figure for it: the higher counts."""
    ours = total(parts)
    if own is None or own.amount.value is None:
        return Tally(ours, own.analyses if own else (), ours, missing, not (own and missing))
    theirs = own.amount
    if theirs.qualifier == "=" and not missing and _only_non_detects(theirs.low, parts):
        theirs = theirs._replace(low=0.0)
    elif theirs.qualifier == "=" and (not missing or any(analysis.weighted for analysis in own.analyses)):
        # What the non-detects add to the laboratory's sum was not detected.
        detected = theirs.low - (ours.counted - ours.low)
        if detected - ours.low <= _ROUNDING * theirs.low and ours.counted > ours.low:
            detected = ours.low
        theirs = theirs._replace(low=max(detected, 0.0))
    low, counted = max(ours.low, theirs.low), max(ours.counted, theirs.counted)
    if theirs.qualifier == ">" or any(part.qualifier == ">" for part in parts):
        amount = Amount(">", low, low, counted, math.inf)
    else:
        high = max(theirs.high, ours.counted)
        amount = Amount("=" if low or not high else "<", high, low, counted, high)
    unexplained = theirs.low - ours.low > _ROUNDING * theirs.low or theirs.qualifier == ">"
    return Tally(amount, own.analyses, ours, missing, not missing and not unexplained)
