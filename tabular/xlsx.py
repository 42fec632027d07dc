"""XLSX workbooks, transitional and strict."""

import io
import zipfile

from .sheet import MAX_UNPACKED_BYTES, Budget, Sheet, TableError
from .workbooks import damage_explained


@damage_explained()
def read_xlsx(content: bytes) -> list[Sheet]:
    """Read every sheet. A formula gives its saved result or, if never calculated, its own text."""
    from .xlsx_careful import read_carefully
    from .xlsx_package import unpack
    from .xlsx_quick import read_quickly

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise TableError(f"the file unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB")
        package = unpack(archive)
    budget, sheets = Budget(), read_quickly(package) or read_carefully(package)
    return [Sheet(sheet.name, budget.take(sheet.rows), hidden=sheet.hidden) for sheet in sheets]
