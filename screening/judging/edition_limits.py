"""What screening needs from the database, read once: an edition's limits, the sums and the pipe systems."""

import sqlite3
from collections import defaultdict
from typing import Any, NamedTuple

from ...calculators.materials import MATERIAL_TABLE, MEAN, RINGS
from ...db.catalogue import Catalogue
from ...db.dossier import fetch
from ...db.drinking_water_law import DrinkingWaterLaw
from ...db.findings import FindingTexts
from ...db.vocabulary import BUNDLED_EDITION
from ...language import current_language
from ...language import gettext as _
from ..lab import ScreeningError
from .amounts import Amount
from .likely import likely_value, saturation


class ScreeningLimit(NamedTuple):
    """A limit as screening applies it, with its source and any doubt about it."""

    substance: str | None = None
    """The substance or sum that the limit is set for; None where there is no limit."""
    value: float | None = None
    """None for "no risk", and where there is no limit. A range counts as its low end."""
    basis: str | None = None
    cell_id: str | None = None
    doubt: str | None = None
    likely: float | None = None
    """Set for a risk limit under doubt: how low it may really be."""
    ceiling: bool = False
    """Whether the true limit is unknown and at most this value. A result can then fail, but not pass."""

    @property
    def lowest(self) -> float | None:
        """The limit or, under doubt, its likely value if that is lower."""
        if self.likely is None:
            return self.value
        return self.likely if self.value is None else min(self.value, self.likely)

    def verdict(self, amount: Amount) -> str:
        """The verdict on an amount against this limit."""
        if self.value is not None:
            verdict = amount.against(self.value)
            return "no_limit" if self.ceiling and verdict == "below" else verdict
        if self.substance and not self.ceiling:
            return "no_risk"
        return "inconclusive" if amount.failed else "no_limit"


NO_LIMIT = ScreeningLimit()


class Estimates:
    """What is known of substances without a printed limit: PCD 5's Tabel 5 and 7, and derived limits."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.tabel_7: dict[tuple[str, str], tuple[str, str | None]] = {
            (substance, material): (estimate, other)
            for substance, material, estimate, other in connection.execute(
                """select substance, material, estimate, compared_with from permeation_estimates
                   where document = ?""",
                (BUNDLED_EDITION,),
            )
        }
        """By substance and PE or PVC: the estimate, and the substance that it compares with."""
        self.attack_pvc: set[str] = {
            substance
            for (substance,) in connection.execute(
                "select substance from solvent_effects where material = 'PVC' and effect = 'attack_likely'"
            )
        }
        """The solvents that are likely to attack PVC, by Tabel 5."""
        self.derived = {
            (row["substance"], row["medium"], row["material"], row["basis"]): row
            for row in fetch(
                connection,
                """select substance, medium, material, basis, value, doubt, limit_assumed,
                          drinking_water_limit_ug_l
                   from derived_limits""",
            )
        }
        """Rows of `derived_limits`, by substance, medium, material and basis."""


class Norms:
    """One edition's limits for the mean or the peak, with the substances, sums and pipe systems."""

    def __init__(self, connection: sqlite3.Connection, edition: str | None, basis: str) -> None:
        self.basis = basis
        self.edition = _edition(connection, edition or BUNDLED_EDITION)
        self.catalogue = Catalogue(connection, self.edition["id"])
        self.estimates = Estimates(connection)
        self._findings = FindingTexts(connection)
        self.pipe_systems = fetch(connection, "select * from pipe_systems order by id")
        self.names: dict[str, str] = dict(
            connection.execute(f"select id, name_{current_language()} from substances")
        )
        self.compounds: set[str] = {
            name for (name,) in connection.execute("select id from substances where kind = 'compound'")
        }
        self.law = DrinkingWaterLaw(connection)
        self._limits: dict[tuple[str, str, str, str | None], ScreeningLimit] = {}
        for row in _limits(connection, self.edition["id"]):
            doubted_risk_limit = row["doubt"] and row["material"]
            key = row["substance"], row["medium"], row["material"] or row["norm_type"], row["basis"]
            self._limits[key] = ScreeningLimit(
                substance=row["substance"],
                value=row["value"],
                basis=row["basis"],
                cell_id=row["value_cell_id"],
                doubt=row["doubt"],
                likely=likely_value(connection, self.catalogue, row) if doubted_risk_limit else None,
            )
        self.with_limits = {key[:2] for key, limit in self._limits.items() if limit.value}
        """The (substance, medium) pairs that have at least one limit with a number."""
        self.parts, self.sums = _sum_tree(connection)
        """The direct parts of each sum, which never overlap; and the sums of each member, smallest first."""

    def limit_of(self, substance: str, medium: str, kind: str) -> ScreeningLimit:
        """The limit that is set for this very substance. `kind` is a material, "target" or "intervention".

        Every rule gets its limits here, so a subclass can replace them.
        """
        return self.printed_limit(substance, medium, kind)

    def printed_limit(self, substance: str, medium: str, kind: str) -> ScreeningLimit:
        """The limit as the edition prints it. Where it prints none for the peak, the one for the mean."""
        if kind not in MATERIAL_TABLE or not MATERIAL_TABLE[kind].bases:
            return self._limits.get((substance, medium, kind, None), NO_LIMIT)
        if limit := self._limits.get((substance, medium, kind, self.basis)):
            return limit
        mean = self._limits.get((substance, medium, kind, MEAN), NO_LIMIT)
        if mean.substance and kind not in RINGS:  # rings have a limit for the mean only
            return mean._replace(ceiling=True)
        return mean

    def applying(self, substance: str, medium: str, material: str) -> ScreeningLimit:
        """The limit that applies to a substance: its own, or else that of the smallest sum that has one."""
        for name in (substance, *self.sums.get(substance, ())):
            limit = self.limit_of(name, medium, material)
            if limit.substance:
                return limit
        return NO_LIMIT

    def factor_in_groundwater(self, material: str) -> float:
        """The assessment factor that a material's limits in groundwater include."""
        return self.printed_factor(material)

    def printed_factor(self, material: str) -> float:
        """The assessment factor in the edition's printed limits in groundwater."""
        of_edition = self.catalogue.pipe_for(material).assessment_factor
        return float(of_edition or MATERIAL_TABLE[material].assessment_factor)

    def doubt(self, english: str | None) -> str | None:
        """A limit's doubt in the reader's language."""
        return english and self._findings.doubt(english)

    def saturation(self, substance: str, medium: str) -> float | None:
        """The concentration above which there is pure product; for a sum, that of its most soluble member."""
        levels = (saturation(figures, medium) for figures in self.catalogue.figures_with_members(substance))
        return max(filter(None, levels), default=None)


def _edition(connection: sqlite3.Connection, edition: str) -> dict[str, Any]:
    held = fetch(connection, "select id, year, held from editions where held != 'none' order by year, id")
    for row in held:
        if row["id"] == edition:
            return row
    raise ScreeningError(
        _("The database has no values of edition %(edition)r; choose from %(choices)s.")
        % {"edition": edition[:60], "choices": ", ".join(row["id"] for row in held)}
    )


def _limits(connection: sqlite3.Connection, edition: str) -> list[dict[str, Any]]:
    """The limits in an edition's tables or, without those, the ones that other documents quote from it."""
    return fetch(
        connection,
        "select * from limits where document = ? and (value is not null or qualifier = 'no_risk')",
        edition,
    ) or fetch(
        connection,
        """select *, null as value_cell_id, null as doubt from quoted_norms
           where edition = ? and value is not null""",
        edition,
    )


def _sum_tree(connection: sqlite3.Connection) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
    """The parts that each sum divides into without overlap, and the sums that each substance is in."""
    members = defaultdict(set)
    # The sums that only the drinking-water law has are no part of judging soil and groundwater.
    for group, member in connection.execute(
        """select sum, member from sum_members where sum not like 'mineral-oil%'
           and sum not in (select parameter from drinking_water_values
                           except select substance from limits where medium != 'drinking_water')"""
    ):
        members[group].add(member)
    compounds = {group: names - members.keys() for group, names in sorted(members.items())}
    compounds |= {name: {name} for names in list(compounds.values()) for name in sorted(names)}
    by_size = sorted(compounds, key=lambda name: len(compounds[name]))
    sums = {
        name: [group for group in by_size if group in members and compounds[name] < compounds[group]]
        for name in by_size
    }
    parts = {}
    for group in members:
        parts[group], covered = [], set()
        for name in reversed(by_size):
            if group in sums[name] and covered.isdisjoint(compounds[name]):
                parts[group].append(name)
                covered |= compounds[name]
    return parts, sums
