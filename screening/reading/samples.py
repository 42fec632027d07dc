"""What one sample is: a place, a date and a depth. Tables that name it in two ways are joined."""

import datetime
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from ...language import N_
from ...language import gettext as _
from ...tabular import Cell
from ..lab import Whereabouts
from ..option_names import option
from .entries import Entry, SampleKey, as_text, listed, quoted
from .ledger import Ledger, Question
from .roles import IDENTIFYING, NAMING, Holds
from .whereabouts import read_dates, read_depth_m
from .words import plain

APART = "apart"
_DETAILS = ("date", "depth", "names", "locations", "numbers", "sequence")
"""What tells namesakes apart, in the order in which it is added to their names."""
_WELL_FILTER_ROUND = re.compile(r"(.+)-\d{1,2}-\d{1,2}")
_TWO_NAMES = re.compile(r"(.+?) ?\((.+)\)")


def describe(
    cells: Iterable[tuple[str, Cell]], origin: str, table: int = 0, depth_unit: str = ""
) -> SampleKey:
    """Make a sample of (role, cell) pairs. Its name is empty if none of them gives one."""
    texts: dict[str, list[str]] = {role: [] for role in IDENTIFYING}
    for role, cell in cells:
        if cell != "":
            texts[role].append(as_text(cell))
    return SampleKey(
        name=next((texts[role][0] for role in NAMING if texts[role]), ""),
        names=tuple(texts[Holds.SAMPLE]),
        locations=tuple(texts[Holds.LOCATION]),
        numbers=tuple(texts[Holds.NUMBER]),
        sequence="-".join(texts[Holds.SEQUENCE]),
        date=next(iter(texts[Holds.DATE]), ""),
        depth="-".join(texts[Holds.DEPTH]),
        depth_unit=depth_unit,
        origin=origin,
        table=table,
    )


@lru_cache(maxsize=65536)
def _spelling(name: str) -> str:
    """Write MW-01 and mw 1 alike, but not 1-11 and 11-1."""
    return " ".join(part.lstrip("0") or "0" for part in re.findall(r"[^\W\d]+|\d+", plain(name))) or name


def _names_of(sample: SampleKey) -> list[str]:
    """List what the file calls the sample itself. 'INF(INF-1-2)' is also 'INF-1-2'."""
    names = [sample.name, *sample.names, *sample.numbers]
    both = _TWO_NAMES.fullmatch(sample.name)
    return [*names, both[2]] if both and both[2].startswith(both[1]) else names


def _place_of(sample: SampleKey) -> str:
    """Return the well or boring. In Dutch reports, INF-1-2 is the second sample from filter 1 of INF."""
    coded = _WELL_FILTER_ROUND.fullmatch(_names_of(sample)[-1]) or _WELL_FILTER_ROUND.fullmatch(sample.name)
    return next(iter(sample.locations), coded[1] if coded else sample.name)


class Matcher:
    """Finds the samples of a file that may be one and the same."""

    def __init__(self, samples: Iterable[SampleKey]) -> None:
        self._dates = read_dates(sample.date for sample in samples)
        self._by_word: dict[str, list[SampleKey]] = defaultdict(list)

    def add(self, sample: SampleKey) -> None:
        """Make a sample one that can be found."""
        for word in {_spelling(name) for name in (*_names_of(sample), _place_of(sample))}:
            self._by_word[word].append(sample)

    def like(self, sample: SampleKey, only: Callable[[SampleKey], bool] = bool) -> list[SampleKey]:
        """List the samples that share a name with this one or else its place, at its date and depth."""
        names, place = set(map(_spelling, _names_of(sample))), _spelling(_place_of(sample))
        found = dict.fromkeys(other for word in sorted({place, *names}) for other in self._by_word[word])
        fitting = [other for other in found if only(other) and self._agree(sample, other)]
        namesakes = [other for other in fitting if not names.isdisjoint(map(_spelling, _names_of(other)))]
        # Two samples that each have their own name are not one for being from the same boring.
        return namesakes or [
            other
            for other in fitting
            if _spelling(other.name) == place or _spelling(_place_of(other)) == _spelling(sample.name)
        ]

    def date(self, sample: SampleKey) -> datetime.date | None:
        """Return the day on which a sample was taken, if that is certain."""
        return self._dates.get(sample.date)

    def _agree(self, one: SampleKey, other: SampleKey) -> bool:
        if one.table == other.table:
            details = ("name", "date", "depth", "names", "locations", "sequence")
            return not any(_differ(getattr(one, name), getattr(other, name)) for name in details)
        if _differ(self.date(one) or one.date, self.date(other) or other.date):
            return False
        if _differ(*({_spelling(name) for name in sample.locations[:1]} for sample in (one, other))):
            return False
        first, second = (read_depth_m(sample.depth, sample.depth_unit) for sample in (one, other))
        if first is None or second is None:
            return not _differ(one.depth, other.depth)
        # One table may give the filter, and the other a depth within it.
        return any(
            a[0] <= b[0] and b[1] <= a[1] and (a == b or b[0] == b[1])
            for a, b in ((first, second), (second, first))
        )


def _differ(one: object, other: object) -> bool:
    return bool(one and other and one != other)


def completed(sample: SampleKey, other: SampleKey) -> SampleKey:
    """Fill in what one table leaves open about a sample from what another says of it."""
    if not sample.names and not sample.locations and other.names:  # a number, and a legend's name for it
        sample = sample._replace(name=other.name, names=other.names, numbers=other.numbers)
    if not sample.depth:
        sample = sample._replace(depth=other.depth, depth_unit=other.depth_unit)
    return sample._replace(date=sample.date or other.date, locations=sample.locations or other.locations)


class Samples:
    """The samples of one file, each with a name of its own."""

    def __init__(
        self,
        entries: Sequence[Entry],
        is_screened: Callable[[str], bool],
        answers: Mapping[str, str],
        ledger: Ledger,
    ) -> None:
        """`answers` is the mapping's section `samples`."""
        self._ledger, self._answers = ledger, answers
        self._screened: dict[SampleKey, set[tuple[str, str]]] = {entry.sample: set() for entry in entries}
        for entry in entries:
            if is_screened(entry.analyte):
                self._screened[entry.sample].add((entry.analyte, entry.unit))
        self._matcher = Matcher(self._screened)
        whole_of = {}
        # The most fully described come first, so that one that fits several of them is noticed.
        for sample in sorted(self._screened, key=lambda key: (not key.date) + (not key.depth)):
            whole_of[sample] = self._whole_of(sample)
        labels = self._labels(list(dict.fromkeys(whole_of.values())))
        self.names = {sample: labels[whole_of[sample]] for sample in self._screened}
        self.whereabouts: dict[str, Whereabouts] = {}
        for sample, whole in whole_of.items():
            known = completed(whole, sample)
            top_m, bottom_m = read_depth_m(known.depth, known.depth_unit) or (None, None)
            if whole is sample or known != whole:
                self.whereabouts[labels[whole]] = Whereabouts(
                    _place_of(known), self._matcher.date(known), top_m, bottom_m
                )

    def _whole_of(self, sample: SampleKey) -> SampleKey:
        """Return the sample that this one is a part of: the same sample, with other analytes."""
        own = self._screened[sample]
        wholes = self._matcher.like(sample, only=lambda other: own.isdisjoint(self._screened[other]))
        # Under another of the laboratory's numbers, only a sum that would be split is reason to join.
        wholes = [w for w in wholes if (own and self._screened[w]) or not _differ(w.numbers, sample.numbers)]
        if len(wholes) > 1 and own:
            wholes = self._as_answered(sample, wholes)
        if len(wholes) != 1:
            self._matcher.add(sample)
            return sample
        self._screened[wholes[0]] |= own
        if wholes[0].name != sample.name or _differ(wholes[0].depth, sample.depth):
            both = f"{_in_full(wholes[0])} = {_in_full(sample)}"
            self._ledger.assume(N_("Taken as one sample: %(which)s."), both)
        return wholes[0]

    def _as_answered(self, sample: SampleKey, wholes: list[SampleKey]) -> list[SampleKey]:
        choices = {_in_full(whole): whole for whole in wholes}
        answer = self._answers.get(_in_full(sample))
        if answer in choices:
            return [choices[answer]]
        if answer != APART and len(choices) > 1:
            message = _(
                "by its name, date and depth, %(name)s may be part of %(others)s; say which in %(option)s"
            )
            facts = {"name": quoted(_in_full(sample)), "others": listed(choices), "option": option("mapping")}
            self._ledger.ask(Question("samples", _in_full(sample), message % facts, (*choices, APART), True))
        return []

    def _labels(self, samples: list[SampleKey]) -> dict[SampleKey, str]:
        """Give namesakes the date, depth or place in the file that tells them apart."""
        labels = {sample: sample.name for sample in samples}
        for detail in (*_DETAILS, "origin"):
            namesakes = defaultdict(dict[SampleKey, str])
            for sample, label in labels.items():
                value = getattr(sample, detail)
                namesakes[label][sample] = value if isinstance(value, str) else "-".join(value)
            for label, texts in namesakes.items():
                if len(set(texts.values()) - {""}) > 1:
                    name = next(iter(texts)).name
                    self._ledger.assume(N_("Samples with the same name were kept apart: %(which)s."), name)
                    labels.update({sample: f"{label} ({text})" for sample, text in texts.items() if text})
        return labels


def _in_full(sample: SampleKey) -> str:
    details = ", ".join(filter(None, (sample.date, sample.depth, sample.sequence)))
    return f"{sample.name} ({details})" if details else sample.name
