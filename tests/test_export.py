import json

import frictionless
import pandas as pd
import pytest
from click.testing import CliRunner

from permea.cli import main
from permea.db import connect


@pytest.fixture(scope="module")
def package(database, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export") / "new" / "package"
    result = CliRunner().invoke(main, ["export", str(folder), "--db", str(database)])
    assert result.stdout.strip() == str(folder / "datapackage.json")
    return folder


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_frictionless_finds_types_keys_and_checksums_in_order(package):
    report = frictionless.validate(package / "datapackage.json")
    assert report.flatten(["type", "note"])[:5] == []
    assert report.valid


def test_it_holds_every_row_with_descriptions_and_sources(package, rows, one):
    descriptor = json.loads((package / "datapackage.json").read_bytes())
    assert {source["name"] for source in descriptor["sources"]} == {
        id for (id,) in rows("select id from documents")
    }
    *tables, _ = descriptor["resources"]
    for table in tables:
        assert all(field["description"] for field in table["schema"]["fields"])
        assert len(pd.read_csv(package / table["path"], dtype=str)) == one(
            f"select count(*) from {table['name']}"
        )
    with connect(package / "permea.db") as connection:
        exact = pd.read_sql("select value from properties", connection)["value"]
    written = pd.read_csv(package / "properties.csv")["value"]
    assert list(written) == pytest.approx(list(exact), rel=1e-12, abs=0, nan_ok=True)


def test_a_second_export_is_the_same_and_leaves_other_files(package, permea, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert [permea("export", tmp_path).exit_code for _ in range(2)] == [0, 0]
    assert contents(tmp_path) == contents(package) | {"notes.txt": b"mine"}


@pytest.mark.parametrize("name", ["norms.csv", "permea.db", "datapackage.json"])
@pytest.mark.parametrize("exported", [False, True])
def test_a_users_file_is_never_overwritten(package, permea, tmp_path, name, exported):
    before = contents(package) if exported else {}
    before[name] = before.get(name, b"mine").replace(b"e", b"E", 1)
    for file, content in before.items():
        (tmp_path / file).write_bytes(content)
    result = permea("export", tmp_path)
    assert (result.exit_code, name in result.stderr) == (2, True)
    assert contents(tmp_path) == before
