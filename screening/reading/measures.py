"""An entry's medium, sign and number in the units of the norms; ValueError where the file leaves doubt."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from ...calculators.volatility import ATMOSPHERE_PA, GAS_CONSTANT, ZERO_CELSIUS_K
from ...db.vocabulary import AIR, DRINKING_WATER, GROUNDWATER, SOIL
from ...language import N_
from ...language import gettext as _
from ..lab import SOIL_AIR_TEMPERATURE_C
from ..option_names import option
from .entries import Entry, quoted
from .ledger import Ledger
from .media import elsewhere, medium_of
from .units import OF_GAS, Per, read_unit, same_unit
from .values import ABSENT, FAILED, Value, amount, flag_sign, has_number, require_value, split_value

_MEDIA: dict[Per | None, str] = {Per.LITRE: GROUNDWATER, Per.DRY_MASS: SOIL, Per.MASS: SOIL}
"""The medium that a unit gives where nothing else does."""
_OF_WATER = (Per.LITRE, Per.PARTS, Per.CUBIC_METRE)
_FITTING = {
    GROUNDWATER: _OF_WATER,
    DRINKING_WATER: _OF_WATER,
    SOIL: (Per.DRY_MASS, Per.MASS, Per.PARTS),
    AIR: (*_OF_WATER, Per.GAS, Per.GAS_PARTS),
}
_PER_MILLIGRAM = {GROUNDWATER: 1000, DRINKING_WATER: 1000, SOIL: 1, AIR: 1000}
_MOLAR_VOLUME_L = 1000 * GAS_CONSTANT * (SOIL_AIR_TEMPERATURE_C + ZERO_CELSIUS_K) / ATMOSPHERE_PA
_LEAST_ORGANIC_MATTER_PCT = 2
"""Standard soil counts any less as this much."""


def _refusal(message: str, **cells: str) -> ValueError:
    """Fill in a message with the file's cells in quotes, and with the names of the options."""
    options = {"mapping": option("mapping"), "unit_option": option("unit"), "medium_option": option("medium")}
    return ValueError(message % (options | {name: quoted(cell) for name, cell in cells.items()}))


def is_detected(entry: Entry) -> bool:
    """Whether the laboratory found the analyte. Text that cannot be read counts too: it may be a find."""
    value, flag = split_value(entry.value), flag_sign(entry.flag)
    if flag == ">" or (value and value.sign == ">"):
        return True
    if entry.value == "" or flag == "<":
        return False
    return value is None or (value.sign != "<" and bool(re.search("[1-9]", str(value.number))))


def with_whole_limit(entry: Entry, half: float, limit: float | None, *, is_sum: bool) -> Entry:
    """Make a non-detect of a number that a quality code calls half the limit, unless it exceeds the limit."""
    if is_sum and flag_sign(entry.flag) != "<":  # the halves are those of some members only
        return entry
    if limit is None or entry.limit_unit not in ("", entry.unit) or half < limit:
        return entry._replace(flag="<", value=2 * half)
    return entry._replace(flag="<") if half == limit else entry


@dataclass
class Measures:
    """Converts entries, with the options `decimal` and `unit`."""

    ledger: Ledger
    mark: str | None
    unit: str | None
    mark_is_chosen: bool = False
    """The user gave the mark; otherwise it is that of the file's other numbers."""

    def __post_init__(self) -> None:
        self._scale = cache(self._find_scale)

    def concentration(
        self, entry: Entry, stated: str | None = None, molar_mass_g_mol: float | None = None
    ) -> tuple[str, str, float | None]:
        """The medium, the sign, and the number in the medium's unit.

        `stated` is the medium as far as it is settled. The molar mass is for parts by volume in air.
        """
        sign, number, unit = self._signed(entry)
        medium, factor = self._scale(
            unit or entry.unit or (entry.limit_unit if number == "" else ""),
            entry.medium,
            stated,
            molar_mass_g_mol,
        )
        for other in entry.other_units:
            if not same_unit(entry.unit, other):
                message = _(
                    "the file gives both %(one)s and %(other)s as the unit; "
                    "say in %(mapping)s which one holds"
                )
                raise _refusal(message, one=entry.unit, other=other)
        if sign == FAILED:
            self.ledger.assume(N_("The analysis failed or has no result in %(which)s."), entry.place)
            return medium, "=", None
        value = None if number == "" else amount(number, self.mark) * factor
        if (sign == "<" or not value) and has_number(entry.limit):
            limit = require_value(entry.limit)
            factor = self._scale(
                limit.unit or entry.limit_unit or entry.unit or unit, entry.medium, stated, molar_mass_g_mol
            )[1]
            sign = ">" if sign == ">" else "<"
            value = max(value or 0, amount(limit.number, self.mark) * factor)
        if value == 0 and sign == "=":
            self.ledger.assume(
                N_("A zero was taken as written, but may hide a reporting limit above the norm: %(which)s."),
                entry.place,
            )
        if value is None or (value == 0 and sign == "<"):
            return medium, sign, None
        return medium, sign, float(value)

    def organic_matter_pct(self, entry: Entry) -> float | None:
        """None where the cell does not tell: too much would make the soil look cleaner than it is."""
        sign, number, text = self._signed(entry)
        if number == "" or sign == FAILED:
            return None
        text = text or entry.unit
        if not text:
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
        if sign is None:
            raise _refusal(
                _("the flag %(flag)s is unknown; say in %(mapping)s what it means"), flag=entry.flag
            )
        if {sign, value.sign} == {"<", ">"}:
            message = _("the flag %(flag)s contradicts the value; say in %(mapping)s what it means")
            raise _refusal(message, flag=entry.flag)
        if sign in (FAILED, ABSENT):
            return Value(FAILED, unit=value.unit)
        takes_sign = value.sign == "=" or (entry.value == "" and sign in "<>")
        return value._replace(sign=sign) if takes_sign else value

    def _find_scale(
        self, text: str, matrix: str, given: str | None, mass: float | None
    ) -> tuple[str, Decimal]:
        unit = read_unit(text)
        if unit is None and self.unit:
            if text:
                self.ledger.assume(
                    N_("The chosen unit replaced what the file calls %(which)s."), quoted(text)
                )
            text, unit = self.unit, read_unit(self.unit)
        elif self.unit and unit != read_unit(self.unit):
            self.ledger.assume(
                N_("The chosen unit was not used where the file says %(which)s."), quoted(text)
            )
        stated = given or medium_of(matrix)
        per = unit.per if unit else None
        medium = stated or _MEDIA.get(per, "")
        by_volume = medium == AIR and per in (Per.PARTS, Per.GAS_PARTS)
        doubts = {
            N_("the result has no unit; give it with %(unit_option)s"): not text,
            N_("the unit %(unit)s is unknown; say in %(mapping)s what it means"): unit is None,
            N_(
                "%(unit)s is per wet weight, and the norms are per dry weight; "
                "ask the laboratory for results per dry weight"
            ): per is Per.WET_MASS,
            N_(
                "%(unit)s cannot be converted to µg/l or mg/kg dry; "
                "ask the laboratory for such results, or leave these out with %(mapping)s"
            ): not any(per in fitting for fitting in _FITTING.values()),
            N_(
                "%(matrix)s is not known as groundwater, soil, soil air or tap water; "
                "say in %(mapping)s what it means, or choose with %(medium_option)s"
            ): matrix and not stated,
            N_("%(unit)s may be of soil air, other air or water; choose with %(medium_option)s"): (
                per in (Per.CUBIC_METRE, *OF_GAS) and not stated
            ),
            N_("%(unit)s may be of groundwater or of soil; choose with %(medium_option)s"): not medium,
            N_("the unit %(unit)s does not fit the medium %(matrix)s; say in %(mapping)s what was sampled"): (
                per not in _FITTING.get(medium, ())
            ),
            N_(
                "%(unit)s is usual for water, and no matrix column says soil air; "
                "say in %(mapping)s which results are of soil air"
            ): medium == AIR and per is Per.LITRE and not elsewhere(matrix),
            N_("%(unit)s in air needs one molar mass, which this analyte lacks; give it in mg/m³"): (
                by_volume and not mass
            ),
        }
        causes = [message for message, applies in doubts.items() if applies]
        if causes or unit is None:
            raise _refusal(_(causes[0]), unit=text, matrix=matrix if elsewhere(matrix) else given or matrix)
        if by_volume and mass:
            self.ledger.assume(
                N_("In soil air, %(which)s was taken by volume and converted with the molar mass."), text
            )
            return medium, unit.size * Decimal(f"{mass / _MOLAR_VOLUME_L:.4g}")
        if medium == SOIL and per is not Per.DRY_MASS:
            self.ledger.assume(N_("Soil results in %(which)s were taken to be per dry weight."), text)
        return medium, unit.size * _PER_MILLIGRAM[medium]
