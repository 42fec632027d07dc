"""Translation, and how a name, a number or a unit is written for people."""

from .numbers import format_number, power_of_ten
from .translation import LANGUAGES, N_, current_language, gettext, ngettext, using_language

__all__ = [
    "LANGUAGES",
    "N_",
    "current_language",
    "format_number",
    "gettext",
    "ngettext",
    "power_of_ten",
    "using_language",
]
