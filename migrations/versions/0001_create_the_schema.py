"""Create the schema"""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

# A norm is compared table by table, so that an edit in one of the tables that print it shows. Windows stand
# where GROUP BY might, because SQLite hands a filter on the editions down through those.
EDITION_DIFF = """
CREATE VIEW edition_diff AS
WITH stated AS (
    SELECT id, document AS edition, table_id, substance, norm_type, medium, material, basis, unit, qualifier
    FROM norms
    UNION ALL
    SELECT -id, edition, table_id, substance, norm_type, medium, material, basis, unit, qualifier
    FROM quoted_norms WHERE edition NOT IN (SELECT id FROM documents)
),
by_table AS (
    SELECT a.id AS old_edition, b.id AS new_edition, a.held AS old_held, b.held AS new_held,
           substance, norm_type, medium, material, basis, unit, table_id,
           max(iif(edition = a.id, s.id, NULL)) AS old_id,
           max(iif(edition = b.id, s.id, NULL)) AS new_id,
           max(edition = a.id AND qualifier != 'unknown') AS old_filled,
           max(edition = b.id AND qualifier != 'unknown') AS new_filled,
           max(edition = a.id AND qualifier NOT IN ('unknown', 'not_set', 'not_applicable')) AS old_sets,
           max(edition = b.id AND qualifier NOT IN ('unknown', 'not_set', 'not_applicable')) AS new_sets
    FROM editions a JOIN editions b ON a.id != b.id JOIN stated s ON edition IN (a.id, b.id)
    WHERE a.held != 'none' AND b.held != 'none'
    GROUP BY a.id, b.id, substance, norm_type, medium, material, basis, table_id
),
by_norm AS (
    SELECT *,
           min(iif(old_filled, old_id, NULL)) OVER norm AS old_first,
           min(iif(new_filled, new_id, NULL)) OVER norm AS new_first,
           max(old_filled AND new_filled) OVER norm AS in_same_table,
           max(old_sets) OVER norm AND max(new_sets) OVER norm AS in_both,
           -- Settled: the edition fills the cell, or is whole and has the table.
           old_filled OR old_held = 'whole'
               AND (old_edition, table_id) IN (SELECT document, table_id FROM printed_tables) AS old_settled,
           new_filled OR new_held = 'whole'
               AND (new_edition, table_id) IN (SELECT document, table_id FROM printed_tables) AS new_settled
    FROM by_table
    WINDOW norm AS (PARTITION BY old_edition, new_edition, substance, norm_type, medium, material, basis)
),
paired AS (
    SELECT t.*,
           coalesce(o.value, oq.value) AS old_value, coalesce(n.value, nq.value) AS new_value,
           coalesce(o.qualifier, oq.qualifier) AS old_qualifier,
           coalesce(n.qualifier, nq.qualifier) AS new_qualifier,
           coalesce(o.printed, oq.printed) AS old_printed, coalesce(n.printed, nq.printed) AS new_printed,
           o.value_high AS old_high, o.refers_to AS old_refers_to, o.activity_threshold AS old_threshold,
           n.value_high AS new_high, n.refers_to AS new_refers_to, n.activity_threshold AS new_threshold,
           o.cell_id AS old_cell_id, o.doubt AS old_doubt, n.cell_id AS new_cell_id, n.doubt AS new_doubt,
           coalesce(o.qualifier, oq.qualifier) NOT IN ('unknown', 'not_set', 'not_applicable') AS was_norm,
           coalesce(n.qualifier, nq.qualifier) NOT IN ('unknown', 'not_set', 'not_applicable') AS is_norm
    FROM by_norm t
    -- Where the editions print a norm in different tables, those are compared.
    LEFT JOIN norms o ON o.id = iif(old_settled, old_id, old_first)
    LEFT JOIN norms n ON n.id = iif(new_settled, new_id, new_first)
    LEFT JOIN quoted_norms oq ON oq.id = -iif(old_settled, old_id, old_first)
    LEFT JOIN quoted_norms nq ON nq.id = -iif(new_settled, new_id, new_first)
    WHERE old_settled AND new_settled OR NOT in_same_table AND (old_filled OR new_filled)
),
compared AS (
    SELECT *,
           CASE
               WHEN old_qualifier IS NULL AND old_held = 'partial' THEN iif(is_norm, 'unknown', NULL)
               WHEN new_qualifier IS NULL AND new_held = 'partial' THEN iif(was_norm, 'unknown', NULL)
               WHEN is_norm AND was_norm IS NOT 1 THEN 'added'
               WHEN was_norm AND is_norm IS NOT 1 THEN 'removed'
               WHEN old_qualifier != new_qualifier OR old_refers_to != new_refers_to
                   OR (new_value - old_value) * (new_high - old_high) < 0 THEN 'changed_in_kind'
               WHEN new_value < old_value OR new_high < old_high THEN 'stricter'
               WHEN new_value > old_value OR new_high > old_high THEN 'looser'
               WHEN old_threshold != new_threshold THEN 'changed_in_kind'
           END AS change
    FROM paired
),
numbered AS (
    SELECT *, group_concat(table_id, ', ') OVER alike AS tables, row_number() OVER alike AS place
    FROM compared WHERE change IS NOT NULL
    WINDOW alike AS (
        PARTITION BY old_edition, new_edition, substance, norm_type, medium, material, basis, change,
                     old_value, old_high, old_refers_to, iif(change = 'added', NULL, old_qualifier),
                     new_value, new_high, new_refers_to, iif(change = 'removed', NULL, new_qualifier)
        ORDER BY CAST(table_id AS INTEGER) ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
    )
)
SELECT old_edition, new_edition, substance, norm_type, medium, material, basis, CAST(change AS TEXT) AS change,
       CAST(old_value AS REAL) AS old_value, CAST(new_value AS REAL) AS new_value, unit,
       CAST(CASE WHEN change NOT IN ('stricter', 'looser') THEN NULL
                 WHEN new_value = old_value THEN new_high / old_high
                 ELSE new_value / old_value END AS REAL) AS ratio,
       old_qualifier, new_qualifier, CAST(tables AS TEXT) AS tables,
       CAST(change IN ('added', 'removed') AND in_both AS INTEGER) AS in_other_table,
       old_printed, new_printed, old_cell_id, new_cell_id, old_doubt, new_doubt
FROM numbered WHERE place = 1
"""


def upgrade() -> None:
    op.create_table(
        "build_info",
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_build_info")),
    )
    op.create_table(
        "checks",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("suite", sa.String(), nullable=False),
        sa.Column("description", sa.String(), nullable=False),
        sa.Column("examined", sa.Integer(), nullable=False),
        sa.Column("failed", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_checks")),
    )
    op.create_table(
        "documents",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("year", sa.Integer(), nullable=True),
        sa.Column("edition", sa.String(), nullable=True),
        sa.Column("publisher", sa.String(), nullable=True),
        sa.Column("authors", sa.String(), nullable=True),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("series", sa.String(), nullable=True),
        sa.Column("status", sa.String(), nullable=True),
        sa.Column("status_nl", sa.String(), nullable=True),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("sha256", sa.String(), nullable=True),
        sa.CheckConstraint("origin IN ('bundled', 'added')", name=op.f("ck_documents_origin")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_documents")),
    )
    op.create_table(
        "editions",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=True),
        sa.Column("year", sa.Integer(), nullable=False),
        sa.Column("held", sa.String(), nullable=False),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("changes", sa.String(), nullable=True),
        sa.Column("changes_nl", sa.String(), nullable=True),
        sa.Column("source", sa.String(), nullable=True),
        sa.Column("problem", sa.String(), nullable=True),
        sa.CheckConstraint("held IN ('whole', 'partial', 'none')", name=op.f("ck_editions_held")),
        sa.CheckConstraint("origin IN ('bundled', 'added')", name=op.f("ck_editions_origin")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_editions")),
    )
    op.create_table(
        "property_types",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("name_en", sa.String(), nullable=False),
        sa.Column("name_nl", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_property_types")),
        sa.UniqueConstraint("id", "unit", name=op.f("uq_property_types_id_unit")),
    )
    op.create_table(
        "substances",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("name_en", sa.String(), nullable=False),
        sa.Column("name_nl", sa.String(), nullable=False),
        sa.Column("cas", sa.String(), nullable=True),
        sa.Column("formula", sa.String(), nullable=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("sikb_id", sa.Integer(), nullable=True),
        sa.CheckConstraint("kind IN ('compound', 'group', 'fraction')", name=op.f("ck_substances_kind")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_substances")),
        sa.UniqueConstraint("cas", name=op.f("uq_substances_cas")),
    )
    op.create_table(
        "derived_limits",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("basis", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=False),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("drinking_water_limit_ug_l", sa.Float(), nullable=False),
        sa.Column("limit_assumed", sa.Boolean(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("inputs", sa.String(), nullable=False),
        sa.CheckConstraint("origin IN ('derived')", name=op.f("ck_derived_limits_origin")),
        sa.CheckConstraint("value > 0", name=op.f("ck_derived_limits_positive")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_derived_limits_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_derived_limits")),
    )
    with op.batch_alter_table("derived_limits", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_derived_limits_substance"), ["substance"], unique=False)

    op.create_table(
        "printed_tables",
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("title_nl", sa.String(), nullable=False),
        sa.Column("section", sa.String(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("row_count", sa.Integer(), nullable=False),
        sa.Column("column_count", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_printed_tables_document")),
        sa.PrimaryKeyConstraint("document", "table_id", name=op.f("pk_printed_tables")),
    )
    op.create_table(
        "quoted_norms",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("edition", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("norm_type", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("basis", sa.String(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("printed", sa.String(), nullable=True),
        sa.Column("quoted_in", sa.String(), nullable=False),
        sa.Column("section", sa.String(), nullable=False),
        sa.CheckConstraint("qualifier IN ('=', 'not_set')", name=op.f("ck_quoted_norms_qualifier")),
        sa.ForeignKeyConstraint(["edition"], ["editions.id"], name=op.f("fk_quoted_norms_edition")),
        sa.ForeignKeyConstraint(["quoted_in"], ["documents.id"], name=op.f("fk_quoted_norms_quoted_in")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_quoted_norms_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_quoted_norms")),
    )
    with op.batch_alter_table("quoted_norms", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_quoted_norms_substance"), ["substance"], unique=False)

    op.create_table(
        "substance_names",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_substance_names_substance")),
        sa.PrimaryKeyConstraint("name", name=op.f("pk_substance_names")),
    )
    with op.batch_alter_table("substance_names", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_substance_names_substance"), ["substance"], unique=False)

    op.create_table(
        "sum_members",
        sa.Column("sum", sa.String(), nullable=False),
        sa.Column("member", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["member"], ["substances.id"], name=op.f("fk_sum_members_member")),
        sa.ForeignKeyConstraint(["sum"], ["substances.id"], name=op.f("fk_sum_members_sum")),
        sa.PrimaryKeyConstraint("sum", "member", name=op.f("pk_sum_members")),
    )
    with op.batch_alter_table("sum_members", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_sum_members_member"), ["member"], unique=False)

    op.create_table(
        "printed_cells",
        sa.Column("id", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("row_no", sa.Integer(), nullable=False),
        sa.Column("column_no", sa.Integer(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("paraphrased", sa.Boolean(), nullable=False),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("meaning", sa.String(), nullable=True),
        sa.CheckConstraint(
            "role IN ('header', 'label', 'value', 'empty', 'unreadable')", name=op.f("ck_printed_cells_role")
        ),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_printed_cells_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_printed_cells_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_printed_cells")),
        sa.UniqueConstraint(
            "document",
            "table_id",
            "row_no",
            "column_no",
            name=op.f("uq_printed_cells_document_table_id_row_no_column_no"),
        ),
    )
    op.create_table(
        "errata",
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("reading", sa.String(), nullable=False),
        sa.Column("belongs_to", sa.String(), nullable=True),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("evidence", sa.String(), nullable=False),
        sa.CheckConstraint(
            "kind IN ('character', 'name', 'exponent', 'misplaced', 'merged', 'stray', 'unreadable')",
            name=op.f("ck_errata_kind"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_errata_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_errata_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_errata_document")),
        sa.PrimaryKeyConstraint("cell_id", name=op.f("pk_errata")),
    )
    op.create_table(
        "findings",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("check_id", sa.String(), nullable=False),
        sa.Column("severity", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=True),
        sa.Column("table_id", sa.String(), nullable=True),
        sa.Column("substance", sa.String(), nullable=True),
        sa.Column("cell_id", sa.String(), nullable=True),
        sa.Column("message", sa.String(), nullable=False),
        sa.Column("likely_value", sa.Float(), nullable=True),
        sa.Column("acknowledged", sa.Boolean(), nullable=False),
        sa.CheckConstraint("severity IN ('error', 'warning', 'info')", name=op.f("ck_findings_severity")),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_findings_cell_id")),
        sa.ForeignKeyConstraint(["check_id"], ["checks.id"], name=op.f("fk_findings_check_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_findings_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_findings_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_findings_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_findings")),
    )
    with op.batch_alter_table("findings", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_findings_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_findings_substance"), ["substance"], unique=False)

    op.create_table(
        "fugacity_capacities",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("compartment", sa.String(), nullable=False),
        sa.Column("part", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_fugacity_capacities_cell_id")
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_fugacity_capacities_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_fugacity_capacities")),
    )
    with op.batch_alter_table("fugacity_capacities", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_fugacity_capacities_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "half_lives",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("redox", sa.String(), nullable=False),
        sa.Column("concentration_ug_l", sa.Float(), nullable=False),
        sa.Column("temperature_c", sa.Float(), nullable=True),
        sa.Column("substrate_added", sa.Boolean(), nullable=False),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_half_lives_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_half_lives_qualifier"),
        ),
        sa.CheckConstraint(
            "redox IN ('aerobic', 'denitrifying', 'methanogenic')", name=op.f("ck_half_lives_redox")
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_half_lives_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_half_lives_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_half_lives_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_half_lives_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_half_lives")),
    )
    with op.batch_alter_table("half_lives", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_half_lives_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_half_lives_substance"), ["substance"], unique=False)

    op.create_table(
        "joints",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("pipe", sa.String(), nullable=False),
        sa.Column("pressure_class", sa.String(), nullable=True),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=True),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_joints_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_joints_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_joints_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_joints_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_joints_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_joints")),
    )
    with op.batch_alter_table("joints", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_joints_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "lab_parameters",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("year", sa.Integer(), nullable=True),
        sa.Column("sampled_on", sa.Date(), nullable=True),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_lab_parameters_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_lab_parameters_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_lab_parameters_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_lab_parameters_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_lab_parameters_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_lab_parameters_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_lab_parameters")),
    )
    with op.batch_alter_table("lab_parameters", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_lab_parameters_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_lab_parameters_substance"), ["substance"], unique=False)

    op.create_table(
        "limits",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("norm_type", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("basis", sa.String(), nullable=True),
        sa.Column("land_use", sa.String(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("value_high", sa.Float(), nullable=True),
        sa.Column("refers_to", sa.String(), nullable=True),
        sa.Column("activity_threshold", sa.Float(), nullable=True),
        sa.Column("citation", sa.String(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("followed", sa.String(), nullable=True),
        sa.Column("value_cell_id", sa.String(), nullable=False),
        sa.CheckConstraint(
            "(norm_type = 'risk_limit') = (material IS NOT NULL)", name=op.f("ck_limits_material_of_limit")
        ),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_limits_value_or_word"),
        ),
        sa.CheckConstraint("basis IN ('mean', 'peak')", name=op.f("ck_limits_basis")),
        sa.CheckConstraint("followed IN ('see_other', 'use_mean')", name=op.f("ck_limits_followed")),
        sa.CheckConstraint("land_use IN ('II', 'III', 'IV', 'V')", name=op.f("ck_limits_land_use")),
        sa.CheckConstraint(
            "material IN ('PE40', 'PE80', 'PVC', 'SBR', 'EPDM')", name=op.f("ck_limits_material")
        ),
        sa.CheckConstraint(
            "medium || ' ' || unit IN ('groundwater µg/l', 'drinking_water µg/l', 'soil mg/kg', 'air mg/m³')",
            name=op.f("ck_limits_unit_of_medium"),
        ),
        sa.CheckConstraint(
            "norm_type IN ('target', 'intervention', 'risk_limit', 'background', 'remediation', 'guide', 'level_a', 'level_b', 'level_c', 'wel_8h', 'wel_15min', 'drinking_water')",
            name=op.f("ck_limits_norm_type"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_limits_qualifier"),
        ),
        sa.CheckConstraint("value > 0", name=op.f("ck_limits_positive")),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_limits_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_limits_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_limits_document")),
        sa.ForeignKeyConstraint(["refers_to"], ["substances.id"], name=op.f("fk_limits_refers_to")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_limits_substance")),
        sa.ForeignKeyConstraint(
            ["value_cell_id"], ["printed_cells.id"], name=op.f("fk_limits_value_cell_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_limits")),
    )
    with op.batch_alter_table("limits", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_limits_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_limits_substance"), ["substance"], unique=False)

    op.create_table(
        "measurements",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("location", sa.String(), nullable=True),
        sa.Column("detection_limit", sa.Float(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("depth_top_cm", sa.Float(), nullable=True),
        sa.Column("depth_bottom_cm", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("sampled_on", sa.Date(), nullable=True),
        sa.Column("std_dev", sa.Float(), nullable=True),
        sa.Column("modelled", sa.Boolean(), nullable=False),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_measurements_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_measurements_qualifier"),
        ),
        sa.CheckConstraint("depth_top_cm < depth_bottom_cm", name=op.f("ck_measurements_depth_order")),
        sa.CheckConstraint("value >= 0", name=op.f("ck_measurements_not_negative")),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_measurements_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_measurements_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_measurements_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_measurements_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_measurements")),
    )
    with op.batch_alter_table("measurements", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_measurements_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_measurements_substance"), ["substance"], unique=False)

    op.create_table(
        "norms",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("norm_type", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("basis", sa.String(), nullable=True),
        sa.Column("land_use", sa.String(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("value_high", sa.Float(), nullable=True),
        sa.Column("refers_to", sa.String(), nullable=True),
        sa.Column("activity_threshold", sa.Float(), nullable=True),
        sa.Column("citation", sa.String(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.CheckConstraint(
            "(norm_type = 'risk_limit') = (material IS NOT NULL)", name=op.f("ck_norms_material_of_limit")
        ),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_norms_value_or_word"),
        ),
        sa.CheckConstraint("basis IN ('mean', 'peak')", name=op.f("ck_norms_basis")),
        sa.CheckConstraint("land_use IN ('II', 'III', 'IV', 'V')", name=op.f("ck_norms_land_use")),
        sa.CheckConstraint(
            "material IN ('PE40', 'PE80', 'PVC', 'SBR', 'EPDM')", name=op.f("ck_norms_material")
        ),
        sa.CheckConstraint(
            "medium || ' ' || unit IN ('groundwater µg/l', 'drinking_water µg/l', 'soil mg/kg', 'air mg/m³')",
            name=op.f("ck_norms_unit_of_medium"),
        ),
        sa.CheckConstraint(
            "norm_type IN ('target', 'intervention', 'risk_limit', 'background', 'remediation', 'guide', 'level_a', 'level_b', 'level_c', 'wel_8h', 'wel_15min', 'drinking_water')",
            name=op.f("ck_norms_norm_type"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_norms_qualifier"),
        ),
        sa.CheckConstraint("value > 0", name=op.f("ck_norms_positive")),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_norms_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_norms_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_norms_document")),
        sa.ForeignKeyConstraint(["refers_to"], ["substances.id"], name=op.f("fk_norms_refers_to")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_norms_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_norms")),
    )
    with op.batch_alter_table("norms", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_norms_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_norms_substance"), ["substance"], unique=False)

    op.create_table(
        "organic_matter_coefficients",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("land_use", sa.String(), nullable=False),
        sa.Column("coefficient", sa.String(), nullable=False),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_organic_matter_coefficients_value_or_word"),
        ),
        sa.CheckConstraint(
            "coefficient IN ('A', 'B')", name=op.f("ck_organic_matter_coefficients_coefficient")
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_organic_matter_coefficients_qualifier"),
        ),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_organic_matter_coefficients_cell_id")
        ),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_organic_matter_coefficients_document_table_id"),
        ),
        sa.ForeignKeyConstraint(
            ["document"], ["documents.id"], name=op.f("fk_organic_matter_coefficients_document")
        ),
        sa.ForeignKeyConstraint(
            ["substance"], ["substances.id"], name=op.f("fk_organic_matter_coefficients_substance")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_organic_matter_coefficients")),
    )
    with op.batch_alter_table("organic_matter_coefficients", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_organic_matter_coefficients_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(
            batch_op.f("ix_organic_matter_coefficients_substance"), ["substance"], unique=False
        )

    op.create_table(
        "permeation_cases",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("phase", sa.String(), nullable=False),
        sa.Column("outside_mg_l", sa.Float(), nullable=False),
        sa.Column("standstill_days", sa.Float(), nullable=False),
        sa.Column("outer_diameter_mm", sa.Float(), nullable=False),
        sa.Column("wall_mm", sa.Float(), nullable=False),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_permeation_cases_value_or_word"),
        ),
        sa.CheckConstraint("phase IN ('water', 'vapour')", name=op.f("ck_permeation_cases_phase")),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_permeation_cases_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_permeation_cases_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_permeation_cases_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_permeation_cases_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_permeation_cases_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_permeation_cases")),
    )
    with op.batch_alter_table("permeation_cases", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_permeation_cases_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_permeation_cases_substance"), ["substance"], unique=False)

    op.create_table(
        "permeation_estimates",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("estimate", sa.String(), nullable=False),
        sa.Column("compared_with", sa.String(), nullable=True),
        sa.CheckConstraint(
            "estimate IN ('much_less', 'less', 'equal', 'low', 'no_softening', 'unknown')",
            name=op.f("ck_permeation_estimates_estimate"),
        ),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_permeation_estimates_cell_id")
        ),
        sa.ForeignKeyConstraint(
            ["compared_with"], ["substances.id"], name=op.f("fk_permeation_estimates_compared_with")
        ),
        sa.ForeignKeyConstraint(
            ["document"], ["documents.id"], name=op.f("fk_permeation_estimates_document")
        ),
        sa.ForeignKeyConstraint(
            ["substance"], ["substances.id"], name=op.f("fk_permeation_estimates_substance")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_permeation_estimates")),
    )
    with op.batch_alter_table("permeation_estimates", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_permeation_estimates_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_permeation_estimates_substance"), ["substance"], unique=False)

    op.create_table(
        "pipe_systems",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("pipe", sa.String(), nullable=False),
        sa.Column("pipe_nl", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("joint", sa.String(), nullable=False),
        sa.Column("joint_nl", sa.String(), nullable=False),
        sa.Column("rubber_ring", sa.Boolean(), nullable=False),
        sa.Column("resistance", sa.String(), nullable=False),
        sa.Column("score", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_pipe_systems_cell_id")),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_pipe_systems_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_pipe_systems")),
    )
    with op.batch_alter_table("pipe_systems", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_pipe_systems_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "properties",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("property", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("text", sa.String(), nullable=True),
        sa.Column("temperature_c", sa.Float(), nullable=True),
        sa.Column("conditions", sa.String(), nullable=True),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("preferred", sa.Boolean(), nullable=False),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("inputs", sa.String(), nullable=True),
        sa.Column("citation", sa.String(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=True),
        sa.Column("document", sa.String(), nullable=True),
        sa.Column("table_id", sa.String(), nullable=True),
        sa.Column("cell_id", sa.String(), nullable=True),
        sa.CheckConstraint(
            "(origin = 'printed') = (cell_id IS NOT NULL)", name=op.f("ck_properties_printed_has_cell")
        ),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_properties_value_or_word"),
        ),
        sa.CheckConstraint(
            "origin != 'derived' OR (method IS NOT NULL AND inputs IS NOT NULL)",
            name=op.f("ck_properties_derived_has_method"),
        ),
        sa.CheckConstraint(
            "origin != 'reference' OR citation IS NOT NULL", name=op.f("ck_properties_reference_is_cited")
        ),
        sa.CheckConstraint(
            "origin IN ('printed', 'reference', 'derived')", name=op.f("ck_properties_origin")
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_properties_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_properties_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_properties_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_properties_document")),
        sa.ForeignKeyConstraint(
            ["property", "unit"],
            ["property_types.id", "property_types.unit"],
            name=op.f("fk_properties_property_unit"),
        ),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_properties_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_properties")),
    )
    with op.batch_alter_table("properties", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_properties_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_properties_property"), ["property"], unique=False)
        batch_op.create_index(batch_op.f("ix_properties_substance"), ["substance"], unique=False)

    op.create_table(
        "registration_examples",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("is_example", sa.Boolean(), nullable=False),
        sa.Column("location_no", sa.Integer(), nullable=False),
        sa.Column("measurement_no", sa.Integer(), nullable=False),
        sa.Column("field", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_registration_examples_cell_id")
        ),
        sa.ForeignKeyConstraint(
            ["document"], ["documents.id"], name=op.f("fk_registration_examples_document")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_registration_examples")),
    )
    with op.batch_alter_table("registration_examples", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_registration_examples_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "registration_fields",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("field", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["cell_id"], ["printed_cells.id"], name=op.f("fk_registration_fields_cell_id")
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_registration_fields_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_registration_fields")),
    )
    with op.batch_alter_table("registration_fields", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_registration_fields_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "reproductions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=True),
        sa.Column("substance", sa.String(), nullable=True),
        sa.Column("cell_id", sa.String(), nullable=True),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("printed_value", sa.Float(), nullable=False),
        sa.Column("computed_value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("agrees", sa.Boolean(), nullable=True),
        sa.Column("ratio", sa.Float(), nullable=True),
        sa.Column("rounding", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("inputs", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_reproductions_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_reproductions_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_reproductions_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_reproductions_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_reproductions")),
    )
    with op.batch_alter_table("reproductions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_reproductions_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_reproductions_substance"), ["substance"], unique=False)

    op.create_table(
        "site_conditions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("depth_top_cm", sa.Float(), nullable=True),
        sa.Column("depth_bottom_cm", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=True),
        sa.Column("soil", sa.String(), nullable=True),
        sa.Column("horizon", sa.String(), nullable=True),
        sa.Column("year", sa.Integer(), nullable=True),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_site_conditions_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_site_conditions_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_site_conditions_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_site_conditions_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_site_conditions_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_site_conditions")),
    )
    with op.batch_alter_table("site_conditions", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_site_conditions_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "soil_transport",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("quantity", sa.String(), nullable=False),
        sa.Column("soil", sa.String(), nullable=True),
        sa.Column("season", sa.String(), nullable=True),
        sa.Column("depth_cm", sa.Float(), nullable=True),
        sa.Column("organic_carbon_pct", sa.Float(), nullable=True),
        sa.Column("porosity_pct", sa.Float(), nullable=True),
        sa.Column("gas_pct", sa.Float(), nullable=True),
        sa.Column("water_pct", sa.Float(), nullable=True),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_soil_transport_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_soil_transport_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_soil_transport_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_soil_transport_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_soil_transport_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_soil_transport_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_soil_transport")),
    )
    with op.batch_alter_table("soil_transport", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_soil_transport_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_soil_transport_substance"), ["substance"], unique=False)

    op.create_table(
        "solvent_effects",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("material", sa.String(), nullable=False),
        sa.Column("effect", sa.String(), nullable=False),
        sa.Column("polar", sa.Boolean(), nullable=False),
        sa.CheckConstraint(
            "effect IN ('none', 'no_attack', 'permeation', 'attack_likely')",
            name=op.f("ck_solvent_effects_effect"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_solvent_effects_cell_id")),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_solvent_effects_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_solvent_effects_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_solvent_effects")),
    )
    with op.batch_alter_table("solvent_effects", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_solvent_effects_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_solvent_effects_substance"), ["substance"], unique=False)

    op.create_table(
        "summaries",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("substance", sa.String(), nullable=False),
        sa.Column("medium", sa.String(), nullable=False),
        sa.Column("location", sa.String(), nullable=True),
        sa.Column("detection_limit", sa.Float(), nullable=True),
        sa.Column("value", sa.Float(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("qualifier", sa.String(), nullable=False),
        sa.Column("doubt", sa.String(), nullable=True),
        sa.Column("resolution", sa.Float(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("statistic", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=True),
        sa.CheckConstraint(
            "(value IS NOT NULL) = (qualifier IN ('=', '<', '<=', '>', 'range'))",
            name=op.f("ck_summaries_value_or_word"),
        ),
        sa.CheckConstraint(
            "qualifier IN ('=', '<', '<=', '>', 'range', 'unknown', 'not_set', 'not_applicable', 'no_risk', 'see_other', 'use_mean', 'below_detection', 'negligible', 'miscible', 'gas', 'text')",
            name=op.f("ck_summaries_qualifier"),
        ),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_summaries_cell_id")),
        sa.ForeignKeyConstraint(
            ["document", "table_id"],
            ["printed_tables.document", "printed_tables.table_id"],
            name=op.f("fk_summaries_document_table_id"),
        ),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_summaries_document")),
        sa.ForeignKeyConstraint(["substance"], ["substances.id"], name=op.f("fk_summaries_substance")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_summaries")),
    )
    with op.batch_alter_table("summaries", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_summaries_cell_id"), ["cell_id"], unique=False)
        batch_op.create_index(batch_op.f("ix_summaries_substance"), ["substance"], unique=False)

    op.create_table(
        "symbols",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("printed", sa.String(), nullable=False),
        sa.Column("document", sa.String(), nullable=False),
        sa.Column("table_id", sa.String(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.Column("symbol", sa.String(), nullable=False),
        sa.Column("text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_symbols_cell_id")),
        sa.ForeignKeyConstraint(["document"], ["documents.id"], name=op.f("fk_symbols_document")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_symbols")),
    )
    with op.batch_alter_table("symbols", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_symbols_cell_id"), ["cell_id"], unique=False)

    op.create_table(
        "finding_cells",
        sa.Column("finding", sa.Integer(), nullable=False),
        sa.Column("cell_id", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["cell_id"], ["printed_cells.id"], name=op.f("fk_finding_cells_cell_id")),
        sa.ForeignKeyConstraint(["finding"], ["findings.id"], name=op.f("fk_finding_cells_finding")),
        sa.PrimaryKeyConstraint("finding", "cell_id", name=op.f("pk_finding_cells")),
    )
    with op.batch_alter_table("finding_cells", schema=None) as batch_op:
        batch_op.create_index(batch_op.f("ix_finding_cells_cell_id"), ["cell_id"], unique=False)

    op.execute(EDITION_DIFF)
