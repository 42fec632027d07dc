"""Aquo CSV, the water managers' exchange format: one result on each row, with codes for all about it."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache

from ....language import gettext as _
from ....tabular import Cell, Sheet, read_number
from ...account import Role
from ...lab import OIL
from ..entries import Entry, quoted, refusal
from ..headers import Header
from ..ledger import Claims, Ledger
from ..names import parameters
from ..names.analytes import Analytes, Kind
from ..samples import describe
from ..units import Per, read_unit
from ..values import ABSENT, FAILED, has_number, split_value
from . import sikb_codes as codes
from .columns import HEAD_ROWS, Columns, claim_labelled, key_of
from .declaration import TableFormat

_ID = "(?:lokaalid|identificatie|code|id)"
_FIELDS = {
    "sample": f"monster{_ID}",
    "location": f"(?:meetobject|meetpunt|locatie){_ID}",
    "date": "begindatum|monsterophaaldatum|waarnemingdatum",
    "top": "begindieptem?",
    "bottom": "einddieptem?",
    "compartment": "(?:monster)?compartimentcode",
    "compartment_name": "(?:monster)?compartimentomschrijving",
    "analysed_compartment": "analysecompartimentcode",
    "quantity": "grootheidcode",
    "quantity_name": "grootheidomschrijving",
    "typing": "typering(?:code|omschrijving)",
    "parameter": "parametercode",
    "parameter_name": "parameteromschrijving",
    "cas": "(?:parameter|chemischestof)?cas(?:nr|nummer)",
    "unit": "eenheid(?:code)?",
    "condition": "hoedanigheid(?:code)?",
    "flag": "limietsymbool",
    "number": "numeriekewaarde",
    "text": "alfanumeriekewaarde",
    "quality": "kwaliteitsoordeel(?:code|id)?",
}
_ROLES = {
    Role.CODE: f".+{_ID}|.*(?:namespace|codespace|omschrijving|naam|casnr)|kwaliteitsoordeel|hoedanigheid",
    Role.DATE: ".*(?:datum|tijd|jaar|utcoffset).*",
    Role.DEPTH: ".*(?:diepte|hoogte)c?m?|geometrie.*|[xy]|epsg",
}
_COMPARTMENTS = {
    "gw": "grondwater",
    "bs": "grond",
    "zd": "zand",
    "ow": "oppervlaktewater",
    "zr": "oppervlaktewater (zee)",
    "aw": "afvalwater",
    "dw": "drinkwater",
    "sb": "slib",
    "zb": "zuiveringsslib",
    "zs": "zwevende stof",
    "oe": "biota",
    "lt": "lucht",
    "gs": "gas",
    "et": "eluaat",
    "bf": "bouwstof",
    "at": "asfalt",
    "pw": "poriewater",
    "hw": "hemelwater",
    "dl": "drijflaag",
    "nt": "",
    "on": "",
}
_CONDITION = re.compile(r"(?:c(?P<low>\d\d)c(?P<high>\d\d))?(?P<basis>dg|ng|nf|nd|nvt|)")
"""An oil fraction, and dry weight, wet weight, filtered, diluted or nothing special."""
_QUALITY_WORDS = {
    "hiaat": codes.MISSING_QUALITY,
    "afgekeurd": 70,
    "nietplausibel": 50,
    "normale": 0,
    "ongecontroleerd": 0,
}
_ROUNDING = 0.05


def _header(sheet: Sheet) -> int | None:
    for index, row in enumerate(sheet.rows[:HEAD_ROWS]):
        keys = set(map(key_of, row))
        if keys & {"numeriekewaarde", "alfanumeriekewaarde"} and keys & {"grootheidcode", "eenheidcode"}:
            return index
    return None


def _read(claims: Claims, analytes: Analytes, _ledger: Ledger) -> Iterator[Entry]:
    sheet, header = claims.sheet, _header(claims.sheet) or 0
    claim_labelled(claims, range(header))
    columns = Columns(claims, header, _FIELDS, _ROLES)
    naming = ("parameter_name", "parameter", "quantity_name", "quantity", "typing")
    rows = []
    for row in range(header + 1, len(sheet.rows)):
        name = next(filter(None, (columns.text(row, field) for field in naming)), "")
        if name and sheet.rows[row] != sheet.rows[header]:
            rows.append(row)
            entry = _entry(columns, row, name, analytes)
            yield _with_quality(entry, columns.text(row, "quality"), analytes)
    columns.claim_asides(rows)


def _entry(columns: Columns, row: int, name: str, analytes: Analytes) -> Entry:
    aquo_code = columns.text(row, "parameter")
    written = aquo_code or columns.text(row, "quantity")
    code = analytes.code_of_aquo(written) or _in_capitals().get(written)
    if code is not None and name in (aquo_code, columns.text(row, "quantity")):
        name = analytes.name_of_code(code)
    elif not aquo_code or analytes.named(name).kind is Kind.ORGANIC_MATTER:
        code = None  # the quantity's code is not the parameter's, and OS has stood for two things
    medium = _medium(columns, row)
    if medium == "drijflaag" and not (aquo_code or columns.text(row, "parameter_name")):
        name, code, medium = medium, None, ""
    sample = describe(
        [
            (Header.SAMPLE, columns.cell(row, "sample")),
            (Header.LOCATION, columns.cell(row, "location")),
            (Header.DATE, columns.cell(row, "date")),
            (Header.DEPTH, columns.cell(row, "top")),
            (Header.DEPTH, columns.cell(row, "bottom")),
        ],
        "",
    )
    value, flag, place = _result(columns, row)
    entry = Entry(
        sample._replace(name=sample.name or "Aquo"),
        name,
        value,
        columns.text(row, "unit"),
        place,
        medium=medium,
        flag=flag,
        cas=columns.text(row, "cas"),
        code=code,
    )
    return _with_condition(entry, columns.text(row, "condition"), analytes)


@cache
def _in_capitals() -> dict[str, int]:
    """The SIKB codes by Aquo code in upper case, where that leaves no doubt."""
    listed = parameters.by_aquo_code()
    counts = Counter(map(str.upper, listed))
    return {text.upper(): parameter.code for text, parameter in listed.items() if counts[text.upper()] == 1}


def _medium(columns: Columns, row: int) -> str:
    sampled, analysed = columns.text(row, "compartment"), columns.text(row, "analysed_compartment")
    code = analysed if key_of(analysed) in ("et", "dl") else sampled or analysed
    return _COMPARTMENTS.get(key_of(code), columns.text(row, "compartment_name") or code)


def _result(columns: Columns, row: int) -> tuple[Cell, str, str]:
    """The value, its flag and its place. A text that contradicts the number stays unclaimed."""
    number, text, flag = columns.cell(row, "number"), columns.cell(row, "text"), columns.text(row, "flag")
    if number == "":
        return text, flag, columns.take(row, "text" if "text" in columns.index else "number")
    place, written = columns.take(row, "number"), split_value(text)
    if written is None:
        return number, flag, place
    if written.sign in (FAILED, ABSENT):  # beside a number other than zero, 'NVT' is said of the text
        return number, FAILED if _amount(number) == 0 else flag, place
    ours, theirs = _amount(number), _amount(written.number)
    flag = flag or written.sign
    if written.sign == flag == "<" and not written.unit and theirs > ours:  # the number is half the limit
        number, ours = written.number, theirs
    if str(written.number) == str(number) or math.isclose(ours, theirs, rel_tol=_ROUNDING):
        columns.take(row, "text")
    return number, flag, place


def _amount(cell: Cell) -> float:
    """NaN unless the cell is a number beyond doubt."""
    try:
        return float(read_number(cell))
    except ValueError:
        return math.nan


def _with_condition(entry: Entry, condition: str, analytes: Analytes) -> Entry:
    key, known = key_of(condition), _CONDITION.fullmatch(key_of(condition))
    if re.fullmatch(r"ls\d.*", key):
        return entry._replace(medium="eluaat")
    if known and known["basis"] in ("dg", "ng") and (unit := read_unit(entry.unit)) and unit.per is Per.MASS:
        entry = entry._replace(unit=entry.unit + (" ds" if known["basis"] == "dg" else " wet"))
    if known and not known["low"]:
        return entry
    analyte = analytes.named(entry.analyte if entry.code is None else analytes.name_of_code(entry.code))
    if known and analyte.substance == OIL:
        name = f"minerale olie C{int(known['low'])}-C{int(known['high'])}"
    elif analyte.kind is Kind.CONTAMINANT or (analyte.kind is Kind.ORGANIC_MATTER and key != "550oc"):
        name = f"{entry.analyte} (hoedanigheid {condition})"  # as tin, per organic carbon: another figure
    else:
        return entry
    return entry._replace(analyte=name, code=None, cas="")


def _with_quality(entry: Entry, text: str, analytes: Analytes) -> Entry:
    if text == "":
        return entry
    words = (code for word, code in _QUALITY_WORDS.items() if key_of(text).startswith(word))
    quality = int(text) if text.isdecimal() and len(text) < 4 else next(words, None)
    if quality is None:
        message = _("the quality code %(code)s is unknown; write Aquo's code, such as 00")
        raise refusal(entry.place, message % {"code": quoted(text)})
    if quality == codes.MISSING_QUALITY:
        return entry._replace(value="", flag=FAILED)
    if quality == codes.OUT_OF_RANGE_QUALITY and entry.flag in ("", "="):
        return entry._replace(flag=">")
    # In a sum without <, the stand-ins are those of some members only.
    is_single = entry.flag == "<" or analytes.named(entry.analyte).substance not in analytes.groups
    if quality in codes.HALF_LIMIT_QUALITIES and has_number(entry.value) and is_single and entry.flag != ">":
        limit = 2 * _amount(entry.value)
        return entry._replace(value="" if math.isnan(limit) else limit, flag="<")
    at_zero = quality in codes.LIMIT_QUALITIES and _amount(entry.value) == 0
    if (quality == codes.RAISED_LIMIT_QUALITY or at_zero) and entry.flag != ">":
        return entry._replace(flag="<")
    return entry._replace(rejected=quality in codes.FAILED_QUALITIES)


AQUO_CSV = TableFormat("Aquo CSV", lambda sheet: _header(sheet) is not None, _read)
