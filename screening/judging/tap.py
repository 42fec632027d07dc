"""Tap water against the Drinkwaterbesluit: step 5 of PCD 5's § 6.2."""

import math
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...db.drinking_water_law import (
    CHLORINE_DISINFECTION,
    EACH_MEMBER,
    MAXIMUM,
    DrinkingWaterLaw,
    LegalSum,
    LegalValue,
)
from ...language import current_language, format_number, some
from ...language import gettext as _
from ..account import Concern, Omission
from ..lab import OIL, Analysis, LabReport
from .amounts import Amount, highest, reported, without_noise

TAP_VERDICTS = ("no_limit", "below", "inconclusive", "above")
"""From the least to the most telling."""
_OTHER_SUBSTANCES = "each-other-anthropogenic"
_USUAL_OIL_REPORTING_LIMIT_UG_L = 50
_ROUNDING = 1.1
"""By how much a laboratory's sum may exceed that of its members through rounding alone."""


class TapRow(NamedTuple):
    """A substance or a sum in tap water, against one value of the Drinkwaterbesluit."""

    substance: str
    name: str
    amount: Amount
    """In µg/l."""
    legal_value: float | None
    """In µg/l; None where the law has none."""
    kind: str | None
    """MAXIMUM or SIGNALLING, of `db.drinking_water_law`."""
    cell_id: str | None
    verdict: str
    """One of TAP_VERDICTS."""
    parameter: str = ""
    """The law's name for the substance, class or sum that it sets the value for."""
    note: str = ""
    place: str = ""
    """Empty for a sum that we made."""
    signals: bool = False
    """Whether it is above its class's signalling value, which yields to a higher maximum; `note` says so."""

    @property
    def load(self) -> float:
        """The amount over the legal value; 0 where either is no number."""
        return self.amount.value / self.legal_value if self.amount.value and self.legal_value else 0.0


class TapSample(NamedTuple):
    """A sample of tap water with its verdicts."""

    name: str
    moment: str | None
    """`lab.STANDSTILL` or `lab.FLUSHED`, where the sample's name says so."""
    rows: Sequence[TapRow]
    """The gravest first, and a maximum before a signalling value."""
    verdict: str
    """above, inconclusive or below. It is above for a signalling value too: see `rows[0].kind`."""
    not_judged: tuple[str, ...] = ()
    """In the file's words: what was detected and not recognised, or may be a result and was not read."""


def judge_tap(report: LabReport, connection: sqlite3.Connection) -> list[TapSample]:
    """Judge each sample of tap water in a report. Names and notes are in the language that is in use."""
    samples: dict[str, list[Analysis]] = {name: [] for name in report.tap_moments}
    for analysis in report.tap_analyses:
        samples.setdefault(analysis.sample, []).append(analysis)
    if not samples:
        return []
    judge, not_judged, judged = _TapJudge(connection), _not_judged(report), []
    for name, analyses in samples.items():
        rows = sorted(judge.rows(analyses), key=_gravity, reverse=True)
        verdict, unknown = rows[0].verdict if rows else "no_limit", tuple(not_judged.get(name, ()))
        if verdict == "no_limit" or (verdict == "below" and unknown):
            verdict = "inconclusive"
        judged.append(TapSample(name, report.tap_moments.get(name), rows, verdict, unknown))
    return judged


def _gravity(row: TapRow) -> tuple[int, bool, float]:
    return TAP_VERDICTS.index(row.verdict), row.kind == MAXIMUM, row.load


def _not_judged(report: LabReport) -> dict[str, list[str]]:
    found = defaultdict(list)
    for other in report.unrecognised:
        for name in () if other.out_of_scope else other.detected_in:
            found[name].append(other.analyte)
    for file in (report.account.files or (report.account,)) if report.account else ():
        for item in file.left_out:
            if item.concern is not Concern.NONE and item.omission not in (Omission.BLANK, Omission.AIR):
                for name in item.samples or file.tap_samples:
                    found[name].append(item.what)
    return found


class _Result(NamedTuple):
    """All that one sample says of a substance or a laboratory's sum."""

    amount: Amount
    place: str
    compounds: frozenset[str]
    beyond: tuple[float, float] | None
    """The least and the most that it holds beyond its reported members; None if they explain it."""


class _TapJudge:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._law = DrinkingWaterLaw(connection)
        self._names = dict(connection.execute(f"select id, name_{current_language()} from substances"))
        members = defaultdict(set)
        for group, member in connection.execute("select sum, member from sum_members"):
            members[group].add(member)
        self._compounds = {group: frozenset(own - members.keys()) for group, own in members.items()}

    def rows(self, analyses: Sequence[Analysis]) -> Iterator[TapRow]:
        yield from (self._oil(analysis) for analysis in analyses if analysis.substance == OIL)
        results = self._results([analysis for analysis in analyses if analysis.substance != OIL])
        for substance, result in results.items():
            if result.beyond is not None:
                yield from self._individual(substance, result)
        for total in self._law.sums.values():
            yield from self._sum(total, results)

    def _results(self, analyses: Sequence[Analysis]) -> dict[str, _Result]:
        by_substance, results = defaultdict(list), dict[str, _Result]()
        for analysis in analyses:
            by_substance[analysis.substance].append(analysis)
        for substance in sorted(by_substance, key=lambda name: len(self._compounds.get(name, ()))):
            own, compounds = by_substance[substance], self._compounds.get(substance, frozenset({substance}))
            amount, low, high, covered = highest([reported(analysis) for analysis in own]), 0.0, 0.0, set()
            for part in reversed(results.values()):
                if part.compounds <= compounds and covered.isdisjoint(part.compounds):
                    low, high = low + part.amount.low, high + part.amount.high
                    covered |= part.compounds
            explained = covered == compounds and amount.qualifier != ">" and amount.low <= high * _ROUNDING
            beyond = None if explained else (max(amount.low - high, 0.0), max(amount.high - low, 0.0))
            results[substance] = _Result(amount, own[0].place, compounds, beyond)
        return results

    def _individual(self, substance: str, result: _Result) -> Iterator[TapRow]:
        amount, place = result.amount, result.place
        values = [self._deciding(compound) for compound in sorted(result.compounds)]
        if substance not in self._compounds and values[0]:
            lowest_ug_l = self._law.individual(substance)[0].value_ug_l
            for value in values[0]:
                verdict = amount.against(value.value_ug_l)
                # A mixture whose members we do not know may spread over any number of them.
                if verdict == "above" and value.scope == EACH_MEMBER:
                    yield self._row(substance, amount, value, "inconclusive", _for_each_member(), place)
                elif verdict == "below" and amount.against(lowest_ug_l) == "above":
                    note = _(
                        "Within the maximum that PCD 5 goes by, but above the signalling value of "
                        "%(value)s µg/l, at which the law calls for an investigation."
                    ) % {"value": format_number(lowest_ug_l)}
                    yield self._row(substance, amount, value, verdict, note, place)._replace(signals=True)
                else:
                    yield self._row(substance, amount, value, verdict, "", place)
                if value.is_maximum:
                    break  # a value that is no lower adds nothing
        elif all(values):
            lowest = [own[0] for own in values]
            strictest = min(lowest, key=lambda value: (value.value_ug_l, value.is_maximum))
            if strictest.parameter == substance and substance in self._law.sums:
                return  # the law's own sum gets its row from `_sum`
            verdict = amount.against(strictest.value_ug_l)
            # Only more than all members may have together proves that one of them has too much.
            if verdict == "above" and amount.against(sum(value.value_ug_l for value in lowest)) != "above":
                verdict = "inconclusive"
            yield self._row(substance, amount, strictest, verdict, _for_each_member(), place)
        elif substance not in self._law.sums:
            verdict = "inconclusive" if amount.detected or amount.failed else "no_limit"
            note = _("The Drinkwaterbesluit has no value for it.")
            yield TapRow(
                substance, self._names[substance], amount, None, None, None, verdict, "", note, place
            )

    def _deciding(self, compound: str) -> tuple[LegalValue, ...]:
        """The law's values, lowest first. As in PCD 5, a higher maximum replaces a signalling value."""
        own = self._law.individual(compound)
        every = (*own, *(total.limit for total in self._law.sums_of(compound)))
        if any(value.condition for value in every):
            return own  # without chlorine disinfection, the law gives trihalomethanes the signalling value
        maximum = min((v for v in every if v.is_maximum), key=lambda value: value.value_ug_l, default=None)
        return (maximum,) if own and maximum and maximum.value_ug_l > own[0].value_ug_l else own

    def _sum(self, total: LegalSum, results: dict[str, _Result]) -> Iterator[TapRow]:
        name, limit = total.limit.parameter, total.limit.value_ug_l
        members = {*total.members, name}
        parts = {key: own for key, own in results.items() if not members.isdisjoint({key, *own.compounds})}
        if not parts:
            return
        low = high = at_least = 0.0
        for key, (amount, _place, compounds, beyond) in parts.items():
            if beyond is None:
                continue
            if key in total.members:
                low += amount.low and (total.counted_ug_l(amount.low, detected=True) or 0.0)
                counted = total.counted_ug_l(amount.high, amount.detected)
                # Whatever the law counts, a reporting limit above the sum's value may hide an exceedance.
                high += amount.high if counted is None or amount.high > limit else counted
                continue
            high += beyond[1]
            if key == name or (compounds <= members and total.counts_above_ug_l is None):
                low, at_least = low + beyond[0], max(at_least, amount.low)
        low = without_noise(max(low, at_least))
        high = without_noise(max(high, low))
        if low:
            amount = Amount(">" if high == math.inf else "=", low, low, low, high)
        else:
            amount = Amount("<" if high else "=", None if high == math.inf else high, 0.0, 0.0, high)
        missing = set(total.members).difference(*(own.compounds for own in parts.values()))
        notes = []
        if missing and name not in parts:
            listed = some(sorted(self._names[member] for member in missing))
            notes.append(_("Not analysed, and so not in the sum: %(names)s.") % {"names": listed})
        if total.limit.condition == CHLORINE_DISINFECTION:
            notes.append(_("The value holds only for water that is disinfected with chlorine."))
        place = parts[name].place if name in parts else ""
        yield self._row(name, amount, total.limit, amount.against(limit), " ".join(notes), place)

    def _oil(self, analysis: Analysis) -> TapRow:
        amount, value = reported(analysis), self._law.individual(_OTHER_SUBSTANCES)[0]
        verdict = amount.against(value.value_ug_l)
        if verdict != "below" and not amount.detected and amount.high <= _USUAL_OIL_REPORTING_LIMIT_UG_L:
            note = _(
                "The law has no value for mineral oil. The usual analysis does not show a few µg/l of it."
            )
            return TapRow(
                OIL, analysis.analyte, amount, None, None, None, "no_limit", "", note, analysis.place
            )
        note = _(
            "The law has no value for mineral oil. Permea's own rule holds it against the signalling value "
            "for other man-made substances."
        )
        return self._row(OIL, amount, value, verdict, note, analysis.place)._replace(name=analysis.analyte)

    def _row(
        self, substance: str, amount: Amount, value: LegalValue, verdict: str, note: str, place: str
    ) -> TapRow:
        return TapRow(
            substance=substance,
            name=self._names[substance],
            amount=amount,
            legal_value=value.value_ug_l,
            kind=value.norm_type,
            cell_id=value.cell_id,
            verdict=verdict,
            parameter=value.parameter_name,
            note=note,
            place=place,
        )


def _for_each_member() -> str:
    return _("The value holds for each member by itself.")
