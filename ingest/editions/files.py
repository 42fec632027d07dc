"""From a user's file to a source like the bundled ones."""

import hashlib
import os
import re

from ... import tabular
from ...db.editions import EditionError
from ...db.substances import Register
from ..datafiles import DATA, BuildError, Record, read_yaml
from ..printed import PrintedTable, Source
from ..reading.table import read_table
from ..substances import read_register
from .documented import documented_editions
from .spreadsheet import read_spreadsheet
from .tables import NormKind
from .text import is_document, read_document

_ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}")
_YEARS = range(1980, 2101)


def read_edition(file: str | os.PathLike[str], edition: str, year: int, *, partial: bool = False) -> Source:
    """Read document text or an exported edition. Raises EditionError, which names the place and the cause."""
    _check_name(edition, year)
    rows = read_register()
    register = Register((row["substance"], row["name"]) for row in rows["substance_names"])
    try:
        content = tabular.read_bytes(file)
        if not tabular.is_workbook(content) and is_document(text := tabular.decode(content)):
            tables = read_document(text, edition)
        else:
            names = {row["id"]: row["name_nl"] for row in rows["substances"]}
            tables = read_spreadsheet(tabular.read_sheets(content), edition, register, names)
        if not sum(_count_norms(table, register) for table in tables):
            raise BuildError("it holds no norms")
    except (tabular.TableError, BuildError) as error:
        raise EditionError(f"{file} was not added:\n{error}") from None
    return Source(_document(edition, year, content), tables, partial)


def _check_name(edition: str, year: int) -> None:
    if not _ID.fullmatch(edition):
        raise EditionError(f"the id {edition!r} must be 1 to 40 letters, digits, - or _, such as pcd5-2026")
    if edition.lower() in {document["id"] for document in read_yaml(DATA / "documents.yaml")}:
        raise EditionError(f"{edition} ships with Permea; choose another id")
    if year not in _YEARS:
        raise EditionError(f"the year {year} is not between {_YEARS[0]} and {_YEARS[-1]}")
    if (known := documented_editions().get(edition)) and known["year"] != year:
        raise EditionError(f"{edition} is the edition of {known['year']}, not of {year}")


def _count_norms(table: PrintedTable, register: Register) -> int:
    """Reading the table now gives a fault its place in the file, before any time goes to a build."""
    cells = {cell.id: cell for row in table.rows for cell in row}
    seen: dict[tuple[str | None, ...], str] = {}
    for _, norm in read_table(table, register, {}).rows:
        place = cells[norm["cell_id"]].place
        if "substance" not in norm:
            raise BuildError(f"{place}: {norm['printed']!r} stands in a row that names no substance")
        if norm.get("value", 1) <= 0:
            raise BuildError(f"{place}: the norm {norm['printed']!r} is not above zero")
        key = tuple(norm.get(name) for name in ("substance", *NormKind._fields))
        if key in seen:
            raise BuildError(f"{place}: {seen[key]} has given this norm of {norm['substance']} already")
        seen[key] = place
    return len(seen)


def _document(edition: str, year: int, content: bytes) -> Record:
    return {
        "id": edition,
        "title": f"PCD 5, {year} ({edition})",
        "year": year,
        "edition": f"PCD 5, {edition}",
        "language": "nl",
        "series": "pcd5",
        "status": "Added by a user. Its tables are numbered as in the 8th edition.",
        "status_nl": "Toegevoegd door een gebruiker. De tabellen zijn genummerd als in de achtste editie.",
        "origin": "added",
        "sha256": hashlib.sha256(content).hexdigest(),
    }
