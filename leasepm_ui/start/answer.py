"""Beside the form: what is still needed, or the advice and what was understood."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core.plain.advice import Advice, Check, advise
from leasepm_core.plain.guesses import guesses
from leasepm_core.plain.lease import Lease, Unanswered
from leasepm_core.plain.questions import QUESTIONS, RUNNING_HOURS
from leasepm_core.support.units import MONTHS_IN, list_text

from .. import frame, jobs
from ..display import show
from ..display.look import Look
from ..display.words import basis
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import charts, draft, words
from .draft import Form


def draw(state: State, form: Form, look: Look, under_form: DeltaGenerator) -> None:
    """The advice, as soon as the answers make a lease."""
    with st.container():
        if names := [*draft.unread(), *(form.unanswered.problems if form.unanswered else ())]:
            show.warn(f"Not every answer could be used. See {_labels(names)}.")
    if form.unanswered:
        _waiting(state, form, form.unanswered)
    elif lease := form.base:
        with under_form:
            _understood(form, lease, look)
        frame.need_plant()
        with show.errors():
            if advice := jobs.run("Pricing", advise, lease, state.optional("offer_buffer")):
                with under_form:
                    _check(advice.check)
                unit = look.time_unit or _interval_unit(form, advice)
                intervals = replace(look, time_unit=unit, whole_visits=True)
                _advice(state, lease, advice, intervals, _basis(state, look))
                _wear(state, lease, advice, intervals)


def _interval_unit(form: Form, advice: Advice) -> str | None:
    """The unit of today's interval, unless the best is a small part of one."""
    unit = form.answers["interval"].unit
    unit = {RUNNING_HOURS: "hours", "years": "months"}.get(unit, unit)
    return unit if advice.best.policy.period >= MONTHS_IN[unit] * (1 - 1e-9) else None


def _labels(names: list[str]) -> str:
    return list_text([f"“{QUESTIONS[name].label}”" for name in dict.fromkeys(names)])


def _waiting(state: State, form: Form, unanswered: Unanswered) -> None:
    show.header("The best service, and what it saves, will show here")
    if unanswered.missing:
        show.say(f"{_labels(unanswered.missing)}.", "Still needed:")
    show.caption("What you leave empty is zero or absent. A box also takes a unit: 48 months.")
    if form.base and state.text("draft"):
        show.caption("The other pages still have the lease as it was before these edits.")
        controls.button("Undo these edits", session.change, {"draft": None})


def _basis(state: State, look: Look) -> str:
    """What the amounts are, and what the link left open."""
    text = f"{basis(state.scenario, look)} Both sides together, without the rent."
    if state.value("offer_period") is None:
        text += " The link has no interval for today, so we filled one in: check it."
    if state.scenario.model != "plant":
        text += " The link uses the paper's formulas. An edit or a button moves it to the plant."
    return text


def _advice(state: State, lease: Lease, advice: Advice, look: Look, small_print: str) -> None:
    scenario = lease.scenario
    given = state.value("offer_period") is not None
    show.header(words.headline(scenario, advice, look, today_given=given))
    show.table(words.options_table(scenario, advice, look))
    show.caption(small_print)
    if doubts := words.doubts(scenario, advice):
        show.warn(" ".join(doubts))
    pages = {"Optimum": "See who pays what", "Negotiate": "Negotiate"}
    pages |= {"Plant": "Price the guarantee"} if scenario.uptime_target else {}
    with st.container(horizontal=True):
        for page, label in pages.items():
            if st.button(label, type="primary" if page == "Optimum" else "secondary"):
                frame.go_to(page, draft.with_lease(state, lease))


def _wear(state: State, lease: Lease, advice: Advice, look: Look) -> None:
    scenario = lease.scenario
    found = jobs.run("Trying the other guesses at the wear", guesses, lease)
    if found and scenario.weibull_shape in found:
        show.chart(
            charts.costs_by_wear(found, scenario.weibull_shape, advice, look),
            "The total cost against the service interval, for each guess at the wear",
        )
        show.table(words.guesses_table(scenario, found, look))
    invitation = "Have a maintenance log? Fit the wear instead of guessing"
    frame.link("Fit a log", invitation, state, ":material/arrow_forward:")


def _understood(form: Form, lease: Lease, look: Look) -> None:
    show.say(words.read_back(form.answers, lease.scenario, look), "What we understood.")
    if terms := words.other_terms(lease.scenario, look):
        show.say(f"{terms}. The sidebar of the other pages changes these.", "Kept from the link.")


def _check(check: Check) -> None:
    if check.agrees:
        show.say(words.check_words(check), "Checked.")
    else:
        show.warn(words.check_words(check))
