"""The policy that costs least on the plant.

The stops do not depend on S, so one simulation prices a whole range of buffers. The search walks
outward along T from the formula's optimum, then narrows in on both. All of it runs on common
random numbers; the winner is priced on fresh ones, so its cost carries no selection bias.
"""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, Progress, no_progress
from ..errors import ScenarioError
from ..feasibility import period_limits
from ..parameters import Parameter
from ..policy import Policy
from ..scenario import Scenario
from ..solver import solve_joint
from ..units import percent_text, time_text
from .risk import NOISE, Estimate, mean
from .simulation import SEED, Runs, events_a_lease, run_leases, simulate

FILL_FLOOR = Parameter(
    "Lowest fill rate",
    "The share of demand that must be met, on average over the lease.",
    key="min_fill_rate",
    unit="%",
    limits=(0, 1),
)
MOST_SEARCH_EVENTS = 20_000
"""Periods at which one lease has more events than this are left out of the search."""
_FRESH_EVENTS = 30_000_000
# Each round: the factor searched either way in T, its periods, the factor in S, and the effort.
_ROUNDS = ((1.7, 5, 2.5, 2), (1.2, 5, 1.4, 4), (1.05, 3, 1.25, 8))


@dataclass(frozen=True)
class PlantOptimum(Policy):
    """The best policy found, with its mean costs over `leases` fresh leases."""

    leases: int
    errors: dict[str, float]
    """The standard errors of the `lessor`, `lessee` and `total` costs."""
    fill_rate: Estimate
    formula: Policy | None
    """The formula's joint policy and its costs on the same leases; None if it has none."""
    formula_errors: dict[str, float]
    saving: Estimate | None
    """The paired difference in total cost from that policy."""

    @property
    def is_better(self) -> bool:
        """Whether it beats the formula's policy beyond noise."""
        return self.saving is not None and self.saving.value > 0 and self.saving.differs_from(0)


@dataclass(frozen=True, order=True)
class _Trial:
    """The best buffer at one period. Meeting the floor comes before cost."""

    shortfall: float
    cost: float
    period: float
    buffer: float
    cheapest: float
    """The lowest cost at this period with no floor."""


class _Search:
    def __init__(self, scenario: Scenario, seed: int, floor: float, progress: Progress) -> None:
        self.scenario, self.seed, self.floor, self.progress = scenario, seed, floor, progress
        self.done = 0.0
        try:
            self.formula: Policy | None = solve_joint(scenario)
        except ScenarioError:
            self.formula = None
        guess = min(scenario.weibull_scale, scenario.lease_length) / 2
        self.start = self.formula.period if self.formula else max(guess, period_limits(scenario)[0])
        if not self.allows(self.start):
            raise ScenarioError(
                f"At a period of {time_text(self.start)} one lease has more than "
                f"{MOST_SEARCH_EVENTS:,} failures and PMs, the limit for a search. "
                "Shorten the lease."
            )
        self.unit = self.unit_at(self.start)

    def unit_at(self, period: float) -> int:
        """The leases for one unit of effort near this period."""
        return int(np.clip(40_000 / events_a_lease(self.scenario, period), 20, 2000))

    def allows(self, period: float) -> bool:
        return events_a_lease(self.scenario, period) <= MOST_SEARCH_EVENTS

    def run(self, period: float, buffers: Array, effort: int) -> Runs:
        self.done += (1 - self.done) * 0.06
        luck = np.random.SeedSequence(self.seed, spawn_key=(2,))
        leases = self.unit * effort
        return run_leases(
            self.scenario,
            period,
            buffers[:, None],
            leases,
            luck,
            lambda _: self.progress(self.done),
        )

    def trial(self, period: float, buffers: Array, effort: int, *, smooth: bool = True) -> _Trial:
        runs = self.run(period, buffers, effort)
        cost, fill = runs.total_cost.mean(axis=1), runs.fill_rate.mean(axis=1)
        # Aim above the floor by the noise of the last round, so that fresh leases meet it too.
        fill -= NOISE * 1.2 * runs.fill_rate.std(axis=1) / math.sqrt(self.unit * 12)
        if smooth and buffers.size > 2:
            from scipy.interpolate import Akima1DInterpolator  # slow to import

            place = np.arange(buffers.size)
            fine = np.linspace(0, place[-1], 20 * place[-1] + 1)
            curves = Akima1DInterpolator(place, np.c_[buffers, cost, fill], method="makima")
            buffers, cost, fill = curves(fine).T
        shortfall = np.maximum(self.floor - fill, 0) * (self.floor > 0)
        best = np.lexsort((cost, shortfall))[0]
        buffer = max(float(buffers[best]), 0.0)
        return _Trial(shortfall[best], cost[best], period, buffer, cost.min())

    def wide_buffers(self) -> Array:
        """From nothing to all that the lease could build, and what a mean stop takes."""
        scenario = self.scenario
        most = scenario.build_rate * scenario.lease_length
        takes = [scenario.demand_rate * time for time in (scenario.repair_mean, scenario.pm_mean)]
        takes = [min(take, most) for take in takes if take > 1e-12 * most]
        if not takes:
            return np.zeros(1)
        likely = np.geomspace(min(takes) / 10, min(30 * max(takes), most), 14)
        return np.unique(np.concatenate([[0], likely, takes, np.geomspace(likely[-1], most, 4)]))

    def walk(self) -> _Trial:
        """Halve and double the period until the cost is far above the best."""
        buffers = self.wide_buffers()
        low, high = period_limits(self.scenario)
        first = best = self.trial(self.start, buffers, 1)
        for factor in (0.5, 2.0):
            last = first
            while (period := min(max(last.period * factor, low), high)) != last.period:
                if not self.allows(period):
                    break
                last = self.trial(period, buffers, 1)
                best = min(best, last)
                too_dear = not best.shortfall and last.cheapest > 1.25 * best.cost
                if too_dear or last.shortfall > best.shortfall + 0.1:
                    break
        return best

    def buffers_around(self, buffer: float, factor: float, count: int) -> Array:
        if not buffer:
            return self.wide_buffers()[:count]
        return np.geomspace(buffer / factor, buffer * factor, count)

    def narrow(self, best: _Trial, reach: float, count: int, span: float, effort: int) -> _Trial:
        """The best of a grid around `best`, moved along while the best is on its edge."""
        for _ in range(3):
            periods = best.period * np.geomspace(1 / reach, reach, count)
            allowed = np.unique(periods.clip(*period_limits(self.scenario)))
            buffers = self.buffers_around(best.buffer, span, 7)
            trials = [self.trial(float(t), buffers, effort) for t in allowed if self.allows(t)]
            best = min(trials, default=best)
            on_edge = best.buffer > 0 and not buffers[0] * 1.001 < best.buffer < buffers[-1] / 1.001
            if not on_edge and best.period not in (periods[0], periods[-1]):
                break
        return best

    def best(self) -> _Trial:
        best = self.walk()
        self.unit = min(self.unit, 2 * self.unit_at(best.period))
        for settings in _ROUNDS:
            best = self.narrow(best, *settings)
        best = self.trial(best.period, self.buffers_around(best.buffer, 1.15, 9), 12)
        if best.shortfall:
            best = self.trial(best.period, self.wide_buffers(), 12)
        if best.shortfall:
            raise ScenarioError(
                f"No policy reliably reaches a fill rate of {percent_text(self.floor, 6)}. The "
                f"most found is {percent_text(self.floor - best.shortfall, 5)}, since the buffer "
                f"starts empty and refills only at the build rate. Lower {FILL_FLOOR.name}, or "
                "raise the build rate."
            )
        return best


def optimize_plant(
    scenario: Scenario,
    seed: int = 0,
    *,
    min_fill_rate: float | None = None,
    progress: Progress = no_progress,
) -> PlantOptimum:
    """The period and buffer with the lowest mean total on the plant, given a fill-rate floor."""
    seed = int(SEED.check_number(seed))
    floor = 0.0 if min_fill_rate is None else FILL_FLOOR.check_number(min_fill_rate)
    search = _Search(scenario, seed, floor, progress)
    found, formula = search.best(), search.formula
    events = max(events_a_lease(scenario, period) for period in (found.period, search.start))
    leases = min(10_000, int(_FRESH_EVENTS / events))

    def price(period: float, buffer: float) -> tuple[Policy, Runs]:
        runs = simulate(scenario, period, buffer, leases, seed, progress=lambda _: progress(0.95))
        costs = (runs.lessor_cost, runs.lessee_cost, runs.total_cost)
        return Policy(period, buffer, *(float(cost.mean()) for cost in costs)), runs

    policy, runs = price(found.period, found.buffer)
    saving, rival = None, None
    if formula:
        formula, rival = price(formula.period, formula.buffer)
        saving = mean(rival.total_cost - runs.total_cost)
        if saving.value < 0 and mean(rival.fill_rate).value >= floor:
            # The search found nothing cheaper, so the formula's policy stands.
            policy, runs, saving = formula, rival, Estimate(0.0, 0.0)
    return PlantOptimum(
        **vars(policy),
        leases=leases,
        errors=_errors(runs),
        fill_rate=mean(runs.fill_rate),
        formula=formula,
        formula_errors=_errors(rival) if rival else {},
        saving=saving,
    )


def _errors(runs: Runs) -> dict[str, float]:
    return {side: mean(getattr(runs.terms, side)).error for side in ("lessor", "lessee", "total")}


@dataclass(frozen=True)
class CostMap:
    """The mean total and fill rate on common random numbers: a row a buffer, a column a period."""

    periods: Array
    buffers: Array
    cost: Array
    fill_rate: Array
    leases: int
    error: float
    """The largest standard error of a cell."""


def optimum_with_map(
    scenario: Scenario, seed: int, min_fill_rate: float | None, progress: Progress = no_progress
) -> tuple[PlantOptimum, CostMap]:
    """`optimize_plant`, and a map that frames its policy and the formula's."""
    best = optimize_plant(
        scenario, seed, min_fill_rate=min_fill_rate, progress=lambda done: progress(0.75 * done)
    )
    search = _Search(scenario, seed, 0.0, lambda done: progress(0.75 + done / 2))
    search.unit = min(search.unit, 2 * search.unit_at(best.period))
    marks = np.array([(policy.period, policy.buffer) for policy in (best, best.formula or best)])
    periods = np.geomspace(marks[:, 0].min() / 1.6, marks[:, 0].max() * 1.6, 11)
    periods = np.unique(periods.clip(*period_limits(scenario)))
    periods = np.array([period for period in periods if search.allows(period)] or [best.period])
    top = 1.6 * marks[:, 1].max() or max(search.wide_buffers()[:8].max(), 1.0)
    buffers = np.linspace(marks[:, 1].min() / 2, top, 13)
    columns = [search.run(float(period), buffers, 3) for period in periods]
    return best, CostMap(
        periods,
        buffers,
        cost=np.array([runs.total_cost.mean(axis=1) for runs in columns]).T,
        fill_rate=np.array([runs.fill_rate.mean(axis=1) for runs in columns]).T,
        leases=3 * search.unit,
        error=max(mean(row).error for runs in columns for row in runs.total_cost),
    )
