"""The shapes of our pages' JSON twins."""

from typing import Any

from ...db.functions.registry import Argument
from ...db.models import MODELS
from ...screening.pipes import UsualPipe
from ...screening.situation import Sampling
from .shapes import Either, Keyed, Named, Noted, Shape, columns, fields, row

REFUSAL = Named(
    "Refusal",
    {"error": str, "ok?": Noted(bool, {"const": False}), "status?": int},
    "Why a request was refused. A page with a form adds the keys that do not depend on what was sent.",
)
SQL_VALUE = Either(str, float, None)

_SUBSTANCE, _DOCUMENT, _ERRATUM = row("substances"), row("documents"), row("errata")
_BAND = {"low_ug_l": float, "high_ug_l": float}
_NORM_NAME = {"norm_name": Noted(str, {"description": "The law's own name for the norm, or its norm_type."})}
_CONDITION = {"condition": str | None}


def _with_inputs(relation: str) -> Named:
    shape = columns(relation) | {"inputs": Either(Keyed(Any), None)}
    return Named(f"{relation}_with_inputs", shape, f"A row of `{relation}`, with its `inputs` as an object.")


def _optional(keys: dict[str, Shape]) -> dict[str, Shape]:
    return {f"{key}?": shape for key, shape in keys.items()}


_LIMIT = Named(
    "SubstanceLimit",
    columns("limits") | _optional(_NORM_NAME | _CONDITION),
    "A row of `limits`; that of a substance or its sum has the norm's name and its condition.",
)
_AT_TAP = Named(
    "DrinkingWaterValue",
    columns("drinking_water_values") | _NORM_NAME | {"medium?": str},
    "A row of `drinking_water_values`, with the norm's name.",
)
_IN_GROUND = Named(
    "LegalLimit",
    columns("limits") | _NORM_NAME | _CONDITION | {"scope": str, "parameter": str},
    "A row of `limits` from the law, for the substance itself or for a sum that it is in.",
)

HOME = {"counts": Keyed(int), "documents": [_DOCUMENT]}
SEARCH = {"q": str, "exact": Either(_SUBSTANCE, None), "matches": [_SUBSTANCE], "suggestions": [_SUBSTANCE]}
SUBSTANCES = {"substances": [_SUBSTANCE]}
DERIVATIONS = {
    "substance": _SUBSTANCE,
    "derived_limits": [_with_inputs("derived_limits")],
    "properties": [_with_inputs("properties")],
}
SUBSTANCE = {
    **{
        name: [row(name)]
        for name, own in MODELS.items()
        if "substance" in own.model_fields and name != "norms"
    },
    **DERIVATIONS,
    **{name: [_LIMIT] for name in ("pipe_limits", "limits", "sum_limits")},
    "edition": str,
    "only_in": [str],
    "law": [Either(_AT_TAP, _IN_GROUND)],
    "in_class": [str],
    "sums": [_SUBSTANCE],
    "members": [_SUBSTANCE],
    "drinking_water_values": [_AT_TAP],
    "class_limits": [_AT_TAP],
    "reproductions": [_with_inputs("reproductions")],
}
NORMS = {
    "edition": str,
    "medium": str,
    "basis": str,
    "rows": [{"substance": str, "norms": Keyed(columns("limits") | {"below_intervention": bool})}],
}

_RESULT = {
    "basis": str,
    "limit_ug_l": float | None,
    "drinking_water_ug_l": float | None,
    "exceeds": bool | None,
    "printed": Either(row("limits"), None),
    "rounded_from_ug_l": float | None,
    "exceedance_chance": float | None,
    "band": Either(_BAND, None),
}
CALCULATOR = {"materials": [str], "defaults": Keyed(float | None)} | _optional(
    {
        "substance": _SUBSTANCE,
        "material": str,
        "groundwater_ug_l": float | None,
        "standard_pipe": bool,
        "assessment_factor": float,
        "drinking_water_limit_ug_l": float | None,
        "results": [_RESULT],
        "warnings": [str],
        "warning_codes": [{"code": str, "parameters": Keyed(Any)}],
        "curve": [{"basis": str, "groundwater_ug_l": float, "drinking_water_ug_l": float}],
        "band": [{"basis": str, "groundwater_ug_l": float} | _BAND],
        "sql": str,
        "chance_sql": str,
    }
)
SCREEN = {
    "upload_mb": int,
    "choices": Keyed([str]),
    "pipes": Keyed(str),
    "joints": Keyed({"label": str, "pipes": [str]}),
    "sizes": Keyed(UsualPipe),
    "sampling": Sampling,
}

DOCUMENTS = {"documents": [_DOCUMENT]}
DOCUMENT = {"document": _DOCUMENT, "tables": [columns("printed_tables") | {"errata": int, "findings": int}]}
_CELL = {
    "id": str,
    "values": _optional(
        {name: [row(name)] for name, own in MODELS.items() if "printed" in own.model_fields}
        | {"norms": [columns("norms") | _NORM_NAME]}
    ),
    "pointed_at_by": [columns("limits", "substance", "cell_id")],
    "reproductions": [_with_inputs("reproductions")],
}
TABLE = {
    "document": _DOCUMENT,
    "table": row("printed_tables"),
    "rows": [[row("printed_cells")]],
    "errata": [_ERRATUM],
    "findings": [columns("findings", "id", "severity", "message", "likely_value", "cell_id")],
    "cell": Either(_CELL, None),
}

_COUNTS = ("calculated", "reproduced", "within_5_pct", "findings", "errata")
QUALITY = {
    "scores": [{"document": str} | dict.fromkeys(_COUNTS, int)],
    "findings": [row("findings")],
    "checks": [row("checks")],
    "errata": [_ERRATUM],
}
_TALLIES = ("too_low", "within_band", "above_band", "above_detection_limit", "band_above_detection_limit")
FIELD = {
    "assessment_factor": float,
    "detections": int,
    "sites_with_detections": int,
    "non_detects": int,
    "scores": [{"assessment_factor": float, "median_ratio": float} | dict.fromkeys(_TALLIES, int)],
    "pairs": [columns("field_pairs") | {"at_most_ug_l": float, "peak_ug_l": float, "band": _BAND}],
}
EDITIONS = {
    "editions": [columns("editions") | {"norms": int}],
    "old": str,
    "new": str,
    "changes": [row("edition_diff")],
    "unknown": int,
    "upload_limits": {"megabytes": int, "pages": int, "seconds": int},
}

_READY_QUERY = {"title": str, "description": str, "sql": str, "defaults?": Keyed(str | float)}
QUERIES = {"queries": Keyed(_READY_QUERY)}
QUERY = _READY_QUERY | {
    "name": str,
    "parameters": Keyed(str | float),
    "columns": [str],
    "rows": [Keyed(SQL_VALUE)],
}
FUNCTIONS = {
    "functions": [
        dict.fromkeys(("name", "signature", "summary", "unit", "source", "example"), str)
        | {"arguments": [fields(Argument) | {"kind": str}], "result": SQL_VALUE}
    ]
}
SCHEMA = {"relations": [{"name": str, "description": str, "references": [str], "columns": Keyed(str)}]}
API = {"routes": Keyed(str), "parameters": Keyed([str])}
