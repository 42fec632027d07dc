"""SIKB0101 from version 11, the Dutch exchange format for soil data: what belongs to which sample."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ....language import N_
from ....language import gettext as _
from ...account import Role
from ...lab import ScreeningError
from ..entries import Entry, SampleKey, refusal
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..samples import describe
from . import sikb_codes as codes
from .declaration import XmlFormat
from .sikb_calculated import Calculated, without_twins
from .sikb_results import ANALYSIS_FIELDS, analysis_entry
from .xml_records import Record, has_element, has_namespace, read_records

_TESTED_VERSION = 14
_LINKS = ("relatedObservation", "featureOfInterest")
_ANALYSES = ("Analysis", "CalculatedAnalysis")
_PLACES = ("Filter", "Borehole", "Trench", "MeasurementObject")
_SAMPLE_FIELDS = ("name", "materialClass", "specimenType", "timePosition", "value", "relatedSamplingFeature")
_KINDS = {
    **dict.fromkeys(_ANALYSES, (*ANALYSIS_FIELDS, *_LINKS, "procedure")),
    **dict.fromkeys(_PLACES, ("name", *_LINKS)),
    "Sample": (*_SAMPLE_FIELDS, *_LINKS),
    "Characteristic": ("indicator", "classifiedResult", *_LINKS),
    "AnalysisProcess": ("compartment",),
    "additionalResult": ("numericValue", "alphanumericValue"),
    "metaData": ("version",),
    "Package": (),  # its name is not the sample's
}
_OLD_ROOTS = "bodeminformatie|labresultaat|labopdracht|veldwerk|metainformatie"


def _matches(content: bytes) -> bool:
    by_elements = has_element(content, "Sample|" + "|".join(_ANALYSES)) and has_element(
        content, "numericValue|relatedObservation|physicalProperty"
    )
    return by_elements or has_namespace(content, "sikb.nl") or has_element(content, _OLD_ROOTS)


def _read(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    records = read_records(content, _KINDS, analytes, ledger)
    if not any(record.kind in _ANALYSES for record in records) and has_element(content, _OLD_ROOTS):
        raise ScreeningError(_("SIKB0101 of version 10 or older is not read; ask for version 14"))
    links, measured, calculated = _Links(records), [], []
    for record in records:
        if record.kind in _ANALYSES:
            for entry in _entries(record, links, analytes, ledger):
                if record.kind == "Analysis":
                    measured.append(entry)
                else:
                    calculated.append(Calculated.of(record, entry))
        elif record.kind == "Characteristic":
            yield from _product_layers(record, links)
        elif record.kind == "Sample" and links.medium(record) == "drijflaag":
            yield Entry(_sample(record), "drijflaag", "ja", "", record.place)
        elif record.kind == "additionalResult" and record.first("numericValue", "alphanumericValue"):
            ledger.count(Role.STANDARDISED)
        elif (version := re.match(r"\d{1,3}", record.first("version"))) and int(
            version[0]
        ) != _TESTED_VERSION:
            ledger.assume(N_("SIKB0101 version %(which)s was read as version 14."), record.first("version"))
    yield from measured
    yield from without_twins(calculated, measured, analytes, ledger)


class _Links:
    """Features point at each other in either direction, or stand inside each other."""

    def __init__(self, records: list[Record]) -> None:
        self._by_id: dict[str, list[Record]] = defaultdict(list)
        self._listed_by: dict[Record, list[Record]] = defaultdict(list)
        self._inside: dict[Record | None, list[Record]] = defaultdict(list)
        for record in records:
            self._by_id[_target(record.first(f"{record.kind}@id"))].append(record)
            self._inside[record.parent].append(record)
        self._by_id.pop("", None)
        for record in records:
            for observation in self._linked(record, "relatedObservation"):
                self._listed_by[observation].append(record)

    def owners(self, observation: Record) -> list[Record]:
        """The samples that it is of; else those of what it was calculated from; else its well."""
        near = self._near(observation)
        sources = [self._near(source) for source in self._linked(observation, "relatedObservation")]
        for features in (*near, *(features for source in sources for features in source)):
            if samples := [feature for feature in features if feature.kind == "Sample"]:
                return samples
        return [feature for features in near for feature in features if feature.kind in _PLACES][:1]

    def medium(self, owner: Record, analysis: Record | None = None) -> str:
        """That of the analysis, else of the sample, else the one that its sub-samples share."""
        if codes.code_in(owner.first("specimenType@href", "specimenType")) == codes.LEACHING_SAMPLE:
            return "eluaat"
        processes = [*self._linked(analysis, "procedure"), *self._inside[analysis]] if analysis else []
        for features in (processes, [owner], self._linked(owner, "relatedSamplingFeature")):
            found = {
                codes.code_in(f.first("compartment", "materialClass@href", "materialClass")) for f in features
            }
            if len(stated := [code for code in found if code not in codes.UNSTATED_COMPARTMENTS]) == 1:
                return codes.COMPARTMENTS.get(stated[0] or 0, f"SIKB compartiment {stated[0]}")
        return ""

    def _near(self, observation: Record) -> list[list[Record]]:
        around = [observation.parent] if observation.parent else []
        of_interest = [*self._linked(observation, "featureOfInterest"), *self._inside[observation]]
        return [self._listed_by[observation], around, of_interest]

    def _linked(self, record: Record, element: str) -> list[Record]:
        targets = dict.fromkeys(map(_target, record.fields.get(f"{element}@href", ())))
        return [linked for target in targets for linked in self._by_id.get(target, ())]


def _target(link: str) -> str:
    return link.rpartition("#")[2].lstrip("_").lower()


def _sample(record: Record) -> SampleKey:
    depths = [("depth", depth) for depth in sorted(record.fields.get("value", ()), key=lambda d: (len(d), d))]
    name = record.first("name", f"{record.kind}@id") or record.place
    return describe([("sample", name), ("date", record.first("timePosition")[:10]), *depths], record.place)


def _entries(record: Record, links: _Links, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    owners = links.owners(record)
    for owner in owners:
        entry = analysis_entry(record, _sample(owner), links.medium(owner, record), analytes, ledger)
        if entry.medium == "drijflaag":  # pure product, for which no norm is meant
            ledger.not_read(f"{entry.analyte} (drijflaag)", entry.place, may_be_contaminant=True)
        else:
            yield entry
    if not owners:
        entry = analysis_entry(record, SampleKey(_("no sample")), "", analytes, ledger)
        if analytes.named(entry.analyte).kind is Kind.CONTAMINANT:
            raise refusal(entry.place, _("the analysis belongs to no sample"))
        yield entry


def _product_layers(record: Record, links: _Links) -> Iterator[Entry]:
    indicator, answer = record.first("indicator"), record.first("classifiedResult")
    layer = codes.PRODUCT_LAYERS.get(codes.code_in(indicator) or 0)
    if layer and "monstername" in indicator.lower() and answer and codes.code_in(answer) != codes.NO:
        for sample in [*map(_sample, links.owners(record))] or [SampleKey(_("no sample"))]:
            yield Entry(sample, layer, "ja", "", record.place)


SIKB = XmlFormat("SIKB0101", _matches, _read)
