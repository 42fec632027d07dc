"""The form for a laboratory's files."""

from ...screening import BASES, FORMATS, LAND_USES
from ...screening.lab import SAMPLED_MEDIA
from ...screening.reading import LAYOUTS
from ...screening.situation import JOINTS, PIPES, USUAL_PIPES, Sampling
from ..library import Data, Library, Query, UploadLimits

LIMITS = UploadLimits("permea screen", seconds=60, at_once=8, carries_files=True)


def screen(library: Library, query: Query) -> Data:
    """The form's `choices`, with details of the `pipes`, `joints` and `sizes`, and its limit `upload_mb`.

    To screen laboratory files, POST each as `file` in a multipart form, with any of the options of
    `permea.screening.screen`. Send results in soil air as `soil_air`, and those in tap water as
    `drinking_water`. The answer is that of `permea screen --format json`. If a table is refused, the
    answer has its `mapping`: correct that, and send it as the file `mapping`.
    """
    editions = library.rows("select id from editions where held != 'none' order by year desc, id")
    return {
        "upload_mb": LIMITS.megabytes,
        "choices": {
            "basis": BASES,
            "edition": [row["id"] for row in editions],
            "land_use": LAND_USES,
            "layout": LAYOUTS,
            "medium": SAMPLED_MEDIA,
            "decimal": (",", "."),
            "format": FORMATS,
            "pipe": list(PIPES),
            "joint": list(JOINTS),
            "size": list(USUAL_PIPES),
        },
        "pipes": {key: pipe.name for key, pipe in PIPES.items()},
        "joints": {
            key: {"label": label, "pipes": [name for name, pipe in PIPES.items() if key in pipe.joints]}
            for key, label in JOINTS.items()
        },
        "sizes": {key: usual._asdict() for key, usual in USUAL_PIPES.items()},
        "sampling": Sampling()._asdict(),
    }
