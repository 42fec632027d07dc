"""Warns of a PE pipe that passes on the daily mean at the tap, but not on the peak after a standstill."""

from collections.abc import Iterator, Sequence

from ...calculators.materials import MEAN, PEAK, PERMEABLE_WALLS
from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import format_number
from ...language import gettext as _
from .. import wording
from ..answers import PeakNote
from ..judging.edition_limits import Norms
from ..judging.recalculated_limits import on_basis
from ..judging.verdicts import Judge, Judged
from .causes import is_decided_by_its_parts
from .decisions import Decisions
from .rules import PASSING
from .samples import AdvisedSample


def peak_notes(
    samples: Sequence[AdvisedSample], site: Decisions, norms: Norms, materials: Sequence[str]
) -> Iterator[PeakNote]:
    """A note for each of these materials that passes, while a result is above its peak limit."""
    if norms.basis != MEAN:
        return
    peak_judge = Judge(on_basis(norms, PEAK))
    for material in materials:
        passes = material in PERMEABLE_WALLS and site[material].status in PASSING
        if passes and (worst := _furthest_above_peak_limit(samples, material, peak_judge)):
            yield _note(material, *worst, float(norms.catalogue.pipe.standstill_h))


def _furthest_above_peak_limit(
    samples: Sequence[AdvisedSample], material: str, peak_judge: Judge
) -> tuple[str, Judged, float] | None:
    """Find the result that passes on the mean and exceeds its peak limit most: its sample, row and limit."""
    worst, highest_ratio = None, 1.0
    for sample in samples:
        for row in sample.rows:
            if (
                not row.amount.low
                or row.by_material[material].verdict != "below"
                or is_decided_by_its_parts(row)
            ):
                continue
            peak_limit = (
                peak_judge.criteria(row.criteria.substance, row.criteria.medium).limits[material].value
            )
            if peak_limit and row.amount.low > highest_ratio * peak_limit:
                worst, highest_ratio = (sample.name, row, peak_limit), row.amount.low / peak_limit
    return worst


def _note(material: str, sample: str, row: Judged, peak_limit: float, standstill_h: float) -> PeakNote:
    unit = UNIT_OF_MEDIUM[row.criteria.medium]
    sentence = _(
        "%(material)s passes on the daily mean, but not on the peak after %(hours)s hours of standstill: "
        "%(name)s, %(amount)s, is above the peak limit of %(limit)s. PCD 5 recommends the mean (§ 4.5.2, "
        "Bijlage XII)."
    ) % {
        "material": wording.label(material),
        "hours": format_number(standstill_h),
        "name": row.criteria.name,
        "amount": wording.amount_text(row.amount, unit),
        "limit": wording.number("=", peak_limit, unit),
    }
    return PeakNote(
        material=material,
        sample=sample,
        substance=row.criteria.substance,
        medium=row.criteria.medium,
        value=row.amount.low,
        unit=unit,
        mean_limit=row.by_material[material].limit.value,
        peak_limit=peak_limit,
        sentence=sentence,
    )
