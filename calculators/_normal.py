"""Tails of the standard normal distribution in one and two dimensions; floats need no SciPy."""

import math
from functools import cache

from ._numeric import Values, exp, numpy

_NODES = 20


def above(z: Values) -> Values:
    """The chance that a standard normal variable exceeds z."""
    if type(z) is float:
        return math.erfc(z / math.sqrt(2.0)) / 2.0
    from scipy.special import ndtr

    return ndtr(-z)


@cache
def _gauss_legendre() -> list[tuple[float, float]]:
    """Nodes and weights on 0 to 1, by Newton's method on the Legendre polynomial."""
    rule = []
    for i in range(_NODES):
        x, slope = math.cos(math.pi * (i + 0.75) / (_NODES + 0.5)), 1.0
        for _ in range(6):
            before, value = 1.0, x
            for n in range(2, _NODES + 1):
                before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
            slope = _NODES * (x * value - before) / (x * x - 1.0)
            x -= value / slope
        rule.append(((x + 1.0) / 2.0, 1.0 / ((1.0 - x * x) * slope**2)))
    return rule


class NormalPair:
    """Two standard normal variables with a correlation from 0 to about 0.97."""

    def __init__(self, correlation: Values) -> None:
        sin, asin = (math.sin, math.asin) if type(correlation) is float else (numpy().sin, numpy().arcsin)
        end = asin(correlation)
        self._terms = [
            (sine := sin(node * end), -0.5 / (1.0 - sine**2), weight * end / math.tau)
            for node, weight in _gauss_legendre()
        ]

    def both_above(self, h: Values, k: Values) -> Values:
        """The chance that the first exceeds h and the second k, by Sheppard's integral."""
        squares, product = h * h + k * k, 2.0 * h * k
        extra = sum(weight * exp((squares - product * sine) * scale) for sine, scale, weight in self._terms)
        return above(h) * above(k) + extra
