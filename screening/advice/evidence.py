"""What a report shows about an existing pipe: the facts that the steps of § 6.2 ask for."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from ...calculators.materials import PVC, TABULATED_MATERIALS
from ...calculators.sorption import pore_water_concentration
from ...db.vocabulary import GROUNDWATER, SOIL
from ...language import gettext as _
from .. import wording
from ..account import Concern
from ..judging.amounts import NOTHING, reported
from ..judging.oil import is_oil
from ..judging.samples import JudgedSample
from ..judging.tap import TapSample
from ..judging.verdicts import Judged, MaterialVerdict
from ..lab import OIL, LabReport
from ..situation import Situation
from .asked_pipe import AskedPipe
from .causes import is_decided_by_its_parts
from .decisions import Decision, Decisions, system_decision
from .existing_rules import step_4_rule
from .rules import PASSING
from .samples import Adviser
from .substance_groups import SHARE_A_LEGAL_SUM, SOLVENTS, is_soil_bound

_Verdicts = Mapping[tuple[str, str], str]
"""A sample's verdicts against the intervention values, by substance and medium."""
_ALL_OIL = (10, 40)


class Evidence:
    """The results of a report, as they bear on one existing pipe."""

    def __init__(
        self, report: LabReport, asked: AskedPipe, situation: Situation, tap: Sequence[TapSample]
    ) -> None:
        self.situation, self.materials, self.tap = situation, asked.materials, tap
        self._report, self.norms = report, asked.judgement.norms
        self._samples, self._passes_from_m3_day = asked.judgement.samples, asked.passes_from_m3_day
        self.decision_on_all = system_decision(self.materials, asked.judgement.site)
        """The decision for a new pipe, which step 3 has no part in."""
        self.rows = [row for sample in self._samples for row in sample.rows]
        self.cleared: list[Judged] = []
        """The results that step 3 clears, because they are under their intervention value."""
        self.not_cleared: list[Judged] = []
        """The results that go on to step 4."""
        self.by_pore_water: list[Judged] = []
        """Those of them that go on only for what they put into the pore water."""
        self._cleared_in = [self._step_3(sample) for sample in self._samples]

    def _step_3(self, sample: JudgedSample) -> list[bool]:
        """Sort a sample's results by step 3, and return for each whether it is cleared."""
        verdicts = _intervention_verdicts(sample)
        under = [row for row in sample.rows if self._is_under_intervention_value(row, verdicts)]
        # A sum that goes on takes its members along, as they are judged by it.
        leaching = {row.criteria.substance for row in sample.rows if self._pore_water_exceeds(row)}
        cleared = set()
        for row in under:
            if row.criteria.medium == SOIL and not leaching.isdisjoint(self._itself_and_sums(row)):
                self.by_pore_water.append(row)
            else:
                cleared.add(_key(row))
        # Tri and per share one legal value, so step 3 clears both or neither.
        for row in sample.rows:
            if row.criteria.substance in SHARE_A_LEGAL_SUM and _key(row) not in cleared:
                cleared -= {(name, row.criteria.medium) for name in SHARE_A_LEGAL_SUM}
        for row in sample.rows:
            (self.cleared if _key(row) in cleared else self.not_cleared).append(row)
        return [_key(row) in cleared for row in sample.rows]

    def _itself_and_sums(self, row: Judged) -> tuple[str, ...]:
        return row.criteria.substance, *self.norms.sums.get(row.criteria.substance, ())

    def _pore_water_exceeds(self, row: Judged) -> bool:
        """Whether a result in soil may put its pore water above the intervention value for groundwater."""
        if row.criteria.medium != SOIL or row.usual or is_oil(row.criteria.substance):
            return False
        substance, *sums = self._itself_and_sums(row)
        limits = [self.norms.limit_of(name, GROUNDWATER, "intervention").value for name in (substance, *sums)]
        if is_soil_bound(substance, sums) or not any(limits):
            return False
        log_kd = self._lowest_log_kd(substance, sums)
        if log_kd is None:
            return row.amount.detected
        return float(pore_water_concentration(row.amount.counted, 10**log_kd)) > min(filter(None, limits))

    def _lowest_log_kd(self, substance: str, sums: Sequence[str]) -> float | None:
        """The K_d in standard soil. A sum takes its most mobile member's, as does a member without one."""
        for name in (substance, *sums[:1]):
            values = [figures.value("log_kd") for figures in self.norms.catalogue.figures_with_members(name)]
            if known := [value for value in values if value is not None]:
                return min(known)
        return None

    def _is_under_intervention_value(self, row: Judged, verdicts: _Verdicts) -> bool:
        """Whether a result has an intervention value, its own or a sum's, and is under each that it has.

        Oil is never cleared here, and neither is a result above saturation, which may be pure product.
        """
        criteria = row.criteria
        if is_oil(criteria.substance):
            return False
        if criteria.saturation and row.amount.low > criteria.saturation:
            return False
        keys = [(name, criteria.medium) for name in self._itself_and_sums(row)]
        found = [verdicts[key] for key in keys if key in verdicts]
        return bool(found) and all(verdict == "below" for verdict in found)

    @property
    def warning_signs(self) -> list[str]:
        """The reasons that step 0 gives to test the tap water at once, in words."""
        signs = []
        if self.situation.complaints:
            signs.append(_("complaints of taste or smell"))
        if self.situation.remediation:
            signs.append(_("in-situ remediation"))
        if self._report.floating_layers:
            signs.append(_("a floating layer"))
        return signs

    @property
    def solvents_at_pvc(self) -> list[Judged]:
        """The volatile aromatics and chlorinated solvents that were detected, if PVC has a floating layer."""
        if PVC not in self.materials or not self._report.floating_layers:
            return []
        found = [
            row for row in self.rows if row.amount.detected and not row.usual and not row.tally.explained
        ]
        return [row for row in found if not SOLVENTS.isdisjoint(self._itself_and_sums(row))]

    @property
    def pvc_may_have_softened(self) -> bool:
        """Whether the pipe is of PVC, and a floating layer or a result may have softened it."""
        if PVC not in self.materials:
            return False
        for_pvc = self._decisions[PVC]
        at_risk = step_4_rule(for_pvc) == "over_risk_limit" or for_pvc.cause == "doubted"
        return at_risk or bool(self._report.floating_layers)

    @property
    def called_groundwater(self) -> list[str]:
        """The sentence on tap water that the laboratory calls groundwater, if there is any."""
        return wording.called_groundwater(self._report.called_groundwater)

    @cached_property
    def _decisions(self) -> Decisions:
        return self._decisions_without(lambda row: False)

    @property
    def decision(self) -> Decision:
        """The decision of step 4, on all the results that step 3 did not clear."""
        decision = system_decision(self.materials, self._decisions)
        if self._passes_from_m3_day and decision.status not in PASSING:
            return decision._replace(cause="main_flow", passes_from_m3_day=self._passes_from_m3_day)
        if decision.cause == self.decision_on_all.cause == "rising":
            return self.decision_on_all  # it has the values of the rounds that step 3 cleared
        return decision

    def decision_without(self, is_set_aside: Callable[[Judged], bool]) -> Decision:
        """Take the decision of step 4 as if some more results had not been detected."""
        return system_decision(self.materials, self._decisions_without(is_set_aside))

    def _decisions_without(self, is_set_aside: Callable[[Judged], bool]) -> Decisions:
        # A floating layer and the tap water have steps of their own.
        soil_only = replace(self._report, floating_layers=[], tap_analyses=[], tap_moments={})
        adviser, samples = Adviser(soil_only, self.norms), []
        for sample, cleared in zip(self._samples, self._cleared_in, strict=True):
            rows = [
                _as_not_detected(row) if is_cleared or is_set_aside(row) else row
                for row, is_cleared in zip(sample.rows, cleared, strict=True)
            ]
            judged = JudgedSample(
                sample.name, rows, sample.checks, sample.organic_matter_pct, sample.organic_matter_assumed
            )
            samples.append(adviser.sample(judged))
        return adviser.site(samples).decisions

    @cached_property
    def unread(self) -> Decision | None:
        """The first thing in the files that was not read or not recognised, and may be a contaminant."""
        tap_samples = {sample.name for sample in self.tap}
        for other in self._report.unrecognised:
            # In soil the advice has a rule for a family such as PFAS; at the tap each needs its own value.
            has_rule = other.family and tap_samples.isdisjoint(other.detected_in)
            if other.detected_in and not other.out_of_scope and not has_rule:
                return Decision("unrecognised", analyte=other.analyte)
        for item in self._report.account.left_out if self._report.account else ():
            if item.concern is not Concern.NONE:
                return Decision("left_out", analyte=item.what, finding=item)
        return None

    def exceeding(self, rows: Sequence[Judged]) -> Iterator[tuple[Judged, MaterialVerdict]]:
        """Yield the highest result of each substance that is above a risk limit of the pipe, worst first."""
        above = []
        for row in rows:
            for held in row.materials_with("above"):
                decided_by_its_sum = held.joint_amount is not None and not is_oil(row.criteria.substance)
                if held.material in self.materials and not (
                    decided_by_its_sum or is_decided_by_its_parts(row)
                ):
                    above.append((row, held))
        seen = set()
        for row, held in sorted(above, key=lambda pair: pair[0].load(pair[1]), reverse=True):
            if row.criteria.substance not in seen:
                seen.add(row.criteria.substance)
                yield row, held

    @cached_property
    def shown_above(self) -> list[Judged]:
        """Every result that the table shows above a risk limit of the pipe, also if it decides nothing."""
        return [
            row
            for row in self.rows
            if any(held.material in self.materials for held in row.materials_with("above"))
        ]

    @cached_property
    def to_analyse(self) -> list[Judged]:
        """The results whose substances the tap water must be analysed for (Bijlage II).

        They are the one that decided step 4, and all that exceed a target value or a risk limit.
        """
        rows = []
        if self.decision.row and step_4_rule(self.decision) in ("cannot_tell", "over_risk_limit"):
            rows.append(self.decision.row)
        with_target = {
            (row.criteria.substance, row.criteria.medium) for row in self.rows if row.target_verdict
        }
        rows += [row for row in self.rows if self._exceeds_target(row, with_target)]
        return rows + [row for row, _held in self.exceeding(self.rows)]

    def _exceeds_target(self, row: Judged, with_target: set[tuple[str, str]]) -> bool:
        """Whether a detected result is not under its target value.

        A result without a target value counts as exceeding it, unless its sum or its members count instead.
        """
        if not row.amount.detected:
            return False
        if row.target_verdict:
            return row.target_verdict != "below"
        sums = self.norms.sums.get(row.criteria.substance, ())
        sum_has_target = any((name, row.criteria.medium) in with_target for name in sums)
        return not sum_has_target and not row.tally.explained

    def names(self, rows: Iterable[Judged]) -> dict[str, str]:
        """Map the id of each substance in these rows to its name. The fractions of oil count as one."""
        ids = [OIL if is_oil(row.criteria.substance) else row.criteria.substance for row in rows]
        return {name: self.norms.names.get(name, name) for name in ids}

    def analysed_in(self, samples: Sequence[TapSample]) -> Callable[[Judged], bool]:
        """Return a test of whether these samples of tap water were analysed for a result in the soil.

        A substance counts as analysed if it was, or a sum that it is in. A sum also counts if all its members
        do. If its members account for all of it in the soil, only those that were detected there are needed.
        Oil needs fractions that cover its range of carbons.
        """
        sample_names, norms = {sample.name for sample in samples}, self.norms
        analyses = [
            analysis
            for analysis in self._report.tap_analyses
            if analysis.sample in sample_names and not reported(analysis).failed
        ]
        analysed = {analysis.substance for analysis in analyses}
        oil_carbons = {
            carbon
            for analysis in analyses
            if analysis.substance == OIL
            for carbon in range(*(analysis.carbons or _ALL_OIL))
        }
        detected = {row.criteria.substance for row in self.rows if row.amount.detected}
        detected |= {name for substance in detected for name in norms.sums.get(substance, ())}
        explained = detected - {row.criteria.substance for row in self.rows if not row.tally.explained}

        def is_analysed(substance: str, detected_members_suffice: bool) -> bool:
            itself_and_sums = (substance, *norms.sums.get(substance, ()))
            if not analysed.isdisjoint(itself_and_sums):
                return True
            members = norms.parts.get(substance, [])
            if detected_members_suffice:
                members = [member for member in members if member in detected]
            return bool(members) and all(
                is_analysed(member, detected_members_suffice and member in explained) for member in members
            )

        def has_result(row: Judged) -> bool:
            if not is_oil(row.criteria.substance):
                return is_analysed(row.criteria.substance, row.tally.explained)
            if is_decided_by_its_parts(row):
                return bool(oil_carbons)
            ranges = [analysis.carbons or _ALL_OIL for analysis in row.tally.analyses] or [_ALL_OIL]
            return all(oil_carbons.issuperset(range(*carbons)) for carbons in ranges)

        return has_result


def _key(row: Judged) -> tuple[str, str]:
    return row.criteria.substance, row.criteria.medium


def _intervention_verdicts(sample: JudgedSample) -> _Verdicts:
    """Collect a sample's verdicts. A group that exceeds by the group rule counts as a sum that is above."""
    verdicts = {
        (row.criteria.substance, row.criteria.medium): row.intervention_verdict
        for row in sample.rows
        if row.intervention_verdict
    }
    for check in sample.checks:
        if check.rule == "intervention_group" and check.verdict == "above":
            verdicts[check.substance, check.medium] = check.verdict
    return verdicts


def _as_not_detected(row: Judged) -> Judged:
    """Return the row as if its substance had not been detected."""
    limits = row.criteria.limits
    by_material = {
        material: MaterialVerdict(material, limits[material], limits[material].verdict(NOTHING))
        for material in TABULATED_MATERIALS
    }
    return row._replace(amount=NOTHING, by_material=by_material, usual=True)
