"""What the Drinkwaterbesluit allows at the tap: for one substance, and for the sums that it is in."""

import sqlite3
from collections import defaultdict
from typing import NamedTuple

DRINKWATERBESLUIT = "drinkwaterbesluit"
"""The id of the document."""
MAXIMUM, SIGNALLING = "drinking_water", "signalling"
"""The `norm_type` of a value that may not be exceeded, and of one that calls for an investigation."""
SCOPES = OWN, CLASS, EACH_MEMBER, SUM = "own", "class", "each_member", "sum"
"""How a value comes to apply to a substance; see the table `drinking_water_values`."""
COUNTING_RULES = DETECTED, ABOVE_THRESHOLD, UNSTATED = "detected", "above_threshold", "unstated"
"""Which results count towards a sum: those detected, those above a threshold, or the law does not say."""
CHLORINE_DISINFECTION = "chlorine_disinfection"
"""The `condition` of a value that holds only for water that is disinfected with chlorine."""


class LegalValue(NamedTuple):
    """One value of the Drinkwaterbesluit, as it applies to a substance."""

    parameter: str
    """The substance, class or sum that the law sets it for, a substances.id."""
    parameter_name: str
    """The law's name for that."""
    norm_type: str
    """MAXIMUM or SIGNALLING."""
    value_ug_l: float
    cell_id: str
    scope: str
    """One of SCOPES. CLASS and EACH_MEMBER rest on our model-labelled classes."""
    condition: str | None
    """CHLORINE_DISINFECTION, or None for a value that always holds."""
    note: str | None
    class_note: str | None
    """Why the substance's class is open to argument, if it is."""

    @property
    def is_maximum(self) -> bool:
        """Whether exceeding it breaks the law, rather than calls for an investigation."""
        return self.norm_type == MAXIMUM


class LegalSum(NamedTuple):
    """A sum parameter of the Drinkwaterbesluit, with its members and the rule for adding them."""

    limit: LegalValue
    members: tuple[str, ...]
    """The compounds in the register that count towards it."""
    complete: bool
    """False if the law's sum has members that the register lacks."""
    counts: str
    """One of COUNTING_RULES."""
    counts_above_ug_l: float | None

    def counted_ug_l(self, result_ug_l: float, detected: bool) -> float | None:
        """What one member's result adds to the sum; None for a non-detect that the law does not settle.

        For a non-detect, give its reporting limit as the result.
        """
        if self.counts_above_ug_l is not None and result_ug_l <= self.counts_above_ug_l:
            return 0.0
        if detected:
            return result_ug_l
        return 0.0 if self.counts == DETECTED else None


class DrinkingWaterLaw:
    """The Drinkwaterbesluit by substance id, read from the database once. An unknown id has no values."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.sums: dict[str, LegalSum] = {}
        """Every sum parameter, by its substance id."""
        self._individual: dict[str, list[LegalValue]] = defaultdict(list)
        self._sums_of: dict[str, list[str]] = defaultdict(list)
        members, rules = defaultdict(list), {}
        for substance, kind, complete, counts, above, *fields in connection.execute(
            """select substance, kind, complete, counts, counts_above_ug_l, parameter, parameter_name,
                      norm_type, value, cell_id, scope, condition, note, class_note
               from drinking_water_values v join substances s on s.id = substance
               order by value, norm_type, v.id"""
        ):
            value = LegalValue(*fields)
            if value.scope == SUM:
                self._sums_of[substance].append(value.parameter)
                if kind == "compound":
                    members[value.parameter].append(substance)
            elif counts:
                rules[substance] = value, bool(complete), counts, above
            else:
                self._individual[substance].append(value)
        for name, (value, *rule) in rules.items():
            self.sums[name] = LegalSum(value, tuple(members[name]), *rule)

    def individual(self, substance: str) -> tuple[LegalValue, ...]:
        """The values for the substance by itself, lowest first; every compound in the register has one.

        For a sum or mixture they are those that hold for each of its members. Its own value is in `sums`.
        """
        return tuple(self._individual.get(substance, ()))

    def sums_of(self, substance: str) -> tuple[LegalSum, ...]:
        """The sums that a compound, or a smaller sum such as the drins, counts towards; lowest first."""
        return tuple(self.sums[name] for name in self._sums_of.get(substance, ()))
