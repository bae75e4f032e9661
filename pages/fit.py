"""Fit the machine from its maintenance log."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display.look import Look
from leasepm_ui.fit import decision, estimates, figures, reading, source, timeline
from leasepm_ui.state.links import State


def draw(state: State, look: Look) -> None:
    """A function, since the script's own names would hold the log until somebody's next run."""
    if (log := source.start()) is None:
        return
    top = st.container()
    with st.container():
        survey = log.survey()
    with top:
        source.heading(log, "The fit to" if survey and survey.fit else "Reading")
    if survey is None:
        return
    with st.container():
        reading.chosen(log, survey)
        reading.question(log, survey, look)
    if survey.fit is None:
        reading.details(log, survey)
        return

    fit = estimates.chosen(log, survey.fit)
    figures.draw(log, survey, fit, look)
    leased = estimates.for_the_lease(log, fit)
    left, right = st.columns([1.1, 1], gap="medium")
    with left:
        estimates.wear(leased)
        estimates.own_rate(log, fit)
        advice, applied = st.container(), None
        with frame.refusals():
            applied = decision.applied(leased, state)
        if applied and applied.changes:
            decision.offer(leased, applied, state, look)
            decision.inputs(applied, look)
    with right:
        estimates.breakdown_rates(fit, look)
        estimates.doubts(fit)
        estimates.both(log, survey.fit, look)
        estimates.durations(fit, look)
    with st.container(gap=None):
        timeline.draw(fit)
    reading.details(log, survey)
    if applied and fit.posterior:
        with advice, frame.refusals(key="advice"):  # last: the rest is there to read meanwhile
            decision.advice(leased, applied, look)


draw(*frame.start("Fit a log", model=False))
