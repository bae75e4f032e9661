"""The offers that a link holds, and their last one on the user's own inputs."""

from leasepm_core import Scenario
from leasepm_core.deal.offer import ADDED_COSTS, PRICES, Offer
from leasepm_core.deal.offer.record import same
from leasepm_core.deal.offer.stored import load_token
from leasepm_core.deal.proposal import PartialPolicy
from leasepm_core.lease.scenario import PARAMETERS

from ..state.links import State
from ..state.options.offer import under_theirs


def held(state: State, key: str) -> Offer | None:
    """The offer in one of the link's options."""
    return load_token(token) if (token := state.text(key)) else None


def theirs(state: State) -> Offer | None:
    """The last offer that was taken in."""
    return held(state, "theirs")


def their_terms(state: State) -> Scenario:
    """The user's lease with what their offer changes, rent included, at the user's own prices."""
    if not (offer := theirs(state)):
        return state.scenario
    changes = {
        key: value
        for key, value in offer.proposal.changes(offer.today).items()
        if key not in (*state.unknown, *PRICES.get(state.side, ()))
    }
    if "uptime_target" in changes:
        changes["uptime_tiers"] = offer.proposal.values["uptime_tiers"]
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
