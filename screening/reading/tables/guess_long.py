"""Proposes the roles in a table that has a row for each result."""

from collections.abc import Sequence
from itertools import repeat

from ....language import gettext as _
from ....tabular import Cell
from ...option_names import option
from ..entries import quoted
from ..names.analytes import Analytes
from ..roles import IDENTIFYING, NAMING, Holds, hints_at, role_of
from ..units import is_concentration, split_unit
from ..values import has_number, split_value
from . import evidence
from .table import Line, Table, having

_Cells = dict[Line, Sequence[Cell]]

_NAMING_ANALYTES = (Holds.ANALYTE, Holds.CAS, Holds.SIKB_CODE, Holds.QUANTITY)
_PROBED_ROWS = 500


def guess_long(table: Table, analytes: Analytes, *, trusted: bool) -> None:
    """Propose the roles. `trusted` says that the user gave the layout, which settles some doubts."""
    columns = table.columns
    body = [row for row in table.rows if row.index > table.header and not row.note]
    turned = list(zip(*(table.sheet.rows[row.index] for row in body), strict=True))
    cells: _Cells = {column: turned[column.index] if body else () for column in columns}
    names = next(iter(having(columns, *_NAMING_ANALYTES)), None)
    beside = [column for column in having(columns, Holds.UNKNOWN) if analytes.is_known(column.heading)]
    open_columns = [column for column in columns if column not in beside and not column.is_given]
    for column in open_columns:
        _by_its_cells(column, cells[column], columns)
    for column in having(open_columns, Holds.DATE) if names else ():
        if not role_of(column.heading) and names and _is_other_date(column, names, cells):
            column.guess(Holds.IGNORED)
    named_above = any(role_of(row.heading) in NAMING for row in table.rows if row.index < table.header)
    if names and not named_above and not having(columns, *NAMING):
        _find_samples(having(open_columns, Holds.UNKNOWN, Holds.IGNORED), names, cells, trusted)
    result = _result_column(table, open_columns, cells, analytes, trusted)
    for column in beside:
        column.guess(Holds.RESULT)
    for row in table.rows:
        if not row.note:
            row.guess(_role_of_row(table, row, result, analytes))
    for column in having(open_columns, Holds.UNKNOWN, Holds.STATISTIC) if result else ():
        if not column.refuses and result and any(map(has_number, set(cells[column]))):
            column.guess(_role_of_numbers(column, result, names, cells, analytes))


def _by_its_cells(column: Line, cells: Sequence[Cell], columns: list[Line]) -> None:
    """Find flags, units and the like under a heading that does not say so."""
    filled = set(cells) - {""}
    shown = evidence.role_by_cells(filled)
    follows = next((other.role for other in columns if other.index == column.index - 1), None)
    has_other_unit = any(other is not column for other in having(columns, Holds.UNIT))
    if shown is Holds.UNIT and column.role is not Holds.LIMIT_UNIT:
        of_limit = hints_at(column.heading, "limit") or (has_other_unit and follows is Holds.LIMIT)
        if of_limit and having(columns, Holds.LIMIT):
            column.guess(Holds.LIMIT_UNIT)
        elif has_other_unit and follows in (Holds.NORM, Holds.STANDARDISED):
            column.guess(Holds.IGNORED)
        else:
            column.guess(Holds.UNIT)
    elif shown is Holds.FLAG and evidence.may_hold_flags(column.role, filled):
        column.guess(Holds.FLAG)
    elif column.role is Holds.DATE and not evidence.bear_out(list(filled), Holds.DATE):
        column.guess(Holds.UNKNOWN)
    elif column.role is Holds.UNKNOWN and hints_at(column.heading, "flag") and not shown:
        column.guess(Holds.UNKNOWN if any(map(has_number, filled)) else Holds.FLAG)
    elif column.role is Holds.UNKNOWN and shown:
        column.guess(shown)


def _is_other_date(dates: Line, names: Line, cells: _Cells) -> bool:
    """Tell whether dates under an unknown heading would only split samples, as dates of analysis do."""
    others = [cells[column] for column in having(cells, *IDENTIFYING) if column is not dates]
    results = set(zip(cells[names], *others, strict=True))
    parts_results = len(set(zip(cells[dates], cells[names], *others, strict=True))) > len(results)
    return not parts_results and not evidence.follows(cells[dates], zip(*others, strict=True))


def _find_samples(candidates: list[Line], names: Line, cells: _Cells, trusted: bool) -> None:
    """Without a heading that says so, a column names the samples if it parts the repeated analytes."""
    candidates = [c for c in candidates if c.role is Holds.UNKNOWN or hints_at(c.heading, "serial")]
    keys = list(zip(*(cells[column] for column in [names, *having(cells, *IDENTIFYING)]), strict=True))
    named = [column for column in candidates if evidence.are_sample_names(set(cells[column]) - {""})]
    numeric = [column for column in candidates if any(map(has_number, set(cells[column])))]
    found = [column for column in candidates if evidence.parts_repeats(cells[column], keys)]
    if not having(cells, Holds.RESULT) and len(numeric) == 1:
        found = [column for column in found if column not in numeric]
    found = found or [column for column in named if trusted or len(set(cells[column]) - {""}) == 1]
    if found:
        best = max(found, key=lambda c: (len(set(zip(keys, cells[c], strict=True))), c in named))
        best.guess(Holds.SAMPLE)
        best.doubt = _("this column was taken to name the samples")
        return
    for column in named:
        if not hints_at(column.heading, "code"):
            message = _("the column %(column)s may name the samples; give it a role in %(option)s")
            column.refuse(message % {"column": quoted(column.heading), "option": option("mapping")})


def _result_column(
    table: Table, open_columns: list[Line], cells: _Cells, analytes: Analytes, trusted: bool
) -> Line | None:
    """Pick the column of results. Of several, that is the one that keeps the < of non-detects."""
    headed = [c for c in having(cells, Holds.RESULT) if not analytes.is_known(c.heading)]
    if given := [column for column in headed if column.is_given]:
        for column in headed:
            column.guess(Holds.UNKNOWN)
        return given[0]
    bounded = [column for column in cells if any(map(evidence.is_bounded, set(cells[column])))]
    numeric = [column for column in cells if any(map(has_number, set(cells[column])))]
    if len(headed) > 1:
        for column in headed:
            column.guess(Holds.STANDARDISED if hints_at(column.heading, "standardised") else Holds.UNKNOWN)
        candidates = [c for c in having(headed, Holds.UNKNOWN) if c in numeric or c in bounded]
        different = {(cells[column], split_unit(column.heading)[1]) for column in candidates}
        found = candidates[:1] if len(different) == 1 else [c for c in candidates if c in bounded]
    elif headed:
        return headed[0]
    else:
        unheaded = [c for c in having(open_columns, Holds.UNKNOWN) if c in numeric or c in bounded]
        candidates = [column for column in unheaded if not hints_at(column.heading, "code")]
        found = [c for c in candidates if c in bounded or is_concentration(split_unit(c.heading)[1])]
        elsewhere = [c for c in numeric if c not in unheaded and c.role not in IDENTIFYING]
        if any(column in bounded and column.role is not Holds.LIMIT for column in elsewhere):
            found = []  # results under a heading that says otherwise
        elif not found and (trusted or not elsewhere):
            found = candidates
    if len(found) == 1:
        found[0].guess(Holds.RESULT)
        found[0].doubt = _("this column was taken to hold the results")
        return found[0]
    message = _("it is not clear which column has the results; say so in %(option)s") % {
        "option": option("mapping")
    }
    for column in candidates:
        column.refuse(message, Holds.RESULT)
    if (numeric or bounded) and not candidates:
        table.refuse(message)
    return next(iter(candidates), None)


def _role_of_row(table: Table, row: Line, result: Line | None, analytes: Analytes) -> Holds:
    """Tell a row that has a result, or should have had one, from a heading or a footer."""
    if row.index < table.header and not analytes.is_known(row.heading):
        role = role_of(row.heading)
        cells = [cell for cell in table.sheet.rows[row.index] if cell != ""][1:]
        return role if role and role is not Holds.RESULT and evidence.bear_out(cells, role) else Holds.UNKNOWN
    if result is None or split_value(value := table.cell(row, result)) or analytes.is_known(row.heading):
        return Holds.RESULT
    has_analyte = row.heading or table.filled(row, having(table.columns, *_NAMING_ANALYTES))
    has_unit_or_flag = table.filled(row, having(table.columns, Holds.UNIT, Holds.FLAG, Holds.RESULT_TEXT))
    has_sample = table.filled(row, having(table.columns, *NAMING))
    if (has_unit_or_flag and (has_analyte or value != "")) or (has_analyte and has_sample and value != ""):
        return Holds.RESULT
    return Holds.UNKNOWN


def _role_of_numbers(
    column: Line, result: Line, names: Line | None, cells: _Cells, analytes: Analytes
) -> Holds:
    """Say what a further column of numbers is. What may be a second result stays unknown."""
    own, results = cells[column], cells[result]
    if column.role is Holds.STATISTIC:
        highest = max(evidence.size_of(cell) or 0 for cell in set(results))
        within = all((evidence.size_of(cell) or 0) <= highest for cell in set(own))
        return Holds.STATISTIC if within and names and evidence.follows(own, cells[names]) else Holds.UNKNOWN
    pairs = [pair for pair in zip(own, results, strict=True) if has_number(pair[0])]
    probed = pairs[:: len(pairs) // _PROBED_ROWS + 1]
    if 2 * sum(evidence.is_copy(*pair) for pair in probed) > len(probed):
        return Holds.COPY
    like_results = hints_at(column.heading, "result") or is_concentration(split_unit(column.heading)[1])
    if any(map(evidence.is_bounded, set(own))):
        return Holds.UNKNOWN
    if hints_at(column.heading, "code"):
        return Holds.IGNORED
    if like_results or evidence.are_sample_names([column.heading]):
        return Holds.UNKNOWN
    if names and evidence.are_sikb_codes(cells[names][:_PROBED_ROWS], own, analytes):
        return Holds.IGNORED
    samples = zip(*(cells[other] for other in having(cells, *IDENTIFYING)), strict=True)
    keys = [
        repeat(""),
        *([cells[names]] if names else []),
        *([samples] if having(cells, *IDENTIFYING) else []),
    ]
    is_code = any(evidence.follows(own, key) for key in keys) or evidence.are_identifiers(own, least=2)
    return Holds.IGNORED if is_code else Holds.UNKNOWN
