"""permea check."""

import shutil
import textwrap
from contextlib import closing
from itertools import groupby
from pathlib import Path

import click

from ..db import connect
from ..db.dossier import fetch
from .common import BadInput, db_option, echo_rows, echo_table, format_option, readable, ready_database

_SEVERITIES = ("error", "warning", "info")
_COLUMNS = ("severity", "check_id", "document", "table_id", "substance", "cell_id", "message", "likely_value")


@click.command()
@click.option("--document", help="Only the findings in this document or edition.")
@click.option(
    "--severity",
    type=click.Choice(_SEVERITIES),
    default="info",
    show_default=True,
    help="The least grave findings to print.",
)
@db_option
@format_option
def check(document: str | None, severity: str, db: Path | None, output_format: str) -> None:
    """Print what the checks found. Exits with 1 if there is an error that is not a known defect."""
    with closing(connect(ready_database(db))) as connection:
        documents = [name for (name,) in connection.execute("select id from documents")]
        if document and document not in documents:
            raise BadInput(f"unknown document {document!r}; choose from {', '.join(documents)}")
        findings = fetch(
            connection,
            "select * from findings where ?1 is null or document = ?1 order by document, id",
            document,
        )
        suites = connection.execute(
            "select suite, count(*), sum(examined), sum(failed) from checks group by 1"
        )
        summary = suites.fetchall()
    shown = [row for row in findings if _SEVERITIES.index(row["severity"]) <= _SEVERITIES.index(severity)]
    new = [row for row in findings if row["severity"] == "error" and not row["acknowledged"]]
    if output_format != "table":
        columns = (*_COLUMNS, "acknowledged")
        echo_rows(columns, ([row[name] for name in columns] for row in shown), output_format)
    else:
        width = shutil.get_terminal_size((110, 24)).columns
        for name, group in groupby(shown, key=lambda row: row["document"]):
            click.secho(name or "No one document", bold=True)
            for row in group:
                place = row["cell_id"] or (row["table_id"] and f"table {row['table_id']}")
                click.echo("  " + "  ".join(filter(None, (row["severity"], place, row["substance"]))))
                click.echo(textwrap.indent(textwrap.fill(readable(row["message"]), width - 6), " " * 6))
            click.echo()
        echo_table(("suite", "checks", "rows examined", "rows failed"), summary)
        counts = ", ".join(f"{sum(row['severity'] == s for row in findings)} {s}" for s in _SEVERITIES)
        click.echo(f"\n{len(findings)} findings ({counts}); {len(new)} errors are not known defects.")
    if new:
        raise SystemExit(1)
