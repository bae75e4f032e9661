"""A log's mean count of failures by age, beside the fitted curve."""

import numpy as np

from ..logs.estimate.comparison import FittedCurve, thinned
from ..logs.estimate.statistics import WearFit, effective_ages, starting_ages
from ..logs.events.history import History


def compare_failures(history: History, wear: WearFit, effectiveness: float = 1.0) -> FittedCurve:
    """The mean failures by each effective age: Nelson's estimate, which assumes no shape."""
    starts = starting_ages(history, effectiveness)
    ages, ends = np.sort(effective_ages(history, starts)), np.sort(starts + history.cycle_lengths)
    at_risk = np.maximum(
        np.sort(starts).searchsorted(ages) - ends.searchsorted(ages * (1 - 1e-12)), 1
    )
    shown, grid = thinned(ages.size), np.linspace(0, ages[-1], 100)
    fitted = (grid / wear.scale) ** wear.shape
    return FittedCurve(ages[shown], np.cumsum(1 / at_risk)[shown], grid, fitted)
