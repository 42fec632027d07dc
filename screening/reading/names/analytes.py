"""From a laboratory's name for an analyte to a substance: by exact names and explicit rules only."""

import re
import sqlite3
from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from ....db import Register
from ....db.language import N_
from ....db.language import gettext as _
from ....db.names import is_cas
from ....db.tabular import Cell
from ...lab import OIL
from ..entries import quoted
from ..ledger import Ledger
from ..units import split_unit
from ..values import split_value
from ..words import LONGEST_NAME
from .oil import carbons_in, carbons_of, is_total_oil
from .scope import is_organic_matter, is_out_of_scope


class Kind(Enum):
    CONTAMINANT = auto()
    ORGANIC_MATTER = auto()
    OUT_OF_SCOPE = auto()
    FLOATING_LAYER = auto()
    """The thickness or the presence of pure product."""
    QUALITY_CONTROL = auto()
    """A labelled surrogate or an internal standard."""
    UNKNOWN = auto()


class Analyte(NamedTuple):
    kind: Kind
    substance: str = ""
    carbons: tuple[int, int] | None = None
    weighted: bool = False


_WEIGHTED = re.compile(r"[(,]?\s*(?:0[.,]7[ -]*factor|factor *0[.,]7)\s*\)?|\(0[.,]7\)", re.IGNORECASE)
_METHOD = (
    r"(?:(?:hs|p&t|spme|gcxgc|gc|hplc|lc|ms|fid|ecd|uv|flu|headspace|as ?3\d{3}"
    r"|(?:nen|iso|en|epa)[ -]*\d{3,5}|na filtratie|opgelost|dissolved)[ /-]*){1,5}"
)
_DECORATION = re.compile(
    rf"[(\[]{_METHOD}[)\]]|[ ,]{_METHOD}$|[*#†]+$|\s\d\)$|\s\(?(?-i:[QS])\)?$|^(?-i:Q) ", re.IGNORECASE
)
_SUM = re.compile(r"\b(?:som|sum|totaal|total)\b(?: (?:van|of)\b)?|[Σ∑]", re.IGNORECASE)
_MIXTURE = re.compile(rf"{_SUM.pattern}|[+/&]|\b(?:en|and|isome\w+|mix\w*|mengsel)\b", re.IGNORECASE)
_ALIAS = re.compile(r"(.+)\s[(\[](.+)[)\]]")
_DATE = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:[ T]0?0:00(?::00)?)?")


class Analytes:
    """Remembers its answers, so it serves one file."""

    def __init__(self, connection: sqlite3.Connection, aliases: Mapping[str, str] | None = None) -> None:
        self.register = Register.from_connection(connection)
        rows = connection.execute("select id, kind, cas, sikb_id, name_nl from substances").fetchall()
        self.groups = {id_ for id_, kind, *_rest in rows if kind == "group"}
        self.by_sikb_id = {sikb_id: (id_, name) for id_, _kind, _cas, sikb_id, name in rows if sikb_id}
        self._fractions = {id_ for id_, kind, *_rest in rows if kind == "fraction"}
        self._cas = {id_: cas for id_, _kind, cas, *_rest in rows}
        self._members = {tuple(row) for row in connection.execute("select sum, member from sum_members")}
        self.named = cache(self._named)

    def is_known(self, cell: Cell) -> bool:
        """Whether the cell, with or without a unit, names an analyte."""
        if not isinstance(cell, str) or not cell or split_value(cell):
            return False
        return self.named(split_unit(cell)[0]).kind is not Kind.UNKNOWN

    def name_of_code(self, code: int) -> str:
        """The name of a parameter in the SIKB list, which `named` knows the kind of."""
        return self.by_sikb_id[code][1] if code in self.by_sikb_id else f"SIKB parameter {code}"

    def identify(self, name: str, cas: str, code: int | None, ledger: Ledger) -> Analyte:
        """By name and CAS number together; ValueError if they are of different substances."""
        analyte = self.named(name)
        cas = cas.lstrip("0") if is_cas(cas.lstrip("0")) else next(_undated(cas), "")
        if not cas:
            return analyte
        other = self.register.find(cas)
        if other is None:
            if analyte.substance not in self.groups and self._cas.get(analyte.substance):
                ledger.assume(N_("The name was followed where the CAS number is not ours: %(which)s."), name)
        elif analyte.kind is Kind.UNKNOWN:
            if other in self.groups or not _MIXTURE.search(name):
                ledger.assume(N_("Recognised by CAS number alone: %(which)s."), f"{name} = {other}")
                return self.named(cas)
        elif other != analyte.substance and (analyte.substance, other) not in self._members:
            raise ValueError(
                _("the CAS number %(cas)s is that of %(other)s, not of %(name)s; correct one of them")
                % {"cas": cas, "other": other, "name": quoted(name)}
            )
        return analyte

    def _named(self, name: str) -> Analyte:
        if len(name) > LONGEST_NAME:
            return Analyte(Kind.UNKNOWN)
        bare, weighted = _WEIGHTED.subn("", name)
        bare = _DECORATION.sub("", bare.strip()).strip()
        if carbons := carbons_in(bare):
            return Analyte(Kind.CONTAMINANT, OIL, carbons, bool(weighted))
        substance = self.register.find(name) or self._find(bare)
        if substance and substance in self._fractions:
            return Analyte(Kind.CONTAMINANT, OIL, carbons_of(substance))
        if substance:
            return Analyte(Kind.CONTAMINANT, substance, weighted=bool(weighted))
        if is_organic_matter(name):
            return Analyte(Kind.ORGANIC_MATTER)
        return Analyte(Kind.OUT_OF_SCOPE if is_out_of_scope(name) else Kind.UNKNOWN)

    def _find(self, name: str) -> str | None:
        find = self.register.find
        if substance := find(name) or next(map(find, _undated(name)), None):
            return substance
        if is_total_oil(name):
            return OIL
        if (alias := _ALIAS.fullmatch(name)) and find(alias[1]) == find(alias[2]) is not None:
            return find(alias[1])
        # The word for a sum may stand anywhere, but never makes a sum of a single compound.
        if _SUM.search(name):
            bare = _SUM.sub("", name)
            return next(
                (s for s in map(find, (f"{bare} som", f"{bare} sum", bare)) if s in self.groups), None
            )
        return None


def _undated(text: str) -> Iterator[str]:
    """The CAS number that a spreadsheet made this date of, if its check digit holds.

    >>> [*_undated("1975-09-02"), *_undated("4-1-1975"), *_undated("2024-09-19")]
    ['75-09-2', '75-01-4']
    """
    if match := _DATE.fullmatch(text):
        a, b, c = map(int, match.groups())
        orders = [(a, b, c)] if a > 31 else [(c, b, a), (c, a, b)]
        numbers = {f"{year % 100 if 1900 < year < 2030 else year}-{m:02}-{d}" for year, m, d in orders}
        if len(valid := list(filter(is_cas, numbers))) == 1:
            yield valid[0]
