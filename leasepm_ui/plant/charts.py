"""The plant's charts: the guarantee, the spread of costs, and the cost map."""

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


def guarantee(found: Guarantee, rents: list[list[float]] | None, window: str, look: Look) -> Figure:
    """The misses against the target, and below them the mean and the unlucky of any `rents`."""
    targets, own = [price.target for price in found.curve], found.own
    across = axis("Guaranteed uptime", PERCENT, 1.0, (targets[0], targets[-1]), hoverformat=".7~g")
    chance, missed = Plot(PERCENT, PERCENT), [price.missed.value for price in found.curve]
    chance.line(f"{capital(window)}s below it", "own", targets, missed, line={"dash": "solid"})
    up = axis("Below", PERCENT, 1.0, rangemode="tozero", hoverformat=".2~r")
    if own:
        chance.points("This contract", "neutral", own.target, own.missed.value)
    if not rents:
        return chance.axes(across, up).figure(280, hovermode="x")
    chance.axes(across | {"matches": "x2", "visible": False}, up | {"domain": [0.56, 1]})
    rent, (mean, unlucky) = Plot(PERCENT, look.cost, row=2), np.array(rents).T
    rent.line("Adds to the rent", "lessor", targets, mean, line={"dash": "solid"})
    rent.line("If unlucky", "lessor", targets, unlucky)
    if own:
        rent.points("", "neutral", own.target, mean[targets.index(own.target)])
    more: Part = {"domain": [0, 0.48], "rangemode": "tozero", "hoverformat": ",.3~r"}
    rent.axes(across, axis("Rent", look.cost, float(np.nan_to_num(unlucky).max()), **more))
    layout = chance.layout | rent.layout | {"hovermode": "x"}
    return figure(chance.traces + rent.traces, layout, 370)


def spread(side: str, costs: Spread, look: Look) -> Figure:
    """A histogram of one cost, with its mean and its 95th percentile."""
    plot, top = Plot(look.cost, PERCENT), 1.05 * costs.shares.max()
    middles = (costs.edges[:-1] + costs.edges[1:]) / 2
    plot.add("", middles, costs.shares, type="bar", marker=bar_marker(side, 0.7, ""))
    plot.line("Mean", "neutral", [costs.mean.value] * 2, [0, top], line={"dash": "solid"})
    plot.line("1 in 20 costs more", "own", [costs.percentile.value] * 2, [0, top])
    across = axis(look.cost_name(side), look.cost, costs.mean.value, nticks=4)
    plot.axes(across, axis("Share of leases", PERCENT, top))
    return plot.figure(230, bargap=0, margin={"l": 10, "r": 10, "t": 30, "b": 50})


def cost_map(found: CostMap, best: PlantOptimum, floor: float | None, look: Look) -> Figure:
    """The mean total around the plant's best policy and the formula's."""
    plot = Plot(look.periods(best.period), STOCK)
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
    plot.points("The cheapest", "own", best.period, best.buffer, marker={"size": 16})
    if best.formula:
        plot.points("The formulas' optimum", "joint", best.formula.period, best.formula.buffer)
    across = log_axis("Service interval T", plot.across, found.periods[0], found.periods[-1])
    return plot.axes(across, axis("Buffer S", STOCK, found.buffers[-1])).figure(380)
