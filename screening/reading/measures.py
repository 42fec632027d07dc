"""An entry's medium, sign and number in the units of the norms; ValueError where the file leaves doubt."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from ...db.vocabulary import GROUNDWATER, SOIL
from ...language import N_
from ...language import gettext as _
from .entries import Entry, quoted
from .ledger import Ledger
from .media import medium_of
from .units import Per, read_unit, same_unit
from .values import ABSENT, FAILED, Value, amount, flag_sign, has_number, require_value, split_value

_MEDIA = {Per.LITRE: GROUNDWATER, Per.DRY_MASS: SOIL, Per.MASS: SOIL}
_PER_MILLIGRAM = {GROUNDWATER: 1000, SOIL: 1}
_LEAST_ORGANIC_MATTER_PCT = 2
"""Standard soil counts any less as this much."""


def is_detected(entry: Entry) -> bool:
    """Whether the laboratory found the analyte. Text that cannot be read counts too: it may be a find."""
    value, flag = split_value(entry.value), flag_sign(entry.flag)
    if flag == ">" or (value and value.sign == ">"):
        return True
    if entry.value == "" or flag == "<":
        return False
    return value is None or (value.sign != "<" and bool(re.search("[1-9]", str(value.number))))


@dataclass
class Measures:
    """Converts entries, with the options `decimal`, `unit` and `medium`."""

    ledger: Ledger
    mark: str | None
    unit: str | None
    medium: str | None

    def __post_init__(self) -> None:
        self._scales: dict[tuple[str, str], tuple[str, Decimal]] = {}

    def concentration(self, entry: Entry) -> tuple[str, str, float | None]:
        """The medium, the sign, and the number in µg/l or mg/kg."""
        sign, number, unit = self._signed(entry)
        medium, factor = self._scale(
            unit or entry.unit or (entry.limit_unit if number == "" else ""), entry.medium
        )
        for other in entry.other_units:
            if not same_unit(entry.unit, other):
                message = _("the file gives both %(one)s and %(other)s as the unit; correct one of them")
                raise ValueError(message % {"one": quoted(entry.unit), "other": quoted(other)})
        if sign == FAILED:
            self.ledger.assume(N_("The analysis failed or has no result in %(which)s."), entry.place)
            return medium, "=", None
        value = None if number == "" else amount(number, self.mark) * factor
        if (sign == "<" or not value) and has_number(entry.limit):
            limit = require_value(entry.limit)
            factor = self._scale(limit.unit or entry.limit_unit or entry.unit or unit, entry.medium)[1]
            sign, value = (
                ">" if sign == ">" else "<",
                max(value or 0, amount(limit.number, self.mark) * factor),
            )
        if value == 0 and sign == "=":
            self.ledger.assume(
                N_("A zero was taken as written, but may hide a reporting limit above the norm: %(which)s."),
                entry.place,
            )
            return medium, sign, 0.0
        return medium, sign, None if value is None or (value == 0 and sign == "<") else float(value)

    def number_or_none(self, entry: Entry) -> float | None:
        """The number of an entry that is not screened, so that doubt about it is no cause to refuse."""
        try:
            return self._quiet.concentration(entry)[2]
        except ValueError:
            return None

    @cached_property
    def _quiet(self) -> "Measures":
        return replace(self, ledger=Ledger())

    def organic_matter_pct(self, entry: Entry) -> float | None:
        """None where the cell does not tell: too much would make the soil look cleaner than it is."""
        sign, number, text = self._signed(entry)
        if number == "" or sign == FAILED:
            return None
        if not (text := text or entry.unit):
            self.ledger.assume(
                N_("Organic matter without a unit was taken as a percentage: %(which)s."), entry.place
            )
        unit = read_unit(text or "%")
        if unit is None or unit.per not in (Per.PERCENT, Per.DRY_MASS, Per.MASS):
            return None
        percentage = amount(number, self.mark) * unit.size / 10000
        if percentage > 100:
            raise ValueError(_("%(cell)s is more than 100 %% organic matter") % {"cell": quoted(entry.value)})
        return None if sign == "<" and percentage > _LEAST_ORGANIC_MATTER_PCT else float(percentage)

    @staticmethod
    def _signed(entry: Entry) -> Value:
        value = Value(FAILED) if entry.value == "" else require_value(entry.value)
        if entry.rejected:
            return Value(FAILED, unit=value.unit)
        if not entry.flag:
            return value
        sign = flag_sign(entry.flag)
        if sign is None or {sign, value.sign} == {"<", ">"}:
            message = _("the flag %(flag)s is unknown or contradicts the value; write <, > or nothing")
            raise ValueError(message % {"flag": quoted(entry.flag)})
        if sign in (FAILED, ABSENT):
            return Value(FAILED, unit=value.unit)
        takes_sign = value.sign == "=" or (entry.value == "" and sign in "<>")
        return value._replace(sign=sign) if takes_sign else value

    def _scale(self, unit: str, matrix: str) -> tuple[str, Decimal]:
        if (unit, matrix) not in self._scales:
            self._scales[unit, matrix] = self._find_scale(unit, matrix)
        return self._scales[unit, matrix]

    def _find_scale(self, text: str, matrix: str) -> tuple[str, Decimal]:
        unit = read_unit(text)
        if unit is None and self.unit:
            if text:
                self.ledger.assume(
                    N_("The option unit replaced what the file calls %(which)s."), quoted(text)
                )
            unit = read_unit(text := self.unit)
        elif self.unit and unit != read_unit(self.unit):
            self.ledger.assume(
                N_("The option unit was not used where the file says %(which)s."), quoted(text)
            )
        stated = self.medium or medium_of(matrix)
        if unit is None and not text:
            message = _("the result has no unit; add it to the file, or give the option unit")
        elif unit is None:
            message = _("the unit %(unit)s is unknown; correct it, or give the option unit")
        elif unit.per is Per.WET_MASS:
            message = _("%(unit)s is per wet weight, and the norms are per dry weight; convert the results")
        elif unit.per not in (*_MEDIA, Per.PARTS, Per.CUBIC_METRE):
            message = _("%(unit)s cannot be converted to µg/l or mg/kg dry; convert or remove the results")
        elif matrix and not stated:
            message = _("%(matrix)s is not known as groundwater or soil; if it is, give the option medium")
        elif unit.per is Per.CUBIC_METRE and stated != GROUNDWATER:
            message = _("%(unit)s is usual for air, which is not screened; for water, give the option medium")
        elif not (medium := _MEDIA.get(unit.per, stated)):
            message = _("%(unit)s may be of groundwater or of soil; give the option medium")
        elif stated not in (None, medium):
            message = _("the unit %(unit)s does not fit the medium %(matrix)s; correct one of them")
        else:
            if unit.per is not Per.LITRE and unit.per is not Per.DRY_MASS and medium == SOIL:
                self.ledger.assume(N_("Soil results in %(which)s were taken to be per dry weight."), text)
            return medium, unit.size * _PER_MILLIGRAM[medium]
        raise ValueError(message % {"unit": quoted(text), "matrix": quoted(self.medium or matrix)})
