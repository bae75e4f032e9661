"""From the joint optimum to a deal: the side payment, the coordinating fee, and the levers."""

import math
from dataclasses import dataclass, replace

from ..advice.evaluation import breakdown, evaluate
from ..advice.models import model_of
from ..advice.solver import solve
from ..lease.evidence import is_trial
from ..lease.parameters import Value
from ..lease.results import Comparison, Policy, Solution, is_worthwhile
from ..lease.scenario import Scenario
from ..support.errors import ScenarioError
from .bargain import POWER as POWER
from .bargain import moved_into, nash_payment
from .odds import Odds, Span, odds_of
from .trial import break_even

Position = tuple[Scenario, float, float | None]
"""A contract, its period, and its buffer or None for the lessee's best."""


@dataclass(frozen=True)
class Deal:
    """Payments are over the lease, from lessee to lessor; a negative one goes the other way."""

    best: Solution
    status_quo: Policy
    gain: float
    min_payment: float
    """The lessor's added cost."""
    max_payment: float
    """The lessee's saving."""
    payment: float
    """The Nash bargain, moved into `safe_payments` if there are any."""
    coordinating_fee: float | None
    """The whole `pm_fee` under which the lessor picks the joint period, or None."""
    under_fee: Policy | None
    """The joint policy's costs under that fee."""
    fees: float | None
    """That fee summed over the lease's PMs."""
    gain_error: float = 0.0
    gain_range: Span = (0.0, 0.0)
    """The 10th and the 90th percentile of the gain over the worlds."""
    safe_payments: Span | None = None
    """The lowest and the highest payment at which each side gains in nine worlds of ten."""
    chance: float = 0.0
    """The share of the worlds in which both gain at `payment`."""
    trial: bool = False
    """Whether it lengthens the interval past the longest that has been tried, `period_seen`."""
    break_even: float | None = None
    """For a trial, one machine's breakdowns a year at which the new interval saves nothing."""

    @property
    def safe(self) -> bool:
        """Whether it is worthwhile and no trial, and some payment is safe for both."""
        return self.worthwhile and not self.trial and self.safe_payments is not None

    @property
    def worthwhile(self) -> bool:
        """Whether the gain is worth moving for. If not, the advice is to leave things alone."""
        return is_worthwhile(self.gain, self.gain_error, self.status_quo.total_cost)

    @property
    def joint(self) -> Policy:
        """The policy that the deal moves to."""
        return self.best.joint

    def after(self, payment: float) -> tuple[float, float]:
        """The lessor's and the lessee's net cost under the joint policy with this payment."""
        return self.joint.lessor_cost - payment, self.joint.lessee_cost + payment

    def savings(self, costs: tuple[float, float]) -> tuple[float, float]:
        """What lessor and lessee save at these costs against the status quo."""
        return self.status_quo.lessor_cost - costs[0], self.status_quo.lessee_cost - costs[1]

    @property
    def fixed_payment(self) -> float | None:
        """The payment that, beside the coordinating fee, gives the same split as `payment`."""
        if self.under_fee is None:
            return None
        return self.under_fee.lessor_cost - self.after(self.payment)[0]


def negotiate(
    scenario: Scenario,
    *,
    period: float | None = None,
    buffer: float | None = None,
    power: float = 0.5,
) -> Deal:
    """Work out the payments that move a lease to the joint policy with neither side worse off.

    Parameters
    ----------
    scenario : Scenario
        The lease, with both sides' prices.
    period : float, optional
        Today's interval between services. By default, the lessor's own best. [months]
    buffer : float, optional
        Today's buffer, which needs a `period`. By default, the lessee's best. [units]
    power : float, default 0.5
        The lessor's share of the gain. [share of 1]

    Returns
    -------
    Deal
        Amounts are over the whole lease, and payments go from the lessee to the lessor. [money]

        * `status_quo`, `joint`: the `Policy` before and after.
        * `gain`, `worthwhile`: what the two sides save, and whether that is worth a change.
        * `min_payment`, `max_payment`, `payment`: the lessor's limit, the lessee's, and the split.
        * `coordinating_fee`: the `pm_fee` under which the lessor itself would move, or None.
        * `gain_range`: where the gain lies four times in five, if inputs are uncertain.
        * `safe_payments`, `safe`, `chance`: the payments at which each side gains nine times in
          ten, or None; whether the deal is safe; and the chance that both gain at `payment`.
        * `trial`, `break_even`: whether the new interval is longer than any that was tried, and
          the breakdowns a year at which it would then save nothing.

    Raises
    ------
    ScenarioError
        If `solve` or `evaluate` would, or an argument is out of its range.

    Examples
    --------
    >>> deal = negotiate(Scenario())
    >>> round(deal.gain), round(deal.payment), round(deal.coordinating_fee, 2)
    (622018, 381554, 765.35)
    """
    power = POWER.check_number(power)
    if period is None and buffer is not None:
        raise ScenarioError("An offer needs a period as well as a buffer.")
    best = solve(scenario)
    model, target = model_of(scenario), best.joint
    today = best.lessor if period is None else evaluate(scenario, period, buffer)
    move = model.compare(today, model, target)
    status_quo, joint, gain, paid = move.before, move.after, move.gain, move.after_terms.fee
    if gain <= 1e-10 * joint.total_cost:  # the status quo is as good, so nobody has to move
        joint, target, gain, paid = status_quo, today, 0.0, move.before_terms.fee
    least = joint.lessor_cost - status_quo.lessor_cost
    fee = scenario.pm_fee if target is best.lessor else model.coordinating_fee(target)
    under_fee = fees = None
    if fee is not None:
        fees = breakdown(scenario.replace(pm_fee=fee), joint.period, joint.buffer).fee
        lessor, lessee = joint.lessor_cost + (fees - paid), joint.lessee_cost - (fees - paid)
        under_fee = replace(joint, lessor_cost=lessor, lessee_cost=lessee)
    best = replace(best, joint=joint, lessor=status_quo if period is None else best.lessor)
    payments = least, least + gain, nash_payment(least, gain, power)
    deal = Deal(best, status_quo, gain, *payments, fee, under_fee, fees, move.gain_error)
    if not gain:
        return deal
    if is_trial(scenario, status_quo.period, joint.period):
        deal = replace(deal, trial=True, break_even=break_even(scenario, scenario, move))
    return _with_odds(deal, odds_of(scenario, scenario, move))


def _with_odds(deal: Deal, odds: Odds) -> Deal:
    if not odds.in_doubt:
        safe = deal.min_payment, deal.max_payment
        return replace(deal, gain_range=(deal.gain, deal.gain), safe_payments=safe, chance=1.0)
    least, most = odds.safe_limits()
    if least <= most:
        payment = moved_into(deal.payment, (least, most))
        deal = replace(deal, safe_payments=(least, most), payment=payment)
    return replace(deal, gain_range=odds.gain_range, chance=odds.chance(deal.payment))


def compare(before: Position, after: Position) -> Comparison:
    """Two policies of one model.

    On the plant they share their luck, and are priced as closely as the gain needs, so a figure
    may differ from `evaluate`'s by its error.

    >>> round(compare((Scenario(), 0.3, None), (Scenario(), 0.27956, None)).gain, -1)
    1490.0
    """
    if before[0].model != after[0].model:
        raise ScenarioError("Two policies are compared by one model. Give both the same model.")
    return model_of(before[0]).compare(evaluate(*before), model_of(after[0]), evaluate(*after))


def enforces_itself(scenario: Scenario, target: Policy) -> bool:
    """Whether the lessor, under these terms, would choose the target's period."""
    return model_of(scenario).lessor_follows(target)


def coordinating_fee(scenario: Scenario, target: Policy) -> float | None:
    """The whole `pm_fee` under which it would: today's if it does already, None if none does."""
    return model_of(scenario).coordinating_fee(target)


@dataclass(frozen=True)
class Lever:
    """A change to one contract term, and the policy that the lessor would then choose."""

    key: str
    value: Value
    policy: Policy

    def changes(self, today: Policy) -> list[float]:
        """The change in the lessor's, the lessee's and the total cost.

        It is rounded at the sixth digit of today's total, past which the solver's noise shows.
        """
        costs = ("lessor_cost", "lessee_cost", "total_cost")
        moved = [getattr(self.policy, cost) - getattr(today, cost) for cost in costs]
        decimals = 5 - math.floor(math.log10(today.total_cost or 1))
        return [round(change, decimals) for change in moved]


def levers(scenario: Scenario, coordinating_fee: float | None) -> list[Lever]:
    """Each term dropped (the limit: halved) and doubled, the penalties redirected, and the fee.

    A term at zero is tried at a size taken from the repairs: their mean time, a tenth of their
    cost, or that tenth for each mean repair time.
    """
    tenth = scenario.repair_cost / 10
    limit = scenario.repair_time_limit
    hourly = tenth / scenario.repair_mean if scenario.repair_mean else 0.0
    trials: dict[str, list[Value]] = {
        "repair_time_limit": [limit / 2, 2 * limit or scenario.repair_mean],
        "late_repair_penalty": [0.0, 2 * scenario.late_repair_penalty or hourly],
        "failure_penalty": [0.0, 2 * scenario.failure_penalty or tenth],
        "penalties_to_lessee": [not scenario.penalties_to_lessee],
        "pm_fee": [0.0, scenario.pm_fixed_cost if coordinating_fee is None else coordinating_fee],
    }
    tried = []
    for key, values in trials.items():
        for value in dict.fromkeys(values):
            if value == getattr(scenario, key):
                continue
            try:
                tried.append(Lever(key, value, solve(scenario.replace(**{key: value})).lessor))
            except ScenarioError:  # twice the term is beyond its limit
                continue
    return tried
