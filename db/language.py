"""Keeps `permea.db.language` working as another name for `permea.language`."""

from ..language import *  # noqa: F403
