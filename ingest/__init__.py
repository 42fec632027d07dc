"""The build: printed tables -> errata -> typed rows -> derived values -> checks -> one SQLite file."""

from .checks import ChecksFailedError
from .datafiles import BuildError
from .pipeline import build

__all__ = ["BuildError", "ChecksFailedError", "build"]
