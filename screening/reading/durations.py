"""The durations in the name of a sample of tap water, such as "na 30 min stilstand"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .words import patterns

_STANDING = patterns("media")["standing"].pattern
_IN_FIGURES = {
    r"\b(?:drie ?kwartier)\b": "45 min",
    r"\b(?:een )?kwartier\w*|\b(?:a )?quarter of an hour": "15 min",
    r"\b(?:een )?half ?uur\w*|\bhalf (?:an )?hour|\b1[/⁄]2 ?(?:uur|u|h|hour)\b": "30 min",
    r"\banderhalf ?uur": "90 min",
    r"\b(?:een )?uurtje|\ban hour": "1 uur",
    r"\b(?:een )?etmaal": "24 uur",
}
_NUMBER_WORDS = {
    **dict(enumerate(("een|one", "twee|two", "drie|three", "vier|four", "vijf|five", "zes|six"), 1)),
    **dict(enumerate(("zeven|seven", "acht|eight", "negen|nine", "tien|ten", "elf|eleven"), 7)),
    12: "twaalf|twelve",
    15: "vijftien|fifteen",
    20: "twintig|twenty",
    30: "dertig|thirty",
}
_IN_FIGURES |= {rf"\b(?:{words})\b": str(number) for number, words in _NUMBER_WORDS.items()}

_NUMBER = r"\d+(?:[.,]\d+)?"
_HOURS, _MINUTES = r"(?:uur|uren|u|hours?|hrs?|h)", r"(?:minuten|minuut|minutes?|mins?|ms|['’])"
_DURATION = re.compile(
    rf"""(?<![\d.,:])(?:
        (?<![a-z])(?P<hours>{_NUMBER})(?::(?P<past>\d\d))?(?:(?:-|[ ](?:tot|a|to)[ ]){_NUMBER})?[ -]?{_HOURS}
            (?:[ ]?(?:(?:en|and)[ ])?(?P<and_minutes>\d\d?)[ ]?{_MINUTES}|(?P<glued_minutes>\d\d))?
        |(?P<minutes>{_NUMBER})[ -]?(?:{_MINUTES}|m(?=[ ](?:{_STANDING})))
        |(?P<seconds>{_NUMBER})[ -]?sec(?:onden|onds)?
        |(?<![a-z])(?P<days>{_NUMBER})[ -]?(?:dag|dagen|days?)
    )(?![a-z\d])""",
    re.VERBOSE,
)
_HOURS_PER = {"hours": 1, "days": 24, "seconds": 1 / 3600}
_HOURS_PER |= dict.fromkeys(("minutes", "past", "and_minutes", "glued_minutes"), 1 / 60)
_ABOUT = r"(?:[ :(=>≥]|van|of|ca\.?|circa|minimaal|minstens|ruim|at least)*"
_TIES_BEFORE = re.compile(rf"(?:\bna|\bafter|{_STANDING}){_ABOUT}$")
_TIES_AFTER = re.compile(rf" ?(?:of )?(?:{_STANDING})")
_CLOCK_BEFORE = re.compile(r"\b(?:om|at|vanaf|sinds|since|from) $")


class Duration(NamedTuple):
    """A length of time in a name."""

    hours: float
    tied: bool
    """Whether it stands beside "after" or a word for standstill. If not, it may be a house number."""


def durations(text: str) -> Iterator[Duration]:
    """Yield the durations in a plain text. A range counts as its low end, and a time of day not at all.

    >>> [found.hours for found in durations("na 6-8 uur stilstand, om 9 uur, een half uur, 1u30")]
    [6.0, 0.5, 1.5]
    """
    text = re.sub("[\u2010-\u2014]", "-", " ".join(text.split()))
    text = re.sub(r"((?:\bna|\bafter) \d+) ?[-/] ?(?=\d)", r"\1-", text)
    text = re.sub(r"(\bna|\bafter|(?:stilsta|stagn|standst)[a-z]+)(?=\d)", r"\1 ", text)
    text = re.sub(rf"(?<=[a-z])(?={_STANDING})", " ", text)
    for words, figures in _IN_FIGURES.items():
        text = re.sub(words, figures, text)
    for found in _DURATION.finditer(text):
        before, followed = text[: found.start()], bool(_TIES_AFTER.match(text, found.end()))
        tied = followed or bool(_TIES_BEFORE.search(before))
        is_clock = found["past"] and not (followed or before.endswith(("na ", "after ")))
        if not is_clock and not _CLOCK_BEFORE.search(before):
            parts = {unit: number.replace(",", ".") for unit, number in found.groupdict().items() if number}
            yield Duration(sum(float(number) * _HOURS_PER[unit] for unit, number in parts.items()), tied)
