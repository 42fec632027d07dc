"""From offending rows to a readable list: one finding per cause, acknowledged, with its doubts marked."""

from collections import defaultdict

from ...language import using_language
from ...language.phrases import phrase, say, translated
from ..datafiles import DATA, Dataset, Record, read_records

_SEVERITIES = ("error", "warning", "info")
Key = tuple[str, str, str]


def merge(offences: list[Record]) -> list[Record]:
    """Merge offending rows into one finding per cause; on one value, the gravest and first stands."""
    causes: dict[object, list[Record]] = defaultdict(list)
    reported: set[tuple[str | None, str | None]] = set()
    ranked = sorted(offences, key=lambda offence: _SEVERITIES.index(offence["severity"]))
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
    own = {_cell(offence): offence for offence in reversed(offences) if "cell_id" in offence}
    cells = [_cell(offence) for offence in offences if "cell_id" in offence]
    statements = {cell: {"phrase": [own[cell]["phrase"]]} for cell in cells if own[cell]["itemised"]}
    rows = [offence["row"] for offence in offences if offence.get("row") and "cell_id" not in offence]
    return offences[0] | {"cells": cells, "rows": rows, "statements": statements, "additions": []}


def word(finding: Record) -> None:
    """Write the English `message` of a finding and of each of its cells' own statements."""
    if finding["statements"] and (others := len(dict(finding["cells"])) - 1):
        finding["additions"].append(
            phrase("more_cells", count=others) if others > 1 else phrase("one_more_cell")
        )
    with using_language("en"):
        finding["message"] = say([finding["phrase"], *finding["additions"]])
        for statement in finding["statements"].values():
            statement["message"] = say(statement["phrase"])


def keys(finding: Record, texts: dict[str, str]) -> list[Key]:
    """List the lines that acknowledge a finding: its check, and each place with its printed text."""
    if finding["cells"]:
        return [(finding["check_id"], cell, texts[cell]) for cell in dict(finding["cells"])]
    place = ":".join(finding.get(name) or "" for name in ("document", "table_id", "substance"))
    return [(finding["check_id"], place, finding["subject"])]


def acknowledge(findings: list[Record], data: Dataset) -> None:
    """Mark the findings that are known defects, and add the remark that each was acknowledged with."""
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
            finding["additions"].append(translated(remark))
        for (cell, _), statement in finding["statements"].items():
            if remark := known.get((finding["check_id"], cell, texts.get(cell, ""))):
                statement["phrase"].append(translated(remark))


def mark_doubts(findings: list[Record], data: Dataset) -> None:
    """Copy each error and warning to the typed rows of its cells, and to its rows that have no cell."""
    doubts = defaultdict(list)
    for finding in findings:
        if finding["severity"] != "info":
            for row in finding["rows"]:
                row["doubt"] = " ".join(filter(None, (row["doubt"], finding["message"])))
            for cell, substance in finding["cells"]:
                message = finding["statements"].get((cell, substance), finding)["message"]
                doubts[cell].append((substance, message))
    for rows in data.values():
        for row in rows:
            if "doubt" in row and row.get("cell_id") in doubts:
                # A cell can hold a value for each of several substances.
                own = [
                    text for about, text in doubts[row["cell_id"]] if about in (None, row.get("substance"))
                ]
                row["doubt"] = " ".join(own) or None
