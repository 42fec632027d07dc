"""The account of a file: the role of every number, what was left out, and what was assumed."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import compress

from ...language import gettext as _
from ...tabular import Cell, Sheet
from ..account import Concern, LeftOut, Omission, Role
from .entries import listed

_CODES = {role: code for code, role in enumerate(Role, 1)}
_ROLES = (None, *Role)

Span = int | range | None
"""One row or column, a run of them, or all."""


class Claims:
    """The role that a reader has given to each cell of a sheet. A number without one ends as not read."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._columns = [bytearray(len(sheet.rows)) for _column in sheet.rows[0]]

    def claim(self, role: Role, rows: Span = None, columns: Span = None) -> None:
        """Give a role to a block of cells. A later claim replaces an earlier one."""
        down, across = _span(rows, len(self.sheet.rows)), _span(columns, len(self._columns))
        codes = bytes([_CODES[role]]) * len(down)
        for column in across:
            self._columns[column][down.start : down.stop : down.step] = codes

    def claim_cells(self, role: Role, rows: Iterable[int], column: int) -> None:
        """Give a role to some cells of one column."""
        codes, code = self._columns[column], _CODES[role]
        for row in rows:
            codes[row] = code

    def role(self, row: int, column: int) -> Role | None:
        """The role of one cell, if it has one."""
        return _ROLES[self._columns[column][row]]

    def roles(self, column: int) -> Iterable[Role | None]:
        """The role of each cell of a column, from the top."""
        return map(_ROLES.__getitem__, self._columns[column])

    def tally(self, column: int) -> Iterator[tuple[Role | None, Cell, int]]:
        """Each distinct cell of a column with each role that it has, and how often it has that."""
        codes, cells = self._columns[column], [row[column] for row in self.sheet.rows]
        for code, role in enumerate(_ROLES):
            if code in codes:
                has_role = codes.translate(bytes(code) + b"\1" + bytes(255 - code))
                for cell, times in Counter(compress(cells, has_role)).items():
                    yield role, cell, times


def _span(span: Span, length: int) -> range:
    if span is None:
        return range(length)
    return (
        range(span, span + 1)
        if isinstance(span, int)
        else range(span.start, min(span.stop, length), span.step)
    )


class Ledger:
    """Collects, while one file is read, all that the user is told about the reading."""

    def __init__(self) -> None:
        self.numbers: Counter[Role] = Counter()
        self.said_standardised: list[str] = []
        """The places, with their texts, that say that the results are converted to standard soil."""
        self.has_twins = False
        """Standardised values stand beside measured ones, so such a text is about those."""
        self._assumptions: dict[str, dict[str, None]] = {}
        self._left_out: dict[tuple[Omission, str, Concern], tuple[list[str], dict[str, None]]] = {}

    def assume(self, message: str, subject: str) -> None:
        """Record an assumption, said once for all its subjects. The message has N_ and a %(which)s."""
        self._assumptions.setdefault(message, {})[subject] = None

    def count(self, role: Role, numbers: int = 1) -> None:
        """Count numbers of an XML file that are no entry. Those of a sheet are counted from its Claims."""
        self.numbers[role] += numbers

    def leave_out(
        self, omission: Omission, what: str, place: str, concern: Concern, sample: str = ""
    ) -> None:
        """Record something that is not screened. Without a sample, it concerns the whole site."""
        places, samples = self._left_out.setdefault((omission, what, concern), ([], {}))
        places.append(place)
        samples[sample] = None

    def not_read(self, what: str, place: str, *, may_be_contaminant: bool) -> None:
        """Record a number that has no role."""
        self.count(Role.NOT_READ)
        self.leave_out(Omission.NOT_READ, what, place, Concern.BLOCKS if may_be_contaminant else Concern.NONE)

    def assumptions(self) -> list[str]:
        """The assumptions, as sentences in the reader's language."""
        return [_(message) % {"which": listed(subjects)} for message, subjects in self._assumptions.items()]

    def left_out(self) -> list[LeftOut]:
        """All that is not screened, the gravest first."""
        found = [
            LeftOut(omission, what, places[0], len(places), () if "" in samples else tuple(samples), concern)
            for (omission, what, concern), (places, samples) in self._left_out.items()
        ]
        return sorted(found, key=lambda item: -list(Concern).index(item.concern))
