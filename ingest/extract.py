"""Cut the printed tables from the documents' text: python -m permea.ingest.extract FOLDER."""

import hashlib
import sys
from pathlib import Path

from ..db.vocabulary import LAW_SERIES
from .datafiles import DATA, BuildError, read_records, read_yaml


def cut_tables(document: str, text: str) -> dict[str, list[list[str]]]:
    """Cut each table of a document's manifest from its text, with our notes in place of prose cells."""
    lines = text.split("\n")
    tables = {
        entry["table_id"]: [
            line.split("\t")
            for line in lines[int(entry["first_line"]) - 1 : int(entry["last_line"])]
            if "\t" in line
        ]
        for entry in read_records(DATA / document / "manifest.tsv")
    }
    for note in read_records(DATA / document / "paraphrases.tsv"):
        tables[note["table_id"]][int(note["row"]) - 1][int(note["column"]) - 1] = f"[{note['note']}]"
    return tables


def extract(sources: Path) -> None:
    """Write one TSV per table, from the files <document id>.txt in the folder."""
    for document in read_yaml(DATA / "documents.yaml"):
        if document.get("series") == LAW_SERIES:  # transcribed, not cut from a text
            continue
        file = sources / f"{document['id']}.txt"
        content = file.read_bytes()
        if hashlib.sha256(content).hexdigest() != document["sha256"]:
            raise BuildError(f"{file} is not the text that the manifest's line numbers refer to")
        for table_id, rows in cut_tables(document["id"], content.decode()).items():
            target = DATA / document["id"] / "tables" / f"{table_id}.tsv"
            target.parent.mkdir(exist_ok=True)
            target.write_bytes("".join("\t".join(row) + "\n" for row in rows).encode())


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        extract(Path(sys.argv[1]))
    except (OSError, BuildError) as error:
        sys.exit(str(error))
