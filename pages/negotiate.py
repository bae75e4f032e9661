"""Negotiate: today against a proposal, its price, and a sheet that both sides can sign."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.negotiate import answer, details, documents, editor, offers, scenario_file
from leasepm_ui.offers import receive, send

state, look = frame.start("Negotiate")
if receive.opened(state, look):
    st.stop()
deal = answer.headline(state, look)
if deal:
    send.button(state, deal, look)
editor.policies(state, deal, look)
place = answer.comparison(deal, look)
receive.differences(state, look)
with st.expander("Open an offer"):
    receive.drop(state, look)
editor.terms(state, deal, look)
if deal:
    details.folds(state, deal, look)
    documents.section(state, deal, look)
    answer.enforcement(place, deal, look)
offers.section(state, look)
scenario_file.section(state)
