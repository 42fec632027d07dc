"""Reads an edition from a spreadsheet with one norm per row, and lays the norms out as PCD 5's tables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from ...calculators.materials import MEAN, PEAK, SOFTENING_MATERIALS
from ...calculators.units import unit_factor
from ...db.editions.derived_tables import NOT_GIVEN, SIGNS, THRESHOLD_MARKS, NormKind, dutch_number
from ...db.editions.export import COLUMNS, WORDS
from ...db.substances import Register
from ...db.vocabulary import GROUNDWATER, SOIL, UNIT_OF_MEDIUM
from ...language import using_language
from ...tabular import Cell, Sheet, decimal_mark, read_number
from ..datafiles import BuildError
from ..printed import PrintedTable, make_cells
from .laid_out import read_laid_out
from .names import OpenRegister, new_substance_id
from .tables import all_kinds, bundled_norm_tables, edition_table, kinds

_HEADERS = {name: name for name in COLUMNS} | {
    "tabel": "table",
    "stof": "substance",
    "naam": "name_nl",
    "normtype": "norm_type",
    "materiaal": "material",
    "waarde": "value",
    "eenheid": "unit",
}
_REQUIRED = ("substance", "norm_type", "medium", "material", "basis", "value", "unit")
_FAULTS_SHOWN = 10
_DUTCH = {
    "streefwaarde": "target",
    "interventiewaarde": "intervention",
    "risicogrenswaarde": "risk_limit",
    "grondwater": GROUNDWATER,
    "grond": SOIL,
    "gemiddelde": MEAN,
    "piek": PEAK,
}
_VALUE = re.compile(
    r"(?P<sign><=|[<>≤])? ?(?P<low>.+?)"
    r"(?: ?(?:tot|to|–|(?<=[\d ])-) ?(?P<high>.+?))? ?(?P<unit>[nµμum]?g/.+)?",
    re.IGNORECASE,
)
# What is left of µ after a save in ASCII, in MS-DOS's code page, or by a program that cannot decode it.
_LOST_MICRO = re.compile(r"^[?æ\ufffd]+(?=g/)")


def label(cell: Cell) -> str:
    """Normalise a header or keyword, so that its case and spacing do not matter."""
    return re.sub(r"[\s_-]+", "_", str(cell).casefold()).strip("_")


@lru_cache(maxsize=256)
def _keyword(text: str) -> str:
    """Reduce a norm type, medium, material or basis, in Dutch or English, to one spelling."""
    return _DUTCH.get(label(text), label(text)).replace("_", "")


@dataclass(frozen=True)
class NormRow:
    """A spreadsheet row that gives one norm. Its cells are indexed by column name."""

    sheet: Sheet
    header_row: int
    row: int
    columns: dict[str, int]
    decimal_mark: str | None

    def __getitem__(self, name: str) -> Cell:
        return self.sheet.rows[self.row][self.columns[name]] if name in self.columns else ""

    def address(self, name: str = "") -> str:
        """Where the row, or its cell in the named column, stands in the user's file."""
        with using_language("en"):  # the place is stored
            return self.sheet.address(self.row, self.columns.get(name))

    def fault(self, name: str, cause: str) -> BuildError:
        """An error that names the cell in the named column and the cause."""
        return BuildError(f"{self.address(name)}: {cause}")

    @contextmanager
    def _reading(self, name: str) -> Iterator[str]:
        try:
            yield " ".join(str(self[name]).split())
        except ValueError as error:
            raise self.fault(name, str(error)) from None

    def substance(self, register: OpenRegister) -> str:
        """The id of the substance that the row names."""
        if self["substance"] == self["name_nl"] == "":
            raise self.fault("substance", "the row names no substance")
        with self._reading("substance" if self["substance"] != "" else "name_nl") as name:
            substance = register.require(name)
        if substance in register.unknown and not register.takes_new:
            return substance  # refused later, together with the other unknown names
        if (named := register.find(str(self["name_nl"]))) not in (None, substance):
            raise self.fault("name_nl", f"this is {named}, but the column substance says {name}")
        return substance

    def kind(self) -> NormKind:
        """The kind of norm that the row gives, which must be one that PCD 5's tables have."""
        candidates = all_kinds()
        for name in NormKind._fields:
            given = _keyword(str(self[name]))
            fitting = [kind for kind in candidates if _keyword(getattr(kind, name) or "") == given]
            if not fitting:
                choices = dict.fromkeys(getattr(kind, name) or "nothing" for kind in candidates)
                raise self.fault(name, f"{name} is {self[name]!r} where {' or '.join(choices)} is expected")
            candidates = fitting
        return candidates[0]

    def table(self, kind: NormKind) -> str:
        """The table that the row names, or else the first that prints such a norm."""
        choices = [table_id for table_id in bundled_norm_tables() if kind in kinds(table_id)]
        with self._reading("table") as text:
            number = re.sub(r"(?i)^tab\w+ ", "", text) or choices[0]
            if (table_id := f"{read_number(number, '.').normalize():f}") not in choices:
                raise ValueError(f"this norm stands in table {' or '.join(choices)}, not in {text}")
        return table_id

    def printed(self, kind: NormKind, register: Register, names: dict[str, str]) -> str:
        """The row's value as PCD 5 would print it; `names` has each substance's Dutch name."""
        with self._reading("value") as text:
            if pointer := re.fullmatch(r"(?i)(?:see|zie) (.+)", text):
                return f"Zie {names[register.require(pointer[1])]}"
            word = next((w for w in WORDS if text.lower().replace("–", "-") in (WORDS[w], SIGNS[w])), None)
            if word == "use_mean" and kind.basis != PEAK:
                raise ValueError(f"only a peak limit can be {text!r}")
            if word == "no_risk" and kind.norm_type != "risk_limit":
                raise ValueError(f"only a risk limit can be {text!r}")
            return SIGNS[word] if word else self._quantity(text, kind) + self._threshold_mark(kind)

    def _quantity(self, text: str, kind: NormKind) -> str:
        self._refuse_split_number()
        if (
            not isinstance(self["value"], str)
            or not (parts := _VALUE.fullmatch(text))
            or not re.search(r"\d", text)
        ):
            return f"{dutch_number(self._number(self['value']))} {self._unit(None, kind)}"
        numbers = [self._number(part) for part in parts.group("low", "high") if part]
        if parts["high"] and (parts["sign"] or numbers[0] >= numbers[1]):
            raise ValueError(f"{text!r} is not a range from low to high")
        sign = (parts["sign"] or "").replace("<=", "≤")
        return f"{sign}{' – '.join(map(dutch_number, numbers))} {self._unit(parts['unit'], kind)}"

    def _number(self, cell: Cell) -> Decimal:
        if (number := read_number(cell, self.decimal_mark)) <= 0:
            raise ValueError(f"a norm is above zero, not {cell}; write 'not set' where there is none")
        return number

    def _refuse_split_number(self) -> None:
        """Refuse a value such as 1,5 that a comma-separated file has split over two cells."""
        header, row = self.sheet.rows[self.header_row], self.sheet.rows[self.row]
        after = row[self.columns["value"] + 1 :][:1]
        overflows = header[-1] == "" != row[-1]
        if self.sheet.separator == "," and overflows and after and str(after[0]).isdigit():
            raise ValueError(f"a comma has split {self['value']},{after[0]} over two cells")

    def _unit(self, in_value: str | None, kind: NormKind) -> str:
        with self._reading("unit") as text:
            unit = _LOST_MICRO.sub("µ", text) or in_value
            if not unit:
                raise ValueError("the value has no unit")
            unit_factor(unit, UNIT_OF_MEDIUM[kind.medium])
            if in_value and unit_factor(in_value, unit) != 1:
                raise ValueError(f"the unit is {unit} here, but {in_value} in the value")
        return unit

    def _threshold_mark(self, kind: NormKind) -> str:
        with self._reading("activity_threshold") as text:
            if not text:
                return ""
            share = read_number(text.rstrip(" %")) / (100 if text.endswith("%") else 1)
            if kind.material not in SOFTENING_MATERIALS or float(share) not in THRESHOLD_MARKS:
                allowed = " or ".join(map(str, THRESHOLD_MARKS))
                raise ValueError(f"the activity threshold is {allowed}, and for PVC only; found {text}")
        return THRESHOLD_MARKS[float(share)]


def read_spreadsheet(sheets: list[Sheet], edition: str, register: OpenRegister) -> list[PrintedTable]:
    """Read a spreadsheet with a norm per row, or in PCD 5's layout. Raises BuildError with what is wrong."""
    headed = [
        (sheet, top) for sheet in sheets if not sheet.hidden and (top := _header_row(sheet)) is not None
    ]
    if headed:
        return _lay_out(list(_norm_rows(headed)), edition, register)
    if tables := read_laid_out(sheets, edition):
        return tables
    raise BuildError(
        f"it has neither the header of an exported edition ({', '.join(_REQUIRED)}) nor the "
        "tab-separated norm tables of the document's text"
    )


def _lay_out(norms: list[NormRow], edition: str, register: OpenRegister) -> list[PrintedTable]:
    """Set out the norms as PCD 5's tables. Raises BuildError with the rows that are wrong."""
    values: dict[str, dict[str, dict[NormKind, tuple[str, NormRow]]]] = defaultdict(lambda: defaultdict(dict))
    faults = []
    places = {}
    for norm in norms:
        # An export gives a new substance an id that follows from its name.
        if str(norm["substance"]).startswith("new-") and norm["substance"] == new_substance_id(
            str(norm["name_nl"])
        ):
            register.add_new(str(norm["name_nl"]))
    for norm in norms:
        try:
            substance, kind = norm.substance(register), norm.kind()
            text = norm.printed(kind, register, register.names)
            places.setdefault(substance, norm.address("substance"))
            first, earlier = values[norm.table(kind)][substance].setdefault(kind, (text, norm))
            if first != text:
                cause = f"{earlier.address()} gives another value for the same norm in the same table"
                raise norm.fault("value", cause)
        except BuildError as fault:
            faults.append(str(fault))
    if faults:
        more = [f"and {len(faults) - _FAULTS_SHOWN} more"] if len(faults) > _FAULTS_SHOWN else []
        raise BuildError("\n".join(faults[:_FAULTS_SHOWN] + more))
    tables = []
    for table_id, pattern in bundled_norm_tables().items():
        header = [[re.sub(" ?<sup>.*", "", cell.text) for cell in row] for row in pattern.rows[:2]]
        body = [
            [
                register.names[substance],
                *(by_kind[kind][0] if kind in by_kind else NOT_GIVEN for kind in kinds(table_id)),
            ]
            for substance, by_kind in values[table_id].items()
        ]
        if body:
            rows = make_cells(edition, table_id, header + body)
            for row, (substance, by_kind) in zip(rows[len(header) :], values[table_id].items(), strict=True):
                row[0].address = places[substance]
                for cell, kind in zip(row[1:], kinds(table_id), strict=True):
                    cell.address = by_kind[kind][1].address("value") if kind in by_kind else None
            tables.append(edition_table(table_id, "Spreadsheet", rows))
    return tables


def _norm_rows(headed: list[tuple[Sheet, int]]) -> Iterator[NormRow]:
    for sheet, top in headed:
        columns = _columns(sheet, top)
        numbers = [columns[name] for name in ("value", "activity_threshold") if name in columns]
        mark = decimal_mark(row[column] for row in sheet.rows[top:] for column in numbers)
        if (mark, sheet.separator) == (".", ";"):
            mark = None  # a Dutch spreadsheet keeps our decimal points as text, but its user may type 1.700
        for number, row in enumerate(sheet.rows[top + 1 :], start=top + 1):
            filled = {name for name, column in columns.items() if row[column] != ""}
            # Headings and notes between the rows fill one cell.
            if row != sheet.rows[top] and (len(filled) > 1 or "value" in filled):
                yield NormRow(sheet, top, number, columns, mark)


def _header_row(sheet: Sheet) -> int | None:
    named = ({_HEADERS.get(label(cell)) for cell in row} - {None} for row in sheet.rows)
    return next((number for number, names in enumerate(named) if len(names) > 3), None)


def _columns(sheet: Sheet, top: int) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, cell in enumerate(sheet.rows[top]):
        if (name := _HEADERS.get(label(cell))) and columns.setdefault(name, column) != column:
            raise BuildError(f"{sheet.address(top, column)}: a second column {name!r}")
    if missing := [name for name in _REQUIRED if name not in columns]:
        raise BuildError(f"{sheet.address(top)}: the header lacks {', '.join(missing)}")
    return columns
