"""Spreadsheet files that are not read. They are told apart, so that a refusal can name them."""

import io
import re
import zipfile

_HEAD = 4000
_PROLOGUE = rb"(?i)(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*+(?><\?[^>]*>\s*|<!--(?s:.*?)-->\s*)*+"
_STARTS = {
    "an XML Spreadsheet 2003 (SpreadsheetML)": rb"<(?:\w+:)?Workbook\b[^>]*office:spreadsheet",
    "a flat OpenDocument file (FODS)": rb"<office:document\b",
    "a web page (HTML)": rb"<(?:!doctype\s+html|html|head|body|meta|style)[\s>]|MIME-Version:"
    rb"|(?:<div[^>]*>\s*)*<table\b[^>]*>\s*<(?:tr|thead|tbody|caption|col|colgroup)[\s>]",
}
_PARTS = {
    "an Excel binary workbook (XLSB)": "xl/workbook.bin",
    "an OpenDocument file (ODS)": "content.xml",
    "a Numbers file": "Index/Document.iwa",
}


def other_format(content: bytes) -> str | None:
    """The name of the content's format, if it is a spreadsheet that is not read."""
    if content.startswith(b"PK\x03\x04"):
        try:
            parts = zipfile.ZipFile(io.BytesIO(content)).namelist()
        except Exception:  # the reader of XLSX explains the damage
            return None
        return next((name for name, part in _PARTS.items() if part in parts), None)
    head = content[:_HEAD].replace(b"\0", b"")
    return next(
        (name for name, start in _STARTS.items() if re.match(_PROLOGUE + b"(?:%b)" % start, head)), None
    )
