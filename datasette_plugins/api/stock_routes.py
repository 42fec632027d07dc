"""The JSON routes that we leave to Datasette. What is not declared here does not reach it."""

from typing import Any

from ...db.models import MODELS, VIEWS
from ..database import DATABASE
from ..ready_queries import QUERIES, ReadyQuery
from .declarations import Parameter, Route
from .shapes import Either, Keyed, Named, Noted, Shape

_VALUE = Named(
    "Value",
    Any,
    "A text, number or null. With `_labels` a reference is {value, label}, with `_json` a column any JSON, "
    "and a BLOB is {$base64, encoded}.",
)
_ROW = Named("Row", Keyed(_VALUE), "A row by column. That of a table follows the schema of the table's name.")
_CREDITS = {"source": str, "license": str}
_COMMON = {"database": str, "query_ms": float} | _CREDITS
_ACCESS = {"private": bool, "allow_execute_sql": bool}
_ROWS = _COMMON | {"columns": [str], "rows": [Either([_VALUE], _ROW)]}
_STATEMENT = {"query": {"sql": str, "params": Keyed(Any)}, "truncated": bool}
_REFERENCE = {"other_table": str, "column": str, "other_column": str | None}

_RESULT = Named(
    "QueryResult",
    _ROWS | _STATEMENT | _ACCESS | {"ok": bool, "query_name": str | None, "error": None},
    "The rows of a query. `truncated` says that there are more than were given.",
)
_TABLE_ENTRY = {
    "name": str,
    "columns": [str],
    "primary_keys": [str],
    "count": int | None,
    "hidden": bool,
    "fts_table": str | None,
    "foreign_keys": {"incoming": [_REFERENCE], "outgoing": [_REFERENCE]},
    "private": bool,
}
_CONTENTS = Named(
    "Contents",
    (_COMMON | _ACCESS | {"path": str, "size": int, "hidden_count": int, "tables": [_TABLE_ENTRY]})
    | {"views": [{"name": str, "private": bool}]}
    | {"queries": [{"name": str, "title": str, "description": str, "sql": str, "private": bool}]},
    "The tables, views and ready-made queries of the database.",
)
_FACET = {
    "name": str,
    "type": str,
    "hideable": bool,
    "toggle_url": str,
    "truncated": bool,
    "results": [{"value": _VALUE, "label": _VALUE, "count": int, "toggle_url": str, "selected": bool}],
}
_OF_TABLE = _ROWS | {"table": str, "primary_keys": [str], "units": Keyed(str)}
_TABLE_PAGE = Named(
    "TablePage",
    {
        **(_OF_TABLE | _STATEMENT | _ACCESS),
        "is_view": bool,
        "human_description_en": str,
        "filtered_table_rows_count": int | None,
        "expanded_columns": [str],
        "expandable_columns": [[Either(_REFERENCE, str, None)]],
        "facet_results": Keyed(_FACET),
        "suggested_facets": [Keyed(str)],
        "next": str | None,
        "next_url": str | None,
    },
    "Some rows of a table or view. `next_url` gives those that follow.",
)
_ONE_ROW = Named(
    "TableRow",
    _OF_TABLE
    | {"primary_key_values": [str], "foreign_key_tables?": [_REFERENCE | {"count": int, "link": str}]},
    "One row of a table.",
)

LINES = Parameter("_nl", "With `_shape=array`: a row a line, as text/plain.", choices=("on",))
SHAPES = ("arrays", "objects", "array", "arrayfirst")
_SHAPE = Parameter(
    "_shape",
    "`arrays` and `objects` say what each of `rows` is. `array` gives only the rows, `arrayfirst` only their "
    "first values, and for a table `object` gives the rows by primary key.",
    choices=SHAPES,
    default="arrays",
)
_OUTPUT = (LINES, Parameter("_json", "Columns whose text is JSON, to give as JSON.", [str]))
_TABLE_OUTPUT = (_SHAPE._replace(choices=(*SHAPES, "object")), *_OUTPUT)
_SWITCH = ("on", "off")


def _shaped(*whole: Shape) -> Either:
    return Either(*whole, Noted([_VALUE], {"description": "With `_shape=array` or `arrayfirst`."}))


_BY_KEY = Noted(Keyed(_ROW), {"description": "With `_shape=object`."})


def _ready_made(name: str, query: ReadyQuery) -> Route:
    own = [
        Parameter(
            key, f"The value of :{key} in the SQL.", str if isinstance(value, str) else float, (), value
        )
        for key, value in query.get("defaults", {}).items()
    ]
    path, operation = f"/{DATABASE}/{name}.json", f"query_{name.replace('-', '_')}"
    return Route(path, operation, query["description"], _shaped(_RESULT), (*own, _SHAPE, *_OUTPUT))


READY_MADE = [_ready_made(name, query) for name, query in QUERIES.items()]
TABLES = [
    Route(
        f"/{DATABASE}.json",
        "sql",
        "The `rows` of a query in `sql`; without one, the `tables`, `views` and `queries`.",
        _shaped(_RESULT, _CONTENTS),
        (
            Parameter(
                "sql",
                "One SELECT, which may call Permea's functions.",
                example="select id, risk_limit(id, 'PE40', 'mean') from substances where id = :id",
            ),
            Parameter(
                "parameters",
                "A value for each :name in the SQL, as name=value. A plain number compares as a number.",
                Keyed(str),
                example={"id": "benzene"},
            ),
            _SHAPE,
            *_OUTPUT,
        ),
    ),
    Route(
        f"/{DATABASE}/{{table}}.json",
        "table_rows",
        "The `rows` of a table or view, a page at a time. A ready-made query's name gives its rows.",
        _shaped(_TABLE_PAGE, _BY_KEY),
        (
            Parameter("table", "The table or view.", choices=[*MODELS, *VIEWS], example="limits"),
            Parameter(
                "filters",
                "Each as column=value or column__operator=value, with Datasette's operators: not, contains, "
                "startswith, endswith, like, gt, gte, lt, lte, in, notin, isnull, notnull and others.",
                Keyed(str),
                example={"substance": "benzene", "value__gt": "100"},
            ),
            Parameter("_where", "Conditions in SQL.", [str]),
            Parameter("_sort", "The column to sort by, lowest first.", example="value"),
            Parameter("_sort_desc", "The column to sort by, highest first; not with `_sort`."),
            Parameter("_size", "Rows on a page.", Noted(int, {"minimum": 0, "maximum": 1000}), (), 100, 5),
            Parameter("_next", "The `next` of the page before."),
            Parameter("_col", "Only these columns, and the primary key.", [str]),
            Parameter("_nocol", "Columns to leave out.", [str]),
            Parameter("_facet", "Columns whose values to count.", [str], example=["material"]),
            Parameter("_facet_size", "The most values in a facet.", Noted(int, {"minimum": 1}), default=30),
            Parameter("_labels", "Give each reference with its label.", choices=_SWITCH, default="off"),
            Parameter("_label", "Columns whose references to give with their labels.", [str]),
            Parameter("_nocount", "Do not count the rows.", choices=("1",)),
            *_TABLE_OUTPUT,
        ),
    ),
    Route(
        f"/{DATABASE}/{{table}}/{{key}}.json",
        "table_row",
        "One row of a table, in `rows`.",
        _shaped(_ONE_ROW, _BY_KEY),
        (
            Parameter("table", "The table.", choices=list(MODELS), example="substances"),
            Parameter(
                "key",
                "The primary key, with commas between its parts. Within a part, write ~2E for a point, ~2C "
                "for a comma and ~7E for a tilde.",
                example="benzene",
            ),
            Parameter("_extras", "Count the rows that refer to this one.", choices=("foreign_key_tables",)),
            *_TABLE_OUTPUT,
        ),
    ),
]

# Datasette adds these to the metadata of a database or table when its page is first shown.
_INHERITED = {
    f"{key}{suffix}?": str | None for key in ("source", "license", "about") for suffix in ("", "_url")
}
_ABOUT_TABLE = {"description?": str, "columns?": Keyed(str), "hidden?": bool} | _INHERITED
_DESCRIBED = {"tables": Keyed(_ABOUT_TABLE), "queries": Keyed(Keyed(Any))} | _INHERITED
_SQLITE = {"version": str, "fts_versions": [str], "extensions": Keyed(Any), "compile_options": [str]}
INSTANCE = [
    Route(f"/-/{name}.json", name, description, answer, twin=False)
    for name, description, answer in (
        (
            "metadata",
            "The credits, and the descriptions of tables, columns and queries.",
            {"title": str, "description": str, "databases": Keyed(_DESCRIBED)} | _CREDITS,
        ),
        ("settings", "Datasette's settings, such as `max_returned_rows`.", Keyed(Either(bool, int, str))),
        (
            "versions",
            "The versions of `python`, `datasette` and `sqlite`.",
            {"python": Keyed(str), "datasette": Keyed(str), "asgi": str, "uvicorn": str, "sqlite": _SQLITE},
        ),
    )
]
