"""A summary for a terminal of 100 columns, with the answer first."""

import re
import shlex
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ...calculators.materials import TABULATED_MATERIALS
from ...db.vocabulary import SOIL, UNIT_OF_MEDIUM
from ...language import capital, format_number, some
from ...language import gettext as _
from ..advice.decisions import STATUSES
from ..outcome import Screening
from ..wording import aliases, label, number
from .summary import MARKS, answers, facts, not_all_shown, site_gaps, worst_samples

_WIDTH = 100
_MAX_ROWS = 30


def terminal_summary(screening: Screening) -> str:
    """The screening as text for a terminal."""
    parts = (_advice, _reading, _samples, _exceedances, _checks, _unrecognised, _assumptions)
    return "\n\n".join(filter(None, ("\n".join(part(screening)) for part in parts))) + "\n"


def reading_summary(screening: Screening) -> str:
    """What was read from the file and what is not screened, for a terminal."""
    parts = ("\n".join(part(screening)) for part in (_reading, _unrecognised))
    return "\n\n".join(filter(None, parts))


def _safe(text: str) -> str:
    """A file's text must not steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]", " ", text)


def _wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    rest = " " * len(first) if rest is None else rest
    return textwrap.wrap(
        _safe(text), _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    cells = [[_safe(cell) for cell in row] for row in (headings, *rows)]
    widths = [min(max(map(len, column)), _WIDTH) for column in zip(*cells, strict=True)]
    while sum(widths) + 2 * len(widths) > _WIDTH:
        widths[widths.index(max(widths))] -= 1
    for row in cells:
        yield "".join(
            "  " + _cut(cell, width).ljust(width) for cell, width in zip(row, widths, strict=True)
        ).rstrip()


def _cut(text: str, width: int) -> str:
    """In the middle, since names of samples often differ only at the end."""
    return text if len(text) <= width else text[: width // 2] + "…" + text[-((width - 1) // 2) :]


def _advice(screening: Screening) -> Iterator[str]:
    yield _("Which pipe may be laid here?")
    for name, value in facts(screening):
        yield from _wrapped(value, f"  {name}: ")
    for status, group in groupby(answers(screening, screening.site.decisions), lambda answer: answer.status):
        yield f"\n{MARKS[status]} {label(status).upper()}"
        steps = {}
        for answer in group:
            yield from _wrapped("; ".join(answer.systems), "  ")
            yield from _wrapped(answer.reason + (f" [{answer.sample}]" if answer.sample else ""), "      ")
            steps[answer.next_step] = None
        for step in steps if status != "suitable" else ():
            yield from _wrapped(step, f"  {_('Next step')}: ", "      ")
    if gaps := site_gaps(screening):
        yield from ("", *_wrapped(gaps))


def _reading(screening: Screening) -> Iterator[str]:
    yield _("What was read").upper()
    for line in screening.reading.lines():
        yield from _wrapped(line, "  ", "      ")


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
    yield from _table([_("Sample"), *map(label, TABULATED_MATERIALS), _("Decided by")], rows)
    yield from _wrapped("   ".join(f"{MARKS[status]} {label(status)}" for status in STATUSES), "  ")
    yield from _wrapped(not_all_shown(len(samples), len(screening.samples)), "  ")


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
            f"{label(held.material)} {format_number(held.limit.value)}{'!' if held.limit.doubt else ''}"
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
        yield from _table([_("Substance"), _("Samples"), _("Highest"), _("Limits exceeded")], rows)
        if any(row.criteria.medium == SOIL for row, _count in highest):
            yield from _wrapped(_("Values in mg/kg are for standard soil."), "  ")
        if any("!" in row[-1] for row in rows):
            yield from _wrapped(_("! The limit is in doubt; the other output formats say why."), "  ")
        yield from _wrapped(not_all_shown(len(rows), len(highest)), "  ")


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
            yield from _wrapped(f"{heading}: {some(names, _MAX_ROWS)}.", "  ", "      ")


def _unrecognised(screening: Screening) -> Iterator[str]:
    unknown = [other for other in screening.unrecognised if not other.out_of_scope]
    inorganic = [other.analyte[:_WIDTH] for other in screening.unrecognised if other.out_of_scope]
    if screening.unrecognised:
        yield _("Not screened").upper()
    for other in unknown[:_MAX_ROWS]:
        state = _("detected") if other.detected_in else _("not detected")
        hint = f" {_('Perhaps')}: {', '.join(other.suggestions)}." if other.suggestions else ""
        yield from _wrapped(
            f"{other.analyte[:_WIDTH]}: {_('not recognised')}, {state}.{hint}", "  ", "      "
        )
        # Not wrapped, so that it can be copied.
        if other.suggestions and len(option := f"--alias {shlex.quote(aliases(other)[0])}") < 2 * _WIDTH:
            yield f"      {_('To accept')}: {_safe(option)}"
    yield from _wrapped(not_all_shown(_MAX_ROWS, len(unknown)), "  ")
    if inorganic:
        yield from _wrapped(
            f"{capital(_('no organic contaminant'))}: {some(inorganic, _MAX_ROWS)}.", "  ", "      "
        )


def _assumptions(screening: Screening) -> Iterator[str]:
    yield _("Assumptions").upper()
    for assumption in screening.assumptions:
        yield from _wrapped(assumption, "  - ")
