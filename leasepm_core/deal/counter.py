"""The answer to an offer: what is best for me, and leaves them as well off as their own offer.

A price moves money either way, so that is the contract that costs the two least, at the price
that gives the other side what it asked for.
"""

import math
from contextlib import suppress

from ..advice.solver import solve_joint
from ..lease.results import Comparison, is_worthwhile
from ..lease.scenario import PARAMETERS, Scenario
from ..support.errors import ScenarioError
from .proposal import OPEN, OTHER, PartialPolicy, Proposal, moves_money_only, propose
from .settlement import Settlement, on_step, settle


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
    theirs: Proposal, terms: Scenario, today: PartialPolicy = OPEN, wanted: PartialPolicy = OPEN
) -> Proposal:
    """`propose`, in which an open interval is theirs unless another is worth a change."""
    if terms == theirs.terms and wanted == OPEN:
        kept = theirs
    else:
        period = theirs.costs.after.period if wanted.period is None else wanted.period
        kept = propose(theirs.today, terms, today, wanted._replace(period=period), theirs.blind)
    if wanted.period is not None or theirs.blind:
        return kept
    best = propose(theirs.today, terms, today, wanted)
    return best if _better(best.costs, kept.costs) else kept


def _better(one: Comparison, other: Comparison) -> bool:
    error = math.hypot(one.gain_error, other.gain_error)
    return is_worthwhile(one.gain - other.gain, error, other.after.total_cost)


def counter(
    theirs: Settlement, me: str, ours: Proposal | None = None, power: float = 0.5
) -> Settlement:
    """Our proposal, or the suggested one, at the price that leaves them as well off as theirs.

    If I would lose by that price, it is the bargain. Without their prices it stays their price, or
    is my safe limit if I would lose by that.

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
        limit = same.limit(me, safe=True)
        if same.savings[me] >= 0 or (same.as_rent and limit <= 0):
            return same
        return settle(ours, power, *((limit, theirs.payment) if same.as_rent else (rent, limit)))
    them = OTHER[me]
    if (ours.terms, ours.costs.after) != (theirs.proposal.terms, theirs.proposal.costs.after):
        short = theirs.savings_at(theirs.price)[them] - same.savings_at(same.price)[them]
        sign, way = (1, math.ceil) if them == "lessor" else (-1, math.floor)
        step, more = same.step, abs(ours.costs.gain - theirs.proposal.costs.gain)
        while step * same.tariff.worth > more / 5 and step > 1:  # or rounding takes what I gain
            step /= 10
        price = on_step(same.price + sign * short / same.tariff.worth, step, way)
        if same.as_rent and price > 0:
            same = settle(ours, power, price, theirs.payment)
        else:
            paid = theirs.payment + sign * short if same.as_rent else price
            same = settle(ours, power, rent, on_step(paid, step, way))
    return same if same.savings[me] >= 0 else settle(ours, power)
