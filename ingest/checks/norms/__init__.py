"""The checks of PCD 5. Each edition is examined by itself, with whatever tables and rows it holds."""

from . import method, model, order, quoted, tables

CHECKS = [
    *tables.CHECKS,
    *quoted.CHECKS,
    *order.CHECKS,
    *model.CHECKS,
    *order.AFTER_THE_MODEL,
    *method.CHECKS,
]
