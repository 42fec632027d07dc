"""Hold the field pairs"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.create_table(
        "field_pairs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("site", sa.Integer(), nullable=False),
        sa.Column("temperature_c", sa.Float(), nullable=False),
        sa.Column("groundwater_ug_l", sa.Float(), nullable=False),
        sa.Column("tap_ug_l", sa.Float()),
        sa.Column("detection_limit_ug_l", sa.Float()),
        sa.Column("kwr_peak_ug_l", sa.Float(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.CheckConstraint(
            "(tap_ug_l IS NULL) != (detection_limit_ug_l IS NULL)", name=op.f("ck_field_pairs_found_or_limit")
        ),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_field_pairs_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_field_pairs")),
    )
    op.create_index(op.f("ix_field_pairs_substance"), "field_pairs", ["substance"])
