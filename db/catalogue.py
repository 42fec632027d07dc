"""What the SQL functions need to know of the database, read once."""

import sqlite3
from collections import defaultdict

from ..calculators import Chemical
from .substances import Register


class Catalogue:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.register = Register.from_connection(connection)
        figures: dict[str, dict[str, float]] = defaultdict(dict)
        for substance, name, value in connection.execute(
            "select substance, property, value from properties where origin = 'reference'"
        ):
            figures[substance][name] = value
        self._chemicals = {
            substance: Chemical(
                own["molar_mass"],
                own["water_solubility"],
                own["log_kow"],
                own["regression_group"],
                own.get("drinking_water_limit"),
                own.get("log_kd"),
            )
            for substance, own in figures.items()
            if "regression_group" in own
        }

    def chemical(self, name: str) -> Chemical | None:
        """The permeation model's inputs for a substance; None if we do not hold them."""
        return self._chemicals.get(self.register.require(name))
