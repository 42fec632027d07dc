"""The one extractor: takes from a table the entries that the roles of its lines say it has."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ....language import N_
from ....language import gettext as _
from ....tabular import Cell
from ...option_names import option
from ..entries import Entry, SampleKey, as_text
from ..ledger import Ledger
from ..mapping import FileMapping
from ..media import is_blank
from ..names.analytes import Analytes
from ..roles import ANALYTES_DOWN, IDENTIFYING, LONG, NAMING, SAMPLES_DOWN, Holds, key_of, role_of
from ..samples import describe
from ..units import Per, read_unit, split_unit
from ..values import has_number
from ..whereabouts import is_date
from .evidence import are_sample_names, is_copy
from .meaning import Interpreter, Said, with_text
from .table import Line, Table, having

_OF_NEIGHBOUR = (Holds.FLAG, Holds.SIGN, Holds.STANDARDISED, Holds.COPY, Holds.RESULT_TEXT)
_OF_ONE_KIND = (Holds.UNIT, Holds.LIMIT, Holds.LIMIT_UNIT, Holds.DETECTED)
_REPEATING = (Holds.STANDARDISED, Holds.COPY, Holds.RESULT_TEXT)
_NOT_ABOUT = frozenset({*IDENTIFYING, *_REPEATING})
_SILENT = (Holds.RESULT, Holds.IGNORED, Holds.NORM, Holds.STATISTIC, Holds.QUALITY_CONTROL)
_MEASURED_SUFFIX = re.compile(r"[ (\[]+(?:meetw(?:aarde)?|gemeten|measured)[)\]]?$", re.IGNORECASE)


class Extractor:
    """Extracts one table, and keeps what it could not place."""

    def __init__(
        self, table: Table, number: int, mapping: FileMapping, analytes: Analytes, ledger: Ledger
    ) -> None:
        """`number` tells the table from the others of its file. `mapping` is the user's."""
        self.table, self.number, self.analytes, self.ledger = table, number, analytes, ledger
        self.interpreter = Interpreter(table, mapping, analytes, ledger)
        self.unread: list[tuple[Line, Line]] = []
        """The cells that should repeat a result, and do not."""
        self.unclear: dict[Line, dict[SampleKey, set[str]]] = defaultdict(lambda: defaultdict(set))
        """For each line with text that is not understood, what it says of each sample's results."""
        self._columns, self._rows = having(table.columns, Holds.RESULT), having(table.rows, Holds.RESULT)
        self._first_under: dict[Line, SampleKey] = {}
        self._sample = cache(self._sample_of)
        self._above, self._unit_of = cache(self._said_above), cache(self._heading_and_unit)
        self._naming_columns, self._naming_rows = having(table.columns, *NAMING), having(table.rows, *NAMING)
        self._lone_twins: list[tuple[Entry, Line, Line]] = []

    def entries(self) -> list[Entry]:
        """List an entry for each result, row by row."""
        table, entries = self.table, []
        beside = _belonging(table.columns, table.layout == SAMPLES_DOWN)
        above = _belonging(table.rows, table.layout == ANALYTES_DOWN)
        if table.layout == LONG:
            beside = {column: self._beside_in_long(column) for column in self._columns}
        groups = {column: tuple(x for x in beside[column] if x.role in _OF_NEIGHBOUR) for column in beside}
        before, previous = None, dict[Line, SampleKey]()
        for row, notes in self._rows_with_notes():
            cells = table.sheet.rows[row.index]
            for column in self._columns:
                said = [(line, cells[line.index]) for line in beside[column] if cells[line.index] != ""]
                said += self._above(above[row], column, groups[column], notes)
                sample = self._sample(
                    tuple(pair for pair in said if pair[0].role in IDENTIFYING), self._own(row, column)
                )
                if not sample.name:
                    inherited = before if table.layout == ANALYTES_DOWN else previous.get(column)
                    sample = self._named_after(sample, inherited, notes, row, column)
                before = previous[column] = sample
                if notes:
                    said = [pair for pair in said if not pair[0].note or self._holds_for(pair[0], sample)]
                if entry := self._entry(sample, row, column, said):
                    entries.append(entry)
        entries += list(self._sums_from_twins(entries))
        return (
            list(self._once_per_sample(entries))
            if table.layout == LONG and len(self._columns) > 1
            else entries
        )

    def described(self) -> list[tuple[SampleKey, str]]:
        """List the sample and the matrix on each row of a table without contaminants, such as a legend."""
        naming, media = having(self.table.columns, *IDENTIFYING), having(self.table.columns, Holds.MEDIUM)
        found = []
        for row in self._rows if self.table.layout == SAMPLES_DOWN else ():
            said = tuple((line, cell) for line in naming if (cell := self.table.cell(row, line)) != "")
            matrix = next(map(as_text, self.table.filled(row, media)), "")
            found.append((self._sample(said, row), self.interpreter.medium(matrix)))
        return [(sample, medium) for sample, medium in found if sample.name]

    def _beside_in_long(self, column: Line) -> tuple[Line, ...]:
        """List the columns that describe a column of results in a long table."""
        if self.analytes.is_known(column.heading):
            return tuple(having(self.table.columns, *IDENTIFYING, Holds.MEDIUM))
        return tuple(line for line in self.table.columns if line.role not in _SILENT)

    def _rows_with_notes(self) -> Iterator[tuple[Line, tuple[Line, ...]]]:
        """Go down the rows of results, each with the notes and the title that hold for it."""
        notes = [row for row in self.table.rows if row.note and row.role not in _SILENT]
        last = self._rows[-1].index if self._rows else 0
        roles = [note.role for note in notes]
        # A footer speaks of the whole table, if no other note is on its subject.
        current = {n.role: n for n in notes if n.index > last and n.heading and roles.count(n.role) == 1}
        held = tuple(current.values())
        for row in (*self.table.inherited, *self.table.rows):
            if row.note and row.role not in _SILENT:
                current[row.role] = row
                held = tuple(current.values())
            elif row.role is Holds.RESULT:
                yield row, held

    def _said_above(
        self, lines: tuple[Line, ...], column: Line, group: tuple[Line, ...], notes: tuple[Line, ...]
    ) -> Said:
        """Gather what a column's heading, the header rows and the notes say of its results."""
        said = list(self._said_by_heading(column, group))
        for line in lines:
            # A merged cell has its text in one of the sample's columns.
            shared = [column, *group] if line.role not in (*_OF_NEIGHBOUR, *_OF_ONE_KIND) else [column]
            if len(self._columns) == 1 and line.index < self.table.header and line.heading:
                shared += self.table.columns
            texts = [
                c for c in self.table.filled(line, shared) if c != line.heading or line.role is Holds.UNIT
            ]
            if line.role is not Holds.UNIT:
                texts = [text for text in texts if not read_unit(as_text(text)) or line.role not in NAMING]
            said += [(line, text) for text in texts[:1]]
        return (*said, *((note, note.note) for note in notes))

    def _said_by_heading(self, column: Line, group: tuple[Line, ...]) -> Iterator[tuple[Line, Cell]]:
        table = self.table
        heading = column.heading or next((line.heading for line in group if line.role is Holds.SIGN), "")
        name, unit = split_unit(heading)
        if table.layout == SAMPLES_DOWN or (table.layout == LONG and self.analytes.is_known(heading)):
            yield Line(table.header, True, role=Holds.ANALYTE), heading
            return
        if unit:
            yield Line(table.header, True, role=Holds.UNIT), unit

        if table.layout == LONG or not name or (table.only_says_result(column) and self._naming_rows):
            return
        if is_date(name):
            role = Holds.DATE
        elif self._naming_columns:
            role = Holds.SEQUENCE
        elif name.isdecimal() or any(row.role is Holds.SAMPLE for row in table.rows):
            role = Holds.NUMBER
        else:
            role = Holds.SAMPLE
        yield Line(table.header, True, role=role), _MEASURED_SUFFIX.sub("", name)

    def _holds_for(self, note: Line, sample: SampleKey) -> bool:
        """Tell whether a note applies to a sample. A heading such as 'Blanco' applies only to the first."""
        return self._first_under.setdefault(note, sample) == sample or not is_blank(note.note)

    def _own(self, row: Line, column: Line) -> Line | None:
        """Return the line that is the sample's own. In a long table there is none."""
        return {SAMPLES_DOWN: row, ANALYTES_DOWN: column}.get(self.table.layout)

    def _sample_of(self, said: Said, own: Line | None) -> SampleKey:
        table = self.table
        in_lines = {line.role for line, _cell in said if not line.note}
        pairs = [(line.role, cell) for line, cell in said if not (line.note and line.role in in_lines)]
        depths = [line for line, _cell in said if line.role is Holds.DEPTH]
        depth_unit = self._unit_of(depths[0]) if depths else ""
        origin = table.address(own) if own else table.sheet.address(table.header)
        sample = describe(pairs, origin, self.number, depth_unit)
        return sample._replace(name=split_unit(sample.name)[0]) if own else sample

    def _heading_and_unit(self, line: Line) -> str:
        units = having(self.table.columns if line.is_row else self.table.rows, Holds.UNIT)
        return " ".join(map(as_text, (line.heading, *self.table.filled(line, units))))

    def _named_after(
        self, sample: SampleKey, before: SampleKey | None, notes: tuple[Line, ...], row: Line, column: Line
    ) -> SampleKey:
        """Name a nameless sample after the one before it, as merged cells are, or after its place."""
        table = self.table

        if (
            before
            and (self._naming_columns or self._naming_rows)
            and (table.layout == LONG or sample.date or sample.depth)
        ):
            if table.layout == LONG and table.cell(row, column) != "":
                message = N_("A result without a sample was given to the sample above it: %(which)s.")
                self.ledger.assume(message, table.sheet.address(row.index, column.index))
            if not (sample.date or sample.depth or sample.sequence):
                return before
            return sample._replace(name=before.name, names=before.names, locations=before.locations)
        titles = [note.note for note in notes if not note.heading and are_sample_names([note.note])]
        place = next(iter(titles), table.sheet.name)
        if table.layout == LONG or (len(self._columns) == 1 and table.layout == ANALYTES_DOWN):
            return sample._replace(name=place or "1")
        if sample.date or sample.depth:
            return sample._replace(name=place or sample.date or sample.depth, locations=(place or "1",))
        return sample._replace(name=sample.origin)

    def _entry(
        self, sample: SampleKey, row: Line, column: Line, said: list[tuple[Line, Cell]]
    ) -> Entry | None:
        table, value = self.table, self.table.sheet.rows[row.index][column.index]
        about = self.interpreter.about(
            tuple(pair for pair in said if pair[0].role not in _NOT_ABOUT),
            split_unit(row.heading)[1] if table.layout == SAMPLES_DOWN else "",
        )
        place = table.sheet.address(row.index, column.index)
        entry = about.entry._replace(sample=sample, value=value, place=place)
        is_first_twin = True
        for line, cell in said:
            if line.role in _REPEATING and not line.note:
                crossing = column if line.is_row else row
                if line.role is Holds.RESULT_TEXT:
                    entry, agrees = with_text(entry, cell)
                elif line.role is Holds.COPY:
                    agrees = is_copy(cell, value)
                else:
                    agrees, is_first_twin = is_first_twin, False
                    if agrees and not has_number(value):
                        self._lone_twins.append((entry._replace(value=cell), line, crossing))
                if not agrees:
                    self.unread.append((line, crossing))
        is_due = table.layout == LONG and not self.analytes.is_known(column.heading)
        if entry.value == "" and not ((is_due and is_first_twin) or about.has_sign):
            return None
        if not entry.analyte:
            message = _("the value has no analyte; name it, or leave its line out in %(option)s")
            table.refuse(message % {"option": option("mapping")}, row.index, column.index)
            return None
        if is_due or table.layout != LONG:
            for line in self.interpreter.texts:
                self.unclear[line][sample].add(about.unclear.get(line, ""))
        return self.interpreter.flagged(entry, about)

    def _sums_from_twins(self, entries: list[Entry]) -> Iterator[Entry]:
        """Settle the standardised values that have no measured one beside them.

        A sum in water is taken, as water is not converted. A sum in soil follows from its measured members.
        """
        named = self.analytes.named
        measured: dict[SampleKey, set[str]] = defaultdict(set)
        for entry in entries if self._lone_twins else ():
            if has_number(entry.value):
                measured[entry.sample].add(named(entry.analyte).substance)
        for twin, line, crossing in self._lone_twins:
            analyte, unit = named(twin.analyte), read_unit(twin.unit)
            members = [m for m in measured[twin.sample] if self.analytes.covers(analyte.substance, m)]
            has_one_unit = len(having(self.table.columns, Holds.UNIT, Holds.IGNORED)) == 1
            if analyte.is_sum and unit and unit.per is Per.LITRE and has_one_unit and has_number(twin.value):
                yield twin._replace(weighted=True)
            elif len(members) < 2:
                self.unread.append((line, crossing))

    def _once_per_sample(self, entries: list[Entry]) -> Iterator[Entry]:
        """Drop the repeats of a figure that stands beside each result, such as organic matter."""
        beside = {split_unit(column.heading)[0] for column in self._columns}
        seen = set()
        for entry in entries:
            key = (entry.sample, entry.analyte, entry.value)
            if entry.analyte not in beside or key not in seen:
                yield entry
            seen.add(key)


def _belonging(lines: list[Line], of_analytes: bool) -> dict[Line, tuple[Line, ...]]:
    """List for each line of results the lines on its axis that tell of it.

    A line that comes again between the results belongs to those before it, or to those after it if the
    first stands before all results and none after them.
    """
    results = having(lines, Holds.RESULT)
    places = [line.index for line in results]
    kinds: dict[tuple[Holds, str], list[Line]] = defaultdict(list)
    for line in lines:
        if line.role not in _SILENT and not line.note:
            kinds[line.role, "" if line.role in _OF_ONE_KIND else key_of(line.heading)].append(line)
    shared, own = list[Line](), defaultdict(list[Line])
    for (role, _heading), group in kinds.items():
        slots = [bisect(places, line.index) for line in group]
        leads = role is Holds.SIGN or (slots[0] == 0 and slots[-1] < len(results))
        is_single = role in _OF_NEIGHBOUR or (of_analytes and role in (Holds.LIMIT, Holds.LIMIT_UNIT))
        for line, slot in zip(group, slots, strict=True):
            # 'Zuurstof eenheid' is the unit of one analyte.
            if is_single or (of_analytes and role is Holds.UNIT and role_of(line.heading) is not role):
                owners = results[slot : slot + 1] if role is Holds.SIGN or not slot else [results[slot - 1]]
            elif len(set(slots)) == 1 or role in IDENTIFYING or not (leads or slot):
                shared.append(line)
                continue
            elif leads:
                owners = results[slot : min((s for s in slots if s > slot), default=len(results))]
            else:
                owners = results[max((s for s in slots if s < slot), default=0) : slot]
            for owner in owners:
                own[owner].append(line)
    for_all = tuple(sorted(shared, key=lambda line: line.index))
    return {line: (*own[line], *for_all) if line in own else for_all for line in results}
