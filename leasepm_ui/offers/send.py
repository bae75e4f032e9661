"""Send: the offer as a PDF, as HTML or as a link, and what goes with it."""

from dataclasses import replace

import streamlit as st

from leasepm_core.deal.intervals import is_keepable
from leasepm_core.deal.offer import Offer, offer_token
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.cycle import is_serviced
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import list_text

from ..deals import received
from ..display import show
from ..display.look import Look
from ..documents.pdf import can_print, to_pdf
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.offer import HEADING, USERS_WORDS
from . import outgoing
from .sheet.content import changed_rows, term_sheet
from .sheet.formal import SHARED_SIGNS


def button(state: State, deal: Settlement, look: Look) -> None:
    """The button, and all that it opens. Nothing is worked out while it is closed."""
    place = st.popover("Send", type="primary", key="send", on_change="rerun")
    if not place.open:
        return
    with place, st.container(width=660, gap="small"):
        top, choices, preview = st.container(gap="small"), st.container(), st.container()
        with choices:
            _choices(state)
        with top, show.errors():
            offer = outgoing.offer_of(state, deal)
            if offer.proposal.agrees(offer.today) and not offer.answered:
                show.say("The proposal changes no clause, so there is nothing to send yet.")
                return
            if controls.all_mended("send"):
                _files(state, offer)
            show.say(outgoing.what_leaves(offer), lead="It holds")
            show.say(outgoing.what_stays(offer), lead="It leaves out")
            _cautions(state, offer, look)
            with preview, show.fold("Preview"):
                st.html(term_sheet(offer).preview())


def _choices(state: State) -> None:
    switches = ["open_book"] if state.value("open_book") else ["with_facts", "open_book"]
    fields.draw("disclosed", [*map(controls.bound, switches)], layout="row")
    with show.fold("Parties and dates"):
        fields.draw("heading", [*map(controls.bound, HEADING)], layout="row")


def _files(state: State, offer: Offer) -> None:
    token, sheet = offer_token(offer), term_sheet(offer)
    name = "term-sheet" + f"-{len(offer.rounds)}" * bool(offer.answered)
    unprintable = [
        f"{OPTIONS[key].label} “{text}”"
        for key in USERS_WORDS
        if not can_print(text := state.text(key))
    ]

    def sent(content: bytes | str) -> bytes | str:
        """The sender's own link remembers the round, to hold the reply against it."""
        session.change({"sent": token})
        st.query_params["sent"] = token
        return content

    with st.container(horizontal=True, gap="small"):
        if not unprintable:
            show.download(
                "Term sheet (PDF)", f"{name}.pdf", lambda: sent(to_pdf(sheet)), "application/pdf"
            )
        show.download("Term sheet (HTML)", f"{name}.html", lambda: sent(sheet.html()), "text/html")
        linked = st.button("Link to the offer", icon=":material/link:")
    if linked:
        st.code(sent(session.address(State(options={"offer": token}), "negotiate")), language=None)
    if unprintable:
        show.warn(
            f"The PDF's fonts cannot print {list_text(unprintable)}. Send the HTML sheet, which "
            "says the same."
        )


def _cautions(state: State, offer: Offer, look: Look) -> None:
    disputed = {}
    if theirs := received.theirs(state):
        today = replace(theirs.today, period=theirs.today.period or offer.today.period)
        disputed = changed_rows(today, offer.today, offer.heading)
    if offer.accepts:
        show.note("This sheet accepts their offer as it stands.")
    elif disputed:
        show.warn(
            f"This is a counter. Your today differs from theirs in "
            f"{list_text([name.lower() for name in disputed])}. To accept, use theirs first."
        )
    elif offer.answered:
        show.caption("It is a counter. The sheet marks what differs from their offer.")
    if state.scenario.model == "paper":
        show.caption("This price is from the formulas. For a real lease, switch to Real line.")
    if look.currency in SHARED_SIGNS:
        show.caption(
            f"The sign {quoted(look.currency)} can be misread abroad. As the currency, enter a "
            "code such as USD."
        )
    lease, period = state.scenario, offer.proposal.period
    if not (period and is_serviced(lease, period)):
        return
    if period != offer.today.period and not is_keepable(lease, period):
        show.caption("A planner could not keep this interval. Round the interval first.")
    if lease.schedule == "calendar" and not offer.heading.start:
        show.caption("With a start date, the sheet lists the services.")
