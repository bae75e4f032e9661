"""Sensitivity along one input or two: the sweep, the paper's studies, the map, and regret."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from leasepm_core import Policy, Scenario, paper, sensitivity
from leasepm_core.scenario import NUMERIC
from leasepm_core.sensitivity import OUTCOMES, Regret

from .. import cached, work
from ..display import show
from ..display.look import Look, Measure
from ..display.tables import Cell, Table, policy_cells, policy_columns
from ..display.words import policy_words
from ..inputs import controls
from ..state.links import KEYS, State
from . import charts

POINTS, MAP_SIDE = 21, 20
_LABELS = {key: parameter.label for key, parameter in NUMERIC.items()}
_STATUS = {
    "ok": "",
    "capped": "Only part of the signed buffer can be built, and that part is priced",
    "uncovered": "The signed buffer no longer covers the repairs",
    "outside": "The signed period no longer fits the lease",
}


def _varied(state: State, option: str, count: int, look: Look) -> tuple[str, tuple[float, ...]]:
    """The controls for an input and its range. Returns the input and its values."""
    key, names = state.text(option), (f"{option}_from", f"{option}_to")
    first, *others = st.columns(3, vertical_alignment="bottom")
    with first:
        controls.choice(option, _LABELS, clears=names)
    ends = []
    for column, name, usual in zip(
        others, names, sensitivity.default_range(state.scenario, key), strict=True
    ):
        given = state.optional(name)
        ends.append(usual if given is None else given)
        end = replace(
            NUMERIC[key], key=name, label=KEYS[name].label, help=KEYS[name].help, symbol=""
        )
        with column:
            controls.number(end, ends[-1], look, empty="The usual range")
    if not state.scenario.uses(key):
        show.note(f"{_LABELS[key]} has no effect under the chosen distribution.")
    return key, tuple(sensitivity.steps(key, ends[0], ends[1], count))


def _input_column(key: str, look: Look) -> tuple[str, Measure]:
    return _LABELS[key], look.of(NUMERIC[key])


def _typical(policies: Sequence[Policy | None]) -> float:
    return next((policy.period for policy in policies if policy), 1.0)


def _swept(
    scenario: Scenario, key: str, values: tuple[float, ...], step: float | None = None
) -> list[Policy | None]:
    quick = scenario.pm_effectiveness == 1 and key != "pm_effectiveness"
    return work.run("Sweeping", sensitivity.sweep, scenario, key, values, step, quick=quick)


def _sweep_charts(
    key: str,
    exact: tuple[Sequence[float], charts.Policies],
    on_grid: tuple[Sequence[float], charts.Policies] | None,
    look: Look,
) -> None:
    places = [st.container(), *st.columns(2)]
    for place, outcome in zip(places, ("total_cost", "period", "buffer"), strict=True):
        with place:
            figure = charts.sweep(key, outcome, exact, on_grid, look)
            show.chart(figure, f"{OUTCOMES[outcome]} against {_LABELS[key]}")


def sweep(state: State, look: Look) -> None:
    """The joint optimum along one input."""
    key, values = _varied(state, "vary", POINTS, look)
    policies = _swept(state.scenario, key, values)
    if missing := policies.count(None):
        show.warn(
            f"At {missing} of the {POINTS} values no policy is feasible; the lines skip them."
        )
    _sweep_charts(key, (values, policies), None, look)
    columns = [_input_column(key, look), *policy_columns(look, _typical(policies))]
    rows = [[value, *policy_cells(p)] for value, p in zip(values, policies, strict=True)]
    show.table_with_csv("sweep", Table("Sweep", columns, rows))


def study(state: State, look: Look) -> None:
    """One of the paper's two studies, on its own example."""
    key = state.text("view")
    values, example = tuple(paper.study_values(key)), Scenario()
    show.say(
        f"The paper's Table {2 + list(paper.STUDIES).index(key)}, recomputed: on its grid of 0.1 "
        "months, and exactly. It uses the paper's example, whatever the sidebar holds."
    )
    fine = tuple(sorted({*values, *sensitivity.steps(key, values[0], values[-1], 2 * POINTS)}))
    on_grid = _swept(example, key, values, paper.STEP)
    _sweep_charts(key, (fine, _swept(example, key, fine)), (values, on_grid), look)
    rows: list[list[Cell]] = [
        [value, method, *policy_cells(policy)]
        for method, policies in (("grid", on_grid), ("exact", _swept(example, key, values)))
        for value, policy in zip(values, policies, strict=True)
    ]
    months = replace(look, time_unit=look.time_unit or "months")
    columns = [_input_column(key, look), ("Method", None), *policy_columns(months, paper.STEP)]
    table = Table("The paper's study", columns, rows)
    show.table(table)
    show.download_csv("The table (CSV)", f"study-{key}", lambda: table)


def grid_map(state: State, look: Look) -> None:
    """An outcome over two inputs."""
    controls.choice("outcome", OUTCOMES)
    across, xs = _varied(state, "vary", MAP_SIDE, look)
    up, ys = _varied(state, "vary2", MAP_SIDE, look)
    rows = work.run("Mapping", sensitivity.grid_map, state.scenario, across, xs, up, ys)
    outcome, cells = state.text("outcome"), [policy for row in rows for policy in row]
    show.chart(
        charts.grid_map((across, up), (xs, ys), rows, outcome, look),
        f"{OUTCOMES[outcome]} over {_LABELS[across]} and {_LABELS[up]}",
    )
    if missing := cells.count(None):
        show.caption(f"In {missing} of the {len(cells)} cells, marked ×, no policy is feasible.")
    columns = [_input_column(key, look) for key in (across, up)]
    lines = [
        [x, y, *policy_cells(policy)]
        for y, row in zip(ys, rows, strict=True)
        for x, policy in zip(xs, row, strict=True)
    ]
    show.table_with_csv(
        "map", Table("Map", [*columns, *policy_columns(look, _typical(cells))], lines)
    )


def regret(state: State, look: Look) -> None:
    """Sign today's policy, and let an input turn out different."""
    scenario = state.scenario
    key, values = _varied(state, "vary", POINTS, look)
    signed, measure = cached.solve(scenario, None).joint, look.of(NUMERIC[key], 3)
    quick = scenario.pm_effectiveness == 1 and key != "pm_effectiveness"
    found = work.run("Pricing", sensitivity.regret, scenario, key, values, quick=quick)
    words = f"You sign {policy_words(signed, look)}."
    priced = [(each.loss, each.value) for each in found if each.loss is not None]
    if priced:
        loss, value = max(priced)
        words += (
            f" Where it still works, the worst case in this range is {_LABELS[key]} at "
            f"{measure.text(value)}: {look.money(loss)} more in total than had you known."
        )
    show.say(words)
    for status, sentence in _STATUS.items():
        if sentence and (hit := [each.value for each in found if each.status == status]):
            show.warn(f"{sentence}: from {measure.text(hit[0])} to {measure.text(hit[-1])}.")
    show.chart(charts.regret(key, found, look), f"The loss if {_LABELS[key]} turns out different")
    show.table_with_csv("regret", _regret_table(key, found, look))


def _regret_table(key: str, found: list[Regret], look: Look) -> Table:
    rows: list[list[Cell]] = [
        [
            each.value,
            *(policy.total_cost if policy else None for policy in (each.signed, each.hindsight)),
            each.loss,
            _STATUS[each.status],
        ]
        for each in found
    ]
    costs = [(title, look.cost) for title in ("Total as signed", "Total had you known", "Loss")]
    return Table("Regret", [_input_column(key, look), *costs, ("Note", None)], rows)
