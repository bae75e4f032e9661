"""The boxes for what an open offer leaves to enter."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Value
from leasepm_core.support.units import list_text

from ..deals import received
from ..display import show
from ..display.look import Look
from ..inputs import controls, fields, refusals
from ..inputs.fields import Field
from ..inputs.lease import in_doubt
from ..state import session
from ..state.options.offer import under_theirs
from . import intake
from .disputes import disputes
from .intake import Intake
from .questions import DONT_KNOW, QUESTIONS, WEAR_CHOICES
from .taking import taken

_PANEL = "offer-answers"
_SIDES = {"lessee": "The lessee", "lessor": "The lessor", "both": "Advising both"}
_DOUBTS = DOUBTS | {"stated_breakdowns": "breakdowns_doubt"}


def _refused() -> list[str]:
    return [name for name, each in refusals.kept().items() if each.panel.endswith(_PANEL)]


def forget() -> None:
    """End what was refused or missed, with the offer that it was entered for."""
    session.memory("offer_form").clear()
    for name in _refused():
        del refusals.kept()[name]


def _answer(changes: Mapping[str, Value | None]) -> None:
    session.put(intake.answered(session.current(), changes))


def _take_in() -> None:
    state = session.current()
    if offer := received.held(state, "offer"):
        try:
            found = Intake(state, offer)
            if not (found.missing or _refused()):
                session.put(taken(found))
                st.session_state.pop("memory", None)
        except ScenarioError:
            return  # the page is drawn again, and says why
        session.memory("offer_form")["tried"] = bool(found.missing)


def draw(found: Intake, look: Look) -> None:
    """The boxes, and the button that takes the offer in. Raises `ScenarioError`."""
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
        side = QUESTIONS["side"]
        sides = {choice: _SIDES[choice] for choice in choices}
        controls.pick(side, found.side, sides, lambda to: _answer({"side": to}), segments=True)
    if not found.side:
        return
    missing = found.missing if session.memory("offer_form").get("tried") else []
    boxes = [_box(found, key, look, missing) for key in found.asked]
    folds = {"Their prices, if you can guess": found.guessed, "More of your own": found.further}
    boxes += [
        fields.fold(label, [_box(found, key, look, []) for key in keys])
        for label, keys in folds.items()
        if keys
    ]
    if found.asked:
        show.say("Your prices stay with you.", lead="Enter what it leaves out.")
    fields.draw(_PANEL, boxes)  # even an empty panel tells the browser that its paste was taken
    differing = [] if found.missing else disputes(taken(found), look)
    if differing:
        names = list_text([each.name.lower() for each in differing])
        show.warn(f"Their figures differ from yours in {names}. Yours stay, and you will see both.")
    elif intake.has_lease(state):
        show.caption("Your own inputs stay as they are.")
    controls.button("See what it is worth", _take_in, type="primary")


def _box(found: Intake, key: str, look: Look, missing: list[str]) -> Field:
    question, answer, lease = QUESTIONS[key], found.answers.get(key), found.known
    if key == "wear":
        names = {choice: choice for choice in WEAR_CHOICES}
        return fields.pick(question, answer or DONT_KNOW, names, lambda to: _answer({key: to}))
    scale, doubt = 1.0, _DOUBTS.get(key)
    if key == "shortage_cost" and not found.stores and not found.asks_line:
        question = replace(question, label="Time without output costs", unit="{money} per {per}")
        question = replace(question, time_unit="hours", clock="working")
        scale = lease.demand_rate

    def save(value: float | None, factor: float | None = None) -> None:
        _answer({key: value and value / scale} | ({doubt: factor} if doubt else {}))

    return fields.number(
        in_doubt(question) if doubt else question,
        answer and answer * scale,
        look,
        empty="Needed" if key in found.required else _empty(found, key),
        note=_note(found, key, look),
        problem="Enter it. A guess will do." if key in missing else None,
        save=save,
        save_range=save if doubt else None,
        doubt=found.answers.get(doubt or "", 1.0),
        lease=lease,
    )


def _empty(found: Intake, key: str) -> str:
    return "No limit" if key == "max_buffer" else "Not known" if key in found.guessed else "None"


def _note(found: Intake, key: str, look: Look) -> str:
    given = found.offer.today.values
    if key == under_theirs("cover_cost"):
        today = found.answers.get("cover_cost", found.known.cover_cost)
        return f"Today's counts as {look.money(today)}" + ", so enter what it adds" * (not today)
    if given.get(key) and key in found.required:
        return f"They guess {look.value_text(found.known.replace(**given), key, 4)}"
    return ""
