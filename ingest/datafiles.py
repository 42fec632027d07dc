"""Access to the bundled data files."""

from pathlib import Path
from typing import Any

import yaml

DATA = Path(__file__).parent / "data"

Record = dict[str, Any]
Dataset = dict[str, list[Record]]
"""The rows of a database under construction, by table name."""


class BuildError(Exception):
    """The input cannot be turned into a database; the message names the place and the cause."""


def read_grid(path: Path) -> list[list[str]]:
    """The cells of a tab-separated file. There is no quoting: no cell holds a tab or a line break."""
    return [line.split("\t") for line in path.read_text(encoding="utf-8").removesuffix("\n").split("\n")]


def read_records(path: Path) -> list[dict[str, str]]:
    """The rows of a tab-separated file with a header; none if the file does not exist."""
    if not path.exists():
        return []
    header, *rows = read_grid(path)
    for number, row in enumerate(rows, start=2):
        if len(row) != len(header):
            raise BuildError(f"{path}, line {number}: {len(row)} fields where the header has {len(header)}")
    return [dict(zip(header, row, strict=True)) for row in rows]


def read_yaml(path: Path) -> Any:
    """The contents of a YAML file, loaded safely."""
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
