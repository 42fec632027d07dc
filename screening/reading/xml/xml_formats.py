"""The declared formats of XML files."""

from ....language import gettext as _
from ...lab import ScreeningError
from ..entries import Entry
from ..ledger import Ledger
from ..names.analytes import Analytes
from .bro_gar_xml import BRO_GAR_XML
from .bro_sad import BRO_SAD
from .sikb import SIKB
from .xml_records import read_records

XML_FORMATS = (BRO_SAD, BRO_GAR_XML, SIKB)


def read_xml(content: bytes, analytes: Analytes, ledger: Ledger) -> tuple[str, list[Entry]]:
    """The name of the file's format, and its entries."""
    found = next((declared for declared in XML_FORMATS if declared.matches(content)), None)
    if found is None:
        read_records(content, {}, analytes, ledger)  # damage is the better cause to name
        message = _("the XML is of no known format; these are read: %(formats)s")
        raise ScreeningError(message % {"formats": ", ".join(declared.name for declared in XML_FORMATS)})
    if not (entries := list(found.read(content, analytes, ledger))):
        raise ScreeningError(_("the XML is %(format)s, but has no analyses") % {"format": found.name})
    return found.name, entries
