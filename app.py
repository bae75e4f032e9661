"""The main page: the best period and buffer, and who pays what."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.optimum import answer, costs, own

# The three charts go out first, so that the browser draws them while the rest is worked out.
state, look = frame.start("Optimum")
if True:
    scenario, step = state.scenario, answer.grid_step(state)
    if best := answer.solution(state, look):
        yours, problem = own.own_policy(state)
        answer.headline(state, best, look)
        limits = st.container()
        show.header("Cost against the period")
        curve = costs.against_period(scenario, best, yours, step, look)
        trials = st.container()
        costs.buffer_and_split(scenario, best, curve, yours, look)

        with limits:
            answer.limits(state, best.joint, look)
        with trials:
            answer.grid_controls(state, look)
            show.header("Try your own")
            own.section(scenario, best.joint, yours, problem, look)
        costs.over_the_lease(scenario, best.joint, step, look)
