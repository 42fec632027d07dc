"""The roles that a mapping gives to columns and header rows, and the headings that suggest them."""

import re
from enum import StrEnum, auto
from functools import cache, lru_cache

from ...language import N_
from ...tabular import Cell
from ..account import Role
from .units import split_unit
from .words import plain, read_data

LAYOUTS = LONG, SAMPLES_DOWN, ANALYTES_DOWN = ("long", "samples-down", "analytes-down")
LAYOUT_NAMES = {
    LONG: N_("table with a row for each result"),
    SAMPLES_DOWN: N_("table with a row for each sample"),
    ANALYTES_DOWN: N_("table with a row for each analyte"),
}


class Holds(StrEnum):
    """What a column or a row of a table holds. `ROLES` explains each."""

    RESULT = auto()
    SAMPLE = auto()
    LOCATION = auto()
    NUMBER = auto()
    SEQUENCE = auto()
    DATE = auto()
    DEPTH = auto()
    MEDIUM = auto()
    DESCRIPTION = auto()
    ANALYTE = auto()
    CAS = auto()
    SIKB_CODE = auto()
    QUANTITY = auto()
    CONDITION = auto()
    METHOD = auto()
    UNIT = auto()
    FLAG = auto()
    SIGN = auto()
    DETECTED = auto()
    LIMIT = auto()
    LIMIT_UNIT = auto()
    STATUS = auto()
    REMARK = auto()
    RESULT_TEXT = auto()
    COPY = auto()
    STANDARDISED = auto()
    NORM = auto()
    STATISTIC = auto()
    QUALITY_CONTROL = auto()
    IGNORED = auto()
    UNKNOWN = auto()


ROLES: dict[Holds, tuple[str, Role | None]] = {
    Holds.RESULT: (N_("Results"), Role.RESULT),
    Holds.SAMPLE: (N_("Name of the sample"), Role.CODE),
    Holds.LOCATION: (N_("Well or boring"), Role.CODE),
    Holds.NUMBER: (N_("Laboratory's sample number"), Role.CODE),
    Holds.SEQUENCE: (N_("Round or filter number"), Role.CODE),
    Holds.DATE: (N_("Date of sampling"), Role.DATE),
    Holds.DEPTH: (N_("Depth of the sample"), Role.DEPTH),
    Holds.MEDIUM: (N_("Matrix"), Role.CODE),
    Holds.DESCRIPTION: (N_("Kind of sample"), Role.TEXT),
    Holds.ANALYTE: (N_("Name of the analyte"), Role.CODE),
    Holds.CAS: (N_("CAS number"), Role.CODE),
    Holds.SIKB_CODE: (N_("SIKB or Aquo code of the analyte"), Role.CODE),
    Holds.QUANTITY: (N_("Aquo quantity"), Role.CODE),
    Holds.CONDITION: (N_("Aquo condition"), Role.CODE),
    Holds.METHOD: (N_("Method of analysis"), Role.CODE),
    Holds.UNIT: (N_("Unit"), Role.CODE),
    Holds.FLAG: (N_("Flag, after its result"), Role.CODE),
    Holds.SIGN: (N_("Flag or sign, before its result"), Role.CODE),
    Holds.DETECTED: (N_("Detected: yes or no"), Role.CODE),
    Holds.LIMIT: (N_("Reporting limit"), Role.REPORTING_LIMIT),
    Holds.LIMIT_UNIT: (N_("Unit of the reporting limit"), Role.CODE),
    Holds.STATUS: (N_("Status of the result"), Role.CODE),
    Holds.REMARK: (N_("Remark"), None),
    Holds.RESULT_TEXT: (N_("The result as text"), Role.RESULT),
    Holds.COPY: (N_("The result again, without <"), Role.STANDARDISED),
    Holds.STANDARDISED: (N_("The result in standard soil"), Role.STANDARDISED),
    Holds.NORM: (N_("Norm, or verdict on a norm"), Role.NORM),
    Holds.STATISTIC: (N_("Mean, maximum or the like"), Role.STATISTIC),
    Holds.QUALITY_CONTROL: (N_("Quality control"), Role.QUALITY_CONTROL),
    Holds.IGNORED: (N_("Not needed"), Role.CODE),
    Holds.UNKNOWN: (N_("Not known"), None),
}
"""Each role's name for users, and what its numbers count as. With None, they are reported as not read."""
NAMING = (Holds.SAMPLE, Holds.LOCATION, Holds.NUMBER)
"""The roles that can name a sample, best first."""
IDENTIFYING = (*NAMING, Holds.SEQUENCE, Holds.DATE, Holds.DEPTH)
"""The roles that tell samples apart."""

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@cache
def _patterns() -> dict[str, dict[str, re.Pattern[str]]]:
    sections = dict(read_data("headings.yaml"))
    words = sections.pop("words")

    def compiled(alternatives: list[str]) -> re.Pattern[str]:
        text = "|".join(alternatives)
        while "<" in text:
            text = re.sub(r"<(\w+)>", lambda word: f"(?:{words[word[1]]})", text)
        return re.compile(text)

    return {
        section: {name: compiled(alternatives) for name, alternatives in patterns.items()}
        for section, patterns in sections.items()
    }


@lru_cache(maxsize=4096)
def key_of(heading: Cell) -> str:
    """Return a heading without case, spaces and punctuation, which saving it again may change.

    >>> key_of("Meetobject.lokaalID"), key_of("G.S.S.D."), key_of("<"), key_of("001")
    ('meetobjectlokaalid', 'gssd', '<', '1')
    """
    text = str(heading)
    return re.sub(r"\W|^0+(?=\d+$)", "", plain(text)) or text


@lru_cache(maxsize=65536)
def role_of(heading: Cell) -> Holds | None:
    """Return the role that a heading suggests, or None.

    >>> [role_of(text).value for text in ("MONSTERNAAM", "Diepte (m-mv)", "CAS-nr.", "Result in mg/l")]
    ['sample', 'depth', 'cas', 'result']
    >>> role_of("benzeen")
    """
    if not isinstance(heading, str) or not re.search("[A-Za-z]", heading):
        return None
    key = key_of(_BRACKETED.sub("", split_unit(heading)[0]))
    return next((Holds(role) for role, words in _patterns()["roles"].items() if words.fullmatch(key)), None)


@lru_cache(maxsize=4096)
def hints_at(heading: str, hint: str) -> bool:
    """Tell whether a heading has one of the words that headings.yaml lists under this hint."""
    return bool(_patterns()["hints"][hint].search(plain(heading)))


def role_in(heading: str) -> Holds | None:
    """Return the role of a heading, also if it has extra words, as in 'Interventiewaarde 2013'."""
    hinted = (role for role in (Holds.NORM, Holds.STANDARDISED) if hints_at(heading, role))
    return role_of(heading) or next(hinted, None)
