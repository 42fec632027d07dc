"""From offending rows to a readable list: one finding per cause, acknowledged, with its doubts marked."""

from collections import defaultdict

from ..datafiles import DATA, Dataset, Record, read_records

_SEVERITIES = ("error", "warning", "info")
_LISTED = 8
Key = tuple[str, str, str]


def merge(offences: list[Record], check_order: list[str]) -> list[Record]:
    """One finding per cause, with its `cells`. Of several on one value, the gravest and first stands."""
    causes: dict[object, list[Record]] = defaultdict(list)
    reported: set[tuple[str | None, str | None]] = set()
    ranked = sorted(
        offences, key=lambda o: (_SEVERITIES.index(o["severity"]), check_order.index(o["check_id"]))
    )
    for number, offence in enumerate(ranked):
        if "cell_id" in offence and not offence["independent"]:
            if _cell(offence) in reported:
                continue
            reported.add(_cell(offence))
        cause = (offence["check_id"], offence.get("document"), offence.get("cause"))
        causes[cause if "cause" in offence else number].append(offence)
    return [_finding(group) for group in causes.values()]


def _cell(offence: Record) -> tuple[str | None, str | None]:
    return offence.get("cell_id"), offence.get("substance")


def _finding(offences: list[Record]) -> Record:
    first = offences[0]
    finding = first | {
        "cells": [_cell(offence) for offence in offences if "cell_id" in offence],
        "own_messages": {_cell(offence): offence["message"] for offence in offences if offence["likewise"]},
    }
    if others := list(dict.fromkeys(o["likewise"] for o in offences if o["likewise"]))[1:]:
        rest = f"; and {len(others) - _LISTED} more" if len(others) > _LISTED else ""
        finding["message"] += f" Likewise: {'; '.join(others[:_LISTED])}{rest}."
    return finding


def keys(finding: Record, texts: dict[str, str]) -> list[Key]:
    """What acknowledges a finding: its check, and each place with its text. New text is a new finding."""
    if finding["cells"]:
        return [(finding["check_id"], cell, texts[cell]) for cell in dict(finding["cells"])]
    place = ":".join(finding.get(name) or "" for name in ("document", "table_id", "substance"))
    return [(finding["check_id"], place, finding["subject"])]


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
        for cell, substance in finding["own_messages"]:
            if remark := known.get((finding["check_id"], cell, texts.get(cell, ""))):
                finding["own_messages"][cell, substance] += f" {remark}"


def mark_doubts(findings: list[Record], data: Dataset) -> None:
    """Copy each error and warning to the typed rows of its cells."""
    doubts = defaultdict(list)
    for finding in findings:
        if finding["severity"] != "info":
            for cell, substance in finding["cells"]:
                message = finding["own_messages"].get((cell, substance), finding["message"])
                doubts[cell].append((substance, message))
    for rows in data.values():
        for row in rows:
            if "doubt" in row and row.get("cell_id") in doubts:
                # A cell can hold a value for each of several substances.
                own = [
                    text for about, text in doubts[row["cell_id"]] if about in (None, row.get("substance"))
                ]
                row["doubt"] = " ".join(own) or None
