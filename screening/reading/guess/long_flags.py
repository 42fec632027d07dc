"""What the flags and remarks on a long table's row say about its result."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ....tabular import Cell
from ..entries import as_text
from ..headers import Header
from ..values import FAILED, flag_sign, remark_sign
from ..words import plain

FLAGGING = (Header.FLAG, Header.DETECTED, Header.REMARK, None)
"""The headers of the columns that may say something about a result."""

_NO = ("n", "no", "nee", "false", "onwaar", "0")
_WITHDRAWN = re.compile(
    r"(?:(?:analyse|analysis|resultaat|result|meting) )?"
    r"(?:afgekeurd|rejected|mislukt|failed|vervallen|ongeldig|invalid|ingetrokken|withdrawn)(?:\s*[:,;(.].*)?"
)


class Flags(NamedTuple):
    """All that a row says about its result."""

    flag: str = ""
    """Flags that disagree are joined into one, which is refused later."""
    rejected: bool = False
    remarked_absent: bool = False
    """A remark, which has less authority than a flag, says that nothing was detected."""


@lru_cache(maxsize=4096)
def read_flags(headers: tuple[Header | None, ...], cells: Sequence[Cell]) -> Flags:
    """Read a row's cells under the headers in FLAGGING."""
    flags, rejected, absent = list[str](), False, False
    for header, text in zip(headers, map(as_text, cells), strict=True):
        if not text:
            continue
        if header is Header.FLAG:
            flags.append(text)
        elif header is Header.DETECTED:
            flags += ["<"] if plain(text) in _NO else []
        elif text[0].isalpha() or header is Header.REMARK:
            sign = remark_sign(text)
            flags += [">"] if sign == ">" else []
            absent |= sign == "<"
            rejected |= (sign == FAILED and header is not None) or bool(_WITHDRAWN.fullmatch(text.lower()))
    if len(flags) > 1:
        meant = {flag_sign(flag): flag for flag in flags if flag_sign(flag) != "="}
        flags = [meant[FAILED]] if FAILED in meant else list(meant.values())
    return Flags(" ".join(flags), rejected, absent)
