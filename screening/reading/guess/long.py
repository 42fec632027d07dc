"""The long layout: a row for each result."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from ....db.language import N_
from ....db.language import gettext as _
from ....db.tabular import Cell, Sheet
from ...account import Role
from ..entries import Entry, SampleKey, as_text, quoted, refusal
from ..headers import role_of
from ..ledger import Claims, Ledger
from ..media import OTHER, medium_of
from ..names.analytes import Analytes
from ..samples import DESCRIBING, NAMING, describe
from ..units import Per, read_unit, split_unit
from ..values import FAILED, flag_sign, has_number, is_sign, remark_sign, split_value
from ..words import plain
from .context import NOT_READ, Context, read_context
from .signs import refuse_split_numbers

_PROBED_ROWS = 2000
_NO = ("n", "no", "nee", "false", "onwaar", "0")
_WET = re.compile(r"(?:t\.o\.v\. )?(?:ng|nat|wet)(?: ?(?:gewicht|weight))?", re.IGNORECASE)

Columns = dict[str | None, list[int]]


def header_columns(row: list[Cell]) -> Columns:
    columns: Columns = defaultdict(list)
    for index, cell in enumerate(row):
        columns[role_of(split_unit(cell)[0]) if isinstance(cell, str) else None].append(index)
    return columns


def read_long(claims: Claims, header: int, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    """A header that comes again, in any order, starts a new table; a line 'Sample: …' a new sample."""
    sheet = claims.sheet
    claims.claim(Role.TEXT)
    rows = sheet.rows
    words = {cell for cell in rows[header] if cell != ""}
    starts = [header] + [
        index
        for index in range(header + 1, len(rows))
        if not words.isdisjoint(rows[index])
        and sum(role_of(c) is not None for c in rows[index]) > 1
        and not any(map(has_number, rows[index]))
    ]
    for index in range(header):
        if any(map(analytes.is_known, rows[index])) and any(map(has_number, rows[index])):
            ledger.assume(NOT_READ, sheet.address(index))
    context = read_context(sheet, rows)
    for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
        yield from _Table(sheet, start, end, analytes, ledger).entries(context)


@dataclass
class _Table:
    sheet: Sheet
    start: int
    end: int
    analytes: Analytes
    ledger: Ledger

    def __post_init__(self) -> None:
        self.header = self.sheet.rows[self.start]
        self.columns = header_columns(self.header)
        self.probe = self.sheet.rows[self.start + 1 : min(self.end, self.start + _PROBED_ROWS)]

    def entries(self, context: Context) -> Iterator[Entry]:
        if not any(cell != "" for row in self.probe for cell in row):
            return
        sheet, columns = self.sheet, self.columns
        name_at = self._analyte_column()
        value_at = self._value_column(name_at)
        self._find_unnamed(name_at, value_at)
        described = [(role, index) for role in DESCRIBING for index in columns[role]]
        roles = [role for role, _index in described]
        sample_of = cache(lambda cells: describe(zip(roles, cells, strict=True), sheet.name))
        unit_at = min(columns["unit"], key=lambda index: (abs(index - value_at), -index), default=None)
        header_unit = split_unit(as_text(self.header[value_at]))[1]
        limit_at = next(iter(columns["limit"]), None)
        limit_header = "" if limit_at is None else split_unit(as_text(self.header[limit_at]))[1]
        limit_unit_at = next((c for c in columns["unit"] if c - 1 == limit_at and c != unit_at), None)
        refuse_split_numbers(sheet, [self.start], range(self.start + 1, self.end))
        beyond = max(index for index, cell in enumerate(self.header) if cell != "") + 1
        sample = SampleKey(self._titled() or context.sample or sheet.name or "1", origin=sheet.name)

        for index in range(self.start + 1, self.end):
            row = sheet.rows[index]
            name, value, cas = as_text(row[name_at]), row[value_at], self._first(row, "cas")
            unit = "" if unit_at is None else as_text(row[unit_at])
            own = sample_of(tuple([row[column] for _role, column in described]))
            flag = self._flag(row)
            if (
                not split_value(value)
                and not (name and (unit or flag or (own.name and (value or self.analytes.is_known(name)))))
                and not (value and self.analytes.is_known(name))
            ):
                if title := read_context(sheet, [row]).sample:
                    sample = SampleKey(title, origin=sheet.name)
                elif any(row):
                    self.ledger.assume(NOT_READ, sheet.address(index))
                continue
            place = sheet.address(index, value_at)
            if not name and not cas:
                raise refusal(place, _("the value has no analyte"))
            if sheet.separator and any(cell != "" for cell in row[beyond:]):
                raise refusal(
                    sheet.address(index),
                    _("the row has more cells than the header; is a separator part of a number or a name?"),
                )
            if own.name:
                sample = own
            elif described:
                if any(columns[role] for role in NAMING):
                    self.ledger.assume(
                        N_("A result without a sample was given to the sample above it: %(which)s."), place
                    )
                sample = own._replace(name=sample.name) if any(own.details) else sample
            name, own_unit = split_unit(name or cas)
            unit, *others = [text for text in (unit, own_unit, header_unit) if text] or [context.unit]
            medium = self._first(row, "medium") or context.medium
            for kind in (as_text(row[column]) for column in columns["kind"]):
                if _WET.fullmatch(kind) and (read := read_unit(unit)) and read.per is Per.MASS:
                    unit, others = f"{unit} wet", []
                elif medium_of(kind) == OTHER:
                    medium = kind
            limit = "" if limit_at is None else row[limit_at]
            limit_unit = limit_header or ("" if limit_unit_at is None else as_text(row[limit_unit_at]))
            yield Entry(
                sample,
                name,
                value,
                unit,
                place,
                medium,
                flag,
                limit,
                cas,
                other_units=tuple(others),
                limit_unit=limit_unit,
            )

    def _first(self, row: list[Cell], role: str) -> str:
        columns = self.columns[role]
        return as_text(row[columns[0]]) if columns else ""

    def _titled(self) -> str:
        return read_context(self.sheet, self.sheet.rows[max(0, self.start - 3) : self.start]).sample

    def _flag(self, row: list[Cell]) -> str:
        for column in self.columns["remark"]:
            if (sign := remark_sign(as_text(row[column]))) in (FAILED, "<"):
                return "failed" if sign == FAILED else "<"
        flags = [as_text(row[column]) for column in self.columns["flag"] if row[column] != ""]
        flags += ["<" for column in self.columns["detected"] if plain(as_text(row[column])) in _NO]
        if len(flags) > 1:  # those that disagree are joined into one that is refused
            meant = {flag_sign(flag): flag for flag in flags if flag_sign(flag) != "="}
            return meant.get(FAILED) or " ".join(meant.values())
        return "".join(flags)

    def _count(self, column: int, test: Callable[[Cell], object]) -> int:
        return sum(bool(test(row[column])) for row in self.probe)

    def _analyte_column(self) -> int:
        """Of a code and a description, the one with more names that are known."""
        named, known = self.columns["analyte"], self.analytes.is_known
        if len(named) == 1 and self._count(named[0], known):
            return named[0]
        best = max(
            [*named, *self.columns[None], *self.columns["cas"]],
            key=lambda c: (
                c not in self.columns["cas"] and self._count(c, known),
                c in named,
                c in self.columns["cas"],
            ),
            default=None,
        )
        if best is None:
            raise refusal(
                self.sheet.address(self.start),
                _(
                    "no column is headed Parameter or Analyte; give one that header, or give the option "
                    "layout"
                ),
            )
        return best

    def _value_column(self, name_at: int) -> int:
        """Of several, the one that keeps the < of non-detects: the other has half the limit or zero."""
        found = self.columns["value"] or [
            c
            for c in self.columns[None]
            if c != name_at and self.header[c] != "" and self._count(c, has_number)
        ]
        if len(found) > 1:
            found = [c for c in found if self._count(c, split_value)] or found
        if len(found) > 1 and self.columns["value"]:
            signed = [c for c in found if self._count(c, lambda cell: str(cell).startswith(("<", ">")))]
            if len(signed) == 1:
                self.ledger.assume(
                    N_("The results were taken from the column %(which)s."), quoted(self.header[signed[0]])
                )
                return signed[0]
        if len(found) != 1:
            raise refusal(
                self.sheet.address(self.start),
                _(
                    "it is not clear which column has the results; head it, and no other, Result, or "
                    "give the option layout"
                ),
            )
        return found[0]

    def _find_unnamed(self, *taken: int) -> None:
        """Signs, units and samples under a header that is not known."""
        columns, rest = self.columns, []
        for column in (c for c in self.columns[None] if c not in taken):
            cells = {row[column] for row in self.sheet.rows[self.start + 1 : self.end]} - {""}
            if (cells and all(map(is_sign, cells))) or (
                {"<", ">"} & cells and not any(map(has_number, cells))
            ):
                columns["flag"].append(column)
            elif (
                cells
                and not columns["unit"]
                and 2 * sum(bool(read_unit(as_text(c))) for c in cells) > len(cells)
            ):
                columns["unit"].append(column)
            elif cells and self.header[column] != "":
                rest.append(column)
        if not any(columns[role] for role in NAMING):
            rest = sorted(rest + [c for c in columns["other"] if plain(as_text(self.header[c])) == "id"])
            for column in rest[:1]:
                self.ledger.assume(
                    N_("The samples were named after the column %(which)s."), quoted(self.header[column])
                )
                columns["sample"].append(column)
