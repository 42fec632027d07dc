"""What a user can settle in a file: unknown names, flags, media and units, and the decimal mark."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...language import gettext as _
from ...tabular import decimal_mark
from .entries import Entry, quoted
from .flags import flag_sign
from .ledger import Question
from .mapping import FLAG_MEANINGS, MEDIA
from .measures import is_detected
from .media import matrix_elsewhere, medium_of
from .names.analytes import NO_CONTAMINANT, Analytes, Kind
from .units import read_unit
from .values import Value, split_value

USUAL_UNITS = ("µg/l", "mg/l", "mg/kg ds", "µg/kg ds")
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_MOST_ASKED = 50


def mark_of(entries: Sequence[Entry]) -> str | None:
    """Return the decimal mark that the file's numbers agree on."""
    values = map(split_value, {entry.value for entry in entries} | {entry.limit for entry in entries})
    return decimal_mark(value.number for value in values if value)


def has_two_readings(value: Value | None) -> bool:
    """Tell whether a number is one like 1.700."""
    return bool(value and isinstance(value.number, str) and _TWO_READINGS.fullmatch(value.number))


def questions_on(
    entries: Sequence[Entry], analytes: Analytes, mark: str | None, unit: str | None, medium: str | None
) -> Iterator[Question]:
    """Ask all that the entries leave open, given the decimal mark and the options `unit` and `medium`."""
    kinds = {name: analytes.named(name).kind for name in {entry.analyte for entry in entries}}
    organic = [entry for entry in entries if kinds[entry.analyte] in (Kind.CONTAMINANT, Kind.UNKNOWN)]
    for flag in _first(entry.flag for entry in organic):
        if flag_sign(flag) is None:
            yield Question("flags", flag, _("this flag is not known"), tuple(FLAG_MEANINGS))
    for matrix in () if medium else _first(entry.medium for entry in organic):
        if not medium_of(matrix) and not matrix_elsewhere(matrix):
            yield Question("media", matrix, _("this matrix is not known"), tuple(MEDIA))
    known = [entry for entry in organic if kinds[entry.analyte] is Kind.CONTAMINANT]
    for text in () if unit else _first(entry.unit for entry in known):
        if not read_unit(text):
            yield Question("units", text, _("this unit is not known"), USUAL_UNITS)
    values = [split_value(entry.value) for entry in known if not entry.unit and not entry.limit_unit]
    if not unit and any(value and not value.unit for value in values):
        yield Question("unit", "", _("some results have no unit"), USUAL_UNITS)
    cells = () if mark else dict.fromkeys(cell for entry in entries for cell in (entry.value, entry.limit))
    if unclear := next((cell for cell in cells if has_two_readings(split_value(cell))), None):
        message = _("the mark in %(cell)s may part decimals or thousands") % {"cell": quoted(unclear)}
        yield Question("decimal", "", message, (".", ","))
    unknown = (e for e in organic if kinds[e.analyte] is Kind.UNKNOWN and not e.cas and not e.code)
    for name in _first(entry.analyte for entry in unknown if is_detected(entry)):
        yield Question("names", name, _("this name is not known"), (*analytes.suggest(name), NO_CONTAMINANT))


def _first(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text][:_MOST_ASKED]
