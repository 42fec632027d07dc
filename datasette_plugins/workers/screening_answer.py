"""The case that a page has answered, which the page sends back in the field `answered`.

A download and the language switch screen this case, whatever has been typed or chosen in the form since.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import TypeAdapter, ValidationError

from ...language import LANGUAGES
from ...language import gettext as _
from ...screening import Screening
from ...screening.reading.mapping import FileMapping
from ..library import PageError
from .forms import SentFields, SentFile


@dataclass
class Answered:
    """All that gave the answer on a page, apart from the content of the carried files."""

    fields: list[tuple[str, str]]
    files: list[tuple[str, str]]
    """The field and the fingerprint of each file."""
    mapping: FileMapping
    language: str
    verdicts: list[str]

    def packed(self) -> str:
        """Write this as the text that a page carries."""
        return _ANSWERED.dump_json(self, exclude_defaults=True).decode()


_ANSWERED = TypeAdapter(Answered)


def listed_files(files: Sequence[SentFile]) -> list[tuple[str, str]]:
    """List files as `Answered.files` does."""
    return [(file.field, file.fingerprint()) for file in files]


def verdicts_of(screening: Screening) -> list[str]:
    """List the verdicts on the materials, the pipe and the tap, in words that no language changes."""
    verdicts = [decision.status for decision in screening.site.decisions.values()]
    verdicts += sorted({sample.verdict for sample in screening.tap})
    if screening.own_pipe:
        verdicts.append(screening.own_pipe.status)
    if screening.assessment:
        verdicts.append(screening.assessment.outcome)
    return verdicts


def read_answered(fields: SentFields, carried: Sequence[SentFile]) -> Answered:
    """Read the field `answered`. Raises PageError if it is damaged, or if these are not its files."""
    damaged = PageError(_("Your choices did not come back whole from the page. Screen the file once more."))
    try:
        answered = _ANSWERED.validate_json(fields.values_of("answered")[-1])
    except ValidationError:
        raise damaged from None
    if answered.language not in LANGUAGES:
        raise damaged
    if answered.files != listed_files(carried):
        raise PageError(_("The file did not come back whole from the page. Choose it once more."))
    return answered
