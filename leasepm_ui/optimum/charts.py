"""The main page's own charts: the buffer, the split, and ageing."""

import math
from collections.abc import Mapping

import numpy as np

from leasepm_core import Policy, Scenario
from leasepm_core.advice.curves import Curve
from leasepm_core.lease.costs import TERM_LABELS, CostTerms
from leasepm_core.support.arrays import Array

from ..display.charts import MAIN_HEIGHT, axis_letters, period_axis
from ..display.look import PLAIN, STOCK, Look, Measure
from ..display.style import Figure, Plot, axis, bar_marker, compact, labelled_rows
from ..display.wording import capital, schedule_words

_OFF_THE_SCALE = 4
_BUFFER_HEIGHT, _SPLIT_HEIGHT = 170, 260
_RECEIVED = {"fee": "Fee received", "uptime": "Credits received"}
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
    "cover": (0.2, ""),
    "loans": (0.8, "\\"),
    "hand_back": (0.45, "-"),
}


def buffers(
    scenario: Scenario, curve: Curve, joint: Policy, own: Policy | None, look: Look, only: str
) -> Figure:
    """The lessee's best buffer at each period, between its limits. `only` has the best policy."""
    plot = Plot(look.periods(joint.period), STOCK)
    top = 1.3 * max(curve.buffer[curve.feasible].max(), (own or joint).buffer) or 10.0
    plot.line("Best", "lessee", curve.period, curve.buffer, line={"dash": "solid"})
    if np.isfinite(curve.ceiling).any():
        name = "Store size" if (curve.ceiling == scenario.max_buffer).all() else "Most it can build"
        plot.line(name, "neutral", curve.period, curve.ceiling, line={"width": 1.5})
    if curve.floor.any():
        thin = {"dash": "dot", "width": 1.5}
        plot.line("Used in repairs", "neutral", curve.period, curve.floor, line=thin)
    plot.points(
        look.policy_name(only or "joint"),
        only or "joint",
        joint.period,
        joint.buffer,
        showlegend=False,
    )
    if own:
        plot.points("Yours", "own", own.period, own.buffer, showlegend=False)
    up = axis("Buffer", STOCK, top, (-0.1 * top, top), nticks=4)
    plot.axes(period_axis(scenario, curve, plot.across), up)
    return compact(plot.figure(_BUFFER_HEIGHT), axis_letters(top), legend_rows=1)


def cost_against_buffer(
    along: tuple[Array, Array], chosen: Policy, own: bool, look: Look
) -> Figure:
    """The total against S at the chosen period."""
    plot = Plot(STOCK, look.cost)
    plot.line("", "total", *along)
    plot.points("", "own" if own else "joint", chosen.buffer, chosen.total_cost)
    across = axis(f"Buffer S with {schedule_words(None, chosen, look)}", STOCK, along[0][-1])
    return plot.axes(across, axis("Total cost", look.cost, chosen.total_cost)).figure(260, 0)


def split(terms: Mapping[str, CostTerms[float]], blind: str, look: Look, *, tall: bool) -> Figure:
    """A bar for each side under each policy, by term. What a side receives lies left of zero.

    A policy that costs many times the joint one would flatten the others, so it has no bars.
    """
    plot, most = Plot(look.cost, PLAIN), _OFF_THE_SCALE * next(iter(terms.values())).total
    drawn = {at: t for at, t in enumerate(terms.values()) if blind or not at or t.total <= most}
    paid = [amounts.by_side() for amounts in drawn.values()]
    sides = sorted(set(paid[0]) - {blind}, key=lambda side: (side != look.side, side != "lessor"))
    for side, shift in zip(sides, (0,) if blind else (-0.21, 0.21), strict=True):
        for term in paid[0][side]:
            amounts = [policy[side][term] for policy in paid]
            if any(amounts):
                plot.add(
                    _term_name(term, side, sum(amounts)),
                    amounts,
                    [at + shift for at in drawn],
                    type="bar",
                    orientation="h",
                    width=0.38,
                    marker=bar_marker(side, *_TERM_STYLES.get(term, (0.7, "x"))),
                    hoverinfo="x+name",
                )
    off = {"x": 0, "text": "Off the scale: see the tables", "xanchor": "left", "showarrow": False}
    notes = [off | {"y": at} for at in range(len(terms)) if at not in drawn]
    size = max(amounts.total for amounts in drawn.values())
    title = "Over the lease" if blind else "{} above, {} below".format(*map(look.who, sides))
    title = capital(title.replace("the les", "les"))
    across = axis(title, look.cost, size, nticks=4, domain=[0.19, 1])
    plot.axes(across, labelled_rows(map(look.policy_name, terms)))
    bars = plot.figure(
        MAIN_HEIGHT if tall else _SPLIT_HEIGHT, barmode="relative", annotations=notes
    )
    return compact(bars, 2, legend_rows=math.ceil(len(plot.traces) / 3))


def _term_name(term: str, side: str, amount: float) -> str:
    """A cost term's name in the legend, which says so if the side receives it."""
    if term == "uptime" and (amount < 0) == (side == "lessor"):
        return "Bonus received" if amount < 0 else "Uptime bonus"
    return _RECEIVED.get(term, TERM_LABELS[term]) if amount < 0 else TERM_LABELS[term]


def intensity(months: Array, rate: Array, look: Look) -> Figure:
    """The rate of breakdowns over the lease, which falls at each service."""
    time = look.times(months[-1])
    plot = Plot(time, Measure(f"per {time.unit[:-1]} of running", 1 / time.scale))
    plot.line("", "neutral", months, rate, line={"dash": "solid", "width": 1.8})
    up = axis("Breakdowns", plot.up, rate.max(), rangemode="tozero")
    return plot.axes(axis("Time into the lease", time, months[-1]), up).figure()


def yearly(edges: Array, lessor: Array, lessee: Array, blind: str, look: Look) -> Figure:
    """Each side's cost in each year of the lease, as far as its prices are known."""
    plot = Plot(PLAIN, look.cost)
    years = np.ceil(edges[1:] * (1 - 1e-12))
    for side, costs in (("lessor", lessor), ("lessee", lessee)):
        if side != blind:
            plot.add(look.cost_name(side), years, costs, type="bar", marker=bar_marker(side))
    across = axis(
        "Year of the lease", PLAIN, years[-1], tickvals=years[:: 1 + years.size // 12].tolist()
    )
    plot.axes(across, axis("Cost", look.cost, float((lessor + lessee).max())))
    return plot.figure(barmode="relative")
