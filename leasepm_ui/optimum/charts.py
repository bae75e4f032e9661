"""The main page's charts: cost against T, the buffer, the split, and ageing."""

from collections.abc import Mapping

import numpy as np

from leasepm_core import Policy, Solution
from leasepm_core.arrays import Array
from leasepm_core.costs import TERM_LABELS, Terms
from leasepm_core.curves import Curve
from leasepm_core.units import number_text

from ..display.look import COST_NAMES, PLAIN, POLICY_NAMES, STOCK, Look, Measure
from ..display.style import (
    Figure,
    Part,
    Plot,
    axis,
    bar_marker,
    figure,
    labelled_rows,
    log_axis,
    plain,
    tint,
    with_fixed_margin,
)

_TERM_STYLES = {  # within a side's colour, opacity and pattern tell the terms apart
    "repairs": (1.0, ""),
    "pm": (0.45, ""),
    "late_penalty": (1.0, "x"),
    "failure_penalty": (0.8, "."),
    "holding": (0.5, "\\"),
    "shortage": (1.0, "/"),
    "fee": (0.7, "|"),
    "credit": (0.7, "-"),
    "uptime": (0.7, "+"),
}


def _period_axis(curve: Curve, measure: Measure, **more: object) -> Part:
    return log_axis("Period T", measure, curve.period[0], curve.period[-1], **more)


def _axis_letters(*ends: float) -> int:
    """The width of an upright axis that reaches these values, its title included."""
    return 7 + max(7, *(len(number_text(end)) for end in ends))


def cost_against_period(
    curve: Curve, best: Solution, near: tuple[float, float] | None, own: Policy | None, look: Look
) -> Figure:
    """The three costs, with each optimum on its own curve. The height frames the decision."""
    plot = Plot(look.times(best.joint.period), look.cost)
    marks = {
        "joint": best.joint.total_cost,
        "lessor": best.lessor.lessor_cost,
        "lessee": best.lessee.lessee_cost,
    }
    costs = np.array([curve.total, curve.lessor, curve.lessee])[:, curve.feasible]
    size = max(abs(cost) for cost in (*marks.values(), best.joint.lessor_cost))
    top = 1.08 * max(min(3 * size, costs.max()), own.total_cost if own else 0)
    bottom = 1.15 * min(0, *marks.values())
    if near:
        name = "Within 1% of the best"
        plot.area(name, tint("joint", 0.2), np.repeat(near, 2), [bottom, top, top, bottom])
    for side in ("total", "lessor", "lessee"):
        plot.line(COST_NAMES[side], side, curve.period, getattr(curve, side))
    for side, policy in best.by_side().items():
        plot.points(POLICY_NAMES[side], side, policy.period, marks[side])
    if own:
        plot.points("Yours", "own", own.period, own.total_cost)
    cost = axis("Cost over the lease", look.cost, size, (bottom, top))
    plot.axes(_period_axis(curve, plot.across), cost)
    return with_fixed_margin(plot.figure(410), _axis_letters(bottom, top))


def buffers(
    curve: Curve, joint: Policy, along: tuple[Array, Array], own: Policy | None, look: Look
) -> Figure:
    """Above, the best S between its limits. Below, the total against S at the chosen period."""
    upper, lower = Plot(look.times(joint.period), STOCK), Plot(STOCK, look.cost, row=2)
    chosen = own or joint
    upper.line("Most that can be built", "neutral", curve.period, curve.ceiling)
    upper.line("Least for repairs", "neutral", curve.period, curve.floor, line={"dash": "dot"})
    upper.line("Lessee's best buffer", "lessee", curve.period, curve.buffer, line={"dash": "solid"})
    upper.points(POLICY_NAMES["joint"], "joint", joint.period, joint.buffer)
    lower.line(COST_NAMES["total"], "total", *along)
    lower.points("", "own" if own else "joint", chosen.buffer, chosen.total_cost)
    if own:
        upper.points("Yours", "own", own.period, own.buffer)
    top = 1.3 * max(curve.buffer[curve.feasible].max(), chosen.buffer)
    upper.axes(
        _period_axis(curve, upper.across),
        axis("Buffer S", STOCK, top, (0, top), domain=[0.58, 1]),
    )
    lower.axes(
        axis(f"Buffer S at T = {look.time(chosen.period)}", STOCK, along[0][-1], nticks=4),
        axis("Total cost", look.cost, chosen.total_cost, domain=[0, 0.4]),
    )
    both = figure(upper.traces + lower.traces, upper.layout | lower.layout, 570, 3)
    return with_fixed_margin(both, _axis_letters(top, along[1].max()))


def split(terms: Mapping[str, Terms[float]], look: Look) -> Figure:
    """A bar for each side under each policy, by term. What a side receives lies left of zero."""
    plot = Plot(look.cost, PLAIN)
    labels = [
        f"<b>{POLICY_NAMES.get(policy, policy)}</b><br>{side} pays<br>"
        + plain(look.money(getattr(amounts, side)))
        for policy, amounts in terms.items()
        for side in ("lessor", "lessee")
    ]
    paid = [amounts.by_side() for amounts in terms.values()]
    for row, (side, own_terms) in enumerate(paid[0].items()):
        for term in own_terms:
            amounts = [policy[side][term] for policy in paid]
            if any(amounts):
                plot.add(
                    TERM_LABELS[term] + f", {side}" * (term == "fee"),
                    amounts,
                    row + 2 * np.arange(len(paid)),
                    type="bar",
                    orientation="h",
                    width=0.7,
                    marker=bar_marker(side, *_TERM_STYLES[term]),
                    hoverinfo="x+name",
                )
    size = max(amounts.total for amounts in terms.values())
    plot.axes(axis("Cost over the lease", look.cost, size, nticks=4), labelled_rows(labels))
    letters = max(len(look.money(getattr(t, side))) for t in terms.values() for side in paid[0])
    bars = plot.figure(270 + 50 * len(labels), 3, barmode="relative")
    return with_fixed_margin(bars, max(13, letters + 2))


def intensity(months: Array, rate: Array, look: Look) -> Figure:
    """Failures a month over the lease, falling at each PM."""
    time = look.times(months[-1])
    plot = Plot(time, Measure(f"failures per {time.unit[:-1]}", 1 / time.scale))
    plot.line("", "neutral", months, rate, line={"dash": "solid", "width": 1.8})
    up = axis("Failure intensity", plot.up, rate.max(), rangemode="tozero")
    return plot.axes(axis("Time into the lease", time, months[-1]), up).figure()


def yearly(edges: Array, lessor: Array, lessee: Array, look: Look) -> Figure:
    """Each side's cost in each year of the lease."""
    plot = Plot(PLAIN, look.cost)
    years = np.ceil(edges[1:] * (1 - 1e-12))
    for side, costs in (("lessor", lessor), ("lessee", lessee)):
        plot.add(COST_NAMES[side], years, costs, type="bar", marker=bar_marker(side))
    across = axis(
        "Year of the lease", PLAIN, years[-1], tickvals=years[:: 1 + years.size // 12].tolist()
    )
    plot.axes(across, axis("Cost", look.cost, float((lessor + lessee).max())))
    return plot.figure(barmode="relative")
