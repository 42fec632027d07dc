"""The stages of a build, in order."""

import os
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock

from ..db.location import build_info, database_path, fingerprint
from ..db.substances import Register
from .checks import run_checks
from .datafiles import BuildError, Dataset
from .dataset import add_rows, empty_dataset
from .derived import derive
from .editions.register import read_editions
from .limits import resolve_limits
from .printed import Source, bundled_sources
from .reading import read_source
from .register import read_register
from .reproductions import reproduce
from .store import content_hash, write_database


def read_sources(sources: list[Source]) -> Dataset:
    """The register and the typed rows of the documents, unchecked."""
    data = empty_dataset()
    add_rows(data, read_register())
    add_rows(data, read_editions())
    register = Register((row["substance"], row["name"]) for row in data["substance_names"])
    units = {row["id"]: row["unit"] for row in data["property_types"]}
    for source in sources:
        add_rows(data, read_source(source, register, units))
    return data


def assemble(sources: list[Source]) -> Dataset:
    """Every row of the database. Raises ChecksFailedError if the checks do not pass."""
    data = read_sources(sources)
    add_rows(data, {"reproductions": reproduce(data)})
    run_checks(data)
    add_rows(data, {"limits": resolve_limits(data)})
    derive(data)  # after the checks, so that it can pass over the values that they doubt
    info = {"version": version("permea"), "fingerprint": fingerprint(), "content_hash": content_hash(data)}
    data["build_info"] = [{"key": key, "value": value} for key, value in info.items()]
    return data


def build(path: str | os.PathLike[str] | None = None) -> Path:
    """Build the database and return its path. If anything fails, the file that was there stays as it was."""
    target = database_path(path).resolve()
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(target.with_name(f".{target.name}.lock")):
            if target.is_dir() or (target.exists() and target.stat().st_size):
                build_info(target)  # never overwrite a file that is not ours
            write_database(assemble(bundled_sources()), target)
    except OSError as error:
        raise BuildError(f"could not write {target} ({error.strerror})") from None
    return target
