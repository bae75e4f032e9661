"""Sensitivity: which inputs matter, and whether the decision survives being wrong."""

import streamlit as st

from leasepm_core.formulas.printed_tables import STUDIES
from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.inputs import controls
from leasepm_ui.sensitivity import regret, sweeps, tornado
from leasepm_ui.sensitivity.subject import Subject

VIEWS = {
    "tornado": ("What matters", "Which inputs matter most?", tornado.section),
    "sweep": ("One input", "How does the answer move with one input?", sweeps.sweep),
    "map": ("Two inputs", "How do two inputs act together?", sweeps.grid_map),
    "regret": ("If we are wrong", "What if we sign, and an input is different?", regret.section),
    "repair_cost": ("Paper: repair cost", "The paper's Table 2", sweeps.study),
    "shortage_cost": ("Paper: shortage cost", "The paper's Table 3", sweeps.study),
}

state, look = frame.start("Sensitivity")
view, top, answer = state.text("view"), st.container(), None
_, question, section = VIEWS[view]
studies = view in STUDIES or state.scenario.model == "paper"
controls.segments("view", {k: v[0] for k, v in VIEWS.items() if studies or k not in STUDIES})
with frame.refusals():
    answer = section(Subject(state, look) if view in STUDIES else Subject.of(state, look))
with top:
    show.title(answer or question)
