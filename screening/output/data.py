"""JSON and CSV. What the five rows of a substance share is encoded once, and each limit only once."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from functools import cache
from typing import Any

from ...db.spreadsheet import inert
from ..norms import MATERIALS, Limit
from ..outcome import Screening, advice_rows, limit_fields, shared_fields
from ..records import Result

_SHARED = Result._fields[: Result._fields.index("material")]
_OWN = Result._fields[len(_SHARED) :]
_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def json_chunks(screening: Screening) -> Iterator[str]:
    @cache
    def end(material: str, limit: Limit, verdict: str) -> str:
        return _json(dict(zip(_OWN, (*limit_fields(material, limit), verdict), strict=True)))[1:]

    def results() -> Iterator[str]:
        for shared, row in shared_fields(screening):
            start = _json(dict(zip(_SHARED, shared, strict=True)))[:-1] + ", "
            yield ",\n".join([start + own for own in map(end, MATERIALS, row.limits, row.verdicts)])

    head = {name: getattr(screening, name) for name in ("edition", "basis", "land_use", "assumptions")}
    reading = screening.reading
    head["reading"] = reading._asdict() | {
        "left_out": [item._asdict() for item in reading.left_out],
        "floating_layers": [layer._asdict() for layer in reading.floating_layers],
        "lines": reading.lines(),
    }
    yield _json(head)[:-1]
    yield from _array("results", results())
    yield from _array("advice", (_json(advice._asdict()) for advice in advice_rows(screening)))
    yield from _array("checks", (_json(check._asdict()) for check in screening.checks))
    yield from _array("unrecognised", (_json(asdict(other)) for other in screening.unrecognised))
    yield "}\n"


def _array(name: str, items: Iterable[str]) -> Iterator[str]:
    yield f',\n"{name}": ['
    for i, item in enumerate(items):
        yield (",\n" if i else "\n") + item
    yield "]"


def csv_chunks(screening: Screening) -> Iterator[str]:
    """The results. The advice is in the other formats."""
    text = io.StringIO()
    writer = csv.writer(text)

    def line(values: Sequence[Any]) -> str:
        text.seek(0)
        text.truncate()
        writer.writerow([inert(value) if type(value) is str else value for value in values])
        return text.getvalue().removesuffix("\r\n")

    @cache
    def end(material: str, limit: Limit, verdict: str) -> str:
        return f",{line((*limit_fields(material, limit), verdict))}\n"

    yield line(Result._fields) + "\n"
    for shared, row in shared_fields(screening):
        start = line(shared)
        yield start + start.join(map(end, MATERIALS, row.limits, row.verdicts))
