"""An XML file as flat records, with a role for each number. No DTD, no entities, and a limit on nesting."""

import math
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import NamedTuple
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from ....language import gettext as _
from ....tabular import Cell, raise_if_out_of_memory
from ...account import Role
from ...lab import OIL, ScreeningError
from ..entries import Entry, SampleKey, quoted
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..units import Per, is_concentration, read_unit
from ..values import flag_sign, split_value
from ..words import read_data

CODES = SimpleNamespace(**read_data("xml/codes.yaml"))
MAX_DEPTH = 100
MAX_ELEMENTS = 5_000_000
LIMITS = ("reportingLimit", "quantitationLimit", "detectionLimit")
RESULT_FIELDS = ("quantity", "parameter", "condition", "limitSymbol", *LIMITS)
_VALUES = ("numericValue", "alphanumericValue", "analysisMeasurementValue", "fieldMeasurementValue")
_DIGIT = re.compile("[0-9]")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d:\d\d")
_AMOUNT = re.compile("value|waarde|result|concentrat|gehalte|content", re.IGNORECASE)


class Element(NamedTuple):
    """An element's start tag, by local names."""

    name: str
    parent: str
    attributes: dict[str, str]
    line: int


@dataclass(eq=False, slots=True)
class Record:
    """A feature, with those elements in it that its format asked for."""

    kind: str
    line: int
    parent: "Record | None"
    fields: dict[str, list[str]] = field(default_factory=dict)
    """By local name: the texts of the elements in it, and their attributes as element@attribute."""

    @property
    def place(self) -> str:
        """Where it starts, in the reader's language."""
        return _line_place(self.line)

    def first(self, *names: str) -> str:
        """The first text of the first of these fields that it has."""
        return next((self.fields[name][0] for name in names if name in self.fields), "")

    def lineage(self) -> Iterator["Record"]:
        """Itself, and then the features around it from the inside out."""
        record = self
        while record:
            yield record
            record = record.parent


def _line_place(line: int) -> str:
    """A line's number as a place, in the reader's language."""
    return _("line %(line)s") % {"line": line}


def has_element(content: bytes, names: str) -> bool:
    """Whether the file has an element of one of these local names, which are parted by |."""
    return bool(re.search(rf"<(?:[\w.-]+:)?(?:{names})[\s/>]".encode(), content.replace(b"\0", b"")))


def read_records(
    content: bytes, kinds: Mapping[str, Collection[str]], analytes: Analytes, ledger: Ledger
) -> list[Record]:
    """The features of the given kinds, each with the named elements. Every number gets its role.

    Only the value of a result is left for the format to account for, where the format asks for it.
    """
    from defusedxml import DefusedXmlException, sax

    handler = _Handler(kinds, analytes, ledger)
    try:
        sax.parseString(content.lstrip(), handler, forbid_dtd=True)
    except DefusedXmlException:
        raise ScreeningError(_("the XML has a DTD or entities, which laboratory files do not have")) from None
    except ScreeningError:
        raise
    except (SAXParseException, LookupError, ValueError) as error:  # the last two: an unknown encoding
        raise_if_out_of_memory(error)
        line = error.getLineNumber() if isinstance(error, SAXParseException) else 1
        raise ScreeningError(_("the XML is damaged at line %(line)s") % {"line": line}) from None
    return handler.records


class _Handler(ContentHandler):
    def __init__(self, kinds: Mapping[str, Collection[str]], analytes: Analytes, ledger: Ledger) -> None:
        super().__init__()
        self.records: list[Record] = []
        self._kinds, self._analytes, self._ledger = kinds, analytes, ledger
        self._record: Record | None = None
        self._open: list[Element] = []
        self._text: list[str] = []
        self._elements = 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._elements += 1
        if len(self._open) >= MAX_DEPTH:
            raise ScreeningError(
                _("the XML is nested deeper than the limit of %(limit)s") % {"limit": MAX_DEPTH}
            )
        if self._elements > MAX_ELEMENTS:
            raise ScreeningError(
                _("the XML has more than the limit of %(limit)s elements") % {"limit": MAX_ELEMENTS}
            )
        name, line = name.rpartition(":")[2], self._locator.getLineNumber()  # pyright: ignore
        attributes = {key.rpartition(":")[2]: text for key, text in attrs.items() if key[:5] != "xmlns"}
        self._open.append(Element(name, self._open[-1].name if self._open else "", attributes, line))
        self._text.clear()
        if name in self._kinds:
            self._record = Record(name, line, self._record)
            self.records.append(self._record)

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        element, record, text = self._open.pop(), self._record, "".join(self._text).strip()
        self._text.clear()
        name, is_read = element.name, False
        if record and (name == record.kind or name in self._kinds[record.kind]):
            is_read = name != record.kind and name not in record.fields
            attributes = {f"{name}@{key}": value.strip() for key, value in element.attributes.items()}
            for key, value in {name: text, **attributes}.items():
                if value:
                    record.fields.setdefault(key, []).append(value)
            if name == record.kind:
                self._record = record.parent
        _account_for(element, text, self._analytes, self._ledger, is_read=is_read)


def code_in(urn: str) -> int | None:
    """The number at the end of a code. Only that counts: files spell the rest of a URN in many ways."""
    match = re.search(r"(?:^|:)([0-9]{1,9})$", urn[-20:])
    return int(match[1]) if match else None


def unit_of(uom: str) -> str:
    """The unit that an attribute `uom` gives by its code or in letters. The BRO writes 1 for none."""
    code = code_in(uom)
    return uom if code is None or uom == "1" else CODES.units.get(code, f"SIKB eenheid {code}")


def is_physical(unit: str) -> bool:
    """Whether it is known as the unit of something else than a concentration, or is a percentage."""
    read = read_unit(unit)
    return unit.lower() in (*CODES.metres, *CODES.physical_units) or bool(
        read and read.per in (Per.NO_CONCENTRATION, Per.PERCENT)
    )


def _account_for(element: Element, text: str, analytes: Analytes, ledger: Ledger, *, is_read: bool) -> None:
    """Enter an element's number in the ledger. `is_read` tells that the format takes its text."""
    name = element.name
    if is_read and name in _VALUES:
        return
    if not is_read and name not in CODES.roles and _may_be_contaminant(element, text, analytes):
        shown = text or " ".join(element.attributes.values())
        what = f"{name} {quoted(shown)} {unit_of(element.attributes.get('uom', ''))}".rstrip()
        ledger.not_read(what, _line_place(element.line), may_be_contaminant=True)
    elif _DIGIT.search(text):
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
    if element.name in CODES.roles:
        return Role[CODES.roles[element.name]]
    if uom := element.attributes.get("uom"):
        return Role.DEPTH if unit_of(uom) in CODES.metres else Role.RESULT
    if _DATE.match(text):
        return Role.DATE
    if element.parent in ("Depth", "Height") and element.name == "value":
        return Role.DEPTH
    return Role.TEXT if " " in text else Role.CODE


def number_in(text: str) -> Cell:
    """The number, or else the text. XML has a decimal point in every country, so 1.700 is not in doubt."""
    try:
        return number if "_" not in text and math.isfinite(number := float(text)) else text
    except ValueError:
        return text


def with_basis(unit: str, record: Record) -> str:
    """The unit, with the dry or wet weight that these formats keep in a condition."""
    if (read := read_unit(unit)) and read.per is Per.MASS:
        return unit + (" wet" if CODES.wet_condition in _conditions(record) else " ds")
    return unit


def coded_entry(
    record: Record, values: tuple[str, ...], sample: SampleKey, medium: str, analytes: Analytes
) -> Entry:
    """The entry for a feature with RESULT_FIELDS, whose number is in one of the elements `values`."""
    name, code = _analyte(record, analytes)
    limit = next((element for element in LIMITS if element in record.fields), "")
    limit_unit = with_basis(unit_of(record.first(f"{limit}@uom")), record)
    unit = with_basis(unit_of(record.first(*(f"{value}@uom" for value in values))), record)
    value = number_in(record.first(*values))
    return Entry(
        sample,
        name,
        value,
        limit_unit if value == "" and not unit else unit,
        record.place,
        medium if set(_conditions(record)).isdisjoint(CODES.leaching_conditions) else "eluaat",
        record.first("limitSymbol"),
        number_in(record.first(limit)),
        limit_unit=limit_unit,
        code=code,
        rejected=record.first("qualityControlStatus").lower() == "afgekeurd",
    )


def marked_if_weighted(entry: Entry, analytes: Analytes) -> Entry:
    """Mark a sum that is flagged <. It may be weighted already; to weight it again would understate it."""
    substance = analytes.named(entry.analyte).substance
    is_sum = substance in analytes.groups and substance != OIL
    return entry._replace(weighted=True) if is_sum and flag_sign(entry.flag) == "<" else entry


def _conditions(record: Record) -> list[int]:
    return [code_in(text) or 0 for text in record.fields.get("condition", ())]


def _analyte(record: Record, analytes: Analytes) -> tuple[str, int | None]:
    """The name, and the code unless a condition makes something else of the parameter."""
    text = record.first("parameter", "quantity")
    code = code_in(text)
    if code is None or code in CODES.concentration_quantities:
        return text if code is None and text else "SIKB parameter ?", None
    name = analytes.name_of_code(code)
    analyte = analytes.named(name)
    if analyte.kind is not Kind.CONTAMINANT:
        return name, code
    for condition in _conditions(record):
        if condition in CODES.plain_conditions or condition in CODES.leaching_conditions:
            continue
        fraction = f"minerale olie {CODES.oil_conditions.get(condition, '')}"
        carbons = analytes.named(fraction).carbons
        if analyte.substance == OIL and carbons and analyte.carbons in (None, carbons):
            name, code = (name, code) if analyte.carbons else (fraction, None)
        else:  # as tin, as chlorine, per organic carbon: another figure
            return f"{name}, SIKB hoedanigheid {condition}", None
    return name, code


def in_one_unit(depths: list[str], uoms: list[str]) -> tuple[list[str], str]:
    """Return a sample's depths and their unit. They become metres unless all are in cm or all in m."""
    units = {unit_of(uom) for uom in uoms}
    if units in ({"cm"}, {"m"}):
        return depths, units.pop()
    numbers = [number for number in map(number_in, depths) if isinstance(number, float)]
    if len(depths) == len(numbers) == len(uoms) and units <= CODES.metres.keys():
        return [f"{n * CODES.metres[unit_of(uom)]:g}" for n, uom in zip(numbers, uoms, strict=True)], "m"
    return depths, ""
