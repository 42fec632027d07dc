"""Most tests here take a file as far as its typed rows and the diff, which needs no build."""

import csv
import io
import sqlite3
from contextlib import closing

import pytest

from permea.db import Register
from permea.db.editions import diff_editions, export_edition
from permea.ingest.editions import read_edition
from permea.ingest.reading import read_source


@pytest.fixture(scope="session")
def exported(db):
    return {name: export_edition(db, "pcd5-2024", name) for name in ("csv", "xlsx")}


@pytest.fixture
def records(exported):
    return list(csv.DictReader(io.StringIO(exported["csv"].decode("utf-8-sig"))))


@pytest.fixture(scope="session")
def as_csv():
    def write(records, separator=",", encoding="utf-8"):
        text = io.StringIO()
        writer = csv.DictWriter(text, list(records[0]), delimiter=separator)
        writer.writeheader()
        writer.writerows(records)
        return text.getvalue().encode(encoding, "replace")

    return write


@pytest.fixture
def read(db, tmp_path):
    """The rows that a file's content gives."""
    register = Register.from_connection(db)

    def rows(content, edition="mine"):
        (tmp_path / "file").write_bytes(content)
        return read_source(read_edition(tmp_path / "file", edition, 2020), register, {})

    return rows


@pytest.fixture
def diff(read, db):
    """How a file's content differs from the bundled edition."""

    def compare(content, held="whole", reverse=False):
        data = read(content)
        data["editions"] = [{"id": "mine", "year": 2020, "held": held, "origin": "added"}]
        with closing(sqlite3.connect(":memory:")) as copy:
            db.backup(copy)
            for table in ("documents", "editions", "printed_tables", "norms"):
                for row in data[table]:
                    marks = ", ".join("?" * len(row))
                    copy.execute(f"insert into {table} ({', '.join(row)}) values ({marks})", [*row.values()])
            pair = ("mine", "pcd5-2024") if reverse else ("pcd5-2024", "mine")
            return diff_editions(copy, *pair, unknown=True)

    return compare
