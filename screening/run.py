"""From a file to a Screening."""

import os
import sqlite3
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing, nullcontext
from functools import partial
from pathlib import Path
from typing import Any

from ..calculators.materials import BASES, MEAN
from ..db import connect
from ..db.vocabulary import LAND_USES
from ..language import current_language
from ..language import gettext as _
from .advice.samples import Adviser
from .assumptions import assumptions
from .judging.norms import Norms
from .judging.other_norms import Ovam
from .judging.samples import by_sample, judged_samples
from .lab import LabReport, ScreeningError, require_choice
from .outcome import Screening
from .reading import read_report
from .reading_summary import reading_of

EXAMPLE = Path(__file__).with_name("made-up-report.csv")
"""A small laboratory report of groundwater and soil, made up for trying things out."""

Progress = Callable[[str, int, int], None]


def screen(
    source: bytes | str | os.PathLike[str] | LabReport,
    *,
    basis: str = MEAN,
    edition: str | None = None,
    land_use: str | None = None,
    organic_matter_pct: float | None = None,
    alias: Mapping[str, str] | Iterable[str] | str = (),
    db: str | os.PathLike[str] | sqlite3.Connection | None = None,
    progress: Progress | None = None,
    **reading: Any,
) -> Screening:
    """Judge a laboratory's report, given as a path or as its content. Bad input raises ScreeningError.

    Args:
        basis: mean or peak.
        edition: an `editions.id`; by default the bundled edition of PCD 5.
        land_use: II to V; adds OVAM's norms for chlorophenols.
        organic_matter_pct: for soil samples whose own the file does not give; by default 2.
        alias: what the file's own names mean: a mapping, or 'NAME=SUBSTANCE' in a list or one a line.
        db: a path or an open connection; by default the usual database.
        progress: called now and then with a stage, and how much of its total is done.
        reading: layout, sheet, unit, medium, decimal, encoding or separator, to override a guess.
    """
    land_use = land_use.upper() if land_use else None
    require_choice("basis", basis, BASES)
    require_choice("land_use", land_use or LAND_USES[0], LAND_USES)
    if organic_matter_pct is not None and not 0 <= organic_matter_pct <= 100:
        raise ScreeningError(_("Organic matter must be a percentage from 0 to 100."))
    with nullcontext(db) if isinstance(db, sqlite3.Connection) else closing(connect(db)) as connection:
        norms = Norms(connection, edition, basis)
        ovam = Ovam(connection, norms, land_use) if land_use else None
        if isinstance(source, LabReport):
            report = source
        else:
            reads = progress and partial(progress, _("Reading"))
            report = read_report(
                source, connection, alias=alias or (), progress=reads, edition=edition, **reading
            )
    pending = by_sample(report)
    adviser, samples = Adviser(report, norms), []
    for sample in judged_samples(report, pending, norms, ovam, organic_matter_pct):
        samples.append(adviser.sample(sample))
        if progress and len(samples) % 100 == 0:
            progress(_("Judging"), len(samples), len(pending))
    said = [*report.assumptions, *assumptions(samples, norms, organic_matter_pct, land_use)]
    name = None if isinstance(source, bytes | LabReport) else Path(source).name
    return Screening(
        source=name,
        basis=basis,
        land_use=land_use,
        unrecognised=report.unrecognised,
        assumptions=said,
        language=current_language(),
        samples=samples,
        norms=norms,
        site=adviser.site(samples),
        reading=reading_of(report, [sample.name for sample in samples if not sample.covered]),
    )
