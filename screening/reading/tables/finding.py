"""Cuts a sheet into tables. A block beside or below another, under its own header, is another table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

from ....db.names import is_cas
from ....tabular import Cell, Sheet
from ..mapping import TableMapping
from ..names.analytes import Analytes, Kind
from ..roles import NAMING, Holds, key_of, role_of
from ..units import is_concentration, split_unit
from ..values import split_value
from .evidence import are_sample_names, is_bounded, is_result
from .table import Table

_LOOKED_AHEAD = 30
_OF_RESULTS = (Holds.ANALYTE, Holds.CAS, Holds.UNIT, Holds.RESULT, Holds.STANDARDISED, Holds.NORM)
_STARTING = frozenset({*NAMING, Holds.ANALYTE})


def find_tables(sheet: Sheet, analytes: Analytes, mappings: Sequence[TableMapping]) -> list[Table]:
    """Find the tables of a sheet, from the top. Every cell belongs to one of them."""
    return list(_Finder(sheet, range(len(sheet.rows)), analytes, mappings).tables())


def _filled(row: Sequence[Cell]) -> list[Cell]:
    return [cell for cell in row if cell != ""]


def _values(row: Sequence[Cell]) -> list[Cell]:
    """List the cells that are values. LOQ can stand for one, but here it is a heading."""
    return [cell for cell in row if split_value(cell) and not role_of(cell)]


def _has_result_or_unit(row: Sequence[Cell]) -> bool:
    return any(map(is_bounded, _values(row))) or any(is_concentration(str(cell)) for cell in row)


def _sample_names(columns: list[list[Cell]]) -> set[Cell]:
    """Collect the cells that look like W1, from the columns that have no results."""
    texts = {cell for column in columns if not any(map(is_result, column)) for cell in column[1:]}
    return {cell for cell in texts if are_sample_names([cell]) and len(str(cell)) > 1}


class _Finder:
    def __init__(
        self, sheet: Sheet, span: range, analytes: Analytes, mappings: Sequence[TableMapping]
    ) -> None:
        self.sheet, self.rows, self.span = sheet, sheet.rows, span
        self.analytes, self.mappings = analytes, mappings
        self.is_known = cache(analytes.is_known)
        self.mapped = {key for mapping in mappings for key in mapping.keys}
        self.headers: list[int] = []
        self.results: set[int] = set()

    def tables(self) -> Iterator[Table]:
        self._scan()
        headers = self.headers or [self._likeliest_header(self.span)]
        starts = [self._start(header, before) for before, header in pairwise(headers)]
        for header, bounds in zip(headers, pairwise([self.span.start, *starts, self.span.stop]), strict=True):
            span = range(*bounds)
            if (edge := self._edge(header, span)) is None:
                yield Table(self.sheet, span, header)
                continue
            for part in (range(edge), range(edge, len(self.rows[0]))):
                yield from _Finder(self._only(span, part), span, self.analytes, self.mappings).tables()

    def _scan(self) -> None:
        """Go down the rows, and note which are headers and which have results of known analytes."""
        across: list[int] = []
        down, seen, last_result = 0, set[Cell](), self.span.start - 1
        for index in self.span:
            row = self.rows[index]
            in_step = last_result == index - 1 and last_result in self.results and not across
            if in_step and self.is_known(row[down]) and any(map(split_value, row)):
                seen.add(row[down])
            elif self._is_header(index):
                self._add_header(index)
                across, seen = self._analytes_across(self.headers[-1]), set()
                continue
            elif not any(split_value(row[column]) for column in across):
                found = self._analyte_of_result(row)
                if found is None:
                    continue
                down, across = found, []
                self._imply_header(range(last_result + 1, index), repeats=row[down] in seen)
                seen.add(row[down])
            self.results.add(last_result := index)

    def _analyte_of_result(self, row: list[Cell]) -> int | None:
        """Return the column with the row's analyte. Humus and clay may stand above a header, and are none."""
        if not any(map(split_value, row)) or self._is_soil_type(row):
            return None
        return next((column for column, cell in enumerate(row) if self.is_known(cell)), None)

    def _is_soil_type(self, row: list[Cell]) -> bool:
        label = split_unit(str(next(iter(_filled(row)), "")))[0]
        return self.analytes.named(label).kind is Kind.ORGANIC_MATTER or key_of(label).startswith("lutum")

    def _is_header(self, index: int) -> bool:
        row = self.rows[index]
        cells = _filled(row)
        if len(cells) < 2:
            return False
        if self._is_mapped(row) or (self.headers and row == self.rows[self.headers[-1]]):
            return True
        if self._analytes_across(index):
            return True
        if _has_result_or_unit(cells) or (_values(cells) and self._analyte_of_result(row) is not None):
            return False
        if role_of(cells[0]) is Holds.DATE and are_sample_names(cells[1:]):
            return True  # the rounds of one analyte, which the title names
        roles = [role for role in map(role_of, cells) if role]
        if row[0] != "" and len(set(roles)) == 1 and len(cells) == 2 == len(roles):
            return False  # a word and its explanation
        if _values(cells):  # samples may be numbered
            return len(roles) > 1 and any(role in _OF_RESULTS for role in roles)
        is_telling = any(role in (*_OF_RESULTS, *NAMING) for role in roles)
        return role_of(cells[0]) is Holds.ANALYTE or (len(roles) > 1 and is_telling)

    def _is_mapped(self, row: list[Cell]) -> bool:
        if self.mapped.isdisjoint(map(key_of, row)):
            return False
        return any(mapping.shared(row) > 1 and not mapping.lacking(row) for mapping in self.mappings)

    def _analytes_across(self, index: int) -> list[int]:
        """List the columns in which this row names an analyte that has results below it."""
        row = self.rows[index]
        values = len(_values(row))
        if 2 * values >= len(_filled(row)):
            return []
        named = [column for column, cell in enumerate(row) if self.is_known(cell)]
        if len(named) <= values:
            return []
        for below in self.rows[index + 1 : min(index + _LOOKED_AHEAD, self.span.stop)]:
            if any(is_result(below[column]) for column in named):
                return named
            if any(self.is_known(below[column]) for column in named) and any(map(is_result, below)):
                break
        return []

    def _add_header(self, index: int) -> None:
        """Start a table, unless this is one more row of the header above. Then the most telling counts."""
        between = range(self.headers[-1] + 1, index) if self.headers else None
        soil_type_heads = self.rows[index][0] == ""
        if between is None or not all(self._may_head(row, soil_type=soil_type_heads) for row in between):
            self.headers.append(index)
        elif self._weight(index) >= self._weight(self.headers[-1]):
            self.headers[-1] = index

    def _weight(self, index: int) -> tuple[bool, int, int]:
        row = self.rows[index]
        names = {row[column] for column in self._analytes_across(index) if not is_cas(str(row[column]))}
        roles = [role for role in map(role_of, row) if role]
        return self._is_mapped(row), len(names), len(roles) + sum(role in _OF_RESULTS for role in roles)

    def _imply_header(self, between: range, *, repeats: bool) -> None:
        """Find the header of a result that has none with known words since the result before it."""
        if not self.headers:
            self.headers.append(self._likeliest_header(range(between.start, between.stop + 1)))
        elif self.headers[-1] < between.start and Holds.RESULT not in map(
            role_of, self.rows[self.headers[-1]]
        ):
            # A wide table goes on with other samples.
            for index in between:
                row = self.rows[index]
                cells = _filled(row)
                unlabelled = repeats and cells and row[0] == "" and not any(map(split_value, cells))
                if self._names_samples(index) or unlabelled:
                    self.headers.append(index)
                    return

    def _names_samples(self, index: int) -> bool:
        cells = _filled(self.rows[index])

        return len(cells) > 1 and role_of(cells[0]) in NAMING and not _has_result_or_unit(cells)

    def _likeliest_header(self, span: range) -> int:
        """Pick the row that names samples, or else the last row of words before the first numbers."""
        wide = [index for index in span[: 10 * _LOOKED_AHEAD] if len(_filled(self.rows[index])) > 1]
        widest = max((len(_filled(self.rows[index])) for index in wide), default=0)
        full = [index for index in wide if 2 * len(_filled(self.rows[index])) > widest]
        named = [index for index in full if self._names_samples(index)]
        first = next((index for index in full if _values(self.rows[index])), None)
        if named or first is None:
            return (named or full or [span.start])[0]
        return next((i for i in reversed(range(span.start, first)) if self._has_words_over(i, first)), first)

    def _has_words_over(self, index: int, first: int) -> bool:
        row = self.rows[index]
        over_values = [row[c] for c, cell in enumerate(self.rows[first]) if split_value(cell)]
        return bool(_filled(over_values)) and (len(_filled(row)) > 1 or row[0] == "")

    def _may_head(self, index: int, *, soil_type: bool = True) -> bool:
        """Tell whether a row can be part of the rows over a table's results."""
        row = self.rows[index]
        cells = _filled(row)
        if index in self.results:
            return False
        if len(cells) < 2 or role_of(cells[0]):
            return True
        return (soil_type and self._is_soil_type(row)) or (row[0] == "" and not any(map(is_result, cells)))

    def _start(self, header: int, before: int) -> int:
        """Find the first row of a table: the rows that describe its samples, and above them its titles."""
        start = header
        for index in range(header - 1, before, -1):
            if not self._may_head(index):
                break
            adjoins = index == start - 1 and len(_filled(self.rows[index])) > 1
            if self._names_samples(index) or (adjoins and not self._is_soil_type(self.rows[index])):
                start = index
        top = start
        while top - 1 > before and len(_filled(self.rows[top - 1])) < 2:
            top -= 1
        # What stands directly under the table before, and above an empty row, is its footer.
        return next((index for index in range(top, start) if not _filled(self.rows[index])), top)

    def _edge(self, header: int, span: range) -> int | None:
        """Find the column where another table starts beside this one."""
        top = self.rows[header : min(header + _LOOKED_AHEAD, span.stop)]
        columns = [_filled(cells) for cells in zip(*top, strict=True)]
        for edge, cells in enumerate(columns):
            if edge < 2 or not cells:
                continue
            after_gap = all(self.rows[index][edge - 1] == "" for index in range(header, span.stop))
            is_repeated = role_of(cells[0]) in _STARTING and cells[0] in top[0][:edge]
            if after_gap or (is_repeated and not any(map(is_result, cells[1:]))):
                left, right = columns[:edge], columns[edge:]
                if self._stands_apart(right, left) or self._stands_apart(left, right):
                    return edge
        return None

    def _stands_apart(self, block: list[list[Cell]], beside: list[list[Cell]]) -> bool:
        """Tell whether some columns are a table of their own, beside others that have results."""
        own, others = ({cell for column in part for cell in column} for part in (block, beside))
        roles = {role_of(column[0]) for column in block if column}
        if not (any(map(self.is_known, others)) and any(map(is_result, others))):
            return False
        if any(map(self.is_known, own)):
            both_start = all(_STARTING.intersection(map(role_of, part)) for part in (own, others))
            return both_start and any(map(is_result, own))
        # Without analytes, it must name the samples a second time, and say nothing of the results.
        names_again = bool(_sample_names(block) & _sample_names(beside))
        both_name = all(not set(NAMING).isdisjoint(map(role_of, part)) for part in (own, others))
        return (names_again or both_name) and roles.isdisjoint((Holds.FLAG, Holds.LIMIT, Holds.UNIT))

    def _only(self, span: range, columns: range) -> Sheet:
        """Copy the sheet with only these columns filled, so that every cell keeps its address."""
        rows = list(self.rows)
        for index in span:
            rows[index] = [cell if c in columns else "" for c, cell in enumerate(rows[index])]
        return replace(self.sheet, rows=rows, lengths=())
