"""Charts that several pages draw."""

import textwrap
from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice.curves import Curve
from leasepm_core.lease.credits import credit_rows, credit_share
from leasepm_core.support.units import number_text

from .look import COST_NAMES, PERCENT, PLAIN, Look, Measure, policy_name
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
from .words import window_name


def period_axis(scenario: Scenario, curve: Curve, measure: Measure) -> Part:
    """The periods of a curve, named by their clock."""
    return log_axis(f"Period T in {scenario.schedule} time", measure, *curve.period[[0, -1]])


def axis_letters(*ends: float) -> int:
    """The width of an upright axis that reaches these values, its title included."""
    return 4 + max(6, *(len(number_text(end)) for end in ends))


def cost_against_period(
    scenario: Scenario,
    curve: Curve,
    best: Solution,
    near: Sequence[tuple[float, float]],
    own: Policy | None,
    look: Look,
) -> Figure:
    """The three costs, with each optimum on its own curve. The height frames the decision."""
    plot = Plot(look.times(best.joint.period), look.cost)
    marks = {
        "joint": best.joint.total_cost,
        "lessor": best.lessor.lessor_cost,
        "lessee": best.lessee.lessee_cost,
    }
    costs = np.array([curve.total, curve.lessor, curve.lessee])[:, curve.feasible]
    size = max(*marks.values(), best.joint.lessor_cost, best.joint.lessee_cost)
    top = 1.08 * max(min(2.5 * size, costs.max()), own.total_cost if own else 0)
    bottom = 1.15 * min(0, *marks.values()) - 0.02 * top
    for side in ("total", "lessor", "lessee"):
        plot.line(COST_NAMES[side], side, curve.period, getattr(curve, side))
    corners = [[low, low, high, high, np.nan] for low, high in near]
    plot.area(
        "Within 1%", tint("joint", 0.2), corners, [bottom, top, top, bottom, np.nan] * len(near), 3
    )
    for side, policy in reversed(best.by_side().items()):  # the joint one on top
        plot.points(policy_name(side, policy), side, policy.period, marks[side])
    if own:
        plot.points("Yours", "own", own.period, own.total_cost)
    cost = axis("Cost over the lease", look.cost, size, (bottom, top))
    plot.axes(period_axis(scenario, curve, plot.across), cost)
    return compact(plot.figure(495), axis_letters(bottom, top), legend_rows=3)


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
