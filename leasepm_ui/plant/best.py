"""The fold for another policy: the user's own, or the cheapest that meets a share of demand."""

from dataclasses import replace

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.advice.plant_optimum import optimum_with_map

from .. import frame, jobs
from ..display import show
from ..display.look import Look
from ..inputs import controls, fields
from ..state import session
from ..state.links import KEYS, State
from . import charts, results
from .contract import OWN_POLICY, SimulatedContract

FOLD = "Try another interval or buffer"


def section(state: State, contract: SimulatedContract | None, look: Look) -> None:
    """The boxes, and a search if there is a floor or the main page shows the paper's optimum."""
    is_in_use = bool(state.options.keys() & {*OWN_POLICY, "min_fill_rate"})
    fold = show.opened_fold(FOLD, opened=is_in_use or contract is None)
    if not fold:
        return
    with fold, show.errors():
        _boxes(state, contract, look)
        floor = state.optional("min_fill_rate")
        if contract and contract.blind:
            return
        if floor or state.scenario.model == "paper":
            scenario = contract.scenario if contract else state.scenario.replace(model="plant")
            _search(state, scenario, floor, look)


def _boxes(state: State, contract: SimulatedContract | None, look: Look) -> None:
    typical = contract.policy.period if contract else state.scenario.weibull_scale
    period = replace(KEYS["try_period"], time_unit=look.period_unit(typical))
    boxes = [fields.number(period, state.optional("try_period"), look, empty="As above")]
    if contract.has_buffer if contract else state.scenario.stores:
        buffer = state.optional("try_buffer")
        boxes.append(fields.number(KEYS["try_buffer"], buffer, look, empty="The best"))
    if not (contract and contract.blind):
        floor = state.optional("min_fill_rate")
        boxes.append(fields.number(KEYS["min_fill_rate"], floor, look, empty="Any"))
    fields.draw("try", boxes, layout="row")


def _search(state: State, scenario: Scenario, floor: float | None, look: Look) -> None:
    searched = jobs.run("Searching", optimum_with_map, scenario, int(state.number("seed")), floor)
    if searched is None:
        return
    best, cost_map = searched
    look = look.on(scenario)
    show.say(results.cheapest_policy(scenario, best, floor, look))
    if scenario.stores:
        show.chart(
            charts.cost_map(cost_map, best, floor, look),
            "The mean total cost over intervals and buffers, with the cheapest policy",
        )
    tried = {"try_period": best.period, "try_buffer": best.buffer if scenario.stores else None}
    with st.container(horizontal=True):
        controls.button("Simulate it above", session.change, tried)
        if st.button("Try it on the main page"):
            frame.go_to("Optimum", state.changed(tried | {"model": "plant"}))
