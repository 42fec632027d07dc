"""JSON and CSV. What the five rows of a substance share is encoded once, and each limit only once."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from functools import cache
from operator import itemgetter
from typing import Any

from ...tabular.formulas import inert
from ..judging.norms import ScreeningLimit
from ..outcome import (
    MATERIAL_FIELDS,
    SUBSTANCE_FIELDS,
    Screening,
    advice_rows,
    material_fields,
    substance_fields,
)
from ..records import Result

_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def json_chunks(screening: Screening) -> Iterator[str]:
    """The whole screening as JSON, piece by piece."""

    @cache
    def end(material: str, limit: ScreeningLimit, verdict: str) -> str:
        return _json(material_fields(material, limit, verdict))[1:]

    def results() -> Iterator[str]:
        for shared, row in substance_fields(screening):
            start = _json(shared)[:-1] + ", "
            yield ",\n".join([start + end(x.material, x.limit, x.verdict) for x in row.by_material.values()])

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
    """The results as CSV, piece by piece. The advice is in the other formats."""
    text = io.StringIO()
    writer, in_order = csv.writer(text), itemgetter(*SUBSTANCE_FIELDS)

    def line(values: Sequence[Any]) -> str:
        text.seek(0)
        text.truncate()
        writer.writerow([inert(value) if type(value) is str else value for value in values])
        return text.getvalue().removesuffix("\r\n")

    @cache
    def end(material: str, limit: ScreeningLimit, verdict: str) -> str:
        return f",{line(itemgetter(*MATERIAL_FIELDS)(material_fields(material, limit, verdict)))}\n"

    yield line(Result._fields) + "\n"
    for shared, row in substance_fields(screening):
        start = line(in_order(shared))
        yield "".join([start + end(x.material, x.limit, x.verdict) for x in row.by_material.values()])
