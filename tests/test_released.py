"""The two promises: what was released keeps working, and its databases keep opening."""

import lzma
import os
import sqlite3
import subprocess
import sys
from contextlib import closing

from permea.migrations import revisions, upgrade

RELATIONS = "select name from sqlite_master where type in ('table', 'view') and name not like 'sqlite%'"


def test_nothing_that_was_released_is_gone(shared, database):
    run = subprocess.run(
        [sys.executable, shared / "released" / "check"],
        capture_output=True,
        text=True,
        env=os.environ | {"PERMEA_DB": str(database)},
    )
    assert (run.returncode, run.stdout.strip()) == (0, "promises broken: 0"), run.stderr


def test_the_migrations_carry_a_released_database_forward(shared, tmp_path):
    def counts():
        with closing(sqlite3.connect(path)) as connection:
            assert connection.execute("pragma foreign_key_check").fetchall() == []
            names = connection.execute(RELATIONS)
            return {
                n: connection.execute(f"select count(*) from {n}").fetchone() for (n,) in names.fetchall()
            }

    path = tmp_path / "released.db"
    path.write_bytes(lzma.decompress((shared / "released" / "7781025.db.xz").read_bytes()))
    before = counts()
    upgrade(path)
    assert before.items() <= counts().items()
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("select * from alembic_version").fetchall() == [(revisions()[-1],)]
        barriers = connection.execute("select joint from pipe_systems where barrier").fetchall()
    assert barriers == [("metal clamp",)] * 2
