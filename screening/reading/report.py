"""Gives every entry its end: an analysis, organic matter, a line among what is not screened, or a refusal."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from ...db.vocabulary import GROUNDWATER, SOIL
from ...language import N_
from ...tabular import Cell, decimal_mark
from ..account import Account, Concern, FloatingLayer, Omission, Role
from ..lab import Analysis, LabReport
from .entries import Entry, as_text, refusal
from .measures import Measures, is_detected
from .media import Elsewhere, elsewhere, is_blank, looks_like_tap_water, medium_of
from .names.analytes import Analyte, Analytes, Kind
from .names.oil import recombined
from .names.sums import Reported, is_sum_of_non_detects
from .samples import name_samples
from .units import Per, read_unit
from .unscreened import Unscreened
from .values import ABSENT, FAILED, flag_sign, split_value
from .words import plain

Progress = Callable[[int, int], None]

_PROGRESS_STEP = 5000
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_NO_LAYER = re.compile(
    r"nee|neen|no|none|onwaar|false|afwezig|absent|(?:geen|no) \w+(?: \w+)?|geen"
    r"|(?:niet|not) (?:aanwezig|aangetroffen|waargenomen|present|observed|found)"
)


class _Aside(NamedTuple):
    """Why the results of a sample are left out, and what a find among them means."""

    omission: Omission
    what: str
    concern: Concern


def make_report(
    format_name: str, entries: list[Entry], analytes: Analytes, measures: Measures, progress: Progress | None
) -> LabReport:
    """Interpret a file's entries. What is assumed or left out goes into the ledger of `measures`."""
    maker = _Maker(entries, analytes, measures)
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
    def __init__(self, entries: list[Entry], analytes: Analytes, measures: Measures) -> None:
        self._entries, self._analytes, self._measures = entries, analytes, measures
        self._ledger = ledger = measures.ledger
        analytes.meet({entry.analyte for entry in entries})
        self._report, self._unscreened = LabReport([]), Unscreened()
        self._names = name_samples(
            entries, lambda name: analytes.named(name).kind is Kind.CONTAMINANT, ledger
        )
        self._identify = cache(lambda name, cas, code: analytes.identify(name, cas, code, ledger))
        self._aside = cache(self._find_aside)
        self._unknown_sums: dict[str, list[tuple[Entry, Analyte]]] = defaultdict(list)
        self._mark_is_guess = measures.mark is None
        measures.mark = measures.mark or _decimal_mark(entries)

    def take(self, entry: Entry) -> None:
        analyte, sample = self._identify(entry.analyte, entry.cas, entry.code), self._names[entry.sample]
        value = split_value(entry.value)
        if value and value.sign == ABSENT:
            if analyte.kind is Kind.CONTAMINANT:
                self._ledger.assume(N_("Taken as not analysed: %(which)s."), entry.place)
        elif Elsewhere.PURE_PRODUCT in (elsewhere(entry.medium), elsewhere(entry.label)):
            what = entry.medium if elsewhere(entry.medium) else entry.label
            if not any(layer.sample == sample for layer in self._report.floating_layers[-1:]):
                self._report.floating_layers.append(FloatingLayer(sample, what, "", entry.place))
        elif aside := self._aside(sample, entry.medium, entry.label, entry.unit):
            self._leave_out(entry, analyte, aside)
        elif analyte.kind is Kind.CONTAMINANT:
            self._take_analysis(entry, analyte, sample)
        elif analyte.kind is Kind.FLOATING_LAYER:
            self._take_layer(entry, sample)
        elif analyte.kind is Kind.UNKNOWN and (analyte.is_sum or analyte.weighted) and is_detected(entry):
            self._unknown_sums[sample].append((entry, analyte))
        elif not (analyte.kind is Kind.ORGANIC_MATTER and self._take_organic_matter(entry, sample)):
            self._unscreened.add(entry, analyte, sample)

    def _find_aside(self, sample: str, matrix: str, label: str, unit: str) -> _Aside | None:
        if named := elsewhere(matrix):
            if named is Elsewhere.BLANK:
                return _Aside(Omission.BLANK, matrix, Concern.RESERVATION)
            return _Aside(Omission.OTHER_MEDIUM, matrix, Concern.NONE)
        if is_blank(sample) or elsewhere(label) in (Elsewhere.BLANK, Elsewhere.SPIKE):
            return _Aside(Omission.BLANK, sample, Concern.RESERVATION)
        if self._measures.medium:
            if self._measures.medium == GROUNDWATER and looks_like_tap_water(sample):
                self._ledger.assume(N_("Screened as groundwater, as asked: %(which)s."), sample)
            return None
        labelled = None if medium_of(matrix) else elsewhere(label)
        read = read_unit(unit)
        of_soil = medium_of(matrix) == SOIL or bool(
            read and read.per in (Per.DRY_MASS, Per.MASS, Per.PERCENT)
        )
        if not of_soil and (labelled is Elsewhere.TAP_WATER or looks_like_tap_water(f"{sample} {matrix}")):
            return _Aside(Omission.TAP_WATER, sample, Concern.BLOCKS)
        if labelled is Elsewhere.OTHER:
            return _Aside(Omission.LABELLED, label, Concern.BLOCKS)
        return None

    def _leave_out(self, entry: Entry, analyte: Analyte, aside: _Aside) -> None:
        organic = analyte.kind in (Kind.CONTAMINANT, Kind.UNKNOWN, Kind.FLOATING_LAYER)
        if aside.concern is not Concern.NONE and organic and is_detected(entry):
            self._ledger.leave_out(
                aside.omission, f"{aside.what}: {entry.analyte}", entry.place, aside.concern
            )
        else:
            self._ledger.leave_out(aside.omission, aside.what, entry.place, Concern.NONE)

    def _take_analysis(self, entry: Entry, analyte: Analyte, sample: str) -> None:
        medium, qualifier, value = self._measures.concentration(entry)
        self._report.analyses.append(
            Analysis(
                sample=sample,
                analyte=entry.analyte,
                substance=analyte.substance,
                medium=medium,
                qualifier=qualifier,
                value=value,
                place=entry.place,
                carbons=analyte.carbons,
                weighted=analyte.weighted or entry.weighted,
            )
        )
        if (
            value is None
            and (entry.rejected or flag_sign(entry.flag) in (FAILED, ABSENT))
            and is_detected(entry)
        ):
            self._ledger.leave_out(Omission.REJECTED, entry.analyte, entry.place, Concern.RESERVATION, sample)
        if self._mark_is_guess and _has_two_readings(entry.value):
            message = N_("The decimal mark of the other numbers decided how to read %(which)s.")
            self._ledger.assume(message, entry.place)

    def _take_layer(self, entry: Entry, sample: str) -> None:
        value, text = split_value(entry.value), as_text(entry.value)
        if value and value.sign == FAILED:
            self._ledger.leave_out(Omission.REJECTED, entry.analyte, entry.place, Concern.RESERVATION, sample)
        elif is_detected(entry) and not _NO_LAYER.fullmatch(plain(text)):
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
        """A sum outside the register is not detected where its members show that none of them was."""
        of_sample: dict[str, list[Entry]] = defaultdict(list)
        for entry in self._entries if self._unknown_sums else ():
            if (sample := self._names[entry.sample]) in self._unknown_sums:
                of_sample[sample].append(entry)
        for sample, sums in self._unknown_sums.items():
            reported = [self._reported(entry) for entry in of_sample[sample]]
            for entry, analyte in sums:
                own = self._reported(entry)
                explained = own.value is not None and is_sum_of_non_detects(own.name, own.value, reported)
                if explained:
                    self._ledger.assume(N_("Not detected, as none of its members was: %(which)s."), own.name)
                self._unscreened.add(entry, analyte, sample, explained=explained)

    def _reported(self, entry: Entry) -> Reported:
        return Reported(entry.analyte, is_detected(entry), self._measures.number_or_none(entry))

    def finish(self, format_name: str) -> LabReport:
        report = self._report
        self._settle_unknown_sums()
        for (_sample, _medium, analyte), count in Counter(
            (analysis.sample, analysis.medium, analysis.analyte) for analysis in report.analyses
        ).items():
            if count > 1:
                self._ledger.assume(N_("A sample has more than one result for %(which)s."), analyte)
        report.unrecognised = list(self._unscreened.lines(self._analytes))
        account = Account(
            format=format_name,
            samples=len({analysis.sample for analysis in report.analyses}),
            results=len(report.analyses),
            numbers={role: count for role in Role if (count := self._ledger.numbers[role])},
            left_out=tuple(self._ledger.left_out()),
        )
        for total in list(recombined(report.analyses)):
            message = N_("The aliphatic and aromatic parts of oil were added up: %(which)s.")
            self._ledger.assume(message, total.analyte)
            report.analyses.append(total)
        for printed, substance in self._analytes.aliases_used.items():
            self._ledger.assume(N_("Read as the alias says: %(which)s."), f"{printed} = {substance}")
        return replace(report, account=account, assumptions=self._ledger.assumptions())


def _decimal_mark(entries: list[Entry]) -> str | None:
    values = map(split_value, {entry.value for entry in entries} | {entry.limit for entry in entries})
    return decimal_mark(value.number for value in values if value)


@lru_cache(maxsize=65536)
def _has_two_readings(cell: Cell) -> bool:
    value = split_value(cell)
    return bool(value and isinstance(value.number, str) and _TWO_READINGS.fullmatch(value.number))
