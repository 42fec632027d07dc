"""Properties of substances, and the experiments behind them."""

import datetime

from sqlalchemy import CheckConstraint, ForeignKeyConstraint, UniqueConstraint

from ..vocabulary import MEASURED, MODEL_INPUT, MODEL_LABELLED
from .base import (
    AboutSubstance,
    Columns,
    FromCell,
    Numbered,
    Quantity,
    one_of,
    optional,
    quantity_rules,
    required,
)


class PropertyType(Columns, table=True):
    """The properties, each with the one unit that it is held in."""

    __tablename__ = "property_types"
    __table_args__ = (UniqueConstraint("id", "unit"),)

    id: str = required("Name of the property.", primary_key=True)
    unit: str = required("Its unit; '-' for a pure number.")
    name_en: str = required("What it is, in English.")
    name_nl: str = required("What it is, in Dutch.")


class PropertyKey(Columns):
    """The columns that say which property a row holds."""

    property: str = required("The property, a property_types.id.", index=True)
    material: str | None = optional("The plastic or rubber, where the property depends on one.")


class Property(Quantity, PropertyKey, AboutSubstance, table=True):
    """Properties of substances: printed, cited from elsewhere, or derived by us."""

    __tablename__ = "properties"
    __table_args__ = (
        *quantity_rules(),
        ForeignKeyConstraint(["property", "unit"], ["property_types.id", "property_types.unit"]),
        one_of("origin", "printed", "reference", "derived"),
        one_of("role", MEASURED, MODEL_INPUT, MODEL_LABELLED),
        CheckConstraint("(origin = 'printed') = (cell_id IS NOT NULL)", name="printed_has_cell"),
        CheckConstraint("origin != 'reference' OR citation IS NOT NULL", name="reference_is_cited"),
        CheckConstraint(
            "origin != 'derived' OR (method IS NOT NULL AND inputs IS NOT NULL)", name="derived_has_method"
        ),
    )

    text: str | None = optional("The value, where it is no number (a formula, a class).")
    temperature_c: float | None = optional("Temperature that the value holds for, °C, where stated.")
    conditions: str | None = optional("Other conditions that the value holds for.")
    origin: str = required("printed, reference (cited from outside the documents) or derived (by us).")
    preferred: bool = required(
        "1 for the best-supported value, where there are rivals. Risk limits use `role` model_input.",
        default=False,
    )
    method: str | None = optional("How the value was obtained.")
    inputs: str | None = optional("For a derived value: its inputs and where each is from, as JSON.")
    citation: str | None = optional("The source that the value is credited to.")
    note: str | None = optional("A footnote or remark, in our own words.")
    printed: str | None = optional("The cell's text as the document has it, damage included.")
    document: str | None = optional("The document, a documents.id.", foreign_key="documents.id")
    table_id: str | None = optional("The table's number in the document.")
    cell_id: str | None = optional("The printed cell.", foreign_key="printed_cells.id", index=True)
    role: str | None = optional(
        "measured (a cited measurement); model_input (KWR's input to the permeation model, which need not be "
        "the substance's property); model_labelled (assigned by a language model); else NULL."
    )


class Sampled(Columns):
    """The columns that describe a sample."""

    medium: str = required("wastewater, spray, percolate or water (µg/l); soil, litter or tar (mg/kg); air.")
    location: str | None = optional("Where the sample was taken; says so where the table does not tell.")
    detection_limit: float | None = optional("Limit of detection, in `unit`.")


class Depth(Columns):
    """The columns that bound a layer of soil."""

    depth_top_cm: float | None = optional("Top of the layer, cm below the surface.")
    depth_bottom_cm: float | None = optional("Bottom of the layer, cm below the surface.")


class Measurement(FromCell, Depth, Quantity, Sampled, AboutSubstance, table=True):
    """Concentrations in samples. A sample that was not taken has no row."""

    __tablename__ = "measurements"
    __table_args__ = (
        *quantity_rules(),
        CheckConstraint("value >= 0", name="not_negative"),
        CheckConstraint("depth_top_cm < depth_bottom_cm", name="depth_order"),
    )

    sampled_on: datetime.date | None = optional("Date of sampling.")
    std_dev: float | None = optional("Standard deviation, in `unit`.")
    modelled: bool = required("1 where the authors calculated the value for comparison.", default=False)


class Summary(FromCell, Quantity, Sampled, AboutSubstance, table=True):
    """What the authors made of their measurements: ranges, means, shares and removals."""

    __tablename__ = "summaries"
    __table_args__ = quantity_rules()

    statistic: str = required("max, min, mean, mode, share, spray_loss, predicted_spray_loss or removal.")
    method: str | None = optional("Method of analysis.")


class PermeationCase(FromCell, Quantity, AboutSubstance, table=True):
    """KIWA's calculated concentration in drinking water that stood still in a PE pipe."""

    __tablename__ = "permeation_cases"
    __table_args__ = (*quantity_rules(), one_of("phase", "water", "vapour"))

    material: str = required("LDPE or HDPE.")
    phase: str = required("What surrounds the pipe: water or vapour.")
    outside_mg_l: float = required("Concentration outside the pipe, mg/l.")
    standstill_days: float = required("Time that the water stood still, days.")
    outer_diameter_mm: float = required("Outer diameter of the pipe, mm.")
    wall_mm: float = required("Wall thickness, mm.")


class HalfLife(FromCell, Quantity, AboutSubstance, table=True):
    """Biodegradation half-lives: < means that half was gone by then, > that it was not."""

    __tablename__ = "half_lives"
    __table_args__ = (*quantity_rules(), one_of("redox", "aerobic", "denitrifying", "methanogenic"))

    redox: str = required("aerobic, denitrifying or methanogenic.")
    concentration_ug_l: float = required("Approximate starting concentration, µg/l.")
    temperature_c: float | None = optional("Temperature of the test, °C.")
    substrate_added: bool = required("1 where the test added a substrate.", default=False)


class SoilTransport(FromCell, Quantity, AboutSubstance, table=True):
    """Sorption, speed, travel time and phase distribution in soil, as the authors calculated them."""

    __tablename__ = "soil_transport"
    __table_args__ = quantity_rules()

    quantity: str = required("k_p, relative_speed, travel_time, in_solid, in_water or in_air.")
    soil: str | None = optional("The soil, where it is a real one.")
    season: str | None = optional("spring or fall.")
    depth_cm: float | None = optional("Depth travelled, cm.")
    organic_carbon_pct: float | None = optional("Organic carbon, % of dry soil.")
    porosity_pct: float | None = optional("Pore volume, %.")
    gas_pct: float | None = optional("Gas-filled pore volume, %.")
    water_pct: float | None = optional("Water-filled pore volume, %.")


class LabParameter(FromCell, Quantity, AboutSubstance, table=True):
    """How CRREL dosed and analysed: stock solutions, instrument settings, precision and recovery."""

    __tablename__ = "lab_parameters"
    __table_args__ = quantity_rules()

    quantity: str = required(
        "mass_added, tank_estimate, retention_time, ion, detection_limit, mean, std_dev, "
        "relative_std_dev or recovery."
    )
    method: str | None = optional("Method of analysis.")
    year: int | None = optional("Year of the trial.")
    sampled_on: datetime.date | None = optional("Date of the trial.")


class SiteCondition(FromCell, Depth, Quantity, Numbered, table=True):
    """Soils, climate and wastewater at CRREL's test site."""

    __tablename__ = "site_conditions"
    __table_args__ = quantity_rules()

    quantity: str = required("What the value is.")
    text: str | None = optional("The value, where it is no number.")
    soil: str | None = optional("sandy loam or silty loam.")
    horizon: str | None = optional("Soil horizon.")
    year: int | None = optional("Year that the value holds for.")


class OrganicMatterCoefficient(FromCell, Quantity, AboutSubstance, table=True):
    """OVAM's A and B, as printed. Six pairs give mg/kg, not a factor: use ovam_norm()."""

    __tablename__ = "organic_matter_coefficients"
    __table_args__ = (*quantity_rules(), one_of("coefficient", "A", "B"))

    land_use: str = required("Flemish land-use class, II to V.")
    coefficient: str = required("A (the constant) or B (per % of organic matter).")


class FugacityCapacity(FromCell, Numbered, table=True):
    """The coal-tar paper's formulas for the fugacity capacity of each compartment."""

    __tablename__ = "fugacity_capacities"

    compartment: str = required("air, water, tar or soil.")
    part: str = required("formula, or definition (of a symbol in it).")
    text: str = required("The formula or definition, without markup.")
