"""The name under which a report is downloaded."""

import re
import unicodedata

from ..lab import require_choice
from ..outcome import Screening

_SUFFIXES = {"table": "txt", "csv": "csv", "json": "json", "xlsx": "xlsx", "html": "html"}
_LONGEST_PART = 40


def download_name(screening: Screening, output_format: str) -> str:
    """Return a file name with the project, address and reference, such as screening-Dorpsstraat-12.html.

    It has only ASCII letters, digits and hyphens before its suffix, so it is safe in a header and on a disk.
    """
    require_choice("format", output_format, tuple(_SUFFIXES))
    site = screening.situation.site
    parts = ["screening", *map(_plain, (site.project, site.address, site.reference))]
    return f"{'-'.join(filter(None, parts))}.{_SUFFIXES[output_format]}"


def _plain(text: str) -> str:
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "-".join(re.findall("[A-Za-z0-9]+", letters))[:_LONGEST_PART].rstrip("-")
