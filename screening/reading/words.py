"""The plain form in which a file's words are compared."""

import unicodedata

LONGEST_NAME = 200


def plain(text: str) -> str:
    """In lower case, without accents, and with a space for an underscore."""
    if text.isascii():
        return text[:LONGEST_NAME].lower().replace("_", " ")
    text = unicodedata.normalize("NFKD", text[:LONGEST_NAME]).casefold().replace("_", " ")
    return "".join(c for c in text if not unicodedata.combining(c))
