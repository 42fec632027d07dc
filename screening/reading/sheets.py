"""Reads each sheet of a file in its declared format, or else by the guess."""

from ...db.language import gettext as _
from ...db.tabular import Sheet
from ..lab import ScreeningError
from .entries import Entry, listed, quoted
from .formats.table_formats import TABLE_FORMATS
from .guess.layouts import guess_sheet
from .ledger import Claims, Ledger
from .names.analytes import Analytes


def read_tables(
    sheets: list[Sheet], name: str | None, layout: str | None, analytes: Analytes, ledger: Ledger
) -> tuple[str, list[Entry]]:
    chosen = [sheet for sheet in sheets if name is None or sheet.name.casefold() == name.strip().casefold()]
    if not chosen:
        names = listed(quoted(sheet.name) for sheet in sheets if sheet.name) or "-"
        message = _("there is no sheet %(name)s with anything in it; the file has: %(names)s")
        raise ScreeningError(message % {"name": quoted(name or ""), "names": names})
    kept: list[Entry] = []
    found = ""
    for sheet in chosen:
        claims = Claims(sheet)
        declared = next((known for known in TABLE_FORMATS if known.matches(sheet)), None)
        if declared:
            found, entries = declared.name, list(declared.read(claims, analytes, ledger))
        else:
            found, entries = guess_sheet(claims, layout, analytes, ledger)
        kept += entries
    if not kept:
        raise ScreeningError(
            _(
                "no results were found: a table needs the names of substances in one row or one column; "
                "see the options layout, separator and encoding"
            )
        )
    return found, kept
