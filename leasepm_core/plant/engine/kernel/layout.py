"""How numbers lie in the arrays that pass to and from the compiled code."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ....support.arrays import Array

Rows: TypeAlias = NDArray[Any]
"""An array of records, such as `STOP`s, whose columns have names."""


def _record(*columns: str) -> np.dtype[Any]:
    return np.dtype((np.record, [(name, np.float64) for name in columns]))


END, FAILURE, PM, MAJOR, OVERHAUL = range(5)
"""The kinds of stop. A lease's last stop is its end, and all from `PM` on are visits."""
NEVER = 1e300
"""A time, or a visit's number, that no lease reaches."""
AS_ORDINARY = -1.0
"""In place of a larger service's stop: it is drawn as an ordinary one's is."""
STOP = _record("kind", "start", "length", "drawn", "expected", "removed")
"""A row of a lease's history. `length` is what was played, and `drawn` what its table gave, before
any rule changed it. `expected` is the failures expected in the run before it, and `removed` the
intensity that a PM is charged for."""
CYCLE = _record("due_age", "shape", "scale", "wear", "removed")
"""Λ and the intensity removed when a PM falls due, kept beside what they were worked out from."""
WINDOW = _record("end", "length", "discount")
TIER = _record("level", "step", "slope")
"""Below `level`, the credit is `step` × the window + `slope` × the downtime past that level."""

(
    PAID_FAILURES,
    PAID_ORDINARY,
    PAID_MAJORS,
    PAID_OVERHAULS,
    LATE,
    REMOVED,
    CREDITS,
    LOANS,
    AGE,
    VISITS,
) = range(SUMS := 10)
"""The rows that `means` gives, for one machine. All but the last are discounted, and `CREDITS` is
in months of rent."""
HELD, SHORT, LOST, FAILURES, LOANS_MADE, REPAIR_SHORT, SHORT_VISITS, DOWNTIME, MISSED, EXITS = (
    range(SUMS, RECORDS := SUMS + 10)
)
"""The further rows of `records`. `HELD`, `SHORT` and `REPAIR_SHORT` are discounted."""

GAP_TABLE, PM_TABLE, Z_TABLE, WIDE_Z_TABLE, REPAIR_TABLES = range(5)
"""The rows of `Tables`. Repairs have one for each level of their mean, from the last of these."""
OCTAVES, PIECE_BITS = 36, 6
"""A table halves the chance in each tail this often, and has 2⁶ straight pieces to a halving."""
PIECES = 2 * OCTAVES << PIECE_BITS
WIDE = 1.7
"""The standard deviation of the z of `WIDE_Z_TABLE`, before it is cut off."""
LANES = 16
"""Buffers that are priced on one history of stops."""


class Tables(NamedTuple):
    """Distributions, a row each. A time is drawn by going straight between two quantiles."""

    quantiles: Array
    """(rows, PIECES + 1), rising."""
    means_up_to: Array
    """The same shape: E[min(X, quantile)]."""
    beyond: Array
    """(PIECES + 1,): the chance of exceeding each quantile."""
    levels: Array
    """For each table of repairs, the share of the worlds that have it or an earlier one."""


class GuaranteeRules(NamedTuple):
    """The uptime guarantee's windows and tiers. With no windows, no uptime is measured."""

    windows: Rows
    tiers: Rows
    """The target's own row first."""


class Rules(NamedTuple):
    """A scenario's numbers. No price is among them, but for the credits as shares of the rent."""

    length: float
    force: float
    """Of interest, a month."""
    calendar: float
    """1 on a calendar schedule. Like every switch here it is a float, which numba takes fastest."""
    interval_gone: float
    # The machine
    shape: float
    scale: float
    age: float
    age_kept: float
    """The share of the age that a PM leaves."""
    known_age: float
    shape_spread: float
    """What one unit of a world's z adds to log β."""
    wear_spread: float
    """The same for log Λ(`known_age`)."""
    # Its stops
    repair_stop: float
    """The mean stop of a breakdown, cut off at the lease's length."""
    repair_cv: float
    pm_stop: float
    repair_limit: float
    loan_after: float
    # Its larger services: when the next is due, the interval, and the stop
    major_due: float
    major_every: float
    major_stop: float
    overhaul_due: float
    overhaul_every: float
    overhaul_stop: float
    # The line
    build: float
    demand: float
    # The guarantee
    window: float
    counts_pm: float
    grace: float
    cap: float
    bonus: float
    """Months of rent for each month of uptime above the target."""
    pool: float
    """The machines whose downtime is measured together."""
    exit_misses: float
    exit_windows: float
