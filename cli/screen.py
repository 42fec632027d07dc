"""`permea screen`."""

import codecs
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

import click

from ..calculators.materials import BASES, MEAN
from ..db.vocabulary import LAND_USES, SITE_MEDIA
from ..language import gettext as _
from .common import BadInput, db_option, language_option, ready_database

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
    """A line on standard error at most once a second, so a quick run prints none."""

    def __init__(self) -> None:
        self._last = time.monotonic()

    def __call__(self, stage: str, done: int = 0, total: int = 0) -> None:
        if time.monotonic() - self._last >= _QUIET_S:
            self._last = time.monotonic()
            click.echo(f"{stage} ... {done / total:.0%}" if total else f"{stage} ...", err=True)


@click.command()
@click.argument("file", required=False, type=click.Path(dir_okay=False, path_type=Path))
@click.option("--example", is_flag=True, help="Screen the made-up report that comes with Permea.")
@click.option(
    "--basis",
    type=click.Choice(BASES, case_sensitive=False),
    default=MEAN,
    show_default=True,
    help="Limits for the daily mean at the tap, or for the peak after a standstill.",
)
@click.option(
    "--edition", help="The edition to judge by; see `permea edition list`. Default: the bundled one."
)
@click.option(
    "--land-use",
    type=click.Choice(LAND_USES, case_sensitive=False),
    help="Also test chlorophenols against OVAM's norms for this land use.",
)
@click.option(
    "--organic-matter",
    "organic_matter_pct",
    type=float,
    metavar="PERCENT",
    help="For soil samples whose organic matter is not in the file. Default: 2.",
)
@click.option(
    "--layout",
    type=click.Choice(["long", "samples-down", "analytes-down"]),
    help="How the table is laid out, if the guess is wrong.",
)
@click.option(
    "--alias",
    multiple=True,
    metavar="NAME=SUBSTANCE",
    help="Read a name in the file as this substance, such as 'naphtalene=naphthalene'. Can be repeated.",
)
@click.option("--sheet", help="Read only this sheet of a workbook.")
@click.option("--unit", help="The unit of results that have none, such as ug/l.")
@click.option("--medium", type=click.Choice(SITE_MEDIA), help="What was sampled.")
@click.option("--decimal", type=click.Choice([".", ","]), help="The decimal mark.")
@click.option("--encoding", help="The encoding of a text file, such as cp1252.")
@click.option("--separator", help="The character between the columns of a text file.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(list(dict.fromkeys(_SUFFIXES.values()))),
    help="Default: by the suffix of --output, or else table.",
)
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="Write to this file.")
@language_option
@db_option
def screen(
    file: Path | None,
    example: bool,
    output_format: str | None,
    output: Path | None,
    db: Path | None,
    **options: Any,
) -> None:
    """Say which pipe may be laid, from a laboratory's report: XLSX, XLS, CSV, TSV or SIKB0101 XML."""
    from .. import screening
    from ..screening.output import reading_summary

    if example == (file is not None):
        raise BadInput(_("Give either a FILE or --example."))
    file = file or screening.EXAMPLE
    output_format = output_format or _format_of(output)
    if output_format == "xlsx" and not output and sys.stdout.isatty():
        raise BadInput(_("A workbook cannot be shown in a terminal; add --output FILE.xlsx."))
    database, progress = ready_database(db), _Progress()
    if (
        output
        and output.exists()
        and any(kept.exists() and output.samefile(kept) for kept in (file, database))
    ):
        raise BadInput(_("%(file)s is an input; choose another --output.") % {"file": output})
    try:
        outcome = screening.screen(file, db=database, progress=progress, **options)
        progress(_("Writing"))
        with _opened(output) as target:
            if output and output_format == "csv":
                target.write(codecs.BOM_UTF8)  # without it, Excel garbles µ
            screening.write(outcome, target, output_format)
    except screening.ScreeningError as error:
        raise BadInput(str(error)) from None
    if output_format == "csv":  # its rows have no room for this
        click.echo(reading_summary(outcome), err=True)
    if output:
        click.echo(_("Wrote %(file)s.") % {"file": output}, err=True)


def _format_of(output: Path | None) -> str:
    if output and output.suffix.lower() not in _SUFFIXES:
        raise BadInput(
            _("The name %(file)s tells no format; add --format, or end it in %(suffixes)s.")
            % {"file": output.name, "suffixes": ", ".join(_SUFFIXES)}
        )
    return _SUFFIXES[output.suffix.lower()] if output else "table"


@contextmanager
def _opened(output: Path | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that replaces an earlier one only once it is whole."""
    if output is None:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        if output.exists() and not output.is_file():  # a device or a pipe
            with output.open("wb") as file:
                yield file
            return
        with tempfile.TemporaryDirectory(dir=output.resolve().parent, prefix=".permea-") as folder:
            partial = Path(folder, "report")
            with partial.open("wb") as file:
                yield file
            partial.replace(output.resolve())
    except OSError as error:
        raise BadInput(
            _("%(file)s cannot be written: %(cause)s.") % {"file": output, "cause": error.strerror}
        ) from None
