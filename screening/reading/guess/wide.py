"""The two wide layouts: a row for each sample, or a column."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain

from ....tabular import Cell
from ...account import Concern, Omission, Role
from ..entries import Entry, as_text
from ..headers import Header, role_of
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from ..units import read_unit, split_unit
from ..values import FAILED, has_number, remark_sign
from .signs import refuse_split_numbers
from .wide_cells import is_bounded, size_of
from .wide_fields import Fields, sort_fields
from .wide_grid import Grid, find_blocks
from .wide_lines import Line, lines_of, sort_lines
from .wide_table import Table

_ROLE_OF_LINE = {
    Line.UNITS: Role.CODE,
    Line.CAS_NUMBERS: Role.CODE,
    Line.LIMIT_UNITS: Role.CODE,
    Line.CODES: Role.CODE,
    Line.LIMITS: Role.REPORTING_LIMIT,
    Line.NORMS: Role.NORM,
    Line.STANDARDISED: Role.STANDARDISED,
    Line.STATISTIC: Role.STATISTIC,
    Line.QUALITY_CONTROL: Role.QUALITY_CONTROL,
}
_FAR_BELOW = 10
"""An estimate may be below the reporting limit, but not by this factor."""


def read_wide(
    claims: Claims, turned: bool, analytes: Analytes, ledger: Ledger, *, trusted: bool = False
) -> Iterator[Entry]:
    """The results in a sheet's wide tables. Every cell that is understood is claimed.

    `turned` is for analytes down. `trusted` says that the user gave the layout, which settles a doubt
    whether something is a sample.
    """
    known = set(filter(analytes.is_known, set(chain.from_iterable(claims.sheet.rows))))
    grid = Grid(claims, turned)
    for block in find_blocks(grid, known):
        table = Table(grid, block, analytes)
        kinds = sort_lines(table, trusted)
        samples = lines_of(kinds, Line.SAMPLE)
        if turned:
            fields = block.fields
            refuse_split_numbers(
                grid.sheet, range(fields.start, table.first), range(table.first, fields.stop)
            )
        else:
            refuse_split_numbers(grid.sheet, [block.header], samples)
        sorted_fields = sort_fields(table, samples, lines_of(kinds, Line.UNITS))
        _claim(table, kinds, sorted_fields)
        _report_nameless(table, samples, sorted_fields, ledger)
        yield from _entries(table, kinds, sorted_fields)


def _claim(table: Table, kinds: dict[int, Line], fields: Fields) -> None:
    grid, samples = table.grid, lines_of(kinds, Line.SAMPLE)
    results = [result.position for result in fields.results]
    grid.claim(Role.TEXT, [table.block.header], [*table.known, *results, *fields.other])
    grid.claim(Role.RESULT, samples, results)
    for index, role in fields.other.items():
        grid.claim(role, samples, [index])
    for kind, role in _ROLE_OF_LINE.items():
        for line in lines_of(kinds, kind):
            if kind is not Line.LIMITS or _may_be_limits(table, line, samples):
                grid.claim(role, [line], table.block.fields)


def _may_be_limits(table: Table, line: int, samples: list[int]) -> bool:
    """If results are found far below them, they may be a sample's results under a wrong name."""
    if _limit_unit(table, table.grid.lines[line]):
        return True
    return not any(
        0 < _FAR_BELOW * (size_of(cell) or 0) < (size_of(table.grid.lines[line][field]) or 0)
        for field in table.contaminants
        for cell in table.across(field, samples)
        if not is_bounded(cell)
    )


def _limit_unit(table: Table, limits: Sequence[Cell]) -> str:
    """From a label such as 'LOQ (mg/l)'."""
    labels = (split_unit(as_text(cell)) for cell in limits[table.block.fields.start : table.first])
    return next((unit for name, unit in labels if unit and role_of(name) is Header.LIMIT), "")


def _report_nameless(table: Table, samples: list[int], fields: Fields, ledger: Ledger) -> None:
    """No header tells that these are harmless."""
    grid = table.grid
    for index in fields.nameless:
        grid.claim(Role.NOT_READ, samples, [index])
        for line in samples:
            if has_number(cell := grid.lines[line][index]):
                place = grid.cell_address(line, index)
                ledger.leave_out(Omission.NOT_READ, as_text(cell), place, Concern.BLOCKS)


def _beside(table: Table, kinds: dict[int, Line], kind: Line) -> dict[int, Sequence[Cell]]:
    """For each sample its line of units or limits: one for all, or one before or after each."""
    lines, found, samples = table.grid.lines, lines_of(kinds, kind), lines_of(kinds, Line.SAMPLE)
    if not found or not samples:
        return dict.fromkeys(samples, [""] * len(lines[0]))
    beside, current = {}, lines[found[0]]
    for line in sorted([*found, *samples], reverse=found[0] > samples[0]):
        current = lines[line] if kinds[line] is kind else current
        beside[line] = current
    return beside


def _entries(table: Table, kinds: dict[int, Line], fields: Fields) -> Iterator[Entry]:
    grid, headed = table.grid, table.headed
    units, limits, limit_units, cas_numbers = (
        _beside(table, kinds, kind) for kind in (Line.UNITS, Line.LIMITS, Line.LIMIT_UNITS, Line.CAS_NUMBERS)
    )

    @cache
    def settled(stated: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
        unit, *others = [text for text in stated if text] or [grid.context.unit]
        return unit, tuple(filter(read_unit, others))

    heading = ""
    # Where each sample has a matrix cell, that of one is no title for the others.
    per_sample = any(table.across(field, lines_of(kinds, Line.SAMPLE)) for field in headed[Header.MEDIUM])
    usual_medium = "" if per_sample else grid.context.medium
    for line, kind in kinds.items():
        if kind is Line.HEADING:
            heading = as_text(table.filled(line, table.block.fields)[0])
        if kind is not Line.SAMPLE:
            continue
        cells, sample = grid.lines[line], table.sample(line)
        name, sample_unit = split_unit(sample.name)
        sample = sample._replace(name=name or grid.context.sample or sample.origin)
        medium = as_text(next(iter(table.filled(line, headed[Header.MEDIUM])), usual_medium))
        label = as_text(next(iter(table.filled(line, headed[Header.KIND])), heading))
        failed = any(remark_sign(as_text(cells[f])) == FAILED for f in headed[Header.REMARK])
        line_limit_unit = _limit_unit(table, limits[line])
        for index, analyte, header_unit, section, unit_field, limit_field in fields.results:
            sign = grid.sign(line, index)
            if cells[index] == "" and not sign:
                continue
            own_unit = "" if unit_field is None else as_text(cells[unit_field])
            stated = (header_unit, as_text(units[line][index]), own_unit, sample_unit)
            unit, other_units = settled(stated)
            if limit_field is None:
                limit, limit_unit = limits[line][index], as_text(limit_units[line][index]) or line_limit_unit
            else:
                limit = cells[limit_field]
                limit_unit = split_unit(table.names[limit_field])[1] or as_text(units[line][limit_field])
            yield Entry(
                sample,
                analyte,
                cells[index],
                unit,
                grid.cell_address(line, index),
                medium,
                "failed" if failed else sign,
                limit,
                as_text(cas_numbers[line][index]),
                other_units=other_units,
                limit_unit=limit_unit,
                label=section or label,
            )
