"""`permea screen`: advice on pipes from a laboratory's reports."""

import codecs
import io
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..language import gettext as _
from .common import BadInput, db_option, language_option, ready_database
from .screen_options import FILE, FILE_OPTIONS, GroupedCommand, screen_options

if TYPE_CHECKING:
    from ..screening import Screening
    from ..screening.reading.review import Review

_SUFFIXES = {
    ".txt": "table",
    ".csv": "csv",
    ".json": "json",
    ".xlsx": "xlsx",
    ".html": "html",
    ".htm": "html",
}
_QUIET_S = 1.0


class _Progress:
    """Prints the progress on standard error, at most once a second. A quick run prints nothing."""

    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, stage: str, done: int = 0, total: int = 0) -> None:
        if time.monotonic() - self._last >= _QUIET_S:
            self._last = time.monotonic()
            click.echo(f"{stage} ... {done / total:.0%}" if total else f"{stage} ...", err=True)


@click.command(cls=GroupedCommand)
@click.argument("file", nargs=-1, type=FILE, metavar="[FILE]...")
@screen_options
@click.option(
    "--format",
    "output_format",
    type=click.Choice(list(dict.fromkeys(_SUFFIXES.values()))),
    help="The format of the output. Default: the one that --output's extension names, or else table.",
)
@click.option("--output", "-o", type=FILE, help="Write to this file.")
@click.option(
    "--details",
    is_flag=True,
    help="Add what does not decide the answer to the table or the HTML report: "
    "every pipe system and sample, the steps of § 6.2 and the method's assumptions.",
)
@language_option
@db_option
def screen(
    file: tuple[Path, ...],
    example: bool,
    output_format: str | None,
    output: Path | None,
    details: bool,
    db: Path | None,
    **options: Any,
) -> None:
    """Say which pipe may be laid, or whether an existing one is at risk, from a laboratory's reports.

    Each FILE is XLSX, XLS, CSV, TSV or SIKB0101 XML, of soil, groundwater, soil air or tap water.
    """
    from .. import screening

    given: list[tuple[Path, str | None]] = [(path, None) for path in file]
    given += [(path, medium) for medium in FILE_OPTIONS for path in options.pop(medium)]
    # These signs are enough to assess an existing pipe without a report.
    has_signs = options["complaints"] or options["remediation"] or options["floating_layer"]
    needs_report = not (options["existing"] and has_signs)
    if (example and given) or (needs_report and not example and not given):
        raise BadInput(_("Give either a FILE or --example."))
    if example:
        given = [(screening.EXAMPLE, None)]
    inputs = [path for path, _medium in given] + ([options["mapping"]] if options["mapping"] else [])
    sources = [screening.NamedSource(path.name, path, medium) for path, medium in given]
    output_format = output_format or _format_of(output)
    if output_format == "xlsx" and not output and sys.stdout.isatty():
        raise BadInput(_("A workbook cannot be shown in a terminal; add --output FILE.xlsx."))
    database, progress = ready_database(db), _Progress()
    if (
        output
        and output.exists()
        and any(kept.exists() and output.samefile(kept) for kept in (*inputs, database))
    ):
        raise BadInput(_("%(file)s is an input; choose another --output.") % {"file": output})
    try:
        outcome = screening.screen(sources, db=database, progress=progress, **options)
        progress(_("Writing"))
        if output:
            _write_file(outcome, output, output_format, details)
        else:
            screening.write(outcome, sys.stdout.buffer, output_format, details=details)
            sys.stdout.buffer.flush()
    except screening.ScreeningError as error:
        raise BadInput(f"{error}{_hint(error.review, options['write_mapping'])}") from None
    if output_format == "csv":  # a CSV has no place for the answer, or for what was left out
        click.echo(screening.render(outcome, details=details), err=True, nl=False)
    for written in filter(None, (options["write_mapping"], output)):
        click.echo(_("Wrote %(file)s.") % {"file": written}, err=True)


def _hint(review: "Review | None", written: Path | None) -> str:
    """Say how to go on from a refusal that a mapping may settle."""
    if review is None or not review.tables:
        return ""
    if written:
        return "\n" + _("Correct %(file)s, and give it with --mapping.") % {"file": written}
    return "\n" + _("To see how the file was read, and to correct that, add --write-mapping lab.yaml.")


def _format_of(output: Path | None) -> str:
    if output and output.suffix.lower() not in _SUFFIXES:
        raise BadInput(
            _("The format cannot be told from the name %(file)s; add --format, or end it in %(suffixes)s.")
            % {"file": output.name, "suffixes": ", ".join(_SUFFIXES)}
        )
    return _SUFFIXES[output.suffix.lower()] if output else "table"


def _write_file(outcome: "Screening", output: Path, output_format: str, details: bool) -> None:
    from ..screening import write
    from ..tabular import write_whole

    content = io.BytesIO()
    if output_format == "csv":
        content.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
    write(outcome, content, output_format, details=details)
    try:
        write_whole(output, content.getvalue())
    except OSError as error:
        raise BadInput(
            _("%(file)s cannot be written: %(cause)s.") % {"file": output, "cause": error.strerror}
        ) from None
