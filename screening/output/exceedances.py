"""The results that decide an answer: the highest of each substance, in the order in which people look."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import UNIT_OF_MEDIUM
from ...language import gettext as _
from ...language import some
from ..answers import OwnPipe, OwnRow
from ..judging.oil import is_oil
from ..judging.verdicts import Judged, MaterialVerdict
from ..lab import OIL
from ..outcome import Screening
from ..wording import amount_text, label
from .summary import name_in_sum

NOT_PASSING = ("above", "inconclusive")
_MAX_NAMES = 30


class Exceedance(NamedTuple):
    """A substance that is above a risk limit in one medium, with its highest result."""

    row: Judged
    sample: str
    exceeded: list[MaterialVerdict]
    """The limits that the highest result is above."""
    sample_count: int = 1
    """The number of samples in which the substance is above a limit."""

    @property
    def load(self) -> float:
        """The result divided by the lowest limit that it exceeds."""
        return self.row.load(self._strictest)

    @property
    def name(self) -> str:
        """The substance's name, with a remark if it is added to other fractions of oil."""
        return name_in_sum(self.row.criteria.name, self._strictest.joint_amount is not None)

    @property
    def result_text(self) -> str:
        """The amount that was compared with the lowest limit, with its unit."""
        return amount_text(self.row.deciding(self._strictest), UNIT_OF_MEDIUM[self.row.criteria.medium])

    @property
    def _strictest(self) -> MaterialVerdict:
        return max(self.exceeded, key=self.row.load)


def stands_alone(substance: str, judged_as_sum: bool) -> bool:
    """Tell whether a result is listed. A sum stands for its members; added fractions of oil have no sum."""
    return not judged_as_sum or substance.startswith(f"{OIL}-")


def _familiarity(substance: str) -> tuple[bool, bool]:
    """Sort benzene first and oil last. Oil's limits are so low that it would otherwise hide the others."""
    return is_oil(substance), substance != "benzene"


def exceedances(screening: Screening, materials: Sequence[str] = TABULATED_MATERIALS) -> list[Exceedance]:
    """List the substances above a printed limit for these materials: single compounds first, then oil.

    Within those, the substance that exceeds in the most samples comes first.
    """
    above = defaultdict(list)
    for sample in screening.samples:
        for row in sample.rows:
            substance = row.criteria.substance
            exceeded = [
                held
                for held in row.materials_with("above")
                if held.material in materials and stands_alone(substance, held.joint_amount is not None)
            ]
            if exceeded:
                above[substance, row.criteria.medium].append(Exceedance(row, sample.name, exceeded))
    highest = [
        max(found, key=lambda one: one.load)._replace(sample_count=len(found)) for found in above.values()
    ]
    highest.sort(key=lambda one: (one.sample_count, one.load), reverse=True)
    return sorted(highest, key=lambda one: _familiarity(one.row.criteria.substance))


def fails(row: OwnRow) -> bool:
    """Tell whether a result does not pass the pipe's own limit, or the printed one."""
    return row.own_verdict in NOT_PASSING or row.printed_verdict in NOT_PASSING


def pipe_rows(pipe: OwnPipe) -> list[OwnRow]:
    """List the pipe's results that were detected or do not pass, the worst first."""
    rows = [
        row
        for row in pipe.rows
        if stands_alone(row.substance, row.joint) and (row.qualifier != "<" or fails(row))
    ]
    return sorted(rows, key=lambda row: (_gravity(row), _load(row)), reverse=True)


def highest_of_each(rows: Sequence[OwnRow]) -> list[OwnRow]:
    """Keep the first of `pipe_rows` for each substance and medium. They are ordered as `exceedances` are."""
    highest: dict[tuple[str, str], OwnRow] = {}
    for row in rows:
        highest.setdefault((row.substance, row.medium), row)
    above = Counter(row.substance for row in rows if row.own_verdict == "above")
    widespread_first = sorted(highest.values(), key=lambda row: above[row.substance], reverse=True)
    familiar_first = sorted(widespread_first, key=lambda row: _familiarity(row.substance))
    return sorted(familiar_first, key=_gravity, reverse=True)


def _gravity(row: OwnRow) -> tuple[bool, ...]:
    """Rank a result: above its limit, then inconclusive, then failing as printed, then without a limit."""
    return (
        row.own_verdict == "above",
        row.own_verdict in NOT_PASSING,
        fails(row),
        row.own_verdict == "no_limit",
    )


def _load(row: OwnRow) -> float:
    return row.value / row.own_limit if row.value and row.own_limit else 0.0


def others_above(names: Iterable[str]) -> str:
    """Return a sentence that names the exceeding substances for which a table has no room, or ''."""
    listed = some(dict.fromkeys(names), _MAX_NAMES)
    return listed and _("Also above a risk limit: %(names)s.") % {"names": listed}


def other_norms(screening: Screening) -> list[str]:
    """Return a sentence for each norm other than a risk limit that some result does not pass."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    for sample in screening.samples:
        for row in sample.rows:
            if row.intervention_verdict == "above":
                found[_("Above the intervention value")][row.criteria.name] = None
        for check in sample.checks:
            if check.verdict != "below":
                found[f"{label(check.rule)}, {label(check.verdict)}"][check.name] = None
    return [f"{heading}: {some(names, _MAX_NAMES)}." for heading, names in found.items()]
