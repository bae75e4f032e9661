"""The log page: from one upload, whether the contract is kept, and what it says of the machine."""

import streamlit as st

from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.survey import Survey
from leasepm_ui import frame
from leasepm_ui.display.look import Look
from leasepm_ui.fit import decision, estimates, figures, reading, source, taken, timeline
from leasepm_ui.fit.source import Log
from leasepm_ui.state.links import State
from leasepm_ui.statement import section
from leasepm_ui.statement.exclusions import choices_for


def draw(state: State, look: Look) -> None:
    """Draw the page. Names in the script itself would hold the log until somebody's next run."""
    log = source.start()
    if log is None:
        return
    top = st.container()
    with st.container():
        survey = log.survey()
    with top:
        checks = survey and section.draw(state, survey, log.answers, choices_for(log))
        source.heading(
            log, "The fit to" if survey and survey.fit else "Reading", is_first=not checks
        )
    if survey is None:
        return
    with st.container():
        taken.draw(log, survey)
        reading.chosen(log, survey)

    # Each answer has its place before any is drawn, so that a slow one can be drawn last.
    machine = st.container()
    fit = estimates.chosen(log, survey.fit) if survey.fit else None
    reading.details(log, survey, fit)
    with machine:
        reading.question(log, survey, look)
        if fit:
            draw_fit(log, survey, fit, state, look)


def draw_fit(log: Log, survey: Survey, fit: Fit, state: State, look: Look) -> None:
    """What the log says about the machine, and what that advises for the lease."""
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
        reading.warnings(fit)
        if fit.history.cycle_lengths.size:  # a lone breakdown has no age
            estimates.breakdown_rates(fit, look)
        estimates.more(log, survey.fit or fit, fit, look)
    with st.container(gap=None):
        timeline.draw(fit)
    if applied and fit.posterior:
        with advice, frame.refusals(key="advice"):  # last: the rest is there to read meanwhile
            decision.advice(leased, applied, look)


draw(*frame.start("Your log", needs_a_lease=False))
