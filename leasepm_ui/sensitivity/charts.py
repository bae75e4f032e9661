"""The sensitivity charts: tornado, sweep, map and regret."""

import textwrap
from collections.abc import Sequence

import numpy as np

from leasepm_core import Policy
from leasepm_core.advice.sensitivity import OUTCOMES, Regret, Swing, Tornado
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.support.arrays import Array

from ..display.look import PERCENT, PLAIN, Look
from ..display.measures import Measure, Range
from ..display.style import Figure, Part, Plot, axis, bar_marker, heat, labelled_rows
from ..display.wording import in_sentence
from .subject import Subject
from .varied import Varied

Policies = Sequence[Policy | None]
OnGrid = tuple[Sequence[float], Policies]
_DOTS = {"mode": "lines+markers", "marker": {"size": 4}}
_HEIGHT = 440
_MISSING = {"symbol": "x-thin", "size": 8, "line": {"color": "#85888f", "width": 2}}


def _field(policies: Policies, name: str) -> Array:
    return np.array([getattr(policy, name) if policy else np.nan for policy in policies])


def _size(values: Array) -> float:
    return float(np.abs(np.nan_to_num(values)).max())


def _input_axis(varied: Varied) -> Part:
    few = NUMERIC[varied.key].whole and len(varied.values) < 15
    ticks = {"tickvals": list(varied.values)} if few else {}
    return axis(varied.label, varied.measure, _size(np.array(varied.values))) | ticks


def tornado(ranking: Tornado, swings: Sequence[Swing], outcome: str, subject: Subject) -> Figure:
    """How far each input, moved down and up, moves the outcome."""
    measure, name = subject.measure(outcome, [ranking.base]), subject.outcomes[outcome]
    plot = Plot(measure, PLAIN)
    changes = np.array([swing.changes(ranking.base, outcome) for swing in swings], dtype=float)
    rows = np.arange(len(swings))
    styles = (("Input lower", "neutral", "/"), ("Input higher", "own", ""))
    for moved, (way, colour, pattern) in zip(changes.T, styles, strict=True):
        marker = bar_marker(colour, 0.9, pattern)
        plot.add(way, moved, rows, type="bar", orientation="h", marker=marker, hoverinfo="x+name")
    if (missing := np.isnan(changes).any(axis=1)).any():
        plot.points(
            "No answer at one end", "neutral", 0 * rows[missing], rows[missing], marker=_MISSING
        )
    across = axis(
        f"Change in {in_sentence(name)}",
        measure,
        _size(changes),
        zeroline=True,
    )
    labels = (subject.input(swing.key).parameter.label for swing in swings)
    plot.axes(across, labelled_rows("<br>".join(textwrap.wrap(each, 26)) for each in labels))
    return plot.figure(_HEIGHT, barmode="group", bargroupgap=0)


def costs(
    varied: Varied,
    policies: Policies,
    ranges: Sequence[Range | None],
    on_grid: OnGrid | None,
    subject: Subject,
) -> Figure:
    """The known costs along one input, the main one with its range."""
    look, main = subject.look, f"{subject.side}_cost"
    plot = Plot(varied.measure, look.cost)
    if any(ranges):
        plot.band("Likely range (4 times in 5)", subject.side, varied.values, *_ends(ranges))
    for side in subject.sides:
        amounts = _field(policies, f"{side}_cost")
        plot.line(look.cost_name(side), side, varied.values, amounts, **_DOTS)
    _add_grid(plot, on_grid, main)
    up = axis("Cost over the lease", look.cost, _size(_field(policies, main)), rangemode="tozero")
    return plot.axes(_input_axis(varied), up).figure(_HEIGHT)


def choice(
    varied: Varied,
    outcome: str,
    policies: Policies,
    on_grid: OnGrid | None,
    measure: Measure,
    alone: bool,
) -> Figure:
    """The interval or the buffer along one input, at half height unless it is `alone`."""
    plot, chosen = Plot(varied.measure, measure), _field(policies, outcome)
    plot.line("Exact" if on_grid else "", "joint", varied.values, chosen, **_DOTS)
    _add_grid(plot, on_grid, outcome)
    up = axis(OUTCOMES[outcome], measure, _size(chosen), rangemode="tozero")
    plot.axes(_input_axis(varied), up)
    return plot.figure(_HEIGHT) if alone else plot.figure(_HEIGHT // 2 - 8, 0)


def _add_grid(plot: Plot, on_grid: OnGrid | None, outcome: str) -> None:
    if on_grid:
        marker = {"symbol": "circle-open", "line": {"width": 2}}
        heights = _field(on_grid[1], outcome)
        plot.points("On the paper's grid", "own", on_grid[0], heights, marker=marker)


def _ends(ranges: Sequence[Range | None]) -> Array:
    return np.array([within or (np.nan, np.nan) for within in ranges]).T


def exits(varied: Varied, chances: Sequence[float | None]) -> Figure:
    """The chance that the right to leave arises, along one of its terms."""
    plot, marker = Plot(varied.measure, PERCENT), bar_marker("lessee", 0.9, "")
    plot.add("", varied.values, np.array(chances, dtype=float), type="bar", marker=marker)
    up = axis("Leases in which it arises", PERCENT, 1.0, (0, 1))
    return plot.axes(_input_axis(varied), up).figure(_HEIGHT - 40, 0)


def grid_map(
    first: Varied,
    second: Varied,
    rows: Sequence[Policies],
    outcome: str,
    name: str,
    measure: Measure,
) -> Figure:
    """An outcome over two inputs. An infeasible cell has no colour, and a cross."""
    plot, values = Plot(first.measure, second.measure), (first.values, second.values)
    cells = np.array([_field(row, outcome) for row in rows])
    colours = heat(cells, name, measure)
    plot.add("", *values, type="heatmap", hoverongaps=False, **colours)
    up, across = np.nonzero(np.isnan(cells))
    if up.size:
        places = np.take(values[0], across), np.take(values[1], up)
        plot.points("No answer", "neutral", *places, marker=_MISSING, hoverinfo="name")
    across_axis, up_axis = (_input_axis(each) | {"showgrid": False} for each in (first, second))
    return plot.axes(across_axis, up_axis).figure(_HEIGHT - 30, showlegend=True)


def regret(varied: Varied, regrets: Sequence[Regret], look: Look) -> Figure:
    """The loss from having signed today's policy. Where it has no price, a band says so."""
    plot = Plot(varied.measure, look.cost)
    values = np.array([each.value for each in regrets])
    losses = np.array([each.loss for each in regrets], dtype=float)
    ranges = _ends([each.loss_range for each in regrets])
    top, half = 1.1 * max(_size(losses), _size(ranges[1])) or 1.0, (values[1] - values[0]) / 2
    bottom = 1.1 * np.nan_to_num(ranges[0]).min(initial=0.0)
    if np.isfinite(ranges).any():
        plot.band("Likely range (4 times in 5)", "total", values, *ranges)
    if (unpriced := values[np.isnan(losses)]).size:
        across = np.add.outer(unpriced, [-half, -half, half, half, np.nan])
        heights = np.tile([0, top, top, 0, np.nan], unpriced.size)
        plot.area("What was signed no longer works", "rgba(133,136,143,0.3)", across, heights)
    plot.line("Loss from the wrong input", "total", values, losses, mode="lines+markers")
    up = axis("Loss over the lease", look.cost, top, (bottom, top))
    return plot.axes(_input_axis(varied), up).figure(_HEIGHT - 40)
