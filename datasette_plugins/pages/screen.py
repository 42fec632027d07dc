"""The form for a laboratory's file."""

from ...db.vocabulary import SITE_MEDIA
from ...screening import BASES, FORMATS, LAND_USES
from ...screening.reading import LAYOUTS
from ..library import Data, Library, Query, UploadLimits

LIMITS = UploadLimits("permea screen", seconds=60, at_once=8)


def screen(library: Library, query: Query) -> Data:
    """The `choices` for screening, and `upload_mb`.

    POST a multipart form with a `file` and any of the options of `permea.screening.screen`, to get what
    `permea screen --format json` gives.
    """
    editions = library.rows("select id from editions where held != 'none' order by year desc, id")
    return {
        "upload_mb": LIMITS.megabytes,
        "choices": {
            "basis": BASES,
            "edition": [row["id"] for row in editions],
            "land_use": LAND_USES,
            "layout": LAYOUTS,
            "medium": SITE_MEDIA,
            "decimal": (",", "."),
            "format": FORMATS,
        },
    }
