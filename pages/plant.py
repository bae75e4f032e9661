"""The plant: the real line, its guarantee, its risk, and the policy that is best on it."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.plant import best, guarantee, spread, trial

state, look = frame.start("Plant")
if state.scenario.uptime_target:
    sections = guarantee.section, trial.one_lease, spread.section
else:
    sections = trial.one_lease, spread.section, guarantee.folded
if tried := trial.headline(state, look):
    for section in sections:
        with st.container(), show.errors():
            section(state, tried, look)
with show.errors():
    best.section(state, look)
