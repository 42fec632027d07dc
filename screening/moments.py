"""When a sample of tap water was taken: after how long a standstill, or after flushing."""

from dataclasses import replace

from ..language import gettext as _
from ..language import some
from .lab import FLUSHED, STANDSTILL, LabReport, ScreeningError
from .option_names import option
from .site import Site

BY_NAME, BY_USER = "name", "user"
"""What confirms the length of a standstill."""
_SHOWN_NAMES = 20


class Standstill(str):
    """STANDSTILL as a value of `LabReport.tap_moments`, with what is known of its length."""

    hours: float | None = None
    """A duration in the sample's name or label."""
    confirmed_by: str | None = None
    """BY_NAME if the name ties that duration to the standstill; BY_USER if the user vouches for it."""


def standstill(hours: float | None = None, confirmed_by: str | None = None) -> Standstill:
    """Make the moment of a sample after standstill."""
    moment = Standstill(STANDSTILL)
    moment.hours, moment.confirmed_by = hours, confirmed_by
    return moment


def with_stated_moments(report: LabReport, site: Site) -> LabReport:
    """Give the samples of tap water the moments that the user stated, whatever their names say."""
    if not site.standstill and not site.flushed:
        return report
    moments = dict.fromkeys(analysis.sample for analysis in report.tap_analyses) | report.tap_moments
    stood = [_sample_named(name, list(moments), "standstill") for name in site.standstill]
    flushed = [_sample_named(name, list(moments), "flushed") for name in site.flushed]
    for name in stood:
        if name in flushed:
            message = _("“%(name)s” cannot be both the sample after standstill and the flushed one.")
            raise ScreeningError(message % {"name": name})
        named = moments[name]
        moments[name] = standstill(named.hours if isinstance(named, Standstill) else None, BY_USER)
    moments |= dict.fromkeys(flushed, FLUSHED)
    assumptions = list(report.assumptions)
    if stood:
        assumptions.append(_("Taken after a full standstill, as you stated: %(names)s.") % _listed(stood))
    if flushed:
        assumptions.append(_("Taken after flushing, as you stated: %(names)s.") % _listed(flushed))
    return replace(report, tap_moments=moments, assumptions=assumptions)


def _sample_named(given: str, samples: list[str], keyword: str) -> str:
    """Find the sample that the user means. Case and spacing count only where they tell two apart."""
    if given in samples:
        return given
    alike = [name for name in samples if name.casefold().split() == given.casefold().split()]
    if len(alike) == 1:
        return alike[0]
    if samples:
        message = _("No sample of tap water is called “%(name)s”. In %(option)s, choose from: %(names)s.")
    else:
        message = _(
            "You named “%(name)s” in %(option)s, but no sample was read as tap water. Give its file as tap "
            "water."
        )
    raise ScreeningError(message % {"name": given[:200], "option": option(keyword), **_listed(samples)})


def _listed(names: list[str]) -> dict[str, str]:
    return {"names": some((f"“{name}”" for name in dict.fromkeys(names)), _SHOWN_NAMES)}
