"""Gives every entry its end: an analysis, organic matter, a line among the unrecognised, or a refusal."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from ...db.language import N_
from ...db.tabular import decimal_mark
from ..account import Account
from ..lab import Analysis, LabReport, Unrecognised
from .entries import Entry, refusal
from .ledger import Ledger
from .measures import Measures
from .media import OTHER, is_blank, medium_of
from .names.analytes import Analytes, Kind
from .names.oil import recombined
from .samples import name_samples
from .units import Per, read_unit
from .values import ABSENT, flag_sign, split_value

Progress = Callable[[int, int], None]

_PROGRESS_STEP = 5000
_MOST_SUGGESTED = 300
"""Each suggestion is a search of the whole register."""
_TWO_READINGS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


@dataclass
class _Unscreened:
    place: str
    out_of_scope: bool
    detected: dict[str, bool] = field(default_factory=dict)


def make_report(
    format_name: str, entries: list[Entry], analytes: Analytes, measures: Measures, progress: Progress | None
) -> LabReport:
    ledger, report = measures.ledger, LabReport([])
    names = name_samples(entries, lambda name: analytes.named(name).kind is Kind.CONTAMINANT, ledger)
    blanks = set(filter(is_blank, names.values()))
    identify = cache(lambda name, cas, code: analytes.identify(name, cas, code, ledger))
    unscreened: dict[str, _Unscreened] = {}
    mark_is_guess = measures.mark is None
    measures.mark = measures.mark or _decimal_mark(entries)

    def set_aside(entry: Entry, name: str, out_of_scope: bool) -> None:
        line = unscreened.setdefault(name, _Unscreened(entry.place, out_of_scope))
        line.out_of_scope &= out_of_scope
        sample = names[entry.sample]
        line.detected[sample] = line.detected.get(sample) or _is_detected(entry)

    def take(entry: Entry) -> None:
        analyte, sample = identify(entry.analyte, entry.cas, entry.code), names[entry.sample]
        value = split_value(entry.value)
        if value and value.sign == ABSENT:
            if analyte.kind is Kind.CONTAMINANT:
                ledger.assume(N_("Taken as not analysed: %(which)s."), entry.place)
        elif sample in blanks or (entry.medium and medium_of(entry.medium) == OTHER):
            what = sample if sample in blanks else entry.medium
            ledger.assume(N_("Left out, as neither groundwater nor soil: %(which)s."), what)
            set_aside(entry, f"{entry.analyte} ({what})", True)
        elif analyte.kind is Kind.CONTAMINANT:
            measure = measures.concentration(entry)
            weighted = analyte.weighted or entry.weighted
            report.analyses.append(
                Analysis(
                    sample, entry.analyte, analyte.substance, *measure, entry.place, analyte.carbons, weighted
                )
            )
            if (
                mark_is_guess
                and value
                and isinstance(value.number, str)
                and _TWO_READINGS.fullmatch(value.number)
            ):
                ledger.assume(
                    N_("The decimal mark of the other numbers decided how to read %(which)s."), entry.place
                )
        elif analyte.kind is Kind.ORGANIC_MATTER and (pct := measures.organic_matter_pct(entry)) is not None:
            if (earlier := report.organic_matter_pct.get(sample, pct)) != pct:
                ledger.assume(
                    N_("Of several figures for organic matter, the lowest counts: %(which)s."), sample
                )
            report.organic_matter_pct[sample] = min(pct, earlier)
        else:
            unit = read_unit(entry.unit)
            physical = unit is not None and unit.per is Per.NO_CONCENTRATION
            set_aside(entry, entry.analyte, physical or analyte.kind is not Kind.UNKNOWN)

    for done, entry in enumerate(entries):
        if progress and done % _PROGRESS_STEP == 0:
            progress(done, len(entries))
        try:
            take(entry)
        except ValueError as error:
            raise refusal(f"{entry.place} ({entry.analyte[:60]})", error) from None

    _note_repeats(report.analyses, ledger)
    for total in list(recombined(report.analyses)):
        ledger.assume(N_("The aliphatic and aromatic parts of oil were added up: %(which)s."), total.analyte)
        report.analyses.append(total)
    report.unrecognised = _unrecognised(unscreened, analytes)
    report.assumptions = ledger.assumptions()
    report.account = Account(
        format_name,
        len({a.sample for a in report.analyses}),
        len(report.analyses),
        ledger.numbers,
        tuple(ledger.left_out()),
    )
    if progress:
        progress(len(entries), len(entries))
    return report


def _decimal_mark(entries: list[Entry]) -> str | None:
    values = map(split_value, {entry.value for entry in entries} | {entry.limit for entry in entries})
    return decimal_mark(value.number for value in values if value)


def _is_detected(entry: Entry) -> bool:
    """Text that cannot be read counts as well: it may be a find."""
    value = split_value(entry.value)
    if entry.value == "" or flag_sign(entry.flag) == "<":
        return False
    return value is None or (value.sign != "<" and bool(re.search("[1-9]", str(value.number))))


def _note_repeats(analyses: list[Analysis], ledger: Ledger) -> None:
    counts = Counter((a.sample, a.medium, a.analyte) for a in analyses)
    for (_sample, _medium, analyte), count in counts.items():
        if count > 1:
            ledger.assume(N_("A sample has more than one result for %(which)s."), analyte)


def _unrecognised(unscreened: dict[str, _Unscreened], analytes: Analytes) -> list[Unrecognised]:
    unknown = [name for name, line in unscreened.items() if not line.out_of_scope]
    near = {name: tuple(analytes.register.suggest(name, limit=3)) for name in unknown[:_MOST_SUGGESTED]}
    return [
        Unrecognised(
            name,
            line.place,
            samples=tuple(line.detected),
            detected_in=tuple(sample for sample, detected in line.detected.items() if detected),
            suggestions=near.get(name, ()),
            out_of_scope=line.out_of_scope,
        )
        for name, line in unscreened.items()
    ]
