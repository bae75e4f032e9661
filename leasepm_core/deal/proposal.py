"""Today against a proposal. Each is a period and a buffer under a contract's terms."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..advice.evaluation import evaluate
from ..advice.solver import solve_for_deal, solve_joint
from ..lease.costs import COST_TERMS, TRANSFERS
from ..lease.doubt import PRICES_IN_DOUBT
from ..lease.evidence import is_trial
from ..lease.results import Comparison, Policy
from ..lease.scenario import COVER, EXIT, FEE, LOAN, PARAMETERS, PENALTIES, UPTIME, Scenario
from ..lease.sides import OTHER_SIDE
from ..support.errors import ScenarioError
from ..support.memo import cached_property
from ..support.units import list_text
from .intervals import keepable, significant
from .negotiation import compare, coordinating_fee, enforces_itself
from .odds import Odds, odds_of

NEGOTIABLE = tuple(key for key, parameter in PARAMETERS.items() if parameter.negotiable)
"""The inputs that a proposal may change, beside the rent. Not all are for the other side to see."""
COST_OF = {
    PARAMETERS[key].clause: key for key in NEGOTIABLE if PARAMETERS[key].known_by == "lessor"
}
"""By clause, the input that says what providing it costs the lessor."""
OTHER = OTHER_SIDE  # its name in earlier releases


class NeedsToday(ScenarioError):
    """The lessor's own choice is not known or rests on an edge, so it cannot stand for today."""


class PartialPolicy(NamedTuple):
    """What the user has settled of a policy."""

    period: float | None = None
    buffer: float | None = None


OPEN = PartialPolicy()


def blind_side(unknown: Collection[str], me: str = "both") -> str:
    """The side whose costs cannot be told without these prices, if any. One's own must be known.

    The prices that count are those that every lease has. Any other is absent until it is given.

    >>> blind_side(["repair_cost"]), blind_side(["loan_cost"])
    ('lessor', '')
    """
    missing = [PARAMETERS[key] for key in PRICES_IN_DOUBT if key in unknown]
    sides = {each.known_by for each in missing}
    if me in sides or len(sides) > 1:
        names = list_text([each.name for each in missing if me in (each.known_by, "both")])
        whose = "one side's" if me == "both" else "your own"
        raise ScenarioError(f"A deal needs {whose} prices. Enter {names}; a range will do.")
    return sides.pop() if sides else ""


def changed_terms(today: Scenario, terms: Scenario) -> list[str]:
    """The keys of the `NEGOTIABLE` inputs that differ."""
    return [key for key in NEGOTIABLE if getattr(today, key) != getattr(terms, key)]


def moves_money_only(today: Scenario, terms: Scenario) -> bool:
    """Whether all that differs is what the lessor pays the lessee, which is no cost to the two."""
    if today == terms:
        return True
    clauses = [FEE, UPTIME, EXIT]
    if today.penalties_to_lessee:
        clauses.append(PENALTIES)
    paid = {key: getattr(terms, key) for key in NEGOTIABLE if PARAMETERS[key].clause in clauses}
    return today.penalties_to_lessee == terms.penalties_to_lessee and today.replace(**paid) == terms


@dataclass(frozen=True)
class Proposal:
    """The two policies, priced on the same random numbers and at today's rent.

    A deal pays only for what the other side gives. So `today` and its policy already have the
    proposal's store and the lessee's best buffer, and `alone` is the step that leads there.
    """

    today: Scenario
    terms: Scenario
    costs: Comparison
    blind: str = ""
    """The side whose prices are not known, if any. Its costs and the total then mean nothing."""
    alone: "Proposal | None" = None
    """The change of store or buffer that the lessee can make without asking, if there is one."""
    costs_known: tuple[str, ...] = ()
    """The keys of `COST_OF` whose values were given for these very terms."""

    @property
    def period_moves(self) -> bool:
        """Whether the proposal changes today's interval."""
        return not math.isclose(self.costs.before.period, self.costs.after.period)

    @property
    def trial(self) -> bool:
        """Whether it lengthens the interval to one that is untried."""
        return is_trial(self.terms, self.costs.before.period, self.costs.after.period)

    @property
    def moves(self) -> bool:
        """Whether the proposal changes today's interval or buffer."""
        before, after = self.costs.before, self.costs.after
        return self.period_moves or not math.isclose(before.buffer, after.buffer)

    @property
    def changed_terms(self) -> list[str]:
        """The keys of the terms that change."""
        return changed_terms(self.today, self.terms)

    @property
    def changed_clauses(self) -> list[str]:
        """The contract's clauses that those are part of."""
        stated = (PARAMETERS[key] for key in self.changed_terms)
        return list(dict.fromkeys(each.clause for each in stated if each.known_by == "term"))

    @property
    def lessees_own(self) -> bool:
        """Whether it changes only what the lessee can change alone, as its store."""
        return self.alone is not None and not (self.changed_terms or self.period_moves)

    @property
    def own_gain(self) -> float:
        """What the lessee can save with no deal at all. It is in no limit and in no price."""
        return max(self.alone.costs.gain, 0.0) if self.alone else 0.0

    @cached_property
    def only_moves_money(self) -> bool:
        """Whether the lease runs as today, so that what one side gains the other pays."""
        return not self.moves and moves_money_only(self.today, self.terms)

    @property
    def unpriced(self) -> list[str]:
        """The keys of `COST_OF` that stay as today though their clause asks more of the lessor."""
        old, new = self.today, self.terms
        better = {
            COVER: new.response_time < old.response_time
            or new.cover_days > old.cover_days
            or new.cover_hours > old.cover_hours,
            LOAN: new.loan_after is not None and not new.loan_cost,
        }
        asked = [COST_OF[clause] for clause in self.changed_clauses if better.get(clause)]
        return [key for key in asked if key not in (*self.changed_terms, *self.costs_known)]

    @cached_property
    def odds(self) -> Odds:
        """What each side saves in each world."""
        odds = odds_of(self.today, self.terms, self.costs)
        return replace(odds, lessee=-odds.lessor) if self.only_moves_money else odds


def propose(
    scenario: Scenario,
    terms: Scenario | None = None,
    today: PartialPolicy = OPEN,
    wanted: PartialPolicy = OPEN,
    blind: str = "",
    costs_known: tuple[str, ...] = (),
) -> Proposal:
    """Price the move from `today` under `scenario` to `wanted` under `terms`.

    An open period is the lessor's own choice today. In the proposal it is the joint best if that
    is worth a change, and else today's. An open buffer is the lessee's best. Without the prices
    of the side `blind` there is no joint best.

    >>> round(propose(Scenario()).costs.gain)
    622018
    """
    terms = terms or scenario
    if today.period is None and blind == "lessor":
        raise NeedsToday(
            "Without the lessor's prices its own choice is not known. Enter today's interval."
        )
    if blind == "lessee":  # the lessor's cost does not depend on the buffer
        today, wanted = today._replace(buffer=None), wanted._replace(buffer=None)
    start = status_quo(scenario, today)
    alone = _what_the_lessee_can_do_alone(scenario, terms, start, blind)
    if alone:
        scenario, start = alone.terms, replace(alone.costs.after, at_edge=start.at_edge)
    only_money = moves_money_only(scenario, terms)
    period, buffer = _proposed_policy(terms, start, wanted, blind, keeps_buffer=only_money)
    if wanted.buffer is not None:
        buffer = wanted.buffer
    costs = compare((scenario, start.period, start.buffer), (terms, period, buffer))
    if only_money and (period, buffer) == (start.period, start.buffer):
        costs = _without_gain(costs)
    if today.period is None and start.at_edge and (costs.worthwhile or blind):
        raise NeedsToday(
            "Left alone, the lessor would service the machine without pause, so its own choice "
            "is no measure of today. Enter today's interval."
        )
    return Proposal(scenario, terms, costs, blind, alone, costs_known)


def _what_the_lessee_can_do_alone(
    today: Scenario, terms: Scenario, start: Policy, blind: str
) -> Proposal | None:
    """The move to the proposal's store and to the best buffer, at today's interval and terms."""
    with_the_store = today
    if terms.max_buffer != today.max_buffer:
        with_the_store = today.replace(max_buffer=terms.max_buffer)
    try:
        best = evaluate(with_the_store, start.period)
    except ScenarioError:  # today's interval does not go with that store
        return None
    if with_the_store == today and math.isclose(best.buffer, start.buffer):
        return None
    stands = (today, start.period, start.buffer), (with_the_store, start.period, best.buffer)
    return Proposal(today, with_the_store, compare(*stands), blind)


def _proposed_policy(
    terms: Scenario, start: Policy, wanted: PartialPolicy, blind: str, *, keeps_buffer: bool
) -> tuple[float, float]:
    """The wanted period with its best buffer; else today's, unless the joint best is worthwhile."""
    if wanted.period is not None and not math.isclose(wanted.period, start.period):
        return wanted.period, evaluate(terms, wanted.period, wanted.buffer).buffer
    is_open = wanted.period is None and not blind
    try:
        buffer = (
            start.buffer if keeps_buffer else evaluate(terms, start.period, wanted.buffer).buffer
        )
    except ScenarioError:  # the new terms rule today's period out
        if is_open:
            return best_policy(terms)
        raise
    if is_open:
        best = best_policy(terms)
        if compare((terms, start.period, buffer), (terms, *best)).worthwhile:
            return best
    return start.period, buffer


def _without_gain(costs: Comparison) -> Comparison:
    """The comparison of a change that only moves money, with its sampling noise taken out."""
    paid = [*TRANSFERS, *(name for term in COST_TERMS.values() for name in term.hands_over)]
    before, old = costs.before, costs.before_terms
    new = replace(old, **{name: getattr(costs.after_terms, name) for name in paid})
    more = old.lessee - new.lessee
    after = replace(
        before, lessor_cost=before.lessor_cost + more, lessee_cost=before.lessee_cost - more
    )
    error = min(costs.lessor_error, costs.lessee_error)
    return Comparison(before, after, old, new, 0.0, error, error)


def status_quo(scenario: Scenario, today: PartialPolicy) -> Policy:
    """The policy in force, or else the lessor's own choice."""
    if today.period is not None:
        return evaluate(scenario, today.period, today.buffer)
    if today.buffer is not None:
        raise ScenarioError("Today's buffer needs today's interval as well. Enter it.")
    return solve_for_deal(scenario)[1]


def best_policy(scenario: Scenario) -> tuple[float, float]:
    """The joint best as a contract can state it, so that what is signed is what was priced.

    The formulas are for checking against the paper, so their optimum stays exact.
    """
    joint = solve_joint(scenario)
    if scenario.model == "paper":
        return joint.period, joint.buffer
    period = keepable(scenario, joint)
    return period, evaluate(scenario, period).buffer


def enforcing_fee(terms: Scenario, policy: Policy) -> float | None:
    """The whole `pm_fee` under which the lessor would choose the policy's period, if any.

    It is the fee of `terms` where the policy enforces itself.
    """
    joint = solve_for_deal(terms)[0]
    target = joint if policy.period == best_policy(terms)[0] else policy
    if enforces_itself(terms, target):
        return terms.pm_fee
    if (fee := coordinating_fee(terms, target)) is None:
        return None
    return round(fee, 2) if abs(fee) >= 100 else significant(fee, 5)
