"""What the checks of this suite share: how one is declared, and how a value is judged and named."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache, cached_property
from typing import Any

import great_expectations.expectations as gxe
import pandas as pd
from molmass import Formula

from ...datafiles import Dataset, Record
from ..runner import Check, Frames

KIWA, CRREL, COAL_TAR, OVAM = DOCUMENTS = ("kiwa-1985", "crrel-1984", "coal-tar", "ovam-2005")
_PUBLISHERS = {KIWA: "KIWA", CRREL: "CRREL", COAL_TAR: "the coal-tar paper", OVAM: "OVAM"}
_PLACE = ("document", "table_id", "substance", "cell_id")
_FLOAT_NOISE = 1e-9
_KEPT = "science/"
_WORDS = {"max": "maximum", "min": "minimum", "wel_8h": "8-hour limit", "wel_15min": "15-minute limit"}
_WORDS |= {"level_a": "level A", "level_b": "level B", "level_c": "level C", "k_p": "K_p"}


class Evidence:
    """The rows of the four documents and the reference figures, and the words to describe them."""

    def __init__(self, frames: Frames) -> None:
        self._frames = frames
        self.data: Dataset = frames.data
        self.substances = {row["id"]: row for row in self.data["substances"]}
        self._properties = {row["id"]: row["name_en"] for row in self.data["property_types"]}

    def rows(self, relation: str, **wanted: Any) -> list[Record]:
        """The four documents' rows that have the wanted fields."""
        return having((row for row in self.data[relation] if row["document"] in DOCUMENTS), **wanted)

    def numbers(self, relation: str, **wanted: Any) -> list[Record]:
        """Those that hold a number that is no bound."""
        return self.rows(relation, qualifier="=", **wanted)

    @cached_property
    def blamed(self) -> set[str]:
        """The cells that the checks before this one put under doubt."""
        earlier = [frame for key, frame in self._frames.items() if key.startswith(_KEPT)]
        return {
            cell
            for frame in earlier
            for cell, holds, severity in frame[["cell_id", "holds", "severity"]].to_numpy()
            if cell and not holds and severity != "info"
        }

    def known(self, name: str) -> dict[str, list[Record]]:
        """The values of a property that can bear witness, by substance, the reference figure first."""
        rows = having(self.data["properties"], property=name, qualifier="=")
        rows = [row for row in rows if row["cell_id"] not in self.blamed]
        return grouped(sorted(rows, key=lambda row: row["origin"] != "reference"), "substance")

    def mass_g_mol(self, row: Record) -> float | None:
        """The molar mass that the register's formula gives."""
        return _mass_g_mol(self.substances[row["substance"]]["formula"])

    def name(self, row: Record) -> str:
        return self.substances[row["substance"]]["name_en"]

    def what(self, row: Record) -> str:
        """A row's quantity and its substance or soil, to follow "the"."""
        if "property" in row:
            quantity = self._properties[row["property"]].partition(" (")[0]
            quantity = re.sub(r", (\w+)$", r" (\1)", quantity)
            quantity = (
                quantity if quantity.startswith(("Henry", "K_")) else quantity[0].lower() + quantity[1:]
            )
        elif row.get("norm_type") == "drinking_water":
            quantity = "drinking-water limit"
        elif kind := row.get("norm_type"):
            quantity = f"{row['medium']} {_WORDS.get(kind, f'{kind} value')}"
        elif "redox" in row:
            quantity = f"{row['redox']} half-life"
        else:
            quantity = row.get("statistic") or row.get("quantity") or "concentration"
            quantity = _WORDS.get(quantity, quantity.replace("_", " "))
        subject = self.name(row) if "substance" in row else row.get("soil") or "the site"
        details = [row[key] for key in ("material", "land_use", "location", "sampled_on") if row.get(key)]
        return f"{quantity} of {subject}" + (f" ({', '.join(map(str, details))})" if details else "")

    def states(self, row: Record) -> str:
        """The opening of most findings."""
        return f"{capital(table(row))} gives the {self.what(row)} as {amount(row)}"


@cache
def _mass_g_mol(formula: str | None) -> float | None:
    return Formula(formula).mass if formula else None


Judge = Callable[[Evidence], Iterable[Record]]


def check(id: str, description: str, severity: str = "warning") -> Callable[[Judge], Check]:
    """Declare a check from a function that yields a `verdict` on each value that it examines."""

    def declare(judge: Judge) -> Check:
        def frame(frames: Frames) -> pd.DataFrame:
            columns = [*_PLACE, "holds", "sentence", "likely_value", "cause", "severity"]
            frames[_KEPT + id] = pd.DataFrame(list(judge(Evidence(frames))), columns=columns, dtype=object)
            return frames[_KEPT + id]

        expectation = gxe.ExpectColumnValuesToBeInSet(column="holds", value_set=[True])
        return Check(id, "science", description, severity, frame, expectation, "{sentence}")

    return declare


def verdict(row: Record, holds: bool, sentence: str, **finding: Any) -> Record:
    """Whether a row is sound, and what to say if not. `likely_value`, `cause` and `severity` may follow."""
    return {key: row.get(key) for key in _PLACE} | {"holds": bool(holds), "sentence": sentence} | finding


def having(rows: Iterable[Record], **wanted: Any) -> list[Record]:
    found = list(rows)
    for key, value in wanted.items():
        found = [row for row in found if row.get(key) == value]
    return found


def grouped(rows: Iterable[Record], first: str, *more: str) -> dict[Any, list[Record]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row.get(key) for key in (first, *more)) if more else row.get(first)].append(row)
    return dict(groups)


def rounding(*rows: Record) -> float:
    """How far apart rounding alone can put these values."""
    return sum((row.get("resolution") or 0) / 2 + abs(row["value"]) * _FLOAT_NOISE for row in rows)


def factor(a: float, b: float) -> float:
    """How many times the larger is the smaller."""
    return max(a, b) / min(a, b) if min(a, b) > 0 else 1.0 if a == b else math.inf


def apart(a: Record, b: Record) -> float:
    """The factor between two values of a property, whether or not it is a logarithm."""
    if a.get("property", "").startswith(("log_", "pka")):
        return 10 ** min(abs(a["value"] - b["value"]), 99)
    return factor(a["value"], b["value"])


def family(row: Record) -> str:
    """The name that positional isomers and their group share: 2,4-dichlorophenol gives dichlorophenol."""
    return re.sub(r"^((\d+|[omp])-)+|^mono|s$", "", row["substance"])


def row_number(row: Record) -> int:
    return int(row["cell_id"].rpartition(":r")[2].partition("c")[0])


def number(value: float, digits: int = 3) -> str:
    """Rounded to `digits` significant digits, but never within the whole part."""
    if value and not 1e-5 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    return f"{value:,.0f}" if abs(value) >= 10**digits else f"{Decimal(f'{value:.{digits}g}'):,f}"


def amount(row: Record, value: float | None = None) -> str:
    """A row's value, or one that we calculated, with the row's unit."""
    unit = {"-": "", "day": " days", "1/h": " per hour"}.get(row["unit"], f" {row['unit']}")
    if value is not None:
        return number(value) + unit
    if row["value"] is None:
        return row["qualifier"].replace("_", " ")
    bound = {"<": "< ", "<=": "≤ ", ">": "> "}.get(row.get("qualifier", "="), "")
    return bound + number(row["value"], 3 if row.get("property", "").startswith("log_") else 5) + unit


def table(row: Record) -> str:
    if not row["table_id"]:
        return "the running text"
    if row["document"] == OVAM:
        return f"{'sheet' if '.' in row['table_id'] else 'Tabel'} {row['table_id']}"
    return f"Table {row['table_id']}"


def cited(row: Record) -> str:
    """A value and where it is from, for a finding about another document."""
    source = f"{_PUBLISHERS.get(row['document'], row['document'])}, {table(row)}"
    return f"{amount(row, row['value'])} ({source if row['document'] else 'reference figure'})"


def capital(text: str) -> str:
    return text[0].upper() + text[1:]
