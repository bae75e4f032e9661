"""The lessee's best buffer S for each period T (step 2 of the paper's procedure).

The cost is not convex in S. Its slope is sampled evenly between the limits and at the PM time's
quantiles, where it turns fastest. Every dip that shows is followed to its bottom, and the
cheapest of the dips and the two limits wins.
"""

from collections.abc import Callable

import numpy as np

from ..lease.scenario import Scenario
from ..support.arrays import Array
from .cycle_costs import buffer_cost, margins
from .cycles import Cycles
from .feasibility import buffer_ceiling

_FRACTIONS = np.array([0, 0.01, 0.08, 0.22, 0.4, 0.58, 0.74, 0.87, 0.96, 1])[:, None]
_FEW = 8  # with no more cycles to price than this, a finer grid costs no time
_MANY = 300  # from so many, short cuts pay; they move a cost by about one part in 10¹⁰


def best_buffer(scenario: Scenario, cycles: Cycles) -> Array:
    """The cheapest S for each feasible period. Of equally cheap ones, the lower limit wins."""
    ceiling = buffer_ceiling(scenario, cycles.period)
    floor = np.minimum(cycles.drain.max(axis=0), ceiling)
    covers = scenario.demand_rate * scenario.pm_duration.landmarks[:, None]
    grid = np.concatenate([(ceiling - floor) * _FRACTIONS, covers + 0 * floor])
    grid.sort(axis=0)
    if cycles.weight.size <= _FEW:
        grid = np.vstack([*np.linspace(grid[:-1], grid[1:], 8, endpoint=False, axis=1), grid[-1]])
    grid = np.minimum(grid + floor, ceiling)

    rough = cycles.weight.size >= _MANY and len(cycles.weight) > 2
    # The scan only brackets the dips, for which five digits do.
    tilt = _tilt(scenario, cycles, rough or floor.size > _FEW)(grid[:, None])
    falling = tilt < 0
    row, column = np.nonzero(turns := falling[:-1] > falling[1:])
    order = np.cumsum(turns, axis=0)[row, column]
    candidates = np.empty((2 + order.max(initial=0), floor.size))
    candidates[:-1], candidates[-1] = floor, ceiling
    if column.size:
        ends = (values[at, column] for at in (row, row + 1) for values in (grid, tilt))
        slope = _tilt(scenario, cycles.take(column), rough)
        candidates[order, column] = _bottom(2e-5 if rough else 1e-6, slope, *ends)
    if not rough:
        return _cheapest(scenario, cycles, candidates)
    # A cost that only falls, only rises, or falls and then rises needs no comparison.
    best = np.where(falling[-1], ceiling, candidates[min(1, len(candidates) - 2)])
    if (rivals := np.flatnonzero((falling[:-1] < falling[1:]).any(axis=0))).size:
        best[rivals] = _cheapest(scenario, cycles.take(rivals), candidates[:, rivals])
    return best


def _cheapest(scenario: Scenario, cycles: Cycles, candidates: Array) -> Array:
    place = buffer_cost(scenario, cycles, candidates[:, None]).argmin(axis=0)
    best: Array = candidates[place, np.arange(place.size)]
    return best


def _tilt(scenario: Scenario, cycles: Cycles, rough: bool) -> Callable[[Array], Array]:
    """The cost's slope, scaled to lie between −1 and 1, which makes it nearly straight at 0."""
    margins_at = margins(scenario, cycles, rough=rough)

    def at(buffer: Array) -> Array:
        adds, saves = margins_at(buffer)
        return (adds - saves) / (np.abs(adds) + saves + 1e-300)

    return at


def _bottom(
    level: float,
    slope: Callable[[Array], Array],
    old: Array,
    old_tilt: Array,
    new: Array,
    new_tilt: Array,
) -> Array:
    """Find the buffer between `old` and `new` where the cost's slope is within `level` of zero.

    The root finder is that of Anderson and Björck.
    SciPy's vectorised root finder takes longer to set up than a whole `solve` may.
    """
    for _ in range(60):
        if not ((np.abs(new_tilt) > level) & (np.abs(new - old) > 1e-10 * (new + old))).any():
            break
        guess = new - (new - old) * (new_tilt / (new_tilt - old_tilt))
        tilt = slope(guess)
        crossed = (tilt < 0) != (new_tilt < 0)
        damping = 1 - tilt / np.where(np.abs(new_tilt) < 1e-100, 1.0, new_tilt)
        old = np.where(crossed, new, old)
        old_tilt = np.where(crossed, new_tilt, old_tilt * np.where(damping > 0.2, damping, 0.5))
        new, new_tilt = guess, tilt
    # On a step in the slope, the upper side is safe: shortage can be far steeper than holding.
    return np.where(new_tilt < -level, np.maximum(new, old), new)
