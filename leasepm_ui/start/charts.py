"""The charts beside the form: the cost against the interval, and a margin against the rent."""

from functools import lru_cache

import numpy as np

from leasepm_core import Policy, Scenario
from leasepm_core.advice.curves import curve_at
from leasepm_core.advice.doubt import band
from leasepm_core.advice.whole_price import WholePrice
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.doubt import doubts
from leasepm_core.lease.periods import period_limits
from leasepm_core.lease.shifts import longest_period
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.arrays import Array

from ..display.charts import known_then_guessed, shade_the_guess
from ..display.look import PERCENT, Look
from ..display.style import Figure, Plot, axis, log_axis

_REACH = 2.5  # times either side of today's interval and the advised one
_POINTS = 17


@lru_cache(maxsize=64)
def _costs(scenario: Scenario, marks: tuple[Policy, ...], side: str) -> tuple[Array, ...]:
    """The periods and the cost at each; for the total in doubt, also the two ends of its range."""
    marked = [policy.period for policy in marks]
    low = max(min(marked) / _REACH, min(*marked, 10 * period_limits(scenario)[0]))
    high = min(max(marked) * _REACH, longest_period(scenario))
    curve = curve_at(scenario, np.union1d(np.geomspace(low, high, _POINTS), marked), marks)
    if side != "total" or not doubts(scenario):
        return curve.period, getattr(curve, side)
    return curve.period, curve.total, *band(scenario, curve.period, curve.buffer, curve.total)


def cost_against_interval(deal: Settlement, look: Look) -> tuple[Figure, str]:
    """The total, or without the other side's prices one's own cost; and the chart in words."""
    costs, side = deal.proposal.costs, OTHER_SIDE.get(deal.blind, "total")
    marks = {"Today": costs.before} | ({} if deal.changes_nothing else {"Advised": costs.after})
    today = deal.proposal.today
    on_the_curve = [costs.before] if deal.proposal.changed_terms else marks.values()
    periods, cost, *ends = _costs(today, tuple(on_the_curve), side)
    plot, name = Plot(look.periods(costs.before.period), look.cost), look.cost_name(side)
    if ends:
        plot.band("Likely range", side, periods, *ends)
    known_then_guessed(plot, today, name, side, periods, cost)
    heights = [getattr(policy, f"{side}_cost") for policy in marks.values()]
    for (label, policy), height, colour in zip(
        marks.items(), heights, ("own", "joint"), strict=False
    ):
        place = "top center" if label == "Today" else "bottom center"
        text = {"mode": "markers+text", "text": label, "textposition": place, "cliponaxis": False}
        plot.points(label, colour, policy.period, height, showlegend=False, **text)
    drawn = np.concatenate([cost, *ends, heights])
    drawn = drawn[np.isfinite(drawn)]
    low, tallest = float(drawn.min()), max(heights)
    high = min(float(drawn.max()), tallest + max(abs(tallest) / 1.5, tallest - low))
    room = (high - low) / 8
    across = log_axis("Service interval", plot.across, periods[0], periods[-1])
    shade_the_guess(plot, today, periods[-1], (low - room, high + room))
    plot.axes(across, axis(name, look.cost, high, (low - room, high + room)))
    figure = plot.figure(230, margin={"l": 70, "r": 10, "t": 28, "b": 44})
    return figure, f"{name} against the service interval"


def margin_against_rent(price: WholePrice, wanted: float, look: Look) -> Figure | None:
    """The lessor's margin at any rent. None if no rent gives a margin."""
    marked = [0.0, wanted, *([] if price.margin is None else [price.margin])]
    margins = np.linspace(max(min(marked) - 0.08, -1), min(max(marked) + 0.08, 0.9), _POINTS)
    rents = np.array([price.rent_for(margin) for margin in margins], dtype=float)
    if not (drawn := rents > 0).any():
        return None
    plot = Plot(look.cost, PERCENT)
    plot.line("Margin", "lessor", rents[drawn], margins[drawn], showlegend=False)
    marks = {
        "Breaks even": (price.break_even_rent, 0.0, "top left"),
        "Wanted": (price.rent_for(wanted), wanted, "top left"),
        "Your rent": (price.scenario.rent, price.margin, "bottom right"),
    }
    for label, (rent, margin, place) in marks.items():
        if rent and rent > 0 and margin is not None:
            text = {"mode": "markers+text", "text": label, "textposition": place}
            colour = "own" if label == "Your rent" else "lessor"
            plot.points(label, colour, rent, margin, showlegend=False, cliponaxis=False, **text)
    low, high = float(rents[drawn].min()), float(rents[drawn].max())
    across = axis("Rent a month", look.cost, high, (low, high))
    plot.axes(across, axis("Margin", PERCENT, margins[-1], (margins[0], margins[-1])))
    return plot.figure(230, margin={"l": 60, "r": 10, "t": 10, "b": 44})
