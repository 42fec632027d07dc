"""Keeps `permea.db.tabular` working as another name for `permea.tabular`."""

from ..tabular import *  # noqa: F403
