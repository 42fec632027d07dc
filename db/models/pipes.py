"""PCD 5's tables on pipes, joints and practice."""

from .base import AboutSubstance, FromCell, Numbered, Quantity, one_of, optional, quantity_rules, required


class PipeSystem(FromCell, Numbered, table=True):
    """Pipes with their joints, from the most to the least resistant to permeation."""

    __tablename__ = "pipe_systems"

    pipe: str = required("Material of the pipe.")
    pipe_nl: str = required("The pipe, in Dutch.")
    material: str | None = optional("The material whose risk limits hold for the pipe wall, if any.")
    joint: str = required("Kind of joint.")
    joint_nl: str = required("The joint, in Dutch.")
    rubber_ring: bool = required("1 where the joint is sealed by a rubber ring.", default=False)
    resistance: str = required("Resistance to permeation as PCD 5 marks it, from +++ to --.")
    score: int = required("The resistance as a number, from 3 to -2.")
    barrier: bool = required(
        "1 for PE with an aluminium barrier, which is tight only as far as it is certified.", default=False
    )


class SolventEffect(FromCell, AboutSubstance, table=True):
    """What the solvents in drug waste do to plastic pipes and rubber rings."""

    __tablename__ = "solvent_effects"
    __table_args__ = (one_of("effect", "none", "no_attack", "permeation", "attack_likely"),)

    material: str = required("'PE and rubber' or PVC.")
    effect: str = required("none (no attack, no permeation), no_attack, permeation or attack_likely.")
    polar: bool = required("1 for a polar solvent.")


class PermeationEstimate(FromCell, AboutSubstance, table=True):
    """PCD 5's judgement of substances that it gives no risk limit for."""

    __tablename__ = "permeation_estimates"
    __table_args__ = (one_of("estimate", "much_less", "less", "equal", "low", "no_softening", "unknown"),)

    material: str = required("PE or PVC.")
    estimate: str = required("much_less, less or equal (than `compared_with`), low, no_softening or unknown.")
    compared_with: str | None = optional("The substance compared with.", foreign_key="substances.id")


class Joint(FromCell, Quantity, Numbered, table=True):
    """Dimensions of rubber-ring joints, by pipe material."""

    __tablename__ = "joints"
    __table_args__ = quantity_rules()

    pipe: str = required("Material of the pipe.")
    pressure_class: str | None = optional("The maker's class of pipe.")
    quantity: str = required("What the value is; makers' dimensions keep their letters.")
    text: str | None = optional("The value, where it is no number.")


class RegistrationField(FromCell, Numbered, table=True):
    """The fields of PCD 5's template for recording permeation measurements."""

    __tablename__ = "registration_fields"

    field: str = required("Our name for the field.")
    text: str = required("Its heading, in Dutch.")


class RegistrationExample(FromCell, Numbered, table=True):
    """The template's filled-in rows, field by field. Examples only: no real measurements."""

    __tablename__ = "registration_examples"

    is_example: bool = required("Always 1.", default=True)
    location_no: int = required("Number of the example location.")
    measurement_no: int = required("Number of the example within its location.")
    field: str = required("The field, as in registration_fields.")
    text: str = required("What is filled in.")


class Symbol(FromCell, Numbered, table=True):
    """The symbols of PCD 5's model."""

    __tablename__ = "symbols"

    symbol: str = required("The symbol.")
    text: str = required("The quantity that it stands for, in Dutch.")
