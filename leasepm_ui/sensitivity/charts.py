"""The sensitivity charts: tornado, sweep, map and regret."""

from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy
from leasepm_core.arrays import Array
from leasepm_core.parameters import Parameter
from leasepm_core.scenario import NUMERIC
from leasepm_core.sensitivity import OUTCOMES, Regret, Tornado

from ..display.look import COST_NAMES, PLAIN, Look
from ..display.style import Figure, Part, Plot, axis, bar_marker, heat, labelled_rows

Policies = Sequence[Policy | None]
_MISSING = {"symbol": "x-thin", "size": 8, "line": {"color": "#85888f", "width": 2}}


def _field(policies: Policies, name: str) -> Array:
    return np.array([getattr(policy, name) if policy else np.nan for policy in policies])


def _size(values: Array) -> float:
    return float(np.abs(np.nan_to_num(values)).max())


def _input_axis(parameter: Parameter, values: Sequence[float], look: Look) -> Part:
    return axis(parameter.label, look.of(parameter), _size(np.array(values)))


def tornado(found: Tornado, outcome: str, look: Look) -> Figure:
    """How far each input, moved down and up, moves the outcome."""
    measure, swings = look.outcome(outcome, found.base.period), found.ranked(outcome)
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
        f"Change in {OUTCOMES[outcome][0].lower()}{OUTCOMES[outcome][1:]}",
        measure,
        _size(changes),
        zeroline=True,
    )
    plot.axes(across, labelled_rows(NUMERIC[swing.key].label for swing in swings))
    return plot.figure(640, barmode="group", bargroupgap=0)


def sweep(
    key: str,
    outcome: str,
    exact: tuple[Sequence[float], Policies],
    on_grid: tuple[Sequence[float], Policies] | None,
    look: Look,
) -> Figure:
    """One outcome along one input; the total comes with each side's cost."""
    values, policies = exact
    period = next((policy.period for policy in policies if policy), 1.0)
    plot = Plot(look.of(NUMERIC[key]), look.outcome(outcome, period))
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
    return plot.axes(_input_axis(NUMERIC[key], values, look), up).figure(330)


def grid_map(
    keys: tuple[str, str],
    values: tuple[Sequence[float], Sequence[float]],
    rows: Sequence[Policies],
    outcome: str,
    look: Look,
) -> Figure:
    """An outcome over two inputs. An infeasible cell has no colour, and a cross."""
    parameters = [NUMERIC[key] for key in keys]
    plot = Plot(look.of(parameters[0]), look.of(parameters[1]))
    cells = np.array([_field(row, outcome) for row in rows])
    period = next((policy.period for row in rows for policy in row if policy), 1.0)
    colours = heat(cells, OUTCOMES[outcome], look.outcome(outcome, period))
    plot.add("", *values, type="heatmap", hoverongaps=False, **colours)
    up, across = np.nonzero(np.isnan(cells))
    if up.size:
        places = np.take(values[0], across), np.take(values[1], up)
        plot.points("Not feasible", "neutral", *places, marker=_MISSING, hoverinfo="name")
    across_axis, up_axis = (
        _input_axis(parameter, steps, look) | {"showgrid": False}
        for parameter, steps in zip(parameters, values, strict=True)
    )
    return plot.axes(across_axis, up_axis).figure(500, showlegend=True)


def regret(key: str, found: Sequence[Regret], look: Look) -> Figure:
    """The loss from having signed today's policy. Where it has no price, a band says so."""
    plot = Plot(look.of(NUMERIC[key]), look.cost)
    values = np.array([each.value for each in found])
    losses = np.array([each.loss for each in found], dtype=float)
    top, half = 1.1 * _size(losses) or 1.0, (values[1] - values[0]) / 2
    if (unpriced := values[np.isnan(losses)]).size:
        across = np.add.outer(unpriced, [-half, -half, half, half, np.nan])
        heights = np.tile([0, top, top, 0, np.nan], unpriced.size)
        plot.area("The signed policy no longer works", "rgba(133,136,143,0.3)", across, heights)
    plot.line("Loss against having known", "total", values, losses, mode="lines+markers")
    up = axis("Loss over the lease", look.cost, top, (0, top))
    return plot.axes(_input_axis(NUMERIC[key], values.tolist(), look), up).figure()
