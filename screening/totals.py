"""Whether the results of its members account for a laboratory's total."""

import math
from collections.abc import Sequence
from decimal import Decimal

FAMILY_TOTAL = "total"
"""The `family` of an unrecognised analyte that is a laboratory's total of a family, such as CKW (som)."""


def printed_steps(value: float) -> tuple[float, float]:
    """The size of a value's last printed digit, and the same if it has at least two."""
    printed = Decimal(f"{value:.9g}").normalize()
    step = 10.0 ** int(printed.as_tuple().exponent)
    return step, min(step, 10.0 ** (printed.adjusted() - 1))


def accounts_for(total: float, detected: Sequence[float], for_non_detects: float) -> bool:
    """Tell whether a total exceeds its members by no more than the rounding of all these figures.

    `for_non_detects` is what the members that were not detected add by the 0.7 rule.

    >>> [accounts_for(total, [640, 3100, 1900], 0.7) for total in (5600, 5700, 5900)]
    [True, True, False]
    """
    rounding = math.fsum(printed_steps(figure)[1] / 2 for figure in (total, *detected) if figure)
    return total - math.fsum(detected) - for_non_detects <= rounding * 1.000001
