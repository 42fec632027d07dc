"""SIKB0101 from version 11, the Dutch exchange format for soil data."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator

from ....calculators.soil_rules import NON_DETECT_SHARE
from ....db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ....language import N_
from ....language import gettext as _
from ...account import Role
from ...lab import ScreeningError
from ..entries import Entry, SampleKey, quoted, refusal
from ..ledger import Ledger
from ..measures import with_whole_limit
from ..media import SCREENED, elsewhere, medium_of
from ..names.analytes import Analytes, Kind
from ..samples import describe
from ..units import Per, read_unit
from ..values import ABSENT, FAILED, Value, flag_sign, split_value
from ..words import read_data
from .records import (
    CODES,
    RESULT_FIELDS,
    Record,
    code_in,
    coded_entry,
    has_element,
    in_one_unit,
    marked_if_weighted,
    number_in,
    read_records,
    with_basis,
)

_QUALITIES = read_data("formats/aquo.yaml")["flags"]
"""SIKB's quality codes are Aquo's."""
_JUDGMENT = "correctnessJudgmentByAccountableParty"
_ANALYSIS_FIELDS = (
    *RESULT_FIELDS,
    *("numericValue", "alphanumericValue", "valueProcessingMethod", "qualityIndicatorType", _JUDGMENT),
)
_TEXT_ROUNDING = 1.5
"""By this factor a text may be more than its number for having been rounded."""
_FITTING = {
    GROUNDWATER: (Per.LITRE,),
    DRINKING_WATER: (Per.LITRE,),
    AIR: (Per.CUBIC_METRE, Per.GAS),
    SOIL: (Per.MASS, Per.DRY_MASS, Per.WET_MASS),
}
_LINKS = ("relatedObservation", "featureOfInterest")
_ANALYSES = ("Analysis", "CalculatedAnalysis")
_PLACES = ("Filter", "Borehole", "Trench", "MeasurementObject")
_SAMPLE_FIELDS = ("name", "materialClass", "specimenType", "timePosition", "value", "relatedSamplingFeature")
_KINDS = {
    **dict.fromkeys(_ANALYSES, (*_ANALYSIS_FIELDS, *_LINKS, "procedure")),
    **dict.fromkeys(_PLACES, ("name", *_LINKS)),
    "Sample": (*_SAMPLE_FIELDS, *_LINKS),
    "Characteristic": ("indicator", "classifiedResult", *_LINKS),
    "AnalysisProcess": ("compartment",),
    "additionalResult": ("numericValue", "alphanumericValue"),
    "metaData": ("version",),
    "Package": (),  # its name is not the sample's
}
_OLD_ROOTS = "bodeminformatie|labresultaat|labopdracht|veldwerk|metainformatie"
_STANDARD_PCT, _LEAST_PCT, _MOST_PCT = 10, 2, 30
"""Organic matter in standard soil, and the range that counts (Regeling bodemkwaliteit, bijlage G)."""
_MG_KG_PER_PCT = 10000
_ROUNDING = 0.05


def has_sikb_elements(content: bytes) -> bool:
    """Tell whether the elements are those of SIKB0101, whatever the namespace."""
    has_features = has_element(content, "Sample|Analysis|CalculatedAnalysis")
    has_results = has_element(content, "numericValue|relatedObservation|physicalProperty")
    return (has_features and has_results) or has_element(content, _OLD_ROOTS)


def read_sikb(content: bytes, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    """Give an entry for each analysis and each layer of pure product."""
    records = read_records(content, _KINDS, analytes, ledger)
    if not any(record.kind in _ANALYSES for record in records) and has_element(content, _OLD_ROOTS):
        raise ScreeningError(_("SIKB0101 of version 10 or older is not read; ask for version 14"))
    links, measured, calculated = _Links(records), [], []
    for record in records:
        if record.kind == "Analysis":
            measured += _entries(record, links, analytes, ledger)
        elif record.kind == "CalculatedAnalysis":
            calculated += [(record, entry) for entry in _entries(record, links, analytes, ledger)]
        elif record.kind == "Characteristic":
            yield from _product_layers(record, links)
        elif record.kind == "Sample" and links.medium(record) == "drijflaag":
            yield Entry(_sample(record), "drijflaag", "ja", "", record.place)
        elif record.kind == "additionalResult" and record.first("numericValue", "alphanumericValue"):
            ledger.count(Role.STANDARDISED)
        elif re.match(r"(?!14\b)\d", record.first("version")):
            ledger.assume(N_("SIKB0101 version %(which)s was read as version 14."), record.first("version"))
    yield from measured
    yield from _without_twins(calculated, measured, analytes, ledger)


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
        if code_in(owner.first("specimenType@href", "specimenType")) == CODES.leaching_sample:
            return "eluaat"
        processes = [*self._linked(analysis, "procedure"), *self._inside[analysis]] if analysis else []
        for features in (processes, [owner], self._linked(owner, "relatedSamplingFeature")):
            found = {code_in(f.first("compartment", "materialClass@href", "materialClass")) for f in features}
            if len(stated := [code for code in found if code not in CODES.unstated_compartments]) == 1:
                return CODES.compartments.get(stated[0] or 0, f"SIKB compartiment {stated[0]}")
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
    depths, unit = in_one_unit(record.fields.get("value", []), record.fields.get("value@uom", []))
    cells = [("depth", depth) for depth in sorted(depths, key=lambda depth: (len(depth), depth))]
    name = record.first("name", f"{record.kind}@id") or record.place
    return describe(
        [("sample", name), ("date", record.first("timePosition")[:10]), *cells], record.place, depth_unit=unit
    )


def _entries(record: Record, links: _Links, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    owners = links.owners(record)
    for owner in owners:
        entry = _analysis_entry(record, _sample(owner), links.medium(owner, record), analytes, ledger)
        if entry.medium == "drijflaag":  # pure product, for which no norm is meant
            ledger.not_read(f"{entry.analyte} (drijflaag)", entry.place, may_be_contaminant=True)
        else:
            yield entry
    if not owners:
        entry = _analysis_entry(record, SampleKey(_("no sample")), "", analytes, ledger)
        if analytes.named(entry.analyte).kind is Kind.CONTAMINANT:
            raise refusal(entry.place, _("the analysis belongs to no sample"))
        yield entry


def _product_layers(record: Record, links: _Links) -> Iterator[Entry]:
    indicator, answer = record.first("indicator"), record.first("classifiedResult")
    layer = CODES.product_layers.get(code_in(indicator) or 0)
    if layer and "monstername" in indicator.lower() and answer and code_in(answer) != CODES.answer_no:
        for sample in [*map(_sample, links.owners(record))] or [SampleKey(_("no sample"))]:
            yield Entry(sample, layer, "ja", "", record.place)


def _analysis_entry(
    record: Record, sample: SampleKey, medium: str, analytes: Analytes, ledger: Ledger
) -> Entry:
    """The entry for an Analysis or a CalculatedAnalysis."""
    entry = coded_entry(record, ("numericValue",), sample, medium, analytes)
    substance = analytes.named(entry.analyte).substance
    entry = _with_text(entry, record, ledger, is_screened=bool(substance))
    entry = _with_quality(entry, record, is_sum=substance in analytes.groups)
    if code_in(record.first("valueProcessingMethod")) == CODES.weighted_sum_method:
        return entry._replace(weighted=True)
    return marked_if_weighted(entry, analytes)


def _with_text(entry: Entry, record: Record, ledger: Ledger, *, is_screened: bool) -> Entry:
    """The text may stand in for the number, or add a sign, a limit, a failure or a unit to it."""
    text = record.first("alphanumericValue")
    written, is_beside = split_value(text), entry.value != ""
    if not is_beside:
        entry = entry._replace(value=text)
    if not written:
        return entry
    if written.sign in (FAILED, ABSENT):
        return entry._replace(flag="failed") if is_beside else entry
    if not entry.flag and written.sign in ("<", ">"):
        entry = entry._replace(flag=written.sign)
    number = number_in(str(written.number).replace(",", "."))
    if is_screened and _fits(written.unit, entry.medium):
        if not _fits(entry.unit, entry.medium):
            message = N_("The unit's code does not fit the sample, so the written unit was used: %(which)s.")
            ledger.assume(message, entry.place)
            entry = entry._replace(unit=with_basis(written.unit, record))
        elif number == entry.value:  # a conversion is no contradiction; the same number in another unit is
            entry = entry._replace(other_units=(written.unit,))
    if not is_beside or not isinstance(number, float):
        return entry
    if written.sign == "<" and entry.limit == "":
        ledger.count(Role.REPORTING_LIMIT)
        return entry._replace(limit=number, limit_unit=with_basis(written.unit, record))
    if is_screened and written.sign != "<" and _is_more(written._replace(number=number), entry):
        ledger.not_read(f"{entry.analyte} {quoted(text)}", entry.place, may_be_contaminant=True)
    else:
        ledger.count(Role.TEXT)
    return entry


def _is_more(written: Value, entry: Entry) -> bool:
    unit, other = read_unit(entry.unit), read_unit(written.unit or entry.unit)
    if not (unit and other and isinstance(entry.value, float) and isinstance(written.number, float)):
        return False
    return written.number * float(other.size / unit.size) > entry.value * _TEXT_ROUNDING


def _fits(text: str, medium: str) -> bool:
    unit = read_unit(text)
    named = elsewhere(medium)
    screened = SCREENED.get(named) if named else medium_of(medium)
    return unit is not None and unit.per in _FITTING.get(screened or "", ())


def _with_quality(entry: Entry, record: Record, *, is_sum: bool) -> Entry:
    meaning = _QUALITIES.get(str(code_in(record.first("qualityIndicatorType"))))
    if meaning == "failed":
        return entry._replace(flag=FAILED)
    judgment = record.first(_JUDGMENT)
    is_rejected = code_in(judgment) == CODES.rejected_judgment or judgment.lower() == "afgekeurd"
    entry = entry._replace(rejected=is_rejected or meaning == "rejected")
    sign = flag_sign(entry.flag)
    if sign not in ("=", "<"):
        return entry
    if meaning == "above" and sign == "=":
        return entry._replace(flag=">")
    if meaning == "below" or (meaning in ("below_if_zero", "half_limit") and not entry.value):
        return entry._replace(flag="<")
    if meaning == "half_limit" and isinstance(entry.value, float):
        limit = entry.limit if isinstance(entry.limit, float) else None
        return with_whole_limit(entry, entry.value, limit, is_sum=is_sum)
    return entry


def _without_twins(
    calculated: list[tuple[Record, Entry]], measured: list[Entry], analytes: Analytes, ledger: Ledger
) -> Iterator[Entry]:
    """The calculated results that tell something new, as they were before standardising."""
    known: dict[tuple[SampleKey, str], list[float]] = defaultdict(list)
    organic_pct: dict[SampleKey, list[float]] = defaultdict(list)
    for entry in measured:
        if (amount := _amount(entry)) is not None:
            known[entry.sample, entry.analyte].append(amount)
            if analytes.named(entry.analyte).kind is Kind.ORGANIC_MATTER:
                organic_pct[entry.sample].append(amount / _MG_KG_PER_PCT)

    # Plain calculations go first, since a standardised result or an index may repeat one.
    for record, entry in sorted(calculated, key=lambda pair: (_is_index(pair[0]), _is_standardised(pair[0]))):
        kind, amount = analytes.named(entry.analyte).kind, _amount(entry)
        earlier, factor = known[entry.sample, entry.analyte], _to_standard(entry, organic_pct[entry.sample])
        is_standard_itself = _is_standardised(record) and kind is Kind.ORGANIC_MATTER
        if is_standard_itself or any(_is_twin(record, entry, other, factor) for other in earlier):
            ledger.count(Role.STANDARDISED)
            continue
        if _is_standardised(record) and kind is Kind.CONTAMINANT and _is_soil(entry):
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


def _is_standardised(record: Record) -> bool:
    return code_in(record.first("valueProcessingMethod")) == CODES.standardised_method


def _is_index(record: Record) -> bool:
    return code_in(record.first("quantity")) == CODES.norm_fraction_quantity


def _is_twin(record: Record, entry: Entry, measured: float, factor: float | None) -> bool:
    """Whether it adds nothing to the measured result. A correction upward does."""
    amount = _amount(entry)
    if _is_index(record) or amount is None:
        return _is_index(record)
    if _is_standardised(record) and _is_soil(entry):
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
    least = _STANDARD_PCT if entry.code in CODES.pah_parameters else _LEAST_PCT
    return _STANDARD_PCT / min(max(least, *organic_pct), _MOST_PCT)
