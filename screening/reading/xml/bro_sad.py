"""SAD, the BRO's soil investigation, in the register's own elements. With SIKB0101 in it, see sikb.py."""

from collections.abc import Iterator

from ....language import gettext as _
from ...account import Role
from ..entries import Entry, SampleKey
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..samples import describe
from .declaration import XmlFormat
from .xml_numbers import is_physical
from .xml_records import Record, has_element, has_namespace, read_records
from .xml_results import BRO_FIELDS, BRO_VALUES, coded_entry, marked_if_weighted

_RESULTS = ("Analysis", "FieldMeasurement")
_MEDIA = {
    **dict.fromkeys(("GroundwaterSampleAnalysis", "GroundwaterSampling", "Filter"), "grondwater"),
    **dict.fromkeys(("SoilSampleAnalysis", "MixedSampleAnalysis", "SoilSampling"), "grond"),
    "MeasurementPoint": "",
}
"""No field has the medium: it follows from the feature that a result stands in."""
_DEPTHS = ("beginDepth", "endDepth", "upperBoundary", "lowerBoundary")
_KINDS = {
    **dict.fromkeys(_RESULTS, BRO_FIELDS),
    **dict.fromkeys(_MEDIA, ("name", "date", *_DEPTHS)),
}


def _matches(content: bytes) -> bool:
    return has_namespace(content, "broservices.nl/xsd/sadcommon") and not has_element(content, "numericValue")


def _read(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    for record in read_records(content, _KINDS, analytes, ledger):
        if record.kind in _RESULTS:
            around = [feature for feature in record.lineage() if feature.kind in _MEDIA]
            medium = _MEDIA[around[0].kind] if around else ""
            entry = coded_entry(record, BRO_VALUES, _sample(around), medium, analytes)
            if _is_other_reading(record, entry, analytes):
                ledger.count(Role.RESULT)
            else:
                yield marked_if_weighted(entry, analytes)


def _is_other_reading(record: Record, entry: Entry, analytes: Analytes) -> bool:
    """Whether it is a quantity of no substance, such as clay, under a word that only this format has."""
    return (
        "parameter" not in record.fields
        and not record.first("quantity").lower().startswith("massa")
        and is_physical(entry.unit)
        and analytes.named(entry.analyte).kind is Kind.UNKNOWN
    )


def _sample(around: list[Record]) -> SampleKey:
    """The innermost feature is the sample; it has its date and depths from those around it."""
    if not around:
        return SampleKey(_("no sample"))
    names = [name for feature in around if (name := feature.first("name"))]
    date = next(filter(None, (feature.first("date") for feature in around)), "")
    depths = next(([f.first(depth) for depth in _DEPTHS] for f in around if f.first(*_DEPTHS)), [])
    cells = [("sample", names[0] if names else around[0].place), ("date", date)]
    cells += [("depth", depth) for depth in depths] + [("location", name) for name in names[1:][-1:]]
    return describe(cells, around[0].place)


BRO_SAD = XmlFormat("BRO SAD", _matches, _read)
