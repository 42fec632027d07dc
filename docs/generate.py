"""Rewrite the generated parts of the manual: python docs/generate.py.

A part stands between <!-- generated: NAME ARGUMENTS --> and <!-- end -->.
"""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import click

from permea.cli import main
from permea.datasette_plugins.api.openapi import json_routes
from permea.datasette_plugins.search.glossary import TERMS
from permea.db import FUNCTIONS, connect
from permea.db.models import MODELS, VIEWS
from permea.db.vocabulary import BUNDLED_EDITION
from permea.db.weighed_findings import GROUNDS, decisive, weighed_findings
from permea.language import format_number
from permea.screening.advice.existing_rules import EXISTING_RULES
from permea.screening.advice.rules import LIMITS, RULES

DOCS = Path(__file__).parent
_PART = re.compile(r"(<!-- generated: (\w+)(.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        texts = (" ".join(str(cell).split()).replace("|", r"\|").replace("*", r"\*") for cell in cells)
        return f"| {' | '.join(texts)} |\n"

    return line(header) + "|---" * len(header) + "|\n" + "".join(map(line, rows))


def agreement(db: sqlite3.Connection, *patterns: str) -> str:
    """Each pattern is a glob for document:table."""
    rows = db.execute(
        f"""select document, case when table_id like '2._%' then 'sheets' else coalesce(table_id, 'text') end,
                   iif(quantity like 'group mean%', 'group mean', quantity), count(*), total(agrees),
                   total(abs(ratio - 1) <= 0.05)
            from reproductions
            where {" or ".join(["document || ':' || coalesce(table_id, '') glob ?"] * len(patterns))}
            group by 1, 2, 3 order by min(id)""",
        patterns,
    )
    header = ("Document", "Table", "Quantity", "Printed", "Same digits", "Within 5 %")
    return _table(header, ((*row[:4], int(row[4]), int(row[5])) for row in rows))


def tar_ratios(db: sqlite3.Connection) -> str:
    rows = db.execute(
        """select name_en, printed_value, computed_value, ratio from reproductions r
           join substances s on s.id = substance where document = 'coal-tar' and table_id = '6'
           order by r.id"""
    )
    header = ("Substance", "Printed K", "Ours", "Ratio")
    return _table(header, ((name, *(f"{n:.3g}" if n else "" for n in numbers)) for name, *numbers in rows))


def decisive_findings(db: sqlite3.Connection) -> str:
    """What the page Quality opens with, in the same order."""
    findings = decisive(db, weighed_findings(db), BUNDLED_EDITION)
    parts = []
    for ground, title in GROUNDS.items():
        rows = [
            (format_number(row["factor"], 2) if row["factor"] else "", row["message"])
            for row in findings
            if row["ground"] == ground
        ]
        if any(factor for factor, _ in rows):
            parts.append(f"### {title}\n\n" + _table(("Times too lenient, at most", "Finding"), rows))
        elif rows:
            parts.append(f"### {title}\n\n" + _table(("Finding",), (row[1:] for row in rows)))
    return "\n".join(parts)


def pcd5_findings(db: sqlite3.Connection, kind: str) -> str:
    """The findings on `limits`, on `quoted` norms or in `general` that are not among the decisive ones."""
    findings = weighed_findings(db)
    listed = {row["id"] for row in decisive(db, findings, BUNDLED_EDITION)}
    norm_types = dict(db.execute("select cell_id, norm_type from norms where cell_id is not null"))

    def kind_of(row: dict[str, Any]) -> str:
        if row["severity"] == "info" or row["cell_id"] not in norm_types:
            return "general"
        return "limits" if norm_types[row["cell_id"]] == "risk_limit" else "quoted"

    rows = []
    for row in findings:
        is_scan_damage = kind_of(row) == "general" and row["check_id"] == "unreadable_cell"
        if (
            row["document"] == BUNDLED_EDITION
            and kind_of(row) == kind
            and not (is_scan_damage or row["id"] in listed)
        ):
            rows.append((row["severity"], row["table_id"] or "text", row["message"]))
    return _table(("Severity", "Tabel", "Finding"), rows)


def checks(db: sqlite3.Connection) -> str:
    rows = db.execute("select suite, '`' || id || '`', description from checks order by rowid")
    return _table(("Suite", "Check", "Expects"), rows)


def functions(_: sqlite3.Connection) -> str:
    return "\n".join(
        f"## {function.name}\n\n`{function.signature}`\n\n{function.summary} "
        + (f"Unit: {function.unit}. " if function.unit != "-" else "")
        + f"Source: {function.source}.\n\n"
        + "".join(f"    {line}\n" for line in function.equation)
        + ("\n" if function.equation else "")
        + _table(
            ("Argument", "Meaning", "Default"),
            ((f"`{a.name}`", a.description, a.default or "") for a in function.arguments),
        )
        + f"\n```sql\n{function.example}\n```\n"
        for function in FUNCTIONS
    )


def glossary(_: sqlite3.Connection) -> str:
    return _table(("English", "Dutch", "Meaning"), ((t.name_en, t.name_nl, t.meaning_en) for t in TERMS))


def relations(_: sqlite3.Connection) -> str:
    return "\n".join(
        f"## {name}\n\n{model.__doc__}\n\n"
        + _table(("Column", "Meaning"), ((f"`{c}`", f.description) for c, f in model.model_fields.items()))
        for name, model in (MODELS | VIEWS).items()
    )


def routes(_: sqlite3.Connection) -> str:
    api = json_routes()
    names = {route: ", ".join(f"`{name}`" for name in taken) for route, taken in api["parameters"].items()}
    rows = ((f"`{route}`", names[route], text) for route, text in api["routes"].items())
    return _table(("Route", "Parameters", "Gives"), rows)


def _commands(command: click.Command, context: click.Context) -> Iterator[str]:
    if isinstance(command, click.Group):
        for name, child in sorted(command.commands.items()):
            yield from _commands(child, click.Context(child, context, name))
    else:
        yield f"## {context.command_path}\n\n```text\n{command.get_help(context)}\n```\n"


def commands(_: sqlite3.Connection) -> str:
    return "\n".join(_commands(main, click.Context(main, info_name="permea", terminal_width=100)))


def rules(_: sqlite3.Connection) -> str:
    def row(cause: str) -> tuple[str, ...]:
        status, section, when, ours = RULES[cause]
        section = "The material's" if section == LIMITS else section or ""
        return f"`{cause}`", when, f"`{status}`", section, "Permea" if ours else "PCD 5"

    return _table(("Cause", "When", "Status", "Section", "Rule of"), map(row, RULES))


def existing_rules(_: sqlite3.Connection) -> str:
    rows = []
    for name, rule in EXISTING_RULES.items():
        outcome = f"`{rule.outcome}`" + (", with a reservation" if rule.reserved else "")
        rows.append((f"`{name}`", rule.when, outcome, rule.section, "Permea" if rule.ours else "PCD 5"))
    return _table(("Rule", "When", "Outcome", "Section", "Rule of"), rows)


PARTS = {
    f.__name__: f
    for f in (
        *(agreement, tar_ratios, decisive_findings, pcd5_findings),
        *(checks, functions, glossary, relations, routes, commands, rules, existing_rules),
    )
}


def regenerated(text: str, db: sqlite3.Connection) -> str:
    return _PART.sub(lambda part: part[1] + PARTS[part[2]](db, *part[3].split()) + part[4], text)


if __name__ == "__main__":
    connection = connect()
    for page in DOCS.rglob("*.md"):
        page.write_text(regenerated(page.read_text(encoding="utf-8"), connection), encoding="utf-8")
