"""The analytes that have no place in the register: metals and field readings, and the unrecognised."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..lab import PFAS, Unrecognised
from .entries import Entry
from .measures import is_detected
from .names import parameters
from .names.analytes import Analyte, Analytes, Kind
from .names.pfas import is_pfas
from .units import Per, read_unit
from .words import plain

_MOST_SUGGESTED = 300
"""Each suggestion is a search of the whole register."""
_LIKE_A_LAYER = re.compile(
    r"laag|layer|film|napl|produ[ck]t|olie|oil|teer|dikte|thick|phase|fase|fuel|diesel|petrol|gasoline|benzine"
    r"|hydrocarbon|interface|\b(?:tar|psh|sph|lph|dt[lnp]|fp|pt)\b"
)
_LEVEL = re.compile(r"level|(?:ft|feet)(?: (?:bgs|btoc|a?msl))?")


@dataclass
class _Line:
    place: str
    harmless: bool = True
    pfas: bool = True
    detected: dict[str, bool] = field(default_factory=lambda: defaultdict(bool))


class Unscreened:
    """Gathers such analytes by name, with the samples that have them."""

    def __init__(self) -> None:
        self._lines: dict[str, _Line] = {}

    def add(self, entry: Entry, analyte: Analyte, sample: str, *, explained: bool = False) -> None:
        """Note one result. `explained` says that it is a sum that its members account for."""
        line = self._lines.get(entry.analyte) or self._lines.setdefault(entry.analyte, _Line(entry.place))
        line.harmless &= analyte.kind is not Kind.UNKNOWN or _is_physical(entry)
        line.pfas = line.pfas and _is_pfas(entry)
        line.detected[sample] |= not explained and is_detected(entry)

    def lines(self, analytes: Analytes) -> Iterable[Unrecognised]:
        """One for each name, with suggestions for those that may be organic."""
        unknown = [name for name, line in self._lines.items() if not line.harmless]
        near = {name: analytes.suggest(name) for name in unknown[:_MOST_SUGGESTED]}
        for name, line in self._lines.items():
            yield Unrecognised(
                name,
                line.place,
                samples=tuple(line.detected),
                detected_in=tuple(sample for sample, detected in line.detected.items() if detected),
                suggestions=near.get(name, ()),
                out_of_scope=line.harmless,
                family=PFAS if line.pfas and not line.harmless else None,
            )


def _is_pfas(entry: Entry) -> bool:
    listed = parameters.by_code().get(entry.code) if entry.code else None
    if not listed and not is_pfas(entry.analyte):
        listed = parameters.by_aquo_code().get(entry.analyte)
    return is_pfas(listed.name if listed else entry.analyte)


def _is_physical(entry: Entry) -> bool:
    """A length, a temperature or the like; but a length may be that of a layer of pure product."""
    unit = read_unit(entry.unit)
    is_physical = unit.per is Per.NO_CONCENTRATION if unit else _LEVEL.fullmatch(plain(entry.unit))
    return bool(is_physical) and not _LIKE_A_LAYER.search(plain(entry.analyte))
