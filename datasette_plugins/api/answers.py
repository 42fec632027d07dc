"""The JSON that each of our pages answers with. These types only describe it; they check nothing."""

# Types that are made from the database's models are no types to a static checker.
# pyright: reportInvalidTypeForm=false, reportGeneralTypeIssues=false

from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field
from typing_extensions import TypedDict

from ...db.functions.registry import Argument
from ...db.law_history import Timeline
from ...db.models import MODELS
from ...screening.pipes import UsualPipe
from ...screening.situation import Sampling
from ..pages.editions import NORM_COLUMNS
from ..pages.equations import Equation
from ..ready_queries import ReadyQuery
from .records import as_object, columns, row, typed_dict

SqlValue = str | float | None
NormName = Annotated[str, Field(description="The law's own name for the norm, or its norm_type.")]
Substance = row("substances")
Document = row("documents")
Erratum = row("errata")


def _with_inputs(relation: str) -> Any:
    keys = row(relation).__annotations__ | {"inputs": dict[str, Any] | None}
    return typed_dict(
        f"{relation}_with_inputs", f"A row of `{relation}`, with its `inputs` as an object.", keys
    )


def _rows_by_table(column: str) -> dict[str, Any]:
    """A list of rows for each table that has this column."""
    # The rows of `norms` get more keys, and `stored_differences` only serves the view `edition_diff`.
    left_out = ("norms", "stored_differences")
    tables = [name for name, model in MODELS.items() if column in model.model_fields and name not in left_out]
    return {name: list[row(name)] for name in tables}


DerivedLimit = _with_inputs("derived_limits")
Property = _with_inputs("properties")
Reproduction = _with_inputs("reproductions")
_RowsOfSubstance = typed_dict("RowsOfSubstance", "", _rows_by_table("substance"))
_RowsOfCell = typed_dict(
    "RowsOfCell",
    "",
    {name: NotRequired[rows] for name, rows in _rows_by_table("printed").items() if name != "law_history"},
)


class Refusal(TypedDict):
    """Why a request was refused. A page with a form adds the keys that do not depend on what was sent."""

    error: str
    reason: NotRequired[Annotated[str, Field(description="For an unknown substance: `error` without names.")]]
    similar: NotRequired[Annotated[list[str], Field(description="The substances with a similar name.")]]
    ok: NotRequired[Literal[False]]
    status: NotRequired[int]


class HealthAnswer(TypedDict):
    """Whether the site runs, and which data it serves."""

    status: str
    version: str
    content_hash: str
    edited: bool


class HomeAnswer(TypedDict):
    """What the database holds."""

    counts: dict[str, int]
    documents: list[Document]


class SubstancesAnswer(TypedDict):
    """All substances."""

    substances: list[Substance]


class SubstanceLimit(row("limits")):
    """A row of `limits`; that of a substance or its sum has the norm's name and its condition."""

    norm_name: NotRequired[NormName]
    condition: NotRequired[str | None]


class DrinkingWaterValue(row("drinking_water_values")):
    """A row of `drinking_water_values`, with the norm's name."""

    norm_name: NormName
    medium: NotRequired[str]


class LegalLimit(row("limits")):
    """A row of `limits` from the law, for the substance itself or for a sum that it is in."""

    norm_name: NormName
    condition: str | None
    scope: str
    parameter: str


class DerivationsAnswer(TypedDict):
    """The values of a substance that no document prints."""

    substance: Substance
    derived_limits: list[DerivedLimit]
    properties: list[Property]
    equations: dict[str, list[Equation]]
    symbols: dict[str, str]


class SubstanceAnswer(_RowsOfSubstance):
    """All that is known of a substance."""

    substance: Substance
    derived_limits: list[DerivedLimit]
    properties: list[Property]
    pipe_limits: list[SubstanceLimit]
    limits: list[SubstanceLimit]
    sum_limits: list[SubstanceLimit]
    edition: str
    only_in: list[str]
    listed_in: list[str]
    missing_limits: list[dict[str, str | None]]
    holds_for: dict[str, float] | None
    changed_inputs: list[dict[str, str | float]]
    calculators: list[str]
    law: list[DrinkingWaterValue | LegalLimit]
    law_timelines: list[Timeline]
    in_class: list[str]
    sums: list[Substance]
    members: list[Substance]
    drinking_water_values: list[DrinkingWaterValue]
    class_limits: list[DrinkingWaterValue]
    reproductions: list[Reproduction]


class Band(TypedDict):
    """The range that holds the concentration at the tap with a chance of 90 %."""

    low_ug_l: float
    high_ug_l: float


class CalculatorResult(TypedDict):
    """What the model gives for the daily mean, or for the peak."""

    basis: str
    limit_ug_l: float | None
    drinking_water_ug_l: float | None
    exceeds: bool | None
    printed: row("limits") | None
    printed_in_words: row("limits") | None
    rounded_from_ug_l: float | None
    exceedance_chance: float | None
    band: Band | None


class WarningCode(TypedDict):
    """A warning that the model is used outside its range, as a code with its figures."""

    code: str
    parameters: dict[str, Any]


class CurvePoint(TypedDict):
    """The concentration at the tap for one concentration in groundwater."""

    basis: str
    groundwater_ug_l: float
    drinking_water_ug_l: float


class BandPoint(Band):
    """The band for one concentration in groundwater."""

    basis: str
    groundwater_ug_l: float


class MemberResult(TypedDict):
    """The limit of one member of a sum, for the daily mean or for the peak."""

    basis: str
    limit_ug_l: float | None
    exceeds: bool | None
    printed: row("limits") | None


class Member(TypedDict):
    """What the model gives for one member of a sum."""

    substance: str
    results: list[MemberResult]
    breakthrough_days: float | None


class CalculatorAnswer(TypedDict):
    """The choices of the form, and the calculation if a substance was given."""

    materials: list[str]
    defaults: dict[str, float | None]
    substance: NotRequired[Substance]
    material: NotRequired[str]
    groundwater_ug_l: NotRequired[float | None]
    standard_pipe: NotRequired[bool]
    assessment_factor: NotRequired[float]
    drinking_water_limit_ug_l: NotRequired[float | None]
    results: NotRequired[list[CalculatorResult]]
    warnings: NotRequired[list[str]]
    warning_codes: NotRequired[list[WarningCode]]
    curve: NotRequired[list[CurvePoint]]
    band: NotRequired[list[BandPoint]]
    sql: NotRequired[str]
    chance_sql: NotRequired[str]
    pipe: NotRequired[dict[str, float] | None]
    members: NotRequired[list[Member]]
    breakthrough_days: NotRequired[float | None]
    breakthrough_sql: NotRequired[str | None]


class JointChoice(TypedDict):
    """A kind of joint, and the pipes that can have it."""

    label: str
    pipes: list[str]


class ScreenAnswer(TypedDict):
    """The choices and defaults of the screening form."""

    upload_mb: int
    choices: dict[str, list[str]]
    pipes: dict[str, str]
    joints: dict[str, JointChoice]
    sizes: dict[str, as_object(UsualPipe)]
    sampling: as_object(Sampling)


class DocumentsAnswer(TypedDict):
    """All documents."""

    documents: list[Document]


class CountedTable(row("printed_tables")):
    """A row of `printed_tables`, with the number of its corrections and findings."""

    errata: int
    findings: int


class DocumentAnswer(TypedDict):
    """A document and its tables."""

    document: Document
    tables: list[CountedTable]


class NamedNorm(row("norms")):
    """A row of `norms`, with the norm's name."""

    norm_name: NormName


class CellValues(_RowsOfCell):
    """The rows that were read from a cell, by the table that holds them."""

    norms: NotRequired[list[NamedNorm]]


class PointingCell(columns("limits", "substance", "cell_id")):
    """A cell that refers the reader to another cell for its value."""


class CellExplanation(TypedDict):
    """How a printed cell was read, and whether we can recalculate it."""

    id: str
    row_name: list[str]
    column_heading: list[str]
    values: CellValues
    pointed_at_by: list[PointingCell]
    reproductions: list[Reproduction]


class TableFinding(columns("findings", "id", "severity", "message", "likely_value", "cell_id")):
    """A finding, once for each of its cells in a table."""


class TableAnswer(TypedDict):
    """A table as it was printed."""

    document: Document
    table: row("printed_tables")
    rows: list[list[row("printed_cells")]]
    heading_rows: int
    errata: list[Erratum]
    findings: list[TableFinding]
    cell: CellExplanation | None


class DocumentScore(TypedDict):
    """How many of a document's values we recalculated, and how many of those agree."""

    document: str
    calculated: int
    reproduced: int
    within_5_pct: int
    findings: int
    errata: int


class FieldScore(TypedDict):
    """How well the model predicts the measurements with one assessment factor."""

    assessment_factor: float
    median_ratio: float
    too_low: int
    within_band: int
    above_band: int
    above_detection_limit: int
    band_above_detection_limit: int


class PredictedPair(row("field_pairs")):
    """A row of `field_pairs`, with our prediction."""

    at_most_ug_l: float
    peak_ug_l: float
    band: Band


class FieldAnswer(TypedDict):
    """The model against measurements at the tap."""

    assessment_factor: float
    detections: int
    sites_with_detections: int
    non_detects: int
    scores: list[FieldScore]
    pairs: list[PredictedPair]


class CountedEdition(row("editions")):
    """A row of `editions`, with the number of its norms."""

    norms: int


class EditionUploadLimits(TypedDict):
    """The most that the upload of an edition may take."""

    megabytes: int
    pages: int
    seconds: int


class UsedInput(TypedDict):
    """An input in which an edition differs from the 8th. One of the pipe has no `substance`.

    `bundled_values` has the 8th edition's value, if any. It has several for a sum whose members differ.
    """

    substance: str | None
    input: str
    value: float
    bundled_values: list[float]


class UnknownNorm(columns("edition_diff", *NORM_COLUMNS)):
    """A norm that cannot be compared, because one of the two editions is not known there."""


class MovedCell(TypedDict):
    """A cell that changed inputs move or add. An `estimate` is the printed value, scaled by the model."""

    table_id: str
    substance: str
    name: str
    medium: str
    material: str | None
    basis: str | None
    unit: str
    old_printed: str
    new_printed: str
    old_value: float | None
    new_value: float | None
    estimate: bool


class DerivedAnswer(TypedDict):
    """What follows from changed inputs."""

    inputs: list[UsedInput]
    changes: list[MovedCell]
    notes: list[str]


class EditionsAnswer(TypedDict):
    """The editions, and the changes between two of them."""

    editions: list[CountedEdition]
    old: str
    new: str
    changes: list[row("edition_diff")]
    unknown: int
    unknown_norms: NotRequired[list[UnknownNorm]]
    edition_inputs: dict[str, list[UsedInput]]
    upload_limits: EditionUploadLimits


class QueriesAnswer(TypedDict):
    """The ready-made queries, by name."""

    queries: dict[str, ReadyQuery]


class QueryAnswer(ReadyQuery):
    """A ready-made query with its result."""

    name: str
    choices: dict[str, list[str]]
    note: str | None
    parameters: dict[str, str | float]
    columns: list[str]
    rows: list[dict[str, SqlValue]]


class FunctionArgument(as_object(Argument, without="kind")):
    """An argument of a SQL function."""

    kind: str


class FunctionDeclaration(TypedDict):
    """A SQL function as it is declared, in English."""

    name: str
    signature: str
    summary: str
    unit: str
    source: str
    example: str
    equation: list[str]
    arguments: list[FunctionArgument]


class SqlFunction(FunctionDeclaration):
    """A SQL function, with the result of its example."""

    result: SqlValue


class FunctionsAnswer(TypedDict):
    """All SQL functions."""

    functions: list[SqlFunction]
    subjects: dict[str, list[str]]


class Relation(TypedDict):
    """A table or view, with the description of each column."""

    name: str
    description: str
    references: list[str]
    columns: dict[str, str]


class SchemaAnswer(TypedDict):
    """All tables and views."""

    relations: list[Relation]


class ApiAnswer(TypedDict):
    """The description and the parameters of each route, by its path."""

    routes: dict[str, str]
    parameters: dict[str, list[str]]


class OpenApiServer(TypedDict):
    """The address of the site."""

    url: str


class OpenApiTag(TypedDict):
    """A heading that routes are listed under."""

    name: str


class OpenApiDocument(TypedDict):
    """This document."""

    openapi: str
    servers: list[OpenApiServer]
    tags: list[OpenApiTag]
    info: dict[str, Any]
    paths: dict[str, Any]
    components: dict[str, Any]
