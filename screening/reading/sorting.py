"""Sorts a file's results by what was sampled: the medium that they are screened in, or why they are not."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from ...db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ...language import N_
from ..account import Concern, Omission
from .entries import Entry, SampleKey
from .ledger import Ledger
from .media import (
    SCREENED,
    Elsewhere,
    elsewhere,
    is_any_water,
    is_blank,
    looks_like_open_air,
    looks_like_tap_water,
    looks_like_well,
    matrix_elsewhere,
    medium_of,
)
from .units import OF_GAS, Per, read_unit

_OF_SOIL = (Per.DRY_MASS, Per.MASS, Per.WET_MASS, Per.PERCENT)
_LEAVES_OPEN = {Per.LITRE: (GROUNDWATER, DRINKING_WATER), **dict.fromkeys((Per.CUBIC_METRE, *OF_GAS), (AIR,))}
_LEAVES_OPEN |= dict.fromkeys(_OF_SOIL, (SOIL,))
"""The media that an option for several files may choose from, by the unit."""
_AS_ASKED = {
    DRINKING_WATER: N_("Read as tap water, as asked: %(which)s."),
    AIR: N_("Read as soil air, as asked: %(which)s."),
}


class Aside(NamedTuple):
    """Why the results of a sample are left out, and what a find among them means."""

    omission: Omission
    what: str
    concern: Concern


class MediumOption(NamedTuple):
    """The option `medium`, as a medium of the database."""

    medium: str | None = None
    shared: bool = False
    """Given for several files at once, so that it only fills in what this file leaves open."""


class Sorter:
    """Weighs a matrix field, the option `medium`, the unit and the names, in that order."""

    def __init__(
        self, entries: Sequence[Entry], names: Mapping[SampleKey, str], option: MediumOption, ledger: Ledger
    ) -> None:
        self._option, self._ledger = option, ledger
        self._matrices: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            if entry.medium:
                self._matrices[names[entry.sample]].add(entry.medium)
        self._entries, self._names = entries, names
        self.called_groundwater: dict[str, None] = {}
        """The samples that are read as tap water, although their matrix says groundwater."""
        self.sort = cache(self._sort)

    @cached_property
    def _has_ground(self) -> bool:
        """Whether the file is plainly about the ground: it has soil or a well, or marks its tap water."""
        matrices = {matrix for of_sample in self._matrices.values() for matrix in of_sample}
        units = filter(None, map(read_unit, {entry.unit for entry in self._entries}))
        return (
            any(medium_of(matrix) == SOIL or matrix_elsewhere(matrix) in SCREENED for matrix in matrices)
            or any(unit.per in _OF_SOIL for unit in units)
            or any(map(looks_like_well, self._names.values()))
        )

    def _sort(self, sample: str, matrix: str, label: str, unit: str) -> Aside | str | None:
        """Why a result is left out, or else its medium; None leaves groundwater or soil to the unit."""
        named = matrix_elsewhere(matrix) if matrix else self._on_other_rows(sample)
        if named is Elsewhere.BLANK:
            return Aside(Omission.BLANK, matrix, Concern.RESERVATION)
        if named and named not in (*SCREENED, Elsewhere.AIR):
            return Aside(Omission.OTHER_MEDIUM, matrix, Concern.NONE)
        labelled = elsewhere(label)
        if is_blank(sample) or labelled in (Elsewhere.BLANK, Elsewhere.SPIKE):
            return Aside(Omission.BLANK, sample, Concern.RESERVATION)
        if named in SCREENED:
            return SCREENED[named]
        per = read.per if (read := read_unit(unit)) else None
        asked = self._asked(sample, matrix, labelled, per)
        if named and asked != AIR:
            return Aside(Omission.AIR, matrix, Concern.BLOCKS)
        if asked == AIR or (per in OF_GAS and not asked and not matrix):
            return self._air(sample, label, asked)
        if asked == DRINKING_WATER and (medium_of(matrix) != GROUNDWATER or is_any_water(matrix)):
            self._ledger.assume(_AS_ASKED[asked], sample)
        elif asked == GROUNDWATER and looks_like_tap_water(sample):
            self._ledger.assume(N_("Screened as groundwater, as asked: %(which)s."), sample)
        return asked or self._by_its_looks(sample, matrix, label, per)

    def _on_other_rows(self, sample: str) -> Elsewhere | None:
        """Tap water or soil air, if that is all that the sample's filled matrix cells say."""
        named = set(map(matrix_elsewhere, self._matrices.get(sample, ())))
        return named.pop() if len(named) == 1 and named <= SCREENED.keys() else None

    def _asked(self, sample: str, matrix: str, labelled: Elsewhere | None, per: Per | None) -> str | None:
        """The option's medium, where it applies."""
        medium, shared = self._option
        if medium is None or (medium in (GROUNDWATER, SOIL) and not shared):
            return medium
        stated = medium_of(matrix)
        if medium == DRINKING_WATER and stated == GROUNDWATER:
            # Laboratories file any water as 'water', and tap water from a soil survey as groundwater.
            if is_any_water(matrix):
                stated = None
            elif not shared or looks_like_tap_water(sample) or not self._has_ground:
                self.called_groundwater[sample] = None
                return medium
        if stated or (medium == DRINKING_WATER and matrix_elsewhere(matrix)):
            if stated != medium:
                self._ledger.assume(
                    N_("The option medium was not used where the file says %(which)s."), matrix
                )
            return None
        if shared and (
            (per in _LEAVES_OPEN and medium not in _LEAVES_OPEN[per])
            or (labelled and SCREENED.get(labelled, AIR if labelled is Elsewhere.AIR else None) != medium)
            or (medium == GROUNDWATER and looks_like_tap_water(sample))
            or (medium == DRINKING_WATER and looks_like_well(sample))
        ):
            return None
        return medium

    def _air(self, sample: str, label: str, asked: str | None) -> Aside | str:
        if elsewhere(label) is Elsewhere.OTHER or looks_like_open_air(label):
            return Aside(Omission.AIR, label, Concern.BLOCKS)
        if looks_like_open_air(sample):
            return Aside(Omission.AIR, sample, Concern.BLOCKS)
        message = _AS_ASKED[AIR] if asked else N_("Read as soil air, for its unit of gas: %(which)s.")
        self._ledger.assume(message, sample)
        return AIR

    @staticmethod
    def _by_its_looks(sample: str, matrix: str, label: str, per: Per | None) -> Aside | None:
        labelled = None if medium_of(matrix) else elsewhere(label)
        of_soil = medium_of(matrix) == SOIL or per in (Per.DRY_MASS, Per.MASS, Per.PERCENT)
        if not of_soil and (labelled is Elsewhere.TAP_WATER or looks_like_tap_water(f"{sample} {matrix}")):
            return Aside(Omission.TAP_WATER, sample, Concern.BLOCKS)
        if labelled in (Elsewhere.SOIL_AIR, Elsewhere.AIR):
            return Aside(Omission.AIR, label, Concern.BLOCKS)
        if labelled is Elsewhere.OTHER:
            return Aside(Omission.LABELLED, label, Concern.BLOCKS)
        return None
