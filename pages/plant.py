"""The plant: the real line, its risk, and the policy that is best on it."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.plant import sections as plant

state, look = frame.start("Plant")
policy = plant.headline(state, look)
with st.container(), show.errors():
    if policy:
        plant.one_lease(state, *policy, look)
        plant.many_leases(state, *policy, look)
with show.errors():
    plant.best_policy(state, look)
