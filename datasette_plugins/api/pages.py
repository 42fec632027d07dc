"""The routes of our pages.

A page's function has the name of its template, and its docstring is the route's public description.
"""

from collections.abc import Callable
from typing import Any

from ...calculators import STANDARD_PIPE
from ...calculators.materials import BASES, MEAN, MODELLED_MATERIALS, PE40
from ...db.norm_groups import GROUP_IDS
from ...db.vocabulary import BUNDLED_EDITION, GROUNDWATER, SITE_MEDIA
from ...db.weighed_findings import OTHER_SOURCES, SIDES
from ..library import Data
from ..pages import (
    calculator,
    cite,
    documents,
    editions,
    field,
    function_page,
    laboratory,
    norm_overview,
    quality,
    queries,
    screen,
    search,
    sql_reference,
    substances,
)
from ..ready_queries import QUERIES
from . import (
    answers,
    forms,
    function_answers,
    laboratory_answers,
    norm_answers,
    quality_answers,
    search_answers,
    upload_answers,
)
from .declarations import Form, Parameter, Route
from .records import summary_of

_ANY_NAME = "An id, a name in English or Dutch, or a CAS number."
_NUMBER = "1.700 can mean 1700 or 1.7, so it is refused: write one of those."
_SIZES = {
    "length_m": "The length that lies in the contamination.",
    "inner_diameter_mm": "The pipe's inner diameter.",
    "wall_mm": "The thickness of its wall.",
    "flow_m3_day": "The water drawn per day.",
    "temperature_c": "The temperature of the groundwater.",
    "assessment_factor": "The factor that permeation is divided by; by default that of the material.",
}

_SUBSTANCE = Parameter("name", _ANY_NAME, example="benzene")
_EDITION = Parameter(
    "edition", "The edition of PCD 5.", str, lambda library: library.editions, BUNDLED_EDITION
)
_DOCUMENT = Parameter(
    "document", "A document's id.", str, lambda library: list(library.documents), example=BUNDLED_EDITION
)

_SCREENING_FORM = Form(
    "Screen a laboratory's files, as `permea screen --format json` does. Nothing is kept.",
    forms.SCREENING_FIELDS,
    upload_answers.ScreeningReport,
    upload_answers.ScreeningRefusal,
)
_COMPARISON_FORM = Form(
    "Compare an edition's file with one in the database, as `permea edition diff` does. Nothing is kept.",
    forms.COMPARISON_FIELDS,
    upload_answers.ComparisonReport,
    upload_answers.ComparisonRefusal,
)
_DERIVE = Route(
    "/editions/derive.json",
    "derive",
    "The cells of PCD 5 that move when inputs change, in `changes`, with the `inputs` and any `notes`. "
    "With `.docx` or `.xlsx` in place of `.json`, you get the recalculated tables.",
    answers.DerivedAnswer,
    forms.INPUT_FIELDS,
)


def _page(
    path: str, read: Callable[..., Data], answer: Any, *parameters: Parameter, form: Form | None = None
) -> tuple[str, Route]:
    json_path = "/index.json" if path == "/" else f"{path}.json"
    return path, Route(json_path, read.__name__, summary_of(read), answer, parameters, form, read)


def _query_parameters() -> list[Parameter]:
    uses: dict[str, list[str]] = {}
    kinds = {}
    for name, query in QUERIES.items():
        for key, default in query.get("defaults", {}).items():
            uses.setdefault(key, []).append(f"`{name}` ({default or 'all'} by default)")
            kinds[key] = str if isinstance(default, str) else float
    del uses["edition"]
    declared = [Parameter(key, f"For {' and '.join(names)}.", kinds[key]) for key, names in uses.items()]
    return [
        *declared,
        _EDITION._replace(description="The edition of PCD 5, for a query that depends on one."),
    ]


PAGES: dict[str, Route] = dict(
    [
        _page("/", search.home, answers.HomeAnswer),
        _page(
            "/search",
            search.search,
            search_answers.SearchAnswer,
            Parameter("q", "A name, a part of one, a CAS number, or other words.", example="chlorophenol"),
        ),
        _page("/glossary", search.glossary, search_answers.GlossaryAnswer),
        _page("/substances", search.substances, answers.SubstancesAnswer),
        _page(
            "/substances/{name}",
            substances.substance,
            answers.SubstanceAnswer,
            _SUBSTANCE,
            _EDITION._replace(
                description="For `pipe_limits`; by default the bundled edition, or the last in `only_in`.",
                default=None,
            ),
        ),
        _page(
            "/substances/{name}/derivations",
            substances.derivations,
            answers.DerivationsAnswer,
            _SUBSTANCE,
            _EDITION._replace(description="The edition that the page's links lead back to.", default=None),
        ),
        _page(
            "/norms",
            norm_overview.norms,
            norm_answers.NormsAnswer,
            _EDITION,
            Parameter("medium", "What the pipe lies in.", choices=SITE_MEDIA, default=GROUNDWATER),
            Parameter("basis", "The limits for the daily mean, or for the peak.", str, BASES, MEAN),
            Parameter(
                "q",
                "Only the rows for this name of a substance or a group, or a part of it.",
                example="benzene",
            ),
            Parameter("group", "Only the rows of this group of PCD 5.", choices=GROUP_IDS),
            Parameter(
                "organic_matter_pct",
                "The organic matter, from 0 to 100 %, to convert the norms for soil to.",
                float,
            ),
            Parameter(
                "only",
                "Only substances with a limit below the intervention value, or with one in doubt.",
                choices=norm_overview.SELECTIONS,
            ),
        ),
        _page(
            "/calculator",
            calculator.calculator,
            answers.CalculatorAnswer,
            Parameter("substance", f"{_ANY_NAME} Without it, nothing is calculated.", example="toluene"),
            Parameter("material", "The pipe or the ring.", choices=MODELLED_MATERIALS, default=PE40),
            Parameter("groundwater_ug_l", f"The concentration in groundwater. {_NUMBER}", float, example=800),
            *(
                Parameter(name, f"{text} Not for a ring.", float, default=getattr(STANDARD_PIPE, name))
                for name, text in _SIZES.items()
            ),
        ),
        _page("/screen", screen.screen, answers.ScreenAnswer, form=_SCREENING_FORM),
        _page("/documents", documents.documents, answers.DocumentsAnswer),
        _page("/documents/{document}", documents.document, answers.DocumentAnswer, _DOCUMENT),
        _page(
            "/documents/{document}/tables/{table_id}",
            documents.table,
            answers.TableAnswer,
            _DOCUMENT,
            Parameter("table_id", "The table's number in the document.", example="1"),
            Parameter("cell", "The row and column of a cell to explain.", example="r4c4"),
        ),
        _page(
            "/quality",
            quality.quality,
            quality_answers.QualityAnswer,
            _DOCUMENT._replace(description="Only this document's findings and errata."),
            Parameter("severity", "Only the findings of this severity.", choices=quality.SEVERITIES),
            Parameter(
                "source",
                "Only the findings and errata of this document, or of this source that is no document.",
                choices=lambda library: [*library.documents, *OTHER_SOURCES],
            ),
            Parameter("side", "Only the findings that err on this side.", choices=SIDES),
        ),
        _page("/quality/field", field.field, answers.FieldAnswer),
        _page("/quality/laboratory", laboratory.laboratory, laboratory_answers.LaboratoryAnswer),
        _page(
            "/editions",
            editions.editions,
            answers.EditionsAnswer,
            Parameter(
                "old",
                "The earlier edition; by default the oldest in the database.",
                str,
                editions.held_editions,
            ),
            Parameter("new", "The edition to compare it with.", str, editions.held_editions, BUNDLED_EDITION),
            Parameter("list_unknown", "1 lists the norms that cannot be compared.", str, ("0", "1"), "0"),
            form=_COMPARISON_FORM,
        ),
        ("/editions/derive", _DERIVE),
        _page("/queries", queries.queries, answers.QueriesAnswer),
        _page(
            "/queries/{name}",
            queries.query,
            answers.QueryAnswer,
            Parameter("name", "The query.", choices=list(QUERIES), example="compare-with-limits"),
            *_query_parameters(),
        ),
        _page("/cite", cite.cite, cite.CiteAnswer),
        _page("/functions", sql_reference.functions, answers.FunctionsAnswer),
        _page(
            "/functions/{name}",
            function_page.function,
            function_answers.FunctionAnswer,
            *function_answers.PARAMETERS,
        ),
        _page("/schema", sql_reference.schema, answers.SchemaAnswer),
    ]
)
"""The routes by the path of their page. The page /api lists them all, so openapi.py adds that one."""
