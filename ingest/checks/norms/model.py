"""The risk limits against the model that made them, and against solubility."""

from functools import lru_cache, partial

import great_expectations.expectations as gxe
import pandas as pd

from ....calculators import Chemical, risk_limit
from ...datafiles import Dataset, Record
from ...limits import resolve_limits
from ...reproductions.pcd5 import reproduce
from ..runner import Check, Frames
from .causes import explanation
from .norm import RINGS, Norm, about, frame, grouped, read_norms
from .wording import amount, brief, label, number, reading, side, states

_CHEMICAL = (
    "molar_mass_g_mol",
    "solubility_mg_l",
    "log_kow",
    "regression_group",
    "drinking_water_limit_ug_l",
)
_LENIENT = 1.1  # cutting to two figures moves a limit by less than this

_check = partial(Check, suite="pcd5 model", severity="warning")
_not_lenient = gxe.ExpectColumnValuesToBeBetween(column="ratio", max_value=_LENIENT)


def _modelled(frames: Frames) -> list[Norm]:
    return [norm for norm in frames.once(read_norms) if norm.computed]


def _beside_model(norm: Norm, **columns: object) -> Record:
    return about(norm, ratio=norm["value"] / norm.computed, likely_value=norm.computed) | columns


def _by_ratio(row: Record) -> float:
    return row["ratio"]


def _limits(frames: Frames) -> pd.DataFrame:
    # A limit in soil follows from the one in groundwater, and both kinds of ring from one calculation.
    return frame(
        _beside_model(norm, confirmed=norm.confirmed, data=frames.data)
        | {"cause": f"{norm['substance']} {material} {norm['basis']} {norm['value'] > norm.computed}"}
        for norm in _modelled(frames)
        for material in ["ring" if norm["material"] in RINGS else norm["material"]]
    )


def _departs(row: Record) -> str:
    norm = row["norm"]
    model = "the model, as calibrated to the ring tables," if norm["material"] in RINGS else "the model"
    return (
        f"{states(norm)}, where {model} gives {amount(norm, norm.computed)}."
        f"{side(norm['value'], norm.computed)}{explanation(norm, row['data'])}"
    )


def _followed(data: Dataset, table: list[Norm]) -> list[Record]:
    """The limits that a table's pointers and stars lead to."""
    limits = [norm.row for norm in table if norm["norm_type"] == "risk_limit"]
    return [row for row in resolve_limits(data | {"norms": limits}) if row["followed"]]


def _borrowed_limits(frames: Frames) -> pd.DataFrame:
    data, norms = frames.data, frames.once(read_norms)
    cells = {norm["cell_id"]: norm for norm in norms}
    limits = [row for table in grouped(norms, "table_id") for row in _followed(data, table)]
    followed = {(row["cell_id"], row["substance"]): row for row in limits}
    # A limit that is itself in doubt has its own finding.
    doubted = {(norm["cell_id"], norm["value"]) for norm in norms if norm.computed and not norm.confirmed}
    rows = []
    for own in reproduce(data | {"norms": limits}):
        limit = followed.get((own["cell_id"], own["substance"]))
        if limit and own["computed_value"] and (limit["value_cell_id"], limit["value"]) not in doubted:
            norm, lender = cells[limit["cell_id"]], cells[limit["value_cell_id"]]
            rows.append(
                about(norm, lender=lender, value=limit["value"], likely_value=own["computed_value"])
                | {"ratio": limit["value"] / own["computed_value"]}
                | {"cause": f"{norm['substance']} {limit['followed']}"}
            )
    return frame(rows)


def _borrowed(row: Record) -> str:
    lender, own = row["lender"], row["likely_value"]
    return (
        f"{states(row['norm'])}, which leads to {amount(lender, row['value'], figures=12)}; "
        f"the model gives {amount(lender, own)}.{side(row['value'], own)}"
    )


@lru_cache(maxsize=1024)
def _ring_excess(material: str, *figures: float) -> tuple[float, bool]:
    """The tables' limit over the one at which the tap really reaches its limit; and if that one dissolves."""
    chemical = Chemical(*figures)  # type: ignore[arg-type]
    consistent = float(risk_limit(chemical, material, "mean", method="inverse"))
    tabled = float(risk_limit(chemical, material, "mean"))
    return tabled / consistent, bool(consistent < 1000 * chemical.solubility_mg_l)


def _ring_limits(frames: Frames) -> pd.DataFrame:
    rows = []
    for norm in _modelled(frames):
        if norm["material"] in RINGS and norm.confirmed:
            excess, dissolves = _ring_excess(norm["material"], *(norm.inputs[name] for name in _CHEMICAL))
            if dissolves:
                severity = "warning" if excess >= 2 else "info"
                columns = {"severity": severity, "cause": severity}
                rows.append(about(norm, ratio=excess, likely_value=norm["value"] / excess, **columns))
    return frame(rows, worst=_by_ratio)


def _solubilities(frames: Frames) -> pd.DataFrame:
    rows = (
        about(norm, ratio=norm["value"] / solubility_ug_l, solubility=solubility_ug_l, cause="solubility")
        for norm in _modelled(frames)
        if norm["medium"] == "groundwater"
        for solubility_ug_l in [1000 * norm.inputs["solubility_mg_l"]]
    )
    return frame(rows, worst=_by_ratio)


def _rounded(frames: Frames) -> pd.DataFrame:
    rows = (_beside_model(norm, cause="rounding") for norm in _modelled(frames) if norm.agrees)
    return frame(rows, worst=_by_ratio)


def _last_digits(frames: Frames) -> pd.DataFrame:
    return frame(
        about(norm, agrees=norm.agrees, count=count, cause="rounding", substance=None)
        for edition in grouped(norm for norm in _modelled(frames) if norm.confirmed)
        for count in [sum(not norm.agrees for norm in edition)]
        for norm in edition
    )


CHECKS = [
    _check(
        id="limit_follows_model",
        description="A risk limit is within 5 % of the model, or rounded from it; for ring joints, 10 %.",
        frame=_limits,
        expectation=gxe.ExpectColumnValuesToBeInSet(column="confirmed", value_set=[True]),
        message=_departs,
        likewise=lambda row: f"{reading(row['norm'])} in Tabel {row['table_id']}",
    ),
    _check(
        id="borrowed_limit",
        description="A pointer or a * leads to no higher limit than the model gives for the cell itself.",
        frame=_borrowed_limits,
        expectation=_not_lenient,
        message=_borrowed,
        likewise=lambda row: (
            f"the {label(row['norm'])} in {row['norm']['medium']}, {number(row['ratio'], 2)} times"
        ),
    ),
    _check(
        id="ring_limit_consistent",
        description="At a ring joint's limit, the model keeps drinking water within its own limit.",
        frame=_ring_limits,
        expectation=gxe.ExpectColumnValuesToBeBetween(column="ratio", max_value=1.25),
        message=lambda row: (
            f"{states(row['norm'])}, which follows only with coefficients taken at the much lower limit for "
            "PE 40. With those at the limit itself, our calibration gives "
            f"{amount(row['norm'], row['likely_value'], figures=2)}.{side(row['ratio'], 1)}"
        ),
        likewise="{norm.name}",
    ),
    _check(
        id="rounded_up",
        description="Rounding raises no limit by more than a tenth.",
        frame=_rounded,
        expectation=_not_lenient,
        message=lambda row: (
            f"{states(row['norm'])}, rounded up from {amount(row['norm'], row['likely_value'], figures=2)}."
            f"{side(row['ratio'], 1)}"
        ),
        likewise=brief,
    ),
    _check(
        id="limit_below_solubility",
        description="A risk limit in groundwater is below the solubility.",
        severity="info",
        frame=_solubilities,
        expectation=gxe.ExpectColumnValuesToBeBetween(column="ratio", max_value=1),
        message=lambda row: (
            f"{states(row['norm'])}, {number(row['ratio'], 2)} times its solubility. Dissolved substance "
            "cannot reach such a limit, and the limit says nothing about contact with pure product."
        ),
        likewise="{norm.name}",
        independent=True,
    ),
    _check(
        id="limit_last_digits",
        description="A risk limit that is close to the model has the model's digits.",
        severity="info",
        frame=_last_digits,
        expectation=gxe.ExpectColumnValuesToBeInSet(column="agrees", value_set=[True]),
        message="{count} risk limits differ from the model by no more than rounding and the calibration "
        "of the ring joints explain. That alone is no reason for doubt.",
        independent=True,
    ),
]
