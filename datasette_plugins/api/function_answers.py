"""The parameters and the answer of a SQL function's page."""

# Types that are made from the database's models are no types to a static checker.
# pyright: reportInvalidTypeForm=false

from typing import NotRequired

from typing_extensions import TypedDict

from ...db import FUNCTIONS
from ..pages.function_notes import FILLED_FROM
from .answers import FunctionDeclaration, SqlValue
from .declarations import Parameter
from .records import row


def _parameters() -> list[Parameter]:
    users: dict[tuple[str, type], list[str]] = {("substance", str): list(FILLED_FROM)}
    for function in FUNCTIONS:
        for argument in function.arguments:
            if argument.name != "part":
                users.setdefault((argument.name, argument.kind), []).append(function.name)
    return [
        Parameter(name, f"For {', '.join(f'`{user}`' for user in dict.fromkeys(names))}.", kind)
        for (name, kind), names in users.items()
    ]


PARAMETERS = (
    Parameter("name", "The function.", choices=sorted({each.name for each in FUNCTIONS}), example="k_pw"),
    *_parameters(),
    Parameter("soil", "For `retardation` with a substance: one of its `soils`; by default the first."),
)


class FunctionField(TypedDict):
    """A field of the form, with the `text` that it holds."""

    argument: str
    label: str
    symbol: str
    hint: str
    options: list[list[str]]
    text: str
    default: str


class ShownResult(TypedDict):
    """A result, or one part of it, as people read it."""

    label: str
    text: str
    unit: str


class Suggestions(TypedDict):
    """Substances to choose from, and the text that leads up to their names."""

    text: str
    substances: list[str]


class FilledIn(TypedDict):
    """Where the arguments come from that were filled in for a substance, except the `replaced` ones."""

    substance: str
    figures: list[row("properties")]
    soil: str | None
    note: str
    warnings: list[str]
    doubt: str | None
    replaced: list[str]


class FunctionAnswer(FunctionDeclaration):
    """A SQL function, and the result of one call. An infinite `result` is the text Infinity."""

    other_forms: list[FunctionDeclaration]
    equation_shown: list[str]
    legend: str
    related: list[str]
    takes_substance: bool
    soils: list[str]
    fields: list[FunctionField]
    from_example: NotRequired[bool]
    filled_in: NotRequired[FilledIn]
    sql: str
    substance: str | None
    result: SqlValue
    shown: list[ShownResult]
    warnings: list[str]
    why_null: NotRequired[str]
    suggestions: NotRequired[Suggestions]
    figures: NotRequired[list[row("properties")]]
    doubted_limits: NotRequired[list[row("limits")]]
