"""Sensitivity: which inputs matter, and whether the decision survives being wrong."""

import streamlit as st

from leasepm_core.formulas.printed_tables import STUDIES
from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.inputs import controls
from leasepm_ui.sensitivity import regret, sweeps, tornado
from leasepm_ui.sensitivity.subject import Subject

# Each view's name, the question that heads it until it has an answer, and what draws it.
VIEWS = {
    "tornado": ("What matters", "Which inputs matter most?", tornado.section),
    "sweep": ("One input", "How does the answer move with one input?", sweeps.sweep),
    "map": ("Two inputs", "How do two inputs act together?", sweeps.grid_map),
    "regret": ("If an input is wrong", "What does a wrong input cost?", regret.section),
    "repair_cost": ("Paper's Table 2", "The paper's Table 2", sweeps.study),
    "shortage_cost": ("Paper's Table 3", "The paper's Table 3", sweeps.study),
}

state, look = frame.start("Sensitivity")
view, top, answer = state.text("view"), st.container(), None
_, question, section = VIEWS[view]
offers_studies = view in STUDIES or state.scenario.model == "paper"
names = {key: name for key, (name, _, _) in VIEWS.items() if offers_studies or key not in STUDIES}
controls.segments("view", names)
with frame.refusals():
    answer = section(Subject(state, look) if view in STUDIES else Subject.of(state, look))
with top:
    show.title(answer or question)
