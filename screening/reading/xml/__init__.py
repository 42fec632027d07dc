"""The readers of XML formats: SIKB0101, and the BRO's GAR and SAD."""

import re
import zlib

from ....language import gettext as _
from ....tabular import MAX_UNPACKED_BYTES
from ...lab import ScreeningError
from ..entries import Entry
from ..ledger import Ledger
from ..names.analytes import Analytes
from .bro import read_gar, read_sad
from .records import has_element, read_records
from .sikb import has_sikb_elements, read_sikb

_READERS = {"BRO SAD": read_sad, "BRO GAR (XML)": read_gar, "SIKB0101": read_sikb}
"""Each gives an entry for every result, and enters every other number in the ledger."""
_START = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*<(?:\?xml|!|[A-Za-z][\w:.-]*[\s>])")
_NAMESPACE = re.compile(rb"""xmlns(?::[\w.-]+)?\s*=\s*["']([^"']{1,200})""")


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


def read_xml(content: bytes, analytes: Analytes, ledger: Ledger) -> tuple[str, list[Entry]]:
    """Return the name of the file's format, and its entries."""
    namespaces = b" ".join(_NAMESPACE.findall(content.replace(b"\0", b""))).lower()
    if b"broservices.nl/xsd/sadcommon" in namespaces and not has_element(content, "numericValue"):
        name = "BRO SAD"
    elif b"broservices.nl/xsd/garcommon" in namespaces:
        name = "BRO GAR (XML)"
    elif b"sikb.nl" in namespaces or has_sikb_elements(content):
        name = "SIKB0101"
    else:
        read_records(content, {}, analytes, ledger)  # damage is the better cause to name
        message = _("the XML is of no known format; these are read: %(formats)s")
        raise ScreeningError(message % {"formats": ", ".join(_READERS)})
    entries = list(_READERS[name](content, analytes, ledger))
    if not entries:
        raise ScreeningError(_("the XML is %(format)s, but has no analyses") % {"format": name})
    return name, entries
