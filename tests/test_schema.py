import ast
import shutil
import sqlite3
import subprocess
import sys

import pytest
from alembic import command
from sqlalchemy import CheckConstraint

from permea.db.models import MODELS, metadata
from permea.migrations import alembic_config, revisions, upgrade

AT_THE_BOTTOM = {"calculators", "language", "tabular"}
MAY_IMPORT = {
    "calculators": set(),
    "language": {"calculators"},
    "tabular": {"language"},
    "db": AT_THE_BOTTOM,
    "migrations": {"db"},
    "ingest": {"migrations", "db", *AT_THE_BOTTOM},
    "screening": {"db", *AT_THE_BOTTOM},
    "datasette_plugins": {"screening", "db", *AT_THE_BOTTOM},
}
BUILDS_IN_A_WORKER = "datasette_plugins/workers/comparison_job.py"


def test_models_and_migrations_agree(tmp_path):
    path = tmp_path / "empty.db"
    upgrade(path)
    command.check(alembic_config(path))
    # Alembic does not compare CHECK constraints.
    created = dict(sqlite3.connect(path).execute("select name, sql from sqlite_master"))
    for table in metadata.tables.values():
        checks = [str(c.sqltext) for c in table.constraints if isinstance(c, CheckConstraint)]
        assert created[table.name].count(" CHECK ") == len(checks)
        assert all(check in created[table.name] for check in checks)


def test_every_table_and_column_has_a_description():
    assert MODELS.keys() == metadata.tables.keys()
    for model in MODELS.values():
        assert model.__doc__
        assert all(field.description for field in model.model_fields.values())


@pytest.mark.parametrize(
    "change",
    [
        "update norms set value = 0 where qualifier = 'no_risk'",
        "update norms set unit = 'mg/l' where medium = 'groundwater'",
        "update norms set substance = 'nothing'",
        "update properties set unit = 'g/l' where property = 'water_solubility'",
        "update properties set cell_id = null where origin = 'printed'",
        "update substances set cas = '71-43-2' where id = 'toluene'",
    ],
)
def test_constraints_hold(database_copy, change):
    connection = sqlite3.connect(database_copy)
    connection.execute("pragma foreign_keys = on")
    with pytest.raises(sqlite3.IntegrityError):
        connection.execute(change)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_imports_point_one_way(root, folder):
    for file in (root / folder).rglob("*.py"):
        depth = len(file.relative_to(root).parts)
        allowed = MAY_IMPORT[folder] | ({"ingest"} if file == root / BUILDS_IN_A_WORKER else set())
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == depth:
                targets = [node.module] if node.module else [alias.name for alias in node.names]
                assert {target.split(".")[0] for target in targets} <= allowed, file


@pytest.mark.parametrize(
    ("code", "absent"),
    [
        ("from permea.cli import main; main(['sql', 'select 1'], standalone_mode=False)", "numpy sqlalchemy"),
        ("from permea.cli import main; main(['show', 'tri'], standalone_mode=False)", "numpy sqlalchemy"),
        ("from permea.datasette_plugins import create_app; create_app()", ""),
    ],
)
def test_readers_import_nothing_of_the_build(database, monkeypatch, code, absent):
    monkeypatch.setenv("PERMEA_DB", str(database))
    script = f"{code}; import sys; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.decode()
    assert not {"permea.ingest", "great_expectations", *absent.split()} & set(loaded.split())


def test_a_migration_can_rebuild_a_table_under_a_view(database_copy, tmp_path):
    config = alembic_config(database_copy)
    scripts = shutil.copytree(config.get_main_option("script_location"), tmp_path / "next")
    (scripts / "versions" / "next.py").write_text(
        f"from alembic import op\nrevision, down_revision = 'next', {revisions()[-1]!r}\n"
        "def upgrade():\n"
        "    with op.batch_alter_table('norms') as batch: batch.create_check_constraint('low', 'value<1e12')"
    )
    config.set_main_option("script_location", str(scripts))
    query = "select count(*) from edition_diff"
    before = sqlite3.connect(database_copy).execute(query).fetchone()
    command.upgrade(config, "head")
    assert sqlite3.connect(database_copy).execute(query).fetchone() == before != (0,)
    with pytest.raises(sqlite3.IntegrityError, match="low"):
        sqlite3.connect(database_copy).execute("update norms set value = 1e13 where value")
