"""A laboratory's total of a family of substances, such as CKW (som), and the results that are part of it."""

import re
import tomllib
from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path

from ....calculators.soil_rules import NON_DETECT_SHARE
from ....db.name_rules import undecorated, without_sum
from ...totals import accounts_for
from ..words import plain
from .groups import Reported, is_pfas, is_sum, shares_a_stem, stems_of

WITHOUT_MEMBERS = (
    "aromatics",
    "chlorinated-aliphatics",
    "phenols",
    "tri-and-per",
    "trihalomethanes-drinking-water",
)
"""The totals in the register that judging does not add up, and that are therefore settled in reading."""


def _read_families() -> dict[re.Pattern[str], re.Pattern[str]]:
    """The pattern of each family's total, with that of its members."""
    listed = tomllib.loads(Path(__file__).with_name("families.toml").read_text(encoding="utf-8"))
    families = {}
    for family in listed.values():
        members = list(family["members"])
        for included in family.get("includes", ()):
            members += listed[included]["members"]
        families[re.compile("|".join(family["total"]))] = re.compile("|".join(members))
    return families


_FAMILIES = _read_families()


@lru_cache(maxsize=4096)
def _member_pattern(total: str) -> re.Pattern[str] | None:
    """The members of the family that a name is the total of. An abbreviation may follow in brackets."""
    name = plain(without_sum(undecorated(total)))
    for spelling in (name, name.partition("(")[0]):
        words = " ".join(re.findall(r"[^\W_]+", spelling))
        for pattern, members in _FAMILIES.items():
            if pattern.fullmatch(words):
                return members
    return None


def is_family_total(name: str) -> bool:
    """Tell whether a name is that of the total of a listed family.

    >>> [is_family_total(name) for name in ("CKW (som)", "VOCl", "Total VOCs", "EOX", "som onbekend")]
    [True, True, True, False, False]
    """
    return _member_pattern(name) is not None


def is_accounted_for(total: Reported, others: Sequence[Reported], covers: Callable[[str, str], bool]) -> bool:
    """Tell whether a total holds no more than its reported members, each of which is judged by itself.

    `others` are the sample's results in the same medium. `covers` tells whether one substance is a sum that
    holds another, so that nothing counts twice.
    """
    members = {row.substance or row.name: row for row in others if row.value and _is_member(row, total.name)}
    detected, reporting_limits = [], []
    for name, row in members.items():
        if not any(other != name and covers(other, name) for other in members):
            (detected if row.detected else reporting_limits).append(row.value or 0)
    if not members or not total.value:
        return False
    return accounts_for(total.value, detected, NON_DETECT_SHARE * sum(reporting_limits))


def _is_member(row: Reported, total: str) -> bool:
    """A sum of a family that is not listed, such as the dichloroethanes, holds what shares its one word."""
    if row.name == total or row.substance in WITHOUT_MEMBERS or (is_sum(row.name) and not row.substance):
        return False
    if pattern := _member_pattern(total):
        return bool(pattern.search(row.substance or plain(row.name)))
    stems = stems_of(total)
    return len(stems) == 1 and not is_pfas(total) and shares_a_stem(row.name, stems)
