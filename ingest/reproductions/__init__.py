"""Every value that a document says it calculated, calculated again."""

from ..datafiles import Dataset, Record
from . import coal_tar, crrel, kiwa, ovam, pcd5

__all__ = ["reproduce"]


def reproduce(data: Dataset) -> list[Record]:
    """The rows of `reproductions`, for whichever documents the data holds."""
    return [row for document in (pcd5, kiwa, crrel, coal_tar, ovam) for row in document.reproduce(data)]
