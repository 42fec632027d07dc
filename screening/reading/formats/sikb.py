"""SIKB0101 version 14, the Dutch exchange format for soil data."""

import math
import re
from collections import defaultdict

from ....db.language import N_
from ....db.language import gettext as _
from ....db.tabular import Cell
from ...lab import OIL, ScreeningError
from ..entries import Entry, SampleKey, refusal
from ..ledger import Ledger
from ..media import GROUNDWATER, SOIL, medium_of
from ..names.analytes import Analytes
from ..samples import describe
from ..units import Per, read_unit
from ..values import ABSENT, FAILED, split_value
from . import sikb_codes as codes
from .xml_records import Record, read_records

_FIELDS = """
    name relatedObservation materialClass specimenType timePosition value featureOfInterest quantity
    parameter condition numericValue alphanumericValue limitSymbol qualityIndicatorType reportingLimit
"""


def read_sikb(content: bytes, analytes: Analytes, ledger: Ledger) -> list[Entry]:
    records = read_records(content, ("Sample", "Analysis"), set(_FIELDS.split()))
    samples = {index: _sample(record) for index, record in enumerate(records) if record.kind == "Sample"}
    owners: dict[str, list[int]] = defaultdict(list)
    for index in samples:
        fields = records[index].fields
        for link in {*fields.get("relatedObservation@href", ()), *fields.get("Analysis@inside", ())}:
            owners[_target(link)].append(index)
    by_id = {_target(records[index].first("Sample@id")): [index] for index in samples}

    entries = []
    for index, record in enumerate(records):
        if record.kind != "Analysis":
            continue
        linked = owners.get(_target(record.first("Analysis@id")) or "?") or owners.get(str(index))
        linked = linked or by_id.get(_target(record.first("featureOfInterest@href")) or "?")
        for owner in linked or ():
            entries.append(_entry(record, samples[owner], _medium(records[owner]), analytes, ledger))
        if not linked:  # as a rule a measurement in a well
            entry = _entry(record, SampleKey(_("no sample")), "", analytes, ledger)
            if analytes.named(entry.analyte).substance:
                raise refusal(entry.place, _("the analysis belongs to no sample"))
            entries.append(entry)
    if not entries:
        raise ScreeningError(_("the XML has no analyses in the form of SIKB0101 version 14"))
    return entries


def _target(link: str) -> str:
    return link.rpartition("#")[2].lstrip("_").lower()


def _code(urn: str) -> int | None:
    """Only the number counts: files spell the rest of a URN in many ways."""
    match = re.search(r"(?:^|:)([0-9]{1,9})$", urn[-20:])
    return int(match[1]) if match else None


def _line(record: Record) -> str:
    return _("line %(line)s") % {"line": record.line}


def _sample(record: Record) -> SampleKey:
    depths = [("depth", depth) for depth in sorted(record.fields.get("value", ()), key=lambda d: (len(d), d))]
    name = record.first("name") or record.first("Sample@id") or _line(record)
    return describe([("sample", name), ("date", record.first("timePosition")[:10]), *depths], _line(record))


def _medium(sample: Record) -> str:
    if _code(sample.first("specimenType@href")) == codes.LEACHING_SAMPLE:
        return "eluaat"
    code = _code(sample.first("materialClass@href"))
    return (
        ""
        if code in codes.UNSTATED_COMPARTMENTS
        else codes.COMPARTMENTS.get(code or 0, f"SIKB compartiment {code}")
    )


def _entry(record: Record, sample: SampleKey, medium: str, analytes: Analytes, ledger: Ledger) -> Entry:
    place = _line(record)
    conditions = [_code(condition) for condition in record.fields.get("condition", ())]
    name = _analyte(record, conditions, analytes)
    substance = analytes.named(name).substance
    if not codes.LEACHING_CONDITIONS.isdisjoint(conditions):
        medium = "eluaat"

    text = record.first("alphanumericValue")
    written = split_value(text)
    value = _number(record.first("numericValue")) if "numericValue" in record.fields else text
    flag = record.first("limitSymbol") or (written.sign if written and written.sign in "<>" else "")
    if _code(record.first("qualityIndicatorType")) in codes.FAILED_QUALITIES or (
        written and written.sign in (FAILED, ABSENT) and value != text
    ):
        flag = "failed"

    unit = _unit(record.first("numericValue@uom"))
    if substance and written and written.unit and not _fits(unit, medium) and _fits(written.unit, medium):
        ledger.assume(
            N_("The unit's code does not fit the sample, so the written unit was used: %(which)s."), place
        )
        unit = written.unit
    # The text may be a conversion of the number; the same number in another unit is a contradiction.
    repeated = written and written.unit and _number(str(written.number).replace(",", ".")) == value
    others = (
        (written.unit,) if written and repeated and read_unit(unit) and _fits(written.unit, medium) else ()
    )
    if (read := read_unit(unit)) and read.per is Per.MASS:
        unit += " wet" if codes.WET_CONDITION in conditions else " ds"
    # A sum that is flagged < may be weighted already; to weight it again would understate it.
    weighted = substance in analytes.groups and substance != OIL and split_value(f"{flag}1") == ("<", "1", "")
    return Entry(
        sample,
        name,
        value,
        unit,
        place,
        medium,
        flag,
        _number(record.first("reportingLimit")),
        weighted=weighted,
        other_units=others,
        limit_unit=_unit(record.first("reportingLimit@uom")),
    )


def _unit(urn: str) -> str:
    code = _code(urn)
    return "" if code is None else codes.UNITS.get(code, f"SIKB eenheid {code}")


def _number(text: str) -> Cell:
    """XML has a decimal point whatever the country, so 1.700 is not in doubt."""
    try:
        return number if math.isfinite(number := float(text)) else text
    except ValueError:
        return text


def _fits(text: str, medium: str) -> bool:
    fitting = {GROUNDWATER: (Per.LITRE,), SOIL: (Per.MASS, Per.DRY_MASS, Per.WET_MASS)}
    unit = read_unit(text)
    return unit is not None and unit.per in fitting.get(medium_of(medium) or "", ())


def _analyte(record: Record, conditions: list[int | None], analytes: Analytes) -> str:
    code = _code(record.first("parameter")) or _code(record.first("quantity")) or 0
    if code in codes.OIL_PARAMETERS:
        return f"minerale olie {codes.OIL_PARAMETERS[code]}"
    if code not in analytes.by_sikb_id:
        return codes.PARAMETERS.get(code, f"SIKB parameter {code}")
    substance, name = analytes.by_sikb_id[code]
    for condition in conditions:
        if substance == OIL and condition in codes.OIL_CONDITIONS:
            name += f" {codes.OIL_CONDITIONS[condition]}"
        elif condition not in codes.PLAIN_CONDITIONS and condition not in codes.LEACHING_CONDITIONS:
            name += (
                f" (SIKB hoedanigheid {condition})"  # as tin, as chlorine, per organic carbon: another figure
            )
    return name
