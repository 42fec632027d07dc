"""Proposes the roles in a table with a line for each sample and a line for each analyte, either way round."""

from ....language import gettext as _
from ....tabular import Cell
from ...option_names import option
from ..entries import as_text, quoted
from ..names.analytes import Analytes, Kind
from ..roles import IDENTIFYING, NAMING, SAMPLES_DOWN, Holds, hints_at, role_in, role_of
from ..units import is_concentration, read_unit, split_unit
from ..values import has_number, is_sign, split_value
from . import evidence
from .evidence import is_bounded, is_result, size_of
from .table import Line, Table, having

_NORM_LETTERS = ("S", "T", "I")
"""Short for the target, intermediate and intervention values, each higher than the one before."""
_OF_ONE_ANALYTE = (Holds.LIMIT, Holds.NORM, Holds.STANDARDISED, Holds.QUALITY_CONTROL)
_ROUNDING = 1.05
_FAR_BELOW = 10
"""An estimate may be below the reporting limit, but not by this factor."""


def guess_wide(table: Table, analytes: Analytes, *, trusted: bool) -> None:
    """Propose the roles. With `trusted`, the user gave the layout, and what may be a sample is one."""
    _Wide(table, analytes, trusted).guess()


class _Wide:
    """One axis has the samples, with their units and limits; the other has the analytes, and the names."""

    def __init__(self, table: Table, analytes: Analytes, trusted: bool) -> None:
        self.table, self.analytes, self.trusted = table, analytes, trusted
        self.samples_down = table.layout == SAMPLES_DOWN
        rows = [row for row in table.rows if not row.note]
        self.of_samples, self.of_analytes = (
            (rows, table.columns) if self.samples_down else (table.columns, rows)
        )
        self.known = [line for line in self.of_analytes if analytes.is_known(line.heading)]
        self.contaminants = [
            line
            for line in self.known
            if analytes.named(split_unit(line.heading)[0]).kind is Kind.CONTAMINANT
        ]

    def guess(self) -> None:
        for line in self.of_analytes:
            line.guess(Holds.RESULT if line in self.known else role_in(line.heading) or Holds.UNKNOWN)
        # Without a known name, any line that has no other role may be an analyte's.
        self.known = having(self.of_analytes, Holds.RESULT) or having(self.of_analytes, Holds.UNKNOWN)
        if self.samples_down:
            self._find_names()
        for line in self.of_samples:
            if not line.is_given and (line.role is not Holds.ANALYTE or self._has_results(line)):
                role = self._role_beside_samples(line)
                if role:
                    line.guess(role)
                else:
                    self._ask_if_sample(line)
        self._settle_nameless()
        self._check_against_samples()
        samples = having(self.of_samples, Holds.RESULT)
        for line in self.of_analytes:
            if not line.is_given and line.role is not Holds.RESULT:
                line.guess(self._role_beside_analytes(line, samples))
        for lines in (self.of_samples, self.of_analytes):
            self._settle_sides(lines)

    def _find_names(self) -> None:
        """Without a heading that says so, a column before the analytes names the samples."""
        columns, body = self.of_analytes, [row for row in self.of_samples if row.index > self.table.header]
        if any(self.table.filled(column, body) for column in having(columns, *NAMING)):
            return
        first = next((line.index for line in having(columns, Holds.RESULT)), len(columns))
        candidates = {}
        for column in having(columns, Holds.UNKNOWN, Holds.IGNORED, Holds.ANALYTE, Holds.UNIT):
            cells = self.table.filled(column, body)
            is_open = not column.is_given and not split_unit(column.heading)[1]
            if column.index >= first or not is_open or not cells or any(map(is_bounded, cells)):
                continue
            if not read_unit(as_text(cells[0])) and evidence.role_by_cells(cells) is not Holds.DATE:
                candidates[column] = (len(set(cells)), not all(map(has_number, cells)))
        if candidates:
            names = max(candidates, key=candidates.__getitem__)
            names.guess(Holds.SAMPLE)
            self.known = [line for line in self.known if line is not names]
            for row in body:
                row.heading = as_text(self.table.cell(row, names)) or row.heading

    def _role_beside_samples(self, line: Line) -> Holds | None:
        """Say whether a line is a sample, or holds units, limits or the like. None asks the user."""
        cells = self.table.filled(line, self.known)
        said, shown = role_in(line.heading), evidence.role_by_cells(cells)
        if shown is Holds.UNIT and said is not Holds.LIMIT_UNIT and not self._has_results(line):
            return Holds.UNIT
        if shown is Holds.FLAG and not line.is_row and self._are_flags(line, cells, said):
            return Holds.FLAG
        if self._are_codes(line, cells) and not said:
            return Holds.IGNORED
        if cells and all(role_of(cell) is Holds.RESULT for cell in cells):  # a second row of headings
            return Holds.IGNORED
        has_values = any(map(split_value, self.table.filled(line, self._may_be_analytes())))
        may_be_sample = not (line.is_row and line.index < self.table.header)
        if said and not self._is_sample_called_so(line, said, cells):
            if self._bears_out(line, said, cells):
                return said
            is_remark = said is Holds.REMARK and not any(map(is_bounded, cells))
            return None if may_be_sample and has_values and not is_remark else Holds.UNKNOWN
        is_named = evidence.are_sample_names([line.heading]) if cells else line.is_row and line.heading
        if may_be_sample and (said or has_values or is_named):
            return Holds.RESULT
        return shown or Holds.UNKNOWN

    def _is_sample_called_so(self, line: Line, said: Holds, cells: list[Cell]) -> bool:
        """Tell whether a word with a role, such as Result, Monster or X, stands for a sample here."""
        if said is Holds.RESULT or (said in NAMING and line.is_row):
            return True
        if not cells or not all(map(split_value, cells)):
            return False
        return len(line.heading) == 1 or (said in NAMING and not evidence.are_whole(cells))

    def _bears_out(self, line: Line, said: Holds, cells: list[Cell]) -> bool:
        """Tell whether the cells fit their heading. Numbers that differ under Lab or Nr may be results."""
        says_code = hints_at(line.heading, "code") and not hints_at(line.heading, "serial")
        differ = len(set(filter(has_number, cells))) > 1 and not evidence.are_identifiers(cells, least=2)
        if said in (Holds.IGNORED, Holds.STATUS) and differ and not says_code:
            return False
        return evidence.bear_out(cells, said)

    def _has_results(self, line: Line) -> bool:
        of_contaminants, of_all = (
            self.table.filled(line, lines) for lines in (self.contaminants, self.known)
        )
        return any(map(is_result, of_contaminants)) or any(map(is_bounded, of_all))

    def _may_be_analytes(self) -> list[Line]:
        first = self.known[0].index if self.known else 0
        others = [line for line in having(self.of_analytes, Holds.UNKNOWN) if line.index > first]
        return [*self.known, *others]

    def _are_flags(self, line: Line, cells: list[Cell], said: Holds | None) -> bool:
        """Tell flags from the results of a sample in which nothing was detected."""
        beside = [other for other in self.of_samples if abs(other.index - line.index) == 1]
        has_numbers = any(any(map(has_number, self.table.filled(other, self.known))) for other in beside)
        names = [line.heading, *self.table.filled(line, having(self.of_analytes, *IDENTIFYING))]
        is_named = any(names) and not hints_at(line.heading, "flag")
        if said in (None, Holds.RESULT):
            return has_numbers and (not is_named or all(map(is_sign, cells)))
        return has_numbers and evidence.may_hold_flags(said, cells)

    def _are_codes(self, line: Line, cells: list[Cell]) -> bool:
        """Tell whether a line has the substances' SIKB codes, or numbers them."""
        if not cells or not all(as_text(cell).isdecimal() for cell in cells):
            return False
        names = [split_unit(other.heading)[0] for other in self.contaminants]
        codes = [self.table.cell(line, other) for other in self.contaminants]
        is_sample = evidence.are_sample_names([line.heading]) or has_number(line.heading)
        if evidence.are_sikb_codes(names, codes, self.analytes) and (len(names) > 1 or not is_sample):
            return True
        return hints_at(line.heading, "code") or (not line.heading and evidence.are_identifiers(cells))

    def _ask_if_sample(self, line: Line) -> None:
        if self.trusted:
            line.guess(Holds.RESULT)
        else:
            message = _("it is not clear whether %(name)s is a sample; give it a role in %(option)s")
            line.refuse(message % {"name": quoted(line.heading), "option": option("mapping")})

    def _settle_nameless(self) -> None:
        """Numbers without a name or a date are a sample only if the table has no other."""
        samples = having(self.of_samples, Holds.RESULT)
        identifying = having(self.of_analytes, *IDENTIFYING, Holds.ANALYTE)
        signs = {line.index + 1 for line in having(self.of_samples, Holds.FLAG) if line.heading}
        nameless = [
            line
            for line in samples
            if not (line.heading or line.index in signs or self.table.filled(line, identifying))
        ]
        for line in nameless if len(samples) > 1 and not self.trusted else ():
            if len(nameless) < len(samples) or not self.contaminants:
                line.guess(Holds.UNKNOWN)
            else:
                message = _("the results have no sample name; give %(option)s")
                line.refuse(message % {"option": option("layout")})

    def _check_against_samples(self) -> None:
        """Check the lines that are no samples, but whose numbers must agree with those of the samples."""
        self._find_lettered_norms()
        samples, filled = having(self.of_samples, Holds.RESULT), self.table.filled
        for line in having(self.of_samples, Holds.STATISTIC):
            if len(samples) < 2 or not all(self._may_summarise(line, a, samples) for a in self.contaminants):
                self._ask_if_sample(line)
        for line in having(self.of_samples, Holds.LIMIT):
            has_own_unit = split_unit(line.heading)[1] or len(having(self.of_samples, Holds.UNIT)) > 1
            pairs = ((filled(analyte, samples), filled(analyte, [line])) for analyte in self.contaminants)
            if not has_own_unit and any(_is_far_below(results, limits) for results, limits in pairs):
                line.guess(Holds.UNKNOWN)

    def _find_lettered_norms(self) -> None:
        """S, T and I are norms if they stand together, rise in that order, and have no non-detects."""
        samples = having(self.of_samples, Holds.RESULT)
        by_letter = {split_unit(line.heading)[0]: line for line in samples if not line.is_given}
        lettered = [by_letter[letter] for letter in _NORM_LETTERS if letter in by_letter]
        lettered = [x for x in lettered if not any(map(is_bounded, self.table.filled(x, self.known)))]
        others = [line for line in samples if line not in lettered]
        sizes = [[size_of(cell) or 0 for cell in self.table.filled(a, lettered)] for a in self.contaminants]
        together = len(lettered) + len(having(self.of_samples, Holds.NORM)) > 1
        for line in lettered:
            if together and all(run == sorted(run) for run in sizes) and (others or self.table.span.start):
                line.guess(Holds.NORM)
            elif together or (others and not any(len(other.heading) <= 2 for other in others)):
                self._ask_if_sample(line)

    def _may_summarise(self, line: Line, analyte: Line, samples: list[Line]) -> bool:
        sizes = [size_of(cell) or 0 for cell in self.table.filled(analyte, samples)]
        most = sum(sizes) if line.heading.lower().startswith("tota") else max(sizes, default=0)
        return (size_of(self.table.cell(line, analyte)) or 0) <= most * _ROUNDING

    def _role_beside_analytes(self, line: Line, samples: list[Line]) -> Holds:
        """Say whether a line is an analyte's, known or not, or tells something about the samples."""
        cells = self.table.filled(line, samples)
        units = self.table.filled(line, having(self.of_samples, Holds.UNIT))
        unit = split_unit(line.heading)[1] or next(map(as_text, units), "")
        shown, has_values = evidence.role_by_cells(cells), any(map(is_result, cells))
        says_flag = hints_at(line.heading, "flag")
        if shown is Holds.FLAG and not unit and evidence.may_hold_flags(line.role, cells):
            never_detected = has_values and not any(map(is_sign, cells))
            is_analyte = line.heading and line.role is Holds.UNKNOWN and not says_flag
            return Holds.RESULT if never_detected and is_analyte else Holds.FLAG
        if self._names_samples(line, cells, unit):
            return Holds.SAMPLE
        if line.role is not Holds.UNKNOWN:
            if self._keeps_its_role(line, cells, unit, samples):
                return line.role
            return Holds.RESULT if has_values else Holds.UNKNOWN
        if cells and (is_concentration(unit) or (unit and has_values)):
            return Holds.RESULT
        if not has_values:
            return shown or (Holds.FLAG if cells and says_flag else Holds.UNKNOWN)
        is_title = line.is_row and line.index < self.table.header and line.heading
        is_code = hints_at(line.heading, "code") and evidence.are_whole(cells)
        if is_title or is_code or evidence.are_identifiers(cells):
            return Holds.IGNORED
        of_titled_analyte = line.is_row and not having(self.of_samples, Holds.ANALYTE)
        if line.heading or of_titled_analyte or any(map(is_bounded, cells)):
            return Holds.RESULT
        return Holds.UNKNOWN

    def _names_samples(self, line: Line, cells: list[Cell], unit: str) -> bool:
        """Tell whether this row has the samples' names, over a header that only says 'Result' for each."""

        if not line.is_row or line.index > self.table.header or not cells:
            return False
        is_open = line.role in (Holds.ANALYTE, Holds.UNIT) or not (line.heading or unit)
        if evidence.role_by_cells(cells) or having(self.of_analytes, Holds.SAMPLE):
            return False
        return is_open and all(map(self.table.only_says_result, having(self.of_samples, Holds.RESULT)))

    def _keeps_its_role(self, line: Line, cells: list[Cell], unit: str, samples: list[Line]) -> bool:
        """Tell whether a line is what its heading says. Otherwise it has an unknown analyte's results."""
        if not any(map(has_number, cells)):
            return evidence.bear_out(cells, line.role)
        first = self.known[0].index if self.known else len(self.of_analytes)
        if line.role in _OF_ONE_ANALYTE:
            before = [other for other in self.contaminants if other.index == line.index - 1]
            if len(having(self.of_analytes, line.role)) > 1:
                return True
            if line.role is Holds.LIMIT and before and evidence.bear_out(cells, Holds.LIMIT):
                return bool(unit) or not _is_far_below(self.table.filled(before[0], samples), cells)
            if line.role is not Holds.QUALITY_CONTROL:
                return bool(before) and len(self.contaminants) == 1
        if is_concentration(unit) or any(map(is_bounded, cells)) or line.role is Holds.STATISTIC:
            return False
        if line.index < first and line.role in (*NAMING, Holds.IGNORED, Holds.SEQUENCE):
            is_repeat = any(o.heading == line.heading and o.index < line.index for o in self.of_analytes)
            return not is_repeat or evidence.are_identifiers(cells, least=2)
        pair = [
            o for o in self.of_analytes if hints_at(o.heading, "coordinate") and abs(o.index - line.index) < 2
        ]
        if line in pair:
            return len(pair) > 1  # a lone X is as likely xylene
        if line.is_row and line.index > first and line.role not in (Holds.DEPTH, Holds.DATE):
            return evidence.are_identifiers(cells)
        return evidence.bear_out(cells, line.role)

    def _settle_sides(self, lines: list[Line]) -> None:
        """Say whether each line of flags stands after its results or before them, and whose a unit is."""
        by_index = {line.index: line for line in lines}
        results = {line.index for line in having(lines, Holds.RESULT)}
        flags = having(lines, Holds.FLAG)
        leads = any(x.index + 1 in results and x.index - 1 not in results for x in flags)
        trails = any(x.index - 1 in results and x.index + 1 not in results for x in flags)
        for line in flags:
            before, after = by_index.get(line.index - 1), by_index.get(line.index + 1)
            if line.is_given or after is None or after.index not in results:
                continue
            # A sample's name may be merged over its sign and its number.
            has_the_name = line.heading and not after.heading and not hints_at(line.heading, "flag")
            if before is None or before.index not in results or has_the_name:
                line.guess(Holds.SIGN)
            elif before.heading and split_unit(before.heading)[0] in line.heading:
                continue
            elif (after.heading and split_unit(after.heading)[0] in line.heading) or (leads and not trails):
                line.guess(Holds.SIGN)
            elif leads == trails and self._has_signs(line):
                if line.heading or leads:
                    message = _("the sign may belong to either neighbour; say which in %(option)s")
                    line.refuse(message % {"option": option("mapping")})
                else:
                    line.guess(Holds.SIGN)  # it reads as it is written: < 0,05
        for line in having(lines, Holds.UNIT)[1:]:
            before = by_index.get(line.index - 1)
            if before and before.role is Holds.LIMIT:
                line.guess(Holds.LIMIT_UNIT)

    def _has_signs(self, line: Line) -> bool:
        return any(
            map(is_sign, self.table.filled(line, self.table.columns if line.is_row else self.table.rows))
        )


def _is_far_below(results: list[Cell], limits: list[Cell]) -> bool:
    """Tell whether a detection lies so far below the reporting limits that these may be results."""
    lowest = min((size_of(limit) or 0 for limit in limits), default=0)
    return any(0 < _FAR_BELOW * (size_of(cell) or 0) < lowest for cell in results if not is_bounded(cell))
