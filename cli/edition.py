"""permea edition."""

import sqlite3
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

import click

from ..db import connect
from ..db.dossier import fetch
from ..db.editions import EditionChange, diff_editions, export_edition, list_editions
from ..db.editions.export import WORDS
from ..db.findings import FindingTexts
from ..db.vocabulary import BUNDLED_EDITION
from ..language import DERIVED_DIGITS, format_number, label, own_language, quantity, term
from ..language import gettext as _
from ..language.labels import HELD
from ..language.markup import flat
from .check import echo_findings
from .common import (
    BadInput,
    DoubtNotes,
    building,
    db_option,
    echo_rows,
    echo_table,
    format_option,
    language_option,
    names_in,
    ready_database,
)

_FINDINGS_SHOWN = 20


@click.group()
def edition() -> None:
    """List, compare, export, add and remove editions of PCD 5."""


def _connected(db: Path | None) -> closing[sqlite3.Connection]:
    return closing(connect(ready_database(db)))


@edition.command("list")
@language_option
@db_option
@format_option
def list_(db: Path | None, output_format: str) -> None:
    """Print the editions, how much we hold of each, and what is documented of them."""
    with _connected(db) as connection:
        editions = list_editions(connection)
    if output_format != "table":
        return echo_rows(list(editions[0]), (list(row.values()) for row in editions), output_format)
    return echo_table(
        (_("Edition"), _("Number"), _("Year"), _("Held"), _("Origin"), _("Norms"), _("Changes")),
        (
            (
                row["id"],
                row["number"],
                row["year"],
                _(HELD[row["held"]]),
                label(row["origin"]),
                format_number(row["norms"]),
                row["problem"] or own_language(row, "changes"),
            )
            for row in editions
        ),
        cell_width=56,
    )


@edition.command()
@click.argument("old")
@click.argument("new")
@click.option("--unknown", is_flag=True, help="Also print the norms that a partial edition does not hold.")
@language_option
@db_option
@format_option
def diff(old: str, new: str, unknown: bool, db: Path | None, output_format: str) -> None:
    """Print the norms that were added, removed, made stricter or looser, or changed in kind."""
    with _connected(db) as connection:
        rows = diff_editions(connection, old, new, unknown=True)
        notes, names = DoubtNotes(FindingTexts(connection)), names_in(connection)
    shown = [row for row in rows if unknown or row["change"] != "unknown"]
    if output_format != "table":
        columns = list(EditionChange.__annotations__)
        echo_rows(columns, (list(map(row.get, columns)) for row in shown), output_format)
    elif shown:
        headings = (_("Substance"), _("Norm"), _("Change"), label(old), label(new), _("Ratio"), _("Tables"))
        echo_table(headings, (_diff_line(row, names, notes) for row in shown))
        notes.echo()
    click.echo(
        _("From %(old)s to %(new)s: %(changes)s.") % {"old": old, "new": new, "changes": _tally(rows)},
        err=True,
    )


def _diff_line(row: EditionChange, names: dict[str, str], notes: DoubtNotes) -> list[str]:
    def side(value: float | None, qualifier: str | None, printed: str | None, doubt: str | None) -> str:
        text = label(qualifier) if qualifier in WORDS else flat(printed or "")
        if value is not None and qualifier == "=" and not text.endswith("*"):
            text = quantity(value, row["unit"])
        return text + notes.mark(doubt)

    return [
        names[row["substance"]],
        ", ".join(
            term(code) for code in (row["norm_type"], row["medium"], row["material"], row["basis"]) if code
        ),
        label(row["change"]),
        side(row["old_value"], row["old_qualifier"], row["old_printed"], row["old_doubt"]),
        side(row["new_value"], row["new_qualifier"], row["new_printed"], row["new_doubt"]),
        format_number(row["ratio"], DERIVED_DIGITS) if row["ratio"] else "",
        row["tables"] + (f" ({_('in these tables only')})" if row["in_other_table"] else ""),
    ]


def _tally(rows: list[EditionChange]) -> str:
    counts = Counter(row["change"] for row in rows)
    unknown = counts.pop("unknown", 0)
    changes = ", ".join(f"{format_number(count)} {label(change)}" for change, count in sorted(counts.items()))
    partial = _("%(count)s unknown, as a partial edition does not hold them") % {
        "count": format_number(unknown)
    }
    return (changes or _("no change")) + (f"; {partial}" if unknown else "")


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
@language_option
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
        texts, names = FindingTexts(connection), names_in(connection)
    new = [row for row in findings if not row["acknowledged"]]
    details = {"id": edition_id, "count": format_number(norms[edition_id]), "bundled": BUNDLED_EDITION}
    details |= {"changes": _tally(changes), "new": len(new), "shared": len(findings) - len(new)}
    click.echo(_("Added %(id)s with %(count)s values. From %(bundled)s: %(changes)s.") % details)
    click.echo(_("New findings: %(new)s. Shared with %(bundled)s: %(shared)s.") % details)
    echo_findings(new[:_FINDINGS_SHOWN], texts, names)
    if findings:
        click.echo(_("For all of them: permea check --document %(id)s") % details)
    if not partial and norms[edition_id] < norms[BUNDLED_EDITION] / 2:
        click.echo(
            _("If the file is not the whole edition, add it again with --partial --replace."), err=True
        )


@edition.command()
@click.argument("edition_id", metavar="ID")
@db_option
def remove(edition_id: str, db: Path | None) -> None:
    """Remove an added edition."""
    with building(db) as path:
        from ..ingest import remove_edition

        remove_edition(edition_id, path=path)
    click.echo(f"Removed {edition_id}.")
