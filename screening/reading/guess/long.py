"""The long layout: a row for each result."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from operator import itemgetter

from ....language import N_
from ....language import gettext as _
from ....tabular import Cell
from ...account import Role
from ..entries import Entry, SampleKey, as_text, refusal
from ..headers import ROLE_OF_HEADER, Header, role_of
from ..ledger import Claims, Ledger
from ..media import elsewhere, is_blank
from ..names.analytes import Analytes, Kind
from ..samples import DESCRIBING, NAMING, describe
from ..units import Per, is_concentration, read_unit, split_unit
from ..values import has_number, split_value
from .columns import Columns
from .context import read_context, read_note
from .evidence import magnitude
from .long_flags import FLAGGING, Flags, read_flags
from .long_roles import claim_columns
from .signs import refuse_split_numbers

_WET = re.compile(r"(?:t\.o\.v\. )?(?:ng|nat|wet)(?: ?(?:gewicht|weight))?", re.IGNORECASE)
_NOTED = (*DESCRIBING, Header.MEDIUM, Header.CODE, Header.OTHER)
"""The labels of the lines, such as 'Project: 1234', whose number is no result."""
_DETERMINING = (
    Header.ANALYTE,
    Header.CAS,
    Header.UNIT,
    Header.LIMIT,
    Header.LIMIT_UNIT,
    Header.MEDIUM,
    Header.KIND,
)


def read_long(
    claims: Claims, header: int, analytes: Analytes, ledger: Ledger, *, trusted: bool = False
) -> Iterator[Entry]:
    """Read from the header on. One that comes again, in any order, starts a new table.

    `trusted`: the user said that the layout is long.
    """
    sheet = claims.sheet
    rows, context = sheet.rows, read_context(sheet, sheet.rows)
    words = set(rows[header]) - {""}
    starts = [header] + [
        index
        for index in range(header + 1, len(rows))
        if not words.isdisjoint(rows[index]) and _is_header(rows[index], rows[header], analytes)
    ]
    section = _Section(claims, context.sample or sheet.name or "1", context.medium, context.unit)
    for index in range(header):
        section.read(index)
    for start, end in pairwise([*starts, len(rows)]):
        claims.claim(Role.TEXT, start)
        if any(any(row) for row in rows[start + 1 : end]):
            columns = Columns(sheet, range(start, end), analytes, ledger, trusted)
            yield from _Table(claims, range(start + 1, end), columns, section, analytes, ledger).entries()


def _is_header(row: list[Cell], first: list[Cell], analytes: Analytes) -> bool:
    return row == first or (
        sum(role_of(cell) is not None for cell in row) > 1
        and not any(has_number(cell) or (analytes.is_known(cell) and cell not in first) for cell in row)
    )


@dataclass
class _Section:
    """What the lines so far say about the results below them."""

    claims: Claims
    sample: str
    medium: str
    unit: str
    heading: str = ""

    def read(self, index: int) -> None:
        """Take in a row that has no result."""
        note = read_note(self.claims.sheet.rows[index])
        if note is None:
            return
        if note.header is None:
            self.heading = note.text
        elif note.header is Header.SAMPLE:
            self.sample = note.text
        elif note.header is Header.MEDIUM:
            self.medium = note.text
        elif note.header is Header.KIND:
            self.heading = note.text
        if note.header and note.header in _NOTED:
            self.claims.claim(ROLE_OF_HEADER[note.header], index)


def _picker(columns: Sequence[int]) -> Callable[[list[Cell]], tuple[Cell, ...]]:
    if len(columns) > 1:
        return itemgetter(*columns)
    return (lambda row: (row[columns[0]],)) if columns else lambda _row: ()


def _text(row: list[Cell], column: int | None) -> str:
    return "" if column is None else as_text(row[column])


@dataclass
class _Table:
    claims: Claims
    rows: range
    columns: Columns
    section: _Section
    analytes: Analytes
    ledger: Ledger

    def __post_init__(self) -> None:
        self.sheet, columns = self.claims.sheet, self.columns
        headed = columns.headed
        described = {column: header for header in map(Header, DESCRIBING) for column in headed[header]}
        self._describing = _picker(list(described))
        self._describe = cache(
            lambda cells: describe(zip(described.values(), cells, strict=True), self.sheet.name)
        )
        flagging = {column: header for header in FLAGGING for column in headed[header]}
        self._flagging, self._flag_headers = _picker(list(flagging)), tuple(flagging.values())
        self._is_named = any(headed[header] for header in map(Header, NAMING))
        self._cas = next(iter(headed[Header.CAS]), None)
        self._media, self._kinds = headed[Header.MEDIUM], headed[Header.KIND]
        self._column_address = self.sheet.address(0, columns.value).removesuffix("1")
        self._header_unit = columns.header_unit(columns.value)
        self._title_unit = "" if columns.states_units() else self.section.unit
        self._width = max(index for index, cell in enumerate(columns.header) if cell != "") + 1
        determining = [columns.sikb_id, *(column for header in _DETERMINING for column in headed[header])]
        self._determining = _picker([column for column in determining if column is not None])
        self._seen: dict[tuple[tuple[Cell, ...], str, str], Entry] = {}
        self._measured: set[tuple[SampleKey, int, Cell]] = set()

    def entries(self) -> Iterator[Entry]:
        """The table's entries. The roles of its cells are claimed when the last is taken."""
        sheet, columns, section = self.sheet, self.columns, self.section
        refuse_split_numbers(sheet, [self.rows.start - 1], self.rows)
        results: dict[int, Entry] = {}
        sample = SampleKey(section.sample, origin=sheet.name)
        no_flags = None if self._flag_headers else read_flags((), ())
        for index in self.rows:
            row = sheet.rows[index]
            own = self._describe(self._describing(row))
            flags = no_flags or read_flags(self._flag_headers, self._flagging(row))
            if self._is_result(row, own, flags):
                above, sample = sample, own if own.name else self._inherited(own, sample, index)
                if section.heading and sample != above and index - 1 in results and is_blank(section.heading):
                    section.heading = ""  # the next sample is not a blank for standing under one
                results[index] = entry = self._entry(index, sample, flags)
                yield entry
                if columns.measured:
                    yield from self._beside(index, sample)
            elif own.name and any(row[column] != "" for column in columns.measured):
                yield from self._beside(index, own)
            else:
                before = section.sample
                section.read(index)
                if section.sample != before:
                    sample = SampleKey(section.sample, origin=sheet.name)
        claim_columns(self.claims, columns, results)

    def _is_result(self, row: list[Cell], own: SampleKey, flags: Flags) -> bool:
        """Whether the row has a result or should have had one, as against a heading or a footer."""
        name, value = row[self.columns.analyte], row[self.columns.value]
        unit = "" if self.columns.unit is None else row[self.columns.unit]
        if split_value(value):
            if unit or self.columns.unit is None:
                return True
            note = read_note(row)
            return not (note and note.header in _NOTED)
        if name == "":
            return value != "" and is_concentration(as_text(unit))
        if unit or flags.flag or (own.name and value != ""):
            return True
        return bool(own.name or value != "") and self.analytes.is_known(name)

    def _inherited(self, own: SampleKey, above: SampleKey, index: int) -> SampleKey:
        if self._is_named:
            self.ledger.assume(
                N_("A result without a sample was given to the sample above it: %(which)s."),
                self.sheet.address(index, self.columns.value),
            )
        return own._replace(name=above.name) if any(own.details) else above

    def _entry(self, index: int, sample: SampleKey, flags: Flags) -> Entry:
        row = self.sheet.rows[index]
        place, value = f"{self._column_address}{index + 1}", row[self.columns.value]
        key = (self._determining(row), self.section.medium, self.section.heading)
        about = self._seen.get(key) or self._seen.setdefault(key, self._about(row, place))
        if self.sheet.separator and self._width < len(row) and any(row[self._width :]):
            raise refusal(
                self.sheet.address(index),
                _("the row has more cells than the header; is a separator part of a number or a name?"),
            )
        flag = flags.flag or (self._remarked_flag(value, about.limit, place) if flags.remarked_absent else "")
        return Entry(
            sample,
            about.analyte,
            value,
            about.unit,
            place,
            about.medium,
            flag,
            about.limit,
            about.cas,
            about.weighted,
            about.other_units,
            about.limit_unit,
            about.code,
            flags.rejected,
            about.label,
        )

    def _about(self, row: list[Cell], place: str) -> Entry:
        """All of a row's entry that comes again from sample to sample, and so is worked out once."""
        columns = self.columns
        cas, digits = _text(row, self._cas), _text(row, columns.sikb_id)
        code = int(digits) if digits.isdecimal() and len(digits) < 10 else None
        name = as_text(row[columns.analyte]) or cas or (code and self.analytes.name_of_code(code))
        if not name:
            raise refusal(place, _("the value has no analyte"))
        name, name_unit = split_unit(name)
        unit, *others = self._units(row, name_unit)
        limit, limit_unit = self._limit(row, unit) if columns.limits else ("", "")
        return Entry(
            SampleKey(""),
            name,
            "",
            unit,
            place,
            medium=self._medium(row),
            limit=limit,
            cas=cas,
            other_units=tuple(others),
            limit_unit=limit_unit,
            code=code,
            label=self._label(row),
        )

    def _units(self, row: list[Cell], name_unit: str) -> list[str]:
        """All that the file gives as the result's unit; the first counts."""
        stated = [_text(row, self.columns.unit), name_unit, self._header_unit]
        for column in self.columns.other_units:
            stated.append(as_text(row[column]))
        units = list(filter(None, stated)) or [self._title_unit]
        for column in self._kinds:
            if (
                _WET.fullmatch(as_text(row[column]))
                and (unit := read_unit(units[0]))
                and unit.per is Per.MASS
            ):
                return [f"{units[0]} wet"]
        return units

    def _medium(self, row: list[Cell]) -> str:
        for column in self._media:
            if row[column] != "":
                return as_text(row[column])
        return self.section.medium

    def _label(self, row: list[Cell]) -> str:
        """The kind of sample or the heading, whichever tells of something else than soil and groundwater."""
        if not self._kinds:
            return self.section.heading
        texts = [*(as_text(row[column]) for column in self._kinds), self.section.heading]
        return next(filter(elsewhere, texts), None) or next(filter(None, texts), "")

    def _limit(self, row: list[Cell], unit: str) -> tuple[Cell, str]:
        """The highest of the row's limits, and its unit if it has its own."""
        limits = [
            (row[limit.column], _text(row, limit.unit_column) or limit.header_unit)
            for limit in self.columns.limits
        ]

        def size(limit: tuple[Cell, str]) -> float:
            cell, own_unit = limit
            if not (value := split_value(cell)) or value.number == "":
                return -1
            read, number = read_unit(value.unit or own_unit or unit), magnitude(cell)
            # What cannot be compared is handed on, to be read with more care or refused.
            return float("inf") if read is None or number is None else number * float(read.size)

        return max(limits, key=size) if len(limits) > 1 else limits[0]

    def _remarked_flag(self, value: Cell, limit: Cell, place: str) -> str:
        """The flag for a remark 'not detected', which holds only where the number does not contradict it."""
        read = split_value(value)
        if read is None or (read.sign == "=" and magnitude(value) in (0, magnitude(limit) or 0)):
            return "<"
        if read.sign != "<" and read.number != "":
            self.ledger.assume(
                N_("A number was taken as detected although its remark says otherwise: %(which)s."), place
            )
        return ""

    def _beside(self, index: int, sample: SampleKey) -> Iterator[Entry]:
        """The entries of the columns that an analyte heads, once for each sample."""
        row = self.sheet.rows[index]
        for column, kind in self.columns.measured.items():
            self.claims.claim_cells(Role.RESULT, [index], column)
            key = (sample, column, row[column])
            if row[column] != "" and kind is not Kind.OUT_OF_SCOPE and key not in self._measured:
                self._measured.add(key)
                name, unit = split_unit(as_text(self.columns.header[column]))
                place = self.sheet.address(index, column)
                yield Entry(sample, name, row[column], unit, place, self._medium(row), label=self._label(row))
