"""Names for samples. Two samples of one name stay two."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from ...language import N_
from ...tabular import Cell
from .entries import Entry, SampleKey, as_text
from .ledger import Ledger

NAMING = ("sample", "location", "number")
"""The roles of the headers that can name a sample, best first."""
DESCRIBING = ("date", "depth", *NAMING)


def describe(cells: Iterable[tuple[str, Cell]], origin: str) -> SampleKey:
    """From (role, cell) pairs. The name is empty if none of them gives one."""
    texts: dict[str, list[str]] = {role: [] for role in DESCRIBING}
    for role, cell in cells:
        if cell != "":
            texts[role].append(as_text(cell))
    name = next((texts[role][0] for role in NAMING if texts[role]), "")
    return SampleKey(name, tuple("-".join(texts[role]) for role in DESCRIBING), origin)


def name_samples(
    entries: list[Entry], is_screened: Callable[[str], bool], ledger: Ledger
) -> dict[SampleKey, str]:
    """A distinct name for each sample: namesakes get the date, depth or place that tells them apart."""
    analysed: dict[SampleKey, set[tuple[str, str]]] = defaultdict(set)
    for entry in entries:
        analysed[entry.sample].add((entry.analyte, entry.unit))
    names = {sample: sample.name for sample in analysed}

    def part(detail: Callable[[SampleKey], str], only_if: Callable[[list[SampleKey]], bool] = bool) -> None:
        namesakes = defaultdict(list)
        for sample, name in names.items():
            namesakes[name].append(sample)
        for name, samples in namesakes.items():
            if len(samples) > 1 and len(set(map(detail, samples)) - {""}) > 1 and only_if(samples):
                ledger.assume(N_("Samples with the same name were kept apart: %(which)s."), samples[0].name)
                names.update({s: f"{name} ({detail(s)})" for s in samples if detail(s)})

    def overlap(samples: list[SampleKey]) -> bool:
        """Otherwise they are one sample, whose results are spread over sheets or rows."""
        results = [result for sample in samples for result in analysed[sample] if is_screened(result[0])]
        return len(set(results)) < len(results)

    for index in range(len(DESCRIBING)):
        part(lambda sample, index=index: "".join(sample.details[index : index + 1]))
    part(lambda sample: sample.origin, overlap)
    return names
