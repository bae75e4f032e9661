"""Fit the machine from its maintenance log."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.fit import log_fit, log_reading, log_source

state, look = frame.start("Fit a log")
show.title("Fit the machine from its maintenance log")
show.caption(
    "One row for each failure or preventive maintenance (PM) visit: the machine, the kind of work, "
    "the start, and the end or the duration. Meter readings, or one column of durations, work too. "
    "The log stays in memory, and never enters the link."
)
log = log_source.choose()
if log:
    with st.container(), show.errors(stop=True):
        survey = log.survey()
    fit, fitted = survey.fit, None
    with st.container():
        log_reading.question(log, survey)
        if fit:
            log_fit.estimates(log, fit, look)
            with show.errors():
                fitted = log_fit.apply(state, fit)
            doubt = st.container()
            log_fit.pictures(fit, look)
    log_reading.guesses(log, survey)
    if fit:
        log_reading.account(fit)
    if fit and fitted:
        with doubt:  # the slow part runs last, so that the rest of the page is there to read
            log_fit.decision(log, fit, fitted, int(state.number("seed")), look)
