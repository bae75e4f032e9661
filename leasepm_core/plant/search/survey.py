"""The three best periods on the plant: one survey of the whole range, then a race for each side."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...lease.results import LESSEE, LESSOR, TOTAL
from ...lease.scenario import PARAMETERS
from ...support.arrays import Array, Index
from ...support.errors import ScenarioError
from ..engine.line import SimulatedLine
from .buffers import BestBuffers, choose
from .race import GROUPS, MOST_SEARCH_EVENTS, Pricer, Race, buffers_at, trials_of
from .teeth import Teeth

_EVENTS = 1_500  # for one period
_HEAVY = 900  # of the periods with more events a lease, the survey takes only a few


def lessor_alone(
    line: SimulatedLine, periods: Array, guesses: Array, leases: Index, groups: int
) -> BestBuffers:
    """A `Pricer` for the lessor, whose cost needs no buffer."""
    cost = line.means(periods, None, leases, groups).upkeep[LESSOR]
    return BestBuffers(guesses, np.array([cost] * 3), 0 * guesses)


def past_the_limit() -> ScenarioError:
    """The refusal of a scenario whose best period cannot be searched for."""
    return ScenarioError(
        f"At its best interval this lease has more than {MOST_SEARCH_EVENTS:,} breakdowns and "
        f"services, which is the limit on work for a search. Lower "
        f"{PARAMETERS['lease_length'].name}, or raise {PARAMETERS['weibull_scale'].name}."
    )


class Search:
    """The survey of one line, and the races that start from it."""

    def __init__(
        self, teeth: Teeth, line: SimulatedLine, price: Pricer = choose, effort: int = 1
    ) -> None:
        self.teeth, self.line, self.price = teeth, line, price
        ladder = teeth.ladder()
        work = line.work(ladder)
        allowed = work <= MOST_SEARCH_EVENTS
        if not allowed.any():
            raise past_the_limit()
        kept = work <= min(max(_HEAVY / line.pool, 6 * work.min()), _HEAVY)
        heavy = np.flatnonzero(allowed & ~kept)
        kept[heavy[np.linspace(0, heavy.size - 1, min(heavy.size, 4)).astype(int)]] = True
        periods, guesses = ladder[kept], np.zeros(kept.sum())
        leases = line.leases_for(effort * _EVENTS / GROUPS, work[kept])
        if price is not lessor_alone:
            guesses = price(line, periods, guesses, leases, 2).buffer
        self._survey = trials_of(periods, leases, price(line, periods, guesses, leases, GROUPS))

    def buffers_at(self, periods: Array) -> Array:
        """A guess of the best buffer at any periods."""
        return buffers_at(self._survey, periods)

    def at_work_limit(self, period: float) -> bool:
        """Whether the search left out periods just beside this one, for their work."""
        beside = np.clip(period * np.array([1 / 1.2, 1.2]), self.teeth.shortest, self.teeth.longest)
        return bool(self.line.work(beside).max() > MOST_SEARCH_EVENTS)

    def best(self, side: int, tolerance: Callable[[float], float]) -> float:
        """The period with a side's lowest cost, to within the `tolerance` for that cost."""
        survey, price = self._survey, self.price
        if side == LESSOR:
            survey = {period: replace(trial, slack=0.0) for period, trial in survey.items()}
            price = lessor_alone
        return Race(self.teeth, self.line, price, survey, side, tolerance).best()

    def joint(self) -> float:
        """The period with the lowest total."""
        period = self.best(TOTAL, lambda total: 0.0025 * self.line.leeway * abs(total))
        if self.at_work_limit(period):
            raise past_the_limit()
        return period

    def lessor(self) -> float:
        """The lessor's own best period. A deal is measured from it, so it is found more closely."""
        fee, share = self.line.scenario.pm_fee, 0.001 * self.line.leeway
        return self.best(LESSOR, lambda cost: share * max(abs(cost), 0.1 * abs(fee)))

    def lessee(self, joint_total: float) -> float:
        """The lessee's own best period."""
        share = 0.009 * self.line.leeway**2
        return self.best(LESSEE, lambda cost: share * max(abs(cost), joint_total / 10))
