"""Reads each sheet of a file in its declared format, or else by the guess."""

from collections.abc import Sequence

from ...language import N_
from ...language import gettext as _
from ...tabular import Sheet
from ..account import Concern, Omission
from ..lab import ScreeningError
from .entries import Entry, listed, quoted
from .formats.assessed import ASSESSED
from .formats.table_formats import TABLE_FORMATS
from .guess.layouts import ANALYTES_DOWN, LONG, SAMPLES_DOWN, guess_sheet
from .ledger import Claims, Ledger
from .measures import is_detected
from .media import SCREENED, Elsewhere, elsewhere
from .names.analytes import Analytes, Kind
from .standardised import says_standardised
from .sweep import sweep
from .units import is_concentration

_LAYOUT_NAMES = {
    LONG: N_("table with a row for each result"),
    SAMPLES_DOWN: N_("table with a row for each sample"),
    ANALYTES_DOWN: N_("table with a row for each analyte"),
}


def read_tables(
    sheets: list[Sheet], name: str | None, layout: str | None, analytes: Analytes, ledger: Ledger
) -> tuple[str, list[Entry]]:
    """The names of the formats that were found, and the entries of the named sheet or of all."""
    chosen = [sheet for sheet in sheets if name is None or sheet.name.casefold() == name.strip().casefold()]
    if not chosen:
        names = listed(quoted(sheet.name) for sheet in sheets if sheet.name) or "-"
        message = _("there is no sheet %(name)s with anything in it; the file has: %(names)s")
        raise ScreeningError(message % {"name": quoted(name or ""), "names": names})
    formats: dict[str, None] = {}
    kept: list[Entry] = []
    for sheet in sheets:
        if not any(sheet is other for other in chosen):
            concern = Concern.RESERVATION if _may_hold_a_find(sheet, analytes) else Concern.NONE
            ledger.leave_out(Omission.OTHER_SHEET, sheet.name, sheet.address(0), concern)
            continue
        format_name, entries = _read_sheet(sheet, layout, analytes, ledger)
        if len(chosen) > 1 and not _is_of_chemistry(entries, analytes):
            ledger.assume(
                N_("No results for contaminants were found on sheet %(which)s."), quoted(sheet.name)
            )
            entries = [entry for entry in entries if analytes.named(entry.analyte).kind is not Kind.UNKNOWN]
        elif entries:
            formats[_(format_name)] = None
            if sheet.hidden:
                ledger.assume(N_("A hidden sheet was read too: %(which)s."), quoted(sheet.name))
        if elsewhere(sheet.name):
            entries = [
                entry._replace(label=entry.label if elsewhere(entry.label) else sheet.name)
                for entry in entries
            ]
        kept += entries
    if not kept:
        raise ScreeningError(
            _(
                "no results were found: a table needs the names of substances in one row or one column; "
                "see the options layout, separator and encoding"
            )
        )
    return "; ".join(formats) or _("table"), kept


def _read_sheet(
    sheet: Sheet, layout: str | None, analytes: Analytes, ledger: Ledger
) -> tuple[str, list[Entry]]:
    claims = Claims(sheet)
    declared = None if layout else next((known for known in TABLE_FORMATS if known.matches(sheet)), None)
    if declared:
        name, entries = declared.name, list(declared.read(claims, analytes, ledger))
        ledger.has_twins |= declared is ASSESSED
    else:
        layout, entries = guess_sheet(claims, layout, analytes, ledger)
        name = _LAYOUT_NAMES[layout]
    sweep(claims, {entry.analyte for entry in entries}, analytes, ledger)
    if says_standardised(sheet.name):
        ledger.said_standardised.append(sheet.address(0))
    return name, entries


def _is_of_chemistry(entries: Sequence[Entry], analytes: Analytes) -> bool:
    """False for a sheet of field readings, whose unknown columns are no contaminants."""
    for entry in entries:
        kind = analytes.named(entry.analyte).kind
        if kind is Kind.CONTAMINANT or is_concentration(entry.unit) or entry.cas or entry.code:
            return True
    return False


def _may_hold_a_find(sheet: Sheet, analytes: Analytes) -> bool:
    ledger = Ledger()
    try:
        entries = _read_sheet(sheet, None, analytes, ledger)[1]
    except ScreeningError:
        return True
    kinds = {Kind.CONTAMINANT, Kind.FLOATING_LAYER}
    if _is_of_chemistry(entries, analytes):
        kinds.add(Kind.UNKNOWN)
    return any(item.concern is not Concern.NONE for item in ledger.left_out()) or any(
        is_detected(entry)
        and analytes.named(entry.analyte).kind in kinds
        and elsewhere(entry.medium) in (None, Elsewhere.AIR, *SCREENED)
        for entry in entries
    )
