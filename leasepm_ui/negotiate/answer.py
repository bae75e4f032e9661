"""The first screen: the deal in a sentence and in figures, what to do about it, and its table."""

from contextlib import suppress
from pathlib import Path

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.proposal import NeedsToday
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.results import WORTHWHILE
from leasepm_core.support.units import percent_text
from leasepm_core.talks.table import NegotiatingTable

from .. import frame
from ..deals import table_of, verdicts
from ..deals.figures import deal_figures, saving_label
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..offers import send, standing
from ..state import session
from ..state.links import State
from . import advice, charts, replies, tables, their_offer

_STYLE = Path(__file__).with_name("negotiate.css").read_text("utf-8")


def headline(state: State, look: Look) -> Settlement | None:
    """The sentence, the figures and Send. None, and the reason, if the deal cannot be priced."""
    st.html(f"<style>{_STYLE}</style>")
    with st.container(gap="xsmall"):
        table, deal, theirs = table_of(state), None, None
        with st.container():
            try:
                if theirs := table.their_deal:
                    show.title(their_offer.verdict(table, look))
                deal = table.deal
                if not theirs:
                    show.title(_title(table, look))
            except ScenarioError as refusal:
                _no_deal(refusal, titled=bool(theirs))
        with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
            with st.container(), show.errors():
                if deal and theirs:
                    show.say(*replies.counter_words(state, look))
                elif deal:
                    _figures(table, look)
            with st.container(horizontal=True, width="content", gap="xsmall"):
                if deal:
                    send.button(state, look)
                if theirs and not table.standing.is_closed:
                    _accept_button(state, priced=deal is not None)
        if deal:
            with show.errors():
                _warnings(state, deal, theirs, look)
    return deal


def _title(table: NegotiatingTable, look: Look) -> str:
    """The heading. Only our suggestion has weighed every step, so only it may advise no change."""
    deal = table.deal
    if deal.changes_nothing and not (table.shows_best_step or deal.proposal.lessees_own):
        return "This proposal is today's contract"
    return verdicts.headline(deal, look)


def _accept_button(state: State, *, priced: bool) -> None:
    with suppress(ScenarioError):  # a reply that cannot be made is no acceptance
        if priced and send.offer_of(state).accepts:
            return
    barred = any(each.bars_acceptance for each in standing.differences_in(state))
    controls.button(
        "Accept theirs", lambda: session.put(replies.accepted(session.current())), disabled=barred
    )


def _warnings(state: State, deal: Settlement, theirs: Settlement | None, look: Look) -> None:
    """The cautions that belong right under the heading."""
    if deal.trial:
        show.caption(verdicts.untried_words(deal.terms, deal.proposal.costs.after.period, look))
    is_in_the_headline = deal.proposal.lessees_own and not deal.transfer and not theirs
    if not is_in_the_headline and (alone := verdicts.without_asking(deal, look)):
        show.say(alone)
    losses = {"Their offer": theirs, "Your counter" if theirs else "This proposal": deal}
    for name, each in losses.items():
        if each and (loss := verdicts.under_break_even(each, look)):
            show.warn(f"{name}: {loss}" if theirs else loss)
    advice.safer_price(state, deal, look)
    if state.offers:
        frame.link("Compare", "The offers that you kept are on Compare", state, ":material/east:")


def _no_deal(refusal: ScenarioError, *, titled: bool) -> None:
    if isinstance(refusal, NeedsToday):
        show.title("Enter today's interval to see what a deal is worth")
        show.note(str(refusal))
        return
    if not titled:
        show.title("These inputs give no deal")
    frame.refusal(refusal)


def _figures(table: NegotiatingTable, look: Look) -> None:
    deal = table.deal
    if figures := deal_figures(deal, look):
        sides = {saving_label(side, deal.savings[side], look): side for side in deal.sides}
        texts, notes = ({name: pair[at] for name, pair in figures.items()} for at in (0, 1))
        show.metrics(texts, notes, sides)
    elif table.shows_best_step:
        saves = f"saves {look.whom(deal.sides[0]) if deal.blind else 'the two sides'}"
        show.say(
            f"No other interval or term {saves} {percent_text(WORTHWHILE)} of today's cost. "
            "You can still type one, to see what it is worth."
        )
    else:
        show.say("Pick a step, or change a term, to see what it is worth.")


def body(state: State, deal: Settlement, look: Look) -> None:
    """Today beside the proposal, and a chart of what each side saves at each price."""
    standing, theirs = state.standing, table_of(state).their_deal
    is_quote = standing.theirs is not None and standing.theirs.is_quote
    deals = {"Proposal": deal}
    if theirs and standing.is_final:
        deals = {"Agreed": theirs}
    elif theirs:
        deals = {"Theirs": theirs} if deal == theirs else {"Theirs": theirs, "Yours": deal}
    if is_quote and all(each.changes_nothing for each in deals.values()):
        return  # the quote is all there is, and the sheet shows it
    with st.container(key="deal"):
        left, right = st.columns([3, 2] if len(deals) > 1 else 2, gap="medium")
    with left:
        first = "First quote" if is_quote else "Today"
        table = tables.side_by_side(
            deals, look, first, buffer_is_a_clause=_clause(state), with_savings=bool(theirs)
        )
        show.table(table)
        if theirs and (unpriced := verdicts.proviso(deal) or verdicts.proviso(theirs)):
            show.caption(f"The savings are {unpriced.removeprefix(', ')}.")
    if not deal.changes_nothing and not standing.is_final:
        with right:
            charts.draw_savings(deal, look)


def _clause(state: State) -> bool:
    """Whether either side has made the buffer a clause."""
    offer = state.standing.theirs
    asked = offer is not None and offer.proposal.buffer is not None
    return asked or state.value("new_buffer") is not None
