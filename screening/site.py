"""What the user says about the site and its samples, besides the pipe."""

import datetime
import math
from collections.abc import Iterable
from typing import NamedTuple

from ..language import gettext as _
from .lab import ScreeningError
from .option_names import option

_LONGEST_TEXT = 200


class Site(NamedTuple):
    """The site that a report is about, and which of its samples count."""

    project: str = ""
    address: str = ""
    reference: str = ""
    since: datetime.date | None = None
    """Samples from before this day are left out."""
    max_depth_m: float | None = None
    """Samples from wholly below this depth are left out."""
    standstill: tuple[str, ...] = ()
    """The names of the samples of tap water that were taken after a full standstill."""
    flushed: tuple[str, ...] = ()


def site_of(
    *,
    since: datetime.date | str | None,
    max_depth_m: float | None,
    standstill: Iterable[str] | str | None,
    flushed: Iterable[str] | str | None,
    **texts: str | None,
) -> Site:
    """Check the options of `screen` that are fields of Site."""
    lines = {name: " ".join("".join(map(_printable, text or "")).split()) for name, text in texts.items()}
    for name, text in lines.items():
        if len(text) > _LONGEST_TEXT:
            message = _("Give at most %(count)s characters in %(option)s.")
            raise ScreeningError(message % {"count": _LONGEST_TEXT, "option": option(name)})
    if max_depth_m is not None and not 0 < max_depth_m < math.inf:
        raise ScreeningError(_("Give a depth above zero in %(option)s.") % {"option": option("max_depth_m")})
    return Site(
        **lines,
        since=_day(since),
        max_depth_m=max_depth_m,
        standstill=_names(standstill),
        flushed=_names(flushed),
    )


def _printable(character: str) -> str:
    return character if character.isprintable() else " "


def _day(since: datetime.date | str | None) -> datetime.date | None:
    try:
        return datetime.datetime.fromisoformat(str(since).strip()).date() if since else None
    except ValueError:
        message = _("Give a date such as 2025-01-31 in %(option)s.")
        raise ScreeningError(message % {"option": option("since")}) from None


def _names(given: Iterable[str] | str | None) -> tuple[str, ...]:
    names = given.splitlines() if isinstance(given, str) else given or ()
    return tuple(name.strip() for name in names if name.strip())
