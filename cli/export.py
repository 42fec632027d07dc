"""permea export."""

from contextlib import closing
from pathlib import Path

import click

from ..db import connect
from .common import BadInput, db_option, ready_database


@click.command()
@click.argument("folder", metavar="DIR", type=click.Path(file_okay=False, path_type=Path))
@db_option
def export(folder: Path, db: Path | None) -> None:
    """Write a Frictionless data package to DIR: a CSV for each table, and the SQLite file.

    It replaces an earlier export, but no file that you made or changed.
    """
    from ..db.export import ExportError
    from ..db.export import export as write_package

    with closing(connect(ready_database(db))) as connection:
        try:
            click.echo(write_package(connection, folder))
        except ExportError as error:
            raise BadInput(str(error)) from None
