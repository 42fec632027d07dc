"""Puts verdicts and advice into words, in the reader's language."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..calculators.materials import MEAN, PE40, PEAK, PVC, RINGS
from ..db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ..language import N_, and_more, capital, in_readers_language, quantity, some, term
from ..language import gettext as _
from .account import FloatingLayer, LeftOut, Omission
from .advice.decisions import BARRIER, Decision
from .advice.rules import NO_LONGER_LAID
from .judging.amounts import NOTHING, Amount, reported
from .judging.oil import is_oil
from .judging.verdicts import PAH_SUM, Judged, MaterialVerdict
from .lab import OIL, Unrecognised
from .option_names import option

_LABELS = {
    "below": N_("below"),
    "above": N_("above"),
    "inconclusive": N_("inconclusive"),
    "no_limit": N_("no limit"),
    "suitable": N_("suitable"),
    "suitable_with_reservation": N_("suitable with a reservation"),
    "not_shown_safe": N_("not shown to be safe"),
    "unsuitable": N_("unsuitable"),
    MEAN: N_("mean concentration at the tap"),
    PEAK: N_("peak concentration at the tap"),
    "intervention_group": N_("Intervention values, as a group"),
    "ovam_remediation": N_("OVAM remediation norm"),
    "ovam_guide": N_("OVAM guide value"),
    "ovam_sum": N_("OVAM sum rule"),
}
_REASONS = {
    "impermeable": N_("According to PCD 5, organic substances do not permeate this pipe or its joints."),
    "clean": N_("None of the screened substances was detected."),
    "no_softening": N_("%(name)s, %(amount)s, has no limit and is not expected to soften PVC."),
    "pfas_no_softening": N_(
        "%(name)s was detected. Like the PFAS that PCD 5 names, it should not soften PVC."
    ),
    "under_activity": N_(
        "%(name)s, %(amount)s, has no limit for PVC, but is under the tenth of saturation (%(limit)s) at "
        "which softening may start."
    ),
    "methane_no_effect": N_(
        "%(name)s, %(amount)s, does not soften PVC, and does not count for rings or barrier pipes."
    ),
    "methane": N_(
        "%(name)s, %(amount)s, has no limit in drinking water. It permeates PE, and might add to the growth "
        "of bacteria in the pipe."
    ),
    "breakdown_product": N_(
        "%(name)s, %(amount)s, has no limit. It is a breakdown product of %(other)s (model-labelled), and is "
        "under %(limit)s, a tenth of that substance's limit."
    ),
    "over_parent": N_(
        "%(name)s, %(amount)s, has no limit. It is a breakdown product of %(other)s (model-labelled), and is "
        "not under %(limit)s, a tenth of that substance's limit."
    ),
    "legal_sum": N_(
        "Each of these passes for %(material)s: %(together)s. But the Drinkwaterbesluit limits their sum, "
        "and together they may reach %(ratio)s times that limit at the tap."
    ),
    "rising": N_(
        "%(name)s rose over the last three rounds (%(rounds)s), to more than half the limit of %(limit)s for "
        "%(material)s."
    ),
    "family_remainder": N_(
        "%(name)s is a total that the reported substances do not account for, and the remainder has no limit."
    ),
    "main_flow": N_(
        "%(name)s, %(amount)s, does not pass for %(material)s at the flow of one household, which was "
        "assumed. This main passes from a flow of %(flow)s m³ a day."
    ),
    "pah_members": N_(
        "Each of the ten PAHs passes for %(material)s, so the limit for their sum (%(amount)s) does not "
        "apply."
    ),
    "ring_over_pe40": N_(
        "%(name)s, %(amount)s, is under the limit of %(limit)s for %(material)s. It is above PE 40's limit "
        "of %(pe40)s, which PCD 5 uses as a cautious first test for rings."
    ),
    "pfas": N_("%(name)s, %(amount)s, has no limit; it is expected to permeate little."),
    "pfas_family": N_(
        "%(name)s was detected and has no limit. Like the PFAS that PCD 5 names, it should permeate little."
    ),
    "under_analogue": N_(
        "%(name)s, %(amount)s, has no limit. It is expected to permeate less than %(other)s, whose limit of "
        "%(limit)s for %(material)s it passes."
    ),
    "over_analogue": N_(
        "%(name)s, %(amount)s, has no limit. It is expected to permeate less than %(other)s, but does not "
        "pass that limit of %(limit)s for %(material)s."
    ),
    "under_derived": N_(
        "%(name)s, %(amount)s, has no printed limit for %(material)s, but is under %(limit)s, a tenth of the "
        "limit that Permea derives."
    ),
    "over_derived": N_(
        "%(name)s, %(amount)s, has no printed limit for %(material)s, and is not under %(limit)s, a tenth of "
        "the limit that Permea derives."
    ),
    "ring_under_pe40": N_(
        "%(name)s, %(amount)s, does not pass the limit of %(limit)s for %(material)s, which is in doubt. It "
        "does pass PE 40's limit of %(pe40)s, which PCD 5 uses as a cautious first test for rings."
    ),
    "barrier_mixture": N_(
        "Together, the substances exceed 15 %% of saturation, the most that barrier pipes are certified for. "
        "The largest share is that of %(name)s, %(amount)s."
    ),
    "barely_soluble": N_(
        "%(name)s, %(amount)s, is high for a solid that barely dissolves. Such a solid hardly permeates, but "
        "it may point to tar or a floating layer."
    ),
    "oil_high": N_(
        "%(name)s, %(amount)s, is above the intervention value. That may point to pure product, but does not "
        "prove it. Is there a floating layer?"
    ),
    "mixture": N_(
        "Each substance passes for PVC, but the mixture adds up to %(ratio)s times the limit for softening. "
        "The largest share is that of %(name)s, %(amount)s."
    ),
    "may_soften": N_(
        "%(name)s, %(amount)s, has no limit for PVC, and may soften it above a tenth of saturation "
        "(%(limit)s)."
    ),
    "solvent": N_(
        "%(name)s, %(amount)s, is a solvent that attacks PVC, and is not under a tenth of saturation "
        "(%(limit)s)."
    ),
    "passes": N_(
        "No result exceeds a limit; the nearest is %(name)s, %(amount)s, against %(limit)s for %(material)s."
    ),
    "members_missing": N_("%(name)s, %(amount)s, passes, but not every substance in this sum was analysed."),
    "ring_on_mean": N_("%(name)s, %(amount)s, passes on the mean basis; PCD 5 has no peak limit for rings."),
    "oil_not_detected": N_(
        "Mineral oil was not detected, but only its total was analysed, and that reporting limit "
        "(%(amount)s) is too high for the limit of %(limit)s for %(material)s."
    ),
    "pah_sum": N_(
        "Each PAH that was analysed passes. Their sum, %(amount)s, does not pass the limit of %(limit)s for "
        "%(material)s, which assumes that all of it is benzo[a]pyrene."
    ),
    "barrier_untested": N_(
        "Barrier pipes are certified up to 15 %% of saturation. It cannot be checked whether %(name)s stays "
        "under that."
    ),
    "found_at_tap": N_("The tap water contains %(name)s, which may have come through a pipe."),
    "not_covered": N_("Not covered: the sample has no result for an organic contaminant."),
    "floating_layer": N_(
        "The file reports a layer of pure product: %(name)s, %(amount)s (%(place)s). The limits do not hold "
        "for that."
    ),
    "nothing_screened": N_("The sample has no result that can be screened."),
    "unrecognised": N_("%(name)s was detected but not recognised, and may be an organic contaminant."),
    "no_limit": N_(
        "%(name)s was detected (%(amount)s), and our copy of this edition has no limit for it in "
        "%(material)s."
    ),
    "inconclusive": N_("The result for %(name)s (%(amount)s) is inconclusive for %(material)s (%(limit)s)."),
    "doubted": N_(
        "%(name)s, %(amount)s, passes for %(material)s (%(limit)s), but that limit is in doubt and may be "
        "too lenient."
    ),
    "barrier_range": N_(
        "%(name)s, %(amount)s, is above 15 %% of saturation, the most that barrier pipes are certified for."
    ),
    "pure_product": N_(
        "%(name)s, %(amount)s, is so high that pure product may be present; the limits do not hold for that."
    ),
    "above": N_("%(name)s, %(amount)s, is above the limit of %(limit)s for %(material)s."),
}
_NO_RISK_IN_DOUBT = N_(
    "PCD 5 prints “no risk” for %(name)s in %(material)s, against its own rule in Bijlage IV.II. By that "
    "rule it may soften above %(likely)s, and the result is %(amount)s."
)
_SATURATION_CAUSES = ("pure_product", "barrier_range", "barrier_mixture", "oil_high", "barely_soluble")
"""The causes that are about a substance's saturation, and so never about the sum that it is in."""
_CAUSES_THAT_ADD_DOUBT = ("passes", "ring_over_pe40", "inconclusive", "above")
"""The causes whose reason gets a second sentence if the limit is in doubt."""
_OMISSIONS = {
    Omission.NOT_READ: N_("it could not be read"),
    Omission.OTHER_MEDIUM: N_("it is not groundwater, soil, soil air or tap water"),
    Omission.AIR: N_("it may be soil air, or other air"),
    Omission.LABELLED: N_("a heading or a label names another medium"),
    Omission.BLANK: N_("it is a blank or another control sample"),
    Omission.TAP_WATER: N_("it looks like tap water"),
    Omission.REJECTED: N_("the file marks it as rejected"),
    Omission.OTHER_SHEET: N_("%(sheet)s names another sheet"),
    Omission.UNCLEAR_TEXT: N_("this text differs between the results of a sample, and is not understood"),
    Omission.DOUBTED: N_("it is a remark that casts doubt on the result"),
    Omission.IGNORED: N_("your mapping passes over it"),
}
_REMEDIES = {
    Omission.NOT_READ: N_(
        "It may be a result for an organic contaminant: say in a mapping what it is, and screen again."
    ),
    Omission.OTHER_MEDIUM: N_("Have it assessed separately, or correct the medium in the file."),
    Omission.BLANK: N_(
        "Ask the laboratory what it means for the other samples; if it is a real sample, rename it."
    ),
    Omission.TAP_WATER: N_(
        "Say what it is with %(medium)s: drinking_water for tap water, or else groundwater."
    ),
    Omission.AIR: N_(
        "Say in a matrix column whether it is soil air or indoor air, or give %(medium)s as soil_air."
    ),
    Omission.LABELLED: N_("If it is groundwater or soil, say so in a matrix column, or give %(medium)s."),
    Omission.REJECTED: N_("Ask the laboratory for a valid result."),
    Omission.OTHER_SHEET: N_("Screen the file without %(sheet)s."),
    Omission.UNCLEAR_TEXT: N_("It may be a flag: say in a mapping what it holds."),
    Omission.DOUBTED: N_("Ask the laboratory whether the result can be relied on."),
    Omission.IGNORED: N_("Check that it holds no results for this site."),
}
_FIND_LAYER = N_(
    "Find out whether there is a floating layer. If so, lay only a system that is not permeable."
)
_NEXT_STEPS = {
    "impermeable": N_("No further action is needed, because this system cannot be permeated."),
    "methane": N_(
        "Watch for growth in the pipe. PCD 5 quotes a guide value of 100 µg/l of methane in drinking water, "
        "after aeration."
    ),
    "oil_not_detected": N_(
        "Have the oil analysed by fraction, with a reporting limit of 5 mg/kg for each, and screen again."
    ),
    "barely_soluble": _FIND_LAYER,
    "oil_high": _FIND_LAYER,
    "rising": N_("Sample the well again before you rely on this system, or choose a more resistant one."),
    "legal_sum": N_("Choose a more resistant system, or test the tap water for these substances (step 5)."),
    "family_remainder": N_(
        "Ask the laboratory for the result of each substance in this total, and screen again."
    ),
    "pure_product": N_(
        "Look for a floating or sinking layer, and test the tap water of any existing pipe (steps 2 and 5). "
        "Lay only a system that is not permeable."
    ),
    "floating_layer": N_(
        "Lay only a system that is not permeable, and test the tap water of any existing pipe (step 5)."
    ),
}
"""The causes that have a next step of their own; for the others it follows from the status."""
_SHOWN_RESULTS = 5
_SHOWN_CHARACTERS = 80


def label(code: str) -> str:
    """The words for a verdict, status, medium, material or rule."""
    return _(_LABELS[code]) if code in _LABELS else term(code)


def brief(text: str) -> str:
    """A file's text on one line, cut to a length that fits in a sentence."""
    text = " ".join(text.split())
    return text if len(text) <= _SHOWN_CHARACTERS else text[:_SHOWN_CHARACTERS] + "…"


def why_omitted(item: LeftOut) -> str:
    """Why something in a file is not screened, as a clause."""
    return _(_OMISSIONS[item.omission]) % _options()


def _options() -> dict[str, str]:
    """The options that an omission or its remedy may name."""
    return {keyword: option(keyword) for keyword in ("medium", "sheet")}


def omitted(item: LeftOut) -> str:
    """A sentence that says what was left out, where and why."""
    place = item.place
    if item.times > 1:
        place = and_more(place, item.times - 1)
    facts = {"what": brief(item.what), "place": place, "why": why_omitted(item)}
    return _("“%(what)s” (%(place)s) was left out: %(why)s.") % facts


def called_groundwater(samples: Sequence[str]) -> list[str]:
    """The sentence on samples of tap water that the laboratory calls groundwater, if there are any."""
    text = _("Read as tap water, as asked, although the laboratory calls it groundwater: %(which)s.")
    return [text % {"which": some(map(brief, samples), separator="; ")}] if samples else []


def aliases(other: Unrecognised) -> list[str]:
    """For each name that is suggested for an analyte, the alias that accepts it."""
    return [f"{other.analyte}={name}" for name in other.suggestions]


def number(qualifier: str, value: float | None, unit: str = "") -> str:
    """A result as people read it, with its sign and unit."""
    if value is None:
        return _("not detected") if qualifier == "<" else _("failed")
    return quantity(value, unit, qualifier, 4 if value < 1000 else 7)


def amount_text(amount: Amount, unit: str = "") -> str:
    """An amount as people read it."""
    return number(amount.qualifier, amount.value, unit)


def system_names(system: Mapping[str, Any]) -> tuple[str, str]:
    """The names of a system's pipe and joint, in the language that is in use."""
    return in_readers_language(system, "pipe"), in_readers_language(system, "joint")


def reason(decision: Decision) -> str:
    """Why a decision was taken, in a sentence or two that end with its section."""
    return f"{_why(decision).removesuffix('.')} ({decision.section})."


def no_longer_laid(system: Mapping[str, Any]) -> str:
    """A sentence for a pipe system that is not laid today; empty for the others."""
    section = NO_LONGER_LAID.get((system["pipe"], system["joint"]))
    return _("This system is no longer laid (PCD 5 %(section)s).") % {"section": section} if section else ""


def _why(decision: Decision) -> str:
    """Give the reason for a decision, without its section."""
    finding = decision.finding
    if isinstance(finding, LeftOut):
        return f"{omitted(finding)} {_(_REMEDIES[finding.omission]) % _options()}"
    if isinstance(finding, FloatingLayer) and not finding.place:
        return _("You stated that there is a layer of pure product. The limits do not hold for that.")
    if isinstance(finding, FloatingLayer):
        facts = {"name": brief(finding.analyte), "amount": brief(finding.shown), "place": finding.place}
        return _(_REASONS[decision.cause]) % facts
    if decision.row and decision.material:
        return _why_by_result(decision, decision.row, decision.material)
    return _(_REASONS[decision.cause]) % {"name": brief(decision.analyte or "")}


def _why_by_result(decision: Decision, row: Judged, material: str) -> str:
    """Give the reason for a decision that one result led to, with its amount and its limit."""
    cause = decision.cause
    held = row.by_material[PE40 if material == BARRIER else material]
    if cause == "passes" and material == BARRIER:
        return _("The concentrations are within the range that barrier pipes are certified for.")
    if cause == "passes" and not held.limit.value:
        return _("According to PCD 5, the substances that were detected are no risk to this material.")
    stand_in = row.criteria.stand_ins.get(held.material)
    if stand_in and cause in (stand_in.under, stand_in.over):
        limit, other_substance, in_doubt = _rounded(stand_in.value), stand_in.of, stand_in.in_doubt
    else:
        limit, other_substance = held.limit.value, None
        in_doubt = bool(held.limit.doubt) and cause in _CAUSES_THAT_ADD_DOUBT
    unit = UNIT_OF_MEDIUM[row.criteria.medium]
    facts = {
        "name": row.criteria.name,
        "amount": _deciding_amount(cause, row, held),
        "limit": number("=", limit, unit) if limit else label(held.limit.verdict(NOTHING)),
        "material": label(material),
        "pe40": number("=", row.criteria.limits[PE40].value, unit),
        "likely": number("=", _rounded(held.limit.likely), unit),
        "other": other_substance,
        "ratio": number("=", decision.weight),
        "together": some(decision.together),
        "rounds": "; ".join(amount_text(amount, unit) for amount in decision.rounds),
        "flow": number("=", decision.passes_from_m3_day),
    }
    doubted_no_risk = cause == "doubted" and held.verdict == "no_risk" and held.limit.likely
    text = _(_NO_RISK_IN_DOUBT if doubted_no_risk else _REASONS[cause]) % facts
    if in_doubt:
        text += " " + _("That limit is in doubt.")
        if cause == "above" and material in RINGS and row.by_material[PE40].verdict == "above":
            text += " " + _("The result is above PE 40's limit of %(pe40)s too.") % facts
    return capital(text)


def _deciding_amount(cause: str, row: Judged, held: MaterialVerdict) -> str:
    """Write the amount for a reason: that of the sum if the sum decided, or else the result itself."""
    amount = row.deciding(held)
    if cause in _SATURATION_CAUSES or held.verdict == "no_limit" or row.amount.high > amount.high:
        amount = row.amount
    text = amount_text(amount, UNIT_OF_MEDIUM[row.criteria.medium])
    if row.criteria.medium == SOIL and row.amount.value is not None:
        return _("%(amount)s in standard soil") % {"amount": text}
    return text


def _rounded(estimate: float | None) -> float | None:
    return estimate and float(f"{estimate:.3g}")


def next_step(decision: Decision) -> str:
    """What to do after a decision, by the steps of PCD 5 § 6.2."""
    if decision.cause == "main_flow":
        return _("Give the main's lowest daily flow with %(option)s, and screen again.") % {
            "option": option("flow_m3_day")
        }
    if decision.cause in _NEXT_STEPS:
        return _(_NEXT_STEPS[decision.cause])
    by_a_total = decision.row and decision.row.criteria.substance in (OIL, PAH_SUM)
    if by_a_total and decision.cause in ("above", "inconclusive"):
        return _(
            "A total is compared with the limit of its strictest part. Have the fractions of oil or the "
            "single PAHs analysed, and screen again (step 4). Otherwise choose another system, and test the "
            "tap water of an existing pipe (step 5)."
        )
    if decision.status == "unsuitable" and decision.material == PVC:
        return _(
            "Choose another system. Have an existing pipe examined for softening (step 5); then replace it "
            "or clean up the soil if needed (step 6)."
        )
    if decision.status == "unsuitable":
        return _(
            "Choose another system. For an existing pipe, test the tap water after standstill "
            "and after flushing (step 5); then replace it or clean up the soil if needed (step 6)."
        )
    if decision.status == "not_shown_safe":
        return _(
            "The results do not show that this system is safe. Have the cause analysed further or assessed "
            "by a specialist, or choose a more resistant system. For an existing pipe, test the tap water "
            "(step 5)."
        )
    if decision.status == "suitable":
        return _("No further action is needed, unless there are complaints of taste or smell.")
    return _(
        "Check whether the history of the site gives reason for concern. If it does, test the tap water "
        "(step 5)."
    )


def note(row: Judged, names: Mapping[str, str]) -> str:
    """Explain a value or verdict that does not follow from one laboratory result alone; otherwise empty."""
    tally, notes = row.tally, []
    reported_values = "; ".join(amount_text(reported(a)) for a in tally.analyses[:_SHOWN_RESULTS])
    if tally.from_members:
        notes.append(_("Sum of its members: %(sum)s.") % {"sum": amount_text(tally.from_members)})
        if tally.analyses:
            notes.append(_("The laboratory gives %(values)s.") % {"values": reported_values})
        if tally.missing:
            missing = some(names.get(name, name) for name in tally.missing)
            notes.append(_("Members not analysed: %(names)s.") % {"names": missing})
    elif len(tally.analyses) > 1:
        notes.append(
            _("Reported more than once (%(values)s); the higher counts.") % {"values": reported_values}
        )
    if row.passes_unseen:
        notes.append(
            _(
                "It was not detected at the usual reporting limit, so it passes, although a risk limit is "
                "lower than that."
            )
        )
    substance = row.criteria.substance
    if substance == OIL and tally.explained:
        notes.append(_("The fractions of oil decide, not this total."))
    elif is_oil(substance) and any(held.joint_amount for held in row.by_material.values()):
        notes.append(_("Added to the other fractions that fall under the same limit."))
    elif substance == OIL:
        notes.append(
            _(
                "The total is compared with the limit of the strictest fraction. An analysis by fraction may "
                "show that it passes."
            )
        )
    elif not is_oil(substance):
        limits = row.criteria.limits.values()
        sums = {limit.substance: None for limit in limits if limit.value and limit.substance != substance}
        notes += [_("The limit for %(sum)s applies.") % {"sum": names[name]} for name in sums if name]
    return " ".join(notes)
