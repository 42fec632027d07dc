"""How files were read, in a form that a person can check and correct: on a page, or as a mapping in YAML."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import yaml

from ...language import gettext as _
from .entries import as_text
from .ledger import Question
from .mapping import FileMapping
from .roles import LONG, Holds
from .tables.guess import line_keys
from .tables.table import Line, Table

_SHOWN_ROWS = 8
_MOST_LISTED = 60
"""Of a wide table's lines of results, and of rows. What a mapping does not list is guessed."""
_PLAIN_YAML = re.compile(r"[^\W_](?:[\w .()/%+-]*[\w)%])?")
SECTIONS = ("names", "flags", "media", "units", "samples")
SETTINGS = ("decimal", "unit", "encoding", "separator")


class LineReview(NamedTuple):
    """A column or a row with its role."""

    key: str
    """What a mapping calls it: its heading, or else its position."""
    position: int
    """In the sheet, from 0."""
    role: Holds
    doubt: str


class TableReview(NamedTuple):
    """One kind of table, as it was read."""

    file: str
    sheet: str
    layout: str
    header: int
    columns: list[LineReview]
    rows: list[LineReview]
    """Those without results."""
    first_rows: dict[int, dict[int, str]]
    """The texts of the header, of `rows` and of the first results, by the position of row and column."""
    doubt: str
    medium: str
    standardised: str


@dataclass
class Review:
    """The tables of one or more files with their roles, and the questions that are open."""

    mapping: FileMapping
    """The meanings and settings that were used. Its `tables` are not: see `tables`."""
    tables: list[TableReview] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    fits: bool = False
    """Whether the user's mapping fits any of the tables."""

    @property
    def has_doubts(self) -> bool:
        """Whether there is anything for the user to settle."""
        lines = (line for table in self.tables for line in (*table.columns, *table.rows))
        return bool(self.questions or any(x.doubt for x in self.tables) or any(x.doubt for x in lines))

    def add(self, file: str, table: Table) -> None:
        """Add a table, unless it has one column only. Pages with the same columns become one."""
        if len(table.columns) < 2:
            return
        source = table.source
        self.mapping = replace(
            self.mapping, flags=source.flags | self.mapping.flags, media=source.media | self.mapping.media
        )
        new = _review_of(file, table)
        for number, old in enumerate(self.tables):
            if _shape(old) == _shape(new):
                known = {row.key for row in old.rows}
                if not (new.doubt or any(line.doubt for line in (*new.columns, *new.rows))):
                    self.tables[number] = old._replace(
                        rows=old.rows + [row for row in new.rows if row.key not in known],
                        first_rows=old.first_rows
                        | {r.position: new.first_rows[r.position] for r in new.rows if r.key not in known},
                    )
                    return
        self.tables.append(new)

    def as_yaml(self) -> str:
        """Write the mapping, with a comment at each doubt."""
        return "\n".join(self._yaml_lines()) + "\n"

    def _yaml_lines(self) -> Iterator[str]:
        yield "# " + _(
            "How Permea reads this laboratory's files. Correct it, and give it back with the file."
        )
        yield "# " + _("Roles: %(roles)s.") % {"roles": ", ".join(Holds)}
        asked = {(question.section, question.text): question for question in self.questions}
        for name in SETTINGS:
            if getattr(self.mapping, name) or (name, "") in asked:
                yield _entry("", name, getattr(self.mapping, name), _comment(asked.get((name, ""))))
        yield "tables:"
        for table in self.tables:
            yield _entry("  - ", "layout", table.layout, table.doubt)
            for name in ("sheet", "medium", "standardised"):
                if getattr(table, name):
                    yield _entry("    ", name, getattr(table, name))
            for name, lines in (("columns", table.columns), ("rows", table.rows)):
                if lines:
                    yield f"    {name}:"
                yield from (_entry("      ", line.key, line.role, line.doubt) for line in _unrepeated(lines))
        for name in SECTIONS:
            answers: Mapping[str, str] = getattr(self.mapping, name)
            texts = dict.fromkeys([*answers, *(text for section, text in asked if section == name)])
            if texts:
                yield f"{name}:"
            for text in texts:
                yield _entry("  ", text, answers.get(text, ""), _comment(asked.get((name, text))))


def _review_of(file: str, table: Table) -> TableReview:
    results = [column for column in table.columns if column.role is Holds.RESULT and not column.is_given]
    unlisted = set(results[_MOST_LISTED:])
    columns = [column for column in table.columns if column not in unlisted]
    rows = [row for row in table.rows if row.is_given or row.doubt or _is_labelled(row)]
    rows = sorted(rows, key=lambda row: not (row.refuses or row.is_given))[:_MOST_LISTED]
    rows.sort(key=lambda row: row.index)
    shown = {table.header, *(row.index for row in rows)}
    shown.update(
        [row.index for row in table.rows if row.index > table.header and row not in rows][:_SHOWN_ROWS]
    )
    cells = table.sheet.rows

    def reviews(lines: list[Line], of_all: list[Line]) -> list[LineReview]:
        keys = line_keys(of_all) if lines else {}
        return [
            LineReview(keys[line], line.index, Holds.UNKNOWN if line.refuses else line.role, line.doubt)
            for line in lines
        ]

    return TableReview(
        file,
        table.sheet.name,
        table.layout,
        table.header,
        reviews(columns, table.columns),
        reviews(rows, table.rows),
        {row: {c.index: as_text(cells[row][c.index])[:80] for c in columns} for row in sorted(shown)},
        table.doubt,
        table.given.medium,
        table.given.standardised,
    )


def _is_labelled(row: Line) -> bool:
    return row.role is not Holds.RESULT and (bool(row.heading) or not row.note)


def _shape(table: TableReview) -> tuple[object, ...]:
    """Return what the pages of one report have in common: all but their samples or analytes."""
    columns = {
        (c.key, c.role)
        for c in _unrepeated(table.columns)
        if c.role is not Holds.RESULT or table.layout == LONG
    }
    return table.sheet, table.layout, columns


def _unrepeated(lines: list[LineReview]) -> Iterator[LineReview]:
    """Leave out a repeated heading that has the same role as the first."""
    roles = {line.key: line.role for line in lines}
    for line in lines:
        first, mark, _number = line.key.rpartition(" #")
        if line.doubt or not mark or roles.get(first) is not line.role:
            yield line


def _comment(question: Question | None) -> str:
    if question is None:
        return ""
    choices = _("Write for example: %(choices)s") % {"choices": " | ".join(question.choices)}
    return f"{question.message}. {choices}" if question.choices else question.message


def _entry(indent: str, key: str, value: str, comment: str = "") -> str:
    """Write one line. A file's text is quoted where needed, so that it stays text."""
    key, value = (x if not x or _PLAIN_YAML.fullmatch(x) else _quoted(x) for x in (key, value))
    comment = "".join(c if c.isprintable() else " " for c in comment)
    return f"{indent}{key}: {value}".rstrip() + (f"  # {_('CHECK')}: {comment}" if comment else "")


def _quoted(text: str) -> str:
    return yaml.safe_dump(text, default_style='"', allow_unicode=True, width=math.inf).strip()
