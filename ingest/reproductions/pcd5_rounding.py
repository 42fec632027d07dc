"""How PCD 5 rounds its risk limits. It does not say, so the rules are read from its tables."""

import math
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

from ...calculators import round_down

PIPE_ROUNDING = "down to two significant figures, then half up to the last printed digit"
RING_ROUNDING = "half up to the last printed digit that is not a trailing zero, keeping at least two figures"


def _shows_as(printed: float, step: float, value: float) -> bool:
    size = Decimal(f"{step:.12g}")
    shown = (Decimal(repr(value)) / size).to_integral_value(ROUND_HALF_UP) * size
    return printed > 0 and math.isclose(shown, printed, rel_tol=1e-9)


def _usable(resolution: float | None) -> float | None:
    return resolution if resolution is not None and 0 < resolution < math.inf else None


@lru_cache(maxsize=8192)
def agrees_for_pipe(printed: float, resolution: float | None, computed: float) -> bool:
    """Whether a computed limit for PE or PVC rounds to the printed one.

    The second step matters only where a cell shows one figure: 8.58 is cut to 8.5 and shown as 9.
    """
    cut = float(round_down(computed))
    if (step := _usable(resolution)) is None:
        return math.isclose(cut, printed, rel_tol=1e-9)
    return _shows_as(printed, step, cut)


@lru_cache(maxsize=8192)
def agrees_for_ring(printed: float, resolution: float | None, computed: float) -> bool:
    """Whether a computed limit for a ring rounds to the printed one, which has one to four figures."""
    digits = Decimal(f"{printed:.12g}").normalize()
    step = 10.0 ** min(int(digits.as_tuple().exponent), digits.adjusted() - 1)
    return _shows_as(printed, max(step, _usable(resolution) or step), computed)
