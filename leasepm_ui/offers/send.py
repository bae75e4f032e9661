"""Send: the offer as a PDF, as HTML or as a link, and what goes with it."""

import streamlit as st

from leasepm_core.deal.intervals import is_keepable
from leasepm_core.deal.offer import Offer, offer_token
from leasepm_core.lease.cycle import is_serviced
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import list_text
from leasepm_core.talks.replies import gives_the_limit_away, offer_from, quote_from

from ..clauses.formal import SHARED_SIGNS
from ..deals.pricing import letter_of, table_of
from ..display import show
from ..display.look import Look
from ..documents.pdf import can_print, to_pdf
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.offer import HEADING, USERS_WORDS
from . import rounds
from .sheet.content import term_sheet


def offer_of(state: State, *, as_a_quote: bool = False) -> Offer:
    """What Send would send: the next round, or the lease itself as a first quote."""
    letter = letter_of(state)
    return quote_from(state.lease, letter) if as_a_quote else offer_from(table_of(state), letter)


def button(state: State, look: Look, *, as_a_quote: bool = False) -> None:
    """The button, and all that it opens. Nothing is worked out while it is closed."""
    is_final = table_of(state).standing.is_final and not as_a_quote
    label = "Send this quote" if as_a_quote else "The agreed sheet" if is_final else "Send"
    place = st.popover(label, type="primary", key="send", on_change="rerun")
    if not place.open:
        return
    with place, st.container(width=660, gap="small"):
        top, choices, preview = st.container(gap="small"), st.container(), st.container()
        if not is_final:
            with choices:
                _choices(state)
        with top, show.errors():
            offer = offer_of(state, as_a_quote=as_a_quote)
            if offer.proposal.agrees(offer.today) and not (offer.answered or offer.is_quote):
                show.say("The proposal changes no clause, so there is nothing to send yet.")
                return
            if controls.all_mended("send"):
                _files(state, offer, remembered=not is_final)
            show.say(what_leaves(offer), lead="It holds")
            show.say(what_stays(offer), lead="It leaves out")
            if not is_final:
                _cautions(state, offer, look)
            with preview, show.fold("Preview"):
                st.html(term_sheet(offer).preview())


def what_leaves(offer: Offer) -> str:
    """What an offer holds, in words. It is read from the offer, so it cannot leave anything out."""
    parts = ["the terms"] if offer.is_quote else ["today's terms", "the proposed ones"]
    parts += ["the names", "the dates"]
    if offer.answered:
        parts.append("the earlier rounds" if len(offer.rounds) > 2 else "the earlier round")
    if offer.has_facts:
        parts.append("the facts about the machine and the line")
    if offer.open_book:
        parts.append("every price that you entered, for either side, with your discount rate")
    if offer.has_facts or offer.open_book:
        return f"{list_text(parts)}. Cutting off the annex does not remove them from the file."
    return f"{list_text(parts)}."


def what_stays(offer: Offer) -> str:
    """What the offer does not hold."""
    parts = [] if offer.has_facts else ["the facts"]
    if not offer.open_book:
        parts.append("all costs")
    return f"{list_text([*parts, 'what each side saves', 'your limit', 'your other quotes'])}."


def _choices(state: State) -> None:
    switches = ["open_book"] if state.value("open_book") else ["with_facts", "open_book"]
    fields.draw("disclosed", [*map(controls.bound, switches)], layout="row")
    with show.fold("Parties and dates"):
        fields.draw("heading", [*map(controls.bound, HEADING)], layout="row")


def _files(state: State, offer: Offer, *, remembered: bool) -> None:
    token, sheet = offer_token(offer), term_sheet(offer)
    name = f"term-sheet-{len(offer.rounds)}" if offer.answered else "term-sheet"
    unprintable = [
        f"{OPTIONS[key].label} “{state.text(key)}”"
        for key in USERS_WORDS
        if not can_print(state.text(key))
    ]

    def sent(content: bytes | str) -> bytes | str:
        """The sender's own link remembers the round, to hold the reply against it."""
        if remembered:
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
    if offer.accepts:
        show.note(
            "This sheet accepts their offer as it stands. Once it is saved, the deal is final."
        )
    elif answered := offer.as_answered:
        changed = rounds.named(offer.differences_from(answered))
        show.warn(f"This is a counter. It differs from their offer in {changed}.")
    is_priced = offer.answered or not offer.is_quote
    if is_priced and not offer.accepts and gives_the_limit_away(table_of(state).deal, state.side):
        show.warn("This price is just your limit, so it gives that away. Add a margin first.")
    if state.scenario.model == "paper":
        show.caption(
            "This price is from the paper's formulas. For a real lease, use the simulation."
        )
    if look.currency in SHARED_SIGNS and not offer.answered:
        show.caption(
            f"The sign {quoted(look.currency)} can be misread abroad. As the currency, enter a "
            "code such as USD."
        )
    lease, period = state.scenario, offer.proposal.period
    if not (period and is_serviced(lease, period)):
        return
    if period != offer.today.period and not is_keepable(lease, period):
        show.caption("A planner could not keep this interval. Round the interval first.")
    if lease.schedule == "calendar" and not (offer.heading.start or offer.answered):
        show.caption("With a start date, the sheet lists the services.")
