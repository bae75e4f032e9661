"""Negotiate: what to ask for, how sure that is, and a sheet that the other side can answer."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.negotiate import answer, details, editor, ranking
from leasepm_ui.offers import receive, standing

state, look = frame.start("Negotiate")
if receive.opened(state, look):
    st.stop()
deal = answer.headline(state, look)
standing.cautions(state, look)
if deal:
    answer.body(state, deal, look)
if not state.standing.is_final:
    editor.policies(state, deal, look)
    standing.disagreements(state, look)
    editor.terms(state, deal, look)
    if deal:
        ranking.fold(state, deal, look)
details.fold(state, deal, look)
