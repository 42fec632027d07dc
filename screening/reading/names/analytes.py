"""From a laboratory's name for an analyte to a substance: by exact names and explicit rules only."""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum, auto
from functools import cache, cached_property
from typing import NamedTuple

from ....db import Register
from ....db.name_rules import is_weighted, says_sum, undecorated, without_sum
from ....db.names import is_cas, normalise
from ....language import N_
from ....language import gettext as _
from ....tabular import Cell
from ...lab import OIL, ScreeningError
from ..entries import quoted
from ..ledger import Ledger
from ..units import split_unit
from ..values import split_value
from ..words import LONGEST_NAME, plain
from . import parameters
from .groups import carbons_in, carbons_of, is_pfas, is_sum, is_total_oil
from .scope import WORDS, is_floating_layer, is_organic_matter, is_out_of_scope, is_quality_control
from .spelling import Spelling, nearest, spelling_of

NO_CONTAMINANT = N_("no contaminant")
"""The target of an alias which says that a name is no contaminant."""


class Kind(Enum):
    """What an analyte is to screening."""

    CONTAMINANT = auto()
    ORGANIC_MATTER = auto()
    OUT_OF_SCOPE = auto()
    FLOATING_LAYER = auto()
    """The thickness or the presence of pure product."""
    QUALITY_CONTROL = auto()
    """A labelled surrogate or an internal standard."""
    UNKNOWN = auto()


class Analyte(NamedTuple):
    """What a name stands for. `weighted` and `is_sum` tell what the name itself says."""

    kind: Kind
    substance: str = ""
    carbons: tuple[int, int] | None = None
    weighted: bool = False
    is_sum: bool = False


_MIXTURE = re.compile(r"[+/&]|\b(?:en|and|isome\w+|mix\w*|mengsel)\b", re.IGNORECASE)
_DEUTERATED = re.compile(r"(.+?)[ (-]+d\d{1,2}\)?|d\d{1,2}-(.+)", re.IGNORECASE)
_BY_CODE = re.compile(r"SIKB parameter (\d{1,6})")
_DATE = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})(?:[ T]0?0:00(?::00)?)?")
_MOST_WORDS_IN_LAYER = 4
_PLURAL = re.compile(r"(?:[ae]ne|ol)s\b|(?:[ae]n|ol)en\b", re.IGNORECASE)
_SAYS_NO_CONTAMINANT = (NO_CONTAMINANT, "none", "geen", "geen verontreiniging")
_NEVER_ALIASED = (Kind.CONTAMINANT, Kind.FLOATING_LAYER)


class Analytes:
    """Tells what the analytes of one file are, with the user's aliases: name as printed to known name."""

    def __init__(
        self,
        connection: sqlite3.Connection,
        aliases: Mapping[str, str] | None = None,
        edition: str | None = None,
    ) -> None:
        self.register = Register.for_edition(connection, edition)
        rows = connection.execute("select id, kind, cas, sikb_id, name_nl from substances").fetchall()
        self.groups = {id_ for id_, kind, *_rest in rows if kind == "group"}
        self.by_sikb_id = {sikb_id: (id_, name) for id_, _kind, _cas, sikb_id, name in rows if sikb_id}
        self._fractions = {id_ for id_, kind, *_rest in rows if kind == "fraction"}
        self._cas = {id_: cas for id_, kind, cas, *_rest in rows if kind == "compound"}
        self._members = {tuple(row) for row in connection.execute("select sum, member from sum_members")}
        self._connection = connection
        self.molar_mass_g_mol = cache(self._molar_mass_g_mol)
        self._initials: set[str] = set()
        self.aliases_used: dict[str, str] = {}
        """The names, as printed, that an alias has settled, with a substance's id or else the target."""
        self._aliases: dict[str, tuple[Analyte, str]] = {}
        for name, target in (aliases or {}).items():
            self._add_alias(name, target)
        self.named = cache(self._named)

    def is_known(self, cell: Cell) -> bool:
        """Whether the cell, with or without a unit, is evidence of a row or column of analytes."""
        if not isinstance(cell, str) or not cell or split_value(cell):
            return False
        name = split_unit(cell)[0]
        kind = self.named(name).kind
        if name in self.aliases_used:
            return True
        if kind is Kind.OUT_OF_SCOPE:
            # A lone S is as often a mark or a sample, "Diepte" a heading, and "zand" a kind of soil.
            if plain(name).strip().partition(" ")[0] in WORDS["no_evidence"]:
                return False
            listed = parameters.by_name().get(normalise(name))
            return len(undecorated(name)) > 1 and (
                is_out_of_scope(undecorated(name)) or bool(listed and listed.is_chemical)
            )
        if kind is Kind.FLOATING_LAYER:
            return len(name.split()) <= _MOST_WORDS_IN_LAYER
        return kind is not Kind.UNKNOWN

    def suggest(self, name: str) -> tuple[str, ...]:
        """Up to three targets for an alias, of which the name may be a misspelling; the likeliest first."""
        bare = undecorated(name[:LONGEST_NAME])
        is_other_substance = normalise(bare) in parameters.by_name() or is_pfas(bare)
        near = nearest(without_sum(bare), self._targets, typos=not is_other_substance)
        if says_sum(bare) or _MIXTURE.search(bare) or _PLURAL.search(bare):
            near = [target for target in near if target not in self._cas]
        return tuple(near[:3])

    @cached_property
    def _targets(self) -> dict[Spelling, str]:
        # Of words that sound alike the last is kept, so sulfate goes behind sulphate.
        words = WORDS["elements"] | WORDS["ions"] | WORDS["bulk"]
        harmless = sorted(words, key=lambda word: ("ph" not in word, word))
        names = self._connection.execute("select name from substance_names order by name")
        return {spelling_of(word): word for word in harmless} | {
            spelling_of(without_sum(name)): id_ for (name,) in names if (id_ := self.register.find(name))
        }

    def meet(self, names: Iterable[str]) -> None:
        """Take note of all names in the file: beside T, E or X, the letters B, N and S are no elements."""
        if {"T", "E", "X"} & {name.strip().upper() for name in names}:
            self._initials = {"B", "N", "S"}
            self.named.cache_clear()

    def name_of_code(self, code: int) -> str:
        """The name of a parameter in the SIKB list, which `named` knows the kind of."""
        if code in self.by_sikb_id:
            return self.by_sikb_id[code][1]
        listed = parameters.by_code().get(code)
        return listed.name if listed and listed.name else f"SIKB parameter {code}"

    def identify(self, name: str, cas: str, code: int | None, ledger: Ledger) -> Analyte:
        """Identify an analyte by name, CAS number and SIKB code; ValueError if they contradict."""
        analyte = self.named(name)
        if code is not None and code in parameters.by_code():
            analyte = self._with_code(analyte, name, parameters.by_code()[code], ledger)
        cas = cas.lstrip("0") if is_cas(cas.lstrip("0")) else next(_undated(cas), "")
        return self._with_cas(analyte, name, cas, ledger) if cas else analyte

    def _with_code(
        self, analyte: Analyte, name: str, listed: parameters.Parameter, ledger: Ledger
    ) -> Analyte:
        its_name = self.name_of_code(listed.code)
        coded = self.named(its_name)
        if not name.strip() or name == its_name:
            return coded
        if analyte.kind is Kind.UNKNOWN:
            namesake = parameters.by_name().get(normalise(name))
            if (
                coded.kind is Kind.UNKNOWN
                # "Tributyltin (als Sn)" is another figure than that of the bare parameter.
                or name.casefold().startswith(f"{its_name.casefold()} (")
                or (namesake and namesake.may_be_organic and not listed.may_be_organic)
                or self._is_component(coded.substance, name)
            ):
                return analyte
            ledger.assume(N_("Recognised by SIKB code alone: %(which)s."), f"{name} = {its_name}")
            return coded._replace(weighted=analyte.weighted, is_sum=analyte.is_sum)
        if analyte.kind is Kind.CONTAMINANT and coded.kind is Kind.UNKNOWN:
            agree = not listed.cas or self._cas.get(analyte.substance, listed.cas) == listed.cas
        elif Kind.CONTAMINANT in (analyte.kind, coded.kind):
            agree = self.covers(analyte.substance, coded.substance) or analyte.kind is Kind.QUALITY_CONTROL
        else:
            unsettled = coded.kind is Kind.UNKNOWN and name not in self.aliases_used
            doubted = analyte.kind is Kind.ORGANIC_MATTER or unsettled
            return coded if doubted and analyte.kind in (Kind.ORGANIC_MATTER, Kind.OUT_OF_SCOPE) else analyte
        if not agree:
            raise ValueError(
                _("the SIKB code %(code)s is that of %(other)s, not of %(name)s; correct one of them")
                % {"code": listed.code, "other": its_name, "name": quoted(name)}
            )
        return analyte

    def _with_cas(self, analyte: Analyte, name: str, cas: str, ledger: Ledger) -> Analyte:
        other = self.register.find(cas)
        if other is None:
            if analyte.substance in self._cas:
                ledger.assume(N_("The name was followed where the CAS number is not ours: %(which)s."), name)
        elif analyte.kind is Kind.UNKNOWN:
            if not self._is_component(other, name):
                ledger.assume(N_("Recognised by CAS number alone: %(which)s."), f"{name} = {other}")
                return self.named(cas)._replace(weighted=analyte.weighted, is_sum=analyte.is_sum)
        elif analyte.kind is not Kind.QUALITY_CONTROL and not self.covers(analyte.substance, other):
            raise ValueError(
                _("the CAS number %(cas)s is that of %(other)s, not of %(name)s; correct one of them")
                % {"cas": cas, "other": other, "name": quoted(name)}
            )
        return analyte

    def covers(self, substance: str, other: str) -> bool:
        """Whether the substance is the other one, or a sum that holds it."""
        return substance == other or (substance, other) in self._members

    def _molar_mass_g_mol(self, substance: str) -> float | None:
        """That of a compound, or the one that all members of a sum share."""
        if substance == OIL:
            return None
        compounds = [name for name in self._cas if self.covers(substance, name)]
        query = (
            "select max(value) from properties where substance = ? and property = 'molar_mass' and preferred"
        )
        masses = [self._connection.execute(query, (name,)).fetchone()[0] for name in compounds]
        return max(masses) if masses and all(masses) and max(masses) < 1.01 * min(masses) else None

    def _is_component(self, substance: str, name: str) -> bool:
        """Whether the substance is one compound while the name is that of a mixture."""
        return substance in self._cas and bool(says_sum(name) or _MIXTURE.search(name))

    def _add_alias(self, name: str, target: str) -> None:
        words = {"name": quoted(name), "target": quoted(target)}
        substance, key = self.register.find(target), normalise(name)
        if not key:
            raise ScreeningError(_("The alias for %(target)s has no name.") % words)
        if " ".join(plain(target).split()) in _SAYS_NO_CONTAMINANT:
            wanted, target = Analyte(Kind.OUT_OF_SCOPE), NO_CONTAMINANT
        else:
            wanted = self._contaminant(substance) if substance else self._by_rule(target)
        if wanted.kind is Kind.UNKNOWN:
            message = _("The alias for %(name)s leads to %(target)s, which is no known substance.") % words
            if near := self.suggest(target):
                message += " " + _("Similar names: %(names)s.") % {"names": "; ".join(near)}
            raise ScreeningError(message)
        own = self._by_rule(name)
        earlier, _shown = self._aliases.setdefault(key, (wanted, substance or target.strip()))
        if earlier != wanted or (own.kind in _NEVER_ALIASED and own != wanted):
            raise ScreeningError(
                _("%(name)s already means something else, so it cannot be an alias of %(target)s.") % words
            )

    def _named(self, name: str) -> Analyte:
        if len(name) > LONGEST_NAME:
            return Analyte(Kind.UNKNOWN)
        analyte = self._by_rule(name)
        alias = self._aliases.get(normalise(name)) or self._aliases.get(normalise(undecorated(name)))
        if alias and analyte.kind not in _NEVER_ALIASED:
            analyte, self.aliases_used[name] = alias
        return analyte._replace(weighted=is_weighted(name), is_sum=is_sum(name))

    def _by_rule(self, name: str) -> Analyte:
        bare, find = undecorated(name[:LONGEST_NAME]), self.register.find
        if carbons := carbons_in(bare):
            return Analyte(Kind.CONTAMINANT, OIL, carbons)
        if substance := find(name) or next(map(find, _undated(bare)), None) or (is_total_oil(bare) and OIL):
            return self._contaminant(substance)
        return Analyte(self._kind(bare))

    def _contaminant(self, substance: str) -> Analyte:
        if substance in self._fractions:
            return Analyte(Kind.CONTAMINANT, OIL, carbons_of(substance))
        return Analyte(Kind.CONTAMINANT, substance)

    def _kind(self, name: str) -> Kind:
        """The kind of an undecorated name that is not in the register."""
        labelled = _DEUTERATED.fullmatch(name)
        if is_floating_layer(name):
            return Kind.FLOATING_LAYER
        if is_quality_control(name) or (
            labelled and self.register.find(labelled[1] or labelled[2]) in self._cas
        ):
            return Kind.QUALITY_CONTROL
        if is_organic_matter(name):
            return Kind.ORGANIC_MATTER
        if name.upper() in self._initials:
            return Kind.UNKNOWN
        if is_out_of_scope(name):
            return Kind.OUT_OF_SCOPE
        coded = _BY_CODE.fullmatch(name)
        listed = (
            parameters.by_code().get(int(coded[1])) if coded else parameters.by_name().get(normalise(name))
        )
        return Kind.OUT_OF_SCOPE if listed and not listed.may_be_organic else Kind.UNKNOWN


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
