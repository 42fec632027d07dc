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
    """At most `count` samples of tap water, the gravest first."""
    return sorted(screening.tap, key=lambda sample: -TAP_VERDICTS.index(sample.verdict))[:count]


def moment_text(sample: TapSample) -> str:
    """When a sample was taken; empty if its name does not say."""
    return {STANDSTILL: _("after standstill"), FLUSHED: _("after flushing")}.get(sample.moment or "", "")


def result_text(row: TapRow) -> str:
    """A result with its sign and unit."""
    return wording.amount_text(row.amount, UNIT)


def kind_text(row: TapRow) -> str:
    """What kind of legal value a result is held against; empty if there is none."""
    return wording.label(kind) if (kind := _kind(row)) else ""


def _kind(row: TapRow) -> str | None:
    return "maximum" if row.kind == MAXIMUM else row.kind


def telling_rows(sample: TapSample) -> list[TapRow]:
    """The results that need a row of their own: those that were detected or do not pass."""
    return [row for row in sample.rows if _telling(row)]


def _telling(row: TapRow) -> bool:
    return row.amount.detected or row.verdict in ("above", "inconclusive")


def remarks(sample: TapSample) -> Iterator[str]:
    """What a sample holds besides its telling rows, a sentence each."""
    if absent := {f"{row.name} ({result_text(row)})": None for row in sample.rows if not _telling(row)}:
        yield f"{capital(_('not detected'))}: {some(absent, 80)}."
    if sample.not_judged:
        yield f"{_('Not screened')}: {some(map(wording.brief, sample.not_judged), 20)}."


def tap_warning(screening: Screening) -> str:
    """For a screening that does not ask about an existing pipe: a sentence if its tap water fails."""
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
    """A result in tap water for programs, under the names that Result has."""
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
