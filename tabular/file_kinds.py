"""Recognises by their content the files that are refused: other spreadsheets, and what is no table at all."""

import io
import re
import zipfile

from ..language import N_
from ..language import gettext as _
from .sheet import NotATableError
from .workbooks import raise_if_out_of_memory

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
"""How XLSX and XLS files start, and with them the files of other office programs."""

_HEAD = 4000
_PROLOGUE = rb"(?i)(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*+(?><\?[^>]*>\s*|<!--(?s:.*?)-->\s*)*+"
_SPREADSHEET_STARTS = {
    N_("an XML Spreadsheet 2003 (SpreadsheetML)"): rb"<(?:\w+:)?Workbook\b[^>]*office:spreadsheet",
    N_("a flat OpenDocument file (FODS)"): rb"<office:document\b",
    N_("a web page (HTML)"): rb"<(?:!doctype\s+html|html|head|body|meta|style)[\s>]|MIME-Version:"
    rb"|(?:<div[^>]*>\s*)*<table\b[^>]*>\s*<(?:tr|thead|tbody|caption|col|colgroup)[\s>]",
}
_SPREADSHEET_PARTS = {
    N_("an Excel binary workbook (XLSB)"): "xl/workbook.bin",
    N_("an OpenDocument file (ODS)"): "content.xml",
    N_("a Numbers file"): "Index/Document.iwa",
}
_DOCUMENT = N_("the file is a Word file or another text document, not a table")
_ARCHIVE = N_("the file is a ZIP file or another archive, not a table")
_NO_TABLE_STARTS = {
    N_("the file is a PDF, not a table"): rb"(?:\xef\xbb\xbf)?\s*%PDF",
    # JPEG, PNG, TIFF, GIF, WebP, BMP, and HEIC or AVIF.
    N_("the file is a photo or a scan, not a table"): rb"\xff\xd8\xff|\x89PNG|II\*\0|MM\0\*|GIF8[79]a"
    rb"|RIFF....WEBP|BM....\0{4}|\0...ftyp(?:hei|hev|mif1|msf1|avi)",
    _DOCUMENT: rb"\{\\rtf|PK\x03\x04.{26}mimetypeapplication/vnd\.oasis\.opendocument\.text",
    _ARCHIVE: rb"PK\x05\x06|7z\xbc\xaf|Rar!\x1a",
}
_WORD_STREAM, _EXCEL_STREAM = (f"{name}\0".encode("utf-16-le") for name in ("WordDocument", "Workbook"))


def refuse_if_no_table(content: bytes) -> None:
    """Raise NotATableError if the file is a PDF, a photo, a text document or an archive."""
    for message, start in _NO_TABLE_STARTS.items():
        if re.match(start, content[:_HEAD], re.DOTALL):
            raise NotATableError(_(message))
    parts = _zip_parts(content)
    is_old_word = content.startswith(COMPOUND_FILE) and _WORD_STREAM in content
    if "word/document.xml" in parts or (is_old_word and _EXCEL_STREAM not in content):
        raise NotATableError(_(_DOCUMENT))
    is_excel = any(part.startswith("xl/") or part.endswith("workbook.xml") for part in parts)
    if parts and not is_excel and not other_format(content):
        raise NotATableError(_(_ARCHIVE))


def other_format(content: bytes) -> str | None:
    """Return the name of the file's format if it is a spreadsheet that Permea cannot read, such as ODS."""
    parts, head = _zip_parts(content), content[:_HEAD].replace(b"\0", b"")
    for name, part in _SPREADSHEET_PARTS.items():
        if part in parts:
            return _(name)
    for name, start in _SPREADSHEET_STARTS.items():
        if re.match(_PROLOGUE + b"(?:%b)" % start, head):
            return _(name)
    return None


def _zip_parts(content: bytes) -> list[str]:
    try:
        return zipfile.ZipFile(io.BytesIO(content)).namelist() if content.startswith(ZIP) else []
    except Exception as error:  # the reader of XLSX explains the damage
        raise_if_out_of_memory(error)
        return []
