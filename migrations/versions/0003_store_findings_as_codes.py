"""Store each finding as a code with parameters."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_COLUMNS = ("code", "parameters", "additions")


def upgrade() -> None:
    """Add the columns. A finding that is already there keeps its message as a plain text."""
    for name in _COLUMNS:
        op.add_column("findings", sa.Column(name, sa.String()))
    op.execute(
        """UPDATE findings SET code = 'plain', additions = '[]',
           parameters = json_object('text', json_object('text', message))"""
    )
    with op.batch_alter_table("findings") as batch_op:
        for name in _COLUMNS:
            batch_op.alter_column(name, existing_type=sa.String(), nullable=False)
    op.add_column("finding_cells", sa.Column("statements", sa.String()))
