"""Files that cannot be read as a whole say why."""

import io
import zipfile

import pypdfium2
import pytest
from openpyxl import Workbook
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from permea.ingest.datafiles import BuildError
from permea.ingest.editions.typeset import MAX_MEGABYTES, MAX_PAGES, is_typeset, read_typeset

from .typesetter import edition, pdf, word

SHEETS, _ = edition(1, ["1"], share=0)
COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)


def drawn(pages=1, scan=False, text="", invisible=False):
    file = io.BytesIO()
    canvas = Canvas(file)
    for _ in range(pages):
        if scan:
            picture = pypdfium2.PdfDocument(pdf(SHEETS))[0].render(scale=0.3).to_pil()
            canvas.drawImage(ImageReader(picture), 0, 0, *A4)
        canvas.drawString(50, 700, text, mode=3 if invisible else None)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def bound(*parts):
    file, document = io.BytesIO(), pypdfium2.PdfDocument.new()
    for part in parts:
        document.import_pages(pypdfium2.PdfDocument(part))
    document.save(file)
    return file.getvalue()


def with_damaged_last_page(content):
    end = content.rindex(b"endstream")
    return content[: end - 40] + b"A" * 20 + content[end - 20 :]


def zipped(name, content):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: pdf(SHEETS)[:-900], "the PDF is damaged or cut short"),
        (lambda: b"%PDF-1.4\nnothing\n%%EOF", "the PDF is damaged or cut short"),
        (lambda: with_damaged_last_page(pdf(SHEETS, new_page=True)), "page 2: the PDF is damaged"),
        (lambda: word(SHEETS)[:-900], "the Word file is damaged or cut short"),
        (lambda: zipped("word/document.xml", "<w:"), "the Word file is damaged or cut short"),
        (lambda: pdf(SHEETS, encrypt="secret"), "the PDF is encrypted"),
        (lambda: COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "the Office file is encrypted"),
        (lambda: COMPOUND_FILE + "WordDocument".encode("utf-16-le"), "a .doc file cannot be read"),
        (lambda: b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.text", "a .odt file cannot be read"),
        (lambda: b"%PDF-" + bytes(MAX_MEGABYTES * 2**20), f"the limit is {MAX_MEGABYTES} MB"),
        (lambda: drawn(MAX_PAGES + 1), f"it has {MAX_PAGES + 1} pages"),
        (lambda: zipped("word/document.xml", bytes(30 * 2**20)), "unpacked, its text is 30.0 MB"),
        (lambda: drawn(2, scan=True), "it is a scan"),
        (lambda: drawn(scan=True, text="Benzeen 17 µg/l", invisible=True), "it is a scan"),
        (lambda: bound(pdf(SHEETS), drawn(scan=True), drawn(text="Slot")), "page 2 is a scan"),
        (lambda: bound(pdf(SHEETS), drawn(scan=True)), "page 2 is a scan"),
        (lambda: bound(pdf(SHEETS), drawn(text="Tabel 90 Grenswaarden voor PVC")), "Tabel 90"),
        (lambda: drawn(text="Een brief"), "it has no table"),
    ],
)
def test_a_file_is_refused_with_the_cause(make, message):
    content = make()
    assert is_typeset(content)
    with pytest.raises(BuildError, match=message):
        read_typeset(content, "mine")


def test_spreadsheets_are_not_typeset():
    file = io.BytesIO()
    Workbook().save(file)
    others = (file.getvalue(), COMPOUND_FILE + "Workbook".encode("utf-16-le"), b"substance,value\n")
    assert not any(map(is_typeset, others))
