"""Checks of KIWA, CRREL, the coal-tar paper and OVAM: within each, across them, and against physics."""

from . import order, physics, recalculated, repeats, series, summaries, text, trends

CHECKS = [
    check
    for module in (repeats, physics, order, series, summaries, trends, text, recalculated)
    for check in module.CHECKS
]
"""The order matters: a value that one check blames is no witness in those after it."""
