"""A log's data beside the curves fitted to them."""

from dataclasses import dataclass

import numpy as np

from ...lease.durations import duration
from ...support.arrays import Array, Index
from .statistics import DurationFit

_MOST_POINTS = 400


@dataclass(frozen=True)
class FittedCurve:
    """A rising curve: `observed` at `times`, and `fitted` at `grid`. Times are months."""

    times: Array
    observed: Array
    grid: Array
    fitted: Array


def thinned(count: int) -> Index:
    """The places of evenly spread points among so many, few enough to draw."""
    return np.unique(np.linspace(0, count - 1, _MOST_POINTS).round().astype(np.intp))


def compare_durations(times: Array, fit: DurationFit) -> FittedCurve:
    """The share of stops that are over by each time."""
    shown, grid = thinned(times.size), np.linspace(0, 1.05 * times.max(), 200)
    fitted = 1 - duration(fit.distribution, fit.mean, fit.cv).survival(grid)
    return FittedCurve(np.sort(times)[shown], (shown + 1) / times.size, grid, fitted)
