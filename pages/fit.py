"""Fit the machine from its maintenance log."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.fit import decision, estimates, figures, reading, source, timeline

state, look = frame.start("Fit a log", model=False)
if (log := source.start()) is None:
    st.stop()

top = st.container()
with st.container():
    survey = log.survey()
with top:
    source.heading(log, "The fit to" if survey and survey.fit else "Reading")
if survey is None:
    st.stop()
with st.container():
    reading.chosen(log, survey)
    reading.question(log, survey, look)
if survey.fit is None:
    reading.details(log, survey)
    st.stop()

fit = estimates.chosen(log, survey.fit)
figures.draw(log, survey, fit, look)
with st.container(gap=None):
    timeline.draw(fit)
left, right = st.columns([1.1, 1], gap="medium")
with left:
    estimates.wear(fit)
    advice, applied = st.container(), None
    with frame.refusals():
        applied = decision.applied(fit, state)
    if applied and applied.changes:
        decision.offer(fit, applied, state, look)
        decision.inputs(applied, look)
with right:
    estimates.doubts(fit)
    estimates.failures(fit, look)
    estimates.both(log, survey.fit, look)
    estimates.durations(fit, look)
reading.details(log, survey)
if applied and fit.posterior:
    with advice, frame.refusals(key="advice"):  # last, so that the rest is there to read meanwhile
        decision.advice(fit, applied, look)
