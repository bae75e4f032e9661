"""From the state to the deal and what follows from it, cached for all users."""

from functools import lru_cache

from leasepm_core import Scenario
from leasepm_core.advice.risk import Risk, assess
from leasepm_core.deal.negotiation import Lever, compare
from leasepm_core.deal.proposal import enforcing_fee
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.results import Comparison

from .. import cached
from ..cached import ENTRIES
from ..deals import deal_of, proposed_terms
from ..state.links import State

__all__ = ["deal_of", "proposed_terms"]
_enforcing_fee = lru_cache(maxsize=ENTRIES)(enforcing_fee)
_compare = lru_cache(maxsize=ENTRIES)(compare)
_assess = lru_cache(maxsize=32)(assess)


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
