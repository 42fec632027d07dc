"""Argument checks. Each returns its argument as a float or a float array, or raises ValueError."""

import math
from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any

from ._numeric import Values, anywhere, first_where, numpy

# Nothing physical lies beyond these, and within them no equation overflows or divides by zero.
_TINY = 1e-30
_HUGE = 1e30


def _as_floats(name: str, value: Any) -> Values:
    if isinstance(value, Real) and not isinstance(value, bool):
        try:
            return float(value)
        except OverflowError:
            return math.inf
    if value is not None and not isinstance(value, str | bytes | bool):
        np = numpy()
        try:
            if np.asarray(value).dtype.kind in "iufO":
                if isinstance(value, np.ma.MaskedArray):
                    value = value.astype(float).filled(math.nan)
                array = np.asarray(value, dtype=float)
                return array if array.ndim else float(array)
        except (TypeError, ValueError, OverflowError):
            pass
    raise ValueError(f"{name} is {value!r:.60}, but must be a number or an array of numbers")


def _refuse(name: str, value: Values, wrong: Any, rule: str) -> ValueError:
    if type(value) is not float:
        name += str(numpy().argwhere(wrong)[0].tolist())
    return ValueError(f"{name} is {first_where(wrong, value):.12g}, but must be {rule}")


def between(low: float, high: float, rule: str) -> Callable[[str, Any], Values]:
    """A check for low ≤ value ≤ high; `rule` completes the sentence "... must be"."""

    def check(name: str, value: Any) -> Values:
        kind = type(value)
        if (kind is float or kind is int) and low <= value <= high:
            return float(value)
        value = _as_floats(name, value)
        wrong = (value < low) | (value > high)
        if not anywhere(wrong):
            return value
        found = first_where(wrong, value)
        if math.isinf(found):
            raise _refuse(name, value, wrong, "finite")
        if found > high == _HUGE or 0 < found < low == _TINY:
            raise _refuse(name, value, wrong, f"of a physical size ({_TINY:g} to {_HUGE:g})")
        raise _refuse(name, value, wrong, rule)

    return check


finite = between(-_HUGE, _HUGE, f"of a physical size (at least {-_HUGE:g})")
positive = between(_TINY, _HUGE, "above 0")
non_negative = between(0.0, _HUGE, "0 or more")
fraction = between(0.0, 1.0, "a fraction from 0 to 1 (not a percentage)")
positive_fraction = between(_TINY, 1.0, "a fraction above 0 and at most 1 (not a percentage)")
percentage = between(0.0, 100.0, "a percentage from 0 to 100")
logarithm = between(-20.0, 20.0, "a base-10 logarithm from -20 to 20")
molar_mass = between(1.0, 5000.0, "from 1 to 5000 g/mol")
water_temperature = between(0.0, 100.0, "from 0 to 100 °C, where water is liquid")
temperature = between(-100.0, 200.0, "from -100 to 200 °C (not in kelvin)")


def group_number(name: str, value: Any) -> Values:
    """A regression group: 1, 2 or 3."""
    if type(value) is int and 1 <= value <= 3:
        return value
    value = _as_floats(name, value)
    wrong = (value != 1) & (value != 2) & (value != 3) & (value == value)
    if anywhere(wrong):
        raise _refuse(name, value, wrong, "1, 2 or 3")
    return int(value) if type(value) is float and value == value else value


def _fold(text: str) -> str:
    return "".join(text.split()).replace("-", "").replace("_", "").casefold()


def one_of(options: Iterable[str]) -> Callable[[str, Any], str]:
    """A check that returns the option meant, whatever the case, spaces and hyphens."""
    options = tuple(options)
    known = {spelling: option for option in options for spelling in (option, _fold(option))}

    def check(name: str, value: Any) -> str:
        if isinstance(value, str) and (option := known.get(value) or known.get(_fold(value))):
            return option
        raise ValueError(f"unknown {name} {value!r:.60}; choose from {', '.join(options)}")

    return check
