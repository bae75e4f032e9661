"""The first screen: the deal in a sentence and in figures, what to do about it, and its table."""

from collections.abc import Callable
from pathlib import Path

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.proposal import NeedsToday
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.results import WORTHWHILE
from leasepm_core.support.units import percent_text

from .. import deals, frame
from ..deals import pricing, received, words
from ..display import show
from ..display.look import Look
from ..inputs import controls
from ..offers import receive, send
from ..state import session
from ..state.links import State
from . import advice, charts, ranking, replies, tables

_STYLE = Path(__file__).with_name("negotiate.css").read_text("utf-8")


def headline(state: State, look: Look) -> Settlement | None:
    """The sentence, the figures and Send. None, and the reason, if the deal cannot be priced."""
    st.html(f"<style>{_STYLE}</style>")
    with st.container(gap="xsmall"):
        deal = theirs = None
        with st.container():
            try:
                if (theirs := deals.their_deal(state)) and (offer := received.theirs(state)):
                    me = pricing.answering(state)
                    show.title(words.on_their_offer(theirs, me, look, accepted=offer.accepts))
                deal = deals.deal_of(state)
                if not theirs:
                    show.title(_title(state, deal, look))
            except ScenarioError as refusal:
                _no_deal(refusal, titled=bool(theirs))
        with st.container(horizontal=True, vertical_alignment="center", key="verdict"):
            with st.container():
                if deal and theirs:
                    show.say(*replies.counter_words(state, theirs, deal, look))
                elif deal:
                    _figures(state, deal, look)
            with st.container(horizontal=True, width="content", gap="xsmall"):
                _buttons(state, theirs, deal, look)
        if deal and deal.trial:
            show.caption(words.untried_words(deal.terms, deal.proposal.costs.after.period, look))
    return deal


def _title(state: State, deal: Settlement, look: Look) -> str:
    """Only our own suggestion may advise leaving things, for only it has weighed every step."""
    if deal.changes_nothing and not pricing.shows_best_step(state):
        return "This proposal is today's contract"
    return words.headline(deal, look)


def _buttons(state: State, theirs: Settlement | None, deal: Settlement | None, look: Look) -> None:
    with st.popover("Open an offer", type="tertiary"):
        receive.drop(state, look)
    if deal:
        send.button(state, deal, look)
    if theirs and not (deal and replies.accepts(theirs, deal)):
        controls.button("Accept theirs", lambda: session.put(replies.accepted(session.current())))


def _no_deal(refusal: ScenarioError, *, titled: bool) -> None:
    if isinstance(refusal, NeedsToday):
        show.title("Enter today's interval to see what a deal is worth")
        show.note(str(refusal))
        return
    if not titled:
        show.title("These inputs give no deal")
    frame.refusal(refusal)


def _figures(state: State, deal: Settlement, look: Look) -> None:
    if figures := words.figures(deal, look):
        sides = {words.saving_label(side, deal.savings[side], look): side for side in deal.sides}
        texts, notes = ({name: pair[at] for name, pair in figures.items()} for at in (0, 1))
        show.metrics(texts, notes, sides)
    elif pricing.shows_best_step(state):
        saves = f"saves {look.whom(deal.sides[0]) if deal.blind else 'the two sides'}"
        show.say(
            f"No other interval or term {saves} {percent_text(WORTHWHILE)} of today's cost. "
            "You can still type one, to see what it is worth."
        )
    else:
        show.say("Pick a step, or change a term, to see what it is worth.")


def body(state: State, deal: Settlement | None, look: Look) -> Callable[[], None]:
    """The table, and a place for what takes longer. Returns the function that fills that."""
    line = st.container(key="advice")
    with st.container(key="deal"):
        if not deal:
            return lambda: None
        theirs = deals.their_deal(state)
        left, right = st.columns([5, 6] if theirs else 2, gap="medium")
    with right:
        show.table(tables.side_by_side(deal, look, theirs, _clause(state)))
        if theirs and (unpriced := words.proviso(deal) or words.proviso(theirs)):
            show.caption(f"The savings are {unpriced.removeprefix(', ')}.")
    ranks = ranking.applies(state, deal)
    if not ranks:
        with left:
            charts.draw_savings(deal, look)

    def finish() -> None:
        with line, show.errors():
            advice.draw(state, deal, look)
        if ranks:
            with left, show.errors():
                ranking.draw(state, deal, look)

    return finish


def _clause(state: State) -> bool:
    """Whether either side has made the buffer a clause."""
    offer = received.theirs(state)
    asked = offer is not None and offer.proposal.buffer is not None
    return asked or state.value("new_buffer") is not None
