"""Receive: the drop zone, and an offer that is open beside what it leaves to enter."""

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer import Offer, offer_token, read_offer
from leasepm_core.deal.offer.opening import MOST_FILE_BYTES
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.errors import quoted
from leasepm_core.support.units import list_text

from .. import frame, uploads
from ..display import show
from ..display.look import Look
from ..display.words import capital
from ..inputs import controls, fields, refusals
from ..inputs.fields import Field
from ..inputs.lease import in_doubt
from ..state import session
from ..state.links import State
from ..state.options import Text
from . import intake, received, rounds
from .intake import Intake
from .questions import DONT_KNOW, QUESTIONS, WEAR_CHOICES
from .sheet.content import changed_rows, sender, term_sheet
from .sheet.formal import currency_code
from .standing import differences

__all__ = ["differences", "drop", "open_offer", "opened"]

_STYLE = f"<style>{Path(__file__).with_name('opened.css').read_text('utf-8')}</style>"
_LINK = Text("Or paste its link", "Here, your own inputs stay as they are.", key="offer_link")
_SIDES = {"lessee": "The lessee", "lessor": "The lessor", "both": "Advising both"}
_PANEL = "offer-answers"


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


def _refused() -> list[str]:
    return [name for name, each in refusals.kept().items() if each.panel.endswith(_PANEL)]


def _close() -> None:
    for name in _refused():
        del refusals.kept()[name]
    session.change({"offer": None, "offer_answers": None})


def opened(state: State, look: Look) -> bool:
    """The offer that is open, if there is one. The page then shows nothing else."""
    session.memory("arrival").pop("arrived", None)
    if not (offer := received.held(state, "offer")):
        return False
    st.html(_STYLE)
    show.title(_title(offer))
    left, right = st.columns([2, 3], gap="large")
    with left:
        _cautions(state, offer, look)
        with show.errors():
            _form(Intake(state, offer), look)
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
    names = [name.lower() for name in changed_rows(offer.today, offer.proposal, offer.heading)]
    if not names:
        return f"{who} proposes to leave things as they are"
    what = list_text(names) if len(names) <= 4 else f"{len(names)} clauses"
    return f"{who} {'counters on' if offer.answered else 'proposes to change'} {what}"


def _cautions(state: State, offer: Offer, look: Look) -> None:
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


def _answer(changes: dict[str, Value | None]) -> None:
    session.put(intake.answered(session.current(), changes))


def _take_in() -> None:
    state = session.current()
    if offer := received.held(state, "offer"):
        try:
            found = Intake(state, offer)
            if not (found.missing or _refused()):
                session.put(found.taken())
                st.session_state.pop("memory", None)
        except ScenarioError:
            return  # the page is drawn again, and says why
        session.memory("arrival")["tried"] = bool(found.missing)


def _form(found: Intake, look: Look) -> None:
    state, offer = found.state, found.offer
    if found.side == offer.sender != "both":
        show.note(
            f"This offer comes from the {offer.sender}, and your inputs are the {offer.sender}'s. "
            "To answer it as the other side, open it without them."
        )
        return
    if not intake.has_lease(state):
        look = replace(look, currency=offer.heading.currency or look.currency)
    look = look.on(found.known)
    if choices := found.sides_to_choose:
        side = replace(QUESTIONS["side"], label="You are")
        names = {choice: _SIDES[choice] for choice in choices}
        controls.pick(side, found.side, names, lambda to: _answer({"side": to}), segments=True)
    if not found.side:
        return
    missing = found.missing if session.memory("arrival").get("tried") else []
    boxes = [_box(found, key, look, missing) for key in found.asked]
    folds = {"Their prices, if you can guess": found.guessed, "More of your own": found.further}
    boxes += [
        fields.fold(label, [_box(found, key, look, []) for key in keys])
        for label, keys in folds.items()
        if keys
    ]
    if found.asked:
        show.say("None of it goes into a reply, unless you choose so.", lead="It leaves out:")
    if boxes:
        fields.draw(_PANEL, boxes)
    if intake.has_lease(state):
        show.caption("Your own inputs stay as they are. Where theirs differ, you will see both.")
    if not found.missing:
        found.taken()  # raises for answers that do not go together
    controls.button("See what it is worth", _take_in, type="primary")


def _box(found: Intake, key: str, look: Look, missing: list[str]) -> Field:
    question, answer, lease = QUESTIONS[key], found.answers.get(key), found.known
    if key == "wear":
        names = {choice: choice for choice in WEAR_CHOICES}
        return fields.pick(question, answer or DONT_KNOW, names, lambda to: _answer({key: to}))
    if key == "shortage_cost" and not lease.stores and lease.demand_rate == 730:
        question = replace(question, label="An hour without output costs", unit="{money}")
    if key == "offer_period":
        question = replace(question, time_unit="hours" if look.running else "months")
    note = ""
    if key in PARAMETERS and found.offer.today.values.get(key) and key in found.required:
        note = f"They guess {look.value_text(lease.replace(**found.offer.today.values), key, 4)}"
    box: dict[str, Any] = {
        "empty": "Needed" if key in found.required else _empty(found, key),
        "note": note,
        "problem": "Enter it. A guess will do." if key in missing else None,
        "save": lambda value: _answer({key: value} | ({doubt: None} if doubt else {})),
    }
    if doubt := DOUBTS.get(key):
        question = in_doubt(question)
        box["doubt"] = found.answers.get(doubt, 1.0)
        box["save_range"] = lambda value, factor: _answer({key: value, doubt: factor})
    return fields.number(question, answer, look, **box)


def _empty(found: Intake, key: str) -> str:
    return "No limit" if key == "max_buffer" else "Unknown" if key in found.guessed else "None"
