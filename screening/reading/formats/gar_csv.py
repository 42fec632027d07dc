"""The BRO's groundwater analysis (GAR) as CSV: a block for the sample, then blocks of results."""

from collections.abc import Iterator

from ....language import gettext as _
from ....tabular import Sheet
from ...account import Role
from ..entries import Entry, SampleKey, refusal
from ..headers import Header
from ..ledger import Claims, Ledger
from ..names.analytes import Analytes
from ..samples import describe
from .columns import Columns, claim_labelled, head_keys, key_of
from .declaration import TableFormat

_RESULT_KEYS = {"sikbid", "analysemeetwaarde"}
# The register itself writes "meerwaarde" and "rapportagegres".
_FIELDS = {
    "id": "broid",
    "date": "tijdstipveldonderzoek",
    "name": "parameter",
    "code": "sikbid",
    "value": "analysemeetwaarde",
    "unit": "eenheid(?:(?:analyse)?mee[rt]waarde)?",
    "limit": "rapportagegrens",
    "limit_unit": "eenheidrapportagegren?s",
    "flag": "limietsymbool",
    "status": "statuskwaliteitscontrole",
}
_ROLES = {
    Role.CODE: "broid|buis(?:nummer)?|parameter|sikbid|aquocode|eenheid.*|kvk.*",
    Role.DATE: "inregistratiesinds|tijdstip.*|analysedatum",
    Role.REPORTING_LIMIT: "rapportagegrens",
}


def _matches(sheet: Sheet) -> bool:
    return any(keys >= _RESULT_KEYS for keys in head_keys(sheet))


def _read(claims: Claims, analytes: Analytes, _ledger: Ledger) -> Iterator[Entry]:
    sheet = claims.sheet
    headers = [
        index
        for index, row in enumerate(sheet.rows)
        if "broid" in (keys := set(map(key_of, row))) or keys >= _RESULT_KEYS
    ]
    claim_labelled(claims, range(headers[0]))
    sample = SampleKey(sheet.name or "GAR")
    for header, end in zip(headers, [*headers[1:], len(sheet.rows)], strict=True):
        columns = Columns(claims, header, _FIELDS, _ROLES)
        has_results = "value" in columns.index
        naming = ("name", "code") if has_results else ("id",)
        rows = [row for row in range(header + 1, end) if any(columns.text(row, field) for field in naming)]
        columns.claim_asides(rows)
        if not has_results and len(rows) > 1:
            raise refusal(
                sheet.address(rows[1]), _("a block has more than one BRO-ID; send the files as downloaded")
            )
        for row in rows:
            if name := columns.text(row, "id"):
                sample = describe(
                    [(Header.SAMPLE, name), (Header.DATE, columns.cell(row, "date"))], sheet.name
                )
            if has_results and any(columns.text(row, field) for field in ("code", "value", "limit")):
                yield _entry(columns, row, sample, analytes)


def _entry(columns: Columns, row: int, sample: SampleKey, analytes: Analytes) -> Entry:
    number = columns.text(row, "code")
    code = int(number) if number.isdecimal() and len(number) < 10 else None
    return Entry(
        sample,
        columns.text(row, "name") or (number if code is None else analytes.name_of_code(code)),
        columns.cell(row, "value"),
        columns.text(row, "unit"),
        columns.take(row, "value"),
        medium="grondwater",
        flag=columns.text(row, "flag"),
        limit=columns.cell(row, "limit"),
        limit_unit=columns.text(row, "limit_unit"),
        code=code,
        rejected=key_of(columns.cell(row, "status")) == "afgekeurd",
    )


GAR_CSV = TableFormat("BRO GAR (CSV)", _matches, _read)
