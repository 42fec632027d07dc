"""What each line of a wide table is. It is a sample only if it has a name, and is no known other thing."""

import re
from collections import Counter
from enum import Enum, auto
from functools import lru_cache

from ....db.names import is_cas
from ....language import gettext as _
from ....tabular import Cell
from ..entries import as_text, quoted, refusal
from ..headers import Header, role_of
from ..names.analytes import Kind
from ..samples import NAMING
from ..units import read_unit, split_unit
from ..values import has_number, split_value
from .evidence import heads_codes
from .wide_cells import counts_up, is_bounded, size_of, whole_numbers
from .wide_table import Table


class Line(Enum):
    """What a line of a wide table holds."""

    SAMPLE = auto()
    UNITS = auto()
    CAS_NUMBERS = auto()
    LIMITS = auto()
    LIMIT_UNITS = auto()
    CODES = auto()
    NORMS = auto()
    STANDARDISED = auto()
    STATISTIC = auto()
    QUALITY_CONTROL = auto()
    HEADING = auto()
    NOTE = auto()
    """Also numbers that are not understood: nothing in it is claimed."""
    EMPTY = auto()
    UNNAMED = auto()
    """Results without a sample's name. Like DOUBT, it is settled before the lines are handed out."""
    DOUBT = auto()


_LINE_OF_HEADER = {
    Header.UNIT: Line.UNITS,
    Header.CAS: Line.CAS_NUMBERS,
    Header.LIMIT: Line.LIMITS,
    Header.NORM: Line.NORMS,
    Header.STANDARDISED: Line.STANDARDISED,
    Header.STATISTIC: Line.STATISTIC,
    Header.QUALITY_CONTROL: Line.QUALITY_CONTROL,
    Header.CODE: Line.CODES,
    Header.OTHER: Line.CODES,
}
_NAMES_A_SAMPLE = (None, *NAMING, Header.VALUE)
_LIKE_A_UNIT = re.compile(r"\S{0,3}g ?/ ?\S{1,8}", re.IGNORECASE)
_NORM_LETTERS = {"S": 0, "SW": 0, "AW": 0, "T": 1, "TW": 1, "I": 2, "IW": 2, "WO": 1, "IND": 1}
"""The short names of Dutch norms, each with its rank: a higher one is never the stricter."""
_NORM = re.compile(
    r"(?:1/2|½|0[.,]5) ?[x*]? ?\((?:S|AW) ?\+ ?I\)|\((?:S|AW) ?\+ ?I\) ?/ ?2|(?:[STI]|AW)[- ]waarden?"
    r"|AW ?2000|MTR|(?:max\S* waarden?|MW|klasse) (?:wonen|industrie)|(?:RBK[- ])?eis",
    re.IGNORECASE,
)
_METHOD = re.compile(
    r"(?i:\b(?:NEN|ISO|EPA|DIN|CMA|AS ?3\d{3}|conform|eigen methode|GC|HPLC|ICP))"
    r"|^(?:[QSA]|[A-Z]{1,4}[-.]?\d{3,})$"
)
_WORDY = re.compile(r"\D*[^\W\d]{3}\D*")
"""A header such as 'Volgorde', as against the usual name of a sample."""
_ROUNDING = 1.05


def sort_lines(table: Table, trusted: bool) -> dict[int, Line]:
    """What each line but the header is. With `trusted`, what may be a sample is one; else it is refused."""
    kinds: dict[int, Line] = {}
    for line in table.block.lines:
        if line != table.block.header:
            kinds[line] = _kind(table, line, kinds.get(line - 1))
            if line < table.block.header and kinds[line] in (Line.SAMPLE, Line.UNNAMED, Line.DOUBT):
                kinds[line] = Line.NOTE
    _find_lettered_norms(table, kinds)
    _check_twins(table, kinds)
    _check_statistics(table, kinds)
    _settle(table, kinds, trusted)
    return kinds


def lines_of(kinds: dict[int, Line], kind: Line) -> list[int]:
    """The lines of one kind, in order."""
    return [line for line, its in kinds.items() if its is kind]


@lru_cache(maxsize=4096)
def _header_in(label: Cell) -> Header | None:
    """Also where more words follow or go before it, as in 'Interventiewaarde 2013'."""
    text = split_unit(as_text(label))[0]
    if text in _NORM_LETTERS:
        return None
    if _NORM.fullmatch(text):
        return Header.NORM
    if text == "BT":
        return Header.STANDARDISED
    words = map(role_of, re.findall(r"[^\W\d_]{4,}", text))
    telling = (Header.LIMIT, Header.NORM, Header.STANDARDISED, Header.QUALITY_CONTROL)
    return role_of(text) or next((header for header in words if header in telling), None)


def _label(table: Table, line: int, name: str) -> Header | None:
    """The header at the start of a line. Beside a name, a remark or a project is none."""
    fields = range(table.block.fields.start, table.first)
    if name:
        titles = (None, *NAMING, Header.ANALYTE) if table.grid.turned else NAMING
        fields = [f for f in fields if table.roles[f] in titles and (table.roles[f] or not table.names[f])]
    headers = [h for h in map(_header_in, [name, *table.filled(line, fields)]) if h not in _NAMES_A_SAMPLE]
    return next((header for header in headers if header in _LINE_OF_HEADER), next(iter(headers), None))


def _kind(table: Table, line: int, previous: Line | None) -> Line:
    name = table.sample(line).name
    label, cells = _label(table, line, name), table.filled(line, table.known)
    if not any(map(has_number, cells)):
        return _kind_without_numbers(table, line, name, label, previous)
    if (not name or label is Header.UNIT) and 2 * sum(map(_is_unit, cells)) >= len(cells):
        return Line.UNITS
    if label is not None:
        return _kind_by_label(table, line, name, label)
    if _are_codes(table, line, name):
        return Line.CODES
    return Line.SAMPLE if name else Line.UNNAMED


def _is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(read_unit(cell) or _LIKE_A_UNIT.fullmatch(cell))


def _kind_by_label(table: Table, line: int, name: str, label: Header) -> Line:
    """The numbers must bear the label out: a well may be called Max or X."""
    cells = table.filled(line, table.known)
    numbers = list(filter(has_number, cells))
    bounded = [is_bounded(table.grid.lines[line][f]) or bool(table.grid.sign(line, f)) for f in table.known]
    kind = _LINE_OF_HEADER.get(label)
    if kind is Line.CODES and len(name) == 1 and len(numbers) == len(cells):
        return Line.SAMPLE
    if kind is Line.CODES:
        fits = not any(bounded) and bool(whole_numbers(numbers) or 2 * len(numbers) < len(cells))
    elif kind is Line.CAS_NUMBERS:
        fits = any(is_cas(re.sub(r"^(\d+)(\d\d)(\d)$", r"\1-\2-\3", as_text(cell))) for cell in cells)
    elif kind is Line.LIMITS:
        fits = not any(bounded) or all(map(is_bounded, numbers))
    elif kind in (Line.NORMS, Line.QUALITY_CONTROL):
        fits = not any(bounded)
    elif kind is None or kind is Line.UNITS:
        return Line.NOTE if label is Header.REMARK and not any(bounded) else Line.DOUBT
    else:
        fits = True  # twins and statistics are checked against the samples
    return kind if fits else Line.DOUBT


def _are_codes(table: Table, line: int, name: str) -> bool:
    """Whole numbers that are the substances' SIKB ids, or that count up."""
    if not whole_numbers(table.filled(line, table.known)):
        return False
    cells, by_id = table.grid.lines[line], table.analytes.by_sikb_id
    ids = [
        by_id.get(int(as_text(cells[f])), ("",))[0] == table.known[f].substance
        for f in table.contaminants
        if cells[f] != ""
    ]
    is_header = not name or (table.grid.turned and bool(_WORDY.fullmatch(name)))
    if sum(ids) >= (1 if is_header else 2) and 2 * sum(ids) >= len(ids):
        return True
    return is_header and (heads_codes(name) or counts_up(table.filled(line, table.headed[None])))


def _kind_without_numbers(
    table: Table, line: int, name: str, label: Header | None, previous: Line | None
) -> Line:
    texts = [as_text(cell) for cell in table.filled(line, table.known)]
    rest = table.filled(line, (f for f in table.headed[None] if f >= table.first))
    like_a_sample = bool(name) and label is None and not _WORDY.fullmatch(name)
    if label is Header.LIMIT_UNIT or (
        previous is Line.LIMITS and label is Header.UNIT and _has_units_before(table, line)
    ):
        return Line.LIMIT_UNITS
    if label is Header.UNIT and not any(map(is_bounded, texts)):
        return Line.UNITS
    if any(map(_is_unit, rest)) and not (like_a_sample and re.search(r"\d", name)):
        return Line.UNITS
    if label is Header.CAS or (not like_a_sample and any(map(is_cas, texts))):
        return Line.CAS_NUMBERS
    if label is not None and not (texts and all(map(is_bounded, texts))):
        return Line.CODES if label in (Header.CODE, Header.OTHER) else Line.NOTE
    if any(map(split_value, rest)) or any(table.grid.sign(line, field) for field in table.known):
        return Line.SAMPLE if name else Line.UNNAMED
    if not texts:
        filled = len(table.filled(line, table.block.fields))
        return (
            Line.EMPTY if not filled else Line.HEADING if filled == 1 and not table.grid.turned else Line.NOTE
        )
    if not like_a_sample and 2 * sum(bool(_METHOD.search(text)) for text in texts) > len(texts):
        return Line.CODES
    return Line.NOTE if _is_note(table, name, texts, previous) else Line.SAMPLE


def _has_units_before(table: Table, line: int) -> bool:
    """Then units that follow the reporting limits are those of the limits."""
    earlier = range(table.block.lines.start, line)
    return any(_is_unit(cell) for field in table.known for cell in table.across(field, earlier)) or any(
        split_unit(table.names[field])[1] for field in table.known
    )


def _is_note(table: Table, name: str, texts: list[str], previous: Line | None) -> bool:
    """A legend or a remark, as against a sample whose results cannot be read."""
    if not re.match(r"\w", name):
        return True
    if not all(not re.search(r"\d", text) or len(text.split()) > 3 for text in texts):
        return False
    if any(table.known[f].kind is Kind.FLOATING_LAYER for f in table.known) and len(texts) == 1:
        return False
    if previous in (Line.EMPTY, Line.NOTE) and any(" " in text for text in texts):
        return True
    return bool(_WORDY.fullmatch(name)) and (
        len(texts) > 1 or (len(table.known) > 1 and (table.grid.turned or " " in texts[0]))
    )


def _find_lettered_norms(table: Table, kinds: dict[int, Line]) -> None:
    """S, T and I are norms if they stand together, rise in that order, and have no non-detects."""
    names = {line: split_unit(table.sample(line).name)[0] for line in lines_of(kinds, Line.SAMPLE)}
    lettered = sorted((n for n in names if names[n] in _NORM_LETTERS), key=lambda n: _NORM_LETTERS[names[n]])
    plain = [
        line
        for line in lettered
        if not any(is_bounded(table.grid.lines[line][f]) or table.grid.sign(line, f) for f in table.known)
    ]
    others = [name for line, name in names.items() if line not in lettered]
    if len({names[line] for line in plain}) > 1:
        sizes = (
            [size for cell in table.across(field, plain) if (size := size_of(cell)) is not None]
            for field in table.contaminants
        )
        sure = others and plain == lettered and all(run == sorted(run) for run in sizes)
        kinds.update(dict.fromkeys(plain, Line.NORMS if sure else Line.DOUBT))
    elif others and not any(re.fullmatch("[A-Z]|[IVX]+", name) for name in others):
        kinds.update(dict.fromkeys(plain, Line.DOUBT))


def _check_twins(table: Table, kinds: dict[int, Line]) -> None:
    """A standardised twin follows its sample, and then every sample has one."""
    twins = lines_of(kinds, Line.STANDARDISED)
    labels = {line: tuple(filter(_header_in, table.filled(line, table.block.fields))) for line in twins}
    counts, samples = Counter(labels.values()), len(lines_of(kinds, Line.SAMPLE))
    for line in twins:
        alone = counts[labels[line]] == 1
        like_a_well = table.sample(line).name.lower() == "index" and len(twins) == 1
        if kinds.get(line - 1) not in (Line.SAMPLE, Line.STANDARDISED, Line.NOTE) or (
            alone and (samples != 1 or like_a_well)
        ):
            kinds[line] = Line.DOUBT


def _check_statistics(table: Table, kinds: dict[int, Line]) -> None:
    """A mean or a maximum tells nothing that the samples do not."""
    samples = lines_of(kinds, Line.SAMPLE)
    for line in lines_of(kinds, Line.STATISTIC):
        name = table.sample(line).name.lower()
        if len(samples) < 2 or not all(
            _may_summarise(name, table.grid.lines[line][field], table.across(field, samples))
            for field in table.contaminants
        ):
            kinds[line] = Line.DOUBT


def _may_summarise(name: str, cell: Cell, results: list[Cell]) -> bool:
    if (size := size_of(cell)) is None:
        return not has_number(cell)
    sizes = [found for result in results if (found := size_of(result)) is not None]
    detected = [size_of(result) or 0 for result in results if not is_bounded(result)]
    least, most = 0.0, max(sizes, default=0)
    if name.startswith("max"):
        least = max(detected, default=0)
    elif name.startswith("min"):
        most = min(detected, default=most)
    elif name.startswith("tota"):
        least, most = sum(detected), sum(sizes)
    if is_bounded(cell) and not any(map(is_bounded, results)):
        return False
    return least / _ROUNDING <= size <= most * _ROUNDING


def _settle(table: Table, kinds: dict[int, Line], trusted: bool) -> None:
    named, unnamed = lines_of(kinds, Line.SAMPLE), lines_of(kinds, Line.UNNAMED)
    for line in lines_of(kinds, Line.DOUBT):
        if not trusted:
            message = _(
                "it is not clear whether %(name)s is a sample; if it is, rename it or give the option "
                "layout, and if not, remove it"
            )
            name = table.sample(line).name or table.filled(line, table.block.fields)[0]
            raise refusal(table.grid.line_address(line), message % {"name": quoted(name)})
        kinds[line] = Line.SAMPLE
    for line in unnamed:
        if trusted or any(table.sample(line).details) or (len(unnamed) == 1 and not named):
            kinds[line] = Line.SAMPLE
        elif named or not table.contaminants:
            kinds[line] = Line.NOTE
        else:
            message = _("the results have no sample name; add one, or give the option layout")
            raise refusal(table.grid.line_address(line), message)
