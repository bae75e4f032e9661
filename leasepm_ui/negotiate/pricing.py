"""What follows from a deal and takes work, cached for all users."""

from functools import lru_cache

from leasepm_core import Scenario
from leasepm_core.advice import doubt
from leasepm_core.advice.risk import Risk, assess
from leasepm_core.deal import steps
from leasepm_core.deal.negotiation import Lever
from leasepm_core.deal.proposal import PartialPolicy, Proposal, enforcing_fee, propose
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.credits import moves_money
from leasepm_core.lease.doubt import doubts

from .. import cached
from ..cached import ENTRIES
from ..state.links import State

_enforcing_fee = lru_cache(maxsize=ENTRIES)(enforcing_fee)
_propose = lru_cache(maxsize=ENTRIES)(propose)
_assess = lru_cache(maxsize=32)(assess)
safe_step = lru_cache(maxsize=32)(steps.safe_step)


@lru_cache(maxsize=ENTRIES)
def worth_of_knowing(scenario: Scenario) -> list[doubt.Worth]:
    """What each doubt costs, the dearest first."""
    return doubt.worth_of_knowing(scenario) if doubts(scenario) else []


def fee_needed(deal: Settlement) -> float | None:
    """The service fee under which the lessor would choose the proposed interval, if any."""
    # The rent moves the lessor's choice through the credits alone. Without them, a solve is saved.
    terms = deal.terms if moves_money(deal.terms) else deal.proposal.terms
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


def against_today(deal: Settlement, lever: Lever) -> Proposal:
    """Today against what the lessor would choose with one term changed."""
    today, before, after = deal.proposal.today, deal.proposal.costs.before, lever.policy
    policies = (PartialPolicy(each.period, each.buffer) for each in (before, after))
    return _propose(today, today.replace(**{lever.key: lever.value}), *policies)
