"""A screening as JSON or CSV, for programs. Both come in pieces, because they can be hundreds of MB."""

import csv
import datetime
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from ...tabular.csv_file import inert
from ..outcome import Screening, decision_fields
from ..records import Result
from .opening import opening, title
from .summary import assumptions
from .tap import tap_fields

_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def json_chunks(screening: Screening) -> Iterator[str]:
    """Yield the whole screening as one JSON object, with a line for each record of its long lists."""
    yield _json(_json_head(screening)).removesuffix("}")
    if pipe := screening.own_pipe:
        fields = {name: value for name, value in pipe._asdict().items() if name not in ("decision", "rows")}
        yield ',\n"own_pipe": ' + _json(decision_fields(pipe.decision) | _plain(fields)).removesuffix("}")
        yield from _json_list("rows", (row._asdict() for row in pipe.rows))
        yield "}"
    yield from _json_list("results", (result._asdict() for result in screening.results))
    yield from _json_list("advice", (advice._asdict() for advice in screening.advice))
    yield from _json_list("checks", (check._asdict() for check in screening.checks))
    yield from _json_list("unrecognised", map(asdict, screening.unrecognised))
    yield "}\n"


def _json_head(screening: Screening) -> dict[str, Any]:
    """Return the keys that come before the long lists, with the site and the outcome first."""
    assessment = {"assessment": _plain(screening.assessment)} if screening.assessment else {}
    site, answer = screening.situation.site, opening(screening)
    return {
        "project": site.project,
        "address": site.address,
        "reference": site.reference,
        **assessment,
        "situation": _plain(screening.situation),
        "peak_notes": _plain(screening.peak_notes),
        "answer": {
            "question": title(screening),
            "headline": answer.headline,
            "families": [
                {"name": family.name, "status": family.decision.status, "decided_by": family.decided_by}
                for family in answer.families
            ],
            "reason": answer.reason,
            "findings": answer.findings,
            "next_step": answer.next_step,
            "notes": answer.notes,
        },
        "tap": [
            sample._asdict() | {"rows": [tap_fields(row) for row in sample.rows]} for sample in screening.tap
        ],
        "edition": screening.edition,
        "basis": screening.basis,
        "land_use": screening.land_use,
        "version": {
            "permea": screening.data_version.version,
            "data": screening.data_version.content_hash,
            "edited": screening.data_version.edited,
        },
        "assumptions": assumptions(screening),
        "reading": _plain(screening.reading) | {"lines": screening.reading.lines()},
    }


def _plain(value: Any) -> Any:
    """Turn named tuples into dictionaries at any depth, since JSON would drop their field names."""
    if isinstance(value, datetime.date):
        return value.isoformat()
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list | tuple) else value


def _json_list(key: str, records: Iterable[dict[str, Any]]) -> Iterator[str]:
    yield f',\n"{key}": ['
    for i, record in enumerate(records):
        yield (",\n" if i else "\n") + _json(record)
    yield "]"


def csv_chunks(screening: Screening) -> Iterator[str]:
    """Yield the results as lines of CSV, with those in tap water last.

    If a pipe was named, extra columns give the limit and verdict for that pipe, and the advice on it.
    """
    pipe = screening.own_pipe
    pipe_rows = pipe.rows if pipe else ()
    for_pipe = {
        (row.sample, row.substance, row.medium, row.material): (row.own_limit, row.own_verdict)
        for row in pipe_rows
    }
    pipe_headings = ("own_limit", "own_verdict") if pipe else ()
    empty = (None,) * len(pipe_headings)
    answer = _answer_columns(screening)
    yield _csv_line((*Result._fields, *pipe_headings, *answer))
    for result in screening.results:
        key = (result.sample, result.substance, result.medium, result.material)
        yield _csv_line((*result, *for_pipe.get(key, empty), *answer.values()))
    for sample in screening.tap:
        for row in sample.rows:
            fields = tap_fields(row) | {"sample": sample.name}
            yield _csv_line((*map(fields.get, Result._fields), *empty, *answer.values()))


def _answer_columns(screening: Screening) -> dict[str, Any]:
    """Return the columns that repeat the answer for the named pipe in every row."""
    columns: dict[str, Any] = {}
    if pipe := screening.own_pipe:
        columns |= {"pipe": pipe.pipe, "joint": pipe.joint, "pipe_status": pipe.status}
    if assessment := screening.assessment:
        columns |= {"outcome": assessment.outcome, "step": assessment.step}
    return columns


def _csv_line(values: Iterable[Any]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(map(inert, values))
    return text.getvalue().removesuffix("\r\n") + "\n"
