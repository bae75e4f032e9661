"""From the state to the deal and what follows from it, cached for all users."""

from functools import lru_cache

from leasepm_core import Scenario
from leasepm_core.advice.risk import Risk, assess
from leasepm_core.deal.negotiation import Lever, compare
from leasepm_core.deal.proposal import NEGOTIABLE, PartialPolicy, enforcing_fee, propose
from leasepm_core.deal.settlement import Settlement, settle
from leasepm_core.lease.results import Comparison

from .. import cached
from ..cached import ENTRIES
from ..state.links import State
from ..state.options.negotiate import proposed

_propose = lru_cache(maxsize=ENTRIES)(propose)
_enforcing_fee = lru_cache(maxsize=ENTRIES)(enforcing_fee)
_compare = lru_cache(maxsize=ENTRIES)(compare)
_assess = lru_cache(maxsize=32)(assess)


def _choice(state: State, prefix: str) -> PartialPolicy:
    return PartialPolicy(state.optional(f"{prefix}_period"), state.optional(f"{prefix}_buffer"))


def proposed_terms(state: State) -> Scenario:
    """The scenario with the terms that the user proposes, at today's rent."""
    entered = {key: state.value(proposed(key)) for key in NEGOTIABLE}
    return state.scenario.replace(**{k: v for k, v in entered.items() if v is not None})


def deal_of(state: State) -> Settlement:
    """Today against the proposal, priced. Raises `ScenarioError`."""
    proposal = _propose(
        state.scenario, proposed_terms(state), _choice(state, "offer"), _choice(state, "new")
    )
    price = state.optional("new_rent"), state.optional("new_payment")
    return settle(proposal, state.number("power"), *price)


def fee_needed(deal: Settlement) -> float | None:
    """`enforcing_fee` for the proposal at its price."""
    # The rent moves the lessor's choice through the credits alone. Without them, a solve is saved.
    terms = deal.terms if deal.terms.uptime_credit else deal.proposal.terms
    return _enforcing_fee(terms, deal.proposal.costs.after)


def plant_risks(state: State, deal: Settlement) -> tuple[Risk, Risk]:
    """Many leases under today's contract, and under the proposed one."""
    costs, runs = deal.proposal.costs, (int(state.number("leases")), int(state.number("seed")))
    return (
        _assess(deal.proposal.today, costs.before.period, costs.before.buffer, *runs),
        _assess(deal.terms, costs.after.period, costs.after.buffer, *runs),
    )


def levers(scenario: Scenario) -> list[Lever]:
    """Changes to one term each, the fee that leads to the joint best among them."""
    return cached.levers(scenario, _enforcing_fee(scenario, cached.solve(scenario, None).joint))


def against_today(deal: Settlement, lever: Lever) -> Comparison:
    """Today against what the lessor would choose with one term changed."""
    today, before, after = deal.proposal.today, deal.proposal.costs.before, lever.policy
    changed = today.replace(**{lever.key: lever.value})
    return _compare((today, before.period, before.buffer), (changed, after.period, after.buffer))
