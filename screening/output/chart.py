"""The chart of the deciding substance over time, against its limit."""

import datetime
import math
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import capital, format_number
from ...language import gettext as _
from .. import wording
from ..advice.rising import series
from ..outcome import Screening
from ..rounds import deciding, depth_text

if TYPE_CHECKING:
    from markupsafe import Markup

_LEFT, _RIGHT, _TOP, _BOTTOM = 70, 470, 12, 172
"""The plot's edges, in the units of the drawing."""
_COLOURS = ("#b3261e", "#0b5cad", "#1b6e3c", "#6b3fa0", "#8a5a00", "#444444")
_DASHES = ("none", "7 3", "2 3", "9 3 2 3", "4 4", "12 4")
"""So that the wells can be told apart in black and white too."""
_LONGEST_LABEL = 24


class _Point(NamedTuple):
    date: datetime.date
    value: float
    detected: bool


def rounds_chart(screening: Screening) -> "Markup | None":
    """Draw the wells that have several rounds, as a figure in HTML. None if there are none."""
    from jinja2 import Template
    from markupsafe import Markup

    decision = deciding(screening).decision
    if not decision.row or not decision.material or decision.material not in decision.row.by_material:
        return None
    limit = decision.row.by_material[decision.material].limit.value
    wells = _wells(screening)
    if not limit or not wells:
        return None
    shown = dict(sorted(wells.items(), key=lambda well: -max(p.value for p in well[1]))[: len(_COLOURS)])
    points = [point for well in shown.values() for point in well]
    low = math.floor(math.log10(min(limit, *(point.value for point in points))))
    high = math.floor(math.log10(max(limit, *(point.value for point in points)))) + 1
    first, last = min(point.date for point in points), max(point.date for point in points)

    def x(date: datetime.date) -> float:
        return round(_LEFT + 10 + (_RIGHT - _LEFT - 20) * (date - first).days / (last - first).days, 1)

    def y(value: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * (math.log10(value) - low) / (high - low), 1)

    unit = UNIT_OF_MEDIUM[decision.row.criteria.medium]
    caption = _(
        "%(name)s over time, in %(unit)s on a logarithmic scale, against the limit of %(limit)s for "
        "%(material)s. An open point is a reporting limit."
    ) % {
        "name": capital(decision.row.criteria.name),
        "unit": unit,
        "limit": wording.number("=", limit, unit),
        "material": wording.label(decision.material),
    }
    if len(wells) > len(shown):
        text = _("The %(count)s highest of %(total)s wells are shown.")
        caption += " " + text % {"count": len(shown), "total": len(wells)}
    template = Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8"), autoescape=True)
    decades = range(low, high + 1, math.ceil((high - low) / 6))
    drawing = template.render(
        caption=caption,
        left=_LEFT,
        right=_RIGHT,
        bottom=_BOTTOM,
        limit_y=y(limit),
        limit_label=_("limit"),
        values=[(y(10.0**power), format_number(10.0**power)) for power in decades],
        dates=[(x(date), date.isoformat()) for date in (first, first + (last - first) / 2, last)],
        wells=[
            (name, colour, dashes, [(x(point.date), y(point.value), point.detected) for point in well])
            for (name, well), colour, dashes in zip(shown.items(), _COLOURS, _DASHES, strict=False)
        ],
    )
    return Markup(drawing)


def _wells(screening: Screening) -> dict[str, list[_Point]]:
    """Give the highest result on each date, for each well with results on several dates."""
    decision, _materials, samples = deciding(screening)
    assert decision.row and decision.material
    wanted = (decision.row.criteria.substance, decision.row.criteria.medium)
    wells = {}
    for rounds in series(samples, screening.whereabouts):
        by_date: dict[datetime.date, _Point] = {}
        for sample in rounds:
            date = screening.whereabouts[sample.name].date
            for row in sample.rows:
                amount = row.deciding(row.by_material[decision.material])
                if date and amount.value and (row.criteria.substance, row.criteria.medium) == wanted:
                    point = _Point(date, amount.value, amount.detected)
                    by_date[date] = max(point, by_date.get(date, point))
        if len(by_date) > 1:
            taken = screening.whereabouts[rounds[0].name]
            name = f"{taken.place[:_LONGEST_LABEL]} {depth_text(taken)}".strip()
            wells[rounds[-1].name[:_LONGEST_LABEL] if name in wells else name] = list(by_date.values())
    return wells
