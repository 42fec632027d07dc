"""Sums up for the user what was read from a file, and what was left out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..language import N_, format_number, some
from ..language import gettext as _
from .account import Account, FloatingLayer, LeftOut, Role
from .lab import LabReport
from .wording import brief, omitted

_MAX_LINES = 8
_ROLES = {
    Role.RESULT: N_("results of any analyte"),
    Role.REPORTING_LIMIT: N_("reporting limits"),
    Role.CODE: N_("names and codes"),
    Role.DATE: N_("dates"),
    Role.DEPTH: N_("depths and positions"),
    Role.QUALITY_CONTROL: N_("quality control"),
    Role.STANDARDISED: N_("standardised values"),
    Role.NORM: N_("norms"),
    Role.STATISTIC: N_("statistics"),
    Role.TEXT: N_("in headings and remarks"),
    Role.NOT_READ: N_("not read"),
}


class Reading(NamedTuple):
    """What was read from a file, and what was not."""

    format: str | None
    """None for a report that a program made."""
    samples: int
    """The number of samples with a result for an organic contaminant."""
    results: int
    """The number of results for organic contaminants."""
    numbers: dict[Role, int]
    """How many cells or elements with a number had each role."""
    left_out: tuple[LeftOut, ...]
    floating_layers: tuple[FloatingLayer, ...]
    not_covered: tuple[str, ...]
    """The samples with only metals or field readings, which do not decide the site."""
    files: tuple[Account, ...] = ()
    """What was read from each file, if there are several."""

    def lines(self) -> list[str]:
        """Say in a few sentences what was read, in the language that is in use."""
        return [*self.counts(), *self.omissions()]

    def counts(self) -> list[str]:
        """Say which format each file has, and what its numbers were taken for."""
        return [f"{file.name}: {' '.join(_counts(file))}" for file in self.files] or list(_counts(self))

    def omissions(self) -> list[str]:
        """Say what the files hold that the limits do not cover, or that was left out."""
        layers = [
            _("Layer of pure product in %(sample)s: %(name)s, %(amount)s (%(place)s).")
            % {
                "sample": brief(layer.sample),
                "name": brief(layer.analyte),
                "amount": brief(layer.shown),
                "place": layer.place,
            }
            for layer in self.floating_layers
        ]
        lines = [*_first(layers), *_first([omitted(item) for item in self.left_out])]
        if self.not_covered:
            lines.append(
                _("Not covered by the advice, for lack of a result for an organic contaminant: %(samples)s.")
                % {"samples": some(map(brief, self.not_covered))}
            )
        return lines


def _counts(file: Account | Reading) -> Iterator[str]:
    if file.format:
        yield _("Format: %(format)s.") % {"format": file.format}
    counts = {"samples": format_number(file.samples), "results": format_number(file.results)}
    yield _("Samples with organic contaminants analysed: %(samples)s. Results: %(results)s.") % counts
    if roles := [f"{_(_ROLES[role])}: {format_number(count)}" for role, count in file.numbers.items()]:
        yield _("The numbers in the file were read as: %(roles)s.") % {"roles": "; ".join(roles)}


def _first(lines: Sequence[str]) -> Iterator[str]:
    yield from lines[:_MAX_LINES]
    if len(lines) > _MAX_LINES:
        yield _("And %(count)s more; the XLSX and JSON outputs have them all.") % {
            "count": format_number(len(lines) - _MAX_LINES)
        }


def reading_of(report: LabReport, not_covered: Sequence[str]) -> Reading:
    """Sum up what was read for a report, with the samples that the advice does not cover."""
    analyses = report.analyses + report.tap_analyses
    samples = {analysis.sample for analysis in analyses}
    account = report.account or Account("", len(samples), len(analyses), {}, ())
    return Reading(
        format=account.format or None,
        samples=account.samples,
        results=account.results,
        numbers={role: count for role in Role if (count := account.numbers.get(role))},
        left_out=account.left_out,
        floating_layers=tuple(report.floating_layers),
        not_covered=tuple(not_covered),
        files=account.files,
    )
