"""The build: printed tables -> errata -> typed rows -> derived values -> checks -> one SQLite file."""

from .checks import ChecksFailedError
from .datafiles import BuildError
from .pipeline import add_edition, build, remove_edition

__all__ = ["BuildError", "ChecksFailedError", "add_edition", "build", "remove_edition"]
