"""The JSON reports on an upload: the screening of laboratory files, and the comparison of an edition."""

# Types that are made from the database's models are no types to a static checker.
# pyright: reportInvalidTypeForm=false, reportGeneralTypeIssues=false

from typing import NotRequired

from typing_extensions import TypedDict

from ...db.editions import FoundTable
from ...screening.answers import Assessment, OwnPipe, PeakNote
from ...screening.judging.other_norms import NormCheck
from ...screening.judging.tap import TapSample
from ...screening.lab import Unrecognised
from ...screening.reading_summary import Reading
from ...screening.records import Advice, Result
from ...screening.situation import Situation
from .answers import Refusal, UnknownNorm, UsedInput
from .records import as_object, columns, row

_FINDING_COLUMNS = (
    "id",
    "check_id",
    "severity",
    "table_id",
    "substance",
    "cell_id",
    "message",
    "likely_value",
)


class TapResult(TypedDict):
    """A result in tap water, judged against the drinking-water law."""

    substance: str
    analyte: str
    medium: str
    qualifier: str
    unit: str
    verdict: str
    note: str
    place: str
    value: float | None
    limit: float | None
    limit_basis: str | None
    cell_id: str | None


class JudgedTapSample(as_object(TapSample, without="rows")):
    """A sample of tap water, with its results."""

    rows: list[TapResult]


class Versions(TypedDict):
    """The versions of the program and of its data."""

    permea: str
    data: str
    edited: bool


class ReadingSummary(as_object(Reading)):
    """What was read from the files. `lines` says the same in sentences."""

    lines: list[str]


class ChosenPipe(as_object(OwnPipe, without="decision")):
    """The advice for the pipe that the form names."""

    cause: str
    section: str
    substance: str | None
    material: str | None
    deciding_sample: str | None


class FamilyAdvice(TypedDict):
    """The advice for a family of pipe systems."""

    name: str
    status: str
    decided_by: str


class ScreeningAnswer(TypedDict):
    """The answer that opens a report: a `headline` for one pipe, or else the advice for the `families`."""

    question: str
    headline: str
    families: list[FamilyAdvice]
    reason: str
    findings: list[str]
    next_step: str
    notes: list[str]


class ScreeningReport(TypedDict):
    """The screening of a laboratory's files."""

    project: str
    address: str
    reference: str
    answer: ScreeningAnswer
    assessment: NotRequired[as_object(Assessment)]
    situation: as_object(Situation)
    peak_notes: list[as_object(PeakNote)]
    tap: list[JudgedTapSample]
    edition: str
    basis: str
    land_use: str | None
    version: Versions
    assumptions: list[str]
    reading: ReadingSummary
    own_pipe: NotRequired[ChosenPipe]
    results: list[as_object(Result)]
    advice: list[as_object(Advice)]
    checks: list[as_object(NormCheck)]
    unrecognised: list[as_object(Unrecognised)]


class ScreeningRefusal(Refusal):
    """Why files were not screened. `mapping` says in YAML how they were read, and marks each doubt."""

    mapping: NotRequired[str]


class DraftChange(row("edition_diff")):
    """A row of `edition_diff`, with its page in the uploaded file."""

    new_page: int | None


class DraftFinding(columns("findings", *_FINDING_COLUMNS)):
    """A finding on the uploaded file, with its page."""

    page: int | None


class DraftName(columns("edition_names", "name", "kind", "substance")):
    """A name in the uploaded file that was taken as an alias or as a new substance."""


class DraftCause(TypedDict):
    """A drinking-water limit from which a substance's changes follow. `changes` counts them."""

    substance: str
    drinking_water_limit_ug_l: float
    changes: int
    tables_not_following: list[str]
    sentence: str


class ComparisonReport(TypedDict):
    """The comparison of an uploaded edition with one in the database."""

    common_causes: list[DraftCause]
    inputs: list[UsedInput]
    file: str
    old: str
    new: str
    partial: bool
    changes: list[DraftChange]
    unknown: int
    unknown_norms: list[UnknownNorm]
    findings: list[DraftFinding]
    shared_findings: int
    found: list[as_object(FoundTable)]
    passed_over: list[str]
    names: list[DraftName]


class ComparisonRefusal(Refusal):
    """Why an edition was not compared. `unknown_names` suggests ids for each name that is not known."""

    unknown_names: NotRequired[dict[str, list[str]]]
