"""The sensitivity charts: tornado, sweep, map and regret."""

from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy
from leasepm_core.advice.sensitivity import OUTCOMES, Regret, Swing, Tornado
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.support.arrays import Array

from ..display.look import COST_NAMES, PLAIN, Look
from ..display.style import Figure, Part, Plot, axis, bar_marker, heat, labelled_rows
from ..display.words import in_sentence
from .varied import Varied, typical_period

Policies = Sequence[Policy | None]
_HEIGHT = 510
_MISSING = {"symbol": "x-thin", "size": 8, "line": {"color": "#85888f", "width": 2}}


def _field(policies: Policies, name: str) -> Array:
    return np.array([getattr(policy, name) if policy else np.nan for policy in policies])


def _size(values: Array) -> float:
    return float(np.abs(np.nan_to_num(values)).max())


def _input_axis(varied: Varied) -> Part:
    return axis(varied.label, varied.measure, _size(np.array(varied.values)))


def tornado(found: Tornado, swings: Sequence[Swing], outcome: str, look: Look) -> Figure:
    """How far each input, moved down and up, moves the outcome."""
    measure = look.outcome(outcome, found.base.period)
    plot = Plot(measure, PLAIN)
    changes = np.array([swing.changes(found.base, outcome) for swing in swings], dtype=float)
    rows = np.arange(len(swings))
    styles = (("Input lower", "neutral", "/"), ("Input higher", "own", ""))
    for moved, (name, colour, pattern) in zip(changes.T, styles, strict=True):
        marker = bar_marker(colour, 0.9, pattern)
        plot.add(name, moved, rows, type="bar", orientation="h", marker=marker, hoverinfo="x+name")
    if (missing := np.isnan(changes).any(axis=1)).any():
        plot.points(
            "One way is not feasible", "neutral", 0 * rows[missing], rows[missing], marker=_MISSING
        )
    across = axis(
        f"Change in {in_sentence(OUTCOMES[outcome])}",
        measure,
        _size(changes),
        zeroline=True,
    )
    plot.axes(across, labelled_rows(NUMERIC[swing.key].label for swing in swings))
    return plot.figure(_HEIGHT, barmode="group", bargroupgap=0)


def sweep(
    varied: Varied,
    outcome: str,
    policies: Policies,
    on_grid: tuple[Sequence[float], Policies] | None,
    look: Look,
) -> Figure:
    """One outcome along one input; the total comes with each side's cost."""
    values = varied.values
    plot = Plot(varied.measure, look.outcome(outcome, typical_period(policies)))
    dots = {"mode": "lines+markers", "marker": {"size": 4}}
    if outcome == "total_cost":
        for side, name in COST_NAMES.items():
            plot.line(name, side, values, _field(policies, f"{side}_cost"), **dots)
    else:
        plot.line("Exact" * bool(on_grid), "joint", values, _field(policies, outcome), **dots)
    if on_grid:
        marker = {"symbol": "circle-open", "line": {"width": 2}}
        plot.points(
            "On the paper's grid", "own", on_grid[0], _field(on_grid[1], outcome), marker=marker
        )
    label = "Cost over the lease" if outcome == "total_cost" else OUTCOMES[outcome]
    up = axis(label, plot.up, _size(_field(policies, outcome)), rangemode="tozero")
    return plot.axes(_input_axis(varied), up).figure(
        _HEIGHT if outcome == "total_cost" else _HEIGHT // 2 - 8, outcome == "total_cost"
    )


def grid_map(
    first: Varied,
    second: Varied,
    rows: Sequence[Policies],
    outcome: str,
    look: Look,
) -> Figure:
    """An outcome over two inputs. An infeasible cell has no colour, and a cross."""
    plot, values = Plot(first.measure, second.measure), (first.values, second.values)
    cells = np.array([_field(row, outcome) for row in rows])
    period = typical_period([policy for row in rows for policy in row])
    colours = heat(cells, OUTCOMES[outcome], look.outcome(outcome, period))
    plot.add("", *values, type="heatmap", hoverongaps=False, **colours)
    up, across = np.nonzero(np.isnan(cells))
    if up.size:
        places = np.take(values[0], across), np.take(values[1], up)
        plot.points("Not feasible", "neutral", *places, marker=_MISSING, hoverinfo="name")
    across_axis, up_axis = (_input_axis(each) | {"showgrid": False} for each in (first, second))
    return plot.axes(across_axis, up_axis).figure(_HEIGHT - 30, showlegend=True)


def regret(varied: Varied, found: Sequence[Regret], look: Look) -> Figure:
    """The loss from having signed today's policy. Where it has no price, a band says so."""
    plot = Plot(varied.measure, look.cost)
    values = np.array([each.value for each in found])
    losses = np.array([each.loss for each in found], dtype=float)
    top, half = 1.1 * _size(losses) or 1.0, (values[1] - values[0]) / 2
    if (unpriced := values[np.isnan(losses)]).size:
        across = np.add.outer(unpriced, [-half, -half, half, half, np.nan])
        heights = np.tile([0, top, top, 0, np.nan], unpriced.size)
        plot.area("The signed policy no longer works", "rgba(133,136,143,0.3)", across, heights)
    plot.line("Loss against having known", "total", values, losses, mode="lines+markers")
    up = axis("Loss over the lease", look.cost, top, (0, top))
    return plot.axes(_input_axis(varied), up).figure(_HEIGHT - 40)
