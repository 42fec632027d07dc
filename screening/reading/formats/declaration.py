"""How a known format is declared."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ....tabular import Sheet
from ..entries import Entry
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes


class TableFormat(NamedTuple):
    """A format of CSV files or worksheets, known by its header."""

    name: str
    """Marked with N_, unless it is the same in every language."""
    matches: Callable[[Sheet], bool]
    read: Callable[[Claims, Analytes, Ledger], Iterable[Entry]]
    """Gives an entry for each result, and claims every cell that it understands."""


class XmlFormat(NamedTuple):
    """A format of XML files, known by its namespaces."""

    name: str
    matches: Callable[[bytes], bool]
    read: Callable[[bytes, Analytes, Ledger], Iterable[Entry]]
    """Gives an entry for each result, and enters every other number in the ledger."""
