"""Where the database file lives, and whether it matches this release."""

import hashlib
import os
import sqlite3
from contextlib import closing
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
_BUILD_INPUTS = ("calculators", "db", "ingest", "migrations")


class DatabaseError(Exception):
    """The database file is missing, damaged or not ours."""


def database_path(path: str | os.PathLike[str] | None = None) -> Path:
    """The given path, else PERMEA_DB, else permea.db in the user's data folder."""
    chosen = path or os.environ.get("PERMEA_DB")
    if chosen:
        return Path(chosen).expanduser().absolute()
    import platformdirs

    return platformdirs.user_data_path("permea", appauthor=False) / "permea.db"


def fingerprint() -> str:
    """A checksum of the data and the code that a build turns into a database."""
    digest = hashlib.sha256()
    files = (
        file
        for folder in _BUILD_INPUTS
        for file in (_PACKAGE / folder).rglob("*")
        if file.suffix in {".py", ".tsv", ".yaml"}
    )
    for name, file in sorted((file.relative_to(_PACKAGE).as_posix(), file) for file in files):
        digest.update(name.encode() + b"\0" + file.read_bytes())
    return digest.hexdigest()


def open_read_only(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)


def build_info(path: Path) -> dict[str, str]:
    """The file's version, fingerprint and content hash; DatabaseError if it is no Permea database."""
    try:
        with closing(open_read_only(path)) as connection:
            return dict(connection.execute("select key, value from build_info"))
    except sqlite3.Error as error:
        raise DatabaseError(
            f"{path} is damaged or not a Permea database ({error}). It was left as it is: "
            "move it away, or name another file with --db."
        ) from None


def needs_build(path: Path) -> bool:
    """True if the file is missing, or was built from other data or code than this release has."""
    if not path.exists() or (path.is_file() and path.stat().st_size == 0):
        return True
    return build_info(path).get("fingerprint") != fingerprint()
