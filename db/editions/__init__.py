"""List, compare and export the editions of PCD 5. Adding one is a build: see `permea.ingest`."""

from .export import export_edition
from .register import BUNDLED_EDITION, EditionError, diff_editions, list_editions

__all__ = ["BUNDLED_EDITION", "EditionError", "diff_editions", "export_edition", "list_editions"]
