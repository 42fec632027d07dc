"""permea show."""

import json
import shutil
import textwrap
from contextlib import closing
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from ..db import Register, connect
from ..db.dossier import ABOUT, Rows, dossier
from .common import db_option, echo_rows, echo_table, format_option, readable, ready_database

_HEADINGS = {
    "limits": "Norms",
    "sum_limits": "Norms for the sums that it counts towards",
    "derived_limits": "Limits that Permea derived (not norms)",
    "properties": "Properties",
    "permeation_estimates": "Permeation, estimated",
    "solvent_effects": "Effect as a solvent in drug waste",
    "permeation_cases": "Water after standstill",
    "half_lives": "Half-lives",
    "soil_transport": "Transport in soil",
    "measurements": "Measurements",
    "summaries": "Summaries of measurements",
    "organic_matter_coefficients": "Organic-matter correction",
    "lab_parameters": "Analysis",
}
_LABELS = {
    "temperature_c": "{} °C",
    "land_use": "land use {}",
    "compared_with": "against {}",
    "drinking_water_limit_ug_l": "for {} µg/l at the tap",
    "outside_mg_l": "{} mg/l outside",
    "standstill_days": "{} days",
    "concentration_ug_l": "from {} µg/l",
    "substrate_added": "substrate added",
    "depth_cm": "{} cm",
    "depth_top_cm": "from {} cm",
    "depth_bottom_cm": "to {} cm",
    "organic_carbon_pct": "{} % carbon",
    "porosity_pct": "{} % pores",
    "gas_pct": "{} % gas",
}
_COLUMNS = ("section", "source", "table", "about", "value", "doubt")
_LONG_SERIES = 4


def _about(row: dict[str, Any], columns: tuple[str, ...]) -> str:
    given = [name for name in columns if row.get(name) is not None and (row[name] or name == "depth_top_cm")]
    return ", ".join(_LABELS.get(name, "{}").format(readable(row[name])) for name in given)


def _value(row: dict[str, Any]) -> str:
    if row.get("value") is None:
        word = row.get("estimate") or row.get("effect") or row["qualifier"]
        return row.get("text") or word.replace("_", " ")
    # A calculated value has more digits than meaning.
    calculated = row.get("origin") in ("derived", "reference") or row.get("property") == "log_kow"
    text = readable(float(f"{row['value']:.4g}") if calculated else row["value"])
    if row.get("value_high") is not None:
        text += f" to {readable(row['value_high'])}"
    sign = row["qualifier"] if row.get("qualifier") in ("<", "<=", ">") else ""
    followed = {"see_other": f" (as {row.get('refers_to')})", "use_mean": " (as the mean)"}
    return f"{sign}{text} {row['unit']}".removesuffix(" -") + followed.get(row.get("followed") or "", "")


def _condensed(measurements: Rows) -> Rows:
    """A long series as one row with its range."""

    def series(row: dict[str, Any]) -> tuple[str, ...]:
        return row["document"], row["table_id"], row["medium"], row["location"]

    rows = []
    for _, group in groupby(sorted(measurements, key=series), key=series):
        samples = list(group)
        if len(samples) <= _LONG_SERIES:
            rows += samples
            continue
        found = sorted(row["value"] for row in samples if row["value"] is not None)
        span = f"{readable(found[0])} to {readable(found[-1])} {samples[0]['unit']}; " if found else ""
        rows.append(
            samples[0]
            | {"value": None, "text": f"{span}found in {len(found)} of {len(samples)}"}
            | {"sampled_on": None, "depth_top_cm": None, "depth_bottom_cm": None}
            | {"doubt": " ".join(dict.fromkeys(row["doubt"] for row in samples if row["doubt"]))}
        )
    return rows


def _lines(known: dict[str, Rows]) -> list[tuple[str, ...]]:
    return [
        (
            heading,
            row.get("document") or row["origin"],
            row.get("table_id") or "",
            _about(row, ABOUT[relation]),
            _value(row),
            row.get("doubt") or "",
        )
        for relation, heading in _HEADINGS.items()
        for row in known.get(relation, [])
    ]


def _echo_text(known: dict[str, Rows]) -> None:
    width = max(shutil.get_terminal_size((110, 24)).columns, 60)
    (own,) = known["substances"]
    click.secho(f"{own['name_en']} / {own['name_nl']}", bold=True)
    click.echo(", ".join(f"{key} {own[key]}" for key in ("id", "kind", "cas", "formula") if own[key]))
    for label, relation in (("Counts towards", "sums"), ("Members", "members")):
        if known[relation]:
            click.echo(textwrap.fill(f"{label}: {', '.join(row['id'] for row in known[relation])}", width))
    lines = _lines(known | {"measurements": _condensed(known["measurements"])})
    doubts = list(dict.fromkeys(line[5] for line in lines if line[5]))
    for heading, section in groupby(lines, key=lambda line: line[0]):
        click.secho(f"\n{heading}", bold=True)
        rows = [
            (source, table, about, value + (f"  [doubt {doubts.index(doubt) + 1}]" if doubt else ""))
            for _, source, table, about, value, doubt in section
        ]
        echo_table(_COLUMNS[1:5], rows, maxcolwidths=[None, None, (width - 22) // 2, (width - 22) // 2])
    if doubts:
        click.secho("\nDoubts", bold=True)
    for number, doubt in enumerate(doubts, start=1):
        click.echo(textwrap.fill(f"{number}. {readable(doubt)}", width, subsequent_indent="   "))


@click.command()
@click.argument("substance")
@db_option
@format_option
def show(substance: str, db: Path | None, output_format: str) -> None:
    """Print all that is known of SUBSTANCE (any name, id or CAS number), by source."""
    with closing(connect(ready_database(db))) as connection:
        known = dossier(connection, Register.from_connection(connection).require(substance))
    if output_format == "table":
        _echo_text(known)
    elif output_format == "json":
        click.echo(json.dumps(known, ensure_ascii=False, indent=1))
    else:
        echo_rows(_COLUMNS, _lines(known), output_format)
