"""Where a negotiation stands: what the two sides state differently, and the rounds so far."""

from contextlib import suppress
from datetime import date
from functools import reduce
from typing import NamedTuple

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.deal.rent import rent_worth
from leasepm_core.lease.scenario import SERVICE
from leasepm_core.plain.stated import StatedLease
from leasepm_core.talks.differences import CURRENCY, Difference, differences

from ..clauses.records import CLAUSES
from ..deals import savings
from ..deals.pricing import table_of
from ..display import show
from ..display.look import Look, Measure
from ..display.wording import capital, every_words
from ..inputs import controls
from ..state import session
from ..state.links import State
from . import rounds
from .sheet import inputs
from .sheet.content import term_sheet

MOST_PRICED = 8
"""Differences that are priced one by one. With more, it is likely another lease."""


class Stake(NamedTuple):
    """What today costs the user, rent included, and what their offer saves it."""

    cost: float
    saving: float
    error: float
    basis: savings.Basis
    """How the page states these present values."""


def stake(state: State) -> Stake:
    """The user's stake in their offer, or both sides' for an adviser. Raises `ScenarioError`."""
    deal = table_of(state).their_deal
    assert deal is not None
    costs, lease = deal.proposal.costs, state.scenario
    side = state.side if state.side != "both" or not deal.blind else deal.sides[0]
    basis = savings.basis_of(deal)
    if side == "both":
        return Stake(costs.before.total_cost, costs.gain, costs.before.error, basis)
    rent = lease.rent * rent_worth(lease, 0.0) * (1 if side == "lessee" else -1)
    cost = getattr(costs.before, f"{side}_cost") + rent
    return Stake(cost, deal.savings_at(deal.price)[side], costs.before.error, basis)


def differences_in(state: State) -> list[Difference]:
    """The differences between the user's lease and the offer that was taken in."""
    theirs = state.standing.theirs
    return differences(state.lease, theirs) if theirs else []


def _settled(state: State, differing: list[Difference]) -> State:
    """The state with their version of each of these."""
    return state.with_lease(reduce(lambda lease, each: each.settled(lease), differing, state.lease))


def cautions(state: State, look: Look) -> None:
    """What qualifies the verdict on their offer, and so belongs right under it."""
    standing = state.standing
    if not (theirs := standing.theirs):
        return
    said = rounds.misquoted(standing, theirs)
    if not standing.is_final:
        said += rounds.expiry(theirs, date.today())
    if differing := differences_in(state):
        said.append("Their figures differ from yours, as below.")
        with suppress(ScenarioError):  # `disagreements` says why
            saving = _saving(stake(state), stake(_settled(state, differing)), _whom(state), look)
            said.append(f"On theirs, {saving}")
    if barring := [each.name for each in differing if each.bars_acceptance]:
        said.append(f"You cannot accept until you agree on the {rounds.named(barring)}.")
    if said:
        show.warn(" ".join(said))


def _whom(state: State) -> str:
    return "you" if state.side != "both" or table_of(state).blind else "the two"


def disagreements(state: State, look: Look) -> None:
    """Their facts and their today against the user's, each with what it is worth."""
    if not (differing := differences_in(state)):
        return
    show.header("Where their figures differ from yours")
    for each in differing:
        with st.container(border=True, gap="xsmall"), show.errors():
            mine, theirs = st.columns(2)
            with mine:
                show.say(version_of(each, state.lease, look), lead=f"{each.name}, yours:")
            with theirs:
                show.say(version_of(each, each.settled(state.lease), look), lead="Theirs:")
            _choice(state, [each], look, "Use theirs", priced=len(differing) <= MOST_PRICED)
    if len(differing) > 1:
        _choice(state, differing, look, "Use all of theirs", priced=True)


def version_of(difference: Difference, lease: StatedLease, look: Look) -> str:
    """One side's version of what differs."""
    scenario = lease.derived.scenario
    if difference.name == CURRENCY:
        return lease.currency or look.currency
    if not difference.is_a_clause:
        return inputs.together(scenario, list(difference.theirs), lease.today, look)
    line = CLAUSES[difference.name].words(scenario, look)
    if difference.name == SERVICE and scenario.interval_gone:
        line = f"{line}, with {look.time(scenario.interval_gone)} run since the last service"
    if difference.name == SERVICE and lease.today:
        return f"{every_words(scenario, lease.today, look)}, {line}"
    return line


def _choice(
    state: State, differing: list[Difference], look: Look, label: str, *, priced: bool
) -> None:
    def use_theirs() -> None:
        session.put(_settled(session.current(), differing))

    with st.container(horizontal=True, vertical_alignment="center"):
        if differing[0].name == CURRENCY and len(differing) == 1:
            show.say("Nothing is converted, so use theirs only if your amounts are in it too.")
        elif priced:
            lead = "If theirs is right:" if len(differing) == 1 else "If all of theirs are right:"
            show.say(_worth(state, differing, look), lead=lead)
        controls.button(label, use_theirs, key=f"use:{label}:{differing[0].name}")


def _worth(state: State, differing: list[Difference], look: Look) -> str:
    """What their version would do to the offer's saving, and to the cost of today."""
    try:
        mine, theirs = stake(state), stake(_settled(state, differing))
    except ScenarioError as refusal:
        return f"It cannot be priced. {refusal}"
    whom = _whom(state)
    return f"{capital(_saving(mine, theirs, whom, look))} {_cost(mine, theirs, whom, look)}".strip()


def _money(mine: Stake, theirs: Stake, look: Look) -> Measure:
    """Money to the digits that are known of both stakes."""
    error = mine.basis.factor * max(mine.error, theirs.error)
    return look.costs(max(error, 0.5) if error else 0.0)


def _saving(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money, factor = _money(mine, theirs, look), mine.basis.factor
    old, new = money.known(factor * mine.saving), money.known(factor * theirs.saving)
    if old == new:
        return "the offer is worth the same."
    verbs = ["saves" if each >= 0 else "costs" for each in (new, old)]
    before = money.text(abs(old))
    before = f"not {before}" if verbs[0] == verbs[1] else f"where on yours it {verbs[1]} {before}"
    return f"the offer {verbs[0]} {whom} {money.text(abs(new))} {mine.basis.words}, {before}."


def _cost(mine: Stake, theirs: Stake, whom: str, look: Look) -> str:
    money = _money(mine, theirs, look)
    more = money.known(mine.basis.factor * (theirs.cost - mine.cost))
    if not more:
        return ""
    way = "more" if more > 0 else "less"
    return f"Today's contract costs {whom} {money.text(abs(more))} {way} {mine.basis.words}."


def rounds_so_far(state: State) -> None:
    """Each round in a line, a way to put them all away, and their last sheet."""
    standing = state.standing
    for lead, said in rounds.listed(standing.latest) if standing.latest else []:
        show.say(said, lead=lead)
    put_away = session.change, {"theirs": None, "sent": None}
    if standing.is_final:
        with st.popover("Put the rounds away"):
            show.say("This removes the agreed deal from your link. Save its sheet first.")
            controls.button("Remove the agreed deal", *put_away)
    else:
        controls.button("Put the rounds away", *put_away)
    if standing.theirs:
        st.html(term_sheet(standing.theirs).preview())
