"""The offers that a link holds, and their last one on the user's own inputs."""

from leasepm_core import Scenario
from leasepm_core.deal.offer import ADDED_COSTS, PRICES, TERMS, Offer
from leasepm_core.deal.offer.record import same
from leasepm_core.deal.offer.stored import load_token
from leasepm_core.deal.proposal import PartialPolicy
from leasepm_core.lease.scenario import PARAMETERS

from ..state.links import State
from ..state.options.offer import under_theirs

NO_LINE = {"demand_rate": 730.0, "build_rate": 730.0, "max_buffer": 0.0}
"""What stands in for a line that a lessor knows nothing of. Its own cost needs none of it."""


def held(state: State, key: str) -> Offer | None:
    """The offer in one of the link's options."""
    return load_token(token) if (token := state.text(key)) else None


def theirs(state: State) -> Offer | None:
    """The last offer that was taken in."""
    return held(state, "theirs")


def unknown_facts(state: State) -> tuple[str, ...]:
    """The facts about the line that an offer withheld, and that nobody has entered since."""
    listed = state.text("unknown_facts").split(",")
    return tuple(
        key for key in NO_LINE if key in listed and state.value(key) in (NO_LINE[key], None)
    )


def _goes_with(key: str, offer: Offer) -> bool:
    """Whether a term is part of what the offer changes: a clause and an interval come whole."""
    if key == "schedule":
        return not same(offer.proposal.period, offer.today.period)
    return key in TERMS and offer.changes_clause(PARAMETERS[key].clause)


def their_terms(state: State) -> Scenario:
    """The user's lease with what their offer changes, rent included, at the user's own prices."""
    if not (offer := theirs(state)):
        return state.scenario
    changed = offer.proposal.changes(offer.today)
    changes = {
        key: value
        for key, value in offer.proposal.values.items()
        if key in changed or _goes_with(key, offer)
        if key not in (*state.unknown, *PRICES.get(state.side, ()))
    }
    for key in ADDED_COSTS:
        cost = state.optional(under_theirs(key))
        if cost is not None and offer.changes_clause(PARAMETERS[key].clause):
            changes[key] = cost
    return state.scenario.replace(**changes)


def their_policy(state: State) -> PartialPolicy:
    """Their period and buffer. One that they leave as today is the user's today, or else open."""
    today = PartialPolicy(state.optional("offer_period"), state.optional("offer_buffer"))
    if not (offer := theirs(state)):
        return today
    asked = offer.proposal
    moves = not same(asked.period, offer.today.period)
    period = asked.period if moves else today.period or asked.period
    return PartialPolicy(
        period, today.buffer if asked.buffer is None and not moves else asked.buffer
    )
