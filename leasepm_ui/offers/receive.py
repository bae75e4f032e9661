"""Receive: the drop zone, and an offer that is open beside what it leaves to enter."""

from datetime import date

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer import Offer, offer_token, read_offer
from leasepm_core.deal.offer.opening import MOST_FILE_BYTES
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import list_text

from .. import frame, uploads
from ..deals import received
from ..display import show
from ..display.look import Look
from ..display.words import capital
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options import Text
from . import form, intake, rounds
from .intake import Intake
from .sheet.content import changed_rows, sender, term_sheet
from .sheet.formal import currency_code
from .standing import cautions, differences

__all__ = ["cautions", "differences", "drop", "open_offer", "opened"]

_LINK = Text("Or paste its link", "Here, your own inputs stay as they are.", key="offer_link")


def open_offer(source: bytes | str) -> None:
    """Show the offer in a file or a link. It changes no input yet. Raises `OfferError`."""
    token = offer_token(read_offer(source))
    _close()
    session.change({"offer": token})


def _arrive(name: str, source: bytes | str) -> None:
    notes = session.memory("arrival")
    notes.clear()
    try:
        open_offer(source)
        notes["arrived"] = True
    except ScenarioError as refusal:
        notes["refusal"] = f"{name} was not opened. {refusal}"


def _dropped(files: list[uploads.File]) -> None:
    ((name, data),) = files
    _arrive(quoted(name), data)


def _pasted(entry: str) -> None:
    if entry.strip():
        _arrive("The link", entry)


def drop(state: State, look: Look) -> None:
    """A place for an offer's file or its link. One that is read opens on Negotiate."""
    notes = session.memory("arrival")
    if notes.pop("arrived", False):
        frame.go_to("Negotiate", state)
    uploads.uploader(
        "An offer's PDF or HTML sheet", _dropped, key="offer_file", most_bytes=MOST_FILE_BYTES
    )
    fields.draw("offer-link", [fields.text(_LINK, "", _pasted)])
    if "refusal" in notes:
        show.error(notes["refusal"])


def _close() -> None:
    form.forget()
    session.change({"offer": None, "offer_answers": None})


def opened(state: State, look: Look) -> bool:
    """The offer that is open, if there is one. The page then shows nothing else."""
    session.memory("arrival").pop("arrived", None)
    if not (offer := received.held(state, "offer")):
        return False
    show.title(_title(offer))
    left, right = st.columns([2, 3], gap="large")
    with left:
        _warnings(state, offer, look)
        with show.errors():
            form.draw(Intake(state, offer), look)
        with st.container(horizontal=True):
            controls.button("Close the offer", _close, type="tertiary")
            if intake.has_lease(state):
                alone = Scenario(), {"offer": state.text("offer")}
                controls.button("Open it without my inputs", session.load, *alone, type="tertiary")
    with right:
        show.caption("This is what was read from its data. Hold it against the paper.")
        st.html(term_sheet(offer).preview(2))
    return True


def _title(offer: Offer) -> str:
    last = offer.rounds[-1]
    who = capital(sender(offer, last))
    who += "," * (", " in who)
    if offer.accepts:
        return f"{who} accepts the offer"
    before = offer.answered.contract if offer.answered else offer.today
    names = [name.lower() for name in changed_rows(before, offer.proposal, offer.heading)]
    if not (names and changed_rows(offer.today, offer.proposal, offer.heading)):
        return f"{who} proposes to leave things as they are"
    what = list_text(names) if len(names) <= 4 else f"{len(names)} clauses"
    return f"{who} {'counters on' if offer.answered else 'proposes to change'} {what}"


def _warnings(state: State, offer: Offer, look: Look) -> None:
    for caution in rounds.cautions(state, offer, date.today()):
        show.warn(caution)
    theirs = offer.heading.currency
    if intake.has_lease(state) and currency_code(theirs) != currency_code(look.currency):
        show.warn(
            f"Its amounts are in {quoted(theirs)}, and yours in {quoted(look.currency)}. Nothing "
            "is converted, so go on only if the two are the same currency."
        )
    elif offer.answered and not intake.has_lease(state):
        show.note(
            "Have you priced this lease before? Go back to your own link, and open the offer "
            "there: it then uses your inputs."
        )
