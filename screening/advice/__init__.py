"""From verdicts to a status for each pipe system. When in doubt, nothing is plainly suitable."""

from .decisions import STATUSES

__all__ = ["STATUSES"]
