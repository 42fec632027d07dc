"""A screening as an HTML report: a printable page, or only its body for the web site."""

import math
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ...language import and_more, capital, current_language, format_number, gettext, some
from .. import wording
from ..advice.decisions import STATUSES, Decision
from ..advice.samples import AdvisedSample
from ..answers import OwnRow
from ..judging.verdicts import VERDICTS, Judged
from ..outcome import Screening
from . import exceedances, summary, tap
from .chart import rounds_chart
from .opening import families, opening, title
from .summary import model_warnings, printed_heading, row_name

if TYPE_CHECKING:
    from jinja2 import Environment

STYLESHEET = Path(__file__).with_name("report.css")
"""Every rule in it is scoped under the class permea-report."""

_MAX_CHARTED, _MAX_DETAILED, _MAX_ROWS, _MAX_UNRECOGNISED = 200, 50, 80, 200
_SHORT_CHARTED, _SHORT_DETAILED, _SHORT_ROWS = 30, 8, 30
"""The same bounds for a report without details."""
_FIRST_PAGE_ROWS, _FIRST_PAGE_ROWS_WITH_CHART = 10, 5
_MAX_WITH_BARS = 8
"""With more samples than this, a report without details gives each a line of marks instead of bars."""
_MAX_TEXT = 2000
_DECADES = 3
"""The chart's bars run from a thousandth of the limit to a thousand times it."""


class _Bar(NamedTuple):
    ratio: float
    percent: float
    name: str


def _bar(sample: AdvisedSample, material: str) -> _Bar | None:
    """Return the chart's bar for the detected substance with the highest ratio to its limit."""
    detected = (row for row in sample.rows if row.amount.detected and _is_charted(row, material))
    row = max(detected, key=lambda row: row.load(row.by_material[material]), default=None)
    ratio = row.load(row.by_material[material]) if row else 0
    if row is None or not ratio:
        return None
    position = 50 + 50 * math.log10(ratio) / _DECADES
    return _Bar(ratio, round(min(max(position, 1), 100), 1), row.criteria.name)


def _is_charted(row: Judged, material: str) -> bool:
    return exceedances.stands_alone(
        row.criteria.substance, row.by_material[material].joint_amount is not None
    )


def _chart(sample: AdvisedSample) -> Iterator[tuple[Decision, _Bar | None]]:
    for material in TABULATED_MATERIALS:
        yield sample.decisions[material], _bar(sample, material)


def _objections(sample: AdvisedSample) -> list[Decision]:
    """List the decisions that keep a material from being suitable in this sample."""
    return [decision for decision in sample.decisions.values() if decision.status != "suitable"]


def _matters(sample: AdvisedSample) -> bool:
    """Tell whether a sample limits the advice, or was compared with the norms that a land use asks for."""
    asked_for = any(check.rule.startswith("ovam") for check in sample.checks)
    return asked_for or (sample.covered and bool(_objections(sample)))


def _other_reasons(sample: AdvisedSample) -> list[Decision]:
    """Pick the objections that the table of verdicts does not show, one for each rule."""
    by_cause = {decision.cause: decision for decision in reversed(_objections(sample))}
    return [decision for cause, decision in by_cause.items() if cause not in exceedances.NOT_PASSING]


def _does_not_pass(row: Judged) -> bool:
    return any(
        held.verdict in exceedances.NOT_PASSING and _is_charted(row, held.material)
        for held in row.by_material.values()
    )


def _worst_first(sample: AdvisedSample, details: bool) -> list[Judged]:
    rows = filter(summary.noteworthy if details else _does_not_pass, sample.rows)
    return sorted(
        rows, key=lambda row: -max(VERDICTS.index(held.verdict) for held in row.by_material.values())
    )


def _bounded(value: Any) -> Any:
    return value[:_MAX_TEXT] + "…" if type(value) is str and len(value) > _MAX_TEXT else value


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_bounded,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"_": gettext, "wording": wording, "summary": summary, "chart": _chart}
    environment.globals |= {
        "worst_first": _worst_first,
        "other_reasons": _other_reasons,
        "exceedances": exceedances,
        "tap": tap,
        "row_name": row_name,
        "printed_heading": printed_heading,
        "model_warnings": model_warnings,
        "some": some,
        "and_more": and_more,
        "capital": capital,
        "MATERIALS": TABULATED_MATERIALS,
        "SOIL": SOIL,
        "STATUSES": STATUSES,
        "UNITS": UNIT_OF_MEDIUM,
    }
    environment.filters |= {"label": wording.label, "brief": wording.brief, "number": format_number}
    return environment


def _pipe_tables(screening: Screening, room: int, details: bool) -> tuple[list[OwnRow], list[OwnRow]]:
    """Divide the named pipe's results: the highest of each substance for the first page, and the others."""
    rows = exceedances.pipe_rows(screening.own_pipe) if screening.own_pipe else []
    highest = exceedances.highest_of_each(rows)
    first = [row for row in highest if row in highest[:room] or row is rows[0]]  # the worst is always there
    return first, [row for row in rows if row not in first and (details or exceedances.fails(row))]


def html_report(
    screening: Screening,
    fragment: bool = False,
    cell_link: Callable[[str], str] | None = None,
    details: bool = False,
) -> str:
    """Return the report as a whole page, or with `fragment` only its body."""
    rounds = rounds_chart(screening)
    room = _FIRST_PAGE_ROWS_WITH_CHART if rounds else _FIRST_PAGE_ROWS
    first_rows, other_rows = _pipe_tables(screening, room, details)
    worth_detail = [sample for sample in screening.samples if details or _matters(sample)]
    doubts: dict[str, int] = {}
    template = _environment().get_template("report.html" if fragment else "page.html")
    return template.render(
        screening=screening,
        language=current_language(),
        title=title(screening),
        opening=opening(screening),
        site_families=families(screening),
        details=details,
        rounds=rounds,
        room=room,
        with_bars=details or len(screening.samples) <= _MAX_WITH_BARS,
        tap_samples=tap.worst_tap_samples(screening, _MAX_ROWS),
        first_rows=first_rows,
        other_rows=other_rows,
        names=screening.norms.names,
        sample_count=len(screening.samples),
        site=summary.answers(screening, screening.site.decisions),
        charted=summary.worst_samples(screening.samples, _MAX_CHARTED if details else _SHORT_CHARTED),
        detailed=summary.worst_samples(worth_detail, _MAX_DETAILED if details else _SHORT_DETAILED),
        worth_detail=len(worth_detail),
        max_rows=_MAX_ROWS if details else _SHORT_ROWS,
        max_unrecognised=_MAX_UNRECOGNISED,
        cell_link=cell_link,
        doubts=doubts,
        doubt_number=lambda doubt: doubts.setdefault(doubt, len(doubts) + 1),
    )
