"""The totals in a list that has no dates to tell them from its jobs."""

import numpy as np

from ...support.arrays import Array, Mask
from ..columns.reading_plan import Part
from ..language.meanings import TOTALS, plain

_FEWEST = 5
"""Among fewer values, one may well be the sum of the others."""
_MOST_LABELS = 5000


def totals(part: Part, values: Array) -> Mask:
    """The rows that are labelled as a total, or that close or open the list with its sum."""
    is_total = np.zeros(values.size, dtype=bool)
    for column in part.table.columns:
        if len(column.cells) < _MOST_LABELS:
            is_total |= column.rows_of([plain(cell) in TOTALS for cell in column.cells])
    listed = np.flatnonzero(np.isfinite(values) & ~is_total)
    for rows in (listed, listed[::-1]):
        for count in range(1, min(3, rows.size - _FEWEST + 1)):
            body, foot = values[rows[:-count]], values[rows[-count:]]
            is_sum = np.isclose(foot, body.sum(), rtol=0.005, atol=0) & (foot > 0)
            if is_sum.any() and (is_sum | np.isclose(foot, body.mean(), rtol=0.02, atol=0)).all():
                is_total[rows[-count:]] = True
    return is_total
