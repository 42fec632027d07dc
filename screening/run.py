"""Screens laboratory files: reads them, judges the results, and advises on pipes."""

import datetime
import os
import sqlite3
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ..calculators.materials import BASES, MEAN, TABULATED_MATERIALS
from ..db import connect
from ..db.data_version import data_version
from ..db.vocabulary import LAND_USES
from ..language import current_language
from ..language import gettext as _
from ..tabular import write_whole
from .account import FloatingLayer
from .advice.asked_pipe import Judgement, asked_pipe, pipe_advice
from .advice.evidence import Evidence
from .advice.existing import assess
from .advice.peak import peak_notes
from .advice.samples import Adviser
from .assumptions import assumptions
from .judging.edition_limits import Norms
from .judging.other_norms import Ovam
from .judging.samples import by_sample, judged_samples
from .judging.tap import judge_tap
from .lab import LabReport, ScreeningError, require_choice
from .moments import with_stated_moments
from .outcome import Screening
from .reading import NamedSource, read_reports
from .reading.mapping import FileMapping
from .reading.review import Review
from .reading_summary import reading_of
from .rounds import samples_that_count
from .site import Site, site_of
from .situation import SITUATION_OPTIONS, Situation, situation_of

EXAMPLE = Path(__file__).with_name("made-up-report.csv")
"""A small laboratory report of groundwater and soil, made up for trying things out."""
_LAYER_BY_OPTION = FloatingLayer(sample="", analyte="", shown="", place="")
"""Stands for the option `floating_layer`. It names no sample, so it holds for all of them."""

Progress = Callable[[str, int, int], None]
Source = bytes | str | os.PathLike[str] | NamedSource


def screen(
    source: Source | Sequence[Source] | LabReport,
    *,
    basis: str = MEAN,
    edition: str | None = None,
    land_use: str | None = None,
    organic_matter_pct: float | None = None,
    alias: Mapping[str, str] | Iterable[str] | str = (),
    db: str | os.PathLike[str] | sqlite3.Connection | None = None,
    progress: Progress | None = None,
    existing: bool = False,
    pipe: str | None = None,
    joint: str | None = None,
    size: str | None = None,
    length_m: float | None = None,
    inner_diameter_mm: float | None = None,
    wall_mm: float | None = None,
    flow_m3_day: float | None = None,
    main: bool = False,
    floating_layer: bool = False,
    complaints: bool = False,
    remediation: bool = False,
    distance_m: float | None = None,
    indoor_length_m: float | None = None,
    indoor_diameter_mm: float | None = None,
    sample_l: float | None = None,
    project: str | None = None,
    address: str | None = None,
    reference: str | None = None,
    since: datetime.date | str | None = None,
    max_depth_m: float | None = None,
    standstill: Iterable[str] | str | None = None,
    flushed: Iterable[str] | str | None = None,
    mapping: FileMapping | bytes | str | os.PathLike[str] | None = None,
    write_mapping: str | os.PathLike[str] | None = None,
    **reading: Any,
) -> Screening:
    """Judge a laboratory's report, or several of one site. Bad input raises ScreeningError.

    Args:
        source: a path, a file's content or a NamedSource, or a list of them. For an existing pipe, the list
            may be empty.
        basis: mean or peak.
        edition: an `editions.id`; by default the bundled edition of PCD 5.
        land_use: II to V; adds OVAM's norms for chlorophenols.
        organic_matter_pct: for soil samples for which the file gives none; by default 2.
        alias: the substances that names in the file stand for: a mapping, a list of 'NAME=SUBSTANCE', or
            a text with one such pair on each line.
        db: a path or an open connection; by default the usual database.
        progress: called now and then with a stage, and how much of its total is done.
        existing: follow the steps of PCD 5 § 6.2 for the pipe; the outcome is in `assessment`.
        pipe: the pipe to answer for, a key of PIPES; its advice is in `own_pipe`.
        joint: a key of JOINTS; by default the pipe's usual, more cautious one.
        size: a key of USUAL_PIPES, which gives the inner diameter and the wall.
        length_m: the length in the contamination. With any size, the limits are recalculated for the pipe.
        inner_diameter_mm: by default that of the pipe's smallest usual size.
        wall_mm: by default that of the pipe's smallest usual size.
        flow_m3_day: by default the edition's (0.5) for PE, and 0.3 for other pipes.
        main: the pipe is a main, also if it is as narrow as a service pipe.
        floating_layer: there is a floating or sinking layer of pure product.
        complaints: there are complaints of taste or smell.
        remediation: the soil is being cleaned up in situ.
        distance_m: for the sampling plan, from the house to the contamination; by default 0.
        indoor_length_m: from the water meter to the tap that is sampled; by default 0.
        indoor_diameter_mm: the inner diameter of that indoor pipe; by default 19.6.
        sample_l: the size of the bottle; by default 1.
        project: the project's name, for the head of the report.
        address: the site's address, for the head of the report.
        reference: your own reference, for the head of the report.
        since: leave out samples from before this day, given as a date or as YYYY-MM-DD.
        max_depth_m: leave out samples from wholly below this depth.
        standstill: the names of the samples of tap water that stood still for at least 8 hours.
        flushed: the names of the samples of tap water that were taken after flushing.
        mapping: how to read the tables: the path or the content of a mapping in YAML.
        write_mapping: a path at which to write how the tables were read, also if they are refused.
        reading: layout, sheet, unit, medium, decimal, encoding or separator, to override a guess.
    """
    arguments = dict(locals())
    land_use = land_use.upper() if land_use else None
    require_choice("basis", basis, BASES)
    require_choice("land_use", land_use or LAND_USES[0], LAND_USES)
    if organic_matter_pct is not None and not 0 <= organic_matter_pct <= 100:
        raise ScreeningError(_("Organic matter must be a percentage from 0 to 100."))
    site = site_of(**{name: arguments[name] for name in Site._fields})
    sources = [] if isinstance(source, LabReport) else _named(source)
    with nullcontext(db) if isinstance(db, sqlite3.Connection) else closing(connect(db)) as connection:
        norms = Norms(connection, edition, basis)
        options = {name: arguments[name] for name in SITUATION_OPTIONS}
        situation = situation_of(standard_pipe=norms.catalogue.pipe, **options)._replace(site=site)
        if isinstance(source, LabReport):
            report = source
        elif situation.existing and not sources:
            report = LabReport([])
        else:
            reading_progress = progress and partial(progress, _("Reading"))
            reading |= {"alias": alias, "mapping": mapping, "progress": reading_progress, "edition": edition}
            report = _read(sources, connection, write_mapping, reading)
        screening = _screen_report(
            connection, report, situation, norms, land_use, organic_matter_pct, progress
        )
    if sources and not isinstance(source, bytes):
        screening.source = ", ".join(file.name for file in sources) or None
    return screening


def _read(
    sources: list[NamedSource],
    connection: sqlite3.Connection,
    write_mapping: str | os.PathLike[str] | None,
    options: dict[str, Any],
) -> LabReport:
    """Read the files, and write their mapping whether or not they are refused."""
    inputs = [Path(file.content_or_path) for file in sources if not isinstance(file.content_or_path, bytes)]
    if write_mapping:
        inputs += [Path(file) for _number, _name, file in connection.execute("pragma database_list") if file]
    try:
        report = read_reports(sources, connection, **options)
    except ScreeningError as refusal:
        if write_mapping and refusal.review:
            _write_mapping(refusal.review, Path(write_mapping), inputs)
        raise
    if write_mapping and report.review:
        _write_mapping(report.review, Path(write_mapping), inputs)
    return report


def _write_mapping(review: Review, path: Path, inputs: list[Path]) -> None:
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise ScreeningError(_("%(file)s is an input; write the mapping to another file.") % {"file": path})
    if path.exists() and not (review.tables or review.questions):
        return  # a file that could not be opened is no reason to lose a mapping
    try:
        write_whole(path, review.as_yaml().encode())
    except OSError as error:
        facts = {"file": path, "cause": error.strerror}
        raise ScreeningError(_("%(file)s cannot be written: %(cause)s.") % facts) from None


def _screen_report(
    connection: sqlite3.Connection,
    as_read: LabReport,
    situation: Situation,
    norms: Norms,
    land_use: str | None,
    organic_matter_pct: float | None,
    progress: Progress | None,
) -> Screening:
    """Judge a report by the printed limits, and then answer the question that the situation asks."""
    report = samples_that_count(with_stated_moments(as_read, situation.site), situation)
    if situation.floating_layer:
        report = replace(report, floating_layers=[*report.floating_layers, _LAYER_BY_OPTION])
    ovam = Ovam(connection, norms, land_use) if land_use else None
    analyses = by_sample(report)
    adviser, samples = Adviser(report, norms), []
    for sample in judged_samples(report, analyses, norms, ovam, organic_matter_pct):
        samples.append(adviser.sample(sample))
        if progress and len(samples) % 100 == 0:
            progress(_("Judging"), len(samples), len(analyses))
    site, tap = adviser.site(samples), judge_tap(report, connection, norms.catalogue)

    printed = Judgement(norms, samples, site.decisions)
    judgement, materials = printed, TABULATED_MATERIALS
    advice_for_pipe = assessment = None
    if situation.pipe:
        asked = asked_pipe(connection, report, printed, situation, organic_matter_pct)
        judgement, materials = asked.judgement, asked.materials
        advice_for_pipe = pipe_advice(asked, printed, situation)
        if situation.existing:
            assessment = assess(Evidence(report, asked, situation, tap))

    return Screening(
        source=None,
        basis=norms.basis,
        land_use=land_use,
        unrecognised=report.unrecognised,
        assumptions=[
            *report.selection,
            *report.assumptions,
            *assumptions(samples, norms, organic_matter_pct, land_use),
        ],
        language=current_language(),
        samples=samples,
        norms=norms,
        site=site,
        reading=reading_of(as_read, [sample.name for sample in samples if not sample.covered]),
        situation=situation,
        own_pipe=advice_for_pipe,
        assessment=assessment,
        tap=tap,
        data_version=data_version(connection),
        review=as_read.review,
        whereabouts=report.whereabouts,
        samples_for_pipe=judgement.samples,
        called_groundwater=report.called_groundwater,
        selection=report.selection,
        peak_notes=list(peak_notes(judgement.samples, judgement.site, judgement.norms, materials)),
    )


def _named(source: Source | Sequence[Source]) -> list[NamedSource]:
    """List the sources, each with a name. Content without one is called "file 1", "file 2" and so on."""
    is_one_file = isinstance(source, bytes | str | os.PathLike | NamedSource)
    named = []
    for number, file in enumerate([source] if is_one_file else source, 1):
        if isinstance(file, NamedSource):
            named.append(file)
        elif isinstance(file, bytes):
            named.append(NamedSource(_("file %(number)s") % {"number": number}, file))
        else:
            named.append(NamedSource(Path(file).name, file))
    return named
