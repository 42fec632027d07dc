"""The wording of the checks against the law."""

from ..translation import N_

SENTENCES: dict[str, str] = {
    "bal_differs": N_(
        "%(states)s, where the interventiewaarde bodemkwaliteit (Bal, bijlage IIa) is %(amount)s.%(further)s"
    ),
    "bkl_differs": N_(
        "%(states)s, where the signaleringsparameter beoordeling grondwatersanering (Bkl, bijlage Vd) is "
        "%(amount)s.%(further)s"
    ),
    "tap_limit_not_maximum": N_(
        "The model allows %(model)s µg/l of %(name)s at the tap, where the Drinkwaterbesluit's maximum for "
        "“%(parameter)s” is %(legal)s µg/l.%(further)s"
    ),
    "tap_limit_not_signalling": N_(
        "The model allows %(model)s µg/l of %(name)s at the tap, where the Drinkwaterbesluit's signalling "
        "value for “%(parameter)s” is %(legal)s µg/l.%(further)s"
    ),
    "our_class": N_("This holds only if the substance belongs to that class, which is our reading."),
    "tap_limit_of_sum": N_(
        "The model allows %(model)s µg/l of %(name)s alone at the tap, but the Drinkwaterbesluit's %(legal)s "
        "µg/l is for a sum: “%(parameter)s”. Where other members occur too, the tap can exceed the law "
        "although each is below its risk limit."
    ),
    "tap_limits_together": N_(
        "The model's limits at the tap for %(count)s members of “%(parameter)s” add up to %(total)s µg/l, "
        "where the Drinkwaterbesluit allows %(legal)s µg/l for the sum. That matters only where many of them "
        "are near their risk limits at once."
    ),
}
