"""The conversion of a content in soil to standard soil (Regeling bodemkwaliteit, bijlage G)."""

ASSUMED_ORGANIC_MATTER_PCT = 2.0
"""For soil whose organic matter is unknown: the strictest case."""


def to_standard_soil(organic_matter_pct: float, lowest_pct: float = 2.0) -> float:
    """The factor from a measured content to that of soil with 10 % organic matter."""
    return 10 / min(max(organic_matter_pct, lowest_pct), 30.0)
