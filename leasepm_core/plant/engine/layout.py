"""How numbers lie in the arrays that pass to and from the compiled code.

The values are compiled in, so after a change here, touch `kernel.py` to renew numba's cache.
"""

from typing import NamedTuple

END, FAILURE, PM = range(3)
"""The kinds of stop. They also number the streams of draws, with `END` for the time to fail."""
START, LENGTH, KIND, WEAR, WORN_OFF = range(COLUMNS := 5)
"""A row of a lease's history: a stop, the failures expected in the run before it, and for a PM
the intensity that it removes."""
PAID_FAILURES, VISITS, PAID_VISITS, REMOVED, CREDITS, EXPECTED, EVENTS = range(SUMS := 7)
"""What `means` adds up. A paid count is discounted."""
FAILURES, LATE, HELD, SHORT, LOST, REPAIR_SHORT, SHORT_VISITS, DOWNTIME, MISSED = range(
    EXPECTED, RECORDS := EXPECTED + 9
)
"""What `records` keeps beside the first five of those."""
LANES = 16
"""Buffers that are priced on one history of stops."""
OCTAVES, PIECE_BITS = 36, 6
"""A table of quantiles halves each tail this often, and has 2⁶ straight pieces to a halving."""


class Rules(NamedTuple):
    """A scenario as the compiled code takes it."""

    length: float
    shape: float
    scale: float
    age: float
    wear: float
    """Λ at that age."""
    age_kept: float
    """The share of the age that a PM leaves."""
    wear_kept: float
    """The same of Λ."""
    removes: float
    """The share of λ that a PM is charged for."""
    repair_mean: float
    pm_mean: float
    repair_stop: float
    """The mean of a repair, cut off at the lease's length."""
    pm_stop: float
    repair_limit: float
    build: float
    demand: float
    force: float
    calendar: float
    window: float
    target: float
    counts_pm: float
    credit: float
    """For each month of downtime past the allowance."""
    most_credit: float
    """For each month of a window."""
