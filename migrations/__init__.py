"""Alembic history: the only way that a schema is ever created or changed."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory

__all__ = ["alembic_config", "revisions", "upgrade"]


def alembic_config(database: Path | None = None) -> Config:
    """Alembic's configuration for these migrations, aimed at the given file."""
    config = Config()
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    config.attributes["database"] = database
    return config


def revisions() -> list[str]:
    """Every schema version, oldest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return [script.revision for script in scripts.walk_revisions()][::-1]


def upgrade(database: Path, revision: str = "head") -> None:
    """Bring the file, which need not exist yet, to the given schema version."""
    command.upgrade(alembic_config(database), revision)
