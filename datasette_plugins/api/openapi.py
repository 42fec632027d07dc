"""Every JSON route, and the OpenAPI document that describes them."""

from collections.abc import Sequence
from typing import Any

from ...db.location import VERSION
from ...db.models import MODELS, VIEWS
from ..library import Data, Library
from .answers import REFUSAL
from .declarations import LANGUAGE, Form, Parameter, Route
from .pages import PAGES
from .shapes import Components, Keyed, Schema, Shape, row
from .stock_routes import INSTANCE, LINES, READY_MADE, TABLES

HEALTH = Route(
    "/health",
    "health",
    "The `status`, with the `version` and `content_hash` of the database. Also at `/health.json`.",
    {"status": str, "version": str, "content_hash": str},
)
OPENAPI = Route(
    "/openapi.json",
    "openapi",
    "All of these routes in OpenAPI 3.1, with their parameters and answers.",
    {"openapi": str, "servers": [{"url": str}], "tags": [{"name": str}]}
    | dict.fromkeys(("info", "paths", "components"), Keyed(Any)),
    twin=False,
)
ROUTES: dict[str, Sequence[Route]] = {
    "Pages": list(PAGES.values()),
    "Tables and SQL": TABLES,
    "Ready-made queries": READY_MADE,
    "Service": [HEALTH, OPENAPI, *INSTANCE],
}
"""By the heading that they come under."""

_ABOUT = (
    "Norms for contaminants that permeate drinking-water pipes, each with the cell that it was printed in. "
    "The site is read-only, needs no login, and may be called from any other site. "
    "Later releases keep these routes and keys, and may add keys."
)
_REFUSALS = {
    400: "A parameter, the SQL or the file cannot be used, or a query passes a limit.",
    404: "There is nothing of this name.",
    408: "The upload did not arrive in time.",
    413: "The upload is too large, or needs too much time or memory.",
    414: "The address is too long.",
    503: "The server is busy. Retry-After says when to try again.",
}


class _Writer:
    """Writes the document's parts for one database, whose editions and documents are among the choices."""

    def __init__(self, library: Library) -> None:
        self.library, self.components = library, Components()

    def answer(self, description: str, shape: Shape) -> Data:
        schema = self.components.schema(shape)
        return {"description": description, "content": {"application/json": {"schema": schema}}}

    def _value(self, parameter: Parameter) -> Schema:
        schema = self.components.schema(parameter.shape)
        if choices := parameter.choices:
            schema["enum"] = list(choices(self.library) if callable(choices) else choices)
        return schema if parameter.default is None else schema | {"default": parameter.default}

    def _parameter(self, parameter: Parameter, in_path: bool) -> Data:
        return {
            "name": parameter.name,
            "in": "path" if in_path else "query",
            "required": in_path,
            "description": parameter.description,
            "schema": self._value(parameter),
            **({} if parameter.example is None else {"example": parameter.example}),
        }

    def _get(self, route: Route) -> Data:
        good = self.answer("The answer.", route.answer)
        if LINES in route.parameters:
            good["content"]["text/plain"] = {"schema": {"type": "string"}}
        in_worker = route in (*TABLES, *READY_MADE)
        statuses = [400, *[404] * (in_worker or "{" in route.path), 414, *[503] * in_worker]
        return {
            "operationId": route.name,
            "description": route.description,
            "parameters": [self._parameter(own, route.in_path(own)) for own in (*route.parameters, LANGUAGE)],
            "responses": {"200": good} | _refusals(*statuses),
        }

    def _post(self, route: Route, form: Form) -> Data:
        fields = {own.name: self._value(own) | {"description": own.description} for own in form.fields}
        body = {
            "schema": {"type": "object", "properties": fields, "additionalProperties": False},
            "example": {own.name: own.example for own in form.fields if own.example is not None},
        }
        answers = {
            "200": self.answer("The report.", form.answer),
            "400": self.answer(_REFUSALS[400], form.refusal),
        }
        return {
            "operationId": f"{route.name}_upload",
            "description": form.description,
            "parameters": [self._parameter(LANGUAGE, in_path=False)],
            "requestBody": {"required": True, "content": {"multipart/form-data": body}},
            "responses": answers | _refusals(408, 413, 414, 503),
        }

    def path(self, route: Route, tag: str) -> Data:
        operations = {"get": self._get(route)} | (
            {"post": self._post(route, route.form)} if route.form else {}
        )
        return {method: {"tags": [tag]} | operation for method, operation in operations.items()}


def _refusals(*statuses: int) -> Data:
    return {str(status): {"$ref": f"#/components/responses/Refused{status}"} for status in statuses}


def openapi_document(library: Library, prefix: str) -> Data:
    """The OpenAPI 3.1 document of a site that is served under `prefix`."""
    writer = _Writer(library)
    paths = {route.path: writer.path(route, tag) for tag, routes in ROUTES.items() for route in routes}
    responses = {f"Refused{status}": writer.answer(text, REFUSAL) for status, text in _REFUSALS.items()}
    for relation in MODELS | VIEWS:
        writer.components.schema(row(relation))
    return {
        "openapi": "3.1.0",
        "info": {"title": "Permea", "version": VERSION, "description": _ABOUT},
        # Relative, so that it holds behind a proxy and a cached copy holds for every host.
        "servers": [{"url": prefix.rstrip("/") or "/"}],
        "tags": [{"name": tag} for tag in ROUTES],
        "paths": paths,
        "components": {"schemas": dict(sorted(writer.components.schemas.items())), "responses": responses},
    }
