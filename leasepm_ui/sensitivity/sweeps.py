"""The optimum along one input or two: the sweep, the paper's studies, and the map."""

from collections.abc import Sequence

import streamlit as st

from leasepm_core import Policy, Scenario
from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import OUTCOMES
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.scenario import NUMERIC

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Cell, Table, policy_cells, policy_columns
from ..display.words import basis
from ..inputs import controls
from ..state.links import State
from . import charts
from .varied import POINTS, Varied, ask, typical_period

MAP_SIDE = 20


def _sweep_charts(
    varied: Varied,
    policies: charts.Policies,
    on_grid: tuple[Sequence[float], charts.Policies] | None,
    look: Look,
) -> None:
    left, right = st.columns([8, 7])
    for place, outcome in ((left, "total_cost"), (right, "period"), (right, "buffer")):
        with place:
            figure = charts.sweep(varied, outcome, policies, on_grid, look)
            show.chart(figure, f"{OUTCOMES[outcome]} against {varied.label}")


def _extent(policies: charts.Policies, outcome: str, look: Look) -> str | None:
    """From the least of an outcome to the most."""
    found = sorted(filter(None, policies), key=lambda policy: getattr(policy, outcome))
    if not found:
        return None
    period = typical_period(found)
    low, high = (look.outcome_text(end, outcome, period) for end in (found[0], found[-1]))
    extent = f"stays at {low}" if low == high else f"runs from {low} to {high}"
    return f"{OUTCOMES[outcome]} at the optimum {extent}"


def sweep(state: State, look: Look) -> str | None:
    """The joint optimum along one input."""
    varied = ask(state, "vary", POINTS, look)
    policies = jobs.run("Sweeping", sensitivity.sweep, state.scenario, varied.key, varied.values)
    if policies is None:
        return None
    if missing := policies.count(None):
        show.warn(f"At {missing} of the {POINTS} values no policy is feasible.")
    _sweep_charts(varied, policies, None, look)
    show.caption(basis(state.scenario, look))
    columns = [varied.column, *policy_columns(look, typical_period(policies))]
    rows = [[value, *policy_cells(p)] for value, p in zip(varied.values, policies, strict=True)]
    show.table_with_csv("sweep", Table("Sweep", columns, rows))
    return _extent(policies, "total_cost", look)


def study(state: State, look: Look) -> None:
    """One of the paper's two studies, on its own example and by its own model."""
    key = state.text("view")
    values = tuple(printed_tables.study_values(key))
    show.caption("Recomputed by the paper's model on its own example, whatever the sidebar holds.")
    fine = tuple(sorted({*values, *sensitivity.steps(key, values[0], values[-1], 2 * POINTS)}))
    exact = jobs.run("Sweeping", sensitivity.sweep, Scenario(), key, fine)
    on_grid = jobs.run(
        "Trying the grid", sensitivity.sweep, Scenario(), key, values, printed_tables.STEP
    )
    if exact is None or on_grid is None:
        return
    varied = Varied(key, fine, look.of(NUMERIC[key]))
    _sweep_charts(varied, exact, (values, on_grid), look)
    printed: list[Policy | None] = [exact[fine.index(value)] for value in values]
    rows: list[list[Cell]] = [
        [value, method, *policy_cells(policy)]
        for method, policies in (("grid", on_grid), ("exact", printed))
        for value, policy in zip(values, policies, strict=True)
    ]
    months = Look(look.currency, look.time_unit or "months")
    columns = [varied.column, ("Method", None), *policy_columns(months, printed_tables.STEP)]
    show.table_with_csv(f"study-{key}", Table("The paper's study", columns, rows))


def grid_map(state: State, look: Look) -> str | None:
    """An outcome over two inputs."""
    scenario, outcome = state.scenario, state.text("outcome")
    across = ask(state, "vary", MAP_SIDE, look, controls.bound("outcome", OUTCOMES))
    up = ask(state, "vary2", MAP_SIDE, look)
    arguments = scenario, across.key, across.values, up.key, up.values
    if (rows := jobs.run("Mapping", sensitivity.grid_map, *arguments)) is None:
        return None
    cells = [policy for row in rows for policy in row]
    show.chart(
        charts.grid_map(across, up, rows, outcome, look),
        f"{OUTCOMES[outcome]} over {across.label} and {up.label}",
    )
    missing = f"In {cells.count(None)} of the {len(cells)} cells, marked ×, no policy is feasible. "
    show.caption(missing * (None in cells) + basis(scenario, look))
    columns = [across.column, up.column, *policy_columns(look, typical_period(cells))]
    lines = [
        [x, y, *policy_cells(policy)]
        for y, row in zip(up.values, rows, strict=True)
        for x, policy in zip(across.values, row, strict=True)
    ]
    show.table_with_csv("map", Table("Map", columns, lines))
    return _extent(cells, outcome, look)
