"""The policy that costs least on the plant, perhaps with a floor on the fill rate."""

import streamlit as st

from leasepm_core import Policy, Scenario
from leasepm_core.advice.plant_optimum import PlantOptimum, optimum_with_map

from .. import frame, jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Cell, Table, known_only, policy_cells, policy_columns
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import charts, words
from .trial import Trial


def section(state: State, trial: Trial | None, look: Look) -> None:
    """Where the link's model is the plant, the main page has its best, so this is folded away."""
    if trial and trial.blind:
        return
    scenario = trial.scenario if trial else state.scenario.replace(model="plant")
    floor = state.optional("min_fill_rate")
    if state.scenario.model == "paper":
        show.header("The best policy on the real line")
        _search(state, scenario, floor, look)
    elif fold := show.opened_fold("The cheapest that meets a share of demand", opened=bool(floor)):
        with fold:
            _search(state, scenario, floor, look)


def _search(state: State, scenario: Scenario, floor: float | None, look: Look) -> None:
    with st.container(width=200):
        controls.option("min_fill_rate", look, empty="No floor")
    found = jobs.run("Searching", optimum_with_map, scenario, int(state.number("seed")), floor)
    if found is None:
        return
    best, cost_map = found
    look = look.on(scenario)
    show.say(words.verdict(scenario, best, floor, look))
    if scenario.stores:
        show.chart(
            charts.cost_map(cost_map, best, floor, look),
            "The mean total cost over intervals and buffers, with the cheapest policy",
        )
    show.table(known_only(_table(best, look), scenario, look))
    tried = {"try_period": best.period, "try_buffer": best.buffer if scenario.stores else None}
    with st.container(horizontal=True):
        controls.button("Simulate it above", session.change, tried)
        if st.button("Try it on the main page"):
            frame.go_to("Optimum", state.changed(tried | {"model": "plant"}))


def _table(best: PlantOptimum, look: Look) -> Table:
    policies: dict[str, Policy | None] = {
        "The cheapest": best,
        "The formulas' optimum": best.formula,
    }
    rows: list[list[Cell]] = [[name, *policy_cells(p, look)] for name, p in policies.items() if p]
    columns = [("On the real line", None), *policy_columns(look, best.period)]
    return Table("Policies on the plant", columns, rows)
