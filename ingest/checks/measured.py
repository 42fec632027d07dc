"""Printed, cited and derived properties against the measured ones."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ...calculators import henry_constant, k_air_water, saturated_vapour_concentration
from ...calculators.volatility import ATMOSPHERE_PA
from ...db.figures import ROOM_TEMPERATURE_C, number_of
from ...db.vocabulary import MEASURED, MODEL_INPUT
from ...language.phrases import Parameter, Phrase, figure, phrase
from ..datafiles import Dataset, Record
from .declaration import Examination, check
from .expectations import between
from .science.evidence import Evidence, factor
from .science.wording import amount, states, what

SUITE, DERIVED_SUITE = "measured", "derived"
"""The checks of the second suite run once the derived values are there."""

_LARGE = 3
_IRRECONCILABLE = 10
_ALIKE = between("factor", None, _LARGE)
# What 10 °C can do. Volatility rises with temperature; solubility goes either way.
_VOLATILITY_PER_10_C, _SOLUBILITY_PER_10_C = 2.5, 1.4
# Walden's rule: a solid dissolves this much less than its subcooled liquid, in log10 per °C below melting.
_LOG_PER_C_BELOW_MELTING = 0.01
_MEASURED_AS = {"saturated_vapour": "vapour_pressure", "gas_water_partition": "henry"} | {
    name: name for name in ("water_solubility", "log_kow", "henry", "vapour_pressure")
}


class _Pair(NamedTuple):
    """A value and the measurement that it is held against."""

    row: Record
    measured: Record
    expected: float
    """The measurement as a value of the row's property."""

    def linear(self) -> tuple[float, float]:
        """Both values, undoing a logarithm."""
        if self.row["property"] == "log_kow":
            return 10 ** min(self.row["value"], 99), 10**self.expected
        return self.row["value"], self.expected

    def unexplained(self) -> float:
        """The factor between the two that is left after allowing for temperature, if the row states one."""
        value, expected = self.linear()
        own, other = self.row["temperature_c"], self.measured["temperature_c"] or ROOM_TEMPERATURE_C
        steps = 0 if own is None or self.row["property"] == "log_kow" else (own - other) / 10
        if self.row["property"] == "water_solubility":
            return max(factor(value, expected) / _SOLUBILITY_PER_10_C ** abs(steps), 1)
        low, high = sorted((expected, expected * _VOLATILITY_PER_10_C**steps))
        return factor(value, min(max(value, low), high))


def _measurements(data: Dataset) -> dict[tuple[str, str], Record]:
    return {(row["substance"], row["property"]): row for row in data["properties"] if row["role"] == MEASURED}


def _expected(evidence: Evidence, row: Record, measured: Record) -> float:
    value, temperature_c = number_of(measured), measured["temperature_c"]
    if row["property"] == "gas_water_partition":
        return float(k_air_water(value, temperature_c))
    if row["property"] == "saturated_vapour":
        mass = evidence.mass_g_mol(row) or 0
        return float(saturated_vapour_concentration(min(value, ATMOSPHERE_PA), mass, temperature_c))
    return value


def _subcooled(pair: _Pair, melting: Record | None) -> list[Phrase]:
    """The remark that KWR's solubility of a solid is that of its subcooled liquid, where that fits."""
    row = pair.row
    if not melting or (row["role"], row["property"]) != (MODEL_INPUT, "water_solubility"):
        return []
    liquid = pair.expected * 10 ** (_LOG_PER_C_BELOW_MELTING * (melting["value"] - ROOM_TEMPERATURE_C))
    if row["value"] < pair.expected or factor(row["value"], liquid) > _LARGE:
        return []
    return [phrase("subcooled", degrees=figure(melting["value"]), amount=amount(row, float(f"{liquid:.2g}")))]


def _at_temperature(text: Parameter, row: Record) -> Parameter:
    degrees = row["temperature_c"]
    return text if degrees is None else phrase("at_temperature", amount=text, degrees=figure(degrees))


def _message(evidence: Evidence, pair: _Pair, melting: Record | None, _: Record) -> Phrase:
    row, measured = pair.row, pair.measured
    if row["origin"] == "printed":
        opening = states(evidence, row)
    else:
        code = f"{row['role'] or row['origin']}_stated"
        opening = phrase(code, what=what(evidence, row), amount=amount(row, row["value"]))
    opening = _at_temperature(opening, row)
    if measured["value"] is None:
        return phrase("unlike_miscible", states=opening)
    apart = factor(*pair.linear())
    both = {
        "states": opening,
        "measured": _at_temperature(amount(row, pair.expected), measured),
        "factor": figure(apart, 2 if apart > _LARGE + 0.1 else 3),
    }
    if measured["property"] != row["property"]:
        return phrase("unlike_implied", what=what(evidence, measured), **both)
    return phrase("plain", text=[phrase("unlike_measured", **both), *_subcooled(pair, melting)])


def _compared(examination: Examination, origin: str) -> Iterator[Record]:
    """Yield the values of one origin that have a measured counterpart, with the factor between the two."""
    evidence, measurements = Evidence(examination, ""), examination.once(_measurements)
    for row in examination.data["properties"]:
        if row["origin"] != origin or row["qualifier"] != "=" or row["role"] == MEASURED:
            continue
        if measured := measurements.get((row["substance"], _MEASURED_AS.get(row["property"], ""))):
            pair = _Pair(row, measured, _expected(evidence, row, measured))
            message = partial(_message, evidence, pair, measurements.get((row["substance"], "melting_point")))
            subject = f"{row['property']} {row['value']:.3g}"
            yield {key: row[key] for key in ("document", "table_id", "substance", "cell_id")} | {
                "factor": pair.unexplained(),
                "message": message,
                "subject": subject,
                "cause": f"{row['substance']} {subject}",
                "row": row,
            }


@check(
    "A printed property is within a factor 3 of the measured one, allowing for temperature.",
    _ALIKE,
    suite=SUITE,
    after=("structure", "science"),
    itemised=True,
)
def printed_as_measured(examination: Examination) -> Iterator[Record]:
    """Yield each printed value with the factor between it and the measurement."""
    return _compared(examination, "printed")


@check(
    "KWR's inputs and the other reference figures are within a factor 3 of the measured values.",
    _ALIKE,
    suite=SUITE,
    after=("structure",),
    subject="subject",
)
def reference_as_measured(examination: Examination) -> Iterator[Record]:
    """Yield each reference figure with the factor between it and the measurement."""
    return _compared(examination, "reference")


@check(
    "A derived property is within a factor 3 of the measured one, allowing for temperature.",
    _ALIKE,
    suite=DERIVED_SUITE,
    subject="subject",
)
def derived_as_measured(examination: Examination) -> Iterator[Record]:
    """Yield each derived value with the factor between it and the measurement."""
    return _compared(examination, "derived")


@check(
    "A measured Henry's constant is within a factor 10 of the measured vapour pressure over solubility.",
    between("factor", None, _IRRECONCILABLE),
    suite=SUITE,
    after=("structure",),
    severity="info",  # nothing tells which of the three is off
)
def measurements_agree(examination: Examination) -> Iterator[Record]:
    """Yield each measured Henry's constant with the factor between it and p M / S."""
    evidence, measurements = Evidence(examination, ""), examination.once(_measurements)
    for (substance, name), row in measurements.items():
        air, water = (measurements.get((substance, own)) for own in ("vapour_pressure", "water_solubility"))
        if name == "henry" and air and water and water["value"] and (mass := evidence.mass_g_mol(row)):
            implied = float(henry_constant(min(air["value"], ATMOSPHERE_PA), mass, water["value"]))
            words = {"what": what(evidence, row), "amount": amount(row, row["value"])}
            message = phrase("measurements_differ", implied=amount(row, implied), **words)
            yield {"substance": substance, "factor": factor(row["value"], implied), "message": message}
