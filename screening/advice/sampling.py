"""The plan for testing the tap water of an existing pipe (PCD 5 Bijlage II)."""

import math
from collections.abc import Mapping

from ...calculators.inputs import STANDARD_PIPE, Pipe
from ...calculators.rules import pipe_volume, sampling_volumes
from ...language import format_number
from ...language import gettext as _
from ..answers import SamplingPlan
from ..situation import Sampling, Situation, sizes_of
from .asked_pipe import sizes_text

_FLUSH_L = 100
_FLUSHED_VOLUMES = 2
"""Permea's rule for a large pipe: flush at least this many times its content before the second sample."""


def sampling_plan(
    situation: Situation, analyse: Mapping[str, str], standard_pipe: Pipe = STANDARD_PIPE
) -> SamplingPlan:
    """Plan how to sample the water that stood in the contamination, and a flushed sample to compare it with.

    `analyse` has the name of each substance to analyse, by its id.
    """
    assert situation.pipe
    sizes, tap = situation.sizes or sizes_of(situation.pipe, {}, standard_pipe), situation.sampling
    clean_l = float(
        pipe_volume(tap.indoor_length_m, tap.indoor_diameter_mm)
        + pipe_volume(tap.distance_m, sizes.inner_diameter_mm)
    )
    contaminated_l = float(pipe_volume(sizes.length_m, sizes.inner_diameter_mm))
    sample_l = min(tap.sample_l, contaminated_l)
    draw_off_l = float(sampling_volumes(clean_l, contaminated_l, sample_l).start_l)
    flush_l = max(_FLUSH_L, math.ceil(_FLUSHED_VOLUMES * (clean_l + contaminated_l)))
    standstill_h = float(standard_pipe.standstill_h)
    litres = {
        "clean": clean_l,
        "contaminated": contaminated_l,
        "draw_off": draw_off_l,
        "sample": sample_l,
        "flush": flush_l,
    }
    facts = {name: format_number(round(value, 2 if value < 1 else 1)) for name, value in litres.items()}
    facts |= {name: format_number(value) for name, value in tap._asdict().items()}
    facts |= {"hours": format_number(standstill_h), "names": "; ".join(analyse.values())}
    if analyse:
        what_to_analyse = _("Have both analysed for: %(names)s.")
    else:
        what_to_analyse = _(
            "Have both analysed for what the site's history suggests: no result here points to a substance."
        )
    instructions = (
        _("Agree the sampling with the laboratory, and have no water used for %(hours)s hours before it."),
        _("Draw off %(draw_off)s l, and then fill a bottle of %(sample)s l: the sample after standstill."),
        _("Let %(flush)s l run, and then take a second sample: the flushed reference."),
        what_to_analyse,
        _("Screen the results with the soil report, and say which sample is which."),
    )
    notes = [note % facts for note in _notes(situation, sample_l, flush_l)]
    if assumed := [name for name in sizes.assumed if name in ("length_m", "inner_diameter_mm")]:
        notes.append(_("Not given, and so assumed: %(sizes)s.") % {"sizes": sizes_text(sizes, assumed)})
    return SamplingPlan(
        standstill_h=standstill_h,
        clean_l=clean_l,
        contaminated_l=contaminated_l,
        draw_off_l=draw_off_l,
        sample_l=sample_l,
        flush_l=flush_l,
        substances=tuple(analyse),
        analyse=tuple(analyse.values()),
        instructions=tuple(line % facts for line in instructions),
        notes=tuple(notes),
    )


def _notes(situation: Situation, sample_l: float, flush_l: float) -> list[str]:
    """List what the plan assumes, and where it departs from Bijlage II. The caller fills in the numbers."""
    tap = situation.sampling
    notes = [
        _(
            "First %(clean)s l of clean water reaches the tap, and then the %(contaminated)s l that stood in "
            "the contamination. The sample is taken from the middle of that. The formula in Bijlage II takes "
            "it too early, so Permea corrects it."
        )
    ]
    if tap.indoor_length_m:
        notes.append(
            _("The tap is behind %(indoor_length_m)s m of indoor pipe of %(indoor_diameter_mm)s mm.")
        )
    else:
        notes.append(_("The tap is taken to be at the water meter; otherwise give the indoor pipe's length."))
    if tap.distance_m == Sampling().distance_m:
        notes.append(_("The contamination is taken to reach the house; otherwise give the distance to it."))
    else:
        notes.append(_("The contamination starts %(distance_m)s m from the house."))
    if sample_l < tap.sample_l:
        notes.append(
            _("A bottle of %(sample_l)s l would be diluted with clean water, so the sample is smaller.")
        )
    if flush_l > _FLUSH_L:
        notes.append(
            _(
                "Flushing the 100 l that Bijlage II asks for is not enough for this pipe, so Permea takes "
                "twice the pipe's content."
            )
        )
    if situation.main:
        notes.append(
            _("Bijlage II is written for service pipes; a main stands still only if it is shut off.")
        )
    return notes
