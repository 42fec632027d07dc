"""The screening as a workbook, with a row for each substance in a sample."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ...language import capital, some
from ...language import gettext as _
from ..advice.decisions import exposed, system_decision
from ..outcome import Screening
from ..wording import aliases, label, next_step, no_longer_laid, note, reason, system_names, why_omitted
from .opening import opening, title
from .sheets import SheetContent, wrapped_sheet, write_sheets
from .summary import NOTICE, assumptions, facts, laid_mark, printed_heading, row_name, site_facts, site_gaps
from .tap import UNIT, kind_text, moment_text

_COLOURS = {
    ("1D6334", "E2F1E5"): ("suitable", "below", "no_risk"),
    ("0F5C6B", "E0EFF2"): ("suitable_with_reservation",),
    ("7A4A00", "FDF1D8"): ("not_shown_safe", "inconclusive"),
    ("9C2418", "FBE7E3"): ("unsuitable", "above"),
    ("55646B", "EDF3F3"): ("no_limit",),
}


def write_workbook(screening: Screening, file: BinaryIO) -> None:
    """Write the screening as XLSX, without the sheets that would be empty."""
    asked = (_answer, _tap_water, _named_pipe)
    rest = (_reading, _samples, _results, _limits, _checks, _unrecognised, _left_out, _assumptions)
    # Programs that read the first sheet expect the advice there, unless they asked about a pipe.
    sheets = (*asked, _site, *rest) if screening.own_pipe else (_site, *asked, *rest)
    tables = [sheet(screening) for sheet in sheets]
    colours = {label(code): pair for pair, codes in _COLOURS.items() for code in codes}
    write_sheets(file, [table for table in tables if table.row_count], colours, screening.data_version.text())


def _site(screening: Screening) -> SheetContent:
    decisions, rows = screening.site.decisions, []
    for system in screening.norms.pipe_systems:
        decision = system_decision(exposed(system), decisions)
        pipe, joint = system_names(system)
        rows.append(
            (
                capital(pipe),
                joint,
                label(decision.status),
                decision.sample,
                reason(decision),
                f"{no_longer_laid(system)} {next_step(decision)}".lstrip(),
            )
        )
    widths = {
        _("Pipe"): 26,
        _("Joint"): 26,
        _("Advice"): 28,
        _("Sample"): 18,
        _("Reason"): 60,
        _("Next step"): 60,
    }
    return wrapped_sheet(_("Advice"), widths, rows)


def _samples(screening: Screening) -> SheetContent:
    """List the advice for each sample, with one row for pipe systems that always get the same advice."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for system in screening.norms.pipe_systems:
        groups.setdefault(exposed(system), []).append(
            capital(": ".join(system_names(system))) + laid_mark(system)
        )

    def rows() -> Iterator[tuple[Any, ...]]:
        for sample in screening.samples:
            gaps = ", ".join(_(group) for group in sample.not_analysed)
            for materials, systems in groups.items():
                decision = system_decision(materials, sample.decisions)
                yield (
                    sample.name,
                    "; ".join(systems),
                    label(decision.status),
                    reason(decision),
                    next_step(decision),
                    gaps,
                )

    widths = {
        _("Sample"): 18,
        _("Pipe"): 50,
        _("Advice"): 28,
        _("Reason"): 60,
        _("Next step"): 60,
        _("Not analysed"): 50,
    }
    return SheetContent(
        _("Advice by sample"), widths, rows(), len(screening.samples) * len(groups), wrap=True
    )


def _results(screening: Screening) -> SheetContent:
    widths = {_("Sample"): 18, _("Substance"): 30, _("Medium"): 13, _("Sign"): 7, _("Measured"): 12}
    widths |= {_("Organic matter") + " %": 11, _("Judged value (soil: standard soil)"): 16, _("Unit"): 9}
    for name in (*map(label, TABULATED_MATERIALS), _("Target value"), _("Intervention value")):
        widths |= {name: 14, f"{name}: {_('Limit').lower()}": 12}
    widths |= {_("In doubt"): 18, _("Note"): 60}

    def rows() -> Iterator[list[Any]]:
        for sample in screening.samples:
            for row in sample.rows:
                criteria = row.criteria
                pct = sample.organic_matter_pct if criteria.medium == SOIL else None
                cells: list[Any] = [sample.name, criteria.name, label(criteria.medium)]
                cells.append(row.amount.qualifier.strip("="))
                cells += row.tally.amount.value, pct, row.amount.value, UNIT_OF_MEDIUM[criteria.medium]
                for held in row.by_material.values():
                    cells += label(held.verdict), held.limit.value
                cells += row.target_verdict and label(row.target_verdict), criteria.target.value
                cells += (
                    row.intervention_verdict and label(row.intervention_verdict),
                    criteria.intervention.value,
                )
                doubted = [name for name, held in row.by_material.items() if held.limit.doubt]
                yield [*cells, ", ".join(doubted), note(row, screening.norms.names)]

    return SheetContent(_("Results"), widths, rows(), sum(len(sample.rows) for sample in screening.samples))


def _limits(screening: Screening) -> SheetContent:
    applied = {
        (row.criteria.name, row.criteria.medium): row.criteria
        for sample in screening.samples
        for row in sample.rows
    }
    rows = [
        (
            name,
            label(medium),
            label(material),
            limit.value or label("no_risk"),
            UNIT_OF_MEDIUM[medium],
            limit.cell_id,
            screening.norms.doubt(limit.doubt),
        )
        for (name, medium), criteria in applied.items()
        for material, limit in criteria.limits.items()
        if limit.substance
    ]
    widths = {_("Substance"): 30, _("Medium"): 13, _("Material"): 12, _("Limit"): 12, _("Unit"): 9}
    return wrapped_sheet(_("Limits"), widths | {_("Cell"): 22, _("In doubt"): 90}, rows)


def _checks(screening: Screening) -> SheetContent:
    rows = [
        (c.sample, label(c.rule), c.name, c.qualifier.strip("="), c.value, c.limit, c.unit, label(c.verdict))
        for c in screening.checks
    ]
    widths = {_("Sample"): 18, _("Other norms"): 32, _("Substance"): 30, _("Sign"): 7, _("Result"): 12}
    return wrapped_sheet(_("Other norms"), widths | {_("Limit"): 12, _("Unit"): 9, _("Verdict"): 14}, rows)


def _unrecognised(screening: Screening) -> SheetContent:
    rows = [
        (
            *(other.analyte, _("no organic contaminant") if other.out_of_scope else _("not recognised")),
            *(other.place, some(other.detected_in), ", ".join(other.suggestions), "\n".join(aliases(other))),
        )
        for other in screening.unrecognised
    ]
    widths = {
        _("Substance"): 34,
        _("Reason"): 26,
        _("Place"): 26,
        _("Detected in"): 50,
        _("Similar names"): 50,
    }
    return wrapped_sheet(_("Not screened"), widths | {_("Alias to use that name"): 50}, rows)


def _reading(screening: Screening) -> SheetContent:
    return wrapped_sheet(
        _("What was read"), {_("What was read"): 140}, [(line,) for line in screening.reading.lines()]
    )


def _left_out(screening: Screening) -> SheetContent:
    rows = [
        (item.what, why_omitted(item), item.place, item.times, some(item.samples))
        for item in screening.reading.left_out
    ]
    rows += [
        (f"{layer.analyte}: {layer.shown}", _("it is a layer of pure product"), layer.place, 1, layer.sample)
        for layer in screening.reading.floating_layers
    ]
    widths = {_("In the file"): 40, _("Reason"): 40, _("Place"): 26, _("Times"): 9, _("Samples"): 50}
    return wrapped_sheet(_("Left out"), widths, rows)


def _assumptions(screening: Screening) -> SheetContent:
    lines = [
        *(f"{name}: {value}" for name, value in facts(screening)),
        site_gaps(screening),
        *assumptions(screening),
        _(NOTICE),
    ]
    return wrapped_sheet(_("Assumptions"), {_("Assumptions"): 140}, [(line,) for line in lines if line])


def _answer(screening: Screening) -> SheetContent:
    """Give the answer and, for an existing pipe, the steps of PCD 5 § 6.2 and the sampling plan."""
    widths = {title(screening): 50, _("Answer"): 60, _("Reason"): 70}
    return wrapped_sheet(_("Answer"), widths, list(_answer_rows(screening)))._replace(opens=True)


def _answer_rows(screening: Screening) -> Iterator[tuple[str, ...]]:
    answer, pipe, assessment = opening(screening), screening.own_pipe, screening.assessment
    yield from site_facts(screening)
    if pipe:
        yield pipe.name, assessment.headline if assessment else label(pipe.status), answer.reason
    elif answer.headline:
        yield _("Tap water"), label(answer.status), answer.reason
    for family in answer.families:
        yield family.name, label(family.decision.status), family.decided_by
    if answer.families and answer.reason:
        yield _("Reason"), answer.reason
    yield from (("", finding) for finding in answer.findings)
    yield _("Next step"), answer.next_step
    yield from ((_("Note"), note) for note in (*answer.notes, *screening.reading.omissions()))
    if assessment:
        for step in assessment.path:
            yield (
                f"{_('Step %(number)s') % {'number': step.number}}. {step.question}",
                step.answer,
                step.section,
            )
        if plan := assessment.plan:
            yield from ((_("Sampling plan"), line) for line in (*plan.instructions, *plan.notes))


def _named_pipe(screening: Screening) -> SheetContent:
    """List every result for the named pipe, with the printed and the recalculated limit."""
    pipe_rows = screening.own_pipe.rows if screening.own_pipe else ()
    rows = (
        (
            *(row.sample, row_name(row), label(row.medium), row.qualifier.strip("="), row.value, row.unit),
            *(label(row.material), row.printed_limit, label(row.printed_verdict)),
            *((row.own_limit, label(row.own_verdict)) if row.recalculated else (None, _("as printed"))),
            " ".join(filter(None, (screening.norms.doubt(row.doubt), *row.warnings))),
        )
        for row in pipe_rows
    )
    widths = {_("Sample"): 18, _("Substance"): 30, _("Medium"): 13, _("Sign"): 7}
    widths |= {_("Judged value (soil: standard soil)"): 16, _("Unit"): 9, _("Material"): 12}
    widths |= {printed_heading(pipe_rows): 14, _("Verdict"): 14, _("Recalculated for this pipe"): 16}
    return SheetContent(
        _("This pipe"), widths | {_("Verdict for this pipe"): 16, _("In doubt"): 90}, rows, len(pipe_rows)
    )


def _tap_water(screening: Screening) -> SheetContent:
    """List every result in tap water, compared with the Drinkwaterbesluit."""
    rows = [
        (
            *(sample.name, moment_text(sample), row.name, row.amount.qualifier.strip("="), row.amount.value),
            *(UNIT, row.legal_value, kind_text(row), label(row.verdict), row.cell_id, row.note),
        )
        for sample in screening.tap
        for row in sample.rows
    ]
    widths = {
        _("Sample"): 26,
        _("Taken"): 16,
        _("Substance"): 30,
        _("Sign"): 7,
        _("Result"): 12,
        _("Unit"): 9,
    }
    widths |= {_("Limit"): 12, _("Drinkwaterbesluit"): 20, _("Verdict"): 14, _("Cell"): 30, _("Note"): 60}
    return wrapped_sheet(_("Tap water"), widths, rows)
