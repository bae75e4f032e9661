"""Fit the machine from its maintenance log."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.fit import answers, decision, estimates, reading, source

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
    reading.question(log, survey)
    reading.columns(log, survey)
reading.details(log, survey)
if survey.fit is None:
    st.stop()

fit = estimates.chosen(log, survey.fit)
estimates.figures(fit, look)
left, right = st.columns([1.1, 1], gap="medium")
with left:
    estimates.failures(fit, look)
    estimates.both(log, survey.fit, look)
    estimates.durations(fit, look)
with right:
    advice = st.container()
    if fit.inputs():
        with frame.refusals():
            decision.offer(state, fit, look)
    estimates.doubts(fit)
    if len(survey.machines) > 1:
        answers.machines(log, survey)
    ends = st.container()
if fit.wear:
    with advice, frame.refusals(key="advice"):  # last, so that the rest is there to read meanwhile
        if stakes := decision.judge(log, fit, state.scenario):
            decision.advice(stakes, state.scenario, look)
            with ends:
                decision.ends(stakes, look)
