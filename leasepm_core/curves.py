"""The cost around the optimum: curves to draw, the near-best range, and the limits that bind."""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Array, Mask
from .costs import lease_terms
from .cycles import lease_cycles
from .errors import ScenarioError
from .feasibility import buffer_limits, period_limits, starting_periods
from .policy import LESSEE, LESSOR, STOCK, TOTAL, Policy, evaluate, price_periods
from .scenario import Scenario
from .search import boundaries
from .solver import Solution, solve_joint
from .units import MONTHS_IN

NEAR = 0.01
RELAXED = 1.1
_DAY = MONTHS_IN["days"]
CALENDAR = {
    "Every hour": _DAY / 24,
    "Every 4 hours": _DAY / 6,
    "Every 8 hours": _DAY / 3,
    "Twice a day": _DAY / 2,
    "Daily": _DAY,
    "Every two days": 2 * _DAY,
    "Every three days": 3 * _DAY,
    "Every five days": 5 * _DAY,
    "Weekly": 7 * _DAY,
    "Every ten days": 10 * _DAY,
    "Every two weeks": 14 * _DAY,
    "Every three weeks": 21 * _DAY,
    "Monthly": 1.0,
    "Every six weeks": 42 * _DAY,
    "Every two months": 2.0,
    "Quarterly": 3.0,
    "Every four months": 4.0,
    "Twice a year": 6.0,
    "Every nine months": 9.0,
    "Yearly": 12.0,
    "Every 18 months": 18.0,
    "Every two years": 24.0,
    "Every three years": 36.0,
    "Every five years": 60.0,
    "Every ten years": 120.0,
}


@dataclass(frozen=True)
class Curve:
    """Costs, the best buffer and its two limits along T. Infinite where T is not feasible."""

    period: Array
    total: Array
    lessor: Array
    lessee: Array
    buffer: Array
    floor: Array
    ceiling: Array

    @property
    def feasible(self) -> Mask:
        """Where the curve has values."""
        return np.isfinite(self.total)

    @property
    def efficient(self) -> Mask:
        """The periods at which no other period is cheaper for both sides."""
        order = np.lexsort((self.lessee, self.lessor))
        efficient = np.empty(order.size, dtype=bool)
        efficient[order] = self.lessee[order] <= np.minimum.accumulate(self.lessee[order])
        return efficient & self.feasible


def curve_at(scenario: Scenario, periods: Array) -> Curve:
    """The curve at exactly these periods."""
    table = price_periods(scenario, periods)
    limits = buffer_limits(scenario, periods)
    return Curve(periods, table[TOTAL], table[LESSOR], table[LESSEE], table[STOCK], *limits)


def cost_curve(scenario: Scenario, best: Solution, also: tuple[float, ...] = ()) -> Curve:
    """The curve over a range that frames the three optima and the periods in `also`."""
    marks = [policy.period for policy in best.by_side().values()] + list(also)
    allowed = starting_periods(scenario)
    low = max(min(min(marks) / 1.5, best.joint.period / 4), allowed[0])
    high = min(max(max(marks) * 1.5, best.joint.period * 4), allowed[-1])
    return curve_at(scenario, np.union1d(np.geomspace(low, high, 140), marks))


def buffer_curve(scenario: Scenario, policy: Policy) -> tuple[Array, Array]:
    """Buffers between the limits at the policy's period, and the total cost with each."""
    period = np.array([policy.period])
    floor, ceiling = (float(limit[0]) for limit in buffer_limits(scenario, period))
    useful = floor + 3 * max(policy.buffer - floor, scenario.demand_rate * scenario.pm_mean, floor)
    top = min(ceiling, useful or ceiling)
    buffers = np.union1d(np.linspace(min(floor, top), top, 80), [policy.buffer])
    cycles = lease_cycles(scenario, period).take(np.zeros(buffers.size, dtype=np.intp))
    return buffers, lease_terms(scenario, cycles, buffers).total


def near_best(scenario: Scenario, joint: Policy) -> tuple[float, float]:
    """The unbroken range of periods around the joint one whose total is within `NEAR` of it."""

    def is_near(periods: Array) -> Mask:
        near: Mask = price_periods(scenario, periods)[TOTAL] <= joint.total_cost * (1 + NEAR)
        return near

    def is_near_log(logs: Array) -> Mask:
        return is_near(np.clip(np.exp(logs), *limits))

    limits = np.array(period_limits(scenario))
    start = np.full(2, math.log(joint.period))
    # Going a little past the limits lets a range that reaches one end exactly on it.
    ends = boundaries(is_near_log, start, np.log(limits) + np.array([-0.01, 0.01]), rounds=3)
    low, high = np.clip(np.exp(ends), *limits)
    return min(float(low), joint.period), max(float(high), joint.period)


def binding_limits(scenario: Scenario, policy: Policy) -> list[str]:
    """The limits of eq. 26 that the policy touches.

    `ceiling` is S = ωT and `floor` is S = D; `pinched` is both at once, which ends the feasible
    periods. `longest` and `shortest` are the limits on T.
    """
    floor, ceiling = (limit[0] for limit in buffer_limits(scenario, np.array([policy.period])))
    shortest, longest = period_limits(scenario)
    at_floor, at_ceiling = (math.isclose(policy.buffer, x, rel_tol=1e-7) for x in (floor, ceiling))
    touched = {
        "pinched": at_floor and at_ceiling,
        "ceiling": at_ceiling and not at_floor,
        "floor": at_floor and not at_ceiling and floor > 0,
        "longest": math.isclose(policy.period, longest, rel_tol=1e-7),
        "shortest": math.isclose(policy.period, shortest, rel_tol=1e-7),
    }
    return [name for name, touches in touched.items() if touches]


def faster_build_saving(scenario: Scenario, joint: Policy, step: float | None = None) -> float:
    """What a build rate `RELAXED` times as high would save; 0 if that rate is out of range."""
    try:
        faster = scenario.replace(build_rate=scenario.build_rate * RELAXED)
    except ScenarioError:
        return 0.0
    return joint.total_cost - solve_joint(faster, step).total_cost


def calendar_schedules(scenario: Scenario, period: float) -> dict[str, Policy | None]:
    """The everyday schedules on either side of `period`, priced. None: not feasible."""
    shorter = [name for name, months in CALENDAR.items() if months <= period][-1:]
    longer = [name for name, months in CALENDAR.items() if period < months][:1]
    priced: dict[str, Policy | None] = {}
    for name in shorter + longer:
        try:
            priced[name] = evaluate(scenario, CALENDAR[name])
        except ScenarioError:
            priced[name] = None
    return priced


def extra_cost(policy: Policy, best: Policy) -> tuple[float, float | None]:
    """How much more `policy` costs in total than `best`: the amount, and its share of `best`."""
    extra = policy.total_cost - best.total_cost
    if abs(extra) <= 1e-9 * best.total_cost:
        extra = 0.0
    return extra, extra / best.total_cost if best.total_cost > 1e-100 else None
