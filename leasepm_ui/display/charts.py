"""Charts that several pages draw."""

import textwrap
from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice.curves import Curve
from leasepm_core.support.units import number_text

from .look import COST_NAMES, PLAIN, Look, Measure, policy_name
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
