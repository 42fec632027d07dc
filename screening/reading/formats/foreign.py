"""Formats from abroad. No real file of these was at hand to test on, so they are refused by name."""

import re
from functools import partial
from typing import NoReturn

from ....language import gettext as _
from ....tabular import Sheet
from ..entries import refusal
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from .columns import head_keys
from .declaration import TableFormat

# A row that has a key for each of the patterns is that format's header.
_HEADERS = {
    "EQuIS": ("sys(?:sample|loc)code", "casrn|chemicalname", "(?:report)?result(?:value|numeric|text)"),
    "ESdat": ("samplecode", "chemcode|originalchemname", "result|concentration"),
    "Water Quality Portal (WQX)": ("(?:result)?characteristic(?:name)?", "resultmeasure(?:value)?"),
    "AGS4": ("heading", "(?:proj|loca|samp)id|(?:eres|gchm|elrg)[a-z]{3,4}"),
    "AGS 3": ("holeid", "cnmt[a-z]{3,4}"),
}
_AGS3_GROUP = re.compile(r"\*\*(?:PROJ|HOLE|SAMP|CNMT)", re.IGNORECASE)


def _matches(name: str, sheet: Sheet) -> bool:
    if name == "AGS 3" and any(_AGS3_GROUP.fullmatch(str(row[0])) for row in sheet.rows[:5]):
        return True
    patterns = [re.compile(pattern) for pattern in _HEADERS[name]]
    return any(all(any(map(p.fullmatch, keys)) for p in patterns) for keys in head_keys(sheet))


def _refuse(name: str, claims: Claims, _analytes: Analytes, _ledger: Ledger) -> NoReturn:
    message = _(
        "the format %(name)s is not read; send a table with the columns sample, substance, result and unit, "
        "with < and the reporting limit for a non-detect, and without quality control samples"
    )
    raise refusal(claims.sheet.address(0), message % {"name": name})


FOREIGN = tuple(TableFormat(name, partial(_matches, name), partial(_refuse, name)) for name in _HEADERS)
