"""Streams the features of an XML file as flat records. No DTD, no entities, and a limit on nesting."""

import re
import zlib
from collections.abc import Collection
from typing import NamedTuple
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from ....db.language import gettext as _
from ....db.tabular import MAX_UNPACKED_BYTES
from ...lab import ScreeningError

MAX_DEPTH = 100
MAX_ELEMENTS = 5_000_000
_START = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(?:\?xml|!|[A-Za-z][\w:.-]*[\s>])")


class Record(NamedTuple):
    kind: str
    line: int
    fields: dict[str, list[str]]
    """By local name: the texts of the elements in it, and their attributes as element@attribute."""

    def first(self, name: str) -> str:
        return self.fields.get(name, [""])[0]


def unpacked(content: bytes) -> bytes:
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
    return bool(_START.match(content[:1000].replace(b"\0", b"")))


def read_records(content: bytes, kinds: Collection[str], wanted: Collection[str]) -> list[Record]:
    from defusedxml import DefusedXmlException, sax

    handler = _Handler(kinds, wanted)
    try:
        sax.parseString(content.lstrip(), handler, forbid_dtd=True)
    except DefusedXmlException:
        raise ScreeningError(_("the XML has a DTD or entities, which SIKB0101 files do not have")) from None
    except ScreeningError:
        raise
    except (SAXParseException, LookupError, ValueError) as error:  # the last two: an unknown encoding
        line = error.getLineNumber() if isinstance(error, SAXParseException) else 1
        raise ScreeningError(_("the XML is damaged at line %(line)s") % {"line": line}) from None
    return handler.records


class _Handler(ContentHandler):
    def __init__(self, kinds: Collection[str], wanted: Collection[str]) -> None:
        super().__init__()
        self.records: list[Record] = []
        self._kinds, self._wanted = kinds, wanted
        self._open: list[Record] = []
        self._text: list[str] = []
        self._depth = self._elements = 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self._depth += 1
        self._elements += 1
        if self._depth > MAX_DEPTH:
            raise ScreeningError(
                _("the XML is nested deeper than the limit of %(limit)s") % {"limit": MAX_DEPTH}
            )
        if self._elements > MAX_ELEMENTS:
            raise ScreeningError(
                _("the XML has more than the limit of %(limit)s elements") % {"limit": MAX_ELEMENTS}
            )
        name = name.rpartition(":")[2]
        self._text.clear()
        if name in self._kinds:
            record = Record(name, self._locator.getLineNumber(), {})  # pyright: ignore
            if self._open:  # a feature inside another stands for a link to it
                self._add(f"{name}@inside", str(len(self.records)))
            self.records.append(record)
            self._open.append(record)
        if self._open and (name in self._wanted or name in self._kinds):
            for attribute, text in attrs.items():
                self._add(f"{name}@{attribute.rpartition(':')[2]}", text)

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        self._depth -= 1
        name = name.rpartition(":")[2]
        if name in self._kinds:
            self._open.pop()
        elif self._open and name in self._wanted:
            self._add(name, "".join(self._text))
        self._text.clear()

    def _add(self, name: str, text: str) -> None:
        if text := text.strip():
            self._open[-1].fields.setdefault(name, []).append(text)
