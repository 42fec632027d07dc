"""A laboratory's file, as it was sent, to a LabReport. What is in doubt is refused, never guessed."""

import os
import sqlite3

from ...db.language import gettext as _
from ...db.tabular import TableError, read_bytes, read_sheets
from ..lab import LabReport, ScreeningError
from .analytes import Analytes
from .entries import Notes, quoted
from .layouts import LAYOUTS, read_tables
from .measures import Measures
from .records import is_xml, unpacked
from .report import Progress, make_report
from .sikb import read_sikb
from .units import is_concentration
from .words import GROUNDWATER, SOIL

__all__ = ["LAYOUTS", "read_report"]


def read_report(
    source: bytes | str | os.PathLike[str],
    connection: sqlite3.Connection,
    *,
    layout: str | None = None,
    sheet: str | None = None,
    unit: str | None = None,
    medium: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    progress: Progress | None = None,
) -> LabReport:
    """Read a path or bytes: CSV, TSV, XLSX, XLS or SIKB0101 XML. The connection gives the register.

    The options are described in docs/lab-files.md. `progress(done, total)` counts value cells.
    Raises ScreeningError, whose message names the cause and the place.
    """
    _check("layout", layout, LAYOUTS)
    _check("medium", medium, (GROUNDWATER, SOIL))
    _check("decimal", decimal, (".", ","))
    if unit is not None and not is_concentration(unit):
        message = _("the option unit must be a concentration such as µg/l or mg/kg, not %(given)s")
        raise ScreeningError(message % {"given": quoted(unit)})
    analytes, notes = Analytes(connection), Notes()
    try:
        content = unpacked(read_bytes(source))
        if is_xml(content):
            entries = read_sikb(content, analytes, notes)
        else:
            sheets = read_sheets(content, encoding=encoding, separator=separator)
            entries = read_tables(sheets, sheet, layout, analytes, notes)
    except TableError as error:
        raise ScreeningError(str(error)) from None
    return make_report(entries, analytes, Measures(notes, decimal, unit, medium), progress)


def _check(option: str, given: str | None, choices: tuple[str, ...]) -> None:
    if given is not None and given not in choices:
        raise ScreeningError(
            _("the option %(option)s must be one of %(choices)s, not %(given)s")
            % {"option": option, "choices": ", ".join(map(repr, choices)), "given": quoted(given)}
        )
