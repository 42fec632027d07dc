"""What is declared of a JSON route: its path, parameters and answers."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...language import LANGUAGES
from ..library import Data, Library
from .shapes import Keyed, Shape


class Parameter(NamedTuple):
    """A parameter in a path or a query string, or a field of a form."""

    name: str
    description: str
    shape: Shape = str
    choices: Sequence[str] | Callable[[Library], Sequence[str]] = ()
    """All values that it takes; a function if they depend on the database."""
    default: Any = None
    example: Any = None
    """The examples of one route's parameters go together, and give an answer."""


class Form(NamedTuple):
    """The multipart form that a route takes by POST."""

    description: str
    fields: Sequence[Parameter]
    answer: Shape
    refusal: Shape


class Route(NamedTuple):
    """A route that answers GET with JSON."""

    path: str
    """Below the site's prefix, with {name} for a parameter."""
    name: str
    """Unique, as OpenAPI's operationId."""
    description: str
    answer: Shape
    parameters: Sequence[Parameter] = ()
    form: Form | None = None
    read: Callable[..., Data] | None = None
    """For one of our pages: the function that gives its data."""
    twin: bool = True
    """Whether the path answers without .json too."""

    def pattern(self, parameter: str = r"(?P<\1>[^/]+?)") -> str:
        """The regular expression for the path and its twin; `parameter` replaces each {name}."""
        if self.path == "/index.json":
            return r"/(?:index\.json)?$"
        stem = re.sub(r"\{(\w+)\}", parameter, self.path.removesuffix(".json"))
        return stem + (r"(?:\.json)?$" if self.twin else r"\.json$")

    def in_path(self, parameter: Parameter) -> bool:
        """Whether a parameter is part of the path, and not of the query string."""
        return f"{{{parameter.name}}}" in self.path

    def query_names(self) -> list[str]:
        """The names in the query string, but for those that the caller chooses, such as a table's filters."""
        return [
            own.name for own in self.parameters if not (self.in_path(own) or isinstance(own.shape, Keyed))
        ]


LANGUAGE = Parameter(
    "lang",
    "The language of messages and advice; by default that of Accept-Language.",
    choices=tuple(LANGUAGES),
)
"""Every route takes it."""


class UndeclaredParameterError(RuntimeError):
    """A page read a parameter that its route does not declare. The fault is ours, not the visitor's."""


class DeclaredQuery(Mapping[str, str]):
    """A query string, of which a page can read only what its route declares."""

    def __init__(self, route: Route, given: Mapping[str, str]) -> None:
        self._path = route.path
        self._names = route.query_names()
        self._values = {name: given[name].strip() for name in given if name in self._names}

    def __getitem__(self, name: str) -> str:
        if name not in self._names:
            raise UndeclaredParameterError(f"{self._path} does not declare the parameter {name}")
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)
