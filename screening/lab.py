"""A laboratory's results, whatever the file's layout. Reading fills these records, and judging uses them."""

import datetime
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ..db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ..language import gettext as _
from .account import Account, FloatingLayer

if TYPE_CHECKING:
    from .reading.review import Review

OIL = "mineral-oil"
PFAS = "pfas"
MEDIUM_OF_OPTION = {GROUNDWATER: GROUNDWATER, SOIL: SOIL, DRINKING_WATER: DRINKING_WATER, "soil_air": AIR}
SAMPLED_MEDIA = tuple(MEDIUM_OF_OPTION)
"""The values of the option `medium`."""
STANDSTILL, FLUSHED = "standstill", "flushed"
"""The two moments at which PCD 5 samples a tap."""
SOIL_AIR_TEMPERATURE_C = 10.0
"""The temperature at which soil air is converted and judged: the yearly mean of Dutch soil."""


class ScreeningError(ValueError):
    """A file or option that cannot be screened; the message names the cause and the place."""

    review: "Review | None" = None
    """How the files were read so far, if the refusal is one that a mapping may settle."""


def require_choice(option: str, value: str, choices: tuple[str, ...]) -> None:
    """Raise ScreeningError unless an option has one of its allowed values."""
    if value not in choices:
        raise ScreeningError(
            _("%(option)s is %(value)r; choose from %(choices)s.")
            % {"option": option, "value": str(value)[:60], "choices": ", ".join(choices)}
        )


class Analysis(NamedTuple):
    """One result for a substance of the register, or for a fraction of mineral oil."""

    sample: str
    analyte: str
    """As the laboratory wrote it."""
    substance: str
    """A substances.id; OIL for any fraction of it."""
    medium: str
    """groundwater, soil, air (of the soil) or drinking_water."""
    qualifier: str
    """=, < or >."""
    value: float | None
    """µg/l in water, mg/kg dry in soil, mg/m³ in air, as measured. None if the analysis failed, or if nothing
    was detected (<) and the file gives no reporting limit."""
    place: str
    """Where the file has it."""
    carbons: tuple[int, int] | None = None
    """For mineral oil: the range of carbon numbers, where the file gives one."""
    weighted: bool = False
    """A sum in which the laboratory has already counted non-detects as 0.7 times their limit."""


class Whereabouts(NamedTuple):
    """Where, when and how deep a sample was taken, as far as the file makes that certain."""

    place: str
    """The well or boring; the sample's name if the file gives none."""
    date: datetime.date | None = None
    top_m: float | None = None
    """Below the surface."""
    bottom_m: float | None = None


@dataclass(frozen=True)
class Unrecognised:
    """An analyte that is not screened."""

    analyte: str
    place: str
    samples: tuple[str, ...]
    detected_in: tuple[str, ...]
    """The samples in which it has a number that is not below a reporting limit."""
    suggestions: tuple[str, ...] = ()
    out_of_scope: bool = False
    """Known to be no organic contaminant: a metal, a salt or a field measurement."""
    family: str | None = None
    """PFAS if its name shows that it is a PFAS, FAMILY_TOTAL for a laboratory's total, or None."""


@dataclass
class LabReport:
    """All that was read from one laboratory file, or from several of one site."""

    analyses: list[Analysis]
    """In the file's order; a sample can have several for one substance."""
    organic_matter_pct: dict[str, float] = field(default_factory=dict)
    """The percentage for each sample that the file gives one for."""
    unrecognised: list[Unrecognised] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    """What the reader decided or left out, a sentence each."""
    floating_layers: list[FloatingLayer] = field(default_factory=list)
    account: Account | None = None
    """None for a report that a program made."""
    tap_analyses: list[Analysis] = field(default_factory=list)
    """The results in tap water, which `analyses` does not have."""
    tap_moments: dict[str, str | None] = field(default_factory=dict)
    """Every sample of tap water, with STANDSTILL or FLUSHED where its name says so."""
    said_standardised: dict[str, str] = field(default_factory=dict)
    """The soil samples whose results may be in standard soil already, with the place that says so."""
    whereabouts: dict[str, Whereabouts] = field(default_factory=dict)
    called_groundwater: list[str] = field(default_factory=list)
    """The samples that were given as tap water, although the laboratory calls them groundwater."""
    selection: list[str] = field(default_factory=list)
    """Which samples were left out as too old or too deep, a sentence each."""
    review: "Review | None" = None
    """How the files were read; None for a report that a program made."""
