"""The lesson's own pictures."""

import numpy as np

from leasepm_core import Policy
from leasepm_core.advice.curves import Curve
from leasepm_core.formulas.lesson import Cycle
from leasepm_core.support.arrays import Array

from ..display.look import COST_NAMES, PERCENT, STOCK, Look, Measure
from ..display.style import Figure, Plot, axis, bar_marker, log_axis, tint

_SIZE = 17  # points, for the back of a room
_MARGIN = {"l": 40, "r": 10, "t": 30, "b": 40}


def projected(figure: Figure) -> Figure:
    """The same figure in larger type, as high as its place, with margins that grow to fit."""
    layout, font = figure["layout"], {"font": {"size": _SIZE}}
    larger = {"legend": layout["legend"] | font}
    for name in ("xaxis", "yaxis"):
        title = layout[name].get("title", {}) | font | {"standoff": 10}
        larger[name] = layout[name] | {"title": title, "tickfont": font["font"], "automargin": True}
    return figure | {"layout": layout | larger | {"height": None, "margin": _MARGIN}}


def wear(maintained: tuple[Array, Array], neglected: tuple[Array, Array], look: Look) -> Figure:
    """The rate of breakdowns with services and without."""
    end = neglected[0][-1]
    plot = Plot(look.periods(end), Measure("a month"))
    plot.line("With no service", "neutral", *neglected)
    plot.line("With services", "joint", *maintained, line={"width": 3.5})
    up = axis("Breakdowns", plot.up, 1, (0, 20))
    return plot.axes(axis("Running time", plot.across, end), up).figure()


def cycle(one: Cycle, most: tuple[float, float], look: Look) -> Figure:
    """The stock through one cycle, on axes that reach to `most` (time, stock)."""
    plot, top = Plot(look.periods(one.time[2]), STOCK), 1.05 * most[1]
    plot.area("Service", tint("lessor", 0.3), one.time[[2, 2, 4, 4]], [0, top, top, 0])
    plot.line("Stock", "lessee", one.time, one.stock, line={"dash": "solid", "width": 3.5})
    if one.lost:
        plot.line("Shortage", "own", one.time[3:], [0, 0], line={"dash": "solid", "width": 12})
    across = axis("Time since the last service", plot.across, most[0], (0, most[0]))
    return plot.axes(across, axis("Stock", STOCK, top, (-0.04 * top, top))).figure()


def two_sides(curve: Curve, chosen: Policy, look: Look) -> Figure:
    """Each side's cost against the interval, and where the chosen one puts them."""
    plot = Plot(look.periods(chosen.period), look.cost)
    for side in ("lessor", "lessee"):
        plot.line(COST_NAMES[side], side, curve.period, getattr(curve, side), line={"width": 3.5})
        cost = getattr(chosen, f"{side}_cost")
        plot.points("", side, chosen.period, cost, marker={"size": 18})
    top = float(np.max(curve.lessee[curve.feasible]))
    across = log_axis("Service interval T", plot.across, curve.period[0], curve.period[-1])
    return plot.axes(across, axis("Cost over the lease", look.cost, top, (0, top))).figure()


def gains(by_world: Array, look: Look) -> Figure:
    """How often a move saves each amount, on an axis that stays put as the doubt shrinks."""
    low, high, step = -20_000, 50_000, 2000
    edges = np.arange(low, high + 1, step)
    shares = np.histogram(by_world.clip(low, high), edges)[0] / by_world.size
    plot, middles = Plot(look.cost, PERCENT), edges[:-1] + step / 2
    for name, colour, pattern, kept in (
        ("It loses", "own", "/", middles < 0),
        ("It saves", "joint", "", middles > 0),
    ):
        marker = bar_marker(colour, 0.9, pattern)
        plot.add(name, middles[kept], shares[kept], type="bar", width=step, marker=marker)
    across = axis("Saving over the lease", look.cost, high, (low, high), zeroline=True)
    return plot.axes(across, axis("Chance", PERCENT, 1.0, (0, 0.35))).figure(barmode="overlay")
