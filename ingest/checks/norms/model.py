"""The risk limits against the model that made them, and against solubility."""

from collections.abc import Iterator
from functools import lru_cache, partial

import great_expectations.expectations as gxe

from ....calculators import Chemical, risk_limit
from ....calculators.materials import RINGS
from ....language.phrases import Phrase, figure, phrase
from ...datafiles import Dataset, Record
from ...limits import resolve_limits
from ...reproductions.pcd5 import reproduce
from ..declaration import Examination
from ..expectations import at_most, between
from .causes import explanation
from .norm import Norm, grouped, read_norms
from .suite import MODEL, QUOTATIONS, examined, norms_check, worst_first
from .wording import about, amount, side

_CHEMICAL = (
    "molar_mass_g_mol",
    "solubility_mg_l",
    "log_kow",
    "regression_group",
    "drinking_water_limit_ug_l",
)
_NOT_LENIENT = between("ratio", None, 1.1)  # cutting to two figures moves a limit by less than this


def _modelled(examination: Examination) -> list[tuple[Norm, float]]:
    return [(norm, norm.computed) for norm in examination.once(read_norms) if norm.computed]


def _departs(data: Dataset, row: Record) -> Phrase:
    norm = row["norm"]
    code = "ring_departs" if norm["material"] in RINGS else "limit_departs"
    further = side(norm["value"], norm.computed), explanation(norm, data)
    return about(norm, code, *further, amount=amount(norm, norm.computed))


@norms_check(
    MODEL,
    "A risk limit is within 5 % of the model, or rounded from it; for ring joints, 10 %.",
    at_most("difference", "margin"),
    after=(QUOTATIONS,),
    itemised=True,
)
def limit_follows_model(examination: Examination) -> Iterator[Record]:
    """Yield each limit with its difference from the model; a limit with the model's digits has none."""
    for norm, computed in _modelled(examination):
        # A limit in soil follows from the one in groundwater, and both kinds of ring from one calculation.
        material = "ring" if norm["material"] in RINGS else norm["material"]
        yield examined(
            norm,
            partial(_departs, examination.data),
            difference=0.0 if norm.agrees else abs(norm["value"] - computed),
            margin=norm.margin(computed),
            likely_value=computed,
            cause=f"{norm['substance']} {material} {norm['basis']} {norm['value'] > computed}",
        )


def _followed(data: Dataset, table: list[Norm]) -> list[Record]:
    """The limits that a table's pointers and stars lead to."""
    limits = [norm.row for norm in table if norm["norm_type"] == "risk_limit"]
    return [row for row in resolve_limits(data | {"norms": limits}) if row["followed"]]


def _borrowed(lender: Norm, value: float, row: Record) -> Phrase:
    own = row["likely_value"]
    amounts = {"borrowed": amount(lender, value, digits=12), "amount": amount(lender, own)}
    return about(row["norm"], "borrowed_too_high", side(value, own), **amounts)


@norms_check(
    MODEL,
    "A pointer or a * leads to no higher limit than the model gives for the cell itself.",
    _NOT_LENIENT,
    after=("limit_follows_model",),
    itemised=True,
)
def borrowed_limit(examination: Examination) -> Iterator[Record]:
    """Yield each pointer and star, with the limit that it leads to over the model's own."""
    data, norms = examination.data, examination.once(read_norms)
    cells = {norm["cell_id"]: norm for norm in norms}
    limits = [row for table in grouped(norms, "table_id") for row in _followed(data, table)]
    followed = {(row["cell_id"], row["substance"]): row for row in limits}
    # A limit that is itself in doubt has its own finding.
    doubted = {(norm["cell_id"], norm["value"]) for norm in norms if norm.computed and not norm.confirmed}
    for own in reproduce(data | {"norms": limits}):
        limit = followed.get((own["cell_id"], own["substance"]))
        if limit and own["computed_value"] and (limit["value_cell_id"], limit["value"]) not in doubted:
            norm = cells[limit["cell_id"]]
            yield examined(
                norm,
                partial(_borrowed, cells[limit["value_cell_id"]], limit["value"]),
                ratio=limit["value"] / own["computed_value"],
                likely_value=own["computed_value"],
                cause=f"{norm['substance']} {limit['followed']}",
            )


@lru_cache(maxsize=1024)
def _ring_excess(material: str, *figures: float) -> tuple[float, bool]:
    """The tables' limit over the one at which the tap really reaches its limit; and if that one dissolves."""
    chemical = Chemical(*figures)  # type: ignore[arg-type]
    consistent = float(risk_limit(chemical, material, "mean", method="inverse"))
    tabled = float(risk_limit(chemical, material, "mean"))
    return tabled / consistent, bool(consistent < 1000 * chemical.solubility_mg_l)


def _too_high(code: str, row: Record) -> Phrase:
    norm = row["norm"]
    return about(norm, code, side(row["ratio"], 1), amount=amount(norm, row["likely_value"], digits=2))


@norms_check(
    MODEL,
    "At a ring joint's limit, the model keeps drinking water within its own limit.",
    between("ratio", None, 1.25),
    after=("limit_follows_model",),
    itemised=True,
)
def ring_limit_consistent(examination: Examination) -> list[Record]:
    """List each ring limit over the one that follows from coefficients taken at the limit itself."""
    rows, message = [], partial(_too_high, "ring_inconsistent")
    for norm, _ in _modelled(examination):
        if norm["material"] in RINGS and norm.confirmed:
            excess, dissolves = _ring_excess(norm["material"], *(norm.inputs[name] for name in _CHEMICAL))
            if dissolves:
                severity = "warning" if excess >= 2 else "info"
                columns = {"severity": severity, "cause": severity, "likely_value": norm["value"] / excess}
                rows.append(examined(norm, message, ratio=excess, **columns))
    return worst_first(rows)


@norms_check(
    MODEL,
    "Rounding raises no limit by more than a tenth.",
    _NOT_LENIENT,
    after=("ring_limit_consistent",),
    itemised=True,
)
def rounded_up(examination: Examination) -> list[Record]:
    """List each limit that has the model's digits, over the model's unrounded value."""
    message = partial(_too_high, "rounded_up")
    return worst_first(
        examined(norm, message, ratio=norm["value"] / computed, likely_value=computed, cause="rounding")
        for norm, computed in _modelled(examination)
        if norm.agrees
    )


@norms_check(
    MODEL,
    "A risk limit in groundwater is below the solubility.",
    between("ratio", None, 1),
    severity="info",
    itemised=True,
    independent=True,
)
def limit_below_solubility(examination: Examination) -> list[Record]:
    """List each limit in groundwater over its substance's solubility."""
    return worst_first(
        examined(
            norm,
            lambda row: about(row["norm"], "limit_above_solubility", ratio=figure(row["ratio"], 2)),
            ratio=norm["value"] / (1000 * norm.inputs["solubility_mg_l"]),
            cause="solubility",
        )
        for norm, _ in _modelled(examination)
        if norm["medium"] == "groundwater"
    )


@norms_check(
    MODEL,
    "A risk limit that is close to the model has the model's digits.",
    gxe.ExpectColumnValuesToBeInSet(column="agrees", value_set=[True]),
    severity="info",
    independent=True,
)
def limit_last_digits(examination: Examination) -> Iterator[Record]:
    """Yield each limit that the model bears out, with the verdict that `reproductions` stores for it."""
    for edition in grouped(norm for norm, _ in _modelled(examination) if norm.confirmed):
        count = sum(not norm.agrees for norm in edition)
        message = phrase("last_digits_differ", count=count) if count > 1 else phrase("last_digit_differs")
        for norm in edition:
            yield examined(norm, message, agrees=norm.agrees, cause="rounding", substance=None)
