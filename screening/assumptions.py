"""The assumptions behind a screening, a sentence or two each; only those that played a part."""

from collections.abc import Iterator, Sequence

from ..calculators import STANDARD_PIPE
from ..calculators.materials import PE40, PEAK, RINGS
from ..calculators.soil_rules import LOWEST_ORGANIC_MATTER_PCT
from ..db.vocabulary import AIR, SOIL
from ..language import format_number, some
from ..language import gettext as _
from .advice.decisions import BARRIER, Decision
from .advice.samples import AdvisedSample
from .judging.edition_limits import Norms
from .judging.verdicts import PAH_SUM, Judged
from .lab import OIL, SOIL_AIR_TEMPERATURE_C

_SHOWN_NAMES = 20


class Method(str):
    """An assumption that holds for every site. A short report gives only the other assumptions."""

    __slots__ = ()


def assumptions(
    samples: Sequence[AdvisedSample], norms: Norms, organic_matter_pct: float | None, land_use: str | None
) -> Iterator[str]:
    """The assumptions that played a part for these samples, in the language that is in use."""
    rows = [row for sample in samples for row in sample.rows]
    detected = [row for row in rows if row.amount.detected]
    decisions = [decision for sample in samples for decision in sample.decisions.values()]
    yield _("The advice covers only what was analysed, where it was sampled.")
    yield from _on_limits(detected, norms)
    if any(row.criteria.medium == AIR for row in rows):
        yield _(
            "PCD 5 prints no limits for soil air. PVC is judged by the activity in air, and PE and rings by "
            "the water in equilibrium with it, with assessment factor 1. Henry's constant and vapour "
            "pressure are brought to %(celsius)s °C with a high heat of evaporation, which lowers the limits."
        ) % {"celsius": format_number(SOIL_AIR_TEMPERATURE_C)}
    yield from _on_pipes(detected, decisions)
    yield from _on_non_detects(rows)
    yield from _on_soil(samples, rows, organic_matter_pct)
    yield from _on_sums(detected)
    if land_use and any(check.rule.startswith("ovam") for sample in samples for check in sample.checks):
        yield _(
            "Chlorophenols are also compared with OVAM's proposed norms for land use %(land_use)s, corrected "
            "for organic matter. Isomers that are reported together take the strictest of their norms. This "
            "does not affect the advice."
        ) % {"land_use": land_use}


def _first_of(names: Sequence[str]) -> str:
    return "; ".join(names[:_SHOWN_NAMES]) + ("; …" if len(names) > _SHOWN_NAMES else "")


def _on_limits(detected: Sequence[Judged], norms: Norms) -> Iterator[str]:
    pipe = norms.catalogue.pipe
    if changes := norms.catalogue.changes:
        listed = [
            f"{norms.names.get(substance or '', '')} {name} = {format_number(value)}".strip()
            for substance, name, value in changes
        ]
        yield _("This edition has inputs of its own, which Permea's calculations use: %(inputs)s.") % {
            "inputs": _first_of(listed)
        }
    if detected and pipe != STANDARD_PIPE:
        yield _(
            "The printed limits are those for this edition's service pipe: %(length)s m long, with an inner "
            "diameter of %(diameter)s mm, a wall of %(wall)s mm and a flow of %(flow)s litres a day. For "
            "rings they are those of a small main."
        ) % {
            "length": format_number(float(pipe.length_m)),
            "diameter": format_number(float(pipe.inner_diameter_mm)),
            "wall": format_number(float(pipe.wall_mm)),
            "flow": format_number(1000 * float(pipe.flow_m3_day)),
        }
    elif detected:
        yield Method(
            _(
                "The printed limits are those for a service pipe of 25 mm with a flow of 500 litres a day, "
                "and for rings those of a small main."
            )
        )
    if norms.edition["held"] == "partial":
        yield _(
            "Permea has only part of this edition. A limit that is missing from it is unknown, and is shown "
            "as “no limit”."
        )
    if detected and norms.basis == PEAK:
        yield Method(
            _(
                "Rings have no peak limit, so their mean limit is used. Where PE has no peak limit, a result "
                "above the mean limit fails, and a lower one has no limit to pass. The limits for PVC are "
                "the same for mean and peak."
            )
        )
    if any(row.intervention_verdict == "below" and row.materials_with("above") for row in detected):
        yield Method(
            _(
                "Results under their intervention value are compared with the risk limits too, although step "
                "3 of PCD 5 § 6.2 does not require that."
            )
        )


def _on_pipes(detected: Sequence[Judged], decisions: Sequence[Decision]) -> Iterator[str]:
    if any(row.by_material[PE40].verdict == "above" for row in detected):
        yield Method(
            _(
                "PE with rubber rings is judged by its wall alone, and PE 100 counts as PE 80. Other pipes "
                "with rings must pass for both SBR and EPDM. Pipes with an aluminium barrier are taken to be "
                "certified for class II."
            )
        )
    if any(d.cause in ("under_analogue", "over_analogue", "pfas") and d.material in RINGS for d in decisions):
        yield Method(_("Tabel 7 gives estimates for PE only; they are taken to hold for rubber rings too."))
    assumed = {
        d.row.criteria.name
        for d in decisions
        if d.cause in ("under_derived", "over_derived") and d.row and d.material and d.material != BARRIER
        if d.row.criteria.stand_ins[d.material].limit_assumed
    }
    if assumed:
        yield _("The derived limits for %(names)s assume that 1 µg/l is allowed in drinking water.") % {
            "names": some(sorted(assumed))
        }


def _on_non_detects(rows: Sequence[Judged]) -> Iterator[str]:
    if unseen := sorted({row.criteria.name for row in rows if row.passes_unseen}):
        yield Method(
            _(
                "What was not detected at the usual reporting limit passes, although a risk limit lies lower "
                "still for: %(names)s. The usual limits are 5 mg/kg for a fraction of oil (PCD 5 § 4.5.2), "
                "and otherwise those in bijlage G of the Regeling bodemkwaliteit of 2015, which is repealed."
            )
            % {"names": _first_of(unseen)}
        )
    if any(
        row.amount.qualifier == "<" and "above" in (row.target_verdict, row.intervention_verdict)
        for row in rows
    ):
        yield Method(
            _(
                "For target and intervention values, a substance that was not detected counts as 0.7 times "
                "its reporting limit, if that limit is higher than the usual one or there is no usual one "
                "(bijlage G, part IV)."
            )
        )
    if any(len(row.tally.analyses) > 1 for row in rows):
        yield Method(
            _(
                "Of two results for one substance the higher counts. A measured value beside a higher "
                "reporting limit passes only if that reporting limit does."
            )
        )


def _on_soil(
    samples: Sequence[AdvisedSample], rows: Sequence[Judged], organic_matter_pct: float | None
) -> Iterator[str]:
    if any(row.criteria.medium == SOIL for row in rows):
        yield Method(
            _(
                "Soil is converted to standard soil: measured × 10 / organic matter, which is held between "
                "2 and 30 % (for the intervention value of the PAH sum, between 10 and 30 %)."
            )
        )
    if lacking := [sample.name for sample in samples if sample.organic_matter_assumed]:
        pct = LOWEST_ORGANIC_MATTER_PCT if organic_matter_pct is None else organic_matter_pct
        if organic_matter_pct is None:
            text = _(
                "The file gives no organic matter for %(samples)s: %(pct)s %% is assumed, the strictest case."
            )
        else:
            text = _("The file gives no organic matter for %(samples)s: %(pct)s %% is used, as asked.")
        yield text % {"samples": some(lacking), "pct": format_number(pct)}
    elif organic_matter_pct is not None:
        yield _("The organic matter that you gave is not used, because no soil sample needs it.")


def _on_sums(detected: Sequence[Judged]) -> Iterator[str]:
    tallies = [row.tally for row in detected]
    if any(tally.from_members and tally.amount.counted > tally.from_members.low for tally in tallies):
        yield Method(
            _(
                "In a sum, a member that was not detected counts as 0.7 times its reporting limit. If the "
                "laboratory's own sum is higher, that counts. A sum that exceeds its limit only through such "
                "members is inconclusive."
            )
        )
    if any(row.criteria.substance == PAH_SUM and row.materials_with("above") for row in detected):
        yield Method(
            _(
                "The limit for the PAH sum assumes that all of it is benzo[a]pyrene. Where the PAHs were "
                "analysed one by one, their own limits decide."
            )
        )
    if any(row.criteria.substance == OIL for row in detected):
        yield Method(
            _(
                "A fraction of mineral oil, or a total without fractions, is compared with the strictest "
                "limit among the fractions of PCD 5 that it overlaps. Heavier oil without a limit is no risk "
                "to PE and rubber, unless the total exceeds the intervention value, where it may be pure "
                "product."
            )
        )
