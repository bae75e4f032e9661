"""Pictures to judge a fit by."""

import numpy as np

from leasepm_core.logs.estimate.comparison import Comparison

from ..display.look import PERCENT, PLAIN, Look, Measure
from ..display.style import Figure, Plot, axis


def _against_fit(found: Comparison, labels: tuple[str, str], times: Measure, up: Measure) -> Figure:
    plot = Plot(times, up)
    steps = {"dash": "solid", "shape": "hv", "width": 2}
    plot.line("In the log", "own", found.times, found.observed, line=steps)
    plot.line("Fitted", "neutral", found.grid, found.fitted)
    across = axis(labels[0], plot.across, found.grid[-1])
    return plot.axes(across, axis(labels[1], up, found.observed[-1], rangemode="tozero")).figure(
        300
    )


def failures(found: Comparison, age: str, times: Measure) -> Figure:
    """Cumulative breakdowns by age, observed and fitted."""
    return _against_fit(found, (age, "Breakdowns by then"), times, PLAIN)


def durations(name: str, found: Comparison, look: Look) -> Figure:
    """The share of stops that end within each time, observed and fitted."""
    times = look.times(float(np.median(found.times)))
    return _against_fit(found, (f"{name} time", "Over by then"), times, PERCENT)
