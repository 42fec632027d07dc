"""Several files of one site as one report, in which every place and every namesake names its file."""

import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...language import gettext as _
from ..account import Account, Concern, Role
from ..lab import LabReport
from .entries import listed


class NamedSource(NamedTuple):
    """One of several laboratory files."""

    name: str
    """As messages and places call it."""
    content_or_path: bytes | str | os.PathLike[str]
    medium: str | None = None
    """The option `medium`, for this file alone."""


def distinct(name: str, taken: set[str]) -> str:
    """The name, with a number behind it if it is taken. The result is added to `taken`."""
    free, number = name, 1
    while free in taken:
        number += 1
        free = f"{name} ({number})"
    taken.add(free)
    return free


def joined(reports: Mapping[str, LabReport]) -> LabReport:
    """One report from those of several files, by file name. Samples of different files are never merged."""
    samples = {file: _sample_names(report) for file, report in reports.items()}
    files_with = Counter(name for names in samples.values() for name in names)
    taken, whole, parts = set(files_with), LabReport([]), []
    for file, report in reports.items():
        names = {n: distinct(f"{n} ({file})", taken) for n in samples[file] if files_with[n] > 1}
        parts.append(_add(whole, report, file, names))
    if namesakes := [name for name, count in files_with.items() if count > 1]:
        message = _("Samples with the same name in different files were kept apart: %(which)s.")
        whole.assumptions.append(message % {"which": listed(namesakes)})
    left_out = (item for part in parts for item in part.left_out)
    whole.account = Account(
        format="; ".join(dict.fromkeys(part.format for part in parts)),
        samples=sum(part.samples for part in parts),
        results=sum(part.results for part in parts),
        numbers={role: n for role in Role if (n := sum(part.numbers.get(role, 0) for part in parts))},
        left_out=tuple(sorted(left_out, key=lambda item: -list(Concern).index(item.concern))),
        tap_samples=tuple(name for part in parts for name in part.tap_samples),
        files=tuple(parts),
    )
    return whole


def _sample_names(report: LabReport) -> list[str]:
    names = [analysis.sample for analysis in (*report.analyses, *report.tap_analyses)]
    names += [name for other in report.unrecognised for name in other.samples]
    names += [*report.organic_matter_pct, *(layer.sample for layer in report.floating_layers)]
    if report.account:
        names += [name for item in report.account.left_out for name in item.samples]
    return list(filter(None, dict.fromkeys(names)))


def _add(whole: LabReport, report: LabReport, file: str, names: Mapping[str, str]) -> Account:
    """Add one file's report to the whole, with the new names of its samples, and give its account."""

    def renamed(samples: Sequence[str]) -> tuple[str, ...]:
        return tuple(names.get(name, name) for name in samples)

    for into, rows in (
        (whole.analyses, report.analyses),
        (whole.tap_analyses, report.tap_analyses),
    ):
        into += [r._replace(sample=names.get(r.sample, r.sample), place=f"{file}, {r.place}") for r in rows]
    whole.floating_layers += [
        layer._replace(sample=names.get(layer.sample, layer.sample), place=f"{file}, {layer.place}")
        for layer in report.floating_layers
    ]
    whole.organic_matter_pct |= {names.get(n, n): pct for n, pct in report.organic_matter_pct.items()}
    whole.whereabouts |= {names.get(name, name): taken for name, taken in report.whereabouts.items()}
    whole.said_standardised |= {
        names.get(n, n): f"{file}, {at}" for n, at in report.said_standardised.items()
    }
    whole.unrecognised += [
        replace(x, place=f"{file}, {x.place}", samples=renamed(x.samples), detected_in=renamed(x.detected_in))
        for x in report.unrecognised
    ]
    whole.assumptions += [f"{file}: {sentence}" for sentence in report.assumptions]
    whole.called_groundwater += renamed(report.called_groundwater)
    whole.tap_moments |= {names.get(name, name): moment for name, moment in report.tap_moments.items()}
    account = report.account or Account("", 0, 0, {}, ())
    return account._replace(
        name=file,
        tap_samples=renamed(account.tap_samples),
        left_out=tuple(
            item._replace(place=f"{file}, {item.place}", samples=renamed(item.samples))
            for item in account.left_out
        ),
    )
