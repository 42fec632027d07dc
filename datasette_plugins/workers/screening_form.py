"""Turns the fields and files of the screening form into the arguments of `screen`."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...language import N_
from ...language import gettext as _
from ...screening import EXAMPLE
from ...screening.reading import NamedSource
from ...screening.situation import Sampling
from ...tabular import read_number
from ..api.forms import CHECKBOX, SCREENING_FIELDS, STEP_FIELDS, field_names
from ..library import PageError
from ..pages.calculator import read_field
from .forms import SentFile, require_known, ticked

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
}
_OF_STEP = {field.name for field in STEP_FIELDS}
_HANDLED_SEPARATELY = {"organic_matter_pct", "format", "example", "ignore_hidden", *_OF_STEP}
_TEXTS = field_names(SCREENING_FIELDS, str)
_CHECKBOXES = field_names(SCREENING_FIELDS, CHECKBOX)
_NUMBERS = field_names(SCREENING_FIELDS, float)
_MEDIUM_FIELDS = ("soil_air", "drinking_water")
"""A file in one of these fields is of that medium."""

_CUSTOM_SIZE = {"inner_diameter_mm", "wall_mm", "main"}
_WITH_PIPE = {"joint", "size", "length_m", "flow_m3_day", *_CUSTOM_SIZE}
_FOR_EXISTING = {"complaints", "remediation", "drinking_water", *Sampling._fields}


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


def options_of(fields: Mapping[str, str]) -> dict[str, Any]:
    """The keywords for `screen`. Raises PageError for a field that is unknown or cannot be read."""
    require_known(fields, (*_TEXTS, *_CHECKBOXES, *_NUMBERS, *_OF_STEP))
    shown = fields.keys() - _hidden(fields)
    passed_on = shown - _HANDLED_SEPARATELY
    options: dict[str, Any] = {name: fields[name] for name in _TEXTS if name in passed_on}
    options |= {name: ticked(fields, name) for name in _CHECKBOXES if name in passed_on}
    options |= {name: read_field(name, fields[name].strip()) for name in _NUMBERS if name in passed_on}
    if "organic_matter_pct" in shown:
        try:
            options["organic_matter_pct"] = float(read_number(fields["organic_matter_pct"].strip()))
        except ValueError:
            raise PageError(_("Organic matter must be a percentage from 0 to 100.")) from None
    return options


def sources_of(fields: Mapping[str, str], files: Sequence[SentFile]) -> list[NamedSource]:
    """List the files to screen, each with the medium of its field. An existing pipe needs no file."""
    if "example" in fields:
        return [NamedSource(EXAMPLE.name, EXAMPLE.read_bytes())]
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
