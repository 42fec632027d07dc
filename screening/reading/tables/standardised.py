"""Notices a title, heading or remark that says that a table's results are already in standard soil."""

import re

from ....tabular import Cell
from ..entries import quoted
from ..roles import Holds
from ..words import LONGEST_NAME, plain
from .table import Line, Table, having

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


def statement(table: Table) -> tuple[int, str] | None:
    """Find where a table says so: the row, and the place with its text."""
    sheet = table.sheet
    if says_standardised(sheet.name):
        return table.header, sheet.address(table.header)
    results = having(table.rows, Holds.RESULT)
    others = [Line(table.header, True), *(row for row in table.rows if row.role is not Holds.RESULT)]
    for column in table.columns:
        rows = [*others, *results] if column.role is not Holds.RESULT else others
        for cell, row in {table.cell(row, column): row for row in reversed(rows)}.items():
            if says_standardised(cell):
                return row.index, f"{sheet.address(row.index, column.index)} ({quoted(cell)})"
    return None


def places_that_say_so(tables: list[Table]) -> dict[Table, str]:
    """Give the place of the statement for each table whose results may be standardised.

    A title holds for its table and for the pages below it, a sheet's footer for that sheet, and a cover
    for the file. Where standardised values stand beside the measured ones, the text is about those.
    """
    found: dict[Table, str] = {}
    twinned = [table for table in tables if having((*table.columns, *table.rows), Holds.STANDARDISED)]
    for table in tables:
        if table in twinned or not (said := statement(table)):
            continue
        results = having(table.rows, Holds.RESULT) if having(table.columns, Holds.RESULT) else []
        on_sheet = [other for other in tables if other.sheet.name == table.sheet.name]
        if not results:
            reached = on_sheet if len(on_sheet) > 1 else tables
        elif said[0] > results[-1].index:
            reached = on_sheet
        else:
            reached = [other for other in on_sheet if other.span.start >= table.span.start]
        found = {other: said[1] for other in reached if other not in twinned} | found
    for table in tables:
        if table.given.standardised == "yes":
            found[table] = table.sheet.address(table.header)
        elif table.given.standardised == "no":
            found.pop(table, None)
    return found
