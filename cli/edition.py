"""permea edition."""

import sqlite3
import sys
import textwrap
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from ..db import connect
from ..db.dossier import Rows, fetch
from ..db.editions import BUNDLED_EDITION, diff_editions, export_edition, list_editions
from ..db.editions.export import WORDS
from ..language.markup import flat
from .common import (
    BadInput,
    building,
    db_option,
    echo_rows,
    echo_table,
    format_option,
    readable,
    ready_database,
)

_FINDINGS_SHOWN = 20


@click.group()
def edition() -> None:
    """List, compare, export, add and remove editions of PCD 5."""


def _connected(db: Path | None) -> closing[sqlite3.Connection]:
    return closing(connect(ready_database(db)))


@edition.command("list")
@db_option
@format_option
def list_(db: Path | None, output_format: str) -> None:
    """Print the editions, how much we hold of each, and what is documented of them."""
    with _connected(db) as connection:
        editions = list_editions(connection)
    if output_format != "table":
        return echo_rows(list(editions[0]), (list(row.values()) for row in editions), output_format)
    columns = ("id", "number", "year", "held", "origin", "norms")
    return echo_table(
        (*columns, "changes"),
        ([*(row[name] for name in columns), row["problem"] or row["changes"]] for row in editions),
        maxcolwidths=[*[None] * len(columns), 56],
    )


@edition.command()
@click.argument("old")
@click.argument("new")
@click.option("--unknown", is_flag=True, help="Also print the norms that a partial edition does not hold.")
@db_option
@format_option
def diff(old: str, new: str, unknown: bool, db: Path | None, output_format: str) -> None:
    """Print the norms that were added, removed, made stricter or looser, or changed in kind."""
    with _connected(db) as connection:
        rows = diff_editions(connection, old, new, unknown=True)
        columns = [
            column[0] for column in connection.execute("select * from edition_diff limit 0").description
        ]
    shown = [row for row in rows if unknown or row["change"] != "unknown"]
    if output_format != "table":
        echo_rows(columns, (list(row.values()) for row in shown), output_format)
    elif shown:
        echo_table(("substance", "norm", "change", old, new, "ratio", "tables"), map(_diff_line, shown))
    click.echo(f"From {old} to {new}: {_tally(rows)}.", err=True)


def _diff_line(row: dict[str, Any]) -> list[str]:
    def side(name: str) -> str:
        qualifier, printed = row[f"{name}_qualifier"], flat(row[f"{name}_printed"] or "")
        plain_number = qualifier == "=" and not printed.endswith("*")
        text = (
            f"{readable(row[f'{name}_value'])} {row['unit']}"
            if plain_number
            else WORDS.get(qualifier, printed)
        )
        return text + (" (in doubt)" if row[f"{name}_doubt"] else "")

    return [
        row["substance"],
        ", ".join(filter(None, (row[name] for name in ("norm_type", "medium", "material", "basis")))),
        row["change"].replace("_", " "),
        side("old"),
        side("new"),
        f"{row['ratio']:.4g}" if row["ratio"] else "",
        row["tables"] + (" (another table gives it)" if row["in_other_table"] else ""),
    ]


def _tally(rows: Rows) -> str:
    counts = Counter(row["change"].replace("_", " ") for row in rows)
    unknown = counts.pop("unknown", 0)
    changes = ", ".join(f"{count} {change}" for change, count in sorted(counts.items())) or "no change"
    return changes + (f"; {unknown} unknown, as a partial edition does not hold them" if unknown else "")


@edition.command()
@click.argument("edition_id", metavar="ID")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write. Default: standard output.",
)
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["csv", "xlsx"]),
    help="Default: xlsx if the file's name ends so, else csv.",
)
@click.option("--decimal-comma", is_flag=True, help="CSV for a Dutch spreadsheet: 0,2 between semicolons.")
@db_option
def export(
    edition_id: str, output: Path | None, file_format: str | None, decimal_comma: bool, db: Path | None
) -> None:
    """Write an edition with a row per value, to edit and add as another edition."""
    file_format = file_format or ("xlsx" if output and output.suffix.lower() == ".xlsx" else "csv")
    if file_format == "xlsx" and not output and sys.stdout.isatty():
        raise BadInput("name the workbook with --output")
    path = ready_database(db)
    if output and output.exists() and output.samefile(path):
        raise BadInput(f"{output} is the database; name another file")
    with closing(connect(path)) as connection:
        content = export_edition(connection, edition_id, file_format, decimal_comma=decimal_comma)
    if not output:
        return click.echo(content, nl=False)
    try:
        output.write_bytes(content)
    except OSError as error:
        raise BadInput(f"could not write {output} ({error.strerror})") from None
    return click.echo(output)


@edition.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--id", "edition_id", required=True, help="A short name, such as pcd5-2026.")
@click.option("--year", type=int, required=True, help="The year of publication.")
@click.option("--partial", is_flag=True, help="The file holds part of the edition: what it lacks is unknown.")
@click.option("--replace", is_flag=True, help="Replace the added edition that has this id.")
@db_option
def add(file: Path, edition_id: str, year: int, partial: bool, replace: bool, db: Path | None) -> None:
    """Read and check an edition from document text, or from an exported CSV or XLSX, and keep it."""
    with building(db) as path:
        from ..ingest import add_edition

        add_edition(file, edition_id, year, partial=partial, replace=replace, path=path)
    with closing(connect(path)) as connection:
        norms = {row["id"]: row["norms"] for row in list_editions(connection)}
        changes = diff_editions(connection, BUNDLED_EDITION, edition_id, unknown=True)
        findings = fetch(connection, "select * from findings where document = ? order by id", edition_id)
    click.echo(
        f"Added {edition_id} with {norms[edition_id]} values. From {BUNDLED_EDITION}: {_tally(changes)}."
    )
    _echo_findings(edition_id, findings)
    if not partial and norms[edition_id] < norms[BUNDLED_EDITION] / 2:
        click.echo("If the file is not the whole edition, add it again with --partial --replace.", err=True)


def _echo_findings(edition_id: str, findings: Rows) -> None:
    new = [row for row in findings if not row["acknowledged"]]
    click.echo(f"New findings: {len(new)}. Shared with {BUNDLED_EDITION}: {len(findings) - len(new)}.")
    for row in new[:_FINDINGS_SHOWN]:
        place = (row["severity"], row["table_id"] and f"table {row['table_id']}", row["substance"])
        click.echo("  " + "  ".join(filter(None, place)))
        click.echo(textwrap.indent(textwrap.fill(readable(row["message"]), 100), " " * 6))
    if findings:
        click.echo(f"For all of them: permea check --document {edition_id}")


@edition.command()
@click.argument("edition_id", metavar="ID")
@db_option
def remove(edition_id: str, db: Path | None) -> None:
    """Remove an added edition."""
    with building(db) as path:
        from ..ingest import remove_edition

        remove_edition(edition_id, path=path)
    click.echo(f"Removed {edition_id}.")
