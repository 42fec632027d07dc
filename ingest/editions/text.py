"""An edition as document text: its norm tables, found by their captions and headers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from ...calculators.materials import MATERIAL_TABLE, PEAK, RINGS, Behaviour
from ...db.names import normalise
from ...db.vocabulary import GROUNDWATER
from ...language.markup import plain
from ..datafiles import BuildError, Record
from ..printed import PrintedCell, PrintedTable, make_cells
from .tables import all_kinds, edition_table, kinds, patterns

_HEADER = re.compile(
    r"^[^\t\n]*Stof[^\t\n]*\t[^\t\n]*Grondwater.*\n.*\t.*Streef", re.MULTILINE | re.IGNORECASE
)
_CAPTION = re.compile(r"[\W_]*Tabel ([\w.-]*\d\w*)", re.IGNORECASE)
_NORM_WORDS = {"target": "streef", "intervention": "interventie", "risk_limit": "risicogrens"}

_Line = tuple[int, str]


@dataclass
class _Block:
    """The lines with tabs from one caption to the next caption or heading."""

    number: str | None = None
    caption: str = ""
    lines: list[_Line] = field(default_factory=list)


def is_document(text: str) -> bool:
    """Whether a text has the header of one of PCD 5's norm tables."""
    return bool(_HEADER.search(text))


def read_document(text: str, edition: str) -> list[PrintedTable]:
    """Find the norm tables in an edition's text. Raises BuildError for one that is malformed."""
    lines = text.split("\n")
    # Some editors strip the tabs of a row's empty last cells. Where none did, a short row has lost a cell.
    trimmed = not any(line.endswith("\t") for line in lines)
    found: dict[str, _Block] = {}
    for block in _blocks(lines):
        if not is_document("\n".join(line for _, line in block.lines)):
            continue
        first = found.setdefault(table_id := _table_id(block), block)
        if first.number != block.number:
            raise BuildError(
                f"Tabel {first.number} and Tabel {block.number} both hold the limits of our Tabel {table_id}"
            )
        if first is not block:
            first.lines += block.lines
    return [_table(edition, name, found[name], trimmed) for name in patterns() if name in found]


def _blocks(lines: list[str]) -> list[_Block]:
    blocks, paragraph, ended = [_Block()], [], False
    for number, line in enumerate(lines, start=1):
        before, after = lines[number - 2], "".join(lines[number : number + 1])
        if "\t" in line.strip() or (line.strip() and line.endswith("\t") and not _CAPTION.match(plain(line))):
            caption = plain(" ".join(paragraph))
            if match := _CAPTION.match(caption):
                blocks.append(_Block(match[1], caption))
            blocks[-1].lines.append((number, line))
            paragraph = []
        elif line.strip():
            if line.startswith("#"):
                blocks.append(_Block())
            elif ("\t" in before or "\t" in after) and re.search(r"\d ?[nµμm]g/", plain(line)):
                blocks[-1].lines.append(
                    (number, line)
                )  # a row that lost its tabs: to be refused, not skipped
                continue
            paragraph = [line] if ended or _CAPTION.match(plain(line)) else [*paragraph, line]
        ended = not line.strip()
    return blocks


def _table_id(block: _Block) -> str:
    caption = re.sub(r"[\s-]", "", block.caption).upper()
    printed = [m for m in MATERIAL_TABLE.values() if any(kind.material == m.id for kind in all_kinds())]
    # The caption of a ring's table names the pipe too, so rings go first and PE last.
    ranked = sorted(printed, key=lambda m: (m.id not in RINGS, m.behaviour is Behaviour.PERMEABLE_WALL))
    material = next((m.id for m in ranked if m.id.upper() in caption), None)
    peak = any("piek" in line.lower() for _, line in block.lines[:2])
    for table_id in patterns():
        if any(k.material == material for k in kinds(table_id) if material) and peak == any(
            k.basis == PEAK for k in kinds(table_id)
        ):
            return table_id
    *others, last = (m.name for m in printed)
    raise BuildError(
        f"line {block.lines[0][0]}: a table of norms needs a caption 'Tabel …' above it that names its "
        f"material ({', '.join(others)} or {last}), and only PE can have peak limits"
    )


def _table(edition: str, table_id: str, block: _Block, trimmed: bool) -> PrintedTable:
    width = len(kinds(table_id)) + 1
    grid = []
    for number, line in block.lines:
        row = [cell.strip() for cell in line.split("\t")]
        if any(row[width:]) or len(row) == 1 or (len(row) < width and not trimmed):
            raise BuildError(f"line {number}: {len(row)} cells where Tabel {block.number} has {width}")
        grid.append((row + [""] * width)[:width])
    rows = make_cells(edition, table_id, grid)
    for (number, _), row in zip(block.lines, rows, strict=True):
        for cell in row:
            cell.address = f"line {number}, column {cell.column_no}"
    for row, below in zip(rows, [*rows[1:], rows[-1]], strict=True):
        if row[0].text == rows[0][0].text:
            _check_header(table_id, row, below)
    for cell, context in _in_context(rows):
        cell.erratum = cell.erratum or _errata().get(context)
    return edition_table(table_id, f"Tabel {block.number}", rows)


def _check_header(table_id: str, upper: list[PrintedCell], lower: list[PrintedCell]) -> None:
    """Columns in another order would be read as the wrong norm."""
    medium = ""
    for above, cell, kind in zip(upper[1:], lower[1:], kinds(table_id), strict=True):
        medium, words = normalise(plain(above.text)) or medium, normalise(plain(cell.text))
        if (
            _NORM_WORDS[kind.norm_type] not in words
            or ("water" in medium) != (kind.medium == GROUNDWATER)
            or ("piek" in words) != (kind.basis == PEAK)
        ):
            expected = " ".join(filter(None, (kind.basis, kind.norm_type, "in", kind.medium)))
            raise BuildError(f"{cell.place}: the header {cell.text!r} stands where {expected} is expected")


def _in_context(rows: list[list[PrintedCell]]) -> Iterator[tuple[PrintedCell, tuple[object, ...]]]:
    """Each cell's text in its row, three times: with the name above, the name below and the norms beside."""
    body = [row for row in rows if row[0].text and row[0].text != rows[0][0].text]
    names = ["", *(normalise(plain(row[0].text)) for row in body), ""]
    for row, above, name, below in zip(body, names, names[1:], names[2:], strict=False):
        beside = tuple(plain(cell.text) for cell in row[1:3])
        for cell in row:
            for context in (("above", above), ("below", below), beside):
                yield cell, (cell.text, cell.column_no, name, context)


@cache
def _errata() -> dict[tuple[object, ...], Record]:
    found = (pair for table in patterns().values() for pair in _in_context(table.rows))
    return {context: cell.erratum for cell, context in found if cell.erratum}
