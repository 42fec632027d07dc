"""Checks of KIWA, CRREL, the coal-tar paper and OVAM: within each, across them, and against physics."""

from . import order, physics, recalculated, repeats, series, text

CHECKS = [*repeats.CHECKS, *physics.CHECKS, *order.CHECKS, *series.CHECKS, *text.CHECKS, *recalculated.CHECKS]
"""The order matters: a value that one check blames is no witness in those after it."""
