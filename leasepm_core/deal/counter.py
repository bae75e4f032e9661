"""The answer to an offer: what is best for me, and leaves them as well off as their own offer.

A price moves money either way, so that is the contract that costs the two least, at the price
that gives the other side what it asked for.
"""

import math
from contextlib import suppress
from functools import partial

from ..advice.solver import solve_joint
from ..lease.results import Comparison, is_worthwhile
from ..lease.scenario import PARAMETERS, Scenario
from ..lease.sides import OTHER_SIDE
from ..support.errors import ScenarioError
from .proposal import OPEN, PartialPolicy, Proposal, moves_money_only, propose
from .settlement import Settlement, on_step, settle

_LEAST_MARGIN = 0.02  # of a limit


def counter_terms(theirs: Proposal) -> Scenario:
    """Their terms, less each change of a clause that costs the two more than it brings."""
    terms = theirs.terms
    for clause in [] if theirs.blind else theirs.changed_clauses:
        keys = [key for key in theirs.changed_terms if PARAMETERS[key].clause == clause]
        without = terms.replace(**{key: getattr(theirs.today, key) for key in keys})
        if not moves_money_only(terms, without):
            with suppress(ScenarioError):  # another of their terms needs this one
                kept, dropped = solve_joint(terms), solve_joint(without)
                saved, error = kept.total_cost - dropped.total_cost, kept.error + dropped.error
                terms = without if is_worthwhile(saved, error, kept.total_cost) else terms
    return terms


def counter_proposal(
    theirs: Proposal,
    terms: Scenario,
    today: PartialPolicy = OPEN,
    wanted: PartialPolicy = OPEN,
    costs_known: tuple[str, ...] = (),
) -> Proposal:
    """Price our reply. An interval that is left open stays theirs, unless another is better."""
    lease = theirs.alone.today if theirs.alone else theirs.today
    priced = partial(propose, lease, terms, today, blind=theirs.blind, costs_known=costs_known)
    if terms == theirs.terms and wanted == OPEN:
        kept = theirs
    else:
        kept = priced(wanted._replace(period=wanted.period or theirs.costs.after.period))
    if wanted.period is not None or theirs.blind:
        return kept
    best = priced(wanted)
    return best if _better(best.costs, kept.costs) else kept


def _better(one: Comparison, other: Comparison) -> bool:
    error = math.hypot(one.gain_error, other.gain_error)
    return is_worthwhile(one.gain - other.gain, error, other.after.total_cost)


def counter(
    theirs: Settlement, me: str, ours: Proposal | None = None, power: float = 0.5
) -> Settlement:
    """Our proposal, or the suggested one, at the price that leaves them as well off as theirs.

    If I would lose by that price, it is the bargain. Without their prices it stays their price,
    unless I would lose by that. It is then well inside my limit, which it never gives away.

    >>> offer = settle(propose(Scenario(), today=PartialPolicy(0.1), wanted=PartialPolicy(0.2)))
    >>> answer = counter(offer, "lessee")
    >>> round(answer.proposal.costs.after.period, 2), answer.matches(offer, "lessor")
    (0.28, True)
    """
    if ours is None:
        before = theirs.proposal.costs.before
        today = PartialPolicy(before.period, before.buffer)
        ours = counter_proposal(theirs.proposal, counter_terms(theirs.proposal), today)
    rent = theirs.rent if ours.terms.rent else None
    same = settle(ours, power, rent, theirs.payment)
    if ours.blind:
        return same if same.savings[me] >= 0 else _inside_my_limit(same, me, power)
    if (ours.terms, ours.costs.after) != (theirs.proposal.terms, theirs.proposal.costs.after):
        same = _as_good_for_them(same, theirs, OTHER_SIDE[me], power)
    return same if same.savings[me] >= 0 else settle(ours, power)


def _inside_my_limit(deal: Settlement, me: str, power: float) -> Settlement:
    """The deal at a round price that is better for me than my safe limit, by a clear margin.

    The margin is half the way from that limit to the price that moves nothing. Where only the
    price is at issue, the limit is today's price, which is no secret, and the counter holds to it.
    """
    if not (deal.proposal.moves or deal.proposal.changed_terms):
        return settle(deal.proposal, power)
    limit = deal.limit(me, safe=True)
    margin = max(abs(limit - deal.tariff.neutral) / 2, _LEAST_MARGIN * abs(limit), deal.step)
    step = 10.0 ** math.floor(math.log10(margin))
    if me == "lessor":
        price = on_step(limit + margin, step, math.ceil)
    else:
        price = on_step(limit - margin, step, math.floor)
    if not deal.as_rent:
        return settle(deal.proposal, power, deal.rent or None, price)
    return settle(deal.proposal, power, price, deal.payment) if price > 0 else deal


def _as_good_for_them(ours: Settlement, theirs: Settlement, them: str, power: float) -> Settlement:
    """Our deal at the price that leaves the other side as well off as its own offer does."""
    short = theirs.savings_at(theirs.price)[them] - ours.savings_at(ours.price)[them]
    sign, way = (1, math.ceil) if them == "lessor" else (-1, math.floor)
    step, more = ours.step, abs(ours.proposal.costs.gain - theirs.proposal.costs.gain)
    while step * ours.tariff.worth > more / 5 and step > 1:  # or rounding takes what I gain
        step /= 10
    price = on_step(ours.price + sign * short / ours.tariff.worth, step, way)
    if ours.as_rent and price > 0:
        return settle(ours.proposal, power, price, theirs.payment)
    paid = theirs.payment + sign * short if ours.as_rent else price
    return settle(ours.proposal, power, ours.rent or None, on_step(paid, step, way))
