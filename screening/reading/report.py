"""Gives every entry its end: an analysis, organic matter, a line among what is not screened, or a refusal."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import NamedTuple

from ...db.vocabulary import AIR, DRINKING_WATER, SOIL
from ...language import N_
from ...language import gettext as _
from ..account import Account, Concern, FloatingLayer, Omission, Role
from ..lab import PFAS, Analysis, LabReport, Unrecognised
from ..totals import FAMILY_TOTAL
from .entries import Entry, as_text, refusal
from .files import distinct
from .ledger import Ledger
from .measures import Measures, is_detected
from .media import Elsewhere, elsewhere, matrix_elsewhere, moment_of
from .names.analytes import NO_CONTAMINANT, Analyte, Analytes, Kind
from .names.families import WITHOUT_MEMBERS, is_accounted_for, is_family_total
from .names.groups import (
    Reported,
    is_pfas,
    is_sum_of_non_detects,
    recombined,
    total_of,
)
from .names.parameters import by_aquo_code, by_code
from .questions import has_two_readings
from .samples import Samples
from .sorting import Aside, MediumOption, Sorter
from .units import Per, read_unit
from .values import ABSENT, FAILED, flag_sign, split_value
from .words import patterns, plain

_LAYERS = patterns("layers")
Progress = Callable[[int, int], None]

_MAY_BE_ORGANIC = (Kind.UNKNOWN, Kind.CONTAMINANT)
_PROGRESS_STEP = 5000
_MOST_SUGGESTED = 300
"""Each suggestion is a search of the whole register."""
_MARK_DECIDED: dict[tuple[str | None, bool], str] = {
    (".", True): N_("The decimal mark is a point, as you chose. That decided how to read %(which)s."),
    (",", True): N_("The decimal mark is a comma, as you chose. That decided how to read %(which)s."),
    **dict.fromkeys(
        ((".", False), (",", False), (None, False)),
        N_("The decimal mark of the other numbers decided how to read %(which)s."),
    ),
}


class _Unscreened(NamedTuple):
    """A result whose analyte has no place in the register: a metal, a field reading, or an unknown name."""

    entry: Entry
    analyte: Analyte
    sample: str
    detected: bool


def make_report(
    format_name: str,
    entries: list[Entry],
    samples: Samples,
    analytes: Analytes,
    measures: Measures,
    medium: MediumOption,
    progress: Progress | None,
) -> LabReport:
    """Interpret a file's entries. What is assumed or left out goes into the ledger of `measures`."""
    maker = _Maker(entries, samples, analytes, measures, medium)
    for done, entry in enumerate(entries):
        if progress and done % _PROGRESS_STEP == 0:
            progress(done, len(entries))
        try:
            maker.take(entry)
        except ValueError as error:
            raise refusal(f"{entry.place} ({entry.analyte[:60]})", error) from None
    if progress:
        progress(len(entries), len(entries))
    return maker.finish(format_name)


class _Maker:
    def __init__(
        self,
        entries: list[Entry],
        samples: Samples,
        analytes: Analytes,
        measures: Measures,
        medium: MediumOption,
    ) -> None:
        self._entries, self._analytes, self._measures = entries, analytes, measures
        self._ledger = ledger = measures.ledger
        self._report = LabReport([], whereabouts=samples.whereabouts)
        self._names = samples.names
        self._identify = cache(lambda name, cas, code: analytes.identify(name, cas, code, ledger))
        self._sorter = Sorter(entries, self._names, medium, ledger)
        self._tap_names: dict[str, str] = {}
        self._taken = set(self._names.values())
        self._pfas_total = cache(lambda name: (whole := total_of(name)) and analytes.register.find(whole))
        self._unknown_sums: dict[str, list[tuple[Entry, Analyte, str, str | None]]] = defaultdict(list)
        self._unscreened: dict[str, list[_Unscreened]] = defaultdict(list)

    def take(self, entry: Entry) -> None:
        analyte, sample = self._identify(entry.analyte, entry.cas, entry.code), self._names[entry.sample]
        value = split_value(entry.value)
        if value and value.sign == ABSENT:
            if analyte.kind is Kind.CONTAMINANT:
                self._ledger.assume(N_("Taken as not analysed: %(which)s."), entry.place)
        elif Elsewhere.PURE_PRODUCT in (matrix_elsewhere(entry.medium), elsewhere(entry.label)):
            what = entry.medium if matrix_elsewhere(entry.medium) else entry.label
            if not any(layer.sample == sample for layer in self._report.floating_layers[-1:]):
                self._report.floating_layers.append(FloatingLayer(sample, what, "", entry.place))
        elif isinstance(medium := self._sorted(entry), Aside):
            self._leave_out(entry, analyte, medium)
        else:
            self._take_result(
                entry, analyte, self._tap_name(sample, entry) if medium == DRINKING_WATER else sample, medium
            )

    def _take_result(self, entry: Entry, analyte: Analyte, sample: str, medium: str | None) -> None:
        if _is_open_total(entry, analyte, medium):
            self._unknown_sums[self._names[entry.sample]].append((entry, analyte, sample, medium))
        elif analyte.kind is Kind.CONTAMINANT:
            self._take_analysis(entry, analyte, sample, medium)
        elif analyte.kind is Kind.FLOATING_LAYER:
            self._take_layer(entry, sample)
        elif not (analyte.kind is Kind.ORGANIC_MATTER and self._take_organic_matter(entry, sample)):
            self._take_unknown(entry, analyte, sample, medium)

    def _take_unknown(self, entry: Entry, analyte: Analyte, sample: str, medium: str | None) -> None:
        """The total of the linear and branched forms of a PFAS is that PFAS; other names are not screened."""
        if analyte.kind is Kind.CONTAMINANT:
            self._take_analysis(entry, analyte, sample, medium)
        elif analyte.kind is Kind.UNKNOWN and (substance := self._pfas_total(entry.analyte)):
            self._take_analysis(entry, analyte._replace(substance=substance), sample, medium)
        else:
            self._unscreened[entry.analyte].append(_Unscreened(entry, analyte, sample, is_detected(entry)))

    def _tap_name(self, sample: str, entry: Entry) -> str:
        """The name of a tap-water sample, which no sample of the ground may share."""
        if sample not in self._tap_names:
            name = (
                distinct(f"{sample} ({_('tap water')})", self._taken) if sample in self._of_ground else sample
            )
            self._tap_names[sample] = name
            self._report.tap_moments[name] = moment_of(
                " | ".join((sample, *entry.sample.names, *entry.sample.locations, entry.label))
            )
        return self._tap_names[sample]

    @cached_property
    def _of_ground(self) -> set[str]:
        sorted_as = ((self._names[entry.sample], self._sorted(entry)) for entry in self._entries)
        return {name for name, end in sorted_as if end != DRINKING_WATER and not isinstance(end, Aside)}

    def _sorted(self, entry: Entry) -> Aside | str | None:
        value = split_value(entry.value)
        unit = (value and value.unit) or entry.unit or self._measures.unit or ""
        return self._sorter.sort(self._names[entry.sample], entry.medium, entry.label, unit)

    def _leave_out(self, entry: Entry, analyte: Analyte, aside: Aside) -> None:
        organic = analyte.kind in (Kind.CONTAMINANT, Kind.UNKNOWN, Kind.FLOATING_LAYER)
        if aside.concern is not Concern.NONE and organic and is_detected(entry):
            self._ledger.leave_out(
                aside.omission, f"{aside.what}: {entry.analyte}", entry.place, aside.concern
            )
        else:
            self._ledger.leave_out(aside.omission, aside.what, entry.place, Concern.NONE)

    def _take_analysis(self, entry: Entry, analyte: Analyte, sample: str, stated: str | None) -> None:
        mass = self._analytes.molar_mass_g_mol(analyte.substance) if stated == AIR else None
        medium, sign, value = self._measures.concentration(entry, stated, mass)
        weighted = analyte.weighted or entry.weighted
        analyses = self._report.tap_analyses if medium == DRINKING_WATER else self._report.analyses
        analyses.append(
            Analysis(
                sample,
                entry.analyte,
                analyte.substance,
                medium,
                sign,
                value,
                entry.place,
                analyte.carbons,
                weighted,
            )
        )
        if (
            value is None
            and (entry.rejected or flag_sign(entry.flag) in (FAILED, ABSENT))
            and is_detected(entry)
        ):
            self._ledger.leave_out(Omission.REJECTED, entry.analyte, entry.place, Concern.RESERVATION, sample)
        if has_two_readings(split_value(entry.value)):
            self._ledger.assume(
                _MARK_DECIDED[self._measures.mark, self._measures.mark_is_chosen], entry.place
            )

    def _take_layer(self, entry: Entry, sample: str) -> None:
        value, text = split_value(entry.value), as_text(entry.value)
        if value and value.sign == FAILED:
            self._ledger.leave_out(Omission.REJECTED, entry.analyte, entry.place, Concern.RESERVATION, sample)
        elif is_detected(entry) and not _LAYERS["no_layer"].fullmatch(plain(text)):
            shown = f"{text} {entry.unit}".strip() if value and not value.unit else text
            self._report.floating_layers.append(FloatingLayer(sample, entry.analyte, shown, entry.place))

    def _take_organic_matter(self, entry: Entry, sample: str) -> bool:
        if (pct := self._measures.organic_matter_pct(entry)) is None:
            return False
        if (earlier := self._report.organic_matter_pct.get(sample, pct)) != pct:
            self._ledger.assume(
                N_("Of several figures for organic matter, the lowest counts: %(which)s."), sample
            )
        self._report.organic_matter_pct[sample] = min(pct, earlier)
        return True

    def _settle_unknown_sums(self) -> None:
        """A sum outside the register does not count where its members account for it."""
        of_sample: dict[str, list[Entry]] = defaultdict(list)
        for entry in self._entries:
            of_sample[self._names[entry.sample]].append(entry)
        for sample, sums in self._unknown_sums.items():
            by_medium: dict[str | None, list[Reported]] = defaultdict(list)
            for entry in of_sample[sample]:
                measured_in, row = self._reported(entry)
                by_medium[measured_in].append(row)
            for entry, analyte, name, medium in sums:
                measured_in, own = self._reported(entry)
                if said := self._why_settled(own, by_medium[measured_in]):
                    self._ledger.assume(said, own.name)
                    self._unscreened[entry.analyte].append(_Unscreened(entry, analyte, name, detected=False))
                    continue
                try:
                    self._take_unknown(entry, analyte, name, medium)
                except ValueError as error:
                    raise refusal(f"{entry.place} ({entry.analyte[:60]})", error) from None

    def _why_settled(self, total: Reported, others: list[Reported]) -> str | None:
        """The assumption by which a sum does not count, untranslated; None if it does count."""
        if total.value and is_sum_of_non_detects(total.name, total.value, others):
            return N_("Not detected, as none of its members was: %(which)s.")
        if is_accounted_for(total, others, self._analytes.covers):
            return N_("Judged by its members, which account for it: %(which)s.")
        return None

    def _reported(self, entry: Entry) -> tuple[str | None, Reported]:
        """An entry's medium and result. One that cannot be read, or has no upper bound, gets no number."""
        stated, substance = (
            self._sorted(entry),
            self._identify(entry.analyte, entry.cas, entry.code).substance,
        )
        without_number = Reported(entry.analyte, is_detected(entry), None, substance)
        if isinstance(stated, Aside):
            return None, without_number
        try:
            # With a ledger of its own, because reading a number twice is no second assumption.
            medium, sign, number = replace(self._measures, ledger=Ledger()).concentration(entry, stated)
        except ValueError:
            return stated, without_number
        return medium, without_number._replace(value=None if sign == ">" else number)

    def _mark_standardised(self) -> None:
        said = {
            self._names[entry.sample]: entry.standardised for entry in self._entries if entry.standardised
        }
        in_soil = {analysis.sample for analysis in self._report.analyses if analysis.medium == SOIL}
        self._report.said_standardised = {
            sample: place for sample, place in said.items() if sample in in_soil
        }
        for place in self._report.said_standardised.values():
            message = N_(
                "The results in soil may be standardised already, by %(which)s. They count as measured, "
                "which can only raise them."
            )
            self._ledger.assume(message, place)

    def finish(self, format_name: str) -> LabReport:
        report = self._report
        self._settle_unknown_sums()
        self._mark_standardised()
        analyses = report.analyses + report.tap_analyses
        for (_sample, _medium, analyte), count in Counter(
            (a.sample, a.medium, a.analyte) for a in analyses
        ).items():
            if count > 1:
                self._ledger.assume(N_("A sample has more than one result for %(which)s."), analyte)
        report.unrecognised = list(_unrecognised(self._unscreened, self._analytes))
        account = Account(
            format=format_name,
            samples=len({analysis.sample for analysis in analyses}),
            results=len(analyses),
            numbers={role: count for role in Role if (count := self._ledger.numbers[role])},
            left_out=tuple(self._ledger.left_out()),
            tap_samples=tuple(report.tap_moments),
        )
        for total in list(recombined(report.analyses)):
            message = N_("The aliphatic and aromatic parts of oil were added up: %(which)s.")
            self._ledger.assume(message, total.analyte)
            report.analyses.append(total)
        for printed, substance in self._analytes.aliases_used.items():
            substance = _(substance) if substance == NO_CONTAMINANT else substance
            self._ledger.assume(N_("Read as the alias says: %(which)s."), f"{printed} = {substance}")
        report.called_groundwater = list(self._sorter.called_groundwater)
        return replace(report, account=account, assumptions=self._ledger.assumptions())


def _unrecognised(by_name: dict[str, list[_Unscreened]], analytes: Analytes) -> Iterator[Unrecognised]:
    """Give one line for each name, with suggestions for those that may be organic."""
    doubtful = 0
    for name, results in by_name.items():
        harmless = all(r.analyte.kind not in _MAY_BE_ORGANIC or _is_physical(r.entry) for r in results)
        doubtful += not harmless
        samples, detected_in = (
            dict.fromkeys(r.sample for r in results),
            {r.sample for r in results if r.detected},
        )
        yield Unrecognised(
            name,
            results[0].entry.place,
            samples=tuple(samples),
            detected_in=tuple(sample for sample in samples if sample in detected_in),
            suggestions=() if harmless or doubtful > _MOST_SUGGESTED else analytes.suggest(name),
            out_of_scope=harmless,
            family=None if harmless else _family(name, results),
        )


def _is_open_total(entry: Entry, analyte: Analyte, medium: str | None) -> bool:
    """Whether this is a detected total that judging cannot add up, and that its members may account for."""
    if analyte.kind is Kind.UNKNOWN:
        is_total = analyte.is_sum or analyte.weighted or is_family_total(entry.analyte)
    else:
        is_total = analyte.substance in WITHOUT_MEMBERS and medium != DRINKING_WATER
    return is_total and is_detected(entry)


def _family(name: str, results: list[_Unscreened]) -> str | None:
    if all(_is_pfas(result.entry) for result in results):
        return PFAS
    return FAMILY_TOTAL if is_family_total(name) else None


def _is_pfas(entry: Entry) -> bool:
    listed = by_code().get(entry.code) if entry.code else None
    if not listed and not is_pfas(entry.analyte):
        listed = by_aquo_code().get(entry.analyte)
    return is_pfas(listed.name if listed else entry.analyte)


def _is_physical(entry: Entry) -> bool:
    """A length, a temperature or the like; but a length may be that of a layer of pure product."""
    unit = read_unit(entry.unit)
    is_physical = unit.per is Per.NO_CONCENTRATION if unit else _LAYERS["level"].fullmatch(plain(entry.unit))
    return bool(is_physical) and not _LAYERS["like_a_layer"].search(plain(entry.analyte))
