"""The limits of PCD 5, recalculated with its model for the sizes of one pipe."""

import copy
import math
import sqlite3
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ...calculators import Chemical, Pipeline, pipeline_risk_limit, ring_segment, risk_limit
from ...calculators.materials import MEAN, PE40, PEAK, PERMEABLE_WALLS, RINGS
from ...calculators.pipeline import pipe_segment
from ...calculators.rules import round_down
from ...calculators.validity import RangeCode, RangeDoubt, chemical_doubts, range_doubts
from ...db.vocabulary import GROUNDWATER, SITE_MEDIA
from ..pipes import PIPES
from ..situation import Situation, Sizes
from .edition_limits import Norms, ScreeningLimit

_ROUNDED_DOWN = 0.9
"""Rounding down to two figures leaves at least this share of a number."""


class Rings(NamedTuple):
    """The rings in a pipe's contaminated length, with the sizes that Tabel 11 gives them."""

    number: int
    gap_mm: float
    path_mm: float
    spacing_m: float


def rings_of(connection: sqlite3.Connection, pipe: str, sizes: Sizes) -> Rings | None:
    """The rings of one of PIPES; None if Tabel 11 has no sizes for them."""
    if not (joint := PIPES[pipe].ring_joint):
        return None
    query = "select quantity, value from joints where table_id = '11' and pipe = ?"
    printed = dict(connection.execute(query, (joint.pipe,)))
    number = joint.rings * math.ceil(sizes.length_m / printed["joint_spacing"])
    return Rings(number, printed["gap_width"], printed["diffusion_path"], printed["joint_spacing"])


def on_basis(norms: Norms, basis: str) -> Norms:
    """The same norms for the mean or for the peak, without reading the database again."""
    other = copy.copy(norms)
    other.basis = basis
    return other


class RecalculatedNorms(Norms):
    """An edition's norms, with the limits for one pipe's materials recalculated for its sizes."""

    def __init__(
        self,
        printed: Norms,
        situation: Situation,
        sizes: Sizes,
        materials: Sequence[str],
        rings: Rings | None,
    ) -> None:
        vars(self).update(vars(printed))  # share what was read from the database
        self.printed, self.sizes, self.rings = printed, sizes, rings
        self.materials = tuple(m for m in materials if m in PERMEABLE_WALLS or (rings and m in RINGS))
        """The materials whose limits are recalculated. PVC's softening does not depend on size."""
        self.factor = 1.0
        """The assessment factor in groundwater (§ 4.5.2); in soil it is always 1."""
        if situation.pipe and situation.pipe in PERMEABLE_WALLS:
            of_service_pipe = printed.printed_factor(situation.pipe)
            self.factor = min(1.0, of_service_pipe) if situation.main else of_service_pipe
        self._pipe = replace(
            self.catalogue.pipe,
            length_m=sizes.length_m,
            inner_diameter_mm=sizes.inner_diameter_mm,
            wall_mm=sizes.wall_mm,
            flow_m3_day=sizes.flow_m3_day,
            assessment_factor=self.factor,
        )
        self._recalculated = cache(self._recalculate)

    def limit_of(self, substance: str, medium: str, kind: str) -> ScreeningLimit:
        """The substance's limit for a material in this pipe, or its target or intervention value."""
        if kind in self.materials and medium in SITE_MEDIA:
            return self._recalculated(substance, medium, kind, self.basis)
        limit = self.printed_limit(substance, medium, kind)
        if kind == PE40 and self.rings and self.materials:
            # PE 40 is the cautious first test of rings (§ 6.2), so its limit falls with theirs.
            ring = self.materials[0]
            recalculated = self.limit_of(substance, medium, ring).value
            printed = self.printed_limit(substance, medium, ring).value
            if recalculated and printed:
                return _lowered(limit, recalculated / printed)
        return limit

    def factor_in_groundwater(self, material: str) -> float:
        """The assessment factor that a material's limits in groundwater include."""
        return self.factor if material in self.materials else super().factor_in_groundwater(material)

    def chemicals(self, substance: str, medium: str) -> list[Chemical]:
        """The model's inputs for a substance, or for the members of a sum; empty where it cannot be run."""
        known = self.catalogue.with_limit(substance)
        if medium != GROUNDWATER and any(chemical.log_kd is None for chemical in known):
            return []
        return known

    def doubts(self, substance: str, medium: str, material: str) -> list[RangeDoubt]:
        """The model's reasons to doubt a recalculated limit."""
        chemicals = self.chemicals(substance, medium)
        if not chemicals:
            return []
        deciding = min(chemicals, key=lambda chemical: self.modelled(chemical, medium, material, self.basis))
        if material in RINGS:
            return chemical_doubts(deciding)
        # This class sets the factor for wide pipes and keeps the peak under the mean, so neither is a doubt.
        settled = (RangeCode.WIDE_PIPE, RangeCode.PEAK_LIMIT_ABOVE_MEAN)
        return [d for d in range_doubts(deciding, material, self.basis, self._pipe) if d.code not in settled]

    def modelled(self, chemical: Chemical, medium: str, material: str, basis: str) -> float:
        """The model's limit for this pipe, unrounded.

        Rings have a limit for the mean only. A wall's limit for the peak is never above that for the mean.
        """
        if material in PERMEABLE_WALLS:
            limit = min(float(risk_limit(chemical, material, each, self._pipe)) for each in {basis, MEAN})
        else:
            assert self.rings
            sizes, rings = self.sizes, self.rings
            line = (
                pipe_segment("impermeable", sizes.length_m, sizes.inner_diameter_mm, sizes.wall_mm),
                ring_segment(material, sizes.outer_diameter_mm, rings.gap_mm, rings.path_mm, rings.number),
            )
            limit = float(pipeline_risk_limit(chemical, Pipeline(line, sizes.flow_m3_day), MEAN))
        return _in_medium(limit, chemical, medium, self.factor)

    def _recalculate(self, substance: str, medium: str, material: str, basis: str) -> ScreeningLimit:
        """The model's limit for this pipe, rounded down, with any margin that the printed limit has."""
        printed = on_basis(self.printed, basis).limit_of(substance, medium, material)
        if not printed.value:
            return printed
        chemicals = self.chemicals(substance, medium)
        if not chemicals:
            return self._without_model(printed, medium, material)
        for_this_pipe = min(self.modelled(chemical, medium, material, basis) for chemical in chemicals)
        for_standard_pipe = self._for_standard_pipe(chemicals, medium, material, printed.basis, "pcd5-2024")

        # Where PCD 5 is stricter than its own model, it may know more: keep that margin.
        margin = printed.value / for_standard_pipe
        if margin >= _ROUNDED_DOWN:
            margin = 1.0
        value = float(round_down(for_this_pipe * margin))
        if basis == PEAK:
            value = min(value, self._recalculated(substance, medium, material, MEAN).value or value)

        # The likely value of a doubted limit moves with the model, by the method that gave it.
        likely = printed.likely
        if likely:
            method = "inverse" if material in RINGS else "pcd5-2024"
            likely *= for_this_pipe / self._for_standard_pipe(
                chemicals, medium, material, printed.basis, method
            )
        return printed._replace(
            value=value, likely=likely, basis=MEAN if material in RINGS else basis, ceiling=False
        )

    def _without_model(self, printed: ScreeningLimit, medium: str, material: str) -> ScreeningLimit:
        """The printed limit, lowered as far as this pipe is worse than the standard one, and never raised."""
        if material in RINGS:
            return printed._replace(ceiling=True)
        sizes, standard = self.sizes, self.catalogue.pipe
        wall = sizes.wall_mm / standard.wall_mm
        width = sizes.inner_diameter_mm / standard.inner_diameter_mm
        # The mean at the tap goes by the wall's area over its thickness, and is diluted by the flow.
        share = wall / width * sizes.flow_m3_day / standard.flow_m3_day * standard.length_m / sizes.length_m
        if printed.basis == PEAK:  # standing water is diluted by the pipe's content only
            share = min(share, wall * width)
        if medium == GROUNDWATER:
            share *= self.factor / self.printed_factor(material)
        return _lowered(printed, float(share))

    def _for_standard_pipe(
        self, chemicals: Sequence[Chemical], medium: str, material: str, basis: str | None, method: str
    ) -> float:
        """The model's lowest limit for these substances in the edition's standard pipe, unrounded."""
        pipe, factor = self.catalogue.pipe_for(material), self.printed_factor(material)
        return min(
            _in_medium(
                float(risk_limit(chemical, material, each, pipe, method=method)), chemical, medium, factor
            )
            for chemical in chemicals
            for each in {basis or MEAN, MEAN}
        )


def _lowered(limit: ScreeningLimit, share: float) -> ScreeningLimit:
    """The limit times a share, rounded down. A share above 1 does not raise it."""
    if share >= 1 or not limit.value:
        return limit
    return limit._replace(
        value=float(round_down(limit.value * share)), likely=limit.likely and limit.likely * share
    )


def _in_medium(groundwater_ug_l: float, chemical: Chemical, medium: str, factor: float) -> float:
    """A limit in groundwater or, without its assessment factor, in standard soil (§ 4.5.2)."""
    if medium == GROUNDWATER:
        return groundwater_ug_l
    assert chemical.log_kd is not None
    return groundwater_ug_l / 1000 / factor * 10 ** float(chemical.log_kd)
