"""Which of the rules in `rules.py` a sample's verdicts meet, for each material."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...calculators.materials import PE40, PEAK, PVC, RINGS, TABULATED_MATERIALS
from ...db.vocabulary import SOIL
from ..judging.amounts import without_noise
from ..judging.oil import is_oil
from ..judging.verdicts import PAH_SUM, Judged, MaterialVerdict
from ..lab import OIL
from .decisions import BARRIER, GRAVITY, Decision, Decisions, for_every_material, gravity

_BARRIER_ACTIVITY = 0.15
"""The share of saturation that a class II system is certified for (PCD 5 Bijlage I)."""
_OPEN = ("above", "inconclusive")

_Met = tuple[str, Judged, float | None]
"""A cause, the row that meets it, and its weight; None if that is the row's share of the material's limit."""


def decide(
    sample: str, rows: Sequence[Judged], basis: str, unknown: Sequence[str], pfas: Sequence[str] | None
) -> Decisions:
    """What decides each material in one sample.

    `unknown` has the unrecognised analytes that were detected in it, and `pfas` the PFAS outside the register
    that were; None if it was analysed for no such PFAS.
    """
    screened = pfas is not None or any(not row.amount.failed for row in rows)
    worst = for_every_material(Decision("clean" if screened else "nothing_screened", sample=sample))
    for material, cause, analyte in _by_name(unknown, pfas or ()):
        worst[material] = max(worst[material], Decision(cause, sample=sample, analyte=analyte), key=gravity)
    # A usual non-detect meets no rule, except for total oil, which may lack its fractions.
    rows = [row for row in rows if not row.usual or row.criteria.substance == OIL]
    for material, met in _rules_met(rows, basis).items():
        if met:
            worst[material] = max(worst[material], _heaviest(met, sample, material), key=gravity)
    return worst


def _rules_met(rows: Sequence[Judged], basis: str) -> dict[str, list[_Met]]:
    """By material. The gravest rules come first, and where one of those is met the rest cannot decide."""
    saturated = [(row, share) for row in rows if (share := _saturated(row)) > 1]
    met: dict[str, list[_Met]] = {}
    for material in (*TABULATED_MATERIALS, BARRIER):
        if material != BARRIER and (row := _furthest_above(rows, material, basis)):
            met[material] = [("above", row, None)]
            continue
        met[material] = [(_saturated_cause(row, material), row, share) for row, share in saturated]
        if not any(cause == "pure_product" for cause, _, _ in met[material]):
            met[material] += _lighter_rules(rows, material, basis)
    return met


def _furthest_above(rows: Sequence[Judged], material: str, basis: str) -> Judged | None:
    over = [
        (row.load(held), row.criteria.substance, -i)
        for i, row in enumerate(rows)
        if (held := row.by_material[material]).verdict == "above"
    ]
    for _, _, place in sorted(over, reverse=True):
        if _cause(row := rows[-place], row.by_material[material], basis) == "above":
            return row
    return None


def _lighter_rules(rows: Sequence[Judged], material: str, basis: str) -> Iterator[_Met]:
    for row in rows:
        if material == BARRIER:
            saturated = _saturated(row)
            if cause := _barrier_cause(row, saturated, _cause(row, row.by_material[PE40], basis)):
                yield cause, row, saturated
        elif cause := _cause(row, row.by_material[material], basis):
            yield cause, row, None
    if material == PVC:
        yield from _mixtures("mixture", [(row.softening_share, row) for row in rows])
    elif material == BARRIER:
        yield from _mixtures("barrier_mixture", [(_barrier_share(row), row) for row in rows])


def _heaviest(met: Sequence[_Met], sample: str, material: str) -> Decision:
    """The gravest cause, and of its rows the first that is gravest by `gravity`."""
    cause = max({cause for cause, _, _ in met}, key=GRAVITY.__getitem__)
    ranks = [
        (_share(row, material) if weight is None else weight, row.criteria.substance, -i)
        for i, (own, row, weight) in enumerate(met)
        if own == cause
    ]
    weight, _, place = max(ranks)
    return Decision(cause, weight, sample, met[-place][1], material)


def _by_name(unknown: Sequence[str], pfas: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """The material, cause and analyte, for analytes of which only the name is known."""
    for material in (*TABULATED_MATERIALS, BARRIER):
        if unknown:
            yield material, "barrier_untested" if material == BARRIER else "unrecognised", min(unknown)
        if pfas:
            yield material, "pfas_no_softening" if material == PVC else "pfas_family", min(pfas)


def _mixtures(cause: str, shares: Sequence[tuple[float, Judged]]) -> Iterator[_Met]:
    """Where substances in one medium exceed only together: the largest of them, weighing as they all do."""
    by_medium = defaultdict(list)
    for share, row in shares:
        if share:
            by_medium[row.criteria.medium].append((share, row))
    for own in by_medium.values():
        together = without_noise(math.fsum(share for share, _ in own))
        largest, row = max(own, key=lambda item: (item[0], item[1].criteria.substance))
        if largest <= 1 < together:
            yield cause, row, together


def _barrier_share(row: Judged) -> float:
    """The share of a barrier's certified range, for a substance that PE 40 does not plainly pass."""
    criteria = row.criteria
    if row.by_material[PE40].verdict in ("below", "no_risk") or not criteria.saturation:
        return 0.0
    if row.tally.explained or criteria.barely_soluble or is_oil(criteria.substance):
        return 0.0
    return row.amount.low / (_BARRIER_ACTIVITY * criteria.saturation)


def _saturated(row: Judged) -> float:
    """The share of saturation. A sum is saturated only through a member, which has a row of its own."""
    criteria = row.criteria
    if not criteria.saturation or (row.tally.explained and criteria.substance != OIL):
        return 0.0
    return row.amount.low / criteria.saturation


def _share(row: Judged, material: str) -> float:
    """The amount over the limit, or over what stands in for it; the amount itself where nothing does."""
    if (held := row.by_material[material]).verdict != "no_limit":
        return row.load(held)
    stand_in = row.criteria.stand_ins.get(material)
    return (row.amount.value or 0) / ((stand_in and stand_in.value) or 1)


def _saturated_cause(row: Judged, material: str) -> str:
    """Neither oil's intervention value nor a solid's calculated saturation in soil proves pure product."""
    if material in (PVC, BARRIER) and row.criteria.substance == OIL:
        return "oil_high"
    if material in (PVC, BARRIER) and row.criteria.barely_soluble and row.criteria.medium == SOIL:
        return "barely_soluble"
    return "pure_product"


def _barrier_cause(row: Judged, saturated: float, for_pe40: str | None) -> str | None:
    amount, criteria = row.amount, row.criteria
    # A barrier pipe is a PE pipe at the least: it is in question only where PE 40 is.
    in_question = (
        row.by_material[PE40].verdict in _OPEN or GRAVITY[for_pe40 or "clean"] >= GRAVITY["no_limit"]
    )
    if in_question and not row.tally.explained:
        oil = is_oil(criteria.substance)
        if saturated > _BARRIER_ACTIVITY and not oil:
            return "barely_soluble" if criteria.barely_soluble else "barrier_range"
        if amount.high >= (math.inf if oil else _BARRIER_ACTIVITY * (criteria.saturation or 0)):
            return "barrier_untested"
    if for_pe40 in ("pfas", "under_analogue", "under_derived") and not criteria.saturation:
        return for_pe40 if for_pe40 == "pfas" else "barrier_untested"
    return "passes" if amount.detected else None


def _cause(row: Judged, held: MaterialVerdict, basis: str) -> str | None:
    verdict, limit, amount, tally = held.verdict, held.limit, held.joint_amount or row.amount, row.tally
    substance = row.criteria.substance
    if substance == OIL and tally.explained:
        return "members_missing" if tally.missing and amount.detected else None
    if row.usual:
        return "oil_not_detected" if verdict == "inconclusive" else None
    if verdict == "no_limit":
        return _without_limit(row, held)
    if held.joint_amount and not is_oil(substance):
        # The sum speaks for its member, unless the member's own reporting limit is too high.
        return "inconclusive" if verdict == "inconclusive" and row.amount.high > (limit.value or 0) else None
    if verdict in _OPEN:
        if substance == PAH_SUM and tally.explained:
            return "pah_sum" if tally.missing else "pah_members" if amount.detected else None
        doubted_ring = held.material in RINGS and limit.doubt
        return "ring_under_pe40" if doubted_ring and _passes_pe40(row) else verdict
    if (
        limit.likely is not None
        and amount.high > limit.likely
        and (amount.detected or limit.value or limit.likely)
    ):
        return "doubted"
    if not amount.detected:
        return None
    if verdict == "no_risk":
        return "passes"
    if basis == PEAK and held.material in RINGS:
        return "ring_on_mean"
    if tally.missing and not tally.analyses and substance != PAH_SUM:
        return "members_missing"
    over_pe40 = held.material in RINGS and row.by_material[PE40].verdict == "above"
    return "ring_over_pe40" if over_pe40 and not (substance == PAH_SUM and tally.explained) else "passes"


def _passes_pe40(row: Judged) -> bool:
    held = row.by_material[PE40]
    return held.verdict == "below" and row.deciding(held).high <= (held.limit.lowest or 0)


def _without_limit(row: Judged, held: MaterialVerdict) -> str | None:
    amount, stand_in = row.amount, row.criteria.stand_ins.get(held.material)
    if row.tally.explained and not held.limit.ceiling:
        return None
    if stand_in and stand_in.value and amount.value is not None and amount.high > stand_in.value:
        return stand_in.over
    if not amount.detected:
        return None
    return stand_in.under if stand_in else "no_limit"
