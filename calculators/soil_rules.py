"""The Dutch rules for a laboratory's results in soil (Regeling bodemkwaliteit, bijlage G)."""

from . import _checks as check
from ._numeric import Values, maximum, minimum

STANDARD_ORGANIC_MATTER_PCT = 10.0
"""The organic matter of standard soil, for which Dutch norms are set."""
LOWEST_ORGANIC_MATTER_PCT, HIGHEST_ORGANIC_MATTER_PCT = 2.0, 30.0
"""Less or more organic matter counts as this much."""
NON_DETECT_SHARE = 0.7
"""The share of its reporting limit at which a non-detect counts in a sum."""


def standard_soil_factor(
    organic_matter_pct: Values, lowest_pct: Values = LOWEST_ORGANIC_MATTER_PCT
) -> Values:
    """The factor from a measured content to that in standard soil.

        10 / organic matter, which is held between 2 and 30 %

    Args:
        organic_matter_pct: organic matter of the sample, % of its dry mass.
        lowest_pct: less counts as this much; `STANDARD_ORGANIC_MATTER_PCT` for PAH.

    Source: Regeling bodemkwaliteit, bijlage G.

    >>> standard_soil_factor(4), standard_soil_factor(0.5), standard_soil_factor(4, lowest_pct=10)
    (2.5, 5.0, 1.0)
    """
    measured = check.non_negative("organic_matter_pct", organic_matter_pct)
    counted = minimum(maximum(measured, check.positive("lowest_pct", lowest_pct)), HIGHEST_ORGANIC_MATTER_PCT)
    return STANDARD_ORGANIC_MATTER_PCT / counted
