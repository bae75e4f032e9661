"""The plant's charts: one lease, the spread of costs, and the cost map."""

import numpy as np

from leasepm_core.arrays import Array
from leasepm_core.plant.optimum import CostMap, PlantOptimum
from leasepm_core.plant.risk import Spread
from leasepm_core.plant.timeline import Timeline

from ..display.look import COST_NAMES, PERCENT, STOCK, Look
from ..display.style import COLOURS, Figure, Plot, axis, bar_marker, heat, log_axis, shown, tint

FIRST_VISITS = 10


def _spans(stops: Array, corners: list[float]) -> tuple[Array, Array]:
    """One outline for all the stops, each a box with these four heights."""
    across = np.c_[stops[:, [0, 0, 1, 1]], np.full(len(stops), np.nan)]
    return across, np.tile([*corners, np.nan], len(stops))


def timeline(lease: Timeline, buffer: float, look: Look) -> Figure:
    """The stock with its stops. It opens on the first cycles; the strip below pans and zooms."""
    end = lease.visits[FIRST_VISITS, 0] if len(lease.visits) > FIRST_VISITS else lease.time[-1]
    plot, top = Plot(look.times(end), STOCK), 1.08 * (lease.stock.max() or buffer or 1.0)
    plot.area("PM visit", tint("lessor", 0.3), *_spans(lease.visits, [0, top, top, 0]))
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
    strip = {"visible": True, "thickness": 0.12}
    across = axis("Time into the lease", plot.across, end, (0, end), rangeslider=strip)
    return plot.axes(across, axis("Stock", STOCK, top, (-0.06 * top, top))).figure(420)


def spread(side: str, costs: Spread, look: Look) -> Figure:
    """A histogram of one cost, with its mean and its 95th percentile."""
    plot, top = Plot(look.cost, PERCENT), 1.05 * costs.shares.max()
    middles = (costs.edges[:-1] + costs.edges[1:]) / 2
    plot.add("", middles, costs.shares, type="bar", marker=bar_marker(side, 0.7, ""))
    plot.line("Mean", "neutral", [costs.mean.value] * 2, [0, top], line={"dash": "solid"})
    plot.line("95th percentile", "own", [costs.percentile.value] * 2, [0, top])
    across = axis(COST_NAMES[side], look.cost, costs.mean.value, nticks=4)
    plot.axes(across, axis("Share of leases", PERCENT, top))
    return plot.figure(280, bargap=0, margin={"l": 10, "r": 10})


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
    return plot.axes(across, axis("Buffer S", STOCK, found.buffers[-1])).figure(440)
