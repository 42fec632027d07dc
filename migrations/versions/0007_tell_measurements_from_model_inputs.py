"""Tell measurements from the model's inputs"""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    with op.batch_alter_table("properties") as batch:
        batch.add_column(sa.Column("role", sa.String()))
        batch.create_check_constraint(
            op.f("ck_properties_role"), "role IN ('measured', 'model_input', 'model_labelled')"
        )
    op.execute(
        "UPDATE properties SET role = 'model_input' WHERE origin = 'reference' AND citation LIKE 'KWR,%'"
    )
    op.create_table(
        "doubt_phrases",
        sa.Column("message", sa.String(), nullable=False),
        sa.Column("phrase", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("message", name=op.f("pk_doubt_phrases")),
    )
