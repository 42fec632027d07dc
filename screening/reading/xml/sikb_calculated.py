"""The calculated analyses of SIKB0101: a twin of a measured result is counted, and any other is read."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ....calculators.soil_rules import NON_DETECT_SHARE
from ....language import N_
from ...account import Role
from ..entries import Entry, SampleKey
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..units import Per, read_unit
from ..values import flag_sign
from . import sikb_codes as codes
from .xml_records import Record

_STANDARD_PCT, _LEAST_PCT, _MOST_PCT = 10, 2, 30
"""Organic matter in standard soil, and the range that counts (Regeling bodemkwaliteit, bijlage G)."""
_MG_KG_PER_PCT = 10000
_ROUNDING = 0.05


class Calculated(NamedTuple):
    """A calculated result, with what the file says of the calculation."""

    entry: Entry
    is_standardised: bool
    is_index: bool

    @classmethod
    def of(cls, record: Record, entry: Entry) -> "Calculated":
        """From a CalculatedAnalysis and its entry."""
        return cls(
            entry,
            codes.code_in(record.first("valueProcessingMethod")) == codes.STANDARDISED_METHOD,
            codes.code_in(record.first("quantity")) == codes.NORM_FRACTION_QUANTITY,
        )


def without_twins(
    calculated: list[Calculated], measured: list[Entry], analytes: Analytes, ledger: Ledger
) -> Iterator[Entry]:
    """The calculated results that tell something new, as they were before standardising."""
    known: dict[tuple[SampleKey, str], list[float]] = defaultdict(list)
    organic_pct: dict[SampleKey, list[float]] = defaultdict(list)
    for entry in measured if calculated else ():
        if (amount := _amount(entry)) is not None:
            known[entry.sample, entry.analyte].append(amount)
            if analytes.named(entry.analyte).kind is Kind.ORGANIC_MATTER:
                organic_pct[entry.sample].append(amount / _MG_KG_PER_PCT)

    for result in sorted(calculated, key=lambda result: (result.is_index, result.is_standardised)):
        entry = result.entry
        kind, amount = analytes.named(entry.analyte).kind, _amount(entry)
        earlier, factor = known[entry.sample, entry.analyte], _to_standard(entry, organic_pct[entry.sample])
        is_standard_itself = result.is_standardised and kind is Kind.ORGANIC_MATTER
        if is_standard_itself or any(_is_twin(result, other, factor) for other in earlier):
            ledger.count(Role.STANDARDISED)
            continue
        if result.is_standardised and kind is Kind.CONTAMINANT and _is_soil(entry):
            if factor and isinstance(entry.value, float):
                entry = entry._replace(value=entry.value / factor, limit="")
                message = N_("A result for standard soil was converted back to the measured one: %(which)s.")
            else:
                message = N_(
                    "Without organic matter, a result for standard soil counts as measured: %(which)s."
                )
            ledger.assume(message, entry.place)
        elif amount is not None:
            earlier.append(amount)
        yield entry


def _is_twin(result: Calculated, measured: float, factor: float | None) -> bool:
    """Whether it adds nothing to the measured result. A correction upward does."""
    amount = _amount(result.entry)
    if result.is_index or amount is None:
        return result.is_index
    if result.is_standardised and _is_soil(result.entry):
        return amount <= measured * _STANDARD_PCT / _LEAST_PCT * (1 + _ROUNDING)
    # A non-detect is standardised at 0.7 times its limit.
    standardised = [measured * factor * share for share in (1, NON_DETECT_SHARE)] if factor else []
    return amount <= measured or any(math.isclose(amount, twin, rel_tol=_ROUNDING) for twin in standardised)


def _amount(entry: Entry) -> float | None:
    """In mg per litre or kg; of a non-detect, its limit. None without a figure that can be used."""
    sign = flag_sign(entry.flag)
    is_limit = sign == "<" and not entry.value
    number = entry.limit if is_limit else entry.value
    unit = read_unit((is_limit and entry.limit_unit) or entry.unit)
    if unit is None or not isinstance(number, float) or entry.rejected or entry.medium == "eluaat":
        return None
    return number * float(unit.size) if sign in ("=", "<") else None


def _is_soil(entry: Entry) -> bool:
    unit = read_unit(entry.unit)
    return unit is not None and unit.per is Per.DRY_MASS


def _to_standard(entry: Entry, organic_pct: list[float]) -> float | None:
    """The factor from measured to standard soil, if the sample's organic matter is known."""
    if not organic_pct or not _is_soil(entry):
        return None
    least = _STANDARD_PCT if entry.code in codes.PAH_PARAMETERS else _LEAST_PCT
    return _STANDARD_PCT / min(max(least, *organic_pct), _MOST_PCT)
