"""The cost around the optimum: curves to draw, the near-best range, and the limits that bind."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..lease.evidence import is_beyond_majors, longest_advised, longest_between_majors
from ..lease.results import LESSEE, LESSOR, STOCK, TOTAL, Policy, Solution
from ..lease.scenario import Scenario
from ..lease.shifts import longest_period
from ..support.arrays import Array, Mask
from ..support.errors import ScenarioError
from ..support.units import MONTHS_IN
from .evaluation import evaluate
from .models import model_of
from .solver import solve_joint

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
        """A mask of the periods at which the curve has a finite cost."""
        return np.isfinite(self.total)

    @property
    def efficient(self) -> Mask:
        """The periods at which no other period is cheaper for both sides."""
        order = np.lexsort((self.lessee, self.lessor))
        efficient = np.empty(order.size, dtype=bool)
        efficient[order] = self.lessee[order] <= np.minimum.accumulate(self.lessee[order])
        return efficient & self.feasible


def curve_at(scenario: Scenario, periods: Array, marks: Sequence[Policy] = ()) -> Curve:
    """The cost curve at exactly these periods. A simulated one passes through `marks`."""
    model = model_of(scenario)
    table, limits = model.price_periods(periods, marks), model.buffer_limits(periods)
    return Curve(periods, table[TOTAL], table[LESSOR], table[LESSEE], table[STOCK], *limits)


def cost_curve(scenario: Scenario, best: Solution, also: tuple[float, ...] = ()) -> Curve:
    """The curve over a range that frames the three optima and the periods in `also`."""
    optima = list(best.by_side().values())
    marks = [policy.period for policy in optima] + list(also)
    low = min(min(marks) / 1.5, best.joint.period / 4)
    high = max(max(marks) * 1.5, best.joint.period * 4)
    return curve_at(scenario, np.union1d(model_of(scenario).outline(low, high), marks), optima)


def buffer_curve(scenario: Scenario, policy: Policy) -> tuple[Array, Array]:
    """Buffers between the limits at the policy's period, and the total cost with each."""
    return model_of(scenario).price_buffers(policy)


def near_best(scenario: Scenario, joint: Policy) -> tuple[float, float]:
    """The unbroken range of periods around the joint one whose total is within `NEAR` of it."""
    return model_of(scenario).periods_within(joint, NEAR)


def binding_limits(scenario: Scenario, policy: Policy) -> list[str]:
    """The names of the limits on the period and the buffer that the policy touches.

    Of eq. 26, `ceiling` is S = ωT and `floor` is S = D; `pinched` is both at once, which ends the
    feasible periods. `store` is a full store. `longest` and `shortest` are the limits on T, and on
    the plant the longest is `no_pm`; or `evidence` where `period_seen` ends the search, and
    `major` where the interval of a major service or an overhaul does.
    """
    touched = _buffer_limits_touched(scenario, policy) | _period_limits_touched(scenario, policy)
    return [name for name, touches in touched.items() if touches]


def _buffer_limits_touched(scenario: Scenario, policy: Policy) -> dict[str, bool]:
    model = model_of(scenario)
    floor, ceiling = (limit[0] for limit in model.buffer_limits(np.array([policy.period])))
    at_floor, at_ceiling = (math.isclose(policy.buffer, x, rel_tol=1e-7) for x in (floor, ceiling))
    at_store = at_ceiling and ceiling == scenario.max_buffer
    return {
        "pinched": at_floor and at_ceiling and not at_store,
        "ceiling": at_ceiling and not at_floor and not at_store,
        "floor": at_floor and not at_ceiling and floor > 0,
        "store": at_store,
    }


def _period_limits_touched(scenario: Scenario, policy: Policy) -> dict[str, bool]:
    model = model_of(scenario)
    at_shortest, at_longest = (
        math.isclose(policy.period, limit, rel_tol=1e-7) for limit in model.period_limits
    )
    on_plant = scenario.model == "plant"
    longest = model.period_limits[1]
    cut_short = at_longest and on_plant and longest < longest_period(scenario)
    return {
        "longest": at_longest and not on_plant,
        "no_pm": at_longest and on_plant and not cut_short,
        "evidence": cut_short and longest == longest_advised(scenario),
        "major": cut_short and longest == longest_between_majors(scenario),
        "shortest": at_shortest,
    }


def faster_build_saving(scenario: Scenario, joint: Policy, step: float | None = None) -> float:
    """What a build rate `RELAXED` times as high would save; 0 if that rate is out of range."""
    try:
        faster = scenario.replace(build_rate=scenario.build_rate * RELAXED)
    except ScenarioError:
        return 0.0
    return joint.total_cost - solve_joint(faster, step).total_cost


def calendar_schedules(scenario: Scenario, period: float) -> dict[str, Policy | None]:
    """Price the round `CALENDAR` intervals on either side of `period`.

    They are on the scenario's clock, so on a running schedule they count running time. One that
    is longer than a major service's interval is left out, and one that is not allowed has None.
    """
    shorter = [name for name, months in CALENDAR.items() if months <= period * (1 + 1e-9)][-1:]
    longer = [name for name, months in CALENDAR.items() if period * (1 + 1e-9) < months][:1]
    priced: dict[str, Policy | None] = {}
    for name in shorter + longer:
        if is_beyond_majors(scenario, CALENDAR[name]):
            continue
        try:
            priced[name] = evaluate(scenario, CALENDAR[name])
        except ScenarioError:
            priced[name] = None
    return priced


def calendar_gap(scenario: Scenario, policy: Policy) -> float:
    """The mean calendar months from one visit to the next, downtime and idle hours included."""
    return model_of(scenario).cycle_length(policy.period) / scenario.working_share


def extra_cost(policy: Policy, best: Policy) -> tuple[float, float | None]:
    """How much more `policy` costs in total than `best`: the amount, and its share of `best`."""
    extra = policy.total_cost - best.total_cost
    if abs(extra) <= 1e-9 * best.total_cost:
        extra = 0.0
    return extra, extra / best.total_cost if best.total_cost > 1e-100 else None
