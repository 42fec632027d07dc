"""A laboratory's file, as it was sent, to a LabReport. What is in doubt is refused, never guessed."""

import os
import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...language import gettext as _
from ...tabular import NotATableError, TableError, is_workbook, read_bytes, read_sheets
from ..account import Role
from ..lab import MEDIUM_OF_OPTION, SAMPLED_MEDIA, LabReport, ScreeningError
from ..option_names import option
from .entries import Entry, quoted
from .files import NamedSource, distinct, joined
from .ledger import Ledger
from .mapping import FileMapping, read_mapping
from .measures import Measures
from .names.analytes import Analytes, Kind
from .questions import mark_of, questions_on
from .report import Progress, make_report
from .review import SETTINGS, Review
from .roles import LAYOUTS
from .samples import Samples
from .sorting import MediumOption
from .tables import TableReader
from .units import is_concentration
from .xml import is_xml, read_xml, unpacked

__all__ = ["LAYOUTS", "NamedSource", "read_report", "read_reports"]


def read_report(
    source: bytes | str | os.PathLike[str], connection: sqlite3.Connection, **options: Any
) -> LabReport:
    """Read one file, from a path or from bytes, with the options of `read_reports`."""
    return read_reports([NamedSource("", source)], connection, **options)


def read_reports(
    sources: Sequence[NamedSource],
    connection: sqlite3.Connection,
    *,
    layout: str | None = None,
    sheet: str | None = None,
    unit: str | None = None,
    medium: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    alias: Mapping[str, str] | Iterable[str] | str | None = None,
    mapping: FileMapping | bytes | str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    edition: str | None = None,
) -> LabReport:
    """Read the files of one site as one report. The connection gives the register.

    The options are described in docs/lab-files.md, and come before what the mapping says.
    `progress(done, total)` counts value cells. With `edition`, the substances that only that added edition
    has are known too. Raises ScreeningError, whose message names the cause and the place.
    """
    if not sources:
        raise ScreeningError(_("No file was given."))
    _check("layout", layout, LAYOUTS)
    for given in (medium, *(source.medium for source in sources)):
        _check("medium", given, SAMPLED_MEDIA)
    _check("decimal", decimal, (".", ","))
    if not isinstance(mapping, FileMapping):
        mapping = FileMapping() if mapping is None else read_mapping(mapping)
    settings = dict(zip(SETTINGS, (decimal, unit, encoding, separator), strict=True))
    chosen = {name: value for name, value in settings.items() if value is not None}
    mapping = replace(mapping, **chosen, names=mapping.names | _aliases(alias or ()), format="", untested="")
    if (unit is not None or mapping.unit) and not is_concentration(mapping.unit):
        message = _("the option unit must be a concentration such as µg/l or mg/kg, not %(given)s")
        raise ScreeningError(message % {"given": quoted(mapping.unit)})

    several, review = len(sources) > 1, Review(mapping)
    reports, taken, refusals = dict[str, LabReport](), set[str](), list[str]()
    for source in sources:
        name = distinct(source.name, taken)
        asked = MediumOption(
            MEDIUM_OF_OPTION.get(source.medium or medium or ""), several and not source.medium
        )
        file = _File(name, mapping, Analytes(connection, mapping.names, edition), Ledger(), review)
        try:
            format_name, entries, doubt = file.entries(source, layout, sheet, is_alone=not several)
            reports[name] = file.report(format_name, entries, doubt, asked, decimal, progress)
        except (TableError, ScreeningError) as error:
            cause = str(error)
            if isinstance(error, NotATableError):
                cause += "; " + _("ask the laboratory for its Excel, CSV or SIKB export")
            refusals.append(f"{name}: {cause}" if several else cause)
    if several and mapping.tables and not review.fits:
        refusals.append(_("The mapping does not fit any of these files."))
    if refusals:
        refusal = ScreeningError(refusals[0])
        refusal.review = review
        raise refusal
    return replace(joined(reports) if several else reports[sources[0].name], review=review)


@dataclass
class _File:
    """One file while it is read. Its tables and questions go into the review, also if it is refused."""

    name: str
    mapping: FileMapping
    analytes: Analytes
    ledger: Ledger
    review: Review

    def entries(
        self, source: NamedSource, layout: str | None, sheet: str | None, *, is_alone: bool
    ) -> tuple[str, list[Entry], str | None]:
        """Return the name of the file's format, its entries, and any doubt that refuses it."""
        mapping, content = self.mapping, unpacked(read_bytes(source.content_or_path))
        if is_xml(content) and not is_workbook(content):
            if mapping.tables and is_alone:
                raise ScreeningError(_("the mapping is for tables, and does not fit an XML file"))
            format_name, entries = read_xml(content, self.analytes, self.ledger)
            self.ledger.count(Role.RESULT, len(entries))
            return format_name, entries, None
        reader = TableReader(mapping, layout, self.analytes, self.ledger, must_fit=is_alone)
        sheets = read_sheets(content, encoding=mapping.encoding or None, separator=mapping.separator or None)
        entries = reader.entries(sheets, sheet)
        for table in reader.tables:
            self.review.add(self.name, table)
            self.review.fits |= table.source is mapping
        doubt = reader.refusal()
        if not entries and not doubt:
            message = _("no results were found; say in %(option)s what the table's columns hold")
            doubt = message % {"option": option("mapping")}
        return reader.format, entries, doubt

    def report(
        self,
        format_name: str,
        entries: list[Entry],
        doubt: str | None,
        medium: MediumOption,
        decimal: str | None,
        progress: Progress | None,
    ) -> LabReport:
        """Ask all that is open, and then refuse the file or interpret its entries."""
        analytes, ledger, mapping = self.analytes, self.ledger, self.mapping
        analytes.meet({entry.analyte for entry in entries})
        samples = Samples(
            entries, lambda name: analytes.named(name).kind is Kind.CONTAMINANT, mapping.samples, ledger
        )
        # A mapping's mark was chosen for another file, so it yields to the numbers of this one.
        shown = mark_of(entries)
        mark, unit = decimal or shown or mapping.decimal or None, mapping.unit or None
        questions = [*ledger.questions, *questions_on(entries, analytes, mark, unit, medium.medium)]
        self.review.questions += [question for question in questions if question not in self.review.questions]
        if doubt := doubt or next((question.message for question in questions if question.refuses), None):
            raise ScreeningError(doubt)
        measures = Measures(ledger, mark, unit, mark_is_chosen=bool(mark and (decimal or not shown)))
        report = make_report(format_name, entries, samples, analytes, measures, medium, progress)
        harmless = {other.analyte for other in report.unrecognised if other.out_of_scope or other.family}
        harmless |= {other.analyte for other in report.unrecognised if not other.detected_in}
        harmless |= {analysis.analyte for analysis in report.analyses}
        self.review.questions = [
            q for q in self.review.questions if q.section != "names" or q.text not in harmless
        ]
        return report


def _aliases(alias: Mapping[str, str] | Iterable[str] | str) -> dict[str, str]:
    """By name as printed, from a mapping or from lines such as 'naphtalene=naphthalene'."""
    if isinstance(alias, Mapping):
        return dict(alias)
    found: dict[str, str] = {}
    for line in filter(str.strip, alias.splitlines() if isinstance(alias, str) else alias):
        printed, _sign, substance = (part.strip() for part in line.rpartition("="))
        if not printed or not substance:
            message = _("the option alias must be written as NAME=SUBSTANCE, not %(given)s")
            raise ScreeningError(message % {"given": quoted(line)})
        if found.setdefault(printed, substance) != substance:
            raise ScreeningError(
                _("the option alias gives %(name)s two meanings") % {"name": quoted(printed)}
            )
    return found


def _check(option: str, given: str | None, choices: tuple[str, ...]) -> None:
    if given is not None and given not in choices:
        raise ScreeningError(
            _("the option %(option)s must be one of %(choices)s, not %(given)s")
            % {"option": option, "choices": ", ".join(map(repr, choices)), "given": quoted(given)}
        )
