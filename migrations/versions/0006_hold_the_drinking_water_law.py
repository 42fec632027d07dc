"""Hold the drinking-water law"""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

NORM_TYPES = (
    "norm_type IN ('target', 'intervention', 'risk_limit', 'background', 'remediation', 'guide', "
    "'level_a', 'level_b', 'level_c', 'wel_8h', 'wel_15min', 'drinking_water', 'signalling')"
)


def upgrade() -> None:
    for table in ("norms", "limits"):
        with op.batch_alter_table(table) as batch:
            batch.drop_constraint(op.f(f"ck_{table}_norm_type"), type_="check")
            batch.create_check_constraint(op.f(f"ck_{table}_norm_type"), NORM_TYPES)
    op.create_table(
        "drinking_water_values",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("scope", sa.String(), nullable=False),
        sa.Column("parameter", sa.String(), nullable=False),
        sa.Column("parameter_name", sa.String(), nullable=False),
        sa.Column("norm_type", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=False),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("condition", sa.String(), nullable=True),
        sa.Column("counts", sa.String(), nullable=True),
        sa.Column("counts_above_ug_l", sa.Float(), nullable=True),
        sa.Column("complete", sa.Boolean(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("class_note", sa.String(), nullable=True),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.CheckConstraint(
            "condition IN ('chlorine_disinfection')", name=op.f("ck_drinking_water_values_condition")
        ),
        sa.CheckConstraint(
            "counts IN ('detected', 'above_threshold', 'unstated')",
            name=op.f("ck_drinking_water_values_counts"),
        ),
        sa.CheckConstraint(
            "norm_type IN ('drinking_water', 'signalling')", name=op.f("ck_drinking_water_values_norm_type")
        ),
        sa.CheckConstraint(
            "scope IN ('own', 'class', 'each_member', 'sum')", name=op.f("ck_drinking_water_values_scope")
        ),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_drinking_water_values_cell_id")
        ),
        sa.ForeignKeyConstraint(
            ["document"], ["documents.id"], name=op.f("fk_drinking_water_values_document")
        ),
        sa.ForeignKeyConstraint(
            ["parameter"], ["substances.id"], name=op.f("fk_drinking_water_values_parameter")
        ),
        sa.ForeignKeyConstraint(
            ["substance"], ["substances.id"], name=op.f("fk_drinking_water_values_substance")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_drinking_water_values")),
    )
    with op.batch_alter_table("drinking_water_values", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_drinking_water_values_parameter"), ["parameter"], unique=False)
        batch_op.create_index(batch_op.f("ix_drinking_water_values_substance"), ["substance"], unique=False)
