"""Tap water against the Drinkwaterbesluit: step 5 of PCD 5's § 6.2."""

import math
import sqlite3
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...calculators.inputs import STANDARD_PIPE
from ...db.catalogue import Catalogue
from ...db.drinking_water_law import (
    CHLORINE_DISINFECTION,
    EACH_MEMBER,
    MAXIMUM,
    DrinkingWaterLaw,
    LegalSum,
    LegalValue,
)
from ...db.editions.model_inputs import TAP_LIMIT
from ...language import current_language, format_number, some
from ...language import gettext as _
from ..account import Concern, Omission
from ..lab import OIL, STANDSTILL, Analysis, LabReport
from ..moments import BY_USER, Standstill
from .amounts import Amount, highest, reported, without_noise

TAP_VERDICTS = ("no_limit", "below", "inconclusive", "above")
"""In the order in which they decide a sample's verdict: a later one overrules an earlier one."""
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
    """Whether it is within its legal maximum, but above the lower signalling value for its class."""

    @property
    def load(self) -> float:
        """The amount divided by the legal value; 0 where either has no number."""
        return self.amount.value / self.legal_value if self.amount.value and self.legal_value else 0.0


class TapSample(NamedTuple):
    """A sample of tap water with its verdicts."""

    name: str
    moment: str | None
    """`lab.STANDSTILL` or `lab.FLUSHED`, by its name or the user's word. None after a short standstill."""
    rows: Sequence[TapRow]
    """The worst verdict first, and a maximum before a signalling value."""
    verdict: str
    """above, inconclusive or below. It is above for a signalling value too: see `rows[0].kind`."""
    not_judged: tuple[str, ...] = ()
    """Detected substances that were not recognised, and possible results that were not read."""
    standstill_h: float | None = None
    """The duration that the name of a sample after standstill gives, also if that is too short."""
    standstill_confirmed_by: str | None = None
    """`moments.BY_NAME` or `moments.BY_USER`; None if the length of the standstill is uncertain."""


def judge_tap(
    report: LabReport, connection: sqlite3.Connection, catalogue: Catalogue | None = None
) -> list[TapSample]:
    """Judge each sample of tap water in a report. Names and notes are in the language that is in use.

    With an edition's `catalogue`, a result does not pass above a drinking-water limit that the edition set.
    """
    samples: dict[str, list[Analysis]] = {name: [] for name in report.tap_moments}
    for analysis in report.tap_analyses:
        samples.setdefault(analysis.sample, []).append(analysis)
    if not samples:
        return []
    judge, not_judged, judged = _TapJudge(connection), _not_judged(report), []
    edition_limits = _edition_limits(catalogue) if catalogue else {}
    full_standstill_h = float((catalogue.pipe if catalogue else STANDARD_PIPE).standstill_h)
    for name, analyses in samples.items():
        rows = [_within_edition_limit(row, edition_limits) for row in judge.rows(analyses)]
        rows.sort(key=_severity, reverse=True)
        unknown = tuple(not_judged.get(name, ()))
        verdict = _sample_verdict(rows, unknown)
        sample = TapSample(name, report.tap_moments.get(name), rows, verdict, unknown)
        judged.append(_with_standstill(sample, full_standstill_h))
    return judged


def _with_standstill(sample: TapSample, full_h: float) -> TapSample:
    """Record the length of a sample's standstill. One that is too short does not count as a standstill."""
    moment = sample.moment
    if not isinstance(moment, Standstill):
        return sample
    too_short = moment.hours is not None and moment.hours < full_h and moment.confirmed_by != BY_USER
    return sample._replace(
        moment=None if too_short else STANDSTILL,
        standstill_h=moment.hours,
        standstill_confirmed_by=moment.confirmed_by,
    )


def _edition_limits(catalogue: Catalogue) -> dict[str, float]:
    """The drinking-water limits in µg/l that an edition sets itself, for substances, sums and members."""
    limits = {}
    for substance, name, value in catalogue.changes:
        if substance and name == TAP_LIMIT:
            limits[substance] = value
            for figures in catalogue.figures_with_members(substance):
                if row := figures.model.get("drinking_water_limit"):
                    limits[row["substance"]] = row["value"]
    return limits


def _within_edition_limit(row: TapRow, limits: Mapping[str, float]) -> TapRow:
    """Withhold a pass above the edition's limit. Only the law can fail a result, or allow a higher one."""
    limit_ug_l = limits.get(row.substance)
    if limit_ug_l is None or row.verdict != "below" or row.amount.against(limit_ug_l) == "below":
        return row
    note = _(
        "It meets the Drinkwaterbesluit, but is not shown to meet the drinking-water limit of %(value)s "
        "µg/l that this edition is calculated with."
    ) % {"value": format_number(limit_ug_l)}
    return row._replace(verdict="inconclusive", note=f"{note} {row.note}".strip())


def _severity(row: TapRow) -> tuple[int, bool, float]:
    """Rank a row by its verdict, then a maximum over a signalling value, then by how high it is."""
    return TAP_VERDICTS.index(row.verdict), row.kind == MAXIMUM, row.load


def _sample_verdict(rows: Sequence[TapRow], not_judged: Sequence[str]) -> str:
    """A sample passes only if something in it passes, and nothing fails, is in doubt or was not judged."""
    verdicts = {row.verdict for row in rows}
    if "above" in verdicts:
        return "above"
    if "inconclusive" in verdicts or not_judged or "below" not in verdicts:
        return "inconclusive"
    return "below"


def _not_judged(report: LabReport) -> dict[str, list[str]]:
    """By sample, in the file's words: what was detected but not recognised, and what was not read."""
    found = defaultdict(list)
    for unrecognised in report.unrecognised:
        if not unrecognised.out_of_scope:
            for name in unrecognised.detected_in:
                found[name].append(unrecognised.analyte)
    if not report.account:
        return found
    for file in report.account.files or (report.account,):
        for item in file.left_out:
            if item.concern is not Concern.NONE and item.omission not in (Omission.BLANK, Omission.AIR):
                for name in item.samples or file.tap_samples:
                    found[name].append(item.what)
    return found


class _Bounds(NamedTuple):
    """The least and the most that a concentration can be, in µg/l."""

    low: float
    high: float


class _Result(NamedTuple):
    """One sample's result for a substance, or for a sum that the laboratory reports."""

    amount: Amount
    place: str
    compounds: frozenset[str]
    remainder: _Bounds | None
    """What is left after taking off its reported members; None if they account for all of it."""


class _TapJudge:
    """Compares the analyses of a tap sample with the law's values for single substances and for sums."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._law = DrinkingWaterLaw(connection)
        self._names = dict(connection.execute(f"select id, name_{current_language()} from substances"))
        members = defaultdict(set)
        for group, member in connection.execute("select sum, member from sum_members"):
            members[group].add(member)
        self._compounds = {group: frozenset(names - members.keys()) for group, names in members.items()}

    def rows(self, analyses: Sequence[Analysis]) -> Iterator[TapRow]:
        """A row for each legal value that applies to one sample's analyses."""
        yield from (self._oil(analysis) for analysis in analyses if analysis.substance == OIL)
        results = self._results([analysis for analysis in analyses if analysis.substance != OIL])
        for substance, result in results.items():
            if result.remainder is None:
                continue  # its members are judged instead
            if substance in self._compounds:
                yield from self._reported_sum(substance, result)
            else:
                yield from self._single_substance(substance, result)
        for legal_sum in self._law.sums.values():
            yield from self._legal_sum(legal_sum, results)

    def _results(self, analyses: Sequence[Analysis]) -> dict[str, _Result]:
        """One result for each substance, with members before the sums that they are in."""
        by_substance, results = defaultdict(list), dict[str, _Result]()
        for analysis in analyses:
            by_substance[analysis.substance].append(analysis)
        for substance in sorted(by_substance, key=lambda name: len(self._compounds.get(name, ()))):
            amount = highest([reported(analysis) for analysis in by_substance[substance]])
            compounds = self._compounds.get(substance, frozenset({substance}))
            remainder = _remainder(amount, compounds, list(results.values()))
            results[substance] = _Result(amount, by_substance[substance][0].place, compounds, remainder)
        return results

    def _single_substance(self, substance: str, result: _Result) -> Iterator[TapRow]:
        """Compare a substance with each of its legal values, from the lowest up to its maximum."""
        amount, place = result.amount, result.place
        values = self._values_for(substance)
        if not values:
            yield from self._without_value(substance, result)
            return
        lowest_ug_l = self._law.individual(substance)[0].value_ug_l
        for value in values:
            verdict = amount.against(value.value_ug_l)
            if verdict == "above" and value.scope == EACH_MEMBER:
                # A mixture whose members we do not know may spread over any number of them.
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

    def _reported_sum(self, substance: str, result: _Result) -> Iterator[TapRow]:
        """Compare a laboratory's sum with the strictest value of its members, as it may all be that one."""
        values = [self._values_for(compound) for compound in sorted(result.compounds)]
        if not all(values):
            yield from self._without_value(substance, result)
            return
        lowest = [of_member[0] for of_member in values]
        strictest = min(lowest, key=lambda value: (value.value_ug_l, value.is_maximum))
        if strictest.parameter == substance and substance in self._law.sums:
            return  # it gets its row from `_legal_sum`
        verdict = result.amount.against(strictest.value_ug_l)
        # Only more than all members may have together proves that one of them has too much.
        allowed_together_ug_l = sum(value.value_ug_l for value in lowest)
        if verdict == "above" and result.amount.against(allowed_together_ug_l) != "above":
            verdict = "inconclusive"
        yield self._row(substance, result.amount, strictest, verdict, _for_each_member(), result.place)

    def _without_value(self, substance: str, result: _Result) -> Iterator[TapRow]:
        """A substance that has no legal value cannot pass if it was detected, or if its analysis failed."""
        if substance in self._law.sums:
            return  # it gets its row from `_legal_sum`
        amount = result.amount
        verdict = "inconclusive" if amount.detected or amount.failed else "no_limit"
        note = _("The Drinkwaterbesluit has no value for it.")
        yield TapRow(
            substance,
            self._names[substance],
            amount,
            None,
            None,
            None,
            verdict,
            note=note,
            place=result.place,
        )

    def _values_for(self, compound: str) -> tuple[LegalValue, ...]:
        """The law's values, lowest first. As in PCD 5, a higher maximum replaces a signalling value."""
        individual = self._law.individual(compound)
        with_sums = (*individual, *(legal_sum.limit for legal_sum in self._law.sums_of(compound)))
        if any(value.condition for value in with_sums):
            return individual  # without chlorine disinfection, trihalomethanes have the signalling value
        maxima = [value for value in with_sums if value.is_maximum]
        if individual and maxima:
            maximum = min(maxima, key=lambda value: value.value_ug_l)
            if maximum.value_ug_l > individual[0].value_ug_l:
                return (maximum,)
        return individual

    def _legal_sum(self, legal_sum: LegalSum, results: Mapping[str, _Result]) -> Iterator[TapRow]:
        """Compare a sum that the law sets a value for, if the sample has a result for any part of it."""
        name = legal_sum.limit.parameter
        members = {*legal_sum.members, name}
        parts = {
            substance: result
            for substance, result in results.items()
            if substance in members or not members.isdisjoint(result.compounds)
        }
        if not parts:
            return
        amount = _added_by_law(legal_sum, parts)
        missing = set(legal_sum.members).difference(*(part.compounds for part in parts.values()))
        notes = []
        if missing and name not in parts:
            listed = some(sorted(self._names[member] for member in missing))
            notes.append(_("Not analysed, and so not in the sum: %(names)s.") % {"names": listed})
        if legal_sum.limit.condition == CHLORINE_DISINFECTION:
            notes.append(_("The value holds only for water that is disinfected with chlorine."))
        verdict = amount.against(legal_sum.limit.value_ug_l)
        place = parts[name].place if name in parts else ""
        yield self._row(name, amount, legal_sum.limit, verdict, " ".join(notes), place)

    def _oil(self, analysis: Analysis) -> TapRow:
        """Compare oil with the value for other man-made substances, unless it is a usual non-detect."""
        amount, value = reported(analysis), self._law.individual(_OTHER_SUBSTANCES)[0]
        verdict = amount.against(value.value_ug_l)
        if verdict != "below" and not amount.detected and amount.high <= _USUAL_OIL_REPORTING_LIMIT_UG_L:
            note = _(
                "The law has no value for mineral oil. None was detected, but the usual analysis cannot "
                "detect a few µg/l."
            )
            return TapRow(
                OIL, analysis.analyte, amount, None, None, None, "no_limit", note=note, place=analysis.place
            )
        note = _(
            "The law has no value for mineral oil. Permea compares it with the signalling value for other "
            "man-made substances; that is Permea's own rule."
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


def _remainder(amount: Amount, compounds: frozenset[str], smaller: Sequence[_Result]) -> _Bounds | None:
    """What is left of a result after taking off its members among `smaller`; None if they account for it."""
    low, high, covered = 0.0, 0.0, set()
    for part in reversed(smaller):  # the largest first, and no compound twice
        if part.compounds <= compounds and covered.isdisjoint(part.compounds):
            low += part.amount.low
            high += part.amount.high
            covered |= part.compounds
    if covered == compounds and amount.qualifier != ">" and amount.low <= high * _ROUNDING:
        return None
    return _Bounds(low=max(amount.low - high, 0.0), high=max(amount.high - low, 0.0))


def _added_by_law(legal_sum: LegalSum, parts: Mapping[str, _Result]) -> Amount:
    """Add up the results in a sum of the law: its members, and the laboratory's sums that overlap it."""
    name = legal_sum.limit.parameter
    members = {*legal_sum.members, name}
    low = high = highest_reported_sum = 0.0
    for substance, part in parts.items():
        if part.remainder is None:
            continue  # its members are counted instead
        if substance in legal_sum.members:
            counted = _counted_member(legal_sum, part.amount)
            low += counted.low
            high += counted.high
            continue
        # The remainder of a laboratory's sum may always count. It surely does if it has no other compounds,
        # and the law has no threshold that each of them could be under.
        high += part.remainder.high
        if substance == name or (part.compounds <= members and legal_sum.counts_above_ug_l is None):
            low += part.remainder.low
            highest_reported_sum = max(highest_reported_sum, part.amount.low)
    low = without_noise(max(low, highest_reported_sum))
    high = without_noise(max(high, low))
    if low:
        return Amount(">" if high == math.inf else "=", low, low, low, high)
    if high == math.inf:
        return Amount("<", None, 0.0, 0.0, high)
    return Amount("<" if high else "=", high, 0.0, 0.0, high)


def _counted_member(legal_sum: LegalSum, amount: Amount) -> _Bounds:
    """The least and the most that one member adds to a sum, by the law's rule for that sum."""
    low = legal_sum.counted_ug_l(amount.low, detected=True) or 0.0
    high = legal_sum.counted_ug_l(amount.high, amount.detected)
    # Whatever the law counts, a reporting limit above the sum's value may hide an exceedance.
    if high is None or amount.high > legal_sum.limit.value_ug_l:
        high = amount.high
    return _Bounds(low, high)


def _for_each_member() -> str:
    return _("The value applies to each substance in this group separately, not to their sum.")
