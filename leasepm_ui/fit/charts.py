"""Pictures to judge a fit by."""

import numpy as np

from leasepm_core.logs.estimate.comparison import FittedCurve
from leasepm_core.logs.estimate.rates import RatesByAge

from ..display.look import PERCENT, Look, Measure
from ..display.style import Figure, Plot, axis, bar_marker, shown


def breakdown_rates(
    rates: RatesByAge, ages: Measure, labels: tuple[str, str], per: float
) -> Figure:
    """A bar for each band of age, and the fitted rate over them. Rates are for `per` months."""
    plot = Plot(ages, Measure(scale=per))
    middles = (rates.edges[:-1] + rates.edges[1:]) / 2
    plot.add(
        "In the log",
        middles,
        rates.observed,
        type="bar",
        width=shown(0.92 * np.diff(rates.edges), ages),
        marker=bar_marker("lessee", 0.45, pattern=""),
        customdata=rates.counts.tolist(),
        hovertemplate="%{y:,.3~r}, from %{customdata:,} in the log<extra></extra>",
    )
    plot.line("Fitted", "neutral", middles, rates.fitted)
    across = axis(labels[0], ages, rates.edges[-1], (0, rates.edges[-1]))
    up = axis(labels[1], plot.up, float(np.nanmax(rates.fitted)), rangemode="tozero")
    return plot.axes(across, up).figure(250, margin={"l": 64, "r": 10, "t": 30, "b": 52})


def durations(name: str, curve: FittedCurve, look: Look) -> Figure:
    """The share of stops that end within each time, observed and fitted."""
    plot = Plot(look.times(float(np.median(curve.times))), PERCENT)
    steps = {"dash": "solid", "shape": "hv", "width": 2}
    plot.line("In the log", "own", curve.times, curve.observed, line=steps)
    plot.line("Fitted", "neutral", curve.grid, curve.fitted)
    across = axis(f"{name} time", plot.across, curve.grid[-1])
    up = axis("Over by then", PERCENT, curve.observed[-1], rangemode="tozero")
    return plot.axes(across, up).figure(300)
