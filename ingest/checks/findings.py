"""From offending rows to a readable list: one finding per cause, acknowledged, with its doubts marked."""

from collections import defaultdict

from ..datafiles import DATA, Dataset, Record, read_records

_SEVERITIES = ("error", "warning", "info")
Key = tuple[str, str, str]


def merge(offences: list[Record], check_order: list[str]) -> list[Record]:
    """One finding per cause, with its `cells`. Of several on one value, the gravest and first stands."""
    causes: dict[object, Record] = {}
    reported: set[tuple[str, str | None]] = set()
    ranked = sorted(
        offences, key=lambda o: (_SEVERITIES.index(o["severity"]), check_order.index(o["check_id"]))
    )
    for number, offence in enumerate(ranked):
        cell = offence.get("cell_id"), offence.get("substance")
        if cell in reported:
            continue
        key = (
            (offence["check_id"], offence.get("document"), offence.pop("cause"))
            if "cause" in offence
            else number
        )
        finding = causes.setdefault(key, offence | {"cells": []})
        if cell[0]:
            finding["cells"].append(cell)
            reported.add((cell[0], cell[1]))
    return list(causes.values())


def keys(finding: Record, texts: dict[str, str]) -> list[Key]:
    """What acknowledges a finding: its check, and each place with its text. New text is a new finding."""
    if finding["cells"]:
        return [(finding["check_id"], cell, texts[cell]) for cell in dict(finding["cells"])]
    place = ":".join(finding.get(name) or "" for name in ("document", "table_id", "substance"))
    return [(finding["check_id"], place, "")]


def acknowledge(findings: list[Record], data: Dataset) -> None:
    """Set `acknowledged`, and add the remark that a defect was acknowledged with."""
    texts = {cell["id"]: cell["text"] for cell in data["printed_cells"]}
    known = {
        (row["check_id"], row["place"], row["printed"]): row["remark"]
        for file in sorted(DATA.glob("*/acknowledged.tsv"))
        for row in read_records(file)
    }
    for finding in findings:
        own = keys(finding, texts)
        finding["acknowledged"] = all(key in known for key in own)
        if remark := next((known[key] for key in own if known.get(key)), None):
            finding["message"] += f" {remark}"


def mark_doubts(findings: list[Record], data: Dataset) -> None:
    """Copy each error and warning to the typed rows of its cells."""
    doubts = defaultdict(list)
    for finding in findings:
        if finding["severity"] != "info":
            for cell, substance in finding["cells"]:
                doubts[cell].append((substance, finding["message"]))
    for rows in data.values():
        for row in rows:
            if "doubt" in row and row.get("cell_id") in doubts:
                # A cell can hold a value for each of several substances.
                own = [
                    text for about, text in doubts[row["cell_id"]] if about in (None, row.get("substance"))
                ]
                row["doubt"] = " ".join(own) or None
