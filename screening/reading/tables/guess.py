"""Proposes a table's layout and the role of each column and row, where no mapping gives them.

It extracts nothing. Where it is unsure, it leaves a doubt on the line or on the table.
"""

import re
from collections import Counter
from functools import cache

from ....language import gettext as _
from ....tabular import Cell, column_letters
from ..entries import as_text, quoted
from ..flags import flag_sign
from ..names.analytes import Analytes, Kind
from ..roles import (
    ANALYTES_DOWN,
    IDENTIFYING,
    LONG,
    NAMING,
    SAMPLES_DOWN,
    Holds,
    hints_at,
    key_of,
    role_in,
    role_of,
)
from ..units import split_unit
from ..values import has_number, split_value
from ..whereabouts import is_date
from . import evidence
from .guess_long import guess_long
from .guess_wide import guess_wide
from .table import Line, Table, having

_PROBED_ROWS = 2000
_MAY_NAME_ANY = (Holds.CAS, Holds.REMARK, Holds.DESCRIPTION)
"""Columns that may name a substance without being the column of analytes."""
_NOTED = (*IDENTIFYING, Holds.MEDIUM, Holds.DESCRIPTION, Holds.UNIT, Holds.METHOD, Holds.IGNORED)
"""The roles that a row such as 'Matrix: grondwater' can have."""


def propose(table: Table, layout: str | None, analytes: Analytes) -> None:
    """Give the table its layout, and its lines their roles. `layout` is the user's option."""
    is_known = cache(analytes.is_known)
    _list_lines(table)
    body = [row for row in table.rows if row.index > table.header and not row.note]
    for column in table.columns:
        if not is_known(column.heading):
            column.guess(role_in(column.heading) or Holds.UNKNOWN)
    _give_roles(table, table.columns, table.given.columns)
    names = _analyte_column(table, body[:_PROBED_ROWS], analytes)
    stated = layout or table.given.layout
    table.layout = stated or _layout(table, names, body[:_PROBED_ROWS], analytes)
    if table.layout == SAMPLES_DOWN:
        names = None
    elif names:
        names.guess(Holds.ANALYTE)
    _label_rows(table, names, analytes)
    _give_roles(table, table.rows, table.given.rows)
    header = table.sheet.rows[table.header]
    if names and is_known(header[names.index]) and any(map(split_value, header)):
        table.refuse(_("the table has no header; add one, such as Sample, Parameter, Result, Unit"))
    if table.layout == LONG:
        guess_long(table, analytes, trusted=bool(layout))
    else:
        guess_wide(table, analytes, trusted=bool(layout))
    twins, results = having(table.columns, Holds.STANDARDISED), having(table.columns, Holds.RESULT)
    is_first = twins and (not results or (table.layout != LONG and twins[0].index < results[0].index))
    if is_first and any(map(has_number, table.filled(twins[0], body))):
        message = _(
            "%(header)s holds values that are converted to standard soil, without the measured values "
            "before it; send a table with the measured values and the organic matter"
        )
        table.doubt = ""
        table.refuse(message % {"header": quoted(twins[0].heading)}, column=twins[0].index)


def line_keys(lines: list[Line]) -> dict[Line, str]:
    """Name lines as a mapping does: by heading, with #2 for a repeat, or else by position."""
    keys, times = {}, Counter[str]()
    for line in lines:
        times[key := key_of(line.heading)] += 1
        if not line.heading:
            keys[line] = f"row {line.index + 1}" if line.is_row else f"column {column_letters(line.index)}"
        else:
            keys[line] = line.heading if times[key] == 1 else f"{line.heading} #{times[key]}"
    return keys


def _give_roles(table: Table, lines: list[Line], roles: dict[str, str]) -> None:
    """Apply a mapping. A line that it calls unknown is guessed, so that a doubt stays until it is settled."""
    given = {(key_of(name), " #" in name): Holds(role) for name, role in roles.items()}
    for line, name in line_keys(lines).items() if given else ():
        role = given.get((key_of(name), " #" in name)) or given.get((key_of(line.heading), False))
        if role and role is not Holds.UNKNOWN:
            line.role, line.is_given = role, True


def _list_lines(table: Table) -> None:
    """List the columns with their headings, and the rows. A row with one cell is a title or a note."""
    cells = table.sheet.rows
    for index in table.span:
        filled = len(cells[index]) - cells[index].count("")
        if filled and index != table.header:
            table.rows.append(row := Line(index, is_row=True))
            if filled == 1:
                _read_note(row, next(as_text(cell) for cell in cells[index] if cell != ""))
    # A header may take two rows, with the words for some columns in the other one.
    beside = [cells[index] for index in (table.header - 1, table.header + 1) if index in table.span]
    beside = [row for row in beside if sum(role_of(cell) is not None for cell in row) > 1]
    for index, cell in enumerate(cells[table.header]):
        if cell != "" or any(cells[row][index] != "" for row in table.span):
            others = (row[index] for row in beside if role_of(row[index]) or len(str(row[index])) == 1)
            table.columns.append(Line(index, False, as_text(next(others, "") if cell == "" else cell)))


def _read_note(row: Line, text: str) -> None:
    label, *rest = re.split(r"\s*[:=]\s*", text[:200], maxsplit=1)
    role = role_of(label)
    if role and role in _NOTED and any(rest):
        row.heading, row.role, row.note = label, role, rest[0]
    else:
        row.note = text


def _analyte_column(table: Table, body: list[Line], analytes: Analytes) -> Line | None:
    """Pick the column with the most known names. One that is headed so comes first."""

    def known(column: Line) -> int:
        names = Counter(table.filled(column, body))
        return sum(times for name, times in names.items() if analytes.is_known(name))

    headed = having(table.columns, Holds.ANALYTE)
    if any(column.is_given or known(column) for column in headed):
        return max(headed, key=known)
    others = [column for column in table.columns if not column.is_given]
    others = [column for column in others if column.role not in _MAY_NAME_ANY or column.index == 0]
    best = max(others, key=known, default=None)
    if best and known(best):
        return best
    return next(iter(headed), None)


def _layout(table: Table, names: Line | None, body: list[Line], analytes: Analytes) -> str:
    """Tell which way the table runs, from where the known analytes stand and what else has a column."""
    columns = [column for column in table.columns if column is not names]
    across = [c for c in columns if analytes.is_known(c.heading) and table.filled(c, body)]
    down = {name for name in table.filled(names, body) if analytes.is_known(name)} if names else set()
    results = having(columns, Holds.RESULT)
    is_headed = bool(names and names.role is Holds.ANALYTE and (down or not across))
    if not is_headed and len(across) >= len(down):
        if results and (names or having(columns, Holds.CAS, Holds.SIKB_CODE)):
            return LONG
        titled = any(analytes.named(split_unit(text)[0]).kind is Kind.CONTAMINANT for text in _titles(table))
        if titled and not across:
            return LONG if results else ANALYTES_DOWN
        return SAMPLES_DOWN

    cells = {column: [table.cell(column, row) for row in body] for column in columns}
    unheaded = having(columns, Holds.UNKNOWN)
    numeric = [column for column in unheaded if any(map(evidence.is_result, cells[column]))]
    if any(_names_samples(cells[c]) or (results and any(cells[c])) for c in having(columns, *NAMING)):
        return ANALYTES_DOWN if not results and any(is_date(c.heading) for c in numeric) else LONG
    if results:
        repeated = len({key_of(column.heading) for column in results}) < len(results)
        return ANALYTES_DOWN if repeated else LONG
    if sum(hints_at(column.heading, "result") for column in numeric) == 1:
        return LONG
    if any(evidence.are_sample_names([c.heading]) or re.match(r"\d", c.heading) for c in numeric):
        return ANALYTES_DOWN
    keys = [table.cell(names, row) for row in body] if names else []
    for column in unheaded:
        filled = set(cells[column]) - {""}
        if column not in numeric and column.heading and not evidence.role_by_cells(filled):
            one_name = len(filled) == 1 and evidence.are_sample_names(filled)
            one_name = one_name and not hints_at(column.heading, "code")
            if one_name or (keys and evidence.parts_repeats(cells[column], keys)):
                return LONG
    has_codes = any(hints_at(column.heading, "code") for column in numeric)
    return LONG if has_codes and not is_headed else ANALYTES_DOWN


def _names_samples(cells: list[Cell]) -> bool:
    """Tell a column of samples' names from the results of a sample that is called 'Monster'."""
    filled = [cell for cell in cells if cell != ""]
    return bool(filled) and not all(map(split_value, filled))


def _titles(table: Table) -> list[str]:
    return [table.sheet.name, *(row.note for row in table.rows if row.note)]


def _label_rows(table: Table, names: Line | None, analytes: Analytes) -> None:
    """Give each row its label. A row of only a label and its text, beside the results, is a note."""
    naming = [names] if names else [c for role in NAMING for c in having(table.columns, role)]
    body = [row for row in table.rows if row.index > table.header][:_PROBED_ROWS]
    numbered = (
        row.index for row in reversed(table.rows) if any(map(has_number, table.sheet.rows[row.index]))
    )
    last = next(numbered, table.span.stop)
    has_results = cache(
        lambda index: any(evidence.is_result(table.sheet.rows[row.index][index]) for row in body)
    )
    for row in table.rows:
        cells = table.sheet.rows[row.index]
        if row.note:
            continue
        row.heading = next((as_text(cells[c.index]) for c in naming if cells[c.index] != ""), "")
        is_pair = len(cells) - cells.count("") == 2
        if row.heading and not is_pair and row.index > table.header:
            continue
        first, *rest = (index for index, cell in enumerate(cells) if cell != "")
        label = as_text(cells[first])
        if role_in(label) or analytes.is_known(label) or row.index < table.header:
            is_label = not names or first <= names.index or (role_of(label) and not row.heading)
            row.heading = label if is_label and not role_of(row.heading) else row.heading
        above_all = table.layout == SAMPLES_DOWN and row.index < table.header
        role = role_of(label)
        stands_apart = table.layout == LONG or above_all or not has_results(rest[0])
        if is_pair and stands_apart and role and role in _NOTED and evidence.bear_out([cells[rest[0]]], role):
            row.heading, row.role, row.note = label, role, as_text(cells[rest[0]])
        elif is_pair and row.index > last and _explains_a_mark(label, as_text(cells[rest[0]])):
            row.heading, row.note = "", label


def _explains_a_mark(label: str, text: str) -> bool:
    """Tell whether two cells under a table are a line of its legend."""
    return not role_of(label) and flag_sign(label) is not None and not has_number(text)
