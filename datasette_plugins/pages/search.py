"""The ways in to a substance."""

from ..library import Data, Library, Query

_COUNTED = ("substances", "printed_tables", "findings", "errata")


def home(library: Library, query: Query) -> Data:
    """What the database holds: `counts` and `documents`."""
    (counts,) = library.rows("select " + ", ".join(f"(select count(*) from {n}) as {n}" for n in _COUNTED))
    return {"counts": counts, "documents": list(library.documents.values())}


def search(library: Library, query: Query) -> Data:
    """For `q`: the `exact` match, the `matches` whose names contain it, and else `suggestions`."""
    text, register = query.get("q", ""), library.catalogue.register
    exact, found = register.find(text), register.search(text)
    return {
        "q": text,
        "exact": library.substances[exact] if exact else None,
        "matches": [library.substances[name] for name in found if name != exact],
        "suggestions": [] if found else [library.substances[name] for name in register.suggest(text, 8)],
    }


def substances(library: Library, query: Query) -> Data:
    """Every one of the `substances`."""
    return {"substances": list(library.substances.values())}
