"""From what a laboratory calls an analyte to a substance of the register."""
