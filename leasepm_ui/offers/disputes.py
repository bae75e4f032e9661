"""Where an offer's facts, or its today, differ from the user's, and what that is worth."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from leasepm_core import Scenario
from leasepm_core.deal.offer import FACTS, PRICES, Contract, Heading, Offer, disclosed
from leasepm_core.deal.rent import rent_worth
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS, SERVICE

from .. import deals
from ..deals import received
from ..display.look import Look
from ..state.links import State
from .sheet import clauses, inputs
from .sheet.draft import Rows

_TOGETHER = {
    "Breakdowns": inputs.WEAR,
    "Repair time": ("repair_mean", "repair_dist", "repair_cv"),
    "Service time": ("pm_mean", "pm_dist", "pm_cv"),
    "Output": ("demand_rate", "build_rate"),
}
"""Facts that mean something only with each other."""


@dataclass(frozen=True)
class Dispute:
    """One clause of today's contract, or one fact or price, as each side has it."""

    name: str
    mine: str
    theirs: str
    changes: Mapping[str, Value | None]
    """Those of the state that take their version."""


def _today(lease: Scenario, period: float | None = None) -> Contract:
    return Contract(disclosed(lease), period)


def alike_terms(lease: Scenario, offer: Offer) -> dict[str, Value | None]:
    """Their values for each clause that reads as the user's does, such as an unused window."""
    contracts = _today(lease), Contract(offer.today.terms)
    return {
        key: offer.today.values[key]
        for clause, keys in clauses.KEYS.items()
        if len({repr(clauses.worded(each, Heading(), clause)) for each in contracts}) == 1
        for key in keys
    }


def _words(rows: Rows, other: Rows) -> str:
    return " ".join(clause.line for name, clause in rows.items() if clause != other[name])


def _of_terms(state: State, offer: Offer, look: Look) -> Iterator[Dispute]:
    own_period, heading = state.optional("offer_period"), Heading(currency=look.currency)
    period = offer.today.period or own_period
    contracts = _today(state.scenario, own_period), Contract(offer.today.terms, period)
    for clause, keys in clauses.KEYS.items():
        mine, theirs = (clauses.worded(each, heading, clause) for each in contracts)
        if mine != theirs:
            changes = {key: offer.today.values[key] for key in keys}
            changes |= {"offer_period": period} if clause == SERVICE else {}
            yield Dispute(clause, _words(mine, theirs), _words(theirs, mine), changes)


def _of_figures(state: State, offer: Offer, look: Look) -> Iterator[Dispute]:
    """Their guess at the user's own prices is no matter for dispute."""
    given, period = offer.today.values, state.optional("offer_period")
    prices = [key for side, keys in PRICES.items() if side != state.side for key in keys]
    together = {key for keys in _TOGETHER.values() for key in keys}
    alone = [k for k in (*FACTS, *prices) if k not in together and not PARAMETERS[k].doubt_of]
    for name, keys in (_TOGETHER | {PARAMETERS[key].label: (key,) for key in alone}).items():
        if {*keys} & {*state.unknown, *received.unknown_facts(state)}:
            continue
        values = {k: given[k] for key in keys for k in (key, DOUBTS.get(key)) if k and k in given}
        leases = state.scenario, state.scenario.replace(**values)
        if leases[0] != leases[1]:
            mine, theirs = (inputs.together(each, keys, period, look) for each in leases)
            restated = {"stated_breakdowns": None} if keys == inputs.WEAR else {}
            if mine != theirs:
                yield Dispute(name, mine, theirs, values | restated)


def disputes(state: State, look: Look) -> list[Dispute]:
    """With the offer that was taken in."""
    if not (offer := received.theirs(state)):
        return []
    return [*_of_terms(state, offer, look), *_of_figures(state, offer, look)]


class Stake(NamedTuple):
    """What today costs the user, rent included, and what their offer saves it."""

    cost: float
    saving: float
    error: float


def stake(state: State) -> Stake:
    """For someone who sees both sides, that of the two together. Raises `ScenarioError`."""
    deal = deals.their_deal(state)
    assert deal is not None
    costs, lease = deal.proposal.costs, state.scenario
    side = state.side if state.side != "both" or not deal.blind else deal.sides[0]
    if side == "both":
        return Stake(costs.before.total_cost, costs.gain, costs.before.error)
    rent = lease.rent * rent_worth(lease, 0.0) * (1 if side == "lessee" else -1)
    cost = getattr(costs.before, f"{side}_cost") + rent
    return Stake(cost, deal.savings_at(deal.price)[side], costs.before.error)
