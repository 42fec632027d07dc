"""How a message names an option: by its keyword, or on a web form by the label of its field."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from ..language import gettext as _

_LABELS: ContextVar[Mapping[str, str] | None] = ContextVar("labels", default=None)


def option(keyword: str) -> str:
    """Name an option in a message, in the words that its reader sees.

    >>> option("decimal")
    'the option decimal'
    >>> with form_labels({"decimal": "Decimal mark"}):
    ...     option("decimal")
    'the field “Decimal mark”'
    """
    labels = _LABELS.get() or {}
    if keyword in labels:
        return _("the field “%(label)s”") % {"label": labels[keyword]}
    return _("the option %(keyword)s") % {"keyword": keyword}


@contextmanager
def form_labels(labels: Mapping[str, str]) -> Iterator[None]:
    """Let the messages that are written meanwhile name options by these labels."""
    token = _LABELS.set(labels)
    try:
        yield
    finally:
        _LABELS.reset(token)
