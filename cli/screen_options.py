"""The options of `permea screen`, in the groups that its help shows."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ..calculators.materials import BASES, MEAN
from ..db.vocabulary import DRINKING_WATER, GROUNDWATER, LAND_USES, SOIL

FILE = click.Path(dir_okay=False, path_type=Path)
FILE_OPTIONS = {
    SOIL: "--soil",
    GROUNDWATER: "--groundwater",
    DRINKING_WATER: "--tap-water",
    "soil_air": "--soil-air",
}
"""For each medium, the option that names a file of results in that medium."""

_Option = tuple[tuple[str, ...], dict[str, Any]]


def _option(*names: str, **settings: Any) -> _Option:
    return names, settings


def _flag(name: str, text: str) -> _Option:
    return _option(name, is_flag=True, help=text)


def _number(name: str, unit: str, text: str) -> _Option:
    return _option(name, type=float, metavar=unit, help=text)


_GROUPS = {
    "Files": [
        _flag("--example", "Screen the made-up report that comes with Permea."),
        *(
            _option(name, medium, type=FILE, multiple=True, help=f"A report on {name[2:].replace('-', ' ')}.")
            for medium, name in FILE_OPTIONS.items()
        ),
    ],
    "Your pipe (give a size, length or flow to have its limits recalculated)": [
        _option("--pipe", metavar="PIPE", help="The pipe that you want advice on: {pipes}."),
        _option(
            "--joint",
            metavar="JOINT",
            help="Its joints: {joints}. Default: the usual one for that pipe.",
        ),
        _option(
            "--size", metavar="SIZE", help="A standard size, which sets the diameter and the wall: {sizes}."
        ),
        _number(
            "--inner-diameter-mm",
            "MM",
            "The inner diameter. Default: that of the pipe's smallest usual size.",
        ),
        _number("--wall-mm", "MM", "The wall thickness. Default: that of the pipe's smallest usual size."),
        _number("--length-m", "M", "The length that lies in the contamination. Default: 25."),
        _number(
            "--flow-m3-day",
            "M3",
            "The water that flows through it in a day. Default: 0.5 for PE, 0.3 for other pipes.",
        ),
        _flag("--main", "It is a main, not a service pipe. Assumed from an outer diameter of 40 mm."),
    ],
    "The site": [
        _flag("--existing", "Assess a pipe that is already in the ground, by PCD 5 § 6.2. Needs --pipe."),
        _flag("--floating-layer", "There is a floating or sinking layer of pure product."),
        _flag("--complaints", "There are complaints of taste or smell."),
        _flag("--remediation", "The soil is being cleaned up in situ."),
        _option("--project", help="The project's name, for the head of the report."),
        _option("--address", help="The site's address, for the head of the report."),
        _option("--reference", help="Your own reference, for the head of the report."),
    ],
    "Which samples count": [
        _option("--since", metavar="YYYY-MM-DD", help="Leave out samples from before this day."),
        _number("--max-depth-m", "M", "Leave out samples from wholly below this depth."),
        _option(
            "--standstill",
            multiple=True,
            metavar="SAMPLE",
            help="This sample of tap water stood still for at least 8 hours. Can be repeated.",
        ),
        _option(
            "--flushed",
            multiple=True,
            metavar="SAMPLE",
            help="This sample of tap water was taken after flushing. Can be repeated.",
        ),
    ],
    "The plan for sampling the tap": [
        _number("--distance-m", "M", "The distance from the house to the contamination. Default: 0."),
        _number("--indoor-length-m", "M", "The length of pipe from the water meter to the tap. Default: 0."),
        _number("--indoor-diameter-mm", "MM", "The inner diameter of that pipe. Default: 19.6."),
        _number("--sample-l", "L", "The volume of the sample bottle. Default: 1."),
    ],
    "Limits": [
        _option(
            "--basis",
            type=click.Choice(BASES, case_sensitive=False),
            default=MEAN,
            show_default=True,
            help="Use the limits for the daily mean at the tap, or for the peak after a standstill.",
        ),
        _option(
            "--edition",
            help="The edition of PCD 5 to use; see `permea edition list`. "
            "Default: the one that comes with Permea.",
        ),
        _option(
            "--land-use",
            type=click.Choice(LAND_USES, case_sensitive=False),
            help="Also test chlorophenols against OVAM's norms for this land use.",
        ),
        _option(
            "--organic-matter",
            "organic_matter_pct",
            type=float,
            metavar="PERCENT",
            help="The organic matter of soil samples for which the file gives none. Default: 2.",
        ),
    ],
    "Reading the file, if Permea guesses wrong": [
        _option(
            "--write-mapping",
            type=FILE,
            help="Write how the tables were read to this YAML file, also if they are refused.",
        ),
        _option("--mapping", type=FILE, help="Read the tables as this YAML file says."),
        _option("--medium", type=click.Choice(list(FILE_OPTIONS)), help="What was sampled."),
        _option(
            "--layout",
            type=click.Choice(["long", "samples-down", "analytes-down"]),
            help="The table has a row for each result (long), for each sample (samples-down) "
            "or for each substance (analytes-down).",
        ),
        _option(
            "--alias",
            multiple=True,
            metavar="NAME=SUBSTANCE",
            help="Read a name in the file as this substance, such as 'naphtalene=naphthalene'. "
            "NAME=none says that it is no contaminant. Can be repeated.",
        ),
        _option("--sheet", help="Read only this sheet of a workbook."),
        _option("--unit", help="The unit of results that have none, such as ug/l."),
        _option("--decimal", type=click.Choice([".", ","]), help="The decimal separator."),
        _option("--encoding", help="The encoding of a text file, such as cp1252."),
        _option("--separator", help="The character between the columns of a text file."),
    ],
}
_GROUP_OF = {names[0]: group for group, options in _GROUPS.items() for names, _settings in options}


def screen_options(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the options of every group."""
    for names, settings in reversed([option for options in _GROUPS.values() for option in options]):
        command = click.option(*names, **settings)(command)
    return command


class GroupedCommand(click.Command):
    """A command whose help lists the options by group."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """Write a section for each group; the options of no group come last."""
        # Imported here, so that the other commands start without the screening package.
        from ..screening import JOINTS, PIPES, USUAL_PIPES

        choices = {"pipes": ", ".join(PIPES), "joints": ", ".join(JOINTS), "sizes": ", ".join(USUAL_PIPES)}
        sections: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                group = _GROUP_OF.get(parameter.opts[0], "Output and other options")
                sections.setdefault(group, []).append((record[0], record[1].format(**choices)))
        for group, records in sections.items():
            with formatter.section(group):
                formatter.write_dl(records)
