"""A mapping: plain data that says how to read a laboratory's tables. Nothing in it is run."""

import os
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NoReturn

import yaml

from ...language import N_
from ...language import gettext as _
from ...tabular import Cell, TableError, decode
from ..lab import ScreeningError
from .entries import quoted
from .roles import LAYOUTS, LONG, Holds, key_of

MAX_MAPPING_BYTES = 200_000
FLAG_MEANINGS = {
    "detected": N_("The number stands"),
    "below": N_("Not detected: less than the number"),
    "above": N_("More than the number"),
    "rejected": N_("Rejected: the number must not be used"),
    "failed": N_("The analysis failed"),
    "half_limit": N_("Not detected: the number is half the reporting limit"),
    "below_if_zero": N_("Not detected if the number is zero"),
}
MEDIA = {
    "groundwater": N_("Groundwater"),
    "soil": N_("Soil"),
    "soil_air": N_("Soil air"),
    "drinking_water": N_("Tap water"),
    "pure_product": N_("Pure product"),
    "blank": N_("A blank"),
    "not_screened": N_("Another medium, which is not screened"),
}
"""The usual meanings of a matrix. Any other word that Permea knows will do too."""
_BY_POSITION = re.compile(r"(?:column [A-Z]{1,3}|row \d+)")
_REPEAT = re.compile(r" #\d+$")
_DISPENSABLE = (Holds.IGNORED, Holds.UNKNOWN, Holds.REMARK, Holds.NORM, Holds.STATISTIC)


@dataclass
class TableMapping:
    """How to read one kind of table. What it leaves out is guessed."""

    columns: dict[str, str] = field(default_factory=dict)
    """The role of each column, by its heading."""
    rows: dict[str, str] = field(default_factory=dict)
    """The role of each row that has no results, by its label."""
    layout: str = ""
    sheet: str = ""
    """Chooses between table mappings that fit equally well."""
    needs: list[str] = field(default_factory=list)
    """The headings or row labels by which the table is known, with | between alternatives."""
    medium: str = ""
    """For results without a matrix."""
    standardised: str = ""
    """yes or no, to overrule what the titles say about standard soil."""

    @cached_property
    def _needed(self) -> list[str]:
        if self.needs:
            return self.needs
        # The samples or analytes of a wide table differ from file to file.
        spare = _DISPENSABLE if self.layout in (LONG, "") else (*_DISPENSABLE, Holds.RESULT)
        headed = (name for name in self.columns if not _BY_POSITION.fullmatch(name))
        return [_REPEAT.sub("", name) for name in headed if self.columns[name] not in spare]

    @cached_property
    def keys(self) -> set[str]:
        """The headings that the mapping knows. A number is no evidence of a header."""
        names = [*self.columns, *(name for need in self.needs for name in need.split(" | "))]
        return {key_of(name) for name in names if not key_of(name).isdecimal()}

    def lacking(self, headings: Sequence[Cell]) -> list[str]:
        """List the headings that the mapping needs and that this header does not have."""
        keys = set(map(key_of, headings))
        return [need for need in self._needed if keys.isdisjoint(map(key_of, need.split(" | ")))]

    def shared(self, headings: Sequence[Cell]) -> int:
        """Count the headings that the mapping knows."""
        return len(self.keys.intersection(map(key_of, headings)))


@dataclass
class FileMapping:
    """How to read a laboratory's files: their tables, and what their words mean."""

    tables: list[TableMapping] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    flags: dict[str, str] = field(default_factory=dict)
    media: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    samples: dict[str, str] = field(default_factory=dict)
    """For a sample that fits several others: the one that it is part of, or `apart`."""
    decimal: str = ""
    unit: str = ""
    encoding: str = ""
    separator: str = ""
    format: str = ""
    """The name of a format that ships with Permea."""
    untested: str = ""
    """yes for such a format that no real file was at hand for. The user must confirm it."""

    def meaning(self, section: str, text: str) -> str:
        """Return what `flags`, `media` or `units` says of a text, in any letter case; empty if nothing."""
        return self._meanings.get((section, _folded(text)), "")

    @cached_property
    def _meanings(self) -> dict[tuple[str, str], str]:
        sections = {"flags": self.flags, "media": self.media, "units": self.units}
        return {(name, _folded(text)): said for name in sections for text, said in sections[name].items()}


def _folded(text: str) -> str:
    return key_of(text) if text.isdecimal() else text.casefold()


_YES_NO = ("yes", "no")
_CHOICES: dict[str, Collection[str]] = {
    "columns": tuple(Holds),
    "rows": tuple(Holds),
    "flags": FLAG_MEANINGS,
    "layout": LAYOUTS,
    "decimal": (".", ","),
    "standardised": _YES_NO,
    "untested": _YES_NO,
}


@cache
def known_formats() -> list[FileMapping]:
    """Read the mappings that ship with Permea."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    paths = sorted(Path(__file__).with_name("formats").glob("*.yaml"))
    return [_record(FileMapping, yaml.compose(path.read_bytes(), loader)) for path in paths]


def read_mapping(source: bytes | str | os.PathLike[str]) -> FileMapping:
    """Read a user's mapping from a path or from bytes. ScreeningError names the line that is wrong."""
    try:
        if not isinstance(source, bytes):
            with Path(source).open("rb") as file:
                source = file.read(MAX_MAPPING_BYTES + 1)
        if len(source) > MAX_MAPPING_BYTES:
            message = _("the mapping is larger than the limit of %(size)s kB")
            raise ScreeningError(message % {"size": MAX_MAPPING_BYTES // 1000})
        text = decode(source, None)
        for event in yaml.parse(text, yaml.BaseLoader):
            if isinstance(event, yaml.AliasEvent) or getattr(event, "tag", None):
                _refuse(event, _("write plain text, without YAML's aliases and tags"))
        root = yaml.compose(text, yaml.BaseLoader)
    except OSError as error:
        raise ScreeningError(
            _("the mapping cannot be read (%(cause)s)") % {"cause": error.strerror}
        ) from None
    except (yaml.YAMLError, TableError, RecursionError) as error:
        line = mark.line + 1 if (mark := getattr(error, "problem_mark", None)) else 1
        raise ScreeningError(_("the mapping is no valid YAML at line %(line)s") % {"line": line}) from None
    if root is None:
        raise ScreeningError(_("the mapping is empty"))
    return _record(FileMapping, root)


def _refuse(node: Any, cause: str) -> NoReturn:
    facts = {"line": node.start_mark.line + 1, "cause": cause}
    raise ScreeningError(_("line %(line)s of the mapping: %(cause)s") % facts)


def _record(kind: type, node: yaml.Node) -> Any:
    """Fill a dataclass from a YAML node. Each field's default shows which shape its value must have."""
    defaults, values = vars(kind()), {}
    for name, value in _pairs(node, defaults).items():
        choices = _CHOICES.get(name)
        if isinstance(defaults[name], str):
            values[name] = _text(value, choices)
        elif isinstance(defaults[name], dict):
            answers = {text: _text(answer, choices) for text, answer in _pairs(value).items()}
            values[name] = {text: answer for text, answer in answers.items() if answer}
        elif isinstance(value, yaml.SequenceNode):
            values[name] = [_record(TableMapping, x) if name == "tables" else _text(x) for x in value.value]
        elif value.value:
            _refuse(value, _("a list is needed here, with - before each item"))
    return kind(**values)


def _pairs(node: yaml.Node, allowed: Collection[str] | None = None) -> dict[str, yaml.Node]:
    if node.value and not isinstance(node, yaml.MappingNode):
        _refuse(node, _("lines of the form 'name: value' are needed here"))
    pairs = {}
    for key, value in node.value:
        if (name := _text(key, allowed)) in pairs or not name:
            _refuse(key, _("%(name)s is given twice, or is empty") % {"name": quoted(name)})
        pairs[name] = value
    return pairs


def _text(node: yaml.Node, choices: Collection[str] | None = None) -> str:
    if not isinstance(node, yaml.ScalarNode):
        _refuse(node, _("a single text is needed here"))
    if node.value and choices is not None and node.value not in choices:
        facts = {"given": quoted(node.value), "choices": ", ".join(choices)}
        _refuse(node, _("%(given)s is not known; choose from %(choices)s") % facts)
    return node.value
