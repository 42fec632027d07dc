"""Measurements from the field, against which the permeation model is held."""

from sqlalchemy import CheckConstraint

from .base import AboutSubstance, optional, required


class FieldPair(AboutSubstance, table=True):
    """Groundwater and tap water measured at one site: the pairs on which KWR validated the model."""

    __tablename__ = "field_pairs"
    __table_args__ = (
        CheckConstraint("(tap_ug_l IS NULL) != (detection_limit_ug_l IS NULL)", name="found_or_limit"),
    )

    site: int = required("Number of the site. Pairs of one site may share their groundwater figure.")
    temperature_c: float = required("Temperature that KWR took for the groundwater, °C.")
    groundwater_ug_l: float = required("Concentration in groundwater, µg/l.")
    tap_ug_l: float | None = optional("Concentration at the tap, µg/l; NULL where nothing was found.")
    detection_limit_ug_l: float | None = optional("Where nothing was found: the detection limit, µg/l.")
    kwr_peak_ug_l: float = required(
        "KWR's predicted peak for the standard PE 40 pipe, without assessment factor, µg/l. The real pipes "
        "are unknown."
    )
    source: str = required("Where the figures come from.")
