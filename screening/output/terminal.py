"""A screening as text for a terminal of 100 columns, with the answer first."""

import re
import shlex
import textwrap
from collections.abc import Iterator, Sequence
from itertools import chain, groupby

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import SOIL
from ...language import capital, some
from ...language import gettext as _
from ..advice.decisions import STATUSES
from ..outcome import Screening
from ..wording import aliases, brief, label, number
from .exceedances import exceedances, fails, highest_of_each, other_norms, others_above, pipe_rows
from .opening import Family, families, opening, title
from .summary import (
    MARKS,
    answers,
    deciding_names,
    disused,
    facts,
    left_out,
    limit_text,
    methods,
    model_warnings,
    not_all_shown,
    own_assumptions,
    printed_heading,
    row_name,
    site_facts,
    unknown_names,
    worst_samples,
)
from .tap import kind_text, moment_text, noteworthy_rows, remarks, result_text, worst_tap_samples

_WIDTH = 100
_MAX_ROWS = 30
_MAX_ANSWER_ROWS = 15
_MAX_UNKNOWN = 5


def terminal_summary(screening: Screening, details: bool = False) -> str:
    """Return the answer, the exceedances and what was left out; with `details`, also the rest."""
    parts = [_answer(screening)]
    if details:
        parts.append(_steps(screening))
    parts += [_sampling_plan(screening), _tap_water(screening, details)]
    table = _named_pipe(screening, details) if screening.own_pipe else _exceedances(screening, details)
    parts.append(chain(table, _other_norms(screening)))
    if details and screening.samples:
        parts.append(_advice(screening))
        if not screening.own_pipe:
            parts.append(_samples(screening))
    parts += [_left_out(screening, details), _reading(screening, details)]
    if details:
        parts.append(_methods(screening))
    return "\n\n".join(filter(None, map("\n".join, parts))) + "\n"


def _advice(screening: Screening) -> Iterator[str]:
    yield _("All pipe systems").upper()
    if screening.own_pipe:
        yield from _wrapped(_("This part uses the limits of PCD 5 for its standard pipe."), "  ")
        yield from _families(families(screening))
        yield from _wrapped(disused(screening), "  ")
        return
    for status, group in groupby(answers(screening, screening.site.decisions), lambda answer: answer.status):
        yield f"\n{MARKS[status]} {label(status).upper()}"
        steps = {}
        for answer in group:
            yield from _wrapped("; ".join(answer.systems), "  ")
            yield from _wrapped(answer.reason + (f" [{answer.sample}]" if answer.sample else ""), "      ")
            steps[answer.next_step] = None
        for step in steps if status != "suitable" else ():
            yield from _wrapped(step, f"  {_('Next step')}: ", "      ")


def _reading(screening: Screening, details: bool) -> Iterator[str]:
    yield _("What was read").upper()
    yield from _wrapped(" ".join(f"{name}: {value}." for name, value in facts(screening)), "  ")
    for line in screening.reading.counts() if details else [_("Add --details for the rest of the report.")]:
        yield from _wrapped(line, "  ", "      ")


def _samples(screening: Screening) -> Iterator[str]:
    samples, rows = worst_samples(screening.samples, _MAX_ROWS), []
    for sample in samples:
        marks = [MARKS[sample.decisions[material].status] for material in TABULATED_MATERIALS]
        rows.append([sample.name, *marks, deciding_names(sample)])
    yield _("Samples by material").upper()
    yield from _table([_("Sample"), *map(label, TABULATED_MATERIALS), _("Decided by")], rows)
    yield from _wrapped("   ".join(f"{MARKS[status]} {label(status)}" for status in STATUSES), "  ")
    yield from _wrapped(not_all_shown(len(samples), len(screening.samples)), "  ")


def _exceedances(screening: Screening, details: bool) -> Iterator[str]:
    most = _MAX_ROWS if details else _MAX_ANSWER_ROWS
    found, rows = exceedances(screening), []
    for one in found[:most]:
        limits = [
            f"{label(held.material)} {limit_text(held.limit.value, held.limit.cell_id)}"
            + ("!" if held.limit.doubt else "")
            for held in one.exceeded
            if held.limit.value
        ]
        more = f" +{one.sample_count - 1}" if one.sample_count > 1 else ""
        rows.append([one.name, one.result_text, one.sample + more, ", ".join(limits)])
    if rows:
        yield _("Above a risk limit").upper()
        yield from _table([_("Substance"), _("Highest"), _("Samples"), _("Limits exceeded")], rows)
        yield from _wrapped(others_above(one.row.criteria.name for one in found[most:]), "  ")
        if any(one.row.criteria.medium == SOIL for one in found):
            yield from _wrapped(_("Values in mg/kg are for standard soil."), "  ")
        if any("!" in row[-1] for row in rows):
            yield from _wrapped(_("! This limit is in doubt. The HTML and XLSX outputs say why."), "  ")


def _other_norms(screening: Screening) -> Iterator[str]:
    for sentence in other_norms(screening):
        yield from _wrapped(sentence, "  ", "      ")


def _left_out(screening: Screening, details: bool) -> Iterator[str]:
    """Yield what was not screened, and what was assumed about these files and this pipe."""
    yield _("Left out and assumed").upper()
    unknown, most = unknown_names(screening), _MAX_ROWS if details else _MAX_UNKNOWN
    for other in unknown[:most]:
        state = _("detected") if other.detected_in else _("not detected")
        hint = f" {_('Similar names')}: {', '.join(other.suggestions)}." if other.suggestions else ""
        yield from _wrapped(f"{brief(other.analyte)}: {_('not recognised')}, {state}.{hint}", "  - ")
        if other.suggestions:
            option = f"--alias {shlex.quote(aliases(other)[0])}"
            if len(option) < 2 * _WIDTH:  # it is not wrapped, so that it can be copied
                yield f"    {_('To use the first name')}: {_safe(option)}"
    yield from _wrapped(not_all_shown(most, len(unknown)), "    ")
    for line in (*left_out(screening, details), *own_assumptions(screening)):
        yield from _wrapped(line, "  - ")


def _methods(screening: Screening) -> Iterator[str]:
    if sentences := methods(screening):
        yield _("Assumptions").upper()
    for sentence in sentences:
        yield from _wrapped(sentence, "  - ")


def _answer(screening: Screening) -> Iterator[str]:
    """Yield the question, its answer and what to do next."""
    answer = opening(screening)
    for name, value in site_facts(screening):
        yield from _wrapped(value, f"{name}: ")
    yield from (title(screening), "")
    if answer.headline:
        yield from _wrapped(answer.headline, f"{MARKS[answer.status]} ")
    yield from _families(answer.families)
    yield from _wrapped(" ".join((answer.reason, *answer.findings)).strip(), "  ")
    yield from _wrapped(answer.next_step, f"  {_('Next step')}: ", "      ")
    for note in answer.notes:
        yield from _wrapped(note, "  ", "      ")


def _families(families: Sequence[Family]) -> Iterator[str]:
    """Yield a line with the advice for each family of pipe systems."""
    for family in families:
        status = family.decision.status
        why = f"; {family.decided_by}" if family.decided_by else ""
        yield from _wrapped(f"{family.name}: {label(status)}{why}", f"{MARKS[status]:^3} ", "      ")


def _steps(screening: Screening) -> Iterator[str]:
    """Yield the steps of PCD 5 § 6.2 that led to the outcome for an existing pipe."""
    if screening.assessment:
        yield _("The steps of § 6.2").upper()
        for step in screening.assessment.path:
            yield from _wrapped(f"{step.question} ({step.section})", f"  {step.number}. ")
            yield from _wrapped(step.answer, "     ")


def _sampling_plan(screening: Screening) -> Iterator[str]:
    """Yield the instructions for sampling, if the outcome is to test the tap water."""
    if plan := screening.assessment and screening.assessment.plan:
        yield _("Sampling plan").upper()
        for i, instruction in enumerate(plan.instructions, 1):
            yield from _wrapped(instruction, f"  {i}. ")
        yield from _wrapped(" ".join(plan.notes), "  ")


def _tap_water(screening: Screening, details: bool) -> Iterator[str]:
    """Yield the results in tap water, compared with the Drinkwaterbesluit."""
    if screening.tap:
        yield _("Tap water").upper()
    for sample in worst_tap_samples(screening, _MAX_ANSWER_ROWS):
        moment, noteworthy = moment_text(sample), noteworthy_rows(sample)
        name = f"{sample.name} ({moment})" if moment else sample.name
        yield from _wrapped(f"{name}: {label(sample.verdict)}", f"{MARKS[sample.verdict]} ")
        rows = [
            [
                row.name,
                result_text(row),
                _verdict_and_limit(row.verdict, row.legal_value, row.cell_id),
                kind_text(row),
            ]
            for row in noteworthy[:_MAX_ANSWER_ROWS]
        ]
        if rows:
            yield from _table([_("Substance"), _("Result"), _("Drinkwaterbesluit"), ""], rows)
        notes = [f"{capital(row.name)}: {row.note}" for row in noteworthy[:_MAX_ANSWER_ROWS] if row.note]
        for text in (not_all_shown(_MAX_ANSWER_ROWS, len(noteworthy)), *notes, *remarks(sample, details)):
            yield from _wrapped(text, "  ", "      ")
    yield from _wrapped(not_all_shown(_MAX_ANSWER_ROWS, len(screening.tap)), "  ")


def _named_pipe(screening: Screening, details: bool) -> Iterator[str]:
    """Yield the worst results for the named pipe, with the recalculated limit beside the printed one."""
    assert screening.own_pipe
    found = pipe_rows(screening.own_pipe)
    if not details:
        found = highest_of_each([row for row in found if fails(row)])
    shown = found[: _MAX_ROWS if details else _MAX_ANSWER_ROWS]
    if not shown:
        return
    headings = [
        _("Substance"),
        _("Sample"),
        _("Result"),
        _("Material"),
        printed_heading(shown),
        _("This pipe"),
    ]
    rows = [
        [
            *(row_name(row), row.sample, number(row.qualifier, row.value, row.unit), label(row.material)),
            _verdict_and_limit(row.printed_verdict, row.printed_limit, row.cell_id, row.doubt),
            _verdict_and_limit(row.own_verdict, row.own_limit, None, row.doubt)
            if row.recalculated
            else _("as printed"),
        ]
        for row in shown
    ]
    columns = len(headings) if any(row.recalculated for row in shown) else -1
    yield _("Results for this pipe").upper()
    yield from _table(headings[:columns], [row[:columns] for row in rows])
    yield "  " + "   ".join(f"{MARKS[code]} {label(code)}" for code in ("below", "above", "inconclusive"))
    if any(row.medium == SOIL for row in shown):
        yield from _wrapped(_("Values in mg/kg are for standard soil."), "  ")
    if any(row.doubt for row in shown):
        yield from _wrapped(_("! This limit is in doubt. The HTML and XLSX outputs say why."), "  ")
    for warning, names in model_warnings(shown).items():
        yield from _wrapped(f"{capital(some(names))}: {warning}", "  ", "      ")
    yield from _wrapped(not_all_shown(len(shown), len(found)), "  ")


def _verdict_and_limit(
    verdict: str, limit: float | None, cell_id: str | None, doubt: str | None = None
) -> str:
    return f"{MARKS[verdict]} {limit_text(limit, cell_id) if limit else label(verdict)}{'!' if doubt else ''}"


def _safe(text: str) -> str:
    """Replace control characters, with which a file's text could give commands to a terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]", " ", text)


def _wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    """Break a paragraph into lines. `first` goes before the first line, and `rest` before the others."""
    rest = " " * len(first) if rest is None else rest
    return textwrap.wrap(
        _safe(text), _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Yield the lines of a table. If it is too wide, its widest cells are shortened."""
    cells = [[_safe(cell) for cell in row] for row in (headings, *rows)]
    widths = [min(max(map(len, column)), _WIDTH) for column in zip(*cells, strict=True)]
    while sum(widths) + 2 * len(widths) > _WIDTH:
        widths[widths.index(max(widths))] -= 1
    for row in cells:
        yield "".join(
            "  " + _cut(cell, width).ljust(width) for cell, width in zip(row, widths, strict=True)
        ).rstrip()


def _cut(text: str, width: int) -> str:
    """Shorten a text in the middle, since the names of samples often differ only at the end."""
    return text if len(text) <= width else text[: width // 2] + "…" + text[-((width - 1) // 2) :]
