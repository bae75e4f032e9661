"""The plant: the real line, its guarantee, its risk, and the policy that is best on it."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.plant import best, guarantee, spread, trial

state, look = frame.start("Plant")
tried = trial.headline(state, look)
if tried:
    # A contract's guarantee comes first. Without one, what could be promised comes after the risk.
    sections = [trial.one_lease, spread.section]
    sections.insert(0 if state.scenario.uptime_target else 2, guarantee.section)
    for section in sections:
        with st.container(), show.errors():
            section(state, tried, look)
with show.errors():
    best.section(state, look)
