"""Beside the form: what is still needed, or the deal that Negotiate opens on."""

from dataclasses import replace
from html import escape

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from leasepm_core import ScenarioError
from leasepm_core.deal.steps import worthwhile_steps
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.units import count_text, list_text
from leasepm_core.talks.standing import Standing
from leasepm_core.talks.table import NegotiatingTable, Wishes

from .. import frame, jobs
from ..deals import table_of, verdicts
from ..deals.figures import deal_figures
from ..display import show
from ..display.look import Look
from ..display.wording import basis
from ..inputs import fields, notices
from ..state.links import State
from . import charts, explanation, margin

_ONWARD = ":material/arrow_forward:"
_NEEDED, _MOST_NAMED = "Still needed:", 5


def draw(state: State, lease: StatedLease, look: Look, glance: DeltaGenerator) -> None:
    """The advice, as soon as the answers make a lease. On a phone, `glance` keeps it in view."""
    if lease.is_complete and not lease.problems:
        frame.need_plant()
        try:
            in_short = _margin(state, look) if margin.applies(state) else _advice(state, look)
        except ScenarioError as refusal:
            frame.refusal(refusal)
            in_short = "These answers give no advice. The reason is under the form."
    else:
        in_short = _waiting(lease)
    glance.html(f'<p class="glance" role="status">{escape(in_short)}</p>')


def _labels(names: list[str]) -> str:
    return list_text([f"“{QUESTIONS[name].label}”" for name in names])


def _waiting(lease: StatedLease) -> str:
    """Say what stands in the way, and return it in a few words."""
    unused = list(lease.problems)
    missing = [name for name in lease.missing if name not in unused]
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
        "prices may be ranges, or left out. A lessor who adds “The lessor's margin” sees the rent "
        "that a new lease needs."
    )
    if unused:
        return f"See {_labels(unused)}"
    return f"{count_text(len(missing), 'answer')} to go. Next: {_labels(missing[:1])}"


def _margin(state: State, look: Look) -> str:
    said = margin.draw(state, look)
    show.caption(
        "Amounts are a month's, for one machine, at your discount rate. Taxes are left out."
        f"{explanation.left_out(state, look)}"
    )
    frame.link("Negotiate", "See which interval or term is worth offering", state, _ONWARD)
    return said


def _advice(state: State, look: Look) -> str:
    """The best step from today. It leaves aside whatever is proposed or offered on Negotiate."""
    table = table_of(state)
    if not table.shows_best_step:
        table = replace(table, wishes=Wishes(), standing=Standing())
    deal = table.deal
    headline, figures = verdicts.headline(deal, look), deal_figures(deal, look)
    show.header(headline)
    with st.container():
        if figures:
            show.metrics(*({name: pair[at] for name, pair in figures.items()} for at in (0, 1)))
        if deal.trial:
            after = deal.proposal.costs.after
            show.caption(verdicts.untried_words(deal.terms, after.period, look))
        if cautions := explanation.cautions(state, deal):
            show.warn(" ".join(cautions))
        fields.draw("exact", notices.taken_as_exact(state))
    _onward(state)
    with st.container(), show.errors():
        _steps(table, look)
    with show.errors():
        show.table(explanation.today_and_advised(deal, look))
        show.chart(*charts.cost_against_interval(deal, look))
    show.caption(
        f"{basis(deal.terms, look)} They leave out the rent.{explanation.left_out(state, look)}"
    )
    frame.link("Your log", "Have a maintenance log? It narrows the ranges", state, _ONWARD)
    return explanation.in_short(deal, look) or headline


def _steps(table: NegotiatingTable, look: Look) -> None:
    start = table.steps_start_from
    steps = jobs.run("Pricing", worthwhile_steps, start, table.lease.side, table.loans)
    if steps and len(steps) > 1:
        show.table(explanation.worth_table(start, steps, look))


def _onward(state: State) -> None:
    pages = {"Negotiate": "Negotiate", "Optimum": "See who pays what"}
    if state.scenario.uptime_target:
        pages["Risk"] = "Price the guarantee"
    with st.container(horizontal=True):
        for page, label in pages.items():
            if st.button(label, type="primary" if page == "Negotiate" else "secondary"):
                frame.go_to(page, state)
