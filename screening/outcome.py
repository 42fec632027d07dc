"""The outcome of a screening, and the rows of results and advice that programs and outputs take from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..calculators.materials import TABULATED_MATERIALS
from ..db.data_version import DataVersion
from ..db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ..language import gettext as _
from ..language import using_language
from . import wording
from .advice.decisions import Decision, exposed, system_decision
from .advice.samples import AdvisedSample, AdvisedSite
from .answers import Assessment, OwnPipe, PeakNote
from .judging.edition_limits import Norms, ScreeningLimit
from .judging.other_norms import NormCheck
from .judging.sums import reported_tally
from .judging.tap import TapSample
from .judging.verdicts import Judged
from .lab import Unrecognised, Whereabouts
from .reading.review import Review
from .reading_summary import Reading
from .records import Advice, Result
from .situation import Situation


@dataclass(repr=False)
class Screening:
    """A screened report: its verdicts, its advice, and how its file was read.

    Its sentences are in the language that was in use when it was made.
    """

    source: str | None
    """The names of the files, if they had any."""
    basis: str
    land_use: str | None
    unrecognised: list[Unrecognised]
    assumptions: list[str]
    language: str
    samples: list[AdvisedSample]
    norms: Norms
    site: AdvisedSite
    reading: Reading
    """What was read from the file, and what was left out."""
    situation: Situation = field(default_factory=Situation)
    """What was asked."""
    own_pipe: OwnPipe | None = None
    """The advice for the pipe that was asked about, if one was."""
    assessment: Assessment | None = None
    """The outcome of § 6.2, for an existing pipe."""
    tap: Sequence[TapSample] = ()
    """The samples of tap water, against the Drinkwaterbesluit."""
    data_version: DataVersion = field(kw_only=True)
    """The release and the data that it was judged by."""
    peak_notes: Sequence[PeakNote] = ()
    """Warnings that the pipe asked about, or else PE 40 or PE 80, passes on the mean but not the peak."""
    review: Review | None = None
    """How the tables were read, with any doubts; `review.as_yaml()` is their mapping."""
    whereabouts: dict[str, Whereabouts] = field(default_factory=dict)
    """Where, when and how deep each sample was taken."""
    samples_for_pipe: Sequence[AdvisedSample] = ()
    """The samples as judged for the pipe that was asked about, whose sizes may give other limits."""
    called_groundwater: Sequence[str] = ()
    """The samples that were given as tap water, although the laboratory calls them groundwater."""
    selection: Sequence[str] = ()
    """The assumptions that say which samples were left out as too old or too deep."""

    @property
    def edition(self) -> str:
        """The id of the edition that the report was judged by."""
        return self.norms.edition["id"]

    @cached_property
    def results(self) -> list[Result]:
        """A result for each sample, substance, medium and material."""
        with using_language(self.language):
            return [
                Result(**fields, **material_fields(held.material, held.limit, held.verdict))
                for fields, row in substance_fields(self)
                for held in row.by_material.values()
            ]

    @cached_property
    def advice(self) -> list[Advice]:
        """The advice for each pipe system: first for the site, then for each sample."""
        with using_language(self.language):
            return list(advice_rows(self))

    @property
    def checks(self) -> list[NormCheck]:
        """The group rule for intervention values and, with a land use, OVAM's norms."""
        return [check for sample in self.samples for check in sample.checks]

    def __repr__(self) -> str:
        return f"<Screening of {len(self.samples)} samples against {self.edition}, {self.basis} basis>"


def substance_fields(screening: Screening) -> Iterator[tuple[dict[str, Any], Judged]]:
    """Yield each judged substance of each sample, after the Result fields that all materials share."""
    for sample in screening.samples:
        for row in sample.rows:
            criteria, tally, analyses = row.criteria, row.tally, row.tally.analyses
            # Of several results for one substance, the highest detected one gives the name and the place.
            counting = max(analyses, key=lambda a: (a.qualifier != "<", a.value or 0), default=None)
            fields = {
                "sample": sample.name,
                "analyte": counting.analyte if counting else criteria.name,
                "substance": criteria.substance,
                "medium": criteria.medium,
                "qualifier": row.amount.qualifier,
                "value": row.amount.value,
                "unit": UNIT_OF_MEDIUM[criteria.medium],
                "measured": tally.amount.value,
                "organic_matter_pct": sample.organic_matter_pct if criteria.medium == SOIL else None,
                "basis": screening.basis,
                "target": criteria.target.value,
                "target_verdict": row.target_verdict,
                "intervention": criteria.intervention.value,
                "intervention_verdict": row.intervention_verdict,
                "laboratory_sum": reported_tally(analyses).amount.value
                if analyses and tally.from_members
                else None,
                "note": wording.note(row, screening.norms.names),
                "place": counting.place if counting else "",
            }
            yield fields, row


def material_fields(material: str, limit: ScreeningLimit, verdict: str) -> dict[str, Any]:
    """The fields of a Result that differ by material, by name."""
    return {
        "material": material,
        "limit": limit.value,
        "limit_of": limit.substance,
        "limit_basis": limit.basis,
        "cell_id": limit.cell_id,
        "doubt": limit.doubt,
        "verdict": verdict,
    }


def advice_rows(screening: Screening) -> Iterator[Advice]:
    """The advice for each pipe system, first for the site, in the language that is in use."""
    site_and_samples = [(None, screening.site), *((sample.name, sample) for sample in screening.samples)]
    for name, advised in site_and_samples:
        not_analysed = ", ".join(_(group) for group in advised.not_analysed)
        for system in screening.norms.pipe_systems:
            fields = decision_fields(system_decision(exposed(system), advised.decisions))
            row = Advice(name, system["pipe"], system["joint"], not_analysed=not_analysed, **fields)
            if no_longer_laid := wording.no_longer_laid(system):
                row = row._replace(laid_today=False, next_step=f"{no_longer_laid} {row.next_step}")
            yield row


def decision_fields(decision: Decision) -> dict[str, Any]:
    """The fields of Advice that follow from a decision, by name."""
    return {
        "status": decision.status,
        "cause": decision.cause,
        "substance": decision.row.criteria.substance if decision.row else decision.analyte,
        "material": decision.material if decision.material in TABULATED_MATERIALS else None,
        "deciding_sample": decision.sample,
        "reason": wording.reason(decision),
        "section": decision.section,
        "next_step": wording.next_step(decision),
    }
