"""The negotiation's charts."""

from dataclasses import replace

import numpy as np

from leasepm_core import Solution
from leasepm_core.advice.curves import Curve
from leasepm_core.deal.settlement import Settlement

from ..deals.savings import basis_of
from ..display import show
from ..display.look import COST_NAMES, POLICY_NAMES, Look, Measure
from ..display.style import Figure, Plot, axis, plain, tint
from ..display.wording import capital


def _framed(values: list[float]) -> tuple[float, float]:
    low, high = min(0.0, *values), max(0.0, *values)
    return low - 0.06 * (high - low), high + 0.08 * (high - low)


def _price_axis(deal: Settlement, look: Look) -> tuple[str, Measure]:
    """The label and the unit of a deal's price. A payment is shown in its own direction."""
    if deal.as_rent:
        return "Rent", Measure(f"{look.currency} a month")
    if deal.price < 0:
        return "Payment, lessor to lessee", Measure(look.currency, scale=-1)
    return "Payment, lessee to lessor", look.cost


def savings(deal: Settlement, look: Look) -> Figure:
    """What each side saves at each price, within its range, and the prices that are safe."""
    label, unit = _price_axis(deal, look)
    basis = basis_of(deal)
    saved_unit = replace(look.cost, scale=basis.factor)
    plot = Plot(unit, saved_unit)
    marks = [*map(deal.limit, deal.sides), deal.price, deal.tariff.neutral]
    margin = 0.15 * (max(marks) - min(marks)) or 0.01 * abs(deal.price) or 1.0
    ends = min(marks) - margin, max(marks) + margin
    prices = np.linspace(*ends, 11)
    means = {side: [deal.savings_at(price)[side] for price in prices] for side in deal.sides}
    bands = {
        side: np.transpose([deal.saving_range(side, price) for price in prices])
        for side in deal.sides
        if deal.in_doubt
    }
    heights = _framed([float(y) for each in (bands or means).values() for y in np.ravel(each)])
    if (safe := deal.safe_prices) and safe[0] < safe[1]:
        corners = np.repeat(safe, 2), [*heights, *heights[::-1]]
        plot.area("Safe for both" if deal.in_doubt else "Both gain", tint("joint", 0.15), *corners)
    for side, (low, high) in bands.items():
        plot.band("", side, prices, low, high)
    for side, saved in means.items():
        plot.line(capital(side if look.side == "both" else look.who(side)), side, prices, saved)
    plot.points("Proposal", "joint", [deal.price] * len(means), [deal.savings[s] for s in means])
    across = axis(label, unit, max(map(abs, ends)), range=sorted(end * unit.scale for end in ends))
    up = axis(
        f"Saving {basis.words.split(',')[0]}", saved_unit, heights[1], heights, zerolinewidth=2
    )
    return plot.axes(across, up).figure(270)


def draw_savings(deal: Settlement, look: Look) -> None:
    """Draw the chart of each side's saving at each price."""
    show.chart(savings(deal, look), "Each side's saving against today, by the price")


def frontier(curve: Curve, best: Solution, deal: Settlement, look: Look) -> Figure:
    """The lessor's cost against the lessee's over T under today's terms, and the deal."""
    plot = Plot(look.cost, look.cost)
    periods = [plain(f"Every {look.period(period)}") for period in curve.period]
    thin, solid = {"dash": "dot", "width": 1.5}, {"dash": "solid"}
    plot.line("Other intervals", "neutral", curve.lessor, curve.lessee, line=thin, text=periods)
    efficient = np.where(curve.efficient, curve.lessee, np.nan)
    plot.line("Efficient frontier", "neutral", curve.lessor, efficient, line=solid, text=periods)
    today = deal.proposal.costs.before
    marks = [(today.lessor_cost, today.lessee_cost), tuple(deal.net_costs.values())]
    plot.points(
        "Today",
        "own",
        *marks[0],
        marker={"symbol": "circle-open", "size": 24, "line": {"width": 3}},
    )
    plot.points("Proposal", "joint", *marks[1], marker={"symbol": "triangle-up"})
    for side, policy in best.by_side().items():
        if side == "joint" or not policy.at_edge:
            marks.append((policy.lessor_cost, policy.lessee_cost))
            plot.points(POLICY_NAMES[side], side, *marks[-1])
    across, up = (
        axis(COST_NAMES[side], look.cost, today.total_cost, _framed(list(costs)))
        for side, costs in zip(("lessor", "lessee"), zip(*marks, strict=True), strict=True)
    )
    return plot.axes(across, up).figure(420)
