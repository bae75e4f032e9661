"""The policy that costs least on the plant, perhaps with a floor on the fill rate."""

from dataclasses import replace

import streamlit as st

from leasepm_core import Policy
from leasepm_core.advice.plant_optimum import PlantOptimum, optimum_with_map

from .. import frame, jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Cell, Table, policy_cells, policy_columns
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import charts, words


def section(state: State, look: Look) -> None:
    """The search, its verdict and its map."""
    show.header("The best policy on the plant")
    with st.container(width=200):
        controls.option("min_fill_rate", look, empty="No floor")
    scenario, floor = state.scenario.replace(model="plant"), state.optional("min_fill_rate")
    found = jobs.run("Searching", optimum_with_map, scenario, int(state.number("seed")), floor)
    if found is None:
        return
    best, cost_map = found
    look = replace(look, whole_visits=True)
    show.say(words.verdict(scenario, best, floor, look))
    show.chart(
        charts.cost_map(cost_map, best, floor, look),
        "The mean total cost on the plant over periods and buffers, with its best policy",
    )
    show.table(_table(best, look))
    trial = {"try_period": best.period, "try_buffer": best.buffer}
    with st.container(horizontal=True):
        controls.button("Simulate it above", session.change, trial)
        if st.button("Try it on the main page"):
            frame.go_to("Optimum", state.changed(trial | {"model": "plant"}))


def _table(best: PlantOptimum, look: Look) -> Table:
    policies: dict[str, Policy | None] = {
        "The plant's best": best,
        "The formula's optimum": best.formula,
    }
    rows: list[list[Cell]] = [[name, *policy_cells(p)] for name, p in policies.items() if p]
    columns = [("On the plant", None), *policy_columns(look, best.period)]
    return Table("Policies on the plant", columns, rows)
