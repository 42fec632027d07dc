"""The XML parts of an XLSX workbook, transitional or strict, made ready for its readers."""

import io
import re
import zipfile
from typing import NamedTuple

from .rich_text import Look

_STRICT = b"http://purl.oclc.org/ooxml/"
_TRANSITIONAL = {
    b"spreadsheetml/main": b"spreadsheetml/2006/main",
    b"officeDocument/relationships": b"officeDocument/2006/relationships",
    b"drawingml/": b"drawingml/2006/",
}
_FORMULA = re.compile(rb"f(?<=[<:]f)[ >/]")
_SAVED_RESULT = re.compile(rb"</(?:\w+:)?f>\s*<(?:\w+:)?v>(?!(?:0(?:\.0)?)?<)")
_TO_BE_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)|calcCompleted=["'](?:0|false)""")

_RUN = re.compile(
    rb"<(?:\w+:)?r>(?P<font>(?:[^<]++|<(?!/?(?:\w+:)?[rt][ >/]))*+)<(?:\w+:)?t(?: [^>]*)?(?<!/)>"
)
_LOOKS = {
    Look.STRUCK: re.compile(rb"""strike(?! +val=["'](?:0|false))[ />]"""),
    Look.RAISED: re.compile(b"superscript"),
    Look.LOWERED: re.compile(b"subscript"),
}
# The library drops the fonts of a cell's runs, so each run's look travels in its text, after a noncharacter.
RUN_START, CELLS_FONT = "\ufdd0", "c"


class Package(NamedTuple):
    """A workbook's parts by name, and what they show about its formulas."""

    parts: dict[str, bytes]
    has_formulas: bool
    calculated: bool


def unpack(archive: zipfile.ZipFile) -> Package:
    """The package in an archive whose size has been checked."""
    parts = {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    parts |= _prepared(parts, parts.get("xl/styles.xml", b""))
    formulas = [part for name, part in parts.items() if "worksheets/" in name and _FORMULA.search(part)]
    return Package(parts, bool(formulas), _was_calculated(parts, formulas))


def packed(parts: dict[str, bytes]) -> io.BytesIO:
    """The parts as an uncompressed archive in memory."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file


def _prepared(parts: dict[str, bytes], styles: bytes) -> dict[str, bytes]:
    """The parts that must change for the library to read them rightly; as a rule, none."""
    changed = {}
    for name, original in parts.items():
        part = original
        if _STRICT in part:
            for strict, usual in _TRANSITIONAL.items():
                part = part.replace(_STRICT + strict, b"http://schemas.openxmlformats.org/" + usual)
        if b"rPr" in part and any(look.search(p) for look in _LOOKS.values() for p in (styles, part)):
            part = _RUN.sub(_with_look, part)
        if part != original:
            changed[name] = part
    return changed


def _with_look(run: re.Match[bytes]) -> bytes:
    look = next((look for look, pattern in _LOOKS.items() if pattern.search(run["font"])), Look.PLAIN)
    return run[0] + (RUN_START + (look.value if run["font"].strip() else CELLS_FONT)).encode()


def _was_calculated(parts: dict[str, bytes], sheets_with_formulas: list[bytes]) -> bool:
    """Whether a saved 0 or empty text is a result. Programs that cannot calculate write those instead."""
    return not _TO_BE_CALCULATED.search(parts.get("xl/workbook.xml", b"")) and (
        "xl/calcChain.xml" in parts
        or b"LibreOffice" in parts.get("docProps/app.xml", b"")
        or any(map(_SAVED_RESULT.search, sheets_with_formulas))
    )
