"""The wording of the checks against measured properties, and of the doubts on derived values."""

SENTENCES: dict[str, str] = {}
