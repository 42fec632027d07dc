"""Streams the features of an XML file as flat records. No DTD, no entities, and a limit on nesting."""

import re
import zlib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from ....language import gettext as _
from ....tabular import MAX_UNPACKED_BYTES, raise_if_out_of_memory
from ...lab import ScreeningError
from ..ledger import Ledger
from ..names.analytes import Analytes
from .xml_numbers import Element, account_for, line_place

MAX_DEPTH = 100
MAX_ELEMENTS = 5_000_000
_START = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(?:\?xml|!|[A-Za-z][\w:.-]*[\s>])")
_NAMESPACE = re.compile(rb"""xmlns(?::[\w.-]+)?\s*=\s*["']([^"']{1,200})""")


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
        return line_place(self.line)

    def first(self, *names: str) -> str:
        """The first text of the first of these fields that it has."""
        return next((self.fields[name][0] for name in names if name in self.fields), "")

    def lineage(self) -> Iterator["Record"]:
        """Itself, and then the features around it from the inside out."""
        record = self
        while record:
            yield record
            record = record.parent


def unpacked(content: bytes) -> bytes:
    """The content itself, or what is in it if it is a gzip file."""
    if not content.startswith(b"\x1f\x8b"):
        return content
    stream = zlib.decompressobj(wbits=31)
    try:
        content = stream.decompress(content, MAX_UNPACKED_BYTES + 1)
    except zlib.error:
        content = b""
    if len(content) > MAX_UNPACKED_BYTES:
        message = _("the file unpacks to more than the limit of %(limit)s MB")
        raise ScreeningError(message % {"limit": MAX_UNPACKED_BYTES // 10**6})
    if not stream.eof or stream.unused_data.strip(b"\0"):
        raise ScreeningError(_("the gzip file is damaged or has several parts; unpack it first"))
    return content


def is_xml(content: bytes) -> bool:
    """Whether the content starts as XML does."""
    return bool(_START.match(content[:1000].replace(b"\0", b"")))


def narrowed(content: bytes) -> bytes:
    """The content with its ASCII as single bytes, also if it is UTF-16, to search for markup."""
    return content.replace(b"\0", b"")


def has_namespace(content: bytes, part: str) -> bool:
    """Whether the file declares a namespace with this in its name."""
    return any(part.encode() in match[1].lower() for match in _NAMESPACE.finditer(narrowed(content)))


def has_element(content: bytes, names: str) -> bool:
    """Whether the file has an element of one of these local names, which are parted by |."""
    return bool(re.search(rf"<(?:[\w.-]+:)?(?:{names})[\s/>]".encode(), narrowed(content)))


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
        account_for(element, text, self._analytes, self._ledger, is_read=is_read)
