"""An offer that is open: its sheet, beside what it leaves to enter."""

from dataclasses import replace
from datetime import date

import streamlit as st

from leasepm_core import Offer

from ..deals import quotes
from ..display import show
from ..display.look import Look
from ..display.wording import capital
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import form, rounds
from .sheet.content import sender, term_sheet

_MOST_NAMED = 4


def _close() -> None:
    form.forget()
    session.change({"offer": None})


def _keep_as_a_quote(offer: Offer) -> None:
    form.forget()
    session.put(quotes.with_offer_as_quote(session.current(), offer).changed({"offer": None}))
    session.leave_for("Compare")


def opened(state: State, look: Look) -> bool:
    """The offer that is open, if there is one. The page then shows nothing else."""
    if not (offer := state.offer("offer")):
        return False
    show.title(_title(offer))
    if not state.lease.currency:
        look = replace(look, currency=offer.heading.currency or look.currency)
    left, right = st.columns([2, 3], gap="large")
    with left:
        _warnings(state, offer)
        with show.errors():
            form.draw(state, offer, look)
        with st.container(horizontal=True):
            if offer.sender != "lessee" and state.side != "lessor":
                kind = "secondary" if offer.is_quote else "tertiary"
                controls.button("Add it to Compare", _keep_as_a_quote, offer, type=kind)
            controls.button("Close the offer", _close, type="tertiary")
            if not state.lease.is_example:
                alone = State(options={"offer": state.text("offer")})
                label = "Open it without my inputs"
                controls.button(label, session.replace_all, alone, type="tertiary")
    with right:
        show.caption("Check that this matches the sheet that you were sent.")
        st.html(term_sheet(offer).preview(2))
    return True


def _title(offer: Offer) -> str:
    who = capital(sender(offer, offer.rounds[-1]))
    if ", " in who:
        who += ","
    if offer.accepts:
        return f"{who} accepts an offer"
    answered = offer.as_answered
    if offer.is_quote and not answered:
        return f"{who} quotes a new lease"
    if answered:
        verb, changed = "counters on", offer.differences_from(answered)
    else:
        verb, changed = "proposes to change", offer.proposal.differences_from(offer.today)
    if not changed:
        return f"{who} proposes to leave things as they are"
    if len(changed) > _MOST_NAMED:
        return f"{who} {verb} {len(changed)} clauses"
    return f"{who} {verb} {rounds.named(changed)}"


def _warnings(state: State, offer: Offer) -> None:
    for caution in rounds.on_arrival(state.standing, offer, date.today()):
        show.warn(caution)
    if offer.answered and state.lease.is_example:
        show.note(
            "Have you priced this lease before? Go back to your own link or saved file, and open "
            "the offer there: it then uses your inputs."
        )
