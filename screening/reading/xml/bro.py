"""The BRO's own XML: GAR, the analysis of one tube's groundwater, and SAD, a soil investigation.

A SAD with SIKB0101 in it is read by sikb.py.
"""

from collections.abc import Iterator

from ....language import gettext as _
from ...account import Role
from ..entries import Entry, SampleKey
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..samples import describe
from .records import (
    RESULT_FIELDS,
    Record,
    coded_entry,
    in_one_unit,
    is_physical,
    marked_if_weighted,
    read_records,
)

_VALUES = ("analysisMeasurementValue", "fieldMeasurementValue")
_FIELDS = (*RESULT_FIELDS, *_VALUES, "qualityControlStatus")
_GAR_RESULTS = ("analysis", "fieldMeasurement")
_GAR_KINDS = {
    **dict.fromkeys(_GAR_RESULTS, _FIELDS),
    **dict.fromkeys(("GAR_O", "GAR_O_DP", "GAR"), ("broId", "objectIdAccountableParty", "samplingDateTime")),
    "groundwaterMonitoringNet": (),
    "monitoringPoint": ("broId", "tubeNumber"),
}
_SAD_RESULTS = ("Analysis", "FieldMeasurement")
_MEDIA = {
    **dict.fromkeys(("GroundwaterSampleAnalysis", "GroundwaterSampling", "Filter"), "grondwater"),
    **dict.fromkeys(("SoilSampleAnalysis", "MixedSampleAnalysis", "SoilSampling"), "grond"),
    "MeasurementPoint": "",
}
"""No field has the medium: it follows from the feature that a result stands in."""
_DEPTHS = ("beginDepth", "endDepth", "upperBoundary", "lowerBoundary")
_SAD_KINDS = {
    **dict.fromkeys(_SAD_RESULTS, _FIELDS),
    **dict.fromkeys(_MEDIA, ("name", "date", *_DEPTHS)),
}


def read_gar(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    """Give an entry for each result of a GAR."""
    records = read_records(content, _GAR_KINDS, analytes, ledger)
    tubes = {record.parent: record for record in records if record.kind == "monitoringPoint"}
    for record in records:
        if record.kind in _GAR_RESULTS:
            sample = _gar_sample(record.parent, tubes.get(record.parent))
            yield marked_if_weighted(coded_entry(record, _VALUES, sample, "grondwater", analytes), analytes)


def _gar_sample(research: Record | None, tube: Record | None) -> SampleKey:
    if research is None:
        return SampleKey(_("no sample"))
    well = "-".join(filter(None, (tube.first("broId"), tube.first("tubeNumber")))) if tube else ""
    name = research.first("broId", "objectIdAccountableParty") or well or research.place
    date = research.first("samplingDateTime")[:10]
    return describe([("sample", name), ("location", well), ("date", date)], research.place)


def read_sad(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    """Give an entry for each result of a SAD."""
    for record in read_records(content, _SAD_KINDS, analytes, ledger):
        if record.kind in _SAD_RESULTS:
            around = [feature for feature in record.lineage() if feature.kind in _MEDIA]
            medium = _MEDIA[around[0].kind] if around else ""
            entry = coded_entry(record, _VALUES, _sad_sample(around), medium, analytes)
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


def _sad_sample(around: list[Record]) -> SampleKey:
    """The innermost feature is the sample; it has its date and depths from those around it."""
    if not around:
        return SampleKey(_("no sample"))
    names = [name for feature in around if (name := feature.first("name"))]
    date = next(filter(None, (feature.first("date") for feature in around)), "")
    deep = next((feature for feature in around if feature.first(*_DEPTHS)), around[0])
    given = [name for name in _DEPTHS if name in deep.fields]
    depths, unit = in_one_unit(
        [deep.first(name) for name in given], [deep.first(f"{name}@uom") for name in given]
    )
    cells = [("sample", names[0] if names else around[0].place), ("date", date)]
    cells += [("depth", depth) for depth in depths] + [("location", name) for name in names[1:][-1:]]
    return describe(cells, around[0].place, depth_unit=unit)
