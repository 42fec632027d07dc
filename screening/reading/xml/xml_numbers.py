"""The role of each number in an XML file that is not the value of a result."""

import re
from typing import NamedTuple

from ....language import gettext as _
from ...account import Role
from ..entries import quoted
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..units import Per, is_concentration, read_unit
from ..values import split_value
from .sikb_codes import code_in, unit_of

_VALUES = ("numericValue", "alphanumericValue", "analysisMeasurementValue", "fieldMeasurementValue")
_NAMES = {
    Role.REPORTING_LIMIT: "reportingLimit detectionLimit quantitationLimit",
    Role.QUALITY_CONTROL: "recovery spread measurementUncertainty zScore drift statisticalParameter",
    Role.DEPTH: "pos posList coordinates lowerCorner upperCorner",
    Role.RESULT: "weightedAsbestosContent",
    Role.TEXT: "remarks description title investigationConclusion",
    Role.CODE: "name identification lokaalID barcode version",
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}
_LENGTHS = ("µm", "um", "mm", "cm", "dm", "m", "km")
_PHYSICAL = (
    "1",
    "dimensieloos",
    "aantal",
    "graad",
    "cel",
    "ml",
    "l",
    "m2",
    "m3",
    "ha",
    "g",
    "kg",
    "ton",
    "min",
)
_DIGIT = re.compile("[0-9]")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d:\d\d")
_AMOUNT = re.compile("value|waarde|result|concentrat|gehalte|content", re.IGNORECASE)


class Element(NamedTuple):
    """An element's start tag, by local names."""

    name: str
    parent: str
    attributes: dict[str, str]
    line: int


def line_place(line: int) -> str:
    """A line's number as a place, in the reader's language."""
    return _("line %(line)s") % {"line": line}


def is_physical(unit: str) -> bool:
    """Whether it is known as the unit of something else than a concentration, or is a percentage."""
    read = read_unit(unit)
    return unit.lower() in (*_LENGTHS, *_PHYSICAL) or bool(
        read and read.per in (Per.NO_CONCENTRATION, Per.PERCENT)
    )


def account_for(element: Element, text: str, analytes: Analytes, ledger: Ledger, *, is_read: bool) -> None:
    """Enter an element's number in the ledger. `is_read` tells that the format takes its text."""
    name, has_number = element.name, bool(_DIGIT.search(text))
    if is_read and name in _VALUES:
        return
    if not is_read and name not in _ROLES and _may_be_contaminant(element, text, analytes):
        shown = text or " ".join(element.attributes.values())
        what = f"{name} {quoted(shown)} {unit_of(element.attributes.get('uom', ''))}".rstrip()
        ledger.not_read(what, line_place(element.line), may_be_contaminant=True)
    elif has_number:
        ledger.count(_role(element, text))


def _may_be_contaminant(element: Element, text: str, analytes: Analytes) -> bool:
    name, attributes = element.name, element.attributes
    if "uom" in attributes:
        return bool(text) and not is_physical(unit_of(attributes["uom"]))
    if any(_tells_of_contaminant(key, told, analytes) for key, told in [(name, text), *attributes.items()]):
        return True
    value = split_value(text) if _DIGIT.search(text) else None
    if value is None or element.parent in ("Depth", "Height"):
        return False
    return bool(
        is_concentration(value.unit)
        or (_AMOUNT.search(name) and name != "classifiedResult" and not name.endswith("Method"))
        or analytes.named(name).kind is Kind.CONTAMINANT
    )


def _tells_of_contaminant(name: str, text: str, analytes: Analytes) -> bool:
    """Whether the text is a unit of concentration, or the code of what may be an organic contaminant."""
    if not text or text[0] in "#_":
        return False
    if (code := code_in(text)) is None:
        return is_concentration(text)
    if ":eenheid:" in text.lower():
        return not is_physical(unit_of(text))
    # Files also write conditions as parameters.
    if name == "parameter" or (":parameter:" in text.lower() and name != "condition"):
        return analytes.named(analytes.name_of_code(code)).kind in (Kind.CONTAMINANT, Kind.UNKNOWN)
    return False


def _role(element: Element, text: str) -> Role:
    if element.name in _ROLES:
        return _ROLES[element.name]
    if uom := element.attributes.get("uom"):
        return Role.DEPTH if unit_of(uom) in _LENGTHS else Role.RESULT
    if _DATE.match(text):
        return Role.DATE
    if element.parent in ("Depth", "Height") and element.name == "value":
        return Role.DEPTH
    return Role.TEXT if " " in text else Role.CODE
