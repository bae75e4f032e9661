"""Sensitivity: which inputs matter, and whether the decision survives being wrong."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.inputs import controls
from leasepm_ui.sensitivity import regret, sweeps, tornado

VIEWS = {
    "tornado": ("Tornado", "Which inputs matter most?", tornado.section),
    "sweep": ("Sweep", "How does the optimum move with one input?", sweeps.sweep),
    "map": ("Map", "How do two inputs act together?", sweeps.grid_map),
    "regret": ("Regret", "What if we sign, and an input turns out different?", regret.section),
    "repair_cost": ("Paper: repair cost", "The paper's Table 2", sweeps.study),
    "shortage_cost": ("Paper: shortage cost", "The paper's Table 3", sweeps.study),
}

state, look = frame.start("Sensitivity")
_, question, section = VIEWS[state.text("view")]
top, answer = st.container(), None
controls.segments("view", {key: name for key, (name, _, _) in VIEWS.items()})
with frame.refusals():
    answer = section(state, look)
with top:
    show.title(answer or question)
