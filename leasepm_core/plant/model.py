"""The simulation as a `Model`."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial
from operator import attrgetter
from typing import Self

import numpy as np

from ..lease.costs import CostTerms
from ..lease.doubt import doubts
from ..lease.evidence import longest_searched
from ..lease.results import WORTHWHILE, Comparison, Policy
from ..lease.scenario import Scenario
from ..support.arrays import Array
from ..support.errors import ScenarioError
from ..support.memo import Memo, cached_property
from . import curves, pricing, worlds
from .engine.line import SimulatedLine
from .limits import check_buffer, check_events, check_period
from .search.buffers import best_buffer
from .search.fee import likely_fees
from .search.survey import Search, lessor_alone
from .search.teeth import Teeth

_COSTS = ("total_cost", "lessor_cost", "lessee_cost")
_SAME_PERIOD = 0.03
_AS_GOOD = 0.002  # of the joint total, which leaves the rest of 0.3% for that policy's own miss


class Plant:
    """A scenario priced by the simulation, with its results cached. `Model` has the methods.

    The search, the choice of a buffer and the prices each have random numbers of their own, so
    that a price owes nothing to the luck that made its policy win.
    """

    def __init__(self, scenario: Scenario, seed: int = 0) -> None:
        self.scenario = scenario
        self.line = SimulatedLine(scenario, (seed, 1))
        self._searching = self.line.with_seed((seed, 2))
        self._single = self.line.unpooled()
        """One machine alone, for the total and the buffer, in which credits play no part."""
        self._choosing = self._single.with_seed((seed, 3))
        # No cache refers to `self`, so a model that is dropped is freed without the collector.
        self.priced = lru_cache(maxsize=16)(partial(pricing.price, self.line))
        self.best_buffer = lru_cache(maxsize=16)(partial(best_buffer, self._choosing))
        self._compared = lru_cache(maxsize=8)(pricing.comparison)
        self._optima_by_sides: dict[int, list[Policy]] = {}
        self._fees: Memo[tuple[float | None]] = Memo(4)

    def search(self) -> Search:
        """The survey from which the search for the joint period starts."""
        return self._search

    @cached_property
    def _search(self) -> Search:
        single = self._single.with_seed(self._searching.seed)
        return Search(self._teeth.up_to(self.period_limits[1]), single)

    @cached_property
    def _search_for_sides(self) -> Search:
        """The search for one side's own best period.

        A side's cost has the credits in it, so this search keeps a pooled fleet pooled.
        """
        if self.line.pool == 1:
            return self.search()
        return Search(self.search().teeth, self._searching)

    @cached_property
    def _teeth(self) -> Teeth:
        """The cost's teeth over the whole lease, since a chart goes on where a search stops."""
        return Teeth(self._searching)

    @property
    def period_limits(self) -> tuple[float, float]:
        longest = longest_searched(self.scenario)
        return min(self.line.period_limits[0], longest), longest

    def check_period(self, period: float) -> None:
        check_period(self.scenario, period)

    def cycle_length(self, period: float) -> float:
        line = (
            SimulatedLine(self.scenario.replace(interval_gone=0))
            if self.scenario.interval_gone
            else self.line
        )
        rules, cycles = line.rules, float(line.course(np.array([period]))[0][0])
        last_stop = 0.0 if rules.calendar else rules.pm_stop
        return (rules.length + last_stop) / max(cycles, 1e-100)

    def buffer_limits(self, periods: Array) -> tuple[Array, Array]:
        store = self.scenario.max_buffer
        return 0 * periods, np.full(periods.shape, np.inf if store is None else store)

    def evaluate(self, period: float, buffer: float | None) -> Policy:
        self.check_period(period)
        check_events(self.line, period)
        buffer = self.best_buffer(period) if buffer is None else check_buffer(self.scenario, buffer)
        policy = self.priced(period, buffer).policy
        return replace(policy, at_edge=math.isclose(period, self.period_limits[0], rel_tol=0.02))

    def breakdown(self, period: float, buffer: float) -> CostTerms[float]:
        self.evaluate(period, buffer)
        return self.priced(period, buffer).means

    def compare(self, before: Policy, other: Self, after: Policy) -> Comparison:
        pair = self.priced(before.period, before.buffer), other.priced(after.period, after.buffer)
        same_terms = other.scenario == self.scenario
        compared = self._compared(*pair, WORTHWHILE if same_terms else 0.0)
        return replace(
            compared,
            before=replace(compared.before, at_edge=before.at_edge),
            after=replace(compared.after, at_edge=after.at_edge),
        )

    def optima(self, sides: int, step: float | None) -> list[Policy]:
        if step is not None:
            raise ScenarioError(
                "The simulation takes no grid step (step). Remove it, or switch to the paper's "
                "formulas (model=paper)."
            )
        return list(self._optima(sides))

    def _optima(self, sides: int) -> list[Policy]:
        if sides not in self._optima_by_sides:
            self._optima_by_sides[sides] = self._find_optima(sides)
        return self._optima_by_sides[sides]

    def _find_optima(self, sides: int) -> list[Policy]:
        if sides == 1:
            return [self.evaluate(self.search().joint(), None)]
        policies, search = self._optima(sides - 1), self._search_for_sides
        period = search.lessor() if sides == 2 else search.lessee(policies[0].total_cost)
        policy = self.evaluate(period, None)
        policies = [
            *policies,
            replace(policy, at_edge=policy.at_edge or search.at_work_limit(period)),
        ]
        # Where noise turns the order round, the policies are as good as each other.
        return [min(policies, key=attrgetter(cost)) for cost in _COSTS[:sides]]

    def price_periods(self, periods: Array, marks: Sequence[Policy] = ()) -> Array:
        return curves.price_periods(self.search(), self.line, periods, marks)

    def outline(self, low: float, high: float) -> Array:
        return curves.outline(self._teeth, low, high)

    def price_buffers(self, policy: Policy) -> tuple[Array, Array]:
        return curves.price_buffers(self._single, policy)

    def periods_within(self, policy: Policy, share: float) -> tuple[float, float]:
        return curves.periods_within(self.search(), self._single, policy, share)

    def costs_until(self, policy: Policy, months: Array) -> Array:
        return curves.costs_until(self.line, policy, months)

    def costs_by_world(self, periods: Array, buffers: Array) -> CostTerms[Array]:
        return worlds.costs_by_world(self.line, periods, buffers)

    def worth_of_knowing(self) -> dict[str, float]:
        return self._worth_of_knowing

    @cached_property
    def _worth_of_knowing(self) -> dict[str, float]:
        if not doubts(self.scenario):
            return {}
        return worlds.worth_of_knowing(self.search(), self._single, self._optima(1)[0])

    def lessor_follows(self, target: Policy) -> bool:
        return self._stands_for(self._optima(2)[1].period, target)

    def _stands_for(self, period: float, target: Policy) -> bool:
        """Whether a period is the target's in effect. For the joint policy, any as good will do."""
        if period == target.period:
            return True
        joint = self._optima(2)[0]
        if target.period != joint.period and target.total_cost > joint.total_cost:
            return math.isclose(period, target.period, rel_tol=_SAME_PERIOD)
        rival = self.evaluate(period, None)
        if rival.total_cost > joint.total_cost * 1.02:
            return False
        pair = self.priced(period, rival.buffer), self.priced(joint.period, joint.buffer)
        return self._compared(*pair, _AS_GOOD).gain <= _AS_GOOD * joint.total_cost

    def coordinating_fee(self, target: Policy) -> float | None:
        (fee,) = self._fees.get(target) or self._fees.put(target, (self._find_fee(target),), size=1)
        return fee

    def _find_fee(self, target: Policy) -> float | None:
        if self.lessor_follows(target):
            return self.scenario.pm_fee
        teeth = self.search().teeth
        for fee in likely_fees(teeth, self._searching, target.period):
            try:
                charged = SimulatedLine(self.scenario.replace(pm_fee=fee), self._searching.seed)
            except ScenarioError:  # a fee beyond the limits of the input
                continue
            if self._stands_for(Search(teeth, charged, lessor_alone).lessor(), target):
                return fee
        return None


plant_of = lru_cache(maxsize=128)(Plant)
