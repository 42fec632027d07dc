"""The advice for the one pipe that was asked about."""

import math
import sqlite3
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from ...calculators.materials import PE40, PERMEABLE_WALLS, PVC, RINGS, TABULATED_MATERIALS
from ...calculators.validity import RangeDoubt
from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import N_, capital, format_number
from ...language import gettext as _
from .. import wording
from ..answers import OwnPipe, OwnRow
from ..judging.edition_limits import Norms
from ..judging.recalculated_limits import RecalculatedNorms, rings_of
from ..judging.samples import by_sample, judged_samples
from ..lab import LabReport
from ..option_names import option
from ..pipes import JOINTS, PIPES, RING, USUAL_PIPES
from ..situation import Situation, Sizes
from .decisions import Decision, Decisions, exposed, laid_today, system_decision
from .rules import PASSING
from .samples import AdvisedSample, Adviser

_SIZE_WORDS = {
    "length_m": N_("%(value)s m in the contamination"),
    "inner_diameter_mm": N_("inner diameter %(value)s mm"),
    "wall_mm": N_("wall %(value)s mm"),
    "flow_m3_day": N_("%(value)s m³ a day"),
}
_FASTEST_M_S = 2
"""A main that would pass only if its water ran faster than this all day does not fail on its flow alone."""
_SECONDS_A_DAY = 86_400
_FLOWS_M3_DAY = [float(f"{figures}e{power}") for power in range(-2, 5) for figures in range(10, 100)]
"""The flows of two figures from 0.1 to 990,000, in rising order."""


class Judgement(NamedTuple):
    """A report, judged by one set of norms."""

    norms: Norms
    samples: Sequence[AdvisedSample]
    site: Decisions


class AskedPipe(NamedTuple):
    """The pipe that was asked about, and the report as judged for it."""

    system: dict[str, Any]
    """Its row of `pipe_systems`."""
    materials: tuple[str, ...]
    """Those of its materials that can be permeated."""
    judgement: Judgement
    """By the limits for its own sizes, or by the printed limits if the sizes change none."""
    passes_from_m3_day: float | None = None
    """Set for a main that fails only on a flow that was not given: the lowest flow at which it passes."""


def asked_pipe(
    connection: sqlite3.Connection,
    report: LabReport,
    printed: Judgement,
    situation: Situation,
    organic_matter_pct: float | None,
) -> AskedPipe:
    """Judge the report again for the situation's pipe, if its sizes change any limit."""
    assert situation.pipe and situation.joint
    choice = PIPES[situation.pipe]
    rubber = situation.joint if situation.joint in RINGS else None
    names = (choice.name, choice.systems[RING if rubber else situation.joint])
    system = next(row for row in printed.norms.pipe_systems if (row["pipe"], row["joint"]) == names)
    materials = exposed(system)
    if rubber:
        materials = tuple(material for material in materials if material not in RINGS or material == rubber)
    sizes = situation.sizes
    if not sizes:
        return AskedPipe(system, materials, printed)
    rings, analyses = rings_of(connection, situation.pipe, sizes), by_sample(report)

    def norms_at(flow_m3_day: float) -> RecalculatedNorms:
        at_flow = sizes._replace(flow_m3_day=flow_m3_day)
        return RecalculatedNorms(printed.norms, situation, at_flow, materials, rings)

    def judge(norms: Norms, names: Sequence[str]) -> Judgement:
        adviser, chosen = Adviser(report, norms), {name: analyses[name] for name in names}
        judged = judged_samples(report, chosen, norms, None, organic_matter_pct)
        samples = [adviser.sample(sample) for sample in judged]
        return Judgement(norms, samples, adviser.site(samples).decisions)

    norms = norms_at(sizes.flow_m3_day)
    if not norms.materials:
        return AskedPipe(system, materials, printed)
    asked = AskedPipe(system, materials, judge(norms, list(analyses)))
    if situation.main and "flow_m3_day" in sizes.assumed:
        flow_m3_day = _lowest_passing_flow(asked, sizes, lambda flow, names: judge(norms_at(flow), names))
        return asked._replace(passes_from_m3_day=flow_m3_day)
    return asked


def _lowest_passing_flow(
    asked: AskedPipe, sizes: Sizes, judge_at: Callable[[float, Sequence[str]], Judgement]
) -> float | None:
    """Find the flow from which a pipe passes. None if it passes already, or at no flow that it can carry."""

    def failing(judgement: Judgement) -> list[str]:
        return [
            sample.name
            for sample in judgement.samples
            if sample.covered and system_decision(asked.materials, sample.decisions).status not in PASSING
        ]

    names = failing(asked.judgement)

    def passes(flow_m3_day: float) -> bool:
        judgement = judge_at(flow_m3_day, names)
        # The search goes on at higher flows only after a failure, so what passes here needs no more judging.
        names[:] = failing(judgement) or names
        return system_decision(asked.materials, judgement.site).status in PASSING

    most_m3_day = math.pi * (sizes.inner_diameter_mm / 2000) ** 2 * _FASTEST_M_S * _SECONDS_A_DAY
    flows = [flow for flow in _FLOWS_M3_DAY if sizes.flow_m3_day < flow <= most_m3_day]
    if not names or not flows or not passes(flows[-1]):
        return None
    return flows[bisect_left(flows, True, key=passes)]


def pipe_advice(asked: AskedPipe, printed: Judgement, situation: Situation) -> OwnPipe:
    """The advice for the pipe, with each result beside its printed and its recalculated limit."""
    decision = system_decision(asked.materials, asked.judgement.site)
    if asked.passes_from_m3_day:
        decision = decision._replace(cause="main_flow", passes_from_m3_day=asked.passes_from_m3_day)
    rows = list(_rows(asked, printed))
    return OwnPipe(
        name=pipe_name(situation),
        pipe=asked.system["pipe"],
        joint=asked.system["joint"],
        materials=asked.materials,
        sizes=situation.sizes,
        sizes_text=sizes_text(situation.sizes, tuple(_SIZE_WORDS)) if situation.sizes else "",
        status=decision.status,
        printed_status=system_decision(asked.materials, printed.site).status,
        decision=decision,
        reason=wording.reason(decision),
        next_step=wording.next_step(decision),
        notes=(*_notes(asked, situation), *_deciding_warnings(decision, rows)),
        rows=rows,
    )


def _deciding_warnings(decision: Decision, rows: Sequence[OwnRow]) -> tuple[str, ...]:
    """Return the model's warnings on the limit that decided."""
    if decision.row:
        deciding = (decision.sample, decision.row.criteria.substance, decision.material)
        for row in rows:
            if (row.sample, row.substance, row.material) == deciding:
                return row.warnings
    return ()


def pipe_name(situation: Situation) -> str:
    """The situation's pipe and joint, in words."""
    assert situation.pipe and situation.joint
    return f"{capital(_(PIPES[situation.pipe].name))}, {_(JOINTS[situation.joint])}"


def sizes_text(sizes: Sizes, fields: Sequence[str]) -> str:
    """Some of a pipe's sizes, in words."""
    return ", ".join(_(_SIZE_WORDS[name]) % {"value": format_number(getattr(sizes, name))} for name in fields)


def _rows(asked: AskedPipe, printed: Judgement) -> Iterator[OwnRow]:
    """Yield each result for each material of the pipe, with its printed and its recalculated limit."""
    norms = asked.judgement.norms
    recalculated = norms.materials if isinstance(norms, RecalculatedNorms) else ()

    @cache
    def warnings(substance: str | None, medium: str, material: str) -> tuple[str, ...]:
        if not (isinstance(norms, RecalculatedNorms) and substance and material in recalculated):
            return ()
        if not norms.chemicals(substance, medium):
            return (
                _(
                    "The model has too few data on this substance to recalculate its limit. The pipe's sizes "
                    "can therefore lower the printed limit, but never raise it."
                ),
            )
        return tuple(map(_warning, norms.doubts(substance, medium, material)))

    materials = [material for material in asked.materials if material in TABULATED_MATERIALS]
    for printed_sample, sample in zip(printed.samples, asked.judgement.samples, strict=True):
        for printed_row, row in zip(printed_sample.rows, sample.rows, strict=True):
            criteria = row.criteria
            for material in materials:
                as_printed, held = printed_row.by_material[material], row.by_material[material]
                amount, limit = row.deciding(held), held.limit
                yield OwnRow(
                    sample=sample.name,
                    substance=criteria.substance,
                    name=criteria.name,
                    medium=criteria.medium,
                    qualifier=amount.qualifier,
                    value=amount.value,
                    unit=UNIT_OF_MEDIUM[criteria.medium],
                    material=material,
                    printed_limit=as_printed.limit.value,
                    printed_verdict=as_printed.verdict,
                    own_limit=limit.value,
                    own_verdict=held.verdict,
                    recalculated=material in recalculated and bool(limit.value),
                    cell_id=as_printed.limit.cell_id,
                    doubt=limit.doubt,
                    warnings=warnings(limit.substance, criteria.medium, material) if limit.value else (),
                    joint=held.joint_amount is not None,
                )


def _warning(doubt: RangeDoubt) -> str:
    words = {
        name: wording.label(value) if isinstance(value, str) else format_number(value)
        for name, value in doubt.parameters.items()
    }
    return _(doubt.code.value) % words


def _notes(asked: AskedPipe, situation: Situation) -> Iterator[str]:
    """Say what was assumed about the pipe, and whether and how its limits were recalculated."""
    assert situation.pipe and situation.joint
    norms, sizes, materials = asked.judgement.norms, situation.sizes, asked.materials
    has_rings = any(material in RINGS for material in materials)
    is_pe = any(material in PERMEABLE_WALLS for material in materials)
    if situation.given_as_main:
        yield _("The pipe was given as a main.")
    elif situation.main:
        yield _("The pipe was given as a main, by its size.")
    if situation.joint_assumed and len(PIPES[situation.pipe].systems) > 1 and not is_pe:
        yield _("No joint was given; the usual and more cautious one is assumed: %(joint)s.") % {
            "joint": _(JOINTS[situation.joint])
        }
    elif situation.joint_assumed and is_pe:
        yield _("No joint was given; the usual one is assumed (%(joint)s). In PE only the wall counts.") % {
            "joint": _(JOINTS[situation.joint])
        }
    if not situation.existing and not laid_today(asked.system):
        yield _("This system is no longer laid.")
    if not sizes:
        if is_pe or has_rings:
            yield _("No sizes were given, so the printed limits hold.")
        return
    if situation.size:
        usual = USUAL_PIPES[situation.size]
        yield f"{_(usual.label)}: {_(usual.source)}."
    if PVC in materials:
        yield _("The limits at which PVC softens do not depend on the pipe's sizes.")
    if not isinstance(norms, RecalculatedNorms):
        if materials and PVC not in materials:
            yield _("PCD 5 gives no way to recalculate this system for its sizes; the printed limits hold.")
        return
    if sizes.assumed:
        yield _("Not given, and so assumed: %(sizes)s.") % {"sizes": sizes_text(sizes, sizes.assumed)}
    if has_rings and (rings := norms.rings):
        yield _(
            "Rings in the contamination: %(number)s, with a joint every %(spacing_m)s m, a gap of "
            "%(gap_mm)s mm and a path of %(path_mm)s mm (Tabel 11). For the fittings of a service "
            "connection that lies in it too, the printed limits hold."
        ) % {name: format_number(value) for name, value in rings._asdict().items()}
    if is_pe and norms.catalogue.pipe.assessment_factor is not None:
        yield _(
            "The limits are recalculated with PCD 5's model and an assessment factor of %(factor)s in "
            "groundwater. This edition's factor is %(edition_factor)s; a main gets at most 1 (§ 4.5.2)."
        ) % {
            "factor": format_number(norms.factor),
            "edition_factor": format_number(norms.printed_factor(situation.pipe)),
        }
    elif norms.factor > 1:
        yield _(
            "The limits are recalculated with PCD 5's model for a service pipe of PE 40: assessment factor 3 "
            "in groundwater, and 1 elsewhere (§ 4.5.2). If the pipe is a main, say so with %(option)s."
        ) % {"option": option("main")}
    else:
        yield _("The limits are recalculated with PCD 5's model and an assessment factor of 1 (§ 4.5.2).")
        if situation.pipe == PE40:
            yield _(
                "The printed limits in groundwater have a factor of 3, which holds for service pipes only."
            )
