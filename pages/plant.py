"""The plant: a contract on the real line, with its guarantee and the luck of one lease."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.plant import best, guarantee, headline, lease, spread

state, look = frame.start("Risk")
if trial := headline.section(state, look):
    if trial.scenario.uptime_target:
        sections = guarantee.section, lease.section, spread.section
    else:
        sections = lease.section, spread.section, guarantee.folded
    for section in sections:
        with st.container(), show.errors():
            section(state, trial, look)
with show.errors():
    best.section(state, trial, look)
