"""In a wide table, < and > can stand in a column of their own beside each column of numbers."""

from dataclasses import replace

from ...db.language import gettext as _
from ...db.tabular import Sheet
from .entries import as_text, refusal
from .values import has_number, is_sign
from .words import role_of

Signs = dict[tuple[int, int], str]


def lift_signs(sheet: Sheet) -> tuple[Sheet, Signs]:
    """The sheet with those columns emptied, and their signs by the row and column of their number."""
    columns = [list(column) for column in zip(*sheet.rows, strict=True)]
    sides: dict[int, int | None] = {}
    for index, column in enumerate(columns):
        first = next((row for row, cell in enumerate(column) if is_sign(cell)), None)
        if first is None or any(map(has_number, column[first:])):
            continue
        heads = [row for row in range(first) if column[row] != "" and role_of(column[row]) != "flag"]
        near = [n for n in (index + 1, index - 1) if 0 <= n < len(columns) and has_number(columns[n][first])]
        if not heads and near:
            sides[index] = near[0] - index if len(near) == 1 else None
        elif index + 1 in near and all(columns[index + 1][row] == "" for row in heads):
            sides[index] = 1  # one header, merged over the sign and the number
            for row in heads:
                columns[index + 1][row] = column[row]
        else:
            for n in near:  # 'benzeen' and 'benzeen flag'
                for head, other in ((as_text(column[row]), as_text(columns[n][row])) for row in heads):
                    if other and other in head and role_of(head.replace(other, "")) == "flag":
                        sides[index] = n - index
    if not sides:
        return sheet, {}

    signs: Signs = {}
    usual = set(sides.values()) - {None}
    for index, side in sides.items():
        found = {row: str(cell) for row, cell in enumerate(columns[index]) if is_sign(cell)}
        if side is None and not usual and len(found) == sum(cell != "" for cell in columns[index]):
            side = 1  # without a header it reads as it is written: < 0,05
        elif side is None and len(usual) != 1:
            message = _("the sign may belong to the number on its left or on its right; put it in that cell")
            raise refusal(sheet.address(min(found), index), message)
        side = side or next(filter(None, usual))
        signs.update({(row, index + side): sign for row, sign in found.items()})
        columns[index] = [""] * len(sheet.rows)
    return replace(sheet, rows=[list(row) for row in zip(*columns, strict=True)]), signs
