"""Turns the fields and files of the screening form into the arguments of `screen`."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...language import N_, label
from ...language import gettext as _
from ...screening import EXAMPLE
from ...screening.reading import NamedSource
from ...screening.situation import Sampling
from ...tabular import read_number
from ..api.forms import (
    CASE_FIELDS,
    CHECKBOX,
    HEADING_FIELDS,
    SCREENING_FIELDS,
    STEP_FIELDS,
    TAP_MOMENT_FIELDS,
    field_names,
)
from ..library import PageError
from ..pages.calculator import read_field
from .forms import SentFields, SentFile, require_known, ticked, with_chosen

_LABELS = {
    "mapping": N_("How your file was read"),
    "unit": N_("Unit"),
    "medium": N_("Medium"),
    "decimal": N_("Decimal mark"),
    "layout": N_("Layout"),
    "sheet": N_("Worksheet"),
    "alias": N_("Aliases"),
    "encoding": N_("Encoding"),
    "separator": N_("Column separator"),
    "project": N_("Project"),
    "address": N_("Address"),
    "reference": N_("Reference"),
    "since": N_("Only samples since"),
    "max_depth_m": N_("Only samples down to a depth of, m"),
    "standstill": N_("After at least 8 hours of standstill"),
    "flushed": N_("After flushing"),
}
OF_PAGE = {field.name for field in (*STEP_FIELDS, *CASE_FIELDS)}
"""The fields by which the page goes from step to step. They are no options of the screening."""
TAP_MOMENTS = tuple(field.name for field in TAP_MOMENT_FIELDS)
_HEADINGS = tuple(field.name for field in HEADING_FIELDS)
_HANDLED_SEPARATELY = {"organic_matter_pct", "format", "example", "ignore_hidden", *OF_PAGE}
_TEXTS = field_names(SCREENING_FIELDS, str)
_CHECKBOXES = field_names(SCREENING_FIELDS, CHECKBOX)
_NUMBERS = field_names(SCREENING_FIELDS, float)
_MEDIUM_FIELDS = ("soil_air", "drinking_water")
"""A file in one of these fields is of that medium."""
_MORE_TAP_WATER = "more_drinking_water"

_CUSTOM_SIZE = {"inner_diameter_mm", "wall_mm", "main"}
_WITH_PIPE = {"joint", "size", "length_m", "flow_m3_day", *_CUSTOM_SIZE}
_FOR_EXISTING = {"complaints", "remediation", "drinking_water", *TAP_MOMENTS, *Sampling._fields}


def _hidden(fields: Mapping[str, str]) -> set[str]:
    """The fields that static/screen.css hides, and that a browser sends all the same.

    Only our page sends `ignore_hidden`. A program gets an error for an option that does not apply.
    """
    if not ticked(fields, "ignore_hidden"):
        return set()
    hidden = set()
    if not ticked(fields, "existing"):
        hidden |= _FOR_EXISTING
    if "pipe" not in fields:
        hidden |= _WITH_PIPE
    if "size" in fields:
        hidden |= _CUSTOM_SIZE
    return hidden


def option_labels() -> dict[str, str]:
    """Return what the page calls the options that a refusal may name, in the visitor's language."""
    return {keyword: _(label) for keyword, label in _LABELS.items()}


def _label_of(name: str) -> str:
    return _(_LABELS[name]) if name in _LABELS else label(name)


def options_of(fields: SentFields) -> dict[str, Any]:
    """The keywords for `screen`. Raises PageError for a field that is unknown or cannot be read."""
    require_known(fields, (*_TEXTS, *_CHECKBOXES, *_NUMBERS, *TAP_MOMENTS, *OF_PAGE))
    shown = fields.keys() - _hidden(fields)
    passed_on = shown - _HANDLED_SEPARATELY
    options: dict[str, Any] = {name: fields[name] for name in _TEXTS if name in passed_on}
    options |= {name: ticked(fields, name) for name in _CHECKBOXES if name in passed_on}
    options |= {
        name: read_field(name, fields[name].strip(), _label_of) for name in _NUMBERS if name in passed_on
    }
    options |= {name: fields.values_of(name) for name in TAP_MOMENTS if name in passed_on}
    # Whole, so that a text that is too long is refused instead of cut short.
    options |= {name: fields.values_of(name)[-1] for name in _HEADINGS if name in passed_on}
    if "organic_matter_pct" in shown:
        try:
            options["organic_matter_pct"] = float(read_number(fields["organic_matter_pct"].strip()))
        except ValueError:
            raise PageError(_("Organic matter must be a percentage from 0 to 100.")) from None
    return options


def files_of(fields: SentFields, carried: Sequence[SentFile], chosen: Sequence[SentFile]) -> list[SentFile]:
    """List the files of the case, now that the visitor has chosen, added or left out some."""
    if "example" in fields:
        return [SentFile(EXAMPLE.name, EXAMPLE.read_bytes())]
    left_out = fields.values_of("leave_out")
    kept = [file for position, file in enumerate(carried) if str(position) not in left_out]
    files = with_chosen(kept, [file for file in chosen if file.field not in ("mapping", _MORE_TAP_WATER)])
    for file in chosen:
        added = file._replace(field="drinking_water")
        if file.field == _MORE_TAP_WATER and added not in files:
            files.append(added)
    return files


def sources_of(fields: Mapping[str, str], files: Sequence[SentFile]) -> list[NamedSource]:
    """List the files to screen, each with the medium of its field. An existing pipe needs no file."""
    if len(files) > 1 or ticked(fields, "existing"):
        # A misspelt field would lose its medium. A single file for a new pipe may be in any field.
        require_known({file.field: file.name for file in files}, ("file", *_MEDIUM_FIELDS))
    hidden = _hidden(fields)
    sources = [
        NamedSource(file.name, file.content, file.field if file.field in _MEDIUM_FIELDS else None)
        for file in files
        if file.field not in hidden
    ]
    if not (sources or ticked(fields, "existing")):
        raise PageError(_("Choose a file to screen."))
    return sources
