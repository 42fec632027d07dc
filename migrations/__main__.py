"""Draft the next migration from the models: python -m permea.migrations "What changes"."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from alembic import command

from . import alembic_config, revisions, upgrade

with TemporaryDirectory() as folder:
    database = Path(folder) / "permea.db"
    upgrade(database)
    command.revision(
        alembic_config(database), sys.argv[1], autogenerate=True, rev_id=f"{len(revisions()) + 1:04d}"
    )
