"""Joins legends and field sheets, which only describe samples, to the tables with those samples' results."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ....language import N_
from ..entries import Entry, SampleKey
from ..ledger import Ledger
from ..names.analytes import Analytes, Kind
from ..samples import Matcher, completed
from ..units import is_concentration
from .evidence import is_bounded
from .table import Table

_BESIDE_RESULTS = (Kind.ORGANIC_MATTER, Kind.FLOATING_LAYER)


class Extracted(NamedTuple):
    """What one table gave."""

    table: Table
    entries: list[Entry]
    is_of_chemistry: bool
    """False for a legend, and for a sheet of field readings, whose unknown columns are no contaminants."""
    described: list[tuple[SampleKey, str]]
    """The samples that such a table lists, each with its matrix."""


def is_of_chemistry(entries: Sequence[Entry], analytes: Analytes) -> bool:
    """Tell whether a table has results of a laboratory, rather than readings in the field."""
    concentrations = 0
    for entry in entries:
        kind, has_unit = analytes.named(entry.analyte).kind, is_concentration(entry.unit)
        may_be_organic = kind is Kind.UNKNOWN and (has_unit or is_bounded(entry.value))
        if kind is Kind.CONTAMINANT or may_be_organic or entry.cas or entry.code:
            return True
        concentrations += has_unit
    return 0 < len(entries) <= 2 * concentrations


def joined_entries(tables: list[Extracted], analytes: Analytes, ledger: Ledger) -> list[Entry]:
    """List all entries. A line of a field sheet that belongs to no analysed sample is no sample."""
    if all(table.is_of_chemistry for table in tables) or not any(table.is_of_chemistry for table in tables):
        return [entry for table in tables for entry in table.entries]
    media = {sample: medium for table in tables for sample, medium in table.described}
    field = [entry for table in tables if not table.is_of_chemistry for entry in table.entries]
    entries = [entry for table in tables if table.is_of_chemistry for entry in table.entries]
    lines, analysed = {*media, *(entry.sample for entry in field)}, dict.fromkeys(e.sample for e in entries)
    matcher = Matcher([*lines, *analysed])
    for line in sorted(lines):
        matcher.add(line)
    samples_of: dict[SampleKey, list[SampleKey]] = defaultdict(list)
    for sample in analysed:
        if line := _line_for(sample, matcher.like(sample), tables):
            samples_of[line].append(sample)

    whole, medium_of = dict[SampleKey, SampleKey](), dict[SampleKey, str]()
    for line, samples in samples_of.items():
        # A line that names a well says nothing certain about each of several samples from it.
        if len({(s.name, s.date, s.depth, s.sequence) for s in samples}) == 1:
            whole |= {sample: completed(sample, line) for sample in samples}
            whole[line] = whole[samples[0]]
            medium_of |= dict.fromkeys(samples, media.get(line, ""))
    for entry in field:
        kind = analytes.named(entry.analyte).kind
        if kind is Kind.UNKNOWN:
            message = N_("Taken for field data, as its table has no concentrations: %(which)s.")
            ledger.assume(message, entry.analyte)
        elif entry.sample in whole or kind in _BESIDE_RESULTS:
            entries.append(entry)
    for number, entry in enumerate(entries):
        if entry.sample in whole:
            medium = entry.medium or medium_of.get(entry.sample, "")
            entries[number] = entry._replace(sample=whole[entry.sample], medium=medium)
    return entries


def _line_for(sample: SampleKey, like: list[SampleKey], tables: list[Extracted]) -> SampleKey | None:
    """Pick the line that describes a sample, if that is certain."""
    if not (sample.names or sample.locations or sample.numbers):
        # Results without a name are those of the one sample in the block above them.
        above = (t for t in reversed(tables[: sample.table]) if not t.is_of_chemistry and t.described)
        block = next(above, None)
        on_sheet = block and block.table.sheet.name == tables[sample.table].table.sheet.name
        return block.described[0][0] if block and on_sheet and len(block.described) == 1 else None
    if len(like) > 1 and sample.name.isdecimal():
        # Each certificate counts from 1, so the nearest legend on the legends' side tells.
        first_results = next(number for number, table in enumerate(tables) if table.is_of_chemistry)
        stand_above = min(line.table for line in like) < first_results
        like = [line for line in like if (line.table < sample.table) == stand_above] or like
        return min(like, key=lambda line: abs(line.table - sample.table))
    return like[0] if len(like) == 1 else None
