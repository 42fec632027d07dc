"""The wording of the checks against the law."""

SENTENCES: dict[str, str] = {}
