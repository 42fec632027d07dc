"""Time and depth: which samples count, and what the answer says about when and where they were taken."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ..calculators.materials import PVC
from ..language import format_number, some
from ..language import gettext as _
from .advice.decisions import Decision, exposed, gravity, laid_today, system_decision
from .advice.rising import rising, series
from .advice.rules import NOT_SHOWN_SAFE, SUITABLE, UNSUITABLE
from .judging.samples import JudgedSample
from .lab import LabReport, Whereabouts
from .option_names import option
from .situation import Situation

if TYPE_CHECKING:
    from .advice.samples import AdvisedSample
    from .outcome import Screening

_NOWHERE = Whereabouts("")
_FAILING = (NOT_SHOWN_SAFE, UNSUITABLE)


def depth_text(taken: Whereabouts) -> str:
    """Write a sample's depth; empty if it has none."""
    depths = dict.fromkeys(
        format_number(depth) for depth in (taken.top_m, taken.bottom_m) if depth is not None
    )
    return f"{'–'.join(depths)} m" if depths else ""


def samples_that_count(report: LabReport, situation: Situation) -> LabReport:
    """Leave out the samples that the user calls too old or too deep, and list that among the assumptions.

    A sample without a date or a depth stays, and so does a floating layer.
    """
    site, said, dropped = situation.site, list[str](), set[str]()
    if not site.since and not site.max_depth_m:
        return report
    names = dict.fromkeys(analysis.sample for analysis in (*report.analyses, *report.tap_analyses))
    taken = {name: report.whereabouts.get(name, _NOWHERE) for name in (*names, *report.whereabouts)}
    if site.since and _softening_lasts(situation):
        said.append(_("Older samples were not left out: for existing PVC, the highest value ever counts."))
    elif site.since:
        old = [name for name, where in taken.items() if where.date and where.date < site.since]
        facts = {"date": site.since.isoformat(), "samples": _listed(old) or _("none")}
        said.append(_("Samples from before %(date)s were left out, as asked: %(samples)s.") % facts)
        if undated := [name for name in names if not taken[name].date]:
            said.append(
                _("These samples have no certain date, and so count: %(samples)s.")
                % {"samples": _listed(undated)}
            )
        dropped.update(old)
    if site.max_depth_m:
        deep = [name for name, where in taken.items() if where.top_m and where.top_m > site.max_depth_m]
        shown = _listed(f"{name}, {depth_text(taken[name])}" for name in deep)
        facts = {"depth": format_number(site.max_depth_m), "samples": shown or _("none")}
        said.append(_("Samples from below %(depth)s m were left out, as asked: %(samples)s.") % facts)
        if unknown := [
            name for name in names if taken[name].top_m is None and name not in report.tap_moments
        ]:
            said.append(
                _("These samples have no certain depth, and so count: %(samples)s.")
                % {"samples": _listed(unknown)}
            )
        dropped.update(deep)
    return replace(_without(report, dropped), selection=said)


def _softening_lasts(situation: Situation) -> bool:
    return situation.existing and situation.pipe == PVC


def _listed(names: Iterable[str]) -> str:
    return some(list(names), separator="; ")


def _without(report: LabReport, dropped: set[str]) -> LabReport:
    def kept(names: Sequence[str]) -> tuple[str, ...]:
        return tuple(name for name in names if name not in dropped)

    account = report.account
    if account:
        left_out = [item for item in account.left_out if kept(item.samples) or not item.samples]
        account = account._replace(left_out=tuple(x._replace(samples=kept(x.samples)) for x in left_out))
    return replace(
        report,
        analyses=[analysis for analysis in report.analyses if analysis.sample not in dropped],
        tap_analyses=[analysis for analysis in report.tap_analyses if analysis.sample not in dropped],
        tap_moments={name: moment for name, moment in report.tap_moments.items() if name not in dropped},
        organic_matter_pct={n: pct for n, pct in report.organic_matter_pct.items() if n not in dropped},
        unrecognised=[
            replace(other, samples=kept(other.samples), detected_in=kept(other.detected_in))
            for other in report.unrecognised
            if kept(other.samples)
        ],
        account=account,
    )


class Deciding(NamedTuple):
    """The decision that a screening's answer rests on, and the samples as they were judged for it."""

    decision: Decision
    materials: tuple[str, ...]
    samples: Sequence["AdvisedSample"]


def deciding(screening: "Screening") -> Deciding:
    """Return the decision for the pipe that was asked about, or else the worst for a pipe laid today."""
    if pipe := screening.own_pipe:
        return Deciding(pipe.decision, pipe.materials, screening.samples_for_pipe)
    choices = [exposed(system) for system in screening.norms.pipe_systems if laid_today(system)]
    materials = max(choices, key=lambda each: gravity(system_decision(each, screening.site.decisions)))
    return Deciding(system_decision(materials, screening.site.decisions), materials, screening.samples)


def whereabouts_notes(screening: "Screening") -> list[str]:
    """Say when and how deep the deciding sample was taken, and which other samples would pass."""
    decision, materials, samples = deciding(screening)
    if decision.status == SUITABLE or not decision.row or not decision.sample:
        return []
    # For an existing pipe, a warning sign or the tap water may have decided, and no sample of the soil.
    if screening.assessment and screening.assessment.step not in (3, 4):
        return []
    notes = [_when_and_where(decision.sample, screening.whereabouts.get(decision.sample, _NOWHERE))]
    covered = [sample for sample in samples if sample.covered]
    statuses = {sample.name: system_decision(materials, sample.decisions).status for sample in covered}
    failing = [sample for sample in covered if statuses[sample.name] in _FAILING]
    if 0 < len(failing) < len(covered):
        text = _("Of the %(count)s samples, %(failing)s do not pass: %(samples)s.")
        if len(failing) == 1:
            text = _("Of the %(count)s samples, only %(samples)s does not pass.")
        names = _listed(sample.name for sample in failing)
        notes.append(text % {"count": len(covered), "failing": len(failing), "samples": names})
        notes += _shallow_samples(covered, failing, screening.whereabouts)
        if not _softening_lasts(screening.situation):
            notes += _latest_round(covered, failing, screening.whereabouts)
    risen = {each.sample for each in rising(covered, screening.whereabouts) if each.material in materials}
    still_passing = [
        sample.name for sample in covered if sample.name in risen and statuses[sample.name] not in _FAILING
    ]
    if still_passing and decision.cause != "rising":
        text = _("These samples pass, but their wells are rising towards a limit: %(samples)s.")
        notes.append(text % {"samples": _listed(still_passing)})
    return [note for note in notes if note]


def _when_and_where(name: str, taken: Whereabouts) -> str:
    facts = {"sample": name, "date": taken.date and taken.date.isoformat(), "depth": depth_text(taken)}
    if facts["date"] and facts["depth"]:
        return _("The deciding sample, %(sample)s, was taken on %(date)s at a depth of %(depth)s.") % facts
    if facts["date"]:
        return _("The deciding sample, %(sample)s, was taken on %(date)s.") % facts
    return (
        _("The deciding sample, %(sample)s, was taken at a depth of %(depth)s.") % facts
        if facts["depth"]
        else ""
    )


def _shallow_samples(
    samples: Sequence[JudgedSample], failing: Sequence[JudgedSample], whereabouts: Mapping[str, Whereabouts]
) -> Iterator[str]:
    tops = {sample.name: whereabouts.get(sample.name, _NOWHERE).top_m for sample in samples}
    # A failing sample without a depth may lie at the surface.
    shallowest_m = min(tops[sample.name] or 0 for sample in failing)
    shallower = [
        sample for sample in samples if (top := tops[sample.name]) is not None and top < shallowest_m
    ]
    if shallower and _analysed(shallower) >= _detected(failing):
        text = _(
            "The samples from less than %(depth)s m deep would pass. If the deeper ones cannot reach the "
            "pipe, leave them out with %(option)s."
        )
        yield text % {"depth": format_number(shallowest_m), "option": option("max_depth_m")}


def _latest_round(
    samples: Sequence[JudgedSample], failing: Sequence[JudgedSample], whereabouts: Mapping[str, Whereabouts]
) -> Iterator[str]:
    """Say so if every well that failed has since been analysed again for the same substances, and passes."""
    superseded, failed = set[str](), {sample.name for sample in failing}
    for rounds in series(samples, whereabouts):
        last_day = whereabouts[rounds[-1].name].date
        latest = [sample for sample in rounds if whereabouts[sample.name].date == last_day]
        earlier = [sample for sample in rounds if sample.name in failed]
        if failed.isdisjoint(sample.name for sample in latest) and _analysed(latest) >= _detected(earlier):
            superseded.update(sample.name for sample in earlier)
    if superseded == failed:
        text = _(
            "The latest round of each well would pass. If the older rounds no longer apply, leave them out "
            "with %(option)s."
        )
        yield text % {"option": option("since")}


def _analysed(samples: Iterable[JudgedSample]) -> set[str]:
    return {row.criteria.substance for sample in samples for row in sample.rows}


def _detected(samples: Iterable[JudgedSample]) -> set[str]:
    return {row.criteria.substance for sample in samples for row in sample.rows if row.amount.detected}
