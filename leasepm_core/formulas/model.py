"""The paper's formulas as a `Model`."""

import math
from collections.abc import Sequence
from typing import Self

import numpy as np

from ..lease.consistency import check_formulas_apply, check_terms
from ..lease.costs import CostTerms, map_terms
from ..lease.discounting import force_of_interest
from ..lease.periods import check_period, period_limits
from ..lease.results import TOTAL, Comparison, Policy
from ..lease.scenario import Scenario
from ..lease.shifts import round_the_clock
from ..support.arrays import Array, Mask
from . import feasibility, fee, pricing
from .cycle_costs import lease_terms
from .cycles import cycle_count, cycles_at, last_cycle, lease_cycles
from .optima import optima
from .search import boundaries


class Formulas:
    """A scenario priced by the paper's formulas. `Model` describes each method."""

    def __init__(self, scenario: Scenario) -> None:
        check_formulas_apply(scenario)
        check_terms(scenario)
        self.share = scenario.working_share
        self.working = round_the_clock(scenario)
        self.period_limits = period_limits(self.working)

    def check_period(self, period: float) -> None:
        check_period(self.working, period)

    def cycle_length(self, period: float) -> float:
        return period + self.working.pm_mean

    def buffer_limits(self, periods: Array) -> tuple[Array, Array]:
        return feasibility.buffer_limits(self.working, periods)

    def evaluate(self, period: float, buffer: float | None) -> Policy:
        return pricing.evaluate(self.working, period, buffer)

    def breakdown(self, period: float, buffer: float) -> CostTerms[float]:
        return pricing.breakdown(self.working, period, buffer)

    def compare(self, before: Policy, other: Self, after: Policy) -> Comparison:
        terms = self.breakdown(before.period, before.buffer)
        return Comparison(before, after, terms, other.breakdown(after.period, after.buffer))

    def optima(self, sides: int, step: float | None) -> list[Policy]:
        return optima(self.working, step, sides)

    def price_periods(self, periods: Array, marks: Sequence[Policy] = ()) -> Array:
        return pricing.price_periods(self.working, periods)

    def outline(self, low: float, high: float) -> Array:
        allowed = feasibility.starting_periods(self.working)
        return np.geomspace(max(low, allowed[0]), min(high, allowed[-1]), 140)

    def price_buffers(self, policy: Policy) -> tuple[Array, Array]:
        working, period = self.working, np.array([policy.period])
        floor, ceiling = (float(limit[0]) for limit in self.buffer_limits(period))
        reach = max(policy.buffer - floor, working.demand_rate * working.pm_mean, floor)
        top = min(ceiling, floor + 3 * reach or ceiling)
        buffers = np.union1d(np.linspace(min(floor, top), top, 80), [policy.buffer])
        cycles = lease_cycles(working, period).take(np.zeros(buffers.size, dtype=np.intp))
        return buffers, lease_terms(working, cycles, buffers).total

    def periods_within(self, policy: Policy, share: float) -> tuple[float, float]:
        def is_near(logs: Array) -> Mask:
            totals = self.price_periods(np.clip(np.exp(logs), *self.period_limits))[TOTAL]
            near: Mask = totals <= policy.total_cost * (1 + share)
            return near

        # Going a little past the limits lets a range that reaches one end exactly on it.
        outside = np.log(self.period_limits) + np.array([-0.01, 0.01])
        ends = boundaries(is_near, np.full(2, math.log(policy.period)), outside, rounds=3)
        low, high = np.clip(np.exp(ends), *self.period_limits)
        return min(float(low), policy.period), max(float(high), policy.period)

    def costs_until(self, policy: Policy, months: Array) -> Array:
        """Each side's cost up to each date, with a cycle's cost spread evenly over its length."""
        working, period = self.working, np.array(policy.period)
        number = np.arange(float(last_cycle(working, period)) + 1)
        part, length = (
            np.minimum(1, cycle_count(working, period) - number),
            period + working.pm_mean,
        )
        weight = part * np.exp(-force_of_interest(working) * length * (number + part / 2))
        cycles = cycles_at(working, np.full(number.size, period), number[None], weight[None])
        terms = lease_terms(working, cycles, np.full(number.size, policy.buffer))
        ends = np.append(0, number + part) * length / self.share
        sides = terms.lessor, terms.lessee
        return np.array([np.interp(months, ends, np.append(0, cost.cumsum())) for cost in sides])

    def costs_by_world(self, periods: Array, buffers: Array) -> CostTerms[Array]:
        """Each policy's costs in a single world, since the formulas take exact inputs only."""
        each = map(self.breakdown, periods.tolist(), buffers.tolist())
        return map_terms(lambda *costs: np.reshape(costs, (-1, 1, 1)), *each)

    def worth_of_knowing(self) -> dict[str, float]:
        return {}

    def lessor_follows(self, target: Policy) -> bool:
        return fee.lessor_follows(self.working, target.period)

    def coordinating_fee(self, target: Policy) -> float | None:
        if fee.lessor_follows(self.working, target.period, 1e-6):
            return self.working.pm_fee
        return fee.coordinating_fee(self.working, target.period)
