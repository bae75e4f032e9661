"""The plant's charts: one lease, the guarantee, the spread of costs, and the cost map."""

import numpy as np

from leasepm_core.advice.plant_optimum import CostMap, PlantOptimum
from leasepm_core.plant.estimates import Spread
from leasepm_core.plant.guarantee import Guarantee
from leasepm_core.plant.timeline import Timeline
from leasepm_core.support.arrays import Array

from ..display.look import COST_NAMES, PERCENT, STOCK, Look
from ..display.style import (
    COLOURS,
    Figure,
    Part,
    Plot,
    axis,
    bar_marker,
    figure,
    heat,
    log_axis,
    shown,
    tint,
)

FIRST_VISITS = 10
_WHOLE_UP_TO = 80  # stops


def _spans(stops: Array, corners: list[float]) -> tuple[Array, Array]:
    """One outline for all the stops, each a box with these four heights."""
    across = np.c_[stops[:, [0, 0, 1, 1]], np.full(len(stops), np.nan)]
    return across, np.tile([*corners, np.nan], len(stops))


def timeline(lease: Timeline, buffer: float, look: Look) -> Figure:
    """The stock with its stops. A busy lease opens on its first cycles; a strip pans and zooms."""
    is_busy = len(lease.visits) + len(lease.failures) > _WHOLE_UP_TO
    end = (
        lease.visits[FIRST_VISITS, 0]
        if is_busy and len(lease.visits) > FIRST_VISITS
        else lease.time[-1]
    )
    plot, top = Plot(look.times(end), STOCK), 1.08 * (lease.stock.max() or buffer or 1.0)
    box = [0, top, top, 0]
    if len(lease.missed):
        plot.area("Missed window", tint("own", 0.25), *_spans(lease.missed, box))
    # Its outline shows a visit that is too short to see, or that stops nothing.
    edge = {"color": tint("lessor", 0.5), "width": 1, "dash": "solid"}
    fill = {"fill": "toself", "fillcolor": tint("lessor", 0.3), "hoverinfo": "skip"}
    plot.line("PM visit", "lessor", *_spans(lease.visits, box), line=edge, **fill)
    plot.line("Stock", "lessee", lease.time, lease.stock, line={"dash": "solid", "width": 2})
    cross = {"symbol": "x", "size": 10}
    plot.points("Failure", "lessor", lease.failures[:, 0], lease.failures[:, 2], marker=cross)
    plot.points(
        "Shortage",
        "own",
        lease.shortages[:, :2].mean(axis=1),
        np.zeros(len(lease.shortages)),
        marker={"symbol": "triangle-down", "size": 14},
        text=[f"{STOCK.text(lost)} lost" for lost in lease.shortages[:, 2]],
    )
    whole = shown([0, lease.time[-1]], plot.across)
    strip = {"visible": is_busy, "thickness": 0.12, "range": whole, "autorange": False}
    across = axis("Time into the lease", plot.across, end, (0, end), rangeslider=strip)
    return plot.axes(across, axis("Stock", STOCK, top, (-0.06 * top, top))).figure(
        420 if is_busy else 340
    )


def guarantee(found: Guarantee, pays: bool, look: Look) -> Figure:
    """The chance of a miss against the target, and below it the credits if the contract `pays`."""
    targets, own = [price.target for price in found.curve], found.own
    across = axis("Guaranteed uptime", PERCENT, 1.0, (targets[0], targets[-1]), hoverformat=".7~g")
    chance, missed = Plot(PERCENT, PERCENT), [price.missed.value for price in found.curve]
    chance.line("Windows missed", "own", targets, missed, line={"dash": "solid"})
    up = axis("Missed", PERCENT, 1.0, rangemode="tozero", hoverformat=".2~r")
    if own:
        chance.points("This contract", "neutral", own.target, own.missed.value)
    if not pays:
        return chance.axes(across, up).figure(280, hovermode="x")
    chance.axes(across | {"matches": "x2", "visible": False}, up | {"domain": [0.56, 1]})
    credits = Plot(PERCENT, look.cost, row=2)
    bad = [price.bad_credits.value for price in found.curve]
    expected = [price.credits.value for price in found.curve]
    credits.line("Expected credits", "lessor", targets, expected, line={"dash": "solid"})
    credits.line("Bad lease", "lessor", targets, bad)
    if own:
        credits.points("", "neutral", own.target, own.credits.value)
    more: Part = {"domain": [0, 0.48], "rangemode": "tozero", "hoverformat": ",.3~r"}
    credits.axes(across, axis("Credits", look.cost, max(bad), **more))
    layout = chance.layout | credits.layout | {"hovermode": "x"}
    return figure(chance.traces + credits.traces, layout, 370)


def spread(side: str, costs: Spread, look: Look) -> Figure:
    """A histogram of one cost, with its mean and its 95th percentile."""
    plot, top = Plot(look.cost, PERCENT), 1.05 * costs.shares.max()
    middles = (costs.edges[:-1] + costs.edges[1:]) / 2
    plot.add("", middles, costs.shares, type="bar", marker=bar_marker(side, 0.7, ""))
    plot.line("Mean", "neutral", [costs.mean.value] * 2, [0, top], line={"dash": "solid"})
    plot.line("95th percentile", "own", [costs.percentile.value] * 2, [0, top])
    across = axis(COST_NAMES[side], look.cost, costs.mean.value, nticks=4)
    plot.axes(across, axis("Share of leases", PERCENT, top))
    return plot.figure(230, bargap=0, margin={"l": 10, "r": 10, "t": 30, "b": 50})


def cost_map(found: CostMap, best: PlantOptimum, floor: float | None, look: Look) -> Figure:
    """The mean total around the plant's best policy and the formula's."""
    plot = Plot(look.times(best.period), STOCK)
    contour = heat(found.cost, "Total cost", look.cost) | {"type": "contour", "ncontours": 40}
    plot.add("", found.periods, found.buffers, **contour, line={"width": 0.5})
    if floor is not None and found.fill_rate.min() < floor < found.fill_rate.max():
        plot.add(
            "The fill rate's floor",
            found.periods,
            found.buffers,
            type="contour",
            z=[shown(row, PERCENT) for row in found.fill_rate],
            contours={"type": "constraint", "operation": "=", "value": 100 * floor},
            line={"color": COLOURS["lessee"], "width": 3, "dash": "dash"},
            hoverinfo="skip",
        )
    plot.points("The plant's best", "own", best.period, best.buffer, marker={"size": 16})
    if best.formula:
        plot.points("The formula's optimum", "joint", best.formula.period, best.formula.buffer)
    across = log_axis("Period T", plot.across, found.periods[0], found.periods[-1])
    return plot.axes(across, axis("Buffer S", STOCK, found.buffers[-1])).figure(380)
