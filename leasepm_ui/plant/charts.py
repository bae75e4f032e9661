"""The charts of Risk: the guarantee, the spread of costs, and the cost map."""

import numpy as np

from leasepm_core.advice.plant_optimum import CostMap, PlantOptimum
from leasepm_core.plant.estimates import Spread
from leasepm_core.plant.guarantee import Guarantee

from ..display.look import PERCENT, STOCK, Look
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
)
from ..display.wording import capital


def guarantee(
    priced: Guarantee, costs: list[list[float]] | None, window: str, look: Look
) -> Figure:
    """How often each target is missed, and below that its monthly `costs`, mean and unlucky."""
    targets, own = [price.target for price in priced.curve], priced.own
    across = axis("Guaranteed uptime", PERCENT, 1.0, (targets[0], targets[-1]), hoverformat=".7~g")
    chance, missed = Plot(PERCENT, PERCENT), [price.missed.value for price in priced.curve]
    chance.line(f"{capital(window)}s below it", "own", targets, missed, line={"dash": "solid"})
    up = axis("Missed", PERCENT, 1.0, rangemode="tozero", hoverformat=".2~r")
    if own:
        chance.points("This contract", "neutral", own.target, own.missed.value)
    if not costs:
        return chance.axes(across, up).figure(280, hovermode="x")
    chance.axes(across | {"matches": "x2", "visible": False}, up | {"domain": [0.56, 1]})
    cost, (mean, unlucky) = Plot(PERCENT, look.cost, row=2), np.array(costs).T
    cost.line("Cost a month", "lessor", targets, mean, line={"dash": "solid"})
    cost.line("If unlucky", "lessor", targets, unlucky)
    if own:
        cost.points("", "neutral", own.target, mean[targets.index(own.target)])
    more: Part = {"domain": [0, 0.48], "rangemode": "tozero", "hoverformat": ",.3~r"}
    cost.axes(across, axis("A month", look.cost, float(np.nan_to_num(unlucky).max()), **more))
    layout = chance.layout | cost.layout | {"hovermode": "x"}
    return figure(chance.traces + cost.traces, layout, 370)


def spread(side: str, costs: Spread, look: Look) -> Figure:
    """A histogram of one cost, with its mean and its 95th percentile."""
    plot, top = Plot(look.cost, PERCENT), 1.05 * costs.shares.max()
    middles = (costs.edges[:-1] + costs.edges[1:]) / 2
    plot.add("", middles, costs.shares, type="bar", marker=bar_marker(side, 0.7, ""))
    plot.line("Mean", "neutral", [costs.mean.value] * 2, [0, top], line={"dash": "solid"})
    plot.line("1 in 20 costs more", "own", [costs.percentile.value] * 2, [0, top])
    across = axis(look.cost_name(side), look.cost, costs.mean.value, nticks=4)
    plot.axes(across, axis("Share of leases", PERCENT, top))
    return plot.figure(300, bargap=0, margin={"l": 10, "r": 10, "t": 30, "b": 50})


def cost_map(grid: CostMap, best: PlantOptimum, floor: float | None, look: Look) -> Figure:
    """The mean total around the simulation's best policy and the formulas'."""
    plot = Plot(look.periods(best.period), STOCK)
    contour = heat(grid.cost, "Total cost", look.cost) | {"type": "contour", "ncontours": 40}
    plot.add("", grid.periods, grid.buffers, **contour, line={"width": 0.5})
    if floor is not None and grid.fill_rate.min() < floor < grid.fill_rate.max():
        plot.add(
            "Least share of demand met",
            grid.periods,
            grid.buffers,
            type="contour",
            z=[shown(row, PERCENT) for row in grid.fill_rate],
            contours={"type": "constraint", "operation": "=", "value": 100 * floor},
            line={"color": COLOURS["lessee"], "width": 3, "dash": "dash"},
            hoverinfo="skip",
        )
    plot.points("The cheapest", "own", best.period, best.buffer, marker={"size": 16})
    if best.formula:
        plot.points("The formulas' optimum", "joint", best.formula.period, best.formula.buffer)
    across = log_axis("Service interval T", plot.across, grid.periods[0], grid.periods[-1])
    return plot.axes(across, axis("Buffer", STOCK, grid.buffers[-1])).figure(380)
