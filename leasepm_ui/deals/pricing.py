"""From the state to its deal, cached for all users."""

from functools import lru_cache

from leasepm_core import Scenario
from leasepm_core.deal.counter import counter, counter_proposal, counter_terms
from leasepm_core.deal.proposal import (
    NEGOTIABLE,
    OTHER,
    PartialPolicy,
    Proposal,
    blind_side,
    propose,
)
from leasepm_core.deal.settlement import Settlement, settle
from leasepm_core.deal.steps import best_step
from leasepm_core.lease.parameters import Value

from ..cached import ENTRIES
from ..state.links import State
from ..state.options.negotiate import PROPOSED, REMOVED, proposed
from . import received

# A proposal in doubt holds its worlds, of 24 kB.
_propose = lru_cache(maxsize=ENTRIES)(propose)
_best_step = lru_cache(maxsize=ENTRIES)(best_step)
_counter_terms = lru_cache(maxsize=32)(counter_terms)
_counter_proposal = lru_cache(maxsize=32)(counter_proposal)


def policy(state: State, prefix: str) -> PartialPolicy:
    """What the user has entered of today's policy (`offer`) or of the proposed one (`new`)."""
    return PartialPolicy(state.optional(f"{prefix}_period"), state.optional(f"{prefix}_buffer"))


def blind(state: State) -> str:
    """The side whose prices are left out, if any. Raises `ScenarioError` if it is the user's."""
    return blind_side([key for key in state.unknown if state.scenario.uses(key)], state.side)


def answering(state: State) -> str:
    """The side that has to answer their offer. Empty if there is none, or it is to both."""
    if not (offer := received.theirs(state)):
        return ""
    return state.side if state.side in OTHER else OTHER.get(blind(state) or offer.sender, "")


def their_deal(state: State) -> Settlement | None:
    """The offer that was taken in, priced on the user's inputs. Raises `ScenarioError`."""
    if not (offer := received.theirs(state)):
        return None
    today, terms = state.scenario, received.their_terms(state)
    policies = policy(state, "offer"), received.their_policy(state)
    at_todays_rent = terms.replace(rent=today.rent)
    if policies[1].period is None:  # as today, which is the lessor's own choice
        start = _propose(today, today, policies[0], PartialPolicy(), blind(state)).costs.before
        policies = policies[0], policies[1]._replace(period=start.period)
    proposal = _propose(today, at_todays_rent, *policies, blind(state))
    return settle(proposal, rent=terms.rent or None, payment=offer.proposal.payment)


def usual_terms(state: State) -> Scenario:
    """The terms of a proposal whose boxes are empty: today's, or the suggested counter's."""
    if not (theirs := their_deal(state)):
        return state.scenario
    return theirs.proposal.terms if _agreed(state) else _counter_terms(theirs.proposal)


def _agreed(state: State) -> bool:
    offer = received.theirs(state)
    return offer is not None and offer.accepts


def is_suggested(state: State) -> bool:
    """Whether the user has entered nothing of the proposal."""
    return all(state.value(key) is None for key in PROPOSED)


def shows_best_step(state: State) -> bool:
    """Whether the deal is the step that we suggest: nothing is proposed, and no offer is in."""
    return is_suggested(state) and not received.theirs(state)


def _suggestion(state: State) -> Proposal:
    today, loans = policy(state, "offer"), bool(state.value("loan_possible"))
    return _best_step(state.scenario, today, blind(state), side=state.side, loans=loans)


def suggestion_as_proposal(state: State) -> dict[str, Value | None]:
    """The options that make the suggested step the user's own, so that it can be given a price."""
    if not shows_best_step(state):
        return {}
    step = _suggestion(state)
    options = {proposed(key): getattr(step.terms, key) for key in step.changed_terms}
    if options or (step.blind and step.period_moves):
        options["new_period"] = step.costs.after.period
    return options


def proposed_terms(state: State) -> Scenario:
    """The scenario with the terms that the user proposes, at today's rent."""
    entered = {key: state.value(proposed(key)) for key in NEGOTIABLE}
    changes = {key: None if v == REMOVED else v for key, v in entered.items() if v is not None}
    return usual_terms(state).varied(**changes) if changes else usual_terms(state)


def deal_of(state: State) -> Settlement:
    """Today against the proposal, priced. Raises `ScenarioError`."""
    terms, policies = proposed_terms(state), (policy(state, "offer"), policy(state, "new"))
    power, price = state.number("power"), [state.optional(f"new_{k}") for k in ("rent", "payment")]
    if shows_best_step(state):
        return settle(_suggestion(state), power)
    if not (theirs := their_deal(state)):
        return settle(_propose(state.scenario, terms, *policies, blind(state)), power, *price)
    if _agreed(state) and is_suggested(state):
        return theirs
    ours = _counter_proposal(theirs.proposal, terms, *policies)
    if price == [None, None] and (me := answering(state)):
        return counter(theirs, me, ours, power)
    return settle(ours, power, *price)


def steps_start_from(state: State, deal: Settlement) -> Proposal:
    """What each further step is added to: the user's proposal, or today while there is none."""
    if not shows_best_step(state):
        return deal.proposal
    today, as_today = policy(state, "offer"), PartialPolicy(deal.proposal.costs.before.period)
    return _propose(state.scenario, state.scenario, today, as_today, deal.blind)
