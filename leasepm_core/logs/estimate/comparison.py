"""A log's data beside the curves fitted to them."""

from dataclasses import dataclass

import numpy as np

from ...lease.durations import duration
from ...support.arrays import Array, Index
from ..events.history import History
from .statistics import DurationFit, WearFit, effective_ages, starting_ages

_MOST_POINTS = 400


@dataclass(frozen=True)
class Comparison:
    """A rising curve: `observed` at `times`, and `fitted` at `grid`. Times are months."""

    times: Array
    observed: Array
    grid: Array
    fitted: Array


def _thinned(count: int) -> Index:
    return np.unique(np.linspace(0, count - 1, _MOST_POINTS).round().astype(np.intp))


def compare_failures(history: History, wear: WearFit, effectiveness: float = 1.0) -> Comparison:
    """The mean failures by each effective age: Nelson's estimate, which assumes no shape."""
    starts = starting_ages(history, effectiveness)
    ages, ends = np.sort(effective_ages(history, starts)), np.sort(starts + history.cycle_lengths)
    at_risk = np.maximum(
        np.sort(starts).searchsorted(ages) - ends.searchsorted(ages * (1 - 1e-12)), 1
    )
    shown, grid = _thinned(ages.size), np.linspace(0, ages[-1], 100)
    fitted = (grid / wear.scale) ** wear.shape
    return Comparison(ages[shown], np.cumsum(1 / at_risk)[shown], grid, fitted)


def compare_durations(times: Array, fit: DurationFit) -> Comparison:
    """The share of stops that are over by each time."""
    shown, grid = _thinned(times.size), np.linspace(0, 1.05 * times.max(), 200)
    fitted = 1 - duration(fit.distribution, fit.mean, fit.cv).survival(grid)
    return Comparison(np.sort(times)[shown], (shown + 1) / times.size, grid, fitted)
