"""GAR, the BRO's analysis of the groundwater in one tube on one day, as XML."""

from collections.abc import Iterator

from ....language import gettext as _
from ..entries import Entry, SampleKey
from ..ledger import Ledger
from ..names.analytes import Analytes
from ..samples import describe
from .declaration import XmlFormat
from .xml_records import Record, has_namespace, read_records
from .xml_results import BRO_FIELDS, BRO_VALUES, coded_entry, marked_if_weighted

_RESULTS = ("analysis", "fieldMeasurement")
_KINDS = {
    **dict.fromkeys(_RESULTS, BRO_FIELDS),
    **dict.fromkeys(("GAR_O", "GAR_O_DP", "GAR"), ("broId", "objectIdAccountableParty", "samplingDateTime")),
    "groundwaterMonitoringNet": (),
    "monitoringPoint": ("broId", "tubeNumber"),
}


def _read(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    records = read_records(content, _KINDS, analytes, ledger)
    tubes = {record.parent: record for record in records if record.kind == "monitoringPoint"}
    for record in records:
        if record.kind in _RESULTS:
            sample = _sample(record.parent, tubes.get(record.parent))
            yield marked_if_weighted(
                coded_entry(record, BRO_VALUES, sample, "grondwater", analytes), analytes
            )


def _sample(research: Record | None, tube: Record | None) -> SampleKey:
    if research is None:
        return SampleKey(_("no sample"))
    well = "-".join(filter(None, (tube.first("broId"), tube.first("tubeNumber")))) if tube else ""
    name = research.first("broId", "objectIdAccountableParty") or well or research.place
    date = research.first("samplingDateTime")[:10]
    return describe([("sample", name), ("location", well), ("date", date)], research.place)


BRO_GAR_XML = XmlFormat(
    "BRO GAR (XML)", lambda content: has_namespace(content, "broservices.nl/xsd/garcommon"), _read
)
