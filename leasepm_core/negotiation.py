"""From the joint optimum to a deal: the side payment, the coordinating fee, and the levers."""

import math
from dataclasses import dataclass, replace

import numpy as np

from .arrays import Array
from .costs import lease_terms
from .cycles import lease_cycles
from .errors import ScenarioError
from .feasibility import is_feasible, period_limits, starting_periods
from .parameters import Parameter, Value
from .policy import Policy, breakdown, evaluate
from .scenario import Scenario
from .solver import Solution, solve

POWER = Parameter(
    "Lessor's bargaining power",
    "The lessor's share of the gain. Half is the even Nash bargain.",
    key="power",
    unit="%",
    limits=(0, 1),
)
_SAME_PERIOD = 1e-4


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
    """The Nash bargain."""
    coordinating_fee: float | None
    """The whole `pm_fee` under which the lessor picks the joint period, or None."""
    under_fee: Policy | None
    """The joint policy's costs under that fee."""
    fees: float | None
    """That fee summed over the lease's PMs."""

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
    """The ways to move from the status quo to the joint policy with neither side worse off.

    The status quo is the lessor's own choice, or the offer `period` (and `buffer`).

    >>> deal = negotiate(Scenario())
    >>> round(deal.gain), round(deal.payment), round(deal.coordinating_fee, 2)
    (622018, 381554, 765.35)
    """
    power = POWER.check_number(power)
    if period is None and buffer is not None:
        raise ScenarioError("An offer needs a period as well as a buffer.")
    best = solve(scenario)
    joint = best.joint
    status_quo = best.lessor if period is None else evaluate(scenario, period, buffer)
    gain = status_quo.total_cost - joint.total_cost
    least = joint.lessor_cost - status_quo.lessor_cost
    if gain <= 1e-10 * joint.total_cost:  # the status quo is as good, so nobody has to move
        best, joint, gain, least = replace(best, joint=status_quo), status_quo, 0.0, 0.0
    fee = _coordinating_fee(scenario, best)
    under_fee = fees = None
    if fee is not None:
        terms = breakdown(scenario.replace(pm_fee=fee), joint.period, joint.buffer)
        under_fee = Policy(joint.period, joint.buffer, terms.lessor, terms.lessee, terms.total)
        fees = terms.fee
    payments = least, least + gain, least + power * gain
    return Deal(best, status_quo, gain, *payments, fee, under_fee, fees)


def _lessor_line(scenario: Scenario, periods: Array, *, exact: bool) -> Array:
    """The lessor's cost with no fee, and the PMs on which it would pay one, at each period."""
    cycles = lease_cycles(scenario, periods, exact=exact)
    terms = lease_terms(scenario.replace(pm_fee=0), cycles, scenario.build_rate * periods)
    return np.array([terms.lessor, cycles.weight.sum(axis=0)])


def _coordinating_fee(scenario: Scenario, best: Solution) -> float | None:
    """The lessor's cost is linear in the fee, so each rival period bounds the fee on one side.

    Shorter periods set a lower bound and longer ones an upper. At a smooth optimum the two meet;
    at a limit or a kink they leave a range, and the end nearest today's fee is taken.
    """
    target = best.joint.period
    if math.isclose(best.lessor.period, target, rel_tol=1e-6):
        return scenario.pm_fee
    low, high = period_limits(scenario)
    near = target * np.array([1, 1 - _SAME_PERIOD, 1 + _SAME_PERIOD])
    near = near[(low <= near) & (near <= high) & is_feasible(scenario, near)]
    far = starting_periods(scenario)
    far = far[(np.abs(far / target - 1) > 0.02) & is_feasible(scenario, far)]
    line = np.hstack(
        [_lessor_line(scenario, near, exact=True), _lessor_line(scenario, far, exact=False)]
    )
    dearer, more_visits = line[:, 1:] - line[:, :1]
    shorter, longer = more_visits > 0, more_visits < 0
    with np.errstate(over="ignore"):
        least = float((-dearer[shorter] / more_visits[shorter]).max(initial=-np.inf))
        most = float((-dearer[longer] / more_visits[longer]).min(initial=np.inf))
    if most - least <= 1e-8 * min(abs(least), abs(most)):
        return None  # no fee fits, or one leaves the lessor indifferent between all periods
    end = least if scenario.pm_fee <= least or math.isinf(most) else most
    margin = min((most - least) / 2, 1e-3 * (abs(end) or line[0, 0] / line[1, 0]))
    fee = float(min(max(scenario.pm_fee, least + margin), most - margin))
    try:
        chosen = solve(scenario.replace(pm_fee=fee)).lessor.period
    except ScenarioError:  # a fee beyond the limits of the input
        return None
    return fee if math.isclose(chosen, target, rel_tol=2 * _SAME_PERIOD) else None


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
    found = []
    for key, values in trials.items():
        for value in dict.fromkeys(values):
            if value == getattr(scenario, key):
                continue
            try:
                found.append(Lever(key, value, solve(scenario.replace(**{key: value})).lessor))
            except ScenarioError:  # twice the term is beyond its limit
                continue
    return found
