"""A short way to write the shape of JSON, and its translation to JSON Schema.

A shape is a type, a named tuple or dataclass, `[item]` for an array, `{"key": shape}` for an object (a key
that ends in ? may be absent), or one of the classes here.
"""

import inspect
import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from ...db.models import MODELS, VIEWS

Shape = Any
Schema = dict[str, Any]
"""A JSON Schema."""

_SCALARS = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null", None: "null"}


@dataclass(frozen=True)
class Keyed:
    """An object with any keys, whose values have one shape."""

    value: Shape


@dataclass(frozen=True)
class Named:
    """A shape that is described once, among the document's components."""

    name: str
    shape: Shape
    description: str


@dataclass(frozen=True)
class Noted:
    """A shape with more keywords of JSON Schema, such as `description` or `enum`."""

    shape: Shape
    keywords: Schema


class Either:
    """Any of several shapes."""

    def __init__(self, *shapes: Shape) -> None:
        self.shapes = shapes


def columns(relation: str, *only: str) -> dict[str, Shape]:
    """The columns of a table or view, as SQLite gives them, each with its model's description."""
    model = (MODELS | VIEWS)[relation]
    table: Any = getattr(model, "__table__", None)
    checks = [str(getattr(rule, "sqltext", "")) for rule in getattr(table, "constraints", ())]
    listed = {found[1]: found[2] for text in checks if (found := re.fullmatch(r"(\w+) IN \(('.*')\)", text))}
    shapes = {}
    for name in only or model.model_fields:
        field = model.model_fields[name]
        kinds = [{bool: int, date: str}.get(k, k) for k in get_args(field.annotation) or [field.annotation]]
        if table is not None and table.columns[name].primary_key:
            kinds = kinds[:1]
        keywords: Schema = {"description": field.description}
        if name in listed:
            keywords["enum"] = re.findall("'(.*?)'", listed[name]) + [None] * (NoneType in kinds)
        shapes[name] = Noted(Either(*kinds), keywords)
    return shapes


def row(relation: str) -> Named:
    """A row of a table or view, under the relation's name."""
    return Named(relation, columns(relation), summary_of((MODELS | VIEWS)[relation]))


def fields(record: type, *without: str) -> dict[str, Shape]:
    """The fields of a named tuple or dataclass."""
    return {name: kind for name, kind in get_type_hints(record).items() if name not in without}


def summary_of(documented: object) -> str:
    """A docstring on one line."""
    return " ".join((inspect.getdoc(documented) or "").split())


class Components:
    """Translates shapes, and collects in `schemas` those that have a name."""

    def __init__(self) -> None:
        self.schemas: dict[str, Schema] = {}

    def schema(self, shape: Shape) -> Schema:
        """The JSON Schema of a shape. Objects stay open, as a later release may add keys.

        >>> Components().schema({"a": [int], "b?": str | None})["properties"]
        {'a': {'type': 'array', 'items': {'type': 'integer'}}, 'b': {'type': ['string', 'null']}}
        """
        match shape:
            case dict():
                return {
                    "type": "object",
                    "properties": {key.removesuffix("?"): self.schema(own) for key, own in shape.items()},
                    "required": [key for key in shape if not key.endswith("?")],
                }
            case [item]:
                return {"type": "array", "items": self.schema(item)}
            case Keyed(value):
                return {"type": "object", "additionalProperties": self.schema(value)}
            case Noted(inner, keywords):
                return self.schema(inner) | keywords
            case Named(name, inner, description):
                if name not in self.schemas:
                    # Entered first, as a shape may hold itself.
                    self.schemas[name] = {"description": description}
                    self.schemas[name] |= self.schema(inner)
                return {"$ref": f"#/components/schemas/{name}"}
            case Either():
                options = [self.schema(option) for option in shape.shapes]
                if len(options) > 1 and all(option.keys() == {"type"} for option in options):
                    return {"type": [option["type"] for option in options]}
                return {"anyOf": options} if len(options) > 1 else options[0]
        return self._of_type(shape)

    def _of_type(self, kind: Any) -> Schema:
        origin, arguments = get_origin(kind), get_args(kind)
        if kind is Any:
            return {}
        if kind in _SCALARS:
            return {"type": _SCALARS[kind]}
        if origin in (Union, UnionType):
            return self.schema(Either(*arguments))
        if origin is Literal:
            return {"enum": list(arguments)}
        if origin:
            return self.schema(Keyed(arguments[1]) if issubclass(origin, Mapping) else [arguments[0]])
        if issubclass(kind, Enum):
            return {"enum": [member.value for member in kind]}
        if hasattr(kind, "_fields") or hasattr(kind, "__dataclass_fields__"):
            return self.schema(Named(kind.__name__, fields(kind), summary_of(kind)))
        raise TypeError(f"{kind!r} has no shape in JSON")
