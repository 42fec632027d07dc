"""The pipe and the site as the user describes them: checks the options, and fills in the defaults."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..calculators.inputs import STANDARD_PIPE, Pipe
from ..calculators.materials import PERMEABLE_WALLS
from ..language import format_number
from ..language import gettext as _
from .lab import ScreeningError, require_choice
from .pipes import JOINTS, OTHER_JOINT_NAMES, PIPES, USUAL_PIPES
from .site import Site

__all__ = [
    "JOINTS",
    "PIPES",
    "SITUATION_OPTIONS",
    "USUAL_PIPES",
    "Sampling",
    "Situation",
    "Sizes",
    "situation_of",
]

_RANGES = {
    "length_m": (0.1, 100_000),
    "inner_diameter_mm": (5, 3000),
    "wall_mm": (0.5, 300),
    "flow_m3_day": (0.001, 1_000_000),
    "distance_m": (0, 10_000),
    "indoor_length_m": (0, 1000),
    "indoor_diameter_mm": (5, 300),
    "sample_l": (0.01, 20),
}
"""What a real pipe can have; a number outside it is most likely in another unit."""
_SWITCHES = ("existing", "main", "floating_layer", "complaints", "remediation")
SITUATION_OPTIONS = ("pipe", "joint", "size", *_SWITCHES, *_RANGES)
"""The keywords of `screen` that describe the situation."""
_END_OF_MAIN_M3_DAY = 0.3
"""One house at the end of a main, as in Bijlage IX."""
_SERVICE_OUTER_MM, _SERVICE_INNER_MM = 36, 28
"""The largest diameters of a service pipe. By Tabel 11 mains start at 40 mm outside, the size after 32."""


class Sizes(NamedTuple):
    """The sizes and use of a pipe."""

    length_m: float
    """The length that lies in the contamination."""
    inner_diameter_mm: float
    wall_mm: float
    flow_m3_day: float
    assumed: tuple[str, ...] = ()
    """The fields that were not given."""

    @property
    def outer_diameter_mm(self) -> float:
        """The inner diameter with both walls."""
        return self.inner_diameter_mm + 2 * self.wall_mm


class Sampling(NamedTuple):
    """Where the tap is. By default it is at the water meter, and the contamination reaches the house."""

    distance_m: float = 0.0
    """The clean pipe between the house and the contamination."""
    indoor_length_m: float = 0.0
    indoor_diameter_mm: float = 19.6
    sample_l: float = 1.0


class Situation(NamedTuple):
    """The question that a screening answers. The default asks which new pipe may be laid."""

    existing: bool = False
    pipe: str | None = None
    """A key of PIPES."""
    joint: str | None = None
    """A key of JOINTS; set whenever `pipe` is."""
    joint_assumed: bool = False
    size: str | None = None
    """A key of USUAL_PIPES."""
    sizes: Sizes | None = None
    """None where neither a usual size nor any number was given."""
    main: bool = False
    """Whether the pipe is a main, by the user's word or by its diameter."""
    floating_layer: bool = False
    """Whether the user says that there is one. The file may report one too."""
    complaints: bool = False
    remediation: bool = False
    """Whether the soil is being cleaned up in situ."""
    sampling: Sampling = Sampling()
    site: Site = Site()
    given_as_main: bool = False
    """Whether it is the user's word that makes it a main."""


def situation_of(
    *,
    existing: bool = False,
    pipe: str | None = None,
    joint: str | None = None,
    size: str | None = None,
    main: bool = False,
    floating_layer: bool = False,
    complaints: bool = False,
    remediation: bool = False,
    standard_pipe: Pipe = STANDARD_PIPE,
    **numbers: float | None,
) -> Situation:
    """Check the options that describe the pipe and the site, and fill in the defaults.

    `screen` documents each option. `numbers` are the fields of Sizes and Sampling.
    `standard_pipe` is the edition's, and gives the sizes that are left out.
    """
    given = {name: _number(name, value) for name, value in numbers.items() if value is not None}
    sizes = {name: value for name, value in given.items() if name in Sizes._fields}
    sampling = {name: value for name, value in given.items() if name in Sampling._fields}
    size = _chosen("size", size, dict.fromkeys(USUAL_PIPES, ()))
    pipe = _chosen("pipe", pipe, {key: (choice.name, *choice.other_names) for key, choice in PIPES.items()})
    joint = _chosen("joint", joint, {key: OTHER_JOINT_NAMES.get(key, ()) for key in JOINTS})
    if size:
        usual = USUAL_PIPES[size]
        pipe = pipe or usual.pipes[0]
        _require_fit(pipe, "size", size, [key for key in USUAL_PIPES if pipe in USUAL_PIPES[key].pipes])
        if twice := sizes.keys() & {"inner_diameter_mm", "wall_mm"}:
            raise ScreeningError(_("Give either size or %(option)s, not both.") % {"option": min(twice)})
        sizes |= {"inner_diameter_mm": usual.inner_diameter_mm, "wall_mm": usual.wall_mm}
    if not pipe:
        _refuse_without("pipe", existing=existing, joint=joint, main=main, **dict.fromkeys(sizes, True))
    if not existing:
        _refuse_without(
            "existing", complaints=complaints, remediation=remediation, **dict.fromkeys(sampling, True)
        )
    if not pipe:
        return Situation(floating_layer=bool(floating_layer))
    if joint:
        _require_fit(pipe, "joint", joint, PIPES[pipe].joints)
    # The printed limits for PE are for a service pipe, with its flow and its assessment factor.
    needs_sizes = sizes or (main and pipe in PERMEABLE_WALLS)
    pipe_sizes = sizes_of(pipe, sizes, standard_pipe) if needs_sizes else None
    return Situation(
        existing=bool(existing),
        pipe=pipe,
        joint=joint or PIPES[pipe].joints[0],
        joint_assumed=not joint,
        size=size,
        sizes=pipe_sizes,
        main=bool(main or (pipe_sizes and _wider_than_service_pipe(pipe_sizes))),
        floating_layer=bool(floating_layer),
        complaints=bool(complaints),
        remediation=bool(remediation),
        sampling=Sampling(**sampling),
        given_as_main=bool(main),
    )


def _refuse_without(needed: str, **options: object) -> None:
    """Raise ScreeningError if any of these options is used, because the option `needed` was not given."""
    for option, used in options.items():
        if used:
            raise ScreeningError(
                _("The option %(option)s needs the option %(needed)s.") % {"option": option, "needed": needed}
            )


def _wider_than_service_pipe(sizes: Sizes) -> bool:
    return sizes.outer_diameter_mm > _SERVICE_OUTER_MM or sizes.inner_diameter_mm > _SERVICE_INNER_MM


def sizes_of(pipe: str, given: Mapping[str, float], standard_pipe: Pipe = STANDARD_PIPE) -> Sizes:
    """Complete a pipe's sizes from its smallest usual size or, if it has none, from PCD 5's service pipe."""
    usual = next((size for size in USUAL_PIPES.values() if pipe in size.pipes), USUAL_PIPES["service-25"])
    length_m, flow_m3_day = STANDARD_PIPE.length_m, _END_OF_MAIN_M3_DAY
    if pipe in PERMEABLE_WALLS:
        length_m, flow_m3_day = standard_pipe.length_m, standard_pipe.flow_m3_day
        usual = usual._replace(
            inner_diameter_mm=standard_pipe.inner_diameter_mm, wall_mm=standard_pipe.wall_mm
        )
    diameter_mm = given.get("inner_diameter_mm", usual.inner_diameter_mm)
    defaults = {
        "length_m": float(length_m),
        "inner_diameter_mm": diameter_mm,
        # A narrower pipe has a thinner wall; a wider one gets no credit for a thicker one.
        "wall_mm": round(usual.wall_mm * min(1.0, diameter_mm / usual.inner_diameter_mm), 2),
        "flow_m3_day": float(flow_m3_day),
    }
    assumed = tuple(name for name in defaults if name not in given)
    sizes = Sizes(*(given.get(name, default) for name, default in defaults.items()), assumed=assumed)
    if sizes.wall_mm > sizes.inner_diameter_mm / 2:
        raise ScreeningError(
            _("A wall of %(wall)s mm is too thick for an inner diameter of %(diameter)s mm; check both.")
            % {"wall": format_number(sizes.wall_mm), "diameter": format_number(sizes.inner_diameter_mm)}
        )
    return sizes


def _number(option: str, value: object) -> float:
    low, high = _RANGES[option]
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise ScreeningError(
            _("The option %(option)s is %(value)s, but must be a number from %(low)s to %(high)s.")
            % {
                "option": option,
                "value": str(value)[:60],
                "low": format_number(low),
                "high": format_number(high),
            }
        )
    return float(value)


def _chosen(option: str, given: str | None, names: Mapping[str, Iterable[str]]) -> str | None:
    """Return the choice that the user's text names, ignoring case, spaces, dashes and accents."""
    if not given:
        return None
    for key, others in names.items():
        if _bare(given) in map(_bare, (key, *others)):
            return key
    return require_choice(option, given, tuple(names))


def _bare(text: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", str(text)).lower())


def _require_fit(pipe: str, option: str, value: str, possible: Iterable[str]) -> None:
    if value not in possible:
        raise ScreeningError(
            _("The pipe %(pipe)s cannot have the %(option)s %(value)s; it can have: %(choices)s.")
            % {"pipe": pipe, "option": option, "value": value, "choices": ", ".join(possible) or "-"}
        )
