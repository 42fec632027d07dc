"""Lookup of substances by name, id or CAS number, exactly or by rule. A near match is only a suggestion."""

import sqlite3
from collections.abc import Iterable
from functools import cached_property, lru_cache

from . import name_rules as rules
from .names import normalise
from .vocabulary import EDITION_NAME

_MEMO_SIZE = 8192
# Longer than any name: such text is not remembered, quoted whole or compared whole.
_LONG_TEXT = 200
_MIN_SIMILARITY = 65
_key_of_name = lru_cache(maxsize=_MEMO_SIZE)(normalise)


class UnknownSubstanceError(ValueError):
    """A text is not a name, id or CAS number of any substance in the register."""


class Register:
    """Substance ids by any of their names, built from (id, name) pairs.

    >>> register = Register([("chloroform", "Trichloormethaan"), ("chloroform", "67-66-3")])
    >>> register.find("trichloor-methaan"), register.find("tetrachloormethaan")
    ('chloroform', None)
    """

    def __init__(self, names: Iterable[tuple[str, str]]) -> None:
        self._ids: dict[str, str] = {}
        self._memo: dict[str, str | None] = {}
        self._names = list(names)
        for substance, name in self._names:
            key = _key_of_name(name)
            if not key:
                raise ValueError(f"{substance} has an empty name: {name!r}")
            holder = self._ids.setdefault(key, substance)
            if holder != substance:
                raise ValueError(f"the name {name!r} is given to both {holder} and {substance}")

    @classmethod
    def from_connection(cls, conn: sqlite3.Connection) -> "Register":
        """Read the register of a Permea database."""
        return cls(conn.execute("select substance, name from substance_names").fetchall())

    @classmethod
    def for_edition(cls, conn: sqlite3.Connection, edition: str | None) -> "Register":
        """Read the register without the substances that only other added editions know."""
        names = conn.execute(
            """select substance, name from substance_names
               where source != ? or substance in (select substance from norms where document = ?)""",
            (EDITION_NAME, edition),
        )
        return cls(names.fetchall())

    def find(self, text: str) -> str | None:
        """Return the id that the text names, exactly or by one of the rules in `name_rules`, or None."""
        try:
            return self._memo[text]
        except KeyError:
            substance = self._ids.get(normalise(text))
        if len(text) <= _LONG_TEXT:
            substance = substance or self._by_rule(text)
            if len(self._memo) >= _MEMO_SIZE:
                self._memo.clear()
            self._memo[text] = substance
        return substance

    def _by_rule(self, text: str) -> str | None:
        name = rules.undecorated(text)
        if substance := self._ids.get(normalise(rules.counted_sum(name) or name)):
            return substance
        ids, core = (self._sums, rules.without_sum(name)) if rules.says_sum(name) else (self._ids, name)
        for spelling in rules.spellings(core):
            if substance := ids.get(normalise(spelling)):
                return substance
        if (whole := rules.without_total(name)) != name and (substance := self._by_rule(whole)):
            # "Phenol, total" may be all phenols, while "Benzene, total" is benzene in an unfiltered sample.
            return None if normalise(f"{substance}s") in self._ids else substance
        if parts := next(filter(None, map(rules.synonym_parts, rules.spellings(name))), None):
            first = self._by_rule(parts[0])
            return first if first and first == self._by_rule(parts[1]) else None
        return None

    @cached_property
    def _sums(self) -> dict[str, str]:
        """The sums by their names without "som" or "total". A name with such a word is sought only here."""
        # The plural ids are the homologues, such as c1-naphthalenes, which have no name with "sum".
        sums = {id_ for id_, name in self._names if rules.says_sum(name) or id_.endswith("enes")}
        holders: dict[str, set[str]] = {}
        for substance, name in self._names:
            # "som C+T dichlooretheen" leaves out an isomer that "som dichlooretheen" holds.
            if substance in sums and not rules.names_isomers(name):
                holders.setdefault(normalise(rules.without_sum(name)), set()).add(substance)
        return {key: ids.pop() for key, ids in holders.items() if len(ids) == 1}

    def require(self, text: str) -> str:
        """Return the id that the text names, or raise UnknownSubstanceError with suggestions."""
        substance = self.find(text)
        if substance is not None:
            return substance
        shown = text if len(text) <= _LONG_TEXT else text[:_LONG_TEXT] + "…"
        near = self.suggest(text, limit=3)
        hint = f"; did you mean {' or '.join(near)}?" if near else ""
        raise UnknownSubstanceError(f"unknown substance {shown!r}{hint}")

    def search(self, text: str) -> list[str]:
        """Return the ids with a name that contains the text, those that start with it first."""
        query = normalise(text[:_LONG_TEXT])
        ranked = sorted(
            (not key.startswith(query), len(key), substance)
            for key, substance in self._ids.items()
            if query and query in key
        )
        return list(dict.fromkeys(substance for *_, substance in ranked))

    def suggest(self, text: str, limit: int = 5) -> list[str]:
        """Return the ids with a name most like the text, best first, for a person to choose from."""
        from rapidfuzz import fuzz  # slow to import, and an exact lookup never needs it

        query = normalise(rules.undecorated(text[:_LONG_TEXT]))
        if not query or limit <= 0:
            return []
        ranked: list[tuple[bool, float, str]] = []
        for key, substance in self._ids.items():
            similarity = fuzz.ratio(query, key)
            # A name that lacks only its locants beats another substance one letter away.
            contained = query == key or (len(query) > 3 and query in key)
            if contained or similarity >= _MIN_SIMILARITY:
                ranked.append((not contained, -similarity, substance))
        return list(dict.fromkeys(substance for *_, substance in sorted(ranked)))[:limit]
