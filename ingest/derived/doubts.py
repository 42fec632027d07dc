"""The doubts on derived rows: their own, kept as phrases, and those that their inputs pass on."""

import json
from collections.abc import Iterable

from ...calculators.validity import RangeDoubt
from ...db.figures import PropertyRow
from ...language import using_language
from ...language.phrases import Phrase, figure, phrase, say
from ..datafiles import Record


def range_phrase(doubt: RangeDoubt) -> Phrase:
    """A warning of the permeation model as a phrase."""
    given = {name: own if isinstance(own, str) else figure(own) for name, own in doubt.parameters.items()}
    return phrase(doubt.code.name, **given)


class Doubts:
    """Words doubts in English, and remembers the phrase behind each sentence."""

    def __init__(self) -> None:
        self._phrases: dict[str, Phrase] = {}

    def text(self, own: Iterable[Phrase], inputs: Iterable[PropertyRow]) -> str | None:
        """A row's `doubt`: its own reasons and then those of its inputs, each once; None without any."""
        sentences = [self._sentence(reason) for reason in own]
        for row in inputs:
            inherited = row["doubt"] or ""
            for sentence in sentences:
                inherited = inherited.replace(sentence, "")
            sentences += filter(None, [" ".join(inherited.split())])
        return " ".join(sentences) or None

    def _sentence(self, reason: Phrase) -> str:
        with using_language("en"):
            sentence = say(reason)
        self._phrases[sentence] = reason
        return sentence

    def rows(self) -> list[Record]:
        """The rows of `doubt_phrases`."""
        return [
            {"message": sentence, "phrase": json.dumps(reason, ensure_ascii=False)}
            for sentence, reason in self._phrases.items()
        ]
