"""The wording of findings on the structure of the data, and on PCD 5."""

SENTENCES: dict[str, str] = {}
