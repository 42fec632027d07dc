"""The one register of substances."""

from .base import Columns, one_of, optional, required


class Substance(Columns, table=True):
    """One row per compound, sum parameter or fraction, whatever the documents call it."""

    __tablename__ = "substances"
    __table_args__ = (one_of("kind", "compound", "group", "fraction"),)

    id: str = required("Stable short name.", primary_key=True)
    name_en: str = required("English name.")
    name_nl: str = required("Dutch name.")
    cas: str | None = optional("CAS registry number.", unique=True)
    formula: str | None = optional("Molecular formula, in Hill order.")
    kind: str = required("compound, group (a sum, mixture or class) or fraction (of mineral oil).")
    sikb_id: int | None = optional("Parameter number in SIKB0101, the Dutch exchange format.")
    edition_only: bool = required("1 where only added editions know it, and not the register.", default=False)


class SubstanceName(Columns, table=True):
    """Every spelling that leads to a substance."""

    __tablename__ = "substance_names"

    name: str = required("The spelling.", primary_key=True)
    substance: str = required("The substance, a substances.id.", foreign_key="substances.id", index=True)
    source: str = required("Where the spelling is from: register, document, laboratory, common or edition.")


class SumMember(Columns, table=True):
    """Which substances count towards which sum parameter."""

    __tablename__ = "sum_members"

    sum: str = required("The sum parameter, a substances.id.", primary_key=True, foreign_key="substances.id")
    member: str = required(
        "A substance that counts towards it.", primary_key=True, foreign_key="substances.id", index=True
    )
