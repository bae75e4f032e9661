"""Beside the form: what is still needed, or the deal that Negotiate opens on."""

from dataclasses import replace
from functools import lru_cache
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import ScenarioError
from leasepm_core.deal.settlement import Settlement
from leasepm_core.deal.steps import worthwhile_steps
from leasepm_core.plain.advice import count_breakdowns
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.lease import Lease
from leasepm_core.support.units import count_text, list_text

from .. import deals, frame, jobs
from ..cached import ENTRIES
from ..deals import words as deal_words
from ..deals.pricing import steps_start_from
from ..display import show
from ..display.look import Look
from ..display.words import basis
from ..inputs import controls, notices
from ..state import session
from ..state.links import State
from . import charts, draft, words
from .draft import Form

_OF_TODAY = ("offer_period", "offer_buffer", "side", "unknown", "power", "loan_possible")
_NEEDED, _MOST_NAMED = "Still needed:", 5
_count_breakdowns = lru_cache(maxsize=ENTRIES)(count_breakdowns)


def draw(state: State, form: Form, look: Look, glance: DeltaGenerator) -> None:
    """The advice, as soon as the answers make a lease. On a phone, `glance` keeps it in view."""

    def in_short(text: str) -> None:
        glance.html(f'<p class="glance" role="status">{escape(text)}</p>')

    if not form.lease:
        in_short(_waiting(state, form))
        return
    frame.need_plant()
    ready = draft.linked(state, form)
    look = replace(look, side=ready.side).on(ready.scenario)
    try:
        deal = deals.deal_of(_without_proposal(ready))
    except ScenarioError as refusal:
        in_short("These answers give no advice. The reason is under the form.")
        show.error(str(refusal))
        return
    headline, figures = deal_words.headline(deal, look), deal_words.figures(deal, look)
    in_short(words.in_short(deal, look) or headline)
    show.header(headline)
    with st.container():
        if figures:
            show.metrics(*({name: pair[at] for name, pair in figures.items()} for at in (0, 1)))
        if deal.trial:
            after = deal.proposal.costs.after
            show.caption(deal_words.untried_words(deal.terms, after.period, look))
        if cautions := words.cautions(state, deal):
            show.warn(" ".join(cautions))
        if not form.edits:
            notices.taken_as_exact(state)
    _onward(ready)
    with st.container(), show.errors():
        start = steps_start_from(_without_proposal(ready), deal)
        loans = bool(ready.value("loan_possible"))
        steps = jobs.run("Pricing", worthwhile_steps, start, ready.side, loans)
        if steps and len(steps) > 1:
            show.table(words.worth_table(start, steps, look))
    with show.errors():
        show.table(words.today_and_advised(deal, look))
        show.chart(*charts.cost_against_interval(deal, look))
        _small_print(state, form.lease, deal, look)


def _without_proposal(state: State) -> State:
    return State(state.scenario).changed({key: state.value(key) for key in _OF_TODAY})


def _labels(names: list[str]) -> str:
    return list_text([f"“{QUESTIONS[name].label}”" for name in names])


def _waiting(state: State, form: Form) -> str:
    """Say what stands in the way, and return it in a few words."""
    unused, missing = list(form.reading.problems), form.reading.missing
    show.header("What to ask for, and what it saves, will show here")
    with st.container():
        if unused:
            show.warn(f"Not every answer could be used. See {_labels(unused)}.")
        if len(missing) > _MOST_NAMED:
            more = len(missing) - 2
            show.say(f"{_labels(missing[:1])}, {_labels(missing[1:2])} and {more} more.", _NEEDED)
        elif missing:
            show.say(f"{_labels(missing)}.", _NEEDED)
    show.caption(
        "Answer as you would say it: 4 times a year, one shift, 2,000 to 5,000. The other side's "
        "prices may be ranges, or left out."
    )
    if form.base:
        show.caption("The other pages still have the lease as it was before these edits.")
        controls.button("Undo these edits", session.change, {"draft": None})
    if unused:
        return f"See {_labels(unused)}"
    return f"{count_text(len(missing), 'answer')} to go. Next: {_labels(missing[:1])}"


def _onward(ready: State) -> None:
    pages = {"Negotiate": "Negotiate", "Optimum": "See who pays what"}
    pages |= {"Plant": "Price the guarantee"} if ready.scenario.uptime_target else {}
    with st.container(horizontal=True):
        for page, label in pages.items():
            if st.button(label, type="primary" if page == "Negotiate" else "secondary"):
                frame.go_to(page, ready)


def _small_print(state: State, lease: Lease, deal: Settlement, look: Look) -> None:
    scenario = lease.scenario
    show.caption(f"{basis(scenario, look)} They leave out the rent.{words.left_out(state, look)}")
    if lease.stated_breakdowns:
        check = _count_breakdowns(scenario, lease.today, lease.stated_breakdowns)
        (show.caption if check.agrees else show.warn)(words.check_words(check, lease))
    invitation = "Have a maintenance log? It narrows the doubt"
    frame.link("Fit a log", invitation, state, ":material/arrow_forward:")
