"""What the tables share: column helpers, closed vocabularies and the link to a printed cell."""

from typing import Any, ClassVar

from sqlalchemy import CheckConstraint, ForeignKeyConstraint
from sqlmodel import Field, SQLModel

# Alembic's batch mode drops constraints that have no name.
SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "ck": "ck_%(table_name)s_%(constraint_name)s",
    "fk": "fk_%(table_name)s_%(column_0_N_name)s",
    "pk": "pk_%(table_name)s",
}

NUMERIC_QUALIFIERS = ("=", "<", "<=", ">", "range")
WORD_QUALIFIERS = (
    "unknown",
    "not_set",
    "not_applicable",
    "no_risk",
    "see_other",
    "use_mean",
    "below_detection",
    "negligible",
    "miscible",
    "gas",
    "text",
)


def required(description: str, **options: Any) -> Any:
    """Declare a column that is never NULL."""
    return Field(description=description, **options)


def optional(description: str, **options: Any) -> Any:
    """Declare a column that may be NULL."""
    return Field(default=None, description=description, **options)


def row_id() -> Any:
    """Declare a primary key that numbers the rows."""
    return optional("Row number; not stable between releases.", primary_key=True)


def substance_ref(description: str = "The substance, a substances.id.") -> Any:
    """Declare a column that refers to a substance."""
    return required(description, foreign_key="substances.id", index=True)


def _listed(values: tuple[str, ...]) -> str:
    return ", ".join(f"'{value}'" for value in values)


def one_of(column: str, *values: str) -> CheckConstraint:
    """A constraint that a column holds one of these values."""
    return CheckConstraint(f"{column} IN ({_listed(values)})", name=column)


def in_printed_table() -> ForeignKeyConstraint:
    """A constraint that a row's document and table are in `printed_tables`."""
    return ForeignKeyConstraint(
        ["document", "table_id"], ["printed_tables.document", "printed_tables.table_id"]
    )


def quantity_rules() -> tuple[CheckConstraint | ForeignKeyConstraint, ...]:
    """The constraints on a quantity: it has a number exactly when its qualifier is numeric."""
    return (
        in_printed_table(),
        one_of("qualifier", *NUMERIC_QUALIFIERS, *WORD_QUALIFIERS),
        CheckConstraint(
            f"(value IS NOT NULL) = (qualifier IN ({_listed(NUMERIC_QUALIFIERS)}))", name="value_or_word"
        ),
    )


class Columns(SQLModel):
    """The base of every model: a group of columns, which `table=True` makes a table."""

    # SQLModel types this name as a descriptor, which a plain string would not satisfy.
    __tablename__: ClassVar[Any]


class Numbered(Columns):
    """The columns of a table whose rows are numbered."""

    id: int | None = row_id()


class AboutSubstance(Numbered):
    """The columns of a numbered row about one substance."""

    substance: str = substance_ref()


class Quantity(Columns):
    """The columns of a number with its unit, or of the word that stands in its place."""

    value: float | None = optional("The number, in `unit`; NULL where the qualifier is a word.")
    unit: str = required("Unit of `value`; '-' for a pure number.")
    qualifier: str = required(
        "How to read the value: =, <, <=, >, range; or why there is none: unknown (empty cell), not_set "
        "(a dash), not_applicable, no_risk, see_other, use_mean, below_detection, negligible, miscible, "
        "gas, text."
    )
    doubt: str | None = optional("Why this value is in doubt, from `findings`; NULL if no check objects.")
    resolution: float | None = optional("Size of the last printed digit, in `unit`.")


class FromCell(Columns):
    """The columns that tie a row to the printed cell that it was read from."""

    note: str | None = optional("A footnote or remark, in our own words.")
    printed: str = required("The cell's text as the document has it, damage included.")
    document: str = required("The document, a documents.id.", foreign_key="documents.id")
    table_id: str = required("The table's number in the document.")
    cell_id: str = required("The printed cell.", foreign_key="printed_cells.id", index=True)
