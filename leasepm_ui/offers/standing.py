"""Where a negotiation stands: what the two sides disagree about, and the rounds so far."""

from datetime import date
from functools import partial

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import ADDED_COSTS

from .. import deals
from ..display import show
from ..display.look import Look
from ..inputs import controls, fields
from ..state import session
from ..state.links import State
from ..state.options.offer import under_theirs
from . import received, rounds
from .disputes import Dispute, Stake, disputes, stake
from .sheet.content import term_sheet

MOST_PRICED = 8
"""Differences that are priced one by one. With more, it is likely another lease."""
_COLUMNS = "minmax(0, 1fr) repeat(3, minmax(0, 2fr)) auto"
_PUT_AWAY = dict.fromkeys(("theirs", "sent", *map(under_theirs, ADDED_COSTS)))


def differences(state: State, look: Look) -> None:
    """Their facts and their today against the user's, and the rounds. Nothing before any offer."""
    if theirs := received.theirs(state):
        for caution in rounds.expiry(theirs, date.today()):
            show.warn(caution)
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
    show.caption("The page prices on yours.")
    every = {key: value for each in found for key, value in each.changes.items()}
    priced = found if len(found) <= MOST_PRICED else []
    together = [Dispute("All of these", "", "", every)] * (len(found) > 1)
    rows = [
        [
            each.name,
            each.mine,
            each.theirs,
            worth(state, each, look) if each in priced + together else "",
            fields.action(
                "Use theirs",
                "",
                partial(session.change, each.changes),
                key=f"use:{each.name}",
                name=f"Use theirs: {each.name}",
            ),
        ]
        for each in found + together
    ]
    heads = ["Figure", "Yours", "Theirs", "If theirs is right", ""]
    fields.draw("disputes", [fields.grid("disputes", heads, rows, columns=_COLUMNS)])


def worth(state: State, dispute: Dispute, look: Look) -> str:
    """What their version would do to the offer's saving, and to the cost of today."""
    try:
        mine, theirs = stake(state), stake(state.changed(dispute.changes))
    except ScenarioError as refusal:
        return f"It cannot be priced. {refusal}"
    whom = "you" if state.side != "both" or deals.pricing.blind(state) else "the two"
    return f"{_saving(mine, theirs, whom, look)} {_cost(mine, theirs, whom, look)}".strip()


def _saving(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money = look.costs(max(mine.error, theirs.error))
    old, new = money.known(mine.saving), money.known(theirs.saving)
    if old == new:
        return "The offer is worth the same."
    verbs = ["saves" if each >= 0 else "costs" for each in (new, old)]
    before = money.text(abs(old))
    before = f"not {before}" if verbs[0] == verbs[1] else f"where on yours it {verbs[1]} {before}"
    return f"The offer {verbs[0]} {whom} {money.text(abs(new))}, {before}."


def _cost(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money = look.costs(max(mine.error, theirs.error))
    if not (more := money.known(theirs.cost - mine.cost)):
        return ""
    return f"Today costs {whom} {money.text(abs(more))} {'more' if more > 0 else 'less'}."
