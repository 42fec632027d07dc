"""The closed sets of words that the database uses. Materials and bases are in `calculators.materials`."""

from collections.abc import Sequence

BUNDLED_EDITION = "pcd5-2024"
"""The edition of PCD 5 that comes with Permea."""

LAW_SERIES = "law"
"""The `series` of the documents that are law in force."""

EDITION_NAME = "edition"
"""The `source` of a row of `substance_names` that only an added edition brought."""

GROUNDWATER, DRINKING_WATER, SOIL, AIR = "groundwater", "drinking_water", "soil", "air"
UNIT_OF_MEDIUM = {GROUNDWATER: "µg/l", DRINKING_WATER: "µg/l", SOIL: "mg/kg", AIR: "mg/m³"}
"""The one unit in which a medium's norms and results are held. Soil is per dry weight."""
SITE_MEDIA = (GROUNDWATER, SOIL)
"""The media that PCD 5 has risk limits for."""

LAND_USES = ("II", "III", "IV", "V")
"""The Flemish classes of land use that OVAM has norms for."""


MEASURED, MODEL_INPUT, MODEL_LABELLED = "measured", "model_input", "model_labelled"
"""The roles that a row of `properties` can have."""


def either(words: Sequence[str]) -> str:
    """The words as a choice in an English description: "II, III or IV"."""
    return " or ".join(filter(None, (", ".join(words[:-1]), words[-1])))
