"""Permea in Datasette: the web site (`create_app`, `serve`), and the plugin for any instance (`plugin`).

Every Datasette imports this package for the plugin, so the site is imported only when it is asked for.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .app import create_app, serve

__all__ = ["create_app", "serve"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import app

    return getattr(app, name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
