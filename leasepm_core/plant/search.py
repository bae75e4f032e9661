"""The best period on the plant: a survey of the whole range, then a race for each side.

All of it runs on common random numbers, in independent groups of leases, so the noise of the
difference between two periods is known. A race adds periods where a dip could hide a lower cost,
and leases where noise could, until neither could be worth more than a part of its tolerance.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from ..arrays import Array, Index, Mask
from ..errors import ScenarioError
from ..results import LESSEE, LESSOR, TOTAL
from ..scenario import PARAMETERS
from .buffers import Choice, choose
from .engine import Line, standard_error
from .teeth import Teeth

MOST_SEARCH_EVENTS = 20_000
"""Periods at which one lease has more events than this are left out of the search."""
GROUPS = 8
_FIRST_EVENTS = 2_500  # for one period of the survey
_HEAVY = 2_500  # of the periods with more events a lease, the survey takes only a few
_MOST_EVENTS = 700_000  # for one period
_BUDGET = 3_000_000  # for one race
_DOUBT = 2.5  # standard errors
_ROUNDS = 14
_SHARP_TEETH = 100  # with more cycles than this, the place within a tooth is worth too little

Pricer: TypeAlias = Callable[[Line, Array, Array, Index, int], Choice]


@dataclass(frozen=True)
class Trials:
    """The periods tried, in order, each with its leases to a group and its best buffer."""

    periods: Array
    leases: Index
    found: Choice

    def with_more(self, more: "Trials") -> "Trials":
        """Both together. Where they share a period, `more` counts."""
        periods, source = np.unique(np.append(more.periods, self.periods), return_index=True)
        new, old = more.found, self.found
        found = Choice(
            np.append(new.buffer, old.buffer)[source],
            np.concatenate([new.costs, old.costs], axis=1)[:, source],
            np.append(new.slack, old.slack)[source],
        )
        return Trials(periods, np.append(more.leases, self.leases)[source], found)

    def buffers_at(self, periods: Array) -> Array:
        """A guess of the best buffer at other periods."""
        return np.interp(np.log(periods), np.log(self.periods), self.found.buffer)


def lessor_alone(line: Line, periods: Array, guesses: Array, leases: Index, groups: int) -> Choice:
    """A `Pricer` for the lessor, whose cost needs no buffer."""
    cost = line.means(periods, None, leases, groups).terms.lessor[:, 0]
    return Choice(guesses, np.array([cost] * 3), 0 * guesses)


def past_the_limit() -> ScenarioError:
    """The refusal of a scenario whose best period cannot be searched for."""
    return ScenarioError(
        f"Around its best period this lease has more than {MOST_SEARCH_EVENTS:,} failures and PMs, "
        f"which is the limit on work for a search. Lower {PARAMETERS['lease_length'].name}, or "
        f"raise {PARAMETERS['weibull_scale'].name}."
    )


class Search:
    """The survey of one line, and the races that start from it."""

    def __init__(self, teeth: Teeth, line: Line, price: Pricer = choose, effort: int = 1) -> None:
        self.teeth, self.line, self.price = teeth, line, price
        ladder = teeth.ladder()
        work = line.work(ladder)
        self._ladder, self._allowed = ladder, work <= MOST_SEARCH_EVENTS
        if not self._allowed.any():
            raise past_the_limit()
        heavy = np.flatnonzero(self._allowed & (work > _HEAVY))
        kept = work <= _HEAVY
        kept[heavy[np.linspace(0, heavy.size - 1, min(heavy.size, 4)).astype(int)]] = True
        periods, guesses = ladder[kept], np.zeros(kept.sum())
        leases = line.leases_for(effort * _FIRST_EVENTS / GROUPS, work[kept])
        if price is not lessor_alone:
            guesses = price(line, periods, guesses, leases, 2).buffer
        self.survey = Trials(periods, leases, price(line, periods, guesses, leases, GROUPS))

    def at_work_limit(self, period: float) -> bool:
        """Whether the periods on one side of this one are left out for their work."""
        at = int(self._ladder.searchsorted(period))
        on_rung = at < self._ladder.size and self._ladder[at] == period
        return not self._allowed[max(at - 1, 0) : at + 1 + on_rung].all()

    def best(self, side: int, tolerance: Callable[[float], float]) -> float:
        """The period with a side's lowest cost, to within the `tolerance` for that cost."""
        trials, spent, flanked = self.survey, 0.0, False
        price = lessor_alone if side == LESSOR else self.price
        for _ in range(_ROUNDS):
            lead, behind, doubt = _standing(trials, side)
            enough = tolerance(float(trials.found.costs[side, lead].mean()))
            slack = trials.found.slack * (side != LESSOR)
            new = self._new_periods(trials.periods, behind, doubt / 2 + slack, enough)
            if not new.size and not flanked:
                new, flanked = self._flanks(trials.periods, lead), True
            periods = np.append(trials.periods, new)
            work = self.line.work(periods)
            most = self.line.leases_for(_MOST_EVENTS / GROUPS, work)

            had = np.append(trials.leases, np.zeros(new.size, np.intp))
            leases = _more_leases(trials.leases, most, lead, behind - doubt < -0.6 * enough)
            first = self.line.leases_for(_FIRST_EVENTS / GROUPS, work[leases.size :])
            alike = np.minimum(leases[lead], most[leases.size :])
            leases = np.append(leases, np.where(alike * 4 < first, first, alike))
            stale = (slack > enough / 6) & (behind - doubt - slack < enough / 3)
            todo = (leases > had) | np.append(stale, np.zeros(new.size, bool))
            todo &= work <= MOST_SEARCH_EVENTS
            if not todo.any() or spent > _BUDGET:
                break
            periods, leases = periods[todo], leases[todo]
            found = price(self.line, periods, trials.buffers_at(periods), leases, GROUPS)
            trials = trials.with_more(Trials(periods, leases, found))
            spent += GROUPS * float(leases @ work[todo])

        # Of periods that are all but equal, no PM is the plainest, and then a whole tooth.
        behind = _standing(trials, side)[1]
        behind -= enough / 20 * np.isin(trials.periods, self.teeth.dips)
        behind -= enough / 20 * (trials.periods == self.teeth.longest)
        return float(trials.periods[::-1][behind[::-1].argmin()])

    def _new_periods(self, periods: Array, behind: Array, doubt: Array, enough: float) -> Array:
        """Periods on both sides of each low point near which the cost could be lower by enough."""
        left, right = np.append(behind[0], behind[:-1]), np.append(behind[1:], behind[-1])
        lowest = behind - doubt - (np.maximum(left, right) - behind) / 2
        lows = np.flatnonzero((behind <= np.minimum(left, right)) & (lowest < -enough / 3))
        lows = lows[np.argsort(behind[lows])][:3].tolist()
        gaps = {gap for low in lows for gap in (low - 1, low) if 0 <= gap < periods.size - 1}
        wide = [gap for gap in gaps if abs(behind[gap + 1] - behind[gap]) > enough / 30]
        ends = [periods[gap : gap + 2] for gap in (gaps if wide else ())]
        new = [self.teeth.between(low, high) for low, high in ends if high > 1.001 * low]
        return np.unique(np.concatenate([[], *new]))

    def _flanks(self, periods: Array, lead: int) -> Array:
        """The rest of the leader's tooth and of the next, where a dip need not be the best."""
        whole = np.ceil(self.teeth.cycles_at(periods[lead]) - 1e-6) + np.arange(2)
        return np.setdiff1d(self.teeth.flanks(whole[whole <= _SHARP_TEETH]), periods)

    def joint(self) -> float:
        """The period with the lowest total."""
        period = self.best(TOTAL, lambda total: 0.0025 * abs(total))
        if self.at_work_limit(period):
            raise past_the_limit()
        return period

    def lessor(self) -> float:
        """The lessor's own choice. It is found more closely, since a deal is measured from it."""
        fee = self.line.scenario.pm_fee

        def tolerance(cost: float) -> float:
            return 0.0006 * max(abs(cost), 0.1 * abs(fee))

        return self.best(LESSOR, tolerance)

    def lessee(self, joint_total: float) -> float:
        """The lessee's own choice."""
        return self.best(LESSEE, lambda cost: max(0.008 * abs(cost), 0.0008 * joint_total))


def _standing(trials: Trials, side: int) -> tuple[int, Array, Array]:
    """The leader, how far each period is behind it, and how much of that could be noise."""
    costs = trials.found.costs[side]
    means = costs.mean(axis=1)
    lead = int(means.argmin())
    return lead, means - means[lead], _DOUBT * standard_error(costs - costs[lead])


def _more_leases(leases: Index, most: Index, lead: int, rivals: Mask) -> Index:
    """Raise the leader and its rivals toward one count, since equal leases share their noise."""
    most = most[: leases.size]
    rivals[lead] = rivals.any()
    rivals &= leases < most
    if not rivals.any():
        return leases
    return np.where(rivals, np.maximum(leases, np.minimum(4 * leases[rivals].min(), most)), leases)
