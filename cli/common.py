"""Options and output that the commands share."""

import csv
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ..db.location import database_path, needs_build
from ..tabular.formulas import inert

db_option = click.option(
    "--db",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The database file. Default: PERMEA_DB, or permea.db in your data folder.",
)
format_option = click.option(
    "--format",
    "output_format",
    type=click.Choice(["table", "csv", "json"]),
    default="table",
    show_default=True,
    help="How to print the rows.",
)


class BadInput(click.ClickException):
    exit_code = 2


@contextmanager
def building(db: Path | None) -> Iterator[Path]:
    """The database's path, for a block that builds it; a failure becomes a message and an exit status."""
    path = database_path(db)
    click.echo(f"Building {path} ...", err=True)
    from ..ingest import BuildError, ChecksFailedError

    try:
        yield path
    except ChecksFailedError as error:
        raise click.ClickException(str(error)) from None
    except BuildError as error:
        raise BadInput(str(error)) from None


def build_database(path: Path) -> None:
    with building(path):
        from ..ingest import build

        build(path)


def ready_database(db: Path | None) -> Path:
    """The database's path, after building it if it is missing or stale."""
    path = database_path(db)
    if needs_build(path):
        build_database(path)
    return path


def readable(value: Any) -> str:
    """A value for a terminal: no float noise, and no control codes from the data."""
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(value))


def echo_table(columns: Sequence[str], rows: Iterable[Sequence[Any]], **options: Any) -> None:
    from tabulate import tabulate

    text = [[readable(value) for value in row] for row in rows]
    click.echo(tabulate(text, columns, disable_numparse=bool(text), **options))


def echo_rows(columns: Sequence[str], rows: Iterable[Sequence[Any]], output_format: str) -> None:
    values = [[_portable(value) for value in row] for row in rows]
    if output_format == "json":
        # Two columns of one name must not become one key.
        keys = [f"{name}:{i + 1}" if name in columns[:i] else name for i, name in enumerate(columns)]
        objects = [dict(zip(keys, row, strict=True)) for row in values]
        click.echo(json.dumps(objects, ensure_ascii=False, indent=1))
    elif output_format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerows([inert(value) for value in row] for row in [columns, *values])
    else:
        echo_table(columns, values)


def _portable(value: Any) -> Any:
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value
