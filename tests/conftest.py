import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from filelock import FileLock

from permea.cli import main
from permea.db import connect

ROOT = Path(__file__).parent.parent


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("PERMEA_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"skipped, where nothing may be: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "sources").is_dir():
        pytest.skip("needs the source documents and field files in ../shared")
    return folder


@pytest.fixture(scope="session")
def database(tmp_path_factory):
    """Path of a database built once for the whole run. Read it only; `own_database` is a copy to change."""
    folder = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        folder = folder.parent
    path = folder / "permea.db"
    with FileLock(folder / "fixture.lock"):
        if not path.exists():
            from permea.ingest import build

            build(path)
    return path


@pytest.fixture
def own_database(database, tmp_path):
    return Path(shutil.copy(database, tmp_path / "own.db"))


@pytest.fixture(scope="session")
def db(database):
    connection = connect(database)
    yield connection
    connection.close()


@pytest.fixture(scope="session")
def rows(db):
    return lambda sql, *parameters: db.execute(sql, parameters).fetchall()


@pytest.fixture(scope="session")
def one(rows):
    """The single value that a query gives."""

    def single(sql, *parameters):
        ((value,),) = rows(sql, *parameters)
        return value

    return single


@pytest.fixture
def permea(database):
    """Runs the command on the shared database, unless the arguments give --db."""
    runner = CliRunner(env={"PERMEA_DB": str(database)})
    return lambda *arguments: runner.invoke(main, [str(a) for a in arguments], catch_exceptions=False)
