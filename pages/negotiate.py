"""Negotiate: what to ask for, how sure that is, and a sheet that the other side can answer."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.negotiate import answer, details, editor, offers, scenario_file, workbook
from leasepm_ui.offers import receive

state, look = frame.start("Negotiate")
if receive.opened(state, look):
    st.stop()
deal = answer.headline(state, look)
receive.cautions(state, look)
finish = answer.body(state, deal, look)
editor.policies(state, deal, look)
receive.differences(state, look)
editor.terms(state, deal, look)
if deal:
    details.folds(state, deal, look)
offers.section(state, look)
with show.fold("Workbook and scenario file"):
    if deal:
        workbook.button(state, deal, look)
    scenario_file.section(state)
finish()
