"""Reads sheets: finds their tables, gives each a mapping, and extracts them all in the same way."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ....language import N_
from ....language import gettext as _
from ....tabular import Sheet
from ...account import Concern, Omission
from ...lab import ScreeningError
from ...option_names import option
from ..entries import Entry, listed, quoted
from ..ledger import Ledger
from ..mapping import FileMapping, TableMapping, known_formats
from ..measures import is_detected
from ..media import SCREENED, Elsewhere, matrix_elsewhere
from ..names.analytes import Analytes, Kind
from ..roles import LAYOUT_NAMES, LONG, NAMING, Holds, key_of, role_of
from .extract import Extractor
from .finding import find_tables
from .guess import propose
from .joining import Extracted, is_of_chemistry, joined_entries
from .leftovers import account_for
from .standardised import places_that_say_so
from .table import Table, having

_HEADER_ROWS = 20


class TableReader:
    """Reads the tables of one file. A doubt does not stop it, so that all can be settled at once."""

    def __init__(
        self,
        mapping: FileMapping,
        layout: str | None,
        analytes: Analytes,
        ledger: Ledger,
        *,
        must_fit: bool = True,
    ) -> None:
        """`mapping` is the user's, which may be empty. Without `must_fit`, it may be for another file."""
        self._must_fit = must_fit
        self._mapping, self._layout, self._analytes, self._ledger = mapping, layout, analytes, ledger
        self._sources = [mapping] if layout else [mapping, *known_formats()]
        self.tables: list[Table] = []
        self.format = _("table")

    def entries(self, sheets: Sequence[Sheet], name: str | None) -> list[Entry]:
        """Extract the sheet of this name, or else all."""
        chosen = [
            sheet for sheet in sheets if name is None or sheet.name.casefold() == name.strip().casefold()
        ]
        if not chosen:
            names = listed(quoted(sheet.name) for sheet in sheets if sheet.name) or "-"
            message = _("there is no sheet %(name)s with anything in it; the file has: %(names)s")
            raise ScreeningError(message % {"name": quoted(name or ""), "names": names})
        for sheet in sheets:
            if any(sheet is other for other in chosen):
                self._map_tables(sheet)
            else:
                self._pass_over(sheet)
        standardised = places_that_say_so(self.tables)
        extracted = [self._extract(table, standardised.get(table, "")) for table in self.tables]
        with_results = [part.table for part in extracted if part.is_of_chemistry]
        self.format = "; ".join(dict.fromkeys(map(self._format_of, with_results))) or self.format
        for sheet in chosen:
            has_results = any(table.sheet.name == sheet.name for table in with_results)
            if len(chosen) > 1 and not has_results:
                message = N_("No results for contaminants were found on sheet %(which)s.")
                self._ledger.assume(message, quoted(sheet.name))
            elif sheet.hidden:
                self._ledger.assume(N_("A hidden sheet was read too: %(which)s."), quoted(sheet.name))
        return joined_entries(extracted, self._analytes, self._ledger)

    def refusal(self) -> str | None:
        """Return the first doubt that must be settled before the file can be screened, with its place."""
        for table in self.tables:
            if table.doubt:
                return table.doubt
            for line in (*table.columns, *table.rows):
                if line.refuses:
                    return f"{table.address(line)}: {line.doubt}"
        return None

    def _map_tables(self, sheet: Sheet) -> None:
        mappings = [given for source in self._sources for given in source.tables]
        tables = find_tables(sheet, self._analytes, mappings)
        for table in tables:
            for source in self._sources:
                if fitting := [given for given in source.tables if _fits(given, table)]:
                    header = table.sheet.rows[table.header]
                    table.given = max(
                        fitting, key=lambda given: (given.shared(header), given.sheet == sheet.name)
                    )
                    table.source = source
                    break
            if table.source.untested:
                message = _(
                    "this looks like %(format)s, on which Permea has not been tested; check the roles of its "
                    "columns, and confirm them with %(option)s"
                )
                table.refuse(message % {"format": table.source.format, "option": option("mapping")})
            propose(table, self._layout, self._analytes)
            _refuse_split_numbers(table)
            for column in table.columns:
                if column.doubt and not column.refuses:
                    self._ledger.assume(
                        N_("Guessed: %(which)s."), f"{quoted(column.heading)}: {column.doubt}"
                    )
        for before, table in pairwise(tables):
            # A next page has the notes of the page before, unless it has its own.
            is_next_page = table.sheet.rows[table.header] == before.sheet.rows[before.header]
            if is_next_page and not any(row.note and row.index < table.header for row in table.rows):
                table.inherited = [*before.inherited, *(row for row in before.rows if row.note)]
        self.tables += tables

    def _extract(self, table: Table, standardised: str) -> Extracted:
        extractor = Extractor(table, self.tables.index(table), self._mapping, self._analytes, self._ledger)
        entries = extractor.entries()
        if standardised:
            entries = [entry._replace(standardised=standardised) for entry in entries]
        has_chemistry = is_of_chemistry(entries, self._analytes)
        account_for(extractor, has_chemistry, self._analytes, self._ledger)
        if has_chemistry and self._mapping.tables and table.source is not self._mapping:
            self._report_misfit(table)
        return Extracted(table, entries, has_chemistry, [] if has_chemistry else extractor.described())

    def _report_misfit(self, table: Table) -> None:
        if not self._must_fit:
            message = N_("The mapping does not fit %(which)s, which was read without it.")
            self._ledger.assume(message, table.sheet.address(table.header))
            return
        header = table.sheet.rows[table.header]
        lacking = min((given.lacking(header) for given in self._mapping.tables), key=len)
        message = _("the mapping does not fit this table; send the mapping that was made for it, or none")
        if lacking:
            message = _("the mapping does not fit this table, which has no column %(headings)s")
        table.doubt = ""
        table.refuse(message % {"headings": listed(map(quoted, lacking))})

    def _format_of(self, table: Table) -> str:
        name = _(table.source.format or LAYOUT_NAMES[table.layout])
        return (
            _("%(format)s, read by your mapping") % {"format": name}
            if table.source is self._mapping
            else name
        )

    def _pass_over(self, sheet: Sheet) -> None:
        """List a sheet that the option `sheet` leaves out. One that may hold a find gives a reservation."""
        ledger = Ledger()
        reader = TableReader(replace(self._mapping, tables=[]), None, self._analytes, ledger)
        entries = reader.entries([sheet], None)
        kinds = {Kind.CONTAMINANT, Kind.FLOATING_LAYER}
        if is_of_chemistry(entries, self._analytes):
            kinds.add(Kind.UNKNOWN)
        screened = [e for e in entries if matrix_elsewhere(e.medium) in (None, Elsewhere.AIR, *SCREENED)]
        has_find = any(is_detected(e) and self._analytes.named(e.analyte).kind in kinds for e in screened)
        in_doubt = reader.refusal() or any(item.concern is not Concern.NONE for item in ledger.left_out())
        concern = Concern.RESERVATION if has_find or in_doubt else Concern.NONE
        self._ledger.leave_out(Omission.OTHER_SHEET, sheet.name, sheet.address(0), concern)


def _fits(given: TableMapping, table: Table) -> bool:
    """Tell whether a table has the headings that a mapping needs, and runs the same way."""
    header = table.sheet.rows[table.header]
    labels = [row[0] for row in table.sheet.rows[table.span.start : table.header + _HEADER_ROWS]]
    beside = [cell for row in table.sheet.rows[max(0, table.header - 1) : table.header + 2] for cell in row]
    if given.lacking([*header, *labels] if given.needs else beside) or not given.shared(header):
        return False
    unlisted = {role_of(cell) for cell in header if key_of(cell) not in given.keys}
    looks_long = Holds.RESULT in unlisted and not unlisted.isdisjoint((*NAMING, Holds.ANALYTE))
    return given.layout in (LONG, "") or not looks_long


def _refuse_split_numbers(table: Table) -> None:
    """Between commas, 1,5 without quotes is two cells, and moves the rest of its row to the right."""
    sheet, rows = table.sheet, having(table.rows, Holds.RESULT)
    if not sheet.lengths or not rows:
        return
    width = max(sheet.lengths[min(table.span.start, table.header) : max(rows[0].index, table.header + 1)])
    is_ragged = len({sheet.lengths[row.index] for row in rows}) > 1  # else each row just ends in a comma
    for row in rows:
        cells = sheet.rows[row.index]
        if sheet.lengths[row.index] > width and (is_ragged or any(cells[width:])):
            pairs = pairwise(map(str, cells))
            is_split = any(re.fullmatch(r"[<>]? *[0-9.]+", a) and re.match("[0-9]", b) for a, b in pairs)
            if (is_split and sheet.separator == ",") or (table.layout == LONG and any(cells[width:])):
                message = _(
                    "the row has more cells than the header; is a separator part of a number or a name?"
                )
                table.refuse(message, row.index)
                return
