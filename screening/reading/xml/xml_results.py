"""A result by SIKB's codes, as both SIKB0101 and the BRO's formats give it."""

import math

from ....tabular import Cell
from ...lab import OIL
from ..entries import Entry, SampleKey
from ..names.analytes import Analytes, Kind
from ..units import Per, read_unit
from ..values import flag_sign
from . import sikb_codes as codes
from .xml_records import Record

LIMITS = ("reportingLimit", "quantitationLimit", "detectionLimit")
RESULT_FIELDS = ("quantity", "parameter", "condition", "limitSymbol", *LIMITS)
BRO_VALUES = ("analysisMeasurementValue", "fieldMeasurementValue")
BRO_FIELDS = (*RESULT_FIELDS, *BRO_VALUES, "qualityControlStatus")


def number_in(text: str) -> Cell:
    """The number, or else the text. XML has a decimal point in every country, so 1.700 is not in doubt."""
    try:
        return number if "_" not in text and math.isfinite(number := float(text)) else text
    except ValueError:
        return text


def with_basis(unit: str, record: Record) -> str:
    """The unit, with the dry or wet weight that these formats keep in a condition."""
    if (read := read_unit(unit)) and read.per is Per.MASS:
        return unit + (" wet" if codes.WET_CONDITION in _conditions(record) else " ds")
    return unit


def coded_entry(
    record: Record, values: tuple[str, ...], sample: SampleKey, medium: str, analytes: Analytes
) -> Entry:
    """The entry for a feature with RESULT_FIELDS, whose number is in one of the elements `values`."""
    name, code = _analyte(record, analytes)
    limit = next((element for element in LIMITS if element in record.fields), "")
    limit_unit = with_basis(codes.unit_of(record.first(f"{limit}@uom")), record)
    unit = with_basis(codes.unit_of(record.first(*(f"{value}@uom" for value in values))), record)
    value = number_in(record.first(*values))
    return Entry(
        sample,
        name,
        value,
        limit_unit if value == "" and not unit else unit,
        record.place,
        medium if codes.LEACHING_CONDITIONS.isdisjoint(_conditions(record)) else "eluaat",
        record.first("limitSymbol"),
        number_in(record.first(limit)),
        limit_unit=limit_unit,
        code=code,
        rejected=record.first("qualityControlStatus").lower() == "afgekeurd",
    )


def marked_if_weighted(entry: Entry, analytes: Analytes) -> Entry:
    """Mark a sum that is flagged <. It may be weighted already; to weight it again would understate it."""
    substance = analytes.named(entry.analyte).substance
    is_sum = substance in analytes.groups and substance != OIL
    return entry._replace(weighted=True) if is_sum and flag_sign(entry.flag) == "<" else entry


def _conditions(record: Record) -> list[int]:
    return [codes.code_in(text) or 0 for text in record.fields.get("condition", ())]


def _analyte(record: Record, analytes: Analytes) -> tuple[str, int | None]:
    """The name, and the code unless a condition makes something else of the parameter."""
    text = record.first("parameter", "quantity")
    code = codes.code_in(text)
    if code is None or code in codes.CONCENTRATION_QUANTITIES:
        return text if code is None and text else "SIKB parameter ?", None
    name = analytes.name_of_code(code)
    analyte = analytes.named(name)
    if analyte.kind is not Kind.CONTAMINANT:
        return name, code
    for condition in _conditions(record):
        if condition in codes.PLAIN_CONDITIONS or condition in codes.LEACHING_CONDITIONS:
            continue
        fraction = f"minerale olie {codes.OIL_CONDITIONS.get(condition, '')}"
        carbons = analytes.named(fraction).carbons
        if analyte.substance == OIL and carbons and analyte.carbons in (None, carbons):
            name, code = (name, code) if analyte.carbons else (fraction, None)
        else:  # as tin, as chlorine, per organic carbon: another figure
            return f"{name}, SIKB hoedanigheid {condition}", None
    return name, code
