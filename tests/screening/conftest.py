from functools import cache, partial

import pytest

from permea.db.data_version import data_version
from permea.language import current_language
from permea.screening import ScreeningError, run
from permea.screening.account import Concern, Omission
from permea.screening.judging.edition_limits import Norms
from permea.screening.reading.ledger import Ledger
from permea.screening.reading.mapping import FileMapping
from permea.screening.reading.names.analytes import Analytes
from permea.screening.reading.tables import TableReader
from permea.tabular import read_sheets


@pytest.fixture(scope="session")
def remembering_norms(db):
    """Stands in for Norms, and reads those of the shared database, which never changes, only once."""

    @cache
    def read(edition, basis, _language):
        return Norms(db, edition, basis)

    def norms(connection, edition, basis):
        return (
            read(edition, basis, current_language())
            if connection is db
            else Norms(connection, edition, basis)
        )

    return norms


@pytest.fixture
def limits_read_once(remembering_norms, monkeypatch):
    """Reading the limits is most of the work of screening a small report."""
    monkeypatch.setattr(run, "Norms", remembering_norms)


@pytest.fixture(scope="session")
def shared_version(db):
    return data_version(db)


@pytest.fixture(autouse=True)
def hashed_once(db, shared_version, monkeypatch):
    """The shared database never changes, so its rows are hashed only once."""
    monkeypatch.setattr(
        run, "data_version", lambda held: shared_version if held is db else data_version(held)
    )


class Tables:
    """A text as the table reader takes it apart, before any value is interpreted."""

    def __init__(self, analytes, text, layout=None):
        ledger = Ledger()
        reader = TableReader(FileMapping(), layout, analytes, ledger)
        self.entries = reader.entries(read_sheets(text.encode(), separator=";"), None)
        if reader.refusal():
            raise ScreeningError(reader.refusal())
        self.tables = reader.tables
        self.samples = list(dict.fromkeys(entry.sample.name for entry in self.entries))
        self.unread = [item.what for item in ledger.left_out() if item.omission is Omission.NOT_READ]
        self.blocks = any(item.concern is Concern.BLOCKS for item in ledger.left_out())
        self.roles = {line.heading: line.role for t in self.tables for line in (*t.columns, *t.rows)}


@pytest.fixture(scope="session")
def tables(db):
    return partial(Tables, Analytes(db))
