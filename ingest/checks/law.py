"""Every edition against the soil law in force, and the model's limits at the tap against the water law."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ...db.drinking_water_law import CLASS, EACH_MEMBER, MAXIMUM, SUM
from ...db.vocabulary import LAW_SERIES
from ...language.phrases import Parameter, Phrase, figure, phrase
from ..datafiles import Dataset, Record
from .declaration import Examination, check
from .expectations import at_most, equal
from .norms.norm import Norm, read_norms, substance_name
from .norms.suite import examined
from .norms.wording import about, amount, side

_check = partial(check, suite="law", after=("structure", "reading"))


def _differs(norm: Norm, law: Record, _: Record) -> Phrase:
    code, legal = f"{law['document']}_differs", amount(norm, law["value"], digits=12)
    return about(norm, code, side(norm["value"], law["value"]), amount=legal)


# It ties with `circulaire` in precedence and wins by the alphabet: a cell gets one finding, from the law.
@_check(
    "Intervention values are those of the law in force: Bal bijlage IIa and Bkl bijlage Vd.",
    equal("printed", "legal"),
    after=("structure", "reading", "same_norm", "missing_limit"),
    itemised=True,
)
def bal_and_bkl(examination: Examination) -> Iterator[Record]:
    """Yield each intervention value of an edition that the law lists, with the numbers of both."""
    laws = {row["id"] for row in examination.data["documents"] if row["series"] == LAW_SERIES}
    legal = {
        (row["substance"], row["norm_type"], row["medium"]): row
        for row in examination.data["norms"]
        if row["document"] in laws
    }
    for norm in examination.once(read_norms):
        law = legal.get((norm["substance"], norm["norm_type"], norm["medium"]))
        if law and norm["qualifier"] != "unknown":
            numbers = {"printed": str(norm.numbers), "legal": str((law["value"],))}
            cause = f"{norm['substance']} {norm['medium']} {norm.numbers}"
            message = partial(_differs, norm, law)
            yield examined(norm, message, likely_value=law["value"], cause=cause, **numbers)


class _TapLimit(NamedTuple):
    """The drinking-water limit that the model takes for a substance, beside the values of the law."""

    substance: str
    name: Parameter
    is_compound: bool
    model_ug_l: float
    values: list[Record]
    """Its rows of `drinking_water_values` that hold without a condition."""

    def row(self, code: str, law: Record, **more: Parameter) -> Record:
        """The row that a check yields. It names no cell, so that no printed limit is put in doubt."""
        words = {"name": self.name, "model": figure(self.model_ug_l), "legal": figure(law["value"])}
        message = phrase(code, parameter=law["parameter_name"], **words, **more)
        figures = {"model": self.model_ug_l, "legal": law["value"]}
        return {"substance": self.substance, "message": message} | figures


def _tap_limits(data: Dataset) -> list[_TapLimit]:
    substances = {row["id"]: row for row in data["substances"]}
    values = defaultdict(list)
    for row in data["drinking_water_values"]:
        if not row["condition"]:
            values[row["substance"]].append(row)
    return [
        _TapLimit(name, substance_name(own), own["kind"] == "compound", row["value"], values[name])
        for row in data["properties"]
        if row["property"] == "drinking_water_limit" and values[name := row["substance"]]
        for own in [substances[name]]
    ]


def _names_as_member(law: Record) -> bool:
    """Whether the law itself puts the substance in this sum. The members of an open sum are our reading."""
    return law["scope"] == SUM and law["complete"]


@_check(
    "The model's limit at the tap is the Drinkwaterbesluit's lowest maximum, or else its signalling value.",
    equal("model", "legal"),
    subject="model",
)
def tap_limit_in_law(examination: Examination) -> Iterator[Record]:
    """Yield each limit of the model with the law's value. One that rests on our class accuses nobody."""
    for limit in examination.once(_tap_limits):
        law = min(limit.values, key=lambda row: (row["norm_type"] != MAXIMUM, row["value"]))
        by_class = law["scope"] in (CLASS, EACH_MEMBER)
        further = [side(limit.model_ug_l, law["value"]), phrase("our_class") if by_class else None]
        code = "tap_limit_not_maximum" if law["norm_type"] == MAXIMUM else "tap_limit_not_signalling"
        proven = limit.model_ug_l > law["value"] and not by_class
        row = limit.row(code, law, further=phrase("further", text=[text for text in further if text]))
        yield row | {"severity": "warning" if proven else "info"}


@_check(
    "The model gives no substance the whole of a value that the Drinkwaterbesluit sets for a sum.",
    at_most("model", "legal", or_equal=False),
    subject="model",
)
def tap_limit_of_sum(examination: Examination) -> Iterator[Record]:
    """Yield each limit of the model with the value of each sum that the law names it in."""
    for limit in examination.once(_tap_limits):
        yield from (limit.row("tap_limit_of_sum", law) for law in limit.values if _names_as_member(law))


@_check(
    "The model's limits for the members of a sum add up to no more than the Drinkwaterbesluit allows.",
    at_most("total", "legal"),
    severity="info",
)
def tap_limits_together(examination: Examination) -> Iterator[Record]:
    """Yield each sum with the total of its members' limits, unless `tap_limit_of_sum` reports one."""
    members = defaultdict(list)
    for limit in examination.once(_tap_limits):
        for law in limit.values:
            if law["scope"] == SUM and limit.is_compound:
                members[law["parameter"]].append((limit, law))
    for name, pairs in members.items():
        if not any(_names_as_member(law) and limit.model_ug_l >= law["value"] for limit, law in pairs):
            law, total = pairs[0][1], round(sum(limit.model_ug_l for limit, _ in pairs), 9)
            words = {"count": len(pairs), "total": figure(total), "legal": figure(law["value"])}
            message = phrase("tap_limits_together", parameter=law["parameter_name"], **words)
            yield {"substance": name, "total": total, "legal": law["value"], "message": message}
