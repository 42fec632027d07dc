"""The roles of the cells beside a long table's results. What may be a second result gets none."""

import re
from collections.abc import Sequence
from itertools import repeat

from ....tabular import Cell
from ...account import Role
from ..entries import Entry, as_text
from ..headers import ROLE_OF_HEADER, Header
from ..ledger import Claims
from ..values import has_number
from . import evidence
from .columns import Columns

_PROBED_ROWS = 500
_CODED_REMARK = re.compile("status|voetnoot|footnote", re.IGNORECASE)


def claim_columns(claims: Claims, columns: Columns, results: dict[int, Entry]) -> None:
    """Give a role to what is understood on the rows of these results."""
    rows, entries = claims.sheet.rows, list(results.values())
    for header, found in columns.headed.items():
        for column in found:
            if header is Header.REMARK and not _CODED_REMARK.search(as_text(columns.header[column])):
                continue
            if header not in (None, Header.STATISTIC):
                claims.claim_cells(ROLE_OF_HEADER[header], results, column)
                continue
            cells = [rows[row][column] for row in results]
            if header is Header.STATISTIC:
                claims.claim_cells(Role.STATISTIC, _within_results(cells, results), column)
            elif twins := _twins(cells, results):
                claims.claim_cells(Role.STANDARDISED, twins, column)
            elif _are_codes(columns.header[column], cells, entries):
                claims.claim_cells(Role.CODE, results, column)


def _within_results(cells: Sequence[Cell], results: dict[int, Entry]) -> list[int]:
    """The rows whose mean or maximum can come from the results: it is not above the highest of them."""
    highest: dict[str, float] = {}
    for entry in results.values():
        highest[entry.analyte] = max(highest.get(entry.analyte, 0), evidence.magnitude(entry.value) or 0)
    return [
        row
        for (row, entry), cell in zip(results.items(), cells, strict=True)
        if (number := evidence.magnitude(cell)) is not None and number <= highest[entry.analyte]
    ]


def _twins(cells: Sequence[Cell], results: dict[int, Entry]) -> list[int]:
    """The rows on which a column repeats the result, if it does so on most."""
    filled = [row for row, cell in zip(results, cells, strict=True) if cell != ""]
    by_row = dict(zip(results, cells, strict=True))
    probed = [row for row in filled[:: len(filled) // _PROBED_ROWS + 1] if has_number(by_row[row])]
    if 2 * sum(evidence.is_twin(by_row[row], results[row].value) for row in probed) <= len(probed):
        return []
    return [row for row in filled if evidence.is_twin(by_row[row], results[row].value)]


def _are_codes(header: Cell, cells: Sequence[Cell], entries: list[Entry]) -> bool:
    if evidence.has_signs(cells):
        return False
    if evidence.heads_codes(header):
        return True
    if evidence.may_head_results(header) or evidence.are_sample_names([header]):
        return False
    return (
        evidence.follows(cells, repeat(""))
        or evidence.follows(cells, (entry.sample for entry in entries))
        or evidence.follows(cells, (entry.analyte for entry in entries))
        or evidence.counts_up(cells)
    )
