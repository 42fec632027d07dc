"""Units as documents and laboratories spell them, and exact conversion between them."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

# Each family maps a spelling to its size in the family's first unit.
_FAMILIES: tuple[dict[str, str], ...] = (
    {
        "µg/l": "1",
        "ng/l": "1e-3",
        "mg/l": "1e3",
        "g/l": "1e6",
        "µg/m³": "1e-3",
        "mg/m³": "1",
        "g/m³": "1e3",
        "kg/m³": "1e6",
    },
    {"mg/kg": "1", "ng/kg": "1e-6", "µg/kg": "1e-3", "ng/g": "1e-3", "µg/g": "1", "g/kg": "1e3"},
    {"Pa": "1", "torr": "133.322368"},
    {"Pa·m³/mol": "1", "atm·m³/mol": "101325"},
    {"m²/day": "1", "m²/d": "1"},
    {"l/kg": "1", "dm³/kg": "1"},
    {"mg/kg/day": "1", "mg/kg dag": "1"},
    {"cm/year": "1", "cm/yr": "1"},
    {"km/h": "1", "km/hr": "1"},
)


def _key(unit: str) -> str:
    # NFKC makes the micro sign a Greek mu and ³ a 3.
    text = re.sub(r"[\s·^{}]", "", unicodedata.normalize("NFKC", unit).lower())
    text = re.sub(r"(?<=kg)d\.?s\.?$", "", text)  # Dutch "droge stof": every soil content is per dry mass
    return re.sub(r"^ug", "μg", text)


_SIZES = {
    _key(unit): (family, Decimal(size))
    for family, sizes in enumerate(_FAMILIES)
    for unit, size in sizes.items()
}


@lru_cache(maxsize=1024)
def unit_factor(unit: str, to: str) -> Decimal:
    """The factor that turns a number in `unit` into one in `to`, as an exact decimal.

    >>> 7400 * unit_factor("ng/l", "µg/l")
    Decimal('7.400')
    """
    if _key(unit) == _key(to):
        return Decimal(1)
    source, target = _SIZES.get(_key(unit)), _SIZES.get(_key(to))
    if source is None or target is None or source[0] != target[0]:
        raise ValueError(f"the unit {unit!r} cannot be converted to {to}")
    return source[1] / target[1]
