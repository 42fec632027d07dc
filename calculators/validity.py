"""Plain sentences for results that lie outside the range of the PCD 5 model."""

from functools import partial
from typing import Any

from . import _checks as check
from . import _model as model
from ._numeric import Values, anywhere
from .inputs import STANDARD_PIPE, Chemical, Pipe
from .permeation import drinking_water_concentration, risk_limit
from .pipeline import Pipeline, pipeline_concentration, pipeline_risk_limit

# PCD 5 Bijlage XII says that the model is not validated for high partition coefficients; the figure is ours.
_HIGH_LOG_KOW = 5.0
_JOINT_MARGIN = 1.25

_material = check.one_of(model.REGRESSIONS)


def _sentences(findings: list[tuple[Any, str]]) -> list[str]:
    return [
        sentence if type(holds) is bool else f"{sentence} This concerns {holds.sum()} of {holds.size} values."
        for holds, sentence in findings
        if anywhere(holds)
    ]


def _findings(
    chemical: Chemical,
    basis: str,
    standstill_h: Values,
    groundwater_ug_l: Values | None,
    limit: Any,
    tap: Any,
) -> list[tuple[Any, str]]:
    solubility_ug_l = 1000.0 * chemical.solubility_mg_l
    groundwater = (
        None if groundwater_ug_l is None else check.non_negative("groundwater_ug_l", groundwater_ug_l)
    )
    found = [
        (
            chemical.log_kow > _HIGH_LOG_KOW,
            f"The substance has a log K_ow above {_HIGH_LOG_KOW:g}; the model is not validated for "
            "substances that partition so strongly into the pipe wall.",
        ),
        (
            limit(basis) > solubility_ug_l,
            "The limit is above the solubility in water: dissolved substance cannot reach it. The model says "
            "nothing about contact with pure product.",
        )
        if groundwater is None
        else (
            groundwater > solubility_ug_l,
            "The concentration in groundwater is above the solubility in water, which points to pure "
            "product. The model covers only dissolved substance.",
        ),
    ]
    if basis == "mean":
        return found
    return [
        *found,
        (
            abs(standstill_h - 8.0) > 1e-9,
            "The peak model is fitted for a standstill of 8 hours and no other.",
        ),
        (
            limit("peak") > limit("mean"),
            "The peak-based limit is above the mean-based limit. PCD 5 (Bijlage XII) then uses the "
            "mean-based limit for both.",
        )
        if groundwater is None
        else (
            tap("peak", groundwater) < tap("mean", groundwater),
            "The peak concentration is below the daily mean, which cannot be: take the mean for both.",
        ),
        (
            False if groundwater is None else tap("peak", groundwater) > groundwater,
            "The peak concentration is above that in the groundwater, which cannot be: the model overshoots.",
        ),
    ]


def range_warnings(
    chemical: Chemical,
    material: str,
    basis: str,
    pipe: Pipe = STANDARD_PIPE,
    groundwater_ug_l: Values | None = None,
) -> list[str]:
    """The reasons to doubt a result, one sentence or two each; an empty list if there are none.

    The arguments are those of `risk_limit`, whose result is judged. Given `groundwater_ug_l`, the result of
    `drinking_water_concentration` is judged instead.

    >>> benzene = Chemical(78.107, 1988.9, 2.13, 1, drinking_water_limit_ug_l=1)
    >>> range_warnings(benzene, "PE40", "peak")
    []
    >>> range_warnings(benzene, "PE40", "peak", Pipe(standstill_h=12))
    ['The peak model is fitted for a standstill of 8 hours and no other.']
    """
    basis = model.basis_name("basis", basis)
    limit = partial(risk_limit, chemical, material, pipe=pipe)
    tap = partial(drinking_water_concentration, chemical, material, pipe=pipe)
    tap(basis, 0.0)  # refuses what the calculation itself would refuse
    found = _findings(chemical, basis, pipe.standstill_h, groundwater_ug_l, limit, tap)
    material = _material("material", material)
    own_factor = model.ASSESSMENT_FACTORS[material]
    factor = own_factor if pipe.assessment_factor is None else pipe.assessment_factor
    found += [
        (
            material in model.RUBBERS,
            "The ring joint is a calibration to PCD 5 Tabel 3 and 4, not derived from a joint's dimensions.",
        ),
        (
            material in model.RUBBERS
            and groundwater_ug_l is None
            and limit(basis) > _JOINT_MARGIN * limit(basis, method="inverse"),
            "Like the tables, this limit takes its coefficients at the much lower limit of a PE40 pipe. "
            "Taken at the limit itself, they give a limit that is over a fifth lower.",
        ),
        (
            factor > own_factor,
            f"The assessment factor is above the {own_factor:g} that PCD 5 uses for {material}, which makes "
            "the result more lenient than the standard.",
        ),
        (
            (factor > 1.0) & (pipe.inner_diameter_mm > STANDARD_PIPE.inner_diameter_mm),
            "The pipe is wider than the standard service pipe. PCD 5 allows an assessment factor above 1 "
            "only for PE service pipes in groundwater: for any other, set it to 1.",
        ),
    ]
    return _sentences(found)


def pipeline_range_warnings(
    chemical: Chemical, pipeline: Pipeline, basis: str, groundwater_ug_l: Values | None = None
) -> list[str]:
    """`range_warnings` for `pipeline_risk_limit` or, given `groundwater_ug_l`, `pipeline_concentration`.

    >>> from permea.calculators import pipe_segment
    >>> line = Pipeline([pipe_segment("PE80", 25, 19.6, 2.7)])
    >>> pipeline_range_warnings(Chemical(78.107, 1988.9, 2.13, 1, 1), line, "mean")
    []
    """
    basis = model.basis_name("basis", basis)
    limit = partial(pipeline_risk_limit, chemical, pipeline)
    tap = partial(pipeline_concentration, chemical, pipeline)
    found = _findings(chemical, basis, pipeline.standstill_h, groundwater_ug_l, limit, tap)
    found += [
        (
            pipeline.assessment_factor > 1.0,
            "PCD 5 allows an assessment factor above 1 only for PE service pipes in groundwater.",
        ),
        (
            any(segment.material == "PVC" for segment in pipeline.segments),
            "PVC is taken to let nothing through, which holds only below its softening limit.",
        ),
    ]
    return _sentences(found)
