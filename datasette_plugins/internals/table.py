"""Datasette's table view, with the rows drawn in one pass instead of a plugin call for each cell."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from datasette import Request, Response
from datasette.utils import path_from_row_pks, tilde_encode, to_css_class
from datasette.views.table import TableView
from markupsafe import Markup, escape

# A response with this header lacks a part that took too long, and that the next try may have.
INCOMPLETE = "permea-incomplete"

Show = Callable[[Any, str], str | None]


class _UnusualValueError(Exception):
    """A blob, a web address or a long text, for which Datasette has rules of its own."""


def _cell(column: str, kind: str, html: str) -> str:
    return f'<td class="col-{to_css_class(column)} type-{kind}">{html}</td>'


class QuickTableView(TableView):
    """Gives table.html `rows_html`: the same cells as Datasette's, with `show` in place of `render_cell`."""

    ds: Any

    def __init__(self, datasette: Any, show: Show) -> None:
        super().__init__(datasette)
        self._show, self._incomplete = show, False

    async def data(self, request: Request, *options: Any, **named: Any) -> Any:
        """Datasette's data for the page, with a quicker way to its template's context."""
        outcome: Any = await super().data(request, *options, **named)
        if isinstance(outcome, Response) or "table" not in outcome[0]:  # A redirect, or a ready-made query.
            return outcome
        data, stock_context, templates = outcome
        held = dict(zip(stock_context.__code__.co_freevars, stock_context.__closure__, strict=True))
        self._incomplete = bool(held["facets_timed_out"].cell_contents)
        rows = held["rows"].cell_contents

        async def context() -> dict[str, Any]:
            drawn = list(map(self._row_drawer(data), rows))
            # Datasette draws what is left in its list.
            rows[:] = [row for row, html in zip(rows, drawn, strict=True) if html is None]
            stock = await stock_context()
            left = (
                "".join(_cell(cell["column"], cell["value_type"], escape(cell["value"])) for cell in row)
                for row in stock["display_rows"]
            )
            return stock | {
                "rows_html": Markup("".join(f"<tr>{html or next(left)}</tr>\n" for html in drawn))
            }

        return data, context, templates

    def set_response_headers(self, response: Response, ttl: Any) -> Response:
        """Mark the response if a facet was left out."""
        if self._incomplete:
            response.headers[INCOMPLETE] = "facets"
        return super().set_response_headers(response, ttl)

    def _row_drawer(self, data: dict[str, Any]) -> Callable[[Sequence[Any]], str | None]:
        """Make the function that gives the cells of a row, or None to leave the row to Datasette."""
        keys, longest = data["primary_keys"], self.ds.setting("truncate_cells_html")
        key_column = keys[0] if len(keys) == 1 else None
        table_url = self.ds.urls.table(data["database"], data["table"])
        database_url = f"{self.ds.setting('base_url')}{data['database']}"
        refers_to = {key["column"]: key["other_table"] for key, _ in data["expandable_columns"]}

        # Most values come back many times. The type keeps 1 and 1.0 apart.
        @cache
        def plain(column: str, value: Any, kind: type) -> str:
            if not (html := self._show(value, column)):
                text = "" if value is None else str(value)
                if kind is bytes or len(text) > longest or text.lstrip().startswith(("http://", "https://")):
                    raise _UnusualValueError
                html = text or Markup("&nbsp;")
            return _cell(column, "none" if value is None else kind.__name__, escape(html))

        @cache
        def labelled(column: str, value: Any, kind: type, label: Any) -> str:
            if html := self._show(value, column):
                return _cell(column, "dict", escape(html))
            link = f'<a href="{database_url}/{tilde_encode(refers_to[column])}/{tilde_encode(str(value))}">'
            if label == value:
                return _cell(column, kind.__name__, f"{link}{escape(value)}</a>")
            return _cell(
                column, kind.__name__, f"{link}{escape(label) or '-'}</a>&nbsp;<em>{escape(value)}</em>"
            )

        def draw(row: Sequence[Any]) -> str | None:
            cells = []
            if not data["is_view"]:
                path, text = (path_from_row_pks(row, keys, not keys, quote) for quote in (True, False))
                cells.append(
                    _cell(key_column or "Link", "pk", f'<a href="{table_url}/{path}">{escape(text)}</a>')
                )
            try:
                for column, value in zip(data["columns"], row, strict=True):
                    if column == key_column:
                        continue
                    if type(value) is dict:
                        cells.append(labelled(column, value["value"], type(value["value"]), value["label"]))
                    else:
                        cells.append(plain(column, value, type(value)))
            except _UnusualValueError:
                return None
            return "".join(cells)

        return draw
