"""The rules for choosing a pipe, to be read beside PCD 5. `causes.py` finds which of them a result meets."""

from typing import NamedTuple

from ...calculators.materials import MATERIAL_TABLE, PVC, Behaviour
from ...language import gettext as _

STATUSES = SUITABLE, RESERVATION, NOT_SHOWN_SAFE, UNSUITABLE = (
    "suitable",
    "suitable_with_reservation",
    "not_shown_safe",
    "unsuitable",
)
"""From best to worst."""
PASSING = (SUITABLE, RESERVATION)
LIMITS = "the material's limits"
"""Marks a rule whose section depends on the material: it is the section with that material's limits."""
SECTION_OF_LIMITS = {
    Behaviour.PERMEABLE_WALL: "§ 4.5.2",
    Behaviour.SOFTENING_WALL: "§ 4.5.3",
    Behaviour.RING: "§ 5.4",
}
_BARRIER = "§ 4.6.2, Bijlage I"
_TABEL_7 = "Bijlage VI, Tabel 7"
_ACTIVITY = "Bijlage IV.II"


class Rule(NamedTuple):
    """One way in which a material gets its status."""

    status: str
    section: str | None
    """The section of PCD 5 that has the rule or, if the rule is Permea's, that it builds on."""
    when: str
    """When the rule applies, as the manual says it."""
    ours: bool = False
    """PCD 5 is silent, and the rule is Permea's."""

    def source(self, material: str | None, in_air: bool = False) -> str:
        """The section behind the rule for a material, or that it is Permea's, in the reader's language."""
        section = _section_of_limits(material, in_air) if self.section == LIMITS else self.section
        if not self.ours:
            return f"PCD 5 {section}"
        if section:
            return _("Permea's rule; compare PCD 5 %(section)s") % {"section": section}
        return _("Permea's rule")


def _section_of_limits(material: str | None, in_air: bool) -> str:
    if material is None or material not in MATERIAL_TABLE:
        return _BARRIER
    if in_air:
        return _ACTIVITY if material == PVC else "§ 1.3.1"
    return SECTION_OF_LIMITS[MATERIAL_TABLE[material].behaviour]


def _ours(status: str, section: str | None, when: str) -> Rule:
    return Rule(status, section, when, ours=True)


RULES = {
    "impermeable": Rule(SUITABLE, "§ 6.5, Tabel 6", "The system has no PE, PVC or rubber"),
    "clean": Rule(SUITABLE, "§ 6.5", "Nothing was detected, at a usual or low enough reporting limit"),
    "methane_no_effect": Rule(
        SUITABLE, "§ 4.5.2, Bijlage IV.II", "Methane was detected, at PVC, a ring or a barrier pipe"
    ),
    "no_softening": Rule(SUITABLE, _TABEL_7, "PVC has no limit, and Tabel 7 expects no softening"),
    "pfas_no_softening": _ours(SUITABLE, _TABEL_7, "PVC is exposed to a PFAS that Tabel 7 does not name"),
    "under_activity": Rule(
        SUITABLE, _ACTIVITY, "PVC has no limit, and the result is at most a tenth of saturation"
    ),
    "passes": Rule(SUITABLE, LIMITS, "A result is at or under its limit, or is no risk to the material"),
    "pah_members": Rule(SUITABLE, "§ 4.5.2", "The PAH sum is over its limit, but each of the ten passes"),
    "ring_over_pe40": Rule(
        SUITABLE, "§ 5.4, § 6.2", "A result is over PE 40's limit, but under that for rings"
    ),
    "methane": Rule(RESERVATION, "§ 4.5.2", "Methane was detected, which may add to growth in a PE pipe"),
    "pfas": Rule(RESERVATION, _TABEL_7, "PFOA, PFOS or GenX was detected"),
    "pfas_family": _ours(RESERVATION, _TABEL_7, "Another PFAS was detected"),
    "members_missing": _ours(RESERVATION, "§ 4.5.1.2", "A sum passes, but not every member was analysed"),
    "ring_on_mean": _ours(RESERVATION, "§ 5.4", "On the peak basis, a ring passes its mean limit"),
    "under_analogue": Rule(
        RESERVATION, _TABEL_7, "A substance has no limit, but is under that of one that permeates more"
    ),
    "under_derived": _ours(
        RESERVATION, None, "A substance has no limit, but is under a tenth of the derived one"
    ),
    "breakdown_product": _ours(
        RESERVATION, "§ 1.3.3", "A breakdown product has no limit, but is under a tenth of its parent's"
    ),
    "oil_not_detected": Rule(RESERVATION, "§ 4.5.2, Bijlage X", "Soil has only total oil, at `<35` or lower"),
    "pah_sum": _ours(
        RESERVATION, "§ 4.5.2", "Fewer than ten PAHs were analysed; each passes, but their sum does not"
    ),
    "ring_under_pe40": Rule(
        RESERVATION, "§ 5.4, § 6.2", "A result fails a limit for rings that is in doubt, but passes PE 40's"
    ),
    "barrier_untested": _ours(
        RESERVATION, _BARRIER, "A result cannot be shown to be under 15 % of saturation, at a barrier pipe"
    ),
    "barrier_mixture": _ours(
        RESERVATION, _BARRIER, "Substances exceed 15 % of saturation only together, at a barrier pipe"
    ),
    "barely_soluble": _ours(
        RESERVATION, "§ 1.3.3", "A barely soluble solid is near or over saturation, at a barrier pipe or PVC"
    ),
    "oil_high": _ours(
        RESERVATION, "Bijlage I", "Oil is over its intervention value, at a barrier pipe or PVC"
    ),
    "rising": _ours(RESERVATION, None, "A well rose over its last three rounds, to more than half a limit"),
    "legal_sum": _ours(
        RESERVATION, "§ 4.5.2", "Substances that share one drinking-water limit exceed it only together"
    ),
    "found_at_tap": _ours(RESERVATION, "§ 6.2", "An organic substance was detected in tap water"),
    "left_out_reservation": _ours(RESERVATION, None, "Something that was left out gives reason for doubt"),
    "not_covered": _ours(NOT_SHOWN_SAFE, None, "The sample has only metals or field readings"),
    "nothing_screened": _ours(NOT_SHOWN_SAFE, None, "The sample has no result that can be screened"),
    "unrecognised": _ours(NOT_SHOWN_SAFE, None, "An analyte was detected but not recognised"),
    "left_out": _ours(NOT_SHOWN_SAFE, None, "Something that may be a contaminant was left out"),
    "tap_water": _ours(NOT_SHOWN_SAFE, None, "A sample of groundwater looks like tap water"),
    "no_limit": _ours(NOT_SHOWN_SAFE, None, "A detected substance has no limit, and no estimate for one"),
    "family_remainder": _ours(
        NOT_SHOWN_SAFE, None, "A laboratory's total of a family holds more than its reported members"
    ),
    "over_parent": _ours(
        NOT_SHOWN_SAFE, "§ 1.3.3", "A breakdown product has no limit, and is over a tenth of its parent's"
    ),
    "over_analogue": _ours(
        NOT_SHOWN_SAFE, _TABEL_7, "A substance has no limit, and fails that of one that permeates more"
    ),
    "over_derived": _ours(
        NOT_SHOWN_SAFE, None, "A substance has no limit, and is not under a tenth of the derived one"
    ),
    "inconclusive": _ours(
        NOT_SHOWN_SAFE,
        LIMITS,
        "A reporting limit is too high, a result is a `>` value, or the analysis failed",
    ),
    "doubted": _ours(
        NOT_SHOWN_SAFE, LIMITS, "A limit or “no risk” is in doubt, and the result is over its likely value"
    ),
    "main_flow": _ours(NOT_SHOWN_SAFE, "§ 4.5.2", "A main fails only on a flow that was not given"),
    "mixture": _ours(
        NOT_SHOWN_SAFE, "§ 4.6.3", "Substances exceed the limit for softening PVC only together"
    ),
    "may_soften": Rule(
        NOT_SHOWN_SAFE, _ACTIVITY, "PVC has no limit, and the result is over a tenth of saturation"
    ),
    "solvent": Rule(
        NOT_SHOWN_SAFE,
        "§ 6.4, Tabel 5",
        "A solvent that attacks PVC has no limit, and is over a tenth of saturation",
    ),
    "barrier_range": Rule(NOT_SHOWN_SAFE, _BARRIER, "A result is over 15 % of saturation, at a barrier pipe"),
    "pure_product": _ours(
        NOT_SHOWN_SAFE, "§ 1.3.2", "A result is over saturation, or oil is over its intervention value"
    ),
    "floating_layer": Rule(NOT_SHOWN_SAFE, "§ 6.2, Bijlage IV.I", "There is a floating or sinking layer"),
    "above": Rule(UNSUITABLE, LIMITS, "A result is over its limit"),
}
"""The rules by cause, from best to worst. The worst rule that any result meets decides."""

NO_LONGER_LAID = {("PVC", "glued"): "§ 4.5.3", ("asbestos cement", "rubber ring"): "§ 3.1"}
"""The pipes and joints of Tabel 6 that only existing mains have, with the section that says so."""
