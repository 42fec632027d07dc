"""One analysis of SIKB0101: its number, the text beside it, and its quality codes."""

from ....db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ....language import N_
from ...account import Role
from ..entries import Entry, SampleKey, quoted
from ..ledger import Ledger
from ..media import SCREENED, elsewhere, medium_of
from ..names.analytes import Analytes
from ..units import Per, read_unit
from ..values import ABSENT, FAILED, Value, flag_sign, split_value
from . import sikb_codes as codes
from .xml_records import Record
from .xml_results import RESULT_FIELDS, coded_entry, marked_if_weighted, number_in, with_basis

_JUDGMENT = "correctnessJudgmentByAccountableParty"
ANALYSIS_FIELDS = (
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


def analysis_entry(
    record: Record, sample: SampleKey, medium: str, analytes: Analytes, ledger: Ledger
) -> Entry:
    """The entry for an Analysis or a CalculatedAnalysis."""
    entry = coded_entry(record, ("numericValue",), sample, medium, analytes)
    substance = analytes.named(entry.analyte).substance
    entry = _with_text(entry, record, ledger, is_screened=bool(substance))
    entry = _with_quality(entry, record, is_sum=substance in analytes.groups)
    if codes.code_in(record.first("valueProcessingMethod")) == codes.WEIGHTED_SUM_METHOD:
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
    quality, judgment = codes.code_in(record.first("qualityIndicatorType")), record.first(_JUDGMENT)
    if quality == codes.MISSING_QUALITY:
        return entry._replace(flag="failed")
    is_rejected = codes.code_in(judgment) == codes.REJECTED_JUDGMENT or judgment.lower() == "afgekeurd"
    entry = entry._replace(rejected=is_rejected or quality in codes.FAILED_QUALITIES)
    sign, value = flag_sign(entry.flag), entry.value
    if sign not in ("=", "<"):
        return entry
    if quality == codes.OUT_OF_RANGE_QUALITY and sign == "=":
        return entry._replace(flag=">")
    if quality == codes.RAISED_LIMIT_QUALITY or (quality in codes.LIMIT_QUALITIES and not value):
        return entry._replace(flag="<")
    # In a sum without <, the halves are those of some members only.
    if quality in codes.HALF_LIMIT_QUALITIES and isinstance(value, float) and (sign == "<" or not is_sum):
        limit = entry.limit if entry.limit_unit in ("", entry.unit) else ""
        if not isinstance(limit, float):
            return entry._replace(flag="<", value=2 * value)
        if value <= limit:
            return entry._replace(flag="<", value=limit if value == limit else 2 * value)
    return entry
