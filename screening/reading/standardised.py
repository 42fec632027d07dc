"""Notices a title, header or remark that says that the results are already in standard soil."""

import re

from ...tabular import Cell
from ..account import Role
from .entries import quoted
from .ledger import Claims, Ledger
from .words import LONGEST_NAME, plain

_MOST_NOTED = 20
"""Each is a search of its column."""
_STANDARDISED = re.compile(
    r"gestandaardiseerd|standaard[ -]?bodem|\bgssd\b|standardi[sz]ed|standard[ -]soil|bodemtypecorrectie"
)
_DENIED = re.compile(
    r"\b(?:(?:niet|not|geen|zonder|without|non)[ -]|on|un)"
    r"(?:(?:omgerekend|omrekening|gecorrigeerd|correctie|converted|conversion|corrected|correction)"
    r" (?:naar|voor|to|for) (?:de |een |a |the )?)?$"
)
"""Just before the term: a denial further off may be of something else."""
_OF_RESULTS = re.compile("gehalte|resulta|meetwaarde|concentrati|result|measured")
_OF_SOMETHING_ELSE = re.compile(
    r"(?:streef|tussen|interventie|achtergrond|toets|toetsings|grens)waarde|\bnorm(?:en|s)?\b|limit"
    r"|(?:target|intervention|background) value|method|protocol|procedure"
)


def says_standardised(cell: Cell) -> bool:
    """Whether a text says that results, and not norms or methods, are standardised."""
    # Every distinct cell comes by, and nearly all lack a term.
    if not isinstance(cell, str) or not _STANDARDISED.search(cell.lower().replace("_", " ")):
        return False
    return any(
        (term := _STANDARDISED.search(clause))
        and not _DENIED.search(clause, 0, term.start())
        and (_OF_RESULTS.search(clause) or not _OF_SOMETHING_ELSE.search(clause))
        for clause in map(plain, re.split(r"[;\n]|[.,] ", cell[: 5 * LONGEST_NAME]))
    )


def note_standardised(claims: Claims, cell: Cell, column: int, ledger: Ledger) -> None:
    """Enter such a text in the ledger: as the header of twins, or else as a statement on the results."""
    if ledger.has_twins or len(ledger.said_standardised) >= _MOST_NOTED:
        return
    rows = claims.sheet.rows
    row = next(row for row, cells in enumerate(rows) if cells[column] == cell)
    beside = (claims.role(row, other) for other in range(len(rows[row])))
    if Role.STANDARDISED in (*claims.roles(column), *beside):
        ledger.has_twins = True
    else:
        ledger.said_standardised.append(f"{claims.sheet.address(row, column)} ({quoted(cell)})")
