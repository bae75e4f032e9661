"""The main page: the best period and buffer, and who pays what."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.optimum import answer, costs, own, remarks

state, look = frame.start("Optimum")
if best := answer.solution(state):
    yours, problem = own.own_policy(state)
    beside_the_total = answer.headline(state, best.joint, look)
    below_the_total = st.container(horizontal=True, vertical_alignment="center", key="remarks")
    curve = costs.three_charts(state, best, yours, look)

    # The browser draws the charts while the rest is worked out.
    with beside_the_total:
        answer.saving(state, best, look)
    with below_the_total:
        remarks.section(state, best.joint, look)
    answer.grid_controls(state, look)
    own.section(state, best.joint, yours, problem, look)
    costs.tables(state, best, curve, yours, look)
    costs.over_the_lease(state, best.joint, look)
    with beside_the_total:
        answer.on_the_plant(state.scenario, best.joint, look)
else:
    answer.grid_controls(state, look)
