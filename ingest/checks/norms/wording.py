"""The phrases that findings on PCD 5 are made of."""

import re
from collections.abc import Iterable
from decimal import Decimal

from ....calculators.units import unit_factor
from ...datafiles import Record
from .norm import Norm

_MATERIALS = {"PE40": "PE 40", "PE80": "PE 80", "SBR": "SBR-ring", "EPDM": "EPDM-ring"}
_WORDS = {
    "unknown": "an empty cell",
    "not_set": "a dash",
    "not_applicable": "“not applicable”",
    "no_risk": "“no risk”",
    "use_mean": "a * (use the mean limit)",
    "see_other": "a pointer to another row",
}


def number(value: float, figures: int = 3) -> str:
    """
    >>> number(104503.3), number(0.00009), number(5535000, 12)
    ('105,000', '0.00009', '5,535,000')
    """
    return f"{Decimal(f'{value:.{figures}g}'):,f}"


def amount(norm: Norm, *values: float, figures: int = 3) -> str:
    """A number or a range, in the unit that the norm's cell is printed in."""
    printed = re.search(r"[nm]g/l", norm["printed"])
    unit = printed[0] if printed and norm["unit"] == "µg/l" else norm["unit"]
    factor = float(unit_factor(norm["unit"], unit))
    return f"{' to '.join(number(value * factor, figures) for value in values)} {unit}"


def reading(norm: Norm, unit_of: Norm | None = None) -> str:
    if norm.numbers:
        bound = norm["qualifier"] if norm["qualifier"][0] in "<>" else ""
        return bound + amount(unit_of or norm, *norm.numbers, figures=12)
    return _WORDS[norm["qualifier"]]


def label(norm: Norm) -> str:
    """Such as "peak PE 40 limit"."""
    if norm["norm_type"] != "risk_limit":
        return f"{norm['norm_type']} value"
    if norm["material"] == "PVC":
        return "PVC softening limit"
    return f"{norm['basis']} {_MATERIALS[norm['material']]} limit"


def states(norm: Norm) -> str:
    """The opening of a finding: the table, the substance, the norm and what is printed."""
    subject = f"the {label(norm)} for {norm.name} in {norm['medium']}"
    return f"In Tabel {norm['table_id']}, {subject} is {reading(norm)}"


def brief(row: Record) -> str:
    """A further cell of a finding."""
    norm = row["norm"]
    return f"{norm.name}, {reading(norm)} in Tabel {norm['table_id']}"


def side(printed: float | None, expected: float | None) -> str:
    """The close of a finding: which way the printed value errs."""
    if not printed or not expected or printed == expected:
        return ""
    ratio = max(printed / expected, expected / printed)
    size = f"{number(ratio, 2)} times" if ratio >= 1.05 else "slightly"
    return f" That is {size} too {'lenient: the unsafe' if printed > expected else 'strict: the safe'} side."


def listed(names: Iterable[str]) -> str:
    *first, last = dict.fromkeys(names)
    return f"{', '.join(first)} and {last}" if first else last


def tables(norms: Iterable[Norm]) -> str:
    return "Tabel " + listed(sorted((norm["table_id"] for norm in norms), key=lambda name: name.zfill(3)))
