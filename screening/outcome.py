"""The outcome of a screening. Rows are made on demand, so that a large one can be written as a stream."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ..db.language import gettext as _
from ..db.language import using_language
from . import wording
from .advice import Decision, Decisions, exposed, gravity
from .groups import Check
from .judging import Judged
from .lab import Unrecognised
from .norms import MATERIALS, UNITS, Limit, Norms
from .reading_summary import Reading
from .records import Advice, Result
from .samples import Sample
from .sums import own_tally

_IMPERMEABLE = Decision("impermeable")


@dataclass(repr=False)
class Screening:
    """Its sentences are in the language that was in use when it was made."""

    source: str | None
    """The file's name, if it had one."""
    basis: str
    land_use: str | None
    unrecognised: list[Unrecognised]
    assumptions: list[str]
    language: str
    _samples: list[Sample]
    _norms: Norms
    site: Decisions
    """What decides each material for the whole site."""
    reading: Reading
    """What was read from the file, and what was left out."""

    @property
    def edition(self) -> str:
        return self._norms.edition["id"]

    @cached_property
    def results(self) -> list[Result]:
        """One for each sample, substance, medium and material."""
        with using_language(self.language):
            return [
                Result._make((*shared, *limit_fields(material, limit), verdict))
                for shared, row in shared_fields(self)
                for material, limit, verdict in zip(MATERIALS, row.limits, row.verdicts, strict=True)
            ]

    @cached_property
    def advice(self) -> list[Advice]:
        """For each pipe system: first for the site, then for each sample."""
        with using_language(self.language):
            return list(advice_rows(self))

    @property
    def checks(self) -> list[Check]:
        """The group rule for intervention values and, with a land use, OVAM's norms."""
        return [check for sample in self._samples for check in sample.checks]

    def __repr__(self) -> str:
        return f"<Screening of {len(self._samples)} samples against {self.edition}, {self.basis} basis>"


def shared_fields(screening: Screening) -> Iterator[tuple[tuple[Any, ...], Judged]]:
    """Each judged substance, with the fields of Result that come before `material`."""
    names = screening._norms.names
    for sample in screening._samples:
        for row in sample.rows:
            rule, tally = row.rule, row.tally
            own = tally.analyses
            counting = max(own, key=lambda a: (a.qualifier != "<", a.value or 0)) if own else None
            fields = (
                *(sample.name, counting.analyte if counting else rule.name, rule.substance, rule.medium),
                *(row.amount.qualifier, row.amount.value, UNITS[rule.medium], tally.amount.value),
                *(sample.organic_matter_pct if rule.medium == "soil" else None, screening.basis),
                *(rule.target.value, row.target_verdict, rule.intervention.value, row.intervention_verdict),
                own_tally(own).amount.value if own and tally.from_members else None,
                *(wording.note(row, names), counting.place if counting else ""),
            )
            yield fields, row


def limit_fields(material: str, limit: Limit) -> tuple[Any, ...]:
    """The fields of Result from `material` to `doubt`."""
    return material, limit.value, limit.substance, limit.basis, limit.cell_id, limit.doubt


def site_not_analysed(screening: Screening) -> list[str]:
    groups = [sample.not_analysed for sample in screening._samples if sample.covered]
    groups = groups or [sample.not_analysed for sample in screening._samples]
    return [group for group in next(iter(groups), ()) if all(group in others for others in groups)]


def system_decision(materials: tuple[str, ...], decisions: dict[str, Decision]) -> Decision:
    return max((decisions[material] for material in materials), key=gravity, default=_IMPERMEABLE)


def advice_rows(screening: Screening) -> Iterator[Advice]:
    systems = [(system["pipe"], system["joint"], exposed(system)) for system in screening._norms.pipe_systems]
    site = (None, screening.site, site_not_analysed(screening))
    for name, decisions, groups in (
        site,
        *((s.name, s.decisions, s.not_analysed) for s in screening._samples),
    ):
        not_analysed = ", ".join(_(group) for group in groups)
        said: dict[tuple[str, ...], tuple[Any, ...]] = {}
        for pipe, joint, materials in systems:
            if materials not in said:
                decision = system_decision(materials, decisions)
                said[materials] = (
                    *(decision.status, decision.cause),
                    decision.row.rule.substance if decision.row else decision.analyte,
                    decision.material if decision.material in MATERIALS else None,
                    *(decision.sample, wording.reason(decision), wording.next_step(decision), not_analysed),
                )
            yield Advice(name, pipe, joint, *said[materials])
