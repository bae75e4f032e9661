"""Where a negotiation stands: what the two sides disagree about, and the rounds so far."""

from contextlib import suppress
from datetime import date

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import ADDED_COSTS

from .. import deals
from ..deals import received
from ..display import show
from ..display.look import Look
from ..display.words import capital
from ..inputs import controls
from ..state import session
from ..state.links import State
from ..state.options.offer import under_theirs
from . import rounds
from .disputes import Dispute, Stake, disputes, stake
from .sheet.content import term_sheet

MOST_PRICED = 8
"""Differences that are priced one by one. With more, it is likely another lease."""
_PUT_AWAY = dict.fromkeys(("theirs", "sent", *map(under_theirs, ADDED_COSTS)))


def cautions(state: State, look: Look) -> None:
    """What qualifies the verdict on their offer, and so belongs right under it."""
    if not (theirs := received.theirs(state)):
        return
    said = rounds.expiry(theirs, date.today())
    with suppress(ScenarioError):  # `differences` says why
        if found := disputes(state, look):
            mine, other = stake(state), stake(state.changed(_every(found).changes))
            saving = _saving(mine, other, _whom(state), look)
            said.append(f"Their figures differ from yours, as below. On theirs, {saving}")
    if said:
        show.warn(" ".join(said))


def _every(found: list[Dispute]) -> Dispute:
    return Dispute("All", "", "", {k: v for each in found for k, v in each.changes.items()})


def _whom(state: State) -> str:
    return "you" if state.side != "both" or deals.pricing.blind(state) else "the two"


def differences(state: State, look: Look) -> None:
    """Their facts and their today against the user's, and the rounds. Nothing before any offer."""
    if theirs := received.theirs(state):
        with show.errors():
            _disputes(state, look)
    if received.unknown_facts(state) and "shortage_cost" not in state.unknown:
        show.warn(
            "Their offer left out the line, so the lessee's figures are for one unit an hour that "
            "cannot be stored. Enter the demand, the build rate and the store."
        )
    if not (latest := rounds.latest(state)):
        return
    if place := show.opened_fold("Rounds so far"):
        with place:
            for lead, said in rounds.listed(latest):
                show.say(said, lead=lead)
            controls.button("Put the rounds away", session.change, _PUT_AWAY)
            if theirs:
                st.html(term_sheet(theirs).preview())


def _disputes(state: State, look: Look) -> None:
    if not (found := disputes(state, look)):
        return
    show.header("Where their figures differ from yours")
    for each in found:
        with st.container(border=True, gap="xsmall"):
            mine, theirs = st.columns(2)
            with mine:
                show.say(each.mine, lead=f"{each.name}, yours:")
            with theirs:
                show.say(each.theirs, lead="Theirs:")
            _choice(state, each, look, "Use theirs", priced=len(found) <= MOST_PRICED)
    if len(found) > 1:
        _choice(state, _every(found), look, "Use all of theirs", priced=True)


def _choice(state: State, dispute: Dispute, look: Look, label: str, *, priced: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if priced:
            lead = "If theirs is right:" if dispute.mine else "If all of theirs are right:"
            show.say(worth(state, dispute, look), lead=lead)
        controls.button(label, session.change, dispute.changes, key=f"use:{dispute.name}")


def worth(state: State, dispute: Dispute, look: Look) -> str:
    """What their version would do to the offer's saving, and to the cost of today."""
    try:
        mine, theirs = stake(state), stake(state.changed(dispute.changes))
    except ScenarioError as refusal:
        return f"It cannot be priced. {refusal}"
    whom = _whom(state)
    return f"{capital(_saving(mine, theirs, whom, look))} {_cost(mine, theirs, whom, look)}".strip()


def _saving(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money = look.costs(max(mine.error, theirs.error))
    old, new = money.known(mine.saving), money.known(theirs.saving)
    if old == new:
        return "the offer is worth the same."
    verbs = ["saves" if each >= 0 else "costs" for each in (new, old)]
    before = money.text(abs(old))
    before = f"not {before}" if verbs[0] == verbs[1] else f"where on yours it {verbs[1]} {before}"
    return f"the offer {verbs[0]} {whom} {money.text(abs(new))}, {before}."


def _cost(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money = look.costs(max(mine.error, theirs.error))
    if not (more := money.known(theirs.cost - mine.cost)):
        return ""
    return f"Today costs {whom} {money.text(abs(more))} {'more' if more > 0 else 'less'}."
