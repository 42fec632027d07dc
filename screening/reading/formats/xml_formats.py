"""The declared formats of XML files."""

from ..entries import Entry
from ..ledger import Ledger
from ..names.analytes import Analytes
from .sikb import read_sikb


def read_xml(content: bytes, analytes: Analytes, ledger: Ledger) -> tuple[str, list[Entry]]:
    """The name of the file's format, and its entries."""
    return "SIKB0101", read_sikb(content, analytes, ledger)
