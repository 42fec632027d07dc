"""Goes over a table after the extractor: counts its numbers by role, and reports those that have none."""

import datetime
import re
from collections import Counter
from functools import cache

from ....language import gettext as _
from ....tabular import Cell
from ...account import Concern, Omission, Role
from ..entries import as_text
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..names.scope import is_floating_layer
from ..roles import LONG, ROLES, SAMPLES_DOWN, Holds, hints_at, role_in
from ..units import is_concentration, split_unit
from ..values import has_number, split_value
from ..words import LONGEST_NAME
from .evidence import are_sample_names, is_bounded, size_of
from .extract import Extractor
from .table import Line, having

_WITH_DIGITS = (Role.RESULT, Role.DATE, Role.DEPTH)
"""The roles in which any text with a digit counts as a number: 2024-03-01, or 0,0 - 0,5."""
_CONCENTRATION = re.compile(
    r"(?<![<≤\d.,])(?<![<≤] )\d[\d.,]*[\s,;|]*(?:[µμumn]?g ?/ ?(?:l|kg)|pp[mb]\b)", re.I
)
_WORDS_IN_A_NAME = 3
_FINDS = (Kind.CONTAMINANT, Kind.FLOATING_LAYER)


def account_for(extracted: Extractor, is_of_chemistry: bool, analytes: Analytes, ledger: Ledger) -> None:
    """Enter every number of a table in the ledger, and every text that may change a result's meaning."""
    leftovers = _Leftovers(extracted, is_of_chemistry, analytes, ledger)
    leftovers.count_numbers()
    if is_of_chemistry:
        leftovers.report_unclear_texts()
    leftovers.report_ignored_results()


class _Leftovers:
    def __init__(
        self, extracted: Extractor, is_of_chemistry: bool, analytes: Analytes, ledger: Ledger
    ) -> None:
        self.extracted, self.table, self.analytes, self.ledger = extracted, extracted.table, analytes, ledger
        self.results = having(self.table.rows, Holds.RESULT)
        self.kind = cache(lambda cell: analytes.named(split_unit(cell)[0]).kind)
        self.is_of_chemistry = is_of_chemistry

    def count_numbers(self) -> None:
        table = self.table
        others = [row for row in table.rows if row.role is not Holds.RESULT or row.note]
        header = Line(table.header, True)
        for column in table.columns:
            self._count(column, self.results, ROLES[column.role][1])
            if column.role is not Holds.RESULT or table.layout == LONG:
                self._count(column, [header], Role.TEXT)
        for row in others:
            self._count(row, table.columns, ROLES[row.role][1])
        for line, crossing in self.extracted.unread:
            if has_number(table.cell(line, crossing)):
                self.ledger.count(ROLES[line.role][1] or Role.TEXT, -1)
                self._report(line, crossing)

    def _count(self, line: Line, crossing: list[Line], role: Role | None) -> None:
        """Count a line's cells under a role. Without one, a number or a report of a find is not read."""
        unread = set()
        is_prose = role in (None, Role.TEXT) or line.role is Holds.STATUS or line.note
        for cell, times in Counter(self.table.filled(line, crossing)).items():
            if (role is None and has_number(cell)) or (is_prose and self._tells_of_a_find(cell)):
                unread.add(cell)
            elif isinstance(cell, datetime.datetime):
                self.ledger.count(role or Role.DATE, times)
            elif (role in _WITH_DIGITS and re.search(r"\d", str(cell))) or has_number(cell):
                self.ledger.count(role or Role.TEXT, times)
        for other in crossing if unread else ():
            if self.table.cell(line, other) in unread:
                self._report(line, other)

    def _report(self, line: Line, crossing: Line) -> None:
        row, column = (line, crossing) if line.is_row else (crossing, line)
        cell, grave = self.table.cell(row, column), self._may_be_contaminant(row, column)
        if grave or has_number(cell):
            place = self.table.sheet.address(row.index, column.index)
            self.ledger.not_read(as_text(cell)[:80], place, may_be_contaminant=grave)
        if grave and has_number(cell) and not line.note and not line.doubt:
            line.doubt = _("its numbers were not read, and may be results")

    def _tells_of_a_find(self, cell: Cell) -> bool:
        """Tell whether a remark or a title gives a contaminant's concentration, or reports pure product."""
        if not isinstance(cell, str):
            return False
        if is_floating_layer(cell):
            return True
        if not _CONCENTRATION.search(cell) or hints_at(cell, "norm") or hints_at(cell, "limit"):
            return False
        words = [
            word.strip(".,") for word in re.split(r"[\s;:=|]+|,(?!\d)|(?<=\D),", cell[: 5 * LONGEST_NAME])
        ]
        return any(
            self.kind(" ".join(words[start : start + length])) is Kind.CONTAMINANT
            for start in range(len(words))
            for length in range(1, _WORDS_IN_A_NAME + 1)
        )

    def _may_be_contaminant(self, row: Line, column: Line) -> bool:
        """Judge a cell that was not read by the row that it is on, and by its column's heading."""
        table, cell = self.table, self.table.cell(row, column)
        value, on_results = split_value(cell), row.role is Holds.RESULT
        if value is None:  # prose; a bare 'drijflaag' away from any result is an unused heading
            return on_results or not self.analytes.is_known(cell)
        if not re.search("[1-9]", str(value.number)):
            return False
        around = [as_text(x) for x in (*table.sheet.rows[row.index], column.heading) if x != ""]
        names = [text for text in around if not has_number(text)]
        if any(self.kind(name) in _FINDS for name in names):
            return True
        # One or two letters are as likely an accreditation mark or a flag as an element.
        if any(self.kind(name) is not Kind.UNKNOWN and len(name) > 2 for name in names):
            return False
        if any(is_concentration(name) or is_concentration(split_unit(name)[1]) for name in names):
            return True
        # A note in the margin may repeat a number that was read.
        if on_results and table.layout == SAMPLES_DOWN:
            read = table.filled(row, having(table.columns, Holds.RESULT))
            return self.is_of_chemistry and size_of(cell) not in map(size_of, read)
        in_results = on_results or (column.role is Holds.RESULT and row.index > table.header)
        return is_concentration(value.unit) or is_bounded(cell) or (in_results and not row.note)

    def report_unclear_texts(self) -> None:
        """Give a reservation for text that is not understood and differs between a sample's results."""
        for line, by_sample in self.extracted.unclear.items():
            texts = next((texts for texts in by_sample.values() if len(texts) > 1), None)
            if texts:
                line.doubt = line.doubt or _(
                    "its text differs between a sample's results, and is not understood"
                )
                what = f"{line.heading}: {max(texts)}" if line.heading else max(texts)
                self.ledger.leave_out(
                    Omission.UNCLEAR_TEXT, what, self.table.address(line), Concern.RESERVATION
                )

    def report_ignored_results(self) -> None:
        """Name the lines that the user's mapping passes over, although they look like results."""
        table = self.table
        passed_over = (Holds.IGNORED, Holds.NORM, Holds.STATISTIC, Holds.QUALITY_CONTROL)
        for line in having((*table.columns, *table.rows), *passed_over) if not table.source.format else ():
            if not line.is_given:
                continue
            cells = table.filled(line, having(table.columns if line.is_row else table.rows, Holds.RESULT))
            numbers = [cell for cell in cells if has_number(cell)]
            is_like_a_sample = len(line.heading) > 1 and are_sample_names([line.heading])
            like_results = self.kind(line.heading) in _FINDS or (
                is_like_a_sample and not role_in(line.heading)
            )
            has_non_detects = line.role is Holds.IGNORED and any(map(is_bounded, numbers))
            if numbers and (like_results or has_non_detects):
                concern = Concern.NONE if all(map(is_bounded, numbers)) else Concern.RESERVATION
                self.ledger.leave_out(Omission.IGNORED, line.heading, table.address(line), concern)
