"""The rules for an existing pipe, to be read beside PCD 5 § 6.2. `existing.py` finds which decides."""

from typing import NamedTuple

from ..answers import ACT, MORE_DATA, NO_ACTION, TEST_TAP_WATER
from .decisions import Decision
from .rules import NOT_SHOWN_SAFE, RESERVATION, SUITABLE, UNSUITABLE, Rule

STATUS_OF_OUTCOME = {
    NO_ACTION: SUITABLE,
    MORE_DATA: NOT_SHOWN_SAFE,
    TEST_TAP_WATER: NOT_SHOWN_SAFE,
    ACT: UNSUITABLE,
}


class ExistingRule(NamedTuple):
    """One way in which an existing pipe gets its outcome."""

    outcome: str
    section: str
    """The section of PCD 5 that has the rule or, if the rule is Permea's, that it builds on."""
    when: str
    """When the rule applies, as the manual says it."""
    ours: bool = False
    """PCD 5 is silent, and the rule is Permea's."""
    reserved: bool = False
    """No action is needed, but with a reservation."""

    @property
    def status(self) -> str:
        """The status whose mark the outcome gets."""
        return RESERVATION if self.reserved else STATUS_OF_OUTCOME[self.outcome]

    def cited(self, text: str) -> str:
        """End a text with the section behind the rule, or with the remark that it is Permea's."""
        source = Rule(self.status, self.section, self.when, self.ours).source(None)
        return f"{text.removesuffix('.')} ({source})."


_STEPS, _TAP = "§ 6.2", "§ 6.2, Bijlage II"
EXISTING_RULES = {
    "acute": ExistingRule(
        ACT,
        "§ 4.5.3",
        "PVC has a floating layer, and a volatile aromatic or chlorinated solvent was detected",
    ),
    "warning_sign": ExistingRule(
        TEST_TAP_WATER, _STEPS, "There are complaints, in-situ remediation or a floating layer"
    ),
    "impermeable": ExistingRule(NO_ACTION, "§ 6.2, Tabel 6", "The pipe and its joints cannot be permeated"),
    "no_results": ExistingRule(MORE_DATA, _STEPS, "The ground has no result for an organic substance", True),
    "under_intervention": ExistingRule(NO_ACTION, _STEPS, "No result is above its intervention value"),
    "excused": ExistingRule(
        NO_ACTION, _STEPS, "Only results that step 3 clears are above a risk limit", reserved=True
    ),
    "under_risk_limit": ExistingRule(NO_ACTION, _STEPS, "What step 3 did not clear passes its risk limit"),
    "reservation": ExistingRule(
        NO_ACTION, _STEPS, "It passes with a reservation, by a rule for choosing a pipe", True, reserved=True
    ),
    "cannot_tell": ExistingRule(
        MORE_DATA, _STEPS, "A result, a limit or a main's flow is missing, unread or in doubt", True
    ),
    "over_risk_limit": ExistingRule(
        TEST_TAP_WATER, _STEPS, "A result is above a risk limit, alone or with others, or may be pure product"
    ),
    "tap_above": ExistingRule(ACT, _TAP, "Tap water is above a value of the Drinkwaterbesluit"),
    "tap_unclear": ExistingRule(
        MORE_DATA, _TAP, "A result in tap water is inconclusive or unread, or none has a legal value", True
    ),
    "no_standstill": ExistingRule(MORE_DATA, _TAP, "No sample is known to be taken after standstill"),
    "short_standstill": ExistingRule(MORE_DATA, _TAP, "The water stood still for less than 8 hours"),
    "tap_lacks": ExistingRule(
        MORE_DATA, _TAP, "The sample after standstill lacks a substance that is above its risk limit"
    ),
    "inspect_pvc": ExistingRule(MORE_DATA, _STEPS, "The tap water complies, but the PVC may have softened"),
    "standstill_unconfirmed": ExistingRule(
        NO_ACTION, _TAP, "The tap water complies after a standstill of uncertain length", True, reserved=True
    ),
    "tap_partial": ExistingRule(
        NO_ACTION,
        _TAP,
        "It complies, but the ground has no results, or the sample lacks something else of the plan",
        ours=True,
        reserved=True,
    ),
    "tap_signals": ExistingRule(
        NO_ACTION, _TAP, "It meets a maximum, but not its class's signalling value", True, reserved=True
    ),
    "tap_clears": ExistingRule(NO_ACTION, _TAP, "The tap water complies after a full standstill"),
}
"""The rules by name, in the order of the steps."""

_AT_RISK = {
    *("above", "legal_sum", "mixture", "may_soften", "solvent", "barrier_range"),
    *("pure_product", "floating_layer"),
}
"""The causes in `rules.py` for which step 4 says yes."""
_RULE_OF_STATUS = {
    SUITABLE: "under_risk_limit",
    RESERVATION: "reservation",  # such as methane, a breakdown product or a rising well
    NOT_SHOWN_SAFE: "cannot_tell",  # such as the remainder of a total, or a main without its flow
    UNSUITABLE: "over_risk_limit",
}


def step_4_rule(decision: Decision) -> str:
    """Name the rule of step 4 that follows from a decision on the risk limits."""
    return "over_risk_limit" if decision.cause in _AT_RISK else _RULE_OF_STATUS[decision.status]


class Answer(NamedTuple):
    """The answer to the question of one step."""

    text: str
    rule: str | None = None
    """A key of EXISTING_RULES; None if the step does not settle the matter."""
    reason: str = ""
    """It ends with its section."""
    notes: tuple[str, ...] = ()
    next_step: str = ""
    """What to do, if that differs from the usual advice for the outcome."""

    @property
    def outcome(self) -> str | None:
        """The outcome by the rule, if there is one."""
        return EXISTING_RULES[self.rule].outcome if self.rule else None


def by_rule(rule: str, text: str, reason: str, notes: tuple[str, ...] = (), next_step: str = "") -> Answer:
    """Make an answer that settles the matter, and add the rule's section to its reason."""
    return Answer(text, rule, EXISTING_RULES[rule].cited(reason), notes, next_step)
