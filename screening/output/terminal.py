"""A summary for a terminal of 100 columns, with the answer first."""

import shlex
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ...language import capital, some
from ...language import gettext as _
from ..advice.decisions import STATUSES
from ..outcome import Screening
from ..wording import aliases, label, number
from .columns import WIDTH, safe, table, wrapped
from .opening import families
from .summary import MARKS, answers, assumptions, disused, facts, limit_text, not_all_shown, worst_samples
from .terminal_answer import answer_lines, family_lines, own_pipe_lines, path_lines, plan_lines, tap_lines

_MAX_ROWS = 30


def terminal_summary(screening: Screening) -> str:
    """The screening as text for a terminal."""
    asked = (answer_lines, path_lines, plan_lines, tap_lines, own_pipe_lines)
    by_material = () if screening.own_pipe else (_samples, _exceedances)
    site = (_advice, *by_material, _checks) if screening.samples else ()
    parts = (*asked, *site, _reading, _unrecognised, _assumptions)
    return "\n\n".join(filter(None, ("\n".join(part(screening)) for part in parts))) + "\n"


def reading_summary(screening: Screening) -> str:
    """The answer, what was read from the file and what is not screened, for a terminal."""
    parts = ("\n".join(part(screening)) for part in (answer_lines, plan_lines, _reading, _unrecognised))
    return "\n\n".join(filter(None, parts))


def _advice(screening: Screening) -> Iterator[str]:
    yield _("All pipe systems").upper()
    if screening.own_pipe:
        yield from wrapped(_("By the printed limits."), "  ")
        yield from family_lines(families(screening))
        yield from wrapped(disused(screening), "  ")
        return
    for status, group in groupby(answers(screening, screening.site.decisions), lambda answer: answer.status):
        yield f"\n{MARKS[status]} {label(status).upper()}"
        steps = {}
        for answer in group:
            yield from wrapped("; ".join(answer.systems), "  ")
            yield from wrapped(answer.reason + (f" [{answer.sample}]" if answer.sample else ""), "      ")
            steps[answer.next_step] = None
        for step in steps if status != "suitable" else ():
            yield from wrapped(step, f"  {_('Next step')}: ", "      ")


def _reading(screening: Screening) -> Iterator[str]:
    yield _("What was read").upper()
    for name, value in facts(screening):
        yield from wrapped(value, f"  {name}: ")
    for line in screening.reading.lines():
        yield from wrapped(line, "  ", "      ")


def _samples(screening: Screening) -> Iterator[str]:
    samples, rows = worst_samples(screening, _MAX_ROWS), []
    for sample in samples:
        decisions = [sample.decisions[material] for material in TABULATED_MATERIALS]
        worst = max(decisions, key=lambda decision: STATUSES.index(decision.status))
        name = worst.row.criteria.name if worst.row else worst.analyte or _("nothing to screen")
        name = _("not covered") if worst.cause == "not_covered" else name
        rows.append(
            [sample.name, *(MARKS[d.status] for d in decisions), "" if worst.status == "suitable" else name]
        )
    yield _("Samples by material").upper()
    yield from table([_("Sample"), *map(label, TABULATED_MATERIALS), _("Decided by")], rows)
    yield from wrapped("   ".join(f"{MARKS[status]} {label(status)}" for status in STATUSES), "  ")
    yield from wrapped(not_all_shown(len(samples), len(screening.samples)), "  ")


def _exceedances(screening: Screening) -> Iterator[str]:
    above = defaultdict(list)
    for sample in screening.samples:
        for row in sample.rows:
            if row.materials_with("above") and row.amount in map(row.deciding, row.by_material.values()):
                above[row.criteria.substance, row.criteria.medium].append(row)
    highest = [(max(rows, key=lambda row: row.amount.low), len(rows)) for rows in above.values()]
    highest.sort(key=lambda item: -item[0].load(item[0].materials_with("above")[0]))
    rows = []
    for row, count in highest[:_MAX_ROWS]:
        limits = [
            f"{label(held.material)} {limit_text(held.limit.value, held.limit.cell_id)}"
            + ("!" if held.limit.doubt else "")
            for held in row.materials_with("above")
            if held.limit.value
        ]
        rows.append(
            [
                row.criteria.name,
                str(count),
                number(row.amount.qualifier, row.amount.value, UNIT_OF_MEDIUM[row.criteria.medium]),
                ", ".join(limits),
            ]
        )
    if rows:
        yield _("Above a risk limit").upper()
        yield from table([_("Substance"), _("Samples"), _("Highest"), _("Limits exceeded")], rows)
        if any(row.criteria.medium == SOIL for row, _count in highest):
            yield from wrapped(_("Values in mg/kg are for standard soil."), "  ")
        if any("!" in row[-1] for row in rows):
            yield from wrapped(_("! The limit is in doubt; the other output formats say why."), "  ")
        yield from wrapped(not_all_shown(len(rows), len(highest)), "  ")


def _checks(screening: Screening) -> Iterator[str]:
    found = defaultdict(dict)
    for sample in screening.samples:
        for row in sample.rows:
            if row.intervention_verdict == "above":
                found[_("Above the intervention value")][row.criteria.name] = None
        for check in sample.checks:
            if check.verdict != "below":
                found[f"{label(check.rule)}, {label(check.verdict)}"][check.name] = None
    if found:
        yield _("Other norms").upper()
        for heading, names in found.items():
            yield from wrapped(f"{heading}: {some(names, _MAX_ROWS)}.", "  ", "      ")


def _unrecognised(screening: Screening) -> Iterator[str]:
    unknown = [other for other in screening.unrecognised if not other.out_of_scope]
    inorganic = [other.analyte[:WIDTH] for other in screening.unrecognised if other.out_of_scope]
    if screening.unrecognised:
        yield _("Not screened").upper()
    for other in unknown[:_MAX_ROWS]:
        state = _("detected") if other.detected_in else _("not detected")
        hint = f" {_('Perhaps')}: {', '.join(other.suggestions)}." if other.suggestions else ""
        yield from wrapped(f"{other.analyte[:WIDTH]}: {_('not recognised')}, {state}.{hint}", "  ", "      ")
        # Not wrapped, so that it can be copied.
        if other.suggestions and len(option := f"--alias {shlex.quote(aliases(other)[0])}") < 2 * WIDTH:
            yield f"      {_('To accept')}: {safe(option)}"
    yield from wrapped(not_all_shown(_MAX_ROWS, len(unknown)), "  ")
    if inorganic:
        yield from wrapped(
            f"{capital(_('no organic contaminant'))}: {some(inorganic, _MAX_ROWS)}.", "  ", "      "
        )


def _assumptions(screening: Screening) -> Iterator[str]:
    yield _("Assumptions").upper()
    for assumption in assumptions(screening):
        yield from wrapped(assumption, "  - ")
