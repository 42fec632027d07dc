"""The Datasette class, adapted to serve one database that never changes, under a prefix."""

import warnings
from collections.abc import Callable
from typing import Any

from datasette.app import Datasette, DatasetteClient
from datasette.url_builder import Urls
from datasette.utils import PrefixedUrlString
from datasette.views.table import TableView

from .databases import FixedDatabase
from .table import QuickTableView, Show


class _Urls(Urls):
    def path(self, path: str, format: str | None = None) -> PrefixedUrlString:
        # Datasette passes the request's own path here, and would give it a second prefix.
        prefixed = path.startswith(self.ds.setting("base_url"))
        return super().path(PrefixedUrlString(path) if prefixed else path, format)


class FixedDatasette(Datasette):
    """A Datasette instance for one FixedDatabase."""

    _show: Show | None = None

    @property
    def urls(self) -> Urls:
        """Makes the addresses of pages, each with the prefix once."""
        return _Urls(self)

    async def refresh_schemas(self) -> None:
        """A snapshot's schema does not change, so no request needs to check it."""

    async def permission_allowed(
        self, actor: Any, action: str, resource: Any = None, default: Any = False
    ) -> Any:
        """Ask once whether anyone may see a table: each time, Datasette would copy all of the metadata."""
        if actor is not None or action != "view-table":
            return await super().permission_allowed(actor, action, resource, default)
        if (key := (resource, default)) in self._may_view:
            return self._may_view[key]
        allowed = await super().permission_allowed(actor, action, resource, default)
        database, name = self.databases[resource[0]], resource[1]
        if await database.table_exists(name) or await database.get_view_definition(name):
            self._may_view[key] = allowed
        return allowed

    def _routes(self) -> list[Any]:
        routes = super()._routes()
        if not self._show:
            return routes
        quick = QuickTableView.as_view(self, self._show)
        return [
            (path, quick if getattr(view, "view_class", None) is TableView else view) for path, view in routes
        ]

    def serve_only(
        self, database: FixedDatabase, name: str, json_renderer: Callable[..., Any], show: Show
    ) -> None:
        """Make this the only database; answer .json with the given renderer, and draw cells with `show`."""
        self._show = show
        self._may_view: dict[tuple[Any, Any], Any] = {}
        self.remove_database("_memory")
        self.add_database(database, name)
        self.renderers["json"] = (json_renderer, lambda: True)
        # The first client was made before our database was there, and so has none of our routes.
        self.client = DatasetteClient(self)
        # When a query fails, Datasette's table view drops the steps that it had lined up after it.
        steps = r"TableView\.|\w+Facet\.|\w*Database\.table_exists"
        warnings.filterwarnings("ignore", rf"coroutine '({steps}).* was never awaited", RuntimeWarning)
