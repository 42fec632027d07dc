"""Parts of a result that stand in the next cell: its sign in a wide table, or its decimals by accident."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ....language import gettext as _
from ....tabular import Cell, Sheet
from ..entries import as_text, refusal
from ..headers import Header, role_of
from ..values import flag_sign, has_number, is_sign

Signs = dict[tuple[int, int], str]


def refuse_split_numbers(sheet: Sheet, headers: Iterable[int], rows: Sequence[int]) -> None:
    """Between commas, 1,5 without quotes is two cells, and moves the rest of its row to the right."""
    if sheet.separator != "," or not (width := max((sheet.lengths[row] for row in headers), default=0)):
        return
    message = _("the row has more cells than the header; is a separator part of a number or a name?")
    filled = [row for row in rows if any(map(has_number, sheet.rows[row]))]
    ragged = len({sheet.lengths[row] for row in filled}) > 1  # else each row just ends in a comma
    for row in filled:
        cells = sheet.rows[row]
        if sheet.lengths[row] > width and (ragged or any(cells[width:])):
            for left, right in pairwise(map(str, cells)):
                if re.fullmatch(r"[<>]? *[0-9.]+", left) and re.match("[0-9]", right):
                    raise refusal(sheet.address(row), message)


def _is_flag_header(cell: Cell) -> bool:
    """Such as 'Qualifier' or 'benzeen flag'."""
    return (
        isinstance(cell, str) and cell[-1:].isalpha() and role_of(re.split("[ _]", cell)[-1]) is Header.FLAG
    )


def _is_flag(cell: Cell) -> bool:
    return isinstance(cell, str) and cell != "" and flag_sign(cell) is not None


def lift_signs(sheet: Sheet) -> tuple[Sheet, Signs]:
    """The sheet with those columns emptied, and their signs by the row and column of their number."""
    columns = [list(column) for column in zip(*sheet.rows, strict=True)]
    sides: dict[int, int | None] = {}
    firsts: dict[int, int] = {}
    for index, column in enumerate(columns):
        beside = [n for n in (index + 1, index - 1) if 0 <= n < len(columns)]
        distinct = dict.fromkeys(column)
        flagged = next(map(column.index, filter(_is_flag_header, distinct)), len(column))
        if flagged == len(column) and not any(map(is_sign, distinct)):
            continue
        marked = [
            row
            for row, cell in enumerate(column)
            if is_sign(cell)
            or (
                (_is_flag(cell) or (row > flagged and cell != ""))
                and any(has_number(columns[n][row]) for n in beside)
            )
        ]
        if not marked or any(map(has_number, column[marked[0] :])):
            continue
        first = firsts[index] = marked[0]
        heads = [row for row in range(first) if column[row] != "" and role_of(column[row]) is not Header.FLAG]
        near = [n for n in beside if any(has_number(columns[n][row]) for row in marked)]
        if not heads and near:
            sides[index] = near[0] - index if len(near) == 1 else None
        elif index + 1 in near and all(columns[index + 1][row] == "" for row in heads):
            sides[index] = 1  # one header, merged over the sign and the number
            for row in heads:
                columns[index + 1][row] = column[row]
        else:
            for n in near:  # 'benzeen' and 'benzeen flag'
                for head, other in ((as_text(column[row]), as_text(columns[n][row])) for row in heads):
                    if other and other in head and role_of(head.replace(other, "")) is Header.FLAG:
                        sides[index] = n - index
            if near and flagged < first:
                sides.setdefault(index, near[0] - index if len(near) == 1 else None)
    if not sides:
        return sheet, {}

    signs: Signs = {}
    usual = set(sides.values()) - {None}
    for index, side in sides.items():
        found = {
            row: str(cell)
            for row, cell in enumerate(columns[index])
            if row >= firsts[index] and cell != "" and not _is_flag_header(cell)
        }
        if side is None and not usual and len(found) == sum(cell != "" for cell in columns[index]):
            side = 1  # without a header it reads as it is written: < 0,05
        elif side is None and len(usual) != 1:
            message = _("the sign may belong to the number on its left or on its right; put it in that cell")
            raise refusal(sheet.address(min(found), index), message)
        side = side or next(filter(None, usual))
        signs.update(
            {
                (row, index + side): sign
                for row, sign in found.items()
                if is_sign(sign) or has_number(columns[index + side][row])
            }
        )
        columns[index] = [""] * len(sheet.rows)
    return replace(sheet, rows=[list(row) for row in zip(*columns, strict=True)]), signs
