"""Which column of a long table holds what: by its header, or else on the evidence of its cells."""

import re
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from ....language import N_
from ....language import gettext as _
from ....tabular import Cell, Sheet
from ..entries import as_text, quoted, refusal
from ..headers import Header, role_of
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..samples import NAMING
from ..units import is_concentration, split_unit
from ..values import has_number, split_value
from ..words import plain
from . import evidence

_PROBED_ROWS = 2000
_OF_A_LIMIT = re.compile(r"gre[ns]|limi|\b(?:lo[dqr]|m?[dr]l|rg)\b")

Headed = defaultdict[Header | None, list[int]]
"""The columns under each kind of header; under None those whose header is not known."""


def header_columns(row: list[Cell]) -> Headed:
    """Sort the columns by what this row, as a header, says of them."""
    headed: Headed = defaultdict(list)
    for index, cell in enumerate(row):
        headed[role_of(split_unit(cell)[0]) if isinstance(cell, str) else None].append(index)
    return headed


class Limit(NamedTuple):
    """A column of reporting limits."""

    column: int
    unit_column: int | None
    header_unit: str


class Columns:
    """The columns of one long table. Raises ScreeningError if the analytes or the results are in doubt."""

    def __init__(self, sheet: Sheet, rows: range, analytes: Analytes, ledger: Ledger, trusted: bool) -> None:
        """`rows` starts with the header. `trusted`: the user said that the layout is long."""
        self._analytes, self._ledger, self._trusted = analytes, ledger, trusted
        self._place = sheet.address(rows.start)
        self.header = sheet.rows[rows.start]
        self.headed = header_columns(self.header)
        body = sheet.rows[rows.start + 1 : rows.stop]
        # Titles and headings between the rows say nothing about a column.
        body = [row for row in body if len(row) - row.count("") > 1] or body
        self._cells: list[Sequence[Cell]] = [tuple(map(itemgetter(c), body)) for c in range(len(self.header))]
        self.analyte = self._take(self._analyte_column(), Header.ANALYTE)
        self.measured = self._measured_columns()
        """Those that are headed by an analyte, such as organic matter beside each result."""
        self.sikb_id = self._sikb_column()
        self._find_signs_and_units()
        self._find_samples()
        self.value = self._take(self._value_column(), Header.VALUE)
        self.unit = min(self.headed[Header.UNIT], key=lambda c: (abs(c - self.value), -c), default=None)
        self.limits = [self._limit(column) for column in self.headed[Header.LIMIT]]
        self.other_units = self._other_units()

    def header_unit(self, column: int) -> str:
        """The unit at the end of a column's header."""
        return split_unit(as_text(self.header[column]))[1]

    def states_units(self) -> bool:
        """Whether most rows have a unit of their own, so that a title's unit cannot fill a gap."""
        return self.unit is not None and 2 * self._cells[self.unit].count("") <= len(self._cells[self.unit])

    def _take(self, column: int, header: Header) -> int:
        for columns in self.headed.values():
            if column in columns:
                columns.remove(column)
        self.headed[header].append(column)
        return column

    def _words(self, column: int) -> str:
        return plain(split_unit(as_text(self.header[column]))[0])

    def _has_numbers(self, column: int) -> bool:
        return any(map(has_number, set(self._cells[column])))

    def _analyte_column(self) -> int:
        """Of a code and a description, the one with more names that are known."""
        named, cas = self.headed[Header.ANALYTE], self.headed[Header.CAS]
        known = {
            column: sum(map(self._analytes.is_known, self._cells[column][:_PROBED_ROWS]))
            for column in (*named, *self.headed[None], *self.headed[Header.CODE])
        }
        if len(named) == 1 and known[named[0]]:
            return named[0]
        if any(known.values()):
            return max(known, key=known.__getitem__)
        if named or cas:
            return (named or cas)[0]
        message = _(
            "no column is headed Parameter or Analyte; give one that header, or give the option layout"
        )
        raise refusal(self._place, message)

    def _measured_columns(self) -> dict[int, Kind]:
        known = [column for column in self.headed[None] if self._analytes.is_known(self.header[column])]
        self.headed[None] = [column for column in self.headed[None] if column not in known]
        return {c: self._analytes.named(split_unit(as_text(self.header[c]))[0]).kind for c in known}

    def _sikb_column(self) -> int | None:
        """The column that is headed SIKB, or whose numbers are those of the substances beside them."""
        for column in (*self.headed[Header.CODE], *self.headed[None]):
            if not self._has_numbers(column):
                continue
            if column in self.headed[Header.CODE] and re.match("sikb(?!.*meth)", self._words(column)):
                return column
            agree = [
                self._analytes.by_sikb_id.get(int(number), ("",))[0] == substance
                for name, cell in set(
                    zip(self._cells[self.analyte], self._cells[column][:_PROBED_ROWS], strict=False)
                )
                if (number := evidence.magnitude(cell)) and number < 1e9 and number.is_integer()
                if (substance := self._analytes.named(as_text(name)).substance)
            ]
            if 2 * sum(agree) > len(agree) and not evidence.may_head_results(self.header[column]):
                return self._take(column, Header.CODE)
        return None

    def _find_signs_and_units(self) -> None:
        headed = self.headed
        for column in [*headed[None], *headed[Header.CODE], *headed[Header.REMARK], *headed[Header.OTHER]]:
            if evidence.are_signs(self._cells[column]):
                self._take(column, Header.FLAG)
        # Under a wrong header the units still outrank those of a title.
        astray = headed[None] if headed[Header.UNIT] else range(len(self.header))
        for column in [c for c in astray if c not in headed[Header.LIMIT_UNIT]]:
            if evidence.are_units(self._cells[column][:_PROBED_ROWS]):
                of_limit = headed[Header.LIMIT] and _OF_A_LIMIT.search(self._words(column))
                self._take(column, Header.LIMIT_UNIT if of_limit else Header.UNIT)

    def _find_samples(self) -> None:
        """Without a header that says so, a column names the samples if it parts the repeated analytes."""
        if any(self.headed[header] for header in map(Header, NAMING)):
            return
        unheaded = [*self.headed[None], *(c for c in self.headed[Header.OTHER] if self._words(c) == "id")]
        cells = {column: self._cells[column] for column in unheaded if any(self._cells[column])}
        described = (Header.DATE, Header.DEPTH)
        parted = [self.analyte, *(column for header in described for column in self.headed[header])]
        keys = list(zip(*(self._cells[column] for column in parted), strict=True))
        named = [column for column in cells if evidence.are_sample_names(cells[column])]
        found = [column for column in cells if evidence.parts_repeats(cells[column], keys)]
        if not self.headed[Header.VALUE] and len(numeric := list(filter(self._has_numbers, cells))) == 1:
            found = [column for column in found if column not in numeric]
        if not found and self._trusted:
            found = named or [column for column in cells if not self._has_numbers(column)]
        found = found or [column for column in named if len(set(cells[column]) - {""}) == 1]
        if found:
            best = max(found, key=lambda c: (len(set(zip(keys, cells[c], strict=True))), c in named))
            self._ledger.assume(
                N_("The samples were named after the column %(which)s."), quoted(self.header[best])
            )
            self._take(best, Header.SAMPLE)
        elif doubtful := [column for column in named if not evidence.heads_codes(self.header[column])]:
            message = _("the column %(column)s may name the samples; if so head it Sample, or else Remark")
            raise refusal(self._place, message % {"column": quoted(self.header[doubtful[0]])})

    def _value_column(self) -> int:
        headed = self.headed[Header.VALUE]
        found = self._headed_values(headed) if headed else self._unheaded_values()
        if len(found) != 1:
            message = _(
                "it is not clear which column has the results; head it, and no other, Result, or "
                "give the option layout"
            )
            raise refusal(self._place, message)
        if headed != found:
            self._ledger.assume(
                N_("The results were taken from the column %(which)s."), quoted(self.header[found[0]])
            )
        self.headed[None] += [column for column in headed if column not in found]
        headed.clear()
        return found[0]

    def _headed_values(self, headed: list[int]) -> list[int]:
        """Of several, the one that keeps the < of non-detects: the other has half the limit or zero."""
        if len(headed) == 1:
            return headed[:]
        filled = [column for column in headed if any(map(split_value, self._cells[column]))]
        if len({self._cells[column] for column in filled}) == 1:
            return filled[:1] if len(set(map(self.header_unit, filled))) == 1 else filled
        return [column for column in filled if evidence.has_signs(self._cells[column])]

    def _unheaded_values(self) -> list[int]:
        """The column with non-detects or a unit of concentration, or else the only one with numbers."""
        numeric = [c for c in self.headed[None] if self._has_numbers(c)]
        numeric = [c for c in numeric if not evidence.heads_codes(self.header[c])]
        naming = [column for header in map(Header, NAMING) for column in self.headed[header]]
        numbered = [c for c in naming if len(naming) == 1 and not evidence.has_signs(self._cells[c])]
        others = [c for c in range(len(self.header)) if c not in (*numeric, *numbered, self.sikb_id)]
        if any(evidence.has_signs(self._cells[c]) for c in others if c not in self.headed[Header.LIMIT]):
            return []  # results under a header that says otherwise
        marked = [
            column
            for column in numeric
            if evidence.has_signs(self._cells[column]) or is_concentration(self.header_unit(column))
        ]
        return marked or (numeric if self._trusted or not any(map(self._has_numbers, others)) else [])

    def _limit(self, column: int) -> Limit:
        """Its unit is in the column that is named after it, that follows it, or that serves all limits."""
        own = self.headed[Header.LIMIT_UNIT]
        named = [c for c in own if self._words(column) in self._words(c)]
        beside = [c for c in (*own, *self.headed[Header.UNIT]) if c == column + 1 and c != self.unit]
        found = sorted(named, key=lambda c: len(self._words(c))) or beside or own
        return Limit(column, found[0] if found else None, self.header_unit(column))

    def _other_units(self) -> list[int]:
        """Further columns of units, which must agree, unless they follow a limit or a norm."""
        spoken_for = [c + 1 for header in (Header.LIMIT, Header.NORM) for c in self.headed[header]]
        return [
            column
            for column in self.headed[Header.UNIT]
            if column != self.unit and column not in spoken_for and evidence.are_units(self._cells[column])
        ]
