"""Mark barrier pipes"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("pipe_systems", sa.Column("barrier", sa.Boolean()))
    op.execute("UPDATE pipe_systems SET barrier = pipe LIKE 'PE with %aluminium barrier'")
    with op.batch_alter_table("pipe_systems") as batch:
        batch.alter_column("barrier", nullable=False)
