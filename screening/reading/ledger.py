"""The account of a file: the role of every number, what was left out, and what was assumed."""

from collections import Counter
from typing import NamedTuple

from ...language import gettext as _
from ..account import Concern, LeftOut, Omission, Role
from .entries import listed


class Question(NamedTuple):
    """A word in a file that a mapping can settle."""

    section: str
    """The part of a mapping that has the answer, such as `flags` or `decimal`."""
    text: str
    """The file's word; empty for a setting."""
    message: str
    choices: tuple[str, ...]
    refuses: bool = False


class Ledger:
    """Collects, while one file is read, all that the user is told about the reading."""

    def __init__(self) -> None:
        self.numbers: Counter[Role] = Counter()
        self.questions: list[Question] = []
        self._assumptions: dict[str, dict[str, None]] = {}
        self._left_out: dict[tuple[Omission, str, Concern], tuple[list[str], dict[str, None]]] = {}

    def assume(self, message: str, subject: str) -> None:
        """Record an assumption, said once for all its subjects. The message has N_ and a %(which)s."""
        self._assumptions.setdefault(message, {})[subject] = None

    def ask(self, question: Question) -> None:
        """Record something that the user can settle."""
        self.questions.append(question)

    def count(self, role: Role, numbers: int = 1) -> None:
        """Count numbers that have a role."""
        self.numbers[role] += numbers

    def leave_out(
        self, omission: Omission, what: str, place: str, concern: Concern, sample: str = ""
    ) -> None:
        """Record something that is not screened. Without a sample, it concerns the whole site."""
        places, samples = self._left_out.setdefault((omission, what, concern), ([], {}))
        places.append(place)
        samples[sample] = None

    def not_read(self, what: str, place: str, *, may_be_contaminant: bool) -> None:
        """Record a number that has no role."""
        self.count(Role.NOT_READ)
        self.leave_out(Omission.NOT_READ, what, place, Concern.BLOCKS if may_be_contaminant else Concern.NONE)

    def assumptions(self) -> list[str]:
        """The assumptions, as sentences in the reader's language."""
        return [_(message) % {"which": listed(subjects)} for message, subjects in self._assumptions.items()]

    def left_out(self) -> list[LeftOut]:
        """All that is not screened, the gravest first."""
        found = [
            LeftOut(omission, what, places[0], len(places), () if "" in samples else tuple(samples), concern)
            for (omission, what, concern), (places, samples) in self._left_out.items()
        ]
        return sorted(found, key=lambda item: -list(Concern).index(item.concern))
