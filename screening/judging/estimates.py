"""What the database knows of substances without a printed limit."""

import sqlite3

from ...db.dossier import fetch
from ...db.vocabulary import BUNDLED_EDITION


class Estimates:
    """PCD 5's Tabel 5 and 7, and Permea's derived limits."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.tabel_7: dict[tuple[str, str], tuple[str, str | None]] = {
            (substance, material): (estimate, other)
            for substance, material, estimate, other in connection.execute(
                """select substance, material, estimate, compared_with from permeation_estimates
                   where document = ?""",
                (BUNDLED_EDITION,),
            )
        }
        """By substance and PE or PVC: the estimate, and the substance that it compares with."""
        self.attack_pvc: set[str] = {
            substance
            for (substance,) in connection.execute(
                "select substance from solvent_effects where material = 'PVC' and effect = 'attack_likely'"
            )
        }
        """The solvents of Tabel 5 that do so."""
        self.derived = {
            (row["substance"], row["medium"], row["material"], row["basis"]): row
            for row in fetch(
                connection,
                "select substance, medium, material, basis, value, doubt, limit_assumed from derived_limits",
            )
        }
        """Rows of `derived_limits`, by substance, medium, material and basis."""
