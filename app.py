"""The main page: the best interval and buffer, and who pays what."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.optimum import answer, costs, own, remarks, years

state, look = frame.start("Optimum")
if found := answer.optima_or_reason(state):
    beside_the_total = answer.headline(found, look)
    below_the_total = st.container(horizontal=True, vertical_alignment="center", key="remarks")
    add_the_band = costs.instrument(found, look)

    # The browser draws the charts while the rest is worked out.
    with beside_the_total:
        answer.saving(found, look)
    with below_the_total:
        remarks.section(state, found, look)
    answer.grid_controls(state, look)
    own.section(found, look)
    costs.tables(found, look)
    years.section(found, look)
    add_the_band()
    with beside_the_total:
        answer.on_the_real_line(found, look)
else:
    answer.grid_controls(state, look)
