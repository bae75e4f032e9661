"""Charts that several pages draw."""

import textwrap
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice.curves import Curve
from leasepm_core.lease.credits import credit_rows, credit_share
from leasepm_core.lease.evidence import is_beyond_advice, longest_advised
from leasepm_core.lease.results import SIDES
from leasepm_core.support.arrays import Array
from leasepm_core.support.units import number_text

from .look import PERCENT, PLAIN, Look, Measure
from .style import (
    Figure,
    Part,
    Plot,
    axis,
    bar_marker,
    compact,
    labelled_rows,
    log_axis,
    plain,
    tint,
)
from .wording import window_name

_FRAME = 2.5  # the top of the cost axis, in best totals
_IN_FRAME = 4  # today's total, in best ones, up to which the axis grows to show it
_WITH_DOUBT = 1.4  # room for a band above the dearest mean
_SMOOTHED_OVER = 0.08  # of an interval, on either side of it
MAIN_HEIGHT = 465
"""That of the main page's charts, which leaves them on one screen of 768 pixels."""


def period_title(scenario: Scenario) -> str:
    """The title of an axis of periods."""
    return f"Service interval T, in {scenario.schedule} time"


def period_axis(scenario: Scenario, curve: Curve, measure: Measure) -> Part:
    """The periods of a curve, named by their clock."""
    return log_axis(period_title(scenario), measure, *curve.period[[0, -1]])


def axis_letters(*ends: float) -> int:
    """The width of an upright axis that reaches these values, its title included."""
    return 4 + max(6, *(len(number_text(end)) for end in ends))


def known_then_guessed(
    plot: Plot, scenario: Scenario, name: str, side: str, periods: Array, values: Array, **more: Any
) -> None:
    """A curve against the interval, which fades where no advice may go for want of evidence."""
    end = longest_advised(scenario)
    if not periods[0] < end < periods[-1] or not is_beyond_advice(scenario, periods[-1]):
        plot.line(name, side, periods, values, **more)
        return
    at_the_end = np.interp(np.log(end), np.log(periods), values)
    known, guessed = periods < end, periods > end
    plot.line(name, side, np.r_[periods[known], end], np.r_[values[known], at_the_end], **more)
    plot.line(
        f"{name}, untried",
        side,
        np.r_[end, periods[guessed]],
        np.r_[at_the_end, values[guessed]],
        line={"width": 1.5, "dash": "dot"},
        opacity=0.5,
        showlegend=False,
    )


def shade_the_guess(
    plot: Plot, scenario: Scenario, last_period: float, heights: tuple[float, float]
) -> None:
    """Mark where the evidence ends, and grey out the intervals that are past a trial's reach."""
    if scenario.period_seen is None or not is_beyond_advice(scenario, last_period):
        return
    seen, end, (bottom, top) = scenario.period_seen, longest_advised(scenario), heights
    far = last_period * 1.1
    plot.area("", tint("neutral", 0.14), [end, end, far, far], [bottom, top, top, bottom])
    edge = {"line": {"width": 1, "dash": "dot"}, "hoverinfo": "skip"}
    plot.line("", "neutral", [seen, seen], [bottom, top], **edge)
    plot.add(
        "",
        [seen, end],
        [top, top],
        mode="text",
        text=["Tried up to here ", " Untried"],
        textposition=["bottom left", "bottom right"],
        textfont={"size": 11},
        hoverinfo="skip",
    )


def smooth_band(periods: Array, low: Array, means: Array, high: Array) -> tuple[Array, Array]:
    """A range without the ripples that sampling and whole visits leave on its two edges.

    It goes on holding the mean wherever it did.
    """
    priced = np.isfinite(low) & np.isfinite(high)
    if priced.sum() < 3:
        return low, high
    logs = np.log(periods[priced])
    apart = logs[None, :] - logs[:, None]
    weights = np.exp(-0.5 * (apart / _SMOOTHED_OVER) ** 2)
    # A straight line through each point's neighbours, which a plain mean would bend at the ends.
    first, second = ((weights * apart**power).sum(axis=1, keepdims=True) for power in (1, 2))
    weights *= second - apart * first + 1e-12
    weights /= weights.sum(axis=1, keepdims=True)
    lower, higher = low.copy(), high.copy()
    lower[priced] = np.minimum(weights @ low[priced], np.maximum(low, means)[priced])
    higher[priced] = np.maximum(weights @ high[priced], np.minimum(high, means)[priced])
    return lower, higher


def cost_against_period(
    scenario: Scenario,
    curve: Curve,
    best: Solution,
    near: Sequence[tuple[float, float]],
    own: Policy | None,
    look: Look,
    *,
    today: Policy | None = None,
    only: str = "",
    marked: Collection[str] = SIDES,
    band: tuple[Array, Array] | None = None,
) -> Figure:
    """The three costs, or `only` one side's, with each `marked` optimum on its own curve.

    The height frames the decision, and not the `band`, whose far end may be many times the mean.
    """
    plot, main = Plot(look.periods(best.joint.period), look.cost), only or "total"
    lines = {only: only} if only else {"joint": "total", "lessor": "lessor", "lessee": "lessee"}
    optima = {name: policy for name, policy in best.by_side().items() if name in marked}
    marks = {n: getattr(optima[n], f"{side}_cost") for n, side in lines.items() if n in optima}
    costs = np.array([getattr(curve, side) for side in lines.values()])[:, curve.feasible]
    tried, now = (getattr(each, f"{main}_cost") if each else 0.0 for each in (own, today))
    size = max(*marks.values(), *(getattr(best.joint, f"{side}_cost") for side in lines.values()))
    if only or now < _IN_FRAME * size:
        size = max(size, now / _FRAME * 1.1)
    reach = _WITH_DOUBT if look.in_doubt else 1.0
    top = 1.08 * max(min(_FRAME * size, reach * costs.max()), tried, 0)
    lowest = min(0, *marks.values(), now, tried)
    if not only:  # a side that lives on penalties would flatten the total
        lowest = max(lowest, -size)
    bottom = 1.15 * lowest - 0.02 * top
    if band:
        plot.band("Likely range (4 times in 5)", main, curve.period, *band)
    shade_the_guess(plot, scenario, curve.period[-1], (bottom, top))
    for side in lines.values():
        name, values = look.cost_name(side), getattr(curve, side)
        known_then_guessed(plot, scenario, name, side, curve.period, values, legendrank=1)
    _shade_near_the_best(plot, near, bottom, top)
    for name in reversed(marks):  # the joint one on top
        policy = optima[name]
        plot.points(look.policy_name(name, policy), name, policy.period, marks[name])
    _mark_today_and_own(plot, scenario, (today, now), (own, tried), (bottom, top))
    cost = axis("Cost over the lease", look.cost, size, (bottom, top))
    plot.axes(period_axis(scenario, curve, plot.across), cost)
    return compact(
        plot.figure(MAIN_HEIGHT), axis_letters(bottom, top), legend_rows=1 if only else 3
    )


def _shade_near_the_best(
    plot: Plot, near: Sequence[tuple[float, float]], bottom: float, top: float
) -> None:
    if near:
        corners = [[low, low, high, high, np.nan] for low, high in near]
        heights = [bottom, top, top, bottom, np.nan] * len(near)
        plot.area("Within 1% of the best", tint("joint", 0.2), corners, heights, 3)


def _mark_today_and_own(
    plot: Plot,
    scenario: Scenario,
    today_and_cost: tuple[Policy | None, float],
    own_and_cost: tuple[Policy | None, float],
    heights: tuple[float, float],
) -> None:
    """Mark today's policy and the one that the user tries, if there are any."""
    (today, now), (own, tried) = today_and_cost, own_and_cost
    if today:
        label = {"mode": "markers+text", "text": ["Today"], "textposition": "top left"}
        plot.points("Today", "neutral", today.period, now, showlegend=False, **label)
    if own and is_beyond_advice(scenario, own.period):  # its cost is a guess, so it gets no marker
        plot.line("Yours, untried", "own", [own.period] * 2, heights, line={"width": 1.5})
    elif own:
        plot.points("Yours", "own", own.period, tried)


def sides(rows: Sequence[tuple[str, tuple[float, float]]], look: Look) -> Figure:
    """Each side's cost in each named case, as a pair of bars."""
    plot = Plot(look.cost, PLAIN)
    costs = np.array([pair for _, pair in rows])
    for side, amounts in zip(("lessor", "lessee"), costs.T, strict=True):
        plot.add(
            look.cost_name(side),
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


def credit_against_uptime(scenario: Scenario, look: Look, height: int = 200) -> Figure:
    """The share of a window's rent that comes back, down to where nothing new happens."""
    rows = credit_rows(scenario)
    level, step, credit = rows[-1]
    capped = level - max(scenario.uptime_credit_cap - step, 0) / (100 * credit) if credit else level
    low = max(1 - max(1.3 * (1 - max(capped, level - 0.1)), 0.01), 0)
    edges = [row[0] - below for row in rows for below in (0, 1e-9)]
    uptime = np.union1d(np.linspace(low, 1, 81), np.clip([*edges, capped], low, 1))
    plot, share = Plot(PERCENT, PERCENT), credit_share(scenario, uptime)
    solid = {"line": {"dash": "solid"}, "fill": "tozeroy", "fillcolor": tint("lessor", 0.15)}
    plot.line("", "lessor", uptime, share, hovertemplate="%{y}% at %{x}%<extra></extra>", **solid)
    across = axis(f"Uptime in a {window_name(scenario)}", PERCENT, 1.0, (low, 1))
    up = axis("Rent back", PERCENT, 1.0, rangemode="tozero", nticks=5)
    return compact(plot.axes(across, up).figure(height), 8, legend_rows=0)
