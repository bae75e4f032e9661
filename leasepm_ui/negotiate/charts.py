"""The negotiation's charts."""

import textwrap
from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy
from leasepm_core.curves import Curve
from leasepm_core.negotiation import Deal

from ..display.look import COST_NAMES, PLAIN, POLICY_NAMES, Look
from ..display.style import Figure, Plot, axis, bar_marker, labelled_rows, plain


def _framed(values: list[float]) -> tuple[float, float]:
    low, high = min(0.0, *values), max(0.0, *values)
    return low - 0.06 * (high - low), high + 0.08 * (high - low)


def frontier(curve: Curve, deal: Deal, look: Look) -> Figure:
    """The lessor's cost against the lessee's, over T, and the deals that both would sign."""
    plot = Plot(look.cost, look.cost)
    periods = [plain(f"T = {look.time(period)}") for period in curve.period]
    thin = {"dash": "dot", "width": 1.5}
    plot.line("Other periods", "neutral", curve.lessor, curve.lessee, line=thin, text=periods)
    efficient = np.where(curve.efficient, curve.lessee, np.nan)
    plot.line(
        "Efficient frontier",
        "neutral",
        curve.lessor,
        efficient,
        line={"dash": "solid"},
        text=periods,
    )
    marks = [
        (p.lessor_cost, p.lessee_cost) for p in (deal.status_quo, *deal.best.by_side().values())
    ]
    if deal.gain:
        ends = [deal.after(deal.min_payment), deal.after(deal.max_payment)]
        plot.line(
            "Deals that leave both better off", "joint", *np.transpose(ends), line={"width": 5}
        )
        bargain = {"symbol": "triangle-up", "size": 17}
        plot.points("The bargain", "joint", *deal.after(deal.payment), marker=bargain)
        marks += ends
    for side, policy in deal.best.by_side().items():
        plot.points(POLICY_NAMES[side], side, policy.lessor_cost, policy.lessee_cost)
    ring = {"symbol": "circle-open", "size": 24, "line": {"width": 3}}
    plot.points("Status quo", "own", *marks[0], marker=ring)
    across, up = (
        axis(COST_NAMES[side], look.cost, deal.status_quo.total_cost, _framed(list(costs)))
        for side, costs in zip(("lessor", "lessee"), zip(*marks, strict=True), strict=True)
    )
    return plot.axes(across, up).figure(460)


def sides(rows: Sequence[tuple[str, tuple[float, float]]], look: Look) -> Figure:
    """Each side's cost in each named case, as a pair of bars."""
    plot = Plot(look.cost, PLAIN)
    costs = np.array([pair for _, pair in rows])
    for side, amounts in zip(("lessor", "lessee"), costs.T, strict=True):
        plot.add(
            COST_NAMES[side],
            amounts,
            np.arange(len(rows)),
            type="bar",
            orientation="h",
            marker=bar_marker(side),
            hoverinfo="x+name",
        )
    names = ["<br>".join(map(plain, textwrap.wrap(name, 18))) for name, _ in rows]
    plot.axes(axis("Cost over the lease", look.cost, np.abs(costs).max()), labelled_rows(names))
    return plot.figure(130 + 70 * len(rows), barmode="group")


def offers(named: Sequence[tuple[str, Policy]], look: Look) -> Figure:
    """`sides` for policies."""
    return sides([(name, (p.lessor_cost, p.lessee_cost)) for name, p in named], look)
