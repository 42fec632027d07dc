"""How the verdicts on tap water are shown."""

from collections.abc import Iterator
from typing import Any

from ...db.drinking_water_law import MAXIMUM
from ...db.vocabulary import DRINKING_WATER, UNIT_OF_MEDIUM
from ...language import capital, some
from ...language import gettext as _
from .. import wording
from ..judging.tap import TAP_VERDICTS, TapRow, TapSample
from ..lab import FLUSHED, STANDSTILL
from ..outcome import Screening

UNIT = UNIT_OF_MEDIUM[DRINKING_WATER]


def worst_tap_samples(screening: Screening, count: int) -> list[TapSample]:
    """Pick at most `count` samples of tap water, the worst first."""
    return sorted(screening.tap, key=lambda sample: -TAP_VERDICTS.index(sample.verdict))[:count]


def moment_text(sample: TapSample) -> str:
    """Return 'after standstill' or 'after flushing', or '' if the sample's name does not say."""
    return {STANDSTILL: _("after standstill"), FLUSHED: _("after flushing")}.get(sample.moment or "", "")


def result_text(row: TapRow) -> str:
    """Format a result with its sign and unit."""
    return wording.amount_text(row.amount, UNIT)


def kind_text(row: TapRow) -> str:
    """Name the kind of legal value that applies, such as a maximum, or return '' if there is none."""
    kind = _kind(row)
    return wording.label(kind) if kind else ""


def _kind(row: TapRow) -> str | None:
    return "maximum" if row.kind == MAXIMUM else row.kind


def noteworthy_rows(sample: TapSample) -> list[TapRow]:
    """List the results that are shown in full: those that were detected or do not pass."""
    return [row for row in sample.rows if _noteworthy(row)]


def _noteworthy(row: TapRow) -> bool:
    return row.amount.detected or row.verdict in ("above", "inconclusive")


def remarks(sample: TapSample, details: bool) -> Iterator[str]:
    """Yield a sentence on the substances that were not detected, and one on those not screened."""
    absent = {f"{row.name} ({result_text(row)})": None for row in sample.rows if not _noteworthy(row)}
    if absent:
        yield f"{capital(_('not detected'))}: {some(absent, 80 if details else 8)}."
    if sample.not_judged:
        yield f"{_('Not screened')}: {some(map(wording.brief, sample.not_judged), 20)}."


def tap_warning(screening: Screening) -> str:
    """Return a warning if the tap water exceeds a legal value, or else ''."""
    for sample in worst_tap_samples(screening, 1):
        if sample.verdict == "above":
            row = sample.rows[0]
            return _(
                "The tap water exceeds a value of the Drinkwaterbesluit: %(name)s, %(amount)s (%(sample)s)."
            ) % {
                "name": row.name,
                "amount": result_text(row),
                "sample": wording.brief(sample.name),
            }
    return ""


def tap_fields(row: TapRow) -> dict[str, Any]:
    """Return a result in tap water for CSV and JSON, with the field names of Result."""
    return {
        "substance": row.substance,
        "analyte": row.name,
        "medium": DRINKING_WATER,
        "qualifier": row.amount.qualifier,
        "value": row.amount.value,
        "unit": UNIT,
        "limit": row.legal_value,
        "limit_basis": _kind(row),
        "cell_id": row.cell_id,
        "verdict": row.verdict,
        "note": row.note,
        "place": row.place,
    }
