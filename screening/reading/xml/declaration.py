"""How a format of XML files is declared."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..entries import Entry
from ..ledger import Ledger
from ..names.analytes import Analytes


class XmlFormat(NamedTuple):
    """A format of XML files, known by its namespaces."""

    name: str
    matches: Callable[[bytes], bool]
    read: Callable[[bytes, Analytes, Ledger], Iterable[Entry]]
    """Gives an entry for each result, and enters every other number in the ledger."""
