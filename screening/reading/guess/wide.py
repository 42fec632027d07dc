"""The two wide layouts. With analytes down the table is turned first, so that a line is always a sample."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ....db.language import gettext as _
from ....db.names import is_cas
from ....db.tabular import Cell, Sheet
from ...account import Role
from ..entries import Entry, SampleKey, as_text, refusal
from ..headers import role_of
from ..ledger import Claims, Ledger
from ..media import OTHER, is_other_medium, medium_of
from ..names.analytes import Analytes
from ..samples import DESCRIBING, NAMING, describe
from ..units import is_concentration, read_unit, split_unit
from ..values import FAILED, has_number, remark_sign, split_value
from .context import NOT_READ, read_context
from .signs import lift_signs, refuse_split_numbers

_NORM_LETTERS = {"S", "T", "I", "AW", "SW", "TW", "IW"}
_LIKE_A_UNIT = re.compile(r"\S{0,3}g ?/ ?\S{1,8}", re.IGNORECASE)


class Grid:
    """A sheet as lines (samples) of fields (analytes)."""

    def __init__(self, sheet: Sheet, turned: bool) -> None:
        self.sheet, self._signs = lift_signs(sheet)
        self.turned = turned
        self.context = read_context(sheet, sheet.rows)
        rows = self.sheet.rows
        self.lines: Sequence[Sequence[Cell]] = list(zip(*rows, strict=True)) if turned else rows

    def cell_address(self, line: int, field: int) -> str:
        return self.sheet.address(field, line) if self.turned else self.sheet.address(line, field)

    def line_address(self, line: int) -> str:
        return self.sheet.address(None, line) if self.turned else self.sheet.address(line)

    def sign(self, line: int, field: int) -> str:
        return self._signs.get((field, line) if self.turned else (line, field), "")


def read_wide(claims: Claims, turned: bool, analytes: Analytes, ledger: Ledger) -> Iterator[Entry]:
    """Each line of analytes' names starts a table, which runs to the next."""
    sheet = claims.sheet
    claims.claim(Role.TEXT)
    known = set(filter(analytes.is_known, {cell for row in sheet.rows for cell in row}))
    grid = Grid(sheet, turned)
    tables: list[tuple[int, int]] = []  # first line, and the line of names
    top, most = 0, None
    for index, line in enumerate(grid.lines):
        names, numbers = [cell for cell in line if cell in known], sum(map(has_number, line))
        if len(names) > numbers:
            # Of groups, names and CAS numbers above one another, the names are the header.
            count = len({name for name in names if not is_cas(str(name))})
            if most is None:
                tables.append((top, index))
            elif count > most:
                tables[-1] = (tables[-1][0], index)
            most = max(count, most or 0)
        elif tables and any(
            has_number(c) for c, n in zip(line, grid.lines[tables[-1][1]], strict=True) if n in known
        ):
            top, most = index + 1, None
    for (top, header), (end, _next) in pairwise([*tables, (len(grid.lines), 0)]):
        for fields in _blocks(grid, header, known):
            yield from _Table(grid, range(top, end), header, fields, analytes, ledger).entries()


def _blocks(grid: Grid, header: int, known: set[Cell]) -> Iterator[range]:
    """Where samples are named anew between analytes, as on each page of a report, a new block begins."""
    names = grid.lines[header]
    last = max(field for field, name in enumerate(names) if name in known)
    start, previous = 0, None
    for field, name in enumerate(names[:last]):
        if name in known:
            if any(has_number(line[field]) for line in grid.lines[header + 1 :]):
                previous = field
        elif previous is not None and (
            (
                role_of(name) in (*NAMING, "analyte")
                and any(role_of(n) == role_of(name) for n in names[start:previous])
            )
            or (
                grid.turned
                and name == ""
                and any(role_of(line[field]) == "unit" for line in grid.lines[header:])
            )
        ):
            yield range(start, field)
            start, previous = field, None
    yield range(start, len(names))


@dataclass
class _Table:
    grid: Grid
    lines: range
    header: int
    fields: range
    analytes: Analytes
    ledger: Ledger

    def __post_init__(self) -> None:
        cells = self.grid.lines
        self.names = {field: as_text(cells[self.header][field]) for field in self.fields}
        self.known = [field for field, name in self.names.items() if self.analytes.is_known(name)]
        self.first = next((f for f in self.known if self._has_results(f)), self.fields.stop)
        self.roles: dict[str | None, list[int]] = defaultdict(list)
        for field, name in self.names.items():
            above = (cells[line][field] for line in range(self.header, self.lines.start - 1, -1))
            label = name or next((cell for cell in above if cell != ""), "")
            self.roles[None if field in self.known else role_of(label)].append(field)
        self.kinds = {line: self._kind(cells[line]) for line in self.lines if line != self.header}
        for line in range(self.header + 1, self.lines.stop):
            if self.kinds[line] == "empty" and any(self.grid.sign(line, field) for field in self.known):
                self.kinds[line] = "sample"
        self._find_samples()

    def _has_results(self, field: int) -> bool:
        return any(
            split_value(self.grid.lines[line][field]) for line in range(self.header + 1, self.lines.stop)
        )

    def _kind(self, line: Sequence[Cell]) -> str:
        """unit, cas, limit, aside, sample, text or empty."""
        cells = [line[field] for field in self.known if line[field] != ""]
        labels = {role_of(line[field]) for field in range(self.fields.start, self.first)}
        if any(map(has_number, cells)):
            return next((role for role in ("limit", "aside") if role in labels), "sample")
        if any(read_unit(as_text(line[field])) for field in self.roles[None] if field >= self.first):
            return "unit"
        if any(_LIKE_A_UNIT.fullmatch(as_text(cell)) for cell in cells):
            return "unit"
        if role := next((role for role in ("unit", "cas") if role in labels), None):
            return role
        if any(is_cas(as_text(cell)) for cell in cells):
            return "cas"
        if (
            labels & {"other", "remark", "aside", "limit"}
            and not labels & {"value"}
            and not all(map(split_value, cells))
        ):
            return "empty"
        if any(split_value(line[field]) for field in self.roles[None] if field >= self.first):
            return "sample"
        return "text" if cells else "empty"

    def _find_samples(self) -> None:
        """Without a header that says so, a field before the analytes names the samples."""
        roles, cells = self.roles, self.grid.lines
        samples = [line for line, kind in self.kinds.items() if kind == "sample" and line > self.header]
        roles["number"] += roles.pop("analyte", [])[:1]
        if not any(cells[line][field] != "" for role in NAMING for field in roles[role] for line in samples):
            before = [
                f
                for f in sorted(roles[None] + roles["other"] + roles["unit"])
                if f < self.first and f not in self.known and not self._unit(f, self.header)
            ]
            distinct = {f: len({cells[line][f] for line in samples} - {""}) for f in before}
            texts = {f: not all(split_value(cells[line][f]) for line in samples) for f in before}
            if any(distinct.values()):
                field = max(before, key=lambda f: (distinct[f], texts[f]))
                for fields in roles.values():
                    fields[:] = [f for f in fields if f != field]
                roles["sample"].append(field)
        # Columns of norms beside the samples, as Dutch reports head them.
        lettered = {
            line: self._sample(line).name for line in samples if self._sample(line).name in _NORM_LETTERS
        }
        if len(set(lettered.values())) > 1:
            self.kinds.update(dict.fromkeys(lettered, "aside"))

    def _sample(self, line: int) -> SampleKey:
        cells = self.grid.lines[line]
        pairs = ((role, cells[field]) for role in DESCRIBING for field in self.roles[role])
        return describe(pairs, self.grid.line_address(line))

    def _unit(self, field: int, line: int) -> str:
        return split_unit(self.names[field])[1] or next(
            (
                as_text(self.grid.lines[n][field])
                for n, kind in self.kinds.items()
                if kind == "unit" and read_unit(as_text(self.grid.lines[n][field]))
            ),
            "",
        )

    def _beside(self, kind: str, samples: list[int]) -> dict[int, Sequence[Cell]]:
        """For each sample its line of units or limits: one for all, or one before or after each."""
        empty = [""] * len(self.grid.lines[0])
        found = [line for line, its in self.kinds.items() if its == kind]
        order = sorted([*found, *samples], reverse=bool(found and samples and found[0] > samples[0]))
        beside, current = {}, self.grid.lines[found[0]] if found else empty
        for line in order:
            if self.kinds[line] == kind:
                current = self.grid.lines[line]
            beside[line] = current
        return beside

    def _analyte_fields(self, samples: list[int]) -> dict[int, str]:
        """The fields with results, each with the medium that a heading above it gives."""
        fields, heading = {}, ""
        for field in self.roles[None]:
            cells = [self.grid.lines[line][field] for line in samples]
            name = self.names[field]
            if not any(cell != "" for cell in cells):
                if self.grid.turned and name and not self._unit(field, self.header):
                    heading = name if is_other_medium(name) else ""
            elif not name:
                line = next((n for n, cell in zip(samples, cells, strict=True) if has_number(cell)), None)
                if line is not None and field > self.first:
                    raise refusal(self.grid.cell_address(line, field), _("the value has no analyte"))
            elif (
                field in self.known
                or is_concentration(self._unit(field, self.header))
                or any(map(split_value, cells))
            ):
                fields[field] = heading
        return fields

    def _is_note(self, line: int) -> bool:
        """A legend or a remark, as against a sample whose results cannot be read."""
        cells = self.grid.lines[line]
        name = self._sample(line).name
        prose = all(
            not re.search(r"\d", text) or len(text.split()) > 3
            for f in self.known
            if (text := as_text(cells[f]))
        )
        apart = self.kinds.get(line - 1) in ("empty", "note")
        return (
            not re.match(r"\w", name)
            or (apart and prose)
            or all(cells[f] == "" or self.analytes.is_known(cells[f]) for f in self.known)
        )

    def entries(self) -> Iterator[Entry]:
        grid, roles = self.grid, self.roles
        for line, kind in self.kinds.items():
            if kind == "text":
                self.kinds[line] = kind = "note" if line < self.header or self._is_note(line) else "sample"
            if (
                kind == "aside"
                or (kind == "note" and line > self.header)
                or (kind == "sample" and line < self.header)
            ):
                self.ledger.assume(NOT_READ, grid.line_address(line))
        samples = [line for line, kind in self.kinds.items() if kind == "sample" and line > self.header]
        units, limits, numbers = (self._beside(kind, samples) for kind in ("unit", "limit", "cas"))
        if grid.turned:
            refuse_split_numbers(
                grid.sheet, range(self.fields.start, self.first), range(self.first, self.fields.stop)
            )
        else:
            refuse_split_numbers(grid.sheet, [self.header], samples)
        fields = self._analyte_fields(samples)
        headers = {field: split_unit(self.names[field]) for field in fields}
        own_units = (
            {f: f + 1 for f in fields if f + 1 in roles["unit"]}
            if len(roles["unit"]) > 1
            else dict.fromkeys(fields, roles["unit"][0])
            if roles["unit"]
            else {}
        )
        for line in samples:
            cells, sample = grid.lines[line], self._sample(line)
            name, sample_unit = split_unit(sample.name)
            sample = sample._replace(name=name or grid.context.sample or sample.origin)
            kinds = [text for f in roles["kind"] if medium_of(text := as_text(cells[f])) == OTHER]
            medium = next(
                filter(None, [*kinds, *(as_text(cells[f]) for f in roles["medium"])]), grid.context.medium
            )
            failed = any(remark_sign(as_text(cells[f])) == FAILED for f in roles["remark"])
            label = next((cell for cell in limits[line] if role_of(cell) == "limit"), "")
            limit_unit = split_unit(as_text(label))[1]
            for field, heading in fields.items():
                sign = grid.sign(line, field)
                if cells[field] == "" and not sign:
                    continue
                name, unit = headers[field]
                own_unit = as_text(cells[own_units[field]]) if field in own_units else ""
                stated = (unit, as_text(units[line][field]), own_unit, sample_unit)
                unit, *others = [text for text in stated if text] or [grid.context.unit]
                yield Entry(
                    sample,
                    name,
                    cells[field],
                    unit,
                    grid.cell_address(line, field),
                    heading or medium,
                    "failed" if failed else sign,
                    limits[line][field],
                    as_text(numbers[line][field]),
                    other_units=tuple(filter(read_unit, others)),
                    limit_unit=limit_unit,
                )
