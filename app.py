"""The main page: the best interval and buffer, and who pays what."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.optimum import ahead, answer, costs, own, remarks, welcome, years

state, look = frame.start("Optimum", ahead=ahead.first_screen)
welcome.section(state)
optima = answer.optima_or_reason(state)
if optima is None:
    answer.grid_controls(state, look)
    st.stop()

beside_the_total = answer.headline(optima, look)
below_the_total = st.container(horizontal=True, vertical_alignment="center", key="remarks")
costs.instrument(optima, look)

with beside_the_total:
    answer.comparison(optima, look)
with below_the_total:
    remarks.section(state, optima, look)
answer.grid_controls(state, look)
own.section(optima, look)
costs.tables(optima, look)
years.section(optima, look)
with beside_the_total:
    answer.simulated_total(optima, look)
