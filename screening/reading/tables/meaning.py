"""What the cells beside and above a result say of it: its analyte, unit, medium, limit and flags."""

import math
import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from ....db.vocabulary import SOIL
from ....language import N_
from ....tabular import Cell
from ...account import Concern, Omission
from ...lab import OIL
from ..entries import Entry, SampleKey, as_text
from ..flags import ABSENT, FAILED, flag_sign, is_approval, is_doubting, remark_sign
from ..ledger import Ledger
from ..mapping import FileMapping
from ..measures import with_whole_limit
from ..media import Elsewhere, elsewhere, is_any_water, matrix_elsewhere, medium_of, speaks_of_leaching
from ..names import parameters
from ..names.analytes import Analytes, Kind
from ..questions import has_two_readings
from ..roles import Holds, hints_at, key_of
from ..units import Per, read_unit, split_unit, unit_in
from ..values import has_number, split_value
from ..words import plain
from .evidence import size_of
from .table import Line, Table, having

Said = tuple[tuple[Line, Cell], ...]
"""Filled cells, each with the line that gives it its role."""

_FREE_TEXT = (Holds.DESCRIPTION, Holds.STATUS, Holds.REMARK, Holds.UNKNOWN)
_NO = ("n", "no", "nee", "false", "onwaar", "0")

_WET = re.compile(r"(?:t\.o\.v\. )?(?:ng|nat|wet)(?: ?(?:gewicht|weight))?", re.IGNORECASE)
_WITHDRAWN = re.compile(
    r"(?:(?:analyse|analysis|resultaat|result|meting) )?"
    r"(?:afgekeurd|rejected|mislukt|failed|vervallen|ongeldig|invalid|ingetrokken|withdrawn)(?:\s*[:,;(.].*)?"
)
_CONDITION = re.compile(r"(?:c(?P<low>\d\d)c(?P<high>\d\d))?(?P<basis>dg|ng|nf|nd|nvt|)")
"""Aquo's oil fraction, and dry weight, wet weight, filtered, diluted or nothing special."""
_SIGN_OF_MEANING = {"below": "<", "above": ">", "failed": FAILED}
_ROUNDING = 0.05


class About(NamedTuple):
    """All that is known of a result without its value, and so the same for many."""

    entry: Entry
    meanings: frozenset[str]
    """What flags and remarks mean, where that depends on the value."""
    unclear: dict[Line, str]
    """The texts that are not understood."""
    doubting: str
    """A remark that casts doubt on the result."""

    @property
    def has_sign(self) -> bool:
        """Whether a flag makes a result of an empty cell."""
        return flag_sign(self.entry.flag) in ("<", ">")


class Interpreter:
    """Reads the cells around a table's results, with the meanings that the mappings give to words."""

    def __init__(self, table: Table, mapping: FileMapping, analytes: Analytes, ledger: Ledger) -> None:
        self._table, self._mappings = table, (mapping, table.source)
        self._analytes, self._ledger = analytes, ledger
        self.about = cache(self._about)
        self.texts = having((*table.columns, *table.rows), Holds.DESCRIPTION, Holds.STATUS, Holds.UNKNOWN)
        """The lines whose text must be understood if it differs between a sample's results."""
        titles = [row.note for row in (*table.inherited, *table.rows) if row.note and not row.heading]
        units = {unit_in(title) for title in titles if not split_value(title)} - {""}
        results = having(table.rows, Holds.RESULT)
        stated = [len(table.filled(column, results)) for column in having(table.columns, Holds.UNIT)]
        # Where most rows have a unit of their own, a title's unit cannot fill a gap.
        self._title_unit = (
            units.pop() if len(units) == 1 and 2 * max(stated, default=0) < len(results) else ""
        )

    def medium(self, matrix: str) -> str:
        """Return a matrix in the words that Permea knows, as far as a mapping gives them."""
        return self._meaning("media", matrix) or matrix

    def _meaning(self, section: str, text: str) -> str:
        users, tables = (mapping.meaning(section, text) for mapping in self._mappings)
        if users:
            self._ledger.assume(N_("Read as the mapping says: %(which)s."), f"{text} = {users}")
        return users or tables

    def _about(self, said: Said, sample_unit: str) -> About:
        texts: dict[Holds, list[str]] = defaultdict(list)
        in_lines = {line.role for line, _cell in said if not line.note}
        for line, cell in said:
            if not (line.note and line.heading and line.role in in_lines):
                texts[line.role].append(as_text(cell))
        free = [text for role in _FREE_TEXT for text in texts[role]]
        name, code = self._analyte(texts, [line.note for line, _cell in said if line.note])
        name, name_unit = split_unit(name)
        stated = [
            self._meaning("units", text) or text for text in (*texts[Holds.UNIT], name_unit, sample_unit)
        ]
        stated = sorted((text for text in stated if text not in ("", "-")), key=lambda x: not read_unit(x))
        unit, *others = stated or [self._title_unit]
        if any(map(_WET.fullmatch, free)):
            unit = _on_basis(unit, "wet")
        limit, limit_unit = self._limit(said, unit)
        flag, meanings, unclear = self._flags(said)
        remarks = (as_text(cell) for line, cell in said if line.role in _FREE_TEXT and not line.note)
        doubting = next(
            (text for text in remarks if _casts_doubt(text) and not self._meaning("flags", text)), ""
        )
        labels = [*free, self._table.sheet.name]
        entry = Entry(
            SampleKey(""),
            name,
            "",
            unit,
            "",
            medium=self._matrix(texts, unit),
            flag=flag,
            limit=limit,
            cas=next(iter(texts[Holds.CAS]), ""),
            other_units=tuple(others),
            limit_unit=limit_unit,
            code=code,
            rejected="rejected" in meanings,
            label=next(filter(elsewhere, labels), next(iter(free), "")),
        )
        for condition in texts[Holds.CONDITION]:
            entry = self._under_condition(entry, condition)
        return About(entry, frozenset(meanings), unclear, doubting)

    def _analyte(self, texts: dict[Holds, list[str]], notes: list[str]) -> tuple[str, int | None]:
        """Return the analyte's name and SIKB code. Of several names, one that is known counts."""
        analytes, names = self._analytes, texts[Holds.ANALYTE]
        written = texts[Holds.SIKB_CODE] or ([] if names else texts[Holds.QUANTITY])
        code = next(filter(None, map(_sikb_code, written)), None)
        name = next(filter(analytes.is_known, names), next(iter(names), ""))
        if name and analytes.named(name).kind is Kind.ORGANIC_MATTER:
            return name, None  # the Aquo code OS has stood for two things
        if not having(self._table.columns, Holds.ANALYTE):
            names = [title for title in (*notes, self._table.sheet.name) if analytes.is_known(title)]
        others = [*([analytes.name_of_code(code)] if code else []), *texts[Holds.CAS], *written, *names, ""]
        return name or others[0], code

    def _matrix(self, texts: dict[Holds, list[str]], unit: str) -> str:
        """Return the matrix. Of two that disagree, the more cautious counts."""
        read = read_unit(unit)
        media = [self.medium(text) for text in texts[Holds.MEDIUM]] or [self._table.given.medium]
        of_soil = SOIL in map(medium_of, media)
        leaching = [*texts[Holds.METHOD], *(media if of_soil else ())]
        if read and read.per is Per.LITRE and any(map(speaks_of_leaching, leaching)):
            return "eluaat"
        product = [text for text in media if matrix_elsewhere(text) is Elsewhere.PURE_PRODUCT]
        screened = [text for text in media if medium_of(text) and not is_any_water(text)]
        return [*product, *screened, *filter(matrix_elsewhere, media), *filter(medium_of, media), *media][0]

    def _limit(self, said: Said, unit: str) -> tuple[Cell, str]:
        """Return the highest of the reporting limits, and its unit if it has its own."""
        units = {line: as_text(cell) for line, cell in said if line.role is Holds.LIMIT_UNIT}
        highest, found = -1.0, ("", "")
        for line, cell in said:
            if line.role is Holds.LIMIT and (value := split_value(cell)) and value.number != "":
                named = [other for other in units if key_of(line.heading) in key_of(other.heading)]
                beside = [other for other in units if other.index == line.index + 1]
                others = [*sorted(named, key=lambda other: len(other.heading)), *beside, *units]
                own_unit = units[others[0]] if others else split_unit(line.heading)[1]
                read, number = read_unit(value.unit or own_unit or unit), size_of(cell)
                # What cannot be compared is handed on, to be read with more care or refused.
                size = math.inf if read is None or number is None else number * float(read.size)
                if size > highest:
                    highest, found = size, (cell, self._meaning("units", own_unit) or own_unit)
        return found

    def _flags(self, said: Said) -> tuple[str, set[str], dict[Line, str]]:
        """Return the flag, what else flags and remarks mean, and the texts that are not understood."""
        flags, meanings, unclear = list[str](), set[str](), dict[Line, str]()
        for line, cell in said:
            text = as_text(cell)
            is_flag = line.role in (Holds.FLAG, Holds.SIGN)
            if (is_flag or line.role in _FREE_TEXT) and (meaning := self._meaning("flags", text)):
                meanings.add(meaning)
            elif is_flag:
                flags.append(text)
            elif line.role is Holds.DETECTED and plain(text) in _NO:
                meanings.add("below")
            elif line.role in _FREE_TEXT and not line.note and not has_number(cell):
                if meaning := _meaning_of_remark(text, line.role):
                    meanings.add(meaning)
                elif not self._is_harmless(text):
                    unclear[line] = text
        flags += [_SIGN_OF_MEANING[meaning] for meaning in sorted(meanings & _SIGN_OF_MEANING.keys())]
        by_sign = {flag_sign(flag) or flag: flag for flag in flags if flag_sign(flag) != "="}
        # Flags that disagree are joined into one, which is refused later.
        return by_sign.get(FAILED) or " ".join(by_sign.values()), meanings, unclear

    def _is_harmless(self, text: str) -> bool:
        if flag_sign(text) == "=" or is_approval(text) or hints_at(text, "ordinary"):
            return True
        return bool(_WET.fullmatch(text) or self._analytes.is_known(text))

    def flagged(self, entry: Entry, about: About) -> Entry:
        """Apply the flags and remarks whose effect depends on the value, such as 'half the limit'."""
        if not about.meanings:
            return entry
        value, size = split_value(entry.value), size_of(entry.value)
        if about.doubting and self._analytes.named(entry.analyte).kind is Kind.CONTAMINANT:
            self._ledger.leave_out(Omission.DOUBTED, about.doubting, entry.place, Concern.RESERVATION)
        if entry.flag == FAILED:
            return entry._replace(value="")
        if entry.flag == ">":
            return entry
        if "half_limit" in about.meanings and has_two_readings(value):
            return entry._replace(value="", flag="<")  # twice 1.700 is not known
        if "half_limit" in about.meanings and size is not None:
            is_sum = self._analytes.named(entry.analyte).substance in self._analytes.groups
            return with_whole_limit(entry, size, size_of(entry.limit), is_sum=is_sum)
        if "below_if_zero" in about.meanings:
            if value is None or (value.sign == "=" and size in (0, size_of(entry.limit))):
                return entry._replace(flag="<")
            if value.sign == "=" and not entry.flag:
                message = N_("A number was taken as detected although its remark says otherwise: %(which)s.")
                self._ledger.assume(message, entry.place)
        return entry

    def _under_condition(self, entry: Entry, condition: str) -> Entry:
        """Apply Aquo's hoedanigheid: an eluate, dry or wet weight, a fraction of oil, or another figure."""
        key, known = key_of(condition), _CONDITION.fullmatch(key_of(condition))
        if re.fullmatch(r"ls\d.*", key):
            return entry._replace(medium="eluaat")
        if known and known["basis"] in ("dg", "ng"):
            entry = entry._replace(unit=_on_basis(entry.unit, "ds" if known["basis"] == "dg" else "wet"))
        if known and not known["low"]:
            return entry
        analytes = self._analytes
        analyte = analytes.named(entry.analyte if entry.code is None else analytes.name_of_code(entry.code))
        if known and analyte.substance == OIL:
            name = f"minerale olie C{int(known['low'])}-C{int(known['high'])}"
        elif analyte.kind is Kind.CONTAMINANT or (analyte.kind is Kind.ORGANIC_MATTER and key != "550oc"):
            name = f"{entry.analyte} (hoedanigheid {condition})"  # as tin, per organic carbon: another figure
        else:
            return entry
        return entry._replace(analyte=name, code=None, cas="")


def _meaning_of_remark(text: str, role: Holds) -> str | None:
    """Return what a remark says of its result. Its 'not detected' holds only if the number allows it."""
    sign = remark_sign(text)
    if _WITHDRAWN.fullmatch(text.lower()) or (sign == FAILED and role in (Holds.REMARK, Holds.STATUS)):
        return "rejected"
    if sign in ("<", ">"):
        return "above" if sign == ">" else "below_if_zero"
    return "doubted" if _casts_doubt(text) else None


def _casts_doubt(remark: str) -> bool:
    """Tell whether a remark doubts its result, in words or as the flag R or E among other remarks."""
    return is_doubting(remark) or remark in ("R", "E", ">")


def _on_basis(unit: str, basis: str) -> str:
    read = read_unit(unit)
    return f"{unit} {basis}" if read and read.per is Per.MASS else unit


@lru_cache(maxsize=4096)
def _sikb_code(text: str) -> int | None:
    """Read a SIKB number, or an Aquo code. That may be in capitals, where this leaves no doubt."""
    if text.isdecimal():
        return int(text) if len(text) < 10 else None
    listed = parameters.by_aquo_code()
    found = [listed[text]] if text in listed else [p for code, p in listed.items() if code.upper() == text]
    return found[0].code if len(found) == 1 else None


def with_text(entry: Entry, text: Cell) -> tuple[Entry, bool]:
    """Combine a result's number with the same result as text, and tell whether they agree."""
    written, number = split_value(text), size_of(entry.value)
    if entry.value == "":
        return entry._replace(value=text), True
    if written is None:
        return entry, True
    if written.sign in (FAILED, ABSENT):  # beside a number other than zero, 'NVT' is said of the text
        return entry._replace(flag=FAILED) if number == 0 else entry, True
    theirs, flag = size_of(text), entry.flag or written.sign
    if number is None or theirs is None:
        return entry._replace(flag=flag), False
    if written.sign == flag == "<" and not written.unit and theirs > number:  # the number is half the limit
        return entry._replace(value=written.number, flag=flag), True
    return entry._replace(flag=flag), math.isclose(number, theirs, rel_tol=_ROUNDING)
