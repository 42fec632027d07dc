"""Certificates that number their columns, with a legend of the samples above or below each page."""

from collections.abc import Iterator, Sequence

from ....language import N_
from ....tabular import Cell, Sheet
from ...account import Role
from ..entries import Entry, SampleKey, as_text
from ..headers import Header, role_of
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from .columns import HEAD_ROWS, claim_labelled
from .declaration import TableFormat
from .legends import Legends, legend_lines, sample_number
from .samples_across import Block, SampleColumn


def _numbered_columns(cells: Sequence[Cell]) -> list[int]:
    """Empty unless the row is a header over numbered samples."""
    labels = [
        column for column, cell in enumerate(cells[:6]) if role_of(cell) in (Header.ANALYTE, Header.UNIT)
    ]
    after = range(labels[0], len(cells)) if labels else ()
    return [column for column in after if sample_number(cells[column]) is not None]


def _matches(sheet: Sheet) -> bool:
    numbers = {sample_number(row[c]) for row in sheet.rows[:HEAD_ROWS] for c in _numbered_columns(row)}
    return bool(numbers) and any(line.number in numbers for line in legend_lines(sheet))


def _read(claims: Claims, analytes: Analytes, _ledger: Ledger) -> Iterator[Entry]:
    rows = claims.sheet.rows
    headers = [row for row, cells in enumerate(rows) if _numbered_columns(cells)]
    claim_labelled(claims, range(len(rows)))
    legends = Legends(claims, headers[0])
    for header, end in zip(headers, [*headers[1:], len(rows)], strict=True):
        cells, columns = rows[header], _numbered_columns(rows[header])
        claims.claim(Role.CODE, header)
        samples = [
            legends.sample(cells[c], header, c)
            or SampleColumn(c, SampleKey(as_text(cells[c]), origin=claims.sheet.address(header, c)))
            for c in columns
        ]
        block = Block(claims, analytes, cells, range(header + 1, legends.end(header, end)), columns)
        yield from block.entries(samples, with_limits=True)


NUMBERED = TableFormat(N_("certificate with numbered samples"), _matches, _read)
