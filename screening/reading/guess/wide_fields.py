"""What each field of a wide table holds: an analyte's results, something about the samples, or a heading."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ....language import gettext as _
from ....tabular import Cell
from ...account import Role
from ..entries import as_text, refusal
from ..headers import ROLE_OF_HEADER, Header, role_of
from ..samples import NAMING
from ..units import is_concentration, read_unit, split_unit
from ..values import has_number, split_value
from .evidence import heads_codes
from .wide_cells import are_identifiers, counts_up, is_bounded, size_of, whole_numbers
from .wide_table import Table

_TWINS = (Header.LIMIT, Header.NORM, Header.STANDARDISED, Header.QUALITY_CONTROL)
_MAY_BE_NUMBERS = (*NAMING, *_TWINS, Header.DATE, Header.DEPTH, Header.CODE, Header.OTHER)
_DATE_AS_NUMBER = re.compile(r"\d\d?|(?:19|20)\d\d(?:\.\d+)?|\d{5,}(?:[.,]\d+)?|\d+\.\d+\.\d+|\d\d?\.\d{4}")
"""A round, a year, a spreadsheet's count of days, or a date with dots."""
_COORDINATE = re.compile(
    r"(?:rd\W?)?[xy](?:\b|_|coord|rd)|easting|northing|latitude|longitude", re.IGNORECASE
)
_DEEPEST_CM = 10_000


class ResultField(NamedTuple):
    """A field with one analyte's results, and the fields beside it that belong to it."""

    position: int
    analyte: str
    unit: str
    """From its header."""
    heading: str
    unit_field: int | None
    limit_field: int | None


@dataclass
class Fields:
    """The fields of a table that hold something in the lines of its samples."""

    results: list[ResultField] = field(default_factory=list)
    other: dict[int, Role] = field(default_factory=dict)
    nameless: list[int] = field(default_factory=list)
    """Numbers without a header, which may be results."""


def sort_fields(table: Table, samples: list[int], unit_lines: list[int]) -> Fields:
    """By header, unless the cells are plainly results: then it is an analyte, if an unknown one."""
    fields, heading = Fields(), ""
    units = {index: _unit(table, index, unit_lines) for index in table.block.fields}
    is_analysis = bool(table.contaminants) or any(map(is_concentration, units.values()))
    for index, role in table.roles.items():
        cells, name, unit = table.across(index, samples), table.names[index], units[index]
        if not cells and not any(table.grid.sign(line, index) for line in samples):
            heading = name if table.grid.turned and name and not unit else heading
        elif role is not None and not _holds_results(table, index, cells, unit, samples):
            if ROLE_OF_HEADER[role] not in (Role.TEXT, Role.RESULT):
                fields.other[index] = ROLE_OF_HEADER[role]
        elif index not in table.known and not unit and _are_codes(table, index, cells):
            fields.other[index] = Role.CODE
        elif not name and role is None:
            if _is_nameless_result(table, index, samples, unit):
                fields.nameless.append(index)
        elif (
            index in table.known
            or is_concentration(unit)
            or (is_analysis and any(map(split_value, cells)) and (unit or not _is_title(table, index)))
        ):
            limit = index + 1 if _is_limit_of(table, index, samples) else None
            fields.results.append(
                ResultField(index, *split_unit(name), heading, _unit_field(table, index), limit)
            )
    return fields


def _unit(table: Table, index: int, unit_lines: list[int]) -> str:
    stated = map(as_text, table.across(index, unit_lines))
    return split_unit(table.names[index])[1] or next(filter(read_unit, stated), "")


def _unit_field(table: Table, index: int) -> int | None:
    """One for all analytes, or one after each."""
    units = table.headed[Header.UNIT]
    return units[0] if len(units) == 1 else index + 1 if index + 1 in units else None


def _holds_results(table: Table, index: int, cells: list[Cell], unit: str, samples: list[int]) -> bool:
    """Whether the cells belie a header that names no analyte."""
    role = table.roles[index]
    if not any(map(has_number, cells)):
        return False
    if role in NAMING and index < table.first and not unit and not any(map(is_bounded, cells)):
        earlier = [f for f in range(table.block.fields.start, index) if table.roles[f] in NAMING]
        repeats = any(table.names[f] == table.names[index] for f in earlier)
        stray = repeats or (bool(earlier) and role_of(table.names[index]) is Header.ANALYTE)
        return (
            stray and all(map(has_number, cells)) and not are_identifiers(cells) and not counts_up(cells, 2)
        )
    if role in _TWINS and len(table.headed[role]) > 1 and index - 1 in table.roles:
        return False  # each analyte has one
    if role is Header.LIMIT:
        return not _is_limit_of(table, index - 1, samples)
    if is_concentration(unit) or any(is_bounded(cell) and has_number(cell) for cell in cells):
        return True
    if not all(map(split_value, cells)) or are_identifiers(cells):
        return False
    if table.grid.turned and index > table.first and role is not Header.DEPTH:
        return True
    if role is Header.DEPTH:
        return any((size_of(cell) or 0) > _DEEPEST_CM for cell in cells)
    if role is Header.OTHER and index > table.first:
        return not _is_coordinate(table, index) and not (
            len(table.names[index]) > 1 and whole_numbers(filter(has_number, cells))
        )
    if role is Header.DATE:
        return not all(_DATE_AS_NUMBER.fullmatch(as_text(cell)) for cell in filter(has_number, cells))
    if role in (Header.NORM, Header.STANDARDISED):
        return table.contaminants != [index - 1]
    return role not in _MAY_BE_NUMBERS or (
        role in (*NAMING, Header.CODE) and not whole_numbers(filter(has_number, cells))
    )


def _is_coordinate(table: Table, index: int) -> bool:
    """Coordinates come in pairs: a lone X is as likely xylene."""
    return bool(_COORDINATE.match(table.names[index])) and any(
        _COORDINATE.match(table.names.get(beside, "")) for beside in (index - 1, index + 1)
    )


def _is_limit_of(table: Table, index: int, samples: list[int]) -> bool:
    """Whether the next field has this one's reporting limits: no detected result is far below them."""
    if table.roles.get(index + 1) is not Header.LIMIT or table.roles.get(index, Header.OTHER) is not None:
        return False
    if len(table.headed[Header.LIMIT]) > 1:
        return True
    if len({is_bounded(cell) for cell in table.across(index + 1, samples)}) > 1:
        return False
    pairs = (table.grid.lines[line][index : index + 2] for line in samples)
    return index in table.contaminants and not any(
        not is_bounded(result) and 0 < (size_of(result) or 0) < (size_of(limit) or 0)
        for result, limit in pairs
    )


def _are_codes(table: Table, index: int, cells: list[Cell]) -> bool:
    if heads_codes(table.names[index]) and whole_numbers(cells) and not any(map(is_bounded, cells)):
        return True
    return are_identifiers(cells) or (not table.names[index] and index < table.first and counts_up(cells, 2))


def _is_title(table: Table, index: int) -> bool:
    """Whether it is a row above the one that names the samples."""
    naming = [f for f, role in table.roles.items() if role in NAMING and f < table.first]
    return table.grid.turned and index < max(naming, default=0)


def _is_nameless_result(table: Table, index: int, samples: list[int], unit: str) -> bool:
    """A side note that repeats a number of its own line is none. What is surely a result is refused."""
    lines = table.grid.lines
    numbered = [line for line in samples if has_number(lines[line][index])]
    if numbered and (is_concentration(unit) or any(map(is_bounded, table.across(index, numbered)))):
        raise refusal(table.grid.cell_address(numbered[0], index), _("the value has no analyte"))
    return not _is_title(table, index) and not all(
        size_of(lines[line][index]) in map(size_of, table.filled(line, table.known)) for line in numbered
    )
