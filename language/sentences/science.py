"""The wording of findings on properties, experiments and the other documents."""

SENTENCES: dict[str, str] = {}
