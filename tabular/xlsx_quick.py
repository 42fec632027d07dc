"""Reads an ordinary XLSX workbook quickly, with the same result as the careful reader.

Calamine sees no formats, fonts or formulas, so it gets only the plain cells, in a package made for it. The
careful reader gets each distinct special cell once.
"""

import posixpath
import re
from collections.abc import Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple
from xml.etree.ElementTree import ParseError

from defusedxml.ElementTree import fromstring
from python_calamine import CalamineError, CalamineWorkbook

from .number_formats import adds_nothing
from .sheet import MAX_CELLS, Cell
from .workbooks import Worksheet, as_cell
from .xlsx_careful import read_carefully
from .xlsx_package import Package, packed
from .xlsx_scan import IrregularError, Scanned, Scanner, scan_strings

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_WORKBOOK, _WORKBOOK_RELATIONS, _STRINGS = (
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "xl/sharedStrings.xml",
)
_PLAIN_BUILT_IN_FORMATS = {*range(9), 11, 12, 13, *range(37, 45), 48, 49}
_MAY_BE_A_DATE = re.compile("[dmhys]", re.IGNORECASE)
_OTHER_ENCODING = re.compile(rb"""[^>]{0,60}encoding\s*=\s*["'](?!utf-8)""", re.IGNORECASE)
_SPECIAL_CELLS_A_ROW = 1000


class _Listed(NamedTuple):
    """A worksheet as the workbook lists it."""

    name: str
    hidden: bool
    part: str


class _Framed(NamedTuple):
    """A part's XML, cut round the content of one element."""

    before: bytes
    content: bytes
    after: bytes


def read_quickly(package: Package) -> list[Worksheet] | None:
    """Every worksheet; None if the workbook is unusual, damaged or near the limit on cells."""
    try:
        return _read(package)
    except (IrregularError, CalamineError, ParseError, KeyError, ValueError):
        return None


def _read(package: Package) -> list[Worksheet]:
    parts = package.parts
    listed = list(_listed(parts))
    if len({sheet.part for sheet in listed}) < len(listed):
        raise IrregularError
    has_strings = _STRINGS.encode() in parts["[Content_Types].xml"] and _STRINGS in parts
    strings, special_strings = scan_strings(_framed(parts[_STRINGS], "sst").content if has_strings else b"")
    scanner = Scanner(_plain_styles(parts), special_strings, package.calculated)
    frames = [_framed(parts[sheet.part], "sheetData") for sheet in listed]
    scans = [scanner.scan(frame.content) for frame in frames]
    # Calamine takes memory for the whole rectangle, however empty it is.
    if sum(scan.height * scan.width for scan in scans) > MAX_CELLS:
        raise IrregularError
    tables = _plain_rows(scans, strings)
    if any(scan.special for scan in scans):
        thinned = {
            sheet.part: frame.before + _in_rows(list(scan.special)) + frame.after
            for sheet, frame, scan in zip(listed, frames, scans, strict=True)
        }
        careful = read_carefully(package._replace(parts=parts | thinned))
        for rows, scan, sheet in zip(tables, scans, careful, strict=True):
            for places, cell in zip(scan.special.values(), chain.from_iterable(sheet.rows), strict=True):
                for row, column in places if cell != "" else ():
                    while len(rows) <= row:
                        rows.append([])
                    rows[row] += [""] * (column + 1 - len(rows[row]))
                    rows[row][column] = cell
    return [Worksheet(sheet.name, sheet.hidden, rows) for sheet, rows in zip(listed, tables, strict=True)]


def _listed(parts: dict[str, bytes]) -> Iterator[_Listed]:
    relations = {relation.get("Id"): relation.attrib for relation in fromstring(parts[_WORKBOOK_RELATIONS])}
    for sheet in fromstring(parts[_WORKBOOK]).iterfind(f"{_MAIN}sheets/{_MAIN}sheet"):
        relation = relations[sheet.attrib[f"{{{_RELATIONS}}}id"]]
        if not relation["Type"].endswith("/chartsheet"):
            part = posixpath.normpath(posixpath.join("/xl", relation["Target"])).lstrip("/")
            yield _Listed(sheet.attrib["name"], sheet.get("state", "visible") != "visible", part)


def _plain_styles(parts: dict[str, bytes]) -> list[int]:
    """The indices of the cell styles whose number format is no date and adds nothing."""
    if "xl/styles.xml" not in parts:
        return [0]
    styles = fromstring(parts["xl/styles.xml"])
    is_plain = dict.fromkeys(_PLAIN_BUILT_IN_FORMATS, True)
    for own in styles.iterfind(f"{_MAIN}numFmts/{_MAIN}numFmt"):
        code = own.attrib["formatCode"]
        may_be_a_date = _MAY_BE_A_DATE.search(code.lower().replace("[red]", ""))
        is_plain[int(own.attrib["numFmtId"])] = not may_be_a_date and adds_nothing(code)
    used = styles.iterfind(f"{_MAIN}cellXfs/{_MAIN}xf")
    return [index for index, style in enumerate(used) if is_plain.get(int(style.get("numFmtId", 0)))]


def _framed(part: bytes, tag: str) -> _Framed:
    name = tag.encode()
    if not (start := re.search(rb"(<%b\b[^<>]*?)(/?)>" % name, part)) or _OTHER_ENCODING.match(part):
        raise IrregularError
    if start[2]:
        frame = _Framed(part[: start.end(1)] + b">", b"", b"</%b>" % name + part[start.end() :])
    else:
        end = part.rindex(b"</%b>" % name)
        frame = _Framed(part[: start.end()], part[start.end() : end].strip(), part[end:])
    # The frame must be whole, and hold nothing that the scan would miss.
    found = list(fromstring(frame.before + b"<here/>" + frame.after, forbid_dtd=True).iter(_MAIN + tag))
    if [len(element) for element in found] != [1] or found[0][0].tag != f"{_MAIN}here":
        raise IrregularError
    return frame


def _in_rows(cells: list[bytes]) -> bytes:
    starts = range(0, len(cells), _SPECIAL_CELLS_A_ROW)
    return b"".join(b"<row><c%b</row>" % b"<c".join(cells[i : i + _SPECIAL_CELLS_A_ROW]) for i in starts)


def _plain_rows(scans: list[Scanned], strings: bytes) -> list[list[list[Cell]]]:
    def relation(name: object, kind: str, target: str) -> str:
        return f'<Relationship Id="r{name}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'

    numbers = range(len(scans))
    sheets = "".join(f'<sheet name="{n}" sheetId="{n + 1}" r:id="r{n}"/>' for n in numbers)
    relations = "".join(relation(n, "worksheet", f"worksheets/{n}.xml") for n in numbers)
    parts = {
        "_rels/.rels": f"<Relationships>{relation('', 'officeDocument', _WORKBOOK)}</Relationships>".encode(),
        _WORKBOOK: f'<workbook xmlns:r="{_RELATIONS}"><sheets>{sheets}</sheets></workbook>'.encode(),
        _WORKBOOK_RELATIONS: f"<Relationships>{relations}</Relationships>".encode(),
        _STRINGS: b"<sst>%b</sst>" % strings,
    }
    for n, scan in enumerate(scans):
        parts[f"xl/worksheets/{n}.xml"] = b"<worksheet><sheetData>%b</sheetData></worksheet>" % scan.plain
    file = packed(parts)
    del parts
    file.seek(0)
    book, cell = CalamineWorkbook.from_filelike(file), cache(as_cell)
    tables = [book.get_sheet_by_index(n).to_python(skip_empty_area=False) for n in numbers]
    for row in chain.from_iterable(tables):
        row[:] = map(cell, row)
    return tables  # pyright: ignore[reportReturnType]
