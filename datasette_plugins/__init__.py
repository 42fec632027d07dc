"""The web site: Datasette with Permea's pages, ready-made queries and SQL functions."""

from .app import create_app, serve

__all__ = ["create_app", "serve"]
